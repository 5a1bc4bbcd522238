"""A network in which some first labels are not the best."""

from fractions import Fraction

from orsheets.core.exercise import Candidate, Case, Link, Request
from orsheets.core.stream import Stream
from orsheets.topics.network.dijkstra.model import Dijkstra, Working
from orsheets.topics.network.dijkstra.solve import solve
from orsheets.topics.network.shared.draw import (
    LETTERS,
    ROUTES,
    RouteOptions,
    adopted,
    edges,
    is_directed,
    numbered,
    one_way_nodes,
    oriented,
)
from orsheets.topics.network.shared.model import Network

NODES = {"easy": 6, "medium": 8, "hard": 10}
Drawn = Candidate[Dijkstra, Working]


def draw(request: Request[RouteOptions]) -> Dijkstra | None:
    rng, names, directed = request.rng, LETTERS[: NODES[request.difficulty]], is_directed(request)
    pairs = oriented(rng, names, 3) if directed else edges(rng, names)
    if request.case == "unreachable":
        # The target keeps an arc in, so that it takes a second look to see that it is cut off.
        beyond = {names[-1], rng.choice([tail for tail, head in pairs if head == names[-1]])}
        pairs = sorted((head, tail) if head in beyond and tail not in beyond else (tail, head) for tail, head in pairs)
    problem = Dijkstra(arcs=numbered(request, pairs), directed=directed, source=names[0], target=names[-1])
    return _with_a_tie(problem, request.rng) if request.case == "tied" else problem


def _with_a_tie(problem: Dijkstra, rng: Stream) -> Dijkstra | None:
    """Shortens an arc whose offer to a node of the route failed, so that it equals that node's label."""
    working, least = solve(problem), min(problem.numbers)
    ties = [
        ({step.node, scan.head}, length)
        for step in working.steps
        for scan in step.scans
        if scan.head in (working.route or ()) and isinstance(scan.before, Fraction) and not scan.improves
        if (length := problem.lengths[step.node, scan.head] - scan.total + scan.before) >= least
    ]
    if not ties:
        return None
    ends, length = rng.choice(ties)
    arcs = tuple((tail, head, length if {tail, head} == ends else old) for tail, head, old in problem.arcs)
    return Dijkstra(arcs=arcs, directed=problem.directed, source=problem.source, target=problem.target)


def adopt(leader: Network, request: Request[RouteOptions]) -> Dijkstra | None:
    if min(leader.numbers) < 0 or leader.source is None:
        return None
    return Dijkstra(**adopted(leader, request))


def revisions(working: Working) -> int:
    return sum(scan.revises for step in working.steps for scan in step.scans)


def every_node_is_reached(candidate: Drawn) -> bool:
    return len(candidate.working.steps) == len(candidate.problem.nodes)


def no_node_is_a_dead_end(candidate: Drawn) -> bool:
    problem = candidate.problem
    return not problem.directed or one_way_nodes(problem.arcs) <= {problem.source, problem.target}


def one_shortest_route(candidate: Drawn) -> bool:
    return candidate.working.other is None


def two_shortest_routes(candidate: Drawn) -> bool:
    return candidate.working.other is not None


def the_target_and_one_more_node_are_out_of_reach(candidate: Drawn) -> bool:
    return candidate.working.route is None and len(candidate.working.steps) == len(candidate.problem.nodes) - 2


def the_route_has_two_stops(candidate: Drawn) -> bool:
    return len(candidate.working.route or ()) >= 4


def a_label_on_the_route_is_revised(candidate: Drawn) -> bool:
    working = candidate.working
    return any(scan.revises and scan.head in (working.route or ()) for step in working.steps for scan in step.scans)


_REACHED = (every_node_is_reached, no_node_is_a_dead_end, the_route_has_two_stops, a_label_on_the_route_is_revised)
CASES = (
    Case("unique", [one_shortest_route, *_REACHED]),
    Case("tied", [two_shortest_routes, *_REACHED]),
    Case(
        "unreachable",
        [the_target_and_one_more_node_are_out_of_reach],
        step_ranges={"easy": (1, 2), "medium": (1, 2), "hard": (2, 4)},
    ),
)
LINK = Link[Dijkstra](
    ROUTES,
    adopt,
    lead=1,
    refuses_case=lambda case, chain: "it needs lengths of 0 or more" if case in ("negative", "cycle") else None,
)
