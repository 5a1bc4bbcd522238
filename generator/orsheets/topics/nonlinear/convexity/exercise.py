"""nonlinear.convexity: whether a function is convex or concave, by its Hessian."""

from collections.abc import Sequence
from typing import Any, get_args

from orsheets.core import asking
from orsheets.core.exercise import Case, Exercise, Link
from orsheets.core.parts import Choice, Expression, Manual, Part, Set, Task, Vector
from orsheets.topics.nonlinear.convexity import draw as drawing
from orsheets.topics.nonlinear.convexity import view
from orsheets.topics.nonlinear.convexity.check import check
from orsheets.topics.nonlinear.convexity.model import Convexity, Working
from orsheets.topics.nonlinear.convexity.solve import solve, type_by_signs
from orsheets.topics.nonlinear.shared.chain import SUBJECT
from orsheets.topics.nonlinear.shared.model.formulae import formula_text
from orsheets.topics.nonlinear.shared.model.numeric import Definiteness
from orsheets.topics.nonlinear.shared.view import line, maths

VERDICTS = ("convex", "concave", "both", "neither")


def answer(problem: Convexity, working: Working) -> dict[str, Any]:
    result: dict[str, Any] = {
        "type": working.type,
        "hessian": working.hessian,
        "minors": [minor.value for minor in working.minors],
        "points": [{"type": point.type} for point in working.points],
    }
    if working.strict is not None:
        result["strict"] = working.strict
    if len(working.gradient) == 1:
        result |= {"convex_on": working.convex_on, "concave_on": working.concave_on}
    return result


def _wrong_types(working: Working) -> dict[str, str]:
    found: dict[str, str] = {}
    leading = type_by_signs([minor for minor in working.minors if minor.rows[-1] < len(minor.rows)])
    if leading != "undecided":
        found["leading"] = "both" if leading == "affine" else leading
    for point in working.points[:1]:
        if point.type != "indefinite":
            found["one-point"] = "convex" if point.type.startswith("positive") else "concave"
    return found


def parts(problem: Convexity, working: Working) -> list[Part]:
    names = [x.name for x in problem.given.variables]
    found = [Part("hessian", 2)] if names[1:] else []
    found.append(Part("determinant", 2, Expression(formula_text(working.minors[-1].value), names)))
    if working.points:
        labels = [f"point {k + 1}" for k in range(len(working.points))]
        types = Vector([point.type for point in working.points], labels, options=get_args(Definiteness))
        found.append(Part("points", 2, types, aside=True))
    if not names[1:]:
        found.append(Part("intervals", 3, Set(view.inflections(working))))
    synonyms = {"affine": "both"} | {f"strictly {kind}": kind for kind in ("convex", "concave") if working.strict}
    verdict = Choice("both" if working.type == "affine" else working.type, VERDICTS, synonyms=synonyms)
    expected = Manual() if working.type == "undecided" else verdict
    found.append(Part("type", 4 if names[1:] else 2, expected, mistakes=lambda: _wrong_types(working)))
    if problem.has_strictness:
        strict = asking.yes_or_no(working.strict, ["strict", "strictly", f"strictly {working.type}"])
        found.append(Part("strict", 1, strict, aside=True))
    return found


def tasks(problem: Convexity, chain: Sequence[str]) -> list[Task]:
    several = len(problem.given.variables) > 1
    first = Task("differentiate", ("hessian", "determinant")) if several else Task("determinant", ("determinant",))
    optional = ("intervals",) * (not several) + ("strict",) * problem.has_strictness
    points = [Task("points", asks=("points",))] if problem.points else []
    return [first, *points, Task("decide", asks=("type",), optional=optional)]


_TYPED = (drawing.has_the_type_of_its_case, drawing.no_minor_vanishes)
EXERCISE = Exercise(
    id="nonlinear.convexity",
    title="Convex and concave functions",
    since=2,
    courses=("general",),
    problem=Convexity,
    options=drawing.ConvexityOptions,
    draw=drawing.draw,
    solve=solve,
    check=check,
    settles=lambda working: False,
    answer=answer,
    parts=parts,
    brief=tasks,
    cases=(
        Case("convex", _TYPED),
        Case("concave", _TYPED),
        Case("neither", (*_TYPED, drawing.the_point_alone_would_mislead)),
        Case("singular"),
    ),
    rules=(drawing.every_minor_shows_its_sign, drawing.numbers_are_small),
    views=(maths, line.derivative, view),
    link=Link(SUBJECT, drawing.adopt),
    symbolic=True,
)
