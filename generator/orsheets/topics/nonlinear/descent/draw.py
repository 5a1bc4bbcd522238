"""Functions of two variables on which a few iterations keep to small numbers."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any

from pydantic import Field

from orsheets.core.data import Goal, Options
from orsheets.core.exercise import Candidate, Request, StepRanges
from orsheets.core.numbers import dot
from orsheets.core.stream import Stream
from orsheets.topics.nonlinear.descent.model import Descent, Working
from orsheets.topics.nonlinear.shared.draw import Term, are_small, nonzero, polynomial, shifted

MOVES: StepRanges = {"easy": (2, 2), "medium": (2, 2), "hard": (3, 3)}
DENOMINATORS = {"easy": 2, "medium": 6, "hard": 12}
FIXED_STEPS = (Fraction(1, 2), Fraction(1, 4), Fraction(1))
# The terms of a function to minimise, its gradient at the start, and the problem's other keys.
Drawn = tuple[list[Term], Sequence[Any], dict[str, Any]]


class DescentOptions(Options):
    goal: Goal = Field("min", description="descend to a minimum, or ascend to a maximum")


def draw(request: Request[DescentOptions]) -> Descent | None:
    drawn = _curved(request) if request.case == "newton" else _quadratic(request)
    if drawn is None or not any(drawn[1]):
        return None
    terms, slopes, data = drawn
    goal = request.options.goal
    objective = polynomial(*((c if goal == "min" else -c, monomial) for c, monomial in terms))
    directions = _directions(request.rng, slopes, request.case == "directions")
    return Descent.read({"model": f"{goal} {objective}", "directions": directions, **data})


def _quadratic(request: Request[DescentOptions]) -> Drawn | None:
    """The Hessian and the gradient at the start come first, since they alone fix the size of every move."""
    rng, level = request.rng, request.difficulty
    moves = MOVES[level][0]
    # A convexity question shows the function without the start, and few easy functions are tidy, so it needs more.
    wide = level == "easy" and len(request.chain) > 1
    top, reach = (6, 4) if wide else (5, 3)
    for _ in range(300):
        a, b, c = rng.integer(1, top), 0 if level == "easy" and not wide else nonzero(rng, 4), rng.integer(1, top)
        matrix, scale = ((2 * a, b), (b, 2 * c)), rng.choice((1, 2, 3, 4, 6))
        slopes = [scale * rng.integer(-3, 3), scale * rng.integer(-3, 3)]
        step = rng.choice(FIXED_STEPS) if request.case == "overshoot" else None
        if (
            4 * a * c > b * b
            and max(map(abs, slopes)) <= 12
            and _is_tidy(matrix, slopes, step, moves, DENOMINATORS[level])
        ):
            start = rng.integers(-reach, reach, 2)
            p, q = (int(slope - dot(row, start)) for slope, row in zip(slopes, matrix, strict=True))
            data = {"start": dict(zip("xy", start, strict=True)), "step": step, "iterations": moves}
            return [(a, "x^2"), (b, "x y"), (c, "y^2"), (p, "x"), (q, "y")], slopes, data
    return None


def _is_tidy(
    matrix: Sequence[Sequence[int]], slopes: Sequence[Any], step: Fraction | None, moves: int, denominator: int
) -> bool:
    """Whether every move on a quadratic is short and simple, and a fixed step is at some time too long."""
    overshoots = False
    for _ in range(moves):
        if not any(slopes):
            return False
        turn = [dot(row, slopes) for row in matrix]
        best = dot(slopes, slopes) / dot(slopes, turn)
        t = step or best
        if t.denominator > 12 or any((t * g).denominator > denominator or abs(t * g) > 8 for g in slopes):
            return False
        overshoots |= t > 2 * best
        slopes = [g - t * change for g, change in zip(slopes, turn, strict=True)]
    return any(slopes) and overshoots == bool(step)


def _curved(request: Request[DescentOptions]) -> Drawn:
    """A square in both variables, and a term in one whose Newton iterates are simple."""
    rng, level = request.rng, request.difficulty
    u, v = rng.shuffled(["x", "y"])
    # A convexity question shows the function without the start, so a chain needs more functions.
    chained = len(request.chain) > 1
    if level == "hard":  # each move squares the relative error
        a, best = rng.integer(1, 6 if chained else 3), rng.choice((2, 4))
        start = Fraction(best, 2) * rng.choice((1, 3))
        terms, slope = [(a, u), (-a * best, f"log({u})")], a - Fraction(a * best, start)
    else:  # each move takes a third off the error
        a, best, error = rng.integer(1, 4), rng.integer(-5, 5), Fraction(rng.choice((-3, 3)), rng.integer(1, 2))
        start, terms, slope = best + error, [(a, f"{shifted(u, best)}^4")], 4 * a * error**3
    if chained:
        weight, tilt, offset = rng.integer(1, 6), nonzero(rng, 3), nonzero(rng, 12)
    else:
        weight, tilt, offset = rng.integer(1, 4), 0 if level == "easy" else nonzero(rng, 2), nonzero(rng, 5)
    residual = nonzero(rng, 2)
    other = residual - tilt * start - offset
    terms.append((weight, f"({polynomial((1, v), (tilt, u), (offset, ''))})^2"))
    pull = 2 * weight * residual
    slopes = {u: slope + tilt * pull, v: pull}
    return terms, [slopes["x"], slopes["y"]], {"start": {u: start, v: other}, "method": "newton"}


def _directions(rng: Stream, slopes: Sequence[Any], several: bool) -> list[list[int]]:
    """Two directions that are not level and not parallel. `several` adds a third, and one along the contour."""
    found: list[list[int]] = []
    while len(found) < (3 if several else 2):
        x, y = rng.integers(-3, 3, 2)
        if dot(slopes, (x, y)) and all(x * d[1] != y * d[0] for d in found):
            found.append([x, y])
    if several:
        side = rng.choice((-1, 1))
        ratio = Fraction(slopes[0], slopes[1]) if slopes[1] else None
        found.append([0, side] if ratio is None else [side * ratio.denominator, -side * ratio.numerator])
    return rng.shuffled(found)


def the_run_is_not_cut_short(candidate: Candidate[Descent, Working]) -> bool:
    return candidate.working.status == "stopped"


def numbers_are_small(candidate: Candidate[Descent, Working]) -> bool:
    iterates = candidate.working.iterates
    values = (here.value.as_coeff_Add()[0] for here in iterates)
    return are_small((x for here in iterates for x in here.at), 12, 100) and are_small(values, 144, 2000)


def a_move_makes_things_worse(candidate: Candidate[Descent, Working]) -> bool:
    sense = candidate.problem.programme.sense
    return any(sense * (there.value - here.value) > 0 for here, there in pairwise(candidate.working.iterates))


def the_directions_are_of_each_kind(candidate: Candidate[Descent, Working]) -> bool:
    return len({(slope.improving, slope.value == 0) for slope in candidate.working.slopes}) == 3


def both_variables_move(candidate: Candidate[Descent, Working]) -> bool:
    first = candidate.working.iterates[0]
    return all(first.gradient) and all(first.direction)
