"""What the exercises with stage tables share: tied plans, whole tables and bad input."""

from fractions import Fraction

import pytest

from orsheets.core.errors import InputError
from tests.topics.dp.helpers import NOTATIONS, solution_text, solved
from tools import audit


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


@pytest.mark.parametrize(
    ("name", "problem", "said", "unsaid"),
    [
        ("allocation", {"budget": 1, "expenses": [[0, 1]], "revenues": [[0, 2]]}, "just one optimal", "table above"),
        ("inventory", {"demands": [4], "order_cost": 1, "holding_cost": 1}, "equals the demand", "table above"),
        ("warehouse", {"capacity": 9, "initial": 2, "costs": [9, 1], "prices": [3, 0]}, "= 3 × 2 = 6", "9Q₁ = 3P₁"),
        ("route", {"arcs": [["A", "B", 1], ["A", "C", 1], ["B", "D", 2], ["C", "D", 2]]}, "gives 1 + 2 = 3.", "3 or 1"),
    ],
)
def test_a_small_problem_has_no_idle_step(name, problem, said, unsaid):
    words = solution_text(solved(name, **problem))
    assert said in words
    assert unsaid not in words
