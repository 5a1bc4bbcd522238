"""The linear model at a node of the tree."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from orsheets.maths.linear_model import Kind, LinearModel, Point, Relation, Row
from orsheets.maths.tree_search.model import Branch

_SIDES = {"<=": (1,), ">=": (-1,), "=": (1, -1)}


@dataclass(frozen=True)
class Subproblem:
    """`model` has the original rows in the variables that are not `fixed`, and `cuts` are the branch's other bounds."""

    model: LinearModel
    fixed: dict[int, Fraction]
    cuts: tuple[Row, ...]

    @property
    def relaxation(self) -> LinearModel:
        """Rows that no longer hold a variable are left out, and a binary variable is at most 1."""
        model, size = self.model, len(self.model.c)
        tops = [_bound(size, j, "<=", 1) for j in range(size) if model.kinds[j] == "binary"]
        kind: Kind = "continuous"
        rows = [row for row in model.rows if any(row.a) or not row.holds(row.a)]
        return replace(model, rows=(*rows, *self.cuts, *tops), kinds=(kind,) * size)

    @property
    def redundant(self) -> list[int]:
        """Once variables are fixed, the places of the rows that the others' own bounds imply."""
        return [place for place, row in enumerate(self.model.rows) if self.fixed and self._implied(row)]

    @property
    def lean(self) -> "Subproblem":
        """Without its redundant rows."""
        redundant = self.redundant
        rows = tuple(row for place, row in enumerate(self.model.rows) if place not in redundant)
        return replace(self, model=replace(self.model, rows=rows))

    def _implied(self, row: Row) -> bool:
        lefts = ((side, self._extreme(row, upper=side > 0)) for side in _SIDES[row.relation])
        return all(left is not None and side * (left - row.b) <= 0 for side, left in lefts)

    def nearest_miss(self, row: Row) -> Fraction | None:
        """If the variables' own bounds keep a row from holding, the closest that its left side can come."""
        for side in _SIDES[row.relation]:
            left = self._extreme(row, upper=side < 0)
            if left is not None and side * (left - row.b) > 0:
                return left
        return None

    def _extreme(self, row: Row, upper: bool) -> Fraction | None:
        """The most or the least that the variables' own bounds let a row's left side be."""
        terms = [(entry, self.end(j, upper == (entry > 0))) for j, entry in enumerate(row.a) if entry]
        if any(end is None for _, end in terms):
            return None
        return sum((entry * end for entry, end in terms if end), Fraction(0))

    def end(self, variable: int, upper: bool) -> Fraction | None:
        """A variable's upper or lower bound, from a cut, its sign or its being binary."""
        relation = "<=" if upper else ">="
        ends = [cut.b for cut in self.cuts if cut.a[variable] and cut.relation == relation]
        if self.model.kinds[variable] == "binary":
            return Fraction(upper)
        return ends[0] if ends else Fraction(0) if self.model.signs[variable] == relation else None

    def whole(self, free: Point) -> Point:
        """A point of this model, with the fixed variables put back."""
        values = iter(free)
        return tuple(self.fixed[j] if j in self.fixed else next(values) for j in range(len(free) + len(self.fixed)))


def subproblem(model: LinearModel, branch: Branch) -> Subproblem:
    fixed = {cut.variable: Fraction(cut.value) for cut in branch if cut.relation == "="}
    free = [j for j in range(len(model.c)) if j not in fixed]

    def kept(entries: tuple[Any, ...]) -> tuple[Any, ...]:
        return tuple(entries[j] for j in free)

    def settled(entries: Point) -> Fraction:
        return sum((entries[j] for j, value in fixed.items() if value), Fraction(0))

    rows = tuple(Row(kept(row.a), row.relation, row.b - settled(row.a)) for row in model.rows)
    constant = model.constant + settled(model.c)
    rest = LinearModel(
        model.goal,
        kept(model.variables),
        kept(model.c),
        rows,
        kept(model.signs),
        kept(model.kinds),
        constant,
        model.name,
    )
    # A later cut on the same side of a variable is always the tighter.
    tightest = {(cut.variable, cut.relation): cut.value for cut in branch if cut.relation != "="}
    cuts = tuple(_bound(len(free), free.index(j), relation, value) for (j, relation), value in tightest.items())
    return Subproblem(rest, fixed, cuts)


def _bound(size: int, variable: int, relation: Relation, value: int) -> Row:
    return Row(tuple(Fraction(j == variable) for j in range(size)), relation, Fraction(value))
