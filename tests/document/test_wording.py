from fractions import Fraction

import pytest

from orsheets.document import markdown
from orsheets.document.formulas import equals, linear, mixed, without_idle_steps
from orsheets.document.linear_text import flat
from orsheets.document.speech import speech, spoken
from orsheets.document.tables import panels, table
from orsheets.document.templating import templates
from orsheets.document.tree import Math, Paragraph, Text
from orsheets.document.typed_formula import formula_tex
from orsheets.maths.formula import parse


def test_expressions_are_written_as_a_mathematician_writes():
    assert (
        linear([1, 0, -1, Fraction(-3, 2)], ["x1", "x2", "x3", "x4"], -5).tex
        == r"x_{1} - x_{3} - \frac{3}{2} x_{4} - 5"
    )
    assert linear([0], ["x"]).tex == "0"
    assert mixed(Fraction(-28, 3)).tex == r"-9\frac{1}{3}"
    assert [equals(Fraction(1, n), 3).tex for n in (4, 3)] == ["= 0.25", r"\approx 0.333"]


def test_a_typed_formula_keeps_its_brackets():
    assert formula_tex(parse("1 - (x + 2) * 3^(-y)")) == r"1 -\left(x + 2\right) \cdot 3^{-y}"


def test_a_value_is_never_read_as_markup():
    nasty = "**a** $x$ << 1 >> <b> \\x"
    assert templates().render(templates().story("<< it >>"), {"it": nasty})[0].blocks == (Paragraph((Text(nasty),)),)


def test_the_paragraphs_of_a_phrase_are_kept_apart():
    (chunk,) = templates().render(templates().story("<< it | words >>"), {"it": "One.\n\nTwo."})
    assert flat(chunk.blocks[0].children) == "One. Two."


@pytest.mark.parametrize(
    ("formula", "written"),
    [
        ("z = - 1 = -1.", "z = -1."),
        (r"b = \frac{1}{3} = \frac{1}{3} \approx 0.33", r"b = \frac{1}{3} \approx 0.33"),
        ("15 = 15", "15 = 15"),
        ("z = 2 = 2.0", "z = 2 = 2.0"),
        (r"z = 2 = 2 \times 1", r"z = 2 = 2 \times 1"),
    ],
)
def test_a_step_that_changes_nothing_is_left_out(formula, written):
    assert without_idle_steps(formula) == written


def test_a_users_own_formula_keeps_every_step():
    assert markdown.users("$z = 1 = 1$") == (Paragraph((Math("z = 1 = 1"),)),)


def test_money_is_not_maths():
    assert markdown.users("$5 or $6, and $x$") == (Paragraph((Text("$5 or $6, and "), Math("x"))),)


@pytest.mark.parametrize(
    ("tex", "line"),
    [
        (r"6 \sqrt[3]{7}", "6∛7"),
        (r"\sqrt[3]{5 \pi}", "∛(5π)"),
        (r"\sqrt{2} x", "√2 x"),
        (r"\frac{343}{2 x^2}", "343/(2x²)"),
        (r"\frac{\lambda}{2\sqrt{x}}", "λ/(2√x)"),
        (r"\frac{\partial f}{\partial x}", "∂f/∂x"),
        (r"\begin{pmatrix} -10 & -1 \\ 2 & 3 \end{pmatrix}", "(−10, −1; 2, 3)"),
        (r"\left(\begin{array}{cc|c} 2 & -2 & 1 \\ -2 & 8 & -7 \end{array}\right)", "(2, −2 | 1; −2, 8 | −7)"),
        (r"\begin{cases} 0 & u = 0, \\ 5 & u > 0 \end{cases}", "{0 u = 0; 5 u > 0"),
        (r"\begin{aligned} z &= x \\ &- y \end{aligned}", "z = x; − y"),
        (r"\int_0^x f(t)", "∫₀^x f(t)"),
    ],
)
def test_maths_on_one_line_keeps_its_meaning(tex, line):
    assert flat((Math(tex),)) == line


@pytest.mark.parametrize("tex", [r"a + \dots + b", r"a, \dots, b", r"a, \ldots, b", r"a + \cdots + b"])
def test_an_ellipsis_is_one_symbol(tex):
    assert "and so on" in speech(tex)


def test_maths_is_spoken():
    assert speech(r"x_1 + \frac{3}{2} \le y^2") == "x 1 plus 3 over 2 is at most y squared"
    assert spoken((Math(r"\sqrt{w}"), Text("."))) == "the square root of w."


def test_a_wide_table_is_cut_into_panels_that_repeat_its_stub():
    cut = panels(table([["row", *range(1000, 1040)]] * 2))
    assert len(cut) > 1
    assert all(panel.rows[0][0].children == (Text("row"),) for panel in cut)
    assert sum(panel.columns - 1 for panel in cut) == 40


def test_no_last_column_is_a_panel_by_itself():
    for count in range(10, 40):
        cut = panels(table([["row", *range(1000, 1000 + count)]] * 2))
        assert cut[-1].columns > 2
        assert [cell.children for panel in cut for cell in panel.rows[0][1:]] == [
            cell.children for cell in table([range(1000, 1000 + count)]).rows[0]
        ]


def test_a_ragged_table_is_a_bug():
    with pytest.raises(ValueError, match="differ in length"):
        table([[1, 2], [3]])
