"""The contract that every exercise meets."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from inspect import isfunction
from pathlib import Path
from types import ModuleType
from typing import Any, Generic, Literal, Self, TypeVar

from orsheets.core.data import DIFFICULTIES, Difficulty, Options, Problem
from orsheets.core.editions import NEWEST_EDITION
from orsheets.core.parts import Part, Task
from orsheets.core.story import Story
from orsheets.core.stream import Stream
from orsheets.core.tutor import Tutor

P = TypeVar("P", bound=Problem)
W = TypeVar("W")
Opt = TypeVar("Opt", bound=Options)
# The general course holds every exercise, so only one that no other course teaches names it.
Course = Literal["ucl", "sydney", "magdeburg", "general"]
StepRanges = Mapping[Difficulty, tuple[int, int]]


@dataclass(frozen=True)
class Request(Generic[Opt]):
    """What a draw is asked for. `chain` holds the ids of all the question's links, this one included.

    opening: the options of the chain's first link.
    """

    rng: Stream
    case: str
    difficulty: Difficulty
    options: Opt
    story: Story | None
    chain: tuple[str, ...]
    edition: int
    opening: Options


@dataclass(frozen=True)
class Candidate(Generic[P, W]):
    """A solved proposal, as the quality rules see it."""

    problem: P
    working: W
    request: Request[Any]


# A rule is known by its function's name, which says what a good problem has.
Rule = Callable[[Candidate[P, W]], bool]


@dataclass(frozen=True)
class Case(Generic[P, W]):
    """A situation that can be asked for.

    step_ranges: replaces the exercise's, for a case that is long or short by nature.
    pool: the number of different problems, if a narrow case has too few to be fresh.
    """

    name: str
    rules: Sequence[Rule[P, W]] = ()
    difficulties: tuple[Difficulty, ...] = DIFFICULTIES
    step_ranges: StepRanges | None = None
    pool: int | None = None


@dataclass(frozen=True)
class Link(Generic[P]):
    """How an exercise joins a chain of others with the same `subject`, such as "linear model".

    adopt: builds this exercise's problem on the data of the leader's, or returns None if they do not suit.
    lead: the link with the highest number draws, so give it to the exercise that is hardest to please.
    refuses: given the ids before it and after it, the reason why this place makes no sense, or None.
    refuses_case: given the case asked for and the chain's ids, the reason why it cannot work on that, or None.
    rewrites: it tidies the problem, and a story's is tidy already. So a chain that it opens tells none by default.
    binding: the options that describe the data, and so bind whichever link draws.
    """

    subject: str
    adopt: Callable[[Any, Request[Any]], P | None]
    lead: int = 0
    refuses: Callable[[Sequence[str], Sequence[str]], str | None] = lambda earlier, later: None
    refuses_case: Callable[[str, Sequence[str]], str | None] = lambda case, chain: None
    rewrites: bool = False
    binding: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True, eq=False)
class Drawing(Generic[P, W]):
    """All that decides a draw, from the edition `since` on. Once released it never changes.

    draw: proposes one candidate, or None to pass. The shared loop solves it and applies the rules.
    steps, step_ranges: how long a working is, and the lengths that a draw may have.
    stories: the banks that suit it; each story says which editions tell it.
    told: whether it has a story unless asked otherwise.
    """

    since: int = 1
    draw: Callable[[Request[Any]], P | None]
    cases: Sequence[Case[P, W]] = (Case("standard"),)
    rules: Sequence[Rule[P, W]] = ()
    steps: Callable[[W], int] = lambda working: 1
    step_ranges: StepRanges | None = None
    stories: tuple[str, ...] = ()
    told: bool = False
    link: Link[P] | None = None

    def case(self, name: str | None) -> Case[P, W] | None:
        return next((case for case in self.cases if case.name == name), None)


@dataclass(frozen=True, kw_only=True, eq=False)
class Exercise(Drawing[P, W]):
    """One kind of question: these functions, and a question and a solution template.

    The fields of `Drawing` say how its first edition is drawn. Ask `drawing` for any edition's.

    solve: a pure function from the problem to its working: frozen dataclasses that hold every number printed.
    check: verifies all of the working by different mathematics, with `require`.
    answer: the working's results under the keys that `docs/problems/` lists.
    brief: the tasks of the brief style, or a function from the problem and the chain's other ids to them.
    given: what the question shows that only the solver can compute, such as a tableau to read.
    views: functions for the templates, which turn the problem and its steps into maths, tables and figures.
        A module stands for the public functions that it defines.
    tutor: lets a student work the method step by step on the practice site.
    settles: given the working (None if `symbolic`), whether it answers a pasted problem in full, and so may be chosen.
    by_notation: the working depends on `problem.notation`, so draws are judged under each of `BASES`.
    symbolic: it uses SymPy, so a typed problem is solved in a worker with a time limit.
    templates: a plug-in's folder of templates.
    later: the drawings of later editions, oldest first. `redrawn` adds one.
    """

    id: str
    title: str
    problem: type[P]
    solve: Callable[[P], W]
    check: Callable[[P, W], None]
    answer: Callable[[P, W], Mapping[str, Any]]
    parts: Callable[[P, W], Sequence[Part]]
    brief: Sequence[Task] | Callable[[P, Sequence[str]], Sequence[Task]] = ()
    courses: tuple[Course, ...] = ()
    options: type[Options] = Options
    given: Callable[[P, W], object] = lambda problem, working: None
    views: Sequence[Callable[..., object] | ModuleType] = ()
    tutor: Tutor | None = None
    settles: Callable[[Any], bool] = lambda working: True
    by_notation: bool = False
    symbolic: bool = False
    templates: Path | None = None
    later: tuple[Drawing[P, W], ...] = ()

    def redrawn(self, since: int, **changes: Any) -> Self:
        """With a new drawing from the edition `since` on, which differs from the last one in these fields."""
        last = (self, *self.later)[-1]
        kept = {field.name: getattr(last, field.name) for field in fields(Drawing) if field.name != "since"}
        return replace(self, later=(*self.later, Drawing(since=since, **kept | changes)))

    def drawing(self, edition: int = NEWEST_EDITION, case: str | None = None) -> Drawing[P, W]:
        """The newest drawing that is not later. An exercise or case that is younger than the edition has its first."""
        drawings = (self, *self.later)
        current = next((drawing for drawing in reversed(drawings) if drawing.since <= edition), self)
        return next((drawing for drawing in (current, *drawings) if drawing.case(case)), current)

    @cached_property
    def banks(self) -> frozenset[str]:
        """The banks whose stories it tells in any edition."""
        return frozenset(bank for drawing in (self, *self.later) for bank in drawing.stories)

    @cached_property
    def view_functions(self) -> dict[str, Callable[..., object]]:
        found: dict[str, Callable[..., object]] = {}
        for view in self.views:
            if isinstance(view, ModuleType):
                defined = {name: f for name, f in vars(view).items() if isfunction(f) and f.__module__ == view.__name__}
                found |= {name: function for name, function in defined.items() if not name.startswith("_")}
            else:
                found[view.__name__] = view
        return found


AnyDrawing = Drawing[Any, Any]
AnyExercise = Exercise[Any, Any]
