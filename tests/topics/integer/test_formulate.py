"""Each pattern's model says what its story says, and a story carries on into a search."""

from collections import Counter
from itertools import product

import pytest

from orsheets.core.errors import InputError
from orsheets.core.question import Question, Solved
from orsheets.topics import catalogue
from orsheets.topics.integer.shared.draw.story import PATTERNS
from orsheets.topics.integer.shared.model.patterns import LOGIC, Logic, pattern_of
from orsheets.writers.text import text
from tools import audit

MEANINGS = {
    "only_if": lambda i, j, k: j or not i,
    "not_both": lambda i, j, k: not (i and j),
    "at_least_one": lambda i, j, k: i or j,
    "at_most_two": lambda i, j, k: not (i and j and k),
    "needs_either": lambda i, j, k: j or k or not i,
    "both_need": lambda i, j, k: k or not (i and j),
}
FERRY = {"story": "A ferry.", "model": "max 30 v + 80 w; 2 v + 5 w <= 9; integer v, w"}


def solved(**data):
    exercise = catalogue.exercise("integer.formulate")
    problem = exercise.problem.read(data)
    return Solved.checked(exercise, problem, exercise.solve(problem))


def drawn(case, seed):
    link = audit.Variant("integer.formulate", case).draw(seed).links[0]
    return pattern_of(link.problem.model), link.answer["objective"]


def total(numbers, x):
    return sum(number * amount for number, amount in zip(numbers, x, strict=True))


@pytest.mark.parametrize("kind", LOGIC)
def test_a_logical_row_has_its_truth_table(kind):
    row = Logic(kind, (3, 1, 2)[: len(LOGIC[kind][0])]).row(3)
    read = Logic.of(row).items
    order = [*read, *sorted({1, 2, 3} - set(read))]
    for x in product((0, 1), repeat=3):
        assert row.holds(x) == bool(MEANINGS[kind](*(x[item - 1] for item in order)))


@pytest.mark.parametrize("seed", range(4))
def test_the_fixed_charge_model_finds_the_cheapest_sites(seed):
    data, objective = drawn("fixed-charge", seed)
    costs = []
    for used in product((0, 1), repeat=len(data.charges)):
        rates = sorted(
            rate
            for rate, size, on in zip(data.unit_costs, data.capacities, used, strict=True)
            for _ in range(size * on)
        )
        if len(rates) >= data.demand:
            costs.append(total(data.charges, used) + sum(rates[: data.demand]))
    assert objective == min(costs)


@pytest.mark.parametrize("seed", range(4))
def test_big_m_loses_no_plan_of_an_either_or_story(seed):
    data, objective = drawn("either-or", seed)
    amounts = product(*(range(data.shared.amount // use + 1) for use in data.shared.uses))
    plans = [x for x in amounts if total(data.shared.uses, x) <= data.shared.amount]
    ways = ((data.first, 0), (data.second, data.fee))
    assert objective == max(
        total(data.gains, x) - fee for way, fee in ways for x in plans if total(way.uses, x) <= way.amount
    )


@pytest.mark.parametrize("case", PATTERNS)
def test_every_pattern_reads_well_without_a_story(case):
    question = audit.Variant("integer.formulate", case, story=False).draw(0)
    assert pattern_of(question.links[0].problem.model).name == case
    assert list(audit.faults(question, ("short",))) == []


@pytest.mark.parametrize(
    ("search", "case", "pattern"),
    [("dakin", None, "whole-units"), ("binary", None, "selection"), *(("binary", name, name) for name in PATTERNS)],
)
def test_a_story_carries_on_into_a_search(search, case, pattern):
    question = audit.Variant(f"integer.formulate+integer.{search}", case).draw(0)
    assert question.story["pattern"] == pattern
    assert question.links[0].answer["x"] == question.links[1].answer["x"]
    assert list(audit.faults(question, ("short",))) == []


@pytest.mark.parametrize("case", PATTERNS)
def test_a_pattern_proposes_only_models_that_the_search_can_use(case):
    """The draw loop gives a chain up after a run of unusable proposals, which would fail some students' seeds."""
    rejections = Counter()
    audit.Variant("integer.formulate+integer.binary", case, "easy", story=False).draw(3, "short", rejections)
    assert not [reason for reason in rejections if reason.kind == "unusable"]


def test_a_typed_story_prints_its_own_reasons_as_text():
    link = solved(**FERRY, meanings={"v": "vans, at $30 *each*", "w": "lorries"}, reasons=["It carries 9 tonnes."])
    printed = text(audit.documents([Question((link,))], "short")[1])
    assert link.answer["objective"] == 140
    assert "vans, at $30 *each*" in printed
    assert "It carries 9 tonnes." in printed


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"story": None}, "story: this key is missing"),
        ({"reasons": []}, "reasons: "),
        ({"meanings": {"u": "?"}}, "meanings: "),
    ],
)
def test_bad_input_is_named(change, message):
    with pytest.raises(InputError, match=message):
        solved(**FERRY | change)


def test_the_demand_can_be_met_without_any_one_supplier():
    for seed in range(8):
        data = audit.Variant("integer.formulate", "fixed-charge").draw(seed).links[0].problem.pattern
        assert all(sum(data.capacities) - capacity >= data.demand for capacity in data.capacities)
