"""A story and the integer model that it leads to."""

from typing import Self

from pydantic import model_validator

from orsheets.core.errors import InputError, located, unknown
from orsheets.topics.integer.models.patterns import pattern_of
from orsheets.topics.integer.models.programme import IntegerModel


class Formulation(IntegerModel):
    """A typed story may say what each variable `means`, and give the `reasons` for the rows in order."""

    meanings: dict[str, str] | None = None
    reasons: tuple[str, ...] | None = None

    @model_validator(mode="after")
    def _has_words(self) -> Self:
        if not (self.story or "").strip() and pattern_of(self.model) is None:
            raise InputError("this key is missing; give the words that the model is to be made from", key="story")
        for variable in self.meanings or ():
            if variable not in self.model.variables:
                with located(key="meanings"):
                    raise unknown("variable", variable, self.model.variables)
        if self.reasons is not None and len(self.reasons) != len(self.model.rows):
            raise InputError(f"give one for each constraint, which is {len(self.model.rows)} in all", key="reasons")
        return self
