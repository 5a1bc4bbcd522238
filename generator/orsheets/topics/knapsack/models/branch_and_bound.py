"""A knapsack solved by branch and bound."""

from dataclasses import dataclass
from fractions import Fraction

from orsheets.topics.integer.models.tree import Solution, Strategy, Task, Tree
from orsheets.topics.knapsack.models.filling import Greedy, Split
from orsheets.topics.knapsack.models.knapsack import Knapsack, Packing
from orsheets.topics.lp.models.linear import Kind

MAX_NODES = 30_000


class SearchedKnapsack(Knapsack):
    strategy: Strategy = "best-bound"

    @property
    def task(self) -> Task:
        kind: Kind = "binary"
        return Task("max", self.variables, (kind,) * len(self.values), self.strategy, MAX_NODES)


@dataclass(frozen=True)
class Working:
    greedy: Greedy
    tree: Tree[Split]
    x: Packing
    objective: Fraction


def first_incumbent(greedy: Greedy) -> Solution:
    return Solution(tuple(map(Fraction, greedy.x)), greedy.objective)
