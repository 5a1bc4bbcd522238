"""Drawing tables of costs, supplies and demands."""

from fractions import Fraction
from typing import Any

from pydantic import Field

from orsheets.core.data import Goal, Options
from orsheets.core.exercise import Request
from orsheets.topics.transport.shared.model import Cell

SUBJECT = "transportation table"


class GoalOptions(Options):
    goal: Goal = Field("min", description="seek the least cost or the greatest profit")


def costs(request: Request[Any], m: int, n: int, low: int, high: int) -> dict[str, Any]:
    """The keys of a cost table. A story has its own range, and its own headings."""
    rng, story = request.rng, request.story
    keys: dict[str, Any] = {"goal": request.options.goal}
    if story:
        low, high = story["low"], story["high"]
        rows = story.get("names") or [f"{story['row']} {i}" for i in range(1, m + 1)]
        keys |= {"rows": rows[:m], "columns": [f"{story['column']} {j}" for j in range(1, n + 1)]}
    return keys | {"costs": [rng.integers(low, high, n) for _ in range(m)]}


def transport(request: Request[Any], m: int, n: int) -> dict[str, Any]:
    """The keys of a transportation problem. Coarse amounts make a row and a column run out together."""
    rng, unit = request.rng, request.story["unit"] if request.story else 5
    total = rng.integer(3 * n, 4 * n) if request.case == "degenerate" else rng.integer(6 * n, 9 * n)
    gap = rng.choice((-4, -3, -2, 2, 3, 4)) if request.case == "unbalanced" else 0
    if request.story and request.story.get("all_sent"):
        gap = -abs(gap)

    def shares(whole: int, count: int) -> list[int]:
        least = whole // (2 * count)
        return [unit * (share + least) for share in rng.composition(whole - least * count, count)]

    return costs(request, m, n, 2, 16) | {"supply": shares(total + gap, m), "demand": shares(total, n)}


def with_cost(keys: dict[str, Any], cell: Cell, cost: Fraction | None) -> dict[str, Any]:
    rows = [list(row) for row in keys["costs"]]
    rows[cell[0]][cell[1]] = cost
    return keys | {"costs": rows}
