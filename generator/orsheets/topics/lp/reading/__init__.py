"""Reading linear models as people type and paste them.

The text loses its odd characters, comments and LaTeX, is cut into statements, and these are assembled into a model.
"""

from dataclasses import replace
from fractions import Fraction

from orsheets.core.errors import InputError, note, unknown
from orsheets.topics.lp.models.linear import LinearModel
from orsheets.topics.lp.reading.assembly import assembled
from orsheets.topics.lp.reading.characters import has_end_line, plain_characters, plain_spelling, without_comments
from orsheets.topics.lp.reading.dialects import without_dialect, without_lingo_comments
from orsheets.topics.lp.reading.latex import without_latex
from orsheets.topics.lp.reading.rows import objective
from orsheets.topics.lp.reading.source import Piece
from orsheets.topics.lp.reading.statements import statements

MAX_CHARACTERS = 100_000
MAX_LINES = 1000
MAX_LINE = 4000


def read_model(text: str) -> LinearModel:
    """The model, with a note to the user for each doubtful reading."""
    model, notes = model_and_notes(text)
    for message in notes:
        note(message)
    return model


def model_and_notes(text: str) -> tuple[LinearModel, list[str]]:
    notes: list[str] = []
    head, rest, solver_file = _statements(text, notes)
    return assembled(head, rest, solver_file, notes), list(dict.fromkeys(notes))


def read_objective(text: str, model: LinearModel) -> LinearModel:
    """The model with another objective, such as `min -x1 + 3 x2`."""
    head, rest, _ = _statements(text, [])
    if rest:
        raise InputError(f"expected only an objective, but {rest[0].quoted} follows it")
    goal = objective(head)
    for name in goal.terms:
        if name and name not in model.variables:
            raise unknown("variable", name, model.variables)
    *c, constant = (goal.terms.get(name, Fraction(0)) for name in (*model.variables, ""))
    return replace(model, goal=goal.goal, c=tuple(c), constant=constant)


def _statements(text: str, notes: list[str]) -> tuple[Piece, list[Piece], bool]:
    if len(text) > MAX_CHARACTERS or len(text.splitlines()) > MAX_LINES:
        raise InputError(f"a model may have at most {MAX_LINES} lines and {MAX_CHARACTERS} characters")
    text = without_lingo_comments(plain_characters(text))
    solver_file = has_end_line(text)
    lines = []
    for number, line in enumerate(without_comments(text, solver_file).split("\n"), 1):
        if len(line) > MAX_LINE:
            raise InputError(f"a line may have at most {MAX_LINE} characters", line=number)
        rows = without_latex(without_dialect(Piece(line, number)))
        lines += [row.saying(plain_spelling(row.text, solver_file)) for row in rows]
    head, rest = statements([line for line in lines if line.text], solver_file, notes)
    if head is None:
        raise InputError("the objective is missing: start a line with max or min, as in 'max 3 x1 + 2 x2'")
    return head, rest, solver_file
