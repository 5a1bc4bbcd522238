"""Replacement against HiGHS."""

import random
from fractions import Fraction

from orsheets.document import tree
from orsheets.sheets.stored import restored
from orsheets.writers.text import text
from tests.topics.markov.helpers import by_linear_programming, chances, seeds, solved
from tools import audit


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


def test_a_drawn_answer_is_never_half_way_between_two_roundings():
    variant = audit.Variant("markov.replacement", None, "hard", (("method", "policy-iteration"),))
    values = [value for seed in range(40) for value in variant.draw(seed).links[0].answer["values"].values()]
    assert [value for value in values if 100 * value % 1 == Fraction(1, 2)] == []


def test_many_values_can_break_across_lines():
    problem = {"replacement_cost": 9, "running_costs": list(range(14)), "wear": ["1/2", "1/2"], "discount": "3/4"}
    problem |= {"iterations": 8, "matrices": True}
    solution = audit.documents(
        [restored({"exercise": "markov.replacement", "problem": problem}, "row-last")], "row-last"
    )
    formulas = [node.tex for node in tree.walk(solution[1].children) if isinstance(node, tree.Math)]
    assert max(formula.count(",") for formula in formulas) < 5


def test_the_rule_covers_wear_that_skips_the_threshold():
    problem = {"replacement_cost": 1, "running_costs": [0, 5, 6, 7], "wear": [0, 0, 1], "discount": "1/2"}
    question = restored({"exercise": "markov.replacement", "problem": problem}, "row-last")
    words = " ".join(text(audit.documents([question], "row-last")[1]).replace("|", "").split())
    assert "once it reaches state 1 or worse" in words


def test_results_are_no_longer_than_the_rounded_working():
    def solution(exercise, difficulty, option, seed):
        question = audit.Variant(f"markov.{exercise}", None, difficulty, (option,)).draw(seed)
        return " ".join(text(audit.documents([question], "row-last")[1]).split())

    assert "so W ≈ −67.3481. Hence V(0) ≈ −58.3481" in solution(
        "replacement", "easy", ("method", "policy-iteration"), 18527
    )
    swept = solution("value-iteration", "hard", ("discount", "0.95"), 18517)
    assert "V₄*(medium) ≈ 19.52" in swept
    assert "is about 4.8589" in swept and "≈ 92.32 of its limit" in swept


def test_the_diagram_says_when_it_leaves_out_states():
    def solution(costs):
        problem = {"running_costs": costs, "replacement_cost": 5, "wear": ["0.5", "0.5"], "discount": "0.5"}
        question = restored({"exercise": "markov.replacement", "problem": problem}, "row-last")
        return " ".join(text(audit.documents([question], "row-last")[1]).split())

    assert "from state 0 are left out" in solution([0, 20, 30])
    assert "from state 0 are left out" not in solution([0, 20])


def test_no_fraction_stands_among_rounded_values():
    keys = {"running_costs": [0, 2, 8, 10, 11], "replacement_cost": 18, "wear": ["1/4", "1/4", "1/2"]}
    problem = keys | {"discount": "4/5", "decimals": 2}
    question = restored({"exercise": "markov.replacement", "problem": problem}, "row-last")
    solution = " ".join(text(audit.documents([question], "row-last")[1]).split())
    assert "V(0) ≈ −35.07, V(1) ≈ −41.05," in solution
    assert "780/19" not in solution


def test_the_note_on_rounding_allows_a_later_decimal_that_is_exact():
    keys = {"running_costs": [3, 9, 11, 12, 17], "replacement_cost": 15, "wear": ["1/4", "1/4", "1/2"], "decimals": 2}
    question = restored({"exercise": "markov.replacement", "problem": keys | {"discount": "0.8"}}, "row-last")
    solution = " ".join(text(audit.documents([question], "row-last")[1]).split())
    _, later = solution.split("any rounded figure in the working is shown to four decimal places")
    assert "≈ −23.125 + 0.5469W" in later
    assert "= −14.296875 + 0.546875W" in later
