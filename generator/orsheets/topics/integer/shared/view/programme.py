"""A node's relaxation as maths and tables: its rows, its corners, and those that the question supplies."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations
from typing import Any

from orsheets.core.notation import Notation
from orsheets.core.numbers import dot
from orsheets.document.calculation import style_for
from orsheets.document.formulas import joined, name, number, relation, vector
from orsheets.document.tables import DASH, cell, table
from orsheets.document.tree import Math, Table
from orsheets.maths.linear_model import LinearModel, Point, Row
from orsheets.maths.tree_search.model import Branch
from orsheets.topics.integer.shared.model.programme import Programme, Relaxed, Working
from orsheets.topics.integer.shared.model.subproblem import Subproblem
from orsheets.topics.integer.shared.view.tree import conditions
from orsheets.topics.lp.shared.model.equations import EquationForm
from orsheets.topics.lp.shared.model.optimum import Contradiction
from orsheets.topics.lp.shared.model.plane import boundaries, crossing
from orsheets.topics.lp.shared.view.model import constraint
from orsheets.topics.lp.shared.view.tableau import Tableaux

_LONGEST_SUM = 8


def settings(variables: Sequence[str], x: Point) -> list[Math]:
    return [joined([name(variable), value], "=") for variable, value in zip(variables, x, strict=True)]


def place(x: Point) -> Math:
    return vector(x) if len(x) > 1 else number(x[0])


def _sum_at(a: Point, x: Sequence[Fraction], constant: Fraction = Fraction(0)) -> Math:
    """4 × 3 + 3 × 1 = 15, leaving out the variables at zero. A long sum is only totalled."""
    used = [entry if value else 0 for entry, value in zip(a, x, strict=True)]
    total = style_for((*a, *x, constant)).substituted(used, x, constant)
    return total.worked() if sum(map(bool, used)) <= _LONGEST_SUM else total.evaluated()


def value_at(model: LinearModel, x: Point) -> Math:
    return _sum_at(model.c, x, model.constant)


def row_at(row: Row, x: Point) -> Math:
    """The two sides at a point, with the relation that does hold between them."""
    left = _sum_at(row.a, x)
    if row.relation == "=" and row.holds(x) and "=" in left.tex:
        return left
    sign = row.relation if row.holds(x) else ">" if dot(row.a, x) > row.b else "<"
    return joined([left, style_for((*row.a, row.b))(row.b)], relation(sign).tex)


def left_sides(model: LinearModel, x: Point) -> list[Fraction]:
    return [dot(row.a, x) for row in model.rows]


def written(row: Row, model: LinearModel) -> Math:
    return constraint(model, row)


def closest(node: Subproblem, row: Row) -> Math:
    """The left side of a row that cannot hold, with each variable at the bound that suits it best."""
    too_large = (node.nearest_miss(row) or 0) > row.b
    return _sum_at(row.a, [node.end(j, (entry < 0) == too_large) or Fraction(0) for j, entry in enumerate(row.a)])


def combined_rows(model: LinearModel, proof: Contradiction) -> list[Row]:
    return [row for row, weight in zip(model.rows, proof.weights, strict=True) if weight]


def combination(proof: Contradiction) -> Row:
    return Row(proof.a, "<=", proof.b)


def row_number(place: int) -> str:
    return f"({place + 1})"


def distinct_rows(model: LinearModel) -> list[Row]:
    return list({(row.a, row.relation, row.b): row for row in model.rows}.values())


def limits_in(node: Subproblem, row: Row) -> list[Math]:
    """The bounds on the variables that keep a row from holding."""
    too_large = (node.nearest_miss(row) or 0) > row.b
    sides = [(j, (entry < 0) == too_large) for j, entry in enumerate(row.a) if entry]
    return [
        joined([name(node.model.variables[j]), node.end(j, upper)], r"\le" if upper else r"\ge") for j, upper in sides
    ]


def meeting(model: LinearModel, x: Point) -> list[Math]:
    """The equations of two boundaries that cross at a corner."""
    tight = [row for row in boundaries(model)[::-1] if not row.slack(x)]
    pair = next(pair for pair in combinations(tight, 2) if crossing(*pair))
    return [constraint(model, row, "=") for row in pair]


def is_open(model: LinearModel) -> bool:
    """Whether a region in one variable or two goes on for ever."""
    lines = [Row(row.a, row.relation, Fraction(0)) for row in boundaries(model) if any(row.a)]
    edges = [(row.a[1], -row.a[0]) if len(row.a) == 2 else row.a for row in lines]
    return any(all(row.holds([s * d for d in edge]) for row in lines) for edge in edges for s in (1, -1))


def opens_upwards(model: LinearModel) -> bool:
    """Whether the only variable has no upper limit."""
    return all(Row(row.a, row.relation, Fraction(0)).holds([Fraction(1)]) for row in boundaries(model) if any(row.a))


def corner_table(relaxed: Relaxed, heading: Any, objective: Math) -> Table:
    best = relaxed.best.objective if relaxed.best else None
    values = [cell(corner.objective, "boxed" if corner.objective == best else "plain") for corner in relaxed.corners]
    return table([[heading, *(place(corner.x) for corner in relaxed.corners)], [objective, *values]])


class _WithOwnSlacks(Tableaux):
    def _written(self, name: str) -> Math:
        slacks = self.form.named("slack", "surplus")
        letter = "t" if self.model.variables[0].startswith("s") else "s"
        return Math(f"{letter}_{{{slacks.index(name) + 1}}}") if name in slacks else super()._written(name)


def node_tableaux(node: Subproblem, form: EquationForm, whole: LinearModel, notation: Notation, z: Math) -> Tableaux:
    """Slacks are numbered on from the free variables, so they are renamed if one would look like a fixed variable."""
    clash = any(whole.variables[j] in form.names for j in node.fixed)
    return (_WithOwnSlacks if clash else Tableaux)(node.relaxation, form, notation, z)


def supplied(problem: Programme, working: Working) -> list[tuple[Branch, Relaxed]]:
    """The relaxations that the question gives, which tell neither the search's order nor where it stops."""
    nodes = [(node.branch, node.relaxation) for node in working.tree.nodes] if working.tree and problem.given else []
    hard = [(branch, relaxed) for branch, relaxed in nodes if relaxed.method == "tableaux"]
    return sorted(
        [*hard, *working.spares], key=lambda node: (len(node[0]), [(cut.variable, cut.value) for cut in node[0]])
    )


def supplied_table(
    model: LinearModel, given: Sequence[tuple[Branch, Relaxed]], headings: Sequence[Any], words: Sequence[str]
) -> Table:
    """The columns are the conditions, the solution and its value. `words` are for no condition and no solution."""
    rows = []
    for branch, relaxed in given:
        cuts = joined(conditions(branch, model.variables), r",\;") if branch else words[0]
        rows.append([cuts, vector(relaxed.best.x), relaxed.best.objective] if relaxed.best else [cuts, words[1], DASH])
    return table([headings, *rows], align="lc")
