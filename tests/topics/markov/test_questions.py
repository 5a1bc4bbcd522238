"""What students see and type: mistakes, follow-through, long runs, and the forms that options choose."""

import re
from fractions import Fraction

import pytest

from orsheets.core.errors import CheckError
from orsheets.core.stream import Stream
from orsheets.document import tree
from orsheets.document.linear_text import flat
from orsheets.sheets.stored import restored
from orsheets.topics import catalogue
from orsheets.topics.markov.shared.draw import ordered_rows
from orsheets.writers.text import text
from tests.topics.markov.helpers import TRADE
from tools import audit

VARIANTS = [
    variant
    for name in catalogue.expanded("markov", 1)
    for variant in (audit.Variant(name), *audit.options(name))
    if variant.story is None
]
every_variant = pytest.mark.parametrize("variant", VARIANTS, ids=str)


def iterated(iterations):
    return restored({"exercise": "markov.value-iteration", "problem": TRADE | {"iterations": iterations}}, "row-last")


def test_the_usual_mistakes_have_their_values():
    mistakes = {part.id: part.mistakes() for part in iterated(2).links[0].parts}
    assert mistakes["values"]["undiscounted"] == [Fraction("4.5"), 9]
    assert mistakes["values"]["opposite"] == [0, 6]
    assert mistakes["values"]["greedy"] == [Fraction("4.15"), Fraction("6.9")]
    assert mistakes["policy"] == {"greedy": ["wait", "sell"], "opposite": ["sell", "sell"]}


@every_variant
def test_right_answers_follow_from_right_answers(variant):
    parts = variant.draw(1).links[0].parts
    given = {part.id: part.value for part in parts}
    following = {part.id: part.follows(given) for part in parts if part.follows}
    assert following
    assert following.items() <= given.items()
    assert all(part.value not in part.mistakes().values() for part in parts)


@every_variant
def test_no_sentence_is_cut_by_a_paragraph_break(variant):
    blocks = audit.documents([variant.draw(1)], "row-last")[1].children
    paragraphs = [flat(node.children) for node in tree.walk(blocks) if isinstance(node, tree.Paragraph)]
    assert [paragraph for paragraph in paragraphs if paragraph[0] in ".,;"] == []


@pytest.mark.parametrize(
    "variant",
    [
        audit.Variant("markov.replacement", options=(("method", "policy-iteration"),)),
        audit.Variant("markov.stopping", options=(("form", "range"),)),
        audit.Variant("markov.stopping", options=(("form", "chain"),)),
    ],
    ids=str,
)
def test_the_checks_of_the_other_forms_reject_any_wrong_number(variant):
    link = variant.draw(0).links[0]
    for wrong in dict(audit.corruptions(link.working)).values():
        with pytest.raises(CheckError):
            link.exercise.check(link.problem, wrong)


def test_a_long_run_says_what_it_leaves_out():
    solution = " ".join(text(audit.documents([iterated(60)], "row-last")[1]).split())
    assert "Iterations 4 to 58 go the same way, and are left out here" in solution
    assert "Iteration 30." not in solution
    assert solution.count("is shown to four decimal places") == 1
    assert not re.search(r"\w\.[A-Z]", solution), "a space follows each full stop, in alt text too"


@pytest.mark.parametrize("parts", [4, 5, 10])
def test_a_drawn_row_never_jumps_over_the_middle_state(parts):
    drawn = (ordered_rows(Stream(seed), 3, parts, 2) for seed in range(30))
    assert all(row[1] > 0 and sum(row) == parts for actions in drawn for rows in actions for row in rows)


@pytest.mark.parametrize("name", ["finite-horizon", "value-iteration", "policy-iteration", "replacement"])
def test_edition_2_discounts_by_the_year_and_believably(name):
    for seed in range(12):
        question = audit.Variant(f"markov.{name}", edition=2).draw(seed)
        assert question.links[0].problem.discount >= Fraction(4, 5)
        assert question.story["period"] in ("year", "season")


@pytest.mark.parametrize(
    ("name", "keys"),
    [("finite-horizon", {"horizon": 2}), ("value-iteration", {"iterations": 2}), ("policy-iteration", {})],
)
def test_no_symbol_is_also_a_state_or_an_action(name, keys):
    def letters(states, actions):
        problem = (
            TRADE | keys | {"states": states, "actions": dict(zip(actions, TRADE["actions"].values(), strict=True))}
        )
        question = restored({"exercise": f"markov.{name}", "problem": problem | {"matrices": True}}, "row-last")
        nodes = tree.walk([document.children for document in audit.documents([question], "row-last")])
        formulas = " ".join(node.tex for node in nodes if isinstance(node, tree.Math | tree.Display))
        return re.findall(r"[A-Za-z]", re.sub(r"\\(begin|end)\{\w+\}|\\[A-Za-z]+", "", formulas))

    # A letter is printed just as often as a harmless name would be, so it never stands for anything else.
    harmless = letters(["D", "E"], ["F", "G"])
    for states, actions in (["i", "j"], ["a", "n"]), (["V", "R"], ["P", "p"]):
        clashing = letters(states, actions)
        assert list(map(clashing.count, states + actions)) == list(map(harmless.count, "DEFG"))


def solution(name, **problem):
    question = restored({"exercise": f"markov.{name}", "problem": problem}, "row-last")
    return " ".join(text(audit.documents([question], "row-last")[1]).replace("| ", "").split())


@pytest.mark.parametrize("reward", [0, 1])
def test_looking_ahead_is_not_called_idle_when_the_greedy_rule_wins_by_its_tie_break(reward):
    go = {"transitions": [[0, 1], [0, 1]], "rewards": [reward, reward]}
    back = {"transitions": [[1, 0], [1, 0]], "rewards": [0, 0]}
    words = solution("finite-horizon", horizon=1, states=["x", "y"], terminal=[0, 5], actions={"go": go, "back": back})
    assert ("looking ahead gains nothing" in words) == bool(reward)
    assert ("(in a tie, the one listed first) gives" in words) == (not reward)


def test_the_only_policy_is_not_said_to_be_liable_to_change():
    actions = {"go": {"transitions": [[1]], "rewards": [1]}}
    words = solution("value-iteration", iterations=2, discount=0.5, states=["x"], actions=actions)
    assert "No other policy is possible" in words
    assert "may yet change" not in words


@pytest.mark.parametrize(("horizon", "whole"), [(3, True), (9, False)])
def test_a_stopping_rule_refers_to_its_table_only_if_that_has_every_stage(horizon, whole):
    assert ("threshold in the table" in solution("stopping", horizon=horizon, offers=[1, 2])) == whole


def test_replacement_without_a_discount_calls_no_value_discounted():
    words = solution("replacement", replacement_cost=3, running_costs=[0, 2], wear=[0, 1], iterations=1)
    assert "discounted" not in words
