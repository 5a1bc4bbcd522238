"""The contract that every exercise meets."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from inspect import isfunction
from pathlib import Path
from types import ModuleType
from typing import Any, Generic, Literal, TypeVar

from orsheets.core.data import DIFFICULTIES, Difficulty, Options, Problem
from orsheets.core.parts import Part
from orsheets.core.story import Story
from orsheets.core.stream import Stream
from orsheets.core.tutor import Tutor

P = TypeVar("P", bound=Problem)
W = TypeVar("W")
Opt = TypeVar("Opt", bound=Options)
Course = Literal["ucl", "sydney", "magdeburg"]
StepRanges = Mapping[Difficulty, tuple[int, int]]


@dataclass(frozen=True)
class Request(Generic[Opt]):
    """What a draw is asked for. `chain` holds the ids of all the question's links, this one included."""

    rng: Stream
    case: str
    difficulty: Difficulty
    options: Opt
    story: Story | None
    chain: tuple[str, ...]
    edition: int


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
    """

    subject: str
    adopt: Callable[[Any, Request[Any]], P | None]
    lead: int = 0
    refuses: Callable[[Sequence[str], Sequence[str]], str | None] = lambda earlier, later: None
    refuses_case: Callable[[str, Sequence[str]], str | None] = lambda case, chain: None


@dataclass(frozen=True, kw_only=True, eq=False)
class Exercise(Generic[P, W]):
    """One kind of question: these functions, and a question and a solution template.

    draw: proposes one candidate, or None to pass. The shared loop solves it and applies the rules.
    solve: a pure function from the problem to its working: frozen dataclasses that hold every number printed.
    check: verifies all of the working by different mathematics, with `require`.
    answer: the working's results under the keys that `docs/problems/` lists.
    steps, step_ranges: how long a working is, and the lengths that a draw may have.
    given: what the question shows that only the solver can compute, such as a tableau to read.
    views: functions for the templates, which turn the problem and its steps into maths, tables and figures.
        A module stands for the public functions that it defines.
    stories: the banks that suit it. `told` says whether it has a story unless asked otherwise.
    tutor: lets a student work the method step by step on the practice site.
    by_notation: the working depends on `problem.notation`, so draws are judged under all three.
    symbolic: it uses SymPy, so a typed problem is solved in a worker with a time limit.
    since: the first edition in which its family includes it.
    templates: a plug-in's folder of templates.
    """

    id: str
    title: str
    problem: type[P]
    draw: Callable[[Request[Any]], P | None]
    solve: Callable[[P], W]
    check: Callable[[P, W], None]
    answer: Callable[[P, W], Mapping[str, Any]]
    parts: Callable[[P, W], Sequence[Part]]
    courses: tuple[Course, ...] = ()
    cases: Sequence[Case[P, W]] = (Case("standard"),)
    rules: Sequence[Rule[P, W]] = ()
    steps: Callable[[W], int] = lambda working: 1
    step_ranges: StepRanges | None = None
    options: type[Options] = Options
    given: Callable[[P, W], object] = lambda problem, working: None
    views: Sequence[Callable[..., object] | ModuleType] = ()
    stories: tuple[str, ...] = ()
    told: bool = False
    link: Link[P] | None = None
    tutor: Tutor | None = None
    by_notation: bool = False
    symbolic: bool = False
    since: int = 1
    templates: Path | None = None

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

    def case(self, name: str | None) -> Case[P, W] | None:
        return next((case for case in self.cases if case.name == name), None)


AnyExercise = Exercise[Any, Any]
