import pytest

from tests.topics.game.helpers import solved, text


@pytest.mark.parametrize("notation", ["row-last", "row-first", "short"])
@pytest.mark.parametrize(
    ("payoff", "verdict"),
    [
        ([[3, 1], [1, 3]], "no other optimal solution"),
        ([[3, 1, 2], [1, 3, 2]], "another optimal solution, (Y₁, Y₂, Y₃) = (0, 0, 1/2)"),
    ],
)
def test_the_last_tableau_says_whether_there_is_another_optimum(payoff, verdict, notation):
    assert verdict in text(solved("game.lp", notation, payoff=payoff), notation)


def test_a_reduced_programme_says_which_move_each_variable_stands_for():
    assert "Y₁ = y₂/v and Y₂ = y₃/v" in text(solved("game.lp", payoff=[[5, 3, 1], [5, 1, 3]], reduce=True))


def test_a_basic_slack_is_not_mentioned_when_there_is_none():
    assert "basic slack" not in text(solved("game.lp", payoff=[[4, 2, 10], [3, 5, 0]]))
    assert "basic slack" in text(solved("game.lp", payoff=[[-1, 2, 1], [3, -3, -1], [2, -1, 0]]))


def test_a_positive_game_states_its_constant():
    assert "the constant to add to the entries is 0" in text(solved("game.lp", payoff=[[3, 1], [1, 3]]))
