"""A figure as Typst calls. This one backend draws the figures of every format."""

import math
from collections.abc import Callable, Iterator

from orsheets.document.placing import between, bounds
from orsheets.document.tree import XY, Circle, Figure, Inlines, Label, Line, Polygon, Shape


def drawing(figure: Figure, inlines: Callable[[Inlines], str]) -> str:
    left, bottom, right, top = bounds(figure.shapes)

    def at(point: XY) -> str:
        return f"({point[0] - left:.1f}pt, {top - point[1]:.1f}pt)"

    calls = []
    for shape in (drawn for given in figure.shapes for drawn in _with_arrowhead(given)):
        if isinstance(shape, Label):
            calls.append(f"tag({at(shape.centre)}, {str(shape.backed).lower()}, {inlines(shape.children)})")
        elif isinstance(shape, Circle):
            calls.append(f'disc({at(shape.centre)}, {shape.radius:.1f}pt, "{shape.fill}", "{shape.stroke}")')
        elif isinstance(shape, Polygon):
            calls.append(f'patch("{shape.fill}", "{shape.stroke}", {", ".join(map(at, shape.points))})')
        else:
            calls.append(f'trace("{shape.stroke}", {", ".join(map(at, shape.points))})')
    body = "\n  ".join(calls)
    return f"drawing({right - left:.1f}pt, {top - bottom:.1f}pt, {{\n  {body}\n}})"


def _with_arrowhead(shape: Shape) -> Iterator[Shape]:
    if not isinstance(shape, Line) or not shape.arrow or math.dist(shape.points[0], shape.points[-1]) < 1e-6:
        yield shape
        return
    tip, length = shape.points[-1], 8.0 if shape.stroke == "bold" else 6.0
    shaft = list(shape.points[:-1])
    while len(shaft) > 1 and math.dist(shaft[-1], tip) < length:
        shaft.pop()
    base = between(tip, shaft[-1], length / math.dist(tip, shaft[-1]))
    dx, dy = (tip[1] - base[1]) * 0.36, (base[0] - tip[0]) * 0.36
    yield Line((*shaft, base), shape.stroke)
    yield Polygon((tip, (base[0] + dx, base[1] + dy), (base[0] - dx, base[1] - dy)), "black")
