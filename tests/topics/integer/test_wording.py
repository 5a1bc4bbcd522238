"""What a reader of the question and the solution of a search must find there."""

from dataclasses import replace
from fractions import Fraction

import pytest

from orsheets.core.errors import CheckError
from orsheets.core.question import Question, Solved
from orsheets.document.linear_text import flat
from orsheets.document.placing import bounds
from orsheets.document.tree import Math
from orsheets.maths.tree_search.model import OUTCOMES
from orsheets.sheets.stored import restored
from orsheets.topics import catalogue
from orsheets.topics.integer.shared.view.programme import supplied
from orsheets.topics.integer.shared.view.tree import bound_value, tree_figure
from orsheets.topics.integer.shared.view.units import in_units, unit_name
from orsheets.writers.text import text
from tests.topics.lp.helpers import sheets
from tools import audit
from tools.audit_styles import styled

PLANE = "max 5 x1 + 4 x2; 4 x1 + 5 x2 <= 20; 2 x1 + x2 <= 8; integer x1, x2"


def printed(question, solution=True, notation="row-last"):
    return " ".join(text(audit.documents([question], notation)[solution]).split())


def typed(model, **options):
    exercise = catalogue.exercise("integer.dakin")
    problem = exercise.problem.read({"model": model, **options})
    return Question((Solved.checked(exercise, problem, exercise.solve(problem)),))


def test_a_relaxation_is_solved_early_only_if_its_bound_decides_the_order():
    solved = "The solution is (3, 8/5)"
    best_bound, lifo = printed(typed(PLANE)), printed(typed(PLANE, strategy="lifo"))
    assert best_bound.index(solved) < best_bound.index("Node 2 (")
    assert lifo.index("Node 3 (") < lifo.index(solved) < lifo.index("Node 4 (")


def test_an_infeasible_node_names_the_bounds_that_break_its_row():
    assert "with x₁ ≥ 3 and x₂ ≥ 2 its left side is at least 4 × 3 + 5 × 2 = 22" in printed(typed(PLANE))


def test_rows_that_fail_only_together_are_combined_into_a_contradiction():
    words = printed(typed("max x1 + x2; -2 x1 + 2 x2 <= 1; 4 x1 - 2 x2 <= 3; integer x1, x2"))
    assert "Combining −2x₁ + 2x₂ ≤ 1, 4x₁ − 2x₂ ≤ 3 and x₂ ≥ 3, with the multipliers 2, 1 and −2, gives 0 ≤ −1" in words
    words = printed(typed("max x1 + x2; x1 - x2 <= 1; x2 - x1 <= -2; integer x1, x2"))
    assert "Adding x₁ − x₂ ≤ 1 and −x₁ + x₂ ≤ −2 gives 0 ≤ −1. That is impossible" in words


def test_both_phases_of_the_first_relaxation_are_introduced():
    words = printed(typed("min 4 a + 5 b + 6 c; 2 a + 3 b + 4 c >= 5; binary a, b, c"))
    assert words.index("Phase one maximises") < words.index("Tableau 1") < words.rindex("Drop the")


def test_a_supplied_table_does_not_show_where_the_search_stops():
    link = audit.Variant("integer.formulate+integer.binary", "fixed-charge").draw(0).links[1]
    needed = {node.branch for node in link.working.tree.nodes}
    assert {branch for branch, _ in supplied(link.problem, link.working)} > needed
    (first, one), (second, other) = link.working.spares[:2]
    with pytest.raises(CheckError):
        link.exercise.check(link.problem, replace(link.working, spares=((first, other), (second, one))))


def test_a_bound_is_not_rounded_at_a_half():
    assert bound_value(Fraction(17, 8)).tex.endswith("= 2.125")
    assert bound_value(Fraction(17, 3)).tex.endswith(r"\approx 5.67")


@pytest.mark.parametrize("seed", range(3))
def test_the_objective_is_asked_for_in_stated_units(seed):
    assert "in hundreds of pounds" in printed(audit.Variant("integer.formulate", "either-or").draw(seed), False)


def test_units_are_named_as_they_are_said():
    assert unit_name("pounds") == "pounds"
    assert unit_name("hundred thousand pounds") == "hundreds of thousands of pounds"
    assert unit_name("cubic metres") == "cubic metres"


@pytest.mark.parametrize(("units", "said"), [("hundred", "4700"), ("thousand", "47 000"), ("million", "47 million")])
def test_an_amount_is_written_as_it_is_said(units, said):
    assert " ".join(flat([in_units(Fraction(47), f"{units} pounds")]).split()) == f"{said} pounds"


def test_a_paper_that_asks_for_the_order_of_the_nodes_says_how_ties_are_broken():
    assert "equal bounds take the oldest" in printed(typed(PLANE), solution=False)


def test_a_narrow_tree_has_flat_boxes():
    tree = typed(PLANE).links[0].working.tree
    figure = tree_figure(tree, ("x1", "x2"), Math("z"), {word: word for word in ("node", *OUTCOMES)})
    _, bottom, _, top = bounds(figure.shapes)
    assert top - bottom < 60 * (1 + max(len(node.branch) for node in tree.nodes))


def test_the_solution_to_round_is_named_when_several_are_supplied():
    assert "solution with no extra conditions, and round" in printed(audit.Variant("integer.binary").draw(0), False)
    assert "In the relaxation’s solution, round" in printed(typed(PLANE), False)


def test_rows_that_a_tableau_adds_are_numbered_before_they_are_cited():
    words = printed(audit.Variant("integer.binary").draw(0))
    assert words.index("as constraints (3), (4), (5) and (6).") < words.index("to constraints (1), (2), (3)")


def test_magdeburg_has_its_own_names_for_nodes_and_bounds():
    question = audit.Variant("integer.binary", options=(("goal", "min"),)).draw(0, "short")
    assert "the LLB rule (least lower bound first)" in printed(question, False, "short")
    assert all(words in printed(question, True, "short") for words in ("Node 2, u = (", "the bound LB =", "Now UB ="))
    assert "LB" not in printed(audit.in_notation(question, "row-last"))


def test_the_most_fractional_variable_is_not_the_one_with_the_largest_part():
    problem = {"model": "max 4 x1 + 3 x2; 4 x1 <= 7; 5 x2 <= 12; integer x1, x2", "branch": "most-fractional"}
    question = restored({"exercise": "integer.dakin", "problem": problem}, "row-last")
    assert question.links[0].working.tree.root.variable == 1
    assert "largest-part" in question.parts[2].part.mistakes()
    assert list(audit.wording_faults(question, "row-last")) == []


def test_the_objective_row_is_not_offered_as_the_source_of_a_cut():
    question = audit.Variant("integer.gomory", "one-cut", "easy").draw(0)
    assert "from the constraint row whose" in printed(question, solution=False)


def test_branching_is_not_called_cutting():
    words = printed(typed("max 5x1 + 4x2\n2x1 + 2x2 <= 5\nx1 <= 2\nx1, x2 integer"))
    assert "Branching removes the strip" in words
    assert "cuts" not in words


def test_no_slack_has_the_name_of_a_fixed_variable():
    rows = "3 x1 + 3 x2 + x3 + x4 <= 5; 3 x1 + 3 x2 + 2 x3 + 3 x4 <= 6; binary x1, x2, x3, x4"
    words = printed(typed(f"max 8 x1 + 13 x2 + 10 x3 + 11 x4; {rows}"))
    child = words[words.index("The child with x₄ = 0") : words.index("The child with x₄ = 1")]
    assert "slack variables s₁, s₂" in child
    assert child.count("x₄") == 1


def test_a_tie_for_the_most_fractional_variable_is_named():
    tied = printed(typed("max x1 + x2; 3 x1 <= 4; 3 x2 <= 5; integer x1, x2", branch="most-fractional"))
    clear = printed(typed("max x1 + x2; 3 x1 <= 4; 2 x2 <= 5; integer x1, x2", branch="most-fractional"))
    assert "There is a tie for the nearest" in tied
    assert "That of x₂ is nearest" in clear


def test_rows_that_become_equal_are_listed_once():
    words = printed(typed("max 9 x1 + 2 x2; 2 x1 + 2 x2 <= 1; 3 x1 + 2 x2 <= 1; binary x1, x2", strategy="lifo"))
    assert "subject to 2x₂ ≤ 1 and x₂ ≤ 1" in words


def test_a_cut_with_a_common_factor_is_also_given_without_it():
    exercise = catalogue.exercise("integer.gomory")
    problem = exercise.problem.read({"model": "max 13 x1 + 15 x2; 2 x1 + x2 <= 9; x1 + 2 x2 <= 10; integer x1, x2"})
    question = Question((Solved.checked(exercise, problem, exercise.solve(problem)),))
    assert "2x₁ + 2x₂ ≤ 12, or x₁ + x₂ ≤ 6." in printed(question)


def of_exercise(name, notation="row-last", **problem):
    question = restored({"exercise": f"integer.{name}", "problem": problem}, notation)
    assert list(audit.wording_faults(question, notation)) == []
    return printed(question, notation=notation)


def test_an_only_corner_is_not_called_the_best_point_if_others_tie():
    rows = "2 x1 >= 1; x2 - x1 >= 0; integer x1, x2"
    assert "The best point" not in printed(typed(f"min x1; {rows}"))
    assert "The best point" in printed(typed(f"min x1 + x2; {rows}"))


def test_a_half_line_is_given_its_direction():
    assert "from −3/2 downwards" in printed(typed("max x1; 2 x1 <= -3; free x1; integer x1"))
    assert "from 3/2 upwards" in printed(typed("min x1; 2 x1 >= 3; integer x1"))


def test_a_cut_without_variables_is_explained_and_not_drawn():
    words = of_exercise("gomory", "short", model="max x1 + x2; 2 x1 + 2 x2 = 3; integer x1, x2")
    assert "Its right side is not, so there is no such point." in words
    assert "(dashed)" not in words
    assert "Divide constraint (1) by 2. The model becomes" in words


def test_variables_without_numbers_are_put_in_order_for_the_source_row():
    words = of_exercise("gomory", model="max y + b; 2 y <= 3; 2 b <= 5; integer y, b", source="first")
    assert "in the order b, y." in words
    assert "lowest-numbered" not in words


def test_the_values_of_a_typed_story_include_their_signs():
    model = "max u + v + w; u + v + w <= 2; free w; integer v, w; binary u"
    assert "v and w must be integers. v cannot be negative." in of_exercise("formulate", story="A ferry.", model=model)


def test_a_constant_objective_has_no_level_line():
    assert "level line" in printed(typed(PLANE))
    assert "level line" not in printed(typed("max 0 x1 + 0 x2; 2 x1 + 2 x2 >= 1; x1 + x2 <= 1; integer x1, x2"))


@pytest.mark.parametrize("style", ["brief", "guided"])
def test_a_graph_is_asked_for_only_in_two_variables(style):
    line = printed(styled(typed("max 3 x1; 2 x1 <= 7; integer x1"), style))
    assert "Solve the LP relaxation" in line
    assert "graphically" not in line
    assert "simplex" not in line
    assert "Solve the LP relaxation graphically" in printed(styled(typed(PLANE), style))


def test_a_check_that_skips_the_first_cut_says_how_cuts_are_numbered():
    problem = {"model": "max 13 x1 + 19 x2; 7 x1 + 5 x2 <= 41; 5 x1 + 2 x2 >= 28; integer x1, x2"}
    question = restored({"exercise": "integer.gomory", "problem": problem}, "short")
    text = printed(question, notation="short")
    assert "the first is (3). Constraint (4) is then a later cut, which can be written x₁ + x₂ ≤ 5" in text
    assert not [*audit.number_faults(question, "short")]


def test_a_node_leaves_out_the_rows_that_its_bounds_imply():
    model = "max 11 a + 13 b + 13 c + 6 d; 2 a + 4 b + 2 c + 2 d <= 7; c - b >= -1; a + b <= 2; binary a, b, c, d"
    question = typed(model)
    assert "constraints (2) and (3) are redundant, and leaves z = 11a + 13c + 6d + 13, subject to 2a" in printed(
        question
    )
    child = next(node.relaxation for node in question.links[0].working.tree.nodes if len(node.branch) == 1)
    assert len(child.lean_run.final.basis) < len(child.run.final.basis)


@pytest.mark.parametrize("strategy", ["fifo", "lifo"])
def test_an_easy_tree_can_show_the_most_fractional_rule(strategy):
    options = ("branch", "most-fractional"), ("strategy", strategy)
    tree = audit.Variant("integer.dakin", None, "easy", options).draw(1).links[0].working.tree
    assert len(tree.nodes) == 5
    assert tree.root.variable == 1
    assert tree.root.x[0].denominator == 4


def test_a_tree_of_one_node_has_no_marks_for_branching():
    words = printed(typed("max x1 + x2; x1 = 2; x2 <= 3; integer x1, x2"))
    assert "for the branching" not in words
    assert "2 = 2 in (1)" in words


def test_phase_one_says_why_it_continues_at_zero():
    model = "min 14 x1 + 15 x2 + 6 x3; 2 x1 + 3 x2 + 2 x3 >= 3; 4 x1 + 4 x2 + 2 x3 >= 4; integer x1, x2, x3"
    _, solution = sheets("integer.gomory", model, "row-first")
    assert "= 0 already, an artificial is still basic" in solution
    assert "Now no artificial is basic" in solution
