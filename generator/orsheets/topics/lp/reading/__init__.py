"""Reading linear models as people type and paste them."""

import re
from fractions import Fraction
from typing import Any

from orsheets.core.errors import InputError
from orsheets.core.numbers import natural
from orsheets.topics.lp.models.linear import LinearModel, Row


def _terms(text: str) -> dict[str, Fraction]:
    found: dict[str, Fraction] = {}
    for sign, size, name in re.findall(r"([+-]?)\s*(?=[\w.])([\d./]*)\s*\*?\s*([A-Za-z]\w*)?", text):
        found[name] = found.get(name, Fraction(0)) + Fraction(sign + (size or "1"))
    return found


def read_model(text: str) -> LinearModel:
    first, *lines = [line.strip() for line in text.strip().split("\n") if line.strip()]
    if not (head := re.fullmatch(r"(max|min) +(?:(\w+) *=)?(.*)", first)):
        raise InputError("there is no objective")
    c, rows = _terms(head[3]), []
    signs: dict[str, Any] = {}
    kinds: dict[str, Any] = {}
    for line in lines:
        if match := re.fullmatch(r"(integer|binary) (.*)", line):
            kinds |= dict.fromkeys(re.findall(r"\w+", match[2]), match[1])
        elif match := re.fullmatch(r"([A-Za-z]\w*(?:, *\w+)*) *(?:([<>]=) *0|free)", line):
            signs |= dict.fromkeys(re.findall(r"\w+", match[1]), match[2] or "free")
        elif match := re.fullmatch(r"(?:(.*): *)?(.*?)([<>]?=)(.*)", line):
            rows.append((_terms(match[2]), match[3], Fraction(match[4].strip()), match[1]))
    names = tuple(sorted({*c, *(name for row in rows for name in row[0])} - {""}, key=natural))
    zero = Fraction(0)
    goal: Any = head[1]
    return LinearModel(
        goal,
        names,
        tuple(c.get(name, zero) for name in names),
        tuple(Row(tuple(a.get(name, zero) for name in names), *rest) for a, *rest in rows),
        tuple(signs.get(name, ">=") for name in names),
        tuple(kinds.get(name, "continuous") for name in names),
        c.get("", zero),
        head[2],
    )
