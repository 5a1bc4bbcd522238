from collections import Counter

import pytest

from orsheets.core.errors import InputError
from orsheets.topics.lp.shared import chains
from orsheets.writers.text import text
from tools import audit, audit_styles

IN_ORDER = [
    *("formulate", "standard-form", "graphical", "basic-solutions", "simplex", "two-phase", "big-m", "dual-simplex"),
    *("tableau", "verify", "graphical-sensitivity", "sensitivity", "dual"),
]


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
        ("graphical basic-solutions", "edge"),
        ("graphical verify", "on-an-edge"),
        ("two-phase verify", "other-vertex"),
        ("formulate dual", "mixed"),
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
        ("dual simplex", "shows the optimum, so it must come after lp.simplex"),
        ("graphical-sensitivity graphical", "must come after lp.graphical"),
        ("sensitivity graphical-sensitivity", "deals with the prices and ranges itself"),
        ("simplex two-phase", "suit different models"),
        ("two-phase tableau", "lp.two-phase cannot ask for that too"),
        ("dual standard-form", "must come after lp.standard-form"),
        ("formulate gauss-jordan", "cannot be chained"),
    ],
)
def test_a_senseless_order_is_refused_with_its_reason(names, reason):
    with pytest.raises(InputError, match=reason):
        audit.Variant(chain(names)).draw(1)


@pytest.mark.parametrize(
    ("names", "case", "reason"),
    [
        ("formulate simplex", "staffing", "too large to be solved by hand"),
        ("formulate simplex", "diet", "lp.two-phase"),
        (
            "simplex sensitivity",
            "unbounded",
            "of lp.simplex does not suit lp.sensitivity, since its model has no optimum",
        ),
        ("graphical verify", "infeasible", "has no feasible point"),
    ],
)
def test_a_case_that_cannot_be_carried_on_is_refused_before_any_draw(names, case, reason):
    tried = Counter()
    with pytest.raises(InputError, match=reason):
        audit.Variant(chain(names), case).draw(1, rejections=tried)
    assert not tried


@pytest.mark.parametrize("first", IN_ORDER[:-1])
def test_every_pair_is_drawn_in_a_few_tries_or_refused_in_none(first):
    for second in IN_ORDER[IN_ORDER.index(first) + 1 :]:
        tried = Counter()
        try:
            question = audit.Variant(chain(f"{first} {second}")).draw(1, rejections=tried)
        except InputError:
            assert not tried
            continue
        assert sum(count for why, count in tried.items() if why.kind != "passed") < 200, second
        assert question.story or first != "formulate"
        assert len({link.problem.model for link in question.links}) == 1


@pytest.mark.parametrize(
    ("names", "structure"),
    [("two-phase sensitivity", "diet"), ("big-m dual", "diet"), ("standard-form simplex", None)],
)
def test_a_link_with_no_story_of_its_own_keeps_that_of_the_formulation(names, structure):
    question = audit.Variant(chain(f"formulate {names}")).draw(1)
    assert question.story.get("structure") == structure
    assert list(audit.faults(question, ("row-last",))) == []
    assert "subject to" not in text(audit.documents([question], "row-last")[0])


def test_an_option_of_one_link_binds_the_link_that_draws():
    question = audit.Variant(chain("simplex sensitivity"), options=(("goal", "min"),)).draw(1)
    assert question.links[0].problem.model.goal == "min"


def test_a_new_link_finds_its_place_from_its_role(monkeypatch):
    audit.Variant(chain("simplex sensitivity")).recipe  # noqa: B018 (loads the two links)
    monkeypatch.setattr(chains, "_ROLES", dict(chains._ROLES))
    role = chains.Role(shows=[chains.Result.OPTIMUM], refuses=[chains.Trait.UNBOUNDED])
    new = chains.link("lp.new", lambda problem, request: problem, role)
    assert new.refuses(["lp.simplex"], ["lp.sensitivity"]) is None
    assert new.refuses([], ["lp.simplex"]) == "lp.new shows the optimum, so it must come after lp.simplex"
    assert "has no optimum" in new.refuses_case("unbounded", ["lp.simplex", "lp.new"])
    assert new.refuses_case("degenerate", ["lp.simplex", "lp.new"]) is None


def test_the_brief_exam_question_asks_for_the_shadow_prices_once():
    question = audit_styles.styled(audit.Variant(chain("formulate simplex sensitivity dual")).draw("h90"))
    assert len({(part.link, part.task) for part in question.parts}) == len(question.printed) <= 7
    assert [part.part.id for part in question.parts if part.part.definite and part.part.id in ("prices", "y")] == [
        "prices"
    ]
    assert "meaning" not in [part.part.id for part in question.parts]


def brief_paper(names):
    question = audit_styles.styled(audit.Variant(chain(names)).draw(1))
    assert list(audit.faults(question, ("row-last",))) == []
    return " ".join(text(audit.documents([question], "row-last")[0]).split())


@pytest.mark.parametrize(
    "names", ["graphical sensitivity", "graphical dual", "basic-solutions sensitivity", "graphical simplex sensitivity"]
)
def test_no_printed_tableau_gives_away_an_optimum_that_is_asked_for(names):
    assert "Sol." not in brief_paper(names)


def test_no_tableau_gives_away_prices_that_are_found_on_a_graph():
    assert "tableau" not in brief_paper("graphical graphical-sensitivity dual")


def test_the_table_of_bases_asks_for_no_second_graph_or_optimum():
    paper = brief_paper("graphical basic-solutions")
    assert "on your graph" in paper
    assert "Deduce the optimal value" not in paper


@pytest.mark.parametrize(
    "names", ["verify dual", "dual verify", "verify sensitivity", "tableau sensitivity", "tableau dual"]
)
def test_no_final_tableau_is_printed_beside_a_question_that_it_would_answer(names):
    question = audit.Variant(chain(names), difficulty="easy").draw(1)
    assert list(audit.faults(question, ("row-last",))) == []
    sheet, solution = map(text, audit.documents([audit_styles.styled(question)], "row-last"))
    assert sheet.count("Sol.") == ("tableau" in names)
    assert "Tableau 1." in solution


def documents(names, style, edition=2):
    question = audit_styles.styled(audit.Variant(chain(names), difficulty="easy", edition=edition).draw(1), style)
    assert list(audit.number_faults(question, "row-last")) == []
    return question, *(" ".join(text(each).split()) for each in audit.documents([question], "row-last"))


@pytest.mark.parametrize(
    ("names", "edition"),
    [("graphical dual", 1), ("graphical dual", 2), ("verify dual", 1), ("graphical sensitivity", 1)],
)
def test_a_guided_question_gives_the_final_tableau(names, edition):
    _, sheet, solution = documents(names, "guided", edition)
    assert sheet.count("Sol.") == 1
    assert "Tableau 1." not in solution


@pytest.mark.parametrize(
    ("names", "words", "marks"),
    [
        ("graphical dual", "Use complementary slackness at the optimal point", 3),
        ("revised-simplex dual", "these multipliers are the dual’s solution", 3),
        ("tableau dual", "6 for solving the primal", 9),
    ],
)
def test_the_marks_for_the_dual_solution_follow_its_work(names, words, marks):
    question, _, solution = documents(names, "brief")
    assert words in solution
    assert ("Tableau 1." in solution) == (marks > 3)
    assert [part.marks for part in question.parts if part.part.id == "y"] == [marks]


@pytest.mark.parametrize("style", ["brief", "guided"])
@pytest.mark.parametrize("second", ["sensitivity", "dual"])
def test_the_model_is_not_solved_again_after_the_revised_simplex_method(second, style):
    _, sheet, solution = documents(f"revised-simplex {second}", style)
    assert "by the simplex method" not in sheet
    assert "Tableau 1." not in solution
    assert ("without pivoting" in solution) == (second == "sensitivity")


@pytest.mark.parametrize("style", ["brief", "guided"])
@pytest.mark.parametrize("first", ["graphical", "verify"])
def test_sensitivity_analysis_works_from_the_tableau_of_the_dual(first, style):
    question, sheet, solution = documents(f"{first} dual sensitivity", style)
    assert "solve" not in [part.part.id for part in question.parts]
    assert "Let x₁" in sheet
    assert (sheet.count("Sol."), solution.count("Tableau 1.")) == ((0, 1) if style == "brief" else (1, 0))
    assert ("6 for solving the primal" in solution) == (style == "brief")


def test_the_dual_earns_no_marks_for_a_tableau_that_sensitivity_analysis_has_found():
    question, _, solution = documents("graphical sensitivity dual", "brief")
    assert solution.count("Tableau 1.") == 1
    assert sum(part.marks for part in question.parts if part.link == 2) == 9


@pytest.mark.parametrize(
    "rest",
    [
        *("big-m dual", "two-phase", "simplex", "graphical", "basic-solutions", "tableau", "verify", "dual"),
        *("simplex sensitivity", "two-phase sensitivity", "graphical graphical-sensitivity"),
    ],
)
def test_a_chain_that_opens_by_rewriting_has_something_to_rewrite(rest):
    def goal(**asked):
        tried = Counter()
        question = audit.Variant(chain(f"standard-form {rest}"), **asked).draw(19167, rejections=tried)
        assert sum(count for why, count in tried.items() if why.kind == "unusable") < 100
        return question.links[0].problem.model.goal

    assert goal() == "min"
    assert goal(options=(("goal", "max"),)) == "max"


def test_a_chain_that_opens_by_rewriting_tells_a_story_only_on_request_or_in_edition_1():
    names = chain("standard-form simplex sensitivity")
    assert audit.Variant(names).draw(1).story is None
    assert audit.Variant(names, story=True).draw(1).story
    assert audit.Variant(names, edition=1).draw(1).story


def test_edition_1_still_maximises_after_the_standard_form():
    question = audit.Variant(chain("standard-form two-phase"), edition=1).draw(19167)
    assert question.links[0].problem.model.goal == "max"


def test_the_prices_say_that_a_turned_rows_slack_is_its_surplus():
    question = audit.Variant(chain("dual-simplex sensitivity")).draw(1)
    assert "is the surplus of the original constraint" in " ".join(
        text(audit.documents([question], "row-last")[1]).split()
    )
