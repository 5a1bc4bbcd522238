"""What the quiz page needs to judge a part: its answer and its named slips, as data for `layouts/quiz/judging.js`."""

from collections.abc import Collection
from dataclasses import replace
from itertools import islice
from typing import Any

from orsheets.answers.gaps import NONE, Form, written
from orsheets.answers.judging import judge, none_may_be_zero
from orsheets.answers.matching import formula_samples
from orsheets.core.numbers import Infinity, approximation, is_symbolic, keyed
from orsheets.core.parts import Choice, Definite, Expression, Number, Part, Predicate, Region, Set, Vector

# More than a browser's floating point has, and than anyone types.
_DIGITS = 25
_MOST_CANDIDATES = 4096


def slips(part: Part, shape: Definite, worded: Collection[str]) -> dict[str, Any]:
    """The values of the `worded` mistakes. One that happens to give another right answer is no slip."""
    found = {name: keyed(value) for name, value in part.mistakes().items() if name in worded}
    if not isinstance(part.expected, Predicate):
        return found
    return {
        name: value
        for name, value in found.items()
        if judge(part, written(replace(shape, value=value))).outcome == "wrong"
    }


def options(form: Form) -> list[str]:
    """What there is to choose from or tick. A lone choice has "none" among its options."""
    first = form.gaps[0]
    if form.layout == "ticks":
        return [gap.label for gap in form.gaps]
    if first.kind != "choice":
        return []
    return [*dict.fromkeys([*first.options, *[NONE] * (form.or_none and len(form.gaps) == 1)])]


def key(part: Part, shape: Definite, form: Form, wrong: Collection[Any]) -> dict[str, Any]:
    first = form.gaps[0]
    found = {
        "kind": first.kind,
        "fixed": form.layout == "fixed",
        "ordered": form.layout in ("fixed", "list"),
        "noneIsAnEntry": NONE in first.options or (form.layout == "ticks" and NONE in options(form)),
        "options": options(form),
        "variables": first.variables,
        "goal": shape.goal if isinstance(shape, Expression) else "",
        "distances": isinstance(shape, Vector) and shape.distances,
        "route": isinstance(shape, Vector) and shape.route,
        "cut": shape.cut if isinstance(shape, Set) else None,
        "counts": isinstance(shape, Number) and shape.counts,
        "noneMayBeZero": none_may_be_zero(part),
        "places": first.places,
        "exact": first.exact,
        "unit": first.unit,
    }
    # Most of these are empty, which the page assumes.
    found = {name: value for name, value in found.items() if value or (name == "places" and value is not None)}
    if isinstance(part.expected, Predicate) and not form.is_none:
        found |= _others(part.expected, first.kind)
    return found | {
        "answer": _value(keyed(shape.value), shape, first.kind),
        "slips": [_value(value, shape, first.kind) for value in wrong],
    }


def _others(expected: Predicate, kind: str) -> dict[str, Any]:
    """How the page can tell the other right answers. If it cannot, it must call none of them wrong."""
    among = expected.among and expected.among()
    if isinstance(among, Region):
        return {"region": [[*map(str, (*a, b))] for a, b in among.rows], "whole": [*among.whole]}
    candidates = [*islice(among or (), _MOST_CANDIDATES + 1)]
    if not 0 < len(candidates) <= _MOST_CANDIDATES:
        return {"undecided": True}
    right = (keyed(each) for each in candidates if expected.accepts(each))
    return {"others": [_value(each, expected.example, kind) for each in right if each != keyed(expected.example.value)]}


def _value(value: Any, shape: Definite, kind: str) -> Any:
    """Rows of cells, or a formula's values at some points, or None for "none"."""
    if value is None or value == []:
        return None
    if isinstance(shape, Expression):
        return [
            {"at": {name: str(at) for name, at in point.items()}, "value": found.context.nstr(found.real, _DIGITS)}
            for point, found in formula_samples(str(value), shape.variables)
        ]
    rows = value if isinstance(value, list) and not isinstance(shape, Choice) else [value]
    return [[_cell(cell, kind) for cell in (row if isinstance(row, list) else [row])] for row in rows]


def _cell(value: Any, kind: str) -> dict[str, str] | None:
    if value is None or isinstance(value, list):  # only a slip can be so misshapen
        return None
    if kind == "choice" or isinstance(value, str):
        return {"word": str(value)}
    is_exact = isinstance(value, Infinity) or not is_symbolic(value)
    return {"number": str(value if is_exact else approximation(value, _DIGITS))}
