import random

import numpy
import pytest
import sympy
from scipy.optimize import minimize_scalar, root

from orsheets.core.errors import InputError
from orsheets.core.numbers import plain
from orsheets.topics.nonlinear.shared.draw import in_powers, polynomial
from orsheets.topics.nonlinear.shared.model.numeric import same, sign
from tests.topics.nonlinear.helpers import solved, worded


@pytest.mark.parametrize("seed", range(5))
def test_extrema_of_untidy_polynomials_agree_with_a_fine_grid(seed):
    rng = random.Random(seed)
    coefficients = [rng.randint(-5, 5) for _ in range(rng.randint(2, 4))] + [rng.choice([-1, 2])]
    answer = solved("extrema", function=polynomial(*in_powers(coefficients)), interval=[-2, "3/2"]).answer
    heights = numpy.polyval(coefficients[::-1], numpy.linspace(-2, 1.5, 100_001))
    assert float(answer["minimum"]["value"]) == pytest.approx(heights.min(), abs=1e-6)
    assert float(answer["maximum"]["value"]) == pytest.approx(heights.max(), abs=1e-6)


@pytest.mark.parametrize(
    ("function", "minimum", "maximum"),
    [
        ("x + 1/x", ("-inf", []), ("inf", [])),
        ("exp(-x^2)", ("0", []), ("1", ["0"])),
        ("sqrt(x) (3 - x)", ("-inf", []), ("2", ["1"])),
        ("1/x^2", ("0", []), ("inf", [])),
        ("log(x^2)", ("-inf", []), ("inf", [])),
        ("sqrt(x^2 - 2 x + 1)", ("0", ["1"]), ("inf", [])),
    ],
)
def test_poles_limits_and_edges_count(function, minimum, maximum):
    answer = plain(solved("extrema", function=function).answer)
    assert [tuple(answer[key].values()) for key in ("minimum", "maximum")] == [minimum, maximum]


@pytest.mark.parametrize(("seed", "gone"), [(0, "h"), (1, "h"), (2, "r")])
def test_cans_agree_with_scipy(seed, gone):
    a, b, volume = random.Random(seed).sample(range(2, 40), 3)
    answer = solved("design", model=f"min {a} pi r^2 + {b} r h; pi r^2 h = {volume}", eliminate=gone).answer
    best = minimize_scalar(lambda r: a * numpy.pi * r * r + b * volume / (numpy.pi * r), bounds=(0.01, 50))
    assert float(answer["objective"]) == pytest.approx(best.fun)
    assert float(answer["optima"][0]["r"]) == pytest.approx(best.x, abs=1e-4)


@pytest.mark.parametrize(
    ("model", "status"),
    [("max x + y; x y = 4", "unbounded"), ("min x y; x + y = 4", "undecided"), ("min x; x + y = -1", "infeasible")],
)
def test_a_design_need_not_have_an_optimum(model, status):
    assert solved("design", model=model, eliminate="y").answer["status"] == status


def test_zero_is_seen_through_huge_terms_that_cancel():
    zero = 10**150 * (sympy.sqrt(2) + sympy.sqrt(3)) ** 2 - 5 * 10**150 - 2 * 10**150 * sympy.sqrt(6)
    assert [sign(zero + step) for step in (-1, 0, 1)] == [-1, 0, 1]
    assert same(zero + 1, sympy.Integer(1))
    assert not same(zero + 1, sympy.Integer(2))


def test_undoing_a_root_keeps_its_condition():
    answer = solved("design", model="max x y; sqrt(x) + sqrt(y) = 2", eliminate="y").answer
    assert answer["optima"] == [{"x": 1, "y": 1}]


def test_stationary_points_are_claimed_only_where_the_derivatives_hold():
    question, solution = worded("stationary", model="min (x^2 + y^2)^(3/2)")
    assert "where x² + y² > 0" in question
    assert "no stationary point where x² + y² > 0" in solution


def test_taylor_coefficients_are_those_of_a_known_series():
    answer = solved("taylor", function="exp(x)/(1 - y)", at={"x": 0, "y": 0}, order=3).answer
    assert answer["coefficients"] == {f"{i},{j}": 1 / sympy.factorial(i) for i in range(4) for j in range(4 - i)}


@pytest.mark.parametrize("seed", range(10))
def test_forms_agree_with_numpy(seed):
    rng = numpy.random.default_rng(seed)
    factor = rng.integers(-2, 3, (2 + seed % 2, 2))
    matrix = factor @ numpy.diag(rng.choice([-1, 1], 2)) @ factor.T
    answer, values = solved("quadratic-form", matrix=matrix.tolist()).answer, numpy.linalg.eigvalsh(matrix).round(9)
    assert list(map(float, answer["eigenvalues"])) == pytest.approx(values, abs=1e-8)
    assert (answer["type"] == "indefinite") == (values[0] < 0 < values[-1])
    assert (answer["type"] == "positive definite") == (values[0] > 0)


def test_zero_leading_minors_do_not_make_a_form_positive():
    assert solved("quadratic-form", matrix=[[0, 0], [0, -1]]).answer["type"] == "negative semidefinite"


@pytest.mark.parametrize("seed", range(3))
def test_scipy_finds_the_same_stationary_points(seed):
    a, b, c = random.Random(seed).sample(range(1, 6), 3)
    answer = solved("stationary", model=f"min x^3 + {a} x y + y^2 - {b} x - {c} y").answer
    starts = [(x, y) for x in (-5, 0, 5) for y in (-5, 5)]
    runs = [root(lambda p: [3 * p[0] ** 2 + a * p[1] - b, a * p[0] + 2 * p[1] - c], start) for start in starts]
    expected = sorted({round(run.x[0], 5) for run in runs if run.success})
    assert [float(point["at"]["x"]) for point in answer["points"]] == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize(("function", "kind"), [("x^4 + y^2", "inconclusive"), ("x^2 - y^2 + z^4", "saddle")])
def test_a_singular_hessian_proves_only_a_saddle(function, kind):
    assert [point["type"] for point in solved("stationary", model=f"min {function}").answer["points"]] == [kind]


@pytest.mark.parametrize(
    ("exercise", "problem", "cause"),
    [
        ("extrema", {"function": "x y"}, "one variable"),
        ("extrema", {"function": "x", "interval": [2, 1]}, "left end must be below"),
        ("extrema", {"function": "log(x)", "interval": [-2, -1]}, "no real value"),
        ("extrema", {"function": "x^(2/3)", "interval": [-1, 8]}, "base of 0 or more"),
        ("extrema", {"function": "x^3/x"}, "needs x != 0"),
        ("extrema", {"function": "sqrt(x)^2"}, "needs x >= 0"),
        ("extrema", {"function": "exp(log(x))"}, "needs x > 0"),
        ("extrema", {"function": "sqrt(x^3 - x^2)"}, "value at x = 0 but at no point nearby"),
        ("extrema", {"function": "(x^2 - 2 x + 1)^(3/2)"}, "zero at x = 1"),
        ("extrema", {"function": "sin(x)^2 + cos(x)^2", "interval": [0, 1]}, "constant"),
        ("extrema", {"function": "(-2)^x"}, "no real value"),
        ("extrema", {"function": "x + 2^(x - x + 9^99)"}, "power is above 100"),
        ("extrema", {"function": "2^(x + 9^99)"}, "too large"),
        ("design", {"model": "min x + y; x y = 4", "eliminate": "h"}, "unknown variable 'h'"),
        ("design", {"model": "max x y; (x - 3)^2 + (y - 3)^2 = 1", "eliminate": "y"}, "one formula"),
        ("taylor", {"function": "sqrt(x)", "at": {"x": 0}}, "smooth only where x > 0"),
        ("taylor", {"function": "x y", "at": {"x": 1}}, "no value for y"),
        ("quadratic-form", {"matrix": [[1, 2], [3, 4]]}, "symmetric"),
        ("quadratic-form", {"function": "x^2 + x"}, "degree 2"),
        ("stationary", {"model": "min (x - y)^2"}, "wherever y = x"),
        ("stationary", {"model": "min x^2; x >= 1"}, "no constraints"),
    ],
)
def test_bad_input_is_named(exercise, problem, cause):
    with pytest.raises(InputError, match=cause):
        solved(exercise, **problem)


@pytest.mark.parametrize(
    ("function", "words"),
    [
        ("4 x^2 + 6 y^2 + 9 z^2 + 4 y z", "(λ − 4)(λ² − 15λ + 50)"),
        ("-2 x^2 + 7 y^2 + 12 x y", "(λ − 7)(λ + 2) − 6 × 6"),
        ("x^2 + y^2 + z^2 + 2 y z", "the leading minors do settle this"),
    ],
)
def test_a_form_is_worked_in_full(function, words):
    assert words in worded("quadratic-form", function=function)[1]


def test_two_zero_minors_settle_nothing():
    assert "finer rule" not in worded("quadratic-form", function="x^2 + 2 x y + y^2 + z^2")[1]


def test_a_taylor_estimate_is_not_rounded():
    solution = worded("taylor", function="4 sqrt(3x + 1) - x^3 - 1", at={"x": 1}, order=2)[1]
    assert "gives the estimate P(1.1) = 5.964375." in solution


def test_a_long_taylor_estimate_is_exact_too():
    solution = worded("taylor", function="3 sqrt(2x + 2) - 5x^3 - 4", at={"x": 1}, order=3)[1]
    assert "− 0.004953125 = −4.506828125." in solution
    assert "gives the estimate P(1.1) = −4.506828125." in solution
    assert "P(0.1) = 265241/240000." in worded("taylor", function="exp(x)", at={"x": 0}, order=4)[1]


def test_concavity_names_the_sign_of_the_second_derivative():
    assert "f″(x) ≤ 0 on the whole domain, f is concave" in worded("convexity", function="-x^4 - 6x^2")[1]


def test_the_sign_of_a_quotient_goes_in_front():
    assert "= −x²/y − x" in worded("convexity", function="-x^2/y - x", domain={"y": [0, "inf"]})[0]


def test_like_terms_of_a_derivative_are_collected():
    solution = worded("taylor", function="4 y sin(2x - 3y + 2) + x y^2", at={"x": 2, "y": 2}, order=2)[1]
    assert "24y sin(2x − 3y + 2) + 8 cos(2x − 3y + 2) + 2y" in solution
