"""The `orsheets` command."""

import json
import sys
from pathlib import Path

import typer

from orsheets.core.errors import InputError

app = typer.Typer(pretty_exceptions_enable=False)


@app.callback()
def _root() -> None:
    """Exercises and worked solutions."""


@app.command()
def solve(file: Path, format: str = "json", exercise: str | None = None, notation: str | None = None) -> None:
    from orsheets.core.files import read_text
    from orsheets.core.notation import built_in
    from orsheets.document.templating import templates
    from orsheets.sheets.problem_file import ProblemFile
    from orsheets.sheets.stored import stored

    problem = ProblemFile(read_text(file), str(file), exercise)
    chosen = built_in(notation or problem.notation or "row-last")
    print(json.dumps(stored(problem.question(chosen.base), chosen, templates()), indent=1))


def main() -> None:
    try:
        app()
    except InputError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
