"""lp.formulate: from a story to a linear model."""

from dataclasses import replace
from functools import partial
from typing import Any

from orsheets.core.data import Options
from orsheets.core.exercise import Candidate, Case, Exercise, Request
from orsheets.core.parts import Expression, Part, Task
from orsheets.core.story import Story, bank
from orsheets.maths.reading.plain import plain_form, plain_sum
from orsheets.topics.lp.formulate import draw as structures
from orsheets.topics.lp.formulate import indexed
from orsheets.topics.lp.formulate import view as views
from orsheets.topics.lp.formulate.model import Formulation
from orsheets.topics.lp.shared.chains import (
    Result,
    Role,
    Trait,
    case_refusal,
    link,
    needs_two_variables,
)
from orsheets.topics.lp.shared.check.optimum import check_optimum
from orsheets.topics.lp.shared.draw import production
from orsheets.topics.lp.shared.model.optimum import Optimum
from orsheets.topics.lp.shared.model.problem import ModelProblem
from orsheets.topics.lp.shared.solve.plane import first_optimum
from orsheets.topics.lp.shared.solve.simplex import optimum
from orsheets.topics.lp.shared.view import indexed as indexed_views
from orsheets.topics.lp.shared.view.model import objective_display, objective_name, programme, row_display
from orsheets.topics.lp.shared.view.written import written

PRODUCTS_AND_RESOURCES = {"easy": (2, 2), "medium": (3, 3), "hard": (4, 4)}
Drawn = Candidate[Formulation, Optimum]


def draw(request: Request[Options], early_bond: bool = False) -> Formulation | None:
    """With `early_bond`, an easy investment's one bond is sold in year 1, so that the first deposit is not forced."""
    rng, level = request.rng, request.difficulty
    flat = needs_two_variables(request.chain)
    if any(case_refusal(name, request.case, request.chain) for name in request.chain):
        return None
    story = request.story or _magnitudes(request)
    if request.case == "product-mix":
        products, resources = PRODUCTS_AND_RESOURCES[level]
        model = production.draw(rng, story, 2 if flat else products, resources, level)
    elif request.case == "diet" and flat:
        # Four lines too seldom have ranges that end at tidy points.
        crowded = level == "hard" and "lp.graphical-sensitivity" in request.chain
        model = structures.diet(rng, story, "medium" if crowded else level, foods=2)
    elif early_bond and (request.case, level) == ("investment", "easy"):
        model = structures.investment(rng, story, level, bonds=[(0, 2)])
    elif request.case in indexed.DRAWS:
        model = indexed.DRAWS[request.case](rng, story, level).model
    else:
        model = structures.STRUCTURES[request.case](rng, story, level)
    return Formulation(model=model) if model else None


def _magnitudes(request: Request[Options]) -> Story:
    """Without a story, the data are set out in a table. Their sizes still come from one."""
    banks = {"product-mix": "production"} | dict.fromkeys(indexed.DRAWS, "indexed-models")
    stories = bank(banks.get(request.case, "formulations"))
    told = [story for story in stories if story.in_edition(request.edition)]
    return request.rng.choice([story for story in told if story.suits({"case": request.case})])


def adopt(problem: ModelProblem, request: Request[Options]) -> Formulation | None:
    return Formulation(model=problem.model) if set(problem.model.kinds) == {"continuous"} else None


def an_optimum_exists(drawn: Drawn) -> bool:
    return drawn.working.status == "optimal"


def whole_numbers_are_optimal(drawn: Drawn) -> bool:
    return all(value.denominator == 1 for value in drawn.working.x or ())


def some_stock_is_held(drawn: Drawn) -> bool:
    return any(
        value
        for name, value in zip(drawn.problem.model.variables, drawn.working.x or (), strict=True)
        if name[0] == "y"
    )


def every_hub_is_used(drawn: Drawn) -> bool:
    """The first index of y is a hub's."""
    plan = zip(drawn.problem.model.variables, drawn.working.x or (), strict=True)
    leaving = [(name[1], value) for name, value in plan if name[0] == "y"]
    return {hub for hub, value in leaving if value} == {hub for hub, _ in leaving}


def some_bond_is_bought(drawn: Drawn) -> bool:
    limit = drawn.problem.model.rows[-1]
    return limit.slack(drawn.working.x or ()) < limit.b


def the_greatest_share_is_not_implied(drawn: Drawn) -> bool:
    """Some blend meets a blending model's other rows and breaks this one, the fourth."""
    model = drawn.problem.model
    if drawn.request.case != "blending" or len(model.rows) < 4:
        return True
    excess = optimum(replace(model, goal="max", c=model.rows[3].a, rows=(*model.rows[:3], *model.rows[4:])))
    return excess.objective is None or excess.objective > 0


def the_store_could_overflow(drawn: Drawn) -> bool:
    """It is fullest if all the hours to spare before the last period go to the quickest product."""
    data = indexed.MultiPeriod.of(drawn.problem.model)
    needed = sum(rate * sum(demands[:-1]) for rate, demands in zip(data.hours, data.demands, strict=True))
    return all(sum(data.available[:-1]) - needed > room * min(data.hours) for room in data.store)


def answer(problem: Formulation, best: Optimum) -> dict[str, Any]:
    return best.answer(problem.model) | {"model": plain_form(problem.model)}


def parts(problem: Formulation, best: Optimum) -> list[Part]:
    model = problem.model
    terms = [term for term in zip((*model.c, model.constant), (*model.variables, ""), strict=True) if term[0]]

    def without_stock() -> dict[str, str]:
        made = [term for term in terms if not term[1].startswith("y")]
        stored = (
            any(row.relation == "=" for row in model.rows) and model.variables[0] in ("x1", "x11") and made != terms
        )
        return {"some-terms": plain_sum(made)} if stored else {}

    objective = Part(
        "objective", 2, Expression(plain_sum(terms), model.variables, goal=model.goal), mistakes=without_stock
    )
    return [Part("variables", 2), objective, Part("constraints", 5)]


ROLE = Role(
    asks=[Result.MODEL],
    draws={"product-mix": [Trait.SLACK_START], "diet": [Trait.NO_SLACK_START]}
    | dict.fromkeys(["blending", "staffing", "periods", "investment", *indexed.DRAWS], (Trait.LARGE,)),
)

EXERCISE = Exercise(
    id="lp.formulate",
    title="Formulating a linear programme",
    courses=("ucl", "sydney", "magdeburg"),
    problem=Formulation,
    draw=draw,
    solve=lambda problem: first_optimum(problem.model),
    check=lambda problem, best: check_optimum(problem.model, best),
    answer=answer,
    parts=parts,
    brief=(Task("formulate", ("variables", "objective", "constraints")),),
    cases=(
        Case("product-mix"),
        Case("diet", [an_optimum_exists]),
        Case("blending", [an_optimum_exists]),
        Case("staffing", [an_optimum_exists, whole_numbers_are_optimal]),
        Case("periods", [an_optimum_exists, whole_numbers_are_optimal, some_stock_is_held]),
        Case("investment", [an_optimum_exists, some_bond_is_bought]),
    ),
    views=(views, indexed_views, written, programme, objective_display, objective_name, row_display),
    stories=("production", "formulations"),
    told=True,
    link=link("lp.formulate", adopt, ROLE),
)
EXERCISE = EXERCISE.redrawn(
    2,
    draw=partial(draw, early_bond=True),
    rules=(the_greatest_share_is_not_implied,),
    cases=(
        *EXERCISE.cases,
        Case("transshipment", [an_optimum_exists, every_hub_is_used]),
        Case("multi-period", [an_optimum_exists, some_stock_is_held, the_store_could_overflow]),
    ),
    stories=(*EXERCISE.stories, "indexed-models"),
)
