"""The changes that only a tableau can follow: a new variable, a new constraint, and several numbers at once."""

import re
from dataclasses import replace
from typing import Annotated, Any, ClassVar

from pydantic import Field, PlainSerializer, PlainValidator

from orsheets.core.data import Data, Exact, Name
from orsheets.core.errors import InputError
from orsheets.maths.linear_model import LinearModel, Point
from orsheets.maths.reading.models import read_row
from orsheets.topics.lp.shared.model.sensitivity import Change, variable_index


class NewVariable(Data):
    kind: ClassVar[str] = "new-variable"
    variable: Name
    cost: Exact
    column: tuple[Exact, ...]

    def applied(self, model: LinearModel) -> LinearModel:
        if not re.fullmatch(r"[^\W\d_]\w*", self.variable):
            raise InputError("a variable's name is a letter, then letters or digits", key="variable")
        if self.variable in (*model.variables, model.name):
            raise InputError(f"the model has the name {self.variable} already", key="variable")
        _one_for_each_row(self.column, model, "column")
        rows = tuple(replace(row, a=(*row.a, entry)) for row, entry in zip(model.rows, self.column, strict=True))
        wider = replace(model, variables=(*model.variables, self.variable), c=(*model.c, self.cost), rows=rows)
        return replace(wider, signs=(*model.signs, ">="), kinds=(*model.kinds, "continuous"))


class NewConstraint(Data):
    kind: ClassVar[str] = "new-constraint"
    constraint: str

    def applied(self, model: LinearModel) -> LinearModel:
        try:
            return replace(model, rows=(*model.rows, read_row(self.constraint, model)))
        except InputError as error:
            raise InputError(error.cause, key="constraint") from None


class NewCosts(Data):
    kind: ClassVar[str] = "costs"
    costs: dict[Name, Exact] = Field(min_length=1)

    def applied(self, model: LinearModel) -> LinearModel:
        new = {variable_index(model, name, "costs"): cost for name, cost in self.costs.items()}
        return replace(model, c=tuple(new.get(j, cost) for j, cost in enumerate(model.c)))


class NewSides(Data):
    kind: ClassVar[str] = "sides"
    rhs: tuple[Exact, ...] = Field(min_length=1)

    def applied(self, model: LinearModel) -> LinearModel:
        _one_for_each_row(self.rhs, model, "rhs")
        return replace(model, rows=tuple(replace(row, b=b) for row, b in zip(model.rows, self.rhs, strict=True)))


def _one_for_each_row(numbers: Point, model: LinearModel, key: str) -> None:
    if len(numbers) != len(model.rows):
        raise InputError(f"expected a number for each constraint, so {len(model.rows)}, not {len(numbers)}", key=key)


AnyChange = Change | NewVariable | NewConstraint | NewCosts | NewSides


def _by_its_keys(value: Any) -> AnyChange:
    if isinstance(value, AnyChange):
        return value
    keys = value if isinstance(value, dict) else {}
    if "column" in keys:
        return NewVariable.read(value)
    if "costs" in keys:
        return NewCosts.read(value)
    if isinstance(keys.get("rhs"), list | tuple):
        return NewSides.read(value)
    if isinstance(keys.get("constraint"), str) and "rhs" not in keys:
        return NewConstraint.read(value)
    return Change.read(value)


WhatIf = Annotated[AnyChange, PlainValidator(_by_its_keys), PlainSerializer(lambda change: change.dump())]
