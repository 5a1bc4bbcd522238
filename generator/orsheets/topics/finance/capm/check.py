"""Each result is verified from its covariances with the assets, which is how the theory defines it."""

from orsheets.core.errors import require
from orsheets.core.numbers import dot
from orsheets.topics.finance.capm.model import Market, Tangency, Working
from orsheets.topics.finance.shared.check.portfolios import check_portfolio, check_stationary, variance_of


def check(problem: Market, working: Working) -> None:
    excess, minimum = problem.in_excess(), working.minimum
    check_stationary(excess, working.reduction)
    rows = zip(problem.matrix, problem.means, strict=True)
    solved = all(dot(row, working.z) == problem.factor * (mean - problem.rate) for row, mean in rows)
    require(solved, "Kz is the excess means")
    check_portfolio(problem, minimum)
    level = all(dot(row, minimum.weights) == minimum.variance for row in problem.matrix)
    require(level, "every asset has the same covariance with the minimum variance portfolio")
    require((working.tangency is not None) == (sum(working.z) > 0), "there is a tangency if z has a positive sum")
    if working.tangency:
        _check_lines(problem, working.tangency)
        _check_chosen(problem, working.tangency)
    needed = working.tangency is None and problem.fallback_rate is not None
    require((working.fallback is not None) == needed, "the fallback rate is used if there is no tangency")
    if working.fallback:
        check(problem.at_fallback(), working.fallback)


def _check_lines(problem: Market, found: Tangency) -> None:
    fund, rate = found.portfolio, problem.rate
    check_portfolio(problem, fund)
    require(found.premium == fund.mean - rate > 0, "the premium is right")
    require(found.sharpe > 0 and found.sharpe**2 * fund.variance == found.premium**2, "the Sharpe ratio is right")
    betas = tuple(dot(row, fund.weights) / fund.variance for row in problem.matrix)
    require(found.betas == betas, "a beta is a covariance over the tangency portfolio's variance")
    on_line = tuple((1 - beta) * rate + beta * fund.mean for beta in (*betas, *problem.trial_betas))
    require(on_line == (*problem.means, *found.required), "every mean lies on the security market line")


def _check_chosen(problem: Market, found: Tangency) -> None:
    chosen = found.chosen
    require((chosen is None) == (problem.t is None and problem.target is None), "a portfolio is chosen if asked for")
    if chosen is None or found.share is None:
        return
    risky = chosen.weights[:-1]
    require(sum(chosen.weights) == 1, "the weights sum to 1")
    require(risky == tuple(found.share * x for x in found.portfolio.weights), "it holds that share of the fund")
    require(chosen.mean == dot(chosen.weights, (*problem.means, problem.rate)), "its mean is right")
    require(chosen.variance == variance_of(problem, risky), "its variance is right")
    if problem.t is None:
        require(chosen.mean == problem.target, "it has the target mean")
    else:
        rows = zip(problem.matrix, problem.means, strict=True)
        require(all(dot(row, risky) == problem.t * (mean - problem.rate) for row, mean in rows), "it is stationary")
