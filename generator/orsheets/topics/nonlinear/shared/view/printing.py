"""LaTeX for SymPy expressions in a textbook's order, and for formulae as they were typed."""

import re
from fractions import Fraction
from functools import lru_cache
from math import lcm
from typing import Any

import sympy
from sympy.printing.latex import LatexPrinter

from orsheets.core.numbers import rounded
from orsheets.document.formulas import decimal, name, operand
from orsheets.document.tree import Math
from orsheets.maths.formula import Apply, Formula
from orsheets.maths.precise import context, precise
from orsheets.maths.symbolic import Expr
from orsheets.topics.nonlinear.shared.model.numeric import sign

PLACES = 4
_UNTIDY = re.compile(r"(?<![\w.^{\\])[01] [a-zA-Z\\]|[+-] *[+-]|\}\{1\}|\^\{1\}|\.\d{12}|^-0$")


def _is_multiplier(expr: Expr) -> bool:
    return bool(expr.is_Symbol and expr.name.startswith("lambda"))


def is_rounded(value: Expr) -> bool:
    """A number with no closed form, or an unreadable one, is shown as a decimal."""
    value = sympy.sympify(value, strict=True)
    if value.is_Atom or value.has(sympy.CRootOf, sympy.LambertW):
        return not value.is_Atom or isinstance(value, sympy.CRootOf)
    nested = any(power.base.is_Add and not power.exp.is_Integer for power in value.atoms(sympy.Pow))
    return bool(value.is_number and value.count_ops() > (7 if nested else 24))


def approximate(value: Expr, places: int = PLACES) -> str:
    number = precise(value).real
    return rounded(Fraction(str(number)) if abs(number) > 1e-60 else 0, places)


def decimal_of(value: Expr) -> str:
    """In LaTeX: four decimal places, or five figures and a power of ten where those would be too many or all zero."""
    size = abs(precise(value).real)
    if 5e-5 < size < 1e15 or not sign(value):
        return approximate(value)
    power = int(context().floor(context().log10(size)))
    figures = Fraction(str(precise(value).real / context().mpf(10) ** power))
    return rf"{rounded(figures, PLACES)} \times 10^{{{power}}}"


class _Printer(LatexPrinter):  # type: ignore[misc]
    def _print_Symbol(self, expr: Expr, style: str = "plain") -> str:
        return name(expr.name).tex

    def _print_Float(self, expr: Expr) -> str:
        return rounded(Fraction(str(expr)), 8).rstrip("0").removesuffix(".")

    def _as_ordered_terms(self, expr: Expr, order: Any = None) -> list[Expr]:
        """Highest degree first and multipliers last; but 1 − x, not −x + 1."""
        mixed = not all(map(_is_multiplier, expr.free_symbols))

        def place(term: Expr) -> tuple[bool, Any]:
            powers = [(base, k) for base, k in term.as_powers_dict().items() if base.free_symbols and k.is_number]
            height = sum(k * (1 if base.is_Symbol else 2) for base, k in powers) if powers else 2 * (not term.is_number)
            late = mixed and any(map(_is_multiplier, term.free_symbols))
            return late, 0 if late else 100 if term.is_number else -height

        terms = sorted(expr.as_ordered_terms(), key=place)
        if len(terms) == 2 and terms[0].could_extract_minus_sign() and not terms[1].could_extract_minus_sign():
            terms.reverse()
        return terms

    def _print_Mul(self, expr: Expr) -> str:
        """Roots of numbers go under one sign."""
        roots = [f for f in expr.args if f.is_Pow and f.is_number and f.exp.is_Rational and f.exp.q > 1]
        order = lcm(*(root.exp.q for root in roots))
        if len(roots) < 2 or order > 6 or not expr.is_number or not all(root.base.is_positive for root in roots):
            return str(super()._print_Mul(expr))
        outside = sympy.Mul(*(factor for factor in expr.args if factor not in roots))
        inside = sympy.Mul(*(root.base ** (root.exp * order) for root in roots))
        front = {1: "", -1: "-"}.get(outside, self._print(outside))
        index = f"[{order}]" if order > 2 else ""
        return rf"{front} \sqrt{index}{{{self._print(inside)}}}".strip()


@lru_cache(maxsize=4096)
def latex(expr: Expr) -> str:
    if is_rounded(expr):
        if expr.is_number:
            return approximate(expr)
        expr = expr.xreplace(
            {root: sympy.Float(approximate(root)) for root in expr.atoms(sympy.CRootOf, sympy.LambertW)}
        )
    return str(_Printer({"ln_notation": True, "inv_trig_style": "full", "fold_frac_powers": True}).doprint(expr))


def with_decimals(expr: Expr) -> Expr:
    """For printing only: each term's coefficient as a decimal, where that is exact and short."""
    terms = [term.as_coeff_Mul() for term in sympy.Add.make_args(expr)]
    short = [c.q > 1 and (c * 10**6).is_Integer for c, _ in terms]
    return sympy.Add(*((sympy.Float(c, 20) if s else c) * rest for (c, rest), s in zip(terms, short, strict=True)))


def as_typed(tree: Formula, value: Expr) -> str:
    """The user's own form, unless it is one that nobody would print."""
    written = _written(tree)
    return latex(value) if _UNTIDY.search(written) else written


def _bracketed(written: str) -> str:
    return rf"\left({written}\right)" if "frac" in written else f"({written})"


def _written(tree: Formula) -> str:
    if not isinstance(tree, Apply):
        return name(tree).tex if isinstance(tree, str) else decimal(tree, 60).tex
    parts = [_written(item) for item in tree.operands]
    sums = [isinstance(item, Apply) and item.operator == "+" for item in tree.operands]
    grouped = [_bracketed(part) if is_sum else part for part, is_sum in zip(parts, sums, strict=True)]
    match tree.operator:
        case "+":
            return " + ".join(grouped).replace("+ -", "- ")
        case "-":
            return "-" + (_bracketed(parts[0]) if parts[0].startswith("-") else grouped[0])
        case "*":
            rest = [operand(Math(part)).tex if part.startswith("-") else part for part in grouped[1:]]
            return grouped[0] + "".join((r" \times " if re.match(r"\d|\\frac", p) else " ") + p for p in rest)
        case "/" if parts[0].startswith("-") and not sums[0]:
            return rf"-\frac{{{parts[0][1:]}}}{{{parts[1]}}}"
        case "/":
            return rf"\frac{{{parts[0]}}}{{{parts[1]}}}"
        case "^":
            simple = not isinstance(tree.operands[0], Apply) or parts[0] in ("e", r"\pi")
            power = re.sub(r"^(-?)\\frac\{(-?\d+)\}\{(\d+)\}$", r"\1\2/\3", parts[1])
            return f"{parts[0] if simple else _bracketed(parts[0])}^{{{power}}}"
        case "pi":
            return r"\pi"
        case "exp":
            return "e" if parts == ["1"] else f"e^{{{parts[0]}}}"
        case "sqrt":
            return rf"\sqrt{{{parts[0]}}}"
    return "\\" + tree.operator.replace("log", "ln") + _bracketed(parts[0])
