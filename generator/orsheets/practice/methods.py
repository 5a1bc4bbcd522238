"""Asking which method applies. A problem often suits several, so the one that a student names is tried on it."""

from collections.abc import Sequence
from dataclasses import dataclass

from markupsafe import Markup

from orsheets.core.errors import InputError
from orsheets.core.question import Solved
from orsheets.core.stream import Stream
from orsheets.practice.sources import Drawn, posed
from orsheets.topics import catalogue

OPTIONS, RELATIVES = 5, 2


@dataclass(frozen=True)
class QuizView:
    """`outcome` is right, also (another method that works) or wrong, and empty until one is named."""

    statement: Markup
    options: list[str]
    outcome: str = ""


def quiz_view(source: Drawn, topics: Sequence[str], named: str) -> QuizView:
    found, options = posed(source), _options(source, topics)
    if named not in options:
        return QuizView(found.statement, options)
    outcome = "right" if named == source.exercise else "also" if _suits(named, found.question.links[0]) else "wrong"
    return QuizView(found.statement, options, outcome)


def _options(source: Drawn, topics: Sequence[str]) -> list[str]:
    """The right one, some of its own family, and then other topics being revised; in the catalogue's order."""
    names, family = catalogue.ids(), source.exercise.partition(".")[0]
    others = Stream(source.seed, "methods").shuffled(names)
    relatives = [name for name in others if name.startswith(f"{family}.") and name != source.exercise]
    ranked = [source.exercise, *sorted(relatives, key=lambda name: name not in topics)[:RELATIVES]]
    ranked += sorted(others, key=lambda name: name not in topics)
    return sorted(list(dict.fromkeys(ranked))[:OPTIONS], key=names.index)


def _suits(name: str, link: Solved) -> bool:
    other = catalogue.exercise(name)
    data = {key: value for key, value in link.problem.dump().items() if key in other.problem.model_fields}
    try:
        other.solve(other.problem.read(data))
    except InputError:
        return False
    return True
