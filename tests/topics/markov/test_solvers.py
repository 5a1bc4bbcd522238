"""Untidy problems against enumeration and HiGHS, with their wording."""

import random
from fractions import Fraction
from itertools import combinations, product

import pytest
from scipy.optimize import linprog

from orsheets.sheets.stored import restored
from tools import audit

seeds = pytest.mark.parametrize("seed", range(20))


def solved(exercise, **problem):
    """The answer, once the wording has been found sound."""
    question = restored({"exercise": f"markov.{exercise}", "problem": problem}, "row-last")
    assert [fault for fault in audit.wording_faults(question, "row-last") if "collide" not in fault] == []
    assert list(audit.part_faults(question)) == []
    return question.links[0].answer


def chances(rng, size):
    weights = [rng.choice([0, 0, 1, 2]) for _ in range(size)]
    weights[rng.randrange(size)] += 1
    return [Fraction(weight, sum(weights)) for weight in weights]


def untidy_process(rng):
    """The keys of a problem, and each state's (probabilities, expected reward) by action."""
    states = ["x", "well off", "7"][: rng.randint(1, 3)]
    actions, table = {}, {state: {} for state in states}
    for action in ["stay", "go_on", "3"][: rng.randint(1, 3)]:
        where = rng.sample(states, rng.randint(1, len(states))) if actions else states
        actions[action] = {"transitions": {}, "rewards": {}}
        for state in where:
            row, rewards = chances(rng, len(states)), [rng.randint(-2, 2) for _ in states]
            flat_reward = rng.random() < 0.6
            actions[action]["transitions"][state] = row
            actions[action]["rewards"][state] = rewards[0] if flat_reward else rewards
            mean = rewards[0] if flat_reward else sum(p * r for p, r in zip(row, rewards, strict=True))
            table[state][action] = row, mean
    keys = {"states": states, "actions": actions, "goal": rng.choice(["max", "min"]), "matrices": rng.random() < 0.3}
    return keys, table


@seeds
@pytest.mark.parametrize(("exercise", "key"), [("finite-horizon", "horizon"), ("value-iteration", "iterations")])
def test_sweeps_agree_with_enumeration_of_policies(exercise, key, seed):
    rng = random.Random(f"{exercise}{seed}")
    keys, table = untidy_process(rng)
    length, discount = rng.randint(1, 2), rng.choice([0, 1, Fraction(2, 3), Fraction(999, 1000)])
    terminal = [rng.randint(-1, 1) for _ in table]
    answer = solved(exercise, **keys, **{key: length}, discount=discount, terminal=terminal)
    outcomes = [terminal]
    for _ in range(length):
        outcomes = [
            [reward + discount * sum(p * v for p, v in zip(row, later, strict=True)) for row, reward in rule]
            for rule in product(*(moves.values() for moves in table.values()))
            for later in outcomes
        ]
    best = max if keys["goal"] == "max" else min
    assert list(answer["values"].values()) == [best(column) for column in zip(*outcomes, strict=True)]


def by_linear_programming(table, discount, sign=1):
    size = len(table)
    moves = [(i, move) for i, moves in enumerate(table.values()) for move in moves.values()]
    rows = [[float(discount * row[j] - (i == j)) for j in range(size)] for i, (row, _) in moves]
    result = linprog([1] * size, rows, [-sign * float(reward) for _, (_, reward) in moves], bounds=(None, None))
    return pytest.approx(list(sign * result.x), rel=1e-6, abs=1e-6)


@seeds
def test_policy_iteration_agrees_with_highs(seed):
    rng = random.Random(seed)
    keys, table = untidy_process(rng)
    discount = rng.choice([0, Fraction(1, 3), Fraction(9, 10), Fraction(9999, 10000)])
    start = [rng.choice(list(moves)) for moves in table.values()] if seed % 2 else None
    answer = solved("policy-iteration", **keys, discount=discount, start=start)
    sign = 1 if keys["goal"] == "max" else -1
    assert list(map(float, answer["values"].values())) == by_linear_programming(table, discount, sign)


@seeds
def test_replacement_agrees_with_highs(seed):
    rng = random.Random(seed)
    costs, price = [rng.randint(-1, 6) for _ in range(rng.randint(1, 6))], rng.randint(0, 7)
    wear, discount = chances(rng, rng.randint(1, 4)), rng.choice([0, Fraction(1, 2), Fraction(999, 1000)])
    goal, sign = rng.choice([("max", 1), ("min", -1)])
    keys = {"running_costs": costs, "replacement_cost": price, "wear": wear, "discount": discount, "goal": goal}
    size = len(costs)
    rows = [[sum(p for k, p in enumerate(wear) if min(i + k, size - 1) == j) for j in range(size)] for i in range(size)]
    table = {i: {"replace": (rows[0], -price), "keep": (rows[i], -costs[i])} for i in range(size)}
    answer = solved("replacement", **keys, matrices=seed % 3 == 0)
    assert [sign * float(value) for value in answer["values"].values()] == by_linear_programming(table, discount)
    if discount < 0.9:
        swept = solved("replacement", **keys, iterations=40)["values"]
        assert all(abs(swept[state] - value) < Fraction(1, 10**9) for state, value in answer["values"].items())


@seeds
def test_offers_agree_with_enumeration_of_rules(seed):
    rng = random.Random(seed)
    low, size, horizon = rng.randint(-3, 3), rng.randint(1, 3), rng.randint(1, 3)
    offers = list(range(low, low + size)) if seed % 2 else [rng.randint(-2, 4) for _ in range(size)]
    given = chances(rng, size) if seed % 3 == 0 else None
    cost, terminal, discount = rng.choice([0, 1, -1]), rng.randint(-3, 4), rng.choice([1, Fraction(1, 2)])
    goal, sign = rng.choice([("max", 1), ("min", -1)])
    typed = {"from": low, "to": offers[-1]} if seed % 2 else offers
    keys = {"cost": cost, "terminal": terminal, "discount": discount, "goal": goal, "probabilities": given}
    answer = solved("stopping", offers=typed, horizon=horizon, **keys)
    pairs, outcomes = list(zip(offers, given or [Fraction(1, size)] * size, strict=True)), {terminal}
    for _ in range(horizon):
        outcomes = {
            sum(p * (x if take else discount * later - sign * cost) for (x, p), take in zip(pairs, rule, strict=True))
            for rule in product([False, True], repeat=size)
            for later in outcomes
        }
    assert answer["objective"] == (max if goal == "max" else min)(outcomes)


@pytest.mark.parametrize("seed", range(10))
def test_a_stopped_chain_is_a_process_with_an_absorbing_state(seed):
    rng = random.Random(seed)
    states = list("abc")[: rng.randint(1, 3)]
    rows = [chances(rng, len(states)) for _ in states]
    rewards, costs, terminal = ([rng.randint(0, 3) for _ in states] for _ in range(3))
    keys = {"horizon": rng.choice([1, 3, 9]), "discount": rng.choice([1, Fraction(4, 5)])}
    answer = solved(
        "stopping", states=states, transitions=rows, rewards=rewards, costs=costs, terminal=terminal, **keys
    )
    done = [0] * len(states) + [1]
    actions = {
        "stop": {"transitions": [done] * len(done), "rewards": [*rewards, 0]},
        "continue": {"transitions": [*([*row, 0] for row in rows), done], "rewards": [*(-c for c in costs), 0]},
    }
    same = solved("finite-horizon", states=[*states, "done"], actions=actions, terminal=[*terminal, 0], **keys)
    assert answer["values"] | {"done": 0} == same["values"]
    assert answer["policy"].items() <= same["policy"].items()


@seeds
def test_rewards_agree_with_enumeration_of_paths(seed):
    rng = random.Random(seed)
    pairs = rng.sample(list(combinations("ABCDEF", 2)), rng.randint(1, 9))
    arcs = []
    for tail in dict(pairs):
        heads = [head for start, head in pairs if start == tail]
        arcs += [[tail, head, p, rng.randint(-2, 3)] for head, p in zip(heads, chances(rng, len(heads)), strict=True)]
    terminal = {head: rng.randint(-1, 2) for _, head in pairs if head not in dict(pairs)}
    discount = rng.choice([1, Fraction(9, 10)])

    def paths(node, chance, weight, total):
        if node in terminal:
            yield chance * (total + weight * terminal[node])
        for _, head, p, reward in (arc for arc in arcs if arc[0] == node):
            yield from paths(head, chance * p, weight * discount, total + weight * reward)

    answer = solved("rewards", arcs=arcs, terminal=terminal, discount=discount)
    assert answer["values"] == {node: sum(paths(node, 1, 1, 0)) for pair in pairs for node in pair}


def test_tied_actions_are_all_listed_and_never_swapped():
    same = {"transitions": [[1]], "rewards": [2]}
    answer = solved("policy-iteration", states=["s"], actions={"a": same, "b": same}, discount="1/2", start=["b"])
    assert (answer["values"], answer["policy"]) == ({"s": 4}, {"s": ["a", "b"]})
    assert [stage["policy"] for stage in answer["stages"]] == [{"s": ["b"]}]


def test_an_offer_that_ties_is_accepted_and_a_hopeless_one_is_not():
    assert solved("stopping", offers=[1, 2, 3], horizon=2)["stages"][1]["threshold"] == 2
    assert solved("stopping", offers=[1, 2, 3], horizon=1, terminal=4)["stages"][0]["threshold"] is None
