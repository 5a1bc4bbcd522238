"""Maths as one line of Unicode: for terminals, and for estimating how wide it prints."""

import re
import unicodedata
from functools import lru_cache
from itertools import zip_longest
from math import fsum
from xml.etree.ElementTree import Element

from orsheets.document.mathml import APPLY, INVISIBLE, UNDERLINE, elements, is_unary
from orsheets.document.tree import Inlines, Math, Span

_LOWERED = dict(zip("0123456789+−=()aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", strict=True))
_RAISED = dict(zip("0123456789+−nT′″‴*∗", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿᵀ′″‴**", strict=True))
_ACCENTS = {"¯": "\u0304", "ˆ": "\u0302", "\u0332": "\u0305", "˜": "\u0303", "˙": "\u0307"}
_SPACED = set("+−=<>≤≥≠≈×·⋅→←⇒⇔⟹⟺∈∉∩∪±∣⊆⊂≡∼÷⩽⩾≻≺∖")


def flat(children: Inlines) -> str:
    return "".join(
        flat(child.children)
        if isinstance(child, Span)
        else unicode(child.tex)
        if isinstance(child, Math)
        else child.text
        for child in children
    )


@lru_cache(maxsize=20_000)
def unicode(tex: str, display: bool = False) -> str:
    """Only a displayed table takes several lines."""
    root = elements(tex, display)
    if display and len(root) == 1 and root[0].tag == "mtable":
        return _lines(root[0])
    return _tidy(_row(root))


def _lines(table: Element) -> str:
    """In a table of one column, a row may be a table itself, as a model's constraints are."""
    rows = [list(map(_entry, row)) for row in table]
    widths = [max(map(len, column)) for column in zip_longest(*rows, fillvalue="")]
    lines = []
    for row, cells in zip(table, rows, strict=True):
        nested = len(widths) == len(row) == 1 and len(row[0]) == 1 and row[0][0].tag == "mtable"
        padded = [cell.ljust(width) for cell, width in zip(cells, widths, strict=False) if width]
        lines.append(_lines(row[0][0]) if nested else " ".join(padded).rstrip())
    return "\n".join(lines)


def _entry(cell: Element) -> str:
    """A sign that opens a cell belongs to its number, unless the cell goes on from an aligned equation."""
    text = _tidy(_row(cell))
    return text if "padding-left: 0;" in cell.get("style", "") else re.sub("^− ", "−", text)


def _one_line(table: Element) -> str:
    """A matrix has commas between its entries and a bar for each rule; aligned equations and cases run on."""
    styles = [[cell.get("style", "") for cell in row] for row in table]
    between = " " if any("text-align" in style for row in styles for style in row) else ", "
    lines = []
    for row, row_styles in zip(table, styles, strict=True):
        gaps = ["", *(" | " if "border-right" in style else between for style in row_styles)]
        lines.append("".join(gap + _entry(cell) for gap, cell in zip(gaps, row, strict=False)).strip())
    return "; ".join([*(line.removesuffix(",") for line in lines[:-1]), *lines[-1:]])


def _tidy(text: str) -> str:
    return re.sub(" {2,}", " ", text.replace("\xa0", " ")).strip()


def _row(node: Element) -> str:
    text = ""
    for index, child in enumerate(node):
        piece = _node(child)
        before = node[index - 1].tag if index else ""
        if child.tag == "mfrac" and text.endswith("÷ "):
            piece = f"({piece})"  # 6 ÷ 2/3 could be read from the left
        if before in ("mfrac", "mroot", "msqrt") and child.tag != "mo" and piece.strip():
            text += " "
        if child.tag == "mi" and re.search(r"[_^]\w$", text):
            text += " "  # a script that has no small letter ends here
        if child.tag == "mfrac" and before == "mn":
            text += " "  # a mixed number
        text = text.removesuffix(APPLY) if piece.startswith(("(", "[", "{")) else text.replace(APPLY, " ")
        text += piece
    return text.replace(APPLY, " ")


def _grouped(node: Element) -> str:
    text = _tidy(_node(node))
    return text if re.fullmatch(r"[\w.√∂]+|\([^()]*\)", text) else f"({text})"


def _factor(node: Element) -> str:
    """After a slash or a root sign, a product needs brackets too: 1/(2x) is not 1/2x."""
    text = _grouped(node)
    product = node.tag == "mrow" and len(node) > 1
    return f"({text})" if product and text[0] not in "(∂" and not re.fullmatch(r"d\w+", text) else text


def _script(node: Element, small: dict[str, str], sign: str) -> str:
    text = _node(node).replace(" ", "")
    if all(character in small for character in text):
        return "".join(small[character] for character in text)
    return _ACCENTS.get(text) or sign + (text if len(text) == 1 else f"({text})")


def _node(node: Element) -> str:
    text = node.text or ""
    match node.tag:
        case "mi" | "mn" | "mtext":
            return "".join(unicodedata.normalize("NFKC", c) if c > "\uffff" or c == "ℎ" else c for c in text)
        case "mo":
            if text in INVISIBLE:
                return APPLY if text == APPLY else ""
            return f" {text} " if text in _SPACED and not is_unary(node) else text + " " * (text in ",;:")
        case "mspace":
            return " " if node.get("width", "-")[0] != "-" else ""
        case "mphantom":
            return ""
        case "mfrac" if node.get("linethickness") == "0":
            return f"{_node(node[0])} choose {_node(node[1])}"
        case "mfrac":
            return f"{_grouped(node[0])}/{_factor(node[1])}"
        case "msqrt":
            return "√" + (_factor(node[0]) if len(node) == 1 else f"({_tidy(_row(node))})")
        case "mroot":
            return f"{_script(node[1], _RAISED, '^')}√{_factor(node[0])}".replace("³√", "∛").replace("⁴√", "∜")
        case "munder" if node[1].text == UNDERLINE:
            return "".join(character + UNDERLINE for character in _node(node[0]))
        case "msub" | "munder":
            return _node(node[0]) + _script(node[1], _LOWERED, "_")
        case "msup" | "mover":
            return _node(node[0]) + _script(node[1], _RAISED, "^")
        case "msubsup" | "munderover":
            return _node(node[0]) + _script(node[1], _LOWERED, "_") + _script(node[2], _RAISED, "^")
        case "mtable":
            return _one_line(node)
        case "menclose":
            return f"[{_row(node)}]" if node.get("notation") == "box" else _row(node)
    return _row(node)


def extent(children: Inlines) -> tuple[float, float]:
    """About how wide and tall a line of text and maths prints, in ems."""
    width, height = 0.0, 1.0
    for child in children:
        if isinstance(child, Math):
            width += maths_width(child.tex)
            height = max(height, 1.45 if "frac" in child.tex else 1.0)
        elif isinstance(child, Span):
            inner = extent(child.children)
            width, height = width + inner[0], max(height, inner[1])
        else:
            width += _text_width(child.text)
    return width, height


@lru_cache(maxsize=4096)
def _text_width(text: str) -> float:
    return fsum(
        0.3 if c in " \xa0.,;:'!|iljt" else 0.39 if c in "()[]" else 0.78 if _is_wide(c) else 0.52 for c in text
    )


def _is_wide(character: str) -> bool:
    return character.isupper() or character in "mw%∞" or character in _SPACED


@lru_cache(maxsize=20_000)
def maths_width(tex: str, display: bool = False) -> float:
    return 0.5 * len(tex) if tex.isdigit() else _width(elements(tex, display), 1 if display else 0.8)


def _width(node: Element, fraction_size: float) -> float:
    if node.tag in ("mi", "mn", "mtext", "mo"):
        return _text_width(_node(node).replace(APPLY, " "))
    if node.tag == "mspace":
        return float(node.get("width", "0em")[:-2]) if node.get("width", "").endswith("em") else 0.0
    if node.tag == "mtable":
        rows = [[_width(cell, 1) for cell in row] for row in node]
        return fsum(map(max, zip_longest(*rows, fillvalue=0.0)))
    widths = [_width(child, fraction_size) for child in node]
    if node.tag == "mfrac":
        return fraction_size * max(widths) + 0.25
    if node.tag in ("msub", "msup", "msubsup", "munder", "munderover"):
        return widths[0] + 0.8 * max(widths[1:])
    if node.tag == "mover":
        return widths[0]
    return fsum(widths) + (0.85 if node.tag in ("msqrt", "mroot", "mtd") else 0.0)
