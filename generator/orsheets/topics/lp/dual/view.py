"""The dual's solution in the primal's final tableau."""

from collections.abc import Sequence
from fractions import Fraction

from orsheets.document.formulas import signed
from orsheets.document.tree import Math
from orsheets.maths.linear_model import LinearModel, Point
from orsheets.topics.lp.dual.model import Duality
from orsheets.topics.lp.shared.chains import Result, asking, dual_tableau_serves, solved_otherwise, withholds_tableau
from orsheets.topics.lp.shared.model.equations import WEIGHT
from orsheets.topics.lp.shared.model.optimum import Run
from orsheets.topics.lp.shared.model.tableau import ZERO
from orsheets.topics.lp.shared.view.written import Written


class _Labelled(Written):
    def tag(self, index: int) -> Math:
        return Math(rf"(\mathrm{{D}}{index + 1})")


def with_labels(d: Written) -> Written:
    """The dual with its rows called (D1), (D2), ..., since (1), (2), ... are the primal's."""
    return _Labelled(d.model, d.notation, d.z)


def readings(run: Run) -> list[tuple[int, str, Fraction, Fraction]]:
    """For each inequality: its row, its slack or surplus, the entry under that, and what the row was divided by."""
    found = []
    for name in run.form.named("slack", "surplus"):
        equation = run.form.equations[run.form.column(name).source]
        found.append((equation.source, name, run.final.price(name).plain, 1 / abs(equation.factor)))
    return sorted(found)


def prices_of(d: Written, y: Point, rows: Sequence[int]) -> list[Math]:
    return [d.settings(y)[i] for i in rows]


def binding_rows(model: LinearModel, x: Point) -> list[int]:
    return [i for i, row in enumerate(model.rows) if not row.slack(x)]


def equation_rows(model: LinearModel) -> list[int]:
    return [i for i, row in enumerate(model.rows) if row.relation == "="]


def tight_in_dual(working: Duality, d: Written, unknown: Sequence[int]) -> list[tuple[int, Math]]:
    """The dual rows of the basic variables, as equations in the prices of the `unknown` rows. One price needs one."""
    y, form = working.y or (), working.run.form
    basic = sorted({form.column(name).source for name in working.run.final.basis if form.column(name).role in WEIGHT})
    found = []
    for j in basic:
        row = working.dual.rows[j]
        left = [a if i in unknown else ZERO for i, a in enumerate(row.a)]
        known = [a if i not in unknown and y[i] else ZERO for i, a in enumerate(row.a)]
        if any(left):
            rest = signed(d.num.substituted(known, y)).tex if any(known) else ""
            found.append((j, Math(f"{d.sum(left).tex} {rest} = {d.num(row.b).tex}")))
    return found[:1] if len(unknown) == 1 else found


def has_tableau(earlier: Sequence[str]) -> bool:
    """Whether an earlier link ends with the primal's final tableau."""
    return any(other in (*asking(Result.TABLEAUX), "lp.sensitivity") for other in earlier)


def must_solve(model: LinearModel, others: Sequence[str]) -> bool:
    """Whether, in the brief style, the primal's tableau is needed and cannot be printed. lp.sensitivity comes later."""
    if not withholds_tableau(others) or any(other in asking(Result.TABLEAUX) for other in others):
        return False
    handed_on = "lp.sensitivity" in others and "lp.revised-simplex" not in others and dual_tableau_serves(model)
    return handed_on or not solved_otherwise(others)


def source(model: LinearModel, run: Run, earlier: Sequence[str], later: Sequence[str], brief_style: bool) -> str:
    """Where the dual's solution comes from. Only the brief style withholds a tableau that would answer another link."""
    if has_tableau(earlier):
        return "earlier tableau"
    if not brief_style or not withholds_tableau((*earlier, *later)):
        return "given tableau"
    if must_solve(model, (*earlier, *later)) or not solved_otherwise(earlier):
        return "simplex"
    if run.optimum.status != "optimal":
        return "outcome"
    if run.final.degenerate:  # the point alone does not fix the dual's solution
        return "given tableau"
    as_given = not run.form.artificials and all(equation.factor == 1 for equation in run.form.equations)
    return "multipliers" if "lp.revised-simplex" in earlier and as_given else "slackness"


def priced(*others: Sequence[str]) -> bool:
    """Whether one of these links asks for the shadow prices, which are the dual's solution."""
    return any(other in asking(Result.PRICES) for links in others for other in links)


def priced_on_graph(run: Run, earlier: Sequence[str]) -> bool:
    """Whether the graph has given the dual's only solution, which a printed tableau would give away."""
    return "lp.graphical-sensitivity" in earlier and run.optimum.status == "optimal" and not run.final.degenerate
