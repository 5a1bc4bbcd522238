"""The Hungarian method's matrices, with their covering lines and chosen zeros."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any

from orsheets.document.calculation import equalities
from orsheets.document.tables import cell as table_cell
from orsheets.document.tables import table
from orsheets.document.tree import XY, Figure, Fill, Line, Math, Polygon, Shape, Stroke, Table
from orsheets.topics.transport.assignment.model import Assignment, Cover, Matrix, Working, zeros
from orsheets.topics.transport.shared.figure import Frame, fits, label, tallest, widest
from orsheets.topics.transport.shared.model import ZERO, Cell
from orsheets.topics.transport.shared.view import Words, abridged, ellipsis, grid, headings, or_dash, style

MOST_SHOWN = 10
MOST_ADJUSTMENTS = 6


def is_small(problem: Assignment) -> bool:
    """Whether its matrices are printed."""
    return problem.size <= MOST_SHOWN


def dummies(problem: Assignment) -> int:
    return problem.size - min(problem.shape)


def completion_marks(problem: Assignment) -> int:
    """For the work after the first adjustment. They follow the size, since equal papers must carry equal marks."""
    return 1 if problem.size <= 4 else 2 if problem.size == 5 else 3


def in_full(problem: Assignment, working: Working) -> bool:
    return is_small(problem) and len(working.covers) <= MOST_ADJUSTMENTS


def matrix_table(
    problem: Assignment,
    matrix: Matrix,
    words: Words,
    right: Sequence[Fraction] = (),
    foot: Sequence[Fraction] = (),
    boxed: Collection[Cell] = (),
    lines: Cover | None = None,
    gaps: Mapping[Cell, Any] | None = None,
) -> Table:
    """`right` and `foot` are the least entries. Covered cells are shaded. The tutor's `gaps` replace entries."""
    n = style(problem)

    def entry(cell: Cell) -> Any:
        look = "boxed" if cell in boxed else "shaded" if lines and lines.times(cell) else "plain"
        return table_cell((gaps or {}).get(cell) or or_dash(matrix[cell[0]][cell[1]], n), look)

    def least(minima: Sequence[Fraction], sides: Iterable[Sequence[Fraction | None]]) -> list[Any]:
        """A line that is wholly barred has no least entry."""
        return [or_dash(None if set(line) == {None} else low, n) for low, line in zip(minima, sides, strict=False)]

    margin = words["least"], least(right, matrix), words["least"], least(foot, zip(*matrix, strict=True))
    return grid(problem, (problem.size, problem.size), words, entry, [margin])


def cover_figure(problem: Assignment, matrix: Matrix, lines: Cover, words: Words, ticks: bool = True) -> Figure | None:
    """The lines, the matched zeros in boxes, and the ticks. None if it would be too large to read."""
    size, n = problem.size, style(problem)
    rows, columns = headings(problem, (size, size), words)
    entries = {(i, j): or_dash(entry, n) for i, row in enumerate(matrix) for j, entry in enumerate(row)}
    frame = Frame(size, size, max(34.0, widest([*entries.values(), *columns]) + 8), tallest([*entries.values()]) + 12)
    if not fits(size, size, widest(rows) + size * frame.width):
        return None
    edge, foot = frame.point(size, size)
    shapes: list[Shape] = [Polygon(((0, 0), (edge, 0), (edge, foot), (0, foot)), "none", "faint")]
    # A line is a band, since a stroke beside a number would read as a minus sign.
    half = max(8, widest([*entries.values()]) / 2 + 2), frame.height / 2 - 3
    shapes += [_box((edge / 2, frame.point(i + 0.5, 0)[1]), (edge / 2 + 4, half[1]), "light") for i in lines.rows]
    shapes += [_box((frame.point(0, j + 0.5)[0], foot / 2), (half[0], 4 - foot / 2), "light") for j in lines.columns]
    shapes += [_box(frame.point(i + 0.5, j + 0.5), half, "dark") for i in lines.rows for j in lines.columns]
    shapes += [_box(frame.point(i + 0.5, j + 0.5), (6, 6), "white", "plain") for i, j in lines.matched]
    shapes += [label(frame.point(i + 0.5, j + 0.5), entry) for (i, j), entry in entries.items()]
    shapes += [*frame.beside(rows, -widest(rows) / 2 - 8), *frame.along(columns, 12)]
    if ticks:
        shapes += [_tick(edge + 13, frame.point(i + 0.5, 0)[1]) for i in ticked_rows(problem, lines)]
        shapes += [_tick(frame.point(0, j + 0.5)[0], foot - 12) for j in lines.columns]
    return Figure(tuple(shapes))


def _box(centre: XY, half: XY, fill: Fill, stroke: Stroke = "thin") -> Polygon:
    (x, y), (dx, dy) = centre, half
    return Polygon(((x - dx, y - dy), (x + dx, y - dy), (x + dx, y + dy), (x - dx, y + dy)), fill, stroke)


def _tick(x: float, y: float) -> Line:
    return Line(((x - 4, y), (x - 1, y - 3.5), (x + 4, y + 4)))


def matrix_rows(problem: Assignment, matrix: Matrix) -> list[list[Any]]:
    n = style(problem)
    return [[or_dash(entry, n) for entry in row] for row in matrix]


def ticked_rows(problem: Assignment, lines: Cover) -> list[int]:
    return [i for i in range(problem.size) if i not in lines.rows]


def unmatched_rows(problem: Assignment, lines: Cover) -> list[int]:
    return sorted(set(range(problem.size)) - {i for i, _ in lines.matched})


def tick_rounds(problem: Assignment, matrix: Matrix, lines: Cover) -> list[tuple[list[int], list[int]]]:
    """The columns ticked in each round, and the rows that they bring."""
    rows, seen, rounds = unmatched_rows(problem, lines), set[int](), []
    while columns := sorted({j for i, j in zeros(matrix) if i in rows} - seen):
        seen |= set(columns)
        rows = [i for i, j in lines.matched if j in columns]
        rounds.append((columns, rows))
    return rounds


def crossings(matrix: Matrix, lines: Cover) -> list[Cell]:
    return [(i, j) for i in lines.rows for j in lines.columns if matrix[i][j] is not None]


def adjustment_table(problem: Assignment, working: Working, heads: Sequence[str]) -> Table:
    """The adjustment, how many rows and columns are covered, and the least uncovered entry."""
    n = style(problem)
    body = [
        [k, len(cover.rows), len(cover.columns), n(cover.least)] if cover else ellipsis(len(heads))
        for k, cover in abridged(working.adjustments)
    ]
    return table([heads, *body])


def chosen(assignment: Sequence[int]) -> list[Cell]:
    return list(enumerate(assignment))


def pairs(problem: Assignment, assignment: Sequence[int], words: Words) -> dict[str, list[Any]]:
    """Under `made`, the headings of each real pair; under `idle`, those that are paired with a dummy."""
    (rows, columns), (m, _) = headings(problem, (problem.size, problem.size), words), problem.shape
    cells = chosen(assignment)
    return {
        "made": [(rows[i], columns[j]) for i, j in cells if problem.is_real((i, j))],
        "idle": [rows[i] if i < m else columns[j] for i, j in cells if not problem.is_real((i, j))],
    }


def assignment_value(problem: Assignment, assignment: Sequence[int]) -> Math:
    return style(problem).total(problem.entry(cell) for cell in chosen(assignment) if problem.is_real(cell)).worked()


def bound(problem: Assignment, working: Working) -> Math:
    """What the rows, the columns and each adjustment took from every assignment, in the problem's own terms."""
    n, size = style(problem), problem.size
    gains = [n(cover.least or ZERO) * (size - len(cover.matched)) for cover in working.covers]
    gains = gains if len(gains) <= MOST_ADJUSTMENTS else [n(n.total(gains).value)]
    total = n.total([sum(working.row_minima, ZERO), sum(working.column_minima, ZERO), *gains])
    return equalities(total if working.largest is None else n(size) * working.largest - total, n(working.objective))


def forced(working: Working) -> list[Cell]:
    """The zeros of a sole optimum, in an order in which each is alone in its row or column. Empty if dummies tie."""
    left, order = zeros(working.matrices[-1]), []
    while left:
        rows, columns = Counter(i for i, _ in left), Counter(j for _, j in left)
        alone = next(((i, j) for i, j in left if 1 in (rows[i], columns[j])), None)
        if alone is None:
            return []
        order.append(alone)
        left = [(i, j) for i, j in left if i != alone[0] and j != alone[1]]
    return order
