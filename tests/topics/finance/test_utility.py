"""Gambles, against a root finder."""

import math
import pickle
import random
import re
from fractions import Fraction

import pytest
from pytest import approx
from scipy.optimize import brentq

from orsheets.core.errors import InputError
from orsheets.writers.text import text
from tests.topics.finance.helpers import solved, worded
from tools import audit

UTILITIES = {
    "log(w)": math.log,
    "3 log(2 w + 1) - 7": lambda w: 3 * math.log(2 * w + 1) - 7,
    "sqrt(w)": math.sqrt,
    "w^0.3": lambda w: w**0.3,
    "1 - exp(-w/400)": lambda w: 1 - math.exp(-w / 400),
    "-2^(-w/100)": lambda w: -(2 ** (-w / 100)),
    "w - w^2/5000": lambda w: w - w * w / 5000,
    "-(w - 3000)^2": lambda w: -((w - 3000) ** 2),
    "(w - 500)^3": lambda w: (w - 500) ** 3,
    "w^3/1000 + w": lambda w: w**3 / 1000 + w,
    "-1/w^2": lambda w: -1 / w**2,
    "w/(w + 100)": lambda w: w / (w + 100),
    "2 w + 1": lambda w: 2 * w + 1,
}

COIN = {"wealth": 10, "outcomes": [5, -5], "probabilities": [0.5, 0.5]}

CUBIC = "w^3 - 30 w^2 + 400 w"


@pytest.mark.parametrize(("seed", "utility"), list(enumerate([*UTILITIES] * 2)))
def test_gambles_and_insurance_agree_with_a_root_finder(seed, utility):
    rng, u = random.Random(seed), UTILITIES[utility]
    losses = [Fraction(rng.randint(0, 9000), 10) for _ in range(rng.randint(2, 4))]
    weights = [rng.randint(1, 30) for _ in losses]
    data = {"utility": utility, "wealth": 1000, "probabilities": [Fraction(weight, sum(weights)) for weight in weights]}
    expected = sum(float(p) * u(float(1000 - loss)) for p, loss in zip(data["probabilities"], losses, strict=True))
    most = 1000 - brentq(lambda w: u(w) - expected, 50, 1001, xtol=1e-11)
    if seed < len(UTILITIES):
        answer = solved("utility", **data, outcomes=[-loss for loss in losses], offer=-400, price=20, transform=[2, -1])
        assert float(answer["certainty_equivalent"]) == approx(-most)
        assert answer["accept"] == (most >= 400)
    else:
        answer = solved("insurance", **data, losses=losses, premium=400)
        assert float(answer["maximum_premium"]) == approx(most)
        assert answer["insure"] == (most >= 400)
    assert float(answer["expected_utility"]) == approx(expected)


@pytest.mark.parametrize(
    ("utility", "wealth"), [("sqrt(w)", 0), ("-1/w^2", 0), ("log(w)", 1000), ("1 - exp(-w/400)", 5)]
)
def test_st_petersburg_agrees_with_its_partial_sums(utility, wealth):
    u = UTILITIES[utility]
    expected = sum(u(wealth + 2.0**n) / 2**n for n in range(1, 200))
    answer = pickle.loads(pickle.dumps(solved("utility", utility=utility, wealth=wealth, outcomes="st-petersburg")))
    assert float(answer["certainty_equivalent"]) == approx(brentq(lambda w: u(w) - expected, 1, 1e5) - wealth)


def test_a_nearly_saturated_utility_keeps_its_digits():
    answer = solved("utility", utility="1 - exp(-w)", wealth=1000, outcomes="st-petersburg")
    assert float(answer["certainty_equivalent"]) == approx(
        -math.log(sum(math.exp(-(2**n)) / 2**n for n in range(1, 9)))
    )


def test_a_linear_utility_leaves_the_paradox():
    answer = solved("utility", utility="w", outcomes="st-petersburg", offer=10, transform=[2, 1])
    assert [str(answer["certainty_equivalent"]), answer["risk_premium"], answer["accept"]] == ["inf", None, False]


def test_ties_are_decided_exactly():
    data = {"utility": "log(w)", "wealth": 18, "losses": [0, 10], "probabilities": [0.5, 0.5]}
    assert solved("insurance", **data, premium=6)["insure"] is True
    assert solved("utility", utility="log(w)", outcomes=[7, 7], probabilities=[0.35, 0.65])["attitude"] == "neutral"


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"utility": "log(w)"}, "undefined at the final wealth 0"),
        ({"wealth": 5}, "undefined at the final wealth -5"),
        ({"probabilities": [0.5, 0.6]}, "sum to 1.1"),
        ({"probabilities": [1]}, "one probability for each outcome"),
        ({"utility": "w - w^2/20"}, "must increase"),
        ({"utility": "-1/(w - 7)"}, "must increase"),
        ({"utility": "3"}, "depend on the wealth"),
        ({"utility": "exp(exp(w))"}, "too large"),
        ({"outcomes": "petersburg"}, "did you mean 'st-petersburg'"),
        ({"transform": [-1, 0]}, "must be positive"),
    ],
)
def test_bad_input_names_its_cause(changes, message):
    problem = {"utility": "sqrt(w)", "wealth": 10, "outcomes": [-10, 10], "probabilities": [0.5, 0.5]}
    with pytest.raises(InputError, match=message):
        solved("utility", **problem | changes)


@pytest.mark.parametrize(("kind", "word"), [("log", "log"), ("sqrt", "sqrt"), ("reciprocal", "/w")])
def test_the_st_petersburg_game_takes_the_utility_asked_for(kind, word):
    variant = audit.Variant("finance.utility", "st-petersburg", "easy", (("utility", kind),), None)
    assert all(word in variant.draw(seed, "row-last").links[0].problem.utility for seed in range(4))


@pytest.mark.parametrize(
    ("case", "utility", "message"),
    [
        ("seeking", "log", "is risk averse"),
        ("neutral", "sqrt", "is risk averse"),
        ("st-petersburg", "exponential", "choose log, sqrt or reciprocal"),
        ("st-petersburg", "quadratic", "choose log, sqrt or reciprocal"),
    ],
)
def test_a_utility_that_the_case_cannot_use_is_refused(case, utility, message):
    with pytest.raises(InputError, match=message):
        audit.Variant("finance.utility", case, options=(("utility", utility),)).draw(1)


@pytest.mark.parametrize(("utility", "shape"), [("log", "log(w)"), ("sqrt", "sqrt(w)"), ("reciprocal", "/w")])
def test_st_petersburg_takes_the_utility_asked_for(utility, shape):
    question = audit.Variant("finance.utility", "st-petersburg", options=(("utility", utility),)).draw(1)
    assert question.links[0].problem.utility.endswith(shape)


@pytest.mark.parametrize("seed", range(5))
def test_a_printed_reciprocal_gives_the_printed_wealth(seed):
    question = audit.Variant("finance.insurance", options=(("utility", "reciprocal"),)).draw(seed)
    words = " ".join(text(audit.documents([question], "row-last")[1]).split())
    reciprocal, wealth = re.search(r"(0\.\d+)\. Taking reciprocals gives w .*?([\d.]+)\. The largest", words).groups()
    assert 1 / float(reciprocal) == approx(float(wealth), abs=1)


@pytest.mark.parametrize(
    ("problem", "said", "unsaid"),
    [
        ({"utility": CUBIC}, "avoid some fair gambles and seek others", "is risk neutral"),
        ({"utility": CUBIC}, "attitude to this risk is neutral", "is straight"),
        ({"utility": CUBIC, "outcomes": [2, -5]}, "attitude to this risk is averse", "is risk averse"),
        ({"utility": CUBIC, "outcomes": [5, -2]}, "attitude to this risk is seeking", "is risk seeking"),
        ({"utility": "2 w + 1"}, "u is linear between the outcomes", "bends"),
        ({"utility": "sqrt(w)"}, "u is concave between the outcomes", "seek others"),
        ({"utility": "sqrt(w)", "probabilities": [1, 0]}, "The gain is certain", "is straight"),
        ({"utility": "w^2", "wealth": 4, "outcomes": [-3, 3], "offer": 1}, "is indifferent", "says accept"),
    ],
)
def test_one_gamble_does_not_fix_the_shape_of_a_utility(problem, said, unsaid):
    words = worded("utility", **COIN | problem)
    assert said in words
    assert unsaid not in words


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("utility", UTILITIES)
def test_a_buyers_greatest_price_agrees_with_a_root_finder(seed, utility):
    rng, u = random.Random(seed), UTILITIES[utility]
    gains, chances = [0, *rng.sample(range(5, 30), 1 + seed)], [[0.5, 0.5], [0.2, 0.5, 0.3]][seed]
    answer = solved("utility", utility=utility, wealth=40, outcomes=gains, probabilities=chances, buyer=True)
    price = brentq(lambda p: sum(q * u(40 + gain - p) for gain, q in zip(gains, chances, strict=True)) - u(40), 0, 30)
    assert float(answer["greatest_price"]) == approx(price, abs=1e-6)


def test_a_buyer_pays_less_than_a_holder_would_sell_for():
    problem = {"utility": "log(w)", "wealth": 60, "outcomes": [0, 50], "probabilities": [0.5, 0.5], "buyer": True}
    answer = solved("utility", **problem)
    assert answer["greatest_price"] == 20 < answer["certainty_equivalent"]
    assert "p² − 170p + 3000 = 0" in worded("utility", **problem)


@pytest.mark.parametrize(
    ("problem", "message"),
    [
        ({"outcomes": [0, 900], "probabilities": [0.5, 0.5]}, "worst outcome is undefined"),
        ({"outcomes": "st-petersburg"}, "does not go with the St Petersburg game"),
    ],
)
def test_a_buyer_without_a_greatest_price_is_refused(problem, message):
    with pytest.raises(InputError, match=message):
        solved("utility", utility="sqrt(w)", wealth=4, buyer=True, **problem)


@pytest.mark.parametrize("difficulty", ["easy", "medium", "hard"])
@pytest.mark.parametrize("case", ["averse", "seeking", "neutral"])
def test_a_drawn_buyers_price_needs_no_bisection(case, difficulty):
    for seed in range(3):
        question = audit.Variant("finance.utility", case, difficulty, (("buyer", True),)).draw(seed)
        assert question.links[0].working.bid.method != "bisection"
        assert list(audit.page_faults(question, "row-first")) == []


@pytest.mark.parametrize(("utility", "same"), [("2 w + 1", True), ("1 - exp(-w/40)", True), ("log(w)", False)])
def test_a_buyers_price_is_said_to_differ_from_a_sellers_only_if_wealth_matters(utility, same):
    words = worded("utility", **COIN, utility=utility, price=1)
    assert ("also the most that a buyer would pay" in words) == same
    assert ("need not be the buyer" in words) != same


@pytest.mark.parametrize(
    ("utility", "step"), [("1 - 1/w", "gives 1/w = 1/3. Taking"), ("3 log(w)", "gives ln(w) = 2 ln(2). Taking")]
)
def test_an_exact_sure_wealth_comes_from_exact_steps(utility, step):
    assert step in worded("utility", utility=utility, wealth=0, outcomes="st-petersburg")


def test_a_price_found_by_bisection_is_never_given_as_exact():
    words = worded("utility", utility="log(w)", wealth=40, outcomes=[0, 20], probabilities=[0.3, 0.7], buyer=True)
    assert "Bisection" in words
    assert "would pay up to p ≈" in words


def test_the_expected_utility_of_buying_has_its_own_symbol():
    words = worded("utility", utility="2w", wealth=10, outcomes=[0, 20], probabilities=[0.5, 0.5], price=4)
    assert "E[u] = 0.5 × 20 + 0.5 × 60 = 40" in words
    assert "buy] = 0.5 × 12 + 0.5 × 52 = 32" in words


def test_a_negative_root_is_called_negative():
    words = worded("utility", utility="-(w - 100)^2", wealth=10, outcomes=[0, 50], probabilities=[0.5, 0.5])
    assert "Taking the negative root" in words


def test_a_buyer_at_the_greatest_price_is_indifferent():
    words = worded("utility", utility="w", wealth=10, outcomes=[0, 10], probabilities=[0.5, 0.5], price=5)
    assert "is indifferent, and may as well buy" in words


def test_the_caption_gives_a_negative_risk_premium_its_sign():
    words = worded("utility", utility="w^2", wealth=10, outcomes=[0, 60], probabilities=[0.5, 0.5])
    assert "The risk premium is negative" in words
    assert "The risk premium is the difference M − C." in words
