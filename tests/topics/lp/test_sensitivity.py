"""lp.sensitivity on untidy models: HiGHS re-solves each change, at the ends of each range and beyond."""

from collections import Counter
from fractions import Fraction

import pytest

from orsheets.core.data import BASES
from orsheets.core.errors import InputError
from orsheets.core.question import Question
from tests.topics.lp.helpers import sheets
from tools import audit
from tools.lp_agreement import agrees, highs, solved, untidy


def trials(ends):
    """(value, whether it is in the range) at and beyond each finite end."""
    finite = [(end, side) for end, side in zip(ends, (-1, 1), strict=True) if isinstance(end, Fraction)]
    return [pair for end, side in finite for pair in ((end, True), (end + side, False))]


def changes_of(model, first, seed):
    found = [({"objective": "min x1 + 2"}, None)]
    if first["status"] != "optimal":
        return found
    name = model.variables[seed % len(model.c)]
    found += [({"variable": name, "cost": value}, inside) for value, inside in trials(first["cost_ranges"][name])]
    for i in [seed % len(model.rows)] if model.rows else []:
        found += [({"constraint": i + 1, "rhs": value}, inside) for value, inside in trials(first["rhs_ranges"][i])]
    return found


def test_ranges_and_changes_agree_with_highs():
    seen = Counter()
    for seed in range(300, 336):
        model, notation = untidy(seed), BASES[seed % 3]
        first = solved("lp.sensitivity", model, notation).answer
        changes = changes_of(model, first, seed)
        link = solved("lp.sensitivity", model, notation, changes=[change for change, _ in changes])
        for change, (_, inside), found in zip(link.problem.changes, changes, link.answer["changes"], strict=True):
            assert agrees(found, *highs(change.applied(model))), (seed, change)
            assert inside in (None, found["same_basis"]), (seed, change)
            seen[found["status"], found["same_basis"]] += 1
            if inside and change.constraint:
                i = change.constraint - 1
                gain = first["shadow_prices"][i] * (change.rhs - model.rows[i].b)
                assert found["objective"] == first["objective"] + gain
        if seed % 2:
            assert list(audit.wording_faults(Question((link,)), notation)) == []
    assert len(seen) == 4


def test_dependent_equations_cannot_change_alone():
    text = "max x1 + 2 x2; x1 + x2 = 2; 2 x1 + 2 x2 = 4; x2 <= 1"
    link = solved("lp.sensitivity", text, "row-last", changes=[{"constraint": 1, "rhs": 3}])
    assert link.answer["rhs_ranges"] == [[2, 2], [4, 4], [0, 2]]
    assert link.answer["changes"] == [{"same_basis": False, "status": "infeasible", "pivots": [["x1", "y2"]]}]
    assert list(audit.wording_faults(Question((link,)), "row-last")) == []


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"changes": [{"constraint": 3, "rhs": 1}]}, r"changes\[1\].constraint: there is no constraint 3"),
        ({"changes": [{"variable": "x3", "cost": 1}]}, r"changes\[1\].variable: unknown variable 'x3'"),
        ({"changes": [{"constraint": 1, "cost": 1}]}, "constraint and rhs, or variable and cost"),
        ({"changes": [{"objective": "max x1 + q"}]}, r"changes\[1\].objective: unknown variable 'q'"),
        ({"rhs_of": 0}, "rhs_of: there is no constraint 0"),
        ({"cost_of": "y"}, "cost_of: unknown variable"),
    ],
)
def test_bad_input(keys, message):
    with pytest.raises(InputError, match=message):
        solved("lp.sensitivity", "max x1 + x2; x1 + 2 x2 <= 4", "row-last", **keys)


def test_the_marks_name_no_range_or_solution_that_does_not_exist():
    solution = sheets("lp.sensitivity", "max x1 + x2; x1 - x2 <= 2", changes=[{"constraint": 1, "rhs": 3}])[1]
    assert "2 for saying that there are no shadow prices" in solution
    assert "for the conditions" not in solution
    assert "for the new solution" not in solution
