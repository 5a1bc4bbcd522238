"""Finds exercises by id. `family.some-name` is `EXERCISE` in `topics/family/exercises/some_name.py`."""

import importlib
import pkgutil
from functools import cache
from pathlib import Path

from orsheets.core.data import Base
from orsheets.core.errors import InputError, unknown
from orsheets.core.exercise import AnyExercise
from orsheets.topics import written

FAMILIES = ("lp", "game", "dp", "markov", "integer", "knapsack", "search", "nonlinear", "probability", "finance")
_plugged: dict[str, AnyExercise] = {}


@cache
def _shipped() -> tuple[str, ...]:
    """In teaching order, and without importing any: some families are slow to load."""
    found = []
    for family in FAMILIES:
        order = importlib.import_module(f"orsheets.topics.{family}").ORDER
        modules = pkgutil.iter_modules([str(Path(__file__).parent / family / "exercises")])
        names = [module.name.replace("_", "-") for module in modules]
        found += [f"{family}.{name}" for name in sorted(names, key=[*order, *sorted(names)].index)]
    return tuple(found)


def ids() -> list[str]:
    return [*_shipped(), *_plugged]


def families() -> list[str]:
    return list(dict.fromkeys(name.partition(".")[0] for name in ids()))


def family_title(family: str) -> str:
    return importlib.import_module(f"orsheets.topics.{family}").TITLE if family in FAMILIES else family.capitalize()


def exercise(name: str) -> AnyExercise:
    if name in _plugged:
        return _plugged[name]
    if name == written.EXERCISE.id:
        return written.EXERCISE
    if name in families():
        raise InputError(f"'{name}' is a family; name one of its exercises: {', '.join(_members(name))}")
    if name not in _shipped():
        raise unknown("exercise", name, [*ids(), *families()])
    family, _, module = name.replace("-", "_").partition(".")
    found: AnyExercise = importlib.import_module(f"orsheets.topics.{family}.exercises.{module}").EXERCISE
    return found


def _members(family: str) -> list[str]:
    return [name for name in ids() if name.startswith(f"{family}.")]


def chain(name: str) -> list[AnyExercise]:
    """The links of `a+b+c`, or the one exercise of `a`."""
    return [exercise(link.strip()) for link in name.split("+")]


def expanded(name: str, edition: int) -> list[str]:
    """A family's members in an edition; any other name stands for itself."""
    if name not in families():
        return [name]
    return [member for member in _members(name) if exercise(member).since <= edition]


def for_model(text: str, notation: Base) -> str:
    """The exercise for a bare linear model: the simplest method that fits it."""
    found: str = importlib.import_module("orsheets.topics.lp.simplest").simplest_method(text, notation)
    return found


def register(new: AnyExercise) -> None:
    """Add a plug-in's exercise."""
    if new.id in _shipped():
        raise InputError(f"the id '{new.id}' belongs to a built-in exercise; choose another")
    _plugged[new.id] = new
