"""The digests that freeze what each seed draws. `python -m tools.golden` adds those that are missing.

It never changes one: a released digest holds for ever, and a change to a draw belongs to a new edition.
"""

import hashlib
import json
from pathlib import Path
from typing import Any

from orsheets.core.question import Question
from orsheets.core.recipe import NEWEST_EDITION
from orsheets.sheets.sheet_file import read_sheet, ready_sheets
from orsheets.topics import catalogue
from tools import audit

FILE = Path(__file__).parent.parent / "tests" / "golden.json"
SEEDS = 0, 1
CHAINS = (
    "lp.formulate+lp.simplex+lp.sensitivity+lp.dual",
    "lp.formulate+lp.graphical+lp.graphical-sensitivity",
    "game.dominance+game.saddle+game.graphical",
    "knapsack.greedy+knapsack.branch-and-bound+dp.knapsack",
    "integer.formulate+integer.binary",
)


def _digest(data: Any) -> str:
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()[:12]


def known() -> dict[str, str]:
    return json.loads(FILE.read_text()) if FILE.exists() else {}


def variants(name: str) -> list[audit.Variant]:
    return [audit.Variant(name)] if "+" in name else [*audit.cases(name), *audit.options(name)]


def draws_digest(questions: list[Question]) -> str:
    """Keys at their defaults are left out, so that a problem may gain one."""
    problems = [link.problem.model_dump(mode="json", exclude_defaults=True) for q in questions for link in q.links]
    return _digest([problems, [q.story and q.story.facts["id"] for q in questions]])


def sheet_digest(name: str) -> str:
    path = ready_sheets()[name]
    sheet = read_sheet(path, path.read_text(encoding="utf-8"), {"seed": "1"}, secret=False)
    return _digest([sheet.id, [[sheet.recipes[place].key, key] for place, key in sheet.keys.items()]])


def members(family: str, edition: int) -> str:
    return " ".join(catalogue.expanded(family, edition))


def main() -> None:
    digests = known()
    for variant in (variant for name in (*catalogue.ids(), *CHAINS) for variant in variants(name)):
        if str(variant) not in digests:
            digests[str(variant)] = draws_digest([variant.draw(seed) for seed in SEEDS])
    for name in ready_sheets():
        digests.setdefault(f"sheet {name}", sheet_digest(name))
    for family in catalogue.families():
        digests.setdefault(f"family {family} {NEWEST_EDITION}", members(family, NEWEST_EDITION))
    FILE.write_text(json.dumps(digests, indent=0, sort_keys=True) + "\n")


if __name__ == "__main__":
    main()
