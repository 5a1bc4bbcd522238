"""The digests that freeze what each edition draws. `python -m tools.golden EDITION` records one at its release.

It adds those that are missing and never changes one: a change to a draw belongs to a new edition.
"""

import hashlib
import json
import sys
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import combinations
from pathlib import Path
from typing import Any

from orsheets.core.data import DIFFICULTIES
from orsheets.core.draw import draw
from orsheets.core.errors import InputError
from orsheets.core.question import Question
from orsheets.core.recipe import Recipe
from orsheets.core.story import Story, bank
from orsheets.core.stream import Stream
from orsheets.sheets.sheet import Sheet
from orsheets.sheets.sheet_file import read_sheet, ready_sheets
from orsheets.topics import catalogue
from tools import audit

FOLDER = Path(__file__).parent.parent / "tests" / "digests"
SEEDS = 0, 1
CHAINS = (
    "lp.formulate+lp.simplex+lp.sensitivity+lp.dual",
    "lp.formulate+lp.graphical+lp.graphical-sensitivity",
    "game.dominance+game.saddle+game.graphical",
    "knapsack.greedy+knapsack.branch-and-bound+dp.knapsack",
    "integer.formulate+integer.binary",
)
CONTENTS = "contents"
Probe = tuple[str, Callable[[], str]]


def recorded() -> dict[int, dict[str, dict[str, str]]]:
    """By edition, then by exercise, chain or `CONTENTS`, then by what was asked for."""
    return {int(path.stem.removeprefix("edition-")): json.loads(path.read_text()) for path in FOLDER.glob("*.json")}


def chains(edition: int) -> list[str]:
    """The chains of that edition's ready sheets, and `CHAINS`."""
    sheets = (_ready(path, edition) for path in ready_sheets(edition).values())
    named = {slot.exercise or "" for sheet in sheets for slot in sheet.questions}
    return sorted({name for name in named if "+" in name} | set(CHAINS))


def probes(name: str, edition: int) -> Iterator[Probe]:
    """Each thing that is pinned, with the function that gives its digest today."""
    if name == CONTENTS:
        yield from ((f"sheet {sheet}", partial(_sheet, path, edition)) for sheet, path in ready_sheets(edition).items())
        for family in catalogue.families():
            yield f"family {family}", partial(" ".join, catalogue.expanded(family, edition))
    elif "+" in name:
        levels = (audit.Variant(name, None, level, edition=edition) for level in DIFFICULTIES)
        yield from ((str(variant), partial(_draws, variant, SEEDS)) for variant in levels)
    else:
        cases, options = audit.cases(name, edition), audit.options(name, edition)
        yield from ((str(variant), partial(_draws, variant, SEEDS)) for variant in (*cases, *options))
        yield from ((str(variant), partial(_draws, variant, SEEDS[:1])) for variant in _pairs(options))
        yield from _stories(name, edition, [*cases, *options, *_pairs(options)])


def _pairs(options: list[audit.Variant]) -> Iterator[audit.Variant]:
    for first, second in combinations(options, 2):
        if not dict(first.options).keys() & dict(second.options).keys():
            yield replace(first, options=first.options + second.options)


def _stories(name: str, edition: int, variants: list[audit.Variant]) -> Iterator[Probe]:
    """The order of the stories that each variant picks from, and for each story its numbers and one draw."""
    told = [replace(variant, story=True) for variant in variants if variant.story is not False]
    for stories in catalogue.exercise(name).drawing(edition).stories:
        current = [story for story in bank(stories) if story.in_edition(edition)]
        yield from ((f"story {stories}/{story['id']}", partial(_story, story, told)) for story in current)
        yield from ((f"stories of {variant}", partial(_choice_of_stories, variant)) for variant in told)


def _suiting(recipe: Recipe) -> list[Story]:
    return recipe.stories(0, recipe.case or recipe.drawings[0].cases[0].name)


def _choice_of_stories(variant: audit.Variant) -> str:
    try:
        return _digest([story["id"] for story in _suiting(variant.recipe)])
    except InputError:
        return "refused"


def _story(story: Story, variants: list[audit.Variant]) -> str:
    for variant in variants:
        try:
            alone = replace(variant.recipe, own_stories=(story,))
        except InputError:
            continue
        if story in _suiting(alone):
            drawn = (draw(alone, Stream("story", n), "row-last") for n in range(50))
            question = next(question for question in drawn if question.story.bank == story.bank)
            return _digest([_numbers(story.facts), _problems([question])])
    return _digest(_numbers(story.facts))


def _numbers(facts: Any) -> list[Any]:
    """A story's sentences may improve, and it may gain more. Its numbers may not change."""
    if isinstance(facts, dict):
        return [number for key in sorted(facts) if key != "until" for number in _numbers(facts[key])]
    if isinstance(facts, list):
        return [number for item in facts for number in _numbers(item)]
    return [] if isinstance(facts, str | bool) else [facts]


def _draws(variant: audit.Variant, seeds: tuple[int, ...]) -> str:
    try:
        return _digest(_problems([variant.draw(seed) for seed in seeds]))
    except InputError:
        return "refused"


def _problems(questions: list[Question]) -> list[Any]:
    """Keys at their defaults are left out, so that a problem may gain one."""
    problems = [link.problem.model_dump(mode="json", exclude_defaults=True) for q in questions for link in q.links]
    return [problems, [q.story and q.story.facts["id"] for q in questions]]


def _ready(path: Path, edition: int) -> Sheet:
    return read_sheet(path, path.read_text(encoding="utf-8"), {"seed": "1", "edition": edition}, secret=False)


def _sheet(path: Path, edition: int) -> str:
    sheet = _ready(path, edition)
    return _digest([sheet.id, [[sheet.recipes[place].key, key] for place, key in sheet.keys.items()]])


def _digest(data: Any) -> str:
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()[:12]


def changed(name: str, edition: int) -> list[str]:
    """What was recorded and is now missing or different."""
    today = dict(probes(name, edition))
    return [key for key, digest in recorded()[edition][name].items() if key not in today or today[key]() != digest]


def main(edition: int) -> None:
    digests = recorded().get(edition, {})
    names = [name for name in catalogue.ids() if catalogue.exercise(name).since <= edition]
    for name in (*names, *chains(edition), CONTENTS):
        known = digests.setdefault(name, {})
        for key, probe in probes(name, edition):
            if key not in known and (digest := probe()) != "refused":
                known[key] = digest
    (FOLDER / f"edition-{edition}.json").write_text(json.dumps(digests, indent=0, sort_keys=True) + "\n")


if __name__ == "__main__":
    main(int(sys.argv[1]))
