"""A game reduced by dominance, and the solution of what is left."""

from orsheets.topics.game.models.game import DominanceGame
from orsheets.topics.game.models.working import Reduced
from orsheets.topics.game.solvers.optimal import outcome_of
from orsheets.topics.game.solvers.reduction import reduce


def solve(problem: DominanceGame) -> Reduced:
    reduction = reduce(problem.payoff, problem.strict)
    return Reduced(outcome_of(problem, reduction), reduction)
