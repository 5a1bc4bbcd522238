"""Two-variable integer models whose graphs can be read, built in whole numbers."""

from functools import cache
from itertools import permutations, product
from math import gcd

from orsheets.core.data import Goal
from orsheets.core.stream import Stream
from orsheets.maths.linear_model import LinearModel, Relation

FURTHEST = 14  # the largest intercept, so that the lattice can be drawn
DEAREST = 19  # the largest coefficient of the objective
Pair = tuple[int, int]
Line = tuple[int, int, int]  # a x + b y = c


def crossing_rows(rng: Stream, goal: Goal, most: int, dearest: int = DEAREST) -> LinearModel | None:
    """Two rows that meet at the relaxation's optimum, whose denominators are at most `most`."""
    for _ in range(30):
        normals, near = rng.choice(_normals(most)), rng.integers(1, 6, 2)
        first, second = ((a, b, a * near[0] + b * near[1] + rng.integer(1, a + b - 1)) for a, b in normals)
        if not (_fits(first) and _fits(second) and _meet_well(first, second, most)):
            continue
        # Rows that leave few objectives between them are kept less often, or their problems would recur.
        # So are rows such as 2 x + 2 y <= 9, which pass the other tests too easily.
        if rng.chance(len(costs := costs_between(*normals, dearest)), 25 * (gcd(*normals[0]) * gcd(*normals[1])) ** 2):
            relation: Relation = "<=" if goal == "max" else ">="
            rows = [((a, b), relation, c) for a, b, c in (first, second)]
            return LinearModel.of(goal, rng.choice(costs), rows, "integer")
    return None


@cache
def _normals(most: int) -> list[tuple[Pair, Pair]]:
    """The coefficients of two rows. A cut meets a row at a point with one of them as its denominator."""
    sides = [pair for pair in product(range(1, min(max(most, 6), 9) + 1), repeat=2) if gcd(*pair) <= 2]
    return [((a, b), (c, d)) for (a, b), (c, d) in permutations(sides, 2) if 1 < abs(a * d - b * c) <= 3 * most]


def _fits(line: Line) -> bool:
    a, b, c = line
    return gcd(a, b, c) == 1 and c <= FURTHEST * min(a, b)


def _meet_well(first: Line, second: Line, most: int) -> bool:
    """At a fractional point, away from the axes."""
    (a, b, p), (c, d, q) = first, second
    determinant, tops = a * d - b * c, (p * d - b * q, a * q - p * c)
    denominator = abs(determinant) // gcd(determinant, *tops)
    return 1 < denominator <= most and all(top * determinant > determinant**2 for top in tops)


@cache
def costs_between(first: Pair, second: Pair, dearest: int = DEAREST) -> list[Pair]:
    """The objectives whose level lines lie between the rows, and visibly along neither."""

    def turn(row: Pair, u: int, v: int) -> int:
        cross = row[0] * v - row[1] * u
        return cross if 16 * abs(cross) >= sum(row) * (u + v) else 0

    # A multiple is no new problem.
    costs = (pair for pair in product(range(2, dearest + 1), repeat=2) if gcd(*pair) == 1)
    return [(u, v) for u, v in costs if turn(first, u, v) * turn(second, u, v) < 0]
