"""Integrals as a student writes them, and the density's graph."""

from typing import Any

from orsheets.core.numbers import Extended, Infinity
from orsheets.document.formulas import number, operand
from orsheets.document.plot import Plot
from orsheets.document.tree import Figure, Math
from orsheets.topics.probability.models.continuous import Chance, Continuous, Integral, Working, x
from orsheets.topics.probability.numeric import graph
from orsheets.topics.probability.views.writing import fraction_pen, pen_for


def end(value: Extended) -> Math:
    return pen_for([value])(value)


def support(problem: Continuous) -> Math:
    low, high = problem.interval
    if isinstance(low, Infinity):
        return Math(r"-\infty < x < \infty" if isinstance(high, Infinity) else rf"x \le {end(high).tex}")
    return Math(
        rf"x \ge {end(low).tex}" if isinstance(high, Infinity) else rf"{end(low).tex} \le x \le {end(high).tex}"
    )


def has_outside(problem: Continuous) -> bool:
    return not all(isinstance(value, Infinity) for value in problem.interval)


def rise(chance: Chance, problem: Continuous) -> Math:
    """F(b) − F(a), or F(∞) as 1 and F(−∞) as 0."""
    ends = chance.ends or problem.interval
    low, high = (str(int(value.sign > 0)) if isinstance(value, Infinity) else f"F({end(value).tex})" for value in ends)
    return Math(f"{high} - {low}")


def _limits(problem: Continuous) -> str:
    low, high = (end(value).tex for value in problem.interval)
    return rf"_{{{low}}}^{{\,{high}}}"


def _integrand(function: Any) -> str:
    return (
        rf"\left({number(function).tex}\right)"
        if function.is_Add or function.could_extract_minus_sign()
        else number(function).tex
    )


def definite_integral(function: Any, problem: Continuous) -> Math:
    return Math(rf"\int{_limits(problem)} {_integrand(function)} \, dx")


def by_parts(found: Integral) -> Math:
    uv, rest = found.by_parts or (0, x)
    sign, rest = ("-", -rest) if rest.could_extract_minus_sign() else ("+", rest)
    return Math(rf"\int {_integrand(found.integrand)} \, dx = {number(uv).tex} {sign} \int {_integrand(rest)} \, dx")


def evaluation(start: str, found: Integral, problem: Continuous) -> Math:
    """`start` (in LaTeX) = the integral = [F] = F(b) − F(a), on two lines."""
    pen = fraction_pen()
    integrand = found.integrand.expand() if found.integrand.is_polynomial(x) else found.integrand
    bracket = rf"\left[{number(found.antiderivative).tex}\right]{_limits(problem)}"
    ends = f"{pen(found.upper).tex} - {operand(pen(found.lower)).tex}"
    if found.value is not None:
        ends += (
            f" = {pen(found.value).tex}"
            if getattr(found.value, "free_symbols", ())
            else f" {pen.result(found.value).tex}"
        )
    lines = rf"{start} &= {definite_integral(integrand, problem).tex} = {bracket} \\ &= {ends}"
    return Math(rf"\begin{{aligned}} {lines}. \end{{aligned}}")


def exponential_rate(working: Working) -> Any:
    return working.density.xreplace({x: 0})


def density_plot(problem: Continuous, working: Working) -> Figure | None:
    """The first probability is shaded. An endless interval is cut where little is left."""
    f, cdf = graph(working.density), graph(working.cdf)
    start = next((float(value) for value in problem.interval if not isinstance(value, Infinity)), 0.0)

    def cut(value: Extended) -> float:
        if not isinstance(value, Infinity):
            return float(value)
        reaches = [start + value.sign * 1.3**power for power in range(-40, 80)]
        return next((at for at in reaches if abs((cdf(at) or 0) - (value.sign > 0)) < 0.02), reaches[-1])

    low, high = map(cut, problem.interval)

    def curve(left: float, right: float) -> list[tuple[float, float]]:
        points = [left + (right - left) * index / 60 for index in range(61)]
        return [(at, float(height)) for at in points if (height := f(at)) is not None]

    points = curve(low, high)
    top = max((height for _, height in points), default=0.0)
    if not (1e-6 < top < 1e6 and high - low > 1e-3 * max(abs(low), abs(high))):
        return None
    margin = (high - low) / 10
    left = 0.0 if 0 <= low <= high / 2 else low - margin
    plot = Plot((left, high + margin), (0, 1.15 * top), Math("x"), Math("f(x)"), (250, 110))
    if working.findings and (ends := working.findings[0].pieces[0].ends):
        a, b = max(low, float(ends[0])), min(high, float(ends[1]))
        plot.region([(a, 0), *curve(a, b), (b, 0)] if a < b else [])
    plot.curve(points, stroke="bold")
    for value, (at, height) in zip(problem.interval, (points[0], points[-1]), strict=True):
        if not isinstance(value, Infinity):
            plot.curve([(at, 0), (at, height)], stroke="dotted")
    return plot.figure()
