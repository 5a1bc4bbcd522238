"""The sum in symbols, the steps through the table, and the shaded curve."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from orsheets.core.numbers import INF
from orsheets.document.calculation import Calculation, NumberStyle, equalities, rough
from orsheets.document.formulas import fixed, linear
from orsheets.document.normal_curve import normal_curve
from orsheets.document.tables import table
from orsheets.document.tree import Figure, Math, Table
from orsheets.topics.probability.normal.model import Chance, Normal, Quantile, Score, Term, Working, bounds
from orsheets.topics.probability.shared.model import Range

n = NumberStyle("decimal")
_LETTERS = "ABCDFGHJKLMN"  # E is the expectation


def amount(value: Any) -> Calculation:
    return n(value)


def complement(chance: Fraction) -> Calculation:
    return n(1) - chance


def letter(place: int) -> Math:
    return Math(_LETTERS[place])


def _copies(name: str, term: Term, alone: bool) -> Math:
    if term.copies == 1:
        return Math(name)
    names = [f"{name}_{{{number}}}" for number in (range(1, term.copies + 1) if term.copies < 4 else (1, term.copies))]
    added = (" + " if term.copies < 4 else r" + \cdots + ").join(names)
    return Math(added if alone else f"({added})")


def definition(problem: Normal) -> Math:
    """A₁ + ⋯ + A₄ − 2B."""
    names = [_copies(name, term, term.weight == 1) for name, term in zip(_LETTERS, problem.terms, strict=False)]
    return linear([term.weight for term in problem.terms], names, style=n)


def mean_sum(problem: Normal) -> Calculation:
    def size(term: Term) -> Calculation:
        product = n.product([*(factor for factor in (abs(term.weight), term.copies) if factor != 1), term.mean])
        return -product if term.weight < 0 else product

    return n.total(map(size, problem.terms))


def variance_sum(problem: Normal) -> Calculation:
    def size(term: Term) -> Calculation:
        factors = [n(term.weight) ** 2] * (term.weight != 1) + [n(term.copies)] * (term.copies != 1)
        return n.product([*factors, n(term.sd) ** 2])

    return n.total(map(size, problem.terms))


def standardised(working: Working, bound: Fraction, score: Score) -> Math:
    """`(51 − 50)/8 = 0.125 ≈ 0.12`."""
    by = (n(bound) - working.mean) / working.sd
    shown = equalities(by, n(score.raw)) if score.is_half_way else by
    if score.raw == score.z:
        return equalities(shown, n(score.z))
    return Math(rf"{shown.tex} \approx {fixed(score.z, 2).tex}")


def bounds_of(event: Range) -> list[Fraction]:
    return bounds(event)


def phi(z: Fraction) -> Math:
    return Math(rf"\Phi({fixed(z, 2).tex})")


def area(event: Range, chance: Chance) -> Math:
    """`Φ(1.25) − Φ(−0.75) = 0.8944 − 0.2266 = 0.6678`, for an event that is an interval."""
    ends = [(phi(score.z).tex, fixed(score.below, 4).tex) for score in reversed(chance.scores)]
    if not isinstance(event.high, Fraction):
        ends.insert(0, ("1", "1"))
    return equalities(*(Math(" - ".join(side)) for side in zip(*ends, strict=True)), fixed(chance.probability, 4))


def is_mirrored(event: Range, chance: Chance) -> bool:
    """Whether the area lies to the right of a negative z, so that the table gives it at once."""
    return isinstance(event.low, Fraction) and not isinstance(event.high, Fraction) and chance.scores[0].z < 0


def by_symmetry(score: Score) -> Math:
    entry, below = fixed(score.entry, 4).tex, fixed(score.below, 4).tex
    return Math(f"{phi(score.z).tex} = 1 - {phi(-score.z).tex} = 1 - {entry} = {below}")


def quantile_value(problem: Normal, working: Working, found: Quantile) -> Math:
    by = n(working.mean) + n(found.z) * working.sd
    if isinstance(found.value, Fraction):
        return n.equals(found.value, working.places(problem), by)
    return Math(rf"= {by.tex} \approx {rough(found.value, working.places(problem)).tex}")


def is_half_way(problem: Normal, working: Working, found: Quantile) -> bool:
    """Whether the value could be rounded either way."""
    places = working.places(problem)
    return isinstance(found.value, Fraction) and (found.value * 10**places).denominator == 2


def deviation(working: Working) -> Math:
    return n.equals(working.sd)


def in_prose(problem: Normal, working: Working, value: Any) -> Math:
    places = working.places(problem)
    if isinstance(value, Fraction) and value.denominator > 1 and (value * 10**places).denominator == 1:
        return fixed(value, places)  # 271.50, as the question asks
    return NumberStyle("decimal", places)(value)


def excerpt(rows: Mapping[Fraction, Sequence[Fraction]]) -> Table:
    head = [Math("z"), *(fixed(Fraction(column, 100), 2) for column in range(10))]
    return table([head, *([fixed(z, 1), *(fixed(entry, 4) for entry in row)] for z, row in rows.items())])


def chance_curve(working: Working, event: Range, chance: Chance) -> Figure:
    low = chance.scores[0].z if isinstance(event.low, Fraction) else event.low
    high = chance.scores[-1].z if isinstance(event.high, Fraction) else event.high
    marks = {score.z: n(bound) for score, bound in zip(chance.scores, bounds(event), strict=True)}
    return normal_curve([(low, high)], [*({Fraction(0): n(working.mean)} | marks).items()], Math("X"))


def quantile_curve(problem: Normal, working: Working, found: Quantile) -> Figure:
    marks = {Fraction(0): n(working.mean), found.z: in_prose(problem, working, found.value)}
    return normal_curve([(-INF, found.z)], [*marks.items()], Math("X"))
