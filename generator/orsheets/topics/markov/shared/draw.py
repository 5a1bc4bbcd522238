"""Drawing a process in which one action gives up something now for a better state later, and the rules for one."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate, pairwise
from operator import ne
from typing import Annotated, Any

from pydantic import AfterValidator, Field

from orsheets.core.data import Exact, Goal, Options
from orsheets.core.errors import InputError
from orsheets.core.exercise import Candidate, Case, Request
from orsheets.core.stream import Stream
from orsheets.topics.markov.shared import parts as shared

# A discount, and the number of parts that probabilities are cut into.
Scale = tuple[Fraction, int]
TENTHS: tuple[Scale, ...] = ((Fraction(9, 10), 10), (Fraction(4, 5), 10), (Fraction(1, 2), 10))
# With these, each stage adds only one decimal place.
COARSE: tuple[Scale, ...] = ((Fraction(4, 5), 4), (Fraction(1, 2), 5))
MOST_PLACES = 4


def _drawable_discount(value: Fraction) -> Fraction:
    if not Fraction(1, 2) <= value <= 1:
        raise InputError("a drawn problem's discount factor must be from 0.5 to 1")
    return value


DrawnDiscount = Annotated[Exact, AfterValidator(_drawable_discount)]


class ProcessOptions(Options):
    goal: Goal = Field("max", description="maximise rewards or minimise costs")
    matrices: bool = Field(False, description="give the transitions in words, and first ask for their matrices")


class SweepOptions(ProcessOptions):
    discount: DrawnDiscount | None = Field(None, description="the discount factor; by default drawn", examples=["0.95"])
    by_transition: bool = Field(False, description="let a reward depend on the next state too")


@dataclass(frozen=True)
class Sketch:
    """A process in whole numbers, by action and then by state. A row of `counts` sums to `parts`."""

    parts: int
    counts: list[list[list[int]]]
    rewards: list[list[int]]


def ordered_rows(rng: Stream, size: int, parts: int, actions: int) -> list[list[list[int]]]:
    """Transitions that favour the later states more from a later state, and under a later action.

    A row's cuts differ, so it never reaches both sides of a state that it cannot reach.
    """
    cuts = [[sorted(rng.sample(range(parts + 1), size - 1)) for _ in range(size)] for _ in range(actions)]
    for k in range(size - 1):
        # Sorting along one axis leaves the others sorted.
        by_state = [sorted((row[k] for row in rows), reverse=True) for rows in cuts]
        for i in range(size):
            for a, cut in enumerate(sorted((column[i] for column in by_state), reverse=True)):
                cuts[a][i][k] = cut
    return [[[high - low for low, high in pairwise([0, *row, parts])] for row in rows] for rows in cuts]


def rising(rng: Stream, size: int, first: tuple[int, int], step: tuple[int, int]) -> list[int]:
    return list(accumulate(rng.integers(*step, size - 1), initial=rng.integer(*first)))


def sketch(rng: Stream, size: int, parts: int, goal: Goal) -> Sketch:
    """States run from worst to best. The second action has a price, and must buy something in every state."""
    while True:
        idle, active = counts = ordered_rows(rng, size, parts, 2)
        if idle[0] != idle[-1] and active[0] != active[-1] and all(map(ne, idle, active)):
            return Sketch(parts, counts, rewards(rng, size, goal))


def rewards(rng: Stream, size: int, goal: Goal, wide: bool = False) -> list[list[int]]:
    levels = rising(rng, size, (1, 12 if wide else 6), (3, 16 if wide else 12 if size == 2 else 8))
    prices = rng.integers(1, 4 if wide else 3, size)
    levels, sign = (levels, -1) if goal == "max" else (levels[::-1], 1)
    return [levels, [level + sign * price for level, price in zip(levels, prices, strict=True)]]


def state_names(request: Request[Any], size: int) -> list[str]:
    if not request.story:
        return [str(number) for number in range(1, size + 1)]
    names: list[str] = request.story["states"]
    return names if size == len(names) else [names[0], names[-1]]


def fractions(rows: list[list[int]], parts: int) -> list[list[Fraction]]:
    return [[Fraction(count, parts) for count in row] for row in rows]


def keys(request: Request[Any], drawn: Sketch, discount: Fraction, bonuses: list[int] | None = None) -> dict[str, Any]:
    """The keys of a problem file. `bonuses` add to a reward according to the next state."""
    actions = {}
    names = request.story["actions"] if request.story else ["A", "B"]
    for name, rows, amounts in zip(names, drawn.counts, drawn.rewards, strict=True):
        table = [[amount + bonus for bonus in bonuses] for amount in amounts] if bonuses else amounts
        actions[name] = {"transitions": fractions(rows, drawn.parts), "rewards": table}
    shared = {"goal": request.options.goal, "matrices": request.options.matrices}
    return {"states": state_names(request, len(drawn.rewards[0])), "actions": actions, "discount": discount, **shared}


def sweep_keys(request: Request[SweepOptions], size: int, scales: tuple[Scale, ...]) -> dict[str, Any]:
    rng, options = request.rng, request.options
    discount, parts = (options.discount, 10) if options.discount else rng.choice(scales)
    bonuses = rising(rng, size, (0, 0), (1, 2))[:: 1 if options.goal == "max" else -1]
    return keys(request, sketch(rng, size, parts, options.goal), discount, bonuses if options.by_transition else None)


def no_ties(candidate: Candidate[Any, Any]) -> bool:
    return all(len(state.best) == 1 for stage in candidate.working.stages for state in stage.states)


def one_tie_at_the_end(candidate: Candidate[Any, Any]) -> bool:
    return sum(len(state.best) > 1 for state in candidate.working.last.states) == 1


def no_constant_rule_is_optimal(candidate: Candidate[Any, Any]) -> bool:
    return not set.intersection(*(set(state.best) for stage in candidate.working.stages for state in stage.states))


def policy_changes_with_the_state(candidate: Candidate[Any, Any]) -> bool:
    return len({state.best for state in candidate.working.last.states}) > 1


def policy_changes_with_the_stage(candidate: Candidate[Any, Any]) -> bool:
    return bool(candidate.working.stages[0].policy != candidate.working.last.policy)


def looking_ahead_pays(candidate: Candidate[Any, Any]) -> bool:
    return bool(candidate.working.greedy != candidate.working.last.values)


def decimals_are_short(candidate: Candidate[Any, Any]) -> bool:
    """A discount that the user chose cannot be helped."""
    if getattr(candidate.request.options, "discount", None):
        return True
    totals = [row.total for stage in candidate.working.stages for state in stage.states for row in state.rows]
    return all(10**MOST_PLACES % total.denominator == 0 for total in totals)


def discount_is_believable(candidate: Candidate[Any, Any]) -> bool:
    """Nobody halves next year's money, unless the user asks for that."""
    return bool(getattr(candidate.request.options, "discount", None) or candidate.problem.discount >= Fraction(4, 5))


def none_is_half_way(values: Iterable[Fraction], places: int | None) -> bool:
    """Schools round a half up and the solution rounds it to even, so an answer had better not be one."""
    return places is None or all((value * 10**places).denominator != 2 for value in values)


def rounding_is_plain(candidate: Candidate[Any, Any]) -> bool:
    working = candidate.working
    values = [*working.last.before.values(), *working.last.values.values()]
    return none_is_half_way(values, shared.places(working, candidate.problem.decimals))


SWEEP_CASES: tuple[Case[Any, Any], ...] = (Case("unique", [no_ties]), Case("tied", [one_tie_at_the_end]))
SWEEP_RULES = (policy_changes_with_the_state, no_constant_rule_is_optimal, decimals_are_short, rounding_is_plain)
