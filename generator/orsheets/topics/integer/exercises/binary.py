"""integer.binary: branch and bound that fixes 0/1 variables."""

from collections.abc import Sequence
from itertools import compress, product
from math import gcd

from pydantic import Field

from orsheets.core.data import Goal
from orsheets.core.exercise import Case, Exercise, Link, Request
from orsheets.topics.integer import asking, rules
from orsheets.topics.integer.checks.programme import check
from orsheets.topics.integer.models.programme import SUBJECT, Programme
from orsheets.topics.integer.searching import NODES, SearchOptions
from orsheets.topics.integer.solvers.programme import solve
from orsheets.topics.integer.story_draws import story_model
from orsheets.topics.integer.views import lattice, patterns, programme, tree, units
from orsheets.topics.lp.models.linear import LinearModel, Relation
from orsheets.topics.lp.views import model as model_views
from orsheets.topics.lp.views.tableau import tableaux

LARGEST = {"easy": 4, "medium": 5, "hard": 6}


class BinaryOptions(SearchOptions):
    goal: Goal = Field("max", description="maximise under <= rows, or minimise over >= rows")
    given: bool = Field(True, description="the question supplies the relaxations with three or more free variables")


def draw(request: Request[BinaryOptions]) -> Programme | None:
    model = story_model(request) if request.story else _two_rows(request)
    if model is None:
        return None
    problem = Programme(model=model, strategy=request.options.strategy, given=request.options.given)
    return problem if rules.promising(problem, request) else None


def _two_rows(request: Request[BinaryOptions]) -> LinearModel | None:
    rng, options = request.rng, request.options
    size = 3 if request.difficulty == "easy" and not options.given else 4
    relation: Relation = "<=" if options.goal == "max" else ">="
    uses = [rng.integers(1, LARGEST[request.difficulty], size) for _ in range(2)]
    rows = [(a, relation, rng.integer(sum(a) * 2 // 5, sum(a) * 2 // 3)) for a in uses]
    if any(b < max(a) or gcd(*a) > 1 for a, _, b in rows):
        return None
    if not _each_row_forbids_a_choice(rows):
        return None
    # Values that go with the use of resources make the choice a close one.
    c = [first + second + rng.integer(0, 9) for first, second in zip(*uses, strict=True)]
    return LinearModel.of(options.goal, c, rows, "binary")


def _each_row_forbids_a_choice(rows: Sequence[tuple[list[int], Relation, int]]) -> bool:
    """One that the other allows."""
    choices = product((0, 1), repeat=len(rows[0][0]))
    sense = 1 if rows[0][1] == "<=" else -1
    verdicts = {tuple(sense * sum(compress(a, x)) <= sense * b for a, _, b in rows) for x in choices}
    return {(True, False), (False, True)} <= verdicts


EXERCISE = Exercise(
    id="integer.binary",
    title="Branch and bound with 0/1 variables",
    courses=("magdeburg",),
    problem=Programme,
    options=BinaryOptions,
    draw=draw,
    solve=solve,
    check=check,
    answer=asking.answer,
    parts=asking.parts,
    given=programme.supplied,
    cases=(Case("standard", rules.SOLVABLE),),
    rules=rules.ALWAYS,
    steps=lambda working: len(working.tree.nodes) if working.tree else 0,
    step_ranges=NODES,
    views=(model_views, tableaux, tree, programme, lattice, patterns, units),
    stories=("integer-models",),
    link=Link(SUBJECT, rules.adopt, lead=1, refuses=asking.refuses),
    by_notation=True,
)
