"""Two-variable integer models whose graphs can be read, built in whole numbers."""

from fractions import Fraction
from math import gcd

from orsheets.core.data import Goal
from orsheets.core.stream import Stream
from orsheets.topics.lp.models.linear import LinearModel

FURTHEST = 14  # the largest intercept, so that the lattice can be drawn
Line = tuple[int, int, int]  # a x + b y = c


def crossing_rows(rng: Stream, goal: Goal, most: int) -> LinearModel | None:
    """Two rows that meet at the relaxation's optimum, whose denominators are at most `most`."""
    for _ in range(30):
        near = rng.integers(1, 6, 2)
        first, second = _line(rng, near, most), _line(rng, near, most)
        if first and second and _meet_well(first, second, most) and (costs := _between(rng, first, second)):
            return LinearModel.of(
                goal, costs, [((a, b), "<=" if goal == "max" else ">=", c) for a, b, c in (first, second)], "integer"
            )
    return None


def _line(rng: Stream, near: list[int], most: int) -> Line | None:
    a, b = rng.integers(1, min(most + 2, 9), 2)
    c = a * near[0] + b * near[1] + rng.integer(1, a + b - 1)
    return (a, b, c) if gcd(a, b, c) == 1 and c <= FURTHEST * min(a, b) else None


def _meet_well(first: Line, second: Line, most: int) -> bool:
    """At a fractional point, away from the axes."""
    (a, b, p), (c, d, q) = first, second
    determinant, tops = a * d - b * c, (p * d - b * q, a * q - p * c)
    if not determinant or not 1 < abs(determinant) // gcd(determinant, *tops) <= most:
        return False
    return all(Fraction(top, determinant) > 1 for top in tops)


def _between(rng: Stream, first: Line, second: Line) -> list[int] | None:
    """An objective whose level lines lie between the rows, and visibly along neither."""
    for _ in range(8):
        u, v = rng.integers(2, 15, 2)
        turns = [(a * v - b * u, (a + b) * (u + v)) for a, b, _ in (first, second)]
        if turns[0][0] * turns[1][0] < 0 and all(16 * abs(turn) >= size for turn, size in turns):
            return [u, v]
    return None
