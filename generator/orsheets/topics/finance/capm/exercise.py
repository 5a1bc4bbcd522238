"""finance.capm: the tangency portfolio, and the capital and security market lines."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from orsheets.core import asking
from orsheets.core.exercise import Exercise
from orsheets.core.numbers import dot
from orsheets.core.parts import Number, Part, Task
from orsheets.document.calculation import has_long_fraction, style_for
from orsheets.topics.finance.capm import view
from orsheets.topics.finance.capm.check import check
from orsheets.topics.finance.capm.draw import CASES, RULES, draw
from orsheets.topics.finance.capm.model import Market, Working
from orsheets.topics.finance.capm.solve import solve
from orsheets.topics.finance.shared.draw.portfolios import PortfolioOptions
from orsheets.topics.finance.shared.parts import weights
from orsheets.topics.finance.shared.view import portfolios


def answer(problem: Market, working: Working) -> dict[str, Any]:
    z = tuple(entry / problem.factor for entry in working.z)
    result: dict[str, Any] = {"minimum_variance": working.minimum.answer, "z": z, "tangency": None}
    if found := working.tangency:
        result |= {"tangency": found.portfolio.answer, "sharpe": found.sharpe, "betas": found.betas}
        result |= {"required": found.required} | ({"portfolio": found.chosen.answer} if found.chosen else {})
    if working.fallback:
        result["fallback"] = answer(problem.at_fallback(), working.fallback)
    return asking.with_rounded(result, problem.decimals)


def _numbered(stem: str, count: int) -> list[str]:
    return [f"{stem}{number}" for number in range(1, count + 1)]


def parts(problem: Market, working: Working) -> list[Part]:
    found, size, rate = working.final.tangency, len(problem.means), problem.rate
    places = problem.sharpe_places

    def unscaled() -> dict[str, Any]:
        return {"unscaled": working.z} if sum(working.z) != 1 else {}

    def over_variance() -> dict[str, Any]:
        return {"variance": asking.to_places(found.premium / found.portfolio.variance, places).value} if found else {}

    def their_premium(earlier: Mapping[str, Any]) -> Any:
        return dot(earlier["tangency"], problem.means) - rate

    def their_betas(earlier: Mapping[str, Any]) -> list[Any]:
        return [(mean - rate) / their_premium(earlier) for mean in problem.means]

    def their_means(earlier: Mapping[str, Any]) -> list[Any]:
        return [rate + beta * their_premium(earlier) for beta in problem.trial_betas]

    fund = asking.vector(working.tangency.portfolio.weights if working.tangency else None, _numbered("x", size))
    sharpe = asking.to_places(found.sharpe, places) if found else Number(None, places)
    result = [
        Part("minimum", 3, weights(working.minimum)),
        Part("tangency", 3, fund, mistakes=unscaled, or_none=True),
        Part("sharpe", 2, sharpe, mistakes=over_variance, or_none=True),
    ]
    if problem.target is not None or problem.t is not None:
        held = found.chosen.weights if found and found.chosen else None
        mixture = asking.vector(held, [*_numbered("x", size), "riskless"])
        nouns = dict(zip(_numbered("asset ", size), _numbered("x", size), strict=True))
        result.append(Part("portfolio", 2, mixture, or_none=True, nouns=nouns))
    betas = asking.vector(found.betas if found else None, _numbered("beta", size))
    result.append(Part("betas", 2, betas, follows=their_betas, or_none=True))
    if problem.trial_betas:
        means = asking.vector(found.required if found else None, _numbered("mean", len(problem.trial_betas)))
        means = replace(means, unit="%")
        result.append(Part("required", 1, means, follows=their_means, aside=True, or_none=True))
    return [*result, Part("sketch", 2, aside=True)]


EXERCISE = Exercise(
    id="finance.capm",
    title="The capital asset pricing model",
    since=2,
    courses=("sydney", "general"),
    problem=Market,
    options=PortfolioOptions,
    draw=draw,
    solve=solve,
    check=check,
    answer=answer,
    parts=parts,
    brief=(
        Task("funds", asks=("minimum", "tangency")),
        Task("capital", asks=("sharpe",), optional=("portfolio",)),
        Task("security", asks=("betas",), optional=("required", "sketch")),
    ),
    given=asking.rounding(parts),
    cases=CASES,
    rules=RULES,
    steps=lambda working: len(working.z),
    step_ranges={"easy": (2, 2), "medium": (3, 3), "hard": (3, 3)},
    views=(view, portfolios, style_for, has_long_fraction),
    stories=("assets",),
    told=True,
)
