"""The parts of a question, and the closed set of answers that they can expect.

Sheets, mark schemes, answer keys, Moodle and the practice site know only these kinds. A value of None
means that the part has no value in the case drawn, and is answered by `none`.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from fractions import Fraction
from typing import Any

from orsheets.core.numbers import keyed


@dataclass(frozen=True)
class Number:
    """A fraction, an infinity or a SymPy constant. With `decimals`, the question asks for that many places.

    exact: the question says not to round. unit: "%", or a unit of time such as "hours", if it is in that.
    goal: "max" or "min" if it is an optimal value, so that calling it the opposite is wrong.
    counts: it says how many, so "none" is 0. symbols: its names, where a line may well give other values beside it.
    """

    value: Any
    decimals: int | None = None
    _: KW_ONLY
    exact: bool = False
    unit: str = ""
    goal: str = ""
    counts: bool = False
    symbols: Sequence[str] = ()


@dataclass(frozen=True)
class Grid:
    """The table whose cells a vector lists, or whose rows it assigns. It lets students write as they would on paper.

    real, whole: the numbers of rows and columns, without and with dummies. rows, columns: the headings.
    barred: the cells that have no entry, counted from 0. amounts: a cell that is left out or has a dash holds 0.
    dummies: what the dummies' cells hold beside a right answer. No gap asks for them, but a student may give them.
    """

    real: tuple[int, int]
    whole: tuple[int, int]
    _: KW_ONLY
    rows: Sequence[str] = ()
    columns: Sequence[str] = ()
    barred: Sequence[tuple[int, int]] = ()
    amounts: bool = False
    dummies: Callable[[Any], Mapping[tuple[int, int], Any]] | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Vector:
    """Numbers or names in order. `labels` name the entries (x1, x2) when their count is known from the question.

    options: the names that an entry may be; or ("none",) if each entry is a number or none.
    columns: for a matrix, whose value is a list of rows, the names of its columns; `labels` name its rows.
    most: how many rows of boxes a list without labels gets, whatever its length.
    worth: the objective value of this point, which must be right if it is given beside it.
    binary: an entry is 1 if its item is taken and 0 if not, so the items taken may be listed instead.
    ends: the two nodes of the arc that each label names, or else of the edge that each option names.
    distances: an entry of "none" is an infinite distance.
    route: the entries are the nodes of a route whose ends the question gives.
    """

    value: Sequence[Any] | None
    labels: Sequence[str] = ()
    decimals: int | None = None
    _: KW_ONLY
    options: Sequence[str] = ()
    columns: Sequence[str] = ()
    most: int = 8
    exact: bool = False
    unit: str = ""
    worth: Any = None
    binary: bool = False
    table: Grid | None = None
    ends: Sequence[tuple[str, str]] = ()
    distances: bool = False
    route: bool = False


@dataclass(frozen=True)
class Choice:
    """One of a few short words, which the question lists. `worded` options are a lecturer's Markdown.

    synonyms: other words for the options, as in {"independent": "yes", "dependent": "no"}.
    """

    value: str | None
    options: Sequence[str]
    worded: bool = False
    _: KW_ONLY
    synonyms: Mapping[str, str] = field(default_factory=dict, hash=False)


@dataclass(frozen=True)
class Set:
    """Numbers, names or tuples of them, in any order; an empty set is `none`. `options` lists all candidates.

    columns: the names of a tuple's coordinates. most: how many rows of boxes it gets, whatever its size.
    named: its entries are names, which an empty set cannot show.
    cut: the source and the sink, if its entries are the nodes on one side of a cut.
    """

    value: Sequence[Any] | None
    options: Sequence[str] = ()
    _: KW_ONLY
    columns: Sequence[str] = ()
    most: int = 8
    named: bool = False
    cut: tuple[str, str] | None = None


@dataclass(frozen=True)
class Interval:
    """(low, high); an end may be infinite. within: the question's own ends, which a student may leave unsaid."""

    value: tuple[Any, Any] | None
    _: KW_ONLY
    within: tuple[Any, Any] | None = None


@dataclass(frozen=True)
class Expression:
    """A formula in `variables`, as text that `maths.formula` reads. Any equal formula is right.

    goal: "max" or "min" if it is an objective, so that the opposite direction is wrong.
    """

    value: str | None
    variables: Sequence[str]
    _: KW_ONLY
    goal: str = ""


Definite = Number | Vector | Choice | Set | Interval | Expression


@dataclass(frozen=True)
class Region:
    """The points x with a·x <= b for each (a, b) in `rows`, and with whole numbers at the places in `whole`."""

    rows: Sequence[tuple[Sequence[Fraction | int], Fraction | int]]
    whole: Sequence[int] = ()


@dataclass(frozen=True)
class Predicate:
    """Several answers may be right, and `accepts` tests one.

    It gets a value of the example's kind (a tuple for a vector), never None, with the right length if the example
    has labels. `example` is the answer that the part's `definite()` sentence singles out.

    among: the same test as data, for the quiz page, which cannot call `accepts`. It gives candidates that include
        every right answer, or else the region of the right points.
    """

    example: Definite
    accepts: Callable[[Any], bool]
    _: KW_ONLY
    among: Callable[[], Iterable[Any] | Region] | None = None


@dataclass(frozen=True)
class Manual:
    """Working, a sketch or a reason, marked by a person from the mark scheme."""


Expected = Definite | Predicate | Manual


@dataclass(frozen=True)
class Part:
    """One lettered part. Its id, marks and kind of answer are the same whichever case was drawn.

    unless: exercises that make this part needless when they come earlier in a chain.
    mistakes: computes {name: the value that a usual mistake gives}; the question template words each name.
    follows: given {part id: the student's value} for earlier parts, the value that would follow from them.
        It may raise `KeyError` for a part that is not there.
    aside: no later part needs its work, so a sheet that omits the part leaves that out of the solution.
    or_none: some case has no value, so every case offers the choice of "none".
    none_because: "infeasible" or "unbounded", if only that word can stand for "none" here.
    or_infinite: its number is infinite in some case, so every case offers that.
    nouns: other words for labels, as in {"tables": "x1"}. The question adds those of its story.
    """

    id: str
    marks: int | Fraction
    expected: Expected = Manual()
    unless: tuple[str, ...] = ()
    mistakes: Callable[[], Mapping[str, Any]] = dict
    follows: Callable[[Mapping[str, Any]], Any] | None = None
    aside: bool = False
    or_none: bool = False
    none_because: str = ""
    or_infinite: bool = False
    nouns: Mapping[str, str] = field(default_factory=dict, hash=False)

    @property
    def kind(self) -> str:
        return type(self.expected).__name__.lower()

    @property
    def definite(self) -> Definite | None:
        """The model answer, whose kind is the shape of what a student types. None for a manual part."""
        if isinstance(self.expected, Manual):
            return None
        return self.expected.example if isinstance(self.expected, Predicate) else self.expected

    @property
    def value(self) -> Any:
        return self.definite and keyed(self.definite.value)


@dataclass(frozen=True)
class Task:
    """A broad part of the brief style, such as "Solve the problem". It stands for some neighbouring guided parts.

    asks: the parts whose results its words ask for.
    optional: those that its words ask for only `if asks("id")`, so that they still serve when one is omitted.
    working: the parts that its words do not ask for. They are steps on the way, and earn method marks.
    extra: further marks for a part, where the task's words make it longer than it is in the guided style.
    extra_unless: exercises that do that further work when they come earlier in a chain.
    """

    id: str
    asks: tuple[str, ...]
    optional: tuple[str, ...] = ()
    working: tuple[str, ...] = ()
    extra: Mapping[str, int] = field(default_factory=dict, hash=False)
    extra_unless: tuple[str, ...] = ()

    @property
    def members(self) -> tuple[str, ...]:
        return *self.asks, *self.optional, *self.working


def apportioned(total: Fraction, weights: Sequence[Fraction | int]) -> list[Fraction]:
    """Share `total` in proportion to `weights`, in whole marks (or halves, or quarters) and with none left at zero."""
    if total == sum(weights) or not any(weights):
        return [Fraction(weight) for weight in weights]
    unit = Fraction(1, total.denominator)
    while total / unit < len(weights):
        unit /= 2
    ideal = [total * weight / sum(weights) for weight in weights]
    shares = [unit * max(1, share // unit) for share in ideal]
    while (gap := total - sum(shares)) != 0:
        step = unit if gap > 0 else -unit
        movable = (index for index, share in enumerate(shares) if share + step > 0)
        shares[max(movable, key=lambda index: (ideal[index] - shares[index]) / step)] += step
    return shares
