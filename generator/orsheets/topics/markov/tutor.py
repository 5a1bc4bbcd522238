"""Markov decisions step by step: the table of each stage, and for policy iteration each policy's values too."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

from orsheets.core.notation import Notation
from orsheets.core.numbers import decimal_places
from orsheets.core.parts import Choice, Number
from orsheets.core.tutor import Blank, Fill, Lesson, Option, Own, Pick, Say, Slip, Tutor
from orsheets.document.tables import table
from orsheets.document.tree import Math, Table
from orsheets.topics.gaps import gap
from orsheets.topics.markov.models.process import Policy, Process, Values
from orsheets.topics.markov.models.working import Rounds, Stage, State, Sweeps
from orsheets.topics.markov.solvers.policies import eliminate
from orsheets.topics.markov.solvers.sweeps import sweep
from orsheets.topics.markov.views.numbers import style_for
from orsheets.topics.markov.views.process import plain_name
from orsheets.topics.markov.views.stages import action_table, stage_style

_ROUNDING = Fraction(1, 100)


def _lesson(problem: Any, working: Sweeps | Rounds, notation: Notation) -> Lesson:
    process: Process = problem.process
    yield Say("start", process, isinstance(working, Sweeps))
    if isinstance(working, Sweeps):
        yield from _sweeps(process, working, notation)
    else:
        yield from _rounds(process, working.rounds[0].policy, notation)


def _sweeps(process: Process, working: Sweeps, notation: Notation) -> Lesson:
    values, strayed = process.terminal, False
    yield Say("boundary", _listed(values, notation))
    for number in range(1, len(working.stages) + 1):
        form = _Form(process, sweep(process, number, values), notation)
        own = yield form.fill(staged=True)
        stage, strayed = form.with_own(own), strayed or bool(own)
        yield Say("stage", number, action_table(process, stage, stage_style(stage, None), notation), bool(own))
        values = stage.values
    yield Say("swept", len(working.stages), _listed(working.last.values, notation), strayed)


def _rounds(process: Process, policy: Policy, notation: Notation) -> Lesson:
    """Wrong values could send the policies round in a circle, so the student cannot go on from them."""
    number = 1
    while True:
        yield Say("policy", number, _policy_table(policy))
        values = eliminate(process, policy)[1]
        yield _evaluation(process, policy, values, notation)
        yield Say("evaluated", _listed(values, notation))
        stage = sweep(process, number, values)
        improved = dict(policy)
        yield _Form(process, stage, notation).fill(staged=False)
        yield Say("compared", action_table(process, stage, stage_style(stage, None), notation, staged=False))
        for state in (state for state in stage.states if len(state.rows) > 1):
            improved[state.name] = yield _improvement(process, state, policy[state.name])
            yield Say("takes", plain_name(state.name), plain_name(improved[state.name]))
        if all(policy[state.name] in state.best for state in stage.states):
            yield Say("settled", _policy_table(improved), improved != policy)
            return
        policy, number = improved, number + 1


def _value_symbol(notation: Notation) -> Math:
    return Math(f"{notation.symbols['markov_value']}(i)")


def _listed(values: Values, notation: Notation) -> Table:
    style = style_for(values.values())
    return table([[Math("i"), *map(plain_name, values)], [_value_symbol(notation), *map(style, values.values())]])


def _policy_table(policy: Policy) -> Table:
    return table([[Math("i"), *map(plain_name, policy)], [Math("a"), *map(plain_name, policy.values())]])


def _tolerance(used: Sequence[Fraction]) -> Fraction:
    """Work from values rounded to two places may be out by this much."""
    if all(decimal_places(value) in (0, 1, 2) for value in used):
        return Fraction(0)
    return _ROUNDING * min(Fraction(1), max(map(abs, used)))


def _evaluation(process: Process, policy: Policy, values: Values, notation: Notation) -> Fill:
    keys, symbol = {state: str(i) for i, state in enumerate(values)}, _value_symbol(notation)
    tolerance = _tolerance(list(values.values()))
    blanks = [Blank(keys[i], plain_name(i), symbol, Number(values[i]), tolerance=tolerance) for i in values]
    slips = [
        Slip(Say("one_step"), {keys[i]: process.move(i, policy[i]).reward for i in values}),
        Slip(Say("all_discounted"), {keys[i]: process.discount * values[i] for i in values}),
    ]
    grid = table([[Math("i"), *map(plain_name, values)], [symbol, *map(gap, keys.values())]])
    return Fill(Say("ask_values", grid), Say("hint_values"), blanks, lambda: slips)


def _improvement(process: Process, state: State, current: str) -> Pick:
    best = max if process.goal == "max" else min
    greediest = best(row.reward for row in state.rows)
    options = []
    for row in state.rows:
        fault = Say("greedy") if row.reward == greediest else Say("not_best", process.goal)
        options.append(
            Option(row.action, Say("plain", plain_name(row.action)), None if row.action in state.best else fault)
        )
    model = current if current in state.best else state.best[0]
    return Pick(Say("ask_action", plain_name(state.name)), Say("hint_action", process.goal), options, model)


class _Form:
    """A stage's table to fill in. Its keys are the places of a state and an action."""

    def __init__(self, process: Process, stage: Stage, notation: Notation) -> None:
        self.process, self.stage, self.symbols = process, stage, notation.symbols
        self.best, self.worst = (max, min) if process.goal == "max" else (min, max)

    def fill(self, staged: bool) -> Fill:
        value, reward = self.symbols["markov_value"], self.symbols["markov_reward"]
        discount = "" if self.process.discount == 1 else self.symbols["markov_discount"]
        total = Math(rf"{reward} + {discount} \Sigma p{value}")
        ends = [Math(f"{value}^*_{{{self.stage.number}}}(i)"), Math("a^*")]
        tolerance = _tolerance([*self.stage.before.values(), *(r.reward for s in self.stage.states for r in s.rows)])
        blanks, rules, lines = [], [], list[list[Any]]([[Math("i"), Math("a"), total, *ends]])
        for i, state in enumerate(self.stage.states):
            label, chooses = plain_name(state.name), staged and len(state.rows) > 1
            rules.append(len(lines))
            for j, row in enumerate(state.rows):
                action = plain_name(row.action)
                blanks.append(Blank(f"{i}.{j}", [label, ", ", action], total, Number(row.total), tolerance=tolerance))
                last = [gap(f"{i}.value"), gap(f"{i}.best")] if chooses and not j else [None, None]
                lines.append([None if j else label, action, gap(f"{i}.{j}"), *last])
            if chooses:
                blanks.append(Blank(f"{i}.value", label, ends[0], Number(state.value), tolerance=tolerance))
                blanks.append(Blank(f"{i}.best", label, ends[1], Choice(state.best[0], list(state.totals)), state.best))
        grid = table([line if staged else line[:3] for line in lines], 1, 2, rules)
        prompt = Say("ask_stage", self.stage.number, grid, staged)
        return Fill(
            prompt, Say("hint_stage", self.process), blanks, self._slips, lambda own: staged and self._usable(own)
        )

    def with_own(self, own: Own) -> Stage:
        states = []
        for i, state in enumerate(self.stage.states):
            rows = tuple(replace(row, total=own.get(f"{i}.{j}", row.total)) for j, row in enumerate(state.rows))
            value = self.best(row.total for row in rows)
            states.append(State(state.name, rows, value, tuple(row.action for row in rows if row.total == value)))
        return replace(self.stage, states=tuple(states))

    def _usable(self, own: Own) -> bool:
        """The totals may be wrong, but each value must be the best of its state's."""
        for i, (right, theirs) in enumerate(zip(self.stage.states, self.with_own(own).states, strict=True)):
            named = {own[f"{i}.best"]} if f"{i}.best" in own else set(right.best)
            agrees = own.get(f"{i}.value", right.value) == theirs.value and named & set(theirs.best)
            if len(right.rows) > 1 and not agrees:
                return False
        return True

    def _slips(self) -> Iterator[Slip]:
        discount, goal = self.process.discount, self.process.goal
        for i, state in enumerate(self.stage.states):
            for j, row in enumerate(state.rows):
                wrong = {
                    "undiscounted": row.reward + row.expected,
                    "future_forgotten": row.reward,
                    "reward_discounted": discount * (row.reward + row.expected),
                    "reward_forgotten": discount * row.expected,
                }
                yield from (Slip(Say(name), {f"{i}.{j}": value}) for name, value in wrong.items())
            yield Slip(Say("opposite", goal), {f"{i}.value": self.worst(state.totals.values())})
            yield Slip(Say("greedy"), {f"{i}.value": self.best(state.rows, key=lambda row: row.reward).total})
            yield from (Slip(Say("not_best", goal), {f"{i}.best": action}) for action in state.totals)


TUTOR = Tutor(("exercises/markov/tutor.md",), _lesson)
