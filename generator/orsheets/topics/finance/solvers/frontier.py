"""The critical line and the frontier, by Lagrange's method."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import compress

from orsheets.core.errors import InputError
from orsheets.core.numbers import dot
from orsheets.topics.finance.models.assets import Assets, Portfolio
from orsheets.topics.finance.models.frontier import FrontierWorking, Line, Point, RiskyAssets, Stationary
from orsheets.topics.probability.elimination import Row, pivoted

ZERO = Line(Fraction(0), Fraction(0))


def solve(problem: RiskyAssets) -> FrontierWorking:
    line = stationary(problem, (True,) * len(problem.means))
    (a, b), c = line.totals, dot(problem.means, line.columns[1])
    d = a * c - b**2
    if not d:
        raise InputError("every asset has the same mean, so there is no frontier to trace", key="means")
    t = problem.t if problem.target is None else (problem.target - line.mean.intercept) / line.mean.slope
    chosen = None if t is None else point(problem, line, t)
    return FrontierWorking(line, c, d, point(problem, line, Fraction(0)).portfolio, (a / d, -2 * b / d, c / d), chosen)


def portfolio(problem: Assets, weights: Row) -> Portfolio:
    return Portfolio(weights, dot(weights, problem.means), dot(weights, [dot(row, weights) for row in problem.matrix]))


def point(problem: Assets, line: Stationary, t: Fraction) -> Point:
    return Point(t, portfolio(problem, tuple(weight.at(t) for weight in line.weights)))


def combined(factors: Sequence[Fraction], lines: Sequence[Line]) -> Line:
    return Line(dot(factors, [line.intercept for line in lines]), dot(factors, [line.slope for line in lines]))


def stationary(
    problem: Assets, held: tuple[bool, ...], sector: Sequence[bool] = (), limit: Fraction | None = None
) -> Stationary:
    """With a `limit`, the sector's weights add up to exactly that."""
    size, covariances = sum(held), problem.matrix
    sides = [[Fraction(1), mean] for mean in problem.means]
    if limit is not None:
        sides = [[*side, Fraction(member)] for side, member in zip(sides, sector, strict=True)]
    matrices = [tuple((*compress(covariances[i], held), *sides[i]) for i in compress(range(len(held)), held))]
    for i in range(size):
        matrices.append(pivoted(matrices[-1], i, i))
    solved = [row[size:] for row in matrices[-1]]
    totals, inside, nu = _sums(solved), tuple[Fraction, ...](), None
    if limit is not None:
        # Eliminate λ between the equation for all the weights and that for the sector's.
        inside = _sums(list(compress(solved, compress(sector, held))))
        ratio = inside[0] / totals[0]
        pivot = ratio * totals[2] - inside[2]
        nu = Line((limit - ratio) / pivot, (ratio * totals[1] - inside[1]) / pivot)
    terms = [Line(Fraction(0), Fraction(1)), *([Line(-nu.intercept, -nu.slope)] if nu else [])]
    rest = combined(totals[1:], terms)
    multiplier = Line((1 - rest.intercept) / totals[0], -rest.slope / totals[0])
    rows = iter(solved)
    weights = tuple(combined(next(rows), [multiplier, *terms]) if kept else ZERO for kept in held)
    return Stationary(held, tuple(matrices), totals, inside, multiplier, nu, weights, combined(problem.means, weights))


def _sums(rows: Sequence[Row]) -> Row:
    return tuple(sum(column, Fraction(0)) for column in zip(*rows, strict=True))
