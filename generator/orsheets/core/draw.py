"""The one loop that draws every question: propose, solve, apply the quality rules, check."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from orsheets.core.data import BASES, Base, Problem
from orsheets.core.errors import InputError
from orsheets.core.exercise import AnyExercise, Candidate, Case, Request
from orsheets.core.question import Question, Solved
from orsheets.core.recipe import Recipe
from orsheets.core.stream import Stream

# A round keeps one story, so that stories that are easy to draw for are not favoured.
ROUNDS = 12
ATTEMPTS = 500
# A chain's leader gives way after this many proposals that another link refuses: outright, or by its rules too.
_MOST_UNUSABLE = 150
_MOST_TURNED_DOWN = 1000
_PASSED = "a proposal could be built"
_UNUSABLE = " cannot use the data"
_IN_LATER_LINK = ", in "

Workings = dict[Base, tuple[Problem, Any]]


def draw(recipe: Recipe, rng: Stream, notation: Base, rejections: Counter[str] | None = None) -> Question:
    """Draw a question. `rejections` collects the names of the rules that turned candidates down."""
    rejections = Counter() if rejections is None else rejections
    for leader, case in _plans(recipe):
        stories = recipe.stories(leader, case)
        if recipe.story and not stories:
            rejections["no story suits this case with these options"] += 1
            continue
        faults = Counter[str]()
        for attempt in range(ROUNDS * ATTEMPTS):
            if attempt % ATTEMPTS == 0:
                story = rng.choice(stories) if stories else None
                options = recipe.options[leader]
                request = Request(rng, case, recipe.difficulty, options, story, recipe.ids, recipe.edition)
            found = _attempt(recipe, leader, request)
            if not isinstance(found, str):
                links = zip(recipe.exercises, found, strict=True)
                solved = tuple(Solved.checked(link, *_in_notation(workings, notation)) for link, workings in links)
                return Question(solved, story and story.decorated(rng.fork("decoration")), case, recipe.difficulty)
            rejections[found] += 1
            faults[found] += 1
            if len(recipe.exercises) > 1 and _hopeless(faults):
                break
    if len(recipe.exercises) > 1 and recipe.story is None and recipe.told_by_default:
        return draw(replace(recipe, story=False), rng, notation, rejections)
    # A link that leaves the draw to another passes every time, which explains nothing.
    reason = max(rejections, key=lambda fault: (fault != _PASSED, rejections[fault])).replace("_", " ")
    raise InputError(f"no {'+'.join(recipe.ids)} problem meets what was asked for (the obstacle: {reason})")


def _plans(recipe: Recipe) -> list[tuple[int, str]]:
    """Which link draws, and in which case, best first: with a story if one is wanted, then the most demanding link.

    A link that has the case asked for must draw. Otherwise a chain may fall back on any link's other cases.
    """
    links = list(enumerate(recipe.exercises))
    if recipe.case is None and len(links) == 1:
        return [(0, recipe.exercises[0].cases[0].name)]
    wants_story = recipe.told_by_default if recipe.story is None else recipe.story
    ranked = [
        (wants_story and not recipe.stories(index, case.name), place, -(link.link.lead if link.link else 0), index)
        for index, link in links
        for place, case in enumerate(link.cases)
        if recipe.case in (None, case.name) and recipe.difficulty in case.difficulties
    ]
    return [(index, recipe.exercises[index].cases[place].name) for _, place, _, index in sorted(ranked)]


def _hopeless(faults: Counter[str]) -> bool:
    """Whether a chain's leader only ever passes, or keeps drawing data that the other links turn down."""
    if faults[_PASSED] == faults.total() >= 2 * ATTEMPTS:
        return True
    unusable = sum(count for fault, count in faults.items() if fault.endswith(_UNUSABLE))
    turned_down = sum(count for fault, count in faults.items() if _IN_LATER_LINK in fault)
    return unusable + turned_down >= (_MOST_TURNED_DOWN if turned_down else _MOST_UNUSABLE)


def _attempt(recipe: Recipe, leader: int, request: Request[Any]) -> list[Workings] | str:
    """Each link's working for one proposal, or the name of the rule that it breaks."""
    proposal = recipe.exercises[leader].draw(request)
    if proposal is None:
        return _PASSED
    found: dict[int, Workings] = {}
    for index in sorted(range(len(recipe.exercises)), key=lambda index: index != leader):
        exercise = recipe.exercises[index]
        asked = exercise.case(request.case if index == leader else recipe.case)
        cases = [asked] if asked else [case for case in exercise.cases if recipe.difficulty in case.difficulties]
        story = request.story if request.story and request.story.bank in exercise.stories else None
        own = replace(request, case=cases[0].name, options=recipe.options[index], story=story)
        problem = proposal if index == leader or not exercise.link else exercise.link.adopt(proposal, own)
        if problem is None:
            return exercise.id + _UNUSABLE
        found[index] = {}
        for base, candidate in _candidates(exercise, problem, own):
            faults = [broken_rule(exercise, case, candidate, counted=index == leader) for case in cases]
            cases = [case for case, fault in zip(cases, faults, strict=True) if fault is None]
            if not cases:
                return f"{faults[0]}" if index == leader else f"{faults[0]}{_IN_LATER_LINK}{exercise.id}"
            found[index][base] = candidate.problem, candidate.working
    return [found[index] for index in sorted(found)]


def _candidates(
    exercise: AnyExercise, problem: Problem, request: Request[Any]
) -> Iterator[tuple[Base, Candidate[Any, Any]]]:
    for base in BASES if exercise.by_notation else BASES[:1]:
        written = problem if problem.notation == base else problem.model_copy(update={"notation": base})
        yield base, Candidate(written, exercise.solve(written), request)


def _in_notation(workings: Workings, notation: Base) -> tuple[Problem, Any]:
    problem, working = workings.get(notation) or workings[BASES[0]]
    return problem.model_copy(update={"notation": notation}), working


def broken_rule(
    exercise: AnyExercise, case: Case[Any, Any], candidate: Candidate[Any, Any], counted: bool = True
) -> str | None:
    """The name of the first rule that a candidate breaks. The case's rules go first, so the rest may rely on them."""
    if candidate.request.case != case.name:
        candidate = replace(candidate, request=replace(candidate.request, case=case.name))
    if counted and (ranges := case.step_ranges or exercise.step_ranges):
        low, high = ranges[candidate.request.difficulty]
        if not low <= exercise.steps(candidate.working) <= high:
            return "steps_in_range"
    return next((rule.__name__ for rule in (*case.rules, *exercise.rules) if not rule(candidate)), None)
