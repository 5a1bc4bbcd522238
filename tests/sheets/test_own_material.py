import re
import shutil
from pathlib import Path

import PIL.Image
import pytest

from tests.helpers import contents, pages, put, route_sheet

WRITTEN = r"""
[[questions]]
text = 'Let $f(x) = x^2$, at a price of $5.'
figure = "parabola.png"
alt = "A parabola"
[[questions.parts]]
text = "Differentiate it."
answer = "2 x"
marks = 1.5
[[questions.parts]]
text = "Why is it convex?"
solution = "Since $f'' > 0$."
marks = 2

[[questions]]
problem = "roads.toml"
story = "A **bus** drives to Z."
"""
ROADS = 'exercise = "dp.route"\narcs = [["A", "B", 2], ["B", "Z", 0.5]]\n'
STORIES = """bank = "routes"
[[stories]]
low = 1
high = 9
unit = 1
best = "the best trail"
verb = "takes"
units = "hours"
text = "A snail crawls along << problem.arcs | length >> trails."
"""


@pytest.fixture
def own_sheet(cli):
    Path("mine").mkdir()
    for name in ("logo.png", "parabola.png"):
        PIL.Image.new("RGB", (60, 30), "navy").save(f"mine/{name}")
    put("mine/roads.toml", ROADS)
    put("mine/snails.toml", STORIES)
    put("mine/ours.toml", 'base = "row-last"\n[symbols]\nbackward_value = "W"\n')
    put("mine/templates/layouts/words.toml", 'question = "Aufgabe {number}"')
    return route_sheet(
        'logo = "logo.png"\nnotation = "ours.toml"\nstories = "snails.toml"\n' + WRITTEN, "mine/sheet.toml"
    )


def test_own_material_is_printed_and_kept_in_the_manifest(cli, own_sheet):
    said = cli("build", own_sheet, "--seed", 1, "--format", "text").out
    for words in (
        "Aufgabe 3",
        "A snail crawls along 8 trails",
        "W₀(A) = 2.5",
        "A bus drives",
        "price of $5",
        "[A parabola]",
    ):
        assert words in said
    cli("build", own_sheet, "--variants", 2, "-o", "a")
    shutil.rmtree("mine")
    cli("build", "a/manifest.json", "-o", "b")
    assert contents("a") == contents("b")
    assert cli(
        "mark", "a", put("in.csv", "id,q1a,q2b.objective,q2b.route,q3b.objective,q3b.route\n1,x+x,5/2,A-B-Z,,\n")
    ).out.endswith("1,1.5,6,2,0,0,9.5,17.5\n")


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("templates/exercises/dp/route.question.md", "Hello\n<< nothing >>", "route.question.md, line 2: 'nothing' is undefined"),
        ("templates/exercises/dp/route.question.md", "\n\n<% if %>", "route.question.md, line 3"),
        ("templates/exercises/dp/route.question.md", "<< problem.__class__.__mro__ >>", "unsafe"),
        ("templates/exercises/dp/route.question.md", '<% include "../sheet.toml" %>', "no template"),
        ("templates/layouts/typst/style.typ", '\n#import "x.typ"', "style.typ, line 2"),
        ("templates/layouts/typst/style.typ", "\n\n#let x = nonsense", "style.typ, line 3"),
        ("ours.toml", 'base = "short"\n[symbols]\nstat = "s"', "ours.toml, line 3, symbols.stat: unknown key 'stat'; did you mean 'state'?"),
        ("snails.toml", STORIES.replace("low = 1", ""), "snails.toml, line 2"),
        ("snails.toml", STORIES.replace("low = 1", 'low = "one"'), "snails.toml, line 2"),
        ("roads.toml", ROADS.replace("0.5", '"half"'), "roads.toml, line 2, arcs[2][3]: 'half' is not a number"),
        ("logo.png", "not a picture", "PNG, JPEG or SVG"),
    ],
)  # fmt: skip
def test_a_fault_in_own_material_names_its_file_and_line(cli, own_sheet, name, text, message):
    put(f"mine/{name}", text)
    assert message in cli("build", own_sheet, "--seed", 1, "-o", "a", status=2).err
    assert not Path("a").exists()


@pytest.mark.parametrize("key", ["logo", "notation", "stories", "templates"])
def test_a_sheet_reads_nothing_outside_its_folder(cli, key):
    secret = put("secret.toml", "").resolve()
    for name in ("../secret.toml", secret.as_posix()):
        assert "outside" in cli("build", route_sheet(f'{key} = "{name}"', "mine/sheet.toml"), status=2).err


def test_space_to_write_follows_the_work_and_not_a_sheets_scale_of_marks(cli):
    def lines(marks):
        put("s.toml", f'exam = true\n[[questions]]\nexercise = "dp.allocation"\nmarks = {marks}')
        cli("build", "s.toml", "--seed", 1, "--format", "typ", "-o", marks)
        return [int(count) for count in re.findall(r"room\((\d+)\)", Path(f"{marks}/questions.typ").read_text("utf-8"))]

    assert lines(5) == lines(50)
    assert max(lines(5)) == lines(5)[2] >= 20  # the stage tables, whose answer is one number


def test_an_exam_has_a_cover_and_space_on_either_paper(cli):
    import pypdfium2

    cli("build", route_sheet('page = "letter"\nexam = { duration = "2 hours" }\nanswer_form = true'), "-o", "a")
    cover, *rest = pages("a/questions.pdf")
    assert "Time allowed: 2 hours" in cover
    assert "Total 10" in cover
    assert "Answer form" in rest[-1]
    assert pypdfium2.PdfDocument("a/questions.pdf")[0].get_size() == (612, 792)


def test_only_a_single_typed_problem_is_headed_as_one(cli):
    problem = put("own.txt", "max x + y\nx + 2y <= 4\nx <= 2\nx, y >= 0")
    assert "A worked problem" in cli("solve", problem, "--format", "text").out
    for questions in '[[questions]]\ntext = "Define a basis."\nmarks = 2\n', '[[questions]]\nproblem = "own.txt"\n' * 2:
        assert cli("build", put("sheet.toml", questions), "--format", "text").out.startswith("Exercises")
