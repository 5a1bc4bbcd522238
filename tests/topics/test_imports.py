"""A slow library is imported only by the exercises that use it."""

import subprocess
import sys

from orsheets.topics import catalogue

# They work with formulae, surds or the normal distribution.
WITH_SYMPY = ("nonlinear.", "probability.", "finance.", "inventory.")


def test_most_exercises_load_without_sympy():
    names = ["probability.events", *(name for name in catalogue.ids() if not name.startswith(WITH_SYMPY))]
    code = f"""
import sys, orsheets.cli.running
from orsheets.topics import catalogue
for name in {names}: catalogue.exercise(name)
print(sorted({{"sympy", "scipy", "pypdf", "flask"}} & set(sys.modules)))"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"


def test_a_drawn_sheet_loads_no_reader_of_typed_problems():
    code = """
import sys, orsheets.cli.running, orsheets.sheets.orders
from orsheets.topics import catalogue
catalogue.exercise("lp.simplex")
print("orsheets.maths.reading.typed" in sys.modules)"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "False"
