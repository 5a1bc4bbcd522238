"""Large typed problems of the discrete families are abridged, and those past a limit are refused."""

import pytest

import orsheets
from orsheets.core.errors import InputError
from orsheets.maths.reading.models import read_model
from orsheets.sheets.stored import restored
from orsheets.topics.dp.allocation import check as allocation
from orsheets.topics.integer.shared.model.programme import node_limit
from orsheets.writers.text import text
from tools import audit

UGLY = [f"1/{10**50 + k}" for k in range(1, 7)]


def solved(exercise, **problem):
    return restored({"exercise": exercise, "problem": problem}, "row-last")


def printed(exercise, **problem):
    return " ".join(" ".join(map(text, audit.documents([solved(exercise, **problem)], "row-last"))).split())


def chain(length, value):
    return [[f"n{i}", f"n{i + 1}", value] for i in range(length)]


def dense(size, digits):
    terms = " + ".join(f"{10**digits + j} x{j}" for j in range(size))
    rows = [f"{terms} <= {10 ** (digits + 1) + i}" for i in range(size)]
    return "\n".join([f"max {terms}", *rows, "integer x1"])


def process(size, actions, reward):
    action = {"transitions": [[1] + [0] * (size - 1)] * size, "rewards": [[reward] * size] * size}
    return {"states": [f"s{i}" for i in range(size)], "actions": {f"a{k}": action for k in range(actions)}}


@pytest.mark.parametrize(
    ("exercise", "problem", "message"),
    [
        ("dp.route", {"arcs": [["A", f"n{i}", value] for i, value in enumerate(UGLY)]}, "arcs: .*200 digits"),
        ("dp.route", {"arcs": chain(100, str(10**50)), "combine": "product"}, "arcs: .*3000 digits"),
        ("dp.allocation", {"budget": 1, "expenses": [[0] * 6], "revenues": [UGLY]}, "revenues: .*200 digits"),
        (
            "dp.allocation",
            {"budget": 1, "expenses": [[0] * 40] * 60, "revenues": [[str(10**50)] * 40] * 60},
            "too large to print",
        ),
        ("dp.warehouse", {"capacity": 1, "initial": 0, "costs": UGLY, "prices": UGLY}, "200 digits"),
        ("knapsack.greedy", {"values": [1] * 6, "weights": UGLY, "capacity": 1}, "weights: .*200 digits"),
        ("game.nature", {"payoff": [UGLY]}, "payoff: .*200 digits"),
        ("integer.dakin", {"model": dense(40, 30)}, "too long for a search"),
        ("markov.value-iteration", process(30, 3, str(10**50)) | {"iterations": 1, "matrices": True}, "matrices: "),
        (
            "search.local",
            {
                "model": f"max {' + '.join(f'{c} x{j}' for j, c in enumerate(UGLY))}; binary x0, x1, x2, x3, x4, x5",
                "start": [0] * 6,
            },
            "model: .*200 digits",
        ),
    ],
)
def test_past_a_limit(exercise, problem, message):
    with pytest.raises(InputError, match=message):
        solved(exercise, **problem)


def test_long_numbers_get_fewer_nodes():
    assert node_limit(read_model(dense(10, 50))) < node_limit(read_model(dense(10, 2))) / 4


def test_an_allocation_is_checked_with_one_partial_plan_for_each_total():
    # Each option earns more than the last for the same expense, so a list of rising earnings would keep 2^30 plans.
    revenues = [[0, 2**plant] for plant in range(30)]
    problem = solved("dp.allocation", budget=0, expenses=[[0, 0]] * 30, revenues=revenues).links[0].problem
    assert allocation._optimum(problem) == 2**30 - 1


def test_a_long_route_leaves_out_its_middle_stages():
    assert "The next 14 stages are worked in the same way" in printed("dp.route", arcs=chain(20, 1))


def test_a_wide_stage_has_a_line_for_each_arc():
    arcs = [arc for i in range(20) for arc in (["A", f"n{i}", i], [f"n{i}", "Z", 100])]
    solution = str(orsheets.solve(f'exercise = "dp.route"\narcs = {arcs}'))
    assert "a line for each arc" in " ".join(solution.split())
    assert "is one of" in " ".join(solution.split())
    assert "19 + 100 = 119" in solution
    assert max(map(len, solution.splitlines())) < 100


def test_a_large_process_is_abridged():
    words = printed("markov.finite-horizon", horizon=1, **process(13, 10, 1))
    assert "shows one best action for each state" in words
    assert words.count("R(s") == 2
    assert "too many to print" not in words
    assert "too many to print" in printed("markov.finite-horizon", horizon=1, **process(30, 3, str(10**50)))
