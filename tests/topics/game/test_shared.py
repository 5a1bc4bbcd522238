import random
from fractions import Fraction

import numpy as np
import pytest
from scipy.optimize import linprog

from orsheets.core.errors import InputError
from orsheets.document.linear_text import flat
from orsheets.topics.game.shared.view.sums import implications, in_units
from tests.topics.game.helpers import answer, solved, text
from tools import audit

GAMES = ["game.dominance", "game.saddle", "game.mixed", "game.graphical", "game.lp"]


def highs_value(matrix):
    rows, columns = matrix.shape
    limits = np.hstack([matrix, -np.ones((rows, 1))])
    bounds = [(0, None)] * columns + [(None, None)]
    return linprog([0] * columns + [1], limits, np.zeros(rows), [[1] * columns + [0]], [1], bounds).fun


def highs_finds_one_strategy(matrix, value):
    """An irrational direction has a single extreme over the optimal set only if that set is a point."""
    rows, columns = matrix.shape
    direction = np.sqrt([2, 3, 5, 7, 11, 13, 17][:columns])
    ends = [linprog(sign * direction, matrix, np.full(rows, value), [[1] * columns], [1]).fun for sign in (1, -1)]
    return abs(sum(ends)) < 1e-7


def untidy(rng, exercise):
    rows, columns = rng.randint(1, 5), rng.randint(1, 5)
    if exercise == "game.graphical":
        rows, columns = rng.sample([2, rng.randint(2, 7)], 2)
    if exercise == "game.mixed":
        rows, columns = rng.randint(1, 3), rng.randint(2, 3)
    size, unit = rng.choice([1, 2, 3, 9]), rng.choice([1, 1, 2, 3])
    return [[Fraction(rng.randint(-size, size), unit) for _ in range(columns)] for _ in range(rows)]


@pytest.mark.parametrize("exercise", GAMES)
@pytest.mark.parametrize("seed", range(24))
def test_untidy_games_agree_with_highs(exercise, seed):
    rng = random.Random(f"{exercise}{seed}")
    payoff = untidy(rng, exercise)
    keys = {"game.dominance": {"strict": seed % 2 == 0}, "game.lp": {"reduce": seed % 2 == 0}}.get(exercise, {})
    if seed % 4 == 0:
        keys["row_trial"], keys["column_trial"] = ([f"1/{len(line)}"] * len(line) for line in (payoff, payoff[0]))
    notation = ("row-last", "row-first", "short")[seed % 3]
    try:
        question = solved(exercise, notation, payoff=payoff, **keys)
    except InputError:
        left = answer("game.dominance", payoff=payoff)
        assert exercise == "game.mixed"
        assert len(left["rows"]) + len(left["columns"]) > 4
        return
    found, matrix = question.links[0].answer, np.array(payoff, float)
    value = highs_value(matrix)
    assert float(found["value"]) == pytest.approx(value, abs=1e-9)
    assert min(np.array(found["row_strategy"], float) @ matrix) == pytest.approx(value, abs=1e-9)
    assert max(matrix @ np.array(found["column_strategy"], float)) == pytest.approx(value, abs=1e-9)
    assert found["unique"] == (highs_finds_one_strategy(matrix, value) and highs_finds_one_strategy(-matrix.T, -value))
    assert [*audit.wording_faults(question, notation), *audit.part_faults(question)] == []


@pytest.mark.parametrize("exercise", GAMES)
def test_a_single_entry_is_its_own_solution(exercise):
    question = solved(exercise, payoff=[[-3]], row_trial=[1], column_trial=[1])
    found = question.links[0].answer
    assert (found["value"], found["unique"], found["trial"]["equilibrium"]) == (-3, True, True)
    assert list(audit.wording_faults(question, "row-last")) == []


RULE = {"rows": [1, 2], "columns": [1, 2], "test": "even", "win": "sum", "loss": "sum"}


def test_a_rule_adds_a_part_that_builds_the_matrix():
    question = solved("game.mixed", payoff=[[2, -3], [-3, 4]], rule=RULE)
    assert question.parts[0].part.id == "matrix"
    assert question.links[0].answer["value"] == Fraction(-1, 12)


def test_a_rule_may_pay_a_fixed_amount_and_charge_a_fee():
    question = solved("game.mixed", payoff=[[1, -6], [-6, 3]], rule=RULE | {"loss": 5, "fee": 1})
    words = text(question)
    assert "Otherwise A pays 5 units to B. In either case, A also pays B a fee of 1 unit" in words
    assert "so A pays 5. With the fee, the entry is −5 − 1 = −6" in words


@pytest.mark.parametrize(
    ("size", "scale", "gain"),
    [("2/3", 1, "2/3 ≈ 0.667"), ("3/4", 1, "0.75"), ("1/1000", 1, "0.001"), ("2/3", 1000, "2/3 × 1000 ≈ 667")],
)
def test_a_gain_is_counted_in_the_storys_units(size, scale, gain):
    assert flat((in_units(Fraction(size), scale),)) == gain


@pytest.mark.parametrize("exercise", ["game.dominance", "game.lp"])
def test_a_game_with_huge_tableaux_is_refused_under_its_own_key(exercise):
    rng = random.Random(0)
    payoff = [
        [Fraction(rng.randrange(10**58) + 10**59 * (i == j), 10**59 + rng.randrange(3)) for j in range(12)]
        for i in range(12)
    ]
    with pytest.raises(InputError, match=r"payoff: the working"):
        solved(exercise, payoff=payoff)


@pytest.mark.parametrize(
    ("exercise", "problem", "message"),
    [
        ("game.saddle", {"payoff": [[1, 2], [3]]}, "row 2 has 1 and row 1 has 2"),
        ("game.saddle", {"payoff": [[]]}, "row 1 has 0 entries"),
        ("game.saddle", {"payoff": [[1]] * 13}, "at most 12"),
        ("game.saddle", {"payoff": [[1] * 13]}, "from 1 to 12"),
        ("game.saddle", {"payoff": [[1, "x"]]}, r"payoff\[1\]\[2\]: 'x' is not a number"),
        ("game.saddle", {"payoff": [[1]], "row_trial": [1]}, "column_trial: this key is missing"),
        ("game.saddle", {"payoff": [[1, 2]], "row_trial": [1], "column_trial": [1]}, "each column: 2, not 1"),
        ("game.saddle", {"payoff": [[1, 2]], "row_trial": [1], "column_trial": [0.5, 0.4]}, "sum to 9/10"),
        ("game.saddle", {"payoff": [[1, 2]], "row_trial": [1], "column_trial": [2, -1]}, "cannot be negative"),
        ("game.saddle", {"payoff": [[1]], "build": True}, "add a story"),
        ("game.saddle", {"payoff": [[2, -3], [-3, 5]], "rule": RULE}, r"payoff\[2\]: the rule gives -3, 4"),
        ("game.saddle", {"payoff": [[2, -3]], "rule": RULE}, "payoff is 1 × 2"),
        ("game.saddle", {"payoff": [[2, -3], [-3, 4]], "rule": RULE | {"win": 0}}, "rule.win: .*positive whole"),
        ("game.mixed", {"payoff": [[2, -1], [-3, 4], [0, 2]]}, "3 × 2 game.*use game.graphical"),
        ("game.graphical", {"payoff": [[1, 0, 0], [0, 1, 0], [0, 0, 1]]}, "3 × 3 game.*use game.lp"),
    ],
)
def test_bad_input_is_named(exercise, problem, message):
    with pytest.raises(InputError, match=message):
        solved(exercise, **problem)


@pytest.mark.parametrize(
    ("test", "payoff", "lost", "won"),
    [
        ("even", [[1, -1]], "1 and 4. Here their sum is odd", "1 and 1. Here their sum is even"),
        ("odd", [[-1, 1]], "1 and 1. Here their sum is even", "1 and 4. Here their sum is odd"),
        (
            "lower",
            [[-1, 1]],
            "1 and 1. Here the first is not below the second",
            "1 and 4. Here the first is below the second",
        ),
        ("near", [[1, -1]], "1 and 4. Here they differ by more than 2", "1 and 1. Here they differ by at most 2"),
        ("far", [[-1, 1]], "1 and 1. Here they differ by at most 2", "1 and 4. Here they differ by more than 2"),
    ],
)
def test_a_built_entry_says_why_its_payer_pays(test, payoff, lost, won):
    rule = {"rows": [1], "columns": [1, 4], "test": test, "win": 1, "loss": 1}
    words = " ".join(text(solved("game.saddle", payoff=payoff, rule=rule)).split())
    assert f"{lost}, so A pays 1" in words
    assert f"{won}, so B pays 1" in words


def test_swapping_the_sides_of_an_equation_is_not_a_step():
    assert implications(("1", "5p"), ("5p", "1"), ("p", "0.2")).tex == r"5p = 1 \quad\Rightarrow\quad p = 0.2"
