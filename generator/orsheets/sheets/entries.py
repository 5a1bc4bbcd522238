"""One `[[questions]]` table of a sheet file, and the slots that it stands for."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from pathlib import Path
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from orsheets.core.data import Difficulty, Exact, Whole
from orsheets.core.draw import sample
from orsheets.core.errors import InputError, located, unknown
from orsheets.core.exercise import AnyExercise
from orsheets.core.files import read_text
from orsheets.core.notation import Notation
from orsheets.core.question import Question
from orsheets.core.recipe import recipe
from orsheets.core.selection import knows, left_out, unknown_part
from orsheets.core.stream import canonical
from orsheets.document import markdown
from orsheets.sheets import folder as files
from orsheets.sheets.papers import single_paper
from orsheets.sheets.sheet import MAX_QUESTIONS, Sheet, Slot
from orsheets.sheets.stored import restored, unworked
from orsheets.topics import catalogue
from orsheets.topics.written import EXERCISE as WRITTEN
from orsheets.topics.written import WrittenPart

ANY_CASE = "any"


def _as_text(value: object) -> object:
    return value if isinstance(value, bool | list | dict) else str(value)


def _as_list(value: object) -> object:
    return () if value is None else [value] if isinstance(value, str) else value


def _undotted(value: object) -> object:
    """TOML reads `lp.simplex.path = 2`, with no quotes, as tables inside each other."""
    if not isinstance(value, dict):
        return value
    found: dict[str, object] = {}
    for key, item in value.items():
        inner = _undotted(item)
        found |= {f"{key}.{name}": marks for name, marks in inner.items()} if isinstance(inner, dict) else {key: item}
    return found


Words = Annotated[str, BeforeValidator(_as_text)]
Names = Annotated[tuple[str, ...], BeforeValidator(_as_list)]
PartMarks = Annotated[dict[str, Annotated[Exact, Field(ge=0, le=1000)]], BeforeValidator(_undotted)]

_CHOOSING = {"marks", "omit", "only", "part_marks", "parts"}
_DRAWN = {"exercise", "case", "difficulty", "options", "story", "count", "seed", "id", *_CHOOSING}
_TYPED = {"problem", "exercise", "story", "id", *_CHOOSING}
_WRITTEN = {"parts", "figure", "alt", "id", *WrittenPart.model_fields}


class Entry(WrittenPart):
    """An exercise to draw, a problem file, or the lecturer's own words."""

    exercise: Names = ()
    case: Names = ()
    difficulty: Difficulty = "medium"
    options: dict[str, Any] = Field(default_factory=dict)
    story: bool | str | None = None
    count: Whole = Field(1, ge=1, le=MAX_QUESTIONS)
    seed: Words | None = None
    id: Words | None = None
    omit: Names = ()
    only: Names = ()
    part_marks: PartMarks = Field(default_factory=dict)
    problem: str | None = None
    parts: tuple[WrittenPart, ...] = Field((), max_length=26)
    figure: str | None = None
    alt: str = ""


@dataclass(frozen=True)
class Surroundings:
    """What a table takes from its sheet."""

    folder: Path
    notation: Notation
    edition: int


def slots_of(entry: Entry, around: Surroundings) -> list[Slot]:
    if not (entry.problem or entry.exercise or entry.text or entry.parts):
        raise InputError("a question needs an `exercise`, a `problem` or a `text`")
    kind, keys = (
        ("problem", _TYPED) if entry.problem else ("exercise", _DRAWN) if entry.exercise else ("text", _WRITTEN)
    )
    for key in sorted(entry.model_fields_set - keys):
        advice = "; put your own part under [[questions.parts]]" * (key in WrittenPart.model_fields)
        raise InputError(f"a question with `{kind}` takes no `{key}`{advice}", key=key)
    for number, part in enumerate(entry.parts, 1):
        with located(key=f"parts[{number}]"):
            part.check_words()
            if kind != "text" and not part.text.strip():
                raise InputError("your own part needs a `text`")
    if kind == "text":
        return [Slot(own=_written(entry, around.folder))]
    if entry.marks == 0:
        raise InputError("marks must be above 0", key="marks")
    if entry.problem:
        return _chosen(entry, [Slot(own=_typed(entry, entry.problem, around))], around)
    slots = _drawn(entry, around)
    return _chosen(entry, slots if entry.seed is None else _pinned(slots, entry.seed, around), around)


def _drawn(entry: Entry, around: Surroundings) -> list[Slot]:
    if isinstance(entry.story, str):
        raise InputError("expected true or false; your own stories go in a `stories` file", key="story")
    options = {key: str(value) if isinstance(value, Decimal) else value for key, value in entry.options.items()}
    names, slots, edition = catalogue.expanded("+".join(entry.exercise), around.edition), [], around.edition
    family = len(names) > 1
    for name in names:
        with located(key="exercise"):
            links = catalogue.chain(name)
        wanted = [case for case in entry.case if not family or case == ANY_CASE or links[0].drawing(edition).case(case)]
        if entry.case and not wanted:
            continue
        slot = Slot(
            exercise="+".join(link.id for link in links),
            difficulty=entry.difficulty,
            options={k: v for k, v in options.items() if not family or k in links[0].options.model_fields},
            story=entry.story if not family or links[0].drawing(edition).stories else None,
            id=entry.id and canonical(entry.id) + (f" {name}" if family else ""),
        )
        slots += [_with_cases(slot, links, wanted, around)] * entry.count
    if family:
        offered = [case.name for name in names for case in catalogue.exercise(name).drawing(edition).cases]
        for case in sorted(set(entry.case) - {ANY_CASE, *offered}):
            with located(key="case"):
                raise unknown(f"case of {entry.exercise[0]}:", case, dict.fromkeys(offered))
    for key in options.keys() - {key for slot in slots for key in slot.options}:
        raise InputError(f"no exercise of {entry.exercise[0]} has the option '{key}'", key="options")
    return slots


def _with_cases(slot: Slot, links: Sequence[AnyExercise], wanted: Sequence[str], around: Surroundings) -> Slot:
    """With its one `case`, or its several `cases`. "any" stands for each that can be drawn with its settings.

    In a chain, those are the cases of the link that draws.
    """
    drawings = [link.drawing(around.edition) for link in links]
    offered = [case.name for case in max(drawings, key=lambda each: each.link.lead if each.link else 0).cases]
    cases = {case for case in wanted if case != ANY_CASE or any(link.drawing().case(case) for link in links)}
    for named in [*sorted(cases)] if cases else (None,):
        recipe(links, named, slot.difficulty, slot.options, slot.story, around.edition)
    for case in offered if cases != set(wanted) else ():
        with suppress(InputError):
            sample(recipe(links, case, slot.difficulty, slot.options, slot.story, around.edition), around.notation.base)
            cases.add(case)
    return slot.model_copy(
        update={"cases": tuple(sorted(cases))} if len(cases) > 1 else {"case": min(cases, default=None)}
    )


def _alone(slots: Sequence[Slot], seed: str, around: Surroundings) -> Sheet:
    return Sheet.read({"seed": seed, "edition": around.edition, "notation": around.notation, "questions": slots})


def _pinned(slots: Sequence[Slot], seed: str, around: Surroundings) -> list[Slot]:
    """What `orsheets new` draws with this seed, held as a typed problem is: the same on every paper."""
    if not (seed := canonical(seed)):
        raise InputError("a seed may be any text, but not empty", key="seed")
    sheet = _alone([slot.model_copy(update={"id": None}) for slot in slots], seed, around)
    return [Slot(own=unworked(text), seed=seed) for text in single_paper(sheet).questions]


def _typed(entry: Entry, name: str, around: Surroundings) -> dict[str, Any]:
    # Not at the top: the readers are slow to load, and most sheets only draw.
    from orsheets.sheets.problem_file import MAX_PROBLEM_BYTES, ProblemFile, own_record

    with located(key="problem"):
        path = files.inside(around.folder, name)
    with located(key="exercise"):
        exercise = "+".join(link.id for name in entry.exercise for link in catalogue.chain(name))
    file = ProblemFile(read_text(path, MAX_PROBLEM_BYTES), str(path), exercise or None)
    told = {"story": entry.story} if isinstance(entry.story, str) else {"story": None} if entry.story is False else {}
    with located(key="story"):
        markdown.check(told.get("story") or "")
    return own_record(file, around.notation.base, told)


def _chosen(entry: Entry, slots: Sequence[Slot], around: Surroundings) -> list[Slot]:
    """With the parts and marks that the table chooses. A name must suit some of the slots, and applies to those."""
    own = {"marks": entry.marks, "parts": tuple(map(_dumped, entry.parts))}
    names = {key: getattr(entry, key) for key in ("omit", "only", "part_marks")}
    chosen = [slot.model_copy(update=own | names) for slot in slots]
    if not any(names.values()):
        return chosen
    if entry.omit and entry.only:
        raise InputError("give either `omit` or `only`, not both", key="only")
    sheet = _alone(chosen, "none", around)
    examples = [examples_of(sheet, place) for place in range(len(chosen))]
    offers = [offer for questions in examples for question in questions for offer in question.offers]
    for key, listed in names.items():
        for name in (name for name in listed if not knows(offers, name)):
            with located(key=key):
                raise unknown_part(offers, name)
    # A member of a family that has no part left is not asked.
    asked = [slot for slot, questions in zip(chosen, examples, strict=True) if any(map(_has_parts, questions))]
    return asked or chosen


def examples_of(sheet: Sheet, place: int) -> list[Question]:
    """A question for each case that a slot may be drawn in, set out as on a paper."""
    slot, base = sheet.questions[place], sheet.notation.base
    if slot.own is not None:
        return [sheet.set_out(restored(slot.own, base), place)]
    recipes = [replace(sheet.recipes[place], case=case) for case in slot.cases or [slot.case]]
    return [sheet.set_out(sample(each, base), place) for each in recipes]


def _has_parts(question: Question) -> bool:
    offers = question.offers[: len(question.posed)]
    return len(left_out(offers, question.selection)) < sum(len(offer.parts) for offer in offers)


def _dumped(part: WrittenPart) -> dict[str, Any]:
    return {key: value for key, value in part.dump().items() if key in WrittenPart.model_fields}


def _written(entry: Entry, folder: Path) -> dict[str, Any]:
    entry.check_words()
    problem: dict[str, Any] = {"text": entry.text, "parts": [_dumped(part) for part in entry.parts]}
    if not entry.parts:
        problem = {"text": "", "parts": [_dumped(entry)]}
    elif stray := sorted(entry.model_fields_set & WrittenPart.model_fields.keys() - {"text", "marks"}):
        raise InputError(f"a question with parts has its `{stray[0]}` in each part", key=stray[0])
    if entry.figure:
        if not entry.alt.strip():
            raise InputError('a figure needs words for those who cannot see it, as in alt = "A triangle"', key="figure")
        with located(key="figure"):
            problem["figure"] = files.picture(files.inside(folder, entry.figure), entry.alt).dump()
    total = {"marks": str(entry.marks)} if entry.parts and entry.marks else {}
    if total and not any(part.marks for part in entry.parts):
        problem["parts"] = [part | {"marks": 1} for part in problem["parts"]]
    return {"exercise": WRITTEN.id, "problem": problem} | total
