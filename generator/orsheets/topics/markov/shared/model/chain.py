"""A Markov chain with no decisions: its states, its transition matrix, and which states lead to which."""

from collections.abc import Collection, Iterable, Mapping
from fractions import Fraction
from typing import Self, TypeVar

from pydantic import model_validator

from orsheets.core.data import Places, Problem
from orsheets.core.errors import InputError
from orsheets.topics.markov.shared.model import reading
from orsheets.topics.markov.shared.model.process import States, Values, transitions
from orsheets.topics.markov.shared.model.reading import Numbers

Matrix = tuple[tuple[Fraction, ...], ...]
State = TypeVar("State")


class MarkovChain(Problem):
    states: States
    transitions: Numbers
    decimals: Places | None = None

    @model_validator(mode="after")
    def _has_every_row(self) -> Self:
        rows = self.rows
        for state in self.states:
            if state not in rows:
                raise InputError(f"the state '{state}' has no row", key="transitions")
        self.require_short_numbers(len(self.states), "transitions")
        return self

    def require_short_numbers(self, steps: int, key: str, others: Collection[Fraction] = ()) -> None:
        chances = (p for row in self.rows.values() for p in row.values())
        reading.require_short_numbers(steps, Fraction(1), chances, others, key)

    @property
    def rows(self) -> dict[str, Values]:
        """Without their zeros."""
        return transitions(self.transitions, self.states, "transitions")

    @property
    def matrix(self) -> Matrix:
        return self.block(self.states, self.states)

    def block(self, tails: Collection[str], heads: Collection[str]) -> Matrix:
        rows = self.rows
        return tuple(tuple(rows[i].get(j, Fraction(0)) for j in heads) for i in tails)


def distances(rows: Mapping[State, Iterable[State]], start: State) -> dict[State, int]:
    """The fewest steps to each state that can be reached."""
    found, waiting = {start: 0}, [start]
    for state in waiting:
        for to in rows[state]:
            if to not in found:
                found[to] = found[state] + 1
                waiting.append(to)
    return found
