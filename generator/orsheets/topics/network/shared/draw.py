"""Networks on the planar layouts, and the chain of the shortest-route methods."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from pydantic import Field

from orsheets.core.data import Options
from orsheets.core.errors import InputError
from orsheets.core.exercise import Request
from orsheets.core.stream import Stream
from orsheets.topics.network.shared.layouts import LAYOUTS
from orsheets.topics.network.shared.model import Network, Pair

LETTERS = "ABCDEFGHJK"  # I looks like 1
EDGES = {4: 5, 5: 7, 6: 9, 7: 12, 8: 13, 10: 18}
ROUTES = "network of routes"
Arc = tuple[str, str, Fraction]


class RouteOptions(Options):
    directed: bool = Field(True, description="whether each arc is one-way")


_NEEDS_ARCS = {
    "unreachable": "it cuts a node off by the direction of the arcs",
    "negative": "a negative edge, used there and back, is a negative cycle",
}


def is_directed(request: Request[RouteOptions]) -> bool:
    """As asked, if the case allows it."""
    if not request.options.directed and request.case in _NEEDS_ARCS:
        cause = f"the case '{request.case}' needs directed = true: {_NEEDS_ARCS[request.case]}"
        raise InputError(cause, key="options.directed")
    return request.options.directed


def adopted(leader: Network, request: Request[RouteOptions]) -> dict[str, Any]:
    """The keys of the network that a chain's leader drew. Only Bellman–Ford lacks the option `directed`."""
    if leader.directed and not request.options.directed:
        cause = "the cases of network.bellman-ford need directed = true, since it draws only one-way arcs"
        raise InputError(f"{cause}; leave out the case or the option", key="options.directed")
    return {"arcs": leader.arcs, "directed": leader.directed, "source": leader.source, "target": leader.target}


def edges(rng: Stream, names: str) -> list[Pair]:
    """From left to right. Networks with as many nodes have as many edges, and no node has fewer than two."""
    kept = list(rng.choice([layout for layout in LAYOUTS if len(layout.places) == len(names)]).edges)
    while len(kept) > EDGES[len(names)]:
        degree = Counter(node for edge in kept for node in edge)
        kept.remove(rng.choice([edge for edge in kept if min(degree[edge[0]], degree[edge[1]]) > 2]))
    return [(names[i], names[j]) for i, j in kept]


def oriented(rng: Stream, names: str, one_in: int = 4) -> list[Pair]:
    """Some arcs point back, but none into the first node or out of the last. No node loses its last way in or out."""
    pairs = edges(rng, names)
    for place in rng.shuffled(range(len(pairs))):
        tail, head = pairs[place]
        other_exit = sum(each[0] == tail for each in pairs) > 1
        other_entry = sum(each[1] == head for each in pairs) > 1
        if tail != names[0] and head != names[-1] and other_exit and other_entry and rng.chance(1, one_in):
            pairs[place] = head, tail
    return sorted(pairs, key=lambda pair: (names.index(pair[0]), names.index(pair[1])))


def one_way_nodes(arcs: Sequence[tuple[Any, ...]]) -> set[str]:
    """Those that arcs only enter or only leave, so that no flow can pass through."""
    return {arc[0] for arc in arcs} ^ {arc[1] for arc in arcs}


def numbered(request: Request[Any], pairs: list[Pair], negative: int = 0) -> tuple[Arc, ...]:
    """Numbers in the story's range, of which some are made negative."""
    rng, story = request.rng, request.story
    low, high = (story["low"], story["high"]) if story else (1, 14)
    numbers = rng.integers(low, high, len(pairs))
    for place in rng.sample(range(len(pairs)), negative):
        numbers[place] = -rng.integer(1, 2 * high // 3)
    return tuple((tail, head, Fraction(number)) for (tail, head), number in zip(pairs, numbers, strict=True))
