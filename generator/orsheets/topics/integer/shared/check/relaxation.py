"""Each relaxation, proved by duality or a contradiction, and its printed working."""

from fractions import Fraction
from itertools import combinations

from orsheets.core.errors import require
from orsheets.core.numbers import dot
from orsheets.maths.linear_model import LinearModel, Point, Relation, Row
from orsheets.maths.tree_search.model import Branch, Solution
from orsheets.topics.integer.shared.model.programme import Relaxed
from orsheets.topics.integer.shared.model.ranges import at_most_rows, ceilings
from orsheets.topics.integer.shared.model.subproblem import subproblem
from orsheets.topics.lp.shared.check.optimum import check_optimum
from orsheets.topics.lp.shared.check.simplex import check_run
from orsheets.topics.lp.shared.model.plane import boundaries

_SIDES: dict[Relation, int] = {"<=": 1, ">=": -1}


class Prover:
    """Checks the relaxations of one model."""

    def __init__(self, model: LinearModel) -> None:
        self.model, self.ceilings = model, ceilings(model) or ()
        rows = at_most_rows(model)
        self.columns, self.limits = [[a[j] for a, _ in rows] for j in range(len(model.c))], [b for _, b in rows]

    def check(self, branch: Branch, relaxed: Relaxed) -> None:
        model, best = self.model, relaxed.best
        if best:
            require(model.feasible(best.x) and model.value(best.x) == best.objective, "a bound is a solution's value")
            require(all(x <= 1 for x, kind in zip(best.x, model.kinds, strict=True) if kind == "binary"), "x <= 1")
            for cut in branch:
                excess = best.x[cut.variable] - cut.value
                require(not excess or cut.relation == (">=" if excess > 0 else "<="), "the branch's conditions hold")
        if relaxed.method == "weights":
            self._check_weights(branch, relaxed.weights, best)
        else:
            _check_working(model, branch, relaxed)

    def _check_weights(self, branch: Branch, weights: Point, best: Solution | None) -> None:
        """Lagrange's bound: the most that c x + weights (b - A x) can be between the variables' bounds."""
        require(all(weight >= 0 for weight in weights), "no row's weight is negative")
        require(best or sum(weights) == 1, "the weights of a contradiction sum to 1")
        sense = 0 if best is None else 1 if self.model.goal == "max" else -1
        lows = {cut.variable: cut.value for cut in branch if cut.relation != "<="}
        highs = {cut.variable: cut.value for cut in branch if cut.relation != ">="}
        bound = dot(weights, self.limits)
        gains = [sense * c - dot(weights, column) for c, column in zip(self.model.c, self.columns, strict=True)]
        for j, gain in enumerate(gains):
            end = highs.get(j, self.ceilings[j]) if gain > 0 else lows.get(j, 0)
            require(end is not None, "the weights bound the objective")
            bound += gain * end if end else 0
        require(bound == sense * (best.objective - self.model.constant) if best else bound < 0, "the weights prove it")
        # A row has a weight only if its slack has left the basis, for a variable that then gains nothing.
        require(not best or sum(map(bool, weights)) <= gains.count(Fraction(0)), "the weights are those of a basis")


def _check_working(model: LinearModel, branch: Branch, relaxed: Relaxed) -> None:
    node, best, found = subproblem(model, branch), relaxed.best, relaxed.optimum
    if relaxed.broken is not None:
        broken = [place for place, row in enumerate(model.rows) if _cannot_hold(model, branch, row)]
        require(best is None and broken[:1] == [relaxed.broken], "the row named cannot hold")
    elif found is None:
        require(best and not node.model.variables, "with every variable fixed, there is one point")
    else:
        relaxation = node.relaxation
        if relaxed.run:
            check_run(relaxation, relaxed.run)
            require(relaxed.run.optimum == found, "the outcome is the tableaux'")
        else:
            check_optimum(relaxation, found)
        if lean := relaxed.lean_run:
            check_run(node.lean.relaxation, lean)
            require((lean.optimum.status, lean.optimum.x) == (found.status, found.x), "redundant rows change nothing")
        proved = Solution(node.whole(found.x), found.objective) if found.x and found.objective is not None else None
        require(best == proved and relaxed.only == found.unique, "the node has its relaxation's optimum")
        if relaxed.method == "corners" and best:
            _check_corners(relaxation, relaxed.corners)


def _cannot_hold(model: LinearModel, branch: Branch, row: Row) -> bool:
    """Whether the row fails wherever the variables are within their own bounds."""
    ends: dict[tuple[int, str], int] = dict.fromkeys(enumerate(model.signs), 0)
    ends |= {(j, "<="): 1 for j, kind in enumerate(model.kinds) if kind == "binary"}
    ends |= {(cut.variable, side): cut.value for cut in branch for side in _SIDES if cut.relation in (side, "=")}
    for side, sign in _SIDES.items():
        kindest = [ends.get((j, ">=" if sign * a > 0 else "<=")) if a else 0 for j, a in enumerate(row.a)]
        bounded = [end for end in kindest if end is not None]
        if row.relation in (side, "=") and bounded == kindest and sign * (dot(row.a, bounded) - row.b) > 0:
            return True
    return False


def _check_corners(model: LinearModel, corners: tuple[Solution, ...]) -> None:
    lines = [row for row in boundaries(model) if any(row.a)]
    for corner in corners:
        tight = [row for row in lines if dot(row.a, corner.x) == row.b]
        pinned = tight if len(model.c) == 1 else any(_cross(*pair) for pair in combinations(tight, 2))
        require(pinned and model.feasible(corner.x), "a corner is a feasible point where the boundaries meet")
        require(model.value(corner.x) == corner.objective, "a corner has its value")


def _cross(first: Row, second: Row) -> Fraction:
    return first.a[0] * second.a[1] - first.a[1] * second.a[0]
