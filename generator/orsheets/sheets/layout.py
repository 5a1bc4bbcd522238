"""A paper's two documents: the question sheet, with any exam cover and answer form, and the solutions."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from orsheets.core.errors import note
from orsheets.core.question import OWN_WORDS, Question
from orsheets.document import markdown
from orsheets.document.arrange import marks_text, question_item, solution_item, without_marks
from orsheets.document.tables import table
from orsheets.document.templating import COUNTS
from orsheets.document.tree import (
    Blocks,
    Document,
    Item,
    PageBreak,
    Paragraph,
    Space,
    Span,
    Text,
)
from orsheets.document.wording import Asked, WorkedPart, asked, worked
from orsheets.sheets.answer_form import answer_form
from orsheets.sheets.papers import Paper
from orsheets.sheets.sheet import Exam, Sheet
from orsheets.sheets.space import lines_to_write
from orsheets.writers.formats import Front

_LOGO_ROOM = (200, 42)


@dataclass(frozen=True)
class Worded:
    question: Question
    asked: Asked
    solution: Item
    answers: Sequence[WorkedPart]


def worded(sheet: Sheet, questions: Sequence[Question], standalone: bool = False) -> list[Worded]:
    """A sheet explains each method once; `standalone` questions each explain their own."""
    shown = set[str]()
    return [worded_one(sheet, n, question, set() if standalone else shown) for n, question in enumerate(questions, 1)]


def worded_one(sheet: Sheet, number: int, question: Question, shown: set[str]) -> Worded:
    """`shown` holds the exercises whose methods have been explained, and grows."""
    words = asked(question, sheet.full_notation, sheet.templates)
    answers = worked(question, sheet.full_notation, sheet.templates)
    printed = answers if sheet.mark_scheme else [replace(answer, scheme=[]) for answer in answers]
    solution = solution_item(number, question, words, printed, sheet.templates, shown if sheet.methods else None)
    return Worded(question, words, solution if sheet.show_marks else without_marks(solution), answers)


def documents(sheet: Sheet, paper: Paper, questions: Sequence[Worded], in_class: bool) -> dict[str, Document]:
    """No paper of a class shows the seed, not even its solutions: it would give away everyone else's."""
    templates = sheet.templates
    reader = f"{paper.name} ({paper.id})" if paper.name else templates.word("paper", id=paper.id)
    typed = not (sheet.keys or any(slot.seed for slot in sheet.questions))
    one_problem = typed and len(questions) == 1 and questions[0].question.ids[0] != OWN_WORDS
    blank = Document(
        title=sheet.title or templates.word("own_title" if one_problem else "title"),
        children=(),
        course=sheet.course,
        reader=reader if in_class else "",
        page="a4" if sheet.page == "a4" else "us-letter",
        logo=sheet.logo.image(_LOGO_ROOM) if sheet.logo else None,
    )
    space = bool(sheet.exam and sheet.exam.space)
    body = _cover(sheet, sheet.exam, paper, questions) if sheet.exam else markdown.users(sheet.intro)
    for number, each in enumerate(questions, 1):
        body += (PageBreak(),) * (space and number > 1)
        lines = lines_to_write(sheet, number - 1, each.question) if space else None
        item = question_item(number, each.question, each.asked, templates, sheet.hints, lines)
        body += (item if sheet.show_marks else without_marks(item),)
    if in_class if sheet.answer_form is None else sheet.answer_form:
        body += (PageBreak(),) * space + answer_form(((each.question, each.asked) for each in questions), templates)
    footer = templates.word("seed", seed=sheet.seed, edition=sheet.edition) if sheet.keys and not in_class else ""
    answers = tuple(each.solution for each in questions)
    subtitle = " · ".join(filter(None, (templates.word("solutions"), sheet.date)))
    return {
        "questions": replace(blank, children=body, subtitle=sheet.date),
        "solutions": replace(blank, children=answers, subtitle=subtitle, footer=footer),
    }


def front(sheet: Sheet) -> Front:
    return Front(
        title=sheet.title or sheet.templates.word("title"),
        course=sheet.course,
        date=sheet.date,
        intro=markdown.users(sheet.intro),
        logo=sheet.logo.image(_LOGO_ROOM) if sheet.logo else None,
        show_marks=sheet.show_marks,
        choose=sheet.exam.choose if sheet.exam else None,
    )


def _cover(sheet: Sheet, exam: Exam, paper: Paper, questions: Sequence[Worded]) -> Blocks:
    templates, totals = sheet.templates, [each.question.marks for each in questions]
    counted = min(exam.choose or len(totals), len(totals))
    has_choice = counted < len(totals)
    counts = {"count": _spelled(counted), "all": _spelled(len(totals))}
    blocks: Blocks = ()
    if exam.duration:
        blocks += (Paragraph((Span((Text(templates.word("duration", duration=exam.duration)),), "strong"),)),)
    if has_choice:
        blocks += markdown.users(templates.word("choose_one" if counted == 1 else "choose", **counts))
    usual = templates.word("choice_instructions" if has_choice else "instructions")
    blocks += markdown.users(usual if exam.instructions is None else exam.instructions) + markdown.users(sheet.intro)
    if not paper.name:
        blocks += Paragraph((Text(templates.word("candidate")),)), Space(2)
    if has_choice and len(set(totals)) > 1:
        note("The questions to choose from are worth different marks. Give each the same `marks` to make it fair.")
    total = sum(sorted(totals)[-counted:], Fraction(0))
    rows = [[templates.word(f"{column}_column") for column in ("questions", "marks", "awarded")]]
    rows += [[str(number), marks_text(marks), ""] for number, marks in enumerate(totals, 1)]
    rows.append([templates.word("best_total" if has_choice else "total", **counts), marks_text(total), ""])
    if sheet.show_marks:
        blocks += (table(rows, row_rules=range(1, len(rows)), column_rules=[2]),)
    return *blocks, PageBreak()


def _spelled(count: int) -> str:
    return COUNTS[count] if count < len(COUNTS) else str(count)
