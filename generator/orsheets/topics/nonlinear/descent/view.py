"""A run's calculations, its table, and its path on the contours."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from math import dist
from typing import Any

import numpy
import sympy

from orsheets.core.numbers import approximation, keyed
from orsheets.document import formulas
from orsheets.document.calculation import Calculation, NumberStyle, equalities, relation, style_for
from orsheets.document.tree import Figure, Label, Math, Table
from orsheets.maths.symbolic import Expr
from orsheets.topics.nonlinear.descent.model import Descent, Iterate, Working
from orsheets.topics.nonlinear.shared.model.numeric import Matrix, Point, compared
from orsheets.topics.nonlinear.shared.solve.matrices import definiteness
from orsheets.topics.nonlinear.shared.view.contours import Mesh, is_moderate, place, window
from orsheets.topics.nonlinear.shared.view.maths import maths
from orsheets.topics.nonlinear.shared.view.runs import run_table

PLACES = 4


def plain(value: Expr) -> Any:
    """A float, or a very long fraction, as a fraction of twenty figures."""
    if value.has(sympy.Float) or (value.is_Rational and value.q > 10**25):
        return approximation(value.evalf(20), 20)
    return keyed(value)


def _numbers(working: Working) -> list[Expr]:
    return [value for here in working.iterates for value in (*here.at, here.value, *here.gradient)]


def style(problem: Descent, working: Working) -> NumberStyle:
    numbers = _numbers(working)
    if problem.decimals is not None or any(value.is_Float for value in numbers):
        return NumberStyle("decimal", max(PLACES, (problem.decimals or 0) + 1))
    decimal_step = problem.fixed_step is not None and problem.fixed_step.q % 5 == 0
    return style_for(numbers) if decimal_step else NumberStyle()


def shown(value: Expr, n: NumberStyle) -> Calculation:
    return n(plain(value))


def comparable(value: Expr, n: NumberStyle) -> Math:
    """A closed form is followed by its decimal, so that its size can be seen."""
    return Math(comes_to(value, n).tex.removeprefix("= ").removeprefix(r"\approx "))


def _relation(values: Sequence[Expr], n: NumberStyle) -> str:
    return relation([shown(value, n) for value in values]).tex


def listed(values: Point, n: NumberStyle) -> Math:
    return shown(values[0], n) if len(values) == 1 else n.vector(map(plain, values))


def _with_one_logarithm(value: Expr) -> Expr:
    """−12 ln(15/4), where SymPy has 24 ln(2) − 12 ln(15)."""
    terms = value.as_coefficients_dict()
    logs = {term.args[0]: times for term, times in terms.items() if isinstance(term, sympy.log)}
    if len(logs) < 2 or not all(number.is_Rational for number in (*logs, *logs.values())):
        return value
    factor = sympy.gcd(list(logs.values()))
    if any(abs(times / factor) > 10 for times in logs.values()):
        return value
    inside = sympy.Mul(*(number ** (times / factor) for number, times in logs.items()))
    joined = factor * sympy.log(inside) if inside > 1 else -factor * sympy.log(1 / inside)
    rest = sympy.Add(*(times * term for term, times in terms.items() if not isinstance(term, sympy.log)))
    return rest + joined if max(inside.p, inside.q) < 1000 else value


def comes_to(values: Expr | Point, n: NumberStyle) -> Math:
    """`= (1, 2)`, or `≈` if a number is rounded."""
    entries = values if isinstance(values, tuple) else (values,)
    if len(entries) == 1 and not entries[0].is_Rational and not entries[0].is_Float:
        return n.equals(_with_one_logarithm(entries[0]))
    return Math(f"{_relation(entries, n)} {listed(entries, n).tex}")


def matrix_comes_to(matrix: Matrix, n: NumberStyle) -> Math:
    entries = [entry for row in matrix for entry in row]
    return Math(f"{_relation(entries, n)} {n.matrix(map(plain, row) for row in matrix).tex}")


def iterate(k: int) -> Math:
    return Math(rf"\mathbf{{x}}_{{{k}}}")


def slope_sum(first: Iterate, direction: Point, slope: Expr, n: NumberStyle) -> Math:
    products = n.total(shown(g, n) * plain(d) for g, d in zip(first.gradient, direction, strict=True))
    return Math(f"{relation([products]).tex} {equalities(products, shown(slope, n)).tex}")


def inverse_times_gradient(here: Iterate, n: NumberStyle) -> Math:
    """−H⁻¹∇f in two variables, with the inverse written out."""
    (a, b), (c, d) = here.hessian
    factor = sympy.Integer(-1) / here.determinant
    scale = shown(factor, n)
    adjugate = n.matrix([[plain(d), plain(-b)], [plain(-c), plain(a)]])
    column, result = (n.matrix([plain(entry)] for entry in vector) for vector in (here.gradient, here.direction))
    sign = _relation([a, b, d, factor, *here.gradient, *here.direction], n)
    front = {"1": "", "-1": "-"}.get(scale.tex, scale.tex)
    return Math(f"{sign} {front} {adjugate.tex} {column.tex} {sign} {result.tex}")


def is_readable(here: Iterate) -> bool:
    """Whether the function along the ray can be printed exactly, on one line."""
    numbers = (*here.at, *here.direction)
    exact = all(value.is_Rational and value.q < 1000 for value in numbers)
    return exact and here.ray is not None and len(maths(here.ray.function).tex) < 130 and len(here.ray.roots) < 6


def along(here: Iterate, t: Expr) -> Math:
    """(1 + 4t, 2 − t)."""
    pairs = zip(here.at, here.direction, strict=True)
    return formulas.vector(formulas.linear([d], [maths(t)], x, constant_first=True, style=maths) for x, d in pairs)


def move_sum(here: Iterate, there: Iterate, n: NumberStyle) -> Math:
    """= (0, 0) + ⅓ (4, 4) = (4/3, 4/3)."""
    sign = _relation([*here.at, here.step, *here.direction, *there.at], n)
    if len(here.at) == 1:
        move = (shown(here.at[0], n) + shown(here.step, n) * plain(here.direction[0])).tex
    elif len(here.at) <= 3:
        size = "" if here.step == 1 else formulas.operand(shown(here.step, n)).tex
        move = f"{listed(here.at, n).tex} + {size} {listed(here.direction, n).tex}"
    else:
        return comes_to(there.at, n)
    return Math(f"{sign} {move} {sign} {listed(there.at, n).tex}")


def gain(problem: Descent, here: Iterate, there: Iterate) -> int:
    """1 if the objective is better there, 0 if it is the same, and −1 if it is worse."""
    return problem.programme.sense * compared(here.value, there.value)


def gains(problem: Descent, working: Working) -> set[int]:
    return {gain(problem, here, there) for here, there in pairwise(working.iterates)}


def curves_the_right_way(problem: Descent, here: Iterate) -> bool:
    return definiteness(here.hessian) == ("positive definite" if problem.programme.sense > 0 else "negative definite")


def summary(working: Working, heads: Sequence[Any], n: NumberStyle) -> Table:
    rows = [[k, listed(here.at, n), shown(here.value, n)] for k, here in enumerate(working.iterates)]
    return run_table(heads, rows)


def has_rounding(working: Working, n: NumberStyle) -> bool:
    return not all(shown(value, n).exact for value in _numbers(working))


def has_floats(working: Working) -> bool:
    return any(value.is_Float for value in _numbers(working))


def has_path(working: Working) -> bool:
    points = [here.at for here in working.iterates]
    return len(points[0]) == 2 and is_moderate(points) and dist(place(points[0]), place(points[:2][-1])) > 1e-4


def path_plot(problem: Descent, working: Working) -> Figure:
    points = [place(here.at) for here in working.iterates]
    (left, right), (bottom, top) = window(points, 0.35)
    # Equal scales keep the right angles of steepest descent.
    half = max(right - left, (top - bottom) * 1.25) / 2
    across, up = (left + right) / 2, (bottom + top) / 2
    mesh = Mesh(problem.programme.variables, ((across - half, across + half), (up - half * 0.8, up + half * 0.8)))
    plot, heights = mesh.plot(), mesh.heights(problem.programme.f)
    finite = heights[numpy.isfinite(heights)]
    for level in numpy.quantile(finite, (0.01, 0.5, 0.7, 0.9)).tolist() if len(finite) else ():
        mesh.draw(plot, heights - level, stroke="faint")
    for here in working.iterates[:4]:
        mesh.draw(plot, heights - place([here.value])[0], stroke="faint")
    for start, end in pairwise(points):
        if dist(plot.at(start), plot.at(end)) > 12:
            plot.arrow(start, end)
        else:
            plot.curve([start, end])
    for k, point in enumerate(points):
        is_clear = k < 5 and all(dist(plot.at(point), plot.at(other)) > 8 for other in points[:k])
        plot.point(point, iterate(k) if is_clear else None)
    return Figure(tuple(replace(s, backed=True) if isinstance(s, Label) else s for s in plot.figure().shapes))


def by_slope(working: Working) -> list[list[int]]:
    """The numbers of the trial directions along which the objective improves, is level, and worsens."""
    groups: list[list[int]] = [[], [], []]
    for number, slope in enumerate(working.slopes, 1):
        groups[0 if slope.improving else 1 if slope.value == 0 else 2].append(number)
    return groups
