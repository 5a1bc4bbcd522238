"""Descent, line searches and convexity on untidy problems, against SciPy and NumPy."""

import random
from fractions import Fraction

import numpy
import pytest
import sympy
from scipy import optimize

from orsheets.core.errors import InputError
from orsheets.core.numbers import plain
from orsheets.maths.precise import sampled
from orsheets.topics.nonlinear.line_search.draw import _stays_positive
from orsheets.topics.nonlinear.line_search.model import LineSearch
from tests.topics.nonlinear.helpers import solved, worded
from tools import audit

POSITIVE = [0, "inf"]


def answer(exercise, **problem):
    return plain(solved(exercise, **problem).answer)


def in_floats(expr, variables):
    return lambda point: float(sampled(expr, dict(zip(variables, numpy.array(point, float, ndmin=1), strict=True))))


@pytest.mark.parametrize("seed", range(6))
def test_descent_agrees_with_scipy(seed):
    rng, method = random.Random(seed), ("steepest", "newton")[seed % 2]
    a, b, c = (round(rng.uniform(0.3, 2), 1) for _ in range(3))
    curved = rng.choice(["x^4", "exp(x - y)", "(x + y)^4"])
    model, point = f"min {a} {curved} + {b} x^2 + y^2 + 0.5 x y - {c} y", numpy.array([rng.randint(-9, 9) / 10, 1.5])
    start = {"x": point[0], "y": point[1]}
    link = solved("descent", False, model=model, start=start, method=method, iterations=3)
    f, variables = link.problem.programme.f, link.problem.programme.variables
    value = in_floats(f, variables)
    for _ in range(3):
        direction = -numpy.array([in_floats(f.diff(x), variables)(point) for x in variables])
        if method == "newton":
            hessian = [[in_floats(f.diff(x, y), variables)(point) for y in variables] for x in variables]
            point = point + numpy.linalg.solve(hessian, direction)
        else:
            best = optimize.minimize_scalar(lambda t, x=point, d=direction: value(x + t * d), (0, 0.01), tol=1e-12)
            point = point + best.x * direction
    assert [float(x) for x in link.answer["x"].values()] == pytest.approx(point, abs=1e-5)


@pytest.mark.parametrize(
    ("model", "start", "method", "status", "moves"),
    [
        ("min x^2 + y^2", (0, 0), "steepest", "stationary", 0),
        ("min x^2 + y^2", (1, 2), "steepest", "stationary", 1),
        ("min x^4 + y^4 - 4 x y", (1, 0), "steepest", "stationary", 2),
        ("min x^2 - y^2", (1, 2), "steepest", "unbounded", 0),
        ("min x^3 - 3 x + y^2", (2, 1), "steepest", "unbounded", 0),
        ("min log(x) + y^2", (1, 0), "steepest", "unbounded", 0),
        ("min (x + y)^2 + x", (1, 2), "newton", "singular", 0),
    ],
)
def test_a_run_ends_for_the_right_reason(model, start, method, status, moves):
    found = answer("descent", model=model, start=dict(zip("xy", start, strict=True)), method=method)
    assert (found["status"], len(found["steps"])) == (status, moves)


def test_an_exact_step_is_the_best_one_not_the_nearest_and_keeps_its_surd():
    assert answer("descent", model="min 3 x^4 - 28 x^3 + 84 x^2 - 96 x", start={"x": 0})["x"] == {"x": "4"}
    assert answer("descent", model="min x^3 - x + y^2", start={"x": 0, "y": 0})["x"]["x"] == "sqrt(3)/3"


@pytest.mark.parametrize("seed", range(9))
def test_a_line_search_closes_on_scipys_optimum(seed):
    rng, method = random.Random(seed), ("bisection", "golden", "newton")[seed % 3]
    body = f"{rng.randint(3, 19) / 10} {rng.choice(['exp(x)', 'x^4', 'x^2'])} + {rng.randint(11, 60) / 7:.2f}/x"
    where = {"start": 1} if method == "newton" else {"interval": [0.2, 3.1]}
    model = f"min {body}" if seed % 2 else f"max 5 - ({body})"
    link = solved("line-search", False, model=model, method=method, tolerance=1e-6, decimals=7, **where)
    programme = link.problem.programme
    best = optimize.minimize_scalar(
        in_floats(programme.sense * programme.f, programme.variables), (0.2, 1, 9), tol=1e-10
    )
    assert float(link.answer["rounded"]["x"]) == pytest.approx(best.x, abs=2e-6)


def test_a_zero_slope_ends_bisection_and_a_tie_drops_the_right_end():
    steps = answer("line-search", model="max sin(x)", interval=[0, "pi"])["rounded"]["steps"]
    assert steps == [{"at": "1.5708", "slope": "0.0000", "interval": ["1.5708", "1.5708"]}]
    tied = {"model": "min x^2", "interval": [-1, 1], "method": "golden", "iterations": 1}
    assert answer("line-search", **tied)["rounded"]["steps"][0]["interval"] == ["-1.0000", "0.2361"]
    assert "discard the right-hand part" in worded("line-search", **tied)[0]


def test_newton_is_not_said_to_find_the_wrong_kind_of_optimum():
    assert "wrong sign for a maximum" in worded("line-search", model="max x^2 - 3 x", method="newton")[1]


@pytest.mark.parametrize("seed", range(16))
def test_convexity_agrees_with_eigenvalues(seed):
    rng = random.Random(seed)
    terms = rng.sample(["x^4", "exp(x - y)", "(x + 2 y)^2", "x^2/y", "y log(y)", "y^(-1)", "x y", "x^3", "log(y)"], 2)
    function = " ".join(f"{'+-'[seed % 2]} {rng.randint(2, 30) / 10} {term}" for term in terms) + " + x"
    link = solved("convexity", False, function=function, domain={"y": POSITIVE})
    f, variables = link.problem.given.formula.value, link.problem.given.variables
    at = dict(zip(variables, numpy.meshgrid(numpy.linspace(-9, 9, 37), numpy.geomspace(0.01, 50, 30)), strict=True))
    hessians = numpy.array([[sampled(entry, at) for entry in row] for row in sympy.hessian(f, variables).tolist()])
    values = numpy.linalg.eigvalsh(hessians.transpose(2, 3, 0, 1))
    values /= abs(values).max(axis=2, keepdims=True) + 1e-300
    expected = "convex" if values.min() > -1e-12 else "concave" if values.max() < 1e-12 else "neither"
    assert link.answer["type"] == expected


@pytest.mark.parametrize(
    ("function", "domain", "kind", "strict"),
    [
        ("3 x + 2", {}, "affine", False),
        ("x^4", {}, "convex", True),
        ("x^2 + sin(x)", {}, "convex", True),
        ("x exp(x) - 2 exp(x) - x^3/6", {}, "convex", True),
        ("x^2 + 2 x y + y^2 - z^2", {}, "neither", None),
        ("x^2 + y^2 + x^3/100000", {}, "neither", None),
        ("x^4 + y^4 + (x + y)^4", {}, "convex", None),
        ("x^4 + y^4 + x^3 y/2 + 2 x^2 y^2", {}, "undecided", None),
        ("6 x y - 6 x^2 - y^2", {}, "neither", None),
        ("log(exp(x) + exp(y))", {}, "convex", None),
        ("sqrt(x y)", {"x": POSITIVE, "y": POSITIVE}, "concave", None),
        ("x^3 + y^3 - 3 x y", {"x": [Fraction(1, 2), 2], "y": [Fraction(1, 2), 2]}, "convex", None),
    ],
)
def test_known_functions(function, domain, kind, strict):
    found = answer("convexity", function=function, domain=domain)
    assert (found["type"], found.get("strict")) == (kind, strict)


def test_a_root_with_no_change_of_sign_ends_no_interval():
    found = answer("convexity", function="x^5 - x^4")
    assert (found["concave_on"], found["convex_on"]) == ([["-inf", "3/5"]], [["3/5", "inf"]])


@pytest.mark.parametrize(
    ("exercise", "problem", "message"),
    [
        ("descent", {"model": "min x^2 + y^2", "start": {"x": 1}}, "no value for y"),
        ("descent", {"model": "min x^2", "start": {"x": 1}, "step": 0}, "above 0"),
        ("descent", {"model": "min x^2", "start": {"x": 1}, "directions": [[1, 2]]}, "one entry for each"),
        ("descent", {"model": "min x - log(x)", "start": {"x": 3}, "step": 9}, "end of move 1"),
        ("descent", {"model": "min x^4", "start": {"x": 3}, "step": 1, "iterations": 9}, "10\\^100"),
        ("line-search", {"model": "min x^2"}, "needs the interval"),
        ("line-search", {"model": "min x^2", "interval": [0, 1], "iterations": 2, "tolerance": 1}, "not both"),
        ("line-search", {"model": "min x^3", "method": "newton", "start": 0}, "second derivative is 0"),
        ("line-search", {"model": "min x^2 + 8/x", "interval": [-1, 1]}, "comes to x = 0"),
        ("convexity", {"function": "log(x)"}, "smooth only where x > 0"),
        ("convexity", {"function": "1/x", "domain": {"x": [-1, 1]}}, "smooth only where"),
        ("convexity", {"function": "x^2", "domain": {"x": POSITIVE}, "points": [{"x": 0}]}, "not inside"),
    ],
)
def test_bad_input_is_named(exercise, problem, message):
    with pytest.raises(InputError, match=message):
        solved(exercise, **problem)


def test_a_diverging_descent_is_not_said_to_be_on_its_way():
    solution = worded("descent", model="min x^2 + y^2", start={"x": 1, "y": 1}, step=2, iterations=2)[1]
    assert "so this is not a stationary point" in solution


@pytest.mark.parametrize("difficulty", ["easy", "medium", "hard"])
def test_drawn_newton_runs_do_not_share_one_final_value(difficulty):
    variant = audit.Variant("nonlinear.descent", "newton", difficulty)
    values = [variant.draw(seed).links[0].working.last.value for seed in range(10)]
    assert max(map(values.count, values)) <= 5


@pytest.mark.parametrize(("tail", "kept"), [("6 x + 8/x", False), ("9 x + 10/x", False), ("x + 10/x", True)])
def test_a_drawn_newton_search_keeps_to_the_right_of_the_pole(tail, kept):
    problem = LineSearch.read({"model": f"min 2 x^2 + {tail}", "method": "newton", "start": 2, "iterations": 3})
    assert _stays_positive(problem) == kept


def test_the_logarithm_of_a_fraction_is_not_split():
    _, solution = worded("descent", model="min 3x - 12 ln(x)", start={"x": 3}, method="newton", iterations=1)
    assert "f = 45/4 − 12 ln(15/4)" in solution


@pytest.mark.parametrize(
    ("domain", "convex", "concave"),
    [(["-inf", "inf"], "x ≤ −2 or x ≥ 2", "−2 ≤ x ≤ 2"), ([0, 5], "2 ≤ x < 5", "0 < x ≤ 2")],
)
def test_the_largest_intervals_include_the_points_of_inflection(domain, convex, concave):
    _, solution = worded("convexity", function="x^4 - 24 x^2", domain={"x": domain})
    assert f"never negative for {convex}, where" in solution
    assert f"never positive for {concave}, where" in solution
