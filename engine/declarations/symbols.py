"""Symbols: each quantity's name, typeset form, meaning and valid values, declared once."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from typing import Any

from attrs import field, frozen

from twseismic.engine.declarations.domains import Domain, unknown_key
from twseismic.engine.errors import InputError, Problem
from twseismic.engine.text import Text


@frozen
class Symbol:
    name: str
    latex: str
    label: Text
    domain: Domain
    hint: Text = field(default=Text("", ""), kw_only=True)
    """What to tell a user who left it out."""
    internal: bool = field(default=False, kw_only=True)
    """Working that users can neither give nor ask for, so that its name is free to change."""

    @property
    def unit(self) -> str:
        return self.domain.unit

    @cached_property
    def missing(self) -> Problem:
        label = Text("{label}, in {unit}", "{label}，單位為 {unit}") if self.unit else Text("{label}", "{label}")
        text = Text("missing ({label}). {hint}", "未填{label}。{hint}").fill(
            label=label.fill(label=self.label, unit=self.unit), hint=self.hint or Text("Give it.", "請補上。")
        )
        return Problem((self.name,), text)

    def read(self, raw: Any) -> Any:
        if isinstance(raw, InputError):  # Whoever fetched the value failed, and this is told with the other faults.
            raise raw
        try:
            return self.domain.read(raw)
        except InputError as error:
            # A domain's keys, like "[2].height", say where inside the value the fault is.
            raise InputError(
                Problem(tuple(self.name + inside for inside in problem.keys or [""]), problem.text, wrong=True)
                for problem in error.problems
            ) from None


def public_symbol(symbols: Mapping[str, Symbol], name: str) -> Symbol:
    """The symbol that a user means by `name`."""
    if (found := symbols.get(name)) and not found.internal:
        return found
    known = [symbol.name for symbol in symbols.values() if not symbol.internal]
    raise InputError([Problem((str(name),), unknown_key(str(name), known), wrong=True)])


def read_inputs(symbols: Mapping[str, Symbol], inputs: Mapping[str, Any]) -> dict[str, Any]:
    """Each input's value, or the `InputError` that it raised. `None` counts as not given."""
    values: dict[str, Any] = {}
    for name, raw in inputs.items():
        try:
            symbol = public_symbol(symbols, name)
            if raw is not None:
                values[name] = symbol.read(raw)
        except InputError as error:
            values[name] = error
    return values
