"""Discrete variables, against SciPy."""

import random
from fractions import Fraction

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from orsheets.core.errors import InputError
from orsheets.sheets.stored import restored
from tests.topics.probability.helpers import solved, worded
from tools import audit


def shares(rng, count, low=0):
    weights = [rng.randint(low, 9) for _ in range(count - 1)] + [rng.randint(1, 9)]
    return [Fraction(weight, sum(weights)) for weight in weights]


DIE = {"values": [1, 2, 3, 4, 5, 6], "probabilities": ["1/6"] * 6}


def question(**problem):
    return restored({"exercise": "probability.continuous", "problem": problem}, "row-last")


@pytest.mark.parametrize("seed", range(32))
def test_discrete_variables_agree_with_scipy(seed):
    rng = random.Random(seed)
    p, n, rate = (
        Fraction(rng.randint(1, 96), rng.choice([97, 100])),
        rng.randint(1, 30),
        Fraction(rng.randint(1, 90), 10),
    )
    values, chances = sorted(rng.sample(range(-5, 12), 5)), shares(rng, 5)
    data, reference = [
        ({"values": values, "probabilities": chances}, stats.rv_discrete(values=(values, np.array(chances, float)))),
        ({"distribution": "binomial", "n": n, "p": p}, stats.binom(n, float(p))),
        ({"distribution": "geometric", "p": p}, stats.geom(float(p))),
        ({"distribution": "poisson", "rate": rate}, stats.poisson(float(rate))),
    ][seed % 4]
    a, b = rng.randint(-1, 6), rng.randint(0, 9)
    find = [f"X >= {a}", f"{a} < X <= {b}", f"X != {b}", f"X < {b}.5", f"X = {a}", f"X > {b} | X != 1"]
    answer = solved("discrete", **data, find=find, function="3 X^2 - X + 1/2", linear=[-2, 0.5])
    cdf, pmf, mean, variance = reference.cdf, reference.pmf, reference.mean(), reference.var()
    expected = [1 - cdf(a - 1), max(0, cdf(b) - cdf(a)), 1 - pmf(b), cdf(b), pmf(a)]
    expected.append((1 - cdf(b) - pmf(1) * (b < 1)) / (1 - pmf(1)))
    assert [float(value) for value in answer["probabilities"]] == approx(expected, abs=1e-9)
    found = [answer["mean"], answer["sd"], answer["expectation"], answer["linear"]["variance"]]
    assert list(map(float, found)) == approx([mean, variance**0.5, 3 * (variance + mean**2) - mean + 0.5, 4 * variance])


def test_a_probability_of_many_digits_can_still_be_marked():
    answer = solved("discrete", distribution="binomial", n=100, p=0.123456789, find=["X <= 12"])
    assert float(answer["probabilities"][0]) == approx(stats.binom(100, 0.123456789).cdf(12))


@pytest.mark.parametrize(
    ("problem", "message"),
    [
        ({"values": [1, 2], "probabilities": [0.5, 0.4]}, "sum to 0.9"),
        ({"values": [1, 1], "probabilities": [0.5, 0.5]}, "listed twice"),
        ({"values": [0, 1], "probabilities": [0.5, 0.5], "function": "1/X"}, "undefined at X = 0"),
        ({"values": [1], "probabilities": [1], "find": ["Y > 1"]}, "cannot read"),
        ({"distribution": "binomial", "p": 0.5}, "takes n and p"),
        ({"values": [1], "probabilities": [1], "find": ["X < pi"]}, "cannot read"),
    ],
)
def test_bad_input_names_its_cause(problem, message):
    with pytest.raises(InputError, match=message):
        solved("discrete", **problem)


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        ({**DIE, "find": ["X < 2 | X > 4"]}, "No possible value has X > 4 and X < 2"),
        ({**DIE, "find": ["X = 2 | X <= 3"]}, "hold together exactly when X = 2."),
        ({"distribution": "geometric", "p": "1/6", "find": ["X > 7 | X > 5"]}, "= (5/6)² = 25/36"),
    ],
)
def test_the_working_is_a_students(problem, words):
    assert words in worded("discrete", **problem)


@pytest.mark.parametrize("seed", range(5))
def test_a_storys_counts_have_no_gaps(seed):
    question = audit.Variant("probability.discrete", "table", "medium", (), True).draw(seed, "row-last")
    assert set(np.diff(question.links[0].problem.values)) == {1}


def test_a_geometric_lower_tail_is_one_less_the_upper_tail():
    assert "P(X ≤ 6) = 1 − P(X > 6) =" in worded("discrete", distribution="geometric", p="1/12", find=["X <= 6"])


def test_an_exact_term_that_is_used_again_is_not_rounded():
    words = worded("discrete", distribution="binomial", n=8, p=0.2, find=["X > 4 | X >= 3"])
    assert "0.2⁸ = 0.00000256 So" in words
    assert "= 0.20308224. By the definition" in words
