"""Whether a typed answer is right, and if not, whether it is a known mistake or follows from an earlier one."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice, product
from typing import Any, Literal

from orsheets.core import formula
from orsheets.core.errors import InputError
from orsheets.core.numbers import Infinity, approximation, decimal_places, is_symbolic, keyed
from orsheets.core.parts import Choice, Definite, Expression, Interval, Number, Part, Predicate, Set, Vector
from orsheets.sheets.typed_answers import Entry, Reading, plain_name, readings

_EXACT = Fraction(1, 10**40)
_MOST_PLACES = 17
# The serial numbers of dates in the years 2000 to 2049.
_DATE_SERIALS = range(36_526, 54_789)


@dataclass(frozen=True)
class Verdict:
    """value: the answer as it was read, in the form of `Part.value`.

    reason: why an unreadable answer could not be read.
    mistake: the name of the part's usual mistake that gives this wrong answer.
    follows: it is wrong, but right given the student's own earlier answers.
    near: it is wrong, but would be right with looser rounding.
    """

    outcome: Literal["right", "wrong", "blank", "unreadable"]
    value: Any = None
    reason: str = ""
    mistake: str | None = None
    follows: bool = False
    near: bool = False


def judge(part: Part, text: str, earlier: Mapping[str, Any] | None = None) -> Verdict:
    """`earlier` holds the student's values for the earlier parts of the same exercise, by id."""
    shape = part.definite
    if shape is None:
        raise ValueError(f"the part '{part.id}' is marked by a person")
    if text.strip() in ("", "-", "–"):
        return Verdict("blank")
    try:
        found = readings(text, shape)
        for reading in found:
            if _gives(reading, shape, part.value):
                return Verdict("right", part.value)
        for value in (value for reading in found for value in _exact_values(reading)):
            if _accepted(part, value):
                return Verdict("right", value)
        _refuse_doubtful(found, shape, part.value)
    except InputError as error:
        return Verdict("unreadable", reason=error.cause)
    mistakes = ((name, keyed(value)) for name, value in part.mistakes().items())
    mistake = next((name for name, value in mistakes if any(_gives(reading, shape, value) for reading in found)), None)
    following = tried(part.follows, earlier) if earlier else None
    follows = following is not None and any(_gives(reading, shape, following) for reading in found)
    near = isinstance(shape, Number | Vector | Interval) and any(
        _same(reading, part.value, loosely=True) for reading in found
    )
    return Verdict("wrong", next(_exact_values(found[0])), mistake=mistake, follows=follows, near=near)


def _gives(reading: Reading, shape: Definite, value: Any) -> bool:
    if reading is None or value is None or value == []:
        return reading is None and (value is None or value == [])
    match shape:
        case Choice():
            return bool(reading == value)
        case Expression():
            return _equal_formulae(reading, formula.parse(str(value), shape.variables), shape)
        case Set():
            return _same_set(reading, value) or _same_set((reading,), value)  # one tuple needs no braces
    return _same(reading, value, getattr(shape, "decimals", None))


def _same_set(items: tuple[Reading, ...], members: list[Any]) -> bool:
    typed_belong = all(any(_same(item, member) for member in members) for item in items)
    return typed_belong and all(any(_same(item, member) for item in items) for member in members)


def _same(reading: Reading, value: Any, places: int | None = None, loosely: bool = False) -> bool:
    if isinstance(value, list):
        if isinstance(reading, Entry):  # a short list inside a set, such as the route A-B-Z
            reading = next((way for way in _as_lists(reading) if len(way) == len(value)), ())
        pairs = zip(reading or (), value, strict=False)
        return len(reading or ()) == len(value) and all(_same(item, entry, places, loosely) for item, entry in pairs)
    if not isinstance(reading, Entry) or value is None:
        return False
    if isinstance(value, str):
        return plain_name(reading.text) == plain_name(value)
    return any(_rounds_to(value, typed, places, loosely) for typed in reading.numbers)


def _as_lists(item: Entry) -> list[Reading]:
    try:
        return readings(item.text, Vector(None))
    except InputError:
        return []


def _rounds_to(value: Any, typed: Fraction | Infinity, places: int | None, loosely: bool) -> bool:
    """Exact, or rounded to the places asked for, or else to at least two places and two significant figures."""
    if isinstance(value, Infinity) or isinstance(typed, Infinity):
        return bool(isinstance(value, Infinity) and value == typed)
    target = approximation(value, 60)
    error = abs(typed - target)
    if error <= _EXACT * abs(target) * is_symbolic(value):
        return True
    if loosely:
        return target.denominator > 1 and decimal_places(typed) is not None and error <= abs(target) / 50
    if places is not None:
        return error <= Fraction(1, 2 * 10**places)
    least = next((k for k in range(2, _MOST_PLACES) if abs(target) * 10**k >= 10), _MOST_PLACES)
    written = decimal_places(typed)
    if written is None:
        return False
    spreadsheet_digits = error <= abs(target) / 10**14
    return spreadsheet_digits or (bool(target) and error <= Fraction(1, 2 * 10 ** max(least, written)))


def _equal_formulae(typed: formula.Formula, wanted: formula.Formula, shape: Expression) -> bool:
    """Compared to 60 digits at points that no one would choose, wherever the right formula is real."""
    compared = 0
    for scale, shift in product((Fraction(1, 7), Fraction(13, 11), Fraction(97, 5), Fraction(-5, 3)), (1, 2, 3)):
        point = {name: scale * Fraction(101 + 37 * shift * (n + 1) ** 2, 103) for n, name in enumerate(shape.variables)}
        try:
            right = formula.evaluate(wanted, point)
        except InputError:
            continue
        if right.imag or (scale < 0 and compared):
            continue
        try:
            if abs(formula.evaluate(typed, point) - right) > (1 + abs(right)) / 10**40:
                return False
        except InputError:
            return False
        compared += 1
    return compared > 0


def _exact_values(reading: Reading) -> Iterator[Any]:
    """What was typed, and then the simple fractions that its decimals could be roundings of."""
    if isinstance(reading, tuple):
        yield from islice(product(*map(_exact_values, reading)), 256)
    elif not isinstance(reading, Entry):
        yield reading
    elif not reading.numbers:
        yield reading.text
    else:
        yield from reading.numbers
        typed = reading.numbers[0]
        if isinstance(typed, Fraction) and typed.denominator > 1 and decimal_places(typed):
            simple = (typed.limit_denominator(bound) for bound in (12, 60, 1000))
            yield from dict.fromkeys(f for f in simple if f != typed and _rounds_to(f, typed, None, False))


def _accepted(part: Part, value: Any) -> bool:
    if not isinstance(part.expected, Predicate) or value is None or part.value is None:
        return False
    return bool(tried(part.expected.accepts, _like(value, part.value)))


def _like(value: Any, example: Any) -> Any:
    """Names stay names, in the case that the example has, even if they look like numbers."""
    if isinstance(value, tuple) and isinstance(example, list) and example:
        return tuple(_like(item, example[min(index, len(example) - 1)]) for index, item in enumerate(value))
    if isinstance(example, str):
        name = str(value)
        return name.upper() if example.isupper() else plain_name(name) if example.islower() and name.isalnum() else name
    return value


def _refuse_doubtful(found: list[Reading], shape: Definite, value: Any) -> None:
    """What is more likely a slip of typing or of a spreadsheet than a wrong answer goes to a person."""
    first = found[0]
    if isinstance(shape, Number) and isinstance(value, Fraction) and value.denominator > 1 and 0 < value < 32 and first:
        if first.text.isdecimal() and int(first.text) in _DATE_SERIALS:
            raise InputError(f"'{first.text}' looks like a date: a spreadsheet has probably made it from a fraction")
    elif isinstance(shape, Vector | Set) and value and not any(isinstance(item, str | list) for item in value):
        for item in (item for item in first or () if isinstance(item, Entry) and not item.numbers):
            raise InputError(f"'{item.text[:40]}' is not a number")


def tried(rule: Callable[[Any], Any] | None, given: Any) -> Any:
    """What a part's rule makes of a student's values, or None if they are missing or make no sense.

    Rules are written for sensible numbers, and a student may give a name, an infinity or a negative variance.
    """
    try:
        result = keyed(rule(given)) if rule else None
    except (TypeError, ValueError, LookupError, ArithmeticError, AttributeError):
        return None
    return result if _is_real(result) else None


def _is_real(value: Any) -> bool:
    if isinstance(value, list):
        return all(map(_is_real, value))
    return not (is_symbolic(value) and value.is_number) or bool(value.is_extended_real)
