"""Sentences of the tableau exercises that are true of some models only."""

from collections import Counter

import pytest

from orsheets.writers.text import text
from tests.topics.lp.helpers import sheets
from tools import audit

BEALE = (
    "max 3/4 x1 - 20 x2 + 1/2 x3 - 6 x4; 1/4 x1 - 8 x2 - x3 + 9 x4 <= 0; 1/2 x1 - 12 x2 - 1/2 x3 + 3 x4 <= 0; x3 <= 1"
)
MIXED = "min 0.4 x1 + 0.5 x2; 0.3 x1 + 0.1 x2 <= 2.7; 0.5 x1 + 0.5 x2 = 6; 0.6 x1 + 0.4 x2 >= 6"


def test_blands_rule_is_named_only_where_a_cycle_threatens():
    assert "Bland" not in sheets("lp.simplex", "max x1 + x2; x1 + 2 x2 <= 4")[0]
    question, solution = sheets("lp.simplex", BEALE)
    assert "Bland" in question
    assert solution.count("This is the basis of tableau 1 again") == 1


@pytest.mark.parametrize(
    ("notation", "names"),
    [
        ("row-last", "from x₃ in the order of the constraints. Number the artificial variables from y₁"),
        ("short", "surpluses first"),
    ],
)
def test_the_question_names_the_added_variables(notation, names):
    assert names in sheets("lp.two-phase", MIXED, notation)[0]


def test_phase_one_is_written_in_the_non_basic_variables():
    assert "z′ = −3 + x₁ + 2x₂ − x₃" in sheets("lp.two-phase", "max x1; x1 + 2 x2 >= 3; x1 + x2 <= 4")[1]


def test_the_short_notation_works_out_an_entry_with_m_and_a_rectangle():
    solution = sheets("lp.big-m", "max 5 x1 + x2; x1 + 2 x2 >= 4; 3 x1 + x2 <= 9", "short")[1]
    assert "the multiple of M is −1 × 1 = −1, and the constant term is −5" in solution
    assert "under x₁ in the row of x₄ becomes 3 − (1×1)/2 = 5/2" in solution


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


def test_the_big_m_question_names_the_objective_that_is_maximised():
    assert "penalised objective −z in" in sheets("lp.big-m", MIXED)[0]


@pytest.mark.parametrize("exercise", ["lp.two-phase", "lp.big-m"])
def test_a_redundant_equation_is_pointed_out(exercise):
    assert "redundant" in sheets(exercise, "max 2 x1 + x2; x1 + x2 = 4; 2 x1 + 2 x2 = 8")[1]
    assert "redundant" not in sheets(exercise, "max x1 + x2; x1 + 2 x2 <= 4; x1 + x2 >= 4")[1]


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("x1 + x2 >= 3; x1 + x2 <= 1", "Multiply constraints (1) and (2) by −1 and 1 (a negative multiple"),
        ("x1 - x2 <= -3; x2 <= 1", "Adding constraints (1) and (2) gives x₁ ≤ −2."),
        ("x1 + x2 <= -1; x1, x2 >= 0", "Constraint (1) says that x₁ + x₂ ≤ −1."),
    ],
)
def test_the_check_of_an_infeasible_model_says_how_its_rows_combine(rows, words):
    assert words in sheets("lp.two-phase", f"max x1 + x2; {rows}")[1]


@pytest.mark.parametrize("notation", ["row-last", "row-first", "short"])
def test_new_variables_are_spoken_of_only_if_there_are_some(notation):
    assert "new variables" not in " ".join(sheets("lp.standard-form", MIXED, notation))
    assert "new variables" in sheets("lp.standard-form", f"{MIXED}; x2 free", notation)[0]


@pytest.mark.parametrize(("row", "reason"), [("x1 + 2 x2", "no variable would improve"), ("x1 - x2", "gives no ratio")])
def test_a_tableau_without_a_pivot_says_why(row, reason):
    question, solution = sheets("lp.tableau", f"max x1 + x2; {row} <= 1", basis=["x1"])
    assert "say why" in question
    assert reason in solution


def test_the_short_notation_ranges_a_basic_cost_without_a_basic_column():
    solution = sheets("lp.sensitivity", "max 4 x1 + 2 x2; x1 + x2 <= 4; 2 x1 <= 6", "short")[1]
    assert "adds δ times the row of x₁ to the objective row" in solution
    assert "must stay 0" not in solution


@pytest.mark.parametrize("method", ["two-phase", "big-m", "dual-simplex"])
def test_a_diet_is_answered_in_its_own_words(method):
    question = audit.Variant(f"lp.formulate+lp.{method}").draw(1)
    solution = " ".join(text(audit.documents([question], "row-last")[1]).split())
    assert f"{question.story['ration']} is cheapest with".lower() in solution.lower()


def test_a_diet_is_ranged_in_its_own_words():
    question = audit.Variant("lp.formulate+lp.two-phase+lp.sensitivity").draw(1)
    problem, story = question.links[-1].problem, question.story
    food = story["foods"][problem.model.variables.index(problem.cost_of)]
    asked, solved = (" ".join(text(document).split()) for document in audit.documents([question], "row-last"))
    assert f"the cost of a {story['measure']} of {food} vary" in asked
    assert f"the amount of {problem.model.rows[problem.rhs_of - 1].label}" in asked
    assert "the least cost is" in solved
    assert "profit" not in solved


@pytest.mark.parametrize("case", [None, "outside"])
def test_sensitivity_draws_the_minimum_that_its_chain_asks_for(case):
    tried = Counter()
    question = audit.Variant("lp.simplex+lp.sensitivity", case, options=(("goal", "min"),)).draw(1, rejections=tried)
    assert question.links[0].problem.model.goal == "min"
    assert not tried["lp.simplex cannot use the data"]


@pytest.mark.parametrize("dual_simplex", [True, False])
def test_a_right_side_beyond_its_range_is_solved_again_where_the_dual_method_is_not_taught(dual_simplex):
    model, changes = "max 4 x1 + 2 x2; x1 + x2 <= 4; 2 x1 <= 6", [{"constraint": 2, "rhs": 10}]
    solution = sheets("lp.sensitivity", model, changes=changes, dual_simplex=dual_simplex)[1]
    assert ("dual simplex" in solution) == dual_simplex
    assert "z = 16" in solution


@pytest.mark.parametrize(("notation", "term"), [("row-last", "tolerance interval"), ("short", "range")])
def test_a_range_has_its_course_s_name(notation, term):
    assert f"Find the {term} of each right side" in sheets("lp.sensitivity", "max x1; x1 + x2 <= 4", notation)[0]


def test_a_range_does_not_mix_a_decimal_with_a_fraction():
    model = "max 55 x1 + 35 x2; 3 x1 + 2 x2 <= 125; 4 x1 + 4 x2 <= 245; 2 x1 + x2 <= 70"
    solution = sheets("lp.sensitivity", model, rhs_of=3, changes=[{"constraint": 3, "rhs": 65}], story="A firm.")[1]
    assert "[255/4, 250/3]" in solution
    decimals = sheets("lp.sensitivity", model.replace("55 x1", "55.5 x1"), rhs_of=3)[1]
    assert "255/4 ≤ b₃ ≤ 250/3" in decimals


@pytest.mark.parametrize(
    ("notation", "rows"), [("cj-zj", "the Zⱼ and Cⱼ − Zⱼ rows."), ("row-last", "the objective row changes.")]
)
def test_a_change_of_costs_moves_every_row_that_depends_on_them(notation, rows):
    def solution(exercise, case):
        question = audit.Variant(exercise, case, "easy").draw(0)
        return " ".join(text(audit.documents([question], notation)[1]).split())

    assert f"only {rows}" in solution("lp.parametric", "costs")
    assert "and changing a cost only the second" in solution("lp.sensitivity", "inside")


def test_the_size_of_m_is_a_reason_only_where_a_reduced_cost_holds_m():
    model = "max x1 + x2; x1 + 2 x2 >= 4; 3 x1 + x2 <= 9"
    assert "zero and, as M is very large, no" in sheets("lp.big-m", model)[1]
    assert "zero and no reduced cost is negative" in sheets("lp.big-m", model, "short")[1]


@pytest.mark.parametrize(
    ("exercise", "model", "notation", "said"),
    [
        ("integer.gomory", "min -x1 - x2; 2 x1 + 3 x2 <= 7; int x1, x2", "dictionary", True),
        ("integer.gomory", "min -x1 - x2; 2 x1 + 3 x2 <= 7; int x1, x2", "row-last", True),
        ("lp.two-phase", "max x1; x1 + 2 x2 >= 3; x1 + x2 <= 4", "dictionary", True),
        ("lp.two-phase", MIXED, "cj-zj", False),
        ("lp.simplex", "max x1 + x2; x1 + 2 x2 <= 4", "dictionary", False),
    ],
)
def test_the_entering_rule_says_how_a_minimum_is_written(exercise, model, notation, said):
    assert ("written as one to be maximised, bring in" in sheets(exercise, model, notation)[0]) == said


@pytest.mark.parametrize("exercise", ["lp.graphical", "lp.basic-solutions", "lp.revised-simplex"])
def test_the_check_names_its_point_among_several_optima(exercise):
    assert "Check. At (" in sheets(exercise, "max x1 + x2; x1 + x2 <= 4; x1 <= 3")[1]


@pytest.mark.parametrize("exercise", ["lp.big-m", "lp.two-phase"])
def test_no_hint_looks_under_a_basic_variable_in_the_short_tableau(exercise):
    assert "must be zero under" not in sheets(exercise, MIXED, "short")[0]


@pytest.mark.parametrize("exercise", ["lp.simplex", "lp.two-phase", "lp.big-m"])
def test_no_marks_go_to_work_that_the_solution_does_not_hold(exercise):
    solution = sheets(exercise, "min x1 + x2; x1 + x2 <= 4")[1].replace("| ", "")
    for work in "first pivot", "further pivots", "pivots of phase one", "their artificial", "for the penalised":
        assert work not in solution


def test_a_single_eta_matrix_needs_no_other_letter():
    solution = sheets("lp.revised-simplex", "max 3 x1 + 2 x2; x1 + x2 <= 4; 2 x1 <= 6", update="eta")[1]
    assert "yE₁ = (0, 3)" in solution
    assert "E₁d = (1, 0)" in solution
    assert solution.index("writing u for") < solution.index("uE")


def test_an_entry_is_not_called_a_reduced_cost_until_m_is_priced_out():
    solution = sheets("lp.big-m", "max 5 x1 + 3 x2; x1 - x2 >= 2; 3 x1 + x2 <= 14", variant="simplified")[1]
    assert "most negative entry in the objective row, −5" in solution  # its reduced cost is −5 − M
    assert "most negative reduced cost, −8" in solution
