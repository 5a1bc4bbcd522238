"""A change to a model, and a range within which a number may change."""

from dataclasses import replace
from typing import Self

from pydantic import model_validator

from orsheets.core.data import Data, Exact, Name, Whole
from orsheets.core.errors import InputError, located, unknown
from orsheets.core.numbers import Extended
from orsheets.maths.linear_model import LinearModel
from orsheets.maths.reading.models import read_objective

Range = tuple[Extended, Extended]


class Change(Data):
    """A new right side, a new cost, or a whole new objective."""

    constraint: Whole | None = None
    rhs: Exact | None = None
    variable: Name | None = None
    cost: Exact | None = None
    objective: str | None = None

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        given = {key for key, value in self if value is not None}
        if given not in ({"constraint", "rhs"}, {"variable", "cost"}, {"objective"}):
            raise InputError("a change has the keys constraint and rhs, or variable and cost, or objective alone")
        return self

    @property
    def kind(self) -> str:
        return "objective" if self.objective is not None else "cost" if self.constraint is None else "rhs"

    def applied(self, model: LinearModel) -> LinearModel:
        """The changed model. Raises `InputError` if the change names something that the model lacks."""
        if self.constraint is not None and self.rhs is not None:
            i = row_index(model, self.constraint, "constraint")
            return replace(model, rows=(*model.rows[:i], replace(model.rows[i], b=self.rhs), *model.rows[i + 1 :]))
        if self.variable is not None and self.cost is not None:
            j = variable_index(model, self.variable, "variable")
            return replace(model, c=(*model.c[:j], self.cost, *model.c[j + 1 :]))
        try:
            return read_objective(self.objective or "", model)
        except InputError as error:
            raise InputError(error.cause, key="objective") from None


def row_index(model: LinearModel, number: int, key: str) -> int:
    if not 1 <= number <= len(model.rows):
        raise InputError(f"there is no constraint {number}; the model has {len(model.rows)}, counted from 1", key=key)
    return number - 1


def variable_index(model: LinearModel, name: str, key: str) -> int:
    if name not in model.variables:
        with located(key=key):
            raise unknown("variable", name, model.variables)
    return model.variables.index(name)
