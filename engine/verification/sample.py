"""A made-up case to try a provision on. A symbol is derived where it can be, and is drawn at random otherwise."""

from __future__ import annotations

import math
import random
import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

from twseismic.engine.declarations.domains import Choice, Number, of_one_value
from twseismic.engine.declarations.editions import Edition
from twseismic.engine.declarations.formula import Formula
from twseismic.engine.errors import InputError
from twseismic.engine.one_case.interpreter import compute


def extent(domain: Number) -> tuple[float, float]:
    """The finite stretch of a domain that is tried."""
    low, high = max(domain.above, domain.least, -1e4), min(domain.most, 1e7)
    return (low + 1e-9 * (high - low) if low == domain.above else low), high


class Sample:
    """A scope with one row. `variable` is swept: `move` sets it, and forgets what followed from it."""

    def __init__(self, edition: Edition, variable: str, seed: int) -> None:
        self.edition, self.variable = edition, variable
        self._random = random.Random(seed)
        self._drawn: dict[str, Any] = {}
        self._derived: dict[str, Any] = {}
        self._moving: set[str] = {variable}
        self._open: list[str] = []

    def move(self, value: float) -> None:
        self._derived = {name: held for name, held in self._derived.items() if name not in self._moving}
        self._derived[self.variable] = value

    def domain(self, name: str) -> Any:
        return of_one_value(self.edition.domain_of(name))

    def __getitem__(self, name: str) -> Any:
        if name not in self._derived:
            self._open.append(name)
            try:
                self._derived[name] = self._derive(name)
            finally:
                self._open.pop()
        if name in self._moving:
            self._moving.update(self._open)
        return self._derived[name]

    def field(self, name: str, field: str) -> Any:
        return self[f"{name}.{field}"]

    def given(self, name: str) -> bool:
        """Only a symbol without a provision is ever given, so that the symbols keep their relations."""
        if name in self.edition.provisions or not self.domain(name).numeric:
            return False
        return bool(self._drawn.setdefault(f"given {name}", self._random.random() < 0.5))

    def look_up(self, table: str, column: str, *keys: Any) -> Any:
        return self.edition.tables[table].look_up(column, *keys)

    def across(self, function: str, names: Sequence[str], term: Callable[[Any], Any], step: int = 1) -> Any:
        if function in ("above", "below") or not names:
            raise InputError([])
        return term(self)

    def _derive(self, name: str) -> Any:
        domain, provision = self.domain(name), self.edition.provisions.get(name)
        try:
            for branch in provision.branches if provision and isinstance(domain, Number) else ():
                if all(compute(each, self, name) for each in branch.conditions) and isinstance(branch.rule, Formula):
                    return compute(branch.rule, self, name)
        except InputError:
            pass
        if name not in self._drawn:
            self._drawn[name] = self._draw(name, domain)
        return self._drawn[name]

    def _draw(self, name: str, domain: Any) -> Any:
        if isinstance(domain, Number):
            low, high = extent(domain)
            # Evenly over the top three decades: small values count as much as large ones.
            return low + (high - low) * math.pow(10, self._random.uniform(-3 if high > 100 else -1, 0))
        if isinstance(domain, Choice):
            return self._random.choice(list(domain.options))
        if words := _compared_with(self.edition, name):
            return self._random.choice(words)
        raise InputError([])


@lru_cache(maxsize=256)
def _compared_with(edition: Edition, name: str) -> list[str]:
    """The texts that any formula compares the symbol with."""
    texts = " ".join(formula.text for each in edition.provisions.values() for formula in each.formulas)
    return sorted(set(re.findall(rf"\b{re.escape(name)} == '(\w+)'", texts)))
