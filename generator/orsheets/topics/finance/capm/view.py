"""The substitutions, and the two market lines."""

from dataclasses import replace
from typing import Any

from orsheets.document.calculation import Binding, Calculation, NumberStyle
from orsheets.document.plot import Plot
from orsheets.document.tree import Figure, Math
from orsheets.topics.finance.capm.model import Market, Tangency, Working
from orsheets.topics.finance.shared.view.bullet import Plane, floats, reach
from orsheets.topics.finance.shared.view.portfolios import weight_style

n = NumberStyle("decimal")


def typed(value: Any) -> Calculation:
    return n(value)


def decimal_style() -> NumberStyle:
    return n


def sums(problem: Market, found: Tangency) -> dict[str, Any]:
    """Each formula of the solution that this problem needs, with its numbers put in."""
    rate, premium = n(problem.rate), n(found.premium)
    return {
        "premium": n(found.portfolio.mean) - rate,
        "betas": [(n(mean) - rate) / premium for mean in problem.means],
        "required": [rate + n(beta) * premium for beta in problem.trial_betas],
        "share": None if problem.target is None else (n(problem.target) - rate) / premium,
    }


def sharpe_ratio(problem: Market, found: Tangency) -> Math:
    variance = n(found.portfolio.variance)
    sd = replace(variance, tex=rf"\sqrt{{{variance.tex}}}", value=found.portfolio.sd, binding=Binding.ATOM)
    return NumberStyle("decimal", problem.sharpe_places).equals(
        found.sharpe, problem.sharpe_places, n(found.premium) / sd
    )


def sum_of_z(problem: Market, working: Working) -> Calculation:
    return weight_style()(working.reduction.totals[0]) * (n(working.minimum.mean) - n(problem.rate))


def excess_means(problem: Market) -> Math:
    return n.vector(problem.in_excess().means)


def change_of_rate(problem: Market) -> Calculation:
    """What the fallback rate adds to every excess mean."""
    return n(problem.rate) - n(problem.fallback_rate)


def changed_z(problem: Market, working: Working) -> Math:
    u, z, new = (weight_style().vector(row).tex for row in (*working.reduction.columns, working.final.z))
    change = change_of_rate(problem).value
    multiple = "" if change == 1 else n(change).tex
    return Math(f"{z} + {multiple} {u} = {new}")


def tolerated_share(problem: Market, working: Working) -> Calculation:
    multiple = n(problem.t) if problem.factor == 1 else n(problem.t) / problem.factor
    return multiple * weight_style()(sum(working.z))


def capital_market_plot(problem: Market, working: Working) -> Figure:
    plane, found, rate = Plane(problem), working.tangency, float(problem.rate)
    marked = {"M": plane.place(floats(working.minimum)), "F": (0.0, rate)}
    if found:
        marked["T"] = plane.place(floats(found.portfolio))
    if found and found.chosen:
        marked["P"] = float(found.chosen.sd), float(found.chosen.mean)
    sds, means = zip(*marked.values(), *map(plane.place, plane.assets), strict=True)
    margin = (max(means) - min(means)) / 5
    ends = min(means) - margin, max(means) + margin
    plot = Plot((0, 1.2 * max(sds)), ends, Math(r"\sigma"), Math(r"\mu"), (260, 160))
    start, slopes = floats(working.minimum), [float(weight.slope) for weight in working.reduction.weights]
    for side in (1, -1) if any(slopes) else ():
        arc = plane.arc(start, reach(plane, plot, start, [side * slope for slope in slopes]))
        plot.curve(arc, stroke="plain" if side > 0 else "dashed")
    if found:
        plot.curve([(0, rate), (plot.x[1], rate + float(found.sharpe) * plot.x[1])], stroke="bold")
    for number, asset in enumerate(plane.assets, 1):
        plot.point(plane.place(asset), number, "white")
    for letter, place in marked.items():
        plot.point(place, Math(letter))
    return plot.figure()


def security_market_plot(problem: Market, found: Tangency) -> Figure:
    betas = [0.0, 1.0, *map(float, (*found.betas, *problem.trial_betas))]
    margin = (max(betas) - min(betas)) / 8
    across = min(betas) and min(betas) - margin, max(betas) + margin
    low, high = (float(problem.rate) + beta * float(found.premium) for beta in across)
    plot = Plot(across, (min(low, 0), high), Math(r"\beta"), Math(r"\mu"), (260, 130))
    plot.curve([(across[0], low), (across[1], high)], stroke="bold")
    for number, place in enumerate(zip(found.betas, problem.means, strict=True), 1):
        plot.point(place, number, "white")
    plot.point((0, problem.rate), Math("F"))
    plot.point((1, found.portfolio.mean), Math("T"))
    return plot.figure()
