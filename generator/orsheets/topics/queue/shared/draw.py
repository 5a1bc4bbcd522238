"""Rates that make round mean times, and the way that each difficulty tells them."""

from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple

from pydantic import Field

from orsheets.core.data import Options
from orsheets.core.exercise import Request
from orsheets.topics.queue.shared.model import SMALLER

# Mean service times in minutes, for a problem with no story.
_TIMES = (2, 3, 4, 5, 6, 8, 9, 10, 12, 15, 16, 18, 20, 24, 25, 30)


class QueueOptions(Options):
    formulae: bool = Field(True, description="print the formulae that the question needs")


class Service(NamedTuple):
    """A rate in a unit of time, and whether the question gives it as a mean time."""

    unit: str
    rate: Fraction
    as_time: bool = True


def listed_service(request: Request[Any]) -> Service:
    """One of the story's own mean times."""
    unit, times = _times(request)
    return Service(unit, SMALLER[unit][1] / Fraction(request.rng.choice(times)))


def any_service(request: Request[Any]) -> Service:
    """Any round mean time or rate within the story's range."""
    unit, times = _times(request)
    return request.rng.choice(_services(unit, Fraction(min(times)), Fraction(max(times))))


def _times(request: Request[Any]) -> tuple[str, Any]:
    return (request.story["unit"], request.story["times"]) if request.story else ("hour", _TIMES)


@cache
def _services(unit: str, shortest: Fraction, longest: Fraction) -> list[Service]:
    per, figures = SMALLER[unit][1], [figure for tenths in range(1, 601) if is_round(figure := Fraction(tenths, 10))]
    times = [time for time in figures if shortest <= time <= longest and (per / time).denominator <= 20]
    speeds = [rate for rate in figures if shortest <= per / rate <= longest and per / rate not in times]
    return [*(Service(unit, per / time) for time in times), *(Service(unit, rate, as_time=False) for rate in speeds)]


def rates(request: Request[Any], load: Fraction, service: Service, either_way: bool = False) -> dict[str, Any] | None:
    """The keys of a `Queue` with this load, if its arrivals come out in round figures.

    An easy question gives their rate and a hard one their mean gap, unless it may be told `either_way`.
    """
    level = "medium" if either_way and request.difficulty == "hard" else request.difficulty
    arrival, per = load * service.rate, SMALLER[service.unit][1]
    if level == "hard" or (level == "medium" and request.rng.chance(1, 2)):
        suits = arrival > Fraction(1, 2) and arrival.denominator <= 20 and is_round(per / arrival)
        return told(request, arrival, service, as_gap=True) if suits else None
    suits = is_round(arrival) and (service.as_time or level == "easy")
    return told(request, arrival, service, as_gap=False) if suits else None


def is_round(figure: Fraction) -> bool:
    """As people quote a rate or a time: in tenths below 20, in halves below 50, and then whole."""
    return (figure * (10 if figure < 20 else 2 if figure < 50 else 1)).denominator == 1


def told(request: Request[Any], arrival: Fraction, service: Service, as_gap: bool) -> dict[str, Any]:
    return {
        "arrival_rate": arrival,
        "service_rate": service.rate,
        "unit": service.unit,
        "mean_times": ("arrival",) * as_gap + ("service",) * service.as_time,
        "formulae": request.options.formulae,
    }
