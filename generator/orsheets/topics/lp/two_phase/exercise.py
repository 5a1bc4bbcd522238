"""lp.two-phase: find a feasible basis by driving the artificials out, then optimise."""

from typing import Any, Literal

from pydantic import Field

from orsheets.core.errors import InputError
from orsheets.core.exercise import Exercise, Request
from orsheets.core.parts import Part, Vector
from orsheets.maths.linear_model import LinearModel
from orsheets.topics.lp.shared.chains import Result, Role, Trait, link
from orsheets.topics.lp.shared.check.simplex import check_run
from orsheets.topics.lp.shared.draw import artificial as artificial_draws
from orsheets.topics.lp.shared.draw import rules
from orsheets.topics.lp.shared.model.methods import Primal
from orsheets.topics.lp.shared.model.optimum import Run
from orsheets.topics.lp.shared.model.problem import ModelProblem
from orsheets.topics.lp.shared.parts import equations_part, first_pivot_part, result_parts, solving
from orsheets.topics.lp.shared.solve.simplex import two_phase
from orsheets.topics.lp.shared.tutor.lesson import TUTOR
from orsheets.topics.lp.shared.view import model as model_views
from orsheets.topics.lp.shared.view.tableau import tableaux

PhaseOne = Literal["artificials", "x0"]


class TwoPhase(Primal):
    exercise = "lp.two-phase"
    phase_one: PhaseOne | None = None


class TwoPhaseOptions(rules.PivotOptions):
    phase_one: PhaseOne = Field("artificials", description="an artificial for each row that needs one, or x0 for all")


def draw(request: Request[TwoPhaseOptions]) -> TwoPhase | None:
    if request.options.phase_one == "x0" and request.case in ("zero-artificial", "redundant"):
        raise InputError(f"x0 never stays basic at zero, so it has no case '{request.case}'", key="options.phase_one")
    model = artificial_draws.draw_model(request, big_m=False, equations=request.options.phase_one != "x0")
    return _problem(model, request.options) if model else None


def adopt(problem: ModelProblem, request: Request[TwoPhaseOptions]) -> TwoPhase | None:
    return _problem(problem.model, request.options) if set(problem.model.kinds) == {"continuous"} else None


def _problem(model: LinearModel, options: TwoPhaseOptions) -> TwoPhase:
    return TwoPhase(model=model, rule=options.rule_key, phase_one="x0" if options.phase_one == "x0" else None)


def solve(problem: TwoPhase) -> Run:
    auxiliary = problem.phase_one == "x0"
    return two_phase(problem.model, problem.notation, problem.entering, rule=problem.pivot_rule, auxiliary=auxiliary)


def parts(problem: TwoPhase, run: Run) -> list[Part]:
    start = next((run.form.point(step.tableau.values) for step in run.steps if step.phase == 2), None)

    def wrong_starts() -> dict[str, Any]:
        return {} if start else {"artificial-left": run.form.point(run.final.values)}

    return [
        equations_part(),
        *[first_pivot_part(run)] * bool(run.form.auxiliary),
        Part("feasible", 4, Vector(start, problem.model.variables), mistakes=wrong_starts, or_none=True),
        *result_parts(problem.model, run, 3, ("unbounded", "infeasible")),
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
    id="lp.two-phase",
    title="The two-phase method",
    courses=("ucl", "sydney", "magdeburg"),
    problem=TwoPhase,
    options=TwoPhaseOptions,
    draw=draw,
    solve=solve,
    check=lambda problem, run: check_run(problem.model, run, problem.entering, rule=problem.pivot_rule),
    answer=lambda problem, run: run.answer(problem.model, phases=True),
    parts=parts,
    brief=solving,
    cases=artificial_draws.CASES,
    rules=artificial_draws.RULES,
    steps=rules.pivot_count,
    step_ranges=artificial_draws.PIVOTS,
    given=lambda problem, run: run.form,
    views=(tableaux, model_views),
    link=link("lp.two-phase", adopt, ROLE, lead=2),
    by_notation=True,
    tutor=TUTOR,
).redrawn(2, rules=(*artificial_draws.RULES, rules.no_variable_repeats_another))
