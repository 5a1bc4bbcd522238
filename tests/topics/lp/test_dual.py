from math import isclose

from orsheets.core.data import BASES
from orsheets.topics.lp.shared.solve.duality import dual_of
from tests.topics.lp.helpers import sheets, small_model, worded
from tools.lp_agreement import highs

SEEDS = range(30)


def test_the_dual_has_the_value_that_highs_finds_for_both():
    for seed in SEEDS:
        model = small_model(seed, 1 + seed % 4)
        if not model.rows:
            continue
        answer, dual = worded("lp.dual", BASES[seed % 3], model=model), dual_of(model)
        status, value = highs(dual)
        assert answer["status"] == highs(model)[0], seed
        assert (status == "optimal") == ("y" in answer), seed
        assert value is None or isclose(dual.value(list(answer["y"].values())), value, abs_tol=1e-7), seed
        assert (dual_of(dual).rows, dual_of(dual).signs) == (model.rows, model.signs), seed


def test_the_dual_of_an_infeasible_model_is_shown_to_be_unbounded_or_infeasible():
    solution = sheets("lp.dual", "max x1 + x2\nst\nx1 + x2 <= 1\nx1 + x2 >= 2")[1]
    assert "feasible point y₁ = 1, y₂ = 0, where its constraints read" in solution
    solution = sheets("lp.dual", "max 2x1 - x2\nst\nx1 - x2 <= 1\n-x1 + x2 <= -2")[1]
    assert "−(D1) − (D2) gives 0 ≤ −1. That is impossible. So the dual is infeasible." in solution
