import random
from fractions import Fraction
from pathlib import Path

import pytest

from orsheets.core.errors import InputError
from orsheets.core.files import read_text
from orsheets.maths.linear_model import LinearModel, Row
from orsheets.maths.reading.models import model_and_notes, read_model, read_objective
from orsheets.maths.reading.plain import plain_form

SAMPLES = Path(__file__).parent / "samples"
USUAL = "max 3 x1 + 2 x2; x1 + x2 <= 4; -x1 + 3 x2 <= 6"


def understood(text):
    """The model on one line, without the objective's name or the usual signs."""
    lines = plain_form(read_model(text)).strip().split("\n")
    goal, _, rest = lines[0].partition(" ")
    lines[0] = f"{goal} {rest.rpartition('= ')[2]}"
    return "; ".join(line for line in lines if not line.endswith(" >= 0") or "+" in line or line[0].isdigit())


@pytest.mark.parametrize(
    "text",
    [
        "MAXIMISE: Z=3x1+2x2\nSUBJECT TO:\nx1+x2<=4\n-x1+3x2<=6",
        "Max. z = 3x1 + 2x2 s. t. x1 + x2 < = 4 and -x1 + 3x2 =< 6 with x1 and x2 non-negative.",
        "Maximise total profit P = 3x1 + 2x2 (in pounds), subject to x1 + x2 ≤ 4 (labour; man-hours), 3x2 - x1 ≤ 6",
        "Objective function: max z(x1, x2) = 3x1 + 2x2\nConstraints:\n1. x1 + x2 <= 4\n2. -x1 + 3x2 <= 6",
        "Zmax = 3x1 + 2x2\n(i) x1 + x2 <= 4\n(ii) -x1 + 3x2 <= 6\n(iii) xj >= 0 (j = 1, 2)",
        "z = 3x1\n+ 2x2 -> max !\nunter den Nebenbedingungen\nx1 + x2 <= 4 (I)\n-x1 + 3x2 <= 6 (II)\nx1,x2>=0",
        "3x1 + 2x2 = z → max\nx1 + x2 <= 4 ... (1)\n-x1 + 3x2 <= 6 ---(2)\nx ≥ 0",
        "max\n3x1 +\n2x2\nst\nx1\n+ x2\n<= 4\n-x1 + 3x2 <=\n6\nx1,\nx2 >= 0",
        "max 3x1+2x2,x1+x2<=4,3x2-x1<=6,x1,x2>=0",
        "max 3x[1] + 2x(2); x_1 + x_{2} <= 4; -x₁ + 3·𝑥₂ ≤ 6; xᵢ ≥ 0 ∀i",
        "**Maximise** $z = 3x_1 + 2x_2$\n\n**subject to**\n\n* $x_1 + x_2 \\le 4$\n* $-x_1 + 3x_2 \\le 6$",
        "```\nmax 3x1 + 2x2 # profit\nx1 + x2 <= 4 // first\n-x1 + 3x2 <= 6 ! second\n```",
        r"\max_{x}\ 3x_1+2x_2 \quad\text{s.t.}\quad x_1+x_2\le4,\; -x_1+3x_2\leqslant 6,\ x \in \mathbb{R}^2_+",
        r"\begin{alignat*}{3} \max\, & 3x_1 \\ & + 2x_2 \\ \text{subject to } & x_1+x_2 &\le 4 \tag{1} \\"
        r" & -x_1+\frac62 x_2 &\le 6 && \text{(wood)} \\ & x_j \ge 0 && \forall j \in \{1,2\} \end{alignat*} % done",
        "max 3x1 + 2x2\n\\left\\{ \\begin{array}{l} x_1 + x_2 \\le 4 \\\\ -x_1 + 3x_2 \\le 6 \\end{array} \\right.",
        "MAX 3 x1 + 2 x2\nST\n2) x1 + x2 < 4\n3) - x1 + 3 x2 < 6\nEND",
        "max: 3x1 + 2x2;\n/* rows */ 4 >= x1 + x2;\n3x2 <= 6 + x1;\nx1 <= 1e30;",
        "max 3x1 + 2x2\n2(x1 + x2)/2 <= 2^2\n3x2 - 6 <= x1\nx1, ..., xn >= 0",
        "max 3x1 + 2x2\nx1 + x2 \uf0a3 4\n\uf02dx1 + 3x2\u00a0\uf0a3 6\n(x1, x2) >= 0",
        "(LP) z = max £3x1 + £2x2\ni. x1 + x2 <= 4\nii. -x1 + 3x2 <= 6\nx1,2 >= 0",
        r"\max \{3x_1 + 2x_2 \mid x_1 + x_2 \le 4, -x_1 + 3x_2 \le 6\}",
        "max {3x1 + 2x2 : x1 + x2 <= 4, 3x2 - x1 <= 6}",
        "max 3x1 + 2x2\n⎧ x1 + x2 ≤ 4\n⎩ -x1 + 3x2 ≤ 6",
    ],
)
def test_many_ways_to_write_one_model(text):
    assert understood(text) == USUAL
    assert [note for note in model_and_notes(text)[1] if not note.startswith("the model was read as")] == []


@pytest.mark.parametrize(
    ("rows", "reading"),
    [
        ("x + y <= 2,5", "x + y <= 2.5"),
        ("0,5x+y<=13,3x+1,5y<=14", "0.5 x + y <= 13; 3 x + 1.5 y <= 14"),
        ("0,125x + y <= 1,250", "0.125 x + y <= 1.25"),
        ("0.5x + y <= 1,250", "0.5 x + y <= 1250"),
        ("x + y <= 1.250,5", "x + y <= 1250.5"),
        ("x+y<=2,000,3x+y<=4", "x + y <= 2000; 3 x + y <= 4"),
        ("2<=1,5x+y<=6", "1.5 x + y >= 2; 1.5 x + y <= 6"),
        (r"1{,}5x + y \le 1\,000", "1.5 x + y <= 1000"),
        (r"1½x + 2\frac{1}{3}y <= ¾", "1.5 x + 7/3 y <= 0.75"),
        ("x >= 0.25 (x + y)", "0.75 x - 0.25 y >= 0"),
        ("x + y <= 4 (man-hours)", "x + y <= 4"),
        ("x + y <= 2(3)", "x + y <= 6"),
        ("(2)x + (3)y <= 4", "2 x + 3 y <= 4"),
        ("max demand: x <= 4; sand and gravel: y <= 2", "max demand: x <= 4; sand and gravel: y <= 2"),
        ("(wood) x + y <= 4; OIL) x <= 3", "wood: x + y <= 4; OIL: x <= 3"),
        ("x + 1 500y <= 12\u202f000", "x + 1500 y <= 12000"),
        ("y vorzeichenunbeschränkt", "y free"),
        ("x >= -3", "x >= -3; x free"),
        ("x >= -3; x, y >= 0", "x >= -3"),
        ("x >= -3; all variables >= 0", "x >= -3"),
        ("-3 <= x <= 0", "x >= -3; x <= 0"),
        ("x <= -1", "x <= -1; x free"),
        ("x >= 0; x <= 0", "1 x <= 0"),
        ("x, y <= 5", "x <= 5; y <= 5"),
        ("0 <= x, y <= 5", "x <= 5; y <= 5"),
        ("x in [1, 5]", "x >= 1; x <= 5"),
        ("x ∈ ℝ, y ≤ 0", "y <= 0; x free"),
        ("x, y ∈ ℝ; x >= 0", "y free"),
        ("y is unrestricted in sign; all variables non-negative", "y free"),
        ("x, y >= 0 and integer", "integer x, y"),
        ("x >= 0, y >= 0, integer", "integer x, y"),
        ("x, y >= 0 (integer)", "integer x, y"),
        ("x, y >= 0, y integer", "integer y"),
        ("x and y are non-negative integers", "integer x, y"),
        (r"x \in \{0,1\}, y \in \mathbb{Z}_{\ge 0}", "integer y; binary x"),
        ("x = 0 or 1; int y", "integer y; binary x"),
        ("x: integer", "integer x"),
        ("integer\nx y", "integer x, y"),
        ("x + y < 4\nEND\nINT x\nGIN y\nSUB y 3", "x + y <= 4; y <= 3; integer y; binary x"),
        ("c1: x > -3\nEnd", "c1: x >= -3"),
        ("c1: x >= 0\nBounds\n-inf <= y <= 4\nx <= 0\nsemi\nEnd", "y <= 4; 1 x <= 0; y free"),
    ],
)
def test_rows_and_declarations(rows, reading):
    assert understood(f"max x + y\nst\n{rows}") == f"max x + y; {reading}"


@pytest.mark.parametrize(
    ("line", "reading"),
    [
        ("x_j free, j = 2, 3", "x2, x3 free"),
        ("x2, ..., x4 free", "x2, x3, x4 free"),
        ("x_i integer (i = 1, ..., n)", "integer x1, x2, x3, x4"),
        ("x_j <= 0 for j = 3, ..., n", "x3, x4 <= 0"),
        ("x_i <= 2 for all i", "x1 <= 2; x2 <= 2; x3 <= 2; x4 <= 2"),
    ],
)
def test_an_index_covers_only_its_range(line, reading):
    assert understood(f"max x1 + x2 + x3 + x4\n{line}") == f"max x1 + x2 + x3 + x4; {reading}"


@pytest.mark.parametrize(
    ("text", "news"),
    [
        ("max x + y\nx + y <= 4\nx >= 0", "y has no sign line"),
        ("max x\nx >= -3", "line 2: 'x >= -3' lets x go negative"),
        ("Problem 3\nmax x\nx <= 3", "line 1: 'Problem 3' was taken for a title"),
        ("max x\nx <= 3\nx, w >= 0", "line 3: w is in no constraint"),
        ("max x + y\nx <= 3 (y)", "(y) was read as a comment"),
        ("max x\nx + 2e1 <= 30", "2e1 was read as 20"),
        ("max z = x\nx + z <= 3", "z in the constraints is a variable"),
        ("max x + y\n- x + y <= 3\n- 2x <= 1", "not as a bullet"),
    ],
)
def test_a_doubtful_reading_gets_a_note(text, news, caplog):
    read_model(text)
    assert news in caplog.text


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("x^2 + y <= 4", "'x^2' is a power"),
        ("x² + y <= 4", "is a power"),
        ("x/y <= 4", "divides by a variable"),
        ("3xy <= 4", "product of x and y"),
        ("x/0 <= 4", "divides by zero"),
        ("x + y <= 40 hours", "if 'hours' is a unit"),
        ("x 1 + y <= 4", "a sign is missing before 1"),
        ("x + y <= 4 x - y <= 2", "2 relations"),
        ("x + y ≠ 4", "only <=, >= and ="),
        ("x+y<=13,5,3x+y<=14", "not clear where the row ends"),
        ("0,5x + 0.5y <= 1,250", "1.25 or 1250"),
        ("0,5x + y <= 1.250", "1.25 or 1250"),
        ("min x", "second objective"),
        ("x free; x >= 0", "both free and >= 0"),
        ("x_i + y <= 4 for all i", "must be written out"),
        ("xij integer, i = 1, 2; j = 1, 2", "has two indices"),
        (r"\sum_j x_j \le 4", "write the terms out"),
        ("(x + y <= 4", "lacks a )"),
        ("x <= 1e99", "60 digits"),
        ("(" * 50 + "x" + ")" * 50 + " <= 1", "nested"),
        ("__import__('os') <= 1", "cannot be read"),
    ],
)
def test_a_refusal_names_the_line_and_the_cause(row, cause):
    with pytest.raises(InputError) as refusal:
        read_model(f"max x + y\n\n{row}")
    assert cause in refusal.value.cause
    assert refusal.value.line == 3


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("comma-decimal-or-thousands", ["1,500", "1.5", "1500"]),
        ("strict-inequality", ["strict <", "<="]),
        ("no-objective", ["objective", "max", "min"]),
        ("product-of-variables", ["x1 x2", "not linear"]),
        ("ellipsis-in-a-sum", ["...", "written out"]),
        ("names-differ-only-in-case", ["X1", "x1"]),
        ("relation-lost-in-copying", ["line 2", "<=, >= or ="]),
        ("exponent-or-variable", ["2e1", "20", "2 e1"]),
    ],
)
def test_the_refused_samples(name, words):
    with pytest.raises(InputError) as refusal:
        read_model(read_text(SAMPLES / "refused" / f"{name}.txt"))
    assert all(word in str(refusal.value) for word in words)


@pytest.mark.parametrize(
    ("goal", "reading"),
    [
        (r"\max_{x \in \mathbb{R}^2}", "x1, x2 free"),
        (r"\max\limits_{x_2 \le 0}", "x2 <= 0"),
        (r"\underset{x \in \mathbb{Z}_+^2}{\text{maximise}}", "integer x1, x2"),
    ],
)
def test_a_condition_under_the_goal_counts(goal, reading):
    assert understood(f"{goal} x_1 + x_2") == f"max x1 + x2; {reading}"


def test_two_indices_run_over_all_variables():
    model, notes = model_and_notes("min x11 + x12 + x21\nxij ≥ 0 (i = 1, 2; j = 1, 2)")
    assert (model.variables, model.rows, notes) == (("x11", "x12", "x21"), (), [])


def test_a_variable_named_like_the_vector_survives_the_plain_form():
    model = read_model("max x1 + x2; 1 x <= 3")
    assert read_model(plain_form(model)) == model


def test_sizes_have_limits():
    with pytest.raises(InputError, match="41 variables, and the limit is 40"):
        read_model("max " + " + ".join(f"x{j}" for j in range(41)))
    with pytest.raises(InputError, match="41 constraints, and the limit is 40"):
        read_model("max x" + "\nx <= 1" * 41)


def test_a_new_objective_keeps_the_rest():
    model = read_model(USUAL)
    assert read_objective("min -x2 + 1", model) == read_model(USUAL.replace("max 3 x1 + 2 x2", "min -x2 + 1"))
    with pytest.raises(InputError, match="unknown variable 'x3'"):
        read_objective("max x3", model)


def test_any_model_survives_its_plain_form():
    rng = random.Random(1)
    for _ in range(150):
        names = rng.choice([("x1", "x2", "x10"), ("e", "e1", "x"), ("R", "Z", "oak_tables"), ("i", "x1", "xi")])

        def numbers(count):
            return tuple(
                Fraction(rng.choice([0, 0, 0, 1, 1, -1, 7, 1250]), rng.choice([1, 1, 3, 1000])) for _ in range(count)
            )

        rows = [
            Row(
                numbers(3),
                rng.choice(["<=", ">=", "="]),
                numbers(1)[0],
                rng.choice([None, "max demand", "a and b", "A"]),
            )
            for _ in range(3)
        ]
        kinds = tuple(rng.choices(["continuous", "integer", "binary"], k=3))
        signs = tuple(">=" if kind == "binary" else rng.choice([">=", "<=", "free"]) for kind in kinds)
        model = LinearModel("min", names, numbers(3), tuple(rows), signs, kinds, numbers(1)[0], rng.choice([None, "w"]))
        assert model_and_notes(plain_form(model))[0] == model


def damaged(rng, texts):
    text = rng.choice(texts)
    for _ in range(rng.randint(1, 4)):
        at, other = rng.randrange(len(text) + 1), rng.choice(texts)
        start = rng.randrange(len(other))
        patch = rng.choice(["", rng.choice(",;:.()[]{}\\^_*/-+=<>!\n e0"), other[start : start + rng.randint(1, 12)]])
        text = text[:at] + patch + text[at + rng.choice([0, 1, 1, 6]) :]
    return text


def test_damaged_text_gives_a_model_that_reads_back_or_a_refusal():
    rng, read = random.Random(2), 0
    texts = [read_text(path) for path in sorted(SAMPLES.rglob("*")) if path.suffix in (".txt", ".lp", ".lng", ".mod")]
    for _ in range(500):
        try:
            model, _ = model_and_notes(damaged(rng, texts))
        except InputError:
            continue
        read += 1
        assert model_and_notes(plain_form(model))[0] == model
    assert read > 50


@pytest.mark.parametrize(("start", "end"), [("MODEL:\n", "END"), ("", "")])
def test_lingo_declarations_are_read(start, end):
    text = "MAX = 3*x + 2*y + w;\n! labour; x + y + w <= 4;\n@FREE(x); @gin( y );\n@BIN(w);\n"
    model = read_model(start + text + end)
    assert model.variables == ("w", "x", "y")
    assert model.signs == (">=", "free", ">=")
    assert model.kinds == ("binary", "continuous", "integer")
    assert model.rows == (Row((1, 1, 1), "<=", 4),)


@pytest.mark.parametrize(
    ("text", "remedy"),
    [
        ("MAX = @SUM(items(i): x(i));", "write out each row"),
        ("var x >= 0\nmaximize profit: 3*x\nsubject to a: x <= 4", "AMPL"),
        ("| | x | y | |\n|---|:-:|---|---|\n| max | 3 | 2 | |", "a Markdown table is not read"),
    ],
)
def test_other_languages_are_refused_with_what_to_write(text, remedy):
    with pytest.raises(InputError, match=remedy):
        read_model(text)


def test_a_label_may_start_with_a_word_of_ampl():
    assert read_model("max x\nvar cost: 2 x <= 4").rows[0].label == "var cost"
