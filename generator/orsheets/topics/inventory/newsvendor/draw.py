"""Prices of a story's magnitude, with salvage from medium on and a penalty when hard."""

from fractions import Fraction
from typing import Any

from orsheets.core.data import Options
from orsheets.core.exercise import Candidate, Case, Request
from orsheets.core.numbers import decimal_places
from orsheets.topics.inventory.newsvendor.model import Newsvendor, Working

Drawn = Candidate[Newsvendor, Working]
VALUES = {"easy": 4, "medium": 5, "hard": 7}


def draw(request: Request[Options]) -> Newsvendor | None:
    rng, story, count = request.rng, request.story, VALUES[request.difficulty]
    (low, high), step = (story["cost"], story["step"]) if story else ((4, 20), 10)
    coin = Fraction(1, 2) if high <= 10 else Fraction(1)
    cost = rng.integer(int(low / coin), int(high / coin))
    price = cost + rng.integer(1 + cost // 4, 2 * cost)
    salvage = 0 if request.difficulty == "easy" else rng.integer(1, max(1, 2 * cost // 3))
    penalty = rng.integer(1, max(1, cost // 2)) if request.difficulty == "hard" else 0
    if penalty and rng.chance(1, 3):
        salvage = -rng.integer(1, max(1, cost // 4))
    coins = {"price": price, "cost": cost, "salvage": salvage, "penalty": penalty}
    data: dict[str, Any] = {key: coin * number for key, number in coins.items()}
    first, ratio = rng.integer(2, 10), Fraction(price - cost + penalty, price - salvage + penalty)
    if ratio.denominator > 20 or ratio == Fraction(1, 2):
        return None
    if request.case == "uniform":
        return Newsvendor.read(data | {"interval": [step * first, step * (first + rng.integer(3, 12))]})
    twentieths = rng.composition(20, count)
    if request.case == "tie":
        below, before = 20 * ratio, rng.integer(2, count - 2)
        if below.denominator > 1 or not before <= below <= 20 - count + before:
            return None
        twentieths = rng.composition(int(below), before) + rng.composition(20 - int(below), count - before)
    if max(twentieths) > 9 or max(twentieths) in (twentieths[0], twentieths[-1]):
        return None
    values = [step * (first + k) for k in range(count)]
    return Newsvendor.read(data | {"values": values, "probabilities": [Fraction(k, 20) for k in twentieths]})


def one_best_order(candidate: Drawn) -> bool:
    return candidate.working.quantity == candidate.working.largest


def several_best_orders(candidate: Drawn) -> bool:
    return not one_best_order(candidate)


def not_the_mean_or_an_end(candidate: Drawn) -> bool:
    demands = candidate.problem.values or candidate.problem.interval or ()
    return candidate.working.quantity not in (candidate.working.mean, min(demands), max(demands))


def not_the_likeliest_demand(candidate: Drawn) -> bool:
    chances = dict(zip(candidate.problem.values or (), candidate.problem.probabilities or (), strict=True))
    return chances[candidate.working.quantity] < max(chances.values())


def answers_are_round(candidate: Drawn) -> bool:
    working = candidate.working
    short = all(decimal_places(value) in range(3) for value in (working.leftover, working.objective))
    return short and working.quantity.denominator == 1 and working.objective > 0


CASES: tuple[Case[Newsvendor, Working], ...] = (
    Case("discrete", [one_best_order, not_the_likeliest_demand]),
    Case("uniform"),
    Case("tie", [several_best_orders]),
)
RULES = (not_the_mean_or_an_end, answers_are_round)
