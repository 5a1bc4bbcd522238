"""The typing that all models share, linear or not.

The text loses its odd characters, comments and LaTeX, and is cut into statements.
"""

import re

from orsheets.core.errors import InputError
from orsheets.core.names import BRACKETED_INDICES, flat
from orsheets.maths.reading.characters import (
    has_end_line,
    plain_characters,
    plain_spelling,
    with_bracketed_arguments,
    without_comments,
)
from orsheets.maths.reading.indices import with_flat_names
from orsheets.maths.reading.latex import without_latex
from orsheets.maths.reading.source import NAME, Piece
from orsheets.maths.reading.statements import statements

MAX_CHARACTERS = 100_000
MAX_LINES = 1000
MAX_LINE = 4000
_REFUSED = {
    r"(?i)@[a-z]+ ?\(": "LINGO's @ functions are read only in a LINGO file, in which every statement ends with ;",
    r"^(?=.*\|)(?=.*--)[-|: ]+$": (
        "a Markdown table is not read as a model; write the objective and each row on a line of its own, "
        "as in 'max 3 x + 2 y' and 'x + y <= 4'"
    ),
    # A variable of AMPL is free unless it has a bound, so to drop the word would change the model.
    r"(?:^|;) ?(?:var|param) [^\W\d]\w*\b(?![\w ]*:(?!=))": "AMPL's var and param need a ; after every statement",
}


def require_within_limits(text: str) -> None:
    if len(text) > MAX_CHARACTERS or len(lines := text.splitlines()) > MAX_LINES:
        raise InputError(f"a model may have at most {MAX_LINES} lines and {MAX_CHARACTERS} characters")
    for number, line in enumerate(lines, 1):
        if len(line) > MAX_LINE and len(" ".join(line.split())) > MAX_LINE:
            raise InputError(f"a line may have at most {MAX_LINE} characters", line=number)


def typed_statements(text: str, notes: list[str], linear: bool = True) -> tuple[Piece, list[Piece], bool]:
    """The objective, the other statements, and whether an END line gives them a solver's meaning."""
    text = re.sub(r"(?im)^ ?model ?: ?$", "", plain_characters(text))
    solver_file = has_end_line(text)
    lines = []
    text = without_comments(text, solver_file)
    if solver_file:
        _require_one_spelling(text)
    for number, line in enumerate(text.split("\n"), 1):
        for pattern, remedy in _REFUSED.items():
            if re.search(pattern, line):
                raise InputError(remedy, line=number)
        lines += without_latex(Piece(line, number))
    lines = [line.saying(plain_spelling(line.text)) for line in with_flat_names(lines, linear)]
    head, rest = statements([line for line in lines if line.text], solver_file, linear, notes)
    if head is None:
        raise InputError("the objective is missing: start a line with max or min, as in 'max 3 x1 + 2 x2'")
    head, *rest = (piece.saying(with_bracketed_arguments(piece.text)) for piece in (head, *rest))
    return head, rest, solver_file


def _require_one_spelling(text: str) -> None:
    """To a person `x_1` is `x1`, and to a solver it is not."""
    first: dict[str, str] = {}
    for name in re.findall(rf"(?<![^\W\d])({NAME}(?:{BRACKETED_INDICES})*)(?![\w:])", text):
        if (other := first.setdefault(flat(name), name)) != name:
            raise InputError(f"{other} and {name} may be one variable or two; use one spelling, or different names")


def plain_formula(text: str) -> str:
    """One formula without its odd characters, LaTeX and indices."""
    try:
        lines = with_flat_names(without_latex(Piece(" ".join(plain_characters(text).split()), 0)), linear=False)
    except InputError as error:
        raise InputError(error.cause) from None
    return with_bracketed_arguments(" ".join(line.text for line in lines))
