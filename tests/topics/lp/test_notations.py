"""Dictionaries and cj-zj tableaux: row-last's working, with their own signs and words."""

import re

import pytest

from orsheets.writers.text import text
from tests.topics.lp.helpers import sheets, small_model, worded
from tools import audit

PRODUCTS = "max 5 x1 + 4 x2; 2 x1 + x2 <= 10; x1 + 2 x2 <= 8"
DIET = "min 3 x1 + 4 x2; x1 + x2 >= 5; x1 + 2 x2 >= 6"


def solution(exercise, model, notation, **keys):
    """Without the rules of its tables."""
    return " ".join(re.sub(r"\||-{3,}", "", sheets(exercise, model, notation, **keys)[1]).split())


def test_a_dictionary_has_its_constant_first_and_positive_improves():
    found = solution("lp.simplex", PRODUCTS, "dictionary")
    assert "x₃ = 10 [− 2x₁] − x₂ x₁ ≤ 5 x₄ = 8 − x₁ − 2x₂ x₁ ≤ 8 z = 0 + 5x₁ + 4x₂" in found
    assert "x₁ = 5 − 1/2 x₂ − 1/2 x₃" in found and "z = 5(5 − 1/2 x₂ − 1/2 x₃) + 4x₂" in found
    assert "z = 28 − 2x₃ − x₄ No reduced cost is positive" in found


def test_a_maximum_improves_where_cj_less_zj_is_positive():
    found = solution("lp.simplex", PRODUCTS, "cj-zj")
    assert "5 4 2 1 28" in found and "0 0 −2 −1 No net evaluation is positive" in found


def test_a_minimum_keeps_its_costs():
    found = solution("lp.big-m", DIET, "cj-zj")
    assert "3 4 0 0 M M" in found and "2M 3M −M −M M M 11M" in found
    assert "most negative net evaluation, 4 − 3M" in found and "maximis" not in found


def test_phase_one_minimises_with_a_cost_of_1_on_each_artificial():
    found = solution("lp.two-phase", "max x1 + 3 x2; x1 + 2 x2 >= 2; x1 + x2 <= 4", "cj-zj")
    assert "Phase one minimises w = y₁" in found and "0 0 0 0 1" in found
    assert "most negative net evaluation, −2" in found and "No net evaluation is positive" in found


@pytest.mark.parametrize("seed", range(8))
def test_the_answers_are_row_last_s(seed):
    exercise, model = ("lp.two-phase", "lp.big-m", "lp.standard-form", "lp.dual")[seed % 4], small_model(seed)
    answers = [worded(exercise, notation, model=model) for notation in ("row-last", "dictionary", "cj-zj")]
    assert answers[0] == answers[1] == answers[2]


@pytest.mark.parametrize(
    "name", ["lp.simplex", "lp.two-phase", "lp.dual-simplex", "lp.tableau", "lp.sensitivity", "game.lp"]
)
def test_a_course_of_dictionaries_never_hears_of_a_tableau(name):
    question = audit.Variant(name, difficulty="easy").draw(1, "dictionary")
    assert "tableau" not in " ".join(map(text, audit.documents([question], "dictionary"))).lower()


def test_a_right_side_s_range_is_not_said_to_come_from_a_dictionary_s_coefficients():
    question = sheets("lp.sensitivity", PRODUCTS, "dictionary")[0].replace("| ", "")
    assert "follow it into the final dictionary. How do the basic variables change" in question
