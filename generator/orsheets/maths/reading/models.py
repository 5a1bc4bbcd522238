"""A linear model, an objective or a constraint, from its text."""

from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

from orsheets.core.errors import InputError, note, unknown
from orsheets.maths.linear_model import LinearModel, Row
from orsheets.maths.reading.assembly import as_row, assembled
from orsheets.maths.reading.rows import Bound, Constraint, constraints, objective
from orsheets.maths.reading.solver_files import listing_of
from orsheets.maths.reading.solver_files.linear import linear_model
from orsheets.maths.reading.typed import require_within_limits, typed_statements


def read_model(text: str) -> LinearModel:
    """The model, with a note to the user for each doubtful reading."""
    model, notes = model_and_notes(text)
    for message in notes:
        note(message)
    return model


def model_and_notes(text: str) -> tuple[LinearModel, list[str]]:
    require_within_limits(text)
    if listing := listing_of(text):
        return linear_model(listing), list(dict.fromkeys(listing.all_notes()))
    notes: list[str] = []
    head, rest, solver_file = typed_statements(text, notes)
    if solver_file:
        notes.insert(0, "the model was read as typed, with the signs of LINDO and CPLEX LP because it has an END line")
    return assembled(head, rest, solver_file, notes), list(dict.fromkeys(notes))


def read_objective(text: str, model: LinearModel) -> LinearModel:
    """The model with another objective, such as `min -x1 + 3 x2`."""
    require_within_limits(text)
    head, rest, _ = typed_statements(text, [])
    if rest:
        raise InputError(f"expected only an objective, but {rest[0].quoted} follows it")
    goal = objective(head)
    for name in goal.terms:
        if name and name not in model.variables:
            raise unknown("variable", name, model.variables)
    *c, constant = (goal.terms.get(name, Fraction(0)) for name in (*model.variables, ""))
    return replace(model, goal=goal.goal, c=tuple(c), constant=constant)


def read_row(text: str, model: LinearModel) -> Row:
    """One more constraint on the model's variables, such as `x3 <= 5 x2`."""
    row = _constraint(text)
    for name in row.terms:
        if name not in model.variables:
            raise unknown("variable", name, model.variables)
    return as_row(row, model.variables)


def row_variables(text: str) -> list[str]:
    """The names in one constraint."""
    return list(_constraint(text).terms)


@lru_cache(maxsize=64)
def _constraint(text: str) -> Constraint:
    require_within_limits(text)
    _, rest, _ = typed_statements(f"max 0; {text}", [])
    found = [item for piece in rest for item in constraints(piece, solver_file=False)]
    row = found[0] if len(found) == 1 else None
    if isinstance(row, Bound) and len(row.names) == 1 and row.b is not None:
        row = Constraint({row.names[0]: Fraction(1)}, row.relation, row.b, row.piece)
    if not isinstance(row, Constraint):
        raise InputError("expected one constraint, such as x1 + 2 x2 <= 8")
    return row
