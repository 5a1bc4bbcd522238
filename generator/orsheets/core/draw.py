"""The one loop that draws every question: propose, solve, apply the quality rules, check."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, Literal

from orsheets.core.data import BASES, Base, Problem, rules_of
from orsheets.core.errors import InputError
from orsheets.core.exercise import AnyDrawing, AnyExercise, Candidate, Case, Request
from orsheets.core.question import Question, Solved
from orsheets.core.recipe import Recipe
from orsheets.core.stream import Stream

# A round keeps one story, so that stories that are easy to draw for are not favoured.
ROUNDS = 12
ATTEMPTS = 500
# A lone exercise has nothing to fall back on, and one unlucky student would stop a whole class's build.
LONE_ROUNDS = 48
# A chain's leader gives way after this many proposals that another link refuses: outright, or by its rules too.
_MOST_UNUSABLE = 150
_MOST_TURNED_DOWN = 1000

Workings = dict[Base, tuple[Problem, Any]]


@dataclass(frozen=True)
class Rejection:
    """Why an attempt failed. A `rule` is the leader's; another link finds data `unusable`, or it is `turned down`."""

    kind: Literal["no story", "passed", "rule", "unusable", "turned down"]
    reason: str


_NO_STORY = Rejection("no story", "no story suits this case with these options")
_PASSED = Rejection("passed", "no numbers were found that suit this difficulty with these options")
_samples: dict[object, Question] = {}


def draw(recipe: Recipe, rng: Stream, notation: Base, rejections: Counter[Rejection] | None = None) -> Question:
    """Draw a question. `rejections` collects why candidates were turned down."""
    rejections = Counter() if rejections is None else rejections
    rounds = LONE_ROUNDS if len(recipe.exercises) == 1 else ROUNDS
    for leader, case in _plans(recipe):
        stories = recipe.stories(leader, case)
        if recipe.story and not stories:
            rejections[_NO_STORY] += 1
            continue
        faults = Counter[Rejection]()
        for attempt in range(rounds * ATTEMPTS):
            if attempt % ATTEMPTS == 0:
                story = rng.choice(stories) if stories else None
                options, edition = recipe.options[leader], recipe.drawn_edition
                request = Request(rng, case, recipe.difficulty, options, story, recipe.ids, edition, recipe.options[0])
            found = _attempt(recipe, leader, request)
            if not isinstance(found, Rejection):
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
    reason = max(rejections, key=lambda fault: (fault != _PASSED, rejections[fault])).reason.replace("_", " ")
    raise InputError(
        f"no {'+'.join(recipe.ids)} problem meets what was asked for (the obstacle: {reason}); "
        "the case, the difficulty and the options may not go together, so change one of them"
    )


def sample(recipe: Recipe, notation: Base) -> Question:
    """A fixed example, whatever the seed: for its parts, or the length of its working."""
    name = recipe.exercises, recipe.key, recipe.edition, notation
    if name not in _samples:
        _samples[name] = draw(replace(recipe, own_stories=()), Stream("sample"), notation)
    return _samples[name]


def _plans(recipe: Recipe) -> list[tuple[int, str]]:
    """Which link draws, and in which case, best first: with a story if one is wanted, then the most demanding link.

    A link that has the case asked for must draw. Otherwise a chain may fall back on any link's other cases, but not
    on one that a later edition added to it.
    """
    links = list(enumerate(recipe.drawings))
    if recipe.case is None and len(links) == 1:
        return [(0, recipe.drawings[0].cases[0].name)]
    wants_story = recipe.told_by_default if recipe.story is None else recipe.story
    ranked = [
        (wants_story and not recipe.stories(index, case.name), place, -_lead(recipe, index), index)
        for index, link in links
        for place, case in enumerate(link.cases)
        if recipe.case == case.name or (recipe.case is None and recipe.exercises[index].drawing(1).case(case.name))
        if recipe.difficulty in case.difficulties
    ]
    return [(index, recipe.drawings[index].cases[place].name) for _, place, _, index in sorted(ranked)]


def _lead(recipe: Recipe, index: int) -> int:
    """A link that lacks an option set for an opening rewrite leaves the draw to it, if its problems suit the chain."""
    links = [drawing.link for drawing in recipe.drawings if drawing.link]
    if recipe.opens_by_rewriting:
        chosen = recipe.options[0].model_dump(include=set(links[0].binding), exclude_defaults=True)
        suits = not any(link.refuses_case(recipe.drawings[0].cases[0].name, recipe.ids) for link in links)
        if suits and set(chosen) - set(recipe.exercises[index].options.model_fields):
            return -1
    return links[index].lead if links else 0


def _hopeless(faults: Counter[Rejection]) -> bool:
    """Whether a chain's leader only ever passes, or keeps drawing data that the other links turn down."""
    if faults[_PASSED] == faults.total() >= 2 * ATTEMPTS:
        return True
    unusable = sum(count for fault, count in faults.items() if fault.kind == "unusable")
    turned_down = sum(count for fault, count in faults.items() if fault.kind == "turned down")
    return unusable + turned_down >= (_MOST_TURNED_DOWN if turned_down else _MOST_UNUSABLE)


def _attempt(recipe: Recipe, leader: int, request: Request[Any]) -> list[Workings] | Rejection:
    """Each link's working for one proposal, or why it is rejected."""
    proposal = recipe.drawings[leader].draw(request)
    if proposal is None:
        return _PASSED
    found: dict[int, Workings] = {}
    for index in sorted(range(len(recipe.exercises)), key=lambda index: index != leader):
        exercise, drawing = recipe.exercises[index], recipe.drawings[index]
        asked = drawing.case(request.case if index == leader else recipe.case)
        cases = [asked] if asked else [case for case in drawing.cases if recipe.difficulty in case.difficulties]
        story = request.story if request.story and request.story.bank in drawing.stories else None
        own = replace(request, case=cases[0].name, options=recipe.options[index], story=story)
        problem = proposal if index == leader or not drawing.link else drawing.link.adopt(proposal, own)
        if problem is None:
            return Rejection("unusable", f"{exercise.id} cannot use the data")
        found[index] = {}
        for base, candidate in _candidates(exercise, problem, own):
            faults = [_broken_rule(drawing, case, candidate, counted=index == leader) for case in cases]
            cases = [case for case, fault in zip(cases, faults, strict=True) if fault is None]
            if not cases and index == leader:
                return Rejection("rule", f"{faults[0]}")
            if not cases:
                return Rejection("turned down", f"{faults[0]}, in {exercise.id}")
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
    return problem.model_copy(update={"notation": rules_of(notation)}), working


def _broken_rule(
    drawing: AnyDrawing, case: Case[Any, Any], candidate: Candidate[Any, Any], counted: bool
) -> str | None:
    """The name of the first rule that a candidate breaks. The case's rules go first, so the rest may rely on them."""
    if candidate.request.case != case.name:
        candidate = replace(candidate, request=replace(candidate.request, case=case.name))
    if counted and (ranges := case.step_ranges or drawing.step_ranges):
        low, high = ranges[candidate.request.difficulty]
        if not low <= drawing.steps(candidate.working) <= high:
            return "steps_in_range"
    return next((rule.__name__ for rule in (*case.rules, *drawing.rules) if not rule(candidate)), None)
