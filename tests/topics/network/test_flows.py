import random
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import pytest
from scipy.optimize import linprog

from orsheets.answers.judging import judge
from orsheets.core.errors import InputError
from orsheets.topics.network.min_cost_flow import solve as simplex
from orsheets.topics.network.min_cost_flow.model import Pivot, Working
from tests.topics.network.helpers import audited, part, solution_text, solved, untidy
from tools import audit


@pytest.mark.parametrize("seed", range(25))
def test_maximum_flows_agree_with_networkx(seed):
    rng = random.Random(seed)
    arcs, nodes = untidy(rng, 0, 6)
    source, target = rng.sample(nodes, 2)
    graph = nx.DiGraph()
    graph.add_weighted_edges_from(arcs, "capacity")
    # A flow that runs the wrong way is a feasible start, and must all be cancelled.
    flows = solved("max-flow", arcs=arcs, source=target, target=source).links[0].answer["flows"] if seed % 2 else None
    answer = audited("max-flow", arcs=arcs, source=source, target=target, flows=flows).answer
    assert answer["objective"] == nx.maximum_flow_value(graph, source, target)


BRIDGE = {
    "arcs": [["S", "A", 3], ["S", "B", 3], ["A", "B", 3], ["A", "T", 3], ["B", "T", 3]],
    "source": "S",
    "target": "T",
    "flows": [3, 0, 3, 0, 3],
}


def test_any_minimum_cut_is_right_and_stopping_early_is_named():
    link = solved("max-flow", **BRIDGE).links[0]
    cuts = ("S", "S, B", "S, A, B", "S, A")
    assert [judge(part(link, "cut"), cut).outcome for cut in cuts] == ["right", "right", "right", "wrong"]
    assert judge(part(link, "objective"), "3").mistake == "forward-only"


CUTS = {
    "right": ["A, B", "{B, A}", "a and b", "C, T", "{S, A, B}, {C, T}", "{A, B} | {C, T}", "S; A; B", "SAB"],
    "wrong": ["A", "B, C", "S, C", "T", "none"],
    "unreadable": ["C", "{A, B}, {C}", "(A, C), (B, C)", "A-C, B-C", "AC, BC", "AB", "S, A, B, C, T"],
}


def test_a_cut_without_its_source_is_right_or_unread_unless_no_reading_is_a_minimum():
    arcs = [["S", "A", 5], ["S", "B", 5], ["A", "C", 1], ["B", "C", 1], ["C", "T", 5]]
    cut = part(solved("max-flow", arcs=arcs, source="S", target="T").links[0], "cut")
    outcomes = {typed: outcome for outcome, answers in CUTS.items() for typed in answers}
    assert {typed: judge(cut, typed).outcome for typed in outcomes} == outcomes


@pytest.mark.parametrize("typed", ["{}", "SB, AB, AT", "(S, B), (A, B), (A, T)", "S-B, A-B, A-T"])
def test_no_nodes_or_a_list_of_arcs_is_not_taken_for_a_side_of_a_cut(typed):
    assert judge(part(solved("max-flow", **BRIDGE).links[0], "cut"), typed).outcome == "unreadable"


def test_a_cut_of_numbered_nodes_may_leave_out_its_source():
    arcs = [["1", "2", 5], ["2", "3", 1], ["3", "4", 5]]
    cut = part(solved("max-flow", arcs=arcs, source="1", target="4").links[0], "cut")
    outcomes = {"2": "right", "3, 4": "right", "2, 3": "wrong", "2-3": "unreadable", "{1, 2}, {3, 4}": "unreadable"}
    assert {typed: judge(cut, typed).outcome for typed in outcomes} == outcomes


def with_a_tree(rng):
    arcs, nodes = untidy(rng, -3, 6)
    parts, tree, full, supply = nx.utils.UnionFind(), [], [], dict.fromkeys(nodes, 0)
    for number, arc in enumerate(arcs, 1):
        lower = rng.choice([0, 0, 0, 1, -1])
        capacity, flow = rng.choice(["inf", lower + rng.randint(0, 4)]), lower
        if parts[arc[0]] != parts[arc[1]]:
            parts.union(*arc[:2])
            tree.append(number)
            flow = rng.randint(lower, lower + 4 if capacity == "inf" else capacity)
        elif capacity != "inf" and rng.random() < 0.4:
            full.append(number)
            flow = capacity
        arc += [capacity, lower]
        supply[arc[0]] += flow
        supply[arc[1]] -= flow
    return {"arcs": arcs, "supply": supply, "tree": tree, "full": full} if tree[len(nodes) - 2 :] else with_a_tree(rng)


@pytest.mark.parametrize("seed", range(30))
def test_cheapest_flows_agree_with_scipy(seed):
    problem = with_a_tree(random.Random(seed))
    arcs, supply, answer = problem["arcs"], problem["supply"], audited("min-cost-flow", **problem).answer
    found = linprog(
        [float(arc[2]) for arc in arcs],
        A_eq=[[(arc[0] == node) - (arc[1] == node) for arc in arcs] for node in supply],
        b_eq=list(supply.values()),
        bounds=[(arc[4], float(arc[3])) for arc in arcs],
    )
    assert answer["status"] == {0: "optimal", 3: "unbounded"}[found.status]
    assert found.status or float(answer["objective"]) == pytest.approx(found.fun)


TRIANGLE = {"arcs": [["A", "B", 1, 4], ["B", "C", 1], ["A", "C", 5]], "supply": {"A": 5, "C": -5}, "tree": [1, 3]}


@pytest.mark.parametrize(
    ("name", "problem", "cause"),
    [
        ("max-flow", BRIDGE | {"flows": [3, 0, 2, 0, 2]}, "do not balance at A: 1 more arrives"),
        ("max-flow", BRIDGE | {"flows": [4, 0, 4, 0, 4]}, "from S to A must be from 0 to its capacity"),
        ("max-flow", BRIDGE | {"flows": [1]}, "each of the 5 arcs"),
        ("min-cost-flow", TRIANGLE | {"tree": [1, 2]}, "from A to B, would carry 5, which is above 4"),
        ("min-cost-flow", TRIANGLE | {"supply": {"A": 5, "C": 5}}, "sum to 10, not 0"),
        ("min-cost-flow", TRIANGLE | {"full": [2]}, "arc 2 has no capacity"),
        ("min-cost-flow", TRIANGLE | {"arcs": [["A", "B", 1], ["B", "C", 1], ["B", "A", 5]]}, "do not join C to A"),
    ],
)
def test_refusals_name_the_cause(name, problem, cause):
    with pytest.raises(InputError, match=cause):
        solved(name, **problem)


def test_a_negative_cycle_with_no_capacity_is_unbounded():
    question = solved("min-cost-flow", arcs=[["A", "B", 1], ["B", "A", -2]], supply={"A": 1, "B": -1}, tree=[1])
    assert "flow round B → A → B lowers the cost without limit" in solution_text(question)


def test_pasted_arcs_keep_their_capacities():
    pasted = solved("min-cost-flow", **TRIANGLE | {"arcs": "A B 1 4\nB C 1\nA C 5"})
    assert pasted.links[0].problem == solved("min-cost-flow", **TRIANGLE).links[0].problem


def test_blands_rule_takes_over_when_a_tree_recurs(monkeypatch):
    """No network is known to cycle under the usual rule, so the first pivot is made to change nothing."""
    arcs = [["A", "B", 5], ["B", "C", 5], ["C", "D", 5], ["A", "C", 9], ["A", "D", 1]]
    usual = solved("min-cost-flow", arcs=arcs, supply={"A": 2, "D": -2}, tree=[1, 2, 3]).links[0]
    pivot, idle = simplex._pivot, [Pivot((), Fraction(0), 4, False)]
    monkeypatch.setattr(Pivot, "entering", property(lambda self: self.moves[0].arc if self.moves else 4))
    monkeypatch.setattr(simplex, "_pivot", lambda *given: idle.pop() if idle else pivot(*given))
    working = simplex.solve(usual.problem)
    assert [each.entering for each in usual.working.pivots] == [4]
    assert [(each.entering, each.bland) for each in working.pivots[1:]] == [(3, True), (4, True)]
    assert working.objective == usual.working.objective == 2


def test_the_solution_names_blands_rule_and_the_arc_that_it_takes():
    """The working is marked by hand, for want of a network that cycles."""
    question = solved("min-cost-flow", **TRIANGLE)
    link, (first, *rest) = question.links[0], question.links[0].working.tableaux
    working = Working((replace(first, pivot=replace(first.pivot, bland=True)), *rest))
    words = solution_text(replace(question, links=(replace(link, working=working),)))
    assert "Bland’s rule, and takes the first arc that can enter: B → C, with the reduced cost −3." in words
    assert "Bland" not in solution_text(question)


def test_a_move_between_bounds_gives_no_new_potentials():
    arcs = [["A", "B", 1], ["B", "C", 1, 2], ["A", "C", 5]]
    words = solution_text(solved("min-cost-flow", **TRIANGLE | {"arcs": arcs}))
    assert "Iteration 2. The tree has not changed" in words and "new potentials are" not in words
    assert "B → C is now full, so it can no longer enter" in words and words.count("Price the arcs") == 1
    assert "savings from the pivots is 25 − 6 = 19" in words
    assert "Iteration 2. The new potentials are" in solution_text(solved("min-cost-flow", **TRIANGLE))


def test_ties_to_enter_and_to_leave_are_named():
    arcs = [["A", "B", 5], ["B", "C", 5], ["C", "D", 5], ["A", "C", 1], ["B", "D", 1]]
    words = solution_text(solved("min-cost-flow", arcs=arcs, supply={"A": 2, "D": -2}, tree=[1, 2, 3]))
    assert "Take A → C, which ties for the largest saving, 9 per unit" in words
    assert "A → B leaves the tree. The arc B → C is then at a bound too" in words


def test_a_tie_in_a_degenerate_pivot_says_once_that_an_arc_is_at_its_bound():
    arcs = [["A", "B", 5], ["B", "C", 5], ["A", "C", 1], ["A", "D", 1]]
    words = solution_text(solved("min-cost-flow", arcs=arcs, supply={"A": 2, "D": -2}, tree=[1, 2, 4]))
    assert words.count("already at its bound") == 1 and "at a bound too" not in words
    assert "A → B leaves the tree. Only one arc leaves, so B → C stays in the tree" in words


def test_the_reason_to_stop_holds_for_an_arc_whose_flow_is_fixed():
    arcs = [["A", "B", 2], ["B", "C", 2], ["A", "C", 1, 2, 2]]
    words = solution_text(solved("min-cost-flow", arcs=arcs, supply={"A": 3, "C": -3}, tree=[1, 2]))
    assert "= −3." in words and "A → C is now full, so it can no longer enter" in words
    assert "No reduced cost is negative on an arc whose flow can rise" in words


def test_an_entering_arc_that_fills_is_not_said_to_have_been_in_the_tree():
    arcs = [["A", "B", 3], ["B", "C", 3], ["A", "C", 1, 3]]
    words = solution_text(solved("min-cost-flow", arcs=arcs, supply={"A": 3, "C": -3}, tree=[1, 2]))
    assert "A → C and B → C are then at a bound too, but belong to the next tree" in words


@pytest.mark.parametrize(("capacity", "split"), [(9, True), (2, False)])
def test_a_path_that_cancels_only_part_of_its_amount_sends_the_rest(capacity, split):
    arcs = [["S", "A", 5], ["A", "S", 2], ["A", "T", capacity]]
    words = solution_text(solved("max-flow", arcs=arcs, source="S", target="T", flows=[2, 2, 0]))
    assert ("falls by 2. Only the rest is sent along the arc S → A" in words) == split


def test_marks_name_no_step_that_an_optimal_start_leaves_undone():
    most = solution_text(solved("max-flow", **BRIDGE | {"flows": [3, 3, 0, 3, 3]}))
    arcs = [["A", "B", 1], ["B", "C", 1], ["A", "C", 5]]
    cheapest = solution_text(solved("min-cost-flow", arcs=arcs, supply={"A": 2, "C": -2}, tree=[1, 2]))
    assert "for showing that there is no augmenting path" in most.replace(" |", "")
    assert "for testing the starting flow for optimality" in cheapest.replace(" |", "")


def test_flow_can_pass_through_every_drawn_node():
    for seed in range(30):
        problem = audit.Variant("network.max-flow", "started", "hard").draw(seed).links[0].problem
        graph = nx.DiGraph(arc[:2] for arc in problem.arcs)
        assert nx.descendants(graph, "S") - {"T"} == nx.ancestors(graph, "T") - {"S"} == set(graph) - {"S", "T"}
    for seed in range(10):
        problem = audit.Variant("network.min-cost-flow", "degenerate", "easy").draw(seed).links[0].problem
        graph = nx.DiGraph(arc[:2] for arc in problem.arcs)
        assert all(graph.in_degree(node) and graph.out_degree(node) for node in set(graph) - set(problem.supply))
