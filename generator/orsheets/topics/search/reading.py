"""Binary models with polynomial formulae, from text and back."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any, NoReturn

from orsheets.core import formula
from orsheets.core.errors import InputError
from orsheets.core.numbers import natural
from orsheets.topics.lp import reading as linear
from orsheets.topics.lp.models.linear import LinearModel
from orsheets.topics.search.models.binary import MAX_CONSTRAINTS, MAX_VARIABLES, BinaryModel, Constraint
from orsheets.topics.search.models.polynomial import Polynomial

MAX_CHARACTERS = 20_000
_NAME = r"[^\W\d_]\w*"
_BINARY = re.compile(r"bin(?:ary|aries)?\b:?(.*)|(.*?)(?:\sbinary|(?:\sin|∈)\s*\{\s*0\s*,\s*1\s*\})", re.IGNORECASE)
_OBJECTIVE = re.compile(rf"(max|min)(?:imi[sz]e)?\b:?\s*(?:({_NAME})(?:\([^()]*\))?\s*=)?(.*)", re.IGNORECASE)
_LEAD = re.compile(r"^(?:subject to\b|such that\b|s\.t\.):?\s*", re.IGNORECASE)
_SIGNS = {"≤": "<=", "⩽": "<=", "=<": "<=", "≥": ">=", "⩾": ">=", "=>": ">=", "==": "="}


def read_model(text: str) -> BinaryModel:
    """A statement a line. A linear model may also be in any form that the linear reader knows."""
    if len(text) > MAX_CHARACTERS:
        raise InputError(f"a search's model may have at most {MAX_CHARACTERS} characters")
    try:
        model = _polynomial_model(text)
    except InputError as error:
        try:
            all_binary = set(linear.model_and_notes(text)[0].kinds) == {"binary"}
        except InputError:
            raise error from None
        if not all_binary:
            raise
        model = _from_linear(linear.read_model(text))
    model = replace(model, constraints=tuple(row for row in model.constraints if not _is_sign(row)))
    if len(model.variables) > MAX_VARIABLES or len(model.constraints) > MAX_CONSTRAINTS:
        raise InputError(f"a search takes at most {MAX_VARIABLES} variables and {MAX_CONSTRAINTS} constraints")
    if max(map(len, plain_form(model).split("\n"))) > formula.MAX_LENGTH:
        raise InputError(f"multiplied out, a line is longer than {formula.MAX_LENGTH} characters, which is the limit")
    return model


def _is_sign(row: Constraint) -> bool:
    """x1 >= 0 is no constraint."""
    lone = len(row.left.terms) == 1 and len(row.left.terms[0][0]) == 1 and row.left.terms[0][1] == 1
    return lone and row.relation == ">=" and row.right == 0


def _polynomial_model(text: str) -> BinaryModel:
    statements = _statements(text)
    declared = [match[1] or match[2] or "" for line in statements if (match := _BINARY.fullmatch(line))]
    names = tuple(sorted(set(_names(" ".join(declared))), key=natural))
    if not names:
        raise InputError("a search needs binary variables: add a line such as 'binary x1, x2, x3'")
    first, *rows = [line for line in statements if not _BINARY.fullmatch(line)] or [""]
    if not (head := _OBJECTIVE.fullmatch(first)):
        raise InputError("the objective is missing: start with max or min, as in 'max 3 x1 + 2 x1 x2'")
    goal: Any = head[1].lower()
    constraints = tuple(row for line in rows for row in _constraints(line, names))
    return BinaryModel(goal, names, _polynomial(head[3], names), constraints, head[2] or "z")


def _statements(text: str) -> list[str]:
    """Without comments and 'subject to'. A line goes on after an operator, or with signed terms and no relation."""
    text = re.sub(r"#.*", "", text)
    for sign, plain in _SIGNS.items():
        text = text.replace(sign, plain)
    text = re.sub(r"(?<=[-+*,])[ \t\r]*\n|\n[ \t]*(?=[-+][^=\n]*(?:\n|$))", " ", text)
    return [line for piece in re.split(r"[\n;]", text) if (line := _LEAD.sub("", piece.strip()))]


def _names(declared: str) -> list[str]:
    plain = re.sub(r"(?<=[^\W\d])_\{?(\d+)\}?", r"\1", unicodedata.normalize("NFKC", declared))
    names = plain.replace(",", " ").split()
    for name in names:
        if not re.fullmatch(_NAME, name) or len(name) > 40:
            raise InputError(f"'{name[:40]}' is not a variable's name; list each one, as in 'binary x1, x2, x3'")
    return names


def _constraints(line: str, names: Sequence[str]) -> list[Constraint]:
    """One for each relation, so that 1 <= x1 + x2 <= 2 gives two."""
    pieces: list[Any] = re.split(r"(<=|>=|=)", line.rpartition(":")[2])
    if len(pieces) == 1:
        raise InputError(f"cannot read '{line[:60]}': a constraint needs <=, >= or =")
    sides, found = [_polynomial(piece, names) for piece in pieces[::2]], []
    for left, relation, right in zip(sides, pieces[1::2], sides[1:], strict=False):
        if left.is_constant:
            left, relation, right = right, {"<=": ">=", ">=": "<=", "=": "="}[relation], left
        difference = left + -right
        found.append(Constraint(difference + Polynomial.of({(): -difference.constant}), relation, -difference.constant))
    return found


class _NoFunctions:
    def __getattr__(self, function: str) -> NoReturn:
        raise InputError(f"the formula must be a polynomial, so it cannot use {function}")


def _polynomial(text: str, names: Sequence[str]) -> Polynomial:
    def leaf(item: Fraction | str) -> Polynomial:
        return Polynomial.of({(names.index(item),): 1} if isinstance(item, str) else {(): item})

    try:
        parsed = formula.parse(text, names)
    except InputError as error:
        if error.cause.startswith("unknown name"):
            stray = error.cause.split("'")[1]
            raise InputError(f"'{stray}' is not in the binary line, which must list every variable") from None
        raise
    result: Polynomial = formula.fold(parsed, leaf, _NoFunctions())
    return result


def _from_linear(model: LinearModel) -> BinaryModel:
    def polynomial(coefficients: Sequence[Fraction], constant: Fraction | int = 0) -> Polynomial:
        return Polynomial.of({(): constant, **{(place,): c for place, c in enumerate(coefficients)}})

    rows = tuple(Constraint(polynomial(row.a), row.relation, row.b) for row in model.rows)
    return BinaryModel(model.goal, model.variables, polynomial(model.c, model.constant), rows, model.name or "z")


def plain_form(model: BinaryModel) -> str:
    """Text that `read_model` reads as the same model."""
    lines = [f"{model.goal} {model.name} = {_written(model.objective, model.variables)}"]
    lines += [f"{_written(row.left, model.variables)} {row.relation} {row.right}" for row in model.constraints]
    return "\n".join([*lines, f"binary {', '.join(model.variables)}", ""])


def _written(polynomial: Polynomial, names: Sequence[str]) -> str:
    text = ""
    for places, coefficient in polynomial.terms:
        size = [] if places and abs(coefficient) == 1 else [str(abs(coefficient))]
        text += f" {'-' if coefficient < 0 else '+'} {' '.join(size + [names[place] for place in places])}"
    return re.sub(r"^ \+ |^ (-) ", lambda match: match[1] or "", text) or "0"
