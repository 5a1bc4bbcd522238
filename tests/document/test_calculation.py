"""Calculations print as a student writes them, and what is printed has the value that they hold."""

import operator
import random
from fractions import Fraction as F

import pytest

from orsheets.document.calculation import NumberStyle, equalities, style_for
from orsheets.document.linear_text import unicode
from tools import printed_maths

n, decimal = NumberStyle(), NumberStyle("decimal")


@pytest.mark.parametrize(
    ("made", "printed"),
    [
        ((n(40) + n(F(2, 3)) * -30).worked(), "40 + 2/3 × (−30) = 20"),
        (((n(1) - 4) * 2).worked(), "(1 − 4) × 2 = −6"),
        ((n(-2) ** 2 / 8).worked(), "((−2)²)/8 = 1/2"),
        (n.total([3, 0, -2]).worked(), "3 + 0 − 2 = 1"),
        (n.substituted([3, -1, 0], [2, -6, 9], 1).worked(), "3 × 2 − (−6) + 1 = 13"),
        (n.substituted([-1], [1]).worked(), "−1"),
        (n.substituted([-1], [0]).worked(), "−1 × 0 = 0"),
        (decimal.weighted([F(1, 4), 0, F(3, 4)], [4, 5, -3]).worked(), "0.25 × 4 + 0.75 × (−3) = −1.25"),
        (n.best("min", [3, 5]).worked(), "min(3, 5) = 3"),
        ((NumberStyle(places=2)(F(1, 3)) * 2).worked(), "0.33 × 2 ≈ 0.67"),
        (equalities(n(36), 36), "36"),
        (n.result(F(2, 3)), "2/3 ≈ 0.6667"),
        (n.result(F(1, 4)), "1/4 = 0.25"),
        (n.result(F(12345, 99991)), "≈ 0.1235"),
        (NumberStyle("mixed")(F(28, 3)), "9 1/3"),
        (style_for([F(1, 3), F(1, 2)])(F(1, 2)), "1/2"),
        (style_for([F(1, 10)])(F(1, 2)), "0.5"),
    ],
)
def test_what_is_printed(made, printed):
    assert unicode(made.tex) == printed


@pytest.mark.parametrize("form", ["fraction", "mixed", "decimal"])
def test_any_calculation_reads_back_as_its_value(form):
    rng, style = random.Random(form), NumberStyle(form)

    def calculation(depth):
        if not depth:
            return style(F(rng.choice([-7, -3, -1, 1, 2, 5, 9]), rng.choice([1, 1, 2, 3])))
        left, right = calculation(rng.randrange(depth)), calculation(rng.randrange(depth))
        others = [lambda a, b: -a, lambda a, b: a**2, lambda a, b: style.total([a, b])]
        operators = [operator.add, operator.sub, operator.mul, *[operator.truediv] * bool(right.value), *others]
        return rng.choice(operators)(left, right)

    for made in (calculation(4) for _ in range(300)):
        assert printed_maths.value(printed_maths.tokens(made.tex))[0] == pytest.approx(float(made.value)), made.tex


def test_a_table_of_fractions_has_no_stray_decimal():
    value = F(81, 200)
    assert unicode(style_for([value, F(1, 3)])(value).tex) == "81/200"
    assert style_for([value, F(1, 4)])(value).tex == NumberStyle()(value).tex == "0.405"


def test_plain_text_brackets_a_fraction_that_divides():
    assert unicode(r"\frac{1}{2} \div \frac{10}{3} + \frac{1}{4}") == "1/2 ÷ (10/3) + 1/4"
