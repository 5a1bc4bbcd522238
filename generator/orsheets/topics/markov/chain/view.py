"""A chain's classes, products and equations, with its own numbers in them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from math import gcd

from orsheets.core.numbers import Extended
from orsheets.document.calculation import NumberStyle, equalities
from orsheets.document.formulas import braces, joined, name
from orsheets.document.tables import table
from orsheets.document.tree import Math, Table
from orsheets.topics.markov.chain.model import Chain, Class, Equation, LongRun, System, Working
from orsheets.topics.markov.shared.view.chain import FRACTION, outcome, style_of
from orsheets.topics.markov.shared.view.numbers import NUMBER, comes_to

MOST_WORKED = 6


@dataclass(frozen=True)
class Line:
    """A step of substitution. An equation is None if it is the same as the one before."""

    state: str
    eliminated: list[Math]
    substituted: Math | None
    isolated: Math | None


def _symbol(letter: str, state: str) -> Math:
    return Math(f"{letter}_{{{name(state).tex}}}")


def share_of(state: str) -> Math:
    return _symbol(r"\pi", state)


def time_from(state: str) -> Math:
    return _symbol("m", state)


def members(states: Iterable[str]) -> Math:
    return braces(map(name, states))


def is_worked(states: Iterable[str]) -> bool:
    """Whether equations in so many unknowns are written out."""
    return len(list(states)) <= MOST_WORKED


def way_out(group: Class, problem: Chain) -> tuple[str, str]:
    rows = problem.rows
    return next((i, j) for i in group.states for j in rows[i] if j not in group.states)


def staying(group: Class, problem: Chain) -> list[str]:
    rows = problem.rows
    return [state for state in group.states if state in rows[state]]


def return_lengths(group: Class, problem: Chain) -> list[int]:
    """Lengths of returns to the first state, each of which lowers their greatest common divisor."""
    rows, here, found = problem.rows, {group.states[0]}, list[int]()
    for length in range(1, 3 * len(group.states) + 1):
        here = {to for state in here for to in rows[state]}
        if group.states[0] in here and gcd(*found, length) != gcd(*found):
            found.append(length)
    return found


def cycle(group: Class) -> Math:
    return joined(map(members, (*group.phases, group.phases[0])), r"\to")


def example_entry(problem: Chain) -> tuple[str, str, Math]:
    """The first entry of P² that has the most routes: its two states and its sum."""
    rows = problem.rows
    routes = {(i, j): [k for k in rows[i] if j in rows[k]] for i in problem.states for j in problem.states}
    (i, j), between = max(routes.items(), key=lambda item: len(item[1]))
    entry = style_of(problem.matrix).weighted([rows[i][k] for k in between], [rows[k][j] for k in between])
    return i, j, entry.worked()


def chances_after(problem: Chain, working: Working) -> list[tuple[str, Math]]:
    power, start, found = working.powers[-1].matrix, list(problem.start.values()), []
    style = style_of([start, *power])
    for column, (state, chance) in enumerate((working.distribution or {}).items()):
        by = [style.weighted(start, (row[column] for row in power))] if is_worked(problem.states) else []
        found.append((state, outcome(chance, problem, *by)))
    return found


def _written(equation: Equation, unit: str | None, style: NumberStyle) -> Math:
    """A balance equation, whose constant counts in the probability of the state `unit`, or else a first-step one."""
    symbol, numbers = time_from if unit is None else share_of, [equation.constant, *equation.terms.values()]
    names = [symbol(state).tex for state in equation.terms]
    if unit is None:
        side = style.linear([*numbers[1:], numbers[0]], names, constant_first=True)
    else:
        side = style.linear(numbers, [share_of(unit).tex, *names])
    sign = r"\approx" if any(map(style.rounds, numbers)) else "="
    return Math(f"{symbol(equation.state).tex} {sign} {side.tex}")


def equations(system: System, unit: str | None = None) -> list[Math]:
    return [_written(step.given, unit, NUMBER) for step in system.steps]


def first_balance(group: Class, problem: Chain) -> Math:
    rows, (first, *others) = problem.rows, group.states
    into = Equation(first, rows[first].get(first, Fraction(0)), {i: rows[i][first] for i in others if first in rows[i]})
    return _written(into, first, NUMBER)


def _eliminated(system: System, number: int) -> list[str]:
    """The earlier unknowns that an equation holds, or comes to hold as they are substituted."""
    held, found = set(system.steps[number].given.terms), []
    for known in (step.isolated for step in system.steps[:number]):
        if known.state in held:
            held |= set(known.terms)
            found.append(known.state)
    return found


def substitutions(system: System, unit: str | None = None) -> list[Line]:
    lines = [
        Line(
            step.given.state,
            list(map(time_from if unit is None else share_of, _eliminated(system, number))),
            None if step.substituted == step.given else _written(step.substituted, unit, FRACTION),
            None if step.isolated == step.substituted else _written(step.isolated, unit, FRACTION),
        )
        for number, step in enumerate(system.steps)
    ]
    return [line for line in lines if line.substituted or line.isolated]


def working_back(system: System, unit: str | None = None) -> list[Math]:
    """The unknowns that still depend on later ones, last first."""
    found = []
    for equation in (step.isolated for step in reversed(system.steps) if step.isolated.terms):
        later = FRACTION.substituted(equation.terms.values(), (system.values[state] for state in equation.terms))
        by = FRACTION(equation.constant) + later if equation.constant else later
        if unit is None:
            found.append(Math(f"{time_from(equation.state).tex} {comes_to(by, by.evaluated()).tex}"))
        else:
            ratio = f"{share_of(equation.state).tex} / {share_of(unit).tex}"
            found.append(Math(f"{ratio} {comes_to(by, by.evaluated()).tex}"))
    return found


def total_sum(run: LongRun) -> Math:
    return equalities(FRACTION.total([1, *run.system.values.values()]), FRACTION(run.total))


def shares(run: LongRun, problem: Chain) -> list[Math]:
    return [Math(f"{share_of(state).tex} {outcome(p, problem).tex}") for state, p in run.stationary.items()]


def times_table(times: Mapping[str, Extended], heading: str) -> Table:
    return table([[None, *map(name, times)], [heading, *map(FRACTION, times.values())]])


def cost_sum(run: LongRun, problem: Chain) -> Math:
    costs = problem.state_costs
    by = FRACTION.total(FRACTION(p) * NUMBER(costs[state]) for state, p in run.stationary.items())
    asked = problem.model_copy(update={"decimals": problem.cost_places})
    return outcome(run.cost, asked, *[by] * (1 < len(run.stationary) <= MOST_WORKED))


def balance_check(group: Class, run: LongRun, problem: Chain) -> Math:
    """The equation that was not used."""
    rows, first = problem.rows, group.states[0]
    by = FRACTION.total(NUMBER(rows[i][first]) * FRACTION(p) for i, p in run.stationary.items() if first in rows[i])
    return equalities(by, FRACTION(run.stationary[first]))


def is_sure(time: Extended) -> bool:
    return isinstance(time, Fraction)


def infinite(times: Mapping[str, Extended], problem: Chain) -> list[str]:
    """The states, other than the target, from which it may never be reached."""
    return [state for state, time in times.items() if state != problem.target and not is_sure(time)]


def shut_in(problem: Chain, working: Working) -> bool:
    """Whether the passage starts in a closed class that does not hold its target."""
    return any(problem.origin in group.states and problem.target not in group.states for group in working.closed)
