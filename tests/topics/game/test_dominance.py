import pytest

from orsheets.core.notation import built_in
from orsheets.document.linear_text import flat
from orsheets.document.templating import templates
from orsheets.document.tree import Cell, Paragraph, walk
from orsheets.document.wording import asked, worked
from tests.topics.game.helpers import answer, solved, text
from tools import audit


def test_uniqueness_is_decided_before_weak_dominance():
    found = answer("game.dominance", payoff=[[1, 1], [1, 0]])
    assert (found["rows"], found["columns"], found["unique"]) == ([1], [1], False)


def test_the_first_of_equal_moves_stays_and_strict_dominance_keeps_both():
    payoff = [[3, 0], [0, 2], [3, 0]]
    assert answer("game.dominance", payoff=payoff)["rows"] == [1, 2]
    assert answer("game.dominance", payoff=payoff, strict=True)["rows"] == [1, 2, 3]


def test_deleted_moves_are_struck_out():
    question = solved("game.dominance", payoff=[[4, 0], [1, 3], [0, -1]])
    nodes = walk([tuple(part.steps) for part in worked(question, built_in("row-last"), templates())])
    struck = [node.children[0].tex for node in nodes if isinstance(node, Cell) and node.style == "struck"]
    assert struck == ["A_{3}", "0", "-1"]


@pytest.mark.parametrize("difficulty", ["easy", "medium", "hard"])
def test_no_single_move_settles_a_drawn_reduction(difficulty):
    for seed in range(8):
        reduction = audit.Variant("game.dominance", "pure", difficulty).draw(seed).links[0].working.reduction
        assert len(reduction.sweeps) >= 3


def test_the_rule_for_equal_moves_is_stated_only_if_it_could_matter():
    def question(payoff):
        words = asked(solved("game.dominance", payoff=payoff), built_in("row-last"), templates())
        return " ".join(flat(node.children) for node in walk(words.parts[0].text) if isinstance(node, Paragraph))

    assert "keep the first" in question([[3, 0], [0, 2], [3, 0]])
    assert "keep the first" in question([[3, 0, 9], [0, 2, 8], [3, 0, 7]])
    assert "keep the first" not in question([[3, 0], [0, 2], [3, -1]])


@pytest.mark.parametrize("difficulty", ["easy", "medium", "hard"])
def test_a_drawn_game_with_equal_moves_needs_the_rule_for_them(difficulty):
    for seed in range(8):
        payoff = audit.Variant("game.dominance", "equal-moves", difficulty).draw(seed).links[0].problem.payoff
        kept, mirrored = (answer("game.dominance", payoff=p) for p in (payoff, [row[::-1] for row in payoff[::-1]]))
        last = [len(payoff) + 1 - i for i in mirrored["rows"]], [len(payoff[0]) + 1 - j for j in mirrored["columns"]]
        assert (kept["rows"], kept["columns"]) != tuple(map(sorted, last))


def test_strict_dominance_does_not_speak_for_weak_dominance():
    assert "so strict dominance does not solve" in text(solved("game.dominance", payoff=[[1, 1], [1, 0]], strict=True))
