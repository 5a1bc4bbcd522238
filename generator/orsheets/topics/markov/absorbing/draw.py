"""Stages that can be repeated on the way to one end or two, and the gambler's ruin."""

from fractions import Fraction
from functools import cache
from math import gcd

from orsheets.core.data import Options
from orsheets.core.exercise import Candidate, Case, Request
from orsheets.topics.markov.absorbing.model import Absorbing, Working

STAGES = {"easy": 2, "medium": 3, "hard": 3}
GOALS = {"easy": 3, "medium": 4, "hard": 5}
LARGEST_DENOMINATOR = {"easy": 99, "medium": 75, "hard": 99}
# A walk has few numbers to vary, so its fractions may be larger. Odds of a to b suit it if a + b is small.
LARGEST_IN_A_WALK = {"easy": 400, "medium": 200, "hard": 250}
LONGEST_ODDS = {"easy": 20, "medium": 7, "hard": 4}
PLACES = 3


def draw(request: Request[Options]) -> Absorbing:
    if request.case == "ruin":
        return _ruin(request)
    rng, story, size = request.rng, request.story, STAGES[request.difficulty]
    stages, ends = (story["stages"], story["ends"]) if story else ("ABC", "YZ")
    ends = ends[: 2 if request.case == "two-ends" else 1]
    # A stage leads on to the next, or to the first end. It may also be repeated, lead back, or lead to the second end.
    heads = [{i + 1} for i in range(size)]
    for i in rng.sample(range(1, size), size - 1 if request.difficulty == "hard" else 1):
        heads[i].add(rng.integer(0, i - 1))
    for i in rng.sample(range(size), 2) if ends[1:] else ():
        heads[i].add(size + 1)
    rows = []
    for i, targets in enumerate(heads):
        targets |= {i} if len(targets) == 1 or rng.chance(2, 3) else set()
        whole = rng.choice((10, 20, 20, 25, 25, 50) if size == 2 else (10, 10, 20, 20, 25))
        counts = rng.composition(whole, len(targets))
        chances = dict(zip(sorted(targets), counts, strict=True))
        if (other := max(sorted(targets - {i}), key=chances.__getitem__)) != i + 1:  # moving on is the likeliest change
            chances[i + 1], chances[other] = chances[other], chances[i + 1]
        rows.append([Fraction(chances.get(j, 0), whole) for j in range(size + len(ends))])
    rows += [[Fraction(i == j) for j in range(size + len(ends))] for i in range(size, size + len(ends))]
    return Absorbing.read({"states": [*stages[:size], *ends], "transitions": rows, "decimals": PLACES})


def _ruin(request: Request[Options]) -> Absorbing:
    """Few long walks with the same chances everywhere have small fractions, so one state has chances of its own."""
    rng, goal = request.rng, GOALS[request.difficulty]
    every = _chances(LONGEST_ODDS[request.difficulty])
    fair = rng.chance(1, 20)  # fair walks all end with the same chances, so they must not be common
    usual = rng.choice([pair for pair in every if (pair[0] == pair[1]) == fair])
    chances = dict.fromkeys(range(1, goal), rng.shuffled(usual))
    if request.difficulty != "easy":
        chances[rng.choice((1, goal - 1))] = rng.shuffled(rng.choice([pair for pair in every if pair != usual]))
    states = range(goal + 1)
    rows = [[Fraction(i == j) for j in states] for i in states]
    for i, (up, down) in chances.items():
        rows[i][i - 1 : i + 2] = down, 1 - up - down, up
    return Absorbing.read({"states": list(states), "transitions": rows, "decimals": PLACES})


@cache
def _chances(longest: int) -> list[tuple[Fraction, Fraction]]:
    """Those of the two moves, in hundredths. Neither is over four times the other."""
    pairs = [(a, b) for a in range(5, 51) for b in range(a, 4 * a + 1) if 25 <= a + b <= min(100, longest * gcd(a, b))]
    return [(Fraction(a, 100), Fraction(b, 100)) for a, b in pairs]


def fractions_stay_small(candidate: Candidate[Absorbing, Working]) -> bool:
    limits = LARGEST_IN_A_WALK if candidate.request.case == "ruin" else LARGEST_DENOMINATOR
    working, largest = candidate.working, limits[candidate.request.difficulty]
    matrices = (*working.tableaux, working.absorption)
    return all(p.denominator <= largest or 100 % p.denominator == 0 for m in matrices for row in m for p in row)


def sums_of_rows_and_columns_differ(candidate: Candidate[Absorbing, Working]) -> bool:
    working = candidate.working
    return working.steps != tuple(map(sum, zip(*working.fundamental, strict=True)))


def absorption_is_not_slow(candidate: Candidate[Absorbing, Working]) -> bool:
    return max(candidate.working.steps) <= 15


def repeats_suit_the_story(candidate: Candidate[Absorbing, Working]) -> bool:
    story, matrix = candidate.request.story, candidate.problem.matrix
    repeats = (matrix[i][i] for i in range(len(candidate.working.steps)))
    return not (story and story.get("brisk")) or max(repeats) <= Fraction(1, 2)


_STAGED = (fractions_stay_small, sums_of_rows_and_columns_differ, absorption_is_not_slow, repeats_suit_the_story)
# The pool is what 200 seeds find of the easy walks, which have only two numbers to vary.
CASES: tuple[Case[Absorbing, Working], ...] = (
    Case("two-ends", _STAGED),
    Case("one-end", _STAGED),
    Case("ruin", [fractions_stay_small, absorption_is_not_slow], pool=99),
)
