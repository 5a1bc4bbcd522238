"""A model in the plane, with a new right side to ask about."""

from dataclasses import replace
from fractions import Fraction
from math import gcd, lcm

from orsheets.core.data import Options
from orsheets.core.exercise import Candidate, Case, Request
from orsheets.maths.linear_model import LinearModel, Row
from orsheets.topics.lp.graphical_sensitivity.model import PlaneSensitivity, Ranges, Working
from orsheets.topics.lp.graphical_sensitivity.solve import solve
from orsheets.topics.lp.shared.chains import needs_a_maximum, needs_a_minimum, needs_other_rows
from orsheets.topics.lp.shared.draw import plane as shapes
from orsheets.topics.lp.shared.model.problem import ModelProblem
from orsheets.topics.lp.shared.model.sensitivity import Change


def draw(request: Request[Options]) -> PlaneSensitivity | None:
    covering = needs_other_rows(request.chain)
    if covering and (request.story or needs_a_maximum(request)):
        return None
    rows = shapes.ROWS[request.difficulty]
    minimum = covering or needs_a_minimum(request)
    model = shapes.proposed_model(request.rng, "unique", rows, "min" if minimum else "max", request.story)
    return _with_change(model, request) if model else None


def adopt(problem: ModelProblem, request: Request[Options]) -> PlaneSensitivity | None:
    model = problem.model
    return _with_change(model, request) if len(model.c) == 2 and set(model.kinds) == {"continuous"} else None


def _with_change(model: LinearModel, request: Request[Options]) -> PlaneSensitivity | None:
    """Ask about a new right side, strictly inside its range, at which the optimum is a whole point."""
    working = solve(PlaneSensitivity(model=model, changes=()))
    if (ranges := working.ranges) is None or not _is_hand_work(working, ranges):
        return None
    if not shapes.has_clear_corners(model, working.region):
        return None
    return _within_a_range(model, ranges, request)


def _within_a_range(model: LinearModel, ranges: Ranges, request: Request[Options]) -> PlaneSensitivity | None:
    rng = request.rng
    i = rng.choice(ranges.basis.lines)
    slide, unit = ranges.slides[i], request.story.get("batch", 1) if request.story else 1
    step = lcm(unit, *(rate.denominator for rate in slide.rate))
    sides = [model.rows[i].b + k * step for k in (-3, -2, -1, 1, 2, 3)]
    inside = [b for b in sides if slide.range[0] < b < slide.range[1] and b > 0]
    return (
        PlaneSensitivity(model=model, changes=(Change(constraint=i + 1, rhs=rng.choice(inside)),)) if inside else None
    )


def _is_hand_work(working: Working, ranges: Ranges) -> bool:
    """Just two lines meet at the one optimum, every line counts, and all that must be plotted is near and tidy."""
    if not working.optimum.unique or ranges.slack.count(Fraction(0)) != 2 or not all(ranges.basis.at):
        return False
    corners = [vertex.at for vertex in working.region.vertices]
    stops = [stop.at for slide in ranges.slides for stop in slide.stops if stop]
    near = all(abs(at[j]) <= 3 * max(corner[j] for corner in corners) for at in stops for j in (0, 1))
    tidy_prices = all(price.denominator <= 6 or 100 % price.denominator == 0 for price in working.prices or ())
    return near and tidy_prices and shapes.is_tidy([*corners, *stops], 3) and not working.region.clear


def draw_any_case(request: Request[Options]) -> PlaneSensitivity | None:
    return _degenerate(request) if request.case == "degenerate" else draw(request)


def _degenerate(request: Request[Options]) -> PlaneSensitivity | None:
    """A third line through the optimum: the sum of the two that meet there."""
    rng, story = request.rng, request.story
    model = shapes.proposed_model(rng, "unique", shapes.ROWS[request.difficulty] - 1, "max", story)
    if model is None or not (ranges := (plain := solve(PlaneSensitivity(model=model, changes=()))).ranges):
        return None
    if not _is_hand_work(plain, ranges):
        return None
    first, second = (model.rows[i] for i in ranges.basis.lines)
    a = [int(p + q) for p, q in zip(first.a, second.a, strict=True)]
    if first.relation != second.relation or min(a) <= 0 or a[0] * model.c[1] == a[1] * model.c[0]:
        return None
    third = Row(tuple(Fraction(entry, gcd(*a)) for entry in a), first.relation, (first.b + second.b) / gcd(*a))
    rows = rng.shuffled([*model.rows, third])
    labels = [resource["label"] for resource in story["resources"]] if story else [None] * len(rows)
    model = replace(model, rows=tuple(replace(row, label=label) for row, label in zip(rows, labels, strict=False)))
    working = solve(PlaneSensitivity(model=model, changes=()))
    if working.ranges is None or not shapes.has_clear_corners(model, working.region):
        return None
    return _within_a_range(model, working.ranges, request)


def the_rates_differ(candidate: Candidate[PlaneSensitivity, Working]) -> bool:
    return bool(candidate.working.rates and candidate.working.rates.kinks)


CASES: tuple[Case[PlaneSensitivity, Working], ...] = (
    Case("standard"),
    Case("degenerate", [the_rates_differ], ("medium", "hard")),
)
