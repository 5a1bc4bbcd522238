"""Compare the reading of seeded solver files with that of Debian's lp_solve and glpsol.

Each file goes to its own solver. The model that orsheets reads from it is stored, read back and solved by HiGHS.

python -m tools.solver_agreement --files 300
"""

import argparse
import re
import subprocess
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from math import inf, isclose
from pathlib import Path
from tempfile import TemporaryDirectory

from scipy.optimize import Bounds, LinearConstraint, milp

from orsheets.core.errors import InputError
from orsheets.core.stream import Stream
from orsheets.maths.linear_model import LinearModel
from orsheets.maths.reading.models import model_and_notes
from orsheets.maths.reading.plain import plain_form

# The optimal value, or None if there is none.
Value = float | None
_NAMES = ("x", "y", "X", "x1", "x_1", "x2", "xy", "e1", "oak", "mit", "make_1")
_ODD = ("x.1", "x#1", "make.oak")


class ContradictionError(Exception):
    """lp_solve does not read a file whose bounds cross, so there is nothing to compare."""


def _sum(rng: Stream, names: Sequence[str], times: Sequence[str], least: int = 2) -> str:
    text = ""
    for name in rng.sample(names, rng.integer(least, len(names))):
        size = rng.choice(("", "", "2", "3", "0.5", "1.25", "4e0"))
        sign = rng.choice((" + ", " + ", " - ", " +", "\n + "))
        text += f"{sign}{size}{rng.choice(times) if size else ''}{name}"
    return text.lstrip("\n +")


def _row(rng: Stream, names: Sequence[str], times: Sequence[str], less: Sequence[str], more: Sequence[str]) -> str:
    left, way = _sum(rng, names, times, rng.choice((1, 2, 2))), rng.integer(0, 6)
    if way == 0:
        return f"{left} = {rng.integer(0, 4)}"
    return (
        f"{left} {rng.choice(less)} {rng.integer(0, 12)}"
        if way > 2
        else f"{left} {rng.choice(more)} {rng.integer(-9, 1)}"
    )


def lp_solve_file(rng: Stream) -> str:
    names, times = (
        rng.sample((*_NAMES, *_ODD, "x[1]", "make[1]", "buy[oak]", "x[1][2]"), rng.integer(2, 4)),
        (" ", " * "),
    )
    lines = [f"/* made up */ {rng.choice(('max', 'min', 'Maximise'))}: {_sum(rng, names, times, len(names))} + 3;"]
    lines += [f"box{j}: -20 <= {name} <= 20;" for j, name in enumerate(names)]
    for i in range(rng.integer(1, 3)):
        lines.append(f"{rng.choice(('', f'c{i}: '))}{_row(rng, names, times, ('<=', '<'), ('>=', '>'))}; // a row")
    if rng.chance(1, 3):
        lines += [f"load: {_sum(rng, names, times)} + 1 <= {rng.integer(3, 9)};", f"load: >= {rng.integer(-5, 1)};"]
    if rng.chance(1, 3):
        lines.append(f"{rng.integer(1, 3)} {names[0]} + 2 >= {names[1]} {rng.integer(1, 2)} {names[0]} - 4;")
    for _ in range(rng.integer(0, 4)):
        name, low, high = rng.choice(names), rng.integer(-6, 1), rng.integer(0, 6)
        lower = (f"{name} >= {low}", f"2 {name} >= {low}", f"-{name} <= {high}", f"{name} >= -1e30", f"{name} = {low}")
        upper = (f"{name} <= {high}", f"{high} >= {name}", f"{name} <= 0", f"{low} <= {name} <= {high + 1}")
        lines.append(f"{rng.choice((*lower, *upper, f'r{len(lines)}: {name} >= {low}'))};")
    for name in names:
        lines += [f"{rng.choice(('int', 'bin', 'free'))} {name};"] * rng.chance(1, 3)
    return "\n".join(lines) + "\n"


def cplex_file(rng: Stream) -> str:
    names, times = rng.sample((*_NAMES, *_ODD, "x(1)", "x(1,2)", "buy(oak)"), rng.integer(2, 4)), (" ", " ", "\n ")
    lines = ["\\ made up", rng.choice(("Maximize", "min")), f" obj: {_sum(rng, names, times, len(names))}"]
    lines.append(rng.choice(("Subject To", "st", "s.t.")))
    lines += [f" {name} <= 20\n {name} >= -20" for name in names]
    for i in range(rng.integer(1, 3)):
        lines.append(f" {rng.choice(('', f'c{i}: '))}{_row(rng, names, times, ('<=', '<', '=<'), ('>=', '>', '=>'))}")
    lines.append("Bounds")
    for _ in range(rng.integer(0, 5)):
        name, low, high = rng.choice(names), rng.integer(-6, 1), rng.integer(0, 6)
        lower = (f"{name} >= {low}", f"{low} <= {name}", f"{name} free", f"-inf <= {name} <= {high}", f"{name} = {low}")
        lines.append(f" {rng.choice((*lower, f'{name} <= {high}', f'{low} <= {name} <= {high + 1}'))}")
    lines += [f"General\n {names[0]}"] * rng.chance(1, 3) + [f"Binary\n {names[1]}"] * rng.chance(1, 5)
    return "\n".join([*lines, "End", ""])


def gmpl_file(rng: Stream) -> str:
    names, times = rng.sample(_NAMES, rng.integer(2, 4)), ("*", " * ", "/k*", "*(k - 1)*")
    lines = [f"param k := {rng.choice(('2', '4', '1 + 1.5'))}; # made up"]
    for name in names:
        low, high = f">= {rng.integer(-6, 1)}", f"<= {rng.integer(1, 6)}"
        attributes = ("", low, high, ">= 0", "<= 0", f"{low}, {high}", f"integer {low}", "binary", "= k")
        lines.append(f"var {name} {rng.choice(attributes)};")
    lines.append(f"{rng.choice(('maximize', 'minimize'))} gain: {_sum(rng, names, times, len(names))} + k;")
    lines += [f"box{j}: -20 <= {name} <= 20;" for j, name in enumerate(names)]
    for i in range(rng.integer(1, 3)):
        lines.append(
            f"{rng.choice(('s.t. ', 'subject to ', ''))}c{i}: {_row(rng, names, times, ('<=', ', <='), ('>=',))};"
        )
    return "\n".join([*lines, rng.choice(("", "solve;\ndisplay gain;")), "end;", ""])


def lp_solve(path: Path) -> Value:
    run = subprocess.run(["lp_solve", "-S3", path], capture_output=True, text=True, timeout=20)
    if "contradicts earlier bounds" in run.stderr:
        raise ContradictionError
    if "Unable to read" in run.stderr:
        raise RuntimeError(run.stderr)
    found = re.search(r"Value of objective function: (\S+)", run.stdout)
    return float(found[1]) if found else None


def glpsol(path: Path) -> Value:
    solution = path.with_suffix(".sol")
    language = "--math" if path.suffix == ".mod" else "--lp"
    subprocess.run(["glpsol", language, path, "-o", solution], capture_output=True, timeout=20, check=True)
    report = solution.read_text()
    found = re.search(r"Status: +(?:INTEGER )?OPTIMAL\nObjective: +\S+ = (\S+)", report)
    return float(found[1]) if found else None


LANGUAGES: dict[str, tuple[Callable[[Stream], str], str, Callable[[Path], Value]]] = {
    "lp_solve": (lp_solve_file, "model.lp", lp_solve),
    "CPLEX LP": (cplex_file, "model.lp", glpsol),
    "GMPL": (gmpl_file, "model.mod", glpsol),
}


def highs(model: LinearModel) -> Value:
    sense = -1 if model.goal == "max" else 1
    rows = LinearConstraint(
        [[float(a) for a in row.a] for row in model.rows],
        [-inf if row.relation == "<=" else float(row.b) for row in model.rows],
        [inf if row.relation == ">=" else float(row.b) for row in model.rows],
    )
    lower = [0 if sign == ">=" else -inf for sign in model.signs]
    upper = [
        1 if kind == "binary" else 0 if sign == "<=" else inf
        for sign, kind in zip(model.signs, model.kinds, strict=True)
    ]
    whole = [kind != "continuous" for kind in model.kinds]
    result = milp([sense * float(c) for c in model.c], constraints=rows, bounds=Bounds(lower, upper), integrality=whole)
    return sense * result.fun + float(model.constant) if result.status == 0 else None


def disagreements(seeds: range, tally: Counter[str]) -> Iterator[str]:
    """`tally` counts, for each language, the files with an optimum, those without, and those refused."""
    with TemporaryDirectory() as folder:
        for language, (write, name, solver) in LANGUAGES.items():
            for seed in seeds:
                text, path = write(Stream(language, seed)), Path(folder, name)
                path.write_text(text)
                try:
                    model, notes = model_and_notes(text)
                except InputError as error:
                    tally[f"{language}, refused: {error.cause.partition(' ')[2]}"] += 1
                    continue
                stored = model_and_notes(plain_form(model))[0]
                try:
                    theirs, ours = solver(path), highs(stored)
                except ContradictionError:
                    tally[f"{language}, refused by the solver"] += 1
                    continue
                tally[f"{language}, {'no optimum' if theirs is None else 'optimal'}"] += 1
                same = theirs == ours if theirs is None or ours is None else isclose(theirs, ours, abs_tol=1e-4)
                if not same or stored != model or language not in notes[0]:
                    yield f"{language}, seed {seed}: the solver gives {theirs}, and orsheets {ours}\n{text}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--files", type=int, default=300, help="for each language")
    tally: Counter[str] = Counter()
    found = list(disagreements(range(parser.parse_args().files), tally))
    print(*found, *(f"{title}: {count}" for title, count in sorted(tally.items())), sep="\n")
    print(f"{len(found)} disagreements")
    raise SystemExit(bool(found))


if __name__ == "__main__":
    main()
