import random
from collections import Counter
from fractions import Fraction
from itertools import product

import pytest

from orsheets.core.errors import InputError
from orsheets.core.question import Question, Solved
from orsheets.practice.cells import marked
from orsheets.practice.sources import Pasted
from orsheets.topics import catalogue
from orsheets.writers.text import text
from tests.practice.helpers import begin, fault, finish, site, valid, words
from tools import audit


def solved(name, **data):
    exercise = catalogue.exercise(name)
    problem = exercise.problem.read(data)
    return Solved.checked(exercise, problem, exercise.solve(problem))


def assert_reads_well(link):
    question = Question((link,))
    assert [*audit.part_faults(question), *audit.wording_faults(question, "row-last")] == []
    assert [*audit.number_faults(question, "row-last")] == []


def distribution(rng, count):
    """Untidy: some chances are 0, and some recur."""
    weights = [rng.randint(0, 3) for _ in range(count)]
    weights[rng.randrange(count)] += 1
    return [Fraction(weight, sum(weights)) for weight in weights]


def untidy_tree(rng):
    """Its branches may meet again, and its root may be a chance node."""
    choices, arcs, reached = [], [], {0}
    for node in range(6):
        if node in reached and (node == 0 or rng.random() < 0.8):
            heads = rng.sample(range(node + 1, 9), rng.randint(1, 3))
            reached |= set(heads)
            if rng.random() < 0.5:
                choices += [[node, head, rng.randint(-2, 2)] for head in heads]
            else:
                chances = distribution(rng, len(heads))
                arcs += [[node, head, p, rng.randint(-2, 2)] for head, p in zip(heads, chances, strict=True)]
    ends = reached - {row[0] for row in choices + arcs}
    return {"choices": choices, "arcs": arcs, "terminal": {end: rng.randint(0, 2) for end in sorted(ends)}}


def outcomes(data, strategy, node=0, total=0, chance=Fraction(1)):
    if node in data["terminal"]:
        return Counter({total + data["terminal"][node]: chance})
    steps = [(b, 1, reward) for a, b, reward in data["choices"] if a == node and strategy[a] == b]
    steps += [arc[1:] for arc in data["arcs"] if arc[0] == node]
    return sum((outcomes(data, strategy, b, total + reward, chance * p) for b, p, reward in steps), Counter())


def test_rollback_agrees_with_trying_every_strategy():
    rng = random.Random(1)
    for count in range(120):
        data, best = untidy_tree(rng), rng.choice([max, min])
        link = solved("decision.tree", **data, goal=best.__name__)
        options = {a: [b for tail, b, _ in data["choices"] if tail == a] for a, _, _ in data["choices"]}
        profiles = [outcomes(data, dict(zip(options, picks, strict=True))) for picks in product(*options.values())]
        assert link.answer["objective"] == best(sum(total * p for total, p in each.items()) for each in profiles)
        strategy = {int(node): int(heads[0]) for node, heads in link.answer["policy"].items()}
        assert link.answer["profile"] == sorted(map(list, outcomes(data, strategy).items()))
        if count < 15:
            assert_reads_well(link)


def test_the_value_of_a_test_agrees_with_trying_every_strategy():
    rng = random.Random(2)
    for count in range(120):
        moves, states, signals = (rng.randint(1, 3) for _ in range(3))
        payoff = [[rng.randint(-3, 3) for _ in range(states)] for _ in range(moves)]
        priors, rows = distribution(rng, states), [distribution(rng, signals) for _ in range(states)]
        best, cost = rng.choice([max, min]), Fraction(rng.randint(0, 2), 4)
        data = {"payoff": payoff, "probabilities": priors, "likelihoods": rows, "cost": cost, "goal": best.__name__}
        link = solved("decision.information", **data)
        means = {
            plan: sum(priors[j] * rows[j][k] * payoff[plan[k]][j] for j in range(states) for k in range(signals))
            for plan in product(range(moves), repeat=signals)
        }
        blind, informed = best(mean for plan, mean in means.items() if len(set(plan)) == 1), best(means.values())
        assert link.answer["evsi"] == abs(informed - blind)
        assert link.answer["objective"] == best(blind, informed - cost if best is max else informed + cost)
        assert len(link.answer["signals"]) == signals
        if count < 15:
            assert_reads_well(link)


def lattice(stages, reward):
    return [[n, f"{n}{side}", "1/2", reward(n) * up] for n in range(stages) for up, side in enumerate("ab")] + [
        [f"{n}{side}", n + 1, 1, 0] for n in range(stages) for side in "ab"
    ]


def test_a_tree_with_a_billion_paths_is_solved_unless_its_profile_is_too_long():
    link = solved("decision.tree", arcs=lattice(30, lambda n: 1))
    assert link.answer["objective"] == 15 and len(link.answer["profile"]) == 31
    assert_reads_well(link)
    with pytest.raises(InputError, match="1000 different totals"):
        solved("decision.tree", arcs=lattice(30, lambda n: 2**n))


TEST = {"payoff": [[1, 0], [0, 1]], "probabilities": [0.5, 0.5]}


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("tree", {}, "needs some branches"),
        ("tree", {"choices": [["a", "b", 0], ["c", "d", 0]]}, "one root"),
        ("tree", {"choices": [["a", "b", 0], ["b", "c", 0], ["c", "b", 0]]}, "cycle"),
        ("tree", {"choices": [["a", "b", 0]], "arcs": [["a", "c", 1, 0]]}, "both choices and arcs"),
        ("tree", {"arcs": [["a", "b", 0.5, 0], ["a", "c", 0.4, 0]]}, "'a', the probabilities sum to 0.9"),
        ("tree", {"choices": [["a", "b", 0]], "terminal": {"a": 1}}, "cannot have a terminal"),
        ("information", TEST | {"likelihoods": [[0.8, 0.3], [0.2, 0.7]]}, "each signal in one state"),
        ("information", TEST | {"likelihoods": [[1]]}, "a row for each state"),
        ("information", TEST | {"likelihoods": [[1], [1]], "cost": -1}, "negative"),
    ],
)
def test_bad_input_names_its_cause(name, data, cause):
    with pytest.raises(InputError, match=cause):
        solved(f"decision.{name}", **data)


def test_the_tutor_follows_any_order_and_either_tie_and_names_its_slips():
    text = """exercise = "decision.tree"
        choices = [["start", "x", -2], ["start", "y", -1]]
        arcs = [["x", "a", 0.25, 20], ["x", "b", 0.75, 4], ["y", "c", 0.5, 10], ["y", "d", 0.5, 4]]"""
    run = begin(Pasted(text))
    assert valid(run.turn) == ["x", "y"] and "too early" in fault(run, "start")
    run.play("x")
    assert "equally likely" in words(run.html(marked(run.turn, {"value": "12"}).slip))
    for move in (None, "y", None):
        run.play(move)
    assert "twice" in words(run.html(marked(run.turn, {"0": "4", "1": "6"}).slip))
    run.play(None)
    assert valid(run.turn) == ["x", "y"]
    assert finish(run, lambda pick: "y").endswith("choose “y”. The expected total is 6.")


@pytest.mark.parametrize("page", ["decision.tree", "decision.tree/steps", "decision.information", "game.bimatrix"])
def test_the_site_sets_it(page):
    assert site().get(f"/practice/{page}?seed=1&edition=2").status_code == 200


@pytest.mark.parametrize(("cost", "rejected"), [(5, False), (6, True)])
def test_a_test_that_is_worth_exactly_its_price_is_not_rejected(cost, rejected):
    data = {"payoff": [[10, 0], [0, 10]], "probabilities": [0.5, 0.5], "likelihoods": [[1, 0], [0, 1]]}
    question = Question((solved("decision.information", cost=cost, **data),))
    said = " ".join(text(audit.documents([question], "row-last")[1]).split())
    assert ("Do not pay" in said) == ("is cut" in said) == rejected


def test_a_share_of_a_venture_makes_a_loss_when_the_whole_does():
    questions = [audit.Variant("decision.information", "decline").draw(seed) for seed in range(20)]
    shares = [
        each.links[0].problem.payoff[1][-1] for each in questions if each.story["id"] in ("quarry", "loan", "painting")
    ]
    assert max(shares) < 0
