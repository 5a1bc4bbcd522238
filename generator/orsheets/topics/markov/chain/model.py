"""What is asked of a Markov chain, and its classes, powers and linear equations."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Annotated, Self

from pydantic import Field, model_validator

from orsheets.core.data import Name, PastedAs, Places, Whole
from orsheets.core.errors import InputError, located, unknown
from orsheets.core.numbers import Extended
from orsheets.topics.markov.shared.model import reading
from orsheets.topics.markov.shared.model.chain import MarkovChain, Matrix
from orsheets.topics.markov.shared.model.process import Values
from orsheets.topics.markov.shared.model.reading import Numbers

MAX_STEPS = 1000


class Chain(MarkovChain):
    pasted_as = PastedAs("a Markov chain")
    steps: Annotated[Whole, Field(ge=0, le=MAX_STEPS)] | None = None
    initial: Numbers | None = None
    target: Name | None = None
    costs: Numbers | None = None
    cost_decimals: Places | None = None

    @model_validator(mode="after")
    def _usable(self) -> Self:
        if self.target is not None and self.target not in self.states:
            with located(key="target"):
                raise unknown("state", self.target, self.states)
        if self.initial is not None:
            if self.steps is None:
                raise InputError("an initial distribution needs a number of steps, such as steps = 2", key="initial")
            reading.require_distribution([*self.start.values()], "the initial probabilities", "initial")
        self.require_short_numbers(self.steps or 0, "steps", self.start.values())
        self.require_short_numbers(len(self.states), "costs", self.state_costs.values())
        return self

    @property
    def start(self) -> Values:
        return reading.amounts(self.initial, self.states, "initial")

    @property
    def state_costs(self) -> Values:
        return reading.amounts(self.costs, self.states, "costs")

    @property
    def cost_places(self) -> int | None:
        return self.decimals if self.cost_decimals is None else self.cost_decimals

    @property
    def origin(self) -> str:
        """The state whose time to the target is asked for."""
        return next((state for state in self.states if state != self.target), self.states[0])


@dataclass(frozen=True)
class Equation:
    """The unknown of `state` is `constant` plus these multiples of unknowns."""

    state: str
    constant: Fraction
    terms: Values


@dataclass(frozen=True)
class Step:
    """An equation as it is `given`, with the earlier ones `substituted`, and with its own unknown `isolated`."""

    given: Equation
    substituted: Equation
    isolated: Equation


@dataclass(frozen=True)
class System:
    steps: tuple[Step, ...]
    values: Values


@dataclass(frozen=True)
class LongRun:
    """The `system` gives each stationary probability as a multiple of the first, and `total` is their sum."""

    system: System
    total: Fraction
    stationary: Values
    cost: Fraction


@dataclass(frozen=True)
class Class:
    """Only a closed class has a `long_run`. One with a period above 1 passes through its `phases` in turn."""

    states: tuple[str, ...]
    period: int | None
    phases: tuple[tuple[str, ...], ...]
    long_run: LongRun | None


@dataclass(frozen=True)
class Power:
    """P to the `exponent`: the power before it squared, or times P."""

    exponent: int
    matrix: Matrix


@dataclass(frozen=True)
class Passage:
    """The `system` holds the other states from which the target is sure to be reached."""

    system: System
    times: dict[str, Extended]


@dataclass(frozen=True)
class Working:
    classes: tuple[Class, ...]
    powers: tuple[Power, ...]
    distribution: Values | None
    return_times: dict[str, Extended]
    passage: Passage | None

    @property
    def closed(self) -> list[Class]:
        return [each for each in self.classes if each.long_run]

    @property
    def long_runs(self) -> list[LongRun]:
        return [each.long_run for each in self.classes if each.long_run]

    @property
    def periodic(self) -> list[Class]:
        return [each for each in self.closed if each.period != 1]
