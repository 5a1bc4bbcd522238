import re
from dataclasses import replace
from fractions import Fraction

import pytest

from orsheets.core.errors import InputError
from orsheets.core.notation import built_in
from orsheets.core.story import bank
from orsheets.document.templating import templates
from orsheets.maths.reading.models import read_model
from orsheets.sheets.stored import stored
from orsheets.topics.lp.formulate.view import sentence_giving
from orsheets.topics.lp.shared.solve.simplex import optimum
from tests.topics.lp.helpers import small_model, worded
from tools import audit

SEEDS = range(15)


def told(case, seed):
    """The model, the story's prose, and the numbers in each row of its table."""
    question = audit.Variant("lp.formulate", case, "hard").draw(seed)
    story = stored(question, built_in("row-last"), templates())["problem"]["story"].replace("\\,", "")
    lines = [line for line in story.split("\n") if line.startswith("|")][2:]
    table = [[Fraction(text) for text in re.findall(r"\$([0-9.]+)\$", line)] for line in lines]
    return question, story, table


def test_every_story_is_drawn_and_reads_well():
    for story in bank("formulations"):
        questions = (audit.Variant("lp.formulate", story["structure"]).draw(seed) for seed in range(60))
        question = next(question for question in questions if question.story["id"] == story["id"])
        assert list(audit.wording_faults(question, "short")) == []


def test_a_blend_that_the_model_allows_is_one_that_the_story_allows():
    question, story, table = told("blending", 1)
    model, x = question.links[0].problem.model, question.links[0].working.x
    order, target, least, most, stock = map(Fraction, re.findall(r"\$([0-9.]+)\$", story.rpartition("|")[2]))
    assert [cost for _, cost in table] == list(model.c)
    assert sum(x) == order
    assert sum(content * weight for (content, _), weight in zip(table, x, strict=True)) >= target * order
    assert 100 * x[0] >= least * order
    assert 100 * x[2] <= most * order
    assert x[1] <= stock


def test_the_money_in_the_story_adds_up():
    question, story, table = told("investment", 1)
    best = question.links[0].working
    cash, *bills = map(Fraction, re.findall(r"[£€]\$([0-9]+)\$", story)[:4])
    for year, bill in enumerate([0, *bills, 0], 1):
        offers = list(zip(table, best.x, strict=True))
        cash += (
            sum(x * (growth * (start + term == year) - (start == year)) for (start, term, growth), x in offers) - bill
        )
        assert cash == (best.objective if year == 5 else 0)


@pytest.mark.parametrize(("case", "first"), [("blending", 3), ("multi-period", 9)])
def test_the_last_limits_forbid_a_plan_that_the_other_rows_allow(case, first):
    for seed in range(8):
        model = audit.Variant("lp.formulate", case).draw(seed).links[0].problem.model
        others = replace(model, goal="max", rows=model.rows[:first])
        greatest = ((optimum(replace(others, c=row.a)), row.b) for row in model.rows[first:])
        assert any(best.status == "unbounded" or best.objective > limit for best, limit in greatest)


def test_an_easy_investment_has_a_choice_in_year_1():
    model = audit.Variant("lp.formulate", "investment", "easy").draw(0).links[0].problem.model
    assert sum(map(bool, model.rows[0].a)) == 2


def test_untidy_models_read_well():
    for seed in SEEDS:
        model = small_model(seed, 1 + seed % 3)
        story = {"story": "There are 4 hours."} if seed % 2 else {}
        assert read_model(worded("lp.formulate", model=model, **story)["model"]) == model


def test_a_typed_story_is_quoted_only_where_it_plainly_gives_the_row():
    story = "A chair takes 2 hours and a desk 3, of the 40 available. Timber is limited to 1,200 kg. Sales top 40."
    rows = read_model("max x + y; 2 x + 3 y <= 40; timber: 5 x + y <= 1200; x <= 40; 7 y <= 9").rows
    starts = [found and found[:7] for row in rows for found in [sentence_giving(story, row)]]
    assert starts == ["A chair", "Timber ", None, None]


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"meanings": {"y": "desks"}}, "an entry for each of x"),
        ({"reasons": []}, "one for each constraint"),
        ({"model": "max x; x <= 1; integer x"}, "use integer.formulate"),
    ],
)
def test_bad_formulations(keys, cause):
    with pytest.raises(InputError, match=cause):
        worded("lp.formulate", **{"model": "max x; x <= 1"} | keys)
