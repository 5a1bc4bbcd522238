"""A linear model with integer or binary variables, and the working of its branch and bound."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal, Self

from pydantic import model_validator

from orsheets.core.errors import InputError
from orsheets.core.numbers import numerators
from orsheets.maths.linear_model import LinearModel, Point
from orsheets.maths.tree_search.model import MOST_WORKED, Branch, Branching, Relaxation, Solution, Strategy, Task, Tree
from orsheets.topics.integer.shared.model.patterns import Pattern, pattern_of
from orsheets.topics.integer.shared.model.ranges import ceilings
from orsheets.topics.lp.shared.model.optimum import Optimum, Run, Status
from orsheets.topics.lp.shared.model.problem import ModelProblem

SUBJECT = "model with integer variables"
MAX_NODES = 10_000
MAX_NODES_UNBOXED = 1_500
MAX_PIVOT_WORK = 50_000
_QUICK_BITS = 600


def boxed(model: LinearModel) -> bool:
    """Whether every variable has a bound on the side that the objective favours."""
    tops, sense = ceilings(model), 1 if model.goal == "max" else -1
    return tops is not None and all(top is not None or sense * c <= 0 for top, c in zip(tops, model.c, strict=True))


def slowdown(model: LinearModel) -> int:
    """How many times longer a pivot takes than with short numbers. Its entries are minors of the rows, made whole."""
    rows = [model.c, *((*row.a, row.b) for row in model.rows)]
    bits = sorted(max(map(abs, numerators(row))).bit_length() for row in rows)
    return 1 + (sum(bits[-len(model.c) - 1 :]) // _QUICK_BITS) ** 2


def node_limit(model: LinearModel) -> int:
    """Fewer nodes for a large model or long numbers, so that any search ends within seconds."""
    n, m = len(model.c), len(model.rows) + 1
    if boxed(model):
        nodes = max(200, min(MAX_NODES, 200_000 // (n * m * (n + m)) * 100))
    else:
        nodes = max(100, min(MAX_NODES_UNBOXED, 10_000 // (n * (n + m) ** 2) * 100))
    return max(MOST_WORKED, nodes // slowdown(model))


def task_of(model: LinearModel, strategy: Strategy) -> Task:
    return Task(model.goal, model.variables, model.kinds, strategy, node_limit(model))


def aimless(model: LinearModel) -> LinearModel:
    """With no objective, a search stops at the first integer point."""
    return replace(model, c=(Fraction(0),) * len(model.c), constant=Fraction(0))


def admits(model: LinearModel, x: Point) -> bool:
    """Whether x is feasible, and whole or binary where it must be."""
    if len(x) != len(model.c) or not all(isinstance(value, Fraction | int) for value in x):
        return False
    typed = zip(x, model.kinds, strict=True)
    whole = all(value in (0, 1) if kind == "binary" else kind != "integer" or value % 1 == 0 for value, kind in typed)
    return whole and model.feasible(x)


class IntegerModel(ModelProblem):
    @model_validator(mode="after")
    def _has_integers(self) -> Self:
        if all(kind == "continuous" for kind in self.model.kinds):
            first = self.model.variables[0]
            raise InputError(
                f"no variable must be whole; add a line 'integer {first}' or 'binary {first}'", key="model"
            )
        if len(self.model.c) * (len(self.model.rows) + 1) * slowdown(self.model) > MAX_PIVOT_WORK:
            raise InputError("the numbers are too long for a search of a model this large; round them", key="model")
        return self

    @property
    def pattern(self) -> Pattern | None:
        return pattern_of(self.model)


class Programme(IntegerModel):
    """With `given`, the question supplies the relaxations that would need the simplex method."""

    strategy: Strategy = "best-bound"
    branch: Branching | None = None  # None is "first", and stays out of the dump
    given: bool = False

    @property
    def task(self) -> Task:
        return replace(task_of(self.model, self.strategy), branch=self.branch or "first")


@dataclass(frozen=True)
class Relaxed(Relaxation):
    """`method` says how the solution shows it, and so which of the other fields are filled.

    "row": the row `broken` cannot hold. "point": every variable is fixed.
    "corners" and "tableaux": `optimum` proves it in the node's own variables, as it does for "unshown".
    "weights": multiples of the model's rows, written as <=, prove it.

    `lean_run` reaches the same result without the node's redundant rows, and is printed in place of `run`.
    It does not replace `run`, whose pivots decide which problems are drawn and which of tied optima is used.
    """

    method: Literal["row", "point", "corners", "tableaux", "unshown", "weights"]
    only: bool = True  # known to have no second optimum
    broken: int | None = None
    optimum: Optimum | None = None
    corners: tuple[Solution, ...] = ()
    run: Run | None = None
    lean_run: Run | None = None
    weights: Point = ()

    @property
    def status(self) -> Status:
        return self.optimum.status if self.optimum else "optimal" if self.best else "infeasible"


@dataclass(frozen=True)
class Gap:
    """The rows hold the whole number a x between `low` and `high`, where there is none."""

    a: Point
    low: Fraction
    high: Fraction


@dataclass(frozen=True)
class Rounding:
    """The relaxation's solution, rounded to the nearest. `broken` is the first row that it fails."""

    x: Point
    objective: Fraction
    broken: int | None


@dataclass(frozen=True)
class Working:
    """There is one of `tree`; `probe`, which seeks any integer point when the relaxation is unbounded; and `gap`.

    `rival` is a second optimum. If the search for one was given up, `unique` is None.
    `spares` are relaxations that the question supplies although the search never needs them.
    """

    root: Relaxed
    rounding: Rounding | None
    tree: Tree[Relaxed] | None = None
    probe: Tree[Relaxed] | None = None
    gap: Gap | None = None
    rival: Point | None = None
    unique: bool | None = None
    spares: tuple[tuple[Branch, Relaxed], ...] = ()

    @property
    def best(self) -> Solution | None:
        return self.tree.best if self.tree else None

    @property
    def status(self) -> Status:
        return "optimal" if self.best else "unbounded" if self.probe and self.probe.best else "infeasible"
