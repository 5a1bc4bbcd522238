"""Draw many seeds of every exercise, case and difficulty; check, word and audit each, and typeset a sample.

python -m tools.sweep [EXERCISE or FAMILY or CHAIN ...] [--seeds 200] [--options] [--edition N] [--jobs N]

Each draw is worded in both styles, and the seeds take the notations in turn.
`--everything` sweeps the cases and the options, and each variant again in every edition that draws it differently.
With no names it adds the ready sheets' chains.
"""

import argparse
import os
import statistics
import sys
import time
import traceback
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from multiprocessing import get_context

from orsheets.cli.main import collect_seldom
from orsheets.core.data import DIFFICULTIES, NOTATIONS
from orsheets.core.draw import Rejection
from orsheets.core.editions import NEWEST_EDITION
from orsheets.core.numbers import plain
from orsheets.document.templating import templates
from orsheets.topics import catalogue
from orsheets.writers.pdf import pdf
from tools import audit, golden
from tools.audit_styles import styled

FRESH_SHARE = 0.9
SLOWEST_SECONDS = 2
SAME_DRAWS = 8  # two editions that agree on this many seeds are taken to draw alike
STYLES = ("guided", "brief")
TYPESET_EVERY = 101
AUDIT_PAGES_EVERY = 41  # the slowest audit; this spacing still meets every notation


def sweep(variant: audit.Variant, seeds: int, first: int = 0) -> tuple[str, list[str]]:
    """A line of figures, and the failures."""
    failures: dict[str, int] = {}
    problems, answers, steps, rejections, seconds = set(), Counter[str](), Counter[int](), Counter[Rejection](), []
    shapes = set()
    drawing = variant.recipe.drawings[0]
    for seed in range(first, first + seeds):
        notation = NOTATIONS[seed % len(NOTATIONS)]
        try:
            start = time.process_time()
            question = variant.draw(seed, notation, rejections)
            seconds.append(time.process_time() - start)
            both = [styled(question, style) for style in STYLES]
            found = [*audit.part_faults(question), *(f for each in both for f in audit.wording_faults(each, notation))]
            if seed % AUDIT_PAGES_EVERY == 0:
                found += audit.page_faults(question, notation)
            if seed % TYPESET_EVERY == 0:
                pdf(audit.documents([both[seed % 2]], notation)[1], templates())
        except Exception as error:
            place = traceback.extract_tb(error.__traceback__)[-1]
            failures.setdefault(f"{type(error).__name__} at {place.filename}:{place.lineno}: {str(error)[:300]}", seed)
            continue
        for fault in found:
            failures.setdefault(fault, seed)
        shapes.add(str(audit.shape(question)))
        problems.add(audit.essence(question))
        answers[str(plain([lettered.part.value for lettered in question.parts]))] += 1
        steps[drawing.steps(question.links[0].working)] += 1
    report = [f"seed {seed} ({NOTATIONS[seed % len(NOTATIONS)]}): {fault}" for fault, seed in failures.items()]
    if not problems:
        return f"{variant}: nothing drawn", report
    pool = (drawing.case(variant.case) or drawing.cases[0]).pool
    # Freshness is promised of the seeds from 0. Others give about as many, which for some cases is just under the line.
    if first == 0 and len(problems) < (FRESH_SHARE * seeds if pool is None else min(pool, seeds) / 2):
        report.append(f"only {len(problems)} different problems")
    if len(shapes) > 1:
        report.append("the parts, their marks or their kinds differ from seed to seed")
    commonest = max(answers.values())
    if max(seconds[1:], default=0) > SLOWEST_SECONDS:
        report.append(f"a draw took {max(seconds[1:]):.1f} s")
    name = str(variant) + f" (edition {variant.edition})" * (variant.edition != NEWEST_EDITION)
    obstacle = "".join(f" (mostly {why.reason})" for why, _ in rejections.most_common(1))
    return (
        f"{name}: {len(problems)} different, commonest answer {commonest}, steps {min(steps)}-{max(steps)}, "
        f"median {statistics.median(seconds) * 1000:.0f} ms, slowest {max(seconds[1:] or seconds) * 1000:.0f} ms, "
        f"{rejections.total() / seeds:.1f} rejected a draw{obstacle}"
    ), report


def variants_of(name: str, edition: int, options: bool) -> list[audit.Variant]:
    if "+" not in name:
        return (audit.options if options else audit.cases)(name, edition)
    return [] if options else [audit.Variant(name, None, level, edition=edition) for level in DIFFICULTIES]


def everything(name: str) -> list[audit.Variant]:
    def offered(edition: int) -> list[audit.Variant]:
        return variants_of(name, edition, False) + variants_of(name, edition, True)

    def sample(variant: audit.Variant) -> list[object]:
        questions = map(variant.draw, range(SAME_DRAWS))
        return [(each.story, [link.problem for link in each.links], audit.shape(each)) for each in questions]

    newest = offered(NEWEST_EDITION)
    older = (variant for edition in range(1, NEWEST_EDITION) for variant in offered(edition))
    return newest + [
        variant
        for variant in older
        if (twin := replace(variant, edition=NEWEST_EDITION)) not in newest or sample(variant) != sample(twin)
    ]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("names", nargs="*")
    parser.add_argument("--seeds", type=int, default=200)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--options", action="store_true", help="each option's values instead of the cases")
    parser.add_argument("--everything", action="store_true")
    parser.add_argument("--edition", type=int, default=NEWEST_EDITION)
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    given = parser.parse_args()
    asked = given.names or [*catalogue.families(), *(golden.chains(NEWEST_EDITION) if given.everything else ())]
    names = [member for name in asked for member in catalogue.expanded(name, given.edition)]
    if given.everything:
        variants = [variant for name in names for variant in everything(name)]
    else:
        variants = [variant for name in names for variant in variants_of(name, given.edition, given.options)]
    failed = 0
    with ProcessPoolExecutor(given.jobs, get_context("spawn"), collect_seldom) as pool:
        for line, failures in pool.map(partial(sweep, seeds=given.seeds, first=given.first), variants):
            print(line, *(f"  FAILED {failure}" for failure in failures[:4]), sep="\n", flush=True)
            failed += bool(failures)
    print(f"{len(variants)} variants, {given.seeds} seeds each: {failed} failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
