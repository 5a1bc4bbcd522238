"""The tangency portfolio against a numerical search for the greatest Sharpe ratio."""

import numpy as np
import pytest
from scipy.optimize import minimize

from orsheets.core.errors import InputError
from orsheets.core.stream import Stream
from tests.topics.finance.helpers import solved, worded
from tools.audit import Variant

PAIR = {"means": [4, 10], "covariance": [[4, 1], [1, 16]], "riskless": 2}


@pytest.mark.parametrize("seed", range(6))
def test_no_portfolio_has_a_greater_sharpe_ratio(seed):
    rng, size = Stream("capm", seed), 2 + seed % 4
    factors = np.array([rng.integers(-4, 9, size) for _ in range(size)])
    matrix, means = factors @ factors.T + 30 * np.eye(size, dtype=int), np.array(rng.integers(60, 130, size)) / 10
    found = solved("capm", means=means.tolist(), covariance=matrix.tolist(), riskless=1.3, target=7.7)

    def weights(free):
        return np.append(free, 1 - free.sum())

    def sharpe(x):
        return (x @ means - 1.3) / np.sqrt(x @ matrix @ x)

    best = weights(minimize(lambda free: -sharpe(weights(free)), np.full(size - 1, 1 / size), tol=1e-10).x)
    assert np.array(found["tangency"]["weights"], float) == pytest.approx(best, abs=1e-4)
    assert np.array(found["betas"], float) == pytest.approx(matrix @ best / (best @ matrix @ best), abs=1e-4)
    assert float(found["portfolio"]["sd"]) == pytest.approx(6.4 / sharpe(best))


def test_a_rate_equal_to_the_least_variance_mean_ends_the_answer():
    assert list(solved("capm", **PAIR | {"riskless": 5, "target": 6})) == ["minimum_variance", "z", "tangency"]


def test_equal_means_make_the_least_variance_portfolio_the_tangency():
    found = solved("capm", **PAIR | {"means": [7, 7], "t": 0})
    assert found["tangency"] == found["minimum_variance"]
    assert found["portfolio"]["weights"] == [0, 0, 1]


def test_a_target_below_the_rate_is_called_inefficient():
    assert "This is not efficient" in worded("capm", **PAIR, target=1)


@pytest.mark.parametrize(("matrix", "cause"), [([[0, 0], [0, 4]], "as `riskless`"), ([[1, 2], [2, 4]], "singular")])
def test_every_asset_must_be_risky(matrix, cause):
    with pytest.raises(InputError, match=cause):
        solved("capm", **PAIR | {"covariance": matrix})


def test_hundreds_are_taken_out_of_the_working_but_not_of_the_answer():
    problem = PAIR | {"covariance": [[400, 100], [100, 1600]], "t": 50}
    found = solved("capm", **problem)
    z = np.linalg.solve(problem["covariance"], [2, 8])
    assert np.array(found["z"], float) == pytest.approx(z)
    assert np.array(found["portfolio"]["weights"][:2], float) == pytest.approx(50 * z)
    assert "S = 100K" in worded("capm", **problem)
    assert "100K" not in worded("capm", **PAIR)


@pytest.mark.parametrize("case", ["lend", "borrow", "short"])
def test_a_drawn_market_is_believable(case):
    for seed in range(4):
        link = Variant("finance.capm", case).draw(seed).links[0]
        assert 0.2 <= float(link.answer["sharpe"]) <= 0.7
        assert all(10**2 <= row[i] <= 35**2 for i, row in enumerate(link.problem.matrix))


def test_the_method_does_not_promise_a_tangency_portfolio():
    assert "entries have a positive sum" in worded("capm", **PAIR | {"riskless": 6}).replace("| ", "")


@pytest.mark.parametrize(("rate", "short"), [(5, True), (0, False)])
def test_a_tangency_portfolio_that_sells_short_is_no_real_market(rate, short):
    words = worded("capm", means=[4.5, 10], covariance=[[7, 3], [3, 7]], riskless=rate)
    assert ("could not hold in equilibrium" in words) == short


@pytest.mark.parametrize("lower", [2, 5])
def test_without_a_tangency_the_later_parts_use_the_fallback_rate(lower):
    problem = PAIR | {"riskless": 6, "fallback_riskless": lower, "target": 7}
    assert solved("capm", **problem)["fallback"] == solved("capm", **PAIR | {"riskless": lower, "target": 7})
    assert ("for saying why there is no slope" in worded("capm", **problem)) == (lower == 5)


def test_a_fallback_rate_is_idle_if_there_is_a_tangency_and_must_be_lower():
    assert solved("capm", **PAIR, fallback_riskless=1) == solved("capm", **PAIR)
    with pytest.raises(InputError, match="must be below"):
        solved("capm", **PAIR, fallback_riskless=2)


def test_a_market_drawn_without_a_tangency_has_only_one_part_with_nothing_to_find():
    parts = [lettered.part for lettered in Variant("finance.capm", "none").draw(1).parts]
    assert [part.id for part in parts if part.value is None and part.id != "sketch"] == ["tangency"]


def test_no_split_of_two_assets_is_the_usual_answer_and_the_trial_beta_is_no_assets():
    links = [Variant("finance.capm", "lend", "easy").draw(seed).links[0] for seed in range(24)]
    splits = [link.working.tangency.portfolio.weights for link in links]
    assert max(map(splits.count, splits)) <= 9
    assert not any(link.problem.trial_betas[0] in link.working.tangency.betas for link in links)
