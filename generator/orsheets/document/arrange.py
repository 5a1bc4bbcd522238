"""Worded questions arranged as the numbered items of a question sheet or of its solutions."""

from collections.abc import Sequence
from fractions import Fraction

from orsheets.core.numbers import decimal_places, rounded
from orsheets.core.question import Lettered
from orsheets.document.templating import Templates
from orsheets.document.tree import Block, Blocks, Inlines, Item, Note, Paragraph, Section, Space, Text
from orsheets.document.wording import Asked, WorkedPart

LINES_PER_MARK = 5
_FEWEST_LINES = 4


def marks_text(marks: Fraction) -> str:
    places = decimal_places(marks)
    return str(marks) if places is None else rounded(marks, places)


def question_item(
    number: int, parts: Sequence[Lettered], asked: Asked, templates: Templates, hints: bool = False, space: bool = False
) -> Item:
    children = asked.statement
    for part, words in zip(parts, asked.parts, strict=True):
        body = words.text
        if hints and words.hint:
            body += (Note("hint", templates.word("hint"), words.hint),)
        if space:
            # The exercise's own marks measure the work; a sheet that rescales them changes none of it.
            body += (Space(max(_FEWEST_LINES, round(part.part.marks * LINES_PER_MARK))),)
        children += (*words.lead, Section(part.letter if len(parts) > 1 else "", part.marks, body))
    return _item(number, parts, children, templates)


def solution_item(
    number: int,
    parts: Sequence[Lettered],
    asked: Asked,
    worked: Sequence[WorkedPart],
    templates: Templates,
    shown: set[str] | None,
) -> Item:
    """`shown` holds the exercises whose method the sheet has explained, and grows; None explains no method."""
    children = asked.statement
    for part, words, answer in zip(parts, asked.parts, worked, strict=True):
        children += words.lead
        if shown is not None and answer.method and answer.exercise not in shown:
            shown.add(answer.exercise)
            children += (Note("method", templates.word("method"), answer.method),)
        body: list[Block] = [block for step in answer.steps for block in step]
        body += scheme(answer, templates)
        children += (Section(part.letter if len(parts) > 1 else "", part.marks, tuple(body), words.text),)
    return _item(number, parts, children, templates)


def scheme(part: WorkedPart, templates: Templates) -> Blocks:
    """Where a part's marks go, as one line."""
    line: Inlines = ()
    for marks, blocks in part.scheme:
        words = tuple(child for block in blocks if isinstance(block, Paragraph) for child in block.children)
        line += (Text(f"{'; ' if line else ''}{marks_text(marks)} "), *words)
    return (Note("scheme", templates.word("scheme"), (Paragraph((*line, Text("."))),)),) if line else ()


def marks_phrase(total: Fraction, templates: Templates) -> str:
    return templates.word("mark" if total == 1 else "marks", count=marks_text(total))


def _item(number: int, parts: Sequence[Lettered], children: Blocks, templates: Templates) -> Item:
    total = sum((part.marks for part in parts), Fraction(0))
    return Item(templates.word("question", number=number), marks_phrase(total, templates) if total else "", children)
