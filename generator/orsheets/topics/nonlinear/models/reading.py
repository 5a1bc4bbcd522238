"""The text of a nonlinear model, read into a `Programme`."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import cast

from pydantic import field_validator

from orsheets.core.data import Goal, Problem
from orsheets.core.errors import InputError
from orsheets.topics.nonlinear.models.formulae import Typed, headed, typed, unused, variables_of
from orsheets.topics.nonlinear.models.programme import Bounds, Constraint, Programme, Relation
from orsheets.topics.nonlinear.numeric import compared
from orsheets.topics.symbolic import Expr, symbol

MAX_CONSTRAINTS = 8
_GOAL = re.compile(r"(?i)(max|min)(?:imi[sz]e)?\b\s*:?(.*)")
_SUBJECT_TO = re.compile(r"(?i)\bsubject\s+to\b:?|\bsuch\s+that\b|\bs\.\s?t\.:?|^\s*st\b:?", re.MULTILINE)
_RELATION = re.compile(r"(<=|>=|[<>=])")
_SPELLINGS = {"≤": "<=", "⩽": "<=", "=<": "<=", "≥": ">=", "⩾": ">=", "=>": ">=", "==": "="}
_REVERSED = {"<=": ">=", ">=": "<=", "<": ">", ">": "<", "=": "="}


class ModelProblem(Problem):
    model: str

    @field_validator("model")
    @classmethod
    def _readable(cls, text: str) -> str:
        cls.require_suitable(read_programme(text))
        return text

    @classmethod
    def require_suitable(cls, programme: Programme) -> None:
        """Refuse a model that the exercise's method cannot take."""

    @property
    def programme(self) -> Programme:
        return read_programme(self.model)


@lru_cache(maxsize=256)
def read_programme(text: str) -> Programme:
    first, *lines = _lines(text) or [""]
    if not (match := _GOAL.fullmatch(first)):
        raise InputError("the model must start with its objective, as in 'max x y' or 'min x^2 + y^2'")
    name, objective = headed(match[2].rstrip(" ,"))
    chains = [chain for line in lines for chain in _chains(line)]
    if len(chains) > 3 * MAX_CONSTRAINTS:
        raise InputError(f"there are more than {MAX_CONSTRAINTS} constraints, which is the limit")
    names = variables_of([objective, *(side for chain in chains for side in chain[::2])])
    if any(re.fullmatch(r"(lambda|λ)\d*", name) for name in names):
        raise InputError("lambda names the multipliers, so give the variable another name")
    rows = _Rows(names)
    for chain in chains:
        rows.add(chain)
    variables, function = tuple(map(symbol, names)), typed(objective, names)
    if not function.value.expand().free_symbols:
        raise InputError("the objective is a constant, so there is nothing to optimise")
    return Programme(
        cast(Goal, match[1].lower()),
        unused([name or "f", *"fFGUVWZ"], variables),
        variables,
        function,
        tuple(rows.constraints),
        tuple(rows.bounds[variable] for variable in variables if variable in rows.bounds),
        tuple(variable for variable in variables if variable in rows.positive),
    )


def _lines(text: str) -> list[str]:
    text = re.sub(r"#.*|\ufeff", "", unicodedata.normalize("NFC", text))
    for spelling, relation in _SPELLINGS.items():
        text = text.replace(spelling, relation)
    text = re.sub(r"([-+*])[ \t\r]*\n", r"\1 ", _SUBJECT_TO.sub("\n", text))
    lines = [line.strip().rstrip(",.") for line in re.split(r"[;\n]", text)]
    return [line for line in lines if line and not re.fullmatch(r"[\w\s,]+ (free|urs|unrestricted)", line)]


def _chains(line: str) -> Iterator[list[str]]:
    """Sides and relations in turn. `x, y >= 0` gives a chain for each name."""
    waiting: list[str] = []
    for piece in re.split(r",|\band\b", re.sub(r"^(\w[\w ]*:|\(\d+\)\s+(?=\w))", "", line)):
        chain = [part.strip() for part in _RELATION.split(piece)]
        if len(chain) == 1 and re.fullmatch(r"[^\W\d]\w*", chain[0]):
            waiting.append(chain[0])
            continue
        if len(chain) not in (3, 5) or not all(chain) or (waiting and len(chain) == 5):
            raise InputError(f"'{line[:60]}' is not a constraint: it needs two sides and one of <=, >= and =")
        yield from ([name, *chain[1:]] for name in (*waiting, chain[0]))
        waiting = []
    if waiting:
        raise InputError(f"'{line[:60]}' has no <=, >= or =")


class _Rows:
    def __init__(self, names: tuple[str, ...]) -> None:
        self.names = names
        self.constraints: list[Constraint] = []
        self.bounds: dict[Expr, Bounds] = {}
        self.positive: set[Expr] = set()

    def add(self, chain: list[str]) -> None:
        line, relations = " ".join(chain)[:60], chain[1::2]
        sides = [typed(side, self.names) for side in chain[::2]]
        if len(sides) == 2:
            self._row(sides[0], relations[0], sides[1], line)
        elif sides[1].value.is_Symbol and sides[0].value.is_number and sides[2].value.is_number:
            self._bounds(sides, relations, line)
        else:
            self._row(sides[1], _REVERSED[relations[0]], sides[0], line)
            self._row(sides[1], relations[1], sides[2], line)

    def _bounds(self, sides: list[Typed], relations: list[str], line: str) -> None:
        if relations not in (["<=", "<="], [">=", ">="]):
            raise InputError(f"'{line}' is not a pair of bounds; write one like 0 <= x <= 2")
        low, variable, high = (side.value for side in (sides if relations[0] == "<=" else sides[::-1]))
        if variable in self.bounds:
            raise InputError(f"{variable} has two pairs of bounds")
        if compared(low, high) >= 0:
            raise InputError(f"in '{line}' the lower bound must be below the upper")
        self.bounds[variable] = Bounds(variable, low, high)

    def _row(self, left: Typed, relation: str, right: Typed, line: str) -> None:
        if relation in "<>":
            larger, smaller = (left, right) if relation == ">" else (right, left)
            if not larger.value.is_Symbol or smaller.value != 0:
                raise InputError(f"'{line}' is strict, which only 'x > 0' may be; use {relation}=")
            self.positive.add(larger.value)
            return
        if not (left.value - right.value).expand().free_symbols:
            raise InputError(f"the constraint '{line}' does not depend on any variable")
        if len(self.constraints) == MAX_CONSTRAINTS:
            raise InputError(f"there are more than {MAX_CONSTRAINTS} constraints, which is the limit")
        self.constraints.append(Constraint(str(len(self.constraints) + 1), left, cast(Relation, relation), right))
