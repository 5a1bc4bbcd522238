"""The St Petersburg game's terms, a buyer's equation, and how the utility bends."""

import re
from itertools import compress, pairwise
from typing import Any, Literal

from orsheets.document.calculation import NumberStyle, style_for
from orsheets.document.tree import Math
from orsheets.maths.numeric import close, graph, real, samples
from orsheets.maths.symbolic import symbolic
from orsheets.topics.finance.shared.model.utility import Investor, Lottery, w
from orsheets.topics.finance.shared.view.utility import (
    Precision,
    about,
    exactly,
    money_places,
    n,
    precision_for,
)
from orsheets.topics.finance.utility.model import Gamble, GambleWorking


def prize_utility(problem: Investor) -> Math:
    """u(2ⁿ), with the prize put in and nothing simplified."""
    written = n(problem.u.xreplace({w: w + symbolic(problem.wealth)})).tex
    alone = re.sub(r"(?<=[{(])w(?=\s*(}|\\right))", "2^n", written)
    return Math(alone.replace("w", "(2^n)"))


def bend(problem: Investor, risk: Lottery) -> Literal["certain", "straight", "one way", "both ways"]:
    """How u bends between the final wealths that can occur, judged by its second differences."""
    wealths = list(compress(risk.wealths, problem.probabilities or ()))
    low, high = min(wealths), max(wealths)
    if low == high:
        return "certain"
    heights = [
        y for at in (real(low), *samples((low, high), 99), real(high)) if (y := graph(problem.u)(at)) is not None
    ]
    rises = [after - before for before, after in pairwise(heights)]
    sides = {
        after > before for before, after in pairwise(rises) if not close(after / (before or 1), before / (before or 1))
    }
    return "both ways" if len(sides) == 2 else "one way" if sides else "straight"


def ignores_wealth(problem: Investor) -> bool:
    """Whether the absolute risk aversion is constant, as it is for a linear or an exponential utility."""
    return bool((problem.u.diff(w, 2) / problem.u.diff(w)).is_number)


def precision(problem: Gamble, working: GambleWorking) -> Precision:
    pairs = [(working.offer.utility, working.lottery.expected)] if working.offer else []
    pairs += [(working.purchase[1].utility, working.purchase[0].expected)] if working.purchase else []
    return precision_for(problem, working.inversion, money_places(problem, working.equivalent, working.premium), pairs)


def substituted_back(wealth: Any, expected: Any, places: Precision) -> Math:
    """u(the sure wealth) = the expected utility, to the places that the printed wealth supports."""
    sure = about(wealth, places.money)
    if not sure.exact:
        sure = NumberStyle("decimal", places.money + 2)(wealth)
    rounded = rf"\approx {about(expected, places.expected).tex}"
    right = exactly(expected, places.utility, closed_form=True).tex if sure.exact else rounded
    return Math(f"u({sure.tex}) {right}")


def after_buying(problem: Gamble, risk: Lottery) -> Math:
    """0.4 u(300 − p) + 0.6 u(500 − p)."""
    probabilities = problem.probabilities or ()
    utilities = [rf"u({n.linear([-1, wealth], ['p'], constant_first=True).tex})" for wealth in risk.wealths]
    return style_for(probabilities).linear(probabilities, utilities)
