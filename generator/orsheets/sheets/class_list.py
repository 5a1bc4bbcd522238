"""Reading a class list: finding its heading row, its ids and names, and the rows that are not students."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from orsheets.core.errors import InputError, located, note, unknown
from orsheets.sheets.spreadsheet import Row, read_tables

MAX_STUDENTS = 10_000
MAX_LENGTH = 200
_HEADING_ROWS = 30

# Headings without case, accents or punctuation. For ids, the university's own number is preferred.
_IDS = (
    r"sisuserid|(student|candidate|matriculation|registration|enrolment|university)(id)?(id|number|num|no|nr|code)?(?<!student)"
    r"|matrikel(nummer|nr)?|matr?nr|mtknr|id(number|nummer|no)|sid|orgdefinedid|numero(d?etudiant|didentification)",
    r"id",
    r"user(name|id)|sisloginid|login(id)?|unikey|netid|benutzername|anmeldename",
    r"(student)?e?mail(address|adresse)?",
)
_FIRST = r"(first|given|fore)names?|first|vorname|prenom|nombre"
_LAST = r"(last|family|sur)name|last|nachname|familienname|nomdefamille|apellidos?"
_WHOLE = r"(student|full|display|candidate)?name|student|nom|vollstandigername"
_STAFF = r"teacher|instructor|lecturer|tutor|manager|\bta\b|teaching|observer|grader|dozent|trainer"


def plain_heading(heading: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", heading.replace("#", "no")).casefold())


@dataclass(frozen=True)
class _Columns:
    id: int
    first: int | None = None
    last: int | None = None
    whole: int | None = None
    role: int | None = None
    surname_first: bool = False

    def name(self, row: Row) -> str | None:
        if self.first is not None:  # then "Name" alone is the surname
            return f"{row[self.first]} {row[self.whole if self.last is None else self.last]}".strip() or None
        name = row[self.last if self.whole is None else self.whole]
        surname, comma, given = name.rpartition(", ")
        return (f"{given} {surname}" if comma and self.surname_first else name) or None


def read_class_list(path: Path, id_column: str | None = None) -> list[tuple[str, str | None]]:
    """Each student's id and name, in the file's order."""
    tables = [rows for rows in read_tables(path) if rows]
    with located(str(path)):
        if not tables:
            raise InputError("the class list is empty")
        for rows in tables:
            if (start := _heading_row(rows, id_column)) is not None:
                columns = _columns(rows[start], rows[start + 1 :], id_column)
                note(f"{path}: the ids are from the column '{rows[start][columns.id]}'.")
                return _students(path, rows[start + 1 :], columns, rows[start], [row.number for row in rows[:start]])
        return _students(path, tables[0], _without_headings(tables[0], id_column), None, [])


def _find(row: Row, pattern: str) -> int | None:
    return next((column for column, cell in enumerate(row.cells) if re.fullmatch(pattern, plain_heading(cell))), None)


def id_columns(row: Row, id_column: str | None = None) -> list[int]:
    patterns = [re.escape(plain_heading(id_column))] if id_column else _IDS
    return [column for pattern in patterns if (column := _find(row, pattern)) is not None]


def _heading_row(rows: Sequence[Row], id_column: str | None) -> int | None:
    return next((index for index, row in enumerate(rows[:_HEADING_ROWS]) if id_columns(row, id_column)), None)


def _columns(heading: Row, rows: Sequence[Row], id_column: str | None) -> _Columns:
    """An id column that is wholly empty is passed over for the next best."""
    candidates = id_columns(heading, id_column)
    chosen = next((column for column in candidates if any(row[column] for row in rows)), candidates[0])
    whole = _find(heading, _WHOLE)
    from_canvas = plain_heading(heading[whole]) == "student"
    names = _find(heading, _FIRST), _find(heading, _LAST), None if whole == chosen else whole
    return _Columns(chosen, *names, _find(heading, "roles?|rollen?"), from_canvas)


def _without_headings(rows: Sequence[Row], id_column: str | None) -> _Columns:
    """A bare list of ids, or of ids and names."""
    first = rows[0]
    if id_column:
        raise unknown("column", id_column, [cell for row in rows[:3] for cell in row.cells if cell])
    used = [column for column in range(max(len(row.cells) for row in rows)) if any(row[column] for row in rows)]
    like_ids = [column for column in used if all(re.search(r"[\d@]", row[column]) or not row[column] for row in rows)]
    words_alone = len(used) == 1 and not any(re.search(r"[\d ]", row[used[0]]) for row in rows)
    named = any(_find(first, pattern) is not None for pattern in (_FIRST, _LAST, _WHOLE))
    if len(used) <= 2 and not named and (len(like_ids) == 1 or words_alone):
        id = (like_ids or used)[0]
        return _Columns(id, whole=next((column for column in used if column != id), None))
    headings = ", ".join(f"'{cell[:30]}'" for cell in first.cells[:12] if cell)
    raise InputError(f"no column of ids was found among {headings}; name it with --id-column", line=first.number)


def _not_a_student(row: Row, columns: _Columns, heading: Row | None) -> str | None:
    cells, name = [cell.casefold() for cell in row.cells if cell], (columns.name(row) or "").casefold()
    if heading and plain_heading(row[columns.id]) == plain_heading(heading[columns.id]):
        return "the headings again"
    if not row[columns.id] and set(cells) & {"points possible", "manual posting", "automatic posting", "muted"}:
        return "the gradebook's own row"
    if (name == "test student" and columns.surname_first) or any(cell.endswith("_previewuser") for cell in cells):
        return "a test account"
    if re.search(_STAFF, role := row[columns.role].casefold()) and "student" not in role:
        return "staff"
    if re.fullmatch(
        r"(grand |overall |group )?(total|average|count|summe|gesamt)s?\b[\W\d]*(students|rows)?[\W\d]*", cells[0]
    ):
        return "a total" if not re.search(r"\d{4}", row[columns.id]) else None
    if all(re.fullmatch(r"[-=:_ ]+|```\w*", cell) for cell in cells):
        return "a ruled line"
    if len(cells) == 1 and re.match(
        r"#|(exported|generated|printed|downloaded|source|note|page|end of)\b.* ", cells[0]
    ):
        return "a note"
    return None


def _students(
    path: Path, rows: Sequence[Row], columns: _Columns, heading: Row | None, above: list[int]
) -> list[tuple[str, str | None]]:
    skipped = [f"row {number} (above the headings)" for number in above]
    students: list[tuple[str, str | None]] = []
    seen: dict[str, int] = {}
    for row in rows:
        if reason := _not_a_student(row, columns, heading):
            skipped.append(f"row {row.number} ({reason})")
            continue
        id, name = re.sub(r"^(\d{4,})[.,]0+$", r"\1", row[columns.id]), columns.name(row)
        _check(row, id, name, heading)
        # Ids name files, and some disks do not tell upper case from lower.
        if (earlier := seen.setdefault(id.casefold(), row.number)) != row.number:
            raise InputError(f"row {row.number} repeats the id {id} of row {earlier}")
        students.append((id, name))
    if skipped:
        note(f"{path}: skipped {', '.join(skipped)}.")
    if not 0 < len(students) <= MAX_STUDENTS:
        raise InputError(f"a class needs from 1 to {MAX_STUDENTS} students, and this list has {len(students)}")
    return students


def _check(row: Row, id: str, name: str | None, heading: Row | None) -> None:
    if not id:
        who = name or next(cell for cell in row.cells if cell)
        raise InputError(f"row {row.number} ({who[:60]}) has no id; fill it in, or choose a column with --id-column")
    if re.fullmatch(r"\d([.,]\d+)?E\+\d+", id, re.IGNORECASE):
        raise InputError(f"row {row.number}: a spreadsheet has rounded the id to {id}; format that column as text")
    if max(len(id), len(name or "")) > MAX_LENGTH:
        raise InputError(f"row {row.number}: an id or a name may have at most {MAX_LENGTH} characters")
    if heading and any(row.cells[len(heading.cells) :]):
        raise InputError(
            f"row {row.number} has more cells than there are headings; put quotes round a name with a comma"
        )
