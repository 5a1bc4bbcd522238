"""Convex functions with an irrational minimum, or their negatives."""

from fractions import Fraction
from itertools import pairwise
from typing import Any, Literal

from pydantic import Field

from orsheets.core.data import Difficulty, Goal, Options
from orsheets.core.errors import InputError
from orsheets.core.exercise import Candidate, Request
from orsheets.core.stream import Stream
from orsheets.topics.nonlinear.line_search.model import LineSearch, NewtonStep, Section, Working
from orsheets.topics.nonlinear.line_search.solve import solve
from orsheets.topics.nonlinear.shared.draw import Term, polynomial

ITERATIONS: dict[str, dict[Difficulty, int]] = {
    "bisection": {"easy": 3, "medium": 4, "hard": 5},
    "golden": {"easy": 2, "medium": 3, "hard": 4},
    "newton": {"easy": 2, "medium": 3, "hard": 3},
}
TOLERANCES = [
    Fraction(text) for text in ["1.5", "1", "0.8", "0.5", "0.3", "0.2", "0.1", "0.05", "0.02", "0.01", "0.005"]
]


class LineSearchOptions(Options):
    goal: Goal | None = Field(None, description="maximise or minimise; by default, either")
    stop: Literal["iterations", "tolerance"] = Field("iterations", description="what tells the search when to stop")


def draw(request: Request[LineSearchOptions]) -> LineSearch | None:
    rng, level, method = request.rng, request.difficulty, request.case
    goal = request.options.goal or rng.choice(("min", "max"))
    data: dict[str, Any] = {"method": method}
    if method == "newton":
        data["start"] = rng.integer(2, 4)
        grid = 50 if level == "medium" else 10  # the quartic has few other coefficients to vary
        near = data["start"] - Fraction(rng.integer(grid // 2, grid * 11 // 10), grid)
    else:
        low = rng.integer(0, 1) if level == "easy" else rng.integer(1, 2)
        width = 4 if level == "hard" and method == "bisection" else 2 if method == "bisection" else rng.integer(2, 3)
        data["interval"] = low, low + width
        # With few iterations, both ends move only if the optimum is near the middle.
        reach = min(11 * (ITERATIONS[method][level] - 1), 30)
        near = low + width * Fraction(50 + rng.integer(-reach, reach), 100)
    terms = _convex(rng, level, near)
    objective = polynomial(*(terms if goal == "min" else [(-c, monomial) for c, monomial in reversed(terms)]))
    data["model"] = f"{goal} {objective}"
    data["decimals"] = 3 if method == "golden" else 4
    problem = LineSearch.read(data | {"iterations": ITERATIONS[method][level]})
    if method == "newton" and not _stays_positive(problem):
        return None
    if request.options.stop == "iterations":
        return problem
    *_, before, last = [Fraction(10), *_sizes(solve(problem))]
    tolerance = next((size for size in TOLERANCES if last * 1.05 < size < before * 0.95), None)
    return LineSearch.read(data | {"tolerance": tolerance}) if tolerance else None


def _convex(rng: Stream, level: Difficulty, near: Fraction) -> list[Term]:
    """Convex for x > 0. The last coefficient puts the minimum close to `near`."""
    a, b = rng.integer(1, 5), rng.integer(1, 9)
    if level == "easy":
        return [(a, "x^3"), (b, "x^2"), (-round(3 * a * near**2 + 2 * b * near), "x")]
    if level == "medium" and rng.chance(1, 2):
        return [(1, "x^4"), (b, "x^2"), (-round(4 * near**3 + 2 * b * near), "x")]
    if level == "medium":
        return [(a, "x^2"), (b, "x"), (1, f"{round((2 * a * near + b) * near**2)}/x")]
    if rng.chance(1, 2):
        return [(a, "exp(x)"), (b, "x^2"), (-round(a * _exp(near) + 2 * b * near), "x")]
    return [(a, "x^2"), (b, "x"), (-round((2 * a * near + b) * near), "log(x)")]


def _stays_positive(problem: LineSearch) -> bool:
    """A long Newton step can reach the pole of 1/x, or cross it to where the function is not convex."""
    try:
        return all(step.reached > 0 for step in solve(problem).steps if isinstance(step, NewtonStep))
    except InputError:
        return False


def _exp(x: Fraction) -> Fraction:
    """Roughly, and without floats, so that every machine draws alike."""
    return (1 + x / 128) ** 128


def _sizes(working: Working) -> list[Fraction]:
    return [abs(s.move) if isinstance(s, NewtonStep) else s.interval[1] - s.interval[0] for s in working.steps]


def the_optimum_is_inside_and_both_ends_move(candidate: Candidate[LineSearch, Working]) -> bool:
    working = candidate.working
    moved = all(end not in candidate.problem.ends for end in working.interval or ())
    return moved and working.slopes[0] * working.slopes[1] < 0


def no_comparison_is_close(candidate: Candidate[LineSearch, Working]) -> bool:
    sections = [step for step in candidate.working.steps if isinstance(step, Section)]
    return all(abs(step.values[0] - step.values[1]) > Fraction(1, 50) for step in sections)


def the_moves_shrink_but_stay_visible(candidate: Candidate[LineSearch, Working]) -> bool:
    sizes = _sizes(candidate.working)
    return sizes[-1] > Fraction(1, 1000) and all(later < earlier / 2 for earlier, later in pairwise(sizes))


def no_answer_is_about_to_round_the_other_way(candidate: Candidate[LineSearch, Working]) -> bool:
    working, scale = candidate.working, 10**candidate.problem.decimals
    answers = (*(working.interval or ()), working.x, working.objective)
    return all(abs(value * scale % 1 - Fraction(1, 2)) > Fraction(1, 20) for value in answers)
