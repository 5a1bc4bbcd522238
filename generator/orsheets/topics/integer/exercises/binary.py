"""integer.binary: branch and bound that fixes 0/1 variables."""

from collections.abc import Sequence
from itertools import compress, product
from math import gcd

from pydantic import Field

from orsheets.core.data import Goal
from orsheets.core.exercise import Request
from orsheets.topics.integer import rules
from orsheets.topics.integer.models.programme import Programme
from orsheets.topics.integer.record import search_exercise
from orsheets.topics.integer.searching import SearchOptions
from orsheets.topics.integer.story_draws import story_model
from orsheets.topics.lp.models.linear import LinearModel

VARIABLES = 4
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
    rng = request.rng
    largest = LARGEST[request.difficulty] - (not request.options.given)  # the student's own tableaux must stay small
    for _ in range(30):
        uses = [rng.integers(1, largest, VARIABLES) for _ in range(2)]
        limits = [(a, rng.integer(sum(a) * 2 // 5, sum(a) * 2 // 3)) for a in uses]
        if all(b >= max(a) and gcd(*a) == 1 for a, b in limits) and _each_forbids_a_choice(limits):
            # Values that go with the use of resources make the choice a close one.
            c = [first + second + rng.integer(0, 9) for first, second in zip(*uses, strict=True)]
            if request.options.goal == "max":
                return LinearModel.of("max", c, [(a, "<=", b) for a, b in limits], "binary")
            return LinearModel.of("min", c, [(a, ">=", sum(a) - b) for a, b in limits], "binary")
    return None


def _each_forbids_a_choice(limits: Sequence[tuple[list[int], int]]) -> bool:
    """One that the other limit allows."""
    verdicts = {tuple(sum(compress(a, x)) <= b for a, b in limits) for x in product((0, 1), repeat=VARIABLES)}
    return {(True, False), (False, True)} <= verdicts


EXERCISE = search_exercise("integer.binary", "Branch and bound with 0/1 variables", BinaryOptions, draw)
