"""The inversion of I − Q, and the sums that follow from the fundamental matrix."""

from dataclasses import dataclass
from fractions import Fraction
from statistics import mode

from orsheets.document.formulas import name
from orsheets.document.tables import table
from orsheets.document.tree import Math, Table
from orsheets.topics.markov.absorbing.model import MOST_WORKED, Absorbing, Working
from orsheets.topics.markov.shared.model.chain import Matrix
from orsheets.topics.markov.shared.view.chain import FRACTION, outcome, style_of
from orsheets.topics.markov.shared.view.numbers import NUMBER, comes_to


@dataclass(frozen=True)
class Moves:
    down: Fraction
    stay: Fraction
    up: Fraction


@dataclass(frozen=True)
class Walk:
    """`unusual` holds the one state, if any, whose chances are not the `usual` ones."""

    goal: int
    usual: Moves
    unusual: dict[str, Moves]


def walk(problem: Absorbing) -> Walk | None:
    """If the chain is a walk on 0, 1, 2, ... that stops at both ends, with the same chances in all but one state."""
    goal, matrix = len(problem.states) - 1, problem.matrix
    if goal < 2 or problem.states != tuple(map(str, range(goal + 1))) or problem.absorbing != ("0", str(goal)):
        return None
    moves = {str(i): Moves(*matrix[i][i - 1 : i + 2]) for i in range(1, goal)}
    if not all(each.down and each.up and each.down + each.stay + each.up == 1 for each in moves.values()):
        return None
    usual = mode(moves.values())
    unusual = {state: each for state, each in moves.items() if each != usual}
    return Walk(goal, usual, unusual) if len(unusual) <= 1 else None


def written(matrix: Matrix) -> Math:
    return style_of(matrix).matrix(matrix)


def determinant(working: Working) -> Math:
    (a, b), (c, d) = working.difference
    n = style_of(working.difference)
    return (n(a) * d - n(b) * c).worked()


def by_adjugate(working: Working) -> Math:
    (a, b), (c, d) = working.difference
    n = style_of(working.difference)
    factor = n(a * d - b * c)
    return Math(rf"{n.matrix([[d, -b], [-c, a]]).tex} \div {factor.tex}")


@dataclass(frozen=True)
class Pivot:
    """Whether a step of the inversion has to scale its row, and to clear its column."""

    number: int
    scales: bool
    clears: bool


def pivots(working: Working) -> list[Pivot]:
    return [
        Pivot(k + 1, before[k][k] != 1, any(row[k] for i, row in enumerate(before) if i != k))
        for k, before in enumerate(working.tableaux[:-1])
    ]


def tableau(working: Working, done: int) -> Table:
    """After `done` pivots, each row beside the operation that made it."""
    size, rows = len(working.Q), []
    for i, row in enumerate(working.tableaux[done]):
        rows.append([_operation(working.tableaux[done - 1], i, done - 1) if done else _row(i), *map(FRACTION, row)])
    return table(rows, head=0, column_rules=[1 + size])


def _row(i: int) -> Math:
    return Math(f"r_{{{i + 1}}}")


def _operation(before: Matrix, i: int, k: int) -> Math:
    """Other rows use the pivot's row once it has been scaled, which a prime marks."""
    if before[k][k] == 1:
        return _row(k) if i == k else FRACTION.linear([1, -before[i][k]], [_row(i).tex, _row(k).tex])
    if i == k:
        return Math(f"{_row(k).tex}' = {FRACTION.linear([1 / before[k][k]], [_row(k).tex]).tex}")
    return FRACTION.linear([1, -before[i][k]], [_row(i).tex, f"{_row(k).tex}'"])


def row_sums(problem: Absorbing, working: Working) -> list[tuple[Math, Math]]:
    short = len(working.Q) <= MOST_WORKED
    return [
        (name(state), outcome(steps, problem, *[FRACTION.total(row)] * short))
        for state, row, steps in zip(problem.transient, working.fundamental, working.steps, strict=True)
    ]


def first_chances(problem: Absorbing, working: Working) -> list[tuple[Math, Math]]:
    """The first row of NR, for the first few ends."""
    found = []
    for j, end in enumerate(problem.absorbing[:3]):
        pairs = [(n, row[j]) for n, row in zip(working.fundamental[0], working.R, strict=True) if row[j]]
        by = FRACTION.total(FRACTION(n) * NUMBER(p) for n, p in pairs)
        found.append((name(end), outcome(working.absorption[0][j], problem, *[by] * (len(pairs) <= MOST_WORKED))))
    return found


def early_chances(problem: Absorbing, working: Working) -> list[tuple[Math, Math]]:
    """R + QR, where there is one end."""
    found = []
    for state, row, (now,), (chance,) in zip(problem.transient, working.Q, working.R, working.early, strict=True):
        terms = [NUMBER(now), *(NUMBER(p) * r for p, (r,) in zip(row, working.R, strict=True) if p)]
        found.append((name(state), outcome(chance, problem, *[NUMBER.total(terms)] * (1 < len(terms) <= MOST_WORKED))))
    return found


def first_step_check(working: Working) -> Math:
    later = [NUMBER(p) * FRACTION(steps) for p, steps in zip(working.Q[0], working.steps, strict=True) if p]
    return comes_to(FRACTION.total([1, *later]), FRACTION(working.steps[0]))
