"""Answer first: a small z gives the excess means Kz. Returns are in per cent, and their covariances are 100K."""

from fractions import Fraction
from math import floor, gcd
from typing import Any

from orsheets.core.exercise import Candidate, Case, Request
from orsheets.core.numbers import common_denominator, decimal_places
from orsheets.core.stream import Stream
from orsheets.maths.elimination import determinant
from orsheets.topics.finance.capm.model import HUNDRED, Market, Working
from orsheets.topics.finance.capm.solve import solve
from orsheets.topics.finance.shared.draw.portfolios import PortfolioOptions

Drawn = Candidate[Market, Working]
# The number of assets, of correlated pairs, and the largest denominator in an answer.
SHAPES = {"easy": (2, 1, 24), "medium": (3, 1, 36), "hard": (3, 2, 60)}
_LENDING = tuple(map(Fraction, ("1/4", "1/3", "2/5", "1/2", "3/5", "2/3", "3/4", "4/5")))
_BORROWING = tuple(map(Fraction, ("6/5", "5/4", "4/3", "7/5", "3/2", "5/3", "2")))
_TRIES = 40
_HIGHEST_MEAN = 16
_HIGHEST_RATE = 8


def draw(request: Request[PortfolioOptions]) -> Market | None:
    rng, case = request.rng, request.case
    size, pairs, _ = SHAPES[request.difficulty]
    matrix, rate = _covariances(rng, size, pairs), rng.integer(1, 5)
    # Two assets most easily split 1:1 or 1:2, so half of the draws refuse those. A fork tosses alike at every attempt.
    uneven = size == 2 and rng.fork("uneven split").chance(1, 2)
    for _ in range(_TRIES if matrix else 0):
        w, scale = rng.integers(1, 5, size), rng.choice([2, 3, 4])
        if uneven and max(w) <= 2 * gcd(*w):
            continue
        if case == "short":
            w[rng.integer(0, size - 1)] *= -1
        excess = [sum(a * b for a, b in zip(row, w, strict=True)) for row in matrix]
        if sum(w) <= 0 or any(2 * entry % scale for entry in excess):
            continue
        means = [rate + Fraction(entry, scale) for entry in excess]
        if means == sorted({*means} - {rate}) and means[0] >= 1 and rate < means[-1] <= _HIGHEST_MEAN:
            break
    else:
        return None
    covariance = [[HUNDRED * entry for entry in row] for row in matrix]
    data: dict[str, Any] = {"means": means, "covariance": covariance, "riskless": rate}
    data["fallback_riskless"] = rate // 2 or Fraction(1, 2)  # every case has one, so it gives nothing away
    data["trial_betas"] = [Fraction(rng.choice([4, 5, 6, 8, 12, 14, 15, 16, 18]), 10)]
    share = rng.choice(_BORROWING if case == "borrow" else _LENDING)
    premium = Fraction(sum(a * b for a, b in zip(excess, w, strict=True)), scale * sum(w))
    asked = {"t": share * scale / sum(w), "target": rate + share * premium}
    wanted = asked[request.options.ask]
    short = decimal_places(wanted) in range(3) and wanted <= _HIGHEST_MEAN
    data[request.options.ask] = wanted * HUNDRED if request.options.ask == "t" else wanted
    if short and case == "none":
        # The rate is raised until the tangency goes. The old one gives the later parts something to find.
        data |= {"riskless": floor(solve(Market.read(data)).minimum.mean) + 1, "fallback_riskless": rate}
    return Market.read(data) if short else None


def _covariances(rng: Stream, size: int, pairs: int) -> list[list[int]]:
    """Neighbours are correlated, by at most 0.7. It is empty if the elimination would be heavy."""
    variances = sorted(rng.integers(1, 12 if size == 2 else 9, size))
    matrix = [[variance * (i == j) for j in range(size)] for i, variance in enumerate(variances)]
    for i in rng.sample(range(size - 1), pairs):
        entry = matrix[i][i + 1] = matrix[i + 1][i] = rng.choice([-1, 1, 1, 2, 2, 3])
        if 2 * entry**2 > variances[i] * variances[i + 1]:
            return []
    return matrix if 0 < determinant(matrix) <= 90 else []


def lends(candidate: Drawn) -> bool:
    found = candidate.working.tangency
    return bool(found and found.chosen and min(found.chosen.weights) > 0)


def borrows(candidate: Drawn) -> bool:
    found = candidate.working.tangency
    return bool(found and found.chosen and found.chosen.weights[-1] < 0)


def sells_short(candidate: Drawn) -> bool:
    found = candidate.working.tangency
    return bool(found and min(found.portfolio.weights) < 0)


def has_no_tangency(candidate: Drawn) -> bool:
    return candidate.working.tangency is None


def the_first_rate_looks_ordinary(candidate: Drawn) -> bool:
    problem = candidate.problem
    return problem.rate <= _HIGHEST_RATE and problem.rate < max(problem.means) and problem.rate not in problem.means


def z_needs_scaling(candidate: Drawn) -> bool:
    return sum(candidate.working.final.z) != 1


def tangency_stands_apart(candidate: Drawn) -> bool:
    """So that a sketch can tell it from the portfolio of least variance."""
    found = candidate.working.final.tangency
    return not found or 2 * (found.portfolio.mean - candidate.working.minimum.mean) >= 1


def the_trial_beta_is_new(candidate: Drawn) -> bool:
    """The mean that goes with an asset's own beta can be copied from the question."""
    found = candidate.working.final.tangency
    return not found or set(found.betas).isdisjoint(candidate.problem.trial_betas)


def sharpe_ratio_is_believable(candidate: Drawn) -> bool:
    """Stock markets have had yearly ratios of about 0.4."""
    found = candidate.working.final.tangency
    return not found or Fraction(1, 5) ** 2 <= found.premium**2 / found.portfolio.variance <= Fraction(7, 10) ** 2


def numbers_are_small(candidate: Drawn) -> bool:
    working, largest = candidate.working, SHAPES[candidate.request.difficulty][2]
    rows = [*working.reduction.columns, working.minimum.weights]
    if (found := working.final.tangency) and found.chosen:
        rows += [found.betas, found.chosen.weights]
    return all(common_denominator(row) <= largest for row in rows) and all(working.minimum.weights)


CASES = (
    Case("lend", [lends]),
    Case("borrow", [borrows]),
    Case("short", [sells_short]),
    Case("none", [has_no_tangency, the_first_rate_looks_ordinary]),
)
RULES = (
    z_needs_scaling,
    tangency_stands_apart,
    the_trial_beta_is_new,
    sharpe_ratio_is_believable,
    numbers_are_small,
)
