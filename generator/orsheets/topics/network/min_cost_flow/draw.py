"""A tree and its flows come first, and the supplies follow from them."""

from fractions import Fraction
from typing import Any

from orsheets.core.exercise import Candidate, Case, Request
from orsheets.core.numbers import INF
from orsheets.topics.network.min_cost_flow.model import MinCostFlow, Working
from orsheets.topics.network.shared.draw import LETTERS, numbered, one_way_nodes, oriented
from orsheets.topics.network.shared.solve import along_edges

NODES = {"easy": 5, "medium": 6, "hard": 7}
Drawn = Candidate[MinCostFlow, Working]


def draw(request: Request[Any]) -> MinCostFlow:
    rng, names = request.rng, LETTERS[: NODES[request.difficulty]]
    pairs, tree = oriented(rng, names), list[int]()
    for arc in rng.shuffled(range(len(pairs))):
        if pairs[arc][1] not in along_edges(pairs[arc][0], (pairs[each] for each in tree)):
            tree.append(arc)
    others = [arc for arc in range(len(pairs)) if arc not in tree]
    full = rng.sample(others, request.case == "capacitated")
    flows = {arc: rng.integer(2, 12) for arc in (*tree, *full)}
    if request.case == "degenerate":
        flows[tree[0]] = 0
    supply, arcs = dict.fromkeys(names, Fraction(0)), []
    for arc, (tail, head, cost) in enumerate(numbered(request, pairs)):
        flow = flows.get(arc, 0)
        supply[tail] += flow
        supply[head] -= flow
        capacity = Fraction(flow + (0 if arc in full else rng.integer(2, 9))) if full else INF
        arcs.append((tail, head, cost, capacity, Fraction(0)))
    return MinCostFlow(
        arcs=tuple(arcs),
        supply={node: amount for node, amount in supply.items() if amount},
        tree=tuple(sorted(arc + 1 for arc in tree)),
        full=tuple(arc + 1 for arc in full),
    )


def no_tree_is_degenerate(candidate: Drawn) -> bool:
    links = candidate.problem.links
    return all(0 < each.flows[arc] < links[arc].capacity for each in candidate.working.tableaux for arc in each.basic)


def a_full_arc_enters(candidate: Drawn) -> bool:
    return any(not pivot.moves[0].rises for pivot in candidate.working.pivots)


def one_pivot_moves_no_flow(candidate: Drawn) -> bool:
    return sum(pivot.step == 0 for pivot in candidate.working.pivots) == 1


def no_node_is_idle(candidate: Drawn) -> bool:
    return one_way_nodes(candidate.problem.arcs) <= set(candidate.problem.supply)


def the_optimum_is_unique(candidate: Drawn) -> bool:
    return all(candidate.working.last.reduced.values())


CASES = (
    Case("plain", [no_tree_is_degenerate]),
    Case("capacitated", [no_tree_is_degenerate, a_full_arc_enters]),
    Case("degenerate", [one_pivot_moves_no_flow]),
)
RULES = (no_node_is_idle, the_optimum_is_unique)
