"""A node's relaxation in words' company: its rows, its corners, and the graph with the lattice and the cuts."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations, product
from math import ceil, floor
from typing import Any

from orsheets.core.numbers import dot
from orsheets.document.formulas import joined, name, number, relation, vector
from orsheets.document.plot import Plot
from orsheets.document.tables import DASH, cell, table
from orsheets.document.tree import Figure, Math, Span, Table, Text
from orsheets.topics.integer.models.programme import Programme, Relaxed, Working
from orsheets.topics.integer.models.subproblem import Subproblem, subproblem
from orsheets.topics.integer.models.tree import Branch, Node, Tree
from orsheets.topics.integer.views.tree import condition, conditions
from orsheets.topics.lp.models.linear import LinearModel, Point, Row
from orsheets.topics.lp.models.plane import boundaries, crossing
from orsheets.topics.lp.views.model import constraint, model_style, substituted
from orsheets.topics.lp.views.region import outline, region_plot, shade_region, window

_MOST_DOTS = 900


def at_node(model: LinearModel, branch: Branch) -> Subproblem:
    return subproblem(model, branch)


def settings(variables: Sequence[str], x: Point) -> list[Math]:
    return [joined([name(variable), value], "=") for variable, value in zip(variables, x, strict=True)]


def place(x: Point) -> Math:
    return vector(x) if len(x) > 1 else number(x[0])


def value_at(model: LinearModel, x: Point) -> Math:
    """4 × 3 + 3 × 1 = 15, leaving out the variables at zero."""
    used = [c if value else Fraction(0) for c, value in zip(model.c, x, strict=True)]
    style = model_style(model)
    worked, value = substituted(used, x, model.constant, style), style(model.value(x))
    return value if worked == value or sum(map(bool, used)) > 6 else joined([worked, value], "=")


def row_at(model: LinearModel, row: Row, x: Point) -> Math:
    """The two sides at a point, with the relation that does hold between them."""
    left, style = dot(row.a, x), model_style(model)
    sign = row.relation if row.holds(x) else ">" if left > row.b else "<"
    return joined([style(left), style(row.b)], relation(sign).tex)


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


def corner_table(relaxed: Relaxed, heading: Any, objective: Math) -> Table:
    best = relaxed.best.objective if relaxed.best else None
    values = [cell(corner.objective, "boxed" if corner.objective == best else "plain") for corner in relaxed.corners]
    return table([[heading, *(place(corner.x) for corner in relaxed.corners)], [objective, *values]])


def supplied(problem: Programme, working: Working) -> list[tuple[Branch, Relaxed]]:
    """The relaxations that the question gives, in an order that does not tell the search's."""
    nodes = [(node.branch, node.relaxation) for node in working.tree.nodes] if working.tree and problem.given else []
    hard = [(branch, relaxed) for branch, relaxed in nodes if relaxed.method == "tableaux"]
    return sorted(hard, key=lambda node: (len(node[0]), [(cut.variable, cut.value) for cut in node[0]]))


def supplied_table(
    model: LinearModel, given: Sequence[tuple[Branch, Relaxed]], headings: Sequence[Any], words: Sequence[str]
) -> Table:
    """The columns are the conditions, the solution and its value. `words` are for no condition and no solution."""
    rows = []
    for branch, relaxed in given:
        cuts = joined(conditions(branch, model.variables), r",\;") if branch else words[0]
        rows.append([cuts, vector(relaxed.best.x), relaxed.best.objective] if relaxed.best else [cuts, words[1], DASH])
    return table([headings, *rows], align="lc")


def region_figure(model: LinearModel, root: Relaxed) -> Figure:
    """The relaxation's region and optimum, with the lattice."""
    relaxation = subproblem(model, ()).relaxation
    plot = _lattice_plot(model, relaxation, shade=True)
    if root.best:
        plot.line(*model.c, root.best.objective - model.constant, None, "dashed")
        plot.point(root.best.x, vector(root.best.x), "white", 2.8)
    return plot.figure()


def cut_figure(model: LinearModel, tree: Tree[Relaxed], node: Node[Relaxed]) -> Figure:
    """What a branching leaves of a node's region, with each child's optimum."""
    plot = _lattice_plot(model, subproblem(model, ()).relaxation, shade=False)
    for child in tree.children(node):
        cut = child.branch[-1]
        _shade_child(plot, model, child.branch)
        plot.line(cut.variable == 0, cut.variable == 1, cut.value, condition(cut, model.variables), "dashed")
    for shown in (node, *tree.children(node)):
        if shown.x:
            label = Span((Text(str(shown.number)),), "strong")
            plot.point(shown.x, label, "white" if shown is node else "black", 2.8)
    return plot.figure()


def _shade_child(plot: Plot, model: LinearModel, branch: Branch) -> None:
    region = subproblem(model, ()).relaxation
    cuts = [Row((Fraction(c.variable == 0), Fraction(c.variable == 1)), c.relation, Fraction(c.value)) for c in branch]
    narrowed = LinearModel(model.goal, model.variables, model.c, (*region.rows, *cuts), model.signs, region.kinds)
    if len(outline(narrowed, plot)) > 1:
        shade_region(plot, narrowed)


def _lattice_plot(model: LinearModel, relaxation: LinearModel, shade: bool) -> Plot:
    frame = window(relaxation)
    labels = [f"({n})" for n, row in enumerate(model.rows, 1) if any(row.a) or not row.holds(row.a)]
    labels_or_none = [*labels, *[None] * (len(relaxation.rows) - len(labels))]
    plot = region_plot(relaxation, (), labels_or_none, (220, 165) if shade else (190, 140), shade, frame)
    spans = [floor(high) - ceil(low) + 1 for low, high in frame]
    if "continuous" not in model.kinds and spans[0] * spans[1] <= _MOST_DOTS and max(spans) <= 40:
        for point in product(*(range(ceil(low), floor(high) + 1) for low, high in frame)):
            if relaxation.feasible([Fraction(value) for value in point]):
                plot.point(point, None, "black", 1.1)
    return plot
