"""Claims that were false in a special case, and letters that had two meanings."""

import re

import pytest

import orsheets
from orsheets.sheets.problem_file import ProblemFile
from orsheets.writers.text import text
from tests.topics.lp.helpers import sheets
from tools import audit
from tools.audit_styles import styled


def drawn(*args, **keys):
    return " ".join(str(orsheets.generate(*args, **keys)).split())


def test_only_some_bases_of_a_degenerate_corner_show_adjacency():
    solution = drawn("lp.basic-solutions", "h76", case="degenerate", notation="row-first")
    assert "adjacent when they have bases that differ" in solution
    assert "any one of them" not in solution
    solution = sheets("lp.basic-solutions", "max 2 x1 + x2; x1 <= 1; x2 <= 1; x1 + x2 <= 2")[1]
    assert "vertex to (0, 1), compare the bases in rows 1 and 8" in solution
    assert "vertex to (1, 0), compare the bases in rows 2 and 6" in solution


def test_a_form_with_artificials_is_another_programme():
    assert "equivalent to the original constraints only when" in drawn(
        "lp.standard-form", "h93", case="shifted", difficulty="hard"
    )
    assert (
        "equivalent to the original constraints only when"
        not in sheets("lp.standard-form", "max x1; x1 + x2 >= 2", artificials=False)[1]
    )
    assert "only when the artificial is zero" in sheets("lp.two-phase", "min x1; x1 + x2 >= 2")[1]


def test_artificials_leave_the_letter_y_to_the_dual():
    question = sheets("lp.dual", "max 2x1 - x2; x1 - x2 <= 1; -x1 + x2 <= -2")[0]
    assert "− x₄ + a₁ = 2" in question
    before_the_dual = drawn("lp.two-phase+lp.dual", 1).split("The dual has a variable")[0]
    assert "a₁" in before_the_dual
    assert "y₁" not in before_the_dual


@pytest.mark.parametrize(
    ("exercise", "model", "notation", "said", "unsaid"),
    [
        ("lp.graphical-sensitivity", "max a + 2 b; a + b <= 4; b <= 3", "row-last", "r₁ = 4 + Δ", "[ab][₁₂ᵢ]"),
        ("lp.graphical-sensitivity", "max c1 + 2 c2; c1 + c2 <= 4; c2 <= 3", "row-last", "k₁/k₂", "c₁/c₂"),
        ("lp.sensitivity", "max c1 + 2 c2; c1 + c2 <= 4", "short", "be k₁ = 1 + δ", "be c₁|cⱼ"),
        ("lp.sensitivity", "max delta + 2 x; delta + x <= 4", "row-last", "c₁ = 1 + η", "= 1 \\+ δ"),
        ("lp.graphical", "max A + 2 B; A + B <= 4", "row-last", "optimal point is E", "[AB] = \\("),
        ("lp.simplex", "max a + 2 b; a + b <= 4", "row-first", "RHS", r"\| b \|"),
        ("lp.simplex", "max p + 2 q; p + q <= 4", "short", "The pivot is π = 1", "1/p"),
        ("lp.simplex", "max t + tau; t - tau <= 4", "row-last", "for every", "every [tτ] ≥"),
        ("lp.simplex", "max s1 = x + y; x + y <= 4", "row-last", "Maximise z", "Maximise s₁"),
        ("lp.simplex", "max s1 + y; s1 + y <= 4", "row-last", "slack variable s₂", "slack variable s₁"),
        ("lp.two-phase", "min y + z; y + z >= 4", "row-last", "f′ = −a₁", "z′"),
        ("lp.dual", "max w + y1; w + y1 <= 4", "short", "h = 4u₁", "w = 4u"),
    ],
)
def test_a_letter_of_the_model_has_no_second_meaning(exercise, model, notation, said, unsaid):
    solution = sheets(exercise, model, notation)[1]
    assert said in solution
    assert not re.search(unsaid, solution)


@pytest.mark.parametrize("exercise", ["lp.graphical", "lp.basic-solutions", "lp.two-phase"])
@pytest.mark.parametrize("model", ["max -x1; x1 >= 1; x2 <= 1", "min x1; x1 >= -1; x2 <= 1"])
def test_no_idle_step_at_minus_one(exercise, model):
    assert not re.search(r"= \(?− ?1\)? = − ?1", sheets(exercise, model)[1])


@pytest.mark.parametrize("exercise", ["lp.standard-form", "lp.two-phase", "lp.sensitivity"])
def test_the_question_says_what_to_do_with_a_zero_right_side(exercise):
    assert "≥ row whose right side is 0" in sheets(exercise, "max x2; x1 - x2 >= 0; x1 <= 2")[0]


def test_an_infeasible_tableau_may_say_something_about_the_model():
    solution = sheets("lp.tableau", "max x1; x1 + x2 <= -1", basis=["x3"])[1]
    assert "a negative value alone does not show" in solution


def test_only_a_lone_negative_variable_has_to_leave():
    assert "must leave" not in sheets("lp.dual-simplex", "min x1 + x2; x1 + 2 x2 >= 4; x1 + x2 >= 1")[1]
    assert "must leave" in sheets("lp.dual-simplex", "min x1 + x2; x1 + 2 x2 >= 4")[1]


def test_the_marks_allow_any_choice_at_a_tie_only_if_the_question_gives_no_rule():
    assert "any choice at a tie" not in drawn("lp.simplex", 9127, case="cycling", style="brief")
    assert "any choice at a tie" in drawn("lp.simplex", 9125, case="degenerate", style="brief")


def test_the_marks_of_phase_one_allow_any_choice_at_a_tie():
    allowed = "phase one, following through one slip and allowing any choice at a tie"
    assert allowed in drawn("lp.two-phase", 1, case="redundant", style="brief").replace(" | ", " ")
    assert allowed not in drawn("lp.two-phase", 1, case="redundant", style="guided").replace(" | ", " ")


@pytest.mark.parametrize(
    ("exercise", "model", "where"),
    [
        ("lp.simplex", "max 2 x1 + x2; x1 - x2 <= 1", "tableau 1"),
        ("lp.simplex", "max 2 x1 - x2; x1 - x2 <= 1", None),
        # The column of x2 has no positive entry from the start, but the first point is not feasible.
        ("lp.big-m", "max 2 x1 + x2; x1 >= 1; x1 <= 3", "tableau 2"),
        ("lp.two-phase", "max 2 x1 + x2; x1 >= 1; x1 <= 3", "tableau 3"),
        ("lp.big-m", "max 2 x1 + x2; x1 >= 4; x1 <= 3", None),
    ],
)
def test_the_marks_accept_a_stop_at_an_earlier_column_that_shows_unboundedness(exercise, model, where):
    solution = sheets(exercise, model)[1].replace(" | ", " ")
    found = re.findall(r"column of x₂ already shows unboundedness in (tableau \d)", solution)
    assert found == ([where] if where else [])


def test_an_inverse_that_does_not_change_is_not_updated():
    solution = sheets("lp.revised-simplex", "max 4 x1 + 2 x2 + 7 x3; x1 + x3 <= 3; 2 x1 + x2 + 2 x3 <= 8")[1]
    assert solution.count("Now update the inverse") == solution.count("its inverse do not change") == 1


def test_a_price_at_a_degenerate_vertex_is_not_called_the_rate_of_the_optimum():
    solution = sheets(
        "lp.graphical-sensitivity", "max 8 x1 + 6 x2; x1 + x2 <= 50; 3 x1 + 2 x2 <= 120; 3 x1 + 4 x2 <= 180"
    )[1]
    assert "For this pair, the shadow price of (1) is 2" in solution
    assert "A shadow price is the rate at which the optimal value changes" not in solution


def test_an_inconsistent_system_is_checked_on_its_original_rows():
    solution = sheets("lp.gauss-jordan", None, matrix=[[2, 4, 0], [1, 1, 1], [3, 4, 2]], rhs=[2, 1, 5])[1]
    assert "−1/2 R₁ − 2R₂ + R₃ has the coefficient 0 for every variable" in solution
    assert "−1/2 × 2 − 2 × 1 + 5 = 2" in solution


def test_an_unbounded_region_is_not_called_open():
    solution = sheets("lp.graphical", "min 2 x1 + 3 x2; 3 x1 + 4 x2 >= 20")[1]
    assert "The region is unbounded" in solution
    assert " open" not in solution


def test_a_point_may_be_optimal_only_if_every_improving_column_has_a_ratio_of_0():
    rows = "x1 + x2 <= 4; x2 - x1 <= 0"
    assert "so the point is not optimal" in sheets("lp.tableau", f"max x1 + 2 x2; {rows}", basis=["x3", "x4"])[1]
    assert "may even be optimal" in sheets("lp.tableau", f"max 2 x2 - 3 x1; {rows}", basis=["x3", "x4"])[1]


def test_phase_one_names_its_own_row_where_two_objective_rows_are_shown():
    model = "max x1 + 5 x2; x1 >= 3; x1 <= 1; x2 <= 2"
    solution = sheets("lp.two-phase", model)[1]
    assert "only negative reduced cost in the z′ row" in solution
    assert "No reduced cost in the z′ row is negative" in solution
    assert "coefficient in the" not in sheets("lp.two-phase", model, "row-first")[1]


def test_no_row_operation_is_idle():
    solution = sheets("lp.simplex", "max x1; x1 <= 2; x2 <= 3")[1]
    assert "[z] + [1] → [z]" in solution
    assert solution.count("→ [") == 1


def test_a_ray_does_not_restate_its_parameter():
    assert sheets("lp.simplex", "max x1 + x2; x2 - x1 <= 1")[1].count("x₁ = t") == 1


def test_elimination_stops_at_a_contradiction():
    model = "max 4 x1 + 5 x2 + 2 x3; x1 + x3 <= 13; x1 + x2 + x3 <= 19; x1 + 2 x2 <= 20"
    solution = sheets("lp.verify", model, point={"x1": 4, "x2": 6, "x3": 9})[1]
    assert "R₃ − R₁" in solution
    assert "R₁ − R₂" not in solution


def test_the_tableaux_of_a_goal_programme_are_numbered_through_its_priorities():
    numbers = re.findall(r"Tableau (\d+)\.", drawn("lp.goal", 1, case="pre-emptive", difficulty="hard"))
    assert len(numbers) > 3
    assert numbers == [str(number) for number in range(1, len(numbers) + 1)]


def test_new_costs_go_into_the_margins_of_the_tableau_too():
    model = "max x1 + x2; x1 + 2 x2 <= 4"
    moving = sheets("lp.parametric", model, "cj-zj", cost_slopes={"x1": -1})[1]
    replaced = sheets("lp.sensitivity", model, "cj-zj", changes=[{"objective": "max x2"}])[1]
    assert "write the new costs in Cⱼ and C_B" in moving
    assert "write the new costs in Cⱼ and C_B" in replaced
    assert "With the original data, the maximum is z = 4" in replaced


def test_the_simplified_rule_names_the_row_that_it_tests():
    solution = sheets("lp.big-m", "min 2 x1 + x2; x1 + x2 >= 2", "cj-zj", variant="simplified")[1]
    assert "No variable has a negative entry in the Cⱼ − Zⱼ row" in solution
    assert "The artificial has reached zero" in solution


def test_a_worked_column_has_a_term_other_than_0():
    assert (
        "Under x₄, for example, Zⱼ = 3 × 1 = 3" in sheets("lp.simplex", "max x1 + 3 x2; x1 <= 2; x2 <= 3", "cj-zj")[1]
    )


def test_a_row_is_not_turned_back_only_to_be_turned_again():
    assert "as they stand" in sheets("lp.standard-form", "max x1; x1 - x2 >= -4")[1]
    for row in "x1 - x2 >= 4", "x1 - x2 <= -4", "x1 - x2 = 4":
        assert "as they stand" not in sheets("lp.standard-form", f"max x1; {row}")[1]


def test_degeneracy_is_named_without_a_graph():
    model = "max x1 + x2 + x3; x1 + x2 + x3 <= 5; 2 x1 + x2 + 4 x3 <= {}"
    assert "rows 1, 2, 3 and 4 give the same vertex" in sheets("lp.basic-solutions", model.format(10))[1]
    assert "degenerate" not in sheets("lp.basic-solutions", model.format(11))[1]


DEPENDENT = "max x1 + 2 x2; x1 + x2 = 2; 2 x1 + 2 x2 = 4"
SQUARE = "max x1 + x2; x1 <= 2; x2 <= 2"


@pytest.mark.parametrize(
    ("exercise", "model", "keys", "said", "unsaid"),
    [
        ("sensitivity", "max x1; x1 = 2", {}, "may take any value", "That changes the entries"),
        ("sensitivity", DEPENDENT, {}, "any small change makes the model infeasible", "at the same rate"),
        ("dual", DEPENDENT, {}, "One solution is y₁ = 2 and y₂ = 0", "Hence|row holds"),
        ("dual", "max x1 + 2 x2; x1 + x2 = 2", {}, "its basis gives", "leaves a choice"),
        ("graphical", "min 0 x1 + 0 x2; x1 + x2 >= 1", {}, "every feasible point is optimal", "optimal points are"),
        ("graphical", SQUARE, {"combination": [2, 1]}, "on the segment", "Another triangle"),
        ("two-phase", "max x1 + 3 x2; 2 x1 + x2 = 4", {"notation": "short"}, "by 2. The model becomes", "no change"),
        ("standard-form", "max x1; x1 - x2 <= -1", {}, "Multiply constraint (1) by −1", "Go back"),
        ("revised-simplex", "max 5 + x1; x1 <= 4", {}, "and adding the constant, gives", "multipliers gives"),
        ("basic-solutions", "max x1; x1 - x2 = 1; 2 x1 - 2 x2 = 2", {}, "z is unbounded", "best row"),
        (
            "basic-solutions",
            "max x1 + x2; x1 + x2 <= 4; x1 + 2 x2 <= 6; x1 - x2 = 1",
            {},
            "Lines (1) and (3)",
            r"Lines \(1\) and \(2\)",
        ),
        (
            "parametric",
            "max 2 x1 + x2 + x3; x1 + x2 + x3 <= 4",
            {"cost_slopes": {"x2": 1, "x3": 1}, "notation": "short"},
            "whose reduced costs change sign",
            "only the objective row changes",
        ),
        (
            "verify",
            "max x1 + x2; x1 + x2 <= 4; 2 x1 + 2 x2 <= 8",
            {"point": {"x1": 1, "x2": 3}},
            "Too few of those here are independent",
            "has fewer",
        ),
        (
            "goal",
            None,
            {"constraints": "x1 + x2 <= 4", "goals": [{"row": "x1 + 2 x2 >= 8"}]},
            "Only the point (0, 4) of the feasible region meets G1",
            "Some points",
        ),
    ],
)
def test_a_claim_holds_for_an_awkward_model(exercise, model, keys, said, unsaid):
    solution = sheets(f"lp.{exercise}", model, **keys)[1]
    assert said in solution
    assert not re.search(unsaid, solution)


def test_an_improving_artificial_is_not_said_to_be_absent():
    model = "max 2x1 - 9x2 - 2x3; x1 + 2x2 + 3x3 = 18; 2x1 - x2 + 2x3 = 16; -x1 + 3x2 + x3 = 2"
    assert "no other net evaluation is positive" in sheets("lp.big-m", model, "cj-zj")[1]
    assert "no other" not in sheets("lp.big-m", "min x1; x1 >= 2", "cj-zj")[1].split("Marks")[0]


def test_strong_duality_also_covers_a_pair_without_optima():
    solution = sheets("lp.dual", "max x1 + x2; x1 + x2 <= 1; x1 + x2 >= 3")[1]
    assert "That agrees with strong duality" in solution
    assert "0 ≤ −2. That is impossible." in solution


def test_ranging_does_not_use_a_tableau_whose_equations_were_split():
    typed = 'exercise = "lp.dual-simplex+lp.sensitivity"\nmodel = "min 2x1 + 3x2; x1 + x2 = 4"'
    question = ProblemFile(typed, "split.toml").question("row-last", guarded=False)
    asked, solution = (" ".join(text(page).split()) for page in audit.documents([question], "row-last"))
    assert "your final tableau" not in asked
    assert "Phase one" in solution.split("solve the model again")[1]


@pytest.mark.parametrize("variant", ["textbook", "simplified"])
def test_the_dual_variables_are_told_from_artificials_only_if_they_share_a_letter(variant):
    question = audit.Variant("lp.big-m+lp.dual", difficulty="easy", options=(("variant", variant),)).draw(1)
    asked, solution = (" ".join(text(page).split()) for page in audit.documents([question], "row-last"))
    assert ("These are not the artificial" in asked) == ("a₁" not in solution) == (variant == "simplified")


def test_an_equation_that_is_its_own_solution_is_not_solved_again():
    assert "to 0 leaves x₁ = 1." in sheets("lp.basic-solutions", "max x1; x1 + x2 <= 1")[1]
    assert "2x₁ = 2 with the solution x₁ = 1." in sheets("lp.basic-solutions", "max x1; 2x1 + x2 <= 2")[1]


def test_slackness_names_an_equation_that_is_false_by_itself():
    solution = sheets("lp.verify", "max 4x1 + 5x2; x1 <= 7; x2 <= 7", point={"x1": 3, "x2": 7})[1]
    assert "The equation 0 = 4 is impossible." in solution


def test_one_unknown_price_is_found_from_one_equation():
    assert sheets("lp.dual", "max 2x1 + x2; x1 <= 1; x1 + 2x2 = 4")[1].count("this gives") == 1


@pytest.mark.parametrize(
    ("notation", "worked"), [("row-first", "(4 − 2t) × 1 − (2 − 2t) = 2."), ("cj-zj", "2 − 2t − (4 − 2t) × 1 = −2.")]
)
def test_a_moving_cost_is_repriced_even_if_t_cancels(notation, worked):
    variant = audit.Variant("lp.parametric", "unbounded", "hard")
    assert worked in " ".join(text(audit.documents([variant.draw(16156, notation)], notation)[1]).split())


@pytest.mark.parametrize(("notation", "sign"), [("row-last", "negative"), ("dictionary", "positive")])
def test_blands_rule_says_that_multiples_of_m_come_first(notation, sign):
    question, solution = sheets("lp.big-m", "max x1 + x2; x1 + x2 <= 4; x2 >= 1", notation, rule="bland")
    assert f"contains a {sign} multiple of M enters before any other" in question
    assert f"with a {sign} multiple of M is x₂" in solution


def test_a_tie_to_leave_names_the_variables():
    solution = sheets("lp.dual-simplex", "min x1 + 2x2; x1 + x2 >= 2; x1 + 3x2 >= 2")[1]
    assert "value, −2, is shared by x₃ and x₄. The topmost, x₃, leaves" in solution


def test_back_substitution_divides_by_a_positive_number():
    assert "x₂ = −8 + 2 × 5 = 2." in sheets("lp.graphical", "max x1; 2x1 - x2 <= 8; 3x1 + x2 <= 17")[1]


def test_the_simplified_rule_does_not_stop_when_the_artificials_have_left():
    solution = sheets("lp.big-m", "max x1; x1 >= 1; x1 <= 3", variant="simplified")[1]
    assert "none of them is basic and the tableau passes the usual optimality test" in solution.replace("| ", "")


def test_an_improving_move_stays_on_the_other_boundaries():
    model, how = "max 4x1 + 2x2; 2x1 + 3x2 <= 34; x1 + x2 <= 12", "staying on every other boundary through the point"
    assert f"off the boundary of (1), {how}" in sheets("lp.verify", model, point={"x1": 2, "x2": 10})[1]
    assert f"of x₁ away from 0, {how}" in sheets("lp.verify", model, point={"x1": 0, "x2": "34/3"})[1]


def test_a_net_evaluation_is_a_rate_only_when_m_is_priced_out():
    model, rate = "max 2x1 + 3x2; x1 + 2x2 <= 9; x1 + 3x2 >= 12", "is the change in z per unit increase"
    assert rate in sheets("lp.big-m", model, "cj-zj")[1]
    assert rate not in sheets("lp.big-m", model, "cj-zj", variant="simplified")[1]


def test_an_unbounded_column_may_have_a_positive_cost():
    solution = sheets("lp.dual", "max 2x1 + x2; x1 - x2 <= 1", "cj-zj")[1]
    assert "no positive entry in the row of any basic variable" in solution


def test_substitutions_are_only_examples_when_a_row_is_too_wide():
    wide = "max -5x1 - 3x2 + x3 - 3x4; 4x1 + 3x2 + x3 + 4x4 >= 16; 2x1 + x2 + 2x3 + 4x4 <= 14"
    assert "collect terms. For example: y₁ =" in sheets("lp.big-m", wide, "dictionary")[1]
    assert "collect terms: x₄ =" in sheets("lp.simplex", "max x1; x1 + x2 <= 2; x1 <= 3", "dictionary")[1]


def test_a_question_that_lists_the_legal_pivots_says_which_to_make():
    question = styled(audit.Variant("lp.tableau", "ties", "easy").draw(0))
    paper = " ".join(text(audit.documents([question], "row-last")[0]).split())
    assert "simplex method. Bring in the variable with the most negative entry" in paper
