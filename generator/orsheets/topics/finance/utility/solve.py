"""Expected utility, the certainty equivalent, and a buyer's greatest price."""

from fractions import Fraction
from typing import Any, Literal

import sympy

from orsheets.core.errors import InputError
from orsheets.core.numbers import INF, Extended, approximation, dot, keyed
from orsheets.maths.numeric import graph, mp, real
from orsheets.maths.symbolic import Expr, symbol, symbolic
from orsheets.topics.finance.shared.model.constants import PetersburgSum, petersburg_terms
from orsheets.topics.finance.shared.model.utility import Inversion, Lottery, w
from orsheets.topics.finance.shared.solve.inversion import inverted
from orsheets.topics.finance.shared.solve.utility import (
    compared,
    comparison,
    lottery,
    require_increasing,
    sure_wealth,
    utility_of,
)
from orsheets.topics.finance.utility.model import Attitude, Bid, Gamble, GambleWorking, Series

ATTITUDES: dict[int, Attitude] = {1: "averse", 0: "neutral", -1: "seeking"}


def solve(problem: Gamble) -> GambleWorking:
    risk: Lottery | Series
    mean: Extended
    inversion: Inversion | None
    if problem.gains:
        risk = lottery(problem, problem.gains)
        mean, inversion = dot(problem.gains, problem.probabilities or ()), sure_wealth(problem, risk)
    else:
        mean, (risk, inversion) = INF, _st_petersburg(problem)
    equivalent, premium, attitude = INF, None, None
    if inversion:
        equivalent = keyed(inversion.wealth - problem.wealth)
        premium = keyed(mean - equivalent) if problem.gains else INF
        attitude = ATTITUDES[compared(premium, 0)]
    offer = None if problem.offer is None else comparison(problem, problem.wealth + problem.offer, risk.expected)
    transformed = purchase = None
    if problem.transform:
        transformed = keyed(problem.transform[0] * risk.expected + problem.transform[1]) if inversion else INF
    if problem.price is not None:
        bought = lottery(problem, [gain - problem.price for gain in problem.gains])
        purchase = bought, comparison(problem, problem.wealth, bought.expected)
    bid = _bid(problem, equivalent) if problem.buyer else None
    return GambleWorking(mean, risk, inversion, equivalent, premium, attitude, offer, transformed, purchase, bid)


def _bid(problem: Gamble, equivalent: Any) -> Bid:
    """Solve E[u(wealth + gain − p)] = u(wealth) for the price p."""
    u, p, keeping = problem.u, symbol("p"), utility_of(problem, problem.wealth)
    outcomes = zip(problem.gains, problem.probabilities or (), strict=True)
    finals = [(symbolic(problem.wealth + gain) - p, symbolic(chance)) for gain, chance in outcomes if chance]
    benefit = sympy.Add(*(chance * u.xreplace({w: final}) for final, chance in finals)) - keeping
    estimate = _bisected(benefit, min(problem.gains), max(problem.gains))
    wealths = [real(final.xreplace({p: symbolic(estimate)})) for final, _ in finals]
    require_increasing(u, sorted({*wealths, real(problem.wealth)}))
    method: Literal["expanding", "fractions", "logarithms"] = "expanding" if u.is_polynomial(w) else "fractions"
    if [chance for _, chance in finals] == [sympy.S.Half] * 2 and (w * u.diff(w)).is_number:
        method, benefit = "logarithms", finals[0][0] * finals[1][0] - symbolic(problem.wealth) ** 2
    polynomial = benefit.as_numer_denom()[0].as_poly(p) if benefit.is_rational_function(p) else None
    if polynomial is not None and polynomial.degree() in (1, 2) and polynomial.domain in (sympy.ZZ, sympy.QQ):
        roots = keyed(polynomial.real_roots())
        price = min(roots, key=lambda root: abs(approximation(root) - estimate))
        return Bid(keyed(keeping), method, price, tuple(keyed(polynomial.monic().all_coeffs())), tuple(roots))
    if (u.diff(w, 2) / u.diff(w)).is_number:
        return Bid(keyed(keeping), "exponential", equivalent)
    return Bid(keyed(keeping), "bisection", estimate)


def _bisected(benefit: Expr, low: Fraction, high: Fraction) -> Fraction:
    """The price at which the benefit of buying falls to 0, to eight places. Where it is undefined, nobody buys."""
    f = graph(benefit)
    while (high - low) * 10**12 > 1:
        middle = (low + high) / 2
        value = f(real(middle))
        low, high = (middle, high) if value is not None and value > 0 else (low, middle)
    if f(real(high)) is None:
        raise InputError("the buyer would pay so much that the utility of the worst outcome is undefined", key="buyer")
    return round(high, 8)


def _st_petersburg(problem: Gamble) -> tuple[Series, Inversion | None]:
    wealths = [problem.wealth + 2**n for n in range(1, 41)]
    utility_of(problem, wealths[0])
    require_increasing(problem.u, [*map(real, wealths)])
    series = _series(problem.u.xreplace({w: w + symbolic(problem.wealth)}))
    if series.expected == INF:
        return series, None
    return series, inverted(problem.u, sympy.S.One * series.expected, wealths[0], wealths[-1])


def _series(f: Expr) -> Series:
    """The sum of f(2ⁿ)/2ⁿ."""
    term, rest = f.as_independent(w, as_Add=True)
    factor, core = rest.as_independent(w, as_Add=False)
    if core.func is sympy.log and not (core.args[0] / w).has(w):
        step, start = factor * sympy.log(2), f.xreplace({w: 1})
        return Series("arithmetic", (step, start), keyed(2 * step + start))
    base, power = core.as_base_exp()
    if base == w and power.is_Rational and power < 1:
        ratio = 2 ** (power - 1)
        summed = sympy.radsimp(ratio / (1 - ratio)).expand()
        if summed.is_Mul:  # a cube root stays in the denominator, and leaves a factor to cancel
            summed = sympy.factor_terms(summed, clear=False)
        return Series("geometric", (factor, term, ratio), keyed(summed * factor + term))
    # The constant stays outside the sum, or it would swamp terms such as exp(−1000).
    terms = petersburg_terms(rest)
    if mp.isfinite(total := mp.fsum(terms)) and abs(terms[-1] / total) < mp.mpf(10) ** -55:
        return Series("numerical", (), PetersburgSum(sympy.Lambda(w, rest)) + term)
    if sympy.limit(f / w, w, sympy.oo).is_extended_positive:
        return Series("divergent", (), INF)
    raise InputError("the series for the expected utility converges too slowly to be summed, if at all", key="utility")
