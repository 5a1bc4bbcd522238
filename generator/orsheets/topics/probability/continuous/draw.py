"""Polynomial, uniform and exponential densities with short fractions."""

from fractions import Fraction

from orsheets.core.data import Options
from orsheets.core.exercise import Candidate, Request
from orsheets.maths.distribution import spelt
from orsheets.topics.probability.continuous.model.continuous import Continuous, Working
from orsheets.topics.probability.shared.draw import extras

# Shapes that are positive on (0, b), for a shift c.
SHAPES = {
    "easy": ("x", "(x + {c})", "(2 x + {c})", "(3 x + {c})", "(4 x + {c})", "({top} - x)", "({twice} - 2 x)"),
    "medium": ("x^2", "x ({b} - x)", "({b} - x)^2", "(x + {c})", "({top} - x)", "({square} - x^2)"),
    "hard": ("x^2 ({b} - x)", "x ({b} - x)^2", "(x^2 + {c})", "x ({top} - x)", "x (x + {c})"),
}
LARGEST_DENOMINATOR = {"easy": 300, "medium": 400, "hard": 900}


def draw(request: Request[Options], wide: bool = False) -> Continuous:
    """Few linear densities have short fractions, so in a `wide` draw their interval need not start at 0."""
    rng = request.rng
    interval: tuple[int, int | str]
    if request.case == "polynomial":
        b, c = rng.integer(2, 10 if request.difficulty == "easy" else 6), rng.integer(1, 9)
        shape = rng.choice(SHAPES[request.difficulty]).format(b=b, c=c, top=b + c, twice=2 * b + c, square=b * b)
        low = rng.integer(0, min(2, b - 2)) if wide and request.difficulty == "easy" else 0
        density, interval, grid = f"k {shape}", (low, b), 2 if b < 6 else 1
        points = [Fraction(n, grid) for n in range(grid * low + 1, grid * b)]
    elif request.case == "uniform":
        low, width = rng.integer(-4, 9), rng.integer(4, 12)
        density, interval, points = "k", (low, low + width), [Fraction(low + n) for n in range(1, width)]
    else:
        mean = rng.choice([*range(2, 13), 15, 20, 25, 30])
        density, interval, points = f"k exp(-x/{mean})", (0, "inf"), [Fraction(n) for n in range(1, 3 * mean)]
    low_point, high_point = map(spelt, sorted(rng.sample(points, 2)))
    # At hard the second part works out two upper tails, so the first is not one.
    tail = f"X {'<=' if request.difficulty == 'hard' else rng.choice(['<=', '>'])} {spelt(rng.choice(points))}"
    between = f"{low_point} <= X <= {high_point}"
    find = [tail, f"X > {high_point} | X > {low_point}" if request.difficulty == "hard" else between]
    data = {"density": density, "interval": interval, "find": find}
    return Continuous.read(data | extras(request))


def fractions_are_short(candidate: Candidate[Continuous, Working]) -> bool:
    working, limit = candidate.working, LARGEST_DENOMINATOR[candidate.request.difficulty]
    values = [working.constant, working.moments.variance, *(finding.value for finding in working.findings)]
    return all(value.denominator <= limit for value in values if isinstance(value, Fraction))
