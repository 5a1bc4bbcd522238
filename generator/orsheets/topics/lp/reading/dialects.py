"""Other languages for models: what is read of LINGO, and what to write instead of the rest."""

import re

from orsheets.topics.lp.reading.source import NAME, Piece

_LINGO = {"free": "free", "gin": "integer", "bin": "binary"}
_DECLARES = re.compile(r"(?i)@(free|gin|bin) ?\(((?:[^()]|\([^()]*\))+)\)")
_OPENS = re.compile(r"(?im)^ ?model ?: ?$")
_REFUSED = {
    r"(?i)@bnd ?\(": "@BND is not read; write the bounds as a row, such as '2 <= x <= 5'",
    r"(?i)@[a-z]+ ?\(|^ ?(?:sets|data) ?: ?$": (
        "of LINGO's functions and sections only @FREE, @GIN and @BIN are read; write out each row with its numbers"
    ),
    # A variable of AMPL is free unless it has a bound, so to drop the word would change the model.
    rf"(?:^|;) ?(?:var|param) {NAME}\b(?![\w ]*:(?!=))": (
        "AMPL's var and param lines are not read; leave them out, write each row with its numbers, and add "
        "'x free', 'integer x' or a bound such as 'x <= 5' where needed (variables are >= 0 otherwise)"
    ),
    r"^(?=.*\|)(?=.*--)[-|: ]+$": (
        "a table is not read as a model; write the objective and each row on a line of its own, "
        "as in 'max 3 x + 2 y' and 'x + y <= 4'"
    ),
}


def without_lingo_comments(text: str) -> str:
    """In LINGO a comment ends at `;`, and a row may follow it."""
    is_lingo = _DECLARES.search(text) or (_OPENS.search(text) and re.search(r"(?i)\b(?:max|min) ?=", text))
    return re.sub(r"![^;\n]*;", " ", text) if is_lingo else text


def without_dialect(line: Piece) -> Piece:
    """`@GIN(x)` becomes `integer x`."""
    text = _DECLARES.sub(lambda match: f"; {_LINGO[match[1].lower()]} {match[2]};", _OPENS.sub("", line.text))
    for pattern, remedy in _REFUSED.items():
        if re.search(pattern, text):
            raise line.refused(remedy)
    return line if text == line.text else line.saying(text)
