"""Sines and cosines, vast numbers, many cases, and sentences that must hold at the edges."""

from dataclasses import replace

import numpy
import pytest
from pytest import approx

from orsheets.core.errors import CheckError, InputError
from orsheets.maths.precise import sampled
from orsheets.maths.symbolic import expression, symbol, symbolic
from orsheets.topics.nonlinear.shared.check.elimination import check_outright
from orsheets.topics.nonlinear.shared.model.elimination import Solution, System
from orsheets.topics.nonlinear.shared.solve.algebra import differentiated
from orsheets.writers.text import text
from tests.topics.nonlinear.helpers import scipy_optimum, solved, worded
from tools import audit
from tools.audit_styles import styled

ROWS = "a + b + c + d <= 10; 2a + b <= 8; b + 3c <= 9; a + 2d <= 7; c + d <= 5; a + b + 2c <= 11; a, b, c, d >= 0"


@pytest.mark.parametrize(
    "function",
    ["sin(x) sin(2x)", "sin(2x) cos(3x)", "cos(x)^2 sin(x)", "sin(x) + cos(2x)", "sin(x/2) cos(x)", "exp(-x) sin(2x)"],
)
def test_every_turn_of_a_wave_is_found(function):
    link = solved("extrema", function=function, interval=[-1, 6])
    xs = numpy.linspace(-1, 6, 70001)
    ys = sampled(link.working.function, {symbol("x"): xs})
    turns = xs[1:-1][numpy.diff(numpy.diff(ys) > 0)]
    assert [float(point.at) for point in link.working.points if point.type != "inflection"] == approx(turns, abs=2e-4)
    assert [float(link.answer[end]["value"]) for end in ("minimum", "maximum")] == approx([min(ys), max(ys)], abs=1e-6)


@pytest.mark.parametrize(
    ("function", "interval", "message"),
    [
        ("exp(x^2)", [0, 100], "more than 1000 digits"),
        ("exp(exp(x))", [0, 50], "beyond a million"),
        ("exp(-x^2)", [0, 1e5], "beyond a million"),
        ("2^x", [0, 1e30], "more than 1000 digits"),
        ("2^(-x)", [0, 1e11], "more than 1000 digits"),
        ("x^100", [0, 1e50], "more than 1000 digits"),
        ("sin(x)", [0, 1e5], "more than 60"),
    ],
)
def test_what_is_too_large_is_refused(function, interval, message):
    with pytest.raises(InputError, match=message):
        solved("extrema", function=function, interval=interval)


@pytest.mark.parametrize(
    ("function", "at"), [("x exp(-x/1e20)", 1e20), ("exp(x) - 1e50 x", 115.12925), ("x^3 - 3e40 x", 1e20)]
)
def test_huge_coefficients_pass_the_check(function, at):
    assert float(solved("extrema", audited=False, function=function).working.points[-1].at) == approx(at)


def test_huge_coefficients_in_several_variables_pass_the_check():
    assert solved("stationary", False, model="min 1e-50 x^2 + 1e50 y^2 + x y").answer["points"][0]["type"] == "minimum"
    assert float(solved("kkt", False, model="max x + y; x^2 + y^2 <= 2e50").answer["objective"]) == approx(2e25)


def test_a_taylor_polynomial_next_to_a_pole_passes_the_check():
    assert solved("taylor", False, function="ln(x)", at={"x": 1e-40}).answer["gradient"] == [10**40]


def test_a_bell_far_from_the_origin_has_its_peak():
    assert solved("extrema", False, function="exp(-(x - 1000)^2/2)").answer["maximum"] == {"value": 1, "at": [1000]}


def test_a_vast_power_at_a_bound_is_refused():
    with pytest.raises(InputError, match="more than 1000 digits"):
        solved("kkt", model="max 2^x; 0 <= x <= 1e30")


def test_a_huge_or_tiny_value_is_written_with_a_power_of_ten():
    assert "1.9701 × 10⁴³⁴" in worded("extrema", function="exp(x)", interval=[0, 1000])[1]
    assert "3.7201 × 10⁻⁴⁴" in worded("extrema", function="exp(-x)", interval=[0, 100])[1]


def test_sign_conditions_do_not_count_as_rows():
    link = solved("kkt", model=f"min (a - 5)^2 + (b - 4)^2 + (c - 3)^2 + (d - 6)^2; {ROWS}")
    assert len(link.working.cases) == 386
    assert float(link.answer["objective"]) == approx(scipy_optimum(link.problem.programme, starts=2))


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (f"max a; {ROWS}; a - b <= 1; a - c <= 1; a - d <= 1", "more than 8 constraints"),
        (f"max a b c; {ROWS}; a - b <= 1", "562 cases, and the limit is 400"),
        (f"max a + u + v; {ROWS}; u, v >= 0", "2510 cases, and the limit is 1000"),
    ],
)
def test_too_many_rows_or_cases_are_refused(model, message):
    with pytest.raises(InputError, match=message):
        solved("kkt", model=model)


def test_a_case_without_steps_must_have_just_that_solution():
    x, y, one = symbol("x"), symbol("y"), symbolic(1)
    system, solution = System((("1", x + y - 2), ("2", x - y)), {}), Solution({x: one, y: one})
    check_outright(system, solution)
    for second in (x - 2 * y, 2 * x + 2 * y - 4, x * y - 1):
        with pytest.raises(CheckError):
            check_outright(replace(system, equations=(system.equations[0], ("2", second))), solution)


def test_a_multiplier_with_a_sign_is_not_called_free():
    words = worded("kkt", model="max x y; x + y^2 <= 2; x >= 0; y >= 0")[1]
    assert "no condition on" not in words
    assert "Only those that are feasible and have the right signs meet the conditions" in words


def test_a_line_of_optima_with_different_multipliers_has_no_single_rate():
    assert "changes the minimum by" not in (words := worded("lagrange", model="min x^2 + x y; x = 0")[1])
    assert "has no effect" not in words


def test_no_hint_takes_an_optimum_for_granted(cli):
    options = "--seed m30 --case unbounded --hints --format text"
    words = " ".join(cli("new", "nonlinear.lagrange", *options.split()).out.replace("|", " ").split())
    assert "is there an optimum at all" in words
    assert "must there be" not in words


@pytest.mark.parametrize(
    ("exercise", "problem", "words"),
    [
        ("quadratic-form", {"function": "Q(x, y) = x^2 + x y"}, "where A is symmetric"),
        ("stationary", {"model": "min H^2 + r^2"}, "so M is positive definite"),
        ("taylor", {"function": "P(x) = exp(x)", "at": {"x": 0}}, "T(x) = 1 + x"),
    ],
)
def test_a_typed_letter_keeps_its_one_meaning(exercise, problem, words):
    assert words in " ".join(worded(exercise, **problem))


@pytest.mark.parametrize(
    "text", ["3 x^2 y - x/2 + y + 7", "y/x^2 - x", "(x - 2)^2 + 2^x", "sqrt(2) x^3 + sqrt(x)", "x exp(x y) - pi x", "y"]
)
def test_the_quick_derivative_is_sympys(text):
    function, x = expression(text), symbol("x")
    assert differentiated(function, x) == function.diff(x)


@pytest.mark.parametrize(
    ("function", "other", "rootless"), [("x^4", "concave", False), ("-x^4 - 2x^3 - 6x^2", "convex", True)]
)
def test_the_sign_of_a_second_derivative_does_not_alone_rule_out_the_other_shape(function, other, rootless):
    words = worded("convexity", function=function)[1]
    assert f"zero throughout any interval, so there is no interval on which f is {other}" in words
    assert ("x² + x + 1 has a negative discriminant" in words) == rootless


def test_a_zero_multiplier_is_ruled_out_once():
    assert worded("lagrange", model="max 3x - 2y; x^2 + 2y^2 = 11")[1].count("This rules out λ = 0") == 1


@pytest.mark.parametrize(
    ("function", "words"),
    [
        ("x^2 + x y + y^2", "f is convex and this minimum is also global"),
        ("x - x^2 - y^2", "f is concave and this maximum is also global"),
        ("x^3 - 3x + y^2", "does not show that an extremum is global"),
    ],
)
def test_a_constant_hessian_does_show_that_an_extremum_is_global(function, words):
    assert words in worded("stationary", model=f"min {function}")[1]


def test_a_pole_is_an_end_to_be_compared():
    _, solution = worded("extrema", function="1/x", interval=[-1, 2])
    assert "only look at the ends of each interval on which the function is smooth" in solution


@pytest.mark.parametrize(
    ("search", "rounded"),
    [
        ({"method": "golden", "interval": [0, 1], "tolerance": 2}, False),
        ({"method": "golden", "interval": [0, 1]}, True),
        ({"method": "newton", "start": 1}, False),
    ],
)
def test_a_table_is_called_rounded_only_if_it_is(search, rounded):
    _, solution = worded("line-search", model="min x^2", **search)
    assert ("The table is rounded" in solution) == rounded


def test_a_zero_slope_at_the_midpoint_is_not_taken_for_an_optimum():
    _, solution = worded("line-search", model="min x^4 - 2 x^2", interval=[-2, 2])
    assert "does not show that it is a minimum" in solution


def test_a_determinant_of_one_entry_does_not_look_like_an_absolute_value():
    _, solution = worded("quadratic-form", function="-3 x^2")
    assert "det(λI − Q) = λ + 3." in solution


def test_a_linear_estimate_shows_each_term():
    _, solution = worded("taylor", function="x^2 - 3 y", at={"x": 1, "y": 0}, order=1)
    assert "= 1 + 2 × 0.1 − 3 × 0.1 = 0.9." in solution


def test_a_graph_without_an_inflection_is_not_said_to_show_one():
    _, solution = worded("convexity", function="-x^2")
    assert "The graph bends downwards throughout." in solution
    assert "a dot at each point" not in solution


@pytest.mark.parametrize(
    ("function", "row"),
    [
        ("exp(x) + y^2", "M₁ e^x > 0"),
        ("-exp(x) - y^2", "M₁ −e^x < 0"),
        ("x^4 + y^2", "M₁ 12x² ≥ 0"),
        ("x^2 + 2 cos(x) + y^2", "≥ 0 M₂ 2 > 0"),
    ],
)
def test_a_minors_sign_is_strict_only_if_it_is_never_zero(function, row):
    assert row in worded("convexity", function=function)[1]


@pytest.mark.parametrize(("case", "asked"), [("bounds", False), ("edge", True)])
def test_the_brief_style_asks_what_is_active_only_of_inequalities(case, asked):
    question = styled(audit.Variant("nonlinear.kkt", case, "easy").draw(0))
    assert ("active" in [part.part.id for part in question.parts]) == asked
    assert ("active at the optimum" in text(audit.documents([question], "row-last")[0])) == asked
    assert sum(part.marks for part in question.parts) == 13


def test_a_design_with_no_story_is_multiplied_out():
    question, _ = worded("design", model="max A = x y\n9 * 2 x + 5 * 3 y = 1080", eliminate="y")
    assert "18x + 15y = 1080" in question


@pytest.mark.parametrize(
    ("exercise", "problem", "absent"),
    [
        ("extrema", {"function": "x^3 + x", "interval": [0, 2]}, "for the second derivative"),
        ("stationary", {"model": "min x + y^2"}, "for the Hessian"),
        ("design", {"model": "min x + y\nx + 2 y = 4", "eliminate": "y"}, "for the minimum value"),
        ("descent", {"model": "min x^2 + y^2", "start": {"x": 0, "y": 0}}, "for the first direction"),
        ("descent", {"model": "min x^2", "start": {"x": 1}}, "for the partial derivatives"),
    ],
)
def test_no_mark_is_for_work_that_the_solution_does_not_hold(exercise, problem, absent):
    assert absent not in worded(exercise, **problem)[1]
