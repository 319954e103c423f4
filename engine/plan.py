"""What follows from which inputs are given, whatever their values. It is worked out once for each set of names."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

from twseismic.engine.editions import Edition
from twseismic.engine.operations import LACKING
from twseismic.engine.quick_run import QuickRun, Translated, program_of
from twseismic.engine.run import output_problems, per_row_inputs
from twseismic.engine.ways import Way

_OPEN = object()
"""Stands for whatever depends on the value of an input."""


class Plan:
    """It finds out by trying: what can be worked out without reading any input holds for every case.

    Threads share it. What is settled is replaced whole and never changed, so a race can lose only a shortcut.
    """

    def __init__(
        self, edition: Edition, given: tuple[str, ...], outputs: tuple[str, ...], optional: tuple[str, ...]
    ) -> None:
        self.edition, self._program = edition, program_of(edition)
        self._given = _Sealed.fromkeys(given, _OPEN)
        self._settled: tuple[dict[str, Any], list[Way]] = dict(edition.tables), []
        self.may_hold = lru_cache(maxsize=512)(self._may_hold)
        self.outputs, self.is_answerable = outputs, not any(output_problems(edition, name) for name in outputs)
        per_row = per_row_inputs(edition, given)
        self.required = [*per_row, *outputs]
        self.optional = [name for name in optional if name in edition.concepts and self._settle(name) is not LACKING]
        """Those that some values of the inputs may allow."""
        refusable = [name for name in given if any(map(self.may_hold, self._program.refusals_of(name)))]
        self._guarded = {*per_row, *refusable}
        self._tried: set[str] = set()

    def start(self, inputs: Mapping[str, Any]) -> QuickRun:
        """Every one of `inputs` must be valid."""
        settled, ways = self._settled
        values = {**settled, **inputs}
        for name in self._guarded:
            del values[name]
        return QuickRun(self._program, inputs, values, ways.copy())

    def learn(self, needed: Iterable[Way]) -> None:
        """Try what one case has needed, for the sake of the next."""
        for way in needed:
            if way.name not in self._tried:
                self._tried.add(way.name)
                self._settle(way.name)

    def _may_hold(self, condition: Translated) -> bool:
        blind = self._blind_run()
        try:
            return bool(condition(blind, blind.values, blind.inputs))
        except _Opened:
            return True

    def _settle(self, name: str) -> Any:
        blind = self._blind_run()
        try:
            value = blind.value(name)
        except _Opened:
            return _OPEN
        self._settled = {name: each for name, each in blind.values.items() if each is not _OPEN}, blind.ways
        return value

    def _blind_run(self) -> QuickRun:
        settled, ways = self._settled
        return _BlindRun(self._program, self._given, _Sealed({**settled, **self._given}), ways.copy())


plan_for = lru_cache(maxsize=256)(Plan)


class _Opened(Exception):
    """The value of an input was needed."""


class _Sealed(dict[str, Any]):
    def __getitem__(self, name: str) -> Any:
        if (value := super().__getitem__(name)) is _OPEN:
            raise _Opened
        return value


class _BlindRun(QuickRun):
    def supposing(self, changes: Mapping[str, Any]) -> QuickRun:
        raise _Opened
