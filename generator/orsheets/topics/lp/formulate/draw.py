"""Models for the stories of `banks/stories/formulations.toml`. Their templates rely on the order of the rows."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction

from orsheets.core.data import Difficulty
from orsheets.core.story import Story
from orsheets.core.stream import Stream
from orsheets.maths.linear_model import LinearModel, Relation
from orsheets.topics.lp.shared.draw.chain import cheapest

Numbers = Sequence[Fraction | int]
Rows = list[tuple[Numbers, Relation, Fraction | int]]


def _within(rng: Stream, ends: Sequence[int]) -> int:
    """Large numbers are rounded to tens."""
    step = 10 if ends[1] - ends[0] >= 50 else 1
    return step * rng.integer(ends[0] // step, ends[1] // step)


def _unit(j: int, size: int) -> list[int]:
    return [int(k == j) for k in range(size)]


def diet(rng: Stream, story: Story, level: Difficulty, foods: int | None = None) -> LinearModel | None:
    """Least amounts of nutrients, and then perhaps a greatest one."""
    nutrients = story["nutrients"][: 3 if level == "hard" else 2]
    relations = list[Relation]([">="] * len(nutrients))
    if level != "easy":
        nutrients, relations = [*nutrients, story["limited"]], [*relations, "<="]
    model = cheapest(rng, foods or len(relations), relations)
    if model is None:
        return None
    rows = tuple(replace(row, label=name) for row, name in zip(model.rows, nutrients, strict=True))
    return replace(model, c=tuple(cost * story["price"] for cost in model.c), rows=rows)


def blending(rng: Stream, story: Story, level: Difficulty) -> LinearModel:
    """The order, the average content, a least share, a greatest share and a stock."""
    ingredients = story["ingredients"][: 4 if level == "hard" else 3]
    size, order = len(ingredients), rng.integer(4, 20) * story["order"]
    least, most = Fraction(rng.integer(2, 5), 20), Fraction(rng.integer(5, 9), 20)
    rows: Rows = [
        ([1] * size, ">=", order),
        ([_within(rng, own["content"]) - story["target"] for own in ingredients], ">=", 0),
        ([a - least for a in _unit(0, size)], ">=", 0),
        ([a - most for a in _unit(2, size)], "<=", 0),
        (_unit(1, size), "<=", Fraction(order * rng.integer(3, 5), 10)),
    ]
    count = {"easy": 3, "medium": 4, "hard": 5}[level]
    return LinearModel.of("min", [_within(rng, own["cost"]) for own in ingredients], rows[:count])


def staffing(rng: Stream, story: Story, level: Difficulty) -> LinearModel:
    """A row for each period of the day. A shift covers several, and may run past midnight."""
    periods, span = {"easy": (4, 2), "medium": (6, 2), "hard": (8, 3)}[level]
    hours, hourly, night = 24 // periods, _within(rng, story["hourly"]), _within(rng, story["night"])
    worked = [[(start * hours + hour) % 24 for hour in range(span * hours)] for start in range(periods)]
    pay = [sum(hourly + night * (hour < 6) for hour in shift) for shift in worked]
    quietest, *others = sorted(_within(rng, story["needed"]) for _ in range(periods))
    needs = [quietest, *rng.shuffled(others)]
    rows: Rows = [([int((i - j) % periods < span) for j in range(periods)], ">=", needs[i]) for i in range(periods)]
    return LinearModel.of("min", pay, rows)


def periods(rng: Stream, story: Story, level: Difficulty) -> LinearModel:
    """x is made and y is stored. Each period has a balance; then come the capacities, and the store's."""
    count, batch = 4 if level == "hard" else 3, story["batch"]
    size, demands = 2 * count - 1, [batch * rng.integer(3 + t, 7 + 2 * t) for t in range(count)]
    rows: Rows = []
    for t, demand in enumerate(demands):
        carried = [int(k == t - 1) - int(k == t) for k in range(count - 1)]
        rows.append(([*_unit(t, count), *carried], "=", demand))
    if level != "easy":
        rows += [(_unit(t, size), "<=", batch * rng.integer(7, 11)) for t in range(count)]
    if level == "hard":
        room = batch * rng.integer(2, 5)
        rows += [(_unit(j, size), "<=", room) for j in range(count, size)]
    costs = [_within(rng, story["cost"]) for _ in range(count)] + [_within(rng, story["holding"])] * (count - 1)
    names = (*(f"x{t}" for t in range(1, count + 1)), *(f"y{t}" for t in range(1, count)))
    return replace(LinearModel.of("min", costs, rows), variables=names)


def investment(rng: Stream, story: Story, level: Difficulty, bonds: Sequence[tuple[int, int]] = ()) -> LinearModel:
    """A cash balance for the start of each year, and a limit on the bonds. Deposits come first.

    A bond is (the years before it starts, its term).
    """
    years, batch = 4 if level == "hard" else 3, story["batch"]
    bonds = bonds or {"easy": [(1, 2)], "medium": [(0, 3), (1, 2)], "hard": [(0, 2), (1, 3), (2, 2)]}[level]
    rate = rng.integer(2, 4)
    offers = [(start, start + 1, rate) for start in range(years)]
    offers += [(start, start + term, term * (rate + 1) + rng.integer(0, 2 * term)) for start, term in bonds]

    def flows(year: int) -> list[Fraction]:
        return [(end == year) * Fraction(100 + gain, 100) - (start == year) for start, end, gain in offers]

    rows: Rows = [([-flow for flow in flows(0)], "=", batch * rng.integer(16, 40))]
    rows += [(flows(year), "=", batch * rng.integer(1, 4)) for year in range(1, years)]
    rows.append(([0] * years + [1] * len(bonds), "<=", batch * rng.integer(6, 14)))
    return LinearModel.of("max", flows(years), rows)


STRUCTURES: dict[str, Callable[[Stream, Story, Difficulty], LinearModel | None]] = {
    structure.__name__: structure for structure in (diet, blending, staffing, periods, investment)
}
