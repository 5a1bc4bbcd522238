"""A solver's file means what it means to that solver, or is refused by name."""

import shutil
from collections import Counter
from pathlib import Path

import pytest

from orsheets.core.errors import InputError
from orsheets.core.files import read_text
from orsheets.maths.reading.models import model_and_notes
from orsheets.maths.reading.plain import plain_form
from tools.solver_agreement import disagreements

CPLEX = "Maximize\n obj: x + y\nSubject To\n c: x + y <= 4\n{}\nEnd"
LINDO = "MAX x + y\nST\nx + y < 4\nEND\n{}"
GMPL = "var x; var y >= 0; maximize z: x + y; {}"


def understood(text):
    """The model on one line. It must survive being stored."""
    model, _ = model_and_notes(text)
    assert model_and_notes(plain_form(model))[0] == model
    return plain_form(model).strip().replace("\n", "; ").removeprefix("max x + y; ")


@pytest.mark.parametrize(
    ("text", "reading"),
    [
        ("max: x + y; r: x >= -3;", "r: x >= -3; x, y >= 0"),
        ("max: x + y; -x <= 3;", "-x <= 3; y >= 0; x free"),
        ("max: x + y; x + x >= -3;", "2 x >= -3; x, y >= 0"),
        ("max: x + y; x <= -3;", "x <= -3; x, y >= 0"),
        ("max: x + y; x <= 0; y <= 2;", "y <= 2; 1 x <= 0; x, y >= 0"),
        ("max: x + y; -3 <= x <= 0;", "x >= -3; y >= 0; x <= 0"),
        ("max: x + y; x >= -1e30; r: x + y <= 1e30;", "y >= 0; x free"),
        ("max: x + y; x <= 5; free x;", "y >= 0; x free"),
        ("max: x + y; 3 x 2 y >= 2 4;", "3 x + 2 y >= 6; x, y >= 0"),
        ("max: x + y; r: x + 3 <= 8 - y; r: >= 4;", "r: x + y <= 5; r: x + y >= 4; x, y >= 0"),
        ("max: x1 + x2 + x; x <= 3;", "max x + x1 + x2; 1 x <= 3; x, x1, x2 >= 0"),
        ("max: x + 2 X + 3 x_1 + 4 x1;", "max 2 X_b + x + 4 x1 + 3 x1_b; X_b, x, x1, x1_b >= 0"),
        (CPLEX.format("Bounds\n x = 2\n x <= 3"), "c: x + y <= 4; x >= 2; x <= 3; x, y >= 0"),
        (CPLEX.format("Bounds\n x >= -2\n x >= 0\n y <= 1\n y free"), "c: x + y <= 4; x >= 0; y free"),
        (CPLEX.format(" d: x\n >=\n -2 e: y <= 3"), "c: x + y <= 4; d: x >= -2; e: y <= 3; x, y >= 0"),
        (CPLEX.format("Bounds x <= 3\nGenerals x y"), "c: x + y <= 4; x <= 3; x, y >= 0; integer x, y"),
        ("max x + y\nst\ninteger x\ny free\nEnd", "x >= 0; y free; integer x"),
        ("MAX x + y ST\nx < 10 y < 12 END", "x <= 10; y <= 12; x, y >= 0"),
        ("max\n x_(1,_2) + y[a-b]\n + bin\nst\nEnd", "max bin_ + x_1_2 + y_a_b; bin_, x_1_2, y_a_b >= 0"),
        (LINDO.format("INT 1\nSLB Y -2"), "x + y <= 4; y >= -2; x >= 0; y free; binary x"),
        ("TITLE Two: a test\n" + LINDO.format("GIN X"), "x + y <= 4; x, y >= 0; integer x"),
        ("MAX = x + y; X > -3; [wood] y < 2;", "x >= -3; wood: y <= 2; x, y >= 0"),
        ("MAX = x + y; @BND(-1, x, 3); ! no\nx <= 1; y <= 2;", "x >= -1; x <= 3; y <= 2; y >= 0; x free"),
        (
            GMPL.format("param a := 2; param b; s.t. r: a*x <= b; data; param b := 5; end;"),
            "r: 2 x <= 5; y >= 0; x free",
        ),
        (GMPL.format("subject to r: x <= 0; option solver minos; solve; display x;"), "y >= 0; x <= 0"),
    ],
)
def test_a_file_has_its_solvers_meaning(text, reading):
    assert understood(text) == reading


@pytest.mark.parametrize(
    "text",
    [
        "max x + y; x >= -3;",
        "max: x + y; x >= -3",
        "max: x + y; subject to x >= -3;",
        "max: x + y; x >= -3; y >= 0 and continuous;",
        "max: x/2 + x/2 + y; x >= -3;",
        "max = 1x + y; x >= -3;",
    ],
)
def test_a_typed_model_is_no_solvers_file(text):
    assert understood(text) == "x >= -3; y >= 0; x free"
    assert not any("was read as" in note for note in model_and_notes(text)[1])


@pytest.mark.parametrize(
    ("text", "language"),
    [
        ("max: x;", "an lp_solve file"),
        ("MAX = x;", "a LINGO file"),
        (CPLEX.format(""), "a CPLEX LP file"),
        (LINDO.format(""), "a LINDO file"),
        (GMPL.format(""), "a GMPL or AMPL file"),
    ],
)
def test_a_note_names_the_format(text, language):
    assert model_and_notes(text)[1] == [f"the model was read as {language}"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("max: x; x <= 4; sec x;", "sec is for semi-continuous.*lp_solve"),
        ("max: x; x <= 4; sin x;", "sin is for semi-continuous"),
        ("max: x + y;\nsos2\ns: x:1, y:2;", "special ordered sets"),
        ("max: x y;", "a sum to lp_solve"),
        ("max: x; x <= 12 000;", "looks like one number"),
        ("max: x/2;", "one name to lp_solve"),
        ("max: x; r: <= 4;", "needs one earlier row called r"),
        (CPLEX.format("Semi-Continuous\n x"), "semi-continuous.*CPLEX LP"),
        (CPLEX.format("SOS\n s1: S1:: x:1 y:2"), "special ordered sets"),
        (CPLEX.format(" q: [ x ^ 2 ] <= 4"), "quadratic"),
        (CPLEX.format(" i: y = 1 -> x <= 2"), "indicator"),
        (CPLEX.format("Bounds\n x <= 5\nBinary\n x"), "binary but has a wider bound"),
        ("max x_1 + x1\nx_1 <= 2 x1\nEnd", "x_1 and x1 may be one variable or two"),
        (LINDO.format("GIN 3"), "at most 2"),
        ("MODEL:\nSETS:\nitems /1..3/: x;\nENDSETS\nMAX = @SUM(items: x);\nEND", "section SETS.*LINGO"),
        ("MAX = @ABS(x);", "@ABS is not read"),
        ("MAX = x; x <= @SQRT(4);", "sqrt .* is a function"),
        ("set I; var x{I}; maximize z: sum{i in I} x[i];", "sets and indexed names.*glpsol"),
        (GMPL.format("s.t. r: w <= 1;"), "'w' is no variable"),
        (GMPL.format("minimize w: x;"), "second objective"),
        (GMPL.format("param a := a; s.t. r: x <= a;"), "rests on itself"),
        (read_text(Path(__file__).parent / "samples" / "refused" / "model.mps"), "MPS file.*glpsol"),
    ],
)
def test_what_is_not_read_is_refused_by_name(text, cause):
    with pytest.raises(InputError, match=cause):
        model_and_notes(text)


@pytest.mark.skipif(not (shutil.which("lp_solve") and shutil.which("glpsol")), reason="needs lp_solve and glpsol")
def test_generated_files_get_the_optimum_that_their_solver_finds():
    tally = Counter()
    assert list(disagreements(range(25), tally)) == []
    assert min(tally[f"{language}, optimal"] for language in ("lp_solve", "CPLEX LP", "GMPL")) > 15
