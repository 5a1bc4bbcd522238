"""A replacement problem's data, the value of replacing, and what a policy does in the long run."""

from fractions import Fraction

from orsheets.document.formulas import decimal
from orsheets.document.tree import Math
from orsheets.topics.markov.models.process import Process, Values
from orsheets.topics.markov.models.replacement import REPLACE, Replacement
from orsheets.topics.markov.models.working import Stage
from orsheets.topics.markov.views.numbers import Style, weighted
from orsheets.topics.markov.views.stages import added


def running_costs(problem: Replacement) -> Values:
    return dict(zip(problem.states, problem.running_costs, strict=True))


def wear_steps(problem: Replacement) -> list[tuple[int, Fraction]]:
    return [(step, p) for step, p in enumerate(problem.wear) if p]


def replacing(process: Process, stage: Stage, style: Style) -> Math:
    """The total for replacing, with its sum written out if that is short."""
    move, row = process.move(process.states[0], REPLACE), stage.states[0].rows[0]
    if not 1 < len(move.to) <= 4:
        return added(row, process.discount, style)
    times = "" if process.discount == 1 else rf"{decimal(process.discount).tex} \times "
    result = style.equals(row.total, [row.reward, *(stage.before[state] for state in move.to)])
    return Math(f"{style(row.reward).tex} + {times}[{weighted(move.to, stage.before, style).tex}] {result.tex}")


def reached_from_new(process: Process, stage: Stage) -> dict[str, Values]:
    """The transitions under the best actions, among the states that state 0 can lead to."""
    rows = {state.name: process.move(state.name, state.best[0]).to for state in stage.states}
    reached = [process.states[0]]
    for state in reached:
        reached += [to for to in rows[state] if to not in reached]
    return {state: row for state, row in rows.items() if state in reached}


def is_tail(states: list[str], process: Process) -> bool:
    """Whether these are all the states from some point on."""
    return tuple(states) == process.states[-len(states) :]
