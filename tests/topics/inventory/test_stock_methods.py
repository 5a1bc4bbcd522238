"""The three methods against numerical search on untidy data, their odd inputs, and their units of time."""

from fractions import Fraction

import numpy as np
import pytest
from scipy.optimize import minimize

from orsheets.answers.judging import judge
from orsheets.core.errors import InputError
from orsheets.core.stream import Stream
from orsheets.document import tree
from orsheets.document.linear_text import flat
from orsheets.sheets.stored import restored
from orsheets.writers.text import text
from tools import audit

BASIC = {"demand": 1200, "order_cost": 50, "holding_cost": 3}
LIST = {"demand": 1000, "order_cost": 40, "holding_cost": 2, "breaks": [0, 400], "prices": [10, 9]}
STALL = {"price": 9, "cost": 3, "values": [10, 20, 30], "probabilities": [0.2, 0.5, 0.3]}


def posed(method, **problem):
    return restored({"exercise": f"inventory.{method}", "problem": problem}, "row-last")


def answer(method, **problem):
    return posed(method, **problem).links[0].answer


def verdict(question, id, typed):
    return judge(next(part for part in question.links[0].parts if part.id == id), typed)


def untidy(rng, low, high):
    return rng.integer(100 * low, 100 * high) / 100


@pytest.mark.parametrize("seed", range(12))
def test_eoq_is_the_cheapest_of_the_simulated_cycles(seed):
    rng = Stream("eoq", seed)
    demand, fixed, holding = untidy(rng, 50, 900), untidy(rng, 5, 90), untidy(rng, 1, 9)
    shortage = untidy(rng, 2, 30) if seed % 2 else None
    rate = untidy(rng, 1000, 3000) if seed % 3 == 0 else None

    def cost(point):
        quantity, backlog = abs(point[0]), point[1] if shortage else 0
        times = (np.arange(4000) + 0.5) / 4000 * quantity / demand
        stock = (np.minimum(rate * times, quantity) if rate else quantity) - demand * times - backlog
        return fixed * demand / quantity + np.maximum(holding * stock, -(shortage or 0) * stock).mean()

    best = minimize(cost, [100, 10], method="Nelder-Mead")
    data = {"shortage_cost": shortage, "production_rate": rate}
    found = answer("eoq", demand=demand, order_cost=fixed, holding_cost=holding, **data)
    assert float(found["objective"]) == pytest.approx(best.fun, rel=1e-4)
    assert float(found["quantity"]) == pytest.approx(best.x[0], rel=1e-2)


@pytest.mark.parametrize("seed", range(20))
def test_discounts_agree_with_a_scan_of_the_sizes(seed):
    rng = Stream("discounts", seed)
    demand, fixed, rate = untidy(rng, 500, 5000), untidy(rng, 10, 90), rng.integer(10, 40) / 100
    breaks = [0, *sorted(rng.sample(range(20, 1500), 3))]
    prices = sorted((pence / 100 for pence in rng.sample(range(900, 960), 4)), reverse=True)
    sizes = np.arange(1, 30000) / 10
    price = np.array(prices)[np.searchsorted(breaks, sizes, side="right") - 1]
    costs = price * demand + fixed * demand / sizes + rate * price * sizes / 2
    found = answer("discounts", demand=demand, order_cost=fixed, holding_rate=rate, breaks=breaks, prices=prices)
    assert float(found["objective"]) == pytest.approx(costs.min(), abs=0.01)
    assert float(found["best"][0]) == pytest.approx(sizes[costs.argmin()], abs=0.1)


@pytest.mark.parametrize("seed", range(12))
def test_newsvendor_agrees_with_trying_every_order(seed):
    rng = Stream("newsvendor", seed)
    price, cost, salvage, penalty = untidy(rng, 8, 20), untidy(rng, 4, 7), untidy(rng, -3, 3), untidy(rng, 0, 4)
    values, chances = sorted(rng.sample(range(100), 6)), [share / 100 for share in rng.composition(100, 6)]
    data = {"values": values, "probabilities": chances}
    if seed % 2:
        data, values, chances = {"interval": values[::5]}, np.linspace(values[0], values[5], 2001), None
    orders, demands = np.arange(0, 100, 0.25)[:, None], np.array(values)
    sold = np.minimum(orders, demands)
    gains = price * sold + salvage * (orders - sold) - penalty * (demands - sold) - cost * orders
    profits = np.average(gains, axis=1, weights=chances)
    found = answer("newsvendor", price=price, cost=cost, salvage=salvage, penalty=penalty, **data)
    assert float(found["objective"]) == pytest.approx(profits.max(), abs=0.2)
    assert float(found["quantity"]) == pytest.approx(orders[profits.argmax(), 0], abs=0.25)


def test_quoted_units_change_the_question_and_not_the_answer():
    quoted = {"demand": "week", "holding_cost": "month", "lead_time": "day"}
    question = posed("eoq", **BASIC, lead_time=0.2, quoted=quoted)
    assert question.links[0].answer == answer("eoq", **BASIC, lead_time=0.2)
    paper = " ".join(text(audit.documents([question], "row-last")[0]).split())
    assert all(words in paper for words in ("24 units a week", "0.25 a month", "50 working days after", "in weeks"))
    assert verdict(question, "cycle", "8.33").outcome == "right"
    assert verdict(question, "quantity", "97.98").mistake == "units"
    assert verdict(question, "levels", "240, 240").mistake == "transit"


def test_a_lead_time_of_whole_cycles_orders_as_stock_runs_out():
    found = answer("eoq", **BASIC, lead_time="1/3")
    assert (found["reorder_point"], found["reorder_stock"]) == (400, 0)


def test_whole_number_answers_do_not_round_the_cycle_to_nothing():
    question = posed("eoq", **BASIC | {"demand": 777, "decimals": 0})
    assert [verdict(question, "cycle", typed).outcome for typed in ("0.21", "0")] == ["right", "wrong"]


def test_an_eoq_at_a_break_belongs_to_the_lower_price():
    levels = answer("discounts", **LIST | {"breaks": [0, 200]})["levels"]
    assert [level["quantity"] for level in levels] == [None, 200]


def test_the_usual_slips_are_named():
    assert verdict(posed("eoq", **BASIC, production_rate=1600), "levels", "400").mistake == "peak"
    assert verdict(posed("discounts", **LIST), "objective", "400").mistake == "purchases"
    assert verdict(posed("discounts", **LIST), "objective", "9400").mistake == "range"
    assert verdict(posed("newsvendor", **STALL, salvage=1), "quantity", "20").mistake == "swapped"
    assert verdict(posed("newsvendor", **STALL | {"cost": 1.5}), "quantity", "20").mistake == "nearest"


def test_a_level_of_a_hundred_is_not_read_as_a_string_of_bits():
    question = posed("eoq", demand=1200, order_cost=25, holding_cost=4, shortage_cost=8)
    assert verdict(question, "levels", "100, 50").outcome == "right"


def test_a_tie_reaches_across_a_demand_that_cannot_happen():
    question = posed("newsvendor", **STALL | {"probabilities": ["2/3", 0, "1/3"]})
    assert (question.links[0].working.quantity, question.links[0].working.largest) == (10, 30)
    assert question.links[0].answer["unique"] is False


@pytest.mark.parametrize(
    ("method", "problem"),
    [
        ("eoq", BASIC | {"demand": 777, "shortage_cost": 7, "lead_time": 0.9, "decimals": 0}),
        ("eoq", BASIC | {"lead_time": 0}),
        ("eoq", BASIC | {"production_rate": "1200.000001", "shortage_cost": 0.5}),
        ("eoq", {"demand": 10**12, "order_cost": "0.000001", "holding_cost": 10**12, "lead_time": 10**12}),
        ("eoq", {"demand": "0.000001", "order_cost": 10**12, "holding_cost": "0.000003"}),
        ("discounts", LIST | {"demand": 1001, "breaks": [0], "prices": [3]}),
        ("discounts", LIST | {"demand": 1001, "breaks": [100 * k for k in range(12)], "prices": [*range(30, 18, -1)]}),
        ("discounts", LIST | {"demand": 1001, "prices": [10, 9.99], "decimals": 1}),
        ("newsvendor", STALL | {"values": [0], "probabilities": [1]}),
        ("newsvendor", STALL | {"values": [*range(200)], "probabilities": [Fraction(1, 200)] * 200}),
        ("newsvendor", {"price": 0, "cost": 3, "penalty": 7, "salvage": -1, "interval": [0, 7.3]}),
    ],
)
def test_odd_problems_are_worded_and_marked(method, problem):
    question = posed(method, **problem)
    assert [*audit.wording_faults(question, "row-last"), *audit.part_faults(question)] == []


@pytest.mark.parametrize(
    ("method", "problem", "cause"),
    [
        ("eoq", BASIC | {"holding_cost": 0}, "holding_cost: this must be above 0"),
        ("eoq", BASIC | {"demand": 10**13}, "limits"),
        ("eoq", BASIC | {"production_rate": 1200}, "above `demand`"),
        ("eoq", BASIC | {"production_rate": 2000, "lead_time": 1}, "not both"),
        ("eoq", BASIC | {"quoted": {"lead_time": "week"}}, "quoted: unknown"),
        ("discounts", LIST | {"breaks": [1, 400]}, "starting from 0"),
        ("discounts", LIST | {"prices": [9, 9]}, "below the one before"),
        ("discounts", LIST | {"holding_rate": 0.2}, "either"),
        ("newsvendor", STALL | {"salvage": 3}, "below `cost`"),
        ("newsvendor", STALL | {"price": 3}, "above `cost`"),
        ("newsvendor", STALL | {"interval": [1, 2]}, "either"),
        ("newsvendor", STALL | {"values": [10, 30, 20]}, "above the one before"),
    ],
)
def test_refusals_name_the_cause(method, problem, cause):
    with pytest.raises(InputError, match=cause):
        posed(method, **problem)


def solution(question):
    return " ".join(text(audit.documents([question], "row-last")[1]).split())


def test_the_mean_is_called_too_large_only_if_every_best_order_is_below_the_mean():
    tied = STALL | {"cost": 4.5, "probabilities": [0.5, 0.2, 0.3]}
    assert "raising" not in solution(posed("newsvendor", **tied))
    assert "raising" in solution(posed("newsvendor", **tied | {"cost": 5}))


def test_with_backorders_the_check_uses_the_effective_holding_cost():
    words = solution(posed("eoq", demand=1200, order_cost=25, holding_cost=4, shortage_cost=12))
    assert "two terms" not in words
    assert "√(2 × 25 × 1200 × 3)" in words


def test_each_difficulty_of_the_plain_model_adds_a_step():
    questions = [audit.Variant("inventory.eoq", "plain", level).draw(0) for level in ("easy", "medium", "hard")]
    links = [question.links[0] for question in questions]
    assert [len(link.problem.quoted) for link in links] == [1, 2, 2]
    assert [isinstance(link.working.quantity, Fraction) for link in links] == [True, True, False]
    assert list(audit.number_faults(questions[-1], "row-last")) == []


@pytest.mark.parametrize("more", [{}, {"lead_time": 0.05}, {"production_rate": 3000}])
@pytest.mark.parametrize("shortage_cost", [1, 3, 12])
def test_the_backlog_runs_through_no_label(shortage_cost, more):
    document = audit.documents([posed("eoq", **BASIC, shortage_cost=shortage_cost, **more)], "row-last")[1]
    sawtooth = [node for node in tree.walk(document.children) if isinstance(node, tree.Figure)][-1]
    labels = [shape for shape in sawtooth.shapes if isinstance(shape, tree.Label)]
    assert any(flat(label.children).startswith("T") for label in labels)
    assert not any(label.backed for label in labels)


def test_no_cost_curve_dips_off_the_plot():
    document = audit.documents([posed("discounts", **LIST | {"breaks": [0, 1000]})], "row-last")[1]
    figure = next(node for node in tree.walk(document.children) if isinstance(node, tree.Figure))
    # A curve that left the plot and came back would be drawn in two pieces.
    assert sum(isinstance(shape, tree.Line) and shape.stroke == "faint" for shape in figure.shapes) == 2


def test_a_tied_order_below_the_mean_is_compared_with_the_mean():
    words = solution(posed("newsvendor", price=2, cost=1, values=[10, 20, 90], probabilities=[0.5, 0.25, 0.25]))
    assert "every order from 10 to 20 is optimal" in words
    assert "raising it to the mean would add more" in words.replace("| ", "")
    assert "The smallest optimal order is where" in words


@pytest.mark.parametrize(("lead_time", "arriving"), [(0.4, True), (0.5, False)])
@pytest.mark.parametrize("costs", [{"holding_cost": 1}, {"holding_cost": 2, "shortage_cost": 2}])
def test_an_order_that_is_just_arriving_is_said_to_count(costs, lead_time, arriving):
    words = solution(posed("eoq", demand=100, order_cost=2, lead_time=lead_time, **costs))
    assert ("just about to arrive" in words) == arriving


def test_a_price_break_that_lowers_the_holding_cost_is_not_said_to_raise_it():
    question = posed("discounts", demand=1000, order_cost=10, holding_rate=0.2, breaks=[0, 150], prices=[10, 5])
    assert "outweigh any extra holding cost" in solution(question)


def test_data_that_are_all_monthly_are_not_said_to_mix_units():
    quoted = {"demand": "month", "holding_cost": "month"}
    words = solution(posed("eoq", demand=1200, order_cost=50, holding_cost=12, quoted=quoted))
    assert "first express all the data in years" in words
    assert "mix" not in words


@pytest.mark.parametrize("price", [3, 4, 5])
def test_a_sale_has_a_profit_only_if_the_price_is_above_the_cost(price):
    words = solution(posed("newsvendor", price=price, cost=4, penalty=5, interval=[0, 10]))
    assert ("the profit on a sale" in words) == (price > 4)


def test_ordering_the_likeliest_demand_is_not_best():
    for seed in range(10):
        link = audit.Variant("inventory.newsvendor", "discrete", "easy").draw(seed).links[0]
        chances = link.problem.probabilities
        assert chances[link.problem.values.index(link.working.quantity)] < max(chances)
