"""The method for a model that names none."""

from orsheets.core.data import Base
from orsheets.maths.reading.models import model_and_notes
from orsheets.topics.lp.shared.solve.equations import equation_form


def simplest_method(text: str, notation: Base) -> str:
    """The exercise reads the text again, so the notes are left to it."""
    model, _ = model_and_notes(text)
    if "integer" in model.kinds:
        return "integer.dakin"
    if "binary" in model.kinds:
        return "integer.binary"
    return "lp.two-phase" if equation_form(model, notation).artificials else "lp.simplex"
