import pytest

from orsheets.core.errors import InputError
from orsheets.writers.text import text
from tools import audit


def chain(names):
    return "+".join(f"lp.{name}" for name in names.split())


@pytest.mark.parametrize("names", ["formulate simplex sensitivity dual", "formulate graphical graphical-sensitivity"])
def test_an_exam_question_has_one_story_and_one_model(names):
    question = audit.Variant(chain(names)).draw(1)
    assert list(audit.faults(question, ("short",))) == []
    assert len({link.problem.model for link in question.links}) == 1
    assert len({link.answer["objective"] for link in question.links}) == 1
    sheet = " ".join(text(audit.documents([question], "row-last")[0]).split())
    assert sheet.count(question.story["opening"]) == 1
    assert "subject to" not in sheet


@pytest.mark.parametrize(
    ("names", "case"),
    [
        ("graphical basic-solutions simplex", None),
        ("graphical simplex dual", None),
        ("standard-form two-phase dual", None),
        ("formulate verify dual", None),
        ("dual verify", "other-vertex"),
        ("formulate graphical dual", "diet"),
        ("formulate two-phase", "diet"),
        ("graphical simplex", "unbounded"),
    ],
)
def test_other_sensible_orders(names, case):
    question = audit.Variant(chain(names), case).draw(1)
    assert list(audit.faults(question, ("row-last",))) == []
    assert len({link.problem.model for link in question.links}) == 1
    assert [lettered.part.id for lettered in question.parts].count("dual") <= 1


@pytest.mark.parametrize(
    ("names", "reason"),
    [
        ("simplex formulate", "lp.formulate must come first"),
        ("dual simplex", "shows the final tableau, so it must come after lp.simplex"),
        ("graphical-sensitivity graphical", "must come after lp.graphical"),
        ("sensitivity graphical-sensitivity", "the same prices and ranges"),
        ("simplex two-phase", "suit different models"),
        ("formulate gauss-jordan", "cannot be chained"),
    ],
)
def test_a_senseless_order_is_refused_with_its_reason(names, reason):
    with pytest.raises(InputError, match=reason):
        audit.Variant(chain(names)).draw(1)


@pytest.mark.parametrize(("case", "reason"), [("staffing", "too large to be solved by hand"), ("diet", "lp.two-phase")])
def test_a_structure_that_cannot_be_carried_on_is_refused(case, reason):
    with pytest.raises(InputError, match=reason):
        audit.Variant(chain("formulate simplex"), case).draw(1)
