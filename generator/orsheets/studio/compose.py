"""Compose: the paper with its controls, its PDFs, and the catalogue to add from."""

from contextlib import suppress
from typing import get_args

from flask import Blueprint, Response, render_template, request, url_for
from werkzeug.exceptions import NotFound

from orsheets.core.data import DIFFICULTIES, NOTATIONS
from orsheets.core.errors import InputError
from orsheets.core.exercise import Course
from orsheets.studio import finding
from orsheets.studio.controls import Controls, links_of
from orsheets.studio.draft import Draft
from orsheets.studio.edits import EDITS
from orsheets.studio.edits.questions import new_entry
from orsheets.studio.messages import Conflict
from orsheets.studio.paper import PaperView
from orsheets.studio.parts import as_list
from orsheets.studio.web import Reply, chosen, workspace
from orsheets.writers.formats import DEFAULT_ENGINE, ENGINES

pages = Blueprint("compose", __name__, url_prefix="/sheet/<name>")
_VIEWS = ("questions", "solutions", "file")


@pages.get("/")
def page(name: str) -> str:
    draft = Draft(workspace(), name)
    view = request.args["view"] if request.args.get("view") in _VIEWS else _VIEWS[0]
    common = {"name": name, "draft": draft, "view": view}
    try:
        preview = draft.preview
    except InputError as error:
        return render_template("compose.html", **common | {"view": "file"}, preview=None, fault=error, controls=None)
    index = request.args.get("card", -1, type=int)
    return render_template(
        "compose.html",
        **common,
        preview=preview,
        fault=None,
        paper=PaperView(preview, "solutions" if view == "solutions" else "questions"),
        controls=Controls(draft, preview.cards[index]) if 0 <= index < len(preview.cards) else None,
        links_of=links_of,
        as_list=as_list,
        catalogue=finding.listed(),
        bases=NOTATIONS,
        difficulties=DIFFICULTIES,
    )


@pages.post("/")
def change(name: str) -> Reply:
    form, folder = request.form, workspace()
    with folder.lock:
        draft, reply = Draft(folder, name), Reply()
        if form["version"] != draft.version:
            raise Conflict("this sheet was changed in another tab or program, so your last change was not made")
        if form["do"] in ("undo", "redo"):
            folder.undo(name, again=form["do"] == "redo")
        else:
            reply = chosen(EDITS)(draft, form) or {}
            draft.save(form.get("field", ""))
        if "card" in reply:
            reply["go"] = url_for(".page", name=name, card=reply["card"], view=request.args.get("view"))
        if "stay" in reply:  # a text that is being typed must not give way to boxes, or the paper, once it is valid
            reply["stay"] = url_for(".page", name=name, **request.args.to_dict() | reply["stay"])
        return reply | {"version": Draft(folder, name).version}


@pages.get("/<any(questions, solutions):role>.pdf")
def pdf(name: str, role: str) -> Response:
    preview = Draft(workspace(), name).preview
    if not preview.shown:
        raise NotFound("This sheet has no question to print yet.")
    engine, document, templates = ENGINES[DEFAULT_ENGINE], preview.documents[role], preview.sheet.templates
    typeset = engine.typeset(engine.draft(document, templates), document.full_title, templates)
    return Response(typeset, mimetype="application/pdf")


@pages.get("/catalogue")
def catalogue(name: str) -> str:
    """The example is drawn as the sheet would draw it, so what is added is what was seen."""
    draft, asked = Draft(workspace(), name), {key: request.args.get(key, "") for key in ("q", "course", "topic")}
    hits, draw = finding.search(*asked.values()), request.args.get("draw", 1, type=int)
    picked = next(
        (hit for hit in hits if hit.listed.exercise.id == request.args.get("show")), hits[0] if hits else None
    )
    example = None
    if picked:
        settings = {key: value for key, value in draft.data.items() if key != "exam"}
        entry = new_entry(draft, picked.listed.exercise, draw, picked.called)
        with suppress(InputError):
            example = draft.preview_of(settings | {"questions": [entry]})
    return render_template(
        "catalogue.html",
        name=name,
        draft=draft,
        asked=asked,
        hits=hits,
        picked=picked and picked.listed,
        called=picked and picked.called,
        draw=draw,
        example=example,
        paper=example and PaperView(example, "questions"),
        courses=get_args(Course),
        topics={each.family: each.topic for each in finding.listed()},
    )
