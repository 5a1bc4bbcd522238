"""integer.dakin: branch and bound with cuts on general integer variables."""

from pydantic import Field

from orsheets.core.data import Goal
from orsheets.core.exercise import Exercise, Link, Request
from orsheets.topics.integer import asking, rules
from orsheets.topics.integer.checks.programme import check
from orsheets.topics.integer.models.programme import SUBJECT, Programme
from orsheets.topics.integer.plane_draws import crossing_rows
from orsheets.topics.integer.searching import DENOMINATORS, NODES, SearchOptions
from orsheets.topics.integer.solvers.programme import solve
from orsheets.topics.integer.story_draws import story_model
from orsheets.topics.integer.views import lattice, patterns, programme, tree, units
from orsheets.topics.lp.views import model as model_views
from orsheets.topics.lp.views.tableau import tableaux


class DakinOptions(SearchOptions):
    goal: Goal = Field("max", description="maximise under <= rows, or minimise over >= rows")


def draw(request: Request[DakinOptions]) -> Programme | None:
    options = request.options
    most = DENOMINATORS[request.difficulty]
    model = story_model(request) if request.story else crossing_rows(request.rng, options.goal, most)
    if model is None:
        return None
    problem = Programme(model=model, strategy=options.strategy)
    return problem if rules.promising(problem, request) else None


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
    rules=rules.RULES,
    steps=lambda working: len(working.tree.nodes) if working.tree else 0,
    step_ranges=NODES,
    views=(model_views, tableaux, tree, programme, lattice, patterns, units),
    stories=("integer-models",),
    link=Link(SUBJECT, rules.adopt, lead=1, refuses=asking.refuses),
    by_notation=True,
)
