"""Whether an answer is right, and if not, whether it is a known mistake or follows from an earlier one."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import islice, product
from typing import Any, Literal

from orsheets.answers import nouns
from orsheets.answers.gaps import TICKED, Form, form, gap_key
from orsheets.answers.matching import equal_formulae, is_near, rounds_to
from orsheets.answers.reading import MAX_LENGTH, Entry, Read, Reading, plain_name, read, read_gaps
from orsheets.answers.text import split
from orsheets.core.errors import InputError
from orsheets.core.numbers import Infinity, decimal_places, is_symbolic, keyed
from orsheets.core.parts import Choice, Definite, Expression, Interval, Number, Part, Predicate, Region, Set, Vector
from orsheets.maths import formula

# The serial numbers of dates in the years 2000 to 2049.
_DATE_SERIALS = range(36_526, 54_789)
_MOST_ANSWERS = 12
_MOST_CANDIDATES = 24


@dataclass(frozen=True)
class Verdict:
    """value: the answer as it was read, in the form of `Part.value`.

    reason: why an unreadable answer could not be read.
    mistake: the name of the part's usual mistake that gives this wrong answer.
    follows: it is wrong, but right given the student's own earlier answers.
    near: it is wrong, but would be right with looser rounding.
    entries: for each gap that was filled, by its key, whether it is right. A list's rows count from its first entry.
    credit: the share of the entries that are right, from 0 to 1. In a set, each wrong member cancels a right one.
    """

    outcome: Literal["right", "wrong", "blank", "unreadable"]
    value: Any = None
    reason: str = ""
    mistake: str | None = None
    follows: bool = False
    near: bool = False
    entries: Mapping[str, bool] = field(default_factory=dict)
    credit: Fraction = Fraction(0)


def judge(part: Part, text: str, earlier: Mapping[str, Any] | None = None) -> Verdict:
    """A free line of text. `earlier` holds the student's values for the earlier parts of the same exercise, by id."""
    shape = _shape(part)
    if text.strip() in ("", "-", "–"):
        return Verdict("blank")
    try:
        line = text if len(text) > MAX_LENGTH else nouns.with_labels(text, shape, part.nouns)
        return _verdict(part, read(line, shape), earlier)
    except InputError as error:
        return _all_right(part, text) or Verdict("unreadable", reason=error.cause)


def _all_right(part: Part, text: str) -> Verdict | None:
    """Where several answers are right, a line may give more than one."""
    if not isinstance(part.expected, Predicate) or len(text) > MAX_LENGTH:
        return None
    answers = split(text, ",? (?:or|and) ")
    verdicts = [judge(part, answer) for answer in answers] if 1 < len(answers) <= _MOST_ANSWERS else []
    return verdicts[0] if {verdict.outcome for verdict in verdicts} == {"right"} else None


def judge_gaps(part: Part, filled: Mapping[str, str], earlier: Mapping[str, Any] | None = None) -> Verdict:
    """What was typed or chosen in each gap of `form(part)`, by its key. `{NONE: NONE}` chooses "none"."""
    try:
        found = read_gaps(filled, form(part), _shape(part))
        return _verdict(part, found, earlier) if found else Verdict("blank")
    except InputError as error:
        return Verdict("unreadable", reason=error.cause)


def _shape(part: Part) -> Definite:
    if part.definite is None:
        raise ValueError(f"the part '{part.id}' is marked by a person")
    return part.definite


def _verdict(part: Part, said: Read, earlier: Mapping[str, Any] | None) -> Verdict:
    shape, gaps, found = _shape(part), form(part), said.ways
    if isinstance(shape, Set) and shape.cut:  # a node's name may look like a number
        found = [reading and tuple(Entry(node.text) for node in reading) for reading in found]

    def gives(value: Any) -> bool:
        return any(_gives(reading, shape, value) for reading in found)

    def gives_route(reading: Reading) -> bool:
        return _gives(reading, shape, part.value) or _accepted(part, next(_exact_values(reading)))

    def right(reading: Reading, value: Any) -> Verdict:
        entries = dict.fromkeys(_entries(reading, shape, gaps, part.value)[1], True)
        if _is_contradicted(said, part, shape) or _has_wrong_dummy(said, shape, value):
            return Verdict("wrong", value, entries=entries, credit=Fraction(bool(entries), 2))
        return Verdict("right", value, entries=entries, credit=Fraction(1))

    for reading in found:
        if _gives(reading, shape, part.value):
            return right(reading, part.value)
    for reading in found:
        for value in _exact_values(reading):
            if _accepted(part, value):
                return right(reading, value)
    for value in _rounded_from(part, found[0]):
        if gives(keyed(value)) and _accepted(part, value):
            return right(found[0], keyed(value))
    if found[0] is None and none_may_be_zero(part):
        raise InputError("if the value is zero, write 0")
    if any(map(gives_route, _other_routes(found[0], shape, part.value))):
        raise InputError("give the whole sequence, from its start to its end")
    if isinstance(shape, Set) and shape.cut and _may_be_a_cut(found[0], shape.cut, part):
        raise InputError("give the nodes on the source's side of the cut, with the source itself")
    _refuse_doubtful(said, shape, part.value)
    mistake = next((name for name, value in part.mistakes().items() if gives(keyed(value))), None)
    following = tried(part.follows, earlier) if earlier else None
    near = isinstance(shape, Number | Vector | Interval) and any(_same(each, part.value, is_near) for each in found)
    credit, entries = max((_entries(each, shape, gaps, part.value) for each in found), key=lambda pair: pair[0])
    follows = following is not None and gives(following)
    return Verdict("wrong", next(_exact_values(found[0])), "", mistake, follows, near, entries, credit)


def _other_routes(reading: Reading, shape: Definite, route: Any) -> list[Reading]:
    """What a route may stand for, if it was typed backwards or without the ends that every route shares."""
    if not (isinstance(shape, Vector) and shape.route and isinstance(reading, tuple) and route):
        return []
    start, end = Entry(str(route[0])), Entry(str(route[-1]))
    return [reading[::-1], (start, *reading), (*reading, end), (start, *reading, end)]


def _may_be_a_cut(reading: Reading, ends: tuple[str, str], part: Part) -> bool:
    """Both ends suggest both sides. Neither may be the sink's side without the sink, and "none" the source alone."""
    source, sink = ends
    if reading is None:
        return _accepted(part, (source,))
    nodes = [node.text for node in reading]
    return sink in nodes if source in nodes else _accepted(part, (*nodes, sink))


def none_may_be_zero(part: Part) -> bool:
    """Whether a student who types "none" may mean the right answer, as for information that is worth nothing."""
    return isinstance(part.definite, Number) and part.value == 0 and not part.or_none


def _is_contradicted(said: Read, part: Part, shape: Definite) -> bool:
    """Whether a right answer comes with the wrong direction, value or reason."""
    goal, worth = getattr(shape, "goal", ""), keyed(getattr(shape, "worth", None))
    if said.worth and worth is not None and not _same(_in_other_units(said.worth), worth):
        if re.search(r"[^\W\d]{2}", said.worth.text):  # `7 kg` may be a weight, and not a value
            raise InputError(f"cannot tell what '{said.worth.text[:40]}' measures")
        return True
    return bool(
        (said.goal and goal and said.goal != goal and part.value is not None)
        or (said.because and part.none_because and said.because != part.none_because)
    )


def _has_wrong_dummy(said: Read, shape: Definite, value: Any) -> bool:
    if not (said.dummies and isinstance(shape, Vector) and shape.table and shape.table.dummies):
        return False
    due = shape.table.dummies(value)
    return not all(_same(typed, due[cell]) for cell, typed in said.dummies)


def _gives(reading: Reading, shape: Definite, value: Any) -> bool:
    if reading is None or value is None or value == []:
        return reading is None and (value is None or value == [])
    match shape:
        case Choice():
            return bool(reading == value)
        case Expression():
            return equal_formulae(reading, str(value), shape.variables)
        case Set():
            return _same_set(reading, value)
    return _same(reading, value, _rounding(shape))


def _rounding(shape: Definite) -> Callable[[Any, Any], bool]:
    if isinstance(shape, Number | Vector):
        return lambda value, typed: rounds_to(value, typed, shape.decimals, shape.exact)
    return rounds_to


def _same_set(items: tuple[Reading, ...], members: list[Any]) -> bool:
    typed_belong = all(any(_same(item, member) for member in members) for item in items)
    return typed_belong and all(any(_same(item, member) for item in items) for member in members)


def _same(reading: Reading, value: Any, close: Callable[[Any, Any], bool] = rounds_to) -> bool:
    if isinstance(value, list):
        fits = isinstance(reading, tuple) and len(reading) == len(value)
        return fits and all(_same(item, entry, close) for item, entry in zip(reading, value, strict=True))
    if not isinstance(reading, Entry) or value is None:
        return False
    if isinstance(value, str):
        return plain_name(reading.text) == plain_name(value)
    return any(close(value, typed) for typed in reading.numbers)


def _entries(reading: Reading, shape: Definite, gaps: Form, value: Any) -> tuple[Fraction, dict[str, bool]]:
    """The share of the answer that is right, and which of its gaps are."""
    if reading is None:
        return Fraction(0), {}
    if not isinstance(reading, tuple):
        return Fraction(0), {gap_key(0): False}
    wanted = value or []
    rows = [item if isinstance(item, tuple) else (item,) for item in reading]
    if isinstance(shape, Set):
        belong = [any(_same(item, member) for member in wanted) for item in reading]
        given = sum(any(_same(item, member) for item in reading) for member in wanted)
        credit = Fraction(max(0, given - belong.count(False)), len(wanted) or 1)
        if gaps.layout == "ticks":
            ticked = [gap for gap in gaps.gaps if any(_same(item, gap.label) for item in reading)]
            return credit, {gap.key: gap.answer == TICKED for gap in ticked}
        return credit, {gap_key(r, c): belong[r] for r, row in enumerate(rows) for c in range(len(row))}
    answers, close = {gap.key: gap.answer for gap in gaps.gaps if gap.answer is not None}, _rounding(shape)
    cells = {gap_key(r, c): cell for r, row in enumerate(rows) for c, cell in enumerate(row)}
    entries = {key: _same(cell, answers.get(key), close) for key, cell in cells.items()}
    return Fraction(sum(entries.values()), max(len(entries), len(answers), 1)), entries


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
            yield from dict.fromkeys(f for f in simple if f != typed and rounds_to(f, typed))


def _rounded_from(part: Part, reading: Reading) -> Iterator[Any]:
    """Other answers that a list of decimals or surds may stand for, though no simple fraction is near them."""
    entries = [each for each in reading if isinstance(each, Entry)] if isinstance(reading, tuple) else []
    is_rounded = any(re.search(r"\d[.,]\d|sqrt|√", each.text) for each in entries)
    among = is_rounded and isinstance(part.expected, Predicate) and part.expected.among and part.expected.among()
    return islice(among if among and not isinstance(among, Region) else (), _MOST_CANDIDATES)


def _accepted(part: Part, value: Any) -> bool:
    if not isinstance(part.expected, Predicate) or value is None or part.value is None:
        return False
    is_spelt = getattr(part.definite, "options", ())
    return bool(tried(part.expected.accepts, value if is_spelt else _like(value, part.value)))


def _like(value: Any, example: Any) -> Any:
    """Names stay names, in the case that the example has, even if they look like numbers."""
    if isinstance(value, tuple) and isinstance(example, list) and example:
        return tuple(_like(item, example[min(index, len(example) - 1)]) for index, item in enumerate(value))
    if isinstance(example, str):
        name = str(value)
        return name.upper() if example.isupper() else plain_name(name) if example.islower() and name.isalnum() else name
    return value


def _refuse_doubtful(said: Read, shape: Definite, value: Any) -> None:
    """What may be a right answer in another form, or a spreadsheet's slip, goes to a person."""
    first = said.ways[0]
    if said.doubt:
        raise InputError(said.doubt)
    if first is None:
        return
    if isinstance(shape, Expression):
        opposite = formula.Apply("-", (first,))
        if (
            value
            and shape.goal
            and said.goal not in ("", shape.goal)
            and equal_formulae(opposite, value, shape.variables)
        ):
            raise InputError("this is the negative of the objective, with the opposite direction")
        if value and _has_long_decimal(first) and equal_formulae(first, str(value), shape.variables, within=0.02):
            raise InputError("this formula seems to have rounded numbers; write them as fractions")
    elif not isinstance(shape, Choice) and _gives(_in_other_units(first), shape, value):
        raise InputError("this may be in other units than the question asks for")
    elif said.unsigned and isinstance(shape, Number | Vector) and _gives(_with_either_sign(first), shape, value):
        raise InputError("a word here may stand for a minus sign")
    elif value is None and isinstance(shape, Number | Vector) and _is_infinite(first):
        raise InputError("if there is no such value, answer none")
    elif isinstance(shape, Number):
        is_fraction = isinstance(value, Fraction) and value.denominator > 1 and 0 < value < 32
        if is_fraction and first.text.isdecimal() and int(first.text) in _DATE_SERIALS:
            raise InputError(f"'{first.text}' looks like a date: a spreadsheet has probably made it from a fraction")


def _is_infinite(reading: Reading) -> bool:
    if isinstance(reading, tuple):
        return all(map(_is_infinite, reading))
    return any(isinstance(number, Infinity) for number in reading.numbers)


def _has_long_decimal(typed: formula.Formula) -> bool:
    if isinstance(typed, formula.Apply):
        return any(map(_has_long_decimal, typed.operands))
    return isinstance(typed, Fraction) and (decimal_places(typed) or 0) >= 2


def _in_other_units(reading: Reading) -> Reading:
    if isinstance(reading, tuple):
        return tuple(map(_in_other_units, reading))
    return replace(reading, numbers=reading.numbers + reading.perhaps)


def _with_either_sign(reading: Reading) -> Reading:
    if isinstance(reading, tuple):
        return tuple(map(_with_either_sign, reading))
    return replace(reading, numbers=(*reading.numbers, *(-number for number in reading.numbers)))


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
