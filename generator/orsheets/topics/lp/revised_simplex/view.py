"""The matrices and systems of the revised simplex method."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from orsheets.core.notation import Notation
from orsheets.document.calculation import equalities
from orsheets.document.formulas import joined, vector
from orsheets.document.linear_text import extent
from orsheets.document.tables import table
from orsheets.document.tree import Display, Math, Table
from orsheets.maths.linear_model import LinearModel, Point
from orsheets.topics.lp.revised_simplex.model import Iteration, Working, column, costs, eta, identity
from orsheets.topics.lp.shared.model.elimination import Matrix, Pivot, Reduction
from orsheets.topics.lp.shared.model.equations import EquationForm
from orsheets.topics.lp.shared.model.tableau import Step, Tableau
from orsheets.topics.lp.shared.view.symbols import n
from orsheets.topics.lp.shared.view.tableau import Tableaux

_LINE_EMS = 44
_MOST_PRICED = 12


def matrices(model: LinearModel, form: EquationForm, notation: Notation) -> "Matrices":
    return Matrices(model, form, notation)


class Solved(NamedTuple):
    """A system with one eta matrix, and the calculations of the entries that it changes."""

    system: Math
    entries: list[Math]
    result: Math


class Matrices(Tableaux):
    """Every notation maximises here. Those that show gains write a reduced cost as c - y a."""

    def __init__(self, model: LinearModel, form: EquationForm, notation: Notation) -> None:
        super().__init__(model, form, notation, maximised=True)
        self.shows_gains = notation.base in ("dictionary", "cj-zj")
        free = self.letters.first_free
        self.A, self.B, self.E = free("A"), self.letters.basis, free("E")
        self.y, self.d, self.u = free("y", r"\pi"), free("d", r"\alpha"), free("u", "v")
        self.a, self.b, self.c = self.letters.a, self.letters.b, self.letters.c
        self.cB, self.xB = Math(f"{self.c.tex}_{{{self.B.tex}}}"), Math(f"x_{{{self.B.tex}}}")
        self.inverse = Math(f"{self.B.tex}^{{-1}}")
        priced, own = f"{self.y.tex} {self.a.tex}_j", f"{self.c.tex}_j"
        self.formula = Math(f"{own} - {priced}" if self.shows_gains else f"{priced} - {own}")

    def row(self, values: Sequence[Fraction]) -> Math:
        return n.matrix([values])

    def upright(self, values: Sequence[Any]) -> Math:
        return n.matrix([[value] for value in values])

    def square(self, rows: Matrix) -> Math:
        return n.matrix(rows)

    def listed(self, values: Sequence[Fraction]) -> list[Math]:
        return [n(value) for value in values]

    def show(self, *pairs: Sequence[Math]) -> list[Display]:
        """Chains of equal things, side by side if they fit. A chain that is too wide keeps only its ends."""
        chains = [joined(pair, "=") if _fits(joined(pair, "=")) else joined([pair[0], pair[-1]], "=") for pair in pairs]
        together = joined(chains, r", \qquad")
        return [Display(each.tex) for each in ([together] if _fits(together) else chains)]

    def data(self) -> list[Display]:
        """A, b and c, unless they are too large for the page."""
        rows, c = self.form.equations, self.row(self.form.c)
        a = n.matrix([equation.a for equation in rows])
        if len(rows) > _MOST_PRICED or not (_fits(a) and _fits(c)):
            return []
        return self.show((self.A, a), (self.b, self.sides_column()), (self.c, c))

    def sides_column(self) -> Math:
        return self.upright([equation.b for equation in self.form.equations])

    def column_of(self, name: str) -> Point:
        return column(self.form, name)

    def basic(self, tableau: Tableau) -> Point:
        return costs(self.form, tableau.basis)

    def is_identity(self, matrix: Matrix) -> bool:
        return matrix == identity(len(matrix))

    def has_room(self, each: Iteration) -> bool:
        """Whether its matrices can be printed."""
        return each.inverse is not None and _fits(n.matrix(each.inverse)) and _fits(n.matrix(each.matrix))

    def in_full(self, working: Working) -> int:
        """How many iterations are printed with their matrices."""
        return next(
            (k for k, each in enumerate(working.iterations) if not self.has_room(each)), len(working.iterations)
        )

    def eliminations(self, inversion: Reduction) -> list[tuple[int, int, Table]]:
        """(row, column, the result) of each pivot that changes (B | I)."""
        pairs = zip(inversion.matrices, inversion.pivots, strict=False)
        return [self._elimination(pivot) for before, pivot in pairs if before != pivot.after]

    def _elimination(self, pivot: Pivot) -> tuple[int, int, Table]:
        rows = [self.listed(row) for row in pivot.after]
        return pivot.row + 1, pivot.column + 1, table(rows, 0, 0, column_rules=[len(rows)])

    def is_shuffled(self, inversion: Reduction) -> bool:
        return any(pivot.row != pivot.column for pivot in inversion.pivots)

    def prices(self, each: Iteration) -> Table | None:
        """Each non-basic column with its reduced cost worked out, unless they are many."""
        tableau = each.step.tableau
        if not 0 < len(tableau.eligible) <= _MOST_PRICED:
            return None
        rows: list[list[Any]] = [["Variable", Math(f"{self.a.tex}_j"), Math(f"{self.c.tex}_j"), self.formula]]
        for name, cost in zip(tableau.eligible, costs(self.form, tableau.eligible), strict=True):
            entries = self.column_of(name)
            products = [n(price) * entry for price, entry in zip(each.y, entries, strict=True) if price and entry]
            worked = n(cost) - n.total(products) if self.shows_gains else n.total(products) - cost
            result = self.entry(tableau, name)
            rows.append(
                [self.name(name), n.vector(entries), n(cost), equalities(worked, result) if products else result]
            )
        return table(rows, align="cccl")

    def moved(self, step: Step) -> list[Math]:
        """The new value of each basic variable, worked out."""
        tableau, found = step.tableau, []
        for name, value, entry in zip(tableau.basis, tableau.rhs, tableau.column(str(step.entering)), strict=True):
            if name == step.leaving:
                found.append(equalities(self.name(str(step.entering)), n(step.ratio)))
            else:
                worked = n(value) - n(step.ratio) * entry if entry else n(value)
                found.append(equalities(self.name(name), worked, worked.evaluated()))
        return found

    def factor(self, number: int) -> Math:
        """B0, E1, E2, ..."""
        return Math(f"{(self.E if number else self.B).tex}_{{{number}}}")

    def product(self, count: int, first: Matrix) -> Math:
        """B as B0 and `count` eta matrices. A B0 that is the identity is left out."""
        return joined([self.factor(k) for k in range(int(self.is_identity(first) and count > 0), count + 1)], "")

    def eta(self, step: Step) -> Math:
        return n.matrix(eta(step.tableau.basis.index(str(step.leaving)), step.tableau.column(str(step.entering))))

    def keeps_matrix(self, step: Step) -> bool:
        return self.column_of(str(step.entering)) == self.column_of(str(step.leaving))

    def place(self, step: Step) -> int:
        return step.tableau.basis.index(str(step.leaving)) + 1

    def backward(self, each: Iteration, earlier: Sequence[Iteration], u: Math) -> list[Solved]:
        found = []
        for k, side, result in zip(range(len(earlier), 0, -1), each.backward, each.backward[1:], strict=False):
            p, d = earlier[k - 1].row, earlier[k - 1].d or ()
            worked = n(side[p])
            for i in (i for i in range(len(d)) if i != p and side[i] and d[i]):
                worked -= n(side[i]) * d[i]
            system = Math(f"{u.tex} {self.factor(k).tex} = {n.vector(side).tex}")
            found.append(
                Solved(system, [equalities(self._entry(u, p), worked / d[p], n(result[p]))], self._is(u, result))
            )
        return found

    def forward(self, each: Iteration, earlier: Sequence[Iteration], u: Math) -> list[Solved]:
        found = []
        for k, (before, side, result) in enumerate(zip(earlier, each.forward, each.forward[1:], strict=False), 1):
            p, d = before.row, before.d or ()
            entries = [equalities(self._entry(u, p), *_division(side[p], d[p]))]
            for i in (i for i in range(len(d)) if i != p and d[i] and result[p]):
                entries.append(equalities(self._entry(u, i), n(side[i]) - n(d[i]) * result[p], n(result[i])))
            system = Math(f"{self.factor(k).tex} {u.tex} = {n.vector(side).tex}")
            found.append(Solved(system, entries, self._is(u, result)))
        return found

    def _entry(self, u: Math, i: int) -> Math:
        return Math(f"{u.tex}_{{{i + 1}}}")

    def _is(self, u: Math, values: Point) -> Math:
        return Math(f"{u.tex} = {vector(self.listed(values)).tex}")

    def beside(self, *pieces: Math) -> Math:
        return joined(pieces, "")

    def reached(self, working: Working) -> Fraction:
        return self.model.value(working.x)

    def dual_value(self, each: Iteration) -> Math:
        """y b, with any constant of the objective."""
        sides = [equation.b for equation in self.form.equations]
        products = [n(price) * side for price, side in zip(each.y, sides, strict=True) if price]
        return n.total([*products, *filter(None, [self.form.constant])]).worked()


def _division(top: Fraction, bottom: Fraction) -> list[Math]:
    """The quotient, after its working unless that is already the fraction in its lowest terms."""
    quotient = top / bottom
    reduced = top == quotient.numerator and bottom == quotient.denominator
    return [n(quotient)] if reduced else [n(top) / bottom, n(quotient)]


def _fits(written: Math) -> bool:
    return extent((written,))[0] <= _LINE_EMS
