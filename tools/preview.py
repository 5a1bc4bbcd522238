"""Typeset questions and their solutions as pictures to read.

python -m tools.preview dp.route --seeds 1 2 --case tied --set goal=max -o output/look
python -m tools.preview tests/cases/ucl-network.toml --text
"""

import argparse
from dataclasses import replace
from pathlib import Path

import pypdfium2

from orsheets.core.files import read_text
from orsheets.document.templating import templates
from orsheets.sheets.problem_file import ProblemFile
from orsheets.writers.pdf import pdf
from orsheets.writers.text import text
from tools import audit


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("names", nargs="+", help="exercises, chains or problem files")
    parser.add_argument("--seeds", nargs="+", default=["1"])
    parser.add_argument("--case")
    parser.add_argument("--difficulty", default="medium")
    parser.add_argument("--set", action="append", default=[])
    parser.add_argument("--story", action=argparse.BooleanOptionalAction)
    parser.add_argument("--notation", default="row-last")
    parser.add_argument("--questions", action="store_true", help="the question sheet with hints, not the solutions")
    parser.add_argument("--text", action="store_true", help="print text instead")
    parser.add_argument("-o", type=Path, default=Path("output/preview"))
    given = parser.parse_args()
    options = tuple(tuple(setting.split("=", 1)) for setting in given.set)
    questions = []
    for name in given.names:
        if Path(name).is_file():
            questions.append(ProblemFile(read_text(Path(name)), name).question(given.notation, guarded=False))
        else:
            variant = audit.Variant(name, given.case, given.difficulty, options, given.story)
            questions += [variant.draw(seed, given.notation) for seed in given.seeds]
    for question in questions:
        for fault in audit.wording_faults(question, given.notation):
            print("fault:", fault)
    document = replace(audit.documents(questions, given.notation)[not given.questions], course=given.notation)
    if given.text:
        print(text(document))
        return
    given.o.mkdir(parents=True, exist_ok=True)
    for old in given.o.glob("pages-*.png"):
        old.unlink()
    pages = [page.render(scale=1.3).to_pil() for page in pypdfium2.PdfDocument(pdf(document, templates()))]
    for start in range(0, len(pages), 2):
        spread = pages[start].crop((0, 0, pages[start].width * len(pages[start : start + 2]), pages[start].height))
        for page in pages[start + 1 : start + 2]:
            spread.paste(page, (page.width, 0))
        spread.save(path := given.o / f"pages-{start + 1}.png")
        print(path)


if __name__ == "__main__":
    main()
