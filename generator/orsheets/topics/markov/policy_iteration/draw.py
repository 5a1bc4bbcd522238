"""Processes whose values are short decimals under every policy that is met."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from operator import mul

from orsheets.core.exercise import Candidate, Request
from orsheets.topics.markov.policy_iteration.model import PolicyIteration
from orsheets.topics.markov.shared import draw as draws
from orsheets.topics.markov.shared.model.working import Rounds

# States, policies evaluated and scales.
SIZES = {"easy": (2, 2, draws.TENTHS), "medium": (3, 2, draws.COARSE), "hard": (3, 3, draws.COARSE)}
TRIES = 12


def draw(request: Request[draws.ProcessOptions]) -> PolicyIteration | None:
    """Few processes have short values under every policy met, so they are sifted in whole numbers."""
    rng, goal = request.rng, request.options.goal
    size, rounds, scales = SIZES[request.difficulty]
    discount, parts = rng.choice(scales)
    drawn = draws.sketch(rng, size, parts, goal)
    wide = request.edition > 1 and size == 2  # two states have few numbers to vary
    for _ in range(TRIES):
        start = rng.integers(0, 1, size) if request.difficulty == "hard" else [0] * size
        if _short_rounds(drawn, discount, 1 if goal == "max" else -1, start) == rounds:
            keys = draws.keys(request, drawn, discount)
            names = list(keys["actions"])
            return PolicyIteration(**keys, start=tuple(names[a] for a in start) if any(start) else None)
        drawn = replace(drawn, rewards=draws.rewards(rng, size, goal, wide))
    return None


def _short_rounds(drawn: draws.Sketch, discount: Fraction, sign: int, policy: list[int]) -> int | None:
    """How many policies are evaluated, if their values have two places at most and the last is not constant."""
    whole, weight, size = discount.denominator * drawn.parts, discount.numerator, len(policy)
    for rounds in range(1, 4):
        rows = [[whole * (i == j) - weight * drawn.counts[a][i][j] for j in range(size)] for i, a in enumerate(policy)]
        sides = [100 * whole * drawn.rewards[a][i] for i, a in enumerate(policy)]
        determinant, values = _determinant(rows), []
        for j in range(size):  # Cramer's rule, in hundredths
            swapped = [[*row[:j], side, *row[j + 1 :]] for row, side in zip(rows, sides, strict=True)]
            value, rest = divmod(_determinant(swapped), determinant)
            if rest:
                return None
            values.append(value)
        improved = []
        for i, a in enumerate(policy):
            other = 100 * whole * drawn.rewards[1 - a][i] + weight * sum(map(mul, drawn.counts[1 - a][i], values))
            improved.append(1 - a if sign * other > sign * whole * values[i] else a)
        if improved == policy:
            return rounds if len(set(policy)) > 1 else None
        policy = improved
    return None


def _determinant(rows: Sequence[Sequence[int]]) -> int:
    if len(rows) == 2:
        (a, b), (c, d) = rows
        return a * d - b * c
    (a, b, c), (d, e, f), (g, h, i) = rows
    return a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g)


def every_value_improves(candidate: Candidate[PolicyIteration, Rounds]) -> bool:
    """Otherwise an evaluation would repeat equations that have been solved."""
    pairs = pairwise(candidate.working.rounds)
    return all(old.values[state] != value for old, new in pairs for state, value in new.values.items())
