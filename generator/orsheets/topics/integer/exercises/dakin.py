"""integer.dakin: branch and bound with cuts on general integer variables."""

from fractions import Fraction
from itertools import product
from math import gcd
from typing import Any

from pydantic import Field

from orsheets.core.data import Goal
from orsheets.core.exercise import Case, Exercise, Link, Request
from orsheets.topics.integer import asking, rules
from orsheets.topics.integer.checks.programme import check
from orsheets.topics.integer.models.programme import SUBJECT, IntegerModel, Programme
from orsheets.topics.integer.searching import DENOMINATORS, NODES, SearchOptions
from orsheets.topics.integer.solvers.programme import solve
from orsheets.topics.integer.views import lattice, programme, tree
from orsheets.topics.lp.models.linear import LinearModel, Relation
from orsheets.topics.lp.views import model as model_views
from orsheets.topics.lp.views.tableau import tableaux

Line = tuple[list[int], Relation, int]


class DakinOptions(SearchOptions):
    goal: Goal = Field("max", description="maximise under <= rows, or minimise over >= rows")


def draw(request: Request[DakinOptions]) -> Programme | None:
    found = _crossing_lines(request)
    if found is None:
        return None
    c, rows, vertex = found
    if request.case == "infeasible":
        rows += _beyond_the_lattice(request, rows, vertex)
        if len(rows) == 2:
            return None
    model = LinearModel.of(request.options.goal, c, rows, "integer")
    problem = Programme(model=model, strategy=request.options.strategy)
    wanted = [rules.no_integer_point] if request.case == "infeasible" else rules.SOLVABLE
    return problem if rules.promising(problem, request, wanted) else None


def _crossing_lines(request: Request[DakinOptions]) -> tuple[list[int], list[Line], list[Fraction]] | None:
    """Two rows that cross at a fractional point, and an objective whose slope lies between theirs."""
    rng, most = request.rng, DENOMINATORS[request.difficulty]
    (a, b), (c, d) = first, second = rng.integers(1, min(most, 9), 2), rng.integers(1, min(most, 9), 2)
    costs = rng.integers(2, 9, 2)
    if (a * costs[1] - b * costs[0]) * (c * costs[1] - d * costs[0]) >= 0:
        return None
    for _ in range(8):
        near = rng.integers(1, 5, 2)
        p, q = (u * near[0] + v * near[1] + rng.integer(1, u + v - 1) for u, v in (first, second))
        vertex = [Fraction(p * d - b * q, a * d - b * c), Fraction(a * q - p * c, a * d - b * c)]
        if 1 < max(value.denominator for value in vertex) <= most and all(1 < value < 7 for value in vertex):
            relation: Relation = "<=" if request.options.goal == "max" else ">="
            lines: list[Line] = [(first, relation, p), (second, relation, q)]
            return (costs, lines, vertex) if all(gcd(*row, limit) == 1 for row, _, limit in lines) else None
    return None


def _beyond_the_lattice(request: Request[DakinOptions], rows: list[Line], vertex: list[Fraction]) -> list[Line]:
    """A third row, if there is one, that keeps the vertex and no integer point."""
    sense = 1 if request.options.goal == "max" else -1
    points = [
        x for x in product(range(20), repeat=2) if all(sense * (b - a[0] * x[0] - a[1] * x[1]) >= 0 for a, _, b in rows)
    ]
    for _ in range(6):
        u, v = request.rng.integers(1, 7, 2)
        beyond = max(sense * (u * x + v * y) for x, y in points) + 1
        if beyond < sense * (u * vertex[0] + v * vertex[1]) and gcd(u, v) == 1:
            return [([u, v], ">=" if sense > 0 else "<=", sense * beyond)]
    return []


def adopt(problem: IntegerModel, request: Request[Any]) -> Programme:
    return Programme(model=problem.model, strategy=request.options.strategy, given=len(problem.model.c) > 2)


EXERCISE = Exercise(
    id="integer.dakin",
    title="Branch and bound by Dakin's method",
    courses=("magdeburg",),
    problem=Programme,
    options=DakinOptions,
    draw=draw,
    solve=solve,
    check=check,
    answer=asking.answer,
    parts=asking.parts,
    given=programme.supplied,
    cases=(Case("standard", rules.SOLVABLE), Case("infeasible", [rules.no_integer_point])),
    rules=rules.ALWAYS,
    steps=lambda working: len(working.tree.nodes) if working.tree else 0,
    step_ranges=NODES,
    views=(model_views, tableaux, tree, programme, lattice),
    link=Link(SUBJECT, adopt, lead=1, refuses=asking.refuses),
    by_notation=True,
)
