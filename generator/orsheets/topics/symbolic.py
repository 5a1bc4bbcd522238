"""The bridge between typed formulae, fractions and SymPy, for the families that need calculus or surds."""

from collections.abc import Collection
from fractions import Fraction
from typing import Any

import sympy

from orsheets.core import formula
from orsheets.core.errors import InputError

Expr = Any  # SymPy ships no type information


def symbol(name: str) -> Expr:
    return sympy.Symbol(name, real=True)


def symbolic(value: Fraction | int) -> Expr:
    return sympy.Rational(value.numerator, value.denominator)


def expression(text: str, variables: Collection[str] | None = None) -> Expr:
    """A typed formula as a SymPy expression in real symbols. The text never reaches `sympify`."""
    tree = formula.parse(text, variables)
    value = formula.fold(tree, lambda leaf: symbol(leaf) if isinstance(leaf, str) else symbolic(leaf), sympy)
    if value.has(sympy.zoo, sympy.nan, sympy.oo, -sympy.oo, sympy.I):
        raise InputError(f"'{text.strip()[:60]}' has no real value")
    return value
