"""Tables and named distributions whose probabilities are short sums."""

from fractions import Fraction
from typing import Any

from orsheets.core.data import Options
from orsheets.core.exercise import Candidate, Request
from orsheets.core.numbers import decimal_places
from orsheets.core.stream import Stream
from orsheets.topics.probability.discrete.model import Discrete, Working
from orsheets.topics.probability.shared.draw import extras

TABLE_SIZES = {"easy": 4, "medium": 5, "hard": 6}
MOST_TERMS = 4
PERCENTS = (8, 10, 12, 15, 16, 18, 20, 22, 24, 25, 28, 30, 35, 40, 45)


def draw(request: Request[Options], wide: bool = False) -> Discrete:
    """An easy problem has few numbers to vary, so a `wide` draw takes them from a finer grid."""
    rng, fine = request.rng, wide and request.difficulty == "easy"
    data: dict[str, Any] = {"distribution": request.case}
    if request.case == "table":
        size = TABLE_SIZES[request.difficulty]
        # A story's counts have no gaps.
        values = list(range(rng.integer(0, 2), 8))[:size] if request.story else sorted(rng.sample(range(-3, 9), size))
        whole = rng.choice([20, 50, 50, 100, 100, 100] if fine else [20, 50, 100])
        data = {"values": values, "probabilities": [Fraction(share, whole) for share in rng.composition(whole, size)]}
    elif request.case == "binomial":
        values = list(range(6))
        data |= {"n": rng.integer(6, 20), "p": Fraction(rng.choice(PERCENTS), 100)}
    elif request.case == "geometric":
        values = list(range(1, 13))
        data["p"] = Fraction(1, rng.integer(3, 12)) if rng.chance(1, 4) else Fraction(rng.integer(8, 45), 100)
    else:
        values = list(range(9))
        data["rate"] = Fraction(rng.integer(40, 325), 50) if fine else Fraction(rng.integer(16, 130), 20)
    return Discrete(find=_ranges(rng, values, request), **data, **extras(request))


def _ranges(rng: Stream, values: list[int], request: Request[Options]) -> tuple[str, ...]:
    low, high = sorted(rng.sample(values[1:-1], 2))
    tail = f"X {rng.choice(['<', '<=', '>', '>='])} {rng.choice(values[1:-1])}"
    between = f"{low} {rng.choice(['<', '<='])} X {rng.choice(['<', '<='])} {high + 1}"
    if request.difficulty == "hard":
        return between, f"X > {high} | X >= {low}"
    if request.difficulty == "easy" and request.case != "table":
        return f"X = {rng.choice(values[1:])}", tail
    return tail, between


def sums_are_short_but_not_trivial(candidate: Candidate[Discrete, Working]) -> bool:
    pieces = [piece for finding in candidate.working.findings for piece in finding.pieces]
    summed = [piece for piece in pieces[candidate.request.difficulty == "easy" :] if piece.method != "tails"]
    return all(len(piece.terms) <= MOST_TERMS for piece in pieces) and (
        not summed or any(len(piece.terms) > 1 for piece in summed)
    )


def a_table_has_a_short_mean(candidate: Candidate[Discrete, Working]) -> bool:
    mean = candidate.working.moments.mean
    return not candidate.problem.values or (mean != 0 and decimal_places(mean) in (0, 1))
