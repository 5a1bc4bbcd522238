"""Points on a density's axis: fractions, and the multiples of pi and e at which textbook densities end."""

import re
from fractions import Fraction
from typing import Annotated, Any

import sympy
from pydantic import PlainSerializer, PlainValidator, TypeAdapter, ValidationError

from orsheets.core.data import End
from orsheets.core.errors import InputError
from orsheets.core.numbers import exact, is_symbolic, keyed
from orsheets.topics.symbolic import Expr, symbolic

_MULTIPLE = re.compile(r"([+-]?) ?(?:([\d.]+) ?\*? ?)?(pi|π|e)(?: ?/ ?([\d.]+))?")
_END: TypeAdapter[Any] = TypeAdapter(End)


def _multiple(value: object) -> re.Match[str] | None:
    return _MULTIPLE.fullmatch(" ".join(value.replace("−", "-").split())) if isinstance(value, str) else None


def bound(value: object) -> Fraction | Expr:
    """A number, or text such as "3 pi/2" or "e"."""
    if (match := _multiple(value)) is None:
        return exact(value)
    sign, top, constant, bottom = match.groups()
    factor = exact(f"{sign}{top or 1}/{bottom or 1}")
    return keyed(symbolic(factor) * (sympy.E if constant == "e" else sympy.pi))


def _end(value: object) -> Any:
    if _multiple(value):
        return bound(value)
    try:
        return _END.validate_python(value)
    except (InputError, ValidationError):
        raise InputError('an end is a number, "inf", "-inf", or a multiple of pi or e such as "3 pi/2"') from None


def _written(value: Any) -> Any:
    return str(value).replace("E", "e") if is_symbolic(value) else _END.dump_python(value)


IntervalEnd = Annotated[Any, PlainValidator(_end), PlainSerializer(_written)]
