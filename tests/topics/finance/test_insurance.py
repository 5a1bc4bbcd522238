"""Insurance: its ties and its rounding."""

import math
import re

import pytest
import sympy
from pytest import approx

from orsheets.answers.judging import judge
from orsheets.sheets.stored import restored
from tests.topics.finance.helpers import solved, worded


def test_a_rare_loss_has_a_short_exact_answer_that_sympy_reads():
    answer = solved("insurance", utility="log(w)", wealth=250001, losses=[0, 199998], probabilities=[0.99999, 0.00001])
    text = str(answer["maximum_premium"])
    assert len(text) < 100
    assert float(sympy.parse_expr(text, evaluate=False).evalf()) == approx(250001 * (1 - (50003 / 250001) ** 0.00001))


@pytest.mark.parametrize(("wealth", "loss"), [(90, 60), (5000, 300), (70_000, 42_000), (3_000_000, 2_000_000)])
def test_the_printed_utility_is_accurate_enough_to_give_the_printed_wealth(wealth, loss):
    solution = worded("insurance", utility="log(w)", wealth=wealth, losses=[0, loss], probabilities=[0.97, 0.03])
    utility, sure, places = re.search(
        r"ln\(w\) ≈ (\S+)\. Taking exponentials gives w ≈ (\d+\.?(\d*))", solution
    ).groups()
    assert math.exp(float(utility)) == approx(float(sure), abs=0.7 * 10 ** -len(places))


def test_values_that_are_compared_are_printed_apart():
    problem = {"wealth": 500_000, "losses": [0, 200_000], "probabilities": [0.999, 0.001], "premium": 255}
    solution = worded("insurance", utility="log(w)", **problem)
    assert "255 is no more than P ≈ 255.3" in solution
    assert len(set(re.search(r"≈ ([\d.]+), which is more than E\[u\] ≈ ([\d.]+)\.", solution).groups())) == 2


def test_the_largest_premium_is_only_as_good_as_no_cover():
    words = worded("insurance", utility="sqrt(w)", wealth=100, losses=[0, 64], probabilities=[0.5, 0.5], premium=36)
    assert "exactly as good as no cover" in words


def test_a_premium_that_the_solution_rounds_is_asked_for_and_accepted_rounded():
    problem = {"utility": "10 - 100000/w", "wealth": 62000, "losses": [0, 30000, 44000, 54000]}
    problem["probabilities"] = [0.86, 0.08, 0.04, 0.02]
    words = worded("insurance", **problem)
    assert "to the nearest whole number" in words
    assert "pay up to P ≈ 14591" in words
    question = restored({"exercise": "finance.insurance", "problem": problem}, "row-last")
    part = next(each.part for each in question.parts if each.part.id == "maximum")
    verdicts = [judge(part, typed).outcome for typed in ("14591", "14591.33", "17174000/1177", "14590")]
    assert verdicts == ["right", "right", "right", "wrong"]


def test_money_is_not_written_as_a_long_fraction():
    risk = {"losses": [0, 20000, 32000, 60000], "probabilities": [0.78, 0.09, 0.07, 0.06]}
    solution = worded("insurance", utility="10 - 100000/w", wealth=80000, **risk)
    assert "Taking reciprocals gives w ≈ 63660." in solution
    assert "/377" not in solution
