"""The searches on untidy models, against plain rewrites of their rules in floating point."""

import math
import random
from collections import Counter
from fractions import Fraction
from itertools import combinations, pairwise, product

import pytest
from scipy.optimize import Bounds, LinearConstraint, milp

from orsheets.core.errors import CheckError, InputError
from orsheets.sheets.stored import restored
from orsheets.topics.search.shared.check.search import check_outcome
from orsheets.topics.search.shared.model.reading import plain_form, read_model
from orsheets.topics.search.shared.model.search import Outcome
from orsheets.writers.text import text
from tools import audit


def solved(name, **problem):
    return restored({"exercise": f"search.{name}", "problem": problem}, "short")


def answer(name, **problem):
    question = solved(name, **problem)
    assert [*audit.wording_faults(question, "short"), *audit.part_faults(question)] == []
    return question.links[0].answer


def solution_text(question):
    return " ".join(text(audit.documents([question], "short")[1]).split())


class Untidy:
    """A random model with ties, zeros, products and a square, and a feasible `start`."""

    def __init__(self, rng, constant=0):
        self.size, self.sign, self.constant = rng.randint(1, 5), rng.choice([1, -1]), constant
        self.start = [rng.randint(0, 1) for _ in range(self.size)]
        self.c, self.q = ([rng.randint(-2, 2) for _ in range(self.size)] for _ in range(2))
        self.rows = []
        for relation in rng.sample(["<=", ">=", "<=", "="], rng.randint(0, 2)):
            a = [rng.randint(-1, 2) for _ in range(self.size)]
            self.rows.append((a, relation, self.dot(a, self.start) + {"<=": 1, ">=": -1, "=": 0}[relation]))
        goal = "max" if self.sign > 0 else "min"
        lines = [f"{goal} {constant} + {self.sum(self.c)} + ({self.sum(self.q)})^2 / 2"]
        lines += [f"{self.sum(a)} {relation} {b}" for a, relation, b in self.rows]
        self.text = "\n".join([*lines, "binary " + ", ".join(f"x{j + 1}" for j in range(self.size))])

    def sum(self, a):
        return " + ".join(f"{c} x{j + 1}" for j, c in enumerate(a))

    def dot(self, a, x):
        return sum(map(int.__mul__, a, x))

    def f(self, x):
        return self.constant + self.dot(self.c, x) + self.dot(self.q, x) ** 2 / 2

    def merit(self, x):
        return self.sign * self.f(x)

    def ok(self, x):
        gaps = [(self.dot(a, x) - b, relation) for a, relation, b in self.rows]
        return all({"<=": gap <= 0, ">=": gap >= 0, "=": gap == 0}[relation] for gap, relation in gaps)

    def assert_outcome(self, got, met):
        assert got["x"] == max(filter(self.ok, met), key=self.merit)
        assert got["objective"] == self.f(got["x"])
        assert self.sign * got["optimum"] == max(map(self.merit, filter(self.ok, product((0, 1), repeat=self.size))))


def flip(x, places):
    return [1 - bit if j in places else bit for j, bit in enumerate(x, 1)]


@pytest.mark.parametrize("seed", range(40))
def test_local_search(seed):
    rng = random.Random(seed)
    model, flips, rule = Untidy(rng), rng.randint(1, 3), rng.choice(["best", "first"])
    moves = [move for size in range(1, flips + 1) for move in combinations(range(1, model.size + 1), size)]
    path = [model.start]
    while better := [
        x for move in moves if model.ok(x := flip(path[-1], move)) and model.merit(x) > model.merit(path[-1])
    ]:
        path.append(better[0] if rule == "first" else max(better, key=model.merit))
    got = answer("local", model=model.text, start=model.start, flips=flips, improvement=rule)
    assert got["path"] == path
    model.assert_outcome(got, path)


@pytest.mark.parametrize("seed", range(40))
def test_annealing(seed):
    rng = random.Random(seed)
    model, threshold, count = Untidy(rng), seed % 3 == 0, rng.randint(1, 14)
    moves, randoms = [rng.randint(1, model.size) for _ in range(count)], [rng.randint(0, 9) / 10 for _ in range(count)]
    path, cooling = [model.start], rng.choice([1, 0.5, 0.75])
    for step, (move, number) in enumerate(zip(moves, randoms, strict=True)):
        x, t = flip(path[-1], [move]), 4 * cooling**step
        loss = model.merit(path[-1]) - model.merit(x)
        passes = loss < t if threshold else number == 0 or math.log(number) < -loss / t
        path.append(x if model.ok(x) and passes else path[-1])
    test = {"acceptance": "threshold"} if threshold else {"randoms": randoms}
    got = answer("annealing", model=model.text, start=model.start, temperature=4, cooling=cooling, moves=moves, **test)
    assert got["path"] == path
    assert got["accepted"] == [before != after for before, after in pairwise(path)]
    model.assert_outcome(got, path)


@pytest.mark.parametrize("seed", range(40))
def test_tabu_search(seed):
    rng = random.Random(seed)
    model, tenure, count, aspiration = Untidy(rng), rng.randint(0, 4), rng.randint(1, 14), seed % 2 == 0
    path, moves, free_from = [model.start], [], dict.fromkeys(range(1, model.size + 1), 0)
    for step in range(count):
        record = max(map(model.merit, path)) if aspiration else math.inf
        near = {j: x for j in free_from if model.ok(x := flip(path[-1], [j]))}
        allowed = {j: model.merit(x) for j, x in near.items() if free_from[j] <= step or model.merit(x) > record}
        if not allowed:
            break
        moves.append(max(allowed, key=allowed.get))
        path.append(near[moves[-1]])
        free_from[moves[-1]] = step + tenure + 1
    got = answer("tabu", model=model.text, start=model.start, tenure=tenure, iterations=count, aspiration=aspiration)
    assert (got["path"], got["moves"]) == (path, moves)
    model.assert_outcome(got, path)


@pytest.mark.parametrize("seed", range(40))
def test_a_generation(seed):
    rng = random.Random(seed)
    model, size = Untidy(rng, constant=11), rng.choice([2, 4, 6])
    population = [model.start] + [[rng.randint(0, 1) for _ in range(model.size)] for _ in range(size - 1)]
    spins = [Fraction(rng.randint(0, 3), 4) for _ in range(size)]
    cuts = [rng.randint(0, model.size) for _ in range(size // 2)]
    mutations = rng.sample(list(product(range(1, size + 1), range(1, model.size + 1))), rng.randint(0, 2))

    def fitness(x):
        return Fraction(model.f(x)) ** model.sign if model.ok(x) else 0

    scores = list(map(fitness, population))
    parents = [min(k for k in range(1, size + 1) if sum(scores[:k]) > spin * sum(scores)) for spin in spins]
    children = []
    for pair, cut in enumerate(cuts):
        a, b = (population[parent - 1] for parent in parents[2 * pair : 2 * pair + 2])
        children += [a[:cut] + b[cut:], b[:cut] + a[cut:]] if cut else [a, b]
    children = [flip(x, [gene for child, gene in mutations if child == k]) for k, x in enumerate(children, 1)]
    got = answer("genetic", model=model.text, population=population, randoms=spins, cuts=cuts, mutations=mutations)
    assert (got["fitness"], got["parents"], got["offspring"]) == (scores, parents, children)
    assert got["offspring_fitness"] == list(map(fitness, children))
    model.assert_outcome(got, population + children)


@pytest.mark.parametrize(("size", "scale"), [(25, 10**6), (17, 10**20)])
def test_the_optimum_of_a_large_knapsack_agrees_with_highs(size, scale):
    rng = random.Random(size)
    values, weights = ([rng.randint(10, 99) for _ in range(size)] for _ in range(2))
    names = [f"x{j + 1}" for j in range(size)]
    objective, load = (
        " + ".join(f"{c * scale} {x}" for c, x in zip(row, names, strict=True)) for row in (values, weights)
    )
    model = f"max {objective}\n{load} <= {400 * scale}\nbinary {', '.join(names)}"
    best = milp(
        [-v for v in values], constraints=LinearConstraint([weights], ub=400), integrality=1, bounds=Bounds(0, 1)
    )
    assert answer("local", model=model, start=[0] * size, flips=2)["optimum"] == round(-best.fun) * scale


def test_the_check_refuses_a_local_optimum_as_the_optimum_of_a_large_model():
    names = [f"x{j}" for j in range(1, 21)]
    model = read_model(f"max x1 + 5 x2 x20 - {' - '.join(names[1:])}\nbinary {', '.join(names)}")
    trap = model.trial((1,) + (0,) * 19)
    with pytest.raises(CheckError, match="no solution beats the optimum"):
        check_outcome(model, Outcome((trap,), trap, trap), [trap])


def test_threshold_accepting_has_no_usual_answer():
    variant = audit.Variant("search.annealing", None, "easy", (("acceptance", "threshold"),))
    verdicts = Counter(tuple(variant.draw(seed).links[0].answer["accepted"]) for seed in range(60))
    assert max(verdicts.values()) <= 18


ONE = {"model": "max x1\nbinary x1", "start": [1], "temperature": 1, "cooling": 1, "moves": [1]}


@pytest.mark.parametrize(
    ("number", "accepted", "shown"),
    [("0.368", False, "0.3679"), ("0.36787944117144232159", True, "0.36787944117144232160")],
)
def test_a_close_test_is_decided_exactly_and_shown_to_enough_places(number, accepted, shown):
    question = solved("annealing", **ONE, randoms=[number])
    assert question.links[0].answer["accepted"] == [accepted]
    assert f"≈ {shown}," in solution_text(question)


def test_a_frozen_search_accepts_a_worse_move_only_with_the_number_zero():
    frozen = ONE | {"cooling": "1e-50", "moves": [1] * 200, "randoms": ["1e-59"] + [0.5] * 197 + [0, 0.5]}
    assert answer("annealing", **frozen)["accepted"] == [True, True] + [False] * 196 + [True, True]


@pytest.mark.parametrize(
    "typed",
    [
        "Maximise z = 2*x1*x2 - x1^2 # a comment\nsubject to\n  room: x1 + x2 ≤ 1\nx1, x2 ∈ {0, 1}",
        "max -x_1 +\n 2 x1x2; s.t. 1 >= x1 + x2; x1 >= 0; bin x2 x1",
        "max x1 (2 x2 - 1)\n+ x1 <= 1 - x2\nx1, x2 binary",
    ],
)
def test_polynomial_models_are_read_as_people_type_them(typed):
    assert plain_form(read_model(typed)) == "max z = -x1 + 2 x1 x2\nx1 + x2 <= 1\nbinary x1, x2\n"


def test_a_linear_model_may_be_a_solver_file():
    model = read_model("Maximize\n obj: 3 x + 2 y\nSubject To\n c1: x + y <= 1\nBinaries\n x\n y\nEnd")
    assert plain_form(model).split(" = ")[1] == "3 x + 2 y\nx + y <= 1\nbinary x, y\n"


def test_the_four_searches_chain_on_one_model():
    question = audit.Variant("search.local+search.annealing+search.tabu+search.genetic").draw(1)
    assert list(audit.faults(question, ("short",))) == []
    assert len({link.problem.model for link in question.links}) == 1
    assert solution_text(question).count("Consider this problem") == 1


@pytest.mark.parametrize("name", ["local", "annealing", "tabu", "genetic"])
def test_each_part_follows_from_the_right_earlier_answers(name):
    parts = audit.Variant(f"search.{name}").draw(2).links[0].parts
    given = {part.id: part.value for part in parts}
    following = [part for part in parts if part.follows]
    assert following
    assert [audit.keyed(part.follows(given)) for part in following] == [part.value for part in following]


MODEL = "max 2 x1 - x2\nx1 + x2 <= 1\nbinary x1, x2"
WALK = {"model": MODEL, "start": [0, 0]}
ANNEALING = WALK | {"temperature": 2, "cooling": 0.5, "moves": [1, 2], "randoms": [0.1, 0.2]}
GENETIC = {"model": MODEL, "population": [[1, 0], [0, 0]], "randoms": [0.1, 0.2], "cuts": [1]}
MANY = ", ".join(f"x{j}" for j in range(1, 26))


@pytest.mark.parametrize(
    ("name", "problem", "message"),
    [
        ("local", WALK | {"start": [1, 1]}, "start: the start must be feasible, but constraint 1"),
        ("local", WALK | {"start": [0, 2]}, "start: expected a 0 or a 1 for each of x1, x2"),
        ("local", WALK | {"model": "max x1 + x2"}, "needs binary variables"),
        ("local", WALK | {"model": "max x1 + x3\nbinary x1, x2"}, "'x3' is not in the binary line"),
        ("local", WALK | {"model": "max x1 / x2\nbinary x1, x2"}, "cannot divide by a variable"),
        ("local", WALK | {"model": "max exp(x1)\nbinary x1, x2"}, "cannot use exp"),
        ("local", WALK | {"model": "max 2^x1\nbinary x1, x2"}, "a power must be a whole number"),
        ("local", WALK | {"model": "max x1 x2\nx1 + x2 < 2\nbinary x1, x2"}, "is strict; write <= or >="),
        ("local", WALK | {"model": f"max x1\nbinary {MANY}, x26"}, "at most 25 variables"),
        ("local", WALK | {"model": f"max ({MANY.replace(',', ' +')})^9\nbinary {MANY}"}, "multipl.* the limit"),
        ("local", {"model": f"max x1\nbinary {MANY}", "start": [0] * 25, "flips": 9}, "flips: .* the limit"),
        ("annealing", ANNEALING | {"randoms": [0.1]}, "randoms: give one random number for each move: 2, not 1"),
        ("annealing", ANNEALING | {"randoms": [0.1, 1]}, r"randoms\[2\]: .* below 1"),
        ("annealing", ANNEALING | {"moves": [1, 3]}, r"moves\[2\]: a move names a component, from 1 to 2"),
        ("annealing", ANNEALING | {"temperature": 0}, "temperature: .* above 0"),
        ("annealing", ANNEALING | {"acceptance": "threshold"}, "uses no random numbers"),
        ("tabu", WALK | {"tenure": 1, "iterations": 10**6}, "iterations: .* 500"),
        ("genetic", GENETIC | {"population": [[1, 0]] * 3}, "must be even"),
        ("genetic", GENETIC | {"population": [[1, 1], [0, 0]]}, "the roulette wheel is empty"),
        ("genetic", GENETIC | {"population": [[1, 0], [0, 1]]}, r"population\[2\]: .* no place for the fitness -1"),
        ("genetic", GENETIC | {"model": MODEL.replace("max", "min")}, "1/f needs f above 0"),
        ("genetic", GENETIC | {"mutations": [[3, 1]]}, r"mutations\[1\]: .* a child from 1 to 2"),
        ("genetic", GENETIC | {"crossover_probability": 0.5}, "give both"),
    ],
)
def test_bad_input_is_named(name, problem, message):
    with pytest.raises(InputError, match=message):
        solved(name, **problem)


def test_a_child_that_mutation_spoils_is_shown_but_is_not_called_the_best():
    model = "max 3 x1 + 4 x2\nbinary x1, x2"
    data = {"population": [[1, 0], [0, 1]], "randoms": [0.1, 0.9], "cuts": [1], "mutations": [[1, 2]]}
    words = " ".join(text(audit.documents([solved("genetic", model=model, **data)], "short")[1]).split())
    assert "best feasible child was (1, 1), with z = 3 + 4 = 7. Mutation has spoilt that child" in words
    assert "The best solution in the two generations is (0, 1), with z = 4." in words


@pytest.mark.parametrize(
    ("replacement", "survivors"),
    [
        ("fittest", [[1, 1, 0], [0, 1, 1], [1, 0, 0], [1, 0, 0]]),
        ("elitist", [[1, 1, 0], [1, 0, 0], [1, 0, 0], [0, 0, 1]]),
    ],
)
def test_the_next_generation_follows_its_rule(replacement, survivors):
    # The fitnesses are 9, 6, 5 and 2, and the children copy individuals 3, 3, 4 and 4.
    data = {"population": [[1, 1, 0], [0, 1, 1], [1, 0, 0], [0, 0, 1]], "randoms": [0.7, 0.7, 0.95, 0.95]}
    model = "max 5 x1 + 4 x2 + 2 x3\nbinary x1, x2, x3"
    found = answer("genetic", model=model, cuts=[0, 0], replacement=replacement, **data)
    assert found["next_generation"] == survivors


@pytest.mark.parametrize("replacement", ["fittest", "elitist"])
@pytest.mark.parametrize(("objective", "tied"), [("x1 + x2", True), ("x1 + 2 x2", False)])
def test_a_tie_for_survival_is_mentioned_only_if_there_is_one(replacement, objective, tied):
    breeding = {"population": [[1, 0], [0, 1]], "randoms": ["0.1", "0.9"], "cuts": [1], "replacement": replacement}
    question = solved("genetic", model=f"max {objective}; binary x1, x2", **breeding)
    assert ("broken either way" in solution_text(question)) == tied


@pytest.mark.parametrize(
    ("cuts", "sentence"),
    [
        ([2, 2], "Each pair is cut after gene 2."),
        ([2, 1], "The pairs are cut after genes 2 and 1 respectively."),
        ([2, 0], "Pair 1 is cut after gene 2. Pair 2 is copied without crossover."),
    ],
)
def test_the_cuts_share_a_sentence_when_every_pair_is_crossed(cuts, sentence):
    data = {"population": [[1, 1, 0], [0, 1, 1], [1, 0, 0], [0, 0, 1]], "randoms": [0.1, 0.5, 0.7, 0.95]}
    question = solved("genetic", model="max 5 x1 + 4 x2 + 2 x3; binary x1, x2, x3", cuts=cuts, **data)
    assert sentence in " ".join(solution_text(question).split())
