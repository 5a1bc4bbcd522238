"""Chains of exercises on one linear model.

Each link has a `Role`, which says what it needs and gives. The orders that make sense, and the cases that links can
share, follow from their roles.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum
from functools import partial
from typing import Any

from orsheets.core.data import Options
from orsheets.core.exercise import Link, P, Request
from orsheets.maths.linear_model import LinearModel
from orsheets.topics.lp.shared.model.problem import ModelProblem

SUBJECT = "linear model"
BINDING = ("goal", "variables", "constraints")


class Result(Enum):
    """What a link may ask for, or give away."""

    MODEL = "the model"
    EQUATIONS = "the equation form"
    GRAPH = "the graph"
    OPTIMUM = "the optimum"
    TABLEAUX = "a tableau"
    PRICES = "the shadow prices"
    RANGES = "the prices and ranges"


class Trait(Enum):
    """What may be true of the models that a case draws. The value follows the words "its model"."""

    LARGE = "is too large to be solved by hand, unlike a product-mix or a diet"
    INFEASIBLE = "has no feasible point"
    UNBOUNDED = "has no optimum"
    TIED = "has several optima"
    DEGENERATE = "is degenerate"
    DEPENDENT = "has dependent equations"
    REDUNDANT = "has a line that misses its region"
    NO_SLACK_START = "cannot start from its slacks, but needs a method such as lp.two-phase"
    SLACK_START = "can start from its slacks, as in lp.simplex"
    MIXED = "has rows and signs of every kind"
    CONTRIVED = "is built to make the simplex method take a long way"


# Prices are definite only at an optimum with just one basis.
NO_DEFINITE_PRICES = (Trait.INFEASIBLE, Trait.UNBOUNDED, Trait.DEGENERATE, Trait.DEPENDENT)


@dataclass(frozen=True)
class Role:
    """A link's place in a chain. Every link shows the model, and none can work on a large one.

    asks: what the student must find.
    shows: what it gives away, so that it must follow any link that asks for that.
    alone: what no other link may ask for, before it or after it.
    draws: the traits of the models of its own cases.
    refuses: the traits of a model that it cannot work on.
    flat: it needs a model in two variables.
    spoilt: a printed final tableau would answer it.
    """

    asks: Sequence[Result] = ()
    shows: Sequence[Result] = ()
    alone: Sequence[Result] = ()
    draws: Mapping[str, Sequence[Trait]] = field(default_factory=dict)
    refuses: Sequence[Trait] = ()
    flat: bool = False
    spoilt: bool = False


# The links of a chain know each other by id. All of them are loaded, and so are here, before it is formed.
_ROLES: dict[str, Role] = {}


def link(name: str, adopt: Callable[[Any, Request[Any]], P | None], role: Role, lead: int = 0) -> Link[P]:
    def adopt_as_asked(problem: ModelProblem, request: Request[Any]) -> P | None:
        return adopt(problem, request) if _is_as_asked(problem.model, request.options) else None

    _ROLES[name] = role
    rewrites = Result.EQUATIONS in role.asks
    return Link(SUBJECT, adopt_as_asked, lead, partial(refusal, name), partial(case_refusal, name), rewrites, BINDING)


def _role(name: str) -> Role:
    return _ROLES.get(name, Role())


def _is_as_asked(model: LinearModel, options: Options) -> bool:
    """An option that the user set for one link binds the model that another draws."""
    facts = dict(zip(BINDING, (model.goal, len(model.variables), len(model.rows)), strict=True))
    return all(getattr(options, key) in (None, facts[key]) for key in facts if key in options.model_fields_set)


def refusal(name: str, earlier: Sequence[str], later: Sequence[str]) -> str | None:
    """Why an exercise makes no sense between these others, or None."""
    role = _role(name)
    if Result.MODEL in role.asks and earlier:
        return f"{name} must come first, since {earlier[0]} would show the model that it asks for"
    for other in (*earlier, *later):
        for result in _role(other).asks:
            if result in role.alone:
                return f"{name} deals with {result.value} itself, so {other} cannot ask for that too"
            if result in role.shows and other in later:
                return f"{name} shows {result.value}, so it must come after {other}"
        if Trait.NO_SLACK_START in role.refuses and Trait.SLACK_START in _role(other).refuses:
            return f"{name} and {other} suit different models: one starts from the slacks, and the other cannot"
    return None


def case_refusal(name: str, case: str, chain: Sequence[str]) -> str | None:
    """Why an exercise cannot work on what another link draws in this case, or None."""
    for other in chain:
        for trait in _role(other).draws.get(case, ()):
            if other != name and trait in (Trait.LARGE, *_role(name).refuses):
                return f"the case '{case}' of {other} does not suit {name}, since its model {trait.value}"
    return None


def asking(result: Result) -> tuple[str, ...]:
    """The exercises that ask for a result, among those that could be in a chain by now."""
    return tuple(name for name, role in _ROLES.items() if result in role.asks)


def solved_otherwise(chain: Sequence[str]) -> bool:
    """Whether these links find the optimum, but without a tableau."""
    asked = {result for name in chain for result in _role(name).asks}
    return Result.OPTIMUM in asked and Result.TABLEAUX not in asked


def withholds_tableau(chain: Sequence[str]) -> bool:
    """Whether a printed final tableau would answer one of these links."""
    return solved_otherwise(chain) or any(_role(name).spoilt for name in chain)


def dual_tableau_serves(model: LinearModel) -> bool:
    """Whether lp.sensitivity can use lp.dual's final tableau, which lacks the artificial column of any equation."""
    return all(row.relation != "=" for row in model.rows)


def needs_other_rows(chain: Sequence[str]) -> bool:
    """Whether a model that can start from its slacks would leave some method of the chain nothing to do."""
    return any(Trait.SLACK_START in _role(name).refuses for name in chain)


def needs_a_minimum(request: Request[Any]) -> bool:
    """Whether the chain opens by rewriting the model, which a maximisation would leave nothing to do.

    A story, or a goal that the user set, decides instead.
    """
    free = not request.story and getattr(request.opening, "goal", None) == "min"
    return request.edition > 1 and free and Result.EQUATIONS in _role(request.chain[0]).asks


def needs_a_maximum(request: Request[Any]) -> bool:
    """Whether the user set that goal, so that to propose a minimisation is a waste of time. Edition 1 still does."""
    asked = (options for options in (request.options, request.opening) if "goal" in options.model_fields_set)
    return request.edition > 1 and any(getattr(options, "goal", None) == "max" for options in asked)


def needs_two_variables(chain: Sequence[str]) -> bool:
    return any(_role(name).flat for name in chain)
