"""MathML to Typst's maths. Every character is escaped or quoted, so no formula can hold Typst code."""

import re
from functools import lru_cache
from xml.etree.ElementTree import Element

from orsheets.document.linear_text import maths_width
from orsheets.document.mathml import APPLY, INVISIBLE, elements, is_unary
from orsheets.document.speech import speech

_ACCENTS = {"¯": "macron", "ˆ": "hat", "˜": "tilde", "˙": "dot", "¨": "dot.double", "→": "arrow", "\u20d7": "arrow"}
_ACCENTS |= {"\u0302": "hat", "\u0303": "tilde", "ˇ": "caron", "˘": "breve"}
_LINES = ("\u0332", "_", "‾")
# A line is at least 36 ems long, and an estimated width can be a tenth too small.
SURELY_FITS_EMS = 33
# A line may end after a relation or a sign, but not inside a formula as short as x = -2.
_BREAK = re.compile(r"\\[=≈≤≥<>≠+×]|\\−(?!\))")
_UNBROKEN_EMS = 9.5
_NOTHING = 'class("normal", zws)'


def flag(value: bool) -> str:
    return str(value).lower()


@lru_cache(maxsize=4096)
def string(text: str) -> str:
    """A Typst string literal, with spaces for control characters."""
    return quoted(re.sub(r"[\x00-\x1f\x7f]", " ", text))


def quoted(text: str) -> str:
    """A Typst string literal that keeps every character."""
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


@lru_cache(maxsize=20_000)
def equation(tex: str, display: bool = False) -> str:
    """A Typst expression for the formula, with its alt text."""
    if not display and re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", tex):
        return string(tex.replace("-", "−"))  # a fifth faster to set than an equation, and looks the same
    body = _row(elements(tex, display)) or _NOTHING
    if not display:
        call = f"eq({string(speech(tex))}, ${body}$)"
        return f"box({call})" if _BREAK.search(body) and maths_width(tex) <= _UNBROKEN_EMS else call
    return f"shown({string(speech(tex, True))}, {flag(maths_width(tex, True) > SURELY_FITS_EMS)}, ${body}$)"


def _row(node: Element) -> str:
    text = ""
    for index, child in enumerate(node):
        applied = index + 1 < len(node) and node[index + 1].text == APPLY
        piece = _function(child) if applied else _node(child)
        # Typst prints the white space next to a quoted string.
        text += piece if not text or not piece or text.endswith('"') or piece.startswith('"') else f" {piece}"
    return text


def _function(node: Element) -> str:
    """A name such as max or log, with any scripts."""
    core = node[0] if node.tag in ("msub", "msup", "msubsup", "munder", "mover", "munderover") else node
    name = "".join(core.itertext())
    if not name.isalpha():
        return _node(node)
    base = f"op({string(name)}, limits: #{str(node.tag.startswith(('munder', 'mover'))).lower()})"
    return base if core is node else _scripted(node, base)


def _group(node: Element) -> str:
    return _node(node) or _NOTHING


def _symbols(text: str) -> str:
    return " ".join(c if c.isalnum() else "\\" + c for c in text if not c.isspace())


def _operator(node: Element) -> str:
    text = node.text or ""
    if text in INVISIBLE:
        return ""
    if len(text) > 1 and text.isalpha():
        return f"op({string(text)})"
    symbol = _symbols(text)
    if size := node.get("minsize"):
        return f"stretch({symbol}, size: #{_length(size)})"
    if len(text) == 1 and text not in "()[]{}∑∏∫" and (is_unary(node) or text in "|‖/"):
        return f'class("normal", {symbol})'
    return symbol


def _length(text: str) -> str:
    return text if re.fullmatch(r"-?[0-9.]+(em|pt|mm|cm|in)", text) else "0em"


def _scripted(node: Element, base: str) -> str:
    lower = node.tag in ("msub", "msubsup", "munder", "munderover")
    scripts = [f"{sign}({_group(child)})" for sign, child in zip("_^" if lower else "^", node[1:], strict=False)]
    if re.fullmatch(r"\w|\\?.|[0-9.]+", base):
        return base + "".join(scripts)
    places = ("b", "t") if lower else ("t",)
    named = [f"{place}: {_group(child)}" for place, child in zip(places, node[1:], strict=False)]
    return f"attach({base}, {', '.join(named)})"


def _node(node: Element) -> str:
    text = node.text or ""
    match node.tag:
        case "mi" if len(text) == 1:
            return f"upright({_symbols(text)})" if node.get("mathvariant") == "normal" else _symbols(text)
        case "mn" if re.fullmatch(r"[0-9]+(\.[0-9]+)?", text):
            return text
        case "mtext" if text and node.get("mathvariant") in ("bold", "italic"):
            return f"{node.get('mathvariant')}({string(text)})"
        case "mi" | "mn" | "mtext":
            return string(text) if text else ""
        case "mo":
            return _operator(node)
        case "mspace":
            return f"#h({_length(width)});" if (width := node.get("width")) else ""
        case "mfrac":
            if node.get("linethickness") == "0":
                return f"vec(delim: #none, {_group(node[0])}, {_group(node[1])})"
            return _styled(node, f"frac({_group(node[0])}, {_group(node[1])})")
        case "msqrt":
            return f"sqrt({_row(node) or _NOTHING})"
        case "mroot":
            return f"root({_group(node[1])}, {_group(node[0])})"
        case "mover" | "munder" if node[1].text in _LINES:
            return f"{'overline' if node.tag == 'mover' else 'underline'}({_group(node[0])})"
        case "mover" if node.get("accent") and node[1].text in _ACCENTS:
            return f"accent({_group(node[0])}, {_ACCENTS[node[1].text or '']})"
        case "mover" | "munder" if node[1].text in ("⏞", "⏟"):
            return f"{'overbrace' if node.tag == 'mover' else 'underbrace'}({_group(node[0])})"
        case "msup" if set(node[1].text or "x") <= set("′″‴"):
            primes = sum("′″‴".index(mark) + 1 for mark in node[1].text or "")
            return f"attach({_group(node[0])}, tr: primes(#{primes}))"
        case "msub" | "msup" | "msubsup":
            return _scripted(node, _group(node[0]))
        case "munder" | "mover" | "munderover":
            base = _group(node[0])
            return _scripted(node, base if node[0].text in ("∑", "∏") else f"limits({base})")
        case "mtable":
            return _table(node)
        case "menclose":
            return f"{'framed' if node.get('notation') == 'box' else 'cancel'}({_row(node) or _NOTHING})"
        case "mphantom":
            return f"std.hide({_row(node) or _NOTHING})"
        case "mrow" if not len(node):
            return _NOTHING
        case "mrow" if len(node) > 1 and all(
            end.tag == "mo" and not end.get("stretchy") for end in (node[0], node[-1])
        ):
            if node[0].text == node[-1].text == "|":
                inner = Element("mrow")
                inner.extend(node[1:-1])
                return f"abs({_row(inner) or _NOTHING})"
            return f"lr({_row(node)})"
    return _styled(node, _row(node))


def _styled(node: Element, body: str) -> str:
    style = {"true": "display", "false": "inline"}.get(node.get("displaystyle", ""))
    return f"{style}({body})" if style and body else body


def _table(node: Element) -> str:
    """A `mat` whose cells carry their own alignment points and padding."""
    display = node.get("displaystyle") == "true"
    width = max((len(row) for row in node), default=0)
    if not width:
        return _NOTHING
    rows = []
    for row in node:
        cells = [_cell(cell, display, index > 0, index < width - 1) for index, cell in enumerate(row)]
        rows.append(", ".join(cells + [_NOTHING] * (width - len(row))))
    across = [i for i, row in enumerate(node) if i and len(row) and "border-top" in row[0].get("style", "")]
    down = [j + 1 for j, cell in enumerate(node[0]) if j < width - 1 and "border-right" in cell.get("style", "")]
    rules = f", augment: #(hline: {tuple(across)}, vline: {tuple(down)})" if across or down else ""
    gap = "0.55em" if display else "0.4em"
    return f"mat(delim: #none, column-gap: #0em, row-gap: #{gap}{rules}, {'; '.join(rows)};)"


def _cell(cell: Element, display: bool, before: bool, after: bool) -> str:
    style = cell.get("style", "").replace(" ", "")
    body = _row(cell) or _NOTHING
    continues = "padding-left:0" in style and "text-align:left" in style
    if continues and len(cell) and cell[0].tag == "mo" and not is_unary(cell[0]):
        body = f"{_NOTHING}{'' if body.startswith(chr(34)) else ' '}{body}"  # keeps the space before a leading sign
    body = f"{'display' if display else 'inline'}({body})"
    if before and "padding-left:0" not in style:
        body = f"#h({'1em' if 'padding-left' in style else '0.4em'});{body}"
    if after and "padding-right:0" not in style:
        body += "#h(0.4em);"
    return f"{body} &" if "text-align:right" in style else f"& {body}" if "text-align:left" in style else body
