"""The problem of every exercise that starts from a linear model."""

from typing import Annotated

from pydantic import PlainSerializer, PlainValidator

from orsheets.core.data import Problem
from orsheets.core.errors import InputError
from orsheets.maths.linear_model import LinearModel
from orsheets.maths.reading.plain import plain_form


def _model(value: object) -> LinearModel:
    if isinstance(value, LinearModel):
        return value
    if not isinstance(value, str):
        raise InputError('expected the model as text, between """ and """')
    from orsheets.maths.reading.models import read_model  # not at the top: a draw reads nothing

    return read_model(value)


Model = Annotated[LinearModel, PlainValidator(_model), PlainSerializer(plain_form)]


class ModelProblem(Problem):
    model: Model


def require_continuous(model: LinearModel, exercise: str) -> None:
    """Refuse integer variables in a method that would ignore them."""
    if any(kind != "continuous" for kind in model.kinds):
        method = "integer.dakin" if "integer" in model.kinds else "integer.binary"
        cause = f"{exercise} is for continuous variables; use {method}, or leave out the integer and binary lines"
        raise InputError(cause, key="model")
