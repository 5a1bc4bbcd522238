"""A directed network, drawn in columns from left to right."""

import math
from collections.abc import Collection, Sequence
from typing import Any

from orsheets.document.formulas import name
from orsheets.document.placing import Placer, around, between, label_size
from orsheets.document.tables import inlines
from orsheets.document.tree import XY, Circle, Figure, Line, Shape

_STEPS = 40
_SHARES = (0.5, 0.3, 0.25, 0.35, 0.2, 0.7, 0.65, 0.4, 0.6, 0.75, 0.15, 0.8, 0.1)


def network(
    columns: Sequence[Sequence[str]],
    arcs: Sequence[tuple[str, str, Any]],
    bold: Collection[tuple[str, str]] = (),
    notes: dict[str, Any] | None = None,
    headings: Sequence[Any] = (),
) -> Figure:
    """Arcs are (tail, head, label). `notes` stand beside their nodes, and `headings` under the columns."""
    radius = max(10.0, *(label_size((name(node),))[0] / 2 + 2 for column in columns for node in column))
    widest = max(label_size(inlines(label))[0] for _, _, label in arcs)
    across = 2 * radius + max(52.0, 3.2 * widest, min(95.0, 410 / max(1, len(columns) - 1) - 2 * radius))
    down = 2 * radius + 42
    places = {
        node: (across * i, down * ((len(column) - 1) / 2 - j))
        for i, column in enumerate(columns)
        for j, node in enumerate(column)
    }
    placer, shapes = Placer(), list[Shape]()
    paths = [_path(places[tail], places[head], radius, list(places.values()), across) for tail, head, _ in arcs]
    for index, ((tail, head, _), path) in enumerate(zip(arcs, paths, strict=True)):
        placer.avoid_line(path, owner=index)
        shapes.append(Line(path, "bold" if (tail, head) in bold else "thin", arrow=True))
    for node, centre in places.items():
        shapes += [Circle(centre, radius), placer.place((name(node),), [centre])]
        placer.avoid_box(centre, (1.8 * radius, 1.8 * radius))
    for index, ((_, _, label), path) in enumerate(zip(arcs, paths, strict=True)):
        shapes.append(placer.place(inlines(label), (_along(path, share) for share in _SHARES), owner=index))
    for node, value in (notes or {}).items():
        (x, y), size = places[node], label_size(inlines(value))
        reach = radius + 2 + size[1] / 2
        spots = [(x, y + reach), (x, y - reach), *around((x, y), size, (radius + 2,))]
        shapes.append(placer.place(inlines(value), spots))
    floor = min(y for path in [*paths, tuple(places.values())] for _, y in path) - radius - 16
    shapes += [placer.place(inlines(heading), [(across * i, floor)]) for i, heading in enumerate(headings)]
    return Figure(tuple(shapes))


def _path(tail: XY, head: XY, radius: float, nodes: list[XY], across: float) -> tuple[XY, ...]:
    """Straight from rim to rim, or bowed just enough to miss the nodes on the way."""
    length = math.dist(tail, head)
    if head[0] - tail[0] < 1.5 * across:
        return between(tail, head, radius / length), between(head, tail, radius / length)
    others = [node for node in nodes if node not in (tail, head)]
    for bow in (0, 26, -26, 40, -40, 60, -60, 90, -90, 130, -130):
        straight = [(k / _STEPS, between(tail, head, k / _STEPS)) for k in range(_STEPS + 1)]
        points = [(x, y + 4 * bow * t * (1 - t)) for t, (x, y) in straight]
        if all(math.dist(point, node) > radius + 8 for point in points for node in others):
            break
    inner = [point for point in points if min(math.dist(point, tail), math.dist(point, head)) > radius + 2]
    start = between(tail, inner[0], radius / math.dist(tail, inner[0]))
    return start, *inner, between(head, inner[-1], radius / math.dist(head, inner[-1]))


def _along(path: Sequence[XY], share: float) -> XY:
    index, t = divmod(share * (len(path) - 1), 1)
    return between(path[int(index)], path[int(index) + 1], t)
