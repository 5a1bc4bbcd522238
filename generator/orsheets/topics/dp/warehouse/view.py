"""A warehouse problem's data, its months' programmes and its plan."""

from collections.abc import Sequence
from typing import Any

from orsheets.core.notation import Notation
from orsheets.document.calculation import equalities
from orsheets.document.formulas import decimal, linear, money
from orsheets.document.linear_text import extent
from orsheets.document.plot import Plot
from orsheets.document.tables import cell, table
from orsheets.document.tree import Figure, Math, Table
from orsheets.topics.dp.shared.view import NUMBER, symbol, value_at
from orsheets.topics.dp.warehouse.model import Corner, Linear, Month, Warehouse, Working


def for_warehouse(notation: Notation) -> Notation:
    """A course may give this problem's stage, state, profit and value letters of their own."""
    kinds = {"stage": "stage", "state": "stock", "arc": "profit", "backward_value": "value"}
    return notation.with_symbols({kind: notation.symbols[f"warehouse_{own}"] for kind, own in kinds.items()})


def price_table(problem: Warehouse, heads: Sequence[Any]) -> Table:
    lines = (problem.months, problem.costs, problem.prices)
    return table([[head, *map(decimal, line)] for head, line in zip(heads, lines, strict=True)], align="lc")


def month_symbols(month: Any, notation: Notation) -> tuple[Math, Math, Math, Math]:
    """The opening stock, the amounts sold and made, and the capacity."""
    stock, sold, made = (symbol(kind, month, notation) for kind in ("state", "sold", "made"))
    return stock, sold, made, Math(notation.symbols["store"])


def formula(value: Linear, month: int, notation: Notation) -> Math:
    stock, _, _, capacity = month_symbols(month, notation)
    return linear([value.per_stock, value.per_capacity], [stock, capacity], style=decimal)


def value_line(month: Month, notation: Notation) -> Math:
    value = value_at(month.number, symbol("state", month.number, notation), notation)
    return Math(f"{value.tex} = {formula(month.best.profit, month.number, notation).tex}")


def programme(month: Month, notation: Notation) -> Math:
    """A month's objective, with the next month's value put in, and then collected; in two lines if it is long."""
    stock, sold, made, capacity = month_symbols(month.number, notation)
    closing = Math(f"({stock.tex} - {sold.tex} + {made.tex})")
    later = [month.later.per_stock, month.later.per_capacity]
    put_in = linear([month.price, -month.cost, *later], [sold, made, closing, capacity], style=decimal).tex
    collected = linear([month.sale_gain, month.make_gain, *later], [sold, made, stock, capacity], style=decimal).tex
    if put_in == collected:
        return Math(f"{put_in}.")
    line = Math(f"{put_in} = {collected}.")
    return (
        line if extent((line,))[0] <= 40 else Math(rf"\begin{{aligned}} & {put_in} \\ & = {collected}. \end{{aligned}}")
    )


def _vertex(sells: bool, fills: bool, month: Any, notation: Notation) -> tuple[Math, Math]:
    stock, _, _, capacity = month_symbols(month, notation)
    room = capacity if sells else Math(f"{capacity.tex} - {stock.tex}")
    return stock if sells else Math("0"), room if fills else Math("0")


def vertex(corner: Corner, month: int, notation: Notation) -> Math:
    _, sold, made, _ = month_symbols(month, notation)
    sell, make = _vertex(corner.sells, corner.fills, month, notation)
    return Math(f"({sold.tex}, {made.tex}) = ({sell.tex}, {make.tex})")


def vertex_table(month: Month, notation: Notation, head: Any) -> Table:
    _, sold, made, _ = month_symbols(month.number, notation)
    rows: list[list[Any]] = [[sold, made, head]]
    for corner in month.corners:
        profit = cell(formula(corner.profit, month.number, notation), "shaded" if corner == month.best else "plain")
        rows.append([*_vertex(corner.sells, corner.fills, month.number, notation), profit])
    return table(rows, stub=2)


def region(notation: Notation) -> Figure:
    """A month's feasible region, for a stock of half the capacity."""
    n = notation.symbols["stage"]
    _, sold, made, _ = month_symbols(n, notation)
    plot = Plot((0, 4), (0, 5), sold, made, size=(150, 90), x_ticks=[], y_ticks=[])
    corners = {(False, False): (0, 0), (True, False): (2, 0), (True, True): (2, 4), (False, True): (0, 2)}
    plot.region(list(corners.values()))
    plot.curve([*corners.values(), (0, 0)])
    for (sells, fills), place in corners.items():
        sell, make = _vertex(sells, fills, n, notation)
        plot.point(place, Math(f"({sell.tex}, {make.tex})"))
    return plot.figure()


def plan_table(working: Working, heads: Sequence[Any]) -> Table:
    rows = [[t.month, *map(decimal, (t.stock, t.sell, t.make, t.closing)), money(t.profit)] for t in working.trades]
    return table([heads, *rows], align="cr")


def at_start(working: Working, problem: Warehouse) -> Math:
    """90 × 300 + 33 × 1000, and the optimum."""
    value = working.months[-1].best.profit
    terms = (value.per_stock, problem.initial), (value.per_capacity, problem.capacity)
    worth = [NUMBER(rate) * amount for rate, amount in terms if rate]
    return equalities(NUMBER.total(worth), money(working.objective))
