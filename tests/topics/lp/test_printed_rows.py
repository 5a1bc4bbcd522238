"""A sentence about a row or a column is true of all of it, the objective's entry and value included."""

import pytest

from orsheets.writers.text import text
from tests.topics.lp.helpers import sheets
from tools import audit

DIET = "min 5x1 + 4x2 + 4x3; 2x1 + x3 = 12; x1 + x2 + x3 >= 10; -x1 - x2 + x3 <= 11"


def drawn(exercise, case, notation, **options):
    variant = audit.Variant(exercise, case, "easy", tuple(options.items()))
    question = variant.draw(0, audit.built_in(notation).rules)
    return [" ".join(text(sheet).replace("|", " ").split()) for sheet in audit.documents([question], notation)]


def test_the_simplified_rule_sets_the_objective_row_and_its_value_aside():
    solution = sheets("lp.big-m", DIET, "row-first", variant="simplified")[1]
    assert solution.count("No variable has a negative entry in the") == 2
    assert "The positive entries of its column in the constraint rows give" in solution
    assert "just one positive entry in the constraint rows" in solution


def test_the_auxiliary_row_has_a_one_in_its_own_column_too():
    solution = sheets("lp.two-phase", "max x1; x1 >= 1; x1 <= 2", "row-first", phase_one="x0")[1]
    assert "1 under x₀, and 0 under the model’s variables and the slacks" in solution


@pytest.mark.parametrize("notation", ["dictionary", "row-first"])
def test_the_dual_method_stops_although_the_objective_value_is_negative(notation):
    question, solution = drawn("lp.dual-simplex", "unique", notation)
    assert "the values of the basic variables again. Stop when none is negative" in question
    assert "The column must be one that makes no" in question
    assert "When no basic variable is negative" in solution


def test_a_range_limits_the_reduced_costs_and_not_the_value():
    assert "no reduced cost may become positive" in drawn("lp.sensitivity", "mixed", "dictionary")[0]


def test_a_blank_is_priced_with_the_original_costs_and_not_the_printed_row():
    assert "in the original expression for z" in drawn("lp.tableau", "optimal", "dictionary", blanks=4)[1]


def test_a_basic_slack_keeps_its_sign_in_the_inverse():
    assert "take instead a column with 1 in its own row" in drawn("lp.parametric", "infeasible", "dictionary")[1]


def test_a_positive_entry_in_the_carried_row_gives_no_ratio():
    solution = sheets("lp.two-phase", "max -x1 - x2; 2x1 + x2 >= 2; x2 <= 3", "row-last")[1]
    assert "just one positive entry in the constraint rows" in solution


def test_a_new_column_is_priced_with_the_inverse_under_the_slacks():
    solution = drawn("lp.sensitivity", "new-variable", "dictionary")[1]
    assert "in the columns of x₃, x₄ and x₅, with the signs changed. For a slack variable that is basic" in solution
