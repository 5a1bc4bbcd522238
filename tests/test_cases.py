"""The courses' own examples and others worked independently: each `.json` must be a subset of the answer."""

import json
import re
import tomllib
from pathlib import Path

import pytest

from orsheets.core.files import read_text
from orsheets.core.numbers import plain
from orsheets.sheets.problem_file import ProblemFile
from tools import audit

CASES = sorted((Path(__file__).parent / "cases").glob("*.toml"))


def same_surd(expected, got):
    if re.fullmatch(r"-?\d+(/\d+)?", expected) or not re.search(r"[(*/]", expected):
        return False
    import sympy

    return sympy.simplify(sympy.sympify(expected) - sympy.sympify(got)) == 0


def assert_subset(expected, got, where="answer"):
    if isinstance(expected, dict):
        assert expected.keys() <= got.keys(), where
        for key, value in expected.items():
            assert_subset(value, got[key], f"{where}.{key}")
    elif isinstance(expected, list):
        assert len(expected) == len(got), where
        for index, pair in enumerate(zip(expected, got, strict=True)):
            assert_subset(*pair, f"{where}[{index}]")
    elif not (isinstance(expected, str) and isinstance(got, str) and expected != got and same_surd(expected, got)):
        assert got == expected, where


@pytest.mark.parametrize("path", CASES, ids=lambda path: f"{tomllib.loads(read_text(path))['exercise']}:{path.stem}")
def test_case(path):
    file = ProblemFile(read_text(path), path.name)
    notation = file.notation or "row-last"
    question = file.question(notation, guarded=False)
    assert_subset(json.loads(read_text(path.with_suffix(".json"))), plain(question.links[0].answer))
    assert [fault for fault in audit.wording_faults(question, notation) if "collide" not in fault] == []
