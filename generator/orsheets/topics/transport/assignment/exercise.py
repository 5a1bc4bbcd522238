"""transport.assignment: the Hungarian method."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from orsheets.core.exercise import Exercise
from orsheets.core.parts import Choice, Grid, Number, Part, Predicate, Task, Vector
from orsheets.maths.reading.table import BARRED
from orsheets.topics.transport.assignment import view
from orsheets.topics.transport.assignment.check import check
from orsheets.topics.transport.assignment.draw import ADJUSTMENTS, CASES, RULES, draw
from orsheets.topics.transport.assignment.model import Assignment, Matrix, Working, zeros
from orsheets.topics.transport.assignment.solve import adjusted, assignments, solve
from orsheets.topics.transport.assignment.tutor import TUTOR
from orsheets.topics.transport.shared import view as tables
from orsheets.topics.transport.shared.draw import GoalOptions
from orsheets.topics.transport.shared.parts import UNIQUE, grid, row_labels

NONE = "none"


def answer(problem: Assignment, working: Working) -> dict[str, Any]:
    best = working.assignment
    return {
        "status": "optimal" if best else "infeasible",
        "objective": working.objective,
        "assignment": best and [j + 1 for j in best],
        "unique": working.other is None if best else None,
        "matrices": [[[BARRED if e is None else e for e in row] for row in matrix] for matrix in working.matrices],
        "covers": [
            {"rows": [i + 1 for i in cover.rows], "columns": [j + 1 for j in cover.columns]}
            for cover in working.adjustments
        ],
    }


def _is_optimal(problem: Assignment, working: Working, columns: Sequence[Any]) -> bool:
    """For the number of each real row's column, or none."""
    m, n = problem.shape
    numbers = {str(j + 1): j for j in range(n)}
    if len(columns) != m or not all(column == NONE or column in numbers for column in columns):
        return False
    pairs = [(i, numbers[column]) for i, column in enumerate(columns) if column != NONE]
    entries = [entry for pair in pairs if (entry := problem.entry(pair)) is not None]
    return len(pairs) == len({j for _, j in pairs}) == len(entries) == min(m, n) and sum(entries) == working.objective


def _table(problem: Assignment) -> Grid:
    whole = problem.size, problem.size
    return Grid(problem.shape, whole, rows=problem.rows or (), columns=problem.columns or (), barred=problem.barred)


def _entries(problem: Assignment, matrix: Matrix | None) -> Vector:
    """A box for each entry but a dummy's or a barred one."""
    m, n = problem.shape
    dummies = {(i, j): entry for i, row in enumerate(matrix or ()) for j, entry in enumerate(row) if i >= m or j >= n}
    table = replace(_table(problem), dummies=lambda _: dummies)
    if not problem.barred:
        return grid(problem, matrix and [row[:n] for row in matrix[:m]], table=table)
    cells = [(i, j) for i in range(m) for j in range(n) if problem.costs[i][j] is not None]
    labels = [f"row {i + 1}, column {j + 1}" for i, j in cells]
    return Vector(matrix and [matrix[i][j] for i, j in cells], labels, table=table)


def parts(problem: Assignment, working: Working) -> list[Part]:
    (m, n), best = problem.shape, working.assignment
    by_rows, reduced, *later = working.matrices
    lines = len(working.covers[0].matched) if working.covers else problem.size

    def real(matrix: Matrix) -> Any:
        return _entries(problem, matrix).value

    def wrong_reductions() -> dict[str, Any]:
        return {"rows-only": real(by_rows)} if real(by_rows) != real(reduced) else {}

    def wrong_counts() -> dict[str, Any]:
        return {"too-many-lines": lines + 1} if working.covers else {}

    def wrong_adjustments() -> dict[str, Any]:
        flat = real(adjusted(reduced, working.covers[0], crossings=False)) if later else None
        return {"crossings-not-raised": flat} if later and flat != real(later[0]) else {}

    names = [*map(str, range(1, n + 1)), NONE]
    columns = Vector(best and [names[min(j, n)] for j in best[:m]], row_labels(m), options=names, table=_table(problem))

    def by_zeros() -> Iterator[tuple[str, ...]]:
        found = assignments(zeros(working.matrices[-1]), problem.size)
        return (tuple(names[min(j, n)] for j in each[:m]) for each in found)

    optimal = Predicate(columns, lambda given: _is_optimal(problem, working, given), among=by_zeros)
    unique = ("no" if working.other else "yes") if best else None
    return [
        Part("reduce", 2, _entries(problem, reduced), mistakes=wrong_reductions),
        Part("lines", 2, Number(lines), mistakes=wrong_counts),
        Part("adjust", 2, _entries(problem, later[0] if later else None), mistakes=wrong_adjustments),
        Part("assignment", view.completion_marks(problem) + 1, optimal, none_because="infeasible"),
        Part("objective", 1, Number(working.objective, goal=problem.goal), aside=True, none_because="infeasible"),
        Part("unique", 1, Choice(unique, ("yes", "no"), synonyms=UNIQUE), aside=True),
    ]


EXERCISE = Exercise(
    id="transport.assignment",
    title="The assignment problem by the Hungarian method",
    courses=("general",),
    since=2,
    problem=Assignment,
    options=GoalOptions,
    draw=draw,
    solve=solve,
    check=check,
    answer=answer,
    parts=parts,
    brief=(
        Task("solve", asks=("assignment",), optional=("objective",), working=("reduce", "lines", "adjust")),
        Task("unique", asks=("unique",)),
    ),
    cases=CASES,
    rules=RULES,
    steps=lambda working: len(working.covers),
    step_ranges=ADJUSTMENTS,
    views=(tables, view),
    stories=("assignments",),
    told=True,
    tutor=TUTOR,
)
