"""The scheduling rules against trying every order, on untidy problems."""

import json
import random
from itertools import accumulate, permutations

import pytest

from orsheets.core.errors import InputError
from orsheets.document import tree
from orsheets.document.gantt import Bar, gantt
from orsheets.document.placing import collisions
from orsheets.sheets.problem_file import ProblemFile
from orsheets.writers.text import blocks
from tools import audit


def question(method, **problem):
    return ProblemFile(json.dumps({"exercise": f"schedule.{method}", "problem": problem})).question("row-last", False)


def measures(order, times, weights, due):
    ends = dict(zip(order, accumulate(times[job] for job in order), strict=True))
    return {
        "spt": sum(ends.values()),
        "wspt": sum(weights[job] * ends[job] for job in order),
        "edd": max(ends[job] - due[job] for job in order),
        "moore": sum(ends[job] > due[job] for job in order),
    }


def test_each_rule_finds_the_best_of_all_orders():
    rng = random.Random(1)
    for _ in range(100):
        count = rng.randint(1, 5)
        times, weights, due = (rng.choices(span, k=count) for span in (range(5), range(1, 4), range(-1, 11)))
        typed = question("one-machine", times=times, weights=weights, due=due, also=["wspt", "edd", "moore"])
        every = [measures(order, times, weights, due) for order in permutations(range(count))]
        answer = typed.links[0].answer
        for rule, found in ({"spt": answer} | answer["also"]).items():
            reached = measures([job - 1 for job in found["order"]], times, weights, due)
            assert found["objective"] == reached[rule] == min(each[rule] for each in every)
            assert len(found["late"]) == reached["moore"]


def test_moore_removes_the_lowest_number_of_the_longest():
    answer = question("one-machine", times=[4, 4, 1], due=[6, 4, 9], rule="moore").links[0].answer
    assert (answer["order"], answer["removed"]) == ([2, 3, 1], [1])


def makespan(rows, order):
    free = [0] * len(rows)
    for job in order:
        for machine, row in enumerate(rows):
            free[machine] = max(free[: machine + 1]) + row[job]
    return free[-1]


def test_johnsons_order_is_the_best_of_all():
    rng = random.Random(2)
    for _ in range(100):
        count, spans = rng.randint(1, 5), rng.choice([[range(6)] * 2, [range(3, 7), range(4), range(8)]])
        rows = [rng.choices(span, k=count) for span in spans][:: rng.choice([1, -1])]
        answer = question("johnson", times=rows).links[0].answer
        best = min(makespan(rows, order) for order in permutations(range(count)))
        assert answer["objective"] == makespan(rows, [job - 1 for job in answer["order"]]) == best


@pytest.mark.parametrize(
    ("method", "problem", "cause"),
    [
        ("one-machine", {"times": [1, 2], "rule": "edd"}, "due: the rule 'edd' needs"),
        ("one-machine", {"times": [1, 2], "due": [3]}, "2, not 1"),
        ("one-machine", {"times": [1, -2]}, r"times\[2\]: a time cannot be negative"),
        ("one-machine", {"times": [1], "weights": [0]}, "must be positive"),
        ("one-machine", {"times": [1], "also": ["spt"]}, "twice"),
        ("johnson", {"times": [[1, 2]] * 4}, "two or three machines, not 4"),
        ("johnson", {"times": [[1, 9], [5, 5], [9, 2]]}, "here those are 1, 2 and 5"),
        ("johnson", {"times": [[1, 9], [5]]}, "its length is 1"),
    ],
)
def test_refusals_name_the_cause(method, problem, cause):
    with pytest.raises(InputError, match=cause):
        question(method, **problem)


@pytest.mark.parametrize(
    ("method", "problem"),
    [
        ("one-machine", {"times": [0], "due": [0], "rule": "moore"}),
        ("one-machine", {"times": [2.5, 1], "due": [9, 9], "weights": [3, 1], "rule": "edd", "also": ["wspt"]}),
        ("johnson", {"times": [[0], [0]]}),
        ("johnson", {"times": [[1, 1, 0, 90], [1, 1, 0, 95]]}),
    ],
)
def test_degenerate_problems_read_well(method, problem):
    typed = question(method, **problem)
    assert [
        *audit.part_faults(typed),
        *audit.wording_faults(typed, "row-last"),
        *audit.page_faults(typed, "short"),
    ] == []


@pytest.mark.parametrize("scale", [1, 10**9])
def test_a_gantt_charts_labels_do_not_collide(scale):
    rng = random.Random(3)
    for _ in range(20):
        ends = [0, *accumulate(scale * rng.choice([0, 1, 2, 5, 40]) for _ in range(25))]
        bars = [Bar(ends[k], ends[k + 1], k + 1) for k in range(25)]
        assert collisions(gantt([("Lathe", bars), ("Drill", bars)], "Time")) == []


JOBS, SHOP = {"times": [5, 3, 4, 2], "due": [8, 5, 12, 6]}, {"times": [[5, 2, 7], [3, 6, 8]]}


@pytest.mark.parametrize(
    ("pasted", "method", "data"),
    [
        ("Job\tProcessing time\tDue date\nA\t5\t8\nB\t3\t5\nC\t4\t12\nD\t2\t6", "one-machine", JOBS),
        ("Job,1,2,3,4\nTime,5,3,4,2\nDue,8,5,12,6", "one-machine", JOBS),
        ("Use EDD\nprocessing times: 5, 3, 4, 2\ndue dates: 8, 5, 12, 6", "one-machine", JOBS | {"rule": "edd"}),
        ("Job\tTime\tWeight\n1\t5\t1\n2\t3\t2", "one-machine", {"weights": [1, 2]}),
        ("Job\tMachine 1\tMachine 2\nA\t5\t3\nB\t2\t6\nC\t7\t8", "johnson", SHOP),
        ("Job\tCutting\tSewing\n1\t5\t3\n2\t2\t6\n3\t7\t8", "johnson", SHOP),
        ("Job\t1\t2\t3\nMachine A\t5\t2\t7\nMachine B\t3\t6\t8", "johnson", SHOP),
        ("Johnson's rule\n5 2 7\n3 6 8", "johnson", SHOP),
    ],
)
def test_pasted_tables(pasted, method, data):
    (link,) = ProblemFile(pasted).question("row-last", False).links
    assert link.exercise.id == f"schedule.{method}"
    assert data.items() <= link.problem.dump().items()


@pytest.mark.parametrize("first", ["spt", "moore"])
def test_a_sheets_one_method_box_covers_every_rule(first):
    asked = [question("one-machine", times=[3, 2], due=[3, 4], rule=rule) for rule in (first, "edd")]
    items = audit.documents(asked, "row-last")[1].children
    (box,) = (node for node in tree.walk(items) if isinstance(node, tree.Note) and node.kind == "method")
    assert all(rule in blocks([box]) for rule in ("(SPT)", "(WSPT)", "(EDD)", "Moore–Hodgson"))


@pytest.mark.parametrize(("weight", "ratios"), [(3, "13/4 14/3"), (5, "3.25 2.8")])
def test_ratios_are_all_fractions_or_all_decimals(weight, ratios):
    asked = question("one-machine", times=[13, 14], weights=[4, weight], rule="wspt")
    assert ratios in " ".join(blocks(audit.documents([asked], "row-last")[1].children).split())


def test_johnsons_check_names_the_operations_that_it_adds():
    asked = question("johnson", times=[[5, 2, 7], [3, 6, 8]])
    solution = " ".join(blocks(audit.documents([asked], "row-last")[1].children).split())
    assert "jobs 2 and 3 on the first machine; then jobs 3 and 1 on the second machine." in solution
    assert "2 + 7 + 8 + 3 = 20" in solution


def test_tied_due_dates_order_the_adding_of_jobs_not_the_rejected_ones():
    asked = question("one-machine", times=[1, 5, 5], due=[1, 2, 2], rule="moore")
    solution = " ".join(blocks(audit.documents([asked], "row-last")[1].children).split())
    assert solution.index("have the same due date") < solution.index("The rejected jobs go last")


def test_a_dominated_machine_that_keeps_jobs_waiting_is_not_said_to_be_no_bottleneck():
    asked = question("johnson", times=[[1, 1, 2], [5, 5, 4], [5, 6, 5]])
    solution = " ".join(blocks(audit.documents([asked], "row-last")[1].children).split())
    assert "the last machine dominates the middle one" in solution and "bottleneck" not in solution


@pytest.mark.parametrize(("count", "named"), [(8, "jobs 1, 2, 3, 4, 5, 6, 7 and 8 on"), (13, "from job 1 to job 13")])
def test_johnsons_check_abridges_only_a_long_run_of_jobs(count, named):
    asked = question("johnson", times=[[1] * count, [2] * count])
    assert named in " ".join(blocks(audit.documents([asked], "row-last")[1].children).split())


@pytest.mark.parametrize(
    ("times", "job", "start"), [([[2, 2, 15], [2, 8, 11]], 3, "max(19, 12) = 19"), ([[2, 2], [2, 8]], 2, "max(4, 4)")]
)
def test_johnsons_example_of_a_start_avoids_a_tie_if_it_can(times, job, start):
    solution = " ".join(blocks(audit.documents([question("johnson", times=times)], "row-last")[1].children).split())
    assert f"job {job} starts on the second machine at {start}" in solution


def test_tied_jobs_differ_on_the_other_machine():
    for seed in range(20):
        first, second = audit.Variant("schedule.johnson", "tied").draw(seed).links[0].problem.times
        assert len(set(zip(first, second, strict=True))) == len(first)
