"""A recipe: everything about a drawn question but its random numbers."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from orsheets.core.data import DIFFICULTIES, Difficulty, Options
from orsheets.core.errors import InputError, located, unknown
from orsheets.core.exercise import AnyExercise
from orsheets.core.story import Story, bank

NEWEST_EDITION = 1


@dataclass(frozen=True)
class Recipe:
    """`case` and `story` are None where the user left them to the defaults. `own_stories` replace their banks."""

    exercises: tuple[AnyExercise, ...]
    options: tuple[Options, ...]
    case: str | None
    difficulty: Difficulty
    story: bool | None
    edition: int = 1
    own_stories: tuple[Story, ...] = ()

    @property
    def ids(self) -> tuple[str, ...]:
        return tuple(exercise.id for exercise in self.exercises)

    @property
    def told_by_default(self) -> bool:
        return any(exercise.told for exercise in self.exercises)

    @property
    def key(self) -> str:
        """What names the random stream. Defaults are left out, so that a new option changes no old draw."""
        options = [options.model_dump(mode="json", exclude_defaults=True) for options in self.options]
        first = len(self.exercises) == 1 and self.case == self.exercises[0].cases[0].name
        story = None if self.story == self.told_by_default else self.story
        return json.dumps([self.ids, None if first else self.case, self.difficulty, options, story], sort_keys=True)

    def stories(self, leader: int, case: str) -> list[Story]:
        """The leader's stories that suit every link that tells them. The other links work on the bare problem."""
        if not (self.told_by_default if self.story is None else self.story):
            return []
        links = list(zip(self.exercises, self.options, strict=True))
        settings = {"exercise": self.ids[leader], "case": case, "difficulty": self.difficulty}
        return [
            story
            for name in self.exercises[leader].stories
            for story in [own for own in self.own_stories if own.bank == name] or bank(name)
            if story.get("since", 1) <= self.edition
            and all(story.suits(settings | dict(options)) for link, options in links if name in link.stories)
        ]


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
    with located(key="exercise"):
        _check_chain(exercises)
    if difficulty not in DIFFICULTIES:
        with located(key="difficulty"):
            raise unknown("difficulty", difficulty, DIFFICULTIES)
    with located(key="case"):
        cases = {offered.name: offered for exercise in exercises for offered in exercise.cases}
        if case is not None and case not in cases:
            raise unknown(f"case of {name}:", case, cases)
        for exercise in exercises:
            chosen = exercise.case(case) or (exercise.cases[0] if len(exercises) == 1 else None)
            if chosen and difficulty not in chosen.difficulties:
                raise InputError(f"the case '{chosen.name}' of {name} comes only as {' or '.join(chosen.difficulties)}")
            if case and exercise.link and (reason := exercise.link.refuses_case(case, ids)):
                raise InputError(reason)
    with located(key="options"):
        typed = _options(exercises, options or {}, name)
    if story and not any(exercise.stories for exercise in exercises):
        raise InputError(f"{name} has no stories; ask for it without one", key="story")
    return Recipe(tuple(exercises), typed, case, difficulty, story, edition, tuple(own_stories))


def check_edition(edition: int) -> None:
    if not 1 <= edition <= NEWEST_EDITION:
        raise InputError(f"there is no edition {edition}; the newest here is {NEWEST_EDITION}", key="edition")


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


def _check_chain(exercises: Sequence[AnyExercise]) -> None:
    if len(exercises) == 1:
        return
    ids = [exercise.id for exercise in exercises]
    first = exercises[0].link
    for index, exercise in enumerate(exercises):
        link = exercise.link
        if link is None or first is None:
            raise InputError(f"{exercise.id} cannot be chained: no other exercise works on its kind of problem")
        if link.subject != first.subject:
            raise InputError(f"{ids[0]} works on a {first.subject} and {exercise.id} on a {link.subject}")
        if exercise.id in ids[:index]:
            raise InputError(f"{exercise.id} is in the chain twice, so its working would be repeated")
    for index, exercise in enumerate(exercises):
        if exercise.link and (reason := exercise.link.refuses(ids[:index], ids[index + 1 :])):
            raise InputError(f"{'+'.join(ids)} does not work: {reason}")
