"""A knapsack whose weights are whole, so that the room left can be tabulated."""

from typing import Self

from pydantic import model_validator

from orsheets.core.errors import InputError
from orsheets.topics.dp.models.stages import Tables, require_size
from orsheets.topics.knapsack.models.knapsack import Knapsack

KEPT_PLANS = 20
Working = Tables[int, int]


class WholeKnapsack(Knapsack):
    @model_validator(mode="after")
    def _tabulable(self) -> Self:
        advice = "use other units, or knapsack.branch-and-bound"
        for item, weight in enumerate(self.weights, 1):
            if weight.denominator != 1:
                raise InputError(f"dynamic programming needs whole weights; {advice}", key=f"weights[{item}]")
        require_size(2 * len(self.weights) * (self.room + 1), "capacity", advice)
        return self

    @property
    def room(self) -> int:
        """The capacity that whole weights can use."""
        return int(self.capacity)
