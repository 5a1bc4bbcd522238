"""The joint table with its margins, and the regression line among the outcomes."""

from fractions import Fraction
from itertools import product
from math import sqrt

from orsheets.document.calculation import (
    Calculation,
    NumberStyle,
    style_for,
)
from orsheets.document.plot import Plot
from orsheets.document.tables import table
from orsheets.document.tree import Figure, Math, Table
from orsheets.topics.probability.covariance.model import Joint, Marginal, Working


def joint_style(problem: Joint) -> NumberStyle:
    return style_for(p for _, _, p in problem.outcomes)


def joint_table(problem: Joint, working: Working | None = None) -> Table:
    """With the margins, given the working."""
    n, value = joint_style(problem), style_for(problem.x + problem.y)
    if problem.joint is None:
        return table([[Math("X"), *map(value, problem.x)], [Math("Y"), *map(value, problem.y)]], head=0, row_rules=[1])
    rows: list[list[Math | str | None]] = [[None, *(Math(f"Y = {value(y).tex}") for y in problem.y)]]
    rows += [[Math(f"X = {value(x).tex}"), *map(n, row)] for x, row in zip(problem.x, problem.joint, strict=True)]
    if working is None:
        return table(rows)
    margin: list[Math | str] = ["Total", *map(n, working.x.probabilities)]
    rows = [[*row, total] for row, total in zip(rows, margin, strict=True)]
    return table([*rows, ["Total", *map(n, working.y.probabilities), Math("1")]], row_rules=[-1], column_rules=[-1])


def moment_sum(problem: Joint, variable: str, marginal: Marginal, power: int) -> Calculation:
    """A table's values times their probabilities, or the average over the pairs."""
    n = joint_style(problem)
    if problem.joint:
        return n.total(n(value) ** power * p for value, p in zip(marginal.values, marginal.probabilities, strict=True))
    return n.total(n(value) ** power for value in (problem.x if variable == "X" else problem.y)) / len(problem.x)


def product_sum(problem: Joint) -> Calculation:
    n = joint_style(problem)
    return n.total(n(x) * y for x, y in zip(problem.x, problem.y, strict=True)) / len(problem.x)


def covariance_sum(problem: Joint, working: Working) -> Calculation:
    n = joint_style(problem)
    return n(working.product_mean) - n(working.x.mean) * working.y.mean


def deviation_sum(problem: Joint, working: Working) -> Calculation:
    """The sum over equally likely pairs in the definition of the covariance."""
    n, x_mean, y_mean = joint_style(problem), working.x.mean, working.y.mean
    return n.total((n(x) - x_mean) * (n(y) - y_mean) for x, y in zip(problem.x, problem.y, strict=True))


def intercept_sum(problem: Joint, working: Working, slope: Fraction) -> Calculation:
    n = joint_style(problem)
    return n(working.y.mean) - n(slope) * working.x.mean


def combined_variance(problem: Joint, working: Working, c: Fraction, d: Fraction) -> Calculation:
    """Var(cX + dY)."""
    n = joint_style(problem)
    return n(c) ** 2 * working.x.variance + n(d) ** 2 * working.y.variance + n.product([2, c, d, working.covariance])


def independence_products(problem: Joint, working: Working) -> list[Math]:
    pairs = dict.fromkeys(product(working.x.probabilities, working.y.probabilities))  # no product twice
    return [joint_style(problem).product(pair).worked() for pair in pairs]


def product_table(problem: Joint, working: Working) -> Table:
    n, value, terms = joint_style(problem), style_for(problem.x + problem.y), iter(working.terms)
    top = [None, *(Math(f"y = {value(y).tex}") for y in problem.y)]
    return table([top, *([Math(f"x = {value(x).tex}"), *(n(next(terms)) for _ in problem.y)] for x in problem.x)])


def _frame(low: Fraction, high: Fraction) -> tuple[Fraction, Fraction]:
    """Without negative values the axes stay at the edges, so that the line does not run through their numbers."""
    margin = (high - low) / 4
    return max(low - margin, Fraction(0)) if low >= 0 else low - margin, high + margin


def regression_plot(problem: Joint, working: Working) -> Figure:
    """A dot's area shows its probability."""
    masses: dict[tuple[Fraction, Fraction], Fraction] = {}
    for x, y, p in problem.outcomes:
        masses[x, y] = masses.get((x, y), Fraction(0)) + p
    spans = [(min(values), max(values)) for values in (problem.x, problem.y)]
    across, up = (_frame(low, high) for low, high in spans)
    plot = Plot(across, up, Math("x"), Math("y"), (220, 130))
    if working.regression:
        plot.line(-working.regression[1], 1, working.regression[0], stroke="bold")
    for place, p in masses.items():
        if p:
            plot.point(place, fill="dark", radius=4 * sqrt(p / max(masses.values())))
    return plot.figure()
