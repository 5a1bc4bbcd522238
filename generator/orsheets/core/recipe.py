"""A recipe: everything about a drawn question but its random numbers."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from orsheets.core.data import DIFFICULTIES, Difficulty, Options
from orsheets.core.editions import check_edition
from orsheets.core.errors import InputError, located, unknown
from orsheets.core.exercise import AnyDrawing, AnyExercise
from orsheets.core.story import Story, bank


@dataclass(frozen=True)
class Recipe:
    """`case` and `story` are None where the user left them to the defaults. `own_stories` replace their banks.

    told_already: the names of the stories on the paper so far. Only the least told are drawn.
    """

    exercises: tuple[AnyExercise, ...]
    options: tuple[Options, ...]
    case: str | None
    difficulty: Difficulty
    story: bool | None
    edition: int = 1
    own_stories: tuple[Story, ...] = ()
    told_already: tuple[str, ...] = ()

    @property
    def ids(self) -> tuple[str, ...]:
        return tuple(exercise.id for exercise in self.exercises)

    @cached_property
    def drawings(self) -> tuple[AnyDrawing, ...]:
        return tuple(exercise.drawing(self.edition, self.case) for exercise in self.exercises)

    @property
    def drawn_edition(self) -> int:
        """Later than the edition asked for if an exercise or the case is younger than that."""
        return max(self.edition, *(drawing.since for drawing in self.drawings))

    @property
    def opens_by_rewriting(self) -> bool:
        """Edition 1 takes no account of this."""
        link = self.drawings[0].link
        return self.drawn_edition > 1 and link is not None and link.rewrites

    @property
    def told_by_default(self) -> bool:
        return not self.opens_by_rewriting and any(drawing.told for drawing in self.drawings)

    @property
    def key(self) -> str:
        """What names the random stream. Defaults are left out, so that a new option changes no old draw."""
        options = [options.model_dump(mode="json", exclude_defaults=True) for options in self.options]
        first = len(self.exercises) == 1 and self.case == self.drawings[0].cases[0].name
        story = None if self.story == self.told_by_default else self.story
        return json.dumps([self.ids, None if first else self.case, self.difficulty, options, story], sort_keys=True)

    def stories(self, leader: int, case: str) -> list[Story]:
        """The leader's stories that suit every link that tells them. The other links work on the bare problem."""
        if not (self.told_by_default if self.story is None else self.story):
            return []
        links = list(zip(self.drawings, self.options, strict=True))
        settings = {"exercise": self.ids[leader], "case": case, "difficulty": self.difficulty}
        suited = [
            story
            for name in self.drawings[leader].stories
            for story in [own for own in self.own_stories if own.bank == name] or bank(name)
            if story.in_edition(self.drawn_edition)
            and all(story.suits(settings | dict(options)) for link, options in links if name in link.stories)
        ]
        times = [self.told_already.count(story.name) for story in suited]
        return [story for story, told in zip(suited, times, strict=True) if told == min(times)]


def recipe(
    exercises: Sequence[AnyExercise],
    case: str | None = None,
    difficulty: str = "medium",
    options: Mapping[str, object] | None = None,
    story: bool | None = None,
    edition: int = 1,
    own_stories: Sequence[Story] = (),
) -> Recipe:
    """Validate what a user asked for. In a chain, a case or an option goes to the links that have it."""
    check_edition(edition)
    ids = [exercise.id for exercise in exercises]
    name = "+".join(ids)
    drawings = [exercise.drawing(edition, case) for exercise in exercises]
    with located(key="exercise"):
        check_chain(ids, drawings)
    if difficulty not in DIFFICULTIES:
        with located(key="difficulty"):
            raise unknown("difficulty", difficulty, DIFFICULTIES)
    with located(key="case"):
        newest = [exercise.drawing() for exercise in exercises]
        cases = {offered.name: offered for drawing in (*drawings, *newest) for offered in drawing.cases}
        if case is not None and case not in cases:
            raise unknown(f"case of {name}:", case, cases)
        for drawing in drawings:
            chosen = drawing.case(case) or (drawing.cases[0] if len(exercises) == 1 else None)
            if chosen and difficulty not in chosen.difficulties:
                raise InputError(f"the case '{chosen.name}' of {name} comes only as {' or '.join(chosen.difficulties)}")
            if case and drawing.link and (reason := drawing.link.refuses_case(case, ids)):
                raise InputError(reason)
    with located(key="options"):
        typed = _options(exercises, options or {}, name)
    if story and not any(drawing.stories for drawing in drawings):
        raise InputError(f"{name} has no stories; ask for it without one", key="story")
    return Recipe(tuple(exercises), typed, case, difficulty, story, edition, tuple(own_stories))


def _options(exercises: Sequence[AnyExercise], given: Mapping[str, object], name: str) -> tuple[Options, ...]:
    known = [key for exercise in exercises for key in exercise.options.model_fields]
    for key in given:
        if key not in known:
            with located(key=key):
                raise unknown(f"option of {name}:", key, known)
    return tuple(
        exercise.options.read({key: value for key, value in given.items() if key in exercise.options.model_fields})
        for exercise in exercises
    )


def check_chain(ids: Sequence[str], drawings: Sequence[AnyDrawing]) -> None:
    if len(ids) == 1:
        return
    first = drawings[0].link
    for index, (id, drawing) in enumerate(zip(ids, drawings, strict=True)):
        if drawing.link is None or first is None:
            raise InputError(f"{id} cannot be chained: no other exercise works on its kind of problem")
        if drawing.link.subject != first.subject:
            raise InputError(f"{ids[0]} works on a {first.subject} and {id} on a {drawing.link.subject}")
        if id in ids[:index]:
            raise InputError(f"{id} is in the chain twice, so its working would be repeated")
    for index, drawing in enumerate(drawings):
        if drawing.link and (reason := drawing.link.refuses(ids[:index], ids[index + 1 :])):
            raise InputError(f"{'+'.join(ids)} does not work: {reason}")
