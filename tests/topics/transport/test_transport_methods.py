"""The solvers against SciPy and brute force, on tied, degenerate, barred and unbalanced tables."""

import json
import random
from dataclasses import replace
from fractions import Fraction
from itertools import permutations

import numpy as np
import pytest
from scipy.optimize import linprog

from orsheets.answers.judging import judge
from orsheets.core.draw import draw
from orsheets.core.errors import CheckError, InputError
from orsheets.core.numbers import plain
from orsheets.core.story import bank
from orsheets.core.stream import Stream
from orsheets.sheets.problem_file import ProblemFile
from orsheets.writers import typst_source
from orsheets.writers.text import text
from tools import audit

RULES = ("north-west", "least-cost", "row-minimum", "vogel")
TAHA = {"costs": [[10, 2, 20, 11], [12, 7, 9, 20], [4, 14, 16, 18]], "supply": [15, 25, 10], "demand": [5, 15, 15, 15]}


def solved(method, **keys):
    return ProblemFile(json.dumps({"exercise": f"transport.{method}", "problem": keys})).question("row-last")


def solution(question):
    return " ".join(text(audit.documents([question], "row-last")[1]).split())


def untidy_costs(rng, most):
    m, n, barred = rng.randint(1, most), rng.randint(1, most), rng.choice([0, 0, 0.2, 0.5])
    entries = rng.choice([[1, 2], range(-3, 5), range(20), ["0.5", "1/3", 1, 2]])
    costs = [["-" if rng.random() < barred else rng.choice(entries) for _ in range(n)] for _ in range(m)]
    return {"costs": costs, "goal": rng.choice(["min", "max"])}


def untidy_transport(rng):
    keys = untidy_costs(rng, 4)
    supply, demand = ([rng.randint(k == 0, 4) for k in range(len(line))] for line in (keys["costs"], keys["costs"][0]))
    return keys | {"supply": supply, "demand": demand, "rule": rng.choice(RULES)}


def linear_programme(keys):
    """Its optimum and whether that is unique, or None."""
    m, n, sign = len(keys["supply"]), len(keys["demand"]), 1 if keys["goal"] == "min" else -1
    cells = [cost for row in keys["costs"] for cost in row]
    c = [0 if cost == "-" else sign * float(Fraction(cost)) for cost in cells]
    lines = [*np.kron(np.eye(m), np.ones(n)), *np.kron(np.ones(m), np.eye(n))]
    limits = [*keys["supply"], *keys["demand"]]
    common = {"A_eq": [[1] * m * n], "b_eq": [min(sum(keys["supply"]), sum(keys["demand"]))]}
    common["bounds"] = [(0, 0 if cost == "-" else None) for cost in cells]
    best = linprog(c, lines, limits, **common)
    if best.status == 2:
        return None
    slant = np.random.default_rng(0).random(m * n)
    low, high = (linprog(way * slant, [*lines, c], [*limits, best.fun + 1e-9], **common).x for way in (1, -1))
    return sign * best.fun, np.allclose(low, high, atol=1e-4)


def test_modi_agrees_with_a_linear_programme(count=120):
    seen = set()
    for seed in range(count):
        keys = untidy_transport(random.Random(seed))
        answer, best = solved("modi", **keys).links[0].answer, linear_programme(keys)
        assert answer["status"] == ("optimal" if best else "infeasible"), keys
        assert not best or (float(answer["objective"]), answer["unique"]) == (pytest.approx(best[0]), best[1]), keys
        seen.add(answer["unique"])
    assert seen == {True, False, None}


def test_assignment_agrees_with_brute_force(count=250):
    seen = set()
    for seed in range(count):
        keys = untidy_costs(random.Random(seed), 5)
        costs, answer = keys["costs"], solved("assignment", **keys).links[0].answer
        m, n, totals = len(costs), len(costs[0]), {}
        for columns in permutations(range(1, max(m, n) + 1)):
            pairs = tuple((i, j - 1) for i, j in enumerate(columns) if i < m and j <= n)
            if all(costs[i][j] != "-" for i, j in pairs):
                totals[columns, pairs] = sum(Fraction(costs[i][j]) for i, j in pairs)
        best = (min if keys["goal"] == "min" else max)(totals.values(), default=None)
        optima = [found for found in totals if totals[found] == best]
        assert answer["objective"] == best, keys
        assert answer["assignment"] == (list(optima[0][0]) if optima else None), keys
        assert answer["unique"] == (len({pairs for _, pairs in optima}) == 1 if optima else None), keys
        seen.add(answer["unique"])
    assert seen == {True, False, None}


@pytest.mark.parametrize("method", ["start", "modi", "assignment"])
def test_untidy_tables_are_worded_well(method, count=15):
    for seed in range(count):
        rng = random.Random(seed)
        keys = untidy_costs(rng, 5) if method == "assignment" else untidy_transport(rng)
        question = solved(method, **keys)
        assert [*audit.wording_faults(question, "row-last"), *audit.part_faults(question)] == [], keys


def test_a_barred_cell_in_a_start_costs_m():
    keys = {"costs": [["-", 2], [3, 4]], "supply": [5, 5], "demand": [5, 5]}
    assert plain(solved("start", **keys).links[0].answer["objective"]) == "20 + 5*M"
    assert plain(solved("start", **keys, goal="max").links[0].answer["objective"]) == "20 - 5*M"
    assert plain(solved("modi", **keys).links[0].answer["tableaux"][0]["v"]) == ["M", "1 + M"]


def test_a_zero_reduced_cost_need_not_give_another_plan():
    keys = {"costs": [[1, 2, 3], [9, 1, 2], [9, 9, 1]], "supply": [1, 1, 1], "demand": [1, 1, 1]}
    question = solved("modi", **keys, plan=[[1, 0, 0], [0, 1, 0], [0, 0, 1]])
    assert question.links[0].working.last.level == [(0, 2)]
    assert question.links[0].answer["unique"]


def test_any_optimal_plan_is_right_and_no_other():
    part = next(
        p for p in solved("modi", costs=[[1, 2], [3, 4]], supply=[4, 4], demand=[4, 4]).links[0].parts if p.id == "plan"
    )
    outcomes = [
        judge(part, plan).outcome
        for plan in ("((0, 4), (4, 0))", "((1, 3), (3, 1))", "((5, -1), (-1, 5))", "((4, 4), (0, 0))")
    ]
    assert outcomes == ["right", "right", "wrong", "wrong"]


def test_the_check_rejects_stopping_early():
    link = solved("modi", **TAHA).links[0]
    early = replace(link.working, tableaux=link.working.tableaux[:-1], pivots=link.working.pivots[:-1])
    with pytest.raises(CheckError, match="dual feasible"):
        link.exercise.check(link.problem, early)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"supply": [15, 25]}, "one entry for each row of costs: 3, not 2"),
        ({"demand": [5, -15, 15, 15]}, "cannot be negative"),
        ({"costs": [[1] * 41]}, "the limit is 40 × 40"),
        ({"plan": [[5, 10, 0, 0], [0, 5, 15, 5], [0, 0, 0, 9]]}, "row 3 adds up to 9, but its supply is 10"),
        ({"plan": [[4, 11, 0, 0], [1, 4, 15, 5], [0, 0, 0, 10]]}, r"cell \(2, 2\) closes a loop"),
    ],
)
def test_refusals_name_the_cause(change, message):
    with pytest.raises(InputError, match=message):
        solved("modi", **TAHA | change)


@pytest.mark.parametrize("method", ["start", "modi", "assignment"])
def test_a_large_table_is_abridged(method):
    rng = random.Random(1)
    keys = {"costs": [[rng.randint(1, 99) for _ in range(18)] for _ in range(18)]}
    amounts = {"supply": [rng.randint(9, 99) for _ in range(18)], "demand": [rng.randint(9, 99) for _ in range(18)]}
    assert len(solution(solved(method, **keys | (amounts if method != "assignment" else {})))) < 15_000


@pytest.mark.parametrize("method", ["start", "modi"])
def test_vogels_penalties_are_shown_and_a_tie_is_named(method):
    clear = solution(solved(method, **TAHA, rule="vogel"))
    assert "The one chosen is boxed" in clear and "is 14 − 4 = 10, in row 3, and" in clear
    tied = solution(solved(method, costs=[[1, 5], [5, 1]], supply=[2, 3], demand=[3, 2], rule="vogel"))
    assert "in row 1 (the first of the lines that tie)" in tied


def test_a_tableaus_heading_stays_on_the_page_of_its_figure():
    solutions = audit.documents([audit.Variant("transport.modi", difficulty="easy").draw(0)], "row-last")[1]
    headed = [line for line in typst_source.paper(solutions).splitlines() if "strong(" in line and "Tableau" in line]
    assert len(headed) == 3 and all("held(par(" in line for line in headed)


@pytest.mark.parametrize("method", ["start", "modi"])
def test_a_column_that_runs_out_with_its_row_is_said_to_stay_open(method):
    words = solution(solved(method, costs=[[1, 5], [5, 1]], supply=[2, 3], demand=[2, 3], rule="north-west"))
    assert "row 1 and column 1 both have nothing left. Only the row is closed" in words


@pytest.mark.parametrize(
    ("method", "keys", "required"),
    [
        ("modi", {"costs": [[1, "-"], [2, "-"]], "supply": [5, 5], "demand": [5, 5]}, "Every demand must be met"),
        ("assignment", {"costs": [[1, "-", "-"], [2, "-", "-"]]}, "Every row must be assigned"),
        ("assignment", {"costs": [[1, 2], ["-", "-"], ["-", "-"]]}, "Every column must be assigned"),
    ],
)
def test_an_infeasible_question_does_not_allow_a_partial_answer(method, keys, required):
    words = solution(solved(method, **keys))
    assert "infeasible" in words and required in words


def test_dummies_that_can_swap_are_left_out_of_the_reason_for_uniqueness():
    assert "chosen zeros outside the dummies is struck out" in solution(solved("assignment", costs=[[1, 5, 6]]))


def test_a_wholly_barred_row_has_no_least_entry():
    assert "Worker 1 | – – | – Worker 2 | 2 3 | 2" in solution(solved("assignment", costs=[["-", "-"], [2, 3]]))


@pytest.mark.parametrize(("costs", "line"), [([["-", "-"], [0, 3]], "row"), ([[1, "-"], [2, "-"]], "column")])
def test_a_wholly_barred_line_is_not_said_to_hold_a_zero(costs, line):
    assert f"The least entry of every {line} with an allowed cell is 0" in solution(solved("assignment", costs=costs))


def test_another_optimum_names_every_non_basic_cell_of_its_loop():
    costs, plan = [[1, 0, 0], [9, 1, 1], [9, 1, 1]], [[2, 0, 0], [0, 2, 0], [0, 0, 2]]
    words = solution(solved("modi", costs=costs, supply=[2, 2, 2], demand=[2, 2, 2], plan=plan))
    assert "No. Cells (2, 3) and (3, 2) each have a reduced cost of 0" in words


@pytest.mark.parametrize(("difficulty", "marks"), [("easy", 2), ("medium", 3), ("hard", 4)])
def test_completing_an_assignment_earns_marks_by_size_and_for_work_that_is_done(difficulty, marks):
    for seed in range(3):
        question = audit.Variant("transport.assignment", "unique", difficulty).draw(seed)
        assert [each.marks for each in question.parts if each.part.id == "assignment"] == [marks]
        assert ("adjusting again" in solution(question)) == (len(question.links[0].working.covers) > 1)


@pytest.mark.parametrize("method", ["start", "modi"])
def test_profits_are_shown_as_costs_before_a_rule_compares_them(method):
    asked = solved(method, costs=[[9, 4], [6, "-"]], supply=[5, 4], demand=[3, 4], goal="max", rule="vogel")
    before, _ = solution(asked).split("The penalty of a line")
    assert "Source 1 | 0 5 9 Source 2 | 3 M 9" in before


@pytest.mark.parametrize("name", ["transport.start", "transport.modi"])
def test_every_pupil_has_a_place(name):
    pupils = tuple(story for story in bank("shipments") if story["id"] == "pupils")
    recipe = replace(audit.Variant(name, "unbalanced", "easy").recipe, own_stories=pupils)
    for seed in range(6):
        assert draw(recipe, Stream(seed), "row-last").links[0].problem.surplus < 0
