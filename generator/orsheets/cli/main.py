"""The `orsheets` command. Each command imports what it needs, so that `--help` is quick."""

import gc
import logging
import os
import sys
from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Argument, Option

from orsheets.cli import options as shared
from orsheets.core.errors import CheckError, InputError, RunError, UnfinishedError

app = typer.Typer(
    help="Exercises and worked solutions for operational research and optimisation.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _load(plugins: list[Path] | None) -> None:
    if plugins:
        from orsheets.sheets.plugins import load

        load(plugins)


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"orsheets {version('orsheets')}")
        raise typer.Exit


@app.callback()
def _before(
    plugins: shared.Plugins = None,
    version: Annotated[bool, Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    _load(plugins)


@app.command("list")
def list_(
    exercise: Annotated[str | None, Argument(help="An exercise or a family.")] = None,
    format: Annotated[str, Option(help="text or json.")] = "text",
    plugins: shared.Plugins = None,
) -> None:
    """List the exercises and ready sheets, or one exercise's cases, options and parts."""
    from orsheets.cli.listing import listing

    _load(plugins)
    print(listing(exercise, format))


def _settings(exam: bool = False, page: str | None = None, **more: Any) -> dict[str, Any]:
    return more | {"exam": {"space": True} if exam else None, "page": page and page.lower().removeprefix("us-")}


@app.command()
def new(
    exercises: Annotated[
        list[str], Argument(metavar="EXERCISE...", help="Ids, a family such as lp, or a chain a+b+c.")
    ],
    seed: shared.Seed = None,
    edition: shared.Edition = None,
    count: Annotated[int, Option(help="How many of each exercise.")] = 1,
    difficulty: Annotated[str, Option(help="easy, medium or hard.")] = "medium",
    case: Annotated[
        list[str] | None, Option(help="A special situation, several as a,b, or any; see `orsheets list EXERCISE`.")
    ] = None,
    set_: Annotated[list[str] | None, Option("--set", metavar="KEY=VALUE", help="An exercise's own option.")] = None,
    story: Annotated[bool | None, Option("--story/--no-story", help="Words, or bare numbers.")] = None,
    notation: shared.Notation = None,
    style: shared.Style = None,
    format: shared.Format = None,
    engine: shared.Engine = None,
    preamble: shared.Preamble = None,
    page: shared.Page = None,
    exam: shared.Exam = False,
    hints: shared.Hints = None,
    methods: shared.Methods = None,
    plugins: shared.Plugins = None,
    out: shared.Out = None,
    force: shared.Force = False,
    jobs: shared.Jobs = None,
) -> None:
    """Make a sheet and its solutions, with no sheet file."""
    from orsheets.cli.running import run
    from orsheets.sheets.orders import Wishes, new_job

    _load(plugins)
    for setting in (setting for setting in set_ or () if "=" not in setting):
        raise InputError(f"--set needs KEY=VALUE, as in goal=min, not '{setting}'")
    own = {key.strip(): value.strip() for key, _, value in (setting.partition("=") for setting in set_ or ())}
    cases = [name.strip() for names in case or () for name in names.split(",")]
    entry = {"count": count, "difficulty": difficulty, "case": cases, "options": own, "story": story}
    settings = _settings(
        exam, page, seed=seed, edition=edition, notation=notation, style=style, hints=hints, methods=methods
    )
    run(new_job(exercises, entry, Wishes(format, engine, out, force, jobs, settings, preamble)))


@app.command()
def build(
    sheet: Annotated[str, Argument(help="A sheet file, a ready sheet's name, or an earlier manifest.json.")],
    seed: shared.Seed = None,
    edition: shared.Edition = None,
    students: Annotated[Path | None, Option(help="A class list: one paper for each student.")] = None,
    id_column: Annotated[str | None, Option(help="The heading of the class list's column of ids.")] = None,
    variants: Annotated[int | None, Option(help="So many anonymous papers.")] = None,
    only: Annotated[str | None, Option(metavar="ID", help="From a manifest: reprint this student's paper.")] = None,
    redraw: Annotated[str | None, Option(metavar="ID", help="From a manifest: give this student a new paper.")] = None,
    undo_redraw: Annotated[
        str | None, Option(metavar="ID", help="From a manifest: give this student their previous paper back.")
    ] = None,
    templates: shared.Templates = None,
    notation: shared.Notation = None,
    style: shared.Style = None,
    format: shared.Format = None,
    engine: shared.Engine = None,
    preamble: shared.Preamble = None,
    page: shared.Page = None,
    exam: shared.Exam = False,
    hints: shared.Hints = None,
    methods: shared.Methods = None,
    plugins: shared.Plugins = None,
    out: shared.Out = None,
    force: shared.Force = False,
    jobs: shared.Jobs = None,
) -> None:
    """Build a sheet, for one reader or for a class."""
    from orsheets.cli.running import run
    from orsheets.sheets.orders import Audience, Wishes, build_job

    _load(plugins)
    settings = _settings(
        exam, page, seed=seed, edition=edition, notation=notation, style=style, hints=hints, methods=methods
    )
    audience = Audience(students, id_column, variants, only, redraw, undo_redraw)
    settings["templates"] = templates
    run(build_job(sheet, audience, Wishes(format, engine, out, force, jobs, settings, preamble)))


@app.command()
def solve(
    file: Annotated[Path, Argument(help="A problem file or a bare model; - is standard input.")],
    exercise: Annotated[str | None, Option(help="The method, or a chain a+b+c, in place of the file's own.")] = None,
    notation: shared.Notation = None,
    style: shared.Style = None,
    format: shared.Format = None,
    engine: shared.Engine = None,
    preamble: shared.Preamble = None,
    page: shared.Page = None,
    methods: shared.Methods = None,
    plugins: shared.Plugins = None,
    out: shared.Out = None,
    force: shared.Force = False,
    jobs: shared.Jobs = None,
) -> None:
    """Write the full working for your own problem."""
    from orsheets.cli.running import run
    from orsheets.core.files import read_text, text_and_encoding
    from orsheets.sheets.orders import Wishes, solve_job
    from orsheets.sheets.problem_file import MAX_PROBLEM_BYTES, ProblemFile

    _load(plugins)
    settings = _settings(page=page, notation=notation, style=style, methods=methods)
    wishes = Wishes(format, engine, out, force, jobs, settings, preamble)
    if str(file) == "-":
        problem = ProblemFile(text_and_encoding(sys.stdin.buffer.read(MAX_PROBLEM_BYTES + 1))[0], None, exercise)
    else:
        problem = ProblemFile(read_text(file, MAX_PROBLEM_BYTES), str(file), exercise)
    run(solve_job(problem, file.parent, wishes), one_question=True)


@app.command()
def keep(
    build: Annotated[Path, Argument(help="The folder of a build, or its manifest.json.")],
    out: Annotated[Path, Option("-o", "--out", metavar="FILE", help="The .toml file to write.")],
    question: Annotated[int | None, Option(metavar="N", help="Its number, if there are several.")] = None,
    paper: Annotated[str | None, Option(metavar="ID", help="Whose paper, in a class.")] = None,
    force: shared.Force = False,
    plugins: shared.Plugins = None,
) -> None:
    """Write a drawn question as a problem file to edit."""
    from orsheets.sheets.keeping import keep as write_problem

    _load(plugins)
    write_problem(build, question, paper, out, force)
    _say(f"Wrote {out}. Edit it, then run: orsheets solve {out}")


@app.command()
def init(
    ready: Annotated[str | None, Argument(metavar="[READY-SHEET]", help="A ready sheet to start from.")] = None,
    out: Annotated[Path, Option("-o", "--out", help="The folder to write in, or the .toml file.")] = Path(),
    force: shared.Force = False,
    plugins: shared.Plugins = None,
) -> None:
    """Write a commented sheet file to edit."""
    from orsheets.sheets.output import write_new
    from orsheets.sheets.starter import starter

    _load(plugins)
    text, path = starter(ready), out if out.suffix == ".toml" else out / f"{ready or 'sheet'}.toml"
    write_new(path, text, force)
    print(f"Wrote {path}. Edit it, then run: orsheets build {path}", file=sys.stderr)


@app.command()
def mark(
    folder: Annotated[Path, Argument(metavar="DIR", help="The folder of a class's build.")],
    answers: Annotated[list[Path], Argument(help="Tables of answers and marks. Later ones add to earlier ones.")],
    void: Annotated[list[str] | None, Option(metavar="PART", help="Leave out a part (q2b) or a question (q2).")] = None,
    id_column: Annotated[str | None, Option(metavar="NAME", help="The column that holds the papers' ids.")] = None,
    partial: Annotated[
        bool, Option("--partial", help="Credit each right entry of a list, and work that follows from a slip.")
    ] = False,
    out: Annotated[Path | None, Option("-o", "--out", help="A folder for marks.xlsx and feedback/ID.pdf.")] = None,
    gradebook: Annotated[
        Path | None, Option(metavar="FILE", help="With -o: your platform's export, to fill in as gradebook.csv.")
    ] = None,
    column: Annotated[
        str | None, Option(metavar="NAME", help="The gradebook's column to fill in; by default the sheet's title.")
    ] = None,
    plugins: shared.Plugins = None,
) -> None:
    """Mark tables of answers and hand marks against a class's build."""
    from orsheets.marking import run
    from orsheets.marking.results import as_csv

    _load(plugins)
    marked = run.mark(run.Request(folder, answers, void or (), id_column, partial, out, gradebook, column))
    sys.stdout.write(as_csv(marked.rows))
    for section in marked.report:
        _say(section)
    if out:
        _say(f"Wrote marks.xlsx, feedback/{', gradebook.csv' * bool(gradebook)} in {out}")


@app.command()
def serve(
    host: Annotated[str, Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, Option(min=0, max=65535, help="The port; 0 picks a free one.")] = 8000,
    solve: Annotated[bool, Option("--solve/--no-solve", help="Offer /solve, which answers any pasted problem.")] = True,
    jobs: Annotated[int | None, Option(help="How many workers; by default one for each core, from 2 to 4.")] = None,
    plugins: shared.Plugins = None,
) -> None:
    """Run the practice site."""
    from orsheets.practice.server import serve as run_site

    _load(plugins)
    run_site(host, port, solve, jobs)


@app.command()
def studio(
    folder: Annotated[Path, Argument(help="Where your sheets and classes are kept. It is made if need be.")] = Path(),
    port: Annotated[int, Option(min=0, max=65535, help="The port; 0 picks a free one.")] = 0,
    browser: Annotated[bool, Option("--browser/--no-browser", help="Open it in your browser.")] = True,
    plugins: shared.Plugins = None,
) -> None:
    """Compose, hand out and mark sheets in your browser."""
    from orsheets.studio.server import serve as run_studio

    _load(plugins)
    run_studio(folder, port, browser)


def _say(message: str) -> None:
    """A user's text must not steer the terminal."""
    print("".join(c if c.isprintable() or c in "\n\xa0" else "?" for c in message), file=sys.stderr)


class _Notes(logging.Handler):
    """Prints each note once."""

    def __init__(self) -> None:
        super().__init__()
        self.said: set[str] = set()

    def emit(self, record: logging.LogRecord) -> None:
        if record.getMessage() not in self.said:
            self.said.add(record.getMessage())
            _say(record.getMessage())


def run_command(arguments: list[str]) -> int:
    """Run one command line, and return its exit status."""
    notes = _Notes()
    logging.getLogger("orsheets").addHandler(notes)
    try:
        app(arguments, prog_name="orsheets")
    except SystemExit as stop:
        return int(stop.code or 0)
    except InputError as error:
        _say(f"Error: {error}")
        return 2
    except CheckError as error:
        _say(f"Error: {error}\nThis is a fault in orsheets, not in your input. Nothing was written.")
    except UnfinishedError as error:
        _say(f"Error: {error}.")
    except (RunError, OSError, MemoryError) as error:
        _say(f"Error: {str(error) or 'out of memory'}. Earlier output is as it was.")
    finally:
        logging.getLogger("orsheets").removeHandler(notes)
    return 1


def collect_seldom() -> None:
    """At Python's threshold of 700, it searches the imported modules for garbage again and again."""
    gc.set_threshold(200_000, 25)


def main() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # NumPy only supplies random bits, so its threads are waste
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="replace", newline="\n")
    collect_seldom()
    status = run_command(sys.argv[1:])
    gc.freeze()  # and once more as it leaves
    sys.exit(status)
