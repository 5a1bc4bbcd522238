"""Sentences of the tableau exercises that are true of some models only."""

import pytest

from orsheets.sheets.stored import restored
from orsheets.writers.text import text
from tools import audit

BEALE = (
    "max 3/4 x1 - 20 x2 + 1/2 x3 - 6 x4; 1/4 x1 - 8 x2 - x3 + 9 x4 <= 0; 1/2 x1 - 12 x2 - 1/2 x3 + 3 x4 <= 0; x3 <= 1"
)
MIXED = "min 0.4 x1 + 0.5 x2; 0.3 x1 + 0.1 x2 <= 2.7; 0.5 x1 + 0.5 x2 = 6; 0.6 x1 + 0.4 x2 >= 6"


def sheets(exercise, model, notation="row-last", **keys):
    """The question and the solution, each on one line."""
    question = restored({"exercise": exercise, "problem": {"model": model, **keys}}, notation)
    return [" ".join(text(document).split()) for document in audit.documents([question], notation)]


def test_blands_rule_is_named_only_where_a_cycle_threatens():
    assert "Bland" not in sheets("lp.simplex", "max x1 + x2; x1 + 2 x2 <= 4")[0]
    question, solution = sheets("lp.simplex", BEALE)
    assert "Bland" in question
    assert solution.count("This is the basis of tableau 1 again") == 1


@pytest.mark.parametrize(
    ("notation", "names"),
    [
        ("row-last", "from x₃ in the order of the constraints, and the artificial ones from y₁"),
        ("short", "surpluses first"),
    ],
)
def test_the_question_names_the_added_variables(notation, names):
    assert names in sheets("lp.two-phase", MIXED, notation)[0]


def test_phase_one_is_written_in_the_non_basic_variables():
    assert "z′ = −3 + x₁ + 2x₂ − x₃" in sheets("lp.two-phase", "max x1; x1 + 2 x2 >= 3; x1 + x2 <= 4")[1]


def test_the_short_notation_works_out_an_entry_with_m_and_a_rectangle():
    solution = sheets("lp.big-m", "max 5 x1 + x2; x1 + 2 x2 >= 4; 3 x1 + x2 <= 9", "short")[1]
    assert "−5 − M × 1 = −5 − M" in solution
    assert "under x₁ in the row of x₄ becomes 3 − 1 × 1 ÷ 2 = 5/2" in solution


def test_the_dual_method_says_which_points_are_not_feasible():
    solution = sheets("lp.dual-simplex", "min 2 x1 + x2; x1 + x2 >= 4; x1 >= 1")[1]
    assert "(x₁, x₂) = (0, 4), which is not feasible." in solution
    assert "This is the point (x₁, x₂) = (1, 3)." in solution


def test_an_improvable_tableau_may_stand_for_an_optimal_point():
    solution = sheets("lp.tableau", "max x1 + x2; x1 <= 1; x1 + x2 <= 1", basis=["x1", "x4"])[1]
    assert "may even be optimal" in solution


def test_a_given_tableau_keeps_the_column_that_prices_an_equation():
    question, solution = sheets("lp.sensitivity", MIXED, tableau_given=True)
    assert "x₁ x₂ x₃ x₄ y₁ | Sol." in question
    assert "2.4 ≤ b₁ ≤ 3.6" in solution


def test_rows_are_shown_substituted_before_they_are_turned():
    solution = sheets("lp.standard-form", "max x1 + x2; x1 - x2 <= 1; x1 >= 3", "short", shift=True)[1]
    assert solution.index("x₁′ − x₂ ≤") < solution.index("Multiply constraint (1)")
