"""Rates, results, and Erlang's formulae with a problem's numbers in them."""

from dataclasses import replace
from fractions import Fraction
from math import factorial

from orsheets.core.numbers import enough_places
from orsheets.document.calculation import ROUGH_PLACES, Binding, Calculation, NumberStyle, equalities, relation
from orsheets.document.tree import Math
from orsheets.topics.queue.shared.model import Duration, Erlang, Queue

NUMBER, DECIMAL = NumberStyle(), NumberStyle("decimal")
MOST_TERMS = 7


def exactly(value: Fraction) -> Calculation:
    return NUMBER(value)


def datum(value: Fraction) -> Calculation:
    return DECIMAL(value)


def comes_to(*steps: Calculation) -> Math:
    """What follows a symbol: `= 1 + 3 = 4`, with ≈ beside whatever is rounded."""
    return Math(f"{relation(steps[:1]).tex} {equalities(*steps).tex}")


def worked_out(by: Calculation) -> Math:
    return comes_to(by, NUMBER(by.value))


def result(value: Fraction, problem: Queue, *by: Calculation) -> Math:
    """The calculation, its exact value if that is short and follows from it, and its decimal to the places asked."""
    exact = [] if NUMBER.rounds(value) or not all(step.exact for step in by) else [NUMBER(value)]
    return comes_to(*by, *exact, to_places(value, problem))


def to_places(value: Fraction, problem: Queue) -> Calculation:
    return roughly(value, ROUGH_PLACES if problem.decimals is None else problem.decimals)


def roughly(value: Fraction, places: int = 1) -> Calculation:
    """A small number gets more places, and so may turn out to be exact. So does a half, which could go either way."""
    places = max(places, min(8, enough_places(value, places)))
    return NumberStyle(places=places + ((value * 10**places).denominator == 2))(value)


def rate_style(problem: Queue) -> NumberStyle:
    """Two rates that are worked out are written alike: 25/7 and 75/16, not 25/7 and 4.6875."""
    fraction = any("frac" in DECIMAL(rate).tex for rate in (problem.arrival_rate, problem.service_rate))
    return NUMBER if fraction and {"arrival", "service"} <= set(problem.mean_times) else DECIMAL


def rate_from(time: Duration, problem: Queue) -> Math:
    return comes_to(DECIMAL(time.per) / time.amount, rate_style(problem)(time.per / time.amount))


def load_sum(problem: Queue) -> Math:
    return worked_out(rate_style(problem)(problem.arrival_rate) / problem.service_rate)


def _factorial(n: int) -> Calculation:
    """A large one is left as it is."""
    value = NUMBER(factorial(n))
    return value if n <= MOST_TERMS else replace(value, tex=f"{n}!", binding=Binding.ATOM, exact=True)


def _term(load: Fraction, n: int) -> Calculation:
    return NUMBER(load) ** n / _factorial(n) if n else NUMBER(1)


def empty_sum(queue: Erlang, load: Fraction) -> Math:
    """1/p0, term by term if they are few, and otherwise with a summation sign."""
    if queue.servers <= MOST_TERMS:
        head = NUMBER.total(_term(load, n) for n in range(queue.servers))
    else:
        series = rf"\sum_{{n=0}}^{{{queue.servers - 1}}} {NUMBER(load).tight(Binding.ATOM).tex}^n / n!"
        head = Calculation(series, queue.head, NUMBER, Binding.SUM, NUMBER(load).exact)
    spare = NUMBER(1) - queue.rho
    whole = head + NUMBER(load) ** queue.servers / (_factorial(queue.servers) * spare if queue.servers > 1 else spare)
    return comes_to(whole, NUMBER(queue.head) + queue.tail, NUMBER(1 / queue.p0))


def waiting_sum(queue: Erlang, load: Fraction) -> Calculation:
    if queue.servers == 1:
        return NUMBER(queue.rho) ** 2 / (NUMBER(1) - queue.rho)
    power, spare = NUMBER(load) ** queue.servers, (NUMBER(1) - queue.rho) ** 2
    return NUMBER(queue.p0) * power * queue.rho / (_factorial(queue.servers) * spare)
