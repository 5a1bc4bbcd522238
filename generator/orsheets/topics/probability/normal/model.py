"""A sum of independent normal variables, and what is read from the table."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Annotated, Any, NamedTuple, Self

from pydantic import Field, model_validator

from orsheets.core.data import Exact, Places, Problem, Whole
from orsheets.core.errors import InputError, located
from orsheets.core.numbers import exact, magnitude
from orsheets.topics.probability.shared.finding import MAX_FINDS
from orsheets.topics.probability.shared.model import Range, wanted

MAX_NORMALS = 12
MAX_COUNT = 10**6
ENTRIES = 400  # the table has z = 0, 0.01, ..., 3.99


class Term(NamedTuple):
    mean: Fraction
    sd: Fraction
    copies: int
    weight: Fraction


class Normal(Problem):
    means: tuple[Exact, ...] = Field(min_length=1, max_length=MAX_NORMALS)
    sds: tuple[Exact, ...]
    counts: tuple[Annotated[Whole, Field(ge=1, le=MAX_COUNT)], ...] | None = None
    weights: tuple[Exact, ...] | None = None
    find: tuple[str, ...] = Field((), max_length=MAX_FINDS)
    quantiles: tuple[Exact, ...] = Field((), max_length=MAX_FINDS)
    decimals: Places | None = None

    @model_validator(mode="after")
    def _well_formed(self) -> Self:
        for key, entries in ("sds", self.sds), ("counts", self.counts), ("weights", self.weights):
            if entries is not None and len(entries) != len(self.means):
                raise InputError(f"there must be one for each mean: {len(self.means)}, not {len(entries)}", key=key)
        if min(self.sds) < 0:
            raise InputError("a standard deviation cannot be negative", key="sds")
        if not any(term.sd * term.weight for term in self.terms):
            raise InputError("X would be constant: some normal needs a standard deviation and a weight other than 0")
        if not all(0 < chance < 1 for chance in self.quantiles):
            raise InputError("each is a chance strictly between 0 and 1, such as 0.95", key="quantiles")
        for number, text in enumerate(self.find, 1):
            with located(key=f"find[{number}]"):
                _require_readable(text)
        return self

    @property
    def terms(self) -> list[Term]:
        size = len(self.means)
        return list(map(Term, self.means, self.sds, self.counts or (1,) * size, self.weights or (Fraction(1),) * size))

    @property
    def is_single(self) -> bool:
        """Whether X is simply the one normal that is given."""
        first, *others = self.terms
        return not others and first.copies == first.weight == 1

    @property
    def asks_for_scores(self) -> bool:
        """Whether the first step is to standardise the bounds, since there are no moments to work out."""
        return self.is_single and bool(self.find)

    @property
    def events(self) -> list[Range]:
        return [wanted(text, exact).event for text in self.find]

    @property
    def cuts(self) -> list[Fraction]:
        """Each bound once, though several events may share it."""
        return list(dict.fromkeys(bound for event in self.events for bound in bounds(event)))

    @property
    def derived(self) -> tuple[str, ...]:
        """A story may give a quantile by its upper tail."""
        return ("quantiles",)


def _require_readable(text: str) -> None:
    asked = wanted(text, exact)
    if asked.condition:
        raise InputError("a conditional probability is not offered here; ask for its numerator and its denominator")
    if asked.event.low > asked.event.high:
        raise InputError(f"no value satisfies '{text[:60]}'; are its bounds the wrong way round?")


def bounds(event: Range) -> list[Fraction]:
    return sorted(bound for _, bound in event.comparisons)


@dataclass(frozen=True)
class Score:
    """A bound in standard deviations: `raw`, and then `z` to two places. `entry` is Φ(|z|), and `below` is Φ(z)."""

    raw: Any
    z: Fraction
    entry: Fraction
    below: Fraction

    @property
    def is_half_way(self) -> bool:
        return isinstance(self.raw, Fraction) and abs(self.raw - self.z) == Fraction(1, 200)


@dataclass(frozen=True)
class Chance:
    scores: tuple[Score, ...]
    probability: Fraction


@dataclass(frozen=True)
class Quantile:
    """The table is searched for `sought`, which is at least a half. `nearest` holds (z, entry) for each that ties."""

    sought: Fraction
    nearest: tuple[tuple[Fraction, Fraction], ...]
    z: Fraction
    value: Any


@dataclass(frozen=True)
class Working:
    mean: Fraction
    variance: Fraction
    sd: Any
    chances: tuple[Chance, ...]
    quantiles: tuple[Quantile, ...]

    @property
    def scores(self) -> list[Score]:
        """One for each of the problem's `cuts`."""
        return list(dict.fromkeys(score for chance in self.chances for score in chance.scores))

    def places(self, problem: Normal) -> int:
        """Those of a quantile: two, or more if the spread is small."""
        return min(max(2, 1 - magnitude(self.sd)), 10) if problem.decimals is None else problem.decimals
