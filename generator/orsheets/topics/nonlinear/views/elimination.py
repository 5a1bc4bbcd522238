"""The steps of an elimination, as pieces for its sentences."""

import sympy

from orsheets.document.tree import Math
from orsheets.topics.nonlinear.models.elimination import NUMERALS, Branch, DeadEnd, Node, Solution, Step, System
from orsheets.topics.nonlinear.views.maths import balanced, maths, settings


def numeral(index: int) -> str:
    return NUMERALS[index]


def kind_of(node: Node) -> str:
    return "solution" if isinstance(node, Solution) else "dead end" if isinstance(node, DeadEnd) else node.kind


def cleared(step: Step) -> Math | None:
    """The factorised numerator, if that says more than the equation does."""
    factors = [f for f in sympy.Mul.make_args(step.product) if f.free_symbols and not f.as_base_exp()[1].is_negative]
    numerator = sympy.Mul(*factors)
    if not factors or numerator == step.equation or (numerator.is_Add and step.equation.is_polynomial()):
        return None
    is_square = len(step.equation.free_symbols) == 1 and step.equation.as_coeff_Add()[1].as_coeff_Mul()[1].is_Pow
    if (
        numerator.is_Symbol
        or (step.changed and not step.equation.is_Add)
        or (is_square and step.equation.is_polynomial())
    ):
        return None
    return Math(f"{maths(numerator).tex} = 0")


def supposed(branch: Branch) -> list[Math]:
    if branch.unknown is None:
        return [balanced(equation) for equation in branch.equations]
    return settings([branch.unknown], [branch.value])


def found_values(solution: Solution, system: System) -> list[Math]:
    """Variables first, then multipliers, without those known from the start."""
    unknowns = sorted(solution.values.keys() - system.known.keys(), key=lambda x: (x.name.startswith("lambda"), x.name))
    return settings(unknowns, [solution.values[x] for x in unknowns])


def ends_at_once(step: Step) -> bool:
    return not any(isinstance(branch.then, Step) for branch in step.branches)
