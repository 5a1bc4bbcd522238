"""Binary models with polynomial formulae, from text and back."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from typing import Any, NoReturn

from orsheets.core.errors import InputError, located, note
from orsheets.core.numbers import natural
from orsheets.maths import formula
from orsheets.maths.linear_model import LinearModel
from orsheets.maths.reading import models as linear
from orsheets.maths.reading.characters import has_end_line
from orsheets.maths.reading.doubts import MAX_NAME
from orsheets.maths.reading.formulae import Chain, formula_model
from orsheets.maths.reading.solver_files import listing_of
from orsheets.topics.search.shared.model.binary import MAX_CONSTRAINTS, MAX_VARIABLES, BinaryModel, Constraint
from orsheets.topics.search.shared.model.polynomial import Polynomial

MAX_CHARACTERS = 20_000


def read_model(text: str) -> BinaryModel:
    if len(text) > MAX_CHARACTERS:
        raise InputError(f"a search's model may have at most {MAX_CHARACTERS} characters")
    model = _solver_model(text) or _polynomial_model(text)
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


def _solver_model(text: str) -> BinaryModel | None:
    """The model, if it is linear and binary and comes from a solver."""
    with suppress(InputError):
        if (listing_of(text) or has_end_line(text)) and set(linear.model_and_notes(text)[0].kinds) == {"binary"}:
            return _from_linear(linear.read_model(text))
    return None


def _polynomial_model(text: str) -> BinaryModel:
    written = formula_model(text)
    words = {name for side in written.formulae() for name in formula.names(formula.parse(side))}
    used = {name for word in words for name in re.findall(r"[a-z][0-9]+(?=(?:[a-z][0-9]+)*$)|.+", word)}  # x1x2 is two
    declared = written.declared(written.variables or sorted(used, key=natural))
    binary = {name for _, declaration, members in declared if "binary" in declaration.qualities for name in members}
    names = tuple(sorted({formula.plain_name(name) for name in binary}, key=natural))
    if not names:
        raise InputError("a search needs binary variables: add a line such as 'binary x1, x2, x3'")
    if any(len(name) > MAX_NAME for name in names):
        raise InputError(f"a name may have at most {MAX_NAME} characters")
    with located(line=written.objective.line):
        objective = _polynomial(written.objective.text, names)
    constraints: list[Constraint] = []
    for chain in written.chains(names):
        with located(line=chain.piece.line):
            constraints += _constraints(chain, names)
    for message in written.notes:
        note(message)
    return BinaryModel(written.goal, names, objective, tuple(constraints), written.name or "z")


def _constraints(chain: Chain, names: Sequence[str]) -> list[Constraint]:
    """One for each relation, so that 1 <= x1 + x2 <= 2 gives two."""
    pieces: Sequence[Any] = chain.parts
    if {"<", ">"} & set(pieces):
        raise InputError(f"{chain.piece.quoted} is strict; write <= or >= instead")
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
