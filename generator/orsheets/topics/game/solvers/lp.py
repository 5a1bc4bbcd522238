"""A game by the simplex method on the column player's programme."""

from orsheets.topics.game.models.game import ProgrammeGame, submatrix
from orsheets.topics.game.models.programme import Programmed, column_programme
from orsheets.topics.game.solvers.optimal import made_positive, outcome_from
from orsheets.topics.game.solvers.reduction import reduce, unreduced
from orsheets.topics.lp.solvers.simplex import simplex


def solve(problem: ProgrammeGame) -> Programmed:
    left = reduce(problem.payoff) if problem.reduce else unreduced(problem.payoff)
    shift, positive = made_positive(submatrix(problem.payoff, left.rows, left.columns))
    run = simplex(column_programme(positive), problem.notation)
    return Programmed(outcome_from(problem, left, run.optimum), left, shift, positive, run, 1 / run.final.price().plain)
