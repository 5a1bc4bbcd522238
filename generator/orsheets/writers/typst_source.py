"""The document tree as Typst source: calls to the functions of `layouts/typst/style.typ`, with text as strings."""

from collections.abc import Sequence
from typing import assert_never

from orsheets.document import tree
from orsheets.document.arrange import marks_text
from orsheets.document.linear_text import extent
from orsheets.document.templating import Templates
from orsheets.writers.typst_figure import drawing
from orsheets.writers.typst_maths import equation, string

STYLE = "layouts/typst/style.typ"
_ALIGN = {"l": "left", "c": "center", "r": "right"}
_SPANS = {"plain": "{}", "strong": "strong({})", "emph": "emph({})", "code": "typed({})"}
# Taller tables than this may run over a page.
_UNBROKEN_ROWS = 28


def source(documents: Sequence[tree.Document], templates: Templates) -> str:
    """One file. Several documents each start on a fresh sheet, for two-sided printing."""
    title = " · ".join(filter(None, (documents[0].course, documents[0].title, documents[0].subtitle)))
    papers = "\n#fresh-sheet()\n".join(map(_paper, documents))
    return f"{templates.text(STYLE)}\n#set document(title: {string(title)}, date: none)\n#show: style\n{papers}\n"


def figure_source(figure: tree.Figure, templates: Templates) -> str:
    """A page that holds one figure and no more."""
    page = "#set page(width: auto, height: auto, margin: 0pt, fill: white)"
    return f"{templates.text(STYLE)}\n#show: style\n{page}\n#{drawing(figure, _inlines)}\n"


def _paper(document: tree.Document) -> str:
    fields = [f"{key}: {string(getattr(document, key))}" for key in ("title", "course", "subtitle", "reader", "footer")]
    fields.append(f"size: {string(document.page)}")
    if logo := document.logo:
        fields.append(f'logo: picture("{logo.data.hex()}", "{logo.format}", {string(logo.alt)})')
    return f"#paper({', '.join(fields)}, {_blocks(document.children)})"


def _blocks(blocks: tree.Blocks) -> str:
    calls = []
    for block, following in zip(blocks, (*blocks[1:], None), strict=False):
        call = _block(block)
        # What introduces a table, figure or display stays with it, and a mark scheme with what it is for.
        introduces = isinstance(block, tree.Paragraph) and isinstance(
            following, tree.Table | tree.Figure | tree.Display
        )
        marked = isinstance(following, tree.Note) and following.kind == "scheme"
        calls.append(f"held({call})" if introduces or marked else call)
    return "{\n" + "\n".join(calls) + "\n}" if calls else "[]"


def _block(block: tree.Block) -> str:
    match block:
        case tree.Paragraph():
            return f"par({_inlines(block.children)})"
        case tree.Display():
            return equation(block.tex, True)
        case tree.Heading():
            return f"heading({string(block.text)})"
        case tree.Bullets():
            return f"{'enum' if block.numbered else 'list'}({', '.join(map(_blocks, block.items))})"
        case tree.Table():
            return _table(block)
        case tree.Figure():
            caption = _inlines(block.caption) if block.caption else "none"
            return f"plate({string(block.alt)}, {caption}, {drawing(block, _inlines)})"
        case tree.Note():
            return f'note("{block.kind}", {_blocks(block.titled)})'
        case tree.Space():
            return f"room({block.lines})"
        case tree.PageBreak():
            return "pagebreak(weak: true)"
        case tree.Section():
            marks = string(marks_text(block.marks)) if block.marks else "none"
            asked = _blocks(block.asked) if block.asked else "none"
            return f"part({string(block.letter)}, {marks}, {asked}, {_blocks(block.children)})"
        case tree.Item():
            return f"question({string(block.title)}, {string(block.aside)})\n" + _blocks(block.children)
    assert_never(block)


def _inlines(children: tree.Inlines) -> str:
    pieces = [_inline(child) for child in children]
    return pieces[0] if len(pieces) == 1 else f"{{{'; '.join(pieces)}}}" if pieces else '""'


def _inline(child: tree.Inline) -> str:
    if isinstance(child, tree.Span):
        return _SPANS[child.style].format(_inlines(child.children))
    return equation(child.tex) if isinstance(child, tree.Math) else string(child.text)


def _table(table: tree.Table) -> str:
    height, width = table.ruled
    lines = [f"table.hline(y: {rule}, end: {width})" for rule in table.row_rules]
    lines += [f"table.vline(x: {rule}, end: {height})" for rule in table.column_rules]
    rows = [", ".join(map(_cell, row)) for row in table.rows]
    if table.head:
        rows[: table.head] = [f"table.header({', '.join(rows[: table.head])})"]
    align = "".join(f"{_ALIGN[letter]}, " for letter in table.alignments)
    body = ",\n  ".join([*filter(None, [", ".join(lines)]), *rows])
    cells = [child for row in table.rows for cell in row for child in cell.children]
    wraps = any(not isinstance(child, tree.Math) and extent((child,))[0] > 9 for child in cells)
    flags = f"{str(len(table.rows) > _UNBROKEN_ROWS).lower()}, {str(wraps).lower()}"
    return f"tabular(({align}), {flags},\n  {body})"


def _cell(cell: tree.Cell) -> str:
    content = _inlines(cell.children)
    if cell.style not in ("plain", "shaded"):
        content = f"{ {'boxed': 'boxed', 'strong': 'heavy', 'struck': 'struck'}[cell.style] }({content})"
    settings = [f"colspan: {cell.span}"] * (cell.span > 1) + ["fill: shade"] * (cell.style == "shaded")
    return f"table.cell({', '.join(settings)}, {content})" if settings else content
