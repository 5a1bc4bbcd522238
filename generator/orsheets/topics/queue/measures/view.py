"""A queue's rate diagram, its balance equations, and the sums that give its measures."""

from collections.abc import Sequence
from fractions import Fraction

from orsheets.document.calculation import EXACT_PLACES, ROUGH_PLACES, Calculation, NumberStyle, equalities
from orsheets.document.linear_text import maths_width
from orsheets.document.network import Arc, Node, drawing
from orsheets.document.tables import table
from orsheets.document.tree import Figure, Math, Table
from orsheets.topics.queue.measures.model import Measures, Steady, Working
from orsheets.topics.queue.shared.view import (
    DECIMAL,
    MOST_TERMS,
    NUMBER,
    comes_to,
    rate_style,
    result,
    roughly,
    to_places,
    waiting_sum,
    worked_out,
)

MOST_ROWS = 12


def _p(n: int) -> str:
    return f"p_{{{n}}}"


def is_short(working: Working) -> bool:
    """Whether its sums are written out."""
    return len(working.births) <= MOST_TERMS


def rho_sum(problem: Measures, working: Working) -> Math:
    service = rate_style(problem)(problem.service_rate)
    full_rate = service if problem.servers == 1 else DECIMAL(problem.servers) * service
    return result(working.rho, problem, rate_style(problem)(problem.arrival_rate) / full_rate)


def rate_diagram(problem: Measures, working: Working) -> Figure:
    """Dots stand for the states that are not drawn."""
    shown = min(len(working.births), MOST_TERMS)
    rate = rate_style(problem)
    labels = [(rate(up), rate(down)) for up, down in zip(working.births[:shown], working.deaths, strict=False)]
    gap = max(58.0, 34 + 10 * max(maths_width(label.tex, False) for pair in labels for label in pair))
    nodes = {str(n): Node((gap * n, 0)) for n in range(shown + 1)}
    if shown != problem.most:
        nodes[str(shown)] = Node((gap * shown, 0), "bare", [Math(r"\cdots")])
    arcs = []
    for n, (up, down) in enumerate(labels):
        arcs += [Arc(str(n), str(n + 1), up, aside=True), Arc(str(n + 1), str(n), down, aside=True)]
    return drawing(nodes, arcs)


def cuts(problem: Measures, working: Working) -> list[Math]:
    """The first balance equations, each across the cut between two neighbouring states."""
    pairs = list(zip(working.births, working.deaths, strict=True))[:MOST_TERMS]
    style = rate_style(problem)
    return [
        Math(f"{style.linear([up], [_p(n)]).tex} = {style.linear([down], [_p(n + 1)]).tex}")
        for n, (up, down) in enumerate(pairs)
    ]


def _weight_style(steady: Steady) -> NumberStyle:
    """If one weight is written as an exact decimal, so are the others, unless they are shorter as fractions."""
    if not any(shown.exact and "." in shown.tex for shown in map(NUMBER, steady.weights)):
        return NUMBER
    denominators = [weight.denominator for weight in steady.weights]
    long_decimal = any(10**6 % denominator for denominator in denominators)
    return NumberStyle(typed=False) if long_decimal and max(denominators) <= 1000 else DECIMAL


def multiples(working: Working, steady: Steady) -> list[Math]:
    """p2 = ½ p1 = ¼ p0, for the first states."""
    style, found = _weight_style(steady), []
    for n, weight in enumerate(steady.weights[1 : MOST_TERMS + 1]):
        sides = style.linear([working.ratios[n]], [_p(n)]), style.linear([weight], [_p(0)])
        sign = r"\approx" if NUMBER.rounds(weight) else "="
        found.append(Math(f" {sign} ".join(dict.fromkeys([_p(n + 1), *(side.tex for side in sides)]))))
    return found


def weight_sum(steady: Steady) -> Math:
    style = _weight_style(steady)
    total = style(steady.total_weight)
    return comes_to(total) if steady.weights[MOST_TERMS + 1 :] else comes_to(style.total(steady.weights), total)


def _distribution_style(steady: Steady) -> NumberStyle:
    """If one probability is too long to write exactly, all are decimals, and so is what is worked out from them."""
    return NumberStyle(places=EXACT_PLACES) if any(map(NUMBER.rounds, steady.probabilities)) else NUMBER


def distribution(steady: Steady) -> Table:
    states: Sequence[int | None] = range(len(steady.probabilities))
    if len(states) > MOST_ROWS:
        states = [*states[:6], None, *states[-3:]]
    dots, style = Math(r"\cdots"), _distribution_style(steady)
    chances = [dots if n is None else style(steady.probabilities[n]) for n in states]
    return table([[Math("n"), *(dots if n is None else n for n in states)], [Math("p_n"), *chances]])


def _mean(problem: Measures, value: Fraction, counts: Sequence[int], steady: Steady) -> Math:
    if counts[MOST_TERMS + 1 :] or not any(counts):
        return result(value, problem)
    return result(value, problem, _distribution_style(steady).substituted(counts, steady.probabilities))


def present(problem: Measures, working: Working, steady: Steady) -> Math:
    if problem.most:
        return _mean(problem, steady.L, working.states, steady)
    return result(steady.L, problem, NUMBER(steady.Lq) + problem.load)


def waiting(problem: Measures, working: Working, steady: Steady) -> Math:
    if working.erlang:
        return result(steady.Lq, problem, waiting_sum(working.erlang, problem.load))
    if problem.service_variance is None:
        return _mean(problem, steady.Lq, [max(0, n - problem.servers) for n in working.states], steady)
    top = rate_style(problem)(problem.arrival_rate) ** 2 * NUMBER(problem.service_variance) + NUMBER(working.rho) ** 2
    return result(steady.Lq, problem, top / (NUMBER(2) * (NUMBER(1) - working.rho)))


def variance_sum(problem: Measures) -> Math:
    if deviation := problem.deviation:
        return worked_out((DECIMAL(deviation.amount) / deviation.per) ** 2)
    return comes_to(NUMBER(problem.service_variance))


def empty_chance(problem: Measures, working: Working, steady: Steady) -> Math:
    return result(steady.p0, problem, NUMBER(1) - working.rho)


def delay_sum(problem: Measures, working: Working) -> list[Math]:
    queue = working.erlang
    return [result(queue.delay, problem, NUMBER(queue.tail) * queue.p0)] if queue else []


def _entering(problem: Measures, steady: Steady) -> Calculation:
    """What multiplies the arrival rate to give the effective rate."""
    style = _distribution_style(steady)
    return style(problem.population) - steady.L if problem.population else style(1) - steady.probabilities[-1]


def entry_rate(problem: Measures, steady: Steady) -> Math:
    product = rate_style(problem)(problem.arrival_rate) * _entering(problem, steady)
    return comes_to(product, _distribution_style(steady)(product.value))


def _over_entry_rate(problem: Measures, number: Fraction, steady: Steady) -> Calculation:
    """A rate that would be rounded is left as a product, so that an exact time follows from exact numbers."""
    style = _distribution_style(steady)
    rate = (style if problem.most else rate_style(problem))(steady.throughput)
    if problem.most and not rate.exact:
        product = rate_style(problem)(problem.arrival_rate) * _entering(problem, steady).evaluated()
        rate = product if product.exact else rate
    return style(number) / rate


def little(problem: Measures, number: Fraction, steady: Steady) -> Math:
    """The mean time, in the unit that is asked for."""
    time = _over_entry_rate(problem, number, steady)
    asked = problem.asked_time(time.value)
    return result(asked.amount, problem, time if asked.per == 1 else time * asked.per)


def service_check(problem: Measures, steady: Steady) -> Math:
    """The times are decimals if they came from rounded working."""
    exact = all(_over_entry_rate(problem, number, steady).exact for number in (steady.L, steady.Lq))
    times = (problem.asked_time(time).amount for time in (steady.W, steady.Wq))
    stay, wait = (NUMBER(time) if exact else roughly(time, max(3, problem.decimals or ROUGH_PLACES)) for time in times)
    return comes_to(stay - wait, DECIMAL(problem.service_time.amount))


def growth(problem: Measures, working: Working) -> Math:
    excess = rate_style(problem)(problem.arrival_rate) - working.full_rate
    return equalities(excess, excess.evaluated(), to_places(excess.value, problem))


def with_decimal(rate: Fraction, problem: Measures) -> Math:
    """80/7 ≈ 11.429, so that two rates can be compared at a glance."""
    written = rate_style(problem)(rate)
    return equalities(written, to_places(rate, problem)) if "frac" in written.tex else written


def per_cent(share: Fraction) -> Calculation:
    return roughly(100 * share)
