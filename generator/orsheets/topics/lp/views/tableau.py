"""What the step macros of `templates/exercises/lp/tableaux.md` show of an equation form and its tableaux."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from math import gcd, lcm

from orsheets.core.notation import Notation
from orsheets.core.numbers import dot
from orsheets.document.formulas import linear, name, number, operand, terms, vector
from orsheets.document.linear_text import extent
from orsheets.document.tree import Display, Math, Table
from orsheets.topics.lp.models.equations import WEIGHT, EquationForm
from orsheets.topics.lp.models.linear import LinearModel, Point, Row
from orsheets.topics.lp.models.tableau import Step, Tableau
from orsheets.topics.lp.views.grid import Grid, Place, quotient
from orsheets.topics.lp.views.model import model_style, programme, substituted
from orsheets.topics.lp.views.symbols import Symbols

_LINE_EMS = 30


def tableaux(model: LinearModel, form: EquationForm, notation: Notation, goal: Math | None = None) -> "Tableaux":
    """The first argument of every step macro. `goal` replaces the objective's name."""
    return Tableaux(model, form, notation, goal)


class Tableaux(Symbols):
    def table(self, step: Step) -> Table:
        """With the step's ratios and pivot marks."""
        return Grid(self, step).table()

    def bare(self, tableau: Tableau, shown: Mapping[Place, Math] | None = None) -> Table:
        return Grid(self, Step(tableau, "optimal"), shown).table()

    def equations(self) -> tuple[Display, ...]:
        form = self.form
        rows = tuple(Row(equation.a, "=", equation.b) for equation in form.equations)
        plain = LinearModel.of("max", form.c, [])
        model, names = replace(plain, rows=rows, constant=form.constant), self.names(form.names)
        own = [row.basic for row in form.equations if row.basic and form.column(row.basic).role in WEIGHT]
        if own:  # an own column is written last in its equation
            order = sorted(range(len(names)), key=lambda j: form.names[j] in own)
            rows = tuple(replace(row, a=tuple(row.a[j] for j in order)) for row in rows)
            model, names = replace(model, rows=rows, c=tuple(form.c[j] for j in order)), [names[j] for j in order]
        return programme(model, self.notation, objective=self.z, names=names)

    def substitutions(self, *roles: str) -> list[tuple[Math, Math]]:
        """(x, what replaces it) for each variable of the model with a column in one of these roles."""
        found = []
        for j in dict.fromkeys(column.source for column in self.form.columns if column.role in roles):
            own = [column for column in self.form.columns if column.role in WEIGHT and column.source == j]
            weights, names = [WEIGHT[column.role] for column in own], [self.name(column.name) for column in own]
            found.append(
                (name(self.model.variables[j]), linear(weights, names, self.form.shifts[j], constant_first=True))
            )
        return found

    def rows_of(self, columns: Iterable[str]) -> list[Math]:
        """The numbers of the constraints that these slacks or artificials belong to."""
        return numbered(self.form.equations[self.form.column(column).source].source for column in columns)

    def turned(self) -> list[Math]:
        return numbered(equation.source for equation in self.form.equations if equation.factor < 0)

    def own_columns(self) -> list[tuple[Math, Math, Fraction]]:
        """(constraint, variable, its coefficient) where a variable of the model starts basic."""
        form = self.form
        rows = [(row, row.basic) for row in form.equations if row.basic and form.column(row.basic).role in WEIGHT]
        return [(numbered([row.source])[0], self.name(basic), abs(1 / row.factor)) for row, basic in rows]

    def sum_of(self, columns: Sequence[str], coefficient: int = 1) -> Math:
        return linear([coefficient] * len(columns), self.names(columns))

    def penalised(self) -> Math:
        """The objective with -M on each artificial."""
        own = linear(self.form.c, self.names(self.form.names), self.form.constant).tex
        fines = " ".join(f"- M {column.tex}" for column in self.names(self.form.artificials))
        return Math(fines if own == "0" else f"{own} {fines}")

    def worked_ratios(self, step: Step) -> list[tuple[Math, Math]]:
        """(variable, its ratio worked out) for each that has one."""
        tableau = step.tableau
        if step.action == "dual-pivot":
            names = tableau.eligible
            pairs = [(tableau.price(n).plain, -tableau.entry(str(step.leaving), n)) for n in names]
        else:
            names, pairs = tableau.basis, list(zip(tableau.rhs, tableau.column(str(step.entering)), strict=True))
        found = zip(names, pairs, step.ratios, strict=True)
        return [(self.name(n), quotient(*pair, self.amount(ratio))) for n, pair, ratio in found if ratio is not None]

    def level_with(self, step: Step) -> list[Math]:
        """The other columns whose entry equals the entering one's."""
        tableau, price = step.tableau, step.tableau.price(step.entering)
        return self.names(n for n in tableau.eligible if n != step.entering and tableau.price(n) == price)

    def multiples(self, step: Step) -> list[tuple[Math, Math, bool]]:
        """(row, size, whether it is added) for each multiple of the new pivot row that clears the column."""
        tableau, entering = step.tableau, str(step.entering)
        entries = [(self.name(n), tableau.entry(n, entering)) for n in tableau.basis if n != step.leaving]
        found = [(label, number(abs(entry)), entry < 0) for label, entry in entries if entry]
        for label, shown in self._objectives(tableau):
            if (price := shown.price(entering)).m or price.plain:
                size = replace(price, m=-price.m, plain=-price.plain) if price.negative else price
                found.append((label, operand(self.price(size)), price.negative))
        return found

    def operations(self, step: Step) -> list[Display]:
        """The row operations in terms of the old rows, as many to a line as fit."""
        tableau, entering, element = step.tableau, str(step.entering), step.element
        labels = [f"[{i}]" for i in range(1, len(tableau.basis) + 1)]
        pivot = Math(labels[tableau.basis.index(str(step.leaving))])
        made = []
        for label, entry in zip(labels, tableau.column(entering), strict=True):
            if label == pivot.tex:
                made.append((linear([1 / element], [pivot]).tex, label))
            else:
                made.append((linear([1, -entry / element], [Math(label), pivot]).tex, label))
        for symbol, shown in self._objectives(tableau):
            price, label = shown.price(entering), f"[{symbol.tex}]"
            price = replace(price, m=-price.m / element, plain=-price.plain / element)
            if price.m and price.plain:
                made.append((f"{label} + {operand(self.price(price)).tex} {pivot.tex}", label))
            else:
                added = terms([price.plain, price.m], [pivot, Math(f"M {pivot.tex}")])
                made.append((" ".join([label, *added]), label))
        return _in_lines([rf"{result} \to {label}" for result, label in made])

    def _objectives(self, tableau: Tableau) -> list[tuple[Math, Tableau]]:
        carried = tableau.aim == "penalty" and self.layout["carry_objective"]
        return [(self.z, replace(tableau, aim="objective"))] * bool(carried) + [(self.label(tableau), tableau)]

    def rectangle(self, step: Step, following: Tableau) -> Math:
        """The rectangle rule, worked for the objective's value."""
        tableau = step.tableau
        corner = operand(self.entry(tableau, str(step.entering))).tex
        product = rf"{corner} \times {operand(tableau.values[str(step.leaving)]).tex}"
        quotient = "" if step.element == 1 else rf" \div {operand(step.element).tex}"
        return Math(f"{self.price(tableau.price()).tex} - {product}{quotient} = {self.price(following.price()).tex}")

    def basic_costs(self, tableau: Tableau) -> list[tuple[Math, Fraction]]:
        """(basic variable, its cost in the model's objective) where that is not zero."""
        costs = [(column, self.form.c[self.form.names.index(column)]) for column in tableau.basis]
        return [(self.name(column), cost) for column, cost in costs if cost]

    def pricing(self, tableau: Tableau, column: str) -> Math:
        """The sum of basic costs times a column, less the column's own cost, worked out."""
        costs = [self.cost(tableau, basic).plain for basic in tableau.basis]
        pairs = [(cost, entry) for cost, entry in zip(costs, tableau.column(column), strict=True) if cost]
        products = " + ".join(rf"{operand(cost).tex} \times {operand(entry).tex}" for cost, entry in pairs) or "0"
        return Math(f"{products} - {operand(self.cost(tableau, column).plain).tex} = {self.entry(tableau, column).tex}")

    def settings(self, values: Mapping[str, Fraction]) -> list[Math]:
        """x₁ = 2, for each column given."""
        return [Math(f"{self.name(column).tex} = {self.amount(value).tex}") for column, value in values.items()]

    def positive_artificials(self, tableau: Tableau) -> dict[str, Fraction]:
        return {column: value for column, value in tableau.values.items() if value and column in tableau.artificials}

    def original(self, variable: Math, x: Point) -> Fraction:
        """The value at x of a variable that `substitutions` gave."""
        return x[[name(entry) for entry in self.model.variables].index(variable)]

    def at(self, tableau: Tableau) -> Point:
        return self.form.point(tableau.values)

    def point(self, x: Sequence[Fraction], named: bool = True) -> list[Math]:
        """(x₁, x₂) = (2, 6); or, if that is too wide for a line, one piece for each variable."""
        values, names = [self.amount(value) for value in x], [name(entry) for entry in self.model.variables]
        whole = Math(f"{vector(names).tex} = {vector(values).tex}")
        if len(x) > 1 and extent((whole,))[0] <= _LINE_EMS:
            return [whole if named else vector(values)]
        return [Math(f"{entry.tex} = {value.tex}") for entry, value in zip(names, values, strict=True)]

    def along(self, step: Step, t: Math | None = None) -> list[Math]:
        """Each variable of the model, as the entering variable rises to t."""
        start, moves = self.at(step.tableau), self.form.direction(step.tableau.edge(str(step.entering)))
        lines = [linear([move], [t or self.t], x, constant_first=True) for x, move in zip(start, moves, strict=True)]
        return [
            Math(f"{name(entry).tex} = {line.tex}") for entry, line in zip(self.model.variables, lines, strict=True)
        ]

    def objective_along(self, step: Step) -> Math:
        sense, tableau = self.form.sense, step.tableau
        slope = -sense * tableau.price(step.entering).plain
        return linear([slope], [self.t], sense * tableau.objective[-1], constant_first=True)

    def sides_along(self, step: Step) -> list[Math]:
        """Each constraint, as the entering variable rises to t."""
        start, moves = self.at(step.tableau), self.form.direction(step.tableau.edge(str(step.entering)))
        sides = [
            linear([dot(row.a, moves)], [self.t], dot(row.a, start), constant_first=True) for row in self.model.rows
        ]
        return [self._against(side, row) for side, row in zip(sides, self.model.rows, strict=True)]

    def sides(self, x: Point) -> list[Math]:
        """Each constraint's left side at x, against its right side."""
        return [self._against(model_style(self.model)(dot(row.a, x)), row) for row in self.model.rows]

    def _against(self, left: Math, row: Row) -> Math:
        sign = {"<=": r"\le", ">=": r"\ge", "=": "="}[row.relation]
        return Math(f"{left.tex} {sign} {model_style(self.model)(row.b).tex}")

    def objective_at(self, x: Point) -> Math:
        """z = 3 × 2 + 5 × 6 = 36."""
        style = model_style(self.model)
        worked, value = substituted(self.model.c, x, self.model.constant, style), self.amount(self.model.value(x))
        return Math(" = ".join(dict.fromkeys([self.goal.tex, worked.tex, value.tex])))

    def contradiction(self, y: Point) -> tuple[list[tuple[Math, Fraction]], Math]:
        """(constraint, multiple) pairs, and the impossible inequality that they add up to."""
        weights, rows = in_whole_numbers(y), self.model.rows
        left = [dot(weights, [row.a[j] for row in rows]) for j in range(len(self.model.c))]
        total = rf"{linear(left, self.model.variables).tex} \le {number(dot(weights, [row.b for row in rows])).tex}"
        return [(numbered([i])[0], weight) for i, weight in enumerate(weights) if weight], Math(total)

    def direction(self, ray: Point) -> list[Math]:
        return self.point(in_whole_numbers(ray), named=False)


def numbered(rows: Iterable[int]) -> list[Math]:
    """(1), (2), ... for rows counted from 0."""
    return [Math(f"({row + 1})") for row in rows]


def in_whole_numbers(direction: Point) -> Point:
    scale = Fraction(lcm(*(entry.denominator for entry in direction)), gcd(*(entry.numerator for entry in direction)))
    return tuple(entry * scale for entry in direction)


def _in_lines(pieces: Sequence[str]) -> list[Display]:
    lines: list[list[str]] = [[]]
    used = 0.0
    for piece in pieces:
        width = extent((Math(piece),))[0] + 1.5
        if lines[-1] and used + width > _LINE_EMS + 10:
            lines.append([])
            used = 0
        lines[-1].append(piece)
        used += width
    return [Display(r", \quad ".join(line)) for line in lines]
