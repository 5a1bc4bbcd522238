"""integer.dakin: branch and bound with cuts on general integer variables."""

from pydantic import Field

from orsheets.core.data import Goal
from orsheets.core.exercise import Request
from orsheets.topics.integer.shared.draw import rules
from orsheets.topics.integer.shared.draw.plane import DEAREST, crossing_rows
from orsheets.topics.integer.shared.draw.story import story_model
from orsheets.topics.integer.shared.model.programme import Programme
from orsheets.topics.integer.shared.parts import DENOMINATORS, BranchOptions
from orsheets.topics.integer.shared.search import search_exercise


class DakinOptions(BranchOptions):
    goal: Goal = Field("max", description="maximise under <= rows, or minimise over >= rows")


def draw(request: Request[DakinOptions]) -> Programme | None:
    options = request.options
    most = DENOMINATORS[request.difficulty]
    # Few rows suit an easy tree that shows the most-fractional rule, so its objectives must vary more.
    narrow = request.edition > 1 and (request.difficulty, options.branch) == ("easy", "most-fractional")
    dearest = 29 if narrow else DEAREST
    model = story_model(request) if request.story else crossing_rows(request.rng, options.goal, most, dearest)
    if model is None:
        return None
    problem = Programme(model=model, strategy=options.strategy, branch=options.branch_key)
    return problem if rules.promising(problem, request) else None


EXERCISE = search_exercise("integer.dakin", "Branch and bound by Dakin’s method", DakinOptions, draw)
