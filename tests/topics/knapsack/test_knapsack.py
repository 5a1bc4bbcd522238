"""The knapsack exercises against enumeration, on untidy problems, and as one question with dynamic programming."""

import random
from fractions import Fraction
from itertools import product

import pytest

from orsheets.core.errors import CheckError, InputError
from orsheets.core.question import Question, Solved
from orsheets.topics import catalogue
from orsheets.topics.knapsack.shared.model.knapsack import Knapsack
from orsheets.writers import text
from tools import audit

GREEDY, SEARCH = "knapsack.greedy", "knapsack.branch-and-bound"


def solved(name, **data):
    exercise = catalogue.exercise(name)
    problem = exercise.problem.read(data)
    return Solved.checked(exercise, problem, exercise.solve(problem))


def faults(link):
    question = Question((link,))
    return [*audit.wording_faults(question, "short"), *audit.part_faults(question)]


def untidy(rng):
    """Zeros, equal ratios, fractions, and capacities that hold nothing or everything."""
    count, unit = rng.randint(1, 8), rng.choice([1, 1, Fraction(1, 2), Fraction(1, 3)])
    weights = [rng.randint(0, 7) * unit for _ in range(count)]
    values = [rng.choice([2 * weight, rng.randint(0, 12), Fraction(rng.randint(1, 40), 4)]) for weight in weights]
    return {"values": values, "weights": weights, "capacity": rng.randint(0, 4 * count) * unit}


def enumerated(values, weights, capacity):
    def total(numbers, x):
        return sum(number for number, taken in zip(numbers, x, strict=True) if taken)

    return max(total(values, x) for x in product((0, 1), repeat=len(values)) if total(weights, x) <= capacity)


def tabulated(values, weights, capacity):
    best = [0] * (capacity + 1)
    for value, weight in zip(values, weights, strict=True):
        best = best[:weight] + [max(out, rest + value) for out, rest in zip(best[weight:], best, strict=False)]
    return best[capacity]


@pytest.mark.parametrize("seed", range(25))
def test_untidy_knapsacks_agree_with_enumeration_and_read_well(seed):
    rng = random.Random(seed)
    data = untidy(rng)
    greedy, search = solved(GREEDY, **data), solved(SEARCH, **data, strategy=rng.choice(["best-bound", "fifo", "lifo"]))
    assert greedy.answer["optimum"] == search.answer["objective"] == enumerated(**data)
    assert faults(greedy) + faults(search) == []


def test_25_items_with_large_numbers_are_solved_and_summarised():
    rng = random.Random(1)
    weights = [rng.randint(200, 900) for _ in range(25)]
    data = {"values": [w * 1000 + rng.randint(0, 10**5) for w in weights], "weights": weights, "capacity": 6001}
    greedy, search = solved(GREEDY, **data), solved(SEARCH, **data)
    assert greedy.answer["optimum"] == search.answer["objective"] == tabulated(**data)
    assert len(search.answer["nodes"]) > 25
    assert faults(greedy) + faults(search) == []


def test_a_search_stops_at_its_node_limit(monkeypatch):
    monkeypatch.setattr("orsheets.topics.knapsack.branch_and_bound.model.MAX_NODES", 300)
    data = {"values": [2] * 25, "weights": [2] * 25, "capacity": 25}
    with pytest.raises(InputError, match="limit of 300 nodes, so no optimum is known"):
        solved(SEARCH, **data)
    assert solved(GREEDY, **data).answer["optimum"] == 24


def test_the_two_tests_of_the_reduction_differ_on_a_tie():
    answer = solved(GREEDY, values=[6, 2, 1], weights=[4, 3, 2], capacity=6).answer
    assert (answer["x"], answer["fixed_in"], answer["fixed_out"]) == ([1, 0, 1], [1], [])


def test_no_item_is_critical_if_everything_fits():
    answer = solved(GREEDY, values=[1, 2], weights=[1, 1], capacity=2).answer
    assert (answer["critical"], answer["bound"], answer["fixed_in"]) == (None, 3, [])


def test_later_parts_follow_a_wrong_ranking():
    parts = {part.id: part for part in solved(GREEDY, values=[10, 7, 4], weights=[5, 4, 3], capacity=7).parts}
    assert parts["filling"].follows({"order": (3, 2, 1)}) == (0, 1, 1)
    assert parts["bound"].follows({"order": (3, 1, 2)}) == 12


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"weights": [1]}, "weights: each item needs a value and a weight"),
        ({"weights": [1, -2]}, r"weights\[2\]: a weight must be 0 or more"),
        ({"values": [-1, 2]}, r"values\[1\]: a value must be 0 or more"),
        ({"capacity": -1}, "capacity: the capacity must be 0 or more"),
        ({"values": [1] * 61}, "at most 60"),
        ({"strategy": "depth"}, "strategy: unknown value 'depth'"),
    ],
)
def test_bad_input_is_named(change, message):
    with pytest.raises(InputError, match=message):
        solved(SEARCH, **{"values": [1, 2], "weights": [1, 2], "capacity": 2} | change)


@pytest.mark.parametrize("difficulty", ["easy", "medium", "hard"])
@pytest.mark.parametrize("case", [None, "far-off", "greedy-optimal"])
def test_three_methods_make_one_question(case, difficulty):
    question = audit.Variant(f"{GREEDY}+{SEARCH}+dp.knapsack", case, difficulty).draw(0)
    greedy, search, stages = (link.answer for link in question.links)
    assert greedy["optimum"] == search["objective"] == stages["objective"]
    asked = [part.part.id for part in question.parts if part.link < 2]
    assert asked == ["order", "filling", "bound", "core", "tree", "optimum"]
    assert list(audit.faults(question, ("short",))) == []


def test_the_check_finds_a_wrong_ratio(monkeypatch):
    monkeypatch.setattr(Knapsack, "ratio", lambda problem, item: problem.values[item - 1])
    with pytest.raises(CheckError, match="ratio"):
        solved(GREEDY, values=[10, 7, 4], weights=[5, 4, 3], capacity=7)


@pytest.mark.parametrize("difficulty", ["easy", "medium", "hard"])
def test_every_drawn_item_is_worth_more_than_it_costs(difficulty):
    for seed in range(10):
        problem = audit.Variant(GREEDY, "far-off", difficulty).draw(seed).links[0].problem
        assert all(value > weight for value, weight in zip(problem.values, problem.weights, strict=True))


def test_the_check_of_a_story_does_not_call_kilograms_a_volume():
    question = audit.Variant(SEARCH, "greedy-optimal").draw(24215, "short")
    _, solution = audit.documents([question], "short")
    assert "Check. The mass is 4 + 4 = 8 ≤ 9" in text.blocks(solution.children)
