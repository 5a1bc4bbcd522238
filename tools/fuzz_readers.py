"""Mistype the tests' own samples at random: each reader must give a result or an `InputError`, and soon. For Linux.

python -m tools.fuzz_readers [models | pastes | answers | lists | marks ...] [--mutants 2000] [--seed 0]
"""

import argparse
import logging
import random
import re
import signal
import sys
import tempfile
import tomllib
import traceback
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path

import orsheets
from orsheets.answers.judging import judge
from orsheets.core.errors import InputError
from orsheets.maths.reading.models import read_model
from orsheets.sheets.class_list import read_class_list
from orsheets.sheets.problem_file import ProblemFile
from tests.answers import test_students
from tests.sheets.test_pasted import PASTES

TESTS = Path(__file__).parent.parent / "tests"
HANG_SECONDS = 10  # of CPU time
SLIPS = (
    *"()[]{},;:=<>+-*/^|\\$%&#\"'._ \t\n\0\u00a0\u2212\u2264\u00b2\u00bd\u0663\u221e\u00df\u0130",
    *("0", "-1", "1/0", "1e999", "9" * 40, "0.0", "1,5", "^99", "nan", "inf", "none", " and ", " or ", "max", "x1"),
)
# A sample's text, and what reads it.
Sample = tuple[str, Callable[[str], object]]


class Hang(BaseException):
    """No reader catches this."""


def mistyped(text: str, rng: random.Random) -> str:
    pieces = re.findall(r"\d+|[^\W\d]+|.", text, re.DOTALL) or [""]
    start = rng.randrange(len(pieces))
    end = start + rng.choice([1, 1, 1, 2, 5, 20])
    span, slip = pieces[start:end], rng.choice(SLIPS)
    pieces[start:end] = rng.choice([[], [slip], [slip, *span], span * 2, span * 40, span[::-1], [rng.choice(pieces)]])
    return "".join(pieces)


def _texts(folder: str, *suffixes: str) -> list[str]:
    paths = sorted(path for path in (TESTS / folder).rglob("*") if path.suffix in suffixes)
    return [path.read_text("utf-8", "replace") for path in paths]


def _from_file(read: Callable[[Path], object], scratch: Path, text: str) -> object:
    (path := scratch / "table.csv").write_text(text, "utf-8")
    return read(path)


def models(scratch: Path) -> list[Sample]:
    return [(text, read_model) for text in _texts("maths/samples", ".txt", ".lp", ".lng", ".ltx", ".mod")]


def pastes(scratch: Path) -> list[Sample]:
    return [(text, lambda typed: ProblemFile(typed).question("row-last")) for text, _, _ in PASTES]


def answers(scratch: Path) -> list[Sample]:
    found: list[Sample] = []
    for problem in (
        each for path in test_students.FILES for each in tomllib.loads(path.read_text("utf-8"))["problems"]
    ):
        parts = test_students.parts_of(problem)
        found += [(text, partial(judge, parts[id])) for id, texts in problem.get("right", {}).items() for text in texts]
    return found


def lists(scratch: Path) -> list[Sample]:
    texts = (
        *_texts("fixtures/class-lists", ".csv", ".txt"),
        *_texts("fixtures/registry-lists", ".csv", ".tsv", ".txt"),
    )
    return [(text, partial(_from_file, read_class_list, scratch)) for text in texts]


def marks(scratch: Path) -> list[Sample]:
    folder = scratch / "class"
    orsheets.build(TESTS / "fixtures/forms/forms.toml", out=folder, variants=3, format="typ", jobs=1)
    texts = (*_texts("fixtures/forms", ".csv"), (folder / "answers.csv").read_text("utf-8"))
    return [(text, partial(_from_file, partial(orsheets.mark, folder, partial=True), scratch)) for text in texts]


READERS = {reader.__name__: reader for reader in (models, pastes, answers, lists, marks)}


def _hang(*_: object) -> None:
    raise Hang


def failures(samples: list[Sample], mutants: int, rng: random.Random) -> Iterator[tuple[str, str]]:
    """Where each failure was, and the text that caused it."""
    signal.signal(signal.SIGPROF, _hang)
    for _ in range(mutants):
        text, read = rng.choice(samples)
        for _ in range(rng.randint(1, 3)):
            text = mistyped(text, rng)
        signal.setitimer(signal.ITIMER_PROF, HANG_SECONDS)
        try:
            with suppress(InputError):
                read(text)
        except (Exception, Hang) as error:
            place = [frame for frame in traceback.extract_tb(error.__traceback__) if "orsheets" in frame.filename][-1]
            yield f"{type(error).__name__} at {place.filename}:{place.lineno}", text
        finally:
            signal.setitimer(signal.ITIMER_PROF, 0)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("readers", nargs="*", default=READERS)
    parser.add_argument("--mutants", type=int, default=2000, help="for each reader")
    parser.add_argument("--seed", default="0")
    given, failed = parser.parse_args(), 0
    logging.getLogger("orsheets").disabled = True
    for name in given.readers:
        with tempfile.TemporaryDirectory() as scratch:
            found = list(failures(READERS[name](Path(scratch)), given.mutants, random.Random(given.seed)))
        for place, text in dict(sorted(found, key=lambda each: -len(each[1]))).items():
            print(f"{place}\n  {text!r}")
        print(f"{name}: {given.mutants} texts, {len(found)} failed", flush=True)
        failed += len(found)
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
