"""A project whose merges matter, and in which some float is shared."""

from fractions import Fraction
from typing import Any

from orsheets.core.exercise import Candidate, Case, Link, Request
from orsheets.topics.project.critical_path.model import CriticalPath, with_one_time
from orsheets.topics.project.shared.draw import PROJECT, network, paths_split_and_merge, timed
from orsheets.topics.project.shared.model import Passes, Project

ACTIVITIES = {"easy": 6, "medium": 8, "hard": 12}
Drawn = Candidate[CriticalPath, Passes]


def draw(request: Request[Any]) -> CriticalPath:
    before = network(request.rng, ACTIVITIES[request.difficulty])
    high = request.story["longest"] if request.story else 12
    times = timed(request.rng, before, 2, high, [0] * (request.case == "multiple"))
    return CriticalPath(activities=tuple((name, before[name], Fraction(times[name])) for name in before))


def adopt(leader: Project, request: Request[Any]) -> CriticalPath:
    return CriticalPath(activities=tuple(with_one_time(leader.rows)))


def one_critical_path(candidate: Drawn) -> bool:
    return len(candidate.working.critical) == 1


def two_critical_paths(candidate: Drawn) -> bool:
    return len(candidate.working.critical) == 2


def no_two_activities_are_alike(candidate: Drawn) -> bool:
    """Or the second critical path could be the first with one activity copied."""
    problem, times = candidate.problem, candidate.working.times
    return len({(problem.before[name], problem.after[name], time) for name, time in times.items()}) == len(times)


def some_free_float_is_less_than_the_total(candidate: Drawn) -> bool:
    working = candidate.working
    return any(working.free_float[name] < total for name, total in working.total_float.items())


def a_merge_has_unequal_finishes(candidate: Drawn) -> bool:
    finish = candidate.working.earliest_finish
    return any(len({finish[each] for each in earlier}) > 1 for earlier in candidate.problem.before.values())


CASES = (Case("unique", [one_critical_path]), Case("multiple", [two_critical_paths, no_two_activities_are_alike]))
RULES = (paths_split_and_merge, some_free_float_is_less_than_the_total, a_merge_has_unequal_finishes)
LINK = Link[CriticalPath](PROJECT, adopt)
