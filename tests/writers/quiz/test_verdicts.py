"""The page and the marker, given the same answers."""

from fractions import Fraction as F
from itertools import islice, product

import pytest

from orsheets.answers.gaps import NONE, TICKED, form
from orsheets.answers.judging import judge_gaps
from orsheets.core.numbers import INF, approximation, keyed, rounded
from orsheets.core.parts import Choice, Expression, Interval, Number, Part, Predicate, Region, Set, Vector
from orsheets.document.templating import templates
from orsheets.maths.linear_model import LinearModel
from orsheets.sheets.layout import worded
from orsheets.sheets.sheet import Sheet, Slot
from orsheets.writers import quiz, quiz_key
from orsheets.writers.formats import Front
from tests.answers.test_own_words import ANSWERS
from tests.drawn import drawn, every_exercise
from tests.helpers import ROOT, put
from tools import audit

# Fills an answer's fields in the page, presses Check, and reads the verdict.
TYPIST = """(attempts) => attempts.map(([place, values, none]) => {
  const answer = document.querySelectorAll(".entered")[place];
  answer.querySelectorAll(":is(.rows, .options) :is(input, select)").forEach((field, n) => {
    field["option" in field.dataset ? "checked" : "value"] = values[n];
  });
  const box = answer.querySelector(".none input");
  if (box) box.checked = none;
  answer.querySelector("input, select").dispatchEvent(new Event("input", { bubbles: true }));
  answer.closest("form").requestSubmit();
  return answer.querySelector(".verdict").dataset.outcome;
})"""


def fields(gaps, filled):
    """What the page's fields hold when these gaps are filled."""
    options, texts = quiz_key.options(gaps), [filled.get(gap.key, "") for gap in gaps.gaps]
    if gaps.layout == "ticks":
        return [text == TICKED for text in texts], NONE in filled
    if options and len(texts) == 1 and gaps.layout == "fixed" and not gaps.gaps[0].label:
        return [option == filled.get(NONE, texts[0]) for option in options], False
    return [str(options.index(text)) if options and text else text for text in texts], NONE in filled


def as_filled(gaps, value):
    if value is None or value == []:
        return {NONE: NONE}
    if gaps.layout == "ticks":
        return {gap.key: TICKED for gap in gaps.gaps if gap.label in map(str, value)}
    rows = [row if isinstance(row, list) else [row] for row in (value if isinstance(value, list) else [value])]
    cells = (pair for boxes, row in zip(gaps.rows, rows, strict=False) for pair in zip(boxes, row, strict=False))
    return {gap.key: str(cell) for gap, cell in cells if gap.kind != "choice" or str(cell) in gap.options}


def changes(gap, text):
    """Other things to put in one box, some right and some wrong."""
    if gap.kind == "choice":
        return gap.options[:6]
    if gap.kind == "formula":
        return [f"1 + {text} - 1", f"({text}) + 1", f"2({text})", f"max z = {text}", f"min {text}", f"({text}", "q9"]
    if "value" not in gap.dump():
        return [text.upper(), "0", "inf", "-inf", "none"]
    value = approximation(gap.answer)
    decimals = [rounded(value, places) for places in (1, 2, 3, 6)]
    spelt = [decimals[1].replace(".", ","), f"x = {text}", f"{text} hours", f"£{text}", f"{text}%", f"{text} or 987"]
    return [*decimals, *spelt, f"{text} + 1", rounded(-value, 6), rounded(value * F(101, 100), 4), "inf", "none", ""]


def attempts(part):
    gaps = form(part)
    yield from (gaps.key, *[{NONE: NONE}] * gaps.or_none)
    yield from (as_filled(gaps, keyed(value)) for value in part.mistakes().values())
    if gaps.is_none:
        yield {gap.key: (gap.options or "1")[0] if gap.kind == "choice" else "1" for gap in gaps.gaps}
        return
    used = [gap for gap in gaps.gaps if gap.key in gaps.key]
    yield dict(zip(gaps.key, [*gaps.key.values()][::-1], strict=True))
    for gap in dict.fromkeys((used[-1], used[0])):
        yield from (gaps.key | {gap.key: text} for text in changes(gap, gaps.key[gap.key]))
    if isinstance(part.expected, Predicate):
        yield from (as_filled(gaps, keyed(value)) for value in rivals(part.expected))


def exchanges(matrix):
    """With one unit moved round a rectangle, which keeps the sums of the rows and the columns."""
    rows, columns = range(len(matrix)), range(len(matrix[0]))
    for a, b, c, d in product(rows, rows, columns, columns):
        yield [[matrix[i][j] + ((i == a) - (i == b)) * ((j == c) - (j == d)) for j in columns] for i in rows]


def rivals(expected):
    """Some other answers, the right ones first. Most are found without `among`, which is under test."""
    example = expected.example
    if getattr(example, "columns", ()):
        found = [each for each in exchanges(example.value) if each != keyed(example.value)]
    else:
        entries = getattr(example, "options", ()) or sorted({0, 1, 2, *example.value})
        found = [*islice(product(entries, repeat=len(example.value)), 1500)]
    found += [] if isinstance(among := expected.among(), Region) else islice(among, 3)
    return sorted(found, key=lambda each: not expected.accepts(each))[:8]


def disagreements(page, path, question, style="brief"):
    """And how many answers were tried."""
    sheet = Sheet(seed="1", style=style, questions=(Slot(),))
    questions = [sheet.set_out(question)]
    variants = [
        [quiz.variant("", each.question, each.asked, each.solution, templates())] for each in worded(sheet, questions)
    ]
    path.write_text(quiz.page(Front("Quiz"), variants, templates()), encoding="utf-8")
    page.goto(path.as_uri())
    parts = [each.part for question in questions for each in question.parts if each.part.definite]
    tried = [(n, part, filled) for n, part in enumerate(parts) for filled in attempts(part)]
    tried = [
        (n, part, filled, marked)
        for n, part, filled in tried
        if (marked := judge_gaps(part, filled).outcome) != "blank"
    ]
    outcomes = page.evaluate(TYPIST, [(n, *fields(form(part), filled)) for n, part, filled, _ in tried])
    pairs = zip(tried, outcomes, strict=True)
    return [(part.id, filled, marked, got) for (_, part, filled, marked), got in pairs if got != marked], len(tried)


@pytest.fixture(scope="session")
def page(browser, tmp_path_factory):
    """A hidden frame, since no verdict needs drawing. It lasts the session: a worker comes back with each exercise."""
    tab = browser.new_page()
    tab.goto(put(tmp_path_factory.mktemp("quiz") / "frame.html", "<iframe hidden></iframe>").as_uri())
    return tab.frames[1]


@every_exercise
def test_the_page_agrees_with_the_marker_on_every_exercise(page, tmp_path, name):
    question = drawn(audit.cases(name)[-1])
    found, count = disagreements(page, tmp_path / "quiz.html", question)
    assert found == []
    assert bool(count) == any(each.part.definite for each in question.parts)


@pytest.fixture(scope="session")
def judged(browser):
    """The page's verdict on filled gaps, for a part that no exercise need have."""
    page = browser.new_page()
    for name in ("arithmetic.js", "reading.js", "judging.js"):
        page.add_script_tag(path=ROOT / "templates/layouts/quiz" / name)

    def verdict(part, filled):
        gaps = form(part)
        texts = {gap.key: " ".join(filled.get(gap.key, "").split()) for gap in gaps.gaps}
        if gaps.layout == "ticks":
            texts = {gap.key: texts[gap.key] and gap.label for gap in gaps.gaps}
        boxes = [[{"label": gap.label, "text": texts[gap.key]} for gap in row] for row in gaps.rows]
        key = quiz_key.key(part, part.definite, gaps, [])
        return page.evaluate("([boxes, key]) => judge(boxes, false, key).outcome", [boxes, key])

    return verdict


@pytest.mark.xdist_group("quiz")
@pytest.mark.parametrize("row", [row for row in ANSWERS if isinstance(row[0], Number | Expression)])
def test_a_students_own_words_get_the_markers_verdict_or_are_not_understood(judged, row):
    part = Part("p", 1, row[0])
    verdicts = {
        text: (judged(part, {"1-1": text}), judge_gaps(part, {"1-1": text}).outcome)
        for text in "|".join(row[1:]).split("|")
    }
    assert {text: both for text, both in verdicts.items() if both[0] not in ("unreadable", both[1])} == {}


EDGE = LinearModel.of("max", [1, 1], [([1, 1], "<=", 2), ([1, 0], "<=", F(3, 2))])
ON_EDGE = Predicate(Vector((0, 2), "xy"), lambda x: EDGE.feasible(x) and sum(x) == 2, among=lambda: EDGE.level(F(2)))
WHOLE = Predicate(Vector((0,), "x"), lambda x: x[0] in (0, 1), among=lambda: Region([([1], 1), ([-1], 0)], [0]))
SIDES = [("S", "A"), ("A",), ("B", "T")]
CUT = Predicate(Set(SIDES[0], [*"SABT"], cut=("S", "T")), lambda side: side in SIDES, among=lambda: SIDES)
# The expected answer; then what is right, wrong and unreadable, with | between the attempts and & between the boxes.
SHARED = [
    (Number(F(7, 3)), "7/3|2 1/3|2⅓|2,33|2.333|14/6|7/3 = 2.33|z* = 7/3 hours|7/3, since it fits|1 + 4/3", "2.3|2.34|-7/3|7|none|inf|8/3 = 2.67", "7/3 = 2.5|7 thirds|7/0|7//3|x|2.33?|9^9^9|1e9999|<b>2</b>|7/3/2026"),
    (Number(1500), "1,500|1.500|1 500|£1,500|1.5k|1500 pounds per week|1.5e3|1500.", "1.5|15,00|1499", "1500 loss|1500 or 1400|£1,500,000"),
    (Number(F(1, 8), 2), "0.13|.12|12.5%|1/8", "0.1|0.14", "0.125%"),
    (Number(F(1, 3), exact=True), "1/3|2/6", "0.33|0.333333", "a third"),
    (Number(58), "58|£58k|58 (50 + 8)", "580|5.8|-58", "58000|5800|58 (50 + 9)|(5,8)|2(1/3)|5.(8)|5.8 recurring|50 + 8t"),
    (Number(-2), "-2", "2", "2 short|2 down"),
    (Number(9, unit="%"), "9|9%", "0.9", "0.09"),
    (Number(0, 3), "0", "1|31", "none"),
    (Number(0, counts=True), "0|none", "1", ""),
    (Number(INF), "inf|∞|+Infinity", "-inf|1000000", "big"),
    (Number(None), "none|None", "0", "inf"),
    (Interval((-INF, F(5, 2))), "-inf&2.5|−∞&5/2", "0&2.5|2.5&-inf", "&2.5|low&2.5"),
    (Vector((1, 2, 3)), "1&2&3|1&&2&3", "1&2|1&2&3&4|3&2&1", "1, 2, 3"),
    (Vector(("x1", "s2")), "x1&s2|X_1&s₂", "s2&x1|x1", ""),
    (Set([(3, 1), (1, F(1, 3))], columns="xy"), "3&1&1&0.33|1&1/3&3&1", "3&1|1&3&1/3&1|3&1&1&1/3&0&0", "3&1&1"),
    (Vector((3, "none"), "ab", options=("none",)), "3&none|3&None", "none&3|3&0", "3&"),
    (Vector((3, "none"), "AB", options=("none",), distances=True), "3&none|3&∞|3&+inf|3&Infinity|3&oo|3&unreachable|3&no route", "∞&∞|3&-inf|3&−∞|3&0", "3&far"),
    (Choice("no", ("yes", "no")), "no", "yes", ""),
    (Expression("x^2/3 + log(x)", ["x"]), "ln(x) + x²/3|f(x) = x*x/3 + ln(x)|ln x + x^2/3|X^2/3 + log(x)", "x^2/3|2x/3 + ln(x)|none", "0.33x^2 + ln(x)|y^2|x^2/3 +|constructor(x)"),
    (Expression("1125*x + 288000/x", ["x"]), "1,125x + 288,000/x|1125x + 288 000/x|1.125x + 288.000/x", "1,125x + 1,288,000/x", ""),
    (Expression("9*x/8", ["x"]), "1,125x|1.125x", "1125x", ""),
    (Number(2), "2 berths", "3 booths", "2 fifths"),
    (CUT, "yes&yes&&|&yes&&|&&yes&yes", "yes&&yes&|&&&yes", "&&yes&|yes&yes&yes&yes"),
    (ON_EDGE, "0&2|1&1|1/3&5/3|0.33&1.67|1,5&0,5", "2&0|1&0.9|-1&3|0.3&1.67|inf&0", "1&"),
    (WHOLE, "0|1", "1/2|2", "?"),
]  # fmt: skip


@pytest.mark.xdist_group("quiz")
@pytest.mark.parametrize(("expected", "right", "wrong", "unreadable"), SHARED)
def test_both_give_the_due_verdict_in_every_kind_of_gap(judged, expected, right, wrong, unreadable):
    part, found = Part("p", 1, expected), []
    for due, texts in {"right": right, "wrong": wrong, "unreadable": unreadable}.items():
        for text in filter(None, texts.split("|")):
            filled = {gap.key: box for gap, box in zip(form(part).gaps, text.split("&"), strict=False)}
            found.append((text, due, judged(part, filled), judge_gaps(part, filled).outcome))
    assert [each for each in found if len(set(each[1:])) > 1] == []


@pytest.mark.xdist_group("quiz")
def test_an_answer_that_only_a_plug_in_can_test_is_never_called_wrong(judged):
    part = Part("p", 1, Predicate(Number(2), lambda value: value % 2 == 0))
    assert [judged(part, {"1-1": text}) for text in "243"] == ["right", "undecided", "undecided"]
