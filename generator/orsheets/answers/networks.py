"""Arcs, routes and nodes' labels as students write them, rewritten as the entries that a part expects."""

import re
from collections.abc import Sequence

from orsheets.answers.gaps import NONE
from orsheets.answers.text import as_one_word
from orsheets.answers.words import why_none
from orsheets.core.errors import InputError
from orsheets.core.parts import Definite, Number, Set, Vector

_LINK = r" ?[-→] ?| to "
_INFINITE = r"(?i)(?<![-−–—])(?:\+ ?)?(?:∞|\b(?:oo|inf(?:inity|inite|ty)?|unreachable|no (?:route|path))\b)"
_NO_ROUTE = r"(?i)\w+ (?:cannot be reached|is unreachable|is not reachable)(?: from \w+)?|unreachable|impossible"


def plain(text: str, shape: Definite) -> str:
    if isinstance(shape, Number):
        return _without_tour(text)
    if isinstance(shape, Set) and shape.cut:
        return _one_side(text, shape.options, *shape.cut)
    if isinstance(shape, Set) and _are_letters(shape.options):
        return _paths(text, shape.options)
    if not isinstance(shape, Vector):
        return text
    if shape.ends:
        return _arcs(text, shape)
    if _are_letters(shape.labels) and not shape.columns:  # `pA = 0` and `A0 B8`
        text = re.sub(r"\b[pdy]_?(?=[A-Z] ?=)", "", text)
        dash = (
            "" if not shape.value or any(str(each).startswith("-") for each in shape.value) else "-?"
        )  # no minus sign
        if re.fullmatch(rf"[A-Z]{dash}\d+(?:,? [A-Z]{dash}\d+)+", text):
            text = ", ".join(f"{node} = {label}" for node, label in re.findall(r"([A-Z])-?(\d+)", text))
    if shape.distances:
        return _distances(text, shape)
    return _route(text, shape.options) if _are_letters(shape.options) and not shape.labels else text


def _are_letters(names: Sequence[str]) -> bool:
    return bool(names) and all(re.fullmatch("[A-Z]", name) for name in names)


def _without_tour(text: str) -> str:
    """`1-3-2-4-1, 106` gives a tour and its length, not a sum."""
    if re.fullmatch(r"1(?:-\d){3,}", text) and text[-1] != "1":
        raise InputError("this is a tour; give its length")
    tour = re.search(r"(?i)(?:tour:? )?\(?(?<![\d.,/])(\d\d?)( ?[-→] ?|, ?)((?:\d\d?\2){3,})\1(?![\d./])\)?", text)
    stops = [tour[1], *re.findall(r"\d+", tour[3])] if tour else []
    if not tour or sorted(map(int, stops)) != [*range(1, len(stops) + 1)]:
        return text
    rest = re.sub(r"^[ ,;:=]*(?:with )?", "", text.replace(tour[0], "", 1)).rstrip(" ,;:")
    if not rest:
        raise InputError("this is a tour; give its length")
    return rest


def _any_of(names: Sequence[str]) -> str:
    return f"(?:{'|'.join(map(re.escape, names))})"


def opens_with_nodes(text: str, names: Sequence[str]) -> bool:
    return bool(re.match(rf"(?i)\W*(?:and\W+)?{_any_of(names)}{{1,2}}\b", text))


def _one_side(text: str, names: Sequence[str], source: str, sink: str) -> str:
    """A cut's arcs, or both its sides, must not be read as one set of nodes."""
    if _are_letters(names):
        text = _paths(_near_side(text, names, source, sink), names)
    node = _any_of(names)
    arc = rf"\b{node}(?:{_LINK}){node}\b|^\W*(?!{re.escape(source)}){node}{{2}}\W*$"
    groups = rf"\b{node} ?[)}}\]].*[({{\[] ?{node}\b|, ?{node} ?;|; ?{node} ?,"
    if text not in names and re.search(f"(?i){arc}|{groups}", text):
        raise InputError("give only the nodes on the source's side of the cut, with commas between them")
    return text


def _near_side(text: str, names: Sequence[str], source: str, sink: str) -> str:
    """Of a cut given by both its sides, as `{S, A} | {B, T}`, the side of the source."""
    unnamed = re.sub(r"\b[A-Z]'? ?= ?(?=\{)", "", text)
    sides = [re.findall("[A-Z]", side) for side in re.split(r"[|/;]|\}.*?\{|(?<=[A-Z]{2}), (?=[A-Z]{2})", unnamed)]
    is_bare = not re.search(r"[a-z\d]", unnamed.replace(" and ", ""))
    if len(sides) == 2 and source not in sides[0] + sides[1]:
        sides[sink in sides[0]].append(source)
    if not is_bare or len(sides) != 2 or sorted(sides[0] + sides[1]) != sorted(names):
        return unnamed if len(sides) == 1 and not text.startswith(sink) else text
    return ", ".join(sides[source in sides[1]])


def _paths(text: str, names: Sequence[str]) -> str:
    """`Start-A-C-E and ACF` names the nodes on those paths. Two letters may be an arc or a range, and are left."""
    text = re.sub(rf"(?i)\bstart(?:{_LINK})|(?:{_LINK})(?:end|finish)\b", "", text)
    node = f"[{''.join(names)}]"
    return re.sub(rf"\b{node}(?:(?:{_LINK})?{node}){{2,}}\b", lambda path: ", ".join(re.findall(node, path[0])), text)


def _arcs(text: str, shape: Vector) -> str:
    """`S-A`, `S → A` and `(S, A)` are one arc. Labels have a direction, and an arc that is left out has no flow."""
    names = dict(zip(shape.ends, map(as_one_word, shape.labels or shape.options), strict=True))
    names = names if shape.labels else {pair[::-1]: name for pair, name in names.items()} | names
    for (tail, head), name in names.items():
        if tail.casefold() in text.casefold() and head.casefold() in text.casefold():
            one, other = re.escape(tail), re.escape(head)
            link = f"(?:{_LINK}){'?' * (len(name) == 2)}"
            text = re.sub(rf"(?i)(?<![\w.])(?:{one}{link}{other}(?![\w.])|[xf]?\({one}, ?{other}\))", name, text)
    if not shape.labels:
        return re.sub(r"(?<=\w) ?\([\d./]+\)", "", text)  # an edge's length
    amounts = re.findall(r"(?<![\w.])\d[\d./]*", text)
    if all("/" in amount for amount in amounts) and all(str(flow).isdecimal() for flow in shape.value or ()):
        text = re.sub(r"(?<=\d)/\d+", "", text)  # flow/capacity, as in the question's figure
    any_arc = "|".join(map(re.escape, names.values()))
    is_bare = re.fullmatch(rf"(?:(?:{any_arc})(?: ?[=:] ?| )[\d./]+(?:[,;] ?|$))+", text)
    return f"{text}, others 0" if is_bare else text


def none_for_infinity(text: str) -> str:
    return re.sub(_INFINITE, NONE, text)


def _distances(text: str, shape: Vector) -> str:
    """A dash is no route, but on a table's diagonal it is 0."""
    if re.fullmatch(r"(?i)(?:none[,:;] )?(?:there is )?(?:a )?negative cycle", text):
        return "unbounded"
    text = none_for_infinity(text)
    rows = [re.split(", ?| ", row.strip()) for row in text.split(";")]
    if shape.columns and "-" in text and all(len(row) == len(rows) for row in rows):
        cells = [[{"-": "0" if i == j else NONE}.get(c, c) for j, c in enumerate(row)] for i, row in enumerate(rows)]
        return "; ".join(map(", ".join, cells))
    text = re.sub(rf"\b([A-Z]) and ([A-Z]) (?:are )?{NONE}\b", rf"\1 = {NONE}, \2 = {NONE}", text)
    return re.sub(r"(?<=,) ?-(?=,|$)", f" {NONE}", text)


def _route(text: str, nodes: Sequence[str]) -> str:
    """`cycle B-C-D-B`, `A(0), B(8)`, `A → B, B → D` or `A-B-D, 27 km`."""
    if re.fullmatch(_NO_ROUTE, text):
        return NONE
    text = re.sub(r"^(?i:(?:the |a )?(?:negative )?cycle(?: is)?:?) (?=\(?[A-Z]+\b)", "", text)
    if re.fullmatch(r"[A-Z] ?\(\d+\)(?:,? [A-Z] ?\(\d+\))+", text):
        return ", ".join(re.findall("[A-Z]", text))
    if re.fullmatch("[A-Za-z][a-z]+", text) and not {*text.upper()} <= {*nodes} and why_none(text) is None:
        raise InputError(f"'{text[:40]}' is not a list of nodes")
    arc = rf"\(?[A-Z](?:{_LINK}|, ?(?=[A-Z]\)))?[A-Z]\)?"
    if arcs := re.match(rf"{arc}(?:(?:[,;] ?|,? (?:then |and )?|-){arc})+(?!\w)", text):
        ends = "".join(re.findall("[A-Z]", arcs[0]))
        if re.fullmatch(r".(?:(.)\1)+.", ends):
            text = ", ".join(ends[0] + ends[1::2]) + text[arcs.end() :]
    stops = re.findall("[A-Z]", text)
    if not re.search("[a-z]", text) and stops and stops[-1] in stops[1:-1]:
        raise InputError("this seems to lead into a cycle; give the cycle alone")
    length = r"-?[\d./]+(?: (?!arc|edge|leg|node|st[eo]p)[a-z]+)?"
    return re.sub(rf"(?<=[A-Z])(?:(?:,| ?[=:]| costing) ?[£$€]?({length})| \(({length})\))$", r", length \1\2", text)
