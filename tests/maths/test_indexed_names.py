import pytest

from orsheets.answers.reading import plain_name, readings
from orsheets.core.parts import Expression, Number, Vector
from orsheets.document.formulas import name
from orsheets.maths.reading.models import read_model
from orsheets.maths.reading.plain import plain_form

PAIRS = [
    ("make[1]", "make[2]", "make_1", "make_2"),
    ("feed(1)", "feed(2)", "feed_1", "feed_2"),
    ("buy[elm]", "buy['oak']", "buy_elm", "buy_oak"),
    ("buy(elm)", "buy(oak)", "buy_elm", "buy_oak"),
    ("buy[1,2]", "buy[2, 1]", "buy_1_2", "buy_2_1"),
    ("x(1,2)", "x[2][1]", "x1_2", "x2_1"),
    ("x.1", "x#2", "x1", "x2"),
    ("s2[1]", "s2[2]", "s2_1", "s2_2"),
]


@pytest.mark.parametrize(("first", "second", "one", "two"), PAIRS)
def test_an_indexed_name_is_one_variable(first, second, one, two):
    model = read_model(f"max 3{first} + 5 {second}\n{first} + 2{second} <= 12 (wood)\n{first}, {second} >= 0")
    assert (model.variables, model.c, [row.a for row in model.rows]) == ((one, two), (3, 5), [(1, 2)])
    assert read_model(plain_form(model)) == model


@pytest.mark.parametrize(("first", "second", "one", "two"), PAIRS)
def test_an_answer_may_spell_a_name_as_the_model_did(first, second, one, two):
    point = readings(f"{second} = 6, {first} = 2", Vector((2, 6), (one, two)))[0]
    assert [entry.numbers[0] for entry in point] == [2, 6]
    pivot = readings(f"{first}, s1", Vector((one, "s1"), ("entering", "leaving")))[0]
    assert plain_name(pivot[0].text) == plain_name(one)
    objective = Expression(f"3 {one} + 5 {two}", (one, two))
    assert readings(f"3 {first} + 5 {second}", objective) == readings(objective.value, objective)
    assert readings("make[1] = 2", Number(2))[0].numbers == (2,)


@pytest.mark.parametrize("line", ["make[i] free for all i", "make[1], ..., make[3] free", "make(j) free, j = 1, 2, 3"])
def test_a_sign_line_covers_a_family(line):
    assert read_model(f"max make[1] + make[2] + make[3]\n{line}").signs == ("free",) * 3


@pytest.mark.parametrize("text", ["max z(x,y) = 3x + 2y(profit)\ns.t.2x <= 4", "max.3 x + 2y[profit]\n2x + 0y <= 2(2)"])
def test_other_brackets_and_points_are_no_indices(text):
    model = read_model(text)
    assert (model.variables, model.c, model.rows[0].a, model.rows[0].b) == (("x", "y"), (3, 2), (2, 0), 4)


def test_indices_print_as_subscripts():
    assert [name(text).tex for text in ("x1_2", "make_1")] == ["x_{1,2}", r"\text{make}_{1}"]
