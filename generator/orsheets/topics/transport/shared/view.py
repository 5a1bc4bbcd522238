"""Costs, cells and plans as maths and tables. `words` holds the templates' headings."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any

from orsheets.document import formulas
from orsheets.document.calculation import Binding, Calculation, NumberStyle, equalities, style_for
from orsheets.document.tables import DASH, table
from orsheets.document.tables import cell as table_cell
from orsheets.document.tree import Math, Table
from orsheets.maths.big_m import Price
from orsheets.topics.transport.shared.model import (
    ZERO,
    Balanced,
    Cell,
    CostTable,
    Line,
    Plan,
    Start,
    Step,
    Transport,
    numbered,
)

Words = Mapping[str, str]
MOST_TERMS = 16
MOST_PENALTIES = 14
_HEAD, _TAIL = 15, 5
_MOST_SPELT = 6  # in a larger table, Source 12 is S12


def style(problem: CostTable) -> NumberStyle:
    amounts = (*problem.supply, *problem.demand) if isinstance(problem, Transport) else ()
    return style_for({*amounts, *(cost for row in problem.costs for cost in row if cost is not None)})


def priced(price: Price, n: NumberStyle) -> Calculation:
    if not price.m:
        return n(price.plain)
    tex = formulas.linear([price.m], [Math("M")], price.plain, constant_first=price.m < 0, style=n).tex
    return Calculation(tex, price, n, Binding.SUM if price.plain else Binding.PRODUCT)


def less(first: Price, others: Sequence[Price], result: Price, n: NumberStyle) -> Math:
    """12 − 5 − (−3) = 10, where any of them may hold M."""

    def term(price: Price) -> Calculation:
        written = priced(price, n)
        return Calculation(written.tex, price, n, written.binding, written.exact)

    total = term(first)
    for other in others:
        total -= term(other)
    return equalities(total, priced(result, n))


def at(cell: Cell) -> Math:
    return formulas.vector(numbered(cell))


def ordinal(index: int) -> Math:
    return formulas.number(index + 1)


def headings(problem: CostTable, shape: tuple[int, int], words: Words) -> tuple[list[str], list[str]]:
    """Of the rows and of the columns, with dummies up to `shape`."""

    def named(given: Sequence[str] | None, word: str, real: int, count: int) -> list[str]:
        dummies = [f"{words['dummy']} {k}" if count > real + 1 else words["dummy"] for k in range(1, count - real + 1)]
        stem = word[0] if max(problem.shape) > _MOST_SPELT else f"{word} "
        return [*(given or (f"{stem}{k}" for k in range(1, real + 1))), *dummies]

    m, n = problem.shape
    return named(problem.rows, words["row"], m, shape[0]), named(problem.columns, words["column"], n, shape[1])


def grid(
    problem: CostTable,
    shape: tuple[int, int],
    words: Words,
    entry: Callable[[Cell], Any],
    margins: Sequence[tuple[Any, Sequence[Any] | None, Any, Sequence[Any] | None]] = (),
) -> Table:
    """A table of entries. A margin is a heading and values for the right, then the same for the foot."""
    rows, columns = headings(problem, shape, words)
    right = [(head, values) for head, values, _, _ in margins if values]
    feet = [[head, *values, *[None] * len(right)] for _, _, head, values in margins if values]
    body = [
        [name, *(entry((i, j)) for j in range(shape[1])), *(values[i] for _, values in right)]
        for i, name in enumerate(rows)
    ]
    return table(
        [[None, *columns, *(head for head, _ in right)], *body, *feet],
        row_rules=[shape[0] + 1] * bool(feet),
        column_rules=[shape[1] + 1] * bool(right),
        align="lc",
    )


def given_table(problem: CostTable, words: Words) -> Table:
    n = style(problem)
    margins = []
    if isinstance(problem, Transport):
        margins = [(words["supply"], [*map(n, problem.supply)], words["demand"], [*map(n, problem.demand)])]
    return grid(problem, problem.shape, words, lambda cell: or_dash(problem.entry(cell), n), margins)


def converted_table(problem: Transport, balanced: Balanced, words: Words) -> Table:
    """The costs that are minimised, with any dummy."""
    n, shape = style(problem), (len(balanced.supply), len(balanced.demand))
    return grid(problem, shape, words, lambda cell: priced(balanced.cost(cell), n))


def or_dash(entry: Fraction | None, n: NumberStyle) -> Any:
    return DASH if entry is None else n(entry)


def totals(problem: Transport) -> tuple[Math, Math, Math]:
    """The total supply, the total demand and the difference, each worked out."""
    n = style(problem)
    supply, demand = n.total(problem.supply), n.total(problem.demand)
    larger, smaller = sorted((supply.value, demand.value), reverse=True)
    return supply.worked(), demand.worked(), (n(larger) - smaller).worked()


def basis_size(balanced: Balanced) -> Math:
    return (NumberStyle()(len(balanced.supply)) + len(balanced.demand) - 1).worked()


def empty_cells(plan: Plan) -> list[Math]:
    return [at(cell) for cell in sorted(plan) if not plan[cell]]


def barred_in_use(problem: Transport, plan: Plan) -> list[Math]:
    return [at(cell) for cell in problem.barred if plan.get(cell)]


def plan_value(problem: Transport, plan: Plan, objective: Price) -> Math:
    """Amounts times typed entries. A long sum is left to the table of shipments."""
    n = style(problem)
    used = [cell for cell in sorted(plan) if plan[cell] and problem.is_real(cell) and problem.entry(cell) is not None]
    if not 0 < len(used) <= MOST_TERMS:
        return priced(objective, n)
    total = n.weighted([plan[cell] for cell in used], map(problem.entry, used))
    if objective.m:
        penalty = formulas.signed(priced(Price(objective.m, ZERO), n))
        return equalities(Math(f"{total.tex} {penalty.tex}"), priced(objective, n))
    return equalities(total, n(objective.plain))


def shipments(problem: Transport, plan: Plan, words: Words) -> dict[str, list[tuple[str, str, Math]]]:
    """(from, to, amount), under `sent`, `unused` (to the dummy) and `unmet` (from it)."""
    supply, demand = problem.margins
    (rows, columns), n = headings(problem, (len(supply), len(demand)), words), style(problem)
    found: dict[str, list[tuple[str, str, Math]]] = {"sent": [], "unused": [], "unmet": []}
    for i, j in sorted(cell for cell in plan if plan[cell]):
        kind = "sent" if problem.is_real((i, j)) else "unused" if problem.surplus > 0 else "unmet"
        found[kind].append((rows[i], columns[j], n(plan[i, j])))
    return found


def penalty_table(problem: Transport, working: Start, heads: Sequence[str]) -> Table | None:
    """A row for each step that has penalties, with the chosen one boxed. None if there are too many."""
    n, lines = style(problem), list(working.steps[0].penalties)
    if len(lines) > MOST_PENALTIES:
        return None
    m = len(working.table.supply)

    def entry(step: Step, line: Line) -> Any:
        if line not in step.penalties:
            return DASH
        return table_cell(priced(step.penalties[line].size, n), "boxed" if line == step.urgent else "plain")

    top = [None, table_cell(heads[1], span=m), table_cell(heads[2], span=len(lines) - m)]
    body = [[k, *(entry(step, line) for line in lines)] for k, step in enumerate(working.steps, 1) if step.penalties]
    return table([top, [heads[0], *(ordinal(k) for _, k in lines)], *body], head=2, column_rules=[m + 1])


def penalty(problem: Transport, step: Step, line: Line) -> Math:
    found = step.penalties[line]
    return less(found.second, [found.least], found.size, style(problem))


def penalties_tie(step: Step) -> bool:
    return [each.size for each in step.penalties.values()].count(step.penalties[step.urgent].size) > 1


def abridged(items: Iterable[Any]) -> list[tuple[int, Any]]:
    """Each with its number from 1. In a long list, (0, None) stands for the middle."""
    counted = list(enumerate(items, 1))
    return counted if len(counted) <= 2 * _HEAD else [*counted[:_HEAD], (0, None), *counted[-_TAIL:]]


def ellipsis(count: int) -> list[Math]:
    return [Math(r"\vdots")] * count
