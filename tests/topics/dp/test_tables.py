"""Allocation, knapsack, inventory and warehouse problems against enumeration or HiGHS."""

import random
from fractions import Fraction
from itertools import accumulate, product

import pytest
from scipy.optimize import linprog

from orsheets.core.errors import InputError
from orsheets.sheets.stored import restored
from orsheets.writers.text import text
from tools import audit

NOTATIONS = ("row-last", "short")


def solved(name, notation="row-last", **problem):
    return restored({"exercise": f"dp.{name}", "problem": problem}, notation)


def answer(name, seed, **problem):
    """Also audits the wording, in a notation that the seed picks."""
    notation = NOTATIONS[seed % 2]
    question = solved(name, notation, **problem)
    assert [*audit.wording_faults(question, notation), *audit.part_faults(question)] == []
    return question.links[0].answer


def solution_text(question, notation="row-last"):
    return " ".join(text(audit.documents([question], notation)[1]).split())


def amounts(rng, low, high, count):
    return [Fraction(rng.randint(low, high), rng.choice([1, 1, 1, 2, 3])) for _ in range(count)]


@pytest.mark.parametrize("seed", range(40))
def test_untidy_allocations_agree_with_enumeration(seed):
    rng = random.Random(seed)
    sizes = [rng.randint(1, 4) for _ in range(rng.randint(1, 4))]
    expenses, revenues = [amounts(rng, 0, 3, n) for n in sizes], [amounts(rng, -1, 3, n) for n in sizes]
    budget = sum(map(min, expenses)) + rng.randint(0, 4)
    earned = {
        plan: sum(row[option - 1] for row, option in zip(revenues, plan, strict=True))
        for plan in product(*(range(1, size + 1) for size in sizes))
        if sum(row[option - 1] for row, option in zip(expenses, plan, strict=True)) <= budget
    }
    for direction in ("backward", "forward"):
        got = answer("allocation", seed, budget=budget, expenses=expenses, revenues=revenues, direction=direction)
        assert got["objective"] == max(earned.values())
        assert got["plans"] == [list(plan) for plan in earned if earned[plan] == got["objective"]]


@pytest.mark.parametrize("seed", range(40))
def test_untidy_knapsacks_agree_with_enumeration(seed):
    rng = random.Random(seed)
    count = rng.randint(1, 6)
    values, weights = amounts(rng, 0, 4, count), [rng.randint(0, 5) for _ in range(count)]
    capacity = Fraction(rng.randint(0, 20), 2)
    fitting = [x for x in product((0, 1), repeat=count) if sum(map(int.__mul__, weights, x)) <= capacity]
    first_best = max(fitting, key=lambda x: sum(map(Fraction.__mul__, values, x)))
    scale = 10**9 if seed % 4 < 2 else 1  # too large for a row for every room
    got = answer("knapsack", seed, values=values, weights=[scale * w for w in weights], capacity=scale * capacity)
    assert (got["x"], got["objective"]) == (list(first_best), sum(map(Fraction.__mul__, values, first_best)))


def inventory_costs(demands, order, holding, stock=0):
    """Every plan from a stock, with its cost."""
    if not demands:
        return {(): 0}
    return {
        (amount, *rest): order * (amount > 0) + holding * (stock + amount - demands[0]) + cost
        for amount in range(max(demands[0] - stock, 0), sum(demands) - stock + 1)
        for rest, cost in inventory_costs(demands[1:], order, holding, stock + amount - demands[0]).items()
    }


@pytest.mark.parametrize("seed", range(40))
def test_untidy_inventories_agree_with_enumeration(seed):
    rng = random.Random(seed)
    demands = [rng.randint(0, 3) for _ in range(rng.randint(1, 4))]
    if seed % 4 < 2:  # large enough to be abridged
        demands = [rng.randint(0, 3), *rng.sample([0, 2, 6, 11, 13], 2), 3]
    order, holding = amounts(rng, 0, 12, 1)[0], amounts(rng, 0, 2, 1)[0]
    costs = inventory_costs(demands, order, holding)
    got = answer("inventory", seed, demands=demands, order_cost=order, holding_cost=holding)
    assert got["objective"] == min(costs.values())
    assert got["plans"] == [list(plan) for plan in sorted(costs) if costs[plan] == got["objective"]]
    for stage in got["stages"][:2]:
        for stock, value in stage["values"].items():
            costs = inventory_costs(demands[stage["stage"] - 1 :], order, holding, int(stock))
            assert value == min(costs.values())
            assert stage["policy"][stock] == sorted({plan[0] for plan in costs if costs[plan] == value})


@pytest.mark.parametrize("seed", range(40))
def test_untidy_warehouses_agree_with_highs(seed):
    rng = random.Random(seed)
    count, capacity = rng.randint(1, 5), rng.randint(1, 3)
    costs, prices, initial = amounts(rng, -1, 3, count), amounts(rng, -1, 3, count), rng.randint(0, capacity)
    got = answer("warehouse", seed, capacity=capacity, initial=initial, costs=costs, prices=prices)

    def months(last):
        return [int(month < last) for month in range(count)]

    # The variables are the amounts sold, then those made.
    selling = [months(t + 1) + [-a for a in months(t)] for t in range(count)]
    storing = [[-a for a in months(t + 1)] + months(t + 1) for t in range(count)]
    limits = [initial] * count + [capacity - initial] * count
    best = linprog([-p for p in prices] + costs, selling + storing, limits, storing[-1:], [-initial])
    assert float(got["objective"]) == pytest.approx(-best.fun)
    changes = (make - sell for sell, make in zip(got["sell"], got["make"], strict=True))
    assert got["stock"] == list(accumulate(changes, initial=initial))


@pytest.mark.parametrize("scale", [1, 10, 10**6])
def test_a_year_of_large_demands_is_solved_and_abridged(scale):
    demands = [scale * demand for demand in (10, 62, 12, 130, 154, 129, 88, 52, 124, 160, 238, 41)]
    question = solved("inventory", demands=demands, order_cost=54 * scale, holding_cost="0.4")
    assert question.links[0].answer["objective"] == Fraction("501.2") * scale
    assert "last for a whole number of periods" in solution_text(question)


def test_a_long_knapsack_says_what_it_leaves_out():
    rng = random.Random(1)
    weights = [rng.randint(5, 40) for _ in range(25)]
    words = solution_text(solved("knapsack", values=[w + 9 for w in weights], weights=weights, capacity=150))
    assert "The next 19 stages" in words
    assert "only the rows that are traced" in words


def test_countless_optimal_packings_are_counted():
    question = solved("knapsack", values=[0] * 40, weights=[0] * 40, capacity=0)
    assert question.links[0].working.count == 2**40
    assert question.links[0].answer["x"] == [0] * 40


@pytest.mark.parametrize("name", ["allocation", "inventory"])
def test_either_tied_plan_is_accepted_and_no_other(name):
    link = audit.Variant(f"dp.{name}", "tied").draw(1).links[0]
    accepts, (first, second) = link.parts[-1].expected.accepts, link.answer["plans"]
    assert accepts(tuple(map(Fraction, first)))
    assert accepts(tuple(map(Fraction, second)))
    assert not any(accepts(plan) for plan in link.parts[-1].mistakes().values())
    assert not accepts((Fraction(1, 2),) * len(first))


@pytest.mark.parametrize("name", ["allocation", "knapsack", "inventory"])
@pytest.mark.parametrize("notation", NOTATIONS)
def test_a_drawn_table_is_never_cut_into_panels(name, notation):
    for seed in range(4):
        question = audit.Variant(f"dp.{name}", None, "hard").draw(seed, notation)
        steps = audit.worked(question, audit.built_in(notation), audit.templates())[1].steps
        assert [sum(isinstance(block, audit.tree.Table) for block in step) for step in steps[:-1]] == [1] * len(
            question.links[0].working.stages
        )


def test_the_knapsack_chain_is_one_question():
    question = audit.Variant("knapsack.greedy+knapsack.branch-and-bound+dp.knapsack").draw(1)
    assert list(audit.faults(question)) == []
    assert question.links[1].answer["x"] == question.links[2].answer["x"]
    assert solution_text(question).count("Treat this as a knapsack problem") == 1


def test_a_tied_row_of_a_route_is_not_compared_with_itself():
    arcs = [["A", "B", 1], ["A", "C", 2], ["B", "D", 2], ["C", "D", 1]]
    assert "At A, every entry is 3, so it is best to go on to B or C." in solution_text(solved("route", arcs=arcs))


def test_every_branch_of_a_tied_route_is_traced():
    arcs = [["A", "B", 1], ["A", "C", 2], ["A", "E", 9], ["B", "D", 2], ["C", "D", 1], ["E", "D", 1]]
    assert "A leads to B or C; B leads to D; C leads to D. " in solution_text(solved("route", arcs=arcs))


PLANTS = {"budget": 2, "expenses": [[0, 1], [1, 2]], "revenues": [[0, 1], [1, 2]]}
STORE = {"capacity": 5, "initial": 2, "costs": [1, 2], "prices": [3, 4]}
STOCK = {"demands": [1, 2], "order_cost": 3, "holding_cost": 1}


@pytest.mark.parametrize(
    ("name", "problem", "message"),
    [
        ("allocation", PLANTS | {"revenues": [[0, 1], [1]]}, r"revenues\[2\]: plant 2 needs as many revenues"),
        ("allocation", PLANTS | {"revenues": [[0, 1]]}, "each plant needs a row"),
        ("allocation", PLANTS | {"expenses": [[0, -1], [1, 2]]}, r"expenses\[1\]: an expense must be 0 or more"),
        ("allocation", PLANTS | {"budget": 0}, "budget: no plan fits"),
        ("allocation", {"budget": 0, "expenses": [[0, 0]] * 12, "revenues": [[1, 1]] * 12}, "more than 1000 plans"),
        ("warehouse", STORE | {"initial": 6}, "initial: the initial stock must be from 0 to the capacity"),
        ("warehouse", STORE | {"prices": [3]}, "each month needs a cost and a price"),
        ("knapsack", {"values": [1, 2], "weights": [1, 1.5], "capacity": 2}, r"weights\[2\]: .* whole weights"),
        (
            "knapsack",
            {"values": [1] * 20, "weights": [2**k for k in range(20)], "capacity": 10**9},
            "capacity: .* the limit",
        ),
        ("inventory", STOCK | {"demands": [1, -2]}, r"demands\[2\]: a demand must be 0 or more"),
        ("inventory", STOCK | {"demands": [1, 2.5]}, r"demands\[2\]: expected a whole number"),
        ("inventory", {"demands": [1, 10**9], "order_cost": 0, "holding_cost": 0}, "demands: .* the limit"),
        ("inventory", STOCK | {"holding_cost": -1}, "holding_cost: a cost must be 0 or more"),
    ],
)
def test_bad_input_is_named(name, problem, message):
    with pytest.raises(InputError, match=message):
        solved(name, **problem)


def test_a_tie_does_not_make_a_delivery_absurdly_cheap():
    tied = audit.Variant("dp.inventory", "tied", "easy", story=False)
    assert min(tied.draw(seed).links[0].problem.order_cost for seed in range(40)) >= 20
