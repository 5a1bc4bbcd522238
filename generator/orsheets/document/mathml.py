"""LaTeX to MathML Core, from which every format but `tex` takes its maths."""

import re
from functools import lru_cache
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from math_core import LatexError, LatexToMathML

from orsheets.core.errors import InputError

APPLY = "\u2061"
UNDERLINE = "\u0332"
INVISIBLE = {APPLY, "\u2062", "\u2063", "\u2064", ""}
MAX_NESTING = 60
# math-core sets \dots as three operators, between which a line could break, and which are spoken as "times".
_THREE_DOTS = re.compile(r'<mo[^>]*>([·.])</mo><mo lspace="0" rspace="0.1667em">\1</mo><mo[^>]*>\1</mo>')
_ELLIPSES = {"·": "⋯", ".": "…"}
_converter = LatexToMathML(fancy_error=False)


@lru_cache(maxsize=20_000)
def markup(tex: str, display: bool = False) -> str:
    try:
        found = _converter.convert_with_local_state(tex, displaystyle=display)
    except LatexError as error:
        cause = re.sub(r"^[\d:]+\s*", "", str(error)).rstrip(".")
        raise InputError(f"cannot read the formula ${' '.join(tex.split())[:100]}$: {cause}") from None
    found = _THREE_DOTS.sub(lambda dots: f'<mo lspace="0" rspace="0">{_ELLIPSES[dots[1]]}</mo>', found)
    return found.replace("&ApplyFunction;", APPLY).replace("&InvisibleTimes;", "\u2062").replace("&nbsp;", "\xa0")


@lru_cache(maxsize=2_000)
def elements(tex: str, display: bool = False) -> Element:
    try:
        root = ElementTree.fromstring(markup(tex, display))
    except ElementTree.ParseError:
        raise InputError(f"cannot read the formula ${tex[:100]!r}$: it holds a control character") from None
    for text in root.iter("mtext"):
        if len(text):  # math-core sets bold and italic words as HTML, which only a browser reads
            tags = {node.tag for node in text.iter()}
            text.text, text[:] = "".join(text.itertext()), []
            text.set("mathvariant", "bold" if "b" in tags else "italic" if tags & {"i", "em"} else "normal")
    level = [root]
    for _ in range(MAX_NESTING):
        level = [child for node in level for child in node]
    if level:
        raise InputError(f"the formula ${tex[:40]}...$ is nested too deeply")
    return root


def is_unary(operator: Element) -> bool:
    """math-core takes the space from around a sign that is not between two operands."""
    return operator.get("lspace") == "0" and operator.get("rspace") == "0"
