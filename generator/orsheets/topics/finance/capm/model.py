"""Risky assets beside a riskless rate."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Self

from pydantic import Field, model_validator

from orsheets.core.data import Exact, Places
from orsheets.core.errors import InputError
from orsheets.maths import bareiss
from orsheets.topics.finance.shared.model.assets import Assets, Portfolio, Row
from orsheets.topics.finance.shared.model.frontier import Stationary

MAX_BETAS = 12
HUNDRED = 100


class Market(Assets):
    rate: Exact = Field(alias="riskless")
    fallback_rate: Exact | None = Field(None, alias="fallback_riskless")
    trial_betas: tuple[Exact, ...] = Field((), max_length=MAX_BETAS)
    decimals: Places | None = None

    @model_validator(mode="after")
    def _usable(self) -> Self:
        if self.riskless:
            cause = f"asset {self.riskless} has no risk; leave it out, and give its return as `riskless`"
            raise InputError(cause, key="covariance" if self.sds is None else "sds")
        if bareiss.rank(self.matrix) < len(self.means):
            cause = "the covariance matrix is singular: some combination of the risky assets has no risk"
            raise InputError(cause, key=self.risk_key)
        if self.fallback_rate is not None and self.fallback_rate >= self.rate:
            raise InputError("the fallback rate must be below `riskless`", key="fallback_riskless")
        return self

    def at_fallback(self) -> Self:
        return self.model_copy(update={"rate": self.fallback_rate, "fallback_rate": None})

    @property
    def sharpe_places(self) -> int:
        return 3 if self.decimals is None else self.decimals

    @property
    def factor(self) -> int:
        """What is taken out of S before the elimination: covariances of percentages come in hundreds."""
        return 1 if any(entry % HUNDRED for row in self.matrix for entry in row) else HUNDRED

    def in_excess(self) -> Assets:
        """The assets with their means measured from the riskless rate, and K = S/factor as their covariances."""
        matrix = tuple(tuple(entry / self.factor for entry in row) for row in self.matrix)
        return Assets.model_construct(means=tuple(mean - self.rate for mean in self.means), covariance=matrix)


@dataclass(frozen=True)
class Tangency:
    """`premium` is its mean less the riskless rate. The `chosen` portfolio puts `share` of the money in it."""

    portfolio: Portfolio
    premium: Fraction
    sharpe: Any
    betas: Row
    required: Row
    share: Fraction | None
    chosen: Portfolio | None


@dataclass(frozen=True)
class Working:
    """`reduction` solves Ku = 1 and Kz = the excess means. Without a tangency, `fallback` is at the fallback rate."""

    reduction: Stationary
    minimum: Portfolio
    tangency: Tangency | None
    fallback: "Working | None"

    @property
    def final(self) -> "Working":
        """What the parts after the search for a tangency use."""
        return self.fallback or self

    @property
    def z(self) -> Row:
        return self.reduction.columns[1]
