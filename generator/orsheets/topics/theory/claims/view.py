"""Claims and their counterexamples, for the templates."""

import re

from orsheets.document.formulas import relation
from orsheets.document.tree import Math
from orsheets.document.typed_formula import formula_tex
from orsheets.maths.formula import parse
from orsheets.topics.theory.claims.bank import CLAIMS

_NUMERALS = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x")


def chapter(id: str) -> str:
    return f"exercises/theory/{CLAIMS[id].topic}.md"


def numeral(index: int) -> str:
    return f"({_NUMERALS[index]})"


def formula(text: str) -> Math:
    """A formula, an equation or an inequality of a counterexample."""
    pieces = re.split("(<=|>=|=)", text)
    return Math(
        " ".join(relation(piece).tex if place % 2 else formula_tex(parse(piece)) for place, piece in enumerate(pieces))
    )


def variables_of(model: str) -> list[Math]:
    return [formula(name) for name in sorted(set(re.findall(r"(?<![a-z])[a-z]\d*(?![a-z])", model)))]


def programme(model: str) -> tuple[str, Math, list[Math]]:
    """Its goal, objective and rows."""
    heading, *rows = model.split("; ")
    goal, _, objective = heading.partition(" ")
    return goal, formula(objective), [formula(row) for row in rows if "=" in row]
