"""The project methods against networkx, SciPy and brute force, on untidy problems."""

import json
import random
import re
from collections import Counter
from fractions import Fraction
from itertools import product

import networkx as nx
import pytest
import sympy
from scipy.optimize import linprog
from scipy.stats import norm

from orsheets.core.errors import InputError
from orsheets.core.numbers import natural, plain
from orsheets.core.tutor import Pick
from orsheets.document import network, tree
from orsheets.practice.sources import Pasted
from orsheets.sheets.problem_file import ProblemFile
from orsheets.topics.project.shared.solve import paths
from orsheets.topics.project.shared.view import picture, timed_picture
from orsheets.writers.text import text
from tests.practice.helpers import begin, fault, valid
from tools import audit
from tools.audit_styles import styled


def question(method, **problem):
    return ProblemFile(json.dumps({"exercise": f"project.{method}", "problem": problem})).question("row-last", False)


def answer(method, **problem):
    return question(method, **problem).links[0].answer


def untidy(rng, count, numbers):
    """Shuffled, with redundant links and lone activities."""
    names = [f"T{k}" for k in rng.sample(range(1, 30 + count), count)]
    rows = [[name, rng.sample(names[:k], min(k, rng.randint(0, 3))), *numbers()] for k, name in enumerate(names)]
    return rng.sample(rows, count)


def all_paths(rows):
    graph = nx.DiGraph([(first, row[0]) for row in rows for first in row[1] or ["start"]])
    graph.add_edges_from([(node, "end") for node in graph if not graph.out_degree(node)])
    return [path[1:-1] for path in nx.all_simple_paths(graph, "start", "end")]


def test_the_passes_agree_with_listing_every_path():
    rng = random.Random(1)
    for _ in range(120):
        rows = untidy(rng, rng.randint(1, 9), lambda: [rng.choice([0, 1, 1, 2, 3, "1/2"])])
        found, paths = answer("critical-path", activities=rows), all_paths(rows)
        times = {name: Fraction(time) for name, _, time in rows}
        lengths = [sum(map(times.get, path)) for path in paths]
        longest = [path for path, length in zip(paths, lengths, strict=True) if length == max(lengths)]
        assert found["objective"] == max(lengths)
        assert found["critical"] == sorted(longest, key=lambda path: [*map(natural, path)])
        for name in times:
            through = [path for path in paths if name in path]
            assert found["earliest"][name] == max(sum(map(times.get, path[: path.index(name)])) for path in through)
            assert found["total_float"][name] == max(lengths) - max(sum(map(times.get, path)) for path in through)


def test_pert_agrees_with_scipy_and_its_z_is_exact():
    rng = random.Random(2)
    for _ in range(40):
        rows, deadline = untidy(rng, 5, lambda: sorted(rng.choices(range(9), k=3))), rng.randint(0, 20)
        found = answer("pert", activities=rows, deadline=deadline, decimals=6)
        moments = {name: (Fraction(a + 4 * m + b, 6), Fraction(b - a, 6) ** 2) for name, _, a, m, b in rows}
        mean, variance = max(tuple(map(sum, zip(*map(moments.get, path), strict=True))) for path in all_paths(rows))
        assert (found["objective"], found["variance"]) == (mean, variance)
        assert plain(found["z"]) == str((deadline - mean) / sympy.sqrt(sympy.Rational(variance)))
        expected = norm.cdf(deadline, float(mean), float(variance) ** 0.5)
        assert float(found["rounded"]["probability"]) == pytest.approx(expected, abs=5.1e-7)


@pytest.mark.parametrize(("deadline", "z", "chance"), [(4, "-inf", "0.0000"), (5, "inf", "1.0000")])
def test_a_certain_duration_meets_the_deadline_or_does_not(deadline, z, chance):
    found = plain(answer("pert", activities=[["A", [], 5, 5, 5]], deadline=deadline))
    assert (found["z"], found["rounded"]) == (z, {"probability": chance})


def crashable(rng, most=2):
    cut, cost = rng.randint(0, most), rng.randint(0, 5)
    time = cut + rng.randint(0, 3)
    return [time, time - cut, cost, cost + rng.randint(0, 5)]


def test_crashing_agrees_with_trying_every_plan():
    rng = random.Random(3)
    for _ in range(80):
        rows = untidy(rng, rng.randint(1, 5), lambda: crashable(rng))
        overhead, deadline, paths = rng.randint(0, 4), rng.choice([None, 3, 6]), all_paths(rows)
        found, plans = answer("crashing", activities=rows, overhead=overhead, deadline=deadline), []
        for plan in product(*(range(row[3], row[2] + 1) for row in rows)):
            times = {row[0]: time for row, time in zip(rows, plan, strict=True)}
            cost = sum(c + Fraction((cc - c) * (t - times[name]), t - ct or 1) for name, _, t, ct, c, cc in rows)
            plans.append((cost, -sum(plan), plan, max(sum(map(times.get, path)) for path in paths)))
        durations = sorted({plan[-1] for plan in plans}, reverse=True)
        best = {duration: min(plan for plan in plans if plan[-1] <= duration) for duration in durations}
        assert found["curve"] == {str(duration): plan[0] for duration, plan in best.items()}
        totals = {d: best[d][0] + overhead * d for d in durations if deadline is None or d <= deadline}
        duration = min(totals, key=totals.get, default=None)
        assert (found["duration"], found["objective"]) == (duration, totals.get(duration))
        assert found["status"] == ("optimal" if totals else "infeasible")
        assert not totals or tuple(found["times"].values()) == best[duration][2]


def test_crashing_agrees_with_a_linear_programme():
    rng = random.Random(4)
    for _ in range(8):
        rows = untidy(rng, 18, lambda: crashable(rng, 6))
        matrix = [[row[0] in path for row in rows] for path in all_paths(rows)]
        slopes = [(cc - c) / (t - ct) if ct < t else 0 for *_, t, ct, c, cc in rows]
        at_zero = sum(row[4] + slope * row[2] for row, slope in zip(rows, slopes, strict=True))
        bounds = [(row[3], row[2]) for row in rows]
        for duration, cost in list(answer("crashing", activities=rows)["curve"].items())[::-3]:
            best = linprog([-slope for slope in slopes], matrix, [int(duration)] * len(matrix), bounds=bounds)
            assert float(cost) == pytest.approx(at_zero + best.fun)


@pytest.mark.parametrize(
    ("method", "problem", "cause"),
    [
        ("critical-path", {"activities": [["A", ["C"], 1], ["B", ["A"], 1], ["C", ["B"], 1]]}, "cycle . → . → . → ."),
        ("critical-path", {"activities": [["A", ["A"], 1]]}, "cycle A → A"),
        ("critical-path", {"arcs": [[1, 2, 3], [2, 3, 1], [3, 2, 1]]}, "cycle 2 → 3 → 2"),
        ("critical-path", {"arcs": [[1, 2, 3], [1, 2, 1]]}, "1-2 is given twice"),
        ("critical-path", {"activities": [["A", ["Q"], 1]]}, "unknown predecessor 'Q'"),
        ("critical-path", {"activities": [["A", [], -1]]}, "time of A cannot be negative"),
        ("critical-path", {"activities": [["A", [], 1, 2, 3]]}, "would suit project.pert"),
        ("critical-path", {"arcs": [[k, k + 1, 1] for k in range(501)]}, "1 to 500 activities"),
        ("critical-path", {}, "either activities"),
        ("pert", {"activities": [["A", [], 3, 2, 5]], "deadline": 3}, "estimates of A must rise"),
        ("crashing", {"activities": [["A", [], 3, 4, 5, 6]]}, "longer than its normal time"),
        ("crashing", {"activities": [["A", [], 3, 2, 5, 1]]}, "below its normal cost"),
        ("crashing", {"activities": [["A", [], 9000, 2, 5, 9]]}, "5000 periods"),
    ],
)
def test_refusals_name_the_cause(method, problem, cause):
    with pytest.raises(InputError, match=cause):
        question(method, **problem)


def test_too_many_critical_paths_are_refused():
    rows = [[f"{side}{k}", [f"A{k - 1}", f"B{k - 1}"] * bool(k), 1] for k in range(100) for side in "AB"]
    with pytest.raises(InputError, match="5000 critical paths"):
        question("critical-path", activities=rows)


@pytest.mark.parametrize(
    ("method", "problem"),
    [
        ("critical-path", {"activities": [["A", [], 0]]}),
        ("critical-path", {"arcs": [[1, 2, 2.5], [1, 3, 1], [3, 2, 0]]}),
        ("pert", {"activities": [["A", [], 2, 2, 2]], "deadline": 1}),
        ("pert", {"activities": [["A", [], 1, 2, 4], ["B", ["A"], 1, 2, 3]], "deadline": 5}),
        ("crashing", {"activities": [["A", [], 3, 3, 5, 5]], "deadline": 2}),
        ("crashing", {"activities": [["A", [], 3, 1, 5, 5], ["B", ["A"], 2, 1, 4, 7]], "overhead": 3}),
    ],
)
def test_degenerate_projects_read_well(method, problem):
    typed = question(method, **problem)
    assert [
        *audit.part_faults(typed),
        *audit.wording_faults(typed, "row-last"),
        *audit.page_faults(typed, "short"),
    ] == []


def test_a_large_project_is_abridged():
    rng = random.Random(5)
    typed = question("crashing", activities=untidy(rng, 200, lambda: crashable(rng, 9)), overhead=3)
    assert "steps go the same way" in text(audit.documents([typed], "row-last")[1])


@pytest.mark.parametrize(
    "chain", ["critical-path+pert", "pert+critical-path", "critical-path+crashing", "crashing+critical-path"]
)
def test_chains_share_one_project(chain):
    ids = [f"project.{method}" for method in chain.split("+")]
    drawn = audit.Variant("+".join(ids), difficulty="easy").draw(1)
    assert [*audit.faults(drawn, ("row-last",)), *audit.page_faults(drawn, "short")] == []
    passes, other = sorted(drawn.links, key=lambda link: link.exercise.id != "project.critical-path")
    assert passes.answer["objective"] == max(map(int, other.answer.get("curve", [other.answer["objective"]])))
    keys = "".join(f"{key} = {json.dumps(value)}\n" for key, value in other.problem.dump().items())
    typed = ProblemFile(f"exercise = {json.dumps(ids)}\n{keys}").question("row-last", False)
    assert [link.answer for link in typed.links] == [link.answer for link in drawn.links]


@pytest.mark.parametrize("name", ["project.critical-path", "project.crashing"])
def test_a_drawn_network_is_always_printed_and_clear(name):
    for seed, variant in enumerate(audit.cases(name)):
        (link,) = variant.draw(seed).links
        if name == "project.crashing":
            figure = picture(link.problem, link.problem.normal, ["Start", "Finish"])
        else:
            figure = timed_picture(link.problem, link.working, ["Start", "Finish"])
        assert isinstance(figure, tree.Figure) and network.clashes(figure) == []


def test_the_tutor_follows_any_ready_activity_and_refuses_a_gap_between_critical_ones():
    rows = '[["A", [], 2], ["B", [], 5], ["C", ["A"], 4], ["D", ["A", "B"], 1]]'
    run = begin(Pasted(f'exercise = "project.critical-path"\nactivities = {rows}'))
    assert valid(run.turn) == ["A", "B"] and "must wait for" in fault(run, "C")
    while run.turn.prompt.macro != "ask_path":
        run.play(valid(run.turn)[-1] if isinstance(run.turn, Pick) else None)
    run.play("A")
    assert valid(run.turn) == ["C"] and "gap" in fault(run, "D")


PLAIN = {"activities": [["A", [], 3], ["B", [], 4], ["C", ["A", "B"], 2]]}
CRASH = {"activities": [["A", [], 4, 2, 3, 5], ["B", ["A"], 6, 5, 6, 9]]}
PASTES = [
    ("A - 3\nB - 4\nC A,B 2", "critical-path", PLAIN),
    ("Activity\tPredecessors\tTime\r\nA\t\t3\r\nB\t\t4\r\nC\tA, B\t2\r\n", "critical-path", PLAIN),
    (
        'Task,Description,Duration,Depends on\nA,Dig the hole,3,none\nB,Order,4,-\nC,Pour,2,"A,B"',
        "critical-path",
        PLAIN,
    ),
    (
        "| Task | Time | Predecessors |\n|--|--|--|\n| A | 3 | — |\n| B | 4 | — |\n| C | 2 | A and B |",
        "critical-path",
        PLAIN,
    ),
    (
        "ID;Predecessors;Days\n1;;3,5\n2;1;4\n3;1,2;2",
        "critical-path",
        {"activities": [["1", [], "7/2"], ["2", ["1"], 4], ["3", ["1", "2"], 2]]},
    ),
    (
        "Activity\tAfter\tDays\nDig hole\t\t3\nPour base\tDig hole\t4",
        "critical-path",
        {"activities": [["Dig hole", [], 3], ["Pour base", ["Dig hole"], 4]]},
    ),
    ("Critical path\n1-2 4\n1-3 6\n2-3 0", "critical-path", {"arcs": [["1", "2", 4], ["1", "3", 6], ["2", "3", 0]]}),
    (
        "Activity\tPredecessors\ta\tb\tm\nA\t-\t1\t9\t2\nB\tA\t2\t4\t3\nDeadline\t7",
        "pert",
        {"activities": [["A", [], 1, 2, 9], ["B", ["A"], 2, 3, 4]], "deadline": 7},
    ),
    (
        "Task\tPredecessor\tNormal time\tNormal cost\tCrash time\tCrash cost\nA\t-\t4\t$3\t2\t$5\nB\tA\t6\t$6\t5\t$9",
        "crashing",
        CRASH,
    ),
    (
        "Activity Pred Normal time Normal cost Crash time Crash cost\nA - 4 3 2 5\nB A 6 6 5 9\noverhead: 2",
        "crashing",
        CRASH | {"overhead": 2},
    ),
]


@pytest.mark.parametrize(("pasted", "method", "data"), PASTES)
def test_pasted_tables(pasted, method, data):
    (link,) = ProblemFile(pasted).question("row-last", False).links
    assert link.exercise.id == f"project.{method}"
    assert data.items() <= link.problem.dump().items()


def test_a_table_serves_as_the_value_of_activities():
    assert question("critical-path", activities=PASTES[1][0]).links[0].problem.dump() == PLAIN


@pytest.mark.parametrize(
    ("pasted", "cause"),
    [
        ("Activity\tPredecessors\tTime\nA\tB\t3\nB\tA\t4", "cycle"),
        ("Activity\tPredecessors\tTime\nA\t\t3\nB\tA\t\nC\tB\t1", "line 3: .* a number under 'Time'"),
        ("Activity\tPredecessors\tTime\nA\t\t3\nB\tQ\t4", "'Q' is not an activity"),
        ("Activity,Predecessors,Time\nA,,3\nB,,1\nC,A,B,4", "in quotes"),
        ("Activity\tPredecessors\ta\tm\tb\nA\t-\t1\t2\t9\nB\tA\t2\t3\t4", "deadline"),
    ],
)
def test_a_faulty_paste_is_refused_with_its_cause(pasted, cause):
    with pytest.raises(InputError, match=cause):
        ProblemFile(pasted).question("row-last", False)


def pert_paper(deadline, style="brief"):
    """The mean is 10 and the standard deviation 2."""
    asked = question("pert", activities=[["A", [], 4, 10, 16]], deadline=deadline)
    return asked.links[0].answer, text(audit.documents([styled(asked, style)], "row-last")[0])


@pytest.mark.parametrize("style", ["brief", "guided"])
@pytest.mark.parametrize("deadline", ["7", "10", "15", "12.66", "3.1"])
def test_pert_prints_a_table_that_gives_the_answer(deadline, style):
    found, paper = pert_paper(deadline, style)
    heads, entries = (re.search(rf"{head} +\|([ \d.]+)", paper)[1].split() for head in (" z", r"Φ\(z\)"))
    entry = dict(zip(map(Fraction, heads), map(Fraction, entries), strict=True))[abs(found["z"])]
    assert Fraction(found["rounded"]["probability"]) == (entry if found["z"] >= 0 else 1 - entry)


@pytest.mark.parametrize("deadline", ["10.25", "18"])
def test_pert_asks_for_a_calculator_where_no_table_serves(deadline):
    _, paper = pert_paper(deadline)
    assert "calculator" in paper and "Φ" not in paper


@pytest.mark.parametrize(("later", "kind"), [("pert", "mean"), ("crashing", "normal")])
def test_a_least_time_is_asked_for_only_with_the_times_fixed(later, kind):
    asked = audit.Variant(f"project.critical-path+project.{later}", difficulty="easy").draw(0)
    paper = " ".join(text(audit.documents([asked], "row-last")[0]).split())
    assert re.search(rf"the {kind} time of each activity.* takes exactly this time.* least time", paper)


@pytest.mark.parametrize(("crash_cost", "said"), [(20, "the longest of them is 4"), (22, "the one that costs least")])
def test_a_tie_for_the_least_cost_within_a_deadline_is_named(crash_cost, said):
    asked = question("crashing", activities=[["A", [], 4, 2, 20, crash_cost]], deadline=9)
    assert said in " ".join(text(audit.documents([asked], "row-last")[1]).split())


@pytest.mark.parametrize(("estimates", "matters"), [([2, 2, 2], False), ([1, 2, 3], True)])
def test_a_second_critical_path_matters_only_if_it_can_be_longer(estimates, matters):
    activities = [["A", [], 1, 4, 7], ["B", ["A"], 2, 2, 2], ["C", ["A"], *estimates]]
    asked = question("pert", activities=activities, deadline=7)
    assert ("could be the longer" in " ".join(text(audit.documents([asked], "row-last")[1]).split())) == matters


def test_a_second_critical_path_is_not_said_to_move_the_probability():
    asked = question("pert", activities=[["A", [], 1, 7, 13], ["B", [], 6, 7, 8]], deadline=11)  # B never misses it
    words = " ".join(text(audit.documents([asked], "row-last")[1]).split())
    assert "too high. Here another path has the same mean length, and could be the longer one." in words


def test_a_rejected_way_that_allows_an_undo_is_compared_by_its_net_cost():
    activities = [
        ["A", [], 3, 2, 20, 30],
        ["B", [], 8, 8, 24, 24],
        ["C", ["A"], 9, 6, 36, 45],
        ["D", ["A"], 7, 5, 24, 36],
        ["E", ["B", "D"], 4, 2, 28, 42],
    ]
    solution = text(audit.documents([question("crashing", activities=activities)], "row-last")[1])
    first, second = " ".join(solution.split()).split("Step 1.")[1].split("Step 2.")
    assert "undone" not in first
    assert "before any earlier reduction is undone" in second
    assert re.findall(r"Shortening (.*?) would let", second) == ["A and E"]


def test_no_probability_of_a_drawn_pert_question_is_worth_guessing():
    answers = Counter(audit.Variant("project.pert").draw(seed).links[0].working.z for seed in range(60))
    assert max(answers.values()) <= 10


def test_a_drawn_critical_path_is_the_likeliest_to_be_late():
    link = audit.Variant("project.pert", "unique", "medium").draw(22446).links[0]
    for path in paths(link.problem):
        mean, variance = (sum(of[name] for name in path) for of in (link.working.passes.times, link.working.variances))
        assert (link.problem.deadline - mean) / variance**0.5 >= link.working.z - 1e-9


def test_a_second_critical_path_is_not_a_copied_activity():
    for seed in range(10):
        problem = audit.Variant("project.critical-path", "multiple").draw(seed).links[0].problem
        kinds = {(earlier, problem.after[name], *problem.numbers[name]) for name, earlier in problem.before.items()}
        assert len(kinds) == len(problem.before)
