"""A table of pairs of payoffs, the equations of indifference, and the graph of best replies."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from orsheets.document.calculation import equalities
from orsheets.document.formulas import decimal, linear, tex, vector
from orsheets.document.plot import Plot
from orsheets.document.tables import cell, table
from orsheets.document.tree import Display, Figure, Math, Table
from orsheets.topics.game.bimatrix.model import Bimatrix, Cell, Deletion, Indifference, Working
from orsheets.topics.game.shared.model.game import Moves
from orsheets.topics.game.shared.view.sums import DECIMALS, FRACTIONS, aligned, implications, mixture

_INSET = 0.14


def move(player: str, index: int) -> Math:
    return Math(f"{player}_{{{index + 1}}}")


def moves(player: str, indices: Moves) -> list[Math]:
    return [move(player, index) for index in indices]


def moves_of_both(rows: Moves, columns: Moves) -> list[Math]:
    return [*moves("A", rows), *moves("B", columns)]


def pair(at: Cell) -> Math:
    return vector([move("A", at[0]), move("B", at[1])])


def place(at: Cell) -> Cell:
    return at[0] + 1, at[1] + 1


def paid(problem: Bimatrix, at: Cell, underlined: Sequence[bool] = (False, False)) -> Math:
    entries = map(decimal, payoffs_at(problem, at))
    return vector(Math(rf"\underline{{{e.tex}}}") if line else e for e, line in zip(entries, underlined, strict=True))


def game_table(problem: Bimatrix, working: Working | None = None, show: str = "") -> Table:
    """It may show the `deletions` struck out, or the best `replies` underlined and the equilibria boxed."""
    rows, columns = range(len(problem.payoff)), range(len(problem.payoff[0]))

    def entry(i: int, j: int) -> Any:
        if working and show == "replies":
            replies = i in working.row_replies[j], j in working.column_replies[i]
            return cell(paid(problem, (i, j), replies), "boxed" if all(replies) else "plain")
        deleted = working and (i not in working.rows or j not in working.columns)
        return cell(paid(problem, (i, j)), "struck" if deleted else "plain")

    body = [[move("A", i), *(entry(i, j) for j in columns)] for i in rows]
    return table([[None, *(move("B", j) for j in columns)], *body])


def comparisons(problem: Bimatrix, deletion: Deletion) -> list[Math]:
    own = problem.own(deletion.player)
    return [
        Math(f"{decimal(own[deletion.by][j]).tex} > {decimal(own[deletion.move][j]).tex}") for j in deletion.against
    ]


def _lines(found: Indifference, letter: str) -> list[Math]:
    pairs = zip(found.intercepts, found.slopes, strict=True)
    return [linear([slope], [letter], start, constant_first=slope < 0, style=decimal) for start, slope in pairs]


def expected_payoffs(found: Indifference, player: str, own: Moves, letter: str) -> Display:
    ends = [(start + slope, start) for start, slope in zip(found.intercepts, found.slopes, strict=True)]
    sums = [mixture(first, second, Math(letter)) for first, second in ends]
    return aligned(zip(moves(player, own), sums, _lines(found, letter), strict=True))


def equating(found: Indifference, letter: str) -> Display:
    """3q + 1 = 2 − q ⟹ 4q = 1 ⟹ q = 1/4."""
    first, second = _lines(found, letter)
    coefficient, constant = found.collected
    collected = linear([coefficient], [letter], style=decimal).tex, decimal(constant).tex
    return implications((first.tex, second.tex), collected, (letter, tex(found.root)))


def payoff_sum(found: Indifference, which: int) -> Math:
    """What one of the two moves pays at the root."""
    total = DECIMALS.substituted([found.slopes[which]], [FRACTIONS(found.root)], found.intercepts[which])
    return equalities(total, FRACTIONS(total.value))


def prefers_first_above(found: Indifference) -> bool:
    return found.slopes[0] > found.slopes[1]


def reply_graph(working: Working, labels: Sequence[Any]) -> Figure:
    """Each player's best probability against the other's, for a game with a mixed equilibrium."""
    for_a, for_b = working.indifference
    q, p = for_a.root or Fraction(0), for_b.root or Fraction(0)
    # The unit square is set off from the axes, which would hide a reply that ran along them.
    plot = Plot((0, 1.3), (0, 1.3), Math("p"), Math("q"), (170, 170), [], [])

    def at(across: Any, up: Any) -> tuple[float, float]:
        return float(across) + _INSET, float(up) + _INSET

    def steps(found: Indifference) -> list[tuple[Any, Any]]:
        """(own probability, the opponent's), as the opponent's rises."""
        low, high = (0, 1) if prefers_first_above(found) else (1, 0)
        return [(low, 0), (low, found.root), (high, found.root), (high, 1)]

    plot.curve([at(*corner) for corner in ((0, 0), (1, 0), (1, 1), (0, 1), (0, 0))], stroke="faint")
    for end in 0, 1:
        plot.text((end + _INSET, -0.07), end)
        plot.text((-0.07, end + _INSET), end)
    plot.curve([at(own, theirs) for own, theirs in steps(for_a)], labels[0], "bold")
    plot.curve([at(theirs, own) for own, theirs in steps(for_b)], labels[1], "dashed")
    plot.point(at(p, q), vector([p, q]), radius=3)
    for row, column in working.pure:
        plot.point(at(row == working.rows[0], column == working.columns[0]), pair((row, column)), radius=3)
    return plot.figure()


def preferred(problem: Bimatrix, cells: Sequence[Cell]) -> list[Cell | None]:
    """For each player, the one of two cells that pays more, or None if they pay the same."""
    payoffs = [[matrix[i][j] for i, j in cells] for matrix in (problem.payoff, problem.column_payoff)]
    return [None if first == second else cells[second > first] for first, second in payoffs]


def pure_pay_more(problem: Bimatrix, working: Working) -> bool:
    """Whether each pure equilibrium beats the mixed one, for both players."""
    if working.mixed is None:
        return False
    players = zip((problem.payoff, problem.column_payoff), working.mixed.payoffs, strict=True)
    return all(matrix[i][j] > mixed for matrix, mixed in players for i, j in working.pure)


def cells_beating(problem: Bimatrix, payoffs: Sequence[Fraction]) -> list[Cell]:
    """Those that pay both players more."""
    return [cell for cell, gains in _gains(problem, payoffs).items() if min(gains) > 0]


def cells_helping_one(problem: Bimatrix, payoffs: Sequence[Fraction]) -> list[Cell]:
    """Those that pay one player more and the other the same."""
    return [cell for cell, gains in _gains(problem, payoffs).items() if min(gains) == 0 < max(gains)]


def payoffs_at(problem: Bimatrix, at: Cell) -> list[Fraction]:
    return [matrix[at[0]][at[1]] for matrix in (problem.payoff, problem.column_payoff)]


def _gains(problem: Bimatrix, payoffs: Sequence[Fraction]) -> dict[Cell, list[Fraction]]:
    cells = [(i, j) for i, row in enumerate(problem.payoff) for j in range(len(row))]
    return {at: [new - old for new, old in zip(payoffs_at(problem, at), payoffs, strict=True)] for at in cells}


def with_one_verb(moves: Sequence[str]) -> list[str]:
    """For a list in one sentence: words with which every move begins stay only on the first, up to any article."""
    words = [move.split() for move in moves]
    while all(rest[1:] and rest[0] == words[0][0] and rest[0] not in ("a", "an", "the") for rest in words):
        words = [rest[1:] for rest in words]
    return [moves[0], *map(" ".join, words[1:])]
