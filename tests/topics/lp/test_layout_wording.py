"""Sentences that must be true of the cj-zj and short tableaux as they are printed."""

import pytest

from orsheets.writers.text import text
from tests.topics.lp.helpers import sheets
from tools import audit

SLACKS = "max 3 x1 + 2 x2; x1 + x2 <= 4; x1 <= 3; x2 <= 9"
SURPLUS = "max 5 x1 + 3 x2; x1 - x2 >= 2; 3 x1 + x2 <= 14"


def test_a_column_with_a_positive_net_evaluation_is_not_said_to_have_no_positive_entry():
    solution = sheets("lp.simplex", "max 2 x1 + x2; x1 - x2 <= 4", "cj-zj")[1]
    assert "just one positive entry in the constraint rows" in solution
    assert "no positive entry in the constraint rows" in solution


@pytest.mark.parametrize("notation", ["cj-zj", "short"])
def test_the_simplified_rule_is_described_by_the_costs_that_the_tableau_shows(notation):
    solution = sheets("lp.big-m", SURPLUS, notation, variant="simplified")[1].replace("| ", "")
    assert "enters the artificials in the basis at a cost of 0" in solution
    assert "holds the reduced costs" not in solution


def test_the_short_tableau_has_nothing_under_a_basic_variable():
    assert "none may become negative" in sheets("lp.sensitivity", SLACKS, "short")[0].replace("| ", "")
    assert "A basic variable has no column" in sheets("lp.dual", SLACKS, "short")[1]


def test_no_hint_clears_the_costs_of_a_cj_zj_tableau():
    assert "Work out the net evaluations again" in sheets("lp.two-phase", SURPLUS, "cj-zj")[0].replace("| ", "")


def test_a_price_is_read_from_a_named_row_of_the_cj_zj_tableau():
    assert "x₃ has the net evaluation −2, so the price is 2" in sheets("lp.sensitivity", SLACKS, "cj-zj")[1]


def test_a_carried_artificial_column_does_not_spoil_optimality():
    solution = sheets("lp.sensitivity", "min 2 x1 + 3 x2; x1 + x2 = 6; x1 <= 4", "cj-zj")[1]
    assert "does not count in the optimality test" in solution


def test_a_cj_zj_tableau_is_not_priced_with_the_multipliers_of_a_maximum():
    question = audit.Variant("lp.revised-simplex+lp.sensitivity", None, "easy", (), False).draw("1", "cj-zj")
    assert "Then work out Zⱼ and Cⱼ − Zⱼ" in " ".join(text(audit.documents([question], "cj-zj")[1]).split())
