import re
from pathlib import Path

import pypdfium2
import typst
from PIL import ImageFilter

import orsheets
from orsheets.document.templating import templates
from orsheets.document.tree import Math, Paragraph, Text
from orsheets.writers import weasy
from orsheets.writers.html import Html
from orsheets.writers.text import blocks
from orsheets.writers.typst_maths import equation
from tests.helpers import needs_pango, needs_tex, pages, pdflatex, put, route_sheet

AWKWARD = r"""
[[questions]]
text = '[a] 100% #1 & _b_ ~ ^ {1:NUMERICAL:=2} {#1} ]]> <i>, ≤ α, Ελένη and $x < {1:2} \le 5\%$'
answer = "7/3"
"""


def test_a_page_needs_no_network_or_script(cli):
    cli("build", route_sheet(AWKWARD), "--format", "html", "-o", "a")
    page = Path("a/solutions.html").read_text(encoding="utf-8")
    assert "<math" in page
    assert "&lt;i&gt;" in page
    assert "<script" not in page
    assert all(address.startswith("data:") for address in re.findall(r'(?:src="|href="|url\()([^")]*)', page))
    assert all(re.search('alt="[^"]{20}', image) for image in re.findall("<img[^>]*>", page))


def test_a_line_may_break_inside_a_long_formula_and_never_before_its_full_stop():
    formula = Math(r"z = -30 \times (600 + 50) + 7000 \times 5000 = 34980500")
    written = Html(templates()).inlines((formula, Text(".")))
    pieces = [re.sub("<[^>]*>", "", piece) for piece in written.split("</math>")]
    assert pieces == ["z=", "−30×(600+50)+", "7000×5000=", "34980500", "."]
    assert written.endswith('<span class="kept"><math><mn>34980500</mn></math>.</span>')


def test_weasyprints_script_letters_have_no_box_after_them():
    assert weasy._drawn(r"\mathcal{L}", False).split('style="')[1] == weasy._drawn("ℒ", False).split('style="')[1]


def test_typst_source_compiles_alone(cli):
    cli("build", route_sheet(AWKWARD), "--format", "typ", "-o", "a")
    Path("a.pdf").write_bytes(typst.compile("a/questions.typ", ignore_system_fonts=True))
    assert "100% #1 &" in pages("a.pdf")[0]


@needs_tex
def test_latex_compiles_and_the_students_file_holds_no_answer(cli):
    students = put("list.csv", "id,name\na_b.c,Zoë Ŋ Пётр #1\n")
    cli("build", route_sheet(f"exam = true\n{AWKWARD}"), "--students", students, "--format", "tex", "-o", "a")
    for role in ("questions", "solutions"):
        pdflatex(Path(f"a/{role}/a_b.c.tex"))
        assert "100% #1 &" in " ".join(pages(f"a/{role}/a_b.c.pdf"))
        assert (r"\frac{7}{3}" in Path(f"a/{role}/a_b.c.tex").read_text(encoding="utf-8")) == (role == "solutions")


@needs_pango
def test_weasyprint_uses_the_house_style_and_reads_no_other_file(cli):
    other = put("other.css", 'h2::after { content: " LEAKED" }').resolve()
    put("templates/layouts/html/house.css", 'h1::after { content: " in house style" }')
    put("templates/layouts/html/content.css", f'@import url("{other.as_uri()}");')
    cli("build", route_sheet(), "--variants", 2, "--engine", "weasyprint", "-o", "a")
    printed = pages("a/print.pdf")
    assert "Week 1 in house style" in printed[0]
    assert "LEAKED" not in printed[0]
    assert [number % 2 for number, page in enumerate(printed) if "Week 1" in page] == [0, 0]


@needs_pango
def test_weasyprint_letters_the_parts_and_strikes_entries_without_blacking_them_out(cli):
    cli("new", "game.dominance", "--seed", 1, "--style", "guided", "--engine", "weasyprint", "-o", "a")
    first = pypdfium2.PdfDocument("a/questions.pdf")[0].get_textpage()
    lefts = [first.get_charbox(first.search(word).get_next()[0])[0] for word in ("Question 1", "(a)", "(b)")]
    assert max(lefts) - min(lefts) < 2
    for page in pypdfium2.PdfDocument("a/solutions.pdf"):
        darkest_patch, _ = page.render().to_pil().convert("L").filter(ImageFilter.MaxFilter(7)).getextrema()
        assert darkest_patch > 100


@needs_pango
def test_weasyprint_fills_a_line_that_ends_just_before_a_formula(cli):
    # One of these lengths leaves the space before the formula at the margin.
    paragraphs = [f"{first}Start {'word ' * words}{'i' * n} $x_1 + x_2$ and more."
                  for first, words in (("", 14), ("$x_1 + x_2$ ", 12)) for n in range(1, 60)]  # fmt: skip
    sheet = put("long.toml", "[[questions]]\ntext = '''\n" + "\n\n".join(paragraphs) + "'''\n")
    cli("build", sheet, "--seed", 1, "--engine", "weasyprint", "-o", "a")
    printed = "\n".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument("a/questions.pdf"))
    starts = [line for line in printed.splitlines() if "Start" in line]
    assert len(starts) == len(paragraphs)
    assert all("word" in line for line in starts)


def test_a_sum_between_a_relation_and_a_bracket_stays_a_large_operator():
    assert r"\= \∑_(n)" in equation(r"L = \sum_n (n - 1)", display=True)


def test_a_terminal_describes_a_figure_in_symbols_and_not_in_speech():
    printed = " ".join(str(orsheets.solve("max 3x + 5y; x <= 4; 3x + 2y <= 18", exercise="lp.graphical")).split())
    assert "The feasible region has the vertices A = (0, 0)" in printed
    assert "open bracket" not in printed


def test_a_terminal_keeps_a_mixed_number_on_one_line():
    sentence = Paragraph((Text("The least ratio is "), Math(r"1\frac{4}{7}"), Text(".")))
    assert blocks((sentence,), 21) == "The least ratio is\n1 4/7."


@needs_tex
def test_pdflatex_keeps_what_a_part_asks_with_the_start_of_its_answer(cli):
    parts = [f'[[questions.parts]]\ntext = "Asked."\nsolution = "{"Answered at length. " * (5 + n % 7 * 3)}"\n'
             for n in range(20)]  # fmt: skip
    sheet = put("parts.toml", ('[[questions]]\ntext = "Consider this."\n' + "".join(parts)) * 6)
    cli("build", sheet, "--seed", 1, "--format", "tex", "-o", "a")
    pdflatex(Path("a/solutions.tex"))
    assert all(page.rfind("Asked") < page.rfind("Answered") for page in pages("a/solutions.pdf"))


def test_a_pdf_is_what_its_typst_source_gives_whatever_was_typeset_before(cli):
    students = put("list.csv", 'id,name\na,"Ann ""Q"" \\u{41}"\nb,Bo\n')
    for format in "pdf", "typ":
        cli(
            "build",
            route_sheet(f"exam = true\n{AWKWARD}"),
            "--students",
            students,
            "--seed",
            1,
            "--format",
            format,
            "-o",
            format,
        )
    alone = typst.compile("typ/solutions/b.typ", ignore_system_fonts=True, pdf_standards=["ua-1"], timestamp=0)
    assert Path("pdf/solutions/b.pdf").read_bytes() == alone
    first, second = pages("pdf/keys.pdf")
    assert first.endswith('1 Ann "Q" \\u{41} (a)')
    assert second.endswith("1 Bo (b)")
