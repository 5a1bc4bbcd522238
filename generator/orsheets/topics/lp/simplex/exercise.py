"""lp.simplex: the simplex method, from a basis that needs no artificial."""

from orsheets.core.exercise import Exercise
from orsheets.core.parts import Part, Task
from orsheets.topics.lp.shared.chains import Result, Role, Trait, link
from orsheets.topics.lp.shared.check.simplex import check_run
from orsheets.topics.lp.shared.draw import rules
from orsheets.topics.lp.shared.draw.rules import PivotOptions
from orsheets.topics.lp.shared.model.methods import Simplex
from orsheets.topics.lp.shared.model.optimum import Run
from orsheets.topics.lp.shared.parts import equations_part, first_pivot_part, result_parts, solving
from orsheets.topics.lp.shared.solve.simplex import simplex
from orsheets.topics.lp.shared.tutor.lesson import TUTOR
from orsheets.topics.lp.shared.view import model as model_views
from orsheets.topics.lp.shared.view.tableau import tableaux
from orsheets.topics.lp.simplex import view as path
from orsheets.topics.lp.simplex.draw import CASES, PIVOTS, RULES, adopt, draw


def check(problem: Simplex, run: Run) -> None:
    check_run(problem.model, run, problem.entering, rule=problem.pivot_rule, basis=problem.basis)


def parts(problem: Simplex, run: Run) -> list[Part]:
    results = result_parts(problem.model, run, 4, ("unbounded",))
    drawn = [Part("path", 2, aside=True)] * (len(problem.model.variables) == 2)
    return [equations_part(), first_pivot_part(run), *results, *drawn]


ROLE = Role(
    asks=[Result.OPTIMUM, Result.TABLEAUX],
    shows=[Result.EQUATIONS],
    draws={
        "unbounded": [Trait.UNBOUNDED],
        "multiple": [Trait.TIED],
        "degenerate": [Trait.DEGENERATE],
        "cycling": [Trait.DEGENERATE, Trait.CONTRIVED],
        "klee-minty": [Trait.CONTRIVED],
    },
    refuses=[Trait.INFEASIBLE, Trait.NO_SLACK_START],
)

EXERCISE = Exercise(
    id="lp.simplex",
    title="The simplex method",
    courses=("ucl", "sydney", "magdeburg"),
    problem=Simplex,
    options=PivotOptions,
    draw=draw,
    solve=lambda problem: simplex(problem.model, problem.notation, problem.entering, problem.pivot_rule, problem.basis),
    check=check,
    answer=lambda problem, run: run.answer(problem.model),
    parts=parts,
    brief=lambda problem, others: [*solving(problem, others), Task("path", asks=("path",))],
    cases=CASES,
    rules=RULES,
    steps=rules.pivot_count,
    step_ranges=PIVOTS,
    given=lambda problem, run: run.shown_form,
    views=(tableaux, model_views, path),
    stories=("production",),
    link=link("lp.simplex", adopt, ROLE, lead=2),
    by_notation=True,
    tutor=TUTOR,
).redrawn(2, rules=(*RULES, rules.no_variable_repeats_another))
