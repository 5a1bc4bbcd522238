"""Tables of outcomes, and the risk premium on the utility's graph."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import sympy

from orsheets.core.numbers import dot, is_symbolic, keyed
from orsheets.document import formulas
from orsheets.document.plot import Plot
from orsheets.document.tables import table
from orsheets.document.tree import Figure, Math, Table
from orsheets.topics.finance.models.utility import Equation, Inversion, Investor, Lottery, w
from orsheets.topics.probability.numeric import graph, real
from orsheets.topics.probability.views.writing import Pen, is_short, pen_for, rough


def money_places(problem: Investor, *amounts: Any) -> int:
    """As many as a utility worked to six places can support."""
    size = max((abs(real(value)) for value in amounts if value is not None), default=1)
    return 4 if size < 1 else 0 if size >= 100 and problem.wealth >= 5000 else 2


def amount(value: Any, places: int = 2) -> Math:
    """`= 12` or `≈ 12.35`."""
    value = keyed(value)
    if is_symbolic(value) or not is_short(value):
        return Math(rf"\approx {rough(value, places).tex}")
    return Pen().result(value, places)


def about(value: Any, places: int = 6) -> Math:
    """A number inside a calculation: a decimal if it is irrational."""
    return rough(value, places) if is_symbolic(keyed(value)) else Pen()(value)


def sign_for(values: Sequence[Any]) -> Math:
    return Math("=" if all(is_short(value) and not is_symbolic(keyed(value)) for value in values) else r"\approx")


def outcome_table(problem: Investor, heading: str, amounts: Sequence[Fraction], risk: Lottery | None = None) -> Table:
    probabilities = problem.probabilities or ()
    rows: list[list[Any]] = [
        [heading, *map(Pen(), amounts)],
        ["Probability", *map(pen_for(probabilities), probabilities)],
    ]
    if risk:
        rows += [["Final wealth", *map(Pen(), risk.wealths)], ["Utility", *map(about, risk.utilities)]]
    return table(rows)


def weighted(problem: Investor, values: Sequence[Any]) -> Math:
    probabilities = problem.probabilities or ()
    return pen_for(probabilities).products(probabilities, map(about, values))


def equation(found: Equation, places: int) -> Math:
    return Math(f"{formulas.tex(found.left)} {amount(found.right, places if found.left == w else 6).tex}")


def quadratic_form(found: Equation) -> Math:
    """w² + bw + c = 0."""
    _, b, c = sympy.Poly(found.left - found.right, w).monic().all_coeffs()
    return Math(f"{formulas.linear([1, b], [Math('w^2'), Math('w')], c, style=about).tex} {sign_for([b, c]).tex} 0")


def quadratic_roots(found: Equation) -> Math:
    """The quadratic formula, with the middle coefficient halved."""
    _, b, c = sympy.Poly(found.left - found.right, w).monic().all_coeffs()
    return Math(rf"w {sign_for([b, c]).tex} {about(-b / 2).tex} \pm \sqrt{{{about(b**2 / 4 - c).tex}}}")


def premium_plot(problem: Investor, risk: Lottery, inversion: Inversion) -> Figure | None:
    """The curve, the chord between two outcomes, and the gap from the sure wealth to the mean wealth."""
    f, low, high = graph(problem.u), float(min(risk.wealths)), float(max(risk.wealths))
    heights = [float(real(utility)) for utility in risk.utilities]
    bottom, top = min(heights), max(heights)
    spans = ((low, high), (bottom, top))
    if not all(1e-4 * max(abs(a), abs(b), 1e-2) < b - a < 1e12 for a, b in spans):
        return None
    across, up = (high - low) / 10, (top - bottom) / 6
    # Each axis stays at the edge of the frame, clear of the curve.
    left, floor = (0 if 0 <= start <= margin else start - margin for start, margin in ((low, across), (bottom, up)))
    plot = Plot((left, high + across), (floor, top + up / 2), Math("w"), Math("u(w)"), (270, 150))
    plot.function(lambda at: None if (height := f(at)) is None else float(height))
    points = list(zip(risk.wealths, heights, strict=True))
    if len(points) == 2:
        plot.curve(points, stroke="dashed")
    for point in points:
        plot.point(point, fill="white")
    level, sure = float(real(risk.expected)), float(real(inversion.wealth))
    mean = float(dot(risk.wealths, problem.probabilities or ()))
    plot.curve([(sure, level), (mean, level)], stroke="bold")
    for at in (sure, mean):
        plot.curve([(at, floor), (at, level)], stroke="dotted")
    plot.point((sure, level), Math("C"))
    plot.point((mean, level), Math("M"))
    return plot.figure()
