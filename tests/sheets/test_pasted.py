"""Homework as students paste it. The pastes are model-written."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from orsheets.core.errors import InputError
from orsheets.sheets.problem_file import ProblemFile
from tests.helpers import put

GAME = {"payoff": [[3, -1], [-2, 4]]}
ARCS = {"arcs": [["A", "B", 2], ["A", "C", 4], ["B", "Z", 7], ["C", "Z", 3]]}
NUMBERED = {"arcs": [["1", "2", 5], ["1", "3", 2], ["2", "4", 1], ["3", "4", 7]]}
SHIPPING = {"costs": [[4, 6, 8], [5, "-", 7]], "supply": [20, 30], "demand": [10, 15, 25]}
SACK = {"values": [10, 7, 12], "weights": [4, 3, 5], "capacity": 9}
PASTES = [
    ("3 -1\n-2 4", "game.mixed", GAME),
    ("A = [[3, -1], [-2, 4]]", "game.mixed", GAME),
    ("Question 3. The payoff matrix\r\n\tB1\tB2\r\nA1\t3\t−1\r\nA2\t-2\t4\r\n", "game.mixed", GAME),
    (r"\begin{pmatrix} 3 & -1 \\ -2 & 4 \end{pmatrix}", "game.mixed", GAME),
    ("[1 2 3; 0 4 1; 2 5 3]", "game.saddle", {"payoff": [[1, 2, 3], [0, 4, 1], [2, 5, 3]]}),
    ("0 1 -1\n-1 0 1\n1 -1 0", "game.lp", {}),
    ("| | Low demand | High demand |\n|---|---|---|\n| Build | 3 | -1 |\n| Wait | -2 | 4 |", "game.nature", GAME),
    (";Wet;Dry\nA;3;-1\nB;-2;4\nProbability;0,25;0,75", "game.nature", GAME | {"probabilities": ["1/4", "3/4"]}),
    ("A B 2\nA C 4\nB Z 7\nC Z 3", "dp.route", ARCS),
    ("AB 2\nAC 4\nBZ 7\nCZ 3", "dp.route", ARCS),
    ("Find the shortest route from A to Z\nA-B 2, A-C 4, B-Z 7, C-Z 3", "dp.route", ARCS),
    ("Longest route\nA -> B: 2\nA → C = 4\nB->Z 7\nC to Z 3 km", "dp.route", ARCS | {"goal": "max"}),
    ("From\tTo\tLength\n1\t2\t5\n1\t3\t2\n2\t4\t1\n3\t4\t7", "dp.route", NUMBERED),
    ("(1,2,5), (1,3,2), (2,4,1), (3,4,7)", "dp.route", NUMBERED),
    ("1-2 5\n1-3 2\n2-4 1\n3-4 7", "dp.route", NUMBERED),
    ("New York\tAlbany\t3\nAlbany\tTroy\t2,5", "dp.route", {"arcs": [["New York", "Albany", 3], ["Albany", "Troy", "5/2"]]}),
    ("values: 10, 7, 12\nweights: 4, 3, 5\ncapacity: 9", "dp.knapsack", SACK),
    ("v = [10, 7, 12]\nw = [4, 3, 5]\nW = 9", "dp.knapsack", SACK),
    ("values = [10, 7, 12]\nweights = [4, 3, 5]\ncapacity = 9", "dp.knapsack", SACK),
    ("values = 10, 7, 12; weights = 4, 3, 5; capacity = 9", "dp.knapsack", SACK),
    ("Item\t1\t2\t3\nProfit (£)\t10\t7\t12\nWeight (kg)\t4\t3\t5\nCapacity\t9", "dp.knapsack", SACK),
    ("Item\tWeight\tValue\n1\t4\t10\n2\t3\t7\n3\t5\t12\nThe knapsack's capacity is 9 kg.", "dp.knapsack", SACK),
    ("A knapsack has capacity 9. The values are 10, 7 and 12, and the weights are 4, 3 and 5.", "dp.knapsack", SACK),
    ("Item,Value,Weight\ntent,10,4\nstove,7,3.5\nMax weight,6", "knapsack.branch-and-bound", {"weights": [4, "7/2"]}),
    ("demands: 3, 2, 4\norder cost: 10\nholding cost: 1", "dp.inventory", {"order_cost": 10, "holding_cost": 1}),
    ("min x^2 + 2y^2\nx + y >= 3", "nonlinear.kkt", {}),
    ("max xy\ns.t. x + y = 10", "nonlinear.lagrange", {}),
    ("max x1 x2 subject to x1 + 2 x2 = 8", "nonlinear.lagrange", {}),
    ("min x + y; 3 x*y = 12", "nonlinear.lagrange", {}),
    ("max xyz; x + y + z = 3", "nonlinear.lagrange", {}),
    ("f(x,y) = x² + y² - 4x", "nonlinear.stationary", {}),
    ("f(x) = x^3 - 3x", "nonlinear.extrema", {}),
    ("\tx\ty\t\tStock\nProfit\t3\t5\nWood\t1\t\t<=\t4\nLabour\t3\t-2\t≥\t6\nPaint\t0\t1\t=\t1", "lp.two-phase",
     {"model": "max 3 x + 5 y\nx <= 4\n3 x - 2 y >= 6\ny = 1\nx, y >= 0\n"}),
    ("\tD1\tD2\tD3\tSupply\nS1\t4\t6\t8\t20\nS2\t5\tM\t7\t30\nDemand\t10\t15\t25\t50", "transport.modi", SHIPPING),
    ("Use Vogel's method\n4 6 8\n5 - 7\nsupplies: 20, 30\ndemands: 10, 15, 25", "transport.modi", SHIPPING | {"rule": "vogel"}),
    (",X,Y,Z,Capacity\nP,4,6,8,20\nQ,5,-,7,30\nRequired,10,15,25,", "transport.modi", SHIPPING | {"rows": ["P", "Q"]}),
    ("Assign the workers\n9 2 7\n6 4 3\n5 8 1", "transport.assignment", {"costs": [[9, 2, 7], [6, 4, 3], [5, 8, 1]]}),
    ("Travelling salesman\n- 2 7\n2 - 3\n7 3 -", "network.tour", {"distances": [[0, 2, 7], [2, 0, 3], [7, 3, 0]]}),
    ("A B 2\nB C 3\nC A 1", "network.dijkstra", {"source": "A"}),
    ("Shortest path from B to Z\nA B 2\nA C 4\nB Z 7\nC Z 3", "network.dijkstra", ARCS | {"source": "B", "target": "Z"}),
    ("From,To,Capacity\nA,B,2\nA,C,4\nB,Z,7\nC,Z,3", "network.max-flow", ARCS | {"source": "A", "target": "Z"}),
    ("Use Prim\nA-B 2, A-C 4, B-Z 7, C-Z 3", "network.spanning-tree", ARCS | {"method": "prim"}),
]  # fmt: skip


def solved(text, exercise=None):
    return ProblemFile(text, exercise=exercise).question("row-last", guarded=False).links[0]


@pytest.mark.parametrize(("text", "exercise", "data"), PASTES)
def test_a_paste_gives_its_problem_whether_or_not_the_method_is_named(text, exercise, data):
    link = solved(text)
    assert (link.exercise.id, {key: link.problem.dump()[key] for key in data}) == (exercise, data)
    assert solved(text, exercise).problem == link.problem


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1 2 3\n4 o 6", "line 2: .*payoff matrix.*'o'"),
        ("\n".join(["2 1 " * 7] * 13), "payoff matrix .13 rows.* at most 12"),
        ("A B 2\nA C\nB Z 7\nC Z 3", "line 2: .*list of arcs"),
        ("values 10 7 12\nweights 4 3 5", "knapsack.* no capacity"),
        ("values 10 7 12\nweights 4 3\ncapacity 9", "3 and 2 entries"),
        ("values 10 7 12\nweights 4 3 5\ncapacity 9\ncopies 2 1 1", "line 4: .*'copies 2 1 1'"),
        ("max 5 x1 + 2 x2\nx1 + x2 <= 9\n3 x1 x2 <= 20", "'3 x1 x2' is a product"),
        ("\tx\ty\nz\t3\t5\nWood\t1\t2\t<=\t4", "line 2: .*max or min"),
        ("NAME a\nROWS\n N c\n L r\nCOLUMNS\n x c 1\n x r 1\nRHS\n b r 4\nENDATA", "MPS file.*glpsol"),
        ("hello there", "not a model .* a list of arcs"),
    ],
)
def test_a_wrong_paste_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        solved(text)


def test_a_route_is_not_found_between_other_ends_than_those_asked_for():
    with pytest.raises(InputError, match="cannot take B as the source"):
        solved("from B to Z\nA B 2\nB Z 7", "dp.route")


def test_the_methods_that_fit():
    sack = ProblemFile("values 10 7\nweights 4 3.5\ncapacity 6").fitting("row-last")
    assert sack == ["knapsack.greedy", "knapsack.branch-and-bound"]
    linear = set(ProblemFile("max x + y; x + 2y = 4").fitting("row-last"))
    assert {"lp.graphical", "lp.two-phase", "lp.dual"} <= linear and not {"lp.simplex", "lp.formulate"} & linear


@pytest.mark.parametrize(("text", "kind", "objective"), [(PASTES[8][0], "a list of arcs", "7"), (PASTES[26][0], "a nonlinear model", "25")])  # fmt: skip
def test_the_command_takes_the_same_pastes_and_says_what_for(cli, text, kind, objective):
    run = cli("solve", put("homework.txt", text), "--format", "json")
    assert f"taken for {kind}" in run.err and f'"objective": "{objective}"' in run.out


@given(st.data())
@settings(derandomize=True, deadline=None, database=None, max_examples=40)
def test_any_splice_of_two_pastes_is_solved_or_refused(data):
    texts = [text for text, exercise, _ in PASTES if not exercise.startswith("nonlinear")]
    first, second = (data.draw(st.sampled_from(texts)) for _ in range(2))
    text = first[: data.draw(st.integers(0, len(first)))] + second[data.draw(st.integers(0, len(second))) :]
    try:
        link = solved(text)
    except InputError as error:
        assert error.cause
    else:
        assert solved(text, link.exercise.id).problem == link.problem


@pytest.mark.parametrize(
    ("exercise", "said"), [("knapsack.branch-and-bound", "strategy"), (None, "no exercise is named")]
)
def test_a_mistyped_key_is_refused_and_not_taken_for_a_remark(exercise, said):
    text = 'values = [10, 7, 7]\nweights = [5, 4, 4]\ncapacity = 8\nstratgy = "fifo"'
    with pytest.raises(InputError, match=said):
        ProblemFile(text, exercise=exercise).question("row-last")
