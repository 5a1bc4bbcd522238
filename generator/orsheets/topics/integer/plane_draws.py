"""Two-variable integer models whose graphs can be read, built in whole numbers."""

from dataclasses import replace
from fractions import Fraction
from itertools import product
from math import gcd

from orsheets.core.data import Goal
from orsheets.core.stream import Stream
from orsheets.topics.lp.models.linear import LinearModel, Point, Row

FURTHEST = 14  # the largest intercept, so that the lattice can be drawn
Line = tuple[int, int, int]  # a x + b y = c


def crossing_rows(rng: Stream, goal: Goal, most: int, empty: bool = False) -> LinearModel | None:
    """Two rows that meet at the relaxation's optimum, whose denominators are at most `most`.

    With `empty`, a third row keeps that point and no integer one.
    """
    for _ in range(30):
        near = rng.integers(1, 6, 2)
        first, second = _line(rng, near, most), _line(rng, near, most)
        if first and second and (vertex := _vertex(first, second, most)) and (costs := _between(rng, first, second)):
            model = LinearModel.of(
                goal, costs, [((a, b), "<=" if goal == "max" else ">=", c) for a, b, c in (first, second)], "integer"
            )
            return _emptied(rng, model, (first, second), vertex) if empty else model
    return None


def _line(rng: Stream, near: list[int], most: int) -> Line | None:
    a, b = rng.integers(1, min(most + 1, 9), 2)
    c = a * near[0] + b * near[1] + rng.integer(1, a + b - 1)
    return (a, b, c) if gcd(a, b, c) == 1 and c <= FURTHEST * min(a, b) else None


def _vertex(first: Line, second: Line, most: int) -> Point | None:
    (a, b, p), (c, d, q) = first, second
    determinant, tops = a * d - b * c, (p * d - b * q, a * q - p * c)
    if not determinant or not 1 < abs(determinant) // gcd(determinant, *tops) <= most:
        return None
    vertex = tuple(Fraction(top, determinant) for top in tops)
    return vertex if min(vertex) > 1 else None


def _between(rng: Stream, first: Line, second: Line) -> list[int] | None:
    """An objective whose level lines lie between the rows, and visibly along neither."""
    for _ in range(8):
        u, v = rng.integers(2, 12, 2)
        turns = [(a * v - b * u, (a + b) * (u + v)) for a, b, _ in (first, second)]
        if turns[0][0] * turns[1][0] < 0 and all(16 * abs(turn) >= size for turn, size in turns):
            return [u, v]
    return None


def _emptied(rng: Stream, model: LinearModel, lines: tuple[Line, Line], vertex: Point) -> LinearModel | None:
    sense = 1 if model.goal == "max" else -1
    lattice = product(range(FURTHEST + 1), repeat=2)
    points = [(x, y) for x, y in lattice if all(sense * (c - a * x - b * y) >= 0 for a, b, c in lines)]
    for _ in range(6):
        u, v = rng.integers(1, 7, 2)
        beyond = max(sense * (u * x + v * y) for x, y in points) + 1
        if beyond < sense * (u * vertex[0] + v * vertex[1]) and gcd(u, v) == 1:
            third = Row((Fraction(u), Fraction(v)), ">=" if sense > 0 else "<=", Fraction(sense * beyond))
            return replace(model, rows=(*model.rows, third))
    return None
