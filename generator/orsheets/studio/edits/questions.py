"""Adding, moving and deleting questions."""

from typing import Any

from orsheets.core.exercise import AnyExercise
from orsheets.studio.draft import Draft
from orsheets.studio.edits.common import Form, edit, index_of
from orsheets.studio.edits.draws import new_id
from orsheets.studio.finding import name_settings
from orsheets.studio.sheet_text import document, put
from orsheets.studio.web import Reply
from orsheets.topics import catalogue


def new_entry(draft: Draft, exercise: AnyExercise, draw: int, called: str) -> dict[str, Any]:
    """`called` is the textbook's name that it was found by."""
    settings = name_settings().get(exercise.id, {}).get(called, {})
    levels = exercise.drawing().cases[0].difficulties
    level = {} if "medium" in levels else {"difficulty": levels[0]}
    return {"exercise": exercise.id, **settings, **level, "id": new_id(draft) + f"#{draw}" * (draw > 1)}


@edit
def add(draft: Draft, form: Form) -> Reply:
    entry = new_entry(draft, catalogue.exercise(form["exercise"]), int(form.get("draw", 1)), form.get("called", ""))
    index = draft.edited.add(entry)
    draft.check(index)
    return {"card": index}


@edit
def add_own(draft: Draft, form: Form) -> Reply:
    index = draft.edited.add({"marks": 2})
    return {"card": index, "focus": f"text-{index}"}


@edit
def add_problem(draft: Draft, form: Form) -> Reply:
    name = draft.workspace.free_name(f"problems/{draft.name}", ".toml")
    draft.files[name] = b"\n"
    index = draft.edited.add({"problem": name})
    return {"card": index, "focus": f"source-{index}"}


@edit
def move(draft: Draft, form: Form) -> Reply:
    index, blocks = index_of(form), draft.edited.blocks
    draft.edited.entry(index)
    to = min(max(index + int(form["by"]), 0), len(blocks) - 1)
    blocks.insert(to, blocks.pop(index))
    return {"card": to}


@edit
def delete(draft: Draft, form: Form) -> Reply:
    index, blocks = index_of(form), draft.edited.blocks
    draft.edited.entry(index)
    del blocks[index]
    return {"card": min(index, len(blocks) - 1), "said": "Deleted the question. Undo brings it back."}


@edit
def separate(draft: Draft, form: Form) -> None:
    """A table for each question of a family or a `count`, which draws what it drew."""
    index = index_of(form)
    slots, text = draft.card(index).slots, draft.edited
    block = text.blocks.pop(index).as_string()
    for place, slot in enumerate(slots, index):
        text.blocks.insert(place, document(block))
        own = {"exercise": slot.exercise, "count": None, "case": list(slot.cases) or slot.case}
        for key, value in (own | {"options": slot.options, "story": slot.story, "id": slot.id}).items():
            put(text.entry(place), key, value)
    for place in range(index, index + len(slots)):
        draft.check(place)
