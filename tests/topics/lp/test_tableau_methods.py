"""The tableau methods on untidy models: against HiGHS, against brute force, and in words."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from math import isclose

import pytest

from orsheets.core.data import BASES
from orsheets.core.errors import CheckError, InputError
from orsheets.core.question import Question
from orsheets.maths.linear_model import LinearModel, Row
from orsheets.maths.reading.models import read_model
from orsheets.topics.lp.shared.check.optimum import check_optimum
from orsheets.topics.lp.shared.solve.simplex import optimum
from tools import audit
from tools.lp_agreement import METHODS, disagreements, highs, solved, untidy

BEALE = (
    "max 3/4 x1 - 20 x2 + 1/2 x3 - 6 x4; 1/4 x1 - 8 x2 - x3 + 9 x4 <= 0; 1/2 x1 - 12 x2 - 1/2 x3 + 3 x4 <= 0; x3 <= 1"
)


def answer(name, text, notation="row-last", **keys):
    link = solved(name, text, notation, **keys)
    assert [fault for fault in audit.wording_faults(Question((link,)), notation) if "collide" not in fault] == []
    return link.answer


def test_every_method_agrees_with_highs():
    tally = Counter()
    assert list(disagreements(range(60), tally)) == []
    assert all(tally[title] for title in (*METHODS, "optimal", "unbounded", "infeasible"))


def test_an_optimum_is_unique_when_highs_can_move_no_variable():
    verdicts = Counter()
    for model in map(untidy, range(100, 149)):
        best = optimum(model)
        if best.status == "optimal":
            face = replace(model, rows=(*model.rows, Row(model.c, "=", best.objective - model.constant)), constant=0)
            units = [tuple(Fraction(k == j) for k in range(len(model.c))) for j in range(len(model.c))]
            ends = [[highs(replace(face, goal=goal, c=c))[1] for goal in ("min", "max")] for c in units]
            assert best.unique == all(None not in pair and isclose(*pair, abs_tol=1e-6) for pair in ends)
            verdicts[best.unique] += 1
    assert min(verdicts[True], verdicts[False]) >= 5


@pytest.mark.parametrize("name", ["lp.simplex", "lp.two-phase", "lp.big-m", "lp.dual-simplex", "lp.standard-form"])
def test_untidy_models_read_well(name):
    accepted = 0
    for seed in range(200, 224):
        try:
            answer(name, untidy(seed), BASES[seed % 3])
        except InputError as error:
            assert "use lp." in str(error)
        else:
            accepted += 1
    assert accepted >= 4


@pytest.mark.parametrize(
    ("text", "optima", "unique"),
    [
        ("max x1 - x2; x1 - x2 <= 1", [(1, 0)], False),
        ("max x3; x1 <= 1; x2 <= 1; x3 <= 1", [(0, 0, 1), (0, 1, 1), (1, 0, 1), (1, 1, 1)], False),
        ("max x1 + 0 x2 + 0 x3; x1 <= 1; x2 - x3 <= 0; 2 x3 - x2 <= 0", [(1, 0, 0)], True),
        ("max x1; x1 <= 1; x2 <= 2; x2 >= -3; x2 free", [(1, -3), (1, 2)], False),
        ("max x1 + x2; x1 + x2 <= 1; x1 free; x2 free", [], False),
        ("min x1; x1 >= -2; x1 free", [(-2,)], True),
    ],
)
def test_optimal_vertices(text, optima, unique):
    found = answer("lp.two-phase", text)
    assert ([tuple(vertex.values()) for vertex in found["optima"]], found["unique"]) == (optima, unique)


def test_a_face_with_too_many_vertices_says_so():
    cube = LinearModel.of("max", [1] + [0] * 19, [([int(i == j) for j in range(20)], "<=", 1) for i in range(20)])
    found = optimum(cube).answer(cube)
    assert (found["objective"], found["unique"], found["optima_complete"]) == (1, False, False)


def test_the_check_misses_no_vertex_and_no_ray():
    for text in ("max x3; x1 <= 1; x2 <= 1; x3 <= 1", "max x1 - x2; x1 - x2 <= 1"):
        model = read_model(text)
        best = optimum(model)
        with pytest.raises(CheckError):
            check_optimum(model, replace(best, optima=(best.x,), ray=None))


def test_blands_rule_ends_beales_cycle():
    found = answer("lp.simplex", BEALE)
    assert found["tableaux"][6] == found["tableaux"][0]
    assert found["objective"] == Fraction(5, 4)


def test_a_redundant_equation_loses_its_row():
    found = answer("lp.two-phase", "max x1 + 2 x2; x1 + x2 = 2; 2 x1 + 2 x2 = 4")
    assert [(tableau["phase"], len(tableau["basis"])) for tableau in found["tableaux"]] == [
        (1, 2),
        (1, 2),
        (2, 1),
        (2, 1),
    ]


def test_an_artificial_at_zero_is_pivoted_out_on_its_leftmost_entry():
    found = answer("lp.two-phase", "max x1 + x2; x1 + x2 <= 2; x1 >= 2")
    assert found["pivots"][:2] == [["x1", "x3"], ["x2", "y1"]]


def test_big_m_entries_are_exact_in_m():
    first = answer("lp.big-m", "max -x1 + 5 x2; 3 x1 + 1/2 x2 >= 18; 2 x2 <= 12; x1 <= 9")["tableaux"][0]
    assert (first["objective"], first["reduced_costs"]) == ("-18*M", {"x1": "1 - 3*M", "x2": "-5 - M/2", "x3": "M"})


@pytest.mark.parametrize(
    ("text", "notation", "names"),
    [
        ("max y1 + y2; y1 + y2 <= 4; y1 + 2 y2 >= 1", "row-last", "y1 y2 y3 y4 a1"),
        ("max a + b; a + b <= 4; a + 2 b >= 1", "short", "a b s1 s2 xA1"),
        ("max s1 + t; s1 + t <= 4; s1 + 2 t >= 1", "row-last", "s1 t s2 s3 y1"),
        ("max x + xp; x + xp <= 4; x free", "row-first", "xpp xn xp s1"),
    ],
)
def test_added_variables_never_take_a_users_name(text, notation, names):
    assert answer("lp.standard-form", text, notation)["variables"] == names.split()


def klee_minty(size):
    rows = [
        ([2 ** (i - j + 1) if j < i else int(i == j) for j in range(size)], "<=", 5 ** (i + 1)) for i in range(size)
    ]
    return LinearModel.of("max", [2 ** (size - 1 - j) for j in range(size)], rows)


@pytest.mark.parametrize(
    ("name", "model", "keys", "message"),
    [
        ("lp.simplex", "max x1; x1 <= 3; x1 + x2 >= 1", {}, "constraint 2 needs an artificial.*lp.two-phase"),
        ("lp.simplex", "max x1; x1 <= 3; integer x1", {}, "integer.dakin"),
        ("lp.simplex", "max x1 - x2; x1 <= 3", {"entering": ["x2"]}, "entering: 'x2' cannot enter.*choose x1"),
        ("lp.simplex", "max x1; x1 <= 3", {"entering": ["x1", "x2"]}, "ends before 'x2'"),
        ("lp.simplex", klee_minty(9), {}, "more than 300 pivots"),
        ("lp.big-m", "max 2 M + t; M + t >= 2; M <= 6", {}, "M is the penalty"),
        ("lp.dual-simplex", "max x1; x1 <= 3", {}, "x1 would improve.*use lp.simplex"),
        ("lp.big-m", "max -x1 - 2 x2; x1 + x2 >= 3; x1 <= 1", {"variant": "simplified"}, "earlier basis.*textbook"),
        ("lp.big-m", "max -x1 - 2 x2; -x1 + x2 >= 1", {"variant": "simplified"}, "no ratio"),
        ("lp.big-m", "max x1; x1 = 4; x1 <= 4; x1 >= 4", {"variant": "simplified"}, "no variable can enter"),
        ("lp.big-m", "max x1; x2 >= 2; x2 <= 1", {"variant": "simplified"}, "no ratio"),
    ],
)
def test_bad_input(name, model, keys, message):
    with pytest.raises(InputError, match=message):
        solved(name, model, "row-last", **keys)


def test_two_optima_are_not_owed_to_a_repeated_variable():
    for seed in range(15):
        model = audit.Variant("lp.simplex", "multiple", "hard").draw(seed).links[0].problem.model
        for u, v in combinations(zip(model.c, *(row.a for row in model.rows), strict=True), 2):
            assert any(a * v[0] != b * u[0] for a, b in zip(u, v, strict=True))
