"""The equations that evaluate a policy, and their solution step by step."""

from collections.abc import Sequence

from orsheets.core.notation import Notation
from orsheets.document.formulas import linear
from orsheets.document.tree import Math
from orsheets.topics.markov.policy_iteration.model import Elimination, Equation
from orsheets.topics.markov.shared.model.process import Process, Values
from orsheets.topics.markov.shared.model.working import Round
from orsheets.topics.markov.shared.view.numbers import (
    NUMBER,
    as_stated,
    stated,
)
from orsheets.topics.markov.shared.view.stages import (
    aligned,
    right_side,
    unknown,
)


def policy_equations(process: Process, each: Round, notation: Notation) -> Math:
    sides = {i: right_side(process.move(i, a), process.discount, notation).tex for i, a in each.policy.items()}
    sides |= dict.fromkeys(process.resting, "0")
    return aligned(f"{unknown(state, notation).tex} &= {side}" for state, side in sides.items())


def worth_solving(steps: Elimination) -> bool:
    """Whether the elimination is short enough to follow."""
    numbers = [abs(a) for line in (*steps.system, *steps.pivots) for a in (*line.coefficients, line.constant)]
    return len(steps.system) <= 5 and max(numbers) < 10**12


def numbered(equations: Sequence[Equation], states: Sequence[str], notation: Notation) -> Math:
    names = [unknown(state, notation) for state in states]
    return aligned(
        rf"{linear(equation.coefficients, names).tex} &= {equation.constant} & \quad &[{equation.number}]"
        for equation in equations
    )


def combination(equation: Equation) -> Math:
    terms = [f"[{source}]" if times == 1 else rf"{times} \times [{source}]" for times, source in equation.made_of]
    return Math(" + ".join(terms) if equation.divisor == 1 else f"({' + '.join(terms)}) / {equation.divisor}")


def states_value(equation: Equation) -> bool:
    """Whether it reads V(i) = a number."""
    return [a for a in equation.coefficients if a] == [1]


def back_substitution(steps: Elimination, values: Values, notation: Notation) -> list[tuple[int, Math]]:
    """Each pivot equation's number and the value that it gives, last first, unless it already states that value."""
    pivots = [(k, pivot) for k, pivot in enumerate(steps.pivots) if not states_value(pivot)]
    return [(pivot.number, _substituted(pivot, k, values, notation)) for k, pivot in reversed(pivots)]


def _substituted(pivot: Equation, k: int, values: Values, notation: Notation) -> Math:
    """Unknown k from its equation, with the later values put in as they were stated."""
    state, *later = list(values)[k:]
    moved = [-a for a in pivot.coefficients[k + 1 :]]
    top = NUMBER.substituted(moved, [as_stated(values[other]) for other in later], pivot.constant)
    result = stated(values[state], by=top / pivot.coefficients[k] if any(moved) else None)
    return Math(f"{unknown(state, notation).tex} {result.tex}")
