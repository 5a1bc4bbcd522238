"""Sums of normals against a simulation, and a student who has only the printed rows of the table."""

import re
from fractions import Fraction

import numpy as np
import pytest

from orsheets.answers.judging import judge
from orsheets.core.errors import InputError
from orsheets.core.stream import Stream
from orsheets.sheets.stored import restored
from orsheets.writers.text import text
from tests.topics.probability.helpers import worded
from tools import audit
from tools.audit_styles import styled

UNIT = {"means": [0], "sds": [1]}


def posed(**problem):
    return restored({"exercise": "probability.normal", "problem": problem}, "row-last")


@pytest.mark.parametrize("seed", range(6))
def test_it_agrees_with_a_simulation(seed):
    rng, noise = Stream("normal", seed), np.random.default_rng(seed)
    means, sds = [k / 10 for k in rng.integers(-50, 90, 3)], [k / 10 for k in rng.integers(3, 40, 3)]
    counts, weights = rng.integers(1, 4, 3), [rng.choice([-2, -0.5, 1, 1.7]) for _ in range(3)]
    terms = zip(means, sds, counts, weights, strict=True)
    x = sum(weight * noise.normal(mean, sd, (count, 100_000)).sum(axis=0) for mean, sd, count, weight in terms)
    low, high = np.quantile(x, [0.2, 0.65]).round(1)
    asked = {"find": [f"X <= {low}", f"{high} < X", f"{high} > X > {low}"], "quantiles": [0.07, 0.8]}
    found = posed(means=means, sds=sds, counts=counts, weights=weights, **asked).links[0].answer
    shares = [np.mean(x <= low), np.mean(x > high), np.mean((low < x) & (x < high))]
    assert [float(chance) for chance in found["probabilities"]] == pytest.approx(shares, abs=0.01)
    assert [np.mean(x <= float(each["value"])) for each in found["quantiles"]] == pytest.approx([0.07, 0.8], abs=0.01)


@pytest.mark.parametrize("variant", audit.cases("probability.normal"), ids=str)
def test_the_printed_rows_earn_full_marks(variant):
    question = variant.draw("table")
    link, paper = question.links[0], text(audit.documents([question], "row-last")[0])
    rows = re.findall(r"(\d\.\d)\W+((?:\d\.\d{4}\W+){10})", paper)
    table = {
        round(float(z) * 100) + k: Fraction(entry)
        for z, row in rows
        for k, entry in enumerate(re.findall(r"[\d.]+", row))
    }
    mean, sd = link.answer["mean"], link.answer["sd"]

    def below(bound):
        if not isinstance(bound, Fraction):
            return int(bound.sign > 0)
        z = round(100 * (bound - mean) / sd)
        return table[z] if z >= 0 else 1 - table[-z]

    def quantile(chance):
        gaps = {z: abs(entry - max(chance, 1 - chance)) for z, entry in table.items()}
        z = np.mean([z for z in gaps if gaps[z] == min(gaps.values())]) / 100
        return round(mean + Fraction(f"{z:.3f}") * sd * (1 if 2 * chance > 1 else -1), 2)

    chances = [below(event.high) - below(event.low) for event in link.problem.events]
    for part, values in zip(link.parts[1:], (chances, map(quantile, link.problem.quantiles)), strict=True):
        assert judge(part, ", ".join(str(float(value)) for value in values)).outcome == "right"


def test_the_ends_and_ties_of_the_table():
    find = ["X < 3.994", "X > 3.995", "X < -0.135", "X = 1", "X != 1", "2 <= X <= 2"]
    question = posed(**UNIT, find=find, quantiles=[0.5, 0.502, 0.001, 0.99999])
    found = question.links[0].answer
    assert found["z"][:3] == [[Fraction("3.99")], [4], [Fraction("-0.14")]]
    assert found["probabilities"] == [1, 0, Fraction("0.4443"), 0, 1, 0]
    assert [each["z"] for each in found["quantiles"]] == [*map(Fraction, ("0", "0.005", "-3.09", "3.945"))]


@pytest.mark.parametrize(
    "problem",
    [
        UNIT,
        UNIT | {"quantiles": [0.5, 0.001]},
        UNIT | {"find": ["X < 0", "X > 1e9", "X = 1", "2 <= X <= 2", "X < 0.125"]},
        {"means": [1, "1/3"], "sds": [0.001, 0], "counts": [7, 2], "find": ["X > 7.67"], "quantiles": [0.3]},
        {"means": [-3, 2], "sds": [2, 5], "weights": [-0.5, 0], "find": ["X > 1"], "decimals": 1},
    ],
)
def test_odd_problems_are_worded_and_marked(problem):
    question = posed(**problem)
    assert [*audit.wording_faults(question, "row-last"), *audit.part_faults(question)] == []
    assert "Check." in text(audit.documents([styled(question)], "row-last")[1])


def test_the_usual_slips_are_named():
    moments = posed(means=[5, 1], sds=[3, 4], counts=[2, 1], weights=[1, -1]).links[0].parts[0]
    assert [judge(moments, f"9, {wrong}").mistake for wrong in (52, 100, 2)] == ["multiple", "sds", "subtracted"]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"sds": [0]}, "constant"),
        ({"counts": [1, 2]}, "one for each mean"),
        ({"quantiles": [95]}, "between 0 and 1"),
        ({"find": ["3 < X < 1"]}, "wrong way round"),
        ({"find": ["X > 2 | X > 1"]}, "conditional"),
    ],
)
def test_refusals_name_the_cause(change, cause):
    with pytest.raises(InputError, match=cause):
        posed(**UNIT | change)


def test_the_caption_of_a_quantile_gives_the_area_that_is_shaded():
    assert "The shaded area is 0.75." in worded("normal", means=[37], sds=[4], quantiles=[0.75])


def test_a_quantile_that_ends_in_a_half_says_how_it_is_rounded():
    rounding = "= 54.425. Rounding the half to the even digit gives 54.42."
    assert rounding in worded("normal", means=[65], sds=[9], quantiles=[0.12])
    assert "Rounding the half" not in worded("normal", means=[65], sds=[9], quantiles=[0.85])
    assert judge(posed(means=[65], sds=[9], quantiles=[0.12]).links[0].parts[-1], "54.43").outcome == "right"


def test_a_bound_that_two_events_share_is_standardised_once():
    words = worded("normal", means=[10], sds=[2], find=["X < 12", "9 < X < 12", "X = 9"])
    assert words.count("x = 12 gives") == words.count("x = 9 gives") == 1
    assert "P(X = 9) ≈" not in words


def test_no_two_bounds_are_almost_equal():
    for seed in range(20):
        scores = audit.Variant("probability.normal", "single", "hard").draw(seed).links[0].working.scores
        assert min(np.diff(sorted(score.z for score in scores))) >= Fraction(1, 10)
