"""Each antiderivative is differentiated back, and its end values are approached numerically."""

from fractions import Fraction
from typing import Any

import sympy

from orsheets.core.errors import require
from orsheets.core.numbers import INF, Extended, Infinity, keyed
from orsheets.topics.probability.checks.variable import check_linear, check_quadratic, check_ratio
from orsheets.topics.probability.models.continuous import Chance, Continuous, Integral, Working, x
from orsheets.topics.probability.models.variable import Quadratic, Range, X
from orsheets.topics.probability.numeric import close, graph, mp, real, samples
from orsheets.topics.symbolic import Expr

Interval = tuple[Extended, Extended]


def check(problem: Continuous, working: Working) -> None:
    interval, constant = problem.interval, working.constant
    density = _with_constant(problem.f, constant)
    for found in (working.total, working.whole):
        _check_integral(found, density, interval, constant)
        require(close(_with_constant(found.value, constant), Fraction(1)), "the density integrates to 1")
    require(_same(working.cdf + working.whole.lower, working.whole.antiderivative, interval), "F starts from 0")
    for wanted, finding in zip(problem.wanted, working.findings, strict=True):
        for values, piece in zip(wanted.ranges, finding.pieces, strict=True):
            _check_chance(piece, values, working.cdf, interval)
        check_ratio(finding.value, [piece.value for piece in finding.pieces])
    mean, variance = working.moments.mean, working.moments.variance
    _check_integral(working.first, x * density, interval)
    require(mean == working.first.value, "the mean is the first integral")
    second = working.second and working.second.value
    if working.second:
        _check_integral(working.second, x**2 * density, interval)
    right = variance == second if second in (None, INF) else close(real(variance) + real(mean) ** 2, second)
    require(right, "the variance is right")
    if isinstance(working.expectation, Quadratic):
        check_quadratic(problem, working.expectation, working.moments)
    elif working.expectation:
        _check_integral(working.expectation, problem.g.xreplace({X: x}) * density, interval)
    check_linear(problem, working.linear, mean, second)


def _with_constant(value: Any, constant: Any) -> Any:
    unknowns = [symbol for symbol in getattr(value, "free_symbols", ()) if symbol.name == "k"]
    return value.xreplace({unknowns[0]: sympy.S.One * constant}) if unknowns else value


def _same(one: Expr, other: Expr, interval: Interval) -> bool:
    if one == other:
        return True
    f, g = graph(one), graph(other)
    return all(close(f(at), g(at)) for at in samples(interval, 4))


def _check_integral(found: Integral, integrand: Expr, interval: Interval, constant: Any = None) -> None:
    pieces = (found.integrand, found.antiderivative, found.upper, found.lower, found.value)
    written, antiderivative, upper, lower, value = (_with_constant(piece, constant) for piece in pieces)
    require(_same(written, integrand, interval), "the integrand is right")
    require(_same(antiderivative.diff(x), integrand, interval), "an antiderivative differentiates back")
    for step in found.by_parts:
        uv, rest = (_with_constant(piece, constant) for piece in step)
        require(_same(uv.diff(x) + rest, integrand, interval), "integration by parts is right")
        require((uv / antiderivative).is_rational_function(x), "no constant has crept in")
    require(_tends_to(antiderivative, interval[0], 1, lower), "the value at the lower end is right")
    require(_tends_to(antiderivative, interval[1], -1, upper), "the value at the upper end is right")
    difference = real(upper) - real(lower)
    require(value is None if mp.isnan(difference) else close(value, difference), "an integral is the difference")


def _tends_to(function: Expr, end: Extended, side: int, value: Expr) -> bool:
    near = -side * mp.mpf(10) ** 50 if isinstance(end, Infinity) else real(end) + side * mp.mpf(10) ** -50
    if close(graph(function)(near), value):
        return True
    target = sympy.oo * end.sign if isinstance(end, Infinity) else sympy.S.One * end
    return close(keyed(sympy.limit(function, x, target, "+" if side > 0 else "-")), keyed(value))


def _check_chance(found: Chance, values: Range, cdf: Expr, interval: Interval) -> None:
    f = graph(cdf)
    ends = [min(max(end, interval[0], key=real), interval[1], key=real) for end in (values.low, values.high)]
    heights = [mp.mpf(end == interval[1]) if end in interval else f(real(end)) or mp.zero for end in ends]
    require(close(found.value, max(mp.zero, heights[1] - heights[0])), "a probability is a rise in F")
    if found.ends and found.heights:
        require(list(found.ends) == ends and all(map(close, found.heights, heights)), "F is read at the right ends")
