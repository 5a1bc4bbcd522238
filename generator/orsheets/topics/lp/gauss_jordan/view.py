"""The general solution of a system, and its substitution into a function."""

from collections.abc import Sequence
from fractions import Fraction

from orsheets.document.calculation import NumberStyle, equalities
from orsheets.document.formulas import name, terms
from orsheets.document.tree import Math
from orsheets.maths.elimination import pivoted
from orsheets.maths.linear_model import Point
from orsheets.topics.lp.shared.model.elimination import Reduction
from orsheets.topics.lp.shared.view.elimination import row_name

n = NumberStyle()


def shown(value: Fraction) -> Math:
    return n(value)


def formula(coefficients: Point, reduction: Reduction, names: Sequence[str]) -> Math:
    """The constant, and then the terms in the non-basic variables."""
    return n.linear(coefficients, [name(names[j]).tex for j in reduction.nonbasic], constant_first=True)


def general_solution(reduction: Reduction, names: Sequence[str]) -> list[Math]:
    """x₁ = 2 − x₃, for each basic variable."""
    formulas = {names[j]: formula(reduction.solved_for(i), reduction, names) for i, j in reduction.basis.items()}
    return [equalities(name(basic), value) for basic, value in formulas.items()]


def with_formulas(costs: Point, reduction: Reduction, names: Sequence[str]) -> list[Math]:
    """The terms of the function, with each basic variable's formula in brackets."""
    symbols = [name(entry) for entry in names]
    for i, j in reduction.basis.items():
        symbols[j] = Math(rf"\left({formula(reduction.solved_for(i), reduction, names).tex}\right)")
    first, *rest = terms(costs, symbols) or ["0"]
    return [Math(first.removeprefix("+ ")), *(Math(f"{{}} {term}") for term in rest)]


def false_row_weights(reduction: Reduction) -> Point:
    """The multiples of the original rows that add up to the first row that says 0 = b."""
    size, width = len(reduction.start), len(reduction.start[0])
    # An identity matrix beside the system records the row operations.
    matrix = tuple((*row, *(Fraction(i == k) for k in range(size))) for i, row in enumerate(reduction.start))
    for pivot in reduction.pivots:
        matrix = pivoted(matrix, pivot.row, pivot.column)
    return matrix[reduction.false_rows[0]][width:]


def combined_rows(weights: Point) -> Math:
    return n.linear(weights, [row_name(i).tex for i in range(len(weights))])


def left_side(row: Point, x: Point) -> Math:
    """2 × 1 + 3 = 5, or only 5 if the sum is too long to read."""
    total = n.substituted(row, x)
    return total.worked() if len(row) <= 6 else total.evaluated()
