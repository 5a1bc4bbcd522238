"""A queue of each kind, with a load that keeps its fractions small."""

from fractions import Fraction
from functools import cache

from orsheets.core.exercise import Candidate, Case, Request
from orsheets.topics.queue.measures.model import Measures, Working
from orsheets.topics.queue.shared.draw import QueueOptions, any_service, is_round, listed_service, rates, told

PLACES = 3
# By case: the servers and the last state, at each difficulty.
SIZES = {
    "single": {"easy": (1, 0), "medium": (1, 0), "hard": (1, 0)},
    "multiple": {"easy": (2, 0), "medium": (2, 0), "hard": (3, 0)},
    "room": {"easy": (1, 3), "medium": (1, 4), "hard": (2, 5)},
    "population": {"easy": (1, 3), "medium": (1, 4), "hard": (2, 5)},
    "general": {"easy": (1, 0), "medium": (1, 0), "hard": (1, 0)},
    "unstable": {"easy": (1, 0), "medium": (2, 0), "hard": (3, 0)},
}
# By case: the least and greatest rho, and the greatest denominator of the load.
LOADS = {
    "single": (Fraction(3, 10), Fraction(19, 20), 30),
    "multiple": (Fraction(2, 5), Fraction(19, 20), 20),
    "room": (Fraction(1, 3), Fraction(3), 10),
    "population": (Fraction(1, 12), Fraction(4, 5), 12),
    "general": (Fraction(3, 10), Fraction(9, 10), 20),
    "unstable": (Fraction(1), Fraction(8, 5), 25),
}
LARGEST_DENOMINATOR = {"easy": 400, "medium": 1000, "hard": 4000}
# A finite queue's probabilities share one denominator, the sum of a few whole weights, so it may be larger.
LARGEST_TOTAL = {"easy": 1500, "medium": 3500, "hard": 7000}
# Weights that end within this many places are added as decimals, so that denominator does not matter.
WEIGHT_PLACES = {"easy": 3, "medium": 4, "hard": 4}


def draw(request: Request[QueueOptions]) -> Measures | None:
    rng, (servers, most) = request.rng, SIZES[request.case][request.difficulty]
    if request.case == "population":
        service = any_service(request)
        keys = told(request, service.rate * rng.choice(_loads("population", 1)), service, as_gap=True)
        return Measures(**keys, servers=servers, population=most, decimals=PLACES)
    load = rng.choice(_loads(request.case, servers))
    # A standard deviation is given beside a mean time, never beside a rate.
    service = listed_service(request) if request.case == "general" else any_service(request)
    found = rates(request, load, service, either_way=servers > 1)
    if found is None:
        return None
    if request.case == "general":
        mean = Measures(**found).service_time
        deviation = Fraction(rng.integer(1, int(mean.amount * 3 / 2)), mean.per)
        found["service_variance"] = deviation**2
    return Measures(**found, servers=servers, capacity=most or None, decimals=PLACES)


@cache
def _loads(case: str, servers: int) -> list[Fraction]:
    low, high, finest = LOADS[case]
    loads = {
        Fraction(top, bottom) for bottom in range(1, finest + 1) for top in range(int(high * servers * bottom) + 1)
    }
    return sorted(load for load in loads if load >= low * servers)


def a_queue_forms(candidate: Candidate[Measures, Working]) -> bool:
    steady = candidate.working.steady
    return steady is not None and steady.Lq > Fraction(1, 10)


def fractions_stay_small(candidate: Candidate[Measures, Working]) -> bool:
    steady, level = candidate.working.steady, candidate.request.difficulty
    if steady is None:
        return False
    short = all(10 ** WEIGHT_PLACES[level] % weight.denominator == 0 for weight in steady.weights)
    if steady.weights and short and steady.total_weight < 100:
        return True
    largest = (LARGEST_TOTAL if steady.weights else LARGEST_DENOMINATOR)[level]
    return max(steady.p0.denominator, steady.L.denominator, steady.Lq.denominator) <= largest


def states_differ_in_chance(candidate: Candidate[Measures, Working]) -> bool:
    return candidate.problem.load != 1 or candidate.problem.servers > 1


def service_is_not_exponential(candidate: Candidate[Measures, Working]) -> bool:
    return candidate.problem.deviation != candidate.problem.service_time


def mean_times_are_round(candidate: Candidate[Measures, Working]) -> bool:
    return is_round(candidate.problem.gap.amount)


_STABLE = (a_queue_forms, fractions_stay_small)
# Two rates are all the data of most of these, so few have hand numbers. A pool is what 200 seeds find, at worst.
CASES: tuple[Case[Measures, Working], ...] = (
    Case("single", _STABLE),
    Case("multiple", _STABLE, pool=172),
    Case("room", [*_STABLE, states_differ_in_chance]),
    Case("population", [*_STABLE, mean_times_are_round], pool=162),
    Case("general", [*_STABLE, service_is_not_exponential]),
    Case("unstable"),
)
