"""Text that names no exercise: what it may be, and the methods that fit it. Each exercise's keys say what it takes."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from orsheets.core.data import Base
from orsheets.core.errors import InputError, collected_notes
from orsheets.core.exercise import AnyExercise
from orsheets.maths.reading.formulae import formula_model
from orsheets.maths.reading.homework import Homework, read_homework
from orsheets.maths.reading.keys import keys_of, named
from orsheets.maths.reading.model_table import model_of_table
from orsheets.maths.reading.models import model_and_notes
from orsheets.maths.reading.solver_files import is_mps
from orsheets.maths.reading.source import GOAL, NotLinear
from orsheets.maths.reading.typed import require_within_limits
from orsheets.topics import catalogue

LINEAR, NONLINEAR = "a linear model", "a nonlinear model"
_ALGEBRA = re.compile(r"[<≤≥⩽⩾^²]|>=|\\[lg]eq|[^\W\d]\w* *[+*]")
_CURVED = re.compile(r"[^\W\d]\w*\)? ?(?:\^|\*\*|[²³])|√|\b(?:ln|log|exp|sqrt|sin|cos)\b")
_FUNCTION = re.compile(r"\s*[^\W\d]\([^\W\d]\w*,[\w, ]*\)\s*=[^\n=<>]*\s*")


@dataclass(frozen=True)
class Reading:
    """The text as one exercise's problem. `fault` says why it is not a whole one."""

    exercise: str
    data: Mapping[str, Any]
    taken_for: str
    notes: Sequence[str] = ()
    fault: InputError | None = None


def linear_reading(text: str, notation: Base) -> Reading | None:
    """By the simplest method. It loads no other exercise, so the commonest paste is the quickest."""
    try:
        model, taken_for = _linear(text)
    except InputError:
        return None
    return Reading(catalogue.for_model(model, notation), {"model": model}, taken_for)


def readings(text: str, doubtful: bool = False) -> list[Reading]:
    """The likeliest first. With `doubtful`, also as a nonlinear model where it may be a linear one with a slip."""
    try:
        return model_readings(_linear(text)[0], linear=True)
    except InputError as error:
        if is_mps(text):  # its lines would pass for arcs
            raise
        refusal = error
    has_goal, has_algebra = re.search(rf"\b{GOAL}", text), _ALGEBRA.search(text)
    if not (has_goal and has_algebra) and not re.search("[<>]=|[≤≥]", text) and (found := homework_readings(text)):
        return found
    if has_goal and (
        _CURVED.search(text) or (isinstance(refusal, NotLinear) and (doubtful or _is_meant(refusal, text)))
    ):
        return model_readings(text, linear=False)
    if isinstance(refusal, NotLinear):
        refusal.cause += "; if a product is meant, write it with *"
    elif not (has_goal or has_algebra):
        raise InputError(
            "this is not a model with an objective (max or min), a table of numbers, a list of arcs, "
            "or lists with their names, such as 'values: 4, 3, 5'"
        )
    raise refusal


def _is_meant(refusal: NotLinear, text: str) -> bool:
    """In a constraint of a model that is otherwise linear, `3 x1 x2` has more likely lost a sign."""
    if not re.fullmatch(r"[\w.]+(?: [\w.]+)+", refusal.term):
        return True
    return refusal.term.replace(" ", "") in formula_model(text).objective.text.replace(" ", "")


def reading_for(text: str, exercise: AnyExercise) -> Reading:
    keys = keys_of(exercise.problem)
    if "model" in keys and not (exercise.symbolic and _FUNCTION.fullmatch(text)):
        with suppress(InputError):  # the exercise says what is wrong
            if not exercise.symbolic:
                model, taken_for = _linear(text)
                return Reading(exercise.id, {"model": model}, taken_for)
        return Reading(exercise.id, {"model": text}, "")
    if found := homework_readings(text, [exercise]):
        return found[0]
    wanted = [key.name for key in keys.values() if key.required] or [*keys]
    raise InputError(f"this is not a problem for {exercise.id}, which takes {', '.join(wanted)}")


def _linear(text: str) -> tuple[str, str]:
    """The model that is typed or laid out as a table, and which of the two it is."""
    require_within_limits(text)
    try:
        model_and_notes(text)
    except InputError:
        if written := model_of_table(text):
            return written, "the table of a linear model"
        raise
    return text, LINEAR


def model_readings(text: str, linear: bool) -> list[Reading]:
    exercises = (each for each in _exercises() if each.symbolic != linear)
    return with_keys({"model": text}, LINEAR if linear else NONLINEAR, [*exercises])


def with_keys(data: Mapping[str, Any], taken_for: str = "", among: Sequence[AnyExercise] = ()) -> list[Reading]:
    """For each exercise that has all these keys, and needs no more."""
    found = []
    for exercise in among or _exercises():
        keys = keys_of(exercise.problem)
        if data and {name for name in keys if keys[name].required} <= data.keys() <= keys.keys():
            found.append(Reading(exercise.id, data, taken_for or _described(exercise, data)))
    return found


def has_required_keys(data: Mapping[str, Any], among: Sequence[AnyExercise] = ()) -> bool:
    """Then it is a problem file, and any other key in it is to be read or refused, never passed over."""
    needs = ({key.name for key in keys_of(each.problem).values() if key.required} for each in among or _exercises())
    return bool(with_keys(data, among=among)) or any(need and need <= data.keys() for need in needs)


def homework_readings(text: str, among: Sequence[AnyExercise] = ()) -> list[Reading]:
    """Those that account for the most labels. The ones that the text's own words point to come first."""
    read = [(each, read_homework(text, keys_of(each.problem))) for each in among or _exercises()]
    found = [(exercise, homework) for exercise, homework in read if homework]
    most = max((homework.labels for _, homework in found), default=0)
    plain = [pair for pair in found if pair[1].labels == most or _has_arcs_too(pair[1], found)]
    ranked = sorted(plain, key=lambda pair: (-_cues(*pair), -pair[1].labels, not pair[0].problem.pasted_as.name))
    readings = [Reading(each.id, own.data, _described(each, own.data), own.notes, own.fault) for each, own in ranked]
    if _FUNCTION.fullmatch(text):  # its stationary points are the same for either goal
        models = model_readings(f"min {text.strip()}", linear=False)
        readings += [Reading(each.exercise, each.data, "a function") for each in models if _is_among(each, among)]
    return readings


def _is_among(reading: Reading, among: Sequence[AnyExercise]) -> bool:
    return not among or reading.exercise in (each.id for each in among)


def _has_arcs_too(homework: Homework, found: Sequence[tuple[AnyExercise, Homework]]) -> bool:
    """A method that needs no source still fits arcs that come with one."""
    best = max((other for _, other in found), key=lambda other: other.labels)
    return bool(homework.data.get("arcs")) and homework.data["arcs"] == best.data.get("arcs")


def _exercises() -> Iterator[AnyExercise]:
    return (each for each in map(catalogue.exercise, catalogue.ids()) if each.problem.pasted_as.offered)


def _cues(exercise: AnyExercise, homework: Homework) -> int:
    """The words of its id that the text has, and one more each for naming its table or list, and a rule of its."""
    own = [word for word in re.split(r"[.-]", exercise.id) if len(word) > 3]
    keys = keys_of(exercise.problem).values()
    bodies = [key for key in keys if key.shape in ("matrix", "other")]
    names_body = named(homework.words, [key for key in bodies if key.name in homework.data]) is not None
    names_rule = any(key.options and key.name in homework.data.keys() - {"goal"} for key in keys)
    is_typical = names_body and exercise.problem.pasted_as.typical(homework.data)
    names_id = sum(bool(re.search(rf"\b{word[:6]}", homework.words, re.IGNORECASE)) for word in own)
    return names_id + names_body + is_typical + names_rule


def _described(exercise: AnyExercise, data: Mapping[str, Any]) -> str:
    """As in "a knapsack (4 values, 4 weights, capacity 9)"."""
    keys, pieces = keys_of(exercise.problem), []
    for name, value in data.items():
        word = name.replace("_", " ")
        if not isinstance(value, list):
            shown = "not " * (not value) + word if isinstance(value, bool) else f"{word} {value}"
            pieces += [shown] * (name not in ("model", "function") and len(shown) < 40)
        elif value and keys[name].shape == "matrix" and isinstance(value[0], list):
            pieces.insert(0, f"{len(value)} rows, {len(value[0])} columns")
        elif value and keys[name].shape != "names":
            pieces.append(f"{len(value)} {word}" if word.endswith("s") else f"{len(value)} entries of {word}")
    kind = exercise.problem.pasted_as.name or f"the data of “{exercise.title}”"
    return f"{kind} ({', '.join(pieces)})" if pieces else kind


def likeliest(readings: Sequence[Reading], notation: Base) -> Reading:
    """The first that its method answers in full; failing that the first that fits, or else the first of all."""
    usable = []
    for reading in alike(readings):
        if (settled := _tried(reading, notation)) is not None:
            usable.append(reading)
        if settled:
            return reading
    return (usable or readings)[0]


def alike(readings: Sequence[Reading]) -> list[Reading]:
    """Those of the first one's kind. A payoff matrix that is too large must not be taken for costs."""
    return [each for each in readings if _body(each) == _body(readings[0])]


def _body(reading: Reading) -> set[str]:
    return {name for name, value in reading.data.items() if isinstance(value, list)}


def fitting(readings: Sequence[Reading], notation: Base) -> list[str]:
    """The exercises that take the text, in teaching order."""
    found = {reading.exercise for reading in readings if _tried(reading, notation) is not None}
    return [name for name in catalogue.ids() if name in found]


def _tried(reading: Reading, notation: Base) -> bool | None:
    """None if the method refuses it, and otherwise whether it answers it in full. Slow algebra is not started."""
    exercise = catalogue.exercise(reading.exercise)
    if reading.fault is None:
        with suppress(InputError), collected_notes():
            problem = exercise.problem.read({**reading.data, "notation": notation})
            return exercise.settles(None if exercise.symbolic else exercise.solve(problem))
    return None
