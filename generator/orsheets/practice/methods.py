"""Asking which method applies. A problem often suits several, so the others offered are ones that cannot take it."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

from markupsafe import Markup

from orsheets.core.errors import InputError
from orsheets.core.question import Solved
from orsheets.core.stream import Stream
from orsheets.practice.sources import Drawn, posed
from orsheets.topics import catalogue

OPTIONS, RELATIVES = 5, 2


@dataclass(frozen=True)
class QuizView:
    statement: Markup
    options: list[str]


def quiz_view(source: Drawn, topics: Sequence[str]) -> QuizView:
    """The right one, some of its own family and some of others, those being revised first; in the catalogue's order."""
    found, names, family = posed(source), catalogue.ids(), source.exercise.partition(".")[0] + "."
    link = found.question.links[0]
    ranked = sorted(Stream(source.seed, "methods").shuffled(names), key=lambda name: name not in topics)
    relatives = (name for name in ranked if name.startswith(family) and name != source.exercise)
    options = [source.exercise, *islice((name for name in relatives if _refuses(name, link)), RELATIVES)]
    # Another family's solver may be slow on a problem that it was not made for, so it is not run.
    strangers = (name for name in ranked if not name.startswith(family) and _refuses(name, link, solving=False))
    options += islice(strangers, OPTIONS - len(options))
    return QuizView(found.statement, sorted(options, key=names.index))


def _refuses(name: str, link: Solved, solving: bool = True) -> bool:
    other = catalogue.exercise(name)
    data = {key: value for key, value in link.problem.dump().items() if key in other.problem.model_fields}
    try:
        problem = other.problem.read(data)
        if solving:
            other.solve(problem)
    except InputError:
        return True
    return False
