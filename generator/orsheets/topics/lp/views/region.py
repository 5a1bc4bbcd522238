"""The feasible region of a two-variable model, on a plot that callers add to."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations, pairwise
from typing import Any

from orsheets.core.numbers import dot
from orsheets.document.formulas import name
from orsheets.document.plot import Plot
from orsheets.document.tree import XY
from orsheets.topics.lp.models.linear import LinearModel, Point, Row
from orsheets.topics.lp.models.plane import boundaries, crossing

Window = tuple[tuple[Fraction, Fraction], ...]


def region_plot(
    model: LinearModel,
    include: Sequence[Point] = (),
    labels: Sequence[Any] | None = None,
    size: XY = (270, 200),
    shade: bool = True,
    frame: Window | None = None,
) -> Plot:
    """Axes, the shaded region and each row's line, labelled (1), (2), ... unless `labels` are given.

    The window holds every vertex and every point of `include`; `frame` fixes it instead.
    """
    frame = frame or window(model, include)
    plot = Plot(frame[0], frame[1], name(model.variables[0]), name(model.variables[1]), size)
    if shade:
        shade_region(plot, model)
    for index, row in enumerate(model.rows):
        plot.line(row.a[0], row.a[1], row.b, f"({index + 1})" if labels is None else labels[index])
    return plot


def shade_region(plot: Plot, model: LinearModel, fill: Any = "light") -> None:
    """A region with no area, where an equation holds, is a bold line."""
    corners = outline(model, plot)
    if len(corners) == 2:
        plot.curve(corners, stroke="bold")
    plot.region(corners, fill)


def outline(model: LinearModel, plot: Plot) -> list[Point]:
    """The corners, in order, of as much of the region as the plot shows."""
    (left, right), (bottom, top) = (
        (Fraction(end).limit_denominator(10**12) for end in ends) for ends in (plot.x, plot.y)
    )
    corners: list[Point] = [(left, bottom), (right, bottom), (right, top), (left, top)]
    for row in boundaries(model):
        for side in {"<=": (1,), ">=": (-1,), "=": (1, -1)}[row.relation]:
            corners = _cut(corners, row, side)
    return corners


def _cut(corners: list[Point], row: Row, side: int) -> list[Point]:
    kept = []
    for p, q in pairwise(corners + corners[:1]):
        near, far = side * (row.b - dot(row.a, p)), side * (row.b - dot(row.a, q))
        if near >= 0:
            kept.append(p)
        if near * far < 0:
            kept.append(tuple(u + (v - u) * near / (near - far) for u, v in zip(p, q, strict=True)))
    return list(dict.fromkeys(kept))


def window(model: LinearModel, include: Sequence[Point] = ()) -> Window:
    """The ranges of the two axes: the origin, the vertices, and a stretch of every line that is not far off."""
    lines = boundaries(model)
    meetings = [point for pair in combinations(lines, 2) if (point := crossing(*pair))]
    points = [point for point in meetings if model.feasible(point)]
    intercepts = [point for row in model.rows for point in _intercepts(row)]
    wanted = [point for point in intercepts if _in_sign(model, point)]
    points = [(Fraction(0), Fraction(0)), *include, *(points or wanted)]
    ranges = []
    for axis in (0, 1):
        own = [point[axis] for point in points]
        # Intercepts help a reader to place a line, unless they would make the region small.
        reach = max(map(abs, own)) * 2
        own += [point[axis] for point in wanted if not reach or abs(point[axis]) <= reach]
        ranges.append((min(own), max(own)))
    widest = max(high - low for low, high in ranges) or Fraction(4)
    return tuple(_padded(model, axis, *ranges[axis], widest) for axis in (0, 1))


def _intercepts(row: Row) -> list[Point]:
    zero = Fraction(0)
    return [(row.b / a, zero) if axis == 0 else (zero, row.b / a) for axis, a in enumerate(row.a) if a]


def _in_sign(model: LinearModel, point: Point) -> bool:
    return all(row.holds(point) for row in boundaries(model)[len(model.rows) :])


def _padded(
    model: LinearModel, axis: int, low: Fraction, high: Fraction, widest: Fraction
) -> tuple[Fraction, Fraction]:
    """With room for labels, and more on a side where the region is open."""
    span = high - low or widest
    lines = boundaries(model)
    directions = [(sense * row.a[1], -sense * row.a[0]) for row in lines for sense in (1, -1)]
    rays = [d for d in directions if all(Row(row.a, row.relation, Fraction(0)).holds(d) for row in lines)]
    below = span / 2 if any(d[axis] < 0 for d in rays) else span / 8
    above = span / 2 if any(d[axis] > 0 for d in rays) else span / 8
    sign = model.signs[axis]
    return (low if sign == ">=" and low == 0 else low - below), high + above
