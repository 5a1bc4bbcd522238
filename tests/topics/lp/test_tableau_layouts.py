"""Each course's tableau, cell by cell."""

from fractions import Fraction

from orsheets.core.notation import built_in
from orsheets.document.linear_text import flat
from orsheets.document.tree import Math
from orsheets.maths.reading.models import read_model
from orsheets.topics.lp.shared.solve.simplex import two_phase
from orsheets.topics.lp.shared.view.tableau import tableaux

MODEL = read_model("max 3 x1 + 5 x2; x1 <= 4; 3 x1 + 2 x2 <= 18; x1 - x2 <= 2")


def first_step(base, model=MODEL):
    run = two_phase(model, base)
    return tableaux(model, run.form, built_in(base)), run.steps[0]


def cells(base, model=MODEL):
    view, step = first_step(base, model)
    marks = {"plain": "{}", "boxed": "[{}]", "strong": "*{}*"}
    rows = view.table(step).rows
    return [" ".join(marks[c.style].format(flat(c.children).replace(" ", "")) or "." for c in row) for row in rows]


def test_ucl():
    assert cells("row-last") == [
        ". x₁ x₂ x₃ x₄ x₅ Sol. θ .",
        "x₃ 1 0 1 0 0 4 ∞ .",
        "x₄ 3 [2] 0 1 0 18 9 →",
        "x₅ 1 −1 0 0 1 2 −∞ .",
        "z −3 −5 0 0 0 0 . .",
        ". . ↑ . . . . . .",
    ]


def test_ucl_row_operations_use_the_old_rows():
    view, step = first_step("row-last")
    assert [line.tex for line in view.operations(step)] == [
        r"\frac{1}{2} [2] \to [2], \quad [3] + \frac{1}{2} [2] \to [3], \quad "
        r"[z] + \frac{5}{2} [2] \to [z]"
    ]


def test_only_ucl_carries_the_objective_through_phase_one():
    model = read_model("max x1 + 2 x2; x1 + x2 >= 1; x1 + x2 <= 3")
    assert [row.split()[0] for row in cells("row-last", model)] == [".", "y₁", "x₄", "z", "z′", "."]
    assert [row.split()[0] for row in cells("row-first", model)] == ["Basis", "Z′", "x̄₅", "x₄"]


def test_sydney():
    assert cells("row-first") == [
        "Basis Z x₁ x₂ x₃ x₄ x₅ b Ratio",
        "Z 1 −3 −5 0 0 0 0 .",
        "x₃ 0 1 0 1 0 0 4 –",
        "x₄ 0 3 2 0 1 0 18 18/2=9",
        "x₅ 0 1 −1 0 0 1 2 –",
    ]


def test_magdeburg():
    assert cells("short") == [
        ". nbv x₁ *x₂* . .",
        "bv −1 3 5 0 Q",
        "x₃ 0 1 0 4 –",
        "*x₄* 0 3 *2* 18 9",
        "x₅ 0 1 −1 2 –",
        ". . −3 −5 0 .",
    ]


def test_a_long_fraction_is_rounded_and_never_called_equal():
    view, _ = first_step("row-last")
    assert view.settings({"x1": Fraction(22, 7), "x2": Fraction(20000001, 3000001)}) == [
        Math(r"x_{1} = 3\frac{1}{7}"),
        Math(r"x_{2} \approx 6.666665"),
    ]
