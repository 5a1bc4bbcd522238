"""The one-fund theorem: every efficient portfolio holds the risky assets in proportion to z."""

from fractions import Fraction

from orsheets.maths.numeric import require_short, square_root
from orsheets.topics.finance.capm.model import Market, Tangency, Working
from orsheets.topics.finance.shared.model.assets import Portfolio, Row
from orsheets.topics.finance.shared.solve.frontier import portfolio, stationary


def solve(problem: Market) -> Working:
    reduction = stationary(problem.in_excess(), (True,) * len(problem.means))
    u, z = reduction.columns
    minimum = _scaled(problem, u)
    if problem.rate < minimum.mean:
        return Working(reduction, minimum, _tangency(problem, z), None)
    return Working(reduction, minimum, None, None if problem.fallback_rate is None else solve(problem.at_fallback()))


def _scaled(problem: Market, direction: Row) -> Portfolio:
    found = portfolio(problem, tuple(entry / sum(direction) for entry in direction))
    require_short(found.variance, "a variance")
    return found


def _tangency(problem: Market, z: Row) -> Tangency:
    fund, rate = _scaled(problem, z), problem.rate
    premium = fund.mean - rate
    betas = tuple((mean - rate) / premium for mean in problem.means)
    required = tuple(rate + beta * premium for beta in problem.trial_betas)
    share = None if problem.t is None else problem.t * sum(z, Fraction(0)) / problem.factor
    if problem.target is not None:
        share = (problem.target - rate) / premium
    chosen = None
    if share is not None:
        weights = *(share * weight for weight in fund.weights), 1 - share
        chosen = Portfolio(weights, rate + share * premium, share**2 * fund.variance)
    return Tangency(fund, premium, square_root(premium**2 / fund.variance), betas, required, share, chosen)
