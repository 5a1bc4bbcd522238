"""Solving a node's relaxation: as a student would while it may be printed, and otherwise as quickly as possible."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from itertools import combinations

from orsheets.core.data import Base
from orsheets.maths.linear_model import LinearModel, Point
from orsheets.maths.tree_search.model import Branch, Solution
from orsheets.topics.integer.shared.model.programme import Relaxed, boxed
from orsheets.topics.integer.shared.model.subproblem import Subproblem, subproblem
from orsheets.topics.integer.shared.solve.boxed import Box
from orsheets.topics.lp.shared.model.optimum import Run
from orsheets.topics.lp.shared.model.plane import boundaries, crossing
from orsheets.topics.lp.shared.solve.simplex import optimum, two_phase

# The largest model whose relaxations are printed.
MOST_VARIABLES, MOST_ROWS = 6, 8


def quickly(model: LinearModel) -> Callable[[Branch], Relaxed]:
    return Box(model).relax if boxed(model) else lambda branch: _solved(model, branch, None, shown=False)


def printable(model: LinearModel) -> bool:
    return len(model.c) <= MOST_VARIABLES and len(model.rows) <= MOST_ROWS


def needs_tableaux(model: LinearModel, branch: Branch) -> bool:
    """Whether too many variables are free for a graph."""
    return len(model.c) - sum(cut.relation == "=" for cut in branch) > 2


def by_hand(model: LinearModel, branch: Branch, base: Base) -> Relaxed:
    """Only tableaux depend on the notation, so a draw's three workings share the rest."""
    if not needs_tableaux(model, branch):
        return _remembered(model, branch, None, True)
    if base == "row-first":
        # It pivots as row-last does, and differs only in the names of artificials.
        twin = _remembered(model, branch, "row-last", True)
        if twin.run and not twin.run.form.artificials and not twin.lean_run:
            return replace(twin, run=replace(twin.run, form=replace(twin.run.form, base=base)))
    return _remembered(model, branch, base, True)


def _solved(model: LinearModel, branch: Branch, base: Base | None, shown: bool) -> Relaxed:
    node = subproblem(model, branch)
    for place, row in enumerate(node.model.rows):
        if node.nearest_miss(row) is not None:
            return Relaxed(None, "row", broken=place)
    if not node.model.variables:
        return Relaxed(Solution(node.whole(()), node.model.constant), "point")
    relaxation = node.relaxation
    run = two_phase(relaxation, base) if base else None
    found = run.optimum if run else optimum(relaxation)
    best = Solution(node.whole(found.x), found.objective) if found.x and found.objective is not None else None
    if run:
        return Relaxed(best, "tableaux", found.unique, optimum=found, run=run, lean_run=_lean_run(node, run))
    corners = _corners(relaxation) if shown and best else []
    if not shown or (best and found.x not in corners):
        return Relaxed(best, "unshown", found.unique, optimum=found)
    valued = tuple(Solution(corner, relaxation.value(corner)) for corner in corners)
    return Relaxed(best, "corners", found.unique, optimum=found, corners=valued)


_remembered = lru_cache(maxsize=64)(_solved)


def _lean_run(node: Subproblem, run: Run) -> Run | None:
    relaxation = node.lean.relaxation
    if relaxation == node.relaxation:
        return None
    lean = two_phase(relaxation, run.form.base)
    return lean if lean.optimum.x == run.optimum.x else None


def _corners(model: LinearModel) -> list[Point]:
    """Of a region in one variable or two: the feasible points where boundaries meet."""
    lines = boundaries(model)
    if len(model.c) == 1:
        points: set[Point | None] = {(row.b / row.a[0],) for row in lines if row.a[0]}
    else:
        points = {crossing(*pair) for pair in combinations(lines, 2)}
    return sorted(x for x in points if x and model.feasible(x))
