"""markov.chain: the classes of a Markov chain, and its behaviour in the long run."""

from fractions import Fraction
from typing import Any

from orsheets.core.asking import yes_or_no
from orsheets.core.exercise import Exercise
from orsheets.core.numbers import dot
from orsheets.core.parts import Number, Part, Task, Vector
from orsheets.topics.markov.chain import view as views
from orsheets.topics.markov.chain.check import check
from orsheets.topics.markov.chain.draw import CASES, RULES, draw
from orsheets.topics.markov.chain.model import Chain, Class, Working
from orsheets.topics.markov.chain.solve import solve
from orsheets.topics.markov.shared.matrix_part import by_states
from orsheets.topics.markov.shared.view import chain as chain_views


def answer(problem: Chain, working: Working) -> dict[str, Any]:
    def described(group: Class) -> dict[str, Any]:
        found = {"states": group.states, "closed": group.long_run is not None, "period": group.period}
        if run := group.long_run:
            return (
                found | {"stationary": run.stationary} | ({} if problem.costs is None else {"average_cost": run.cost})
            )
        return found

    found = {
        "classes": [described(group) for group in working.classes],
        "power": working.powers[-1].matrix if working.powers else None,
        "distribution": working.distribution,
        "return_times": working.return_times,
        "passage_times": working.passage and working.passage.times,
        "rounded": None if problem.decimals is None else {},
    }
    return {key: value for key, value in found.items() if value is not None}


def parts(problem: Chain, working: Working) -> list[Part]:
    states, places, runs = problem.states, problem.decimals, working.long_runs
    found = [Part("classes", 3)]
    if working.powers:
        found.append(_after_steps(problem, working))
    shares = dict.fromkeys(states, Fraction(0)) | {state: p for run in runs for state, p in run.stationary.items()}
    uniform = dict.fromkeys(states, Fraction(0)) | {
        state: Fraction(1, len(run.stationary)) for run in runs for state in run.stationary
    }
    found += [
        Part(
            "stationary",
            4,
            Vector(list(shares.values()), states, places),
            mistakes=lambda: {"transposed": list(uniform.values())} if uniform != shares else {},
        ),
        Part(
            "limit",
            1,
            yes_or_no(not working.periodic, ("converges", "converge"), ("does not converge", "no limit", "oscillates")),
            mistakes=lambda: {"period": "yes"} if working.periodic else {},
            aside=True,
        ),
    ]
    if problem.costs is not None:

        def own_costs(given: Any) -> list[Fraction]:
            own, costs = dict(zip(states, given["stationary"], strict=True)), problem.state_costs
            return [sum((own[i] * costs[i] for i in run.stationary), Fraction(0)) for run in runs]

        expected = Vector([run.cost for run in runs], decimals=problem.cost_places, most=3)
        found.append(Part("cost", 1, expected, follows=own_costs, aside=True))
    if working.passage:
        time = Number(working.passage.times[problem.origin], places)
        found.append(Part("passage", 3, time, or_infinite=True, aside=True))
    return found


def _after_steps(problem: Chain, working: Working) -> Part:
    power, states = working.powers[-1].matrix, problem.states
    if working.distribution is None:
        return Part("later", 3, by_states(power, states, states, problem.decimals), aside=True)
    right, transposed = list(working.distribution.values()), [dot(row, problem.start.values()) for row in power]
    slips = {"transposed": transposed} if transposed != right else {}
    return Part("later", 3, Vector(right, states, problem.decimals), mistakes=lambda: slips, aside=True)


EXERCISE = Exercise(
    id="markov.chain",
    title="A Markov chain in the long run",
    since=2,
    courses=("general",),
    problem=Chain,
    draw=draw,
    solve=solve,
    check=check,
    answer=answer,
    parts=parts,
    brief=(
        Task("describe", asks=("classes",), optional=("later",)),
        Task("long-run", asks=("stationary",), optional=("limit", "cost")),
        Task("passage", asks=("passage",)),
    ),
    cases=CASES,
    rules=RULES,
    views=(chain_views, views),
    stories=("chains",),
    told=True,
)
