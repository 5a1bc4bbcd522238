"""Two assets, in the degenerate cases too."""

import pytest

from orsheets.writers.text import text
from tests.topics.finance.helpers import solved
from tools import audit


@pytest.mark.parametrize(
    ("problem", "weights", "variance"),
    [
        ({"sds": [1, 3], "correlation": -1}, ["3/4", "1/4"], 0),
        ({"sds": [1, 3], "correlation": 1}, ["3/2", "-1/2"], 0),
        ({"sds": [1, 3], "correlation": 1, "short_selling": False}, ["1", "0"], 1),
        ({"sds": [0, 3], "correlation": 0}, ["1", "0"], 0),
        ({"sds": [2, 2], "correlation": 0, "means": [5, 5], "target": 5}, ["1/2", "1/2"], 2),
    ],
)
def test_degenerate_pairs(problem, weights, variance):
    found = solved("two-asset", **{"means": [1, 2]} | problem)["minimum_variance"]
    assert (list(map(str, found["weights"])), found["variance"]) == (weights, variance)


def test_no_hint_denies_that_standard_deviations_can_average(cli):
    options = "--seed p23 --case perfect-positive --difficulty hard --style guided --hints --format text"
    words = " ".join(cli("new", "finance.two-asset", *options.split()).out.replace("|", " ").split())
    assert "find the variance first" in words
    assert "standard deviations do not" not in words


def test_the_final_mean_has_the_places_asked_for():
    question = audit.Variant("finance.two-asset", "diversified").draw(31000)
    solution = text(audit.documents([question], "row-last")[1])
    assert "mean μ = 8.4375 ≈ 8.438 and" in " ".join(solution.replace("|", " ").split())
