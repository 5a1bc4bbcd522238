"""The derivatives and terms of a Taylor polynomial."""

from collections.abc import Sequence
from dataclasses import replace

from orsheets.document import formulas
from orsheets.document.calculation import Calculation, NumberStyle, equalities, relation
from orsheets.document.tree import Math
from orsheets.maths.symbolic import Expr
from orsheets.topics.nonlinear.shared.view.maths import maths, wrapped
from orsheets.topics.nonlinear.shared.view.printing import approximate
from orsheets.topics.nonlinear.taylor.model import Taylor, Working


def differentiated(powers: Sequence[int], problem: Taylor) -> Math:
    """f_xy, or f″ for one variable."""
    f, variables = formulas.name(problem.given.name).tex, problem.given.variables
    if len(variables) == 1:
        return Math(f + ("'" * powers[0] if powers[0] < 4 else f"^{{({powers[0]})}}"))
    taken = " ".join(maths(x).tex for x, power in zip(variables, powers, strict=True) for _ in range(power))
    return Math(f"{f}_{{{taken}}}" if taken else f)


def derivatives_of_order(order: int, problem: Taylor) -> list[Math]:
    """The gradient's entries, or those of the Hessian on and above its diagonal."""
    indices = range(len(problem.given.variables))
    taken = [(i,) for i in indices] if order == 1 else [(i, j) for i in indices for j in indices[i:]]
    return [differentiated([pair.count(k) for k in indices], problem) for pair in taken]


def monomial(powers: Sequence[int], problem: Taylor) -> Math:
    factors = []
    for x, a, power in zip(problem.given.variables, problem.centre, powers, strict=True):
        offset = maths(x) if a == 0 else formulas.vector([maths(x - a)])
        factors += [offset.tex + (f"^{{{power}}}" if power > 1 else "")] * (power > 0)
    return Math(" ".join(factors) or "1")


def expansion(problem: Taylor, working: Working) -> list[Math]:
    """The polynomial, a few terms to a line."""
    names = [monomial(term.powers, problem) if any(term.powers) else None for term in working.terms]
    terms = formulas.terms([term.coefficient for term in working.terms], names, maths) or ["0"]
    terms[0] = terms[0].removeprefix("+ ")
    return wrapped(terms)


def of_degree(working: Working, low: int, high: int) -> list[object]:
    return [term for term in working.terms if low <= sum(term.powers) <= high]


def nearby(problem: Taylor) -> list[Math]:
    return [formulas.decimal(a) if a.is_Rational else maths(a) for a in problem.nearby]


def added(problem: Taylor, working: Working) -> Math:
    """What each degree gives at the nearby point, and their sum. At order 1 each term is shown."""
    if all(value.is_Rational for value in working.contributions):
        n = NumberStyle("decimal")
        terms = list(map(_in_full, working.contributions))
        if problem.order == 1 and all(slope.is_Rational for slope in working.gradient):
            terms[1:] = [n(slope) * problem.step for slope in working.gradient]
        return equalities(n.total(terms), _in_full(working.estimate))
    return equalities(
        formulas.total(formulas.operand(maths(value)) for value in working.contributions), maths(working.estimate)
    )


def _in_full(value: Expr) -> Calculation:
    """The question forbids rounding, so a long decimal or fraction is kept, unless it is too long to print."""
    written = NumberStyle("decimal")(value)
    if written.exact or max(abs(value.p), value.q) >= 10**15:
        return written
    return replace(written, tex=formulas.decimal(value, 11).tex, exact=True)


def unrounded(value: Expr) -> Math:
    written = _in_full(value)
    return Math(f"{relation([written]).tex} {written.tex}")


def stays_a_fraction(value: Expr) -> bool:
    return bool(value.is_Rational) and "frac" in _in_full(value).tex


def to_places(value: Expr, places: int) -> Math:
    return formulas.equals(value, places) if value.is_Rational else Math(rf"\approx {approximate(value, places)}")
