"""Values and sums in the styles of `document/calculation.py`."""

from collections.abc import Iterable, Mapping
from fractions import Fraction

from orsheets.core.numbers import decimal_places
from orsheets.document.calculation import ROUGH_PLACES, Calculation, NumberStyle, equalities, relation, style_for
from orsheets.document.tree import Math

NUMBER = NumberStyle("decimal")


def working_style(values: Iterable[Fraction], decimals: int | None = None) -> NumberStyle:
    """Long numbers are worked to a few places, or to those of the answer if it has more than two."""
    return style_for(values, decimals if decimals and decimals >= 3 else ROUGH_PLACES)


def answer_style(values: Iterable[Fraction], places: int | None) -> NumberStyle:
    return working_style(values) if places is None else NumberStyle(places=places)


def sign_for(values: Iterable[Fraction], style: NumberStyle) -> Math:
    """= or ≈, before a list of values."""
    return relation(list(map(style, values)))


def comes_to(*steps: Calculation) -> Math:
    """What follows a symbol: `= 1 + 3 = 4`, with ≈ beside whatever is rounded."""
    return Math(f"{relation(steps[:1]).tex} {equalities(*steps).tex}")


def _is_long(value: Fraction) -> bool:
    """Too long for the working to show exactly."""
    digits = decimal_places(value)
    return value.denominator > 100 if digits is None else digits > ROUGH_PLACES


def stated(
    value: Fraction, places: int | None = None, by: Calculation | None = None, among: Iterable[Fraction] = ()
) -> Math:
    """A result, after the calculation `by`: `= 4.15`, `= 2080/73 ≈ 28.49`, or `≈ 28.49` if the exact value is long.

    A value found `among` long ones came from rounded working, so it is not given as a fraction.
    """
    if places is None:
        return NUMBER.equals(value, by=by)
    is_long = _is_long(value) or (decimal_places(value) is None and any(map(_is_long, among)))
    exact = [] if is_long or NUMBER.rounds(value) else [NUMBER(value)]
    return comes_to(*([by] if by else []), *exact, NumberStyle(places=places)(value))


def as_stated(value: Fraction) -> Calculation:
    """A value to calculate with, as `stated` gave it."""
    return NumberStyle(places=ROUGH_PLACES)(value) if NUMBER.rounds(value) else NUMBER(value)


def weighted(
    chances: Mapping[str, Fraction], values: Mapping[str, Fraction], style: NumberStyle = NUMBER
) -> Calculation:
    """0.5 × 2 + 0.5 × (−3). The probabilities are data, so they are not written in the values' style."""
    return NUMBER.total(NUMBER(p) * style(values[key]) for key, p in chances.items())


def discounted(reward: Calculation | None, discount: Fraction, future: Calculation) -> Calculation:
    """R + α × ΣpV, without a factor of 1."""
    future = future if discount == 1 else NUMBER(discount) * future
    return future if reward is None else reward + future
