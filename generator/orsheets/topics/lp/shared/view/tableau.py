"""What the step macros of `templates/exercises/lp/tableaux.md` show of an equation form and its tableaux."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from math import ceil
from typing import Literal, NamedTuple

from orsheets.core.data import Base
from orsheets.core.notation import Notation
from orsheets.document.calculation import Calculation, equalities
from orsheets.document.formulas import linear, name, operand, terms
from orsheets.document.linear_text import extent
from orsheets.document.tree import Display, Math, Table
from orsheets.maths.big_m import Price
from orsheets.maths.linear_model import LinearModel, Row
from orsheets.topics.lp.shared.model.equations import WEIGHT, EquationForm
from orsheets.topics.lp.shared.model.tableau import Step, Tableau
from orsheets.topics.lp.shared.view.dictionary import Dictionary
from orsheets.topics.lp.shared.view.grid import CjZj, Grid, Long, Place, Short
from orsheets.topics.lp.shared.view.model import equations, programme
from orsheets.topics.lp.shared.view.outcome import Outcome, numbered
from orsheets.topics.lp.shared.view.symbols import line, n

_LINE_EMS = 40
_MOST_CELLS = 3000
LAYOUTS: dict[Base, type[Grid | Dictionary]] = {
    "row-last": Long,
    "row-first": Long,
    "short": Short,
    "dictionary": Dictionary,
    "cj-zj": CjZj,
}


def tableaux(
    model: LinearModel,
    form: EquationForm,
    notation: Notation,
    goal: Math | None = None,
    beside: Sequence[str] = (),
    maximised: bool = False,
) -> "Tableaux":
    """The first argument of every step macro.

    `goal` replaces the objective's name, and `beside` are the exercises that share the question. `maximised` is
    for an exercise that shows no tableau, and turns a minimum round in every notation.
    """
    return Tableaux(model, form, notation, goal, "lp.dual" in beside or "lp.verify" in beside, maximised)


class Stage(NamedTuple):
    """A step in its place on the page. `recurs` is the number of the tableau whose basis has just come back."""

    number: int
    step: Step
    before: Step | None
    following: Tableau | None
    first_pivot: bool
    recurs: int | None
    printed: bool


class Tableaux(Outcome):
    def table(self, step: Step) -> Table:
        """With the step's ratios and pivot marks."""
        return LAYOUTS[self.notation.base](self, step, {}).table()

    def bare(self, tableau: Tableau, shown: Mapping[Place, Math] | None = None) -> Table:
        return LAYOUTS[self.notation.base](self, Step(tableau, "optimal"), shown or {}).table()

    def with_boxes(self, tableau: Tableau, pivots: Iterable[tuple[str, str]]) -> Table:
        places = {(leaving, entering) for entering, leaving in pivots}
        return LAYOUTS[self.notation.base](self, Step(tableau, "optimal"), {}, places).table()

    def equations(self) -> tuple[Display, ...]:
        form, way = self.form, self.way()
        c = tuple(way * cost for cost in form.c)
        rows = tuple(Row(equation.a, "=", equation.b) for equation in form.equations)
        plain = LinearModel.of("max" if way > 0 else "min", c, [])
        model, names = replace(plain, rows=rows, constant=way * form.constant), self.names(form.names)
        own = [row.basic for row in form.equations if row.basic and form.column(row.basic).role in WEIGHT]
        if own:  # an own column is written last in its equation
            order = sorted(range(len(names)), key=lambda j: form.names[j] in own)
            rows = tuple(replace(row, a=tuple(row.a[j] for j in order)) for row in rows)
            model, names = replace(model, rows=rows, c=tuple(c[j] for j in order)), [names[j] for j in order]
        return programme(model, self.notation, objective=self.z, names=names)

    def substitutions(self, *roles: str) -> list[tuple[Math, Math]]:
        """(x, what replaces it) for each variable of the model with a column in one of these roles."""
        found = []
        for j in dict.fromkeys(column.source for column in self.form.columns if column.role in roles):
            own = [column for column in self.form.columns if column.role in WEIGHT and column.source == j]
            weights, names = [WEIGHT[column.role] for column in own], [self.name(column.name) for column in own]
            found.append(
                (name(self.model.variables[j]), line(weights, names, self.form.shifts[j], constant_first=True))
            )
        return found

    def rows_of(self, columns: Iterable[str]) -> list[Math]:
        """The numbers of the constraints that these slacks or artificials belong to."""
        return numbered(self.form.equations[self.form.column(column).source].source for column in columns)

    def turned(self) -> list[Math]:
        return numbered(equation.source for equation in self.form.equations if equation.factor < 0)

    def equalities(self) -> list[Math]:
        return numbered(i for i, row in enumerate(self.model.rows) if row.relation == "=")

    @property
    def keeps_equations(self) -> bool:
        """Whether an equation of the model is one row, and not a pair of inequalities."""
        return any(equation.relation == "=" for equation in self.form.equations)

    def own_columns(self) -> list[tuple[Math, Math, Fraction]]:
        """(constraint, variable, its coefficient) where a variable of the model starts basic."""
        form = self.form
        rows = [(row, row.basic) for row in form.equations if row.basic and form.column(row.basic).role in WEIGHT]
        return [(numbered([row.source])[0], self.name(basic), abs(1 / row.factor)) for row, basic in rows]

    def sum_of(self, columns: Sequence[str], coefficient: int = 1) -> Math:
        return line([coefficient] * len(columns), self.names(columns))

    def maximised(self) -> Math:
        """What `z` stands for."""
        form, way = self.form, self.way()
        return linear([way * cost for cost in form.c], self.names(form.names), way * form.constant, style=self.datum)

    def penalised(self) -> Math:
        """The objective with a penalty of M on each artificial."""
        own = self.maximised().tex
        fines = " ".join(
            f"{'-' if self.way() > 0 else '+'} M {column.tex}" for column in self.names(self.form.artificials)
        )
        return Math(fines.removeprefix("+ ") if own == "0" else f"{own} {fines}")

    def worked_ratios(self, step: Step) -> list[tuple[Math, Math]]:
        """(variable, its ratio worked out) for each that has one."""
        tableau = step.tableau
        if step.action == "dual-pivot":
            names = tableau.eligible
            pairs = [(tableau.price(x).plain, -tableau.entry(str(step.leaving), x)) for x in names]
        else:
            names, pairs = tableau.basis, list(zip(tableau.rhs, tableau.column(str(step.entering)), strict=True))
        return [
            (self.name(x), equalities(n(top) / bottom, self.amount(ratio)))
            for x, (top, bottom), ratio in zip(names, pairs, step.ratios, strict=True)
            if ratio is not None
        ]

    def bounds(self, step: Step) -> list[tuple[Math, Math]]:
        """(basic variable, x ≤ 12/2 = 6) for each that limits the entering variable x."""
        entering = self.name(str(step.entering)).tex
        return [(basic, Math(rf"{entering} \le {ratio.tex}")) for basic, ratio in self.worked_ratios(step)]

    def solved_for(self, step: Step, following: Tableau) -> Display:
        """The entering variable's equation in the next dictionary."""
        return Dictionary(self, Step(following, "optimal"), {}).solved_for(str(step.entering))

    def rows_with_entering(self, step: Step) -> list[str]:
        """The basic variables of the other rows that hold the entering one, then "" if the objective's row does."""
        tableau, entering = step.tableau, str(step.entering)
        rows = [x for x in tableau.basis if x != step.leaving and tableau.entry(x, entering)]
        return rows + [""] * bool(tableau.price(entering).value)

    def substituted(self, step: Step, following: Tableau, every: bool) -> list[Display]:
        """The objective's row, or `every` row that changes, with that equation put in. None that is too wide."""
        before, after = Dictionary(self, step, {}), Dictionary(self, Step(following, "optimal"), {})
        lines = [before.substituted(row, after) for row in self.rows_with_entering(step) if every or not row]
        return [written for written in lines if extent((Math(written.tex),))[0] <= _LINE_EMS]

    def column_sum(self, tableau: Tableau) -> tuple[Math, Math] | None:
        """(variable, its Zj worked out) for a non-basic one, with a non-zero term if possible, and no M."""
        costs = [self.cost(tableau, x) * self.way(tableau) for x in tableau.basis]
        if not tableau.nonbasic or any(cost.m for cost in costs) or not any(cost.plain for cost in costs):
            return None
        plain = [cost.plain for cost in costs]
        column = max(tableau.nonbasic, key=lambda x: any(c * a for c, a in zip(plain, tableau.column(x), strict=True)))
        return self.name(column), weighted(plain, tableau.column(column), Fraction(0)).worked()

    def is_redundant(self, tableau: Tableau, basic: str) -> bool:
        """Whether an artificial's row is zero outside the artificial columns."""
        return not any(tableau.entry(basic, name) for name in tableau.eligible)

    def multiples(self, step: Step) -> list[tuple[Math, Math, bool]]:
        """(row, size, whether it is added) for each multiple of the new pivot row that clears the column."""
        tableau, entering = step.tableau, str(step.entering)
        entries = [(self.name(x), tableau.entry(x, entering)) for x in tableau.basis if x != step.leaving]
        found: list[tuple[Math, Math, bool]] = [(row, n(abs(entry)), entry < 0) for row, entry in entries if entry]
        for shown in () if self.shows_costs else self.objectives(tableau):
            if (price := shown.price(entering)).m or price.plain:
                size = Price(-price.m, -price.plain) if price.negative else price
                found.append((self.label(shown), operand(self.price(size)), price.negative))
        return found

    def operations(self, step: Step, objectives: bool = True) -> list[Display]:
        """The row operations in terms of the old rows, as many to a line as fit. None is idle."""
        tableau, size, multipliers = step.tableau, len(step.tableau.basis), step.multipliers
        labels = [Math(f"[{i}]") for i in range(1, size + 1)]
        pivot = labels[tableau.basis.index(str(step.leaving))]
        made = [
            (line([int(label != pivot), multiplier], [label, pivot]).tex, label.tex)
            for label, multiplier in zip(labels, multipliers, strict=False)
        ]
        # An objective row's multiplier is made of the objective's and the penalty's, just as its entries are.
        factors = replace(tableau, objective=multipliers[size : size + 1], penalty=multipliers[size + 1 :] or None)
        for shown in self.objectives(factors) if objectives and not self.shows_costs else ():
            price, label = shown.price(), f"[{self.label(shown).tex}]"
            if price.m and price.plain:
                added = [f"+ {operand(self.price(price)).tex} {pivot.tex}"]
            else:
                added = terms([price.plain, price.m], [pivot, Math(f"M {pivot.tex}")], n)
            made.append((" ".join([label, *added]), label))
        return _in_lines([rf"{result} \to {label}" for result, label in made if result != label])

    def pivot_row(self, step: Step) -> Math:
        return Math(f"[{step.tableau.basis.index(str(step.leaving)) + 1}]")

    def eliminated(self, step: Step) -> tuple[Display, ...]:
        """The equations after a pivot on the way to a given basis."""
        after = step.tableau.pivot(str(step.entering), str(step.leaving))
        places = list(map(after.columns.index, self.form.names))
        return equations([[row[j] for j in (*places, -1)] for row in after.rows], self.names(self.form.names))

    def rectangle(self, step: Step, following: Tableau) -> Math:
        """The rectangle rule, worked for the objective's value unless M is involved."""
        value, entry = step.tableau.price(), step.tableau.price(step.entering)
        if value.m or entry.m:
            return self.value(following)
        worked = n(value.plain) - n(entry.plain) * step.tableau.values[str(step.leaving)] / step.element
        return equalities(worked, self.value(following))

    def inner_rectangle(self, step: Step, following: Tableau) -> tuple[Math, Math, Math] | None:
        """(row, column, the rectangle rule worked there) for the first entry of a constraint that the rule changes."""
        tableau, entering, leaving = step.tableau, str(step.entering), str(step.leaving)
        row = next((x for x in tableau.basis if x != leaving and tableau.entry(x, entering)), None)
        column = next((x for x in tableau.nonbasic if x != entering and tableau.entry(leaving, x)), None)
        if row is None or column is None:
            return None
        partners = n(tableau.entry(row, entering)) * tableau.entry(leaving, column)
        worked = n(tableau.entry(row, column)) - partners / step.element
        return self.name(row), self.name(column), equalities(worked, n(following.entry(row, column)))

    def substituted_penalty(self, tableau: Tableau) -> Math:
        """Minus the sum of the artificials, in the non-basic variables."""
        rates = [-tableau.price(column).plain for column in tableau.nonbasic]
        return line(rates, self.names(tableau.nonbasic), tableau.price().plain, constant_first=True)

    def basic_costs(self, tableau: Tableau) -> list[tuple[Math, Fraction]]:
        """(basic variable, its cost in the model's objective) where that is not zero."""
        costs = [(column, self.form.c[self.form.names.index(column)]) for column in tableau.basis]
        return [(self.name(column), cost) for column, cost in costs if cost]

    def pricing(self, tableau: Tableau, column: str, part: Literal["plain", "m"] = "plain") -> Math:
        """The sum of basic costs times a column, less the column's own cost: the plain part, or the multiple of M."""
        *costs, own = (getattr(self.cost(tableau, x), part) for x in (*tableau.basis, column))
        return equalities(weighted(costs, tableau.column(column), -own), n(getattr(tableau.price(column), part)))

    def stages(self, steps: Sequence[Step], start: int = 0, stop: int | None = None, after: int = 0) -> list[Stage]:
        """A very long working prints only its first and last tableaux, and the choices made in between."""
        found, bases = [], [set(step.tableau.basis) for step in steps]
        for number, step in list(enumerate(steps, 1))[start:stop]:
            before = steps[number - 2] if number > 1 else None
            following = steps[number].tableau if step.pivots else None
            first = not any(earlier.pivots for earlier in steps[: number - 1])
            recurs = before and step.rule == "bland" and "bland" not in (before.rule, step.standing)
            room = not self.is_large and (self.fit(len(steps)) or self.fit(2 * number))
            again = after + bases.index(bases[number - 1]) + 1 if recurs else None
            printed = room or not (before and following)
            found.append(Stage(after + number, step, before, following, first, again, printed))
        return found

    def fit(self, count: int) -> bool:
        """Whether so many tableaux can all be printed."""
        return count * self._cells <= _MOST_CELLS

    @property
    def is_large(self) -> bool:
        """Whether a tableau would fill pages, so that a solution gives only its outline."""
        return not self.fit(3)

    @property
    def _cells(self) -> int:
        return (len(self.form.equations) + 3) * (len(self.form.names) + 3)

    def entries(self, tableau: Tableau) -> list[tuple[Math, Math]]:
        """(variable, its entry in the row being maximised) for each that could enter."""
        return [(self.name(column), self.entry(tableau, column)) for column in tableau.eligible]

    def abridges(self, steps: Sequence[Step]) -> bool:
        """Whether some fraction is too long to print."""
        rows = (row for step in steps for row in (*step.tableau.rows, step.tableau.objective))
        return any(n.rounds(entry) for row in rows for entry in row)


def weighted(costs: Sequence[Fraction], entries: Sequence[Fraction], rest: Fraction) -> Calculation:
    """3 × 2 − 5 × (−6) + 1, without the terms whose cost is zero."""
    products = [n(cost) * entry for cost, entry in zip(costs, entries, strict=True) if cost]
    return n.total([*products, *filter(None, [rest])])


def _in_lines(pieces: Sequence[str]) -> list[Display]:
    """On the fewest lines that fit with an equal share each."""
    if not pieces:
        return []
    for count in range(1, len(pieces) + 1):
        share = ceil(len(pieces) / count)
        lines = [r", \quad ".join(pieces[start : start + share]) for start in range(0, len(pieces), share)]
        if all(extent((Math(text),))[0] <= _LINE_EMS for text in lines):
            break
    return [Display(f"{text},") for text in lines[:-1]] + [Display(lines[-1])]
