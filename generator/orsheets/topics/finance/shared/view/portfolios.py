"""The assets' data, a portfolio's sums, and the reduction of the first-order conditions."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import chain, combinations, compress, pairwise

from orsheets.document.calculation import (
    Calculation,
    NumberStyle,
    style_for,
)
from orsheets.document.formulas import joined
from orsheets.document.linear_text import maths_width
from orsheets.document.tables import table
from orsheets.document.tree import Math, Table
from orsheets.topics.finance.shared.model.assets import Assets, Matrix, Portfolio, Row
from orsheets.topics.finance.shared.model.frontier import Line, Stationary

n = NumberStyle(typed=False)


def weight_style() -> NumberStyle:
    return n


def data_style(problem: Assets) -> NumberStyle:
    return style_for(chain(problem.means, *problem.matrix))


def result_style(problem: Assets) -> NumberStyle:
    """Decimals beside standard deviations or decimal data, and fractions beside a whole matrix."""
    whole = problem.sds is None and all(entry.denominator == 1 for row in problem.matrix for entry in row)
    return n if whole else NumberStyle("decimal")


def mean_as_asked(problem: Assets, mean: Fraction) -> Math:
    """`= 8.4375 ≈ 8.438`: a final answer ends with the places that the question asks for."""
    places = risk_places(problem)
    stated, short = result_style(problem).equals(mean, places), sd_style(problem)(mean)
    return stated if short.exact or "approx" in stated.tex else Math(rf"{stated.tex} \approx {short.tex}")


def sd_style(problem: Assets) -> NumberStyle:
    return NumberStyle("decimal", risk_places(problem))


def risk_places(problem: Assets) -> int:
    """Returns written as decimals need two more places than returns in per cent."""
    return 3 if max(row[i] for i, row in enumerate(problem.matrix)) >= 1 else 5


def asset_table(problem: Assets, names: Sequence[str] = ()) -> Table:
    data, spread = data_style(problem), problem.sds is not None
    rows = [["Asset", "Mean", *(["Standard deviation"] if spread else [])]]
    body = [
        [f"{i + 1} ({names[i]})" if names else str(i + 1), data(mean), *([data(problem.sds[i])] if problem.sds else [])]
        for i, mean in enumerate(problem.means)
    ]
    return table([*rows, *body], align="lc" if names else "c")


def weight_names(problem: Assets) -> list[str]:
    return [f"x_{number}" for number in range(1, len(problem.means) + 1)]


def mean_sum(problem: Assets, weights: Row) -> Calculation:
    return n.weighted(weights, map(data_style(problem), problem.means))


def variance_sum(problem: Assets, found: Portfolio) -> Calculation:
    """Σ Sᵢᵢxᵢ² + 2 Σ Sᵢⱼxᵢxⱼ, without the terms that are 0."""
    data, matrix, x = data_style(problem), problem.matrix, found.weights
    held = [i for i, weight in enumerate(x) if weight]
    squares = [data(matrix[i][i]) * n(x[i]) ** 2 for i in held if matrix[i][i]]
    crosses = [n.product([2, data(matrix[i][j]), x[i], x[j]]) for i, j in combinations(held, 2) if matrix[i][j]]
    return n.total(squares + crosses)


def first_order_equations(problem: Assets, members: Sequence[bool] | None = None) -> Math:
    """Sx = λ1 + t r, a row at a time. Given the sector's `members`, the multipliers η of the restricted problem."""
    data, names, lines = data_style(problem), weight_names(problem), []
    for i, (row, mean) in enumerate(zip(problem.matrix, problem.means, strict=True)):
        if members is None:
            lines.append(data.linear(row, names).tex + " &= " + data.linear([1, mean], [r"\lambda", "t"]).tex)
        else:
            excess = data.linear([*row, -mean, -1, int(members[i])], [*names, "t", r"\lambda", r"\nu"])
            lines.append(rf"\eta_{i + 1} &= {excess.tex}")
    return Math(r"\begin{aligned} " + r", \\ ".join(lines) + r". \end{aligned}")


def is_diagonal(solution: Stationary) -> bool:
    """Whether the assets held are uncorrelated."""
    start = solution.matrices[0]
    return not any(start[i][j] for i, j in combinations(range(len(start)), 2))


def in_t(line: Line) -> Math:
    return n.linear([line.slope, line.intercept], ["t"], constant_first=True)


def held_assets(solution: Stationary) -> list[int]:
    return list(compress(range(1, len(solution.held) + 1), solution.held))


def weights_in_t(solution: Stationary) -> list[Math]:
    return [Math(f"x_{i} = {in_t(solution.weights[i - 1]).tex}") for i in held_assets(solution)]


def weights_display(solution: Stationary) -> Math:
    """Three to a line, or two if they are long."""
    weights = [weight.tex for weight in weights_in_t(solution)]
    return _in_lines(weights, 3 if max(map(len, weights)) < 42 and len(weights) != 4 else 2)


def columns_display(solution: Stationary) -> Math:
    """u, v and perhaps s: on one line if they are short."""
    vectors = [f"{letter} = {n.vector(column).tex}" for letter, column in zip("uvs", solution.columns, strict=False)]
    return _in_lines(vectors, len(vectors) if maths_width(r" \quad ".join(vectors), True) < 54 else 1)


def _in_lines(items: Sequence[str], count: int) -> Math:
    lines = [r", \quad ".join(items[start : start + count]) for start in range(0, len(items), count)]
    return Math(r"\begin{aligned} & " + r", \\ & ".join(lines) + r". \end{aligned}")


def augmented(matrix: Matrix) -> Math:
    layout = "c" * len(matrix) + "|" + "c" * (len(matrix[0]) - len(matrix))
    body = r" \\ ".join(joined(map(n, row), "&").tex for row in matrix)
    return Math(rf"\left(\begin{{array}}{{{layout}}} {body} \end{{array}}\right)")


def reduction(solution: Stationary) -> list[tuple[list[Math], Math]]:
    """Row operations, and the matrix after them. A pivot that only scales its row gets no matrix of its own."""
    stages: list[tuple[list[Math], Math]] = []
    operations: list[Math] = []
    for k, (before, after) in enumerate(pairwise(solution.matrices)):
        pivot, others = before[k][k], [(i, row[k]) for i, row in enumerate(before) if i != k and row[k]]
        if pivot != 1:
            operations.append(Math(rf"R_{k + 1} \to R_{k + 1} \div {n(pivot).tex}"))
        for i, factor in others:
            operations.append(Math(rf"R_{i + 1} \to {n.linear([1, -factor], [f'R_{i + 1}', f'R_{k + 1}']).tex}"))
        if operations and (others or after == solution.matrices[-1]):
            stages.append((operations, augmented(after)))
            operations = []
    return stages


def total_equation(totals: Sequence[Fraction]) -> Math:
    """aλ + bt − eν."""
    return n.linear([*totals[:2], *(-total for total in totals[2:])], [r"\lambda", "t", r"\nu"][: len(totals)])
