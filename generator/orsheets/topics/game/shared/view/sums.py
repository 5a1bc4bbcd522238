"""Expected payoffs and their equations, written out as a student would."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from orsheets.document.calculation import Calculation, NumberStyle, equalities
from orsheets.document.formulas import decimal, linear, tex
from orsheets.document.linear_text import extent
from orsheets.document.tree import Display, Math
from orsheets.topics.game.shared.model.game import Matrix, facing
from orsheets.topics.game.shared.model.lines import Crossing, Line
from orsheets.topics.game.shared.view.matrices import Side

FRACTIONS, DECIMALS = NumberStyle(), NumberStyle("decimal")
_LINE_EMS = 30
_SIMPLE_DENOMINATOR = 50


def weighted(weights: Iterable[Fraction], values: Iterable[Any]) -> Calculation:
    return FRACTIONS.weighted(weights, values)


def aligned(rows: Iterable[Sequence[Any]]) -> Display:
    """A line for each (label, expression, ..., result). A step is left out if it is a repeat or would not fit."""
    lines = []
    for label, *steps, result in rows:
        shown = [step for step in steps if extent((step,))[0] <= _LINE_EMS]
        lines.append(rf"{tex(label)}\colon \quad & {{{equalities(*shown, result).tex}}}")
    return Display(r"\begin{aligned} " + r" \\ ".join(lines) + r" \end{aligned}")


def expectations(side: Side, payoff: Matrix, strategy: Any, results: Any) -> Display:
    """What each of a player's moves pays against the opponent's strategy."""
    sums = [
        weighted(strategy, map(DECIMALS, entries)) for entries in facing(payoff, "A" if side.player == "A" else "B")
    ]
    return aligned(zip(side.moves(side.all), sums, results, strict=True))


def line_of(line: Line, p: Math) -> Math:
    """3p − 1, or 4 − 7p: a positive term goes first."""
    return linear([line.slope], [p], line.intercept, constant_first=line.slope < 0, style=decimal)


def mixture(first: Fraction, second: Fraction, p: Math) -> Math:
    """3p + 2(1 − p), where the bracket is dropped if it would stand alone."""
    rest = f"1 - {p.tex}"
    return Math(rest) if first == 0 and second == 1 else linear([first, second], [p, Math(f"({rest})")], style=decimal)


def line_sums(lines: Iterable[Line], side: Side, p: Math) -> Display:
    """Each line, from its two payoffs to its simplest form."""
    return aligned((side.move(line.move), mixture(line.at(1), line.at(0), p), line_of(line, p)) for line in lines)


def solving(crossing: Crossing, p: Math) -> Display:
    """3p − 1 = 2 − 2p ⟹ 5p = 3 ⟹ p = 3/5."""
    return implications(
        (line_of(crossing.first, p).tex, line_of(crossing.second, p).tex),
        (linear([crossing.coefficient], [p], style=decimal).tex, decimal(crossing.constant).tex),
        (p.tex, tex(crossing.p)),
    )


def implications(*equations: tuple[str, str]) -> Display:
    """Equations with the same two sides are one step, written in its last form."""
    steps = {frozenset(sides): " = ".join(sides) for sides in equations}
    return Display(r" \quad\Rightarrow\quad ".join(steps.values()))


def line_at(line: Line, p: Fraction) -> Calculation:
    return DECIMALS.substituted([line.slope], [FRACTIONS(p)], line.intercept)


def in_units(size: Fraction, scale: int) -> Math:
    """A story's table may count in thousands, but its answer counts whole people."""
    count = DECIMALS(size) if scale == 1 else FRACTIONS(size) * scale
    return equalities(count, NumberStyle(places=3 if scale == 1 else 0)(count.value))


def added(*terms: Fraction | int) -> Math:
    return DECIMALS.total(terms).worked()


def are_simple(*strategies: Iterable[Fraction]) -> bool:
    return all(p.denominator <= _SIMPLE_DENOMINATOR for strategy in strategies for p in strategy)
