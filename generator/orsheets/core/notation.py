"""A course's notation: one of three bases, which fixes the rules, with its symbols and layout."""

import tomllib
from functools import cache
from typing import Any

from orsheets.core.data import BASES, Base, Data
from orsheets.core.errors import InputError, located, unknown
from orsheets.core.files import shipped


class Notation(Data):
    """`symbols` are LaTeX; `layout` holds switches and headings. Each family ships its own in `banks/notations/`."""

    base: Base
    symbols: dict[str, str] = {}  # noqa: RUF012
    layout: dict[str, bool | str] = {}  # noqa: RUF012

    def completed(self) -> "Notation":
        """This notation, with its base's value wherever it is silent."""
        base = built_in(self.base)
        for table in ("symbols", "layout"):
            defaults = getattr(base, table)
            for key, value in getattr(self, table).items():
                with located(key=f"{table}.{key}"):
                    if key not in defaults:
                        raise unknown("key", key, defaults)
                    if type(value) is not type(defaults[key]):
                        raise InputError("expected " + ("true or false" if isinstance(value, str) else "text"))
        return Notation(base=self.base, symbols=base.symbols | self.symbols, layout=base.layout | self.layout)


@cache
def built_in(name: str) -> Notation:
    if name not in BASES:
        raise unknown("notation", name, BASES)
    tables: dict[str, dict[str, Any]] = {"symbols": {}, "layout": {}}
    for path in sorted(shipped("banks", "notations").glob("*.toml")):
        family = tomllib.loads(path.read_text(encoding="utf-8"))
        for table, values in tables.items():
            values |= family.get("all", {}).get(table, {}) | family.get(name, {}).get(table, {})
    return Notation.read({"base": name, **tables})
