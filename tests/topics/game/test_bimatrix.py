import random
from fractions import Fraction
from itertools import product

import pytest

from orsheets.core.errors import InputError
from orsheets.core.question import Question, Solved
from orsheets.document.linear_text import unicode
from orsheets.document.speech import speech
from orsheets.topics.game.bimatrix.exercise import EXERCISE
from orsheets.topics.game.bimatrix.view import with_one_verb
from tests.topics.game.helpers import text
from tools import audit


def solved(payoff, column_payoff):
    problem = EXERCISE.problem.read({"payoff": payoff, "column_payoff": column_payoff})
    return Solved.checked(EXERCISE, problem, EXERCISE.solve(problem))


def strategies(moves, steps):
    return [x for x in product(range(steps + 1), repeat=moves) if sum(x) == steps]


def replies(matrix, other):
    earned = [sum(p * entry for p, entry in zip(other, row, strict=True)) for row in matrix]
    return {move for move, payoff in enumerate(earned) if payoff == max(earned)}


def equilibria_on_a_grid(a, b, steps):
    """Payoffs from 0 to 2 give roots whose denominators divide 12."""
    xs = {
        x: ({i for i, p in enumerate(x) if p}, replies([*zip(*b, strict=True)], x)) for x in strategies(len(a), steps)
    }
    ys = {y: ({j for j, q in enumerate(y) if q}, replies(a, y)) for y in strategies(len(a[0]), steps)}
    found = [(x, y) for x, y in product(xs, ys) if xs[x][0] <= ys[y][1] and ys[y][0] <= xs[x][1]]
    return [[[Fraction(p, steps) for p in strategy] for strategy in pair] for pair in found]


def test_the_equilibria_agree_with_a_search_of_a_grid():
    rng, mixed = random.Random(1), 0
    for count in range(500):
        rows, columns = rng.choice([(1, 1), (1, 3), (2, 2), (2, 2), (2, 2), (2, 3), (3, 2), (3, 3)])
        a, b = ([[rng.randint(0, 2) for _ in range(columns)] for _ in range(rows)] for _ in range(2))
        link = solved(a, b)
        answer = link.answer
        assert answer["pure"] == sorted([x.index(1) + 1, y.index(1) + 1] for x, y in equilibria_on_a_grid(a, b, 1))
        if answer["complete"]:
            others = [pair for pair in equilibria_on_a_grid(a, b, 12) if not all(1 in each for each in pair)]
            claimed = answer["mixed"] and [[answer["mixed"]["row_strategy"], answer["mixed"]["column_strategy"]]]
            assert others == (claimed or [])
            mixed += bool(claimed)
        if count < 30:
            assert [*audit.part_faults(Question((link,))), *audit.wording_faults(Question((link,)), "row-last")] == []
    assert mixed > 10


def test_none_is_never_the_key_where_a_mixed_equilibrium_may_have_been_missed():
    scissors = [[0, -1, 1], [1, 0, -1], [-1, 1, 0]]
    link = solved(scissors, [[-entry for entry in row] for row in scissors])
    assert [part.id for part in link.parts] == ["reduce", "pure", "meaning"]


def test_the_matrices_must_match():
    with pytest.raises(InputError, match="1 × 2, but is 2 × 1"):
        solved([[1, 2]], [[1], [2]])


def test_a_best_reply_is_underlined_in_plain_text_and_in_speech():
    assert unicode(r"\underline{13}") == "1\u03323\u0332"
    assert speech(r"\underline{13}") == "13 underlined"


def test_the_pure_equilibria_are_said_to_beat_the_mixed_one_only_when_both_do_for_both_players():
    claim = "do better in either pure equilibrium"
    assert claim in text(Question((solved([[2, 0], [0, 1]], [[1, 0], [0, 2]]),)))
    assert claim not in text(Question((solved([[6, 2], [7, 0]], [[6, 7], [2, 0]]),)))


def test_a_player_who_gains_by_being_foreseen_is_not_said_to_be_exploited():
    """A's second row draws the reply that pays A 9, against 5 in the equilibrium."""
    words = text(Question((solved([[10, 0], [9, 1]], [[0, 1], [1, 0]]),)))
    assert "no pair of pure strategies is stable" in words
    assert "exploited" not in words


def test_a_cell_that_beats_the_only_equilibrium_is_named():
    assert "which pays (7, 15)" in text(Question((solved([[7, 2], [12, 1]], [[15, 9], [6, 10]]),)))
    assert "No cell Pareto dominates" in text(Question((solved([[1, 0], [0, 1]], [[0, 1], [1, 0]]),)))


@pytest.mark.parametrize(
    ("payoff", "column_payoff", "cell"),
    [([[13, 8], [11, 11]], [[5, 6], [11, 8]], "(11, 11)"), ([[2, 5], [1, 2]], [[2, 1], [6, 4]], "(2, 4)")],
)
def test_a_cell_that_helps_one_player_at_no_cost_to_the_other_is_named(payoff, column_payoff, cell):
    words = text(Question((solved(payoff, column_payoff),)))
    assert f"which pays {cell}, one player would do better and the other no worse" in words


def test_a_list_of_moves_has_a_shared_verb_once():
    assert with_one_verb(["show a film", "show a quiz"]) == ["show a film", "a quiz"]
    assert with_one_verb(["ask for pay", "ask for pensions"]) == ["ask for pay", "pensions"]
    assert with_one_verb(["trawl for cod", "net herring"]) == ["trawl for cod", "net herring"]
