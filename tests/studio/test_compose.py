"""What each change does to the sheet's files."""

import json
import tomllib

import pytest

from orsheets.sheets.sheet_file import ready_sheets
from orsheets.sheets.starter import starter
from orsheets.studio import finding
from orsheets.studio.draft import Draft
from orsheets.studio.sheet_text import SheetText
from orsheets.topics import catalogue
from tools import audit

HEAD = 'title = "Week"   # as in the timetable\nseed = "s"\nedition = 2\n\n'
ROUTE = '# warm-up\n[[questions]]\nexercise = "dp.route"   # from lecture 3\n'
OWN = "# bookwork\n[[questions]]\ntext = '''\n# no comment\n[[questions]]\n'''\nmarks = 2\n"
SIMPLEX = '[[questions]]\nexercise = ["lp.formulate", "lp.simplex"]\n'


def shown(studio):
    return [each.question for each in Draft(studio.workspace, "week").preview.shown]


def problems(studio):
    return [question.links[0].problem.dump() for question in shown(studio)]


def test_a_question_moves_with_its_comments_and_undo_restores_every_byte(studio):
    studio.write(before := f"{HEAD}{ROUTE}\n{OWN}\n# the end\n")
    studio.edit("move", card=1, by=-1)
    studio.edit("setting", key="title", value="Week 2")
    assert studio.sheet == f"{HEAD.replace('Week', 'Week 2')}{OWN}\n{ROUTE}\n# the end\n"
    studio.edit("undo")
    studio.edit("undo")
    assert studio.sheet == before
    studio.edit("redo")
    assert studio.sheet.index("# bookwork") < studio.sheet.index("# warm-up")


@pytest.mark.parametrize(
    "text",
    [
        starter(None),
        f"{ROUTE}[questions.options]\ndirection = 'forward'\n[[questions.parts]]\ntext = 'Why?'\n[exam]\nchoose = 1\n",
        'questions = [{ exercise = "dp.route" }, { text = "Why?", parts = [{ text = "So?" }] }]\ntitle = "T"',
        'title = "No questions"',
    ],
)
def test_a_sheet_means_the_same_however_it_was_laid_out(text):
    assert tomllib.loads(str(SheetText(text))) == tomllib.loads(text)


def test_no_ready_sheet_loses_a_line():
    for name in ready_sheets():
        assert str(SheetText(starter(name))).split() == starter(name).split()


def test_an_edit_from_outside_is_neither_overwritten_nor_undone(studio):
    studio.write(HEAD + ROUTE)
    studio.edit("keep", card=0)
    seen, (kept,) = studio.version(), (studio.folder / "problems").iterdir()
    kept.write_text(edited := kept.read_text(encoding="utf-8") + "# mine\n", encoding="utf-8")
    studio.edit("problem", 409, version=seen, card=0, value="max x")
    studio.edit("undo", 409)
    assert kept.read_text(encoding="utf-8") == edited


def test_the_paper_in_view_is_the_one_that_the_command_draws(studio, cli):
    studio.write(f"{HEAD}{ROUTE}count = 2\ncase = 'any'\n{SIMPLEX}")
    studio.edit("draw", card=1, by=1)
    drawn = cli("build", studio.folder / "week.toml", "--format", "json").json["papers"][0]["questions"]
    built = [(question.get("chain") or [question])[0]["problem"] for question in drawn]
    assert [problem | {"story": None} for problem in built] == [each | {"story": None} for each in problems(studio)]


@pytest.mark.parametrize("more", ["", 'id = "mine"\n', 'seed = "7"\n'])
def test_another_draw_and_back_again(studio, more):
    studio.write(before := HEAD + ROUTE + more)
    first = problems(studio)
    studio.edit("draw", card=0, by=1)
    assert problems(studio) != first
    studio.edit("draw", card=0, by=-1)
    assert studio.sheet == before


def test_separating_and_keeping_change_no_problem(studio):
    studio.write(f"{HEAD}[[questions]]\nexercise = 'knapsack'\ncount = 2\n")
    before = problems(studio)
    studio.edit("separate", card=0)
    studio.edit("keep", card=3)
    assert problems(studio) == before and studio.sheet.count("[[questions]]") == len(before)


def test_the_story_and_the_working_follow_a_kept_problems_numbers(studio):
    studio.write(HEAD + SIMPLEX)
    studio.edit("keep", card=0)
    model, path = problems(studio)[0]["model"], json.dumps(["model"])
    studio.edit("problem", card=0, path=path, value=model.replace("<= ", "<= 77", 1))
    story = shown(studio)[0].story
    assert story and "<= 77" in problems(studio)[0]["model"]
    studio.edit("problem", card=0, path=path, value=model.replace("max", "min"))
    assert "Stop checking the story" in studio.text("sheet/week/?card=0") and not shown(studio)
    studio.edit("own_story", card=0, remove="yes")
    assert "min" in problems(studio)[0]["model"]


def test_a_story_that_is_no_longer_checked_has_the_edited_numbers(studio):
    studio.write(HEAD + SIMPLEX)
    studio.edit("keep", card=0)
    model = problems(studio)[0]["model"]
    studio.edit("problem", card=0, path='["model"]', value=model.replace("<= ", "<= 77", 1))
    studio.edit("own_story", card=0)
    assert not shown(studio)[0].story and "$77" in problems(studio)[0]["story"]


@pytest.mark.parametrize("style", ["brief", "guided"])
def test_parts_are_reweighed_dropped_added_and_chained(studio, style):
    studio.write(f'style = "{style}"\n{HEAD}{ROUTE}{SIMPLEX}')

    def marks():
        question = shown(studio)[1]
        return [sum(question.parts[place].marks for place in places) for places in question.printed.values()]

    usual = marks()
    studio.edit("part", card=1, letter="a", value="11")
    assert marks() == [11, *usual[1:]]
    studio.edit("add_part", card=1)
    studio.edit("part", card=1, letter="a")
    assert marks() == [*usual[1:], 2]
    studio.edit("chain", card=1, value="lp.dual")
    studio.edit("part", card=1, letter=list(shown(studio)[1].printed)[-2], value="1,5")
    studio.edit("chain", card=1)
    assert marks() == [*usual[1:], 2] and "lp.dual" not in studio.sheet


def test_a_change_that_would_spoil_a_question_is_refused(studio):
    studio.write(before := HEAD + ROUTE)
    for do, fields in [
        ("chain", {"value": "lp.dual"}),
        ("part", {"letter": "a", "value": "0"}),
        ("total", {"value": "x"}),
    ]:
        assert studio.edit(do, 400, card=0, **fields)["refused"]
    assert studio.sheet == before


@pytest.mark.parametrize(
    "text, words",
    [
        ("title = Week", "not valid TOML"),
        ("questions = 3", "[[questions]]"),
        (f"styel = 'brief'\n{ROUTE}", "did you mean 'style'"),
        (f"exam = {{ choose = 5 }}\n{ROUTE}", "more than the number of questions"),
        (f"{ROUTE}[[questions]]\nexercise = 'dp.rout'", "did you mean 'dp.route'"),
        (f"{ROUTE}[[questions]]\nproblem = 'gone.toml'", "nknown file"),
        (f"{ROUTE}[[questions]]\ntext = 3\nparts = 4", "cannot be printed yet"),
        (f"{ROUTE}marks = 1\npart_marks = {{ route = 5 }}", "does not fit"),
    ],
)
def test_a_file_with_a_fault_opens_and_says_what_it_is(studio, text, words):
    studio.write(text)
    assert words in studio.text("sheet/week/") and words in studio.text("sheet/week/?card=1")
    assert "needs mending" in studio.text("sheet/week/hand-out")


@pytest.mark.parametrize(
    "query, id",
    [
        ("shadow price", "lp.sensitivity"),
        ("Wagner-Whitin", "dp.inventory"),
        ("kuhn tucker", "nonlinear.kkt"),
        ("simplx method", "lp.simplex"),
        ("Howard's algorithm", "markov.policy-iteration"),
        ("unconstrained optimization", "nonlinear.stationary"),
    ],
)
def test_search_finds_the_textbooks_name_first(query, id):
    assert finding.search(query)[0].listed.exercise.id == id


def test_every_name_finds_its_exercise():
    for id, names in finding.textbook_names().items():
        for name in names if id in catalogue.ids() else ():
            assert id in [hit.listed.exercise.id for hit in finding.search(name)], name
    assert not finding.search("stagecoach", family="lp")


def test_a_name_that_means_a_case_or_option_adds_it(studio):
    for id, names in finding.name_settings().items():
        for name, settings in names.items():
            assert name in finding.textbook_names()[id]
            assert audit.Variant(id, settings.get("case"), options=tuple(settings.get("options", {}).items())).draw(0)
    studio.write(HEAD)
    example = studio.get("sheet/week/catalogue?q=vogel").text.partition("An example")[2]
    assert "Vogel’s approximation method" in example
    studio.edit("add", exercise="transport.start", called="VAM")
    assert shown(studio)[0].links[0].problem.rule == "vogel"


def test_a_pasted_table_keeps_its_empty_corner(studio):
    studio.write(HEAD)
    studio.edit("add_problem")
    studio.edit("problem", card=0, value=(table := "\tD1\tD2\tSupply\nS1\t4\t6\t30\nS2\t5\t3\t40\nDemand\t45\t25"))
    assert f"\n{table}</textarea>" in studio.get("sheet/week/?card=0").text
    assert shown(studio)[0].ids[0].startswith("transport.")
