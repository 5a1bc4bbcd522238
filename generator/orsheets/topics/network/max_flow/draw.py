"""A network whose bottleneck lies inside it, perhaps with a flow to start from."""

from typing import Any

from orsheets.core.exercise import Candidate, Case, Request
from orsheets.core.stream import Stream
from orsheets.topics.network.max_flow.model import Flows, MaxFlow, Working
from orsheets.topics.network.max_flow.solve import augmented, residuals, solve
from orsheets.topics.network.shared.draw import LETTERS, numbered, one_way_nodes, oriented

NODES = {"easy": 6, "medium": 7, "hard": 8}
Drawn = Candidate[MaxFlow, Working]


def draw(request: Request[Any]) -> MaxFlow | None:
    rng, names = request.rng, f"S{LETTERS[: NODES[request.difficulty] - 2]}T"
    arcs = numbered(request, oriented(rng, names, 2))
    # Wide arcs at the two ends move the bottleneck inside.
    wide = tuple((tail, head, size + 3 * (tail == "S" or head == "T")) for tail, head, size in arcs)
    problem = MaxFlow(arcs=wide, source="S", target="T")
    if request.case == "plain":
        return problem
    flows = _careless(problem, rng)
    return problem.model_copy(update={"flows": flows}) if any(flows) else None


def _careless(problem: MaxFlow, rng: Stream) -> Flows:
    """What comes of filling a route or two that were picked at random."""
    flows = problem.start
    for _ in range(2):
        left, route = residuals(problem, flows, backward=False), [problem.source]
        while onward := [head for tail, head in left if tail == route[-1] and head not in route]:
            route.append(rng.choice(onward))
        if route[-1] == problem.target:
            flows = augmented(problem, flows, tuple(route), left).flows
    return flows


def no_flow_is_cancelled(candidate: Drawn) -> bool:
    return not any(step.cancelled for step in candidate.working.steps)


def flow_must_be_cancelled(candidate: Drawn) -> bool:
    if no_flow_is_cancelled(candidate):
        return False
    return solve(candidate.problem, backward=False).objective < candidate.working.objective


def no_node_is_idle(candidate: Drawn) -> bool:
    return one_way_nodes(candidate.problem.arcs) == {"S", "T"}


def the_cut_is_an_inner_one(candidate: Drawn) -> bool:
    return 1 < len(candidate.working.cut) < len(candidate.problem.nodes) - 1


def an_arc_points_back_into_the_cut(candidate: Drawn) -> bool:
    return bool(candidate.problem.across(candidate.working.cut)[1])


CASES = (
    Case("plain", [no_flow_is_cancelled], step_ranges={"easy": (3, 3), "medium": (3, 4), "hard": (4, 5)}),
    Case("started", [no_flow_is_cancelled]),
    Case("backward", [flow_must_be_cancelled]),
)
RULES = (no_node_is_idle, the_cut_is_an_inner_one, an_arc_points_back_into_the_cut)
