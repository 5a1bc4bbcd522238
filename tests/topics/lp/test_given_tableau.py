"""lp.tableau on any basis of an untidy model, against NumPy's inverse and HiGHS."""

from collections import Counter

import numpy as np
import pytest

from orsheets.core.data import BASES
from orsheets.core.errors import InputError
from orsheets.core.question import Question
from orsheets.core.stream import Stream
from tools import audit
from tools.lp_agreement import agrees, highs, solved, untidy


def test_any_basis():
    verdicts = Counter()
    for seed in range(400, 449):
        model, notation = untidy(seed), BASES[seed % 3]
        form = solved("lp.standard-form", model, notation, artificials=False).answer
        if not 0 < len(form["b"]) <= len(form["variables"]):
            continue
        places = Stream(seed).sample(range(len(form["variables"])), len(form["b"]))
        basis, matrix = [form["variables"][j] for j in places], np.array(form["A"], float)[:, places]
        if np.linalg.matrix_rank(matrix) < len(basis):
            with pytest.raises(InputError, match="not a basis"):
                solved("lp.tableau", model, notation, basis=basis)
            continue
        link = solved("lp.tableau", model, notation, basis=basis, blanks=[[basis[0], "rhs"], ["objective", "rhs"]])
        found = link.answer
        assert np.allclose(
            np.array(found["tableau"]["rhs"], float), np.linalg.solve(matrix, np.array(form["b"], float))
        )
        if found["verdict"] in ("optimal", "unbounded"):
            assert agrees(found | {"status": found["verdict"]}, *highs(model))
        assert list(audit.wording_faults(Question((link,)), notation)) == []
        verdicts[found["verdict"]] += 1
    assert verdicts["infeasible"] and verdicts["improvable"]


def test_any_improving_column_may_show_unboundedness():
    found = solved("lp.tableau", "max 5 x1 + x2; x1 - x2 <= 4", "row-last", basis=["x3"]).answer
    assert (found["verdict"], found["pivot"]) == ("unbounded", None)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"basis": ["x1"]}, "basis: a basis has one variable for each constraint, so 2, not 1"),
        ({"basis": ["x1", "x1"]}, "x1 is in the basis twice"),
        ({"basis": ["x1", "x9"]}, "unknown variable 'x9'"),
        ({"basis": ["x2", "x3"]}, "not a basis"),
        ({"basis": ["x1", "x2"], "blanks": [["x1", "x2"]]}, "blanks: unknown non-basic column 'x2'"),
        ({"basis": ["x1", "x2"], "blanks": [["x1", "rhs"], ["x2", "rhs"]]}, "one blank"),
    ],
)
def test_bad_input(keys, message):
    with pytest.raises(InputError, match=message):
        solved("lp.tableau", "max x1 + x2; x1 + 2 x2 <= 4; x1 <= 3", "row-last", **keys)
