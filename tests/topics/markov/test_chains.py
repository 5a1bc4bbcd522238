"""Chains against networkx and long products of floats, and the edges of typed problems."""

import random
import re
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

from orsheets.answers.judging import judge
from orsheets.core.errors import InputError
from orsheets.sheets.stored import restored
from orsheets.writers.text import text
from tools import audit


def typed(name, rows, **keys):
    problem = {"states": [f"s{k}" for k in range(len(rows))], "transitions": rows} | keys
    return restored({"exercise": f"markov.{name}", "problem": problem}, "row-last")


def untidy(rng, size, most=3):
    rows = []
    for _ in range(size):
        weights = {j: rng.randint(1, 9) for j in rng.sample(range(size), rng.randint(1, min(most, size)))}
        rows.append([Fraction(weights.get(j, 0), sum(weights.values())) for j in range(size)])
    return rows


def floats(values):
    return [float(value) for value in values]


@pytest.mark.parametrize("seed", range(60))
def test_a_chain_agrees_with_its_graph_and_its_powers(seed):
    rng = random.Random(seed)
    size, steps = rng.randint(1, 8), rng.randint(0, 13)
    rows, target = untidy(rng, size, 2 + seed % 2), rng.randrange(size)
    answer = typed("chain", rows, steps=steps, initial={"s0": 1}, target=f"s{target}").links[0].answer
    p = np.array(rows, float)
    graph, power = nx.DiGraph(p), np.linalg.matrix_power
    groups = sorted(map(sorted, nx.strongly_connected_components(graph)))
    assert [list(each["states"]) for each in answer["classes"]] == [[f"s{k}" for k in group] for group in groups]
    limit = power((p + np.eye(size)) / 2, 2**16)  # a lazy chain has the same shares, and no period
    for group, each in zip(groups, answer["classes"], strict=True):
        assert each["closed"] == (set(group) in list(nx.attracting_components(graph)))
        assert (each["period"] or 0) == np.gcd.reduce([0, *map(len, nx.simple_cycles(graph.subgraph(group)))])
        if each["closed"]:
            assert floats(each["stationary"].values()) == pytest.approx(limit[group[0], group])
    assert np.array(answer["power"], float) == pytest.approx(power(p, steps))
    assert floats(answer["distribution"].values()) == pytest.approx(power(p, steps)[0])
    avoiding, times = p * (np.arange(size) != target), np.ones(size)
    for _ in range(20):  # each round doubles the number of steps that are counted
        times, avoiding = times + avoiding @ times, avoiding @ avoiding
    assert floats(answer["passage_times"].values()) == pytest.approx(np.where(avoiding.sum(1) > 1e-9, np.inf, times))


@pytest.mark.parametrize("seed", range(20))
def test_absorption_agrees_with_a_long_run(seed):
    rng = random.Random(seed)
    size = rng.randint(3, 9)
    ends = sorted(rng.sample(range(size), 2))
    others = [k for k in range(size) if k not in ends]
    rows = untidy(rng, size)
    for i, row in enumerate(rows):
        end, leak = (i, 1) if i in ends else (rng.choice(ends), Fraction(1, 7))
        rows[i] = [(1 - leak) * p + leak * (j == end) for j, p in enumerate(row)]
    answer = typed("absorbing", rows).links[0].answer
    powers = [np.linalg.matrix_power(np.array(rows, float), n)[others] for n in range(200)]
    visits = sum(powers)[:, others]
    assert np.array(answer["fundamental"], float) == pytest.approx(visits)
    assert floats(answer["expected_steps"].values()) == pytest.approx(visits.sum(1))
    assert np.array([floats(row.values()) for row in answer["absorption"].values()]) == pytest.approx(
        powers[-1][:, ends]
    )


@pytest.mark.parametrize(
    ("name", "rows", "keys"),
    [
        ("chain", [[1]], {"steps": 0, "target": "s0", "costs": [-2]}),
        ("chain", [[0, 1], [1, 0]], {"steps": 1, "initial": [1, 0], "target": "s0"}),
        ("chain", [[0, 1, 0], [0.5, 0, 0.5], [1, 0, 0]], {"steps": 5, "decimals": 0}),
        ("chain", [[0.5, 0.5], [0, 1]], {"target": "s0", "costs": [1, 0]}),
        ("chain", untidy(random.Random(3), 9), {"steps": 3, "initial": {"s1": 1}, "target": "s2"}),
        ("absorbing", [[1, 0], [0, 1]], {}),
        ("absorbing", [[0, 1], [0, 1]], {}),
        ("absorbing", [[0, 1, 0], [0, 0, 1], [0, 0, 1]], {}),
    ],
)
def test_odd_problems_read_well(name, rows, keys):
    question = typed(name, rows, **keys)
    assert [*audit.wording_faults(question, "row-last"), *audit.number_faults(question, "row-last")] == []


@pytest.mark.parametrize(
    ("name", "keys", "cause"),
    [
        ("chain", {"initial": [1, 0]}, "needs a number of steps"),
        ("chain", {"steps": 1, "initial": [0.5, 0.4]}, "sum to 0.9"),
        ("chain", {"target": "s7"}, "s7"),
        ("chain", {"transitions": {"s0": [0, 1]}}, "'s1' has no row"),
        ("absorbing", {}, "leads to no absorbing state"),
    ],
)
def test_refusals_name_the_cause(name, keys, cause):
    with pytest.raises(InputError, match=cause):
        typed(name, [[0, 1], [1, 0]], **keys)


def test_slips_are_named():
    rows = [[0, 0.25, 0.75], [1, 0, 0], [1, 0, 0]]
    parts = {each.part.id: each.part for each in typed("chain", rows, steps=1, initial=[1, 0, 0]).parts}
    assert judge(parts["later"], "0, 1, 1").mistake == "transposed"
    assert judge(parts["stationary"], "1/3, 1/3, 1/3").mistake == "transposed"
    assert judge(parts["limit"], "yes").mistake == "period"
    parts = {each.part.id: each.part for each in typed("absorbing", [[0, 0.5, 0.5], [1, 0, 0], [0, 0, 1]]).parts}
    assert judge(parts["fundamental"], "((0, 1), (2, 0))").mistake == "inverted"
    assert judge(parts["steps"], "4, 3").mistake == "columns"


def solution(question):
    return " ".join(text(audit.documents([question], "row-last")[1]).split())


def test_an_inversion_claims_no_step_that_it_does_not_take():
    rows = [[0, 0.7, 0, 0.3], [0, 0, 0.6, 0.4], [0, 0.1, 0.7, 0.2], [0, 0, 0, 1]]
    words = solution(typed("absorbing", rows))
    assert [f"Scale row {k}" in words for k in (1, 2, 3)] == [False, False, True]
    assert [f"clear the rest of column {k}" in words for k in (1, 2, 3)] == [False, True, True]


def test_an_exact_half_is_not_rounded_down():
    words = solution(typed("absorbing", [[Fraction(21, 29), Fraction(8, 29)], [0, 1]]))
    assert "lasts 3.625 steps" in words


def test_the_example_of_a_two_step_entry_is_not_a_sum_of_zeros():
    words = solution(typed("chain", [[0, 0.3, 0.7], [0, 0.5, 0.5], [0, 0.2, 0.8]], steps=2))
    assert "is 0.3 × 0.5 + 0.7 × 0.2 = 0.29." in words


@pytest.mark.parametrize(
    ("row", "said"), [(["1/2", "1/2", 0], "is 2 steps."), ([0, "1/2", "1/2"], "wait is infinite.")]
)
def test_the_answer_gives_the_first_passage_time(row, said):
    question = typed("chain", [row, [0, 1, 0], [0, 0, 1]], target="s1")
    assert said in " ".join(text(audit.documents([question], "row-last")[1]).replace("|", "").split())


def test_a_passage_of_one_certain_step_needs_no_other_equations():
    words = solution(typed("chain", [[0, 1, 0], [0, 0.5, 0.5], [0.5, 0, 0.5]], target="s1"))
    assert "involves no other unknown" in words
    assert "first-step equations" not in words


def test_a_transient_class_is_not_said_to_cycle_for_ever():
    question = typed("chain", [[0, 1, 0], ["1/2", 0, "1/2"], [0, 0, 1]])
    words = " ".join(text(audit.documents([question], "row-last")[1]).split())
    assert "Until the chain leaves the class, its states are visited in the cyclic order" in words


@pytest.mark.parametrize(
    ("places", "share", "cost", "wait"), [(3, "0.176", "1.824", "1.429"), (5, "0.17647", "1.82353", "1.42857")]
)
def test_the_closing_sentences_have_the_places_asked_for(places, share, cost, wait):
    def solution(question):
        return " ".join(text(audit.documents([question], "row-last")[1]).replace("|", " ").split())

    keys = {"costs": [1, 2], "target": "s1", "decimals": places}
    chain = solution(typed("chain", [["0.3", "0.7"], ["0.15", "0.85"]], **keys))
    assert f"time are about {share} for" in chain and f"cost is about {cost} per" in chain
    assert f"is about {wait} steps" in chain
    ends = solution(typed("absorbing", [["0.3", "21/170", "49/85"], [0, 1, 0], [0, 0, 1]], decimals=places))
    assert f"lasts about {wait} steps" in ends and f"with probability about {share}," in ends


@pytest.mark.parametrize("difficulty", ["medium", "hard"])
def test_a_reducible_chain_has_an_infinite_passage_time_in_about_half_of_the_draws_or_fewer(difficulty):
    links = [audit.Variant("markov.chain", "reducible", difficulty).draw(seed).links[0] for seed in range(40)]
    finite = [isinstance(link.working.passage.times[link.problem.origin], Fraction) for link in links]
    assert 18 <= sum(finite) <= 32


@pytest.mark.parametrize("seed", range(4))
def test_a_cost_in_pounds_is_asked_printed_and_marked_in_pence(seed):
    question = audit.Variant("markov.chain", "regular").draw(seed)
    asked, solved = (" ".join(text(page).split()) for page in audit.documents([question], "row-last")[:2])
    cost = question.links[0].working.long_runs[0].cost
    part = next(lettered.part for lettered in question.parts if lettered.part.id == "cost")
    assert "Give any cost to two decimal places. Give your other answers exactly, or to three" in asked
    for given in f"£{float(cost):.2f}", f"{float(cost):.3f}", str(cost):
        assert judge(part, given).outcome == "right"
    assert judge(part, f"{float(cost) + 0.02:.2f}").outcome == "wrong"
    assert not re.search(r"£[\d\s]+\.(\d{3}|\d\b)", solved)


def test_only_an_easy_walk_has_the_same_chances_in_every_state():
    for difficulty in "easy", "medium", "hard":
        question = audit.Variant("markov.absorbing", "ruin", difficulty).draw(1)
        words = " ".join(text(audit.documents([question], "row-last")[0]).split())
        assert words.count("with probability") == (2 if difficulty == "easy" else 4)


@pytest.mark.parametrize(("first_row", "never"), [([1, 0, 0], True), ([0, 0.5, 0.5], False)])
def test_a_visit_that_cannot_come_is_not_merely_doubted(first_row, never):
    question = typed("chain", [first_row, [0, 1, 0], [0, 0, 1]], target="s2")
    words = " ".join(text(audit.documents([question], "row-last")[1]).replace("|", " ").split())
    assert ("never comes, so" in words, "can first enter" in words) == (never, not never)


def test_a_page_is_not_usually_reloaded_nor_a_flying_stage_repeated():
    questions = [audit.Variant("markov.absorbing", "one-end", "easy").draw(seed) for seed in range(20)]
    matrices = [each.links[0].problem.matrix for each in questions if each.story["id"] in ("shop", "pilots")]
    assert max(matrix[i][i] for matrix in matrices for i in range(2)) <= Fraction(1, 2)
