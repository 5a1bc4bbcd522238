"""lp.big-m: one run of the simplex method, with a penalty of M on each artificial."""

from orsheets.core.exercise import Exercise
from orsheets.core.parts import Expression, Part
from orsheets.maths.big_m import Price
from orsheets.topics.lp.big_m.draw import BigMOptions, adopt, draw
from orsheets.topics.lp.big_m.model import BigM
from orsheets.topics.lp.big_m.solve import big_m
from orsheets.topics.lp.shared.chains import Result, Role, Trait, link
from orsheets.topics.lp.shared.check.simplex import check_run
from orsheets.topics.lp.shared.draw import artificial as artificial_draws
from orsheets.topics.lp.shared.draw import rules
from orsheets.topics.lp.shared.model.optimum import Run
from orsheets.topics.lp.shared.parts import equations_part, first_pivot_part, result_parts, solving
from orsheets.topics.lp.shared.tutor.lesson import TUTOR
from orsheets.topics.lp.shared.view import model as model_views
from orsheets.topics.lp.shared.view.tableau import tableaux


def check(problem: BigM, run: Run) -> None:
    check_run(problem.model, run, problem.entering, problem.variant == "textbook", problem.pivot_rule)


def parts(problem: BigM, run: Run) -> list[Part]:
    start = run.steps[0].tableau.price()

    def wrong_values() -> dict[str, str]:
        wrong = {"sign": Price(-start.m, start.plain).value, "not-priced": start.plain}
        return {name: str(value) for name, value in wrong.items() if start.m}

    first = Part("start", 2, Expression(str(start.value), ("M",)), mistakes=wrong_values)
    return [
        equations_part(),
        first if problem.variant == "textbook" else first_pivot_part(run),
        *result_parts(problem.model, run, 5, ("unbounded", "infeasible")),
    ]


ROLE = Role(
    asks=[Result.OPTIMUM, Result.TABLEAUX],
    shows=[Result.EQUATIONS],
    draws={
        "infeasible": [Trait.INFEASIBLE],
        "unbounded": [Trait.UNBOUNDED],
        "zero-artificial": [Trait.DEGENERATE],
        "redundant": [Trait.DEPENDENT],
    },
    refuses=[Trait.TIED, Trait.SLACK_START],
)

EXERCISE = Exercise(
    id="lp.big-m",
    title="The big-M method",
    courses=("ucl", "sydney"),
    problem=BigM,
    options=BigMOptions,
    draw=draw,
    solve=big_m,
    check=check,
    answer=lambda problem, run: run.answer(problem.model),
    parts=parts,
    brief=solving,
    cases=artificial_draws.CASES,
    rules=artificial_draws.RULES,
    steps=rules.pivot_count,
    step_ranges=artificial_draws.PIVOTS,
    given=lambda problem, run: run.form,
    views=(tableaux, model_views),
    link=link("lp.big-m", adopt, ROLE, lead=2),
    by_notation=True,
    tutor=TUTOR,
).redrawn(2, rules=(*artificial_draws.RULES, rules.no_variable_repeats_another))
