"""Goals and their priorities, and the working of each level."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Annotated, Self

from pydantic import Field, PlainSerializer, PlainValidator, model_validator

from orsheets.core.data import Data, Problem, Whole
from orsheets.core.errors import InputError, located, note
from orsheets.core.numbers import dot, exact, natural
from orsheets.maths.linear_model import LinearModel, Point, Row, Sign
from orsheets.maths.reading.models import model_and_notes, read_row, row_variables
from orsheets.topics.lp.shared.model.equations import EquationForm
from orsheets.topics.lp.shared.model.optimum import Optimum
from orsheets.topics.lp.shared.model.problem import Model, require_continuous
from orsheets.topics.lp.shared.model.tableau import ZERO, Steps

MAX_GOALS = 20
Weights = tuple[Fraction, ...]


def _weights(value: object) -> Weights:
    weights = tuple(map(exact, value if isinstance(value, list | tuple) else [value]))
    if len(weights) not in (1, 2) or min(weights) < 0 or not any(weights):
        raise InputError("expected a positive weight, or [under, over] with neither negative and one positive")
    return weights


def _written(weights: Weights) -> str | list[str]:
    return list(map(str, weights)) if weights[1:] else str(weights[0])


class Goal(Data):
    row: str
    weight: Annotated[Weights, PlainValidator(_weights), PlainSerializer(_written)] = (Fraction(1),)
    priority: Annotated[Whole, Field(ge=1)] = 1


@dataclass(frozen=True)
class Target:
    """A goal as read, with the weights of falling under it and of going over it."""

    row: Row
    weights: tuple[Fraction, Fraction]
    priority: int

    def deviations(self, x: Point) -> tuple[Fraction, Fraction]:
        gap = self.row.b - dot(self.row.a, x)
        return max(gap, ZERO), max(-gap, ZERO)

    def penalty(self, x: Point) -> Fraction:
        return dot(self.weights, self.deviations(x))


class Goals(Problem):
    """The hard constraints are `constraints`; or, as in a chain, the rows of a `model` whose objective is set aside."""

    goals: tuple[Goal, ...] = Field(min_length=1, max_length=MAX_GOALS)
    constraints: str | None = None
    model: Model | None = None

    @model_validator(mode="after")
    def _can_be_read(self) -> Self:
        if self.model and self.constraints is not None:
            raise InputError("give the hard constraints as `constraints` or as a `model`, not both")
        require_continuous(self.hard, "lp.goal")
        for number, (goal, target) in enumerate(zip(self.goals, self.targets, strict=True), 1):
            if goal.weight[1:] and target.row.relation != "=":
                raise InputError("only a goal with = has two weights", key=f"goals[{number}].weight")
        return self

    @cached_property
    def hard(self) -> LinearModel:
        """The variables and the hard constraints, with no costs."""
        model = self.model
        if model is None:
            names: set[str] = set()
            for number, goal in enumerate(self.goals, 1):
                with located(key=f"goals[{number}].row"):
                    names |= set(row_variables(goal.row))
            objective = " + ".join(f"0 {name}" for name in sorted(names, key=natural))
            with located(key="constraints" if self.constraints else "goals"):
                model, notes = model_and_notes(f"min {objective}; {self.constraints or ''}")
            for message in notes:
                note(message)
        return replace(model, goal="min", c=(ZERO,) * len(model.c), constant=ZERO, name=None)

    @cached_property
    def targets(self) -> tuple[Target, ...]:
        found = []
        for number, goal in enumerate(self.goals, 1):
            with located(key=f"goals[{number}].row"):
                row = read_row(goal.row, self.hard)
            under, over = goal.weight[0] * (row.relation != "<="), goal.weight[-1] * (row.relation != ">=")
            found.append(Target(row, (under, over), goal.priority))
        return tuple(found)

    @property
    def priorities(self) -> list[int]:
        return sorted({goal.priority for goal in self.goals})

    def penalty(self, priority: int, x: Point) -> Fraction:
        return sum((target.penalty(x) for target in self.targets if target.priority == priority), ZERO)

    def programme(self, priority: int) -> LinearModel:
        """The hard constraints, then each goal as an equation, with one priority's weighted deviations to minimise."""
        hard, count = self.hard, 2 * len(self.goals)
        rows = [replace(row, a=row.a + (ZERO,) * count) for row in hard.rows]
        for i, target in enumerate(self.targets):
            own = (Fraction((k == 2 * i) - (k == 2 * i + 1)) for k in range(count))
            rows.append(Row((*target.row.a, *own), "=", target.row.b))
        c = tuple(weight * (target.priority == priority) for target in self.targets for weight in target.weights)
        names = tuple(name for i in range(len(self.goals)) for name in deviation_names(i))
        size = len(names)
        signs, kinds = (*hard.signs, *list[Sign]([">="] * size)), hard.kinds + hard.kinds[:1] * size
        return LinearModel("min", hard.variables + names, hard.c + c, tuple(rows), signs, kinds)


def deviation_names(i: int) -> tuple[str, str]:
    """No typed name holds a space."""
    return f"under {i + 1}", f"over {i + 1}"


@dataclass(frozen=True)
class Corner:
    """Where two lines cross, in the region that is left before a level."""

    at: Point
    deviations: tuple[tuple[Fraction, Fraction], ...]
    penalty: Fraction


@dataclass(frozen=True)
class Level:
    """One priority. The variables in `fixed` would add to its penalty, so later levels hold them at 0.

    `region` then holds the points that are left. Only a problem that is solved on a graph has `corners`.
    """

    priority: int
    form: EquationForm
    steps: Steps
    fixed: tuple[str, ...]
    region: LinearModel
    corners: tuple[Corner, ...] = ()

    @property
    def penalty(self) -> Fraction:
        return -self.steps[-1].tableau.objective[-1]


@dataclass(frozen=True)
class Working:
    """`x` is the optimal point that sorts first, and `other` is another, if there is one.

    `sorting` minimises each variable in turn. If the hard constraints have no point, `failure` proves that.
    """

    levels: tuple[Level, ...]
    x: Point | None = None
    other: Point | None = None
    sorting: tuple[Steps, ...] = ()
    failure: Optimum | None = None

    @property
    def penalties(self) -> list[Fraction]:
        return [level.penalty for level in self.levels]

    @property
    def graphical(self) -> bool:
        return bool(self.levels) and all(level.corners for level in self.levels)

    @property
    def pivots(self) -> int:
        return sum(step.pivots for level in self.levels for step in level.steps)


def variable_costs(form: EquationForm, j: int) -> Point:
    """The costs with which a form, which is maximised, minimises one of its model's variables."""
    return tuple(-form.direction({name: Fraction(1)})[j] for name in form.names)
