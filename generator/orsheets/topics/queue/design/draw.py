"""A load with small fractions, and costs that make a few trials enough."""

from fractions import Fraction
from functools import cache
from itertools import islice
from math import ceil
from typing import Any

from pydantic import Field

from orsheets.core.exercise import Candidate, Case, Request
from orsheets.topics.queue.design.model import Charge, Design, Working
from orsheets.topics.queue.shared.draw import QueueOptions, listed_service, rates
from orsheets.topics.queue.shared.solve import stable_queues

# Loads in groups, each of which needs a different number of servers. One that suits few stories is repeated.
LOADS = {
    "easy": (("2/5", "1/2", "3/5", "2/3", "3/4", "4/5", "5/6"), ("1", "4/3", "3/2"), ("2",)),
    "medium": (("1", "6/5", "4/3", "3/2", "5/3"), ("2", "5/2"), ("3",)),
    "hard": (("2", "7/3", "5/2", "8/3"), *[("3",)] * 2, *[("4",)] * 3),
}
# No load above 2 gives a tie in whole pence.
TIED_LOADS = (("5/8", "7/10", "5/7", "3/4", "4/5", "5/6", "6/7"), ("1", "6/5", "4/3", "3/2", "5/3"), ("2",))
TRIES = 200
PLACES = 2


class DesignOptions(QueueOptions):
    charge: Charge = Field("system", description="charge for all the time in the system, or only for queueing")


def draw(request: Request[DesignOptions]) -> Design | None:
    """Keeps to one group for many tries, or the loads that most easily suit the case would crowd out the others."""
    tied = request.case == "tie" and request.difficulty != "easy"
    loads = request.rng.choice(TIED_LOADS if tied else LOADS[request.difficulty])
    for _ in range(TRIES):
        load = Fraction(request.rng.choice(loads))
        if costs := _costs(request, load):
            found = (rates(request, load, listed_service(request)) for _ in range(TRIES))
            if keys := next(filter(None, found), None):
                return Design(**keys, **costs, charge=request.options.charge, decimals=PLACES)
    return None


def _costs(request: Request[DesignOptions], load: Fraction) -> dict[str, Any] | None:
    """Costs at which the second number tried is cheaper than the first, dearer or the same, as the case needs."""
    rng, story, saved = request.rng, request.story, _first_saving(load)
    step, wages, losses = (story["step"], story["wages"], story["losses"]) if story else (1, (8, 40), (6, 80))
    wage, loss = (step * Fraction(rng.integer(low // step, high // step)) for low, high in (wages, losses))
    if request.case == "tie":
        # The second server tried saves just what it costs, in prices that end within two places.
        grain = Fraction(step * saved.denominator, 20 if saved.denominator < 50 else 100)
        loss = ceil(loss / grain) * grain
        wage = loss * saved
        suits = wages[0] <= wage <= wages[1] and loss <= losses[1]
    else:
        suits = (loss * saved > wage) == (request.case == "extra")
    return {"server_cost": wage, "waiting_cost": loss} if suits else None


@cache
def _first_saving(load: Fraction) -> Fraction:
    """How much one server beyond the fewest shortens the queue."""
    first, second = islice(stable_queues(load), 2)
    return first.Lq - second.Lq


def extra_servers_pay(candidate: Candidate[Design, Working]) -> bool:
    return candidate.working.trials[0].queue.servers not in candidate.working.best


def fewest_servers_win(candidate: Candidate[Design, Working]) -> bool:
    return candidate.working.best == (candidate.working.trials[0].queue.servers,)


def two_numbers_tie(candidate: Candidate[Design, Working]) -> bool:
    return len(candidate.working.best) == 2


def rounding_cannot_change_the_choice(candidate: Candidate[Design, Working]) -> bool:
    least = candidate.working.objective
    return all(trial.cost == least or trial.cost > least * Fraction(101, 100) for trial in candidate.working.trials)


CASES = (
    Case("extra", [extra_servers_pay]),
    Case("fewest", [fewest_servers_win], step_ranges=dict.fromkeys(("easy", "medium", "hard"), (2, 2))),
    Case("tie", [two_numbers_tie]),
)
RULES = (rounding_cannot_change_the_choice,)
