"""Moves from bold to cautious, states from good to bad, and a test whose signals point the same way."""

from fractions import Fraction
from itertools import pairwise
from math import gcd

from pydantic import Field

from orsheets.core.data import Goal, Options
from orsheets.core.exercise import Candidate, Case, Request
from orsheets.core.stream import Stream
from orsheets.topics.decision.information.model import Information, Working
from orsheets.topics.decision.information.solve import solve

Drawn = Candidate[Information, Working]

# Moves, states, signals, and the largest denominator of a posterior.
_SIZES = {"easy": (2, 2, 2, 12), "medium": (3, 2, 2, 20), "hard": (3, 3, 3, 50)}
# The range of each move's profit in a good, a middling and a bad state. A cost is a profit's shortfall from the top.
_PROFITS = (((15, 24), (3, 8), (-10, -3)), ((9, 14), (6, 10), (-2, 1)), ((4, 6), (3, 5), (2, 4)))
_TOP = 26


class InformationOptions(Options):
    goal: Goal = Field("max", description="max for profits, or min for costs")


def _likelihoods(rng: Stream, states: int, signals: int) -> list[list[int]]:
    """In tenths. Each state makes its own signal the likeliest."""
    rows = []
    for state in range(states):
        own, *others = sorted(rng.composition(10, signals), reverse=True)
        rows.append([*reversed(others[:state]), own, *others[state:]])
    return rows


def draw(request: Request[InformationOptions]) -> Information | None:
    rng, goal = request.rng, request.options.goal
    moves, states, signals, longest = _SIZES[request.difficulty]
    priors, likelihoods = rng.composition(10, states), _likelihoods(rng, states, signals)
    if any(row.count(max(row)) > 1 for row in likelihoods):
        return None
    for column in zip(*likelihoods, strict=True):
        joint = [prior * likelihood for prior, likelihood in zip(priors, column, strict=True)]
        if sum(joint) > longest * gcd(*joint):
            return None
    unit = request.story["unit"] if request.story else 10
    profits = [[rng.integer(*ends) for ends in row[:: 4 - states]] for row in _PROFITS[:: 4 - moves]]
    if any(good < bad for row in profits for good, bad in pairwise(row)):
        return None
    free = Information(
        payoff=tuple(tuple(Fraction(unit * (a if goal == "max" else _TOP - a)) for a in row) for row in profits),
        probabilities=tuple(Fraction(prior, 10) for prior in priors),
        likelihoods=tuple(tuple(Fraction(each, 10) for each in row) for row in likelihoods),
        goal=goal,
    )
    # A price below the EVPI, so that only the EVSI can settle the matter.
    worth = solve(free)
    prices = [
        price for price in range(unit // 5, int(worth.evpi)) if price != worth.evsi and (price < 10 or price % 5 == 0)
    ]
    prices = [price for price in prices if (price < worth.evsi) == (request.case == "buy")]
    return free.model_copy(update={"cost": Fraction(rng.choice(prices))}) if prices else None


def a_signal_changes_the_move(drawn: Drawn) -> bool:
    return drawn.working.evsi > 0


def no_signal_changes_the_move(drawn: Drawn) -> bool:
    return drawn.working.evsi == 0


def no_moves_tie(drawn: Drawn) -> bool:
    return not drawn.working.has_tie and len(drawn.working.prior.best) == 1


def no_posterior_is_its_likelihood(drawn: Drawn) -> bool:
    rows = drawn.problem.likelihoods
    return all(signal.posterior[0] != rows[0][signal.number] for signal in drawn.working.signals)


def the_priors_are_not_all_equal(drawn: Drawn) -> bool:
    return len(set(drawn.problem.probabilities)) > 1


def a_share_loses_when_the_whole_does(drawn: Drawn) -> bool:
    story, payoff = drawn.request.story, drawn.problem.payoff
    return not (story and story.get("shared") and len(payoff) == 3) or payoff[1][-1] < 0


CASES = (
    Case("buy", [a_signal_changes_the_move]),
    Case("decline", [a_signal_changes_the_move]),
    Case("worthless", [no_signal_changes_the_move]),
)
RULES = (no_moves_tie, no_posterior_is_its_likelihood, the_priors_are_not_all_equal, a_share_loses_when_the_whole_does)
