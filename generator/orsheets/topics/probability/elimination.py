"""Gauss-Jordan elimination on exact matrices."""

from collections.abc import Sequence
from fractions import Fraction

Row = tuple[Fraction, ...]
Matrix = tuple[Row, ...]


def pivoted(matrix: Matrix, row: int, column: int) -> Matrix:
    """The matrix with a 1 at this place, and zeros in the rest of its column."""
    pivot = matrix[row][column]
    unit = matrix[row] if pivot == 1 else tuple(entry and entry / pivot for entry in matrix[row])
    return tuple(unit if i == row else _less(other, other[column], unit) for i, other in enumerate(matrix))


def _less(row: Row, factor: Fraction, unit: Row) -> Row:
    return tuple(a - factor * b if b else a for a, b in zip(row, unit, strict=True)) if factor else row


def reduced(matrix: Matrix, columns: Sequence[int]) -> tuple[Matrix, dict[int, int]]:
    """Pivot in each of the columns that allows it. Also gives {row: its pivot's column}."""
    pivots: dict[int, int] = {}
    for column in columns:
        row = next((i for i, entries in enumerate(matrix) if i not in pivots and entries[column]), None)
        if row is not None:
            matrix, pivots[row] = pivoted(matrix, row, column), column
    return matrix, pivots
