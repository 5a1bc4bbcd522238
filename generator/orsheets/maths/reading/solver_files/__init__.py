"""Models in the languages of solvers, which mean what they mean to those solvers.

A text is taken for a solver's file if it has that solver's marks and follows its grammar. Any other is a typed model.
"""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress

from orsheets.core.errors import InputError
from orsheets.maths.reading.solver_files import cplex, gmpl, lingo, lp_solve
from orsheets.maths.reading.solver_files.listing import Listing
from orsheets.maths.reading.solver_files.tokens import OtherLanguageError

Reader = Callable[[str], Listing]
# Only these two languages have formulae that are not linear.
ALGEBRAIC: tuple[Reader, ...] = (gmpl.read, lingo.read)
ALL: tuple[Reader, ...] = (lp_solve.read, *ALGEBRAIC, cplex.read)


def is_mps(text: str) -> bool:
    return all(re.search(rf"(?im)^[ \t]*{section}[ \t\r]*$", text) for section in ("ROWS", "COLUMNS"))


def listing_of(text: str, readers: Sequence[Reader] = ALL) -> Listing | None:
    text = re.sub("\r\n?", "\n", text).removeprefix("\ufeff")
    if is_mps(text):
        raise InputError(
            "this is an MPS file, which is not read; convert it with 'glpsol --freemps model.mps --check "
            "--wlp model.lp' or 'lp_solve -fmps model.mps -wlp model.lp', and see that max or min is as you meant"
        )
    for read in readers:
        with suppress(OtherLanguageError):
            return read(text)
    return None
