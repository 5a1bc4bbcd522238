"""A discrete distribution's table, and the terms of a named one."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from orsheets.document.formulas import joined
from orsheets.document.tables import table
from orsheets.document.tree import Math, Table
from orsheets.topics.probability.models.discrete import Chance, Discrete, Term, WeightedSum
from orsheets.topics.probability.models.variable import Range
from orsheets.topics.probability.views.variable import chance_of
from orsheets.topics.probability.views.writing import Pen, pen_for


def discrete_pen(problem: Discrete) -> Pen:
    return replace(pen_for(problem.table.values(), [problem.parameter]), irrationals=problem.rate is None)


def distribution_table(problem: Discrete, rows: Sequence[tuple[str, Sequence[Any]]] = ()) -> Table:
    """`rows` go below the probabilities, each under a heading in LaTeX."""
    pen = discrete_pen(problem)
    lines = [("P(X = x)", list(problem.table.values())), *rows]
    top = [Math("x"), *map(pen_for(problem.table), problem.table)]
    return table([top, *([Math(heading), *map(pen, entries)] for heading, entries in lines)])


def sum_table(problem: Discrete, found: WeightedSum, heading: str) -> Table:
    values = [] if heading == "x" else [(heading, found.values)]
    return distribution_table(problem, [*values, (rf"{heading} \, P(X = x)", found.products)])


def term_formula(term: Term, problem: Discrete) -> Math:
    """The named distribution's formula with this count in it. Powers of 0 are left out."""
    pen, k, p = discrete_pen(problem), int(term.at), problem.parameter
    if problem.distribution == "poisson":
        decay = f"e^{{-{pen(p).tex}}}"
        return Math(rf"{decay} \times \frac{{{pen.power(p, k).tex}}}{{{k}!}}" if k else decay)
    powers = [(p, k), (1 - p, problem.n - k)] if problem.n else [(1 - p, k - 1), (p, 1)]
    ways = [Math(rf"\binom{{{problem.n}}}{{{k}}}")] if problem.n and 0 < k < problem.n else []
    return joined([*ways, *(pen.power(base, power) for base, power in powers if power)], r"\times")


def _chained(*sides: str, result: Math) -> Math:
    """a = b = c, with nothing said twice."""
    equal, sign, rounded = " ".join([" = ".join(sides), result.tex]).partition(r" \approx ")
    return Math(" = ".join(dict.fromkeys(equal.split(" = "))) + sign + rounded)


def term_lines(chance: Chance, problem: Discrete) -> list[Math]:
    """Each term worked out."""
    pen = discrete_pen(problem)
    return [
        _chained(f"P(X={term.at})", term_formula(term, problem).tex, result=pen.result(term.value, 6))
        for term in chance.terms
    ]


def tail_line(values: Range, chance: Chance, problem: Discrete) -> Math:
    pen = discrete_pen(problem)
    tails = " - ".join(f"P(X > {term.at})" for term in chance.terms)
    powers = joined([pen.power(1 - problem.parameter, int(term.at)) if term.at else 1 for term in chance.terms], "-")
    return _chained(chance_of(values).tex.replace(" = ", "="), tails, powers.tex, result=pen.result(chance.value))
