"""A flow shop in which Johnson's order beats the order of the table."""

from typing import Any

from orsheets.core.exercise import Candidate, Case, Request
from orsheets.topics.schedule.johnson.model import FlowShop, Working
from orsheets.topics.schedule.johnson.solve import makespan

JOBS = {"easy": 5, "medium": 6, "hard": 8}
Drawn = Candidate[FlowShop, Working]


def draw(request: Request[Any]) -> FlowShop:
    rng, count = request.rng, JOBS[request.difficulty]
    longest = request.story["longest"] if request.story else 12
    times = [rng.integers(2, longest, count), rng.integers(2, longest, count)]
    if request.case == "three":
        times = [rng.integers(5, longest, count), rng.integers(2, 5, count), rng.integers(2, longest, count)]
        times = times[::-1] if rng.chance(1, 2) else times
    return FlowShop.read({"times": times})


def no_tie_is_met(candidate: Drawn) -> bool:
    return not candidate.working.has_tie and not candidate.working.has_equal_times


def two_jobs_tie(candidate: Drawn) -> bool:
    return candidate.working.has_tie


def no_two_jobs_are_alike(candidate: Drawn) -> bool:
    """A tie between copies of one job is no choice at all."""
    problem = candidate.problem
    return len(set(zip(*problem.times, strict=True))) == len(problem.jobs)


def each_group_has_two_jobs(candidate: Drawn) -> bool:
    return min(len(candidate.working.front), len(candidate.working.back)) >= 2


def it_beats_the_typed_order(candidate: Drawn) -> bool:
    return candidate.working.objective < makespan(candidate.problem.times, candidate.problem.jobs)


CASES = (Case("two", [no_tie_is_met]), Case("three", [no_tie_is_met]), Case("tied", [two_jobs_tie]))
RULES = (no_two_jobs_are_alike, each_group_has_two_jobs, it_beats_the_typed_order)
