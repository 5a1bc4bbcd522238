"""A density on an interval, and the integrals that answer questions about it."""

from dataclasses import dataclass
from typing import Any, Literal, Self

from pydantic import model_validator

from orsheets.core import formula
from orsheets.core.errors import InputError, located
from orsheets.core.numbers import Extended
from orsheets.topics.probability.models import bounds
from orsheets.topics.probability.models.variable import Moments, Quadratic, Variable
from orsheets.topics.probability.numeric import real
from orsheets.topics.symbolic import Expr, expression, symbol

x, k = symbol("x"), symbol("k")


class Continuous(Variable):
    density: str
    interval: tuple[bounds.IntervalEnd, bounds.IntervalEnd]

    @model_validator(mode="after")
    def _usable(self) -> Self:
        if not real(self.interval[0]) < real(self.interval[1]):
            raise InputError("the interval's first end must be below its second", key="interval")
        with located(key="density"):
            formula.parse(self.density, ["x", "k"])
        return self

    @staticmethod
    def bound(text: str) -> Any:
        return bounds.bound(text)

    @property
    def f(self) -> Expr:
        with located(key="density"):
            return expression(self.density, ["x", "k"])


@dataclass(frozen=True)
class Integral:
    """`upper` and `lower` are the antiderivative at the ends. `value` is None if the integral does not exist.

    `by_parts` holds, after each integration by parts, the terms found so far and the integrand that remains.
    """

    integrand: Expr
    by_parts: tuple[tuple[Expr, Expr], ...]
    antiderivative: Expr
    upper: Any
    lower: Any
    value: Any


@dataclass(frozen=True)
class Chance:
    """F(high) − F(low), with the range cut to the interval. `ends` is None if nothing of it is left."""

    ends: tuple[Extended, Extended] | None
    heights: tuple[Any, Any] | None
    value: Any


@dataclass(frozen=True)
class Finding:
    pieces: tuple[Chance, ...]
    value: Any


@dataclass(frozen=True)
class Working:
    """`total` integrates the density as typed, k included, and `whole` the density itself."""

    total: Integral
    constant: Any
    whole: Integral
    family: Literal["uniform", "exponential"] | None
    cdf: Expr
    findings: tuple[Finding, ...]
    first: Integral
    second: Integral | None
    moments: Moments
    expectation: Integral | Quadratic | None
    linear: Moments | None

    @property
    def density(self) -> Expr:
        return self.whole.integrand
