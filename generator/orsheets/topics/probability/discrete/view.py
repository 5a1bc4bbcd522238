"""A discrete distribution's table, and the terms of a named one."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from orsheets.document.calculation import (
    EXACT_PLACES,
    Calculation,
    NumberStyle,
    equalities,
    style_for,
)
from orsheets.document.formulas import joined
from orsheets.document.tables import table
from orsheets.document.tree import Math, Table
from orsheets.maths.numeric import real
from orsheets.topics.probability.discrete.model import Chance, Discrete, Finding, Term, WeightedSum, Working
from orsheets.topics.probability.shared.model import Range
from orsheets.topics.probability.shared.view import chance_of

_CARRIED_PLACES = 8


def discrete_pen(problem: Discrete) -> NumberStyle:
    """The style of the data. Stories call it by this name."""
    return style_for([*problem.table.values(), problem.parameter])


def chance_style(problem: Discrete) -> NumberStyle:
    """Poisson probabilities are multiples of a power of e, and read better as decimals."""
    return NumberStyle("decimal", EXACT_PLACES) if problem.rate else discrete_pen(problem)


def chance_equals(problem: Discrete, value: Any, places: int, by: Math | None = None) -> Math:
    """Six places are for a value that later steps use. They carry an exact decimal whole, so it is not rounded too."""
    n = chance_style(problem)
    whole = n(value).exact and "frac" not in n(value).tex
    return n.equals(value, _CARRIED_PLACES if whole and places == EXACT_PLACES else places, by)


def distribution_table(problem: Discrete, rows: Sequence[tuple[str, Sequence[Any]]] = ()) -> Table:
    """`rows` go below the probabilities, each under a heading in LaTeX."""
    n = discrete_pen(problem)
    lines = [("P(X = x)", list(problem.table.values())), *rows]
    top = [Math("x"), *map(style_for(problem.table), problem.table)]
    return table([top, *([Math(heading), *map(n, entries)] for heading, entries in lines)])


def sum_table(problem: Discrete, found: WeightedSum, heading: str) -> Table:
    values = [] if heading == "x" else [(heading, found.values)]
    return distribution_table(problem, [*values, (rf"{heading} \, P(X = x)", found.products)])


def term_formula(term: Term, problem: Discrete, working: Working) -> Math:
    """The named distribution's formula with this count in it. Powers of 0 are left out."""
    n, k, p = discrete_pen(problem), int(term.at), problem.parameter
    if problem.distribution == "poisson":
        decay = Math(f"e^{{-{n(p).tex}}}")
        return joined([decay, Math(rf"\frac{{{(n(p) ** k).tex}}}{{{k}!}}")], r"\times") if k else decay
    powers = [(p, k), (working.failure, problem.n - k)] if problem.n else [(working.failure, k - 1), (p, 1)]
    ways = [Math(rf"\binom{{{problem.n}}}{{{k}}}")] if problem.n and 0 < k < problem.n else []
    return joined([*ways, n.product(n(base) ** power for base, power in powers if power)], r"\times")


def summed(chance: Chance, problem: Discrete) -> Calculation:
    n = chance_style(problem)
    total = n.total(term.value for term in chance.terms)
    return n(1) - total if chance.method == "complement" else total


def _tail(term: Term, problem: Discrete, working: Working) -> Calculation:
    n = discrete_pen(problem)
    return n(working.failure) ** int(term.at) if term.at else n(1)


def tail_line(values: Range, chance: Chance, problem: Discrete, working: Working) -> Math:
    """P(a < X ≤ b) = P(X > a) − P(X > b) = qᵃ − qᵇ."""
    certain = chance.terms[0].at == 0 and len(chance.terms) == 2  # P(X ≤ b) is 1 − P(X > b)
    tails = joined([Math("1" if certain and not term.at else f"P(X > {term.at})") for term in chance.terms], "-")
    first, *second = (_tail(term, problem, working) for term in chance.terms)
    result = discrete_pen(problem).equals(chance.value, by=first - second[0] if second else first)
    return joined([equalities(chance_of(values), tails), result], "")


def tail_ratio(finding: Finding, problem: Discrete, working: Working) -> Math | None:
    """qᵃ/qᵇ = qᵃ⁻ᵇ, if a conditional probability is the ratio of two geometric tails."""
    if [(piece.method, len(piece.terms)) for piece in finding.pieces] != [("tails", 1)] * 2:
        return None
    top, bottom = (piece.terms[0] for piece in finding.pieces)
    if not top.at > bottom.at > 0:
        return None
    ratio = _tail(top, problem, working) / _tail(bottom, problem, working)
    return equalities(ratio, discrete_pen(problem)(working.failure) ** int(top.at - bottom.at))


def squared_deviations(problem: Discrete, mean: Fraction) -> Calculation:
    n = discrete_pen(problem)
    return n.total((n(value) - mean) ** 2 * p for value, p in problem.table.items())


def next_term(problem: Discrete, working: Working) -> Math | None:
    """A binomial or Poisson term from the one before it, if the working has two such neighbours."""
    n, chance, p = discrete_pen(problem), chance_style(problem), problem.parameter
    terms = {term.at: term.value for found in working.findings for piece in found.pieces for term in piece.terms}
    k = max((at for at in terms if at - 1 in terms), key=lambda at: real(terms[at]), default=None)
    if k is None:
        return None
    factor = n.product([problem.n - k + 1, p]) / n.product([k, working.failure]) if problem.n else n(p) / k
    return equalities(chance(terms[k - 1]) * factor, chance(terms[k]))
