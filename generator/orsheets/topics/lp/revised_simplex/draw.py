"""Models whose basis inverses stay small. A given basis lies some pivots along the way from the slacks."""

from pydantic import Field

from orsheets.core.exercise import Candidate, Case, Request, StepRanges
from orsheets.core.numbers import dot
from orsheets.maths.linear_model import LinearModel
from orsheets.topics.lp.revised_simplex.model import Revised, Update, Working, costs
from orsheets.topics.lp.shared.draw import production, rules
from orsheets.topics.lp.shared.draw.tableau import LARGEST_DENOMINATOR, at_most
from orsheets.topics.lp.shared.model.problem import ModelProblem
from orsheets.topics.lp.shared.solve.equations import equation_form, first_tableau

Judged = Candidate[Revised, Working]
SIZES: rules.Sizes = {"easy": (3, 2), "medium": (3, 3), "hard": (4, 3)}
PIVOTS: StepRanges = {"easy": (2, 2), "medium": (2, 2), "hard": (3, 3)}
# Finding the ray, or inverting a given basis, is about one iteration's work.
FEWER_PIVOTS: StepRanges = {"easy": (1, 1), "medium": (1, 2), "hard": (2, 3)}


class RevisedOptions(rules.PivotOptions):
    update: Update = Field("inverse", description="keep the basis inverse, or a product of eta matrices")


def draw(request: Request[RevisedOptions]) -> Revised | None:
    rng, level, size = request.rng, request.difficulty, rules.size(request, SIZES)
    if request.story:
        model = production.draw(rng, request.story, *size, level, pivots=PIVOTS[level])
    else:
        pivots = {"unique": PIVOTS[level], "unbounded": FEWER_PIVOTS[level], "given-basis": (2, 4)}[request.case]
        proposal = at_most(rng, size, request.case, LARGEST_DENOMINATOR[level], pivots)
        model = proposal.model() if proposal else None
    return _posed(rules.with_goal(model, request), request) if model else None


def adopt(problem: ModelProblem, request: Request[RevisedOptions]) -> Revised | None:
    model = problem.model
    starts = not equation_form(model, "row-last").artificials and set(model.kinds) == {"continuous"}
    return _posed(model, request) if starts else None


def _posed(model: LinearModel, request: Request[RevisedOptions]) -> Revised | None:
    options, basis = request.options, None
    if request.case == "given-basis":
        tableau = first_tableau(equation_form(model, "row-last"))
        for name in request.rng.sample(model.variables, 2 if len(model.variables) > 2 else 1):
            if not (leavers := tableau.leavers(name)):
                return None
            tableau = tableau.pivot(name, leavers[0])
        basis = tuple(sorted(tableau.basis, key=tableau.columns.index))
    return Revised(model=model, rule=options.rule_key, update=options.update, basis=basis)


def one_optimum(candidate: Judged) -> bool:
    best = candidate.working.optimum
    return best is not None and best.unique


def no_optimum_for_want_of_a_bound(candidate: Judged) -> bool:
    return candidate.working.status == "unbounded"


def some_pivoting(candidate: Judged) -> bool:
    return 1 <= len(candidate.working.pivots) <= 4


def no_tie_and_no_degenerate_basis(candidate: Judged) -> bool:
    working = candidate.working
    return not working.meets_a_tie and not any(each.step.tableau.degenerate for each in working.iterations)


def small_denominators(candidate: Judged) -> bool:
    return rules.are_small((each.step.tableau for each in candidate.working.iterations), candidate.request)


def the_rule_matters(candidate: Judged) -> bool:
    return not candidate.problem.rule or any(rules.rule_matters(each.step) for each in candidate.working.iterations)


def the_side_of_y_matters(candidate: Judged) -> bool:
    """At the second basis, B y = cB has another solution than y B = cB."""
    second = candidate.working.iterations[1]
    wanted = costs(candidate.working.form, second.basis)
    return any(dot(row, second.y) != cost for row, cost in zip(second.matrix, wanted, strict=True))


def whole_products(candidate: Judged) -> bool:
    return not candidate.request.story or all(value.denominator == 1 for value in candidate.working.x)


CASES = (
    Case("unique", [one_optimum]),
    Case("unbounded", [no_optimum_for_want_of_a_bound], step_ranges=FEWER_PIVOTS),
    Case("given-basis", [one_optimum], step_ranges=FEWER_PIVOTS),
)
RULES = (
    rules.no_variable_repeats_another,
    some_pivoting,
    no_tie_and_no_degenerate_basis,
    small_denominators,
    the_rule_matters,
    the_side_of_y_matters,
    whole_products,
)
