"""nonlinear.quadratic-form: whether a quadratic form is definite, by minors and by eigenvalues."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import permutations
from typing import Any, get_args

from orsheets.core.exercise import Case, Exercise
from orsheets.core.numbers import keyed
from orsheets.core.parts import Choice, Expression, Part, Predicate, Task, Vector
from orsheets.topics.nonlinear.quadratic_form import view as form
from orsheets.topics.nonlinear.quadratic_form.check import check
from orsheets.topics.nonlinear.quadratic_form.draw import draw, leading_minors_mislead
from orsheets.topics.nonlinear.quadratic_form.model import QuadraticForm, Working, type_by_leading_minors
from orsheets.topics.nonlinear.quadratic_form.solve import solve
from orsheets.topics.nonlinear.shared.model.formulae import formula_text
from orsheets.topics.nonlinear.shared.model.numeric import Definiteness
from orsheets.topics.nonlinear.shared.view import maths


def answer(problem: QuadraticForm, working: Working) -> dict[str, Any]:
    return {
        "matrix": working.matrix,
        "minors": working.minors,
        "eigenvalues": working.eigenvalues,
        "type": working.type,
    }


def parts(problem: QuadraticForm, working: Working) -> list[Part]:
    upper = [(i, j) for i in range(len(working.matrix)) for j in range(i, len(working.matrix))]
    unhalved = [working.matrix[i][j] * (1 if i == j else 2) for i, j in upper]
    entries = Vector([working.matrix[i][j] for i, j in upper], [f"q{i + 1}{j + 1}" for i, j in upper])
    first = Part("matrix", 2, entries, mistakes=lambda: {"unhalved": unhalved})
    if problem.matrix is not None:
        first = Part("form", 2, Expression(formula_text(problem.form), [x.name for x in problem.variables]))
    sizes = range(1, len(working.matrix) + 1)
    negated = [-value for value in working.eigenvalues[::-1]]
    eigenvalues = Vector(working.eigenvalues, [f"lambda{k}" for k in sizes])
    orders = [*dict.fromkeys(permutations(keyed(working.eigenvalues)))]
    kind = Choice(working.type, get_args(Definiteness))
    return [
        first,
        Part("minors", 3, Vector(working.minors, [f"D{k}" for k in sizes])),
        Part(
            "eigenvalues",
            3,
            Predicate(eigenvalues, lambda values: tuple(values) in orders, among=lambda: orders),
            mistakes=lambda: {"negated": negated},
        ),
        Part("type", 2, kind, mistakes=lambda: {"leading": type_by_leading_minors(working.minors)}),
    ]


def tasks(problem: QuadraticForm, chain: Sequence[str]) -> list[Task]:
    first = "matrix" if problem.matrix is None else "form"
    return [Task(first, asks=(first,)), Task("calculate", asks=("minors", "eigenvalues")), Task("type", asks=("type",))]


CASES: tuple[Case[QuadraticForm, Working], ...] = (
    # Few small matrices have whole eigenvalues. Edition 1's pool is a floor for the case's narrowest difficulty.
    Case("regular", pool=250),
    Case("definite", pool=200),
    Case("indefinite", pool=130),
    Case("semidefinite", difficulties=("medium", "hard"), pool=250),
    Case("misleading-minors", [leading_minors_mislead], ("medium",), pool=400),
)
WIDE_CASES = tuple(replace(case, pool=None) for case in CASES)
EXERCISE = Exercise(
    id="nonlinear.quadratic-form",
    title="Definiteness of a quadratic form",
    courses=("sydney",),
    problem=QuadraticForm,
    draw=draw,
    solve=solve,
    check=check,
    settles=lambda working: False,
    answer=answer,
    parts=parts,
    brief=tasks,
    cases=CASES,
    steps=lambda working: len(working.minors),
    step_ranges={"easy": (2, 2), "medium": (3, 3), "hard": (3, 3)},
    views=(maths, form),
    symbolic=True,
).redrawn(2, draw=partial(draw, wide=True), cases=WIDE_CASES)
