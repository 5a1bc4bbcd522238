"""Finding an exercise by course, by topic, or by what a textbook calls it."""

import difflib
import re
import tomllib
import unicodedata
from dataclasses import dataclass
from functools import cache
from typing import Any

from orsheets.core.exercise import AnyExercise
from orsheets.core.files import shipped
from orsheets.topics import catalogue

_IDLE = {"the", "a", "an", "of", "and", "by", "for", "in", "to", "method", "algorithm", "problem", "model", "rule"}


@dataclass(frozen=True)
class Listed:
    """`names` are those of `banks/names.toml`."""

    exercise: AnyExercise
    family: str
    topic: str
    names: tuple[str, ...]


@dataclass(frozen=True)
class Hit:
    """`called` is the name that matched, if the title did not."""

    listed: Listed
    called: str = ""


def textbook_names() -> dict[str, list[str]]:
    return tomllib.loads(shipped("banks", "names.toml").read_text(encoding="utf-8"))


@cache
def name_settings() -> dict[str, dict[str, dict[str, Any]]]:
    """By exercise, then by name: the case or options that the name stands for."""
    return tomllib.loads(shipped("banks", "name_settings.toml").read_text(encoding="utf-8"))


@cache
def listed() -> tuple[Listed, ...]:
    names, families = textbook_names(), {id: id.partition(".")[0] for id in catalogue.ids()}
    return tuple(
        Listed(catalogue.exercise(id), family, catalogue.family_title(family), tuple(names.get(id, ())))
        for id, family in families.items()
    )


@cache
def _words(text: str) -> tuple[str, ...]:
    """Without accents, plurals, possessives or American spellings."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))
    plain = re.sub(r"['’]s\b", "", plain).replace("iz", "is").replace("programme", "program")
    words = [re.sub(r"(?<=\w{3})s$", "", word) for word in re.findall(r"[^\W_]+", plain)]
    return tuple([word for word in words if word not in _IDLE] or words)


def _holds(text: str, words: tuple[str, ...]) -> bool:
    own = _words(text)
    return all(any(each.startswith(word) if len(word) > 1 else each == word for each in own) for word in words)


def _all_text(entry: Listed) -> str:
    cases = (case.name for case in entry.exercise.drawing().cases)
    return " ".join((entry.exercise.title, entry.exercise.id, entry.topic, *entry.names, *cases))


def search(query: str, course: str = "", family: str = "") -> list[Hit]:
    """Best first. The general course holds every exercise. If nothing is found, the spelling is mended."""
    pool = [each for each in listed() if course in ("", "general", *each.exercise.courses)]
    pool, words = [each for each in pool if family in ("", each.family)], _words(query[:200])
    if not words:
        return [Hit(each) for each in pool]
    if not any(_holds(_all_text(each), words) for each in pool):
        known = {word for each in pool for word in _words(_all_text(each))}
        words = tuple(next(iter(difflib.get_close_matches(word, known, 1, 0.8)), word) for word in words)
    ranked = []
    for each in (each for each in pool if _holds(_all_text(each), words)):
        title = each.exercise.title
        names = [name for name in (title, *each.names) if _holds(name, words)]
        best = min(names, key=lambda name: len(_words(name)), default="")
        ranked.append((len(_words(best)) if best else 99, Hit(each, "" if title in names else best)))
    return [hit for _, hit in sorted(ranked, key=lambda pair: pair[0])]
