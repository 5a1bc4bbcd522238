"""network.max-flow: a maximum flow by augmenting paths, and a minimum cut."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations
from typing import Any

from orsheets.core.exercise import Exercise
from orsheets.core.parts import Number, Part, Predicate, Region, Set, Task
from orsheets.topics.network.max_flow import view
from orsheets.topics.network.max_flow.check import check
from orsheets.topics.network.max_flow.draw import CASES, RULES, draw
from orsheets.topics.network.max_flow.model import MaxFlow, Working
from orsheets.topics.network.max_flow.solve import solve
from orsheets.topics.network.max_flow.tutor import TUTOR
from orsheets.topics.network.shared import view as networks
from orsheets.topics.network.shared.parts import by_arc, flows_worth, outflow


def answer(problem: MaxFlow, working: Working) -> dict[str, Any]:
    return {
        "status": "optimal",
        "objective": working.objective,
        "flows": working.flows,
        "paths": [{"route": step.route, "amount": step.amount} for step in working.steps],
        "cut": working.cut,
    }


def parts(problem: MaxFlow, working: Working) -> list[Part]:
    def wrong_values() -> dict[str, Fraction]:
        into_cut = sum(problem.across(working.cut)[1].values())
        return {"forward-only": solve(problem, backward=False).objective, "into-cut": working.objective + into_cut}

    def is_maximum(flows: Sequence[Fraction]) -> bool:
        return problem.fault(flows) is None and problem.net_out(flows)[problem.source] == working.objective

    ends = problem.source, problem.target
    inner = [node for node in problem.nodes if node not in ends]

    def greatest() -> Region:
        sent, limits = outflow(problem.pairs, problem.source), [(Fraction(0), size) for size in problem.numbers]
        return flows_worth(working.objective, sent, problem.pairs, limits, dict.fromkeys(inner, Fraction(0)))

    def sides() -> Iterator[Sequence[str]]:
        subsets = (more for size in range(len(inner) + 1) for more in combinations(inner, size))
        return ((*end, *more) for more in subsets for end in ([problem.source], [problem.target], []))

    def is_minimum(side: Sequence[str]) -> bool:
        """The source goes without saying, and a side that holds the sink names the same cut from beyond it."""
        named, nodes = set(side), set(problem.nodes)
        if not named or not named <= nodes or named >= set(ends):
            return False
        near = nodes - named if problem.target in named else named | {problem.source}
        return sum(problem.across(tuple(near))[0].values()) == working.objective

    return [
        Part("objective", 5, Number(working.objective, goal="max"), mistakes=wrong_values),
        Part("flows", 2, Predicate(by_arc(problem.pairs, working.flows), is_maximum, among=greatest)),
        Part("cut", 3, Predicate(Set(working.cut, problem.nodes, cut=ends), is_minimum, among=sides), aside=True),
    ]


EXERCISE = Exercise(
    id="network.max-flow",
    title="Maximum flow and minimum cut",
    since=2,
    courses=("general",),
    problem=MaxFlow,
    draw=draw,
    solve=solve,
    check=check,
    answer=answer,
    parts=parts,
    brief=(Task("solve", asks=("objective",), optional=("flows",)), Task("cut", asks=("cut",))),
    cases=CASES,
    rules=RULES,
    steps=lambda working: len(working.steps),
    step_ranges={"easy": (2, 2), "medium": (2, 3), "hard": (3, 4)},
    views=(networks, view),
    stories=("maximum-flows",),
    told=True,
    tutor=TUTOR,
)
