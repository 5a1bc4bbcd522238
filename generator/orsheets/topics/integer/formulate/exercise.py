"""integer.formulate: from words to a model with integer variables."""

from collections.abc import Sequence
from typing import Any

from orsheets.core.exercise import Candidate, Case, Exercise, Link, Request
from orsheets.core.parts import Expression, Part, Task
from orsheets.core.story import bank
from orsheets.maths.reading.plain import plain_form, plain_sum
from orsheets.maths.tree_search.solve import NodeLimit
from orsheets.topics.integer.formulate import indexed
from orsheets.topics.integer.formulate.model import Formulation
from orsheets.topics.integer.shared.check import programme as checks
from orsheets.topics.integer.shared.draw.rules import promising
from orsheets.topics.integer.shared.draw.story import PATTERNS, searched, story_model
from orsheets.topics.integer.shared.model.patterns import FixedCharge
from orsheets.topics.integer.shared.model.programme import SUBJECT, IntegerModel, Programme, Working
from orsheets.topics.integer.shared.parts import HAND_WORK
from orsheets.topics.integer.shared.search import answer as search_answer
from orsheets.topics.integer.shared.solve import programme as solver
from orsheets.topics.integer.shared.view import patterns, programme, units
from orsheets.topics.lp.shared.view import indexed as indexed_views
from orsheets.topics.lp.shared.view import model as model_views

TRIES = 10


def draw(request: Request[Any]) -> Formulation | None:
    """Few models have a tree worth drawing. The draw loop would give a chain up before it met one, so look here."""
    for _ in range(TRIES):
        model = story_model(request)
        if model and (not searched(request) or promising(Programme(model=model, given=True), request, HAND_WORK)):
            return Formulation(model=model)
    return None


def draw_with_indices(request: Request[Any]) -> Formulation | None:
    """Without a story, the sizes of the numbers still come from one."""
    if request.case not in indexed.DRAWS:
        return draw(request)
    if searched(request):
        return None
    story = request.story or next(story for story in bank("indexed-models") if story.suits({"case": request.case}))
    return Formulation(model=indexed.DRAWS[request.case](request.rng, story, request.difficulty).model)


def refuses_case(case: str, chain: Sequence[str]) -> str | None:
    too_large = chain[1:] and case in indexed.DRAWS
    return f"the case '{case}' of integer.formulate is too large to be solved by hand" if too_large else None


def adopt(problem: IntegerModel, request: Request[Any]) -> Formulation | None:
    return Formulation(model=problem.model) if problem.pattern else None


def refuses(earlier: Sequence[str], later: Sequence[str]) -> str | None:
    return "the model must be formulated before it is solved, so put integer.formulate first" if earlier else None


def solve(problem: Formulation) -> Working | None:
    """The optimum is only an aside here, so a model too hard to search is still formulated."""
    try:
        return solver.solve(Programme(model=problem.model), shown=False)
    except NodeLimit:
        return None


def check(problem: Formulation, working: Working | None) -> None:
    if working:
        checks.check(Programme(model=problem.model), working)


def one_best_plan(candidate: Candidate[Formulation, Working | None]) -> bool:
    return bool(candidate.working and candidate.working.unique)


def several_variables_are_used(candidate: Candidate[Formulation, Working | None]) -> bool:
    """The switch of an either-or model does not count. In a chain, the search decides what is worth doing."""
    if searched(candidate.request):
        return True
    best, names = candidate.working and candidate.working.best, candidate.problem.model.variables
    return bool(best and sum(bool(value) for name, value in zip(names, best.x, strict=True) if name != "y") > 1)


def some_switch_is_off(candidate: Candidate[Formulation, Working | None]) -> bool:
    """And at least two are on."""
    best, kinds = candidate.working and candidate.working.best, candidate.problem.model.kinds
    switches = [value for value, kind in zip(best.x, kinds, strict=True) if kind == "binary"] if best else []
    return 1 < sum(switches) < len(switches)


def no_supplier_is_forced(candidate: Candidate[Formulation, Working | None]) -> bool:
    """The others could meet the demand without it. In a chain, the search decides what is worth doing."""
    data = candidate.problem.pattern
    if searched(candidate.request) or not isinstance(data, FixedCharge):
        return True
    return sum(data.capacities) - max(data.capacities) >= data.demand


def answer(problem: Formulation, working: Working | None) -> dict[str, Any]:
    found = search_answer(Programme(model=problem.model), working) if working else {"status": "undecided"}
    outcome = {key: value for key, value in found.items() if key not in ("relaxation", "nodes")}
    return outcome | {"model": plain_form(problem.model)}


def parts(problem: Formulation, working: Working | None) -> list[Part]:
    model = problem.model
    terms = [term for term in zip((*model.c, model.constant), (*model.variables, ""), strict=True) if term[0]]

    def without_charges() -> dict[str, str]:
        charged = isinstance(problem.pattern, FixedCharge) or problem.indexed
        return {"uncharged": plain_sum([term for term in terms if term[1].startswith("x")])} if charged else {}

    objective = Part(
        "objective", 2, Expression(plain_sum(terms), model.variables, goal=model.goal), mistakes=without_charges
    )
    return [Part("variables", 2), objective, Part("constraints", 6)]


EXERCISE = Exercise(
    id="integer.formulate",
    title="Formulating an integer model",
    courses=("magdeburg",),
    problem=Formulation,
    draw=draw,
    solve=solve,
    check=check,
    answer=answer,
    parts=parts,
    brief=(Task("formulate", asks=("variables", "objective", "constraints")),),
    cases=tuple(map(Case, PATTERNS)),
    rules=(one_best_plan, several_variables_are_used),
    views=(model_views, indexed_views, patterns, programme, units),
    stories=("integer-models",),
    told=True,
    link=Link(SUBJECT, adopt, refuses=refuses, refuses_case=refuses_case),
)
EXERCISE = EXERCISE.redrawn(
    2,
    draw=draw_with_indices,
    rules=(*EXERCISE.rules, no_supplier_is_forced),
    cases=(*EXERCISE.cases, *(Case(name, [some_switch_is_off]) for name in indexed.DRAWS)),
    stories=(*EXERCISE.stories, "indexed-models"),
)
