"""Queues against a numerical Markov chain and a simulation, and the edges of typed problems."""

import random
from fractions import Fraction

import numpy as np
import pytest

from orsheets.answers.judging import judge
from orsheets.core.errors import InputError
from orsheets.sheets.stored import restored
from orsheets.writers.text import text
from tools import audit


def typed(name, **keys):
    return restored({"exercise": f"queue.{name}", "problem": keys}, "row-last")


def by_generator(arrival, service, servers, last, population=None):
    """The stationary distribution from the whole generator matrix, with L, Lq and the rate of entry."""
    n = np.arange(last + 1)
    up = float(arrival) * (population - n if population else n < last)
    rates = np.diag(up[:-1], 1) + np.diag(float(service) * np.minimum(n[1:], servers), -1)
    equations = (rates - np.diag(rates.sum(1))).T
    equations[-1] = 1
    p = np.linalg.solve(equations, n == last)
    return p, p @ n, p @ np.maximum(n - servers, 0), p @ up


@pytest.mark.parametrize("seed", range(45))
def test_the_measures_agree_with_the_generator_matrix(seed):
    rng = random.Random(seed)
    servers, service = rng.randint(1, 6), Fraction(rng.randint(5, 400), 37)
    limit = [{}, {"capacity": servers + rng.randint(0, 9)}, {"population": rng.randint(1, 12)}][seed % 3]
    arrival = service * servers * Fraction(rng.randint(5, 200 if limit else 80), 101)
    answer = typed("measures", arrival_rate=arrival, service_rate=service, servers=servers, **limit).links[0].answer
    p, present, waiting, entry = by_generator(
        arrival, service, servers, *limit.values() or [150], limit.get("population")
    )
    found = [float(answer[key]) for key in ("p0", "L", "Lq", "throughput", "W", "Wq")]
    assert found == pytest.approx([p[0], present, waiting, entry, present / entry, waiting / entry], abs=1e-9)
    if limit:
        assert list(map(float, answer["probabilities"])) == pytest.approx(p, abs=1e-9)
    else:
        assert float(answer["delay"]) == pytest.approx(p[servers:].sum())


def test_general_service_agrees_with_a_simulation():
    rng, wait, waits = random.Random(1), 0, []
    for _ in range(200_000):
        wait = max(0, wait + rng.uniform(0.1, 0.7) - rng.expovariate(1.3))
        waits.append(wait)
    answer = typed("measures", arrival_rate=1.3, service_rate=2.5, service_variance=0.03).links[0].answer
    assert float(answer["Wq"]) == pytest.approx(np.mean(waits), rel=0.03)
    assert float(answer["delay"]) == pytest.approx(np.mean(np.array(waits) > 0), rel=0.03)


@pytest.mark.parametrize("seed", range(10))
def test_no_number_of_servers_beats_the_best(seed):
    rng, charge = random.Random(seed), ("system", "queue")[seed % 2]
    load, wage, loss = Fraction(rng.randint(5, 400), 97), rng.randint(1, 30), rng.randint(40, 300)
    keys = {"server_cost": wage, "waiting_cost": loss, "charge": charge}
    answer = typed("design", arrival_rate=load, service_rate=1, **keys).links[0].answer
    costs = {s: wage * s + loss * by_generator(load, 1, s, 150)[1 + seed % 2] for s in range(int(load) + 1, 14)}
    assert list(answer["best"]) == [min(costs, key=costs.get)]
    assert float(answer["objective"]) == pytest.approx(min(costs.values()))


@pytest.mark.parametrize(
    ("name", "keys"),
    [
        ("measures", {"capacity": 1}),
        ("measures", {"servers": 3, "capacity": 3}),
        ("measures", {"servers": 3, "population": 2, "mean_times": ["arrival"]}),
        ("measures", {"service_variance": 0}),
        ("measures", {"service_variance": 0.1, "arrival_rate": 9, "unit": "day"}),
        ("measures", {"servers": 40, "arrival_rate": 170.3, "decimals": 0}),
        ("measures", {"capacity": 200, "arrival_rate": 4.93}),
        ("design", {"server_cost": 3, "waiting_cost": 0}),
        ("design", {"server_cost": 0.01, "waiting_cost": 900, "arrival_rate": 11, "formulae": False}),
    ],
)
def test_odd_problems_read_well(name, keys):
    question = typed(name, **{"arrival_rate": 3, "service_rate": 5} | keys)
    assert [*audit.wording_faults(question, "row-last"), *audit.number_faults(question, "row-last")] == []


@pytest.mark.parametrize(
    ("name", "keys", "cause"),
    [
        ("measures", {"capacity": 3, "population": 4}, "not both"),
        ("measures", {"servers": 3, "capacity": 2}, "counts those in service"),
        ("measures", {"servers": 2, "service_variance": 1}, "single server"),
        ("measures", {"service_rate": 0}, "above 0"),
        ("measures", {"arrival_rate": 1.23456789, "capacity": 1000}, "3000 digits"),
        ("design", {"server_cost": 0, "waiting_cost": 1}, "above 0"),
        ("design", {"server_cost": 1, "waiting_cost": 1, "arrival_rate": 10**9}, "500 servers"),
    ],
)
def test_refusals_name_the_cause(name, keys, cause):
    with pytest.raises(InputError, match=cause):
        typed(name, **{"arrival_rate": 3, "service_rate": 5} | keys)


def test_times_are_asked_in_minutes_and_slips_are_named():
    keys = {"unit": "hour", "mean_times": ["arrival", "service"], "decimals": 3}
    question = typed("measures", arrival_rate=6, service_rate=3, capacity=3, **keys)
    parts = {lettered.part.id: lettered.part for lettered in question.parts}
    assert judge(parts["times"], "48.571, 28.571").outcome == "right"
    assert judge(parts["times"], "22.667, 13.333").mistake == "lost"
    assert judge(parts["times"], "17/21, 10/21").mistake == "unit"
    assert judge(parts["rho"], "0.5").mistake == "times"


def test_a_rounded_queue_length_does_not_turn_back_into_a_fraction():
    question = typed("design", arrival_rate=60, service_rate=50, server_cost=15, waiting_cost=88)
    words = " ".join(text(audit.documents([question], "row-last")[1]).split())
    assert "0.015878 + 6/5 ≈ 1.215878" in words


def test_a_finite_queue_keeps_its_weights_in_one_form_and_its_times_exact():
    question = typed("measures", arrival_rate="120/13", service_rate="300/13", capacity=4)
    words = " ".join(text(audit.documents([question], "row-last")[1]).split())
    assert "1 + 0.4 + 0.16 + 0.064 + 0.0256 = 1.6496" in words
    assert "W = 634/1031 ÷ (120/13 × 1015/1031)" in words


def test_the_cost_does_not_depend_on_the_queue_when_waiting_is_free():
    question = typed("design", arrival_rate=2, service_rate=2, server_cost=1, waiting_cost=0)
    words = " ".join(text(audit.documents([question], "row-last")[1]).split())
    assert "Waiting costs nothing" in words
    assert "the cost depends on" not in words


@pytest.mark.parametrize("mean_times", [[], ["service"]])
@pytest.mark.parametrize("variance", [0, 1])
def test_a_constant_service_time_is_not_called_unknown(variance, mean_times):
    question = typed("measures", arrival_rate=1, service_rate=2, service_variance=variance, mean_times=mean_times)
    words = " ".join(text(audit.documents([question], "row-last")[0]).split())
    assert ("not known" in words) == bool(variance)


def test_weights_that_are_long_as_decimals_are_fractions():
    question = typed("measures", arrival_rate=3, service_rate=4, capacity=4)
    words = " ".join(text(audit.documents([question], "row-last")[1]).split())
    assert "1 + 3/4 + 9/16 + 27/64 + 81/256 = 781/256" in words


def test_a_least_cost_is_not_given_as_a_long_fraction():
    question = typed("design", arrival_rate=5, service_rate=2, server_cost=29, waiting_cost=118, decimals=2)
    assert "The least cost is C(5) ≈ 455.38." in text(audit.documents([question], "row-last")[1])


def test_the_closing_sentences_have_the_places_asked_for():
    keys = {"unit": "hour", "mean_times": ["service"], "decimals": 3}
    question = typed("measures", arrival_rate=15, service_rate="60/7", servers=2, **keys)
    solution = " ".join(text(audit.documents([question], "row-last")[1]).replace("|", " ").split())
    assert "wait about 22.867 minutes for service, and spend about 29.867 minutes" in solution
    assert "number waiting is about 5.717," in solution


@pytest.mark.parametrize("variant", audit.cases("queue.design"), ids=str)
def test_a_class_does_not_share_one_number_of_servers(variant):
    workings = [variant.draw(seed).links[0].working for seed in range(40)]
    for answers in [each.trials[0].queue.servers for each in workings], [each.best for each in workings]:
        assert max(map(answers.count, answers)) <= 22


def test_rates_are_written_so_that_they_can_be_compared():
    keys = {"unit": "hour", "mean_times": ["arrival", "service"], "decimals": 3}
    question = typed("measures", arrival_rate="75/16", service_rate="25/7", **keys)
    solution = " ".join(text(audit.documents([question], "row-last")[1]).split())
    assert "75/16 p₀ = 25/7 p₁" in solution
    assert "is 25/7 ≈ 3.571 per hour" in solution


def test_a_long_sum_says_what_is_added():
    question = typed("measures", arrival_rate=4, service_rate=1, servers=8)
    assert "1/p₀ = ∑ₙ₌₀⁷" in text(audit.documents([question], "row-last")[1])


def test_no_fraction_follows_rounded_working():
    keys = {"unit": "hour", "mean_times": ["service"], "decimals": 3}
    question = typed("measures", arrival_rate=4, service_rate="40/11", capacity=4, **keys)
    solution = " ".join(text(audit.documents([question], "row-last")[1]).split())
    assert "W ≈ 2.189874/3.040736 × 60 ≈ 43.211" in solution
    assert "43.211 − 26.711 ≈ 16.5 minutes" in solution


def test_the_mean_queue_length_is_not_called_erlangs_formula():
    question = typed("measures", arrival_rate=6, service_rate="3.2", servers=3)
    solution = " ".join(text(audit.documents([question], "row-last")[1]).split())
    assert "over those states gives the mean number in the queue" in solution


def test_a_distribution_is_not_part_fractions_and_part_rounded():
    question = typed("measures", arrival_rate=4, service_rate=5, population=4)
    solution = " ".join(text(audit.documents([question], "row-last")[1]).split())
    assert "0.029413 0.094122 0.225893 0.361429 0.289143" in solution
    assert "/7083" not in solution
    assert "/2361" not in solution
