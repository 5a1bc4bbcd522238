"""Estimates whose means are whole, with a rational standard deviation on the critical path."""

from fractions import Fraction
from typing import Any

from orsheets.core.exercise import Candidate, Case, Link, Request
from orsheets.core.stream import Stream
from orsheets.topics.project.pert.model import Pert, Working
from orsheets.topics.project.shared.draw import PROJECT, floats, network, paths_split_and_merge, refuses, timed
from orsheets.topics.project.shared.model import Neighbours, Path
from orsheets.topics.project.shared.solve import length, longest_to, paths

ACTIVITIES = {"easy": 6, "medium": 8, "hard": 10}
# By nine times the variance, the deadline's distances from the mean at which z is in every table.
MARGINS = {
    25: (-2, -1, 1, 2, 3, 4),
    36: (-3, -2, -1, 1, 2, 3, 4, 5),
    81: (-3, 3, 6),
    100: (-4, -3, -2, -1, 1, 2, 3, 4, 5, 6, 7),
    144: (-5, -3, -2, -1, 1, 2, 3, 5, 6, 7, 9),
}
Drawn = Candidate[Pert, Working]


def draw(request: Request[Any]) -> Pert | None:
    rng = request.rng
    before = network(rng, ACTIVITIES[request.difficulty])
    means = timed(rng, before, 3, request.story["longest"] if request.story else 12, [0] * (request.case == "multiple"))
    starts = longest_to(list(before), before, means)
    path = _critical_path(rng, before, means, starts)
    for _ in range(40):
        halves = {name: rng.integer(1, min(6, means[name])) for name in path}  # half the range: the variance is h²/9
        margins = MARGINS.get(sum(half**2 for half in halves.values()), ())
        if rng.chance(len(margins), 11):  # or the few values of z that some variances allow would be common
            break
    else:
        return None
    halves |= {name: rng.integer(1, min(5, means[name])) for name in before if name not in path}
    rows = tuple((name, before[name], *_estimates(rng, means[name], halves[name])) for name in before)
    deadline = sum(means[name] for name in path) + rng.choice(margins)
    return Pert.read({"activities": rows, "deadline": deadline})


def _critical_path(rng: Stream, before: Neighbours, means: dict[str, int], starts: dict[str, int]) -> list[str]:
    spare = floats(before, means)
    path = [max(before, key=lambda name: starts[name] + means[name])]
    while before[path[0]]:
        tight = [each for each in before[path[0]] if not spare[each] and starts[each] + means[each] == starts[path[0]]]
        path.insert(0, rng.choice(tight))
    return path


def _estimates(rng: Stream, mean: int, half: int) -> tuple[int, int, int]:
    """A wide range is mostly skewed to the right, as real estimates are."""
    skew = 0 if half < 3 else 1 if half > 3 or half == mean else rng.integer(0, 1)
    return mean + 2 * skew - half, mean - skew, mean + 2 * skew + half


def one_critical_path(candidate: Drawn) -> bool:
    return len(candidate.working.spreads) == 1


def two_critical_paths_differ_in_variance(candidate: Drawn) -> bool:
    return len(set(candidate.working.spreads)) == len(candidate.working.spreads) == 2


def z_is_in_the_tables(candidate: Drawn) -> bool:
    z = candidate.working.z
    return candidate.working.is_rational and isinstance(z, Fraction) and (100 * z).denominator == 1


def the_likeliest_times_mislead(candidate: Drawn) -> bool:
    working = candidate.working
    return sum(candidate.problem.numbers[name][1] for name in working.path) != working.passes.objective


def no_shorter_path_is_riskier(candidate: Drawn) -> bool:
    """Or PERT's estimate would be worse than the solution admits. z|z| ranks as z does, and is rational."""
    problem, working = candidate.problem, candidate.working

    def safety(path: Path) -> Fraction:
        margin = problem.deadline - length(path, working.passes.times)
        return margin * abs(margin) / length(path, working.variances)

    return all(safety(path) >= safety(working.path) for path in paths(problem) if path not in working.passes.critical)


def every_estimate_is_positive(candidate: Drawn) -> bool:
    return all(a > 0 for a, _, _ in candidate.problem.numbers.values())


CASES = (Case("unique", [one_critical_path]), Case("multiple", [two_critical_paths_differ_in_variance]))
RULES = (
    paths_split_and_merge,
    z_is_in_the_tables,
    the_likeliest_times_mislead,
    every_estimate_is_positive,
    no_shorter_path_is_riskier,
)
LINK = Link[Pert](PROJECT, lambda leader, request: None, lead=1, refuses=refuses("project.crashing"))
