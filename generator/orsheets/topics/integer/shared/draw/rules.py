"""What makes a drawn integer model worth searching, and a quick trial of it before the full working is made."""

from dataclasses import replace
from fractions import Fraction
from math import ceil, floor
from typing import Any

from orsheets.core.exercise import Candidate, Request
from orsheets.maths.tree_search.model import Branch
from orsheets.maths.tree_search.solve import NodeLimit, branch_and_bound
from orsheets.topics.integer.shared.model.programme import IntegerModel, Programme, Relaxed, Working
from orsheets.topics.integer.shared.parts import DENOMINATORS, HAND_WORK, NODES
from orsheets.topics.integer.shared.solve.boxed import Box
from orsheets.topics.integer.shared.solve.programme import nearest
from orsheets.topics.lp.shared.model.optimum import Run

PIVOTS = {"easy": 10, "medium": 11, "hard": 14}  # in the whole tree
Drawn = Candidate[Programme, Working]


def _level(request: Request[Any]) -> str:
    """A pattern's numbers are less tame than bare ones, so it may have those of a hard problem."""
    return "hard" if request.story or "integer.formulate" in request.chain else request.difficulty


def _largest_denominator(request: Request[Any]) -> int:
    return DENOMINATORS[_level(request)]


def one_optimum(candidate: Drawn) -> bool:
    return candidate.working.unique is True


def rounding_fails(candidate: Drawn) -> bool:
    """Neither to the nearest, nor in the direction that keeps the usual rows feasible."""
    working, model = candidate.working, candidate.problem.model
    if not (working.best and working.root.best and working.rounding):
        return False
    safely = floor if model.goal == "max" else ceil
    typed = zip(working.root.best.x, model.kinds, strict=True)
    safe = tuple(value if kind == "continuous" else Fraction(safely(value)) for value, kind in typed)
    return working.best.x not in (working.rounding.x, safe)


def a_bound_saves_branching(candidate: Drawn) -> bool:
    """An easy tree in two variables can seldom show both this and the most-fractional rule, so there it is waived."""
    tree, task, request = candidate.working.tree, candidate.problem.task, candidate.request
    if request.edition > 1 and (_level(request), len(task.variables), task.branch) == ("easy", 2, "most-fractional"):
        return True
    return bool(tree and any(node.x and task.fractional(node.x) is not None for node in tree.having("pruned")))


def relaxations_have_one_optimum(candidate: Drawn) -> bool:
    tree = candidate.working.tree
    return bool(tree and all(node.relaxation.only for node in tree.nodes if node.x))


def tree_is_hand_work(candidate: Drawn) -> bool:
    nodes = candidate.working.tree.nodes if candidate.working.tree else ()
    most = _largest_denominator(candidate.request)
    return HAND_WORK[0] <= len(nodes) <= HAND_WORK[1] and all(
        value.denominator <= most for node in nodes for value in node.x or ()
    )


def every_row_matters(candidate: Drawn) -> bool:
    tree, rows = candidate.working.tree, candidate.problem.model.rows
    if tree is None or candidate.request.story:
        return True
    return all(any(node.x and not row.slack(node.x) for node in tree.nodes) for row in rows)


def _own_runs(candidate: Drawn) -> list[Run]:
    """The tableaux that the student must work."""
    nodes = candidate.working.tree.nodes if candidate.working.tree and not candidate.problem.given else ()
    return [node.relaxation.run for node in nodes if node.relaxation.run]


def tableaux_stay_small(candidate: Drawn) -> bool:
    tableaux = [step.tableau for run in _own_runs(candidate) for step in run.steps]
    entries = [entry for tableau in tableaux for row in (*tableau.rows, tableau.objective) for entry in row]
    return max((entry.denominator for entry in entries), default=1) <= _largest_denominator(candidate.request)


def pivots_are_few(candidate: Drawn) -> bool:
    return sum(len(run.pivots) for run in _own_runs(candidate)) <= PIVOTS[_level(candidate.request)]


def corners_stay_small(candidate: Drawn) -> bool:
    nodes = candidate.working.tree.nodes if candidate.working.tree else ()
    corners = [corner.x for node in nodes for corner in node.relaxation.corners]
    return all(value.denominator <= DENOMINATORS["hard"] for corner in corners for value in corner)


def the_branching_rule_matters(candidate: Drawn) -> bool:
    tree, task = candidate.working.tree, candidate.problem.task
    if tree is None or task.branch == "first":
        return True
    return any(node.x and node.variable != task.broken(node.x)[0] for node in tree.having("branched"))


RULES = (
    tree_is_hand_work,
    the_branching_rule_matters,
    one_optimum,
    rounding_fails,
    a_bound_saves_branching,
    relaxations_have_one_optimum,
    every_row_matters,
    tableaux_stay_small,
    pivots_are_few,
    corners_stay_small,
)


def promising(problem: Programme, request: Request[Any], sizes: tuple[int, int] | None = None) -> bool:
    """Whether the quick solver's tree has the right size and meets the rules. Most proposals end here."""
    low, high = sizes or NODES[request.difficulty]
    box, most = Box(problem.model), _largest_denominator(request)

    def relax(branch: Branch) -> Relaxed:
        found = box.relax(branch, proved=False)
        if found.best and (not found.only or any(value.denominator > most for value in found.best.x)):
            raise NodeLimit("there is no need to finish a tree that will be turned down")
        return found

    try:
        tree = branch_and_bound(replace(problem.task, limit=high), relax)
    except NodeLimit:
        return False
    if len(tree.nodes) < low or tree.root.x is None:
        return False
    tied = any(tree.best and node.bound == tree.best.objective for node in tree.having("pruned"))
    working = Working(tree.root.relaxation, nearest(problem.model, tree.root.x), tree, unique=not tied)
    return all(rule(Candidate(problem, working, request)) for rule in RULES)


def adopt(leader: IntegerModel, request: Request[Any]) -> Programme | None:
    """A model drawn for its story may have a tree of any size that is hand work."""
    options = request.options
    problem = Programme(model=leader.model, strategy=options.strategy, branch=options.branch_key, given=True)
    return problem if promising(problem, request, sizes=HAND_WORK) else None
