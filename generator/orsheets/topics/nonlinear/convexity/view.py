"""Minors with their signs, and pictures of where a function is convex or concave."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy
import sympy

from orsheets.document import formulas
from orsheets.document.plot import Plot
from orsheets.document.tables import table
from orsheets.document.tree import Figure, Fill, Label, Math, Stroke, Table
from orsheets.maths.precise import sampled
from orsheets.maths.symbolic import Expr
from orsheets.topics.nonlinear.convexity.model import AtPoint, Box, Convexity, Interval, Minor, Witness, Working
from orsheets.topics.nonlinear.convexity.signs import kept_sign
from orsheets.topics.nonlinear.shared.model.numeric import Matrix, by_size
from orsheets.topics.nonlinear.shared.view.contours import LARGEST, Mesh, place
from orsheets.topics.nonlinear.shared.view.line import stretch
from orsheets.topics.nonlinear.shared.view.maths import equal, maths, settings


def limits(problem: Convexity) -> list[Math]:
    return [stretch(ends, x) for x, ends in problem.box.items() if any(end.is_finite for end in ends)]


def largest_interval(piece: Interval, problem: Convexity) -> Math:
    """0 < x ≤ 2: it includes a point of inflection, but not an end of the open domain."""
    ((x, domain),) = problem.box.items()
    if any(end.is_infinite for end in piece):
        return stretch(piece, x, "<=")
    left, right = ("<" if end in domain else r"\le" for end in piece)
    return Math(f"{maths(piece[0]).tex} {left} {maths(x).tex} {right} {maths(piece[1]).tex}")


def minor_name(rows: Sequence[int]) -> Math:
    return Math(rf"M_{{{','.join(str(row + 1) for row in rows)}}}")


def rootless_factors(second: Expr, x: Expr) -> list[Expr]:
    """Its factors ax² + bx + c that have no real root, where b ≠ 0 hides that."""
    factors = [factor for factor in sympy.Mul.make_args(second) if factor.is_polynomial(x)]
    quadratics = [factor for factor in factors if sympy.degree(factor, x) == 2 and factor.coeff(x)]
    return [factor for factor in quadratics if sympy.discriminant(factor, x).is_negative]


def _product(a: Expr, b: Expr) -> str:
    def factor(entry: Expr) -> str:
        return formulas.operand(maths(entry)).tex

    return rf"{factor(a)} \times {factor(b)}"


def determinant_sum(matrix: Matrix) -> Math:
    """ad − bc, or the expansion of a matrix of order 3 along its first row."""
    if len(matrix) == 2:
        return Math(f"{_product(matrix[0][0], matrix[1][1])} - {_product(matrix[0][1], matrix[1][0])}")
    terms = []
    for j, entry in enumerate(matrix[0]):
        block = formulas.matrix([[maths(value) for value in row[:j] + row[j + 1 :]] for row in matrix[1:]])
        terms.append(((-1) ** j * entry, Math(block.tex.replace("pmatrix", "vmatrix"))))
    return formulas.linear(*zip(*terms, strict=True), style=maths)


def can_expand(matrix: Matrix) -> bool:
    """Whether that fits on a line."""
    return len(matrix) in (2, 3) and sum(len(maths(entry).tex) for row in matrix for entry in row) < 130


def _sign(minor: Minor, box: Box, words: Mapping[str, str]) -> Any:
    if minor.sign in words:
        return words[minor.sign]
    strict = minor.sign != "zero" and kept_sign(minor.value, box, strictly=True)
    signs = {"zero": "=", "nonnegative": ">" if strict else ">=", "nonpositive": "<" if strict else "<="}
    return Math(f"{formulas.relation(signs[minor.sign]).tex} 0")


def minor_table(minors: Sequence[Minor], box: Box, heads: Sequence[Any], words: Mapping[str, str]) -> Table:
    """`words` stand for the signs "varies" and "unknown"."""
    return table([heads, *([minor_name(m.rows), maths(m.value), _sign(m, box, words)] for m in minors)])


def minors_at(point: AtPoint, working: Working) -> list[Math]:
    pairs = zip(working.minors, point.minors, strict=True)
    return [Math(f"{minor_name(minor.rows).tex} {equal(value).tex}") for minor, value in pairs]


def live_minors(minors: Sequence[Minor]) -> list[Math]:
    return [Math(f"{minor_name(m.rows).tex} = {maths(m.value).tex}") for m in minors if m.sign != "zero"]


def where(witness: Witness) -> list[Math]:
    return settings(witness.at, witness.at.values())


def inflections(working: Working) -> list[Expr]:
    if working.type != "neither":
        return []
    return sorted((low for low, _ in (*working.convex_on, *working.concave_on)), key=by_size)[1:]


def _span(ends: Interval, marks: Sequence[float]) -> tuple[float, float]:
    """The part of an interval to draw: about the marks, if it has no end."""
    low, high = map(float, ends)
    inside = [*marks, *(end for end in (low, high) if numpy.isfinite(end))] or [0.0]
    margin = max(2.0, (max(inside) - min(inside)) / 2)
    return (low if numpy.isfinite(low) else min(inside) - margin), (
        high if numpy.isfinite(high) else max(inside) + margin
    )


def _frame(problem: Convexity, working: Working) -> list[tuple[float, float]]:
    marks = [dict(zip(problem.box, point.at, strict=True)) for point in working.points]
    marks += [witness.at for witness in (working.not_convex, working.not_concave) if witness]
    marks += [dict.fromkeys(problem.box, at) for at in inflections(working)] if len(problem.box) == 1 else []
    return [_span(ends, place([mark[x] for mark in marks if x in mark])) for x, ends in problem.box.items()]


def has_picture(problem: Convexity, working: Working) -> bool:
    if len(problem.box) > 2 or working.type in ("affine", "undecided"):
        return False
    frame = _frame(problem, working)
    inner = {x: numpy.linspace(*ends, 9)[1:-1] for x, ends in zip(problem.box, frame, strict=True)}
    sizes = abs(sampled(problem.given.formula.value, inner))
    return all(high - low > 1e-3 and max(-low, high) < LARGEST for low, high in frame) and bool((sizes < LARGEST).all())


def curvature_graph(problem: Convexity, working: Working) -> Figure:
    """Solid where the function is convex, and dashed where it is concave."""
    f, (x,), ((left, right),) = problem.given.formula.value, problem.given.variables, _frame(problem, working)
    turns = place(inflections(working))
    marks = list(zip(turns, sampled(f, {x: numpy.array(turns)}).tolist(), strict=True))
    ys = sampled(f, {x: numpy.linspace(left, right, 100)})
    levels = [*numpy.percentile(ys[numpy.isfinite(ys)], (6, 94)).tolist(), *(y for _, y in marks)]
    gap = (max(levels) - min(levels)) / 6
    plot = Plot(
        (left, right), (min(levels) - gap, max(levels) + gap), maths(x), formulas.name(problem.given.name), (280, 160)
    )
    strokes: list[tuple[Stroke, Sequence[Interval]]] = [("plain", working.convex_on), ("dashed", working.concave_on)]
    for stroke, intervals in strokes:
        for low, high in intervals:
            xs = numpy.linspace(max(float(low), left), min(float(high), right), 120)
            curve = zip(xs.tolist(), sampled(f, {x: xs}).tolist(), strict=True)
            plot.curve([point for point in curve if abs(point[1]) < 1e300], stroke=stroke)
    for mark in marks:
        plot.point(mark)
    return plot.figure()


def curvature_map(problem: Convexity, working: Working) -> Figure:
    """Light where the Hessian is positive semidefinite, and dark where it is negative semidefinite."""
    across, up = _frame(problem, working)
    mesh = Mesh(problem.given.variables, (across, up))
    plot = mesh.plot((220, 160))
    (a, b), (_, c) = ([mesh.heights(entry) for entry in row] for row in working.hessian)
    with numpy.errstate(all="ignore"):
        # The eigenvalues are (a + c ± spread)/2. A zero one must count, whatever its rounding error.
        spread = numpy.hypot(a - c, 2 * b) * (1 - 1e-9)
        regions: list[tuple[Fill, Any]] = [("light", spread - a - c), ("dark", spread + a + c)]
    for fill, heights in sorted(regions, key=lambda region: -numpy.ptp(numpy.argwhere(region[1] < 0).tolist() or 0)):
        if working.type in ("neither", "convex" if fill == "light" else "concave"):
            mesh.shade(plot, heights, fill)
    heights = mesh.heights(problem.given.formula.value)
    for level in numpy.quantile(heights[numpy.isfinite(heights)], (0.03, 0.15, 0.3, 0.5, 0.7, 0.85, 0.97)).tolist():
        mesh.draw(plot, heights - level, stroke="thin")
    for point in working.points:
        plot.point(place(point.at))
    return Figure(tuple(replace(s, backed=True) if isinstance(s, Label) else s for s in plot.figure().shapes))
