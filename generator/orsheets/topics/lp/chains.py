"""The orders in which exercises on one linear model make sense."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from orsheets.core.exercise import Link, P, Request

SUBJECT = "linear model"
TABLEAU_METHODS = ("lp.simplex", "lp.two-phase", "lp.big-m", "lp.dual-simplex")
# For each exercise: those that must not follow it, and why.
_NOT_BEFORE: dict[str, tuple[Sequence[str], str]] = {
    "lp.graphical-sensitivity": (["lp.graphical"], "finds the optimum on the graph"),
    "lp.dual": ([*TABLEAU_METHODS, "lp.graphical", "lp.basic-solutions"], "shows the final tableau"),
    "lp.sensitivity": ([*TABLEAU_METHODS, "lp.graphical", "lp.basic-solutions"], "shows the final tableau"),
    "lp.basic-solutions": (["lp.standard-form"], "writes the model as equations"),
    **dict.fromkeys(TABLEAU_METHODS, (["lp.standard-form"], "writes the model as equations")),
}
_NOT_TOGETHER = {
    ("lp.sensitivity", "lp.graphical-sensitivity"): "ask for the same prices and ranges",
    ("lp.simplex", "lp.two-phase"): "suit different models, without and with artificial variables",
    ("lp.simplex", "lp.dual-simplex"): "start from a feasible basis and from an infeasible one",
    ("lp.simplex", "lp.big-m"): "suit different models, without and with artificial variables",
}


def link(name: str, adopt: Callable[[Any, Request[Any]], P | None], lead: int = 0) -> Link[P]:
    return Link(SUBJECT, adopt, lead, partial(refusal, name))


def refusal(name: str, earlier: Sequence[str], later: Sequence[str]) -> str | None:
    """Why an exercise makes no sense between these others, or None."""
    if name == "lp.formulate" and earlier:
        return f"lp.formulate must come first, since {earlier[0]} would show the model that it asks for"
    others, reason = _NOT_BEFORE.get(name, ((), ""))
    for other in later:
        if other in others:
            return f"{name} {reason}, so it must come after {other}"
    for pair, why in _NOT_TOGETHER.items():
        if name in pair and set(pair) <= {name, *earlier, *later}:
            return f"{pair[0]} and {pair[1]} {why}"
    return None


def needs_other_rows(chain: Sequence[str]) -> bool:
    """Whether a model that can start from its slacks would leave some method of the chain nothing to do."""
    return any(name in chain for name in TABLEAU_METHODS if name != "lp.simplex")
