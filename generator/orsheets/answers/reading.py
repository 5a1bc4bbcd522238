"""A typed answer, read into the gaps of its part. What is not understood raises `InputError`, and so is never wrong."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from orsheets.answers import lists, networks, sets, tables, words
from orsheets.answers.gaps import NONE, TICKED, Form, Gap
from orsheets.answers.lists import Read, Reading
from orsheets.answers.matching import rounds_to
from orsheets.answers.numbers import Entry, entry
from orsheets.answers.singles import BRANCH, SEVERAL, choice, expression, interval, number
from orsheets.answers.text import (
    HEDGE,
    plain_name,
    sides_of_therefore,
    tidy,
    with_whole_names,
    without_bullets,
    without_reason,
    without_remarks,
)
from orsheets.core.errors import InputError
from orsheets.core.numbers import INF
from orsheets.core.parts import Choice, Definite, Expression, Interval, Number, Set, Vector
from orsheets.document.linear_text import flat
from orsheets.document.markdown import phrase

__all__ = ["MAX_LENGTH", "Entry", "Read", "Reading", "plain_name", "read", "read_gaps", "readings"]

MAX_LENGTH = 500
_MONTH = r"(jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])"
_MONTH += r"(uary?|ruary?|ch|z|il|[eiy]|ust|t|tember|ober|ember)?\.?"
_DATE = re.compile(
    rf"\d{{1,2}}[-./ ]+{_MONTH}([-./ ]+\d{{2,4}})?|{_MONTH}[-./ ]+\d{{1,4}}(, \d{{4}})?"
    r"|(\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[/.-]\d\d?[/.-]\d{4}|\d\d?/\d\d?/\d\d)([ t][\d:]+( [ap]m)?)?"
)
_LEFT_OVER = r"\b(?:dummy|unused|unmet|unsent|slack|surplus|excess|spare|short\w*|left|remain\w*)"
_DUMMY_IN_WORDS = re.compile(rf"(?i)\d (?:[a-z]+ ){{0,3}}{_LEFT_OVER}|{_LEFT_OVER}\D*\d")
_DUMMY_IN_TABLE = "give the dummy as the last row or column of the table, or leave it out"
_BRACKETED_UNIT = re.compile(r"(?<=\d) \((?:in )?((?:minute|hour|day|week|month|year|hundred|thousand|million)s?)\)")
_SIGN_IN_WORDS = re.compile(r"(?i)\b(?:loss|los[et]s?|costs|short|left|down|negative|paid|pays|decreases?)\b")
_ODD_JOINT = re.compile(r"\w:\w|\d \+ |\d ?[-/] ?-| / |\d/\d+/\d")
_FOR_B = re.compile(r"\d \(?(?:to|for|in favou?r of) (?:player )?B\)?$")


def readings(text: str, shape: Definite) -> list[Reading]:
    return read(text, shape).ways


def read(text: str, shape: Definite) -> Read:
    """What a line could mean for a part of this kind."""
    if len(text) > MAX_LENGTH:
        raise InputError(f"an answer may have at most {MAX_LENGTH} characters")
    if isinstance(shape, Choice) and (option := _as_printed(text, shape)):
        return Read([option])
    text = whole = _BRACKETED_UNIT.sub(r" \1", tidy(text))
    if _DATE.fullmatch(text.casefold()):
        raise InputError(f"'{text}' is a date: a spreadsheet has probably made it from a fraction")
    if tables.has_dummies(shape) and _DUMMY_IN_WORDS.search(text):
        raise InputError(_DUMMY_IN_TABLE)
    if isinstance(shape, Number) and _FOR_B.search(text) and not re.search(r"\bA\b", text):
        raise InputError("cannot tell which sign is meant; give the number alone")
    if isinstance(shape, Vector | Set):
        text = with_whole_names(without_bullets(text), [*getattr(shape, "labels", ()), *lists.vocabulary(shape)])
    text = _without_verdict(without_reason(text), shape)
    found, failures = [], []
    for side in sides_of_therefore(text):
        try:
            found.append(_statement(side, shape))
        except InputError as error:
            failures.append(error)
    if not found:
        raise failures[0] if failures else InputError("there is nothing to read here")
    if any((other.ways[0], other.dummies) != (found[0].ways[0], found[0].dummies) for other in found):
        raise InputError(SEVERAL)
    if isinstance(shape, Vector) and failures and not found[0].worth:  # as in `(2, 6), so z = 36`
        with suppress(InputError):
            return replace(found[0], worth=number(sides_of_therefore(text)[-1]).ways[0])
    goal = words.goal(text) if isinstance(shape, Expression) else found[0].goal
    doubt = found[0].doubt or _doubt(whole if found[0].ways[0] is None else text, found[0].ways[0], shape)
    return replace(found[0], goal=goal, doubt=doubt, unsigned=bool(_SIGN_IN_WORDS.search(text)))


def _doubt(text: str, reading: Reading, shape: Definite) -> str:
    """What the rest of a line may change: `none, all remain`, `none: B-C-B`, `70, but infeasible`, or an `inf`."""
    if reading is None:
        is_doubtful = isinstance(shape, Set | Vector) and re.search(
            r"\b[Aa]ll\b|\b[A-Z]\W{0,3}[A-Z]\W{0,3}[A-Z]\b", text
        )
        return SEVERAL * bool(is_doubtful)
    if isinstance(shape, Number):
        return SEVERAL * bool(re.search(r"(?i)[iu]nfeasible|not feasible|violat", text))
    if isinstance(shape, Vector) and not (shape.labels and shape.value) and re.search(r"(?i)∞|\binf(?:inity)?\b", text):
        return "cannot tell what the infinite entry stands for"
    if isinstance(shape, Vector | Set) and len(reading) < len(shape.value or ()) and _ODD_JOINT.search(text):
        return "put commas between the entries"
    return ""


def _without_verdict(text: str, shape: Definite) -> str:
    """A question may ask for more than its boxes hold: `λ = 3, ρ = 1.5 > 1, so unstable`, or `5, 3, so A1 is best`."""
    if isinstance(shape, Number) and shape.symbols and not HEDGE.search(text):
        sides = re.split(rf"(?i)(?<!\w)(?:{'|'.join(shape.symbols)})\*? ?[=≈] ?", text)
        if len(sides) == 2 or (len(sides) == 1 and text[:1].isdecimal()):
            return re.split(r" ?[<>]|,? so |(?:[,;]| and) (?=\w+\*? ?=)", sides[-1])[0]
    if isinstance(shape, Vector) and shape.labels and not lists.vocabulary(shape):
        return re.sub(r"(?i)(?<=\d)(\w*)[,;]? so (?:choose \w+|\w+ is (?:best|better))$", r"\1", text)
    return text


def _as_printed(text: str, shape: Choice) -> str | None:
    """A lecturer's option as it is written or printed: 1/2 for a fraction."""
    printed = {flat(phrase(option)): option for option in shape.options} if shape.worded else {}
    spellings = printed | {option: option for option in shape.options}
    alike = {plain_name(tidy(spelling)): option for spelling, option in spellings.items()}
    if option := spellings.get(text.strip()) or alike.get(plain_name(tidy(text))):
        return option
    value = entry(tidy(text)).numbers[:1]
    equal = {option for spelling, option in printed.items() if value and entry(tidy(spelling)).numbers[:1] == value}
    return equal.pop() if len(equal) == 1 else None


def _statement(text: str, shape: Definite) -> Read:
    """All of the text, or else as much as is left without a remark."""
    try:
        return _bare(text, shape)
    except InputError:
        for start in () if isinstance(shape, Choice) else without_remarks(text):
            with suppress(InputError):
                return _despite(text[len(start) :].strip(), _bare(start, shape), shape)
        raise


def _despite(remark: str, found: Read, shape: Definite) -> Read:
    """What looks like a remark may hold more of a list, or a point's value."""
    failure = f"cannot read '{remark[:40]}'"
    if isinstance(shape, Expression) and len(BRANCH.findall(f" {remark}")) > 1:
        raise InputError("give one formula, for the range asked for")
    if isinstance(shape, Expression) and remark.startswith("-"):  # as in `1 - exp(-x) for sure`
        return replace(found, doubt=failure)
    if isinstance(shape, Number):
        is_rival = re.match(r"[-,;].*(?<!\w)\d", remark)  # as in `Q = 800, TC = 159303`
        goal = words.goal(remark) * bool(words.GOAL.fullmatch(remark.strip("(), ")))
        return replace(found, doubt=found.doubt or SEVERAL * bool(is_rival), goal=found.goal or goal)
    if found.ways[0] is None or not isinstance(shape, Vector | Set):
        return found
    if isinstance(shape, Set) and re.fullmatch(r"\W*(?:inactive|slack|not \w+)\W*", remark):
        raise InputError(failure)
    if isinstance(shape, Set) and shape.cut and networks.opens_with_nodes(remark, shape.options):
        raise InputError(failure)  # of `SA, BC, BT`, the first arc is not the set {S, A}
    if isinstance(shape, Vector) and shape.worth is not None and not found.worth:
        values = [entry(number) for number in re.findall(r"(?<!\w)-?\d+(?:[./]\d+)?", remark)]
        if values and not any(rounds_to(shape.worth, number) for value in values for number in value.numbers):
            raise InputError(failure)
    if tables.has_dummies(shape) and re.search(r"\d", re.sub(r"(?i)\b(?:cost|profit|total|z)\b\D*[\d,.]+", "", remark)):
        raise InputError(failure)
    if isinstance(shape, Vector) and shape.labels:
        return replace(found, doubt=failure) if re.match(r"[^(].*(?<!\w)\d", remark) else found
    if re.fullmatch(r"[,;]( [^\W\d]+){1,2}|\([^()]*\)(?:,| and) \(?[A-Z\d].*", remark):
        raise InputError(failure)
    return replace(found, doubt=failure)


def _bare(text: str, shape: Definite) -> Read:
    if isinstance(shape, Choice):
        return choice(text, shape)
    dummies = tables.dummies(text, shape)
    text = networks.plain(tables.plain(text, shape), shape)
    because = words.why_none(text)
    if because == "" and isinstance(shape, Vector) and re.search(r"(?i)\bno pure\b", text):
        raise InputError("this does not say whether there is a mixed strategy")
    if because == "" and isinstance(shape, Number) and shape.counts:
        return Read([entry("0")])
    if because == "" and isinstance(shape, Vector) and len(shape.labels) == 1 and NONE in shape.options:
        return Read([(Entry(NONE),)])
    if because == "unbounded" and isinstance(shape, Number):
        return Read([None, Entry(text, (INF,))], because=because)
    if because is not None and (because != "unbounded" or isinstance(shape, Vector)):
        return Read([None], because=because)
    match shape:
        case Number():
            return number(_without_z_score(text, shape).removesuffix(" to A"), shape.unit, bool(shape.goal))
        case Expression():
            return expression(text, shape.variables)
        case Interval():
            return _within(interval(text), shape)
        case Set():
            return sets.members(text, shape)
    if len(shape.labels) == 1 and re.fullmatch(r"\w+ ?\([^()=]*[<>][^()]*\) ?[=≈].*", text):  # P(X < 3) = 0.2
        text = text[text.index(")") + 1 :].lstrip(" =≈")
    return replace(lists.vector(text, shape), dummies=dummies)


def _within(found: Read, shape: Interval) -> Read:
    """Where the question has t ≥ 0, `t ≤ 1` is [0, 1]."""
    if not shape.within:
        return found
    limits = [Entry(str(end), (end,)) for end in shape.within]

    def closed(ends: tuple[Entry, Entry]) -> Reading:
        return tuple(
            limit if end.numbers == (far,) else end for end, limit, far in zip(ends, limits, (-INF, INF), strict=True)
        )

    return replace(found, ways=[*map(closed, found.ways)])


def _without_z_score(text: str, shape: Number) -> str:
    """In `z = -1.5, p = 0.0668`, z is no objective."""
    is_rounded = shape.decimals is not None and not shape.goal
    return re.sub(r"(?i)^z ?[=≈] ?[-\d./]+(?:[,;]| and) (?=p\b|prob|Φ|phi|0\.)", "", text) if is_rounded else text


def read_gaps(filled: Mapping[str, str], gaps: Form, shape: Definite) -> Read | None:
    """What filled-in gaps say; None if they are all empty."""
    if filled.get(NONE) == NONE:
        return Read([None])
    typed = {gap.key: text for gap in gaps.gaps if (text := filled.get(gap.key, "").strip())}
    if gaps.layout == "ticks":
        ticked = tuple(entry(gap.label) for gap in gaps.gaps if typed.get(gap.key) == TICKED)
        return Read([ticked]) if ticked else None
    if not typed:
        return None
    if isinstance(shape, Number | Choice | Expression):
        return read(typed[gaps.gaps[0].key], shape)
    if {text.casefold() for text in typed.values()} == {NONE} and NONE not in gaps.gaps[0].options:
        return Read([None])
    rows = [row for row in gaps.rows if gaps.layout == "fixed" or any(gap.key in typed for gap in row)]
    if isinstance(shape, Vector) and shape.distances:
        typed = {key: networks.none_for_infinity(text) for key, text in typed.items()}
    is_matrix = isinstance(shape, Vector) and lists.is_nested(shape)
    cells = [tuple(_cell(gap, typed.get(gap.key, "")) for gap in row) for row in rows]
    return Read([tuple(row if len(row) > 1 or is_matrix else row[0] for row in cells)])


def _cell(gap: Gap, text: str) -> Entry:
    if not text:
        raise InputError(f"the box for {gap.label} is empty" if gap.label else "a box is empty")
    if gap.kind == "word":
        if (HEDGE.search(text) or re.search("[,;]", text)) and plain_name(text) != plain_name(str(gap.answer)):
            raise InputError(f"'{text[:40]}' is not one name")
        return entry(text[:MAX_LENGTH])
    if gap.kind == "choice":
        return Entry(readings(text, Choice(None, gap.options))[0] or NONE)
    found: Entry | None = readings(text, Number(None, unit=gap.unit))[0]
    return found or Entry(NONE)
