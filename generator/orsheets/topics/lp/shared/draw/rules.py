"""The options and quality rules that the tableau methods share."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, Literal

from pydantic import Field

from orsheets.core.data import Difficulty, Goal, Options
from orsheets.core.exercise import Candidate, Request
from orsheets.maths.linear_model import LinearModel
from orsheets.topics.lp.shared.chains import needs_a_minimum, needs_two_variables
from orsheets.topics.lp.shared.draw.tableau import LARGEST_DENOMINATOR
from orsheets.topics.lp.shared.model.optimum import Run
from orsheets.topics.lp.shared.model.tableau import PivotRule, Step, Tableau

Judged = Candidate[Any, Run]
Sizes = Mapping[Difficulty, tuple[int, int]]
SIZES: Sizes = {"easy": (2, 3), "medium": (3, 3), "hard": (4, 3)}


class SizeOptions(Options):
    variables: int | None = Field(None, ge=2, le=4, examples=[2, 4], description="how many variables, from 2 to 4")
    constraints: int | None = Field(None, ge=2, le=4, examples=[2, 4], description="how many constraints, from 2 to 4")


class ModelOptions(SizeOptions):
    goal: Goal = Field("max", description="whether the objective is maximised or minimised")


class RuleOption(Options):
    rule: Literal["largest", "bland"] = Field("largest", description="the largest coefficient enters, or Bland's rule")

    @property
    def rule_key(self) -> PivotRule | None:
        """As a problem holds it."""
        return None if self.rule == "largest" else self.rule


class PivotOptions(RuleOption, ModelOptions):
    pass


def size(request: Request[Any], sizes: Sizes = SIZES) -> tuple[int, int]:
    """(variables, constraints)."""
    variables, constraints = sizes[request.difficulty]
    if needs_two_variables(request.chain):
        variables = 2
    return request.options.variables or variables, request.options.constraints or constraints


def goal(request: Request[Any]) -> Goal:
    """An exercise without the option maximises, unless its chain needs otherwise."""
    return "min" if needs_a_minimum(request) else getattr(request.options, "goal", "max")


def with_goal(model: LinearModel, request: Request[Any]) -> LinearModel:
    """A maximum becomes the minimum of its negative, if a minimum is asked for."""
    if (model.goal, goal(request)) != ("max", "min"):
        return model
    return replace(model, goal="min", c=tuple(-cost for cost in model.c))


def largest_denominator(request: Request[Any]) -> int:
    """A model that must suit a whole chain gets the hard limit."""
    lengthy = len(request.chain) > 1 or request.case == "cycling"
    return LARGEST_DENOMINATOR["hard" if lengthy else request.difficulty]


def are_small(tableaux: Iterable[Tableau], request: Request[Any]) -> bool:
    largest = largest_denominator(request)
    rows = (row for tableau in tableaux for row in (*tableau.rows, tableau.objective, tableau.penalty or ()))
    return all(entry.denominator <= largest for row in rows for entry in row)


def small_denominators(candidate: Judged) -> bool:
    return are_small((step.tableau for step in candidate.working.steps), candidate.request)


def no_variable_repeats_another(candidate: Candidate[Any, Any]) -> bool:
    """No column, with its cost, is a positive multiple of another."""
    model = candidate.problem.model
    columns = list(zip(model.c, *(row.a for row in model.rows), strict=True))
    scaled = {tuple(entry / (max(map(abs, column)) or 1) for entry in column) for column in columns}
    return len(scaled) == len(columns)


def one_optimum(candidate: Judged) -> bool:
    return candidate.working.optimum.unique and not candidate.working.ties


def no_degenerate_tableau(candidate: Judged) -> bool:
    return not any(step.tableau.degenerate for step in candidate.working.steps)


def an_optimal_edge(candidate: Judged) -> bool:
    run = candidate.working
    edge = len(run.optimum.optima) == 2 and run.optimum.ray is None
    return edge and run.beyond is not None and are_small([run.beyond], candidate.request)


def no_optimum_for_want_of_a_bound(candidate: Judged) -> bool:
    return candidate.working.optimum.status == "unbounded"


def no_feasible_point(candidate: Judged) -> bool:
    return candidate.working.optimum.status == "infeasible"


def rule_matters(step: Step) -> bool:
    """Whether the usual rule would have chosen otherwise."""
    if step.action not in ("pivot", "dual-pivot"):
        return False
    tableau = step.tableau
    if step.action == "dual-pivot":
        return (step.leaving, step.entering) != (min(tableau.basis, key=tableau.values.__getitem__), step.tied[0])
    largest = min(tableau.candidates(), key=tableau.price, default=step.entering)
    return (step.entering, step.leaving) != (largest, step.tied[0])


def the_rule_matters(candidate: Judged) -> bool:
    return candidate.working.rule == "largest" or any(map(rule_matters, candidate.working.steps))


def some_pivoting(candidate: Judged) -> bool:
    return 1 <= len(candidate.working.pivots) <= 6


def pivot_count(run: Run) -> int:
    """The pivot that brings x0 in is not counted. In the plane, Bland's rule is allowed a longer way round."""
    return len(run.pivots) - bool(run.form.auxiliary) - (run.rule == "bland" and len(run.form.shifts) == 2)
