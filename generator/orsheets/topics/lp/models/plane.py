"""Lines in the plane of a two-variable model."""

from fractions import Fraction

from orsheets.topics.lp.models.linear import LinearModel, Point, Row


def boundaries(model: LinearModel) -> tuple[Row, ...]:
    """The rows, and then each variable's sign as a row."""
    size = len(model.variables)
    units = [tuple(Fraction(j == k) for k in range(size)) for j in range(size)]
    signed = zip(units, model.signs, strict=True)
    return (*model.rows, *(Row(unit, sign, Fraction(0)) for unit, sign in signed if sign != "free"))


def crossing(first: Row, second: Row) -> Point | None:
    """Where two rows hold with equality, unless they are parallel."""
    (a, b), (c, d) = first.a, second.a
    determinant = a * d - b * c
    if determinant == 0:
        return None
    return (first.b * d - b * second.b) / determinant, (a * second.b - first.b * c) / determinant
