"""A chain built on the arrows that its case needs, with probabilities that keep the fractions small."""

from fractions import Fraction
from itertools import pairwise

from orsheets.core.data import Options
from orsheets.core.exercise import Candidate, Case, Request
from orsheets.core.stream import Stream
from orsheets.topics.markov.chain.model import Chain, System, Working
from orsheets.topics.markov.shared.draw import none_is_half_way
from orsheets.topics.markov.shared.model.chain import distances

SIZES = {
    "regular": {"easy": 3, "medium": 3, "hard": 4},
    "periodic": {"easy": 4, "medium": 4, "hard": 5},
    "reducible": {"easy": 4, "medium": 4, "hard": 5},
}
LARGEST_DENOMINATOR = {"easy": 50, "medium": 50, "hard": 60}
PLACES, PENCE = 3, 2
Arrows = dict[int, list[int]]


def draw(request: Request[Options]) -> Chain:
    rng, story, size = request.rng, request.story, SIZES[request.case][request.difficulty]
    states = tuple(story["states"][:size] if story else "ABCDE"[:size])
    arrows = {"regular": _regular, "periodic": _periodic, "reducible": _reducible}[request.case](rng, size)
    rows = []
    for i in range(size):
        whole = rng.choice((4, 5, 10, 10, 20) if request.difficulty == "easy" else (4, 5, 10, 10))
        chances = dict(zip(arrows[i], rng.composition(whole, len(arrows[i])), strict=True))
        rows.append([Fraction(chances.get(j, 0), whole) for j in range(size)])
    share = Fraction(rng.integer(1, 19), 20)
    starts = [share, 1 - share]
    if request.case == "periodic":  # its matrix has few numbers to vary, and its zeros keep this product short
        starts = [Fraction(count, 20) for count in rng.composition(20, 3)]
    initial = rng.shuffled([*starts, *[Fraction(0)] * (size - len(starts))])
    keys = {"states": states, "transitions": rows, "steps": 2, "initial": initial, "decimals": PLACES}
    if request.difficulty != "easy":
        low, high, unit = story["costs"] if story else (1, 12, 1)
        costs = [unit * cost for cost in rng.sample(range(low, high + 1), size)]
        # A target that every state leads to, if there is one, has a finite passage time.
        target = states[rng.choice(_always_reached(arrows) or range(1, size))]
        keys |= {"costs": sorted(costs) if story and story.get("rising") else costs, "target": target}
        keys |= {"cost_decimals": PENCE} if story else {}
    return Chain.read(keys)


def _always_reached(arrows: Arrows) -> list[int]:
    """The states, other than the first, that can be reached from every state."""
    return sorted(set.intersection(*(set(distances(arrows, i)) for i in arrows)) - {0})


def _regular(rng: Stream, size: int) -> Arrows:
    """Each state leads to itself, to the next round a ring, and perhaps to another."""
    return {i: sorted({i, (i + 1) % size, *rng.sample(range(size), 2 if size == 3 else 1)}) for i in range(size)}


def _periodic(rng: Stream, size: int) -> Arrows:
    order, period = rng.shuffled(range(size)), 2 if size == 4 else rng.integer(2, 3)
    phases = [order[k::period] for k in range(period)]
    return {
        i: rng.sample(after, min(len(after), rng.choice((1, 2, 2, 2, 2))))
        for phase, after in pairwise([*phases, phases[0]])
        for i in phase
    }


def _reducible(rng: Stream, size: int) -> Arrows:
    """The first state is transient. A pair is closed, and the rest are transient or make a second closed class."""
    first, second, *rest = rng.shuffled(range(1, size))
    arrows = {i: [first, second] for i in (first, second)}
    # A fork tosses the same way at every attempt, so the kind with smaller fractions is not favoured.
    if rng.fork("closed classes").chance(2, 5):
        arrows |= {i: list(rest) for i in rest}
    else:
        arrows |= {i: [0, i, rng.choice((first, second))] for i in rest}
    return arrows | {0: [first, rest[0], rng.choice((0, second))]}


def one_aperiodic_class(candidate: Candidate[Chain, Working]) -> bool:
    return [each.period for each in candidate.working.classes] == [1]


def one_periodic_class(candidate: Candidate[Chain, Working]) -> bool:
    return len(candidate.working.classes) == len(candidate.working.periodic) == 1


def several_classes(candidate: Candidate[Chain, Working]) -> bool:
    return len(candidate.working.classes) > 1


def stationary_chances_are_unequal(candidate: Candidate[Chain, Working]) -> bool:
    return all(len(set(run.stationary.values())) > 1 for run in candidate.working.long_runs if run.system.steps)


def next_state_depends_on_the_last(candidate: Candidate[Chain, Working]) -> bool:
    """Equal rows within a class would give its stationary distribution away."""
    matrix = candidate.problem.matrix
    return len(set(matrix)) >= len(matrix) - (candidate.request.case == "periodic")


def changes_are_mostly_gradual(candidate: Candidate[Chain, Working]) -> bool:
    """Where a story's states get steadily worse, a leap past a worse one is not the usual step."""
    story, matrix = candidate.request.story, candidate.problem.matrix
    leaps = (p for i, row in enumerate(matrix) for p in row[i + 2 :])
    return not (story and story.get("rising")) or max(leaps) <= Fraction(1, 4)


def passage_takes_working_out(candidate: Candidate[Chain, Working]) -> bool:
    """One certain step can be read off the matrix."""
    passage = candidate.working.passage
    return not passage or passage.times[candidate.problem.origin] != 1


def costs_round_plainly(candidate: Candidate[Chain, Working]) -> bool:
    """Half a penny could be rounded either way."""
    costs = (run.cost for run in candidate.working.long_runs)
    return none_is_half_way(costs, candidate.problem.cost_decimals)


def fractions_stay_small(candidate: Candidate[Chain, Working]) -> bool:
    working, largest = candidate.working, LARGEST_DENOMINATOR[candidate.request.difficulty]
    systems: list[System] = [each.system for each in (*working.long_runs, working.passage) if each]
    equations = [each for system in systems for step in system.steps for each in (step.substituted, step.isolated)]
    numbers = [p for run in working.long_runs for p in run.stationary.values()]
    numbers += [value for system in systems for value in system.values.values()]
    numbers += [p for equation in equations for p in (equation.constant, *equation.terms.values())]
    return all(p.denominator <= largest or 100 % p.denominator == 0 for p in numbers)


CASES = (
    Case("regular", [one_aperiodic_class]),
    Case("periodic", [one_periodic_class]),
    Case("reducible", [several_classes]),
)
RULES = (
    stationary_chances_are_unequal,
    next_state_depends_on_the_last,
    changes_are_mostly_gradual,
    passage_takes_working_out,
    fractions_stay_small,
    costs_round_plainly,
)
