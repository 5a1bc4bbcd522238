"""probability.continuous: a density's constant, distribution function, probabilities and moments."""

from functools import partial
from typing import Any

from orsheets.core import asking
from orsheets.core.errors import InputError
from orsheets.core.exercise import Case, Exercise
from orsheets.core.parts import Expression, Manual, Part, Task
from orsheets.document.calculation import (
    has_long_fraction,
    style_for,
)
from orsheets.maths import formula
from orsheets.maths.normal import Phi, with_erf
from orsheets.topics.probability.continuous import view as views
from orsheets.topics.probability.continuous.check import check
from orsheets.topics.probability.continuous.draw import draw, fractions_are_short
from orsheets.topics.probability.continuous.model.continuous import Continuous, Working, k
from orsheets.topics.probability.continuous.solve.continuous import solve
from orsheets.topics.probability.shared import parts as shared
from orsheets.topics.probability.shared import view as variable
from orsheets.topics.probability.shared.draw import probabilities_differ_and_are_not_extreme
from orsheets.topics.probability.shared.finding import FIND


def answer(problem: Continuous, working: Working) -> dict[str, Any]:
    return dict(with_erf({"constant": working.constant, "cdf": working.cdf, **shared.answer(working)}))


def _typeable(function: Any) -> Expression | Manual:
    """A distribution function that needs Φ, or has several formulae, cannot be typed in."""
    try:
        formula.parse(str(function), ["x"])
    except InputError:
        return Manual()
    return Expression(str(function).replace("**", "^"), ("x",))


def parts(problem: Continuous, working: Working) -> list[Part]:
    constant = working.constant

    def constant_slips() -> dict[str, Any]:
        return {"reciprocal": 1 / constant} if constant not in (None, 0) and not (problem.f / k).has(k) else {}

    def cdf_slips() -> dict[str, Any]:
        piece, *others = working.whole.pieces
        slip = _typeable(piece.antiderivative)
        return {"unshifted": slip.value} if isinstance(slip, Expression) and piece.lower != 0 and not others else {}

    second = working.second and working.second.value
    return [
        Part("constant", 2, Manual() if constant is None else asking.number(constant), mistakes=constant_slips),
        Part("cdf", 2, _typeable(working.cdf), mistakes=cdf_slips),
        *shared.probability_parts(working.findings),
        *shared.moment_parts(problem, working.moments, second, working.expectation, working.linear),
    ]


def given(problem: Continuous, working: Working) -> dict[str, Any]:
    """The question names a uniform or exponential distribution."""
    facts = {"family": working.family, "unknown": working.constant is not None, "positive": problem.f.diff(k).has(k)}
    results = [working.moments.variance, *([working.expectation.value] if working.expectation else [])]
    facts["divergent"] = not all(map(variable.is_finite, results))
    facts["split"] = len(working.branches) > 1
    facts["tables"] = any(branch.formula.has(Phi) for branch in working.branches)
    return facts | asking.rounding(parts)(problem, working)


EXERCISE = Exercise(
    id="probability.continuous",
    title="Continuous random variables",
    courses=("sydney",),
    problem=Continuous,
    draw=draw,
    solve=solve,
    check=check,
    answer=answer,
    parts=parts,
    brief=(
        Task("distribution", asks=("constant", "cdf")),
        FIND,
        Task("moments", asks=("mean", "variance"), optional=("expectation", "linear")),
    ),
    given=given,
    cases=(Case("polynomial"), Case("uniform"), Case("exponential")),
    rules=(fractions_are_short, probabilities_differ_and_are_not_extreme),
    steps=lambda working: sum(len(finding.pieces) for finding in working.findings),
    step_ranges={"easy": (2, 2), "medium": (2, 2), "hard": (3, 3)},
    views=(views, variable, style_for, has_long_fraction, asking.is_tidy),
    symbolic=True,
).redrawn(2, draw=partial(draw, wide=True))
