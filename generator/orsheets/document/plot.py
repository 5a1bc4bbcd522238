"""A graph with axes. Views add lines, regions and points in their own coordinates; labels find their own places."""

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any

from orsheets.document.formulas import decimal
from orsheets.document.placing import Placer, around, beside, between, box, clipped, label_size, overlap
from orsheets.document.tables import inlines
from orsheets.document.tree import XY, Circle, Figure, Fill, Inlines, Line, Polygon, Shape, Stroke

Pair = Sequence[Any]  # two numbers of any kind
_ALONG = (0.9, 0.1, 0.8, 0.2, 0.7, 0.3, 0.6, 0.4, 0.5, 0.97, 0.03)


def ticks(low: float, high: float, most: int = 8) -> list[Fraction]:
    """Round numbers from `low` to `high`."""
    power = Fraction(10) ** math.floor(math.log10((high - low) / most))
    step = next(power * factor for factor in (1, 2, 5, 10, 20) if (high - low) / (power * factor) <= most)
    return [step * k for k in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]


class Plot:
    """Everything is clipped to the ranges `x` and `y`. Labels are values for `inlines`, or None."""

    def __init__(
        self,
        x: Pair,
        y: Pair,
        x_label: Any,
        y_label: Any,
        size: XY = (270, 200),
        x_ticks: Sequence[Any] | None = None,
        y_ticks: Sequence[Any] | None = None,
    ) -> None:
        self.x, self.y, self.size = _span(x), _span(y), size
        self._frame = (-1e-6, -1e-6, size[0] + 1e-6, size[1] + 1e-6)
        self._placer = Placer()
        self._fills: list[Shape] = []
        self._lines: list[Shape] = []
        self._dots: list[Shape] = []
        self._labels: list[Shape] = []
        self._point_labels: list[tuple[XY, Inlines]] = []
        self._line_labels: list[tuple[Sequence[XY], Inlines]] = []
        self._axes(inlines(x_label), inlines(y_label), x_ticks, y_ticks)

    def at(self, point: Pair) -> XY:
        """A point's place on the page."""
        (left, right), (bottom, top) = self.x, self.y
        across, up = (float(point[0]) - left) / (right - left), (float(point[1]) - bottom) / (top - bottom)
        return across * self.size[0], up * self.size[1]

    def curve(self, points: Sequence[Pair | None], label: Any = None, stroke: Stroke = "plain") -> None:
        """Join the points; None leaves a gap."""
        runs: list[list[XY]] = []
        for p, q in pairwise(self.at(point) if point else None for point in points):
            if p and q and (piece := clipped(p, q, self._frame)):
                if not runs or math.dist(runs[-1][-1], piece[0]) > 1e-6:
                    runs.append([piece[0]])
                runs[-1].append(piece[1])
        for run in runs:
            self._add(Line(tuple(run), stroke))
        if runs and label is not None:
            self._line_labels.append((max(runs, key=_length), inlines(label)))

    def function(self, f: Callable[[float], float | None], label: Any = None, stroke: Stroke = "plain") -> None:
        """The graph of `f`, which returns None where it is undefined."""
        xs = [self.x[0] + (self.x[1] - self.x[0]) * k / 120 for k in range(121)]
        self.curve([None if (y := f(x)) is None else (x, y) for x in xs], label, stroke)

    def line(self, a: Any, b: Any, c: Any, label: Any = None, stroke: Stroke = "plain") -> None:
        """The line a x + b y = c."""
        a, b, c = float(a), float(b), float(c)
        if b:
            self.curve([(x, (c - a * x) / b) for x in self.x], label, stroke)
        elif a:
            self.curve([(c / a, y) for y in self.y], label, stroke)

    def arrow(self, start: Pair, end: Pair, label: Any = None, stroke: Stroke = "plain") -> None:
        points = self.at(start), self.at(end)
        self._add(Line(points, stroke, arrow=True))
        if label is not None:
            self._point_labels.append((points[1], inlines(label)))

    def region(self, corners: Sequence[Pair], fill: Fill = "light") -> None:
        """Shade a polygon, clipped by Sutherland and Hodgman's method."""
        points = [self.at(corner) for corner in corners]
        for axis, edge, side in ((0, 0.0, 1), (1, 0.0, 1), (0, self.size[0], -1), (1, self.size[1], -1)):
            kept = []
            for p, q in pairwise(points + points[:1]):
                near, far = side * (p[axis] - edge), side * (q[axis] - edge)
                kept += [p] * (near >= 0) + ([between(p, q, near / (near - far))] if near * far < 0 else [])
            points = kept
        if len(points) > 2:
            self._fills.append(Polygon(tuple(points), fill))

    def point(self, at: Pair, label: Any = None, fill: Fill = "black", radius: float = 2.2) -> None:
        centre = self.at(at)
        self._dots.append(Circle(centre, radius, fill, "thin"))
        if radius >= 2:  # smaller dots are background, such as a lattice
            self._placer.avoid_box(centre, (2 * radius, 2 * radius))
        if label is not None:
            self._point_labels.append((centre, inlines(label)))

    def text(self, at: Pair, label: Any) -> None:
        """A label at a place, or as near to it as is clear."""
        centre, children = self.at(at), inlines(label)
        self._labels.append(self._placer.place(children, [centre, *around(centre, label_size(children))]))

    def figure(self) -> Figure:
        labels = [*self._labels]
        for centre, children in self._point_labels:
            labels += self._by_point(centre, children)
        labels += [self._placer.place(text, _by_line(run, label_size(text))) for run, text in self._line_labels]
        return Figure((*self._fills, *self._lines, *labels, *self._dots))

    def _by_point(self, centre: XY, children: Inlines) -> list[Shape]:
        size = label_size(children)
        label = self._placer.place(children, around(centre, size, (3.5, 8, 16, 26, 38)))
        left, bottom, right, top = box(label.centre, size)
        nearest = min(max(centre[0], left), right), min(max(centre[1], bottom), top)
        if math.dist(nearest, centre) < 12:
            return [label]
        self._placer.avoid_line([centre, nearest])
        return [Line((centre, nearest), "faint"), label]

    def _add(self, line: Line) -> None:
        self._lines.append(line)
        if line.stroke != "faint":
            self._placer.avoid_line(line.points)

    def _axes(self, across: Inlines, up: Inlines, x_ticks: Sequence[Any] | None, y_ticks: Sequence[Any] | None) -> None:
        width, height = self.size
        x0, y0 = self.at([0 if low <= 0 <= high else low for low, high in (self.x, self.y)])
        self._add(Line(((0, y0), (width + 12, y0)), "thin", arrow=True))
        self._add(Line(((x0, 0), (x0, height + 12)), "thin", arrow=True))
        self._fix(beside((width + 12, y0), 0, 2, label_size(across)), across)
        self._fix(beside((x0, height + 12), math.pi / 2, 2, label_size(up)), up)
        for value in ticks(*self.x) if x_ticks is None else x_ticks:
            x, text = self.at((value, 0))[0], inlines(decimal(value))
            if abs(x - x0) > 1 or y0 == 0:
                self._lines.append(Line(((x, y0), (x, y0 - 3)), "thin"))
                self._fix(beside((x, y0), -math.pi / 2, 4, label_size(text)), text)
        for value in ticks(*self.y) if y_ticks is None else y_ticks:
            y, text = self.at((0, value))[1], inlines(decimal(value))
            if abs(y - y0) > 1 or (x0 == 0 and (value or self.x[0] or y0)):
                self._lines.append(Line(((x0, y), (x0 - 3, y)), "thin"))
                self._fix(beside((x0, y), math.pi, 4, label_size(text)), text)

    def _fix(self, centre: XY, children: Inlines) -> None:
        size = label_size(children)
        if not any(overlap(box(centre, size), other) for other in self._placer.boxes):
            self._labels.append(self._placer.place(children, [centre], None))


def _span(ends: Pair) -> XY:
    low, high = float(ends[0]), float(ends[1])
    margin = max(1.0, abs(low) / 10)
    return (low, high) if high - low > abs(low) * 1e-9 else (low - margin, low + margin)


def _length(run: Sequence[XY]) -> float:
    return sum(math.dist(p, q) for p, q in pairwise(run))


def _by_line(run: Sequence[XY], size: XY) -> Iterator[XY]:
    """Beside the line, ends first; then beyond its ends; then further off."""
    for gap in (2.5, 9, 18):
        for share in _ALONG:
            index, t = divmod(share * (len(run) - 1), 1)
            p, q = run[int(index)], run[int(index) + 1]
            normal = math.atan2(q[1] - p[1], q[0] - p[0]) + math.pi / 2
            for angle in sorted((normal, normal + math.pi), key=lambda angle: -math.sin(angle + 0.1)):
                centre = beside(between(p, q, t), angle, gap, size)
                if centre[0] > size[0] / 2 and centre[1] > size[1] / 2:
                    yield centre
        for end in (run[-1], run[0]):
            yield from around(end, size, (gap,))
