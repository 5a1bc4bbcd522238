"""Models for the exercises that can work on any, drawn to suit the rest of their chain."""

from collections.abc import Sequence
from typing import Any

from orsheets.core.exercise import Request
from orsheets.core.stream import Stream
from orsheets.maths.linear_model import LinearModel, Relation
from orsheets.topics.lp.shared.chains import needs_a_maximum, needs_other_rows, needs_two_variables
from orsheets.topics.lp.shared.draw import production
from orsheets.topics.lp.shared.draw.tableau import LARGEST_DENOMINATOR, POSITIVE, at_most, at_vertex


def any_model(
    request: Request[Any], size: tuple[int, int], pivots: tuple[int, int], case: str = "unique"
) -> LinearModel | None:
    """`size` is (variables, constraints). The rows are <=, unless a method of the chain needs others."""
    rng, level = request.rng, request.difficulty
    variables, rows = 2 if needs_two_variables(request.chain) else size[0], size[1]
    if needs_other_rows(request.chain):
        relations = list[Relation]([">=", ">=", "<="])[:rows]
        return None if request.story or needs_a_maximum(request) else cheapest(rng, min(variables, 3), relations)
    if request.story:
        return production.draw(rng, request.story, variables, rows, level)
    proposal = at_most(rng, (variables, rows), case, LARGEST_DENOMINATOR[level], pivots)
    return proposal.model() if proposal else None


def cheapest(rng: Stream, variables: int, relations: Sequence[Relation]) -> LinearModel | None:
    """Positive costs of much the same size to minimise, and positive rows."""
    for _ in range(30):
        proposal = at_vertex(rng, variables, relations, POSITIVE[1:])
        if 3 * max(proposal.c) <= min(proposal.c) < 0 and proposal.is_tidy() and not proposal.has_a_spare_row():
            return proposal.model("min")
    return None
