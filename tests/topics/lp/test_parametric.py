import random
from fractions import Fraction

import pytest

from orsheets.core.data import NOTATIONS
from orsheets.core.errors import InputError
from orsheets.core.numbers import plain
from orsheets.maths.reading.plain import plain_form
from orsheets.topics.lp.parametric.model import Parametric
from tests.topics.lp.helpers import highs, sheets, small_model, worded
from tools import audit

NAME = "lp.parametric"
ALL = ["-inf", "inf"]


def agrees_with_highs(seed):
    rng, model = random.Random(seed), small_model(seed, 2 + seed % 2)
    slopes = [rng.choice([-2, -1, 0, 1, 1, "1/2"]) for _ in range(4)]
    keys = {"model": plain_form(model), "interval": rng.choice([ALL, ALL, [0, "inf"], [1, 4], ["-inf", -1], [2, 2]])}
    if rng.random() < 0.5:
        keys["cost_slopes"] = dict(zip(model.variables, slopes, strict=False))
    else:
        keys["rhs_slopes"] = slopes[: len(model.rows)]
    for piece in worded(NAME, NOTATIONS[seed % 5], **keys)["pieces"]:
        low, high = max(piece["from"], Fraction(-99)), min(piece["to"], Fraction(99))
        for t in (9 * low + high) / 10, (low + 9 * high) / 10:
            status, value = highs(Parametric.read(keys).at(t))
            assert status == piece["status"], keys
            assert value is None or piece["objective"][0] + t * piece["objective"][1] == pytest.approx(value), keys


def test_untidy_models_agree_with_highs():
    for seed in range(60):
        agrees_with_highs(seed)


@pytest.mark.parametrize(
    ("keys", "pieces"),
    [
        # One value of t is feasible, through inequalities or through dependent equations.
        (
            {"model": "max x1; x1 <= 3; x1 >= 1; x2 <= -2; x2 >= 0", "rhs_slopes": [-1, 0, 1]},
            ["0 2 infeasible", "2 2 optimal", "2 inf infeasible"],
        ),
        ({"model": "max x1; x1 + x2 = 2; x1 + x2 = 2", "rhs_slopes": [1, 0]}, ["0 0 optimal", "0 inf infeasible"]),
        # Two bases of one degenerate vertex are one piece.
        (
            {"model": "max x1 + 3 x2; x1 <= 1; x2 <= 1; x1 + x2 <= 2", "cost_slopes": {"x1": 1}},
            ["0 inf optimal"],
        ),
        # A free variable changes sign.
        ({"model": "max x1; x1 <= 2; x1 free", "rhs_slopes": [-1]}, ["0 inf optimal"]),
        ({"model": "max x1; x1 - x2 <= 1", "cost_slopes": {"x2": -1}}, ["0 1 unbounded", "1 inf optimal"]),
        ({"model": "max x1; x2 <= 3", "rhs_slopes": [-1]}, ["0 3 unbounded", "3 inf infeasible"]),
    ],
)
def test_odd_pieces(keys, pieces):
    found = plain(worded(NAME, **keys))["pieces"]
    assert [f"{piece['from']} {piece['to']} {piece['status']}" for piece in found] == pieces


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({}, "either cost_slopes or rhs_slopes"),
        ({"rhs_slopes": [1, 2]}, "so 1, not 2"),
        ({"cost_slopes": {"x3": 1}}, "x3"),
        ({"rhs_slopes": [1], "interval": [3, 1]}, "lower end first"),
    ],
)
def test_refusals(keys, cause):
    with pytest.raises(InputError, match=cause):
        worded(NAME, model="max x1; x1 + x2 <= 4", **keys)


@pytest.mark.parametrize("notation", NOTATIONS)
def test_a_tableau_in_t_has_its_notations_signs(notation):
    solution = sheets(NAME, "max 4 x1 + x2; x1 + x2 <= 6", notation, cost_slopes={"x1": -1, "x2": 1})[1]
    assert ("−3 + 2t ≤ 0" if notation in ("dictionary", "cj-zj") else "3 − 2t ≥ 0") in solution


@pytest.mark.parametrize(
    ("chain", "case"),
    [
        ("formulate simplex parametric", None),
        ("simplex sensitivity parametric", "rhs"),
        ("dual-simplex parametric", None),
    ],
)
def test_a_chain_does_not_ask_for_the_tableau_twice(chain, case):
    question = audit.Variant("+".join(f"lp.{name}" for name in chain.split()), case).draw(1)
    assert list(audit.faults(question, ("cj-zj",))) == []
    assert "start" not in [lettered.part.id for lettered in question.parts]


def test_a_slope_of_minus_one_is_stated_in_both_styles():
    assert not [
        *audit.page_faults(audit.Variant("lp.parametric", "rhs", "hard").draw(5043, "dictionary"), "dictionary")
    ]
