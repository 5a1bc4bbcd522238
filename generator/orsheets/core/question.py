"""A question: one problem, solved and checked by one exercise or by a chain of them."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from orsheets.core.data import Difficulty, Problem
from orsheets.core.errors import CheckError
from orsheets.core.exercise import AnyExercise
from orsheets.core.numbers import keyed
from orsheets.core.parts import Part, apportioned
from orsheets.core.story import Story


@dataclass(frozen=True)
class Solved:
    """One link of a question. Make it with `checked`, so that no unchecked working is ever printed."""

    exercise: AnyExercise
    problem: Problem
    working: Any

    @staticmethod
    def checked(exercise: AnyExercise, problem: Problem, working: Any) -> "Solved":
        try:
            exercise.check(problem, working)
        except CheckError as error:
            raise CheckError(f"{exercise.id} failed its check ({error}) on {problem.dump()}") from error
        return Solved(exercise, problem, working)

    @cached_property
    def answer(self) -> dict[str, Any]:
        return dict(keyed(self.exercise.answer(self.problem, self.working)))

    @cached_property
    def parts(self) -> tuple[Part, ...]:
        return tuple(self.exercise.parts(self.problem, self.working))


@dataclass(frozen=True)
class Lettered:
    """A part in its place: which link it belongs to, its letter, and its marks on this sheet."""

    link: int
    letter: str
    marks: Fraction
    part: Part


@dataclass(frozen=True)
class Question:
    """`case` and `difficulty` are None for a typed problem. `marks` replaces the parts' own total."""

    links: tuple[Solved, ...]
    story: Story | None = None
    case: str | None = None
    difficulty: Difficulty | None = None
    marks: Fraction | None = None

    @property
    def ids(self) -> tuple[str, ...]:
        return tuple(link.exercise.id for link in self.links)

    @cached_property
    def parts(self) -> tuple[Lettered, ...]:
        kept = [
            (index, part)
            for index, link in enumerate(self.links)
            for part in link.parts
            if not set(part.unless) & set(self.ids[:index])
        ]
        weights = [part.marks for _, part in kept]
        marks = apportioned(self.marks or Fraction(sum(weights)), weights)
        return tuple(Lettered(link, letter(n), marks[n], part) for n, (link, part) in enumerate(kept))


def letter(index: int) -> str:
    """a, b, ..., z, aa, ab, ..."""
    return (letter(index // 26 - 1) if index >= 26 else "") + chr(ord("a") + index % 26)
