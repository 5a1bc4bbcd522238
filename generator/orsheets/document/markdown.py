"""Markdown with LaTeX maths to the document tree. Values stand in the text as placeholders and are never parsed."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from markdown_it.tree import SyntaxTreeNode
from mdit_py_plugins.dollarmath import dollarmath_plugin

from orsheets.document import mathml
from orsheets.document.formulas import tex, without_idle_steps
from orsheets.document.tables import inlines, panels, table
from orsheets.document.tree import (
    Block,
    Blocks,
    Bullets,
    Display,
    Figure,
    Image,
    Inline,
    Inlines,
    Math,
    Note,
    Paragraph,
    Span,
    Table,
    Text,
    walk,
)

PLACEHOLDER = re.compile("\ue000([0-9]+)\ue001")
_BLOCK_VALUES = (Paragraph, Display, Bullets, Table, Figure, Image, Note)


def placeholder(index: int) -> str:
    return f"\ue000{index}\ue001"


def _bracket_maths(state: StateInline, silent: bool) -> bool:
    r"""LaTeX's own delimiters, \( \) and \[ \]."""
    closer = {"\\(": "\\)", "\\[": "\\]"}.get(state.src[state.pos : state.pos + 2])
    end = state.src.find(closer, state.pos, state.posMax) if closer else -1
    if end < 0:
        return False
    if not silent:
        token = state.push("math_inline" if closer == "\\)" else "math_inline_double", "math", 0)
        token.content = state.src[state.pos + 2 : end]
    state.pos = end + 2
    return True


# No links, images or HTML: a user's text stays text. No indented code: templates indent freely.
_parser = MarkdownIt("zero", {"typographer": True, "maxNesting": 20})
_parser.enable(["list", "blockquote", "table", "emphasis", "escape", "newline", "backticks", "heading", "smartquotes"])
# As in pandoc, "$5 and $6" is money: a closing dollar follows no space and precedes no digit.
_parser.use(dollarmath_plugin, allow_labels=False, allow_space=False, allow_digits=False, double_inline=True)
_parser.block.ruler.disable("math_block")
_parser.inline.ruler.before("escape", "bracket_maths", _bracket_maths)


@lru_cache(maxsize=4096)
def _syntax(text: str) -> SyntaxTreeNode:
    # A line of a formula that starts with a sign is no bullet.
    text = re.sub(r"\$\$.*?\$\$|(?<!\\)\\\[.*?\\\]", lambda match: " ".join(match[0].split()), text, flags=re.DOTALL)
    return SyntaxTreeNode(_parser.parse(text))


def parse(text: str, values: Sequence[Any]) -> Blocks:
    """The blocks of a template's output. With its placeholders renumbered, the same wording is parsed only once."""
    used: list[Any] = []

    def renumbered(match: re.Match[str]) -> str:
        used.append(values[int(match[1])])
        return placeholder(len(used) - 1)

    return tuple(_Reader(used).blocks(_syntax(PLACEHOLDER.sub(renumbered, text))))


def users(text: str) -> Blocks:
    """The blocks of a user's own Markdown, with its formulae checked now, while the file is known."""
    blocks = parse(re.sub("[\ue000-\ue003\x00-\x08\x0b-\x1f]", "", text), ())
    for node in walk(blocks):
        if isinstance(node, Math | Display):
            mathml.elements(node.tex, isinstance(node, Display))
    return blocks


class _Reader:
    def __init__(self, values: Sequence[Any]) -> None:
        self.values = values

    def blocks(self, parent: SyntaxTreeNode) -> Iterator[Block]:
        for node in parent.children:
            if node.type == "paragraph":
                yield from _paragraphs(self.pieces(node.children[0]))
            elif node.type == "heading":
                yield Paragraph((Span(self.inlines(node.children[0]), "strong"),))
            elif node.type == "blockquote":
                yield Note("answer", "", tuple(self.blocks(node)))
            elif node.type == "table":
                yield from panels(self.table(node))
            else:
                yield Bullets(tuple(tuple(self.blocks(item)) for item in node.children), node.type == "ordered_list")

    def table(self, node: SyntaxTreeNode) -> Table:
        rows = [row for group in node.children for row in group.children]
        align = "".join(str(cell.attrs.get("style", ":c")).partition(":")[2][0] for cell in rows[0].children)
        return table([[self.inlines(cell.children[0]) for cell in row.children] for row in rows], align=align)

    def inlines(self, parent: SyntaxTreeNode) -> Inlines:
        return tuple(Math(piece.tex) if isinstance(piece, Display) else piece for piece in self.pieces(parent))

    def pieces(self, parent: SyntaxTreeNode) -> Iterator[Any]:
        """Inlines, and any blocks that interrupt them."""
        for node in parent.children:
            if node.type in ("math_inline", "math_inline_double"):
                source, filled = PLACEHOLDER.subn(self.in_maths, node.content)
                source = (without_idle_steps(source) if filled else source).strip()  # a user's formula stays as typed
                yield Math(source) if node.type == "math_inline" else Display(source)
            elif node.type in ("strong", "em"):
                yield Span(self.inlines(node), "strong" if node.type == "strong" else "emph")
            elif node.type == "code_inline":
                yield Span(tuple(self.text(node.content)), "code")
            else:
                yield from self.text(" " if node.type.endswith("break") else node.content)

    def in_maths(self, match: re.Match[str]) -> str:
        written = tex(self.values[int(match[1])])
        before, after = match.string[: match.start()], match.string[match.end() :]
        if before.endswith(("_", "^")):
            return f"{{{written}}}"
        # Spaces keep a command apart from the letters next to it.
        return " " * before[-1:].isalpha() + written + " " * (not after[:1].isspace() and "\\" in written)

    def text(self, content: str) -> Iterator[Any]:
        for index, piece in enumerate(PLACEHOLDER.split(content)):
            if index % 2:
                yield from _spread(self.values[int(piece)])
            elif piece:
                yield Text(piece)


def _spread(value: Any) -> Iterator[Any]:
    if isinstance(value, Table):
        yield from panels(value)
    elif isinstance(value, _BLOCK_VALUES):
        yield value
    elif isinstance(value, list | tuple):
        for item in value:
            yield from _spread(item)
    else:
        yield from inlines(value)


def _paragraphs(pieces: Iterator[Any]) -> Iterator[Block]:
    run: list[Inline] = []
    for piece in (*pieces, None):
        if isinstance(piece, Text) and run and isinstance(run[-1], Text):
            run[-1] = Text(run[-1].text + piece.text)
        elif isinstance(piece, Text | Math | Span):
            run.append(piece)
        else:
            if trimmed := _trimmed(run):
                yield Paragraph(trimmed)
            run = []
            if piece is not None:
                yield piece


def _trimmed(run: list[Inline]) -> Inlines:
    """Without the spaces that a template's line breaks leave: doubled, at the ends, or before punctuation."""
    kept: list[Inline] = []
    for index, piece in enumerate(run):
        if isinstance(piece, Text):
            text = re.sub(r" (?=[.,;:)](?: |$))", "", re.sub("[ \t\n]+", " ", piece.text))
            text = text.lstrip(" ") if index == 0 else text
            piece = Text(text.rstrip(" ") if index == len(run) - 1 else text)
        if piece != Text(""):
            kept.append(piece)
    return tuple(kept)


def source(blocks: Blocks) -> str:
    """Blocks as Markdown again: how a drawn story is kept in a problem file. Figures are left out."""
    return "\n\n".join(filter(None, map(_block_source, blocks)))


def _block_source(block: Block) -> str:
    if isinstance(block, Paragraph):
        return _inline_source(block.children)
    if isinstance(block, Display):
        return f"$${block.tex}$$"
    if isinstance(block, Bullets):
        mark = "1. " if block.numbered else "-  "
        return "\n".join(mark + source(item).replace("\n", "\n   ") for item in block.items)
    if isinstance(block, Table):
        rows = [[_inline_source(cell.children) + " |" * (cell.span - 1) for cell in row] for row in block.rows]
        rows.insert(1, [{"l": ":--", "c": ":-:", "r": "--:"}[letter] for letter in block.alignments])
        return "\n".join(f"| {' | '.join(row)} |" for row in rows)
    return source(block.children) if isinstance(block, Note) else ""


def _inline_source(children: Inlines) -> str:
    text = ""
    for child in children:
        if isinstance(child, Span):
            mark = {"plain": "", "strong": "**", "emph": "*", "code": "`"}[child.style]
            text += mark + _inline_source(child.children) + mark
        elif isinstance(child, Math):
            text += f"${child.tex.strip()}$"
        else:
            text += re.sub(r"[\\*_$`|]", r"\\\g<0>", child.text)
    return text
