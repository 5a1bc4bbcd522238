"""The variance of two assets as a quadratic in x."""

from collections.abc import Sequence
from fractions import Fraction

from orsheets.document.tree import Math
from orsheets.topics.finance.models.two_asset import TwoAssets
from orsheets.topics.finance.views.portfolios import data_pen


def unexpanded(problem: TwoAssets) -> Math:
    (first, covariance), (_, second) = problem.matrix
    return data_pen(problem).linear([first, 2 * covariance, second], ["x^2", "x (1 - x)", "(1 - x)^2"])


def derivative(problem: TwoAssets, quadratic: Sequence[Fraction]) -> Math:
    return data_pen(problem).linear([2 * quadratic[0], quadratic[1]], ["x"])


def is_perfect_square(quadratic: Sequence[Fraction]) -> bool:
    a, b, c = quadratic
    return b**2 == 4 * a * c
