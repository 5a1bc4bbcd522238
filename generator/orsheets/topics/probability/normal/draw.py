"""Normals of a story's magnitudes whose sum has a whole standard deviation, and whole bounds near its mean."""

from fractions import Fraction
from itertools import pairwise
from math import isqrt
from typing import Any

from orsheets.core.data import Options
from orsheets.core.exercise import Candidate, Case, Request
from orsheets.topics.probability.normal.model import Normal, Working

Drawn = Candidate[Normal, Working]
_RANGES = {"mean": (20, 90), "sd": (2, 12)}
_UNTOLD: dict[str, list[dict[str, Any]]] = {
    "sum": [_RANGES | {"count": (2, 9)}, _RANGES],
    "difference": [{"mean": (20, 40), "sd": (2, 9), "count": (2, 4)}, {"mean": (30, 70), "sd": (2, 9), "weight": -2}],
}
# How many probabilities and quantiles are asked for.
_ASKED = {"easy": (1, 1), "medium": (2, 1), "hard": (3, 2)}
_TAILS = (1, 2, 3, 4, 5, 8, 10, 12, 15, 20, 25, 30)
_TRIES = 30


def draw(request: Request[Options]) -> Normal | None:
    rng, case = request.rng, request.case
    terms = request.story["normals"] if request.story else _UNTOLD.get(case, [_RANGES])
    weights = [term.get("weight", 1) for term in terms]
    for _ in range(_TRIES):
        means, sds, counts = (
            [rng.integer(*term.get(key, (1, 1))) for term in terms] for key in ("mean", "sd", "count")
        )
        mean = sum(n * w * m for n, w, m in zip(counts, weights, means, strict=True))
        variance = sum(n * (w * s) ** 2 for n, w, s in zip(counts, weights, sds, strict=True))
        sd = isqrt(int(variance))
        if sd**2 == variance and (case != "difference" or sd < 2 * mean < 5 * sd):
            break
    else:
        return None
    finds, quantiles = _ASKED[request.difficulty]
    if case == "quantile":
        finds, quantiles = 1, finds + 1
    reach = range(max(1, int(mean) - 5 * sd // 2), int(mean) + 5 * sd // 2)
    cuts = rng.sample([cut for cut in reach if cut != mean], 4)
    tails = rng.shuffled([f"X > {cuts[0]}", f"X < {cuts[1]}"])
    between = f"{min(cuts[2:])} < X < {max(cuts[2:])}"
    find = (["X < 0", between, f"X > {cuts[0]}"] if case == "difference" else [tails[0], between, tails[1]])[:finds]
    upper = rng.integer(0, 1)
    sizes = [Fraction(tail, 100) for tail in rng.sample(_TAILS, quantiles)]
    chances = [1 - size if case == "difference" or place % 2 == upper else size for place, size in enumerate(sizes)]
    data = {"means": means, "sds": sds, "find": find, "quantiles": chances}
    return Normal.read(data | ({"counts": counts, "weights": weights} if case in _UNTOLD else {}))


def some_z_is_negative(candidate: Drawn) -> bool:
    return any(score.z < 0 for score in candidate.working.scores)


def no_z_is_half_way(candidate: Drawn) -> bool:
    return not any(score.is_half_way for score in candidate.working.scores)


def no_interval_is_a_sliver(candidate: Drawn) -> bool:
    intervals = [chance.scores for chance in candidate.working.chances if chance.scores[1:]]
    return all(2 * (high.z - low.z) >= 1 for low, high in intervals)


def bounds_stand_apart(candidate: Drawn) -> bool:
    """Two bounds that are almost equal ask the same thing twice."""
    scores = sorted(score.z for score in candidate.working.scores)
    return all(10 * (high - low) >= 1 for low, high in pairwise(scores))


CASES: tuple[Case[Normal, Working], ...] = (Case("single"), Case("quantile"), Case("sum"), Case("difference"))
RULES = (some_z_is_negative, no_z_is_half_way, no_interval_is_a_sliver, bounds_stand_apart)
