"""The contract of a step-by-step tutor. It knows no topic.

A lesson is a generator that reads like the method. It yields what to say and what to ask, and is sent the student's
reply once that is valid. The site keeps no state: it runs the lesson again from the replies so far.
"""

from collections.abc import Callable, Generator, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from orsheets.core.notation import Notation
from orsheets.core.parts import Choice, Expression, Number


class Say:
    """Some words: a macro of the tutor's templates, and its arguments. Yielded alone, they stay on the page."""

    def __init__(self, macro: str, *arguments: Any) -> None:
        self.macro, self.arguments = macro, arguments


@dataclass(frozen=True)
class Option:
    """It is valid unless it has a `fault`, which says why not."""

    key: str
    label: Say
    fault: Say | None = None


@dataclass(frozen=True)
class Pick:
    """A choice. The lesson is sent the key of a valid option; `model` is the one that the usual rule gives."""

    prompt: Say
    hint: Say
    options: Sequence[Option]
    model: str


@dataclass(frozen=True)
class Blank:
    """A cell to fill in. `row` and `column` name it, as a table's headings would: each is a value or a `Say`.

    also: the other right options of a choice.
    tolerance: how far out a number may be, if it was worked from rounded ones.
    """

    key: str
    row: Any
    column: Any
    expected: Number | Expression | Choice
    also: Sequence[str] = ()
    tolerance: Fraction = Fraction(0)


@dataclass(frozen=True)
class Slip:
    """A usual mistake, and what it puts in some blanks. None stands for a blank left empty."""

    say: Say
    values: Mapping[str, Any]


# The student's own entries, by key, where they differ from the right ones: fractions, or options of a choice.
Own = Mapping[str, Any]


@dataclass(frozen=True)
class Fill:
    """A table to complete. `prompt` shows it, with a gap for each of `blanks`, which are in the order of working.

    slips: the likeliest first.
    usable: whether the method can go on from these wrong entries. If the student does so, the lesson is sent them.
    """

    prompt: Say
    hint: Say
    blanks: Sequence[Blank]
    slips: Callable[[], Iterable[Slip]] = tuple
    usable: Callable[[Own], bool] = lambda own: False


Turn = Say | Pick | Fill
Lesson = Generator[Turn, Any, None]


@dataclass(frozen=True)
class Tutor:
    """`lesson` takes the problem, its working and the notation. `templates` hold the macros that it names."""

    templates: tuple[str, ...]
    lesson: Callable[[Any, Any, Notation], Lesson]
