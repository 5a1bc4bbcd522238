import random
from itertools import pairwise

import networkx as nx
import pytest

from orsheets.answers.judging import judge, judge_gaps
from orsheets.core.errors import InputError
from orsheets.core.notation import built_in
from orsheets.core.numbers import INF
from tests.topics.network.helpers import audited, part, solution_text, solved, untidy
from tools import audit, audit_styles


def posed(seed, low):
    rng = random.Random(seed)
    directed = rng.random() < 0.75
    arcs, nodes = untidy(rng, low, 5, directed)
    graph = nx.DiGraph() if directed else nx.Graph()
    graph.add_weighted_edges_from(arcs)
    ends = {"source": rng.choice(nodes), "target": rng.choice([*nodes, None])}
    return {"arcs": arcs, "directed": directed, **ends}, graph.to_directed()


def everywhere(graph, distances):
    return {node: distances.get(node, INF) for node in graph}


@pytest.mark.parametrize("seed", range(25))
def test_dijkstra_agrees_with_networkx(seed):
    problem, graph = posed(seed, 0)
    distances = nx.single_source_dijkstra_path_length(graph, problem["source"])
    assert audited("dijkstra", **problem).answer["labels"][-1] == everywhere(graph, distances)


@pytest.mark.parametrize("seed", range(25))
def test_bellman_ford_agrees_with_networkx(seed):
    problem, graph = posed(seed, -2)
    answer = audited("bellman-ford", **problem).answer
    if answer["status"] == "unbounded":
        with pytest.raises(nx.NetworkXUnbounded):
            nx.single_source_bellman_ford_path_length(graph, problem["source"])
        assert nx.path_weight(graph, answer["cycle"], "weight") < 0
    else:
        distances = nx.single_source_bellman_ford_path_length(graph, problem["source"])
        assert answer["labels"][-1] == everywhere(graph, distances)


@pytest.mark.parametrize("seed", range(20))
def test_a_limit_on_arcs_agrees_with_enumeration(seed):
    problem, graph = posed(seed, -3)
    limit, walks = min(3, len(graph) - 1), [[problem["source"]]]
    for walk in walks:
        walks += [[*walk, node] for node in graph[walk[-1]] if len(walk) <= limit]
    length = {tuple(walk): sum(graph.edges[leg]["weight"] for leg in pairwise(walk)) for walk in walks}
    best = {node: min((length[w] for w in length if w[-1] == node), default=INF) for node in graph}
    assert audited("bellman-ford", **problem, max_arcs=limit).answer["labels"][-1] == best


@pytest.mark.parametrize("seed", range(25))
def test_floyd_agrees_with_networkx(seed):
    problem, graph = posed(seed, -1)
    link = audited("floyd", **problem)
    assert (link.answer["status"] == "unbounded") == nx.negative_edge_cycle(graph)
    for node, row in zip(link.problem.nodes, link.answer["matrices"][-1], strict=True):
        if link.answer["status"] == "optimal":
            distances = nx.single_source_bellman_ford_path_length(graph, node)
            assert dict(zip(link.problem.nodes, row, strict=True)) == everywhere(graph, distances)


DIAMOND = {"arcs": [["A", "B", 1], ["A", "C", 5], ["B", "C", 1], ["C", "D", 2], ["B", "D", 3]], "source": "A"}


def test_either_tied_route_is_right_and_settling_early_is_named():
    question = solved("dijkstra", **DIAMOND, target="D")
    route, distances = (part(question.links[0], id) for id in ("route", "distances"))
    assert [judge(route, typed).outcome for typed in ("A-B-D", "A, B, C, D", "A C D")] == ["right", "right", "wrong"]
    assert judge(distances, "0, 1, 5, 4").mistake == "early"
    assert "so A → B → C → D is just as good" in solution_text(question)


def test_a_negative_cycle_may_be_given_from_any_node():
    arcs = [["A", "B", 1], ["B", "C", 1], ["C", "D", -4], ["D", "B", 1], ["C", "B", 2]]
    route = part(solved("bellman-ford", arcs=arcs, source="A", target="D").links[0], "route")
    typed = ("C, D, B, C", "D, B, C", "B, C, B", "A, B, C, D")
    assert [judge(route, each).outcome for each in typed] == ["right", "right", "wrong", "wrong"]


@pytest.mark.parametrize(
    "text",
    [
        "A B 1.5\nB C 2",
        "From\tTo\tLength\r\nA\tB\t1.5\r\nB\tC\t2\t\r\n",
        "from;to;km\nA;B;1,5\nB;C;2",
        "| A | B | 1.5 |\n| B | C | 2 |",
        "from to km\nA, B, 1.5\nB, C, 2",
        "A-B 1.5\nB -> C: 2",
        "A\tSt Ives\t1.5\nSt Ives\tC\t2",
        'A,"St Ives",1.5\nSt Ives,C,2',
        "A;St Ives;1,5\nSt Ives;C;2",
        "| A | St Ives | 1.5 |\n| St Ives | C | 2 |",
        "A  St Ives  1.5\nSt Ives  C  2",
        "A\tStoke-on-Trent\t£1.50\nStoke-on-Trent\tC\t£2",
    ],
)
def test_arcs_may_be_pasted(text):
    assert solved("dijkstra", arcs=text, source="A", target="C").links[0].answer["objective"] == 3.5


@pytest.mark.parametrize(
    ("name", "change", "cause"),
    [
        ("dijkstra", {"arcs": [["A", "B", -1]]}, "bellman-ford allows negative"),
        ("dijkstra", {"arcs": [["A", "A", 1]]}, "joins A to itself"),
        ("dijkstra", {"arcs": [["A", "B"]]}, "two nodes and a number"),
        ("dijkstra", {"arcs": [["A", "B", 1], ["B", "A", 2]], "directed": False}, "between B and A is given twice"),
        ("dijkstra", {"target": "d"}, "did you mean 'D'"),
        ("bellman-ford", {"max_arcs": 4}, "less than the 4 nodes"),
        ("floyd", {"source": None, "target": "D"}, "needs a source"),
        ("floyd", {"arcs": [["A", k, 1] for k in range(60)]}, "the limit for Floyd's algorithm is 60"),
    ],
)
def test_refusals_name_the_cause(name, change, cause):
    with pytest.raises(InputError, match=cause):
        solved(name, **DIAMOND | change)


@pytest.mark.parametrize(
    ("chain", "case"),
    [
        ("dijkstra+bellman-ford", None),
        ("dijkstra+bellman-ford", "limited"),
        ("dijkstra+floyd", None),
        ("bellman-ford+floyd", "negative"),
        ("dijkstra+bellman-ford+floyd", None),
    ],
)
def test_a_chain_works_on_one_network(chain, case):
    question = audit.Variant("+".join(f"network.{name}" for name in chain.split("+")), case).draw(1)
    assert len({link.problem.arcs for link in question.links}) == 1
    assert [*audit.wording_faults(question, "row-last"), *audit_styles.faults(question, built_in("row-last"))] == []


@pytest.mark.parametrize("typed", ["none", "∞", "inf", "unreachable"])
def test_a_box_takes_infinity_for_a_node_out_of_reach(typed):
    link = solved("dijkstra", arcs=[["A", "B", 2], ["C", "B", 1]], source="A").links[0]
    assert judge_gaps(part(link, "distances"), {"1-1": "0", "2-1": "2", "3-1": typed}).outcome == "right"
    assert judge_gaps(part(link, "distances"), {"1-1": "0", "2-1": typed, "3-1": typed}).outcome == "wrong"


@pytest.mark.parametrize(
    ("limit", "asked", "labels"), [(1, 0, "0, ∞, ∞, ∞"), (2, 1, "0, 1, 5, ∞"), (3, 2, "0, 1, 2, 7")]
)
def test_the_opening_rounds_stop_short_of_the_limit(limit, asked, labels):
    arcs = [["A", "B", 1], ["A", "C", 5], ["B", "C", 1], ["C", "D", 2]]
    link = audited("bellman-ford", arcs=arcs, source="A", max_arcs=limit)
    assert link.problem.opening_rounds == asked
    assert [judge(part(link, id), labels).outcome for id in ("second-round", "distances")] == ["right", "wrong"]


@pytest.mark.parametrize("method", ["dijkstra", "floyd"])
def test_a_limit_on_arcs_does_not_bind_the_rest_of_a_chain(method):
    question = audit.Variant(f"network.bellman-ford+network.{method}", "limited", "easy").draw(1)
    assert "on the Bellman–Ford algorithm only, a route may use at most" in solution_text(question)


def test_a_route_that_floyd_has_found_is_not_asked_for_afresh():
    words = solution_text(audit.Variant("network.floyd+network.dijkstra", difficulty="easy").draw(1))
    assert "Show how the labels from Dijkstra" in words and "explain why there is no route" not in words


def test_a_negative_cycle_out_of_reach_is_not_ruled_out():
    question = solved("bellman-ford", arcs=[["A", "B", 1], ["C", "D", -2], ["D", "C", 1]], source="A")
    assert "detects a negative cycle only if it can be reached from A" in solution_text(question)


def undirected(chain, case=None, difficulty="easy"):
    exercise = "+".join(f"network.{method}" for method in chain.split("+"))
    return audit.Variant(exercise, case, difficulty, (("directed", False),)).draw(0)


@pytest.mark.parametrize(
    ("chain", "case", "difficulty"),
    [
        ("floyd", None, "hard"),
        ("dijkstra+floyd", None, "easy"),
        ("dijkstra+floyd", "tied", "easy"),
        ("floyd+dijkstra", "plain", "medium"),
        ("floyd+bellman-ford", None, "easy"),
        ("dijkstra+bellman-ford+floyd", None, "medium"),
    ],
)
def test_every_link_of_a_chain_is_undirected_if_asked(chain, case, difficulty):
    assert {link.problem.directed for link in undirected(chain, case, difficulty).links} == {False}


@pytest.mark.parametrize(
    ("chain", "case", "cause"),
    [
        ("dijkstra", "unreachable", "the direction of the arcs"),
        ("dijkstra+floyd", "unreachable", "the direction of the arcs"),
        ("floyd", "negative", "a negative edge"),
        ("dijkstra+bellman-ford", "limited", "only one-way arcs"),
        ("bellman-ford+floyd", "cycle", "only one-way arcs"),
    ],
)
def test_a_case_that_needs_arcs_refuses_to_be_undirected(chain, case, cause):
    with pytest.raises(InputError, match=f"directed = true.*{cause}"):
        undirected(chain, case)


def test_a_typed_question_allows_what_a_negative_cycle_brings():
    keys = {"arcs": [["A", "B", 1], ["B", "A", -3], ["B", "C", 2]], "source": "A", "target": "C"}
    assert "use an arc, more than once" in solution_text(solved("bellman-ford", **keys, max_arcs=2))
    assert "from A to C, or explain why" in solution_text(solved("floyd", **keys))


def test_every_drawn_node_has_a_way_on_to_the_target():
    for seed in range(20):
        problem = audit.Variant("network.dijkstra", "unique").draw(seed).links[0].problem
        graph = nx.DiGraph(arc[:2] for arc in problem.arcs)
        assert nx.ancestors(graph, problem.target) == set(graph) - {problem.target}
