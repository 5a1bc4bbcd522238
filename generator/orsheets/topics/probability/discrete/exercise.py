"""probability.discrete: probabilities and moments from a table or a named distribution."""

from functools import partial

from orsheets.core import asking
from orsheets.core.exercise import Case, Exercise
from orsheets.core.parts import Part, Task
from orsheets.document.calculation import (
    has_long_fraction,
    style_for,
)
from orsheets.topics.probability.discrete import view as views
from orsheets.topics.probability.discrete.check import check
from orsheets.topics.probability.discrete.draw import a_table_has_a_short_mean, draw, sums_are_short_but_not_trivial
from orsheets.topics.probability.discrete.model import Discrete, Working
from orsheets.topics.probability.discrete.solve import solve
from orsheets.topics.probability.shared import parts as shared
from orsheets.topics.probability.shared import view as variable
from orsheets.topics.probability.shared.draw import probabilities_differ_and_are_not_extreme
from orsheets.topics.probability.shared.finding import FIND


def parts(problem: Discrete, working: Working) -> list[Part]:
    moments = shared.moment_parts(problem, working.moments, working.second, working.expectation, working.linear)
    return [*shared.probability_parts(working.findings), *moments]


EXERCISE = Exercise(
    id="probability.discrete",
    title="Discrete random variables",
    courses=("sydney",),
    problem=Discrete,
    draw=draw,
    solve=solve,
    check=check,
    answer=lambda problem, working: shared.answer(working),
    parts=parts,
    brief=(FIND, Task("moments", asks=("mean", "variance")), Task("functions", (), ("expectation", "linear"))),
    given=asking.rounding(parts),
    cases=(Case("table"), Case("binomial"), Case("geometric"), Case("poisson")),
    rules=(a_table_has_a_short_mean, sums_are_short_but_not_trivial, probabilities_differ_and_are_not_extreme),
    steps=lambda working: sum(len(finding.pieces) for finding in working.findings),
    step_ranges={"easy": (2, 2), "medium": (2, 2), "hard": (3, 3)},
    views=(views, variable, style_for, has_long_fraction),
    stories=("counts",),
    told=True,
    symbolic=True,
).redrawn(2, draw=partial(draw, wide=True))
