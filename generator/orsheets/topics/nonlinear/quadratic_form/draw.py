"""Symmetric matrices with whole eigenvalues."""

from math import isqrt

from orsheets.core.data import Difficulty, Options
from orsheets.core.exercise import Candidate, Request
from orsheets.core.numbers import dot
from orsheets.core.stream import Stream
from orsheets.topics.nonlinear.quadratic_form.model import QuadraticForm, Working, type_by_leading_minors
from orsheets.topics.nonlinear.shared.draw import nonzero, polynomial

Drawn = tuple[list[list[int]], list[int]] | None  # a matrix and its eigenvalues
LARGEST_EIGENVALUE = {"easy": 30, "medium": 20, "hard": 16}
WIDE_EIGENVALUE = {"easy": 50, "medium": 30, "hard": 30}


def draw(request: Request[Options], wide: bool = False) -> QuadraticForm | None:
    """A `wide` draw allows larger entries, as few small matrices have whole eigenvalues."""
    rng, level = request.rng, request.difficulty
    largest = (WIDE_EIGENVALUE if wide else LARGEST_EIGENVALUE)[level]
    cross = 24 if (request.case, level) == ("indefinite", "easy") else 15  # the narrowest pool needs more
    for _ in range(400):
        drawn = _misleading(rng, wide) if request.case == "misleading-minors" else _matrix(rng, level, wide, cross)
        if drawn is None:
            continue
        matrix, eigenvalues = drawn
        # Adding a multiple of I moves every eigenvalue alike.
        shifts = {"definite": rng.integer(1, 20 if wide else 6) - min(eigenvalues), "semidefinite": -min(eigenvalues)}
        shift, side = shifts.get(request.case, 0), rng.choice((-1, 1))
        eigenvalues = [value + shift for value in eigenvalues]
        if request.case == "indefinite" and (0 in eigenvalues or not min(eigenvalues) < 0 < max(eigenvalues)):
            continue
        if request.case == "regular" and (0 in eigenvalues or (min(eigenvalues) < 0 and rng.chance(4, 5))):
            continue
        if max(map(abs, eigenvalues)) <= largest:
            names, size = "xyz", range(len(matrix))
            squares = [(side * (matrix[i][i] + shift), f"{names[i]}^2") for i in size]
            products = [(2 * side * matrix[i][j], f"{names[i]} {names[j]}") for i in size for j in size[i + 1 :]]
            return QuadraticForm(function=polynomial(*squares, *products))
    return None


def _matrix(rng: Stream, level: Difficulty, wide: bool, cross: int) -> Drawn:
    """`cross` bounds the entry off the diagonal of a wide block."""
    if level == "hard":
        u, v = ([rng.integer(-2, 2) for _ in range(3)] for _ in range(2))
        a, b, c = rng.integer(-6, 9), nonzero(rng, 5 if wide else 3), nonzero(rng, 3)
        matrix = [[a * (i == j) + b * u[i] * u[j] + c * v[i] * v[j] for j in range(3)] for i in range(3)]
        if dot(u, v) or not any(u) or not any(v) or [matrix[0][1], matrix[0][2], matrix[1][2]].count(0) > 1:
            return None
        return matrix, [a, a + b * int(dot(u, u)), a + c * int(dot(v, v))]
    a, b, c, d = rng.integer(-9, 16), nonzero(rng, 8), rng.integer(-9, 16), rng.integer(-6, 12)
    if wide:
        a, b, c = rng.integer(-30, 30), nonzero(rng, cross), rng.integer(-30, 30)
    gap = isqrt((a - c) ** 2 + 4 * b * b)
    if gap**2 != (a - c) ** 2 + 4 * b * b or (a == c and rng.chance(1, 2)):
        return None
    pair = [(a + c - gap) // 2, (a + c + gap) // 2]
    if level == "easy":
        return [[a, b], [b, c]], pair
    block, order = [[a, b, 0], [b, c, 0], [0, 0, d]], rng.shuffled(range(3))
    return [[block[i][j] for j in order] for i in order], [*pair, d]


def _misleading(rng: Stream, wide: bool) -> Drawn:
    """A square in x and y makes the last two leading minors zero, whatever the sign of z²."""
    p, q, scale, last = rng.integer(1, 3), nonzero(rng, 3), rng.integer(1, 9), -rng.integer(1, 30 if wide else 20)
    matrix = [[scale * p * p, scale * p * q, 0], [scale * p * q, scale * q * q, 0], [0, 0, last]]
    return matrix, [0, scale * (p * p + q * q), last]


def leading_minors_mislead(candidate: Candidate[QuadraticForm, Working]) -> bool:
    return type_by_leading_minors(candidate.working.minors) != candidate.working.type
