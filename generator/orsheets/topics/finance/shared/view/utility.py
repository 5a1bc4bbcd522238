"""Tables of outcomes, and the risk premium on the utility's graph."""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil
from typing import Any, NamedTuple

from orsheets.core.numbers import dot, is_symbolic, keyed, magnitude
from orsheets.document.calculation import Calculation, NumberStyle, style_for
from orsheets.document.plot import Plot
from orsheets.document.tables import table
from orsheets.document.tree import Figure, Math, Table
from orsheets.maths.numeric import close, graph, mp, real
from orsheets.topics.finance.shared.model.utility import Equation, Inversion, Investor, Lottery, w

MOST_PLACES = 11  # a calculator shows no more
n = NumberStyle("decimal")


class Precision(NamedTuple):
    """The decimal places of amounts of money, and of utilities in the working."""

    money: int
    utility: int

    @property
    def expected(self) -> int:
        """The places asked for in an expected utility."""
        return self.utility - 2

    @property
    def transformed(self) -> int:
        """One fewer, since the factor magnifies its rounding."""
        return self.utility - 3


def money_places(problem: Investor, *amounts: Any) -> int:
    """Whole numbers suit large amounts, and small ones need more than cents."""
    sizes = [abs(real(value)) for value in amounts if value is not None]
    return 4 if max(sizes) < 1 else 0 if min(sizes) >= 100 and problem.wealth >= 5000 else 2


def precision_for(
    problem: Investor, inversion: Inversion | None, money: int, pairs: Sequence[tuple[Any, Any]]
) -> Precision:
    """Utilities get enough places to give the sure wealth, and to tell apart the `pairs` that are compared."""
    slope = inversion and graph(problem.u.diff(w))(real(inversion.wealth))
    needed = money + ceil(float(mp.log10(3 / abs(slope)))) if slope else 0
    return Precision(money, telling_apart(min(max(6, needed), MOST_PLACES), pairs))


def telling_apart(places: int, pairs: Sequence[tuple[Any, Any]]) -> int:
    gaps = [abs(real(a) - real(b)) for a, b in pairs if not close(a, b)]
    while places < MOST_PLACES and any(gap * 10**places < 2 for gap in gaps):
        places += 1
    return places


def about(value: Any, places: int = 6) -> Calculation:
    """A number inside a calculation: rounded if it is irrational, too long to read, or money (at most two places)."""
    number = keyed(value)
    unwieldy = (
        isinstance(number, Fraction) and (places <= 2 or number.denominator >= 1000) and 10**6 % number.denominator
    )
    return NumberStyle("decimal", places if is_symbolic(number) or unwieldy or n.rounds(value) else None)(value)


def amount(value: Any, places: int = 2, by: Calculation | None = None) -> Math:
    """`= 12` or `≈ 12.35`."""
    return about(value, places).style.equals(value, places, by)


def sum_of_money(value: Any, places: int) -> Math:
    """A final answer, without the fraction that the working gave."""
    exact = amount(value, places)
    return Math(rf"\approx {NumberStyle('decimal', places)(value).tex}") if "frac" in exact.tex else exact


def exactly(value: Any, places: int, closed_form: bool = False) -> Math:
    """`= 1/3`, or `= 2 ln 2` if a `closed_form` is wanted. Only a value that is not written exactly gets a decimal."""
    written = n(value) if closed_form else about(value, places)
    return Math(f"= {written.tex}") if written.exact else amount(value, places)


def difference(left: Any, right: Any, places: int) -> Calculation:
    return about(left, places) - about(right, places)


def weighted(problem: Investor, values: Sequence[Any], places: int = 6) -> Calculation:
    probabilities = problem.probabilities or ()
    return style_for(probabilities).weighted(probabilities, (about(value, places) for value in values))


def outcome_table(
    problem: Investor, heading: str, amounts: Sequence[Fraction], risk: Lottery | None = None, places: int = 6
) -> Table:
    probabilities = problem.probabilities or ()
    rows: list[list[Any]] = [
        [heading, *map(n, amounts)],
        ["Probability", *map(style_for(probabilities), probabilities)],
    ]
    if risk:
        rows += [
            ["Final wealth", *map(n, risk.wealths)],
            ["Utility", *(about(utility, places) for utility in risk.utilities)],
        ]
    return table(rows)


def equation(found: Equation, inversion: Inversion, places: Precision) -> Math:
    """In a derived equation, such as 1/w ≈ 0.0000207838, leading zeros use up no places: w follows from it."""
    if found.left == w:
        return Math(f"w {amount(found.right, places.money).tex}")
    zeros = 0 if found.by == "given" else max(0, -1 - magnitude(found.right))
    right = exactly(found.right, min(places.utility + zeros, MOST_PLACES), closed_form=about(inversion.wealth).exact)
    return Math(f"{n(found.left).tex} {right.tex}")


def undoing_power(found: Equation) -> Any:
    """The power to which both sides of an equation are raised next."""
    return keyed(1 / found.left.exp)


def takes_negative_root(before: Equation, after: Equation) -> bool:
    return bool(real(after.right) < 0 < real(before.right))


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
    if len(points) == 2 and not problem.u.diff(w).is_number:
        plot.curve(points, stroke="dashed")
    for point in points:
        plot.point(point, fill="white", radius=3.6)  # large enough to show from behind C
    level, sure = float(real(risk.expected)), float(real(inversion.wealth))
    mean = float(dot(risk.wealths, problem.probabilities or ()))
    plot.curve([(sure, level), (mean, level)], stroke="bold")
    for at in (sure, mean):
        plot.curve([(at, floor), (at, level)], stroke="dotted")
    if sure == mean:
        plot.point((sure, level), Math("C = M"))
    else:
        plot.point((sure, level), Math("C"))
        plot.point((mean, level), Math("M"))
    return plot.figure()
