"""What follows from which inputs are given, whatever their values. It is worked out once for each set of names."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any

from twseismic.engine.declarations.criteria import Criterion
from twseismic.engine.declarations.editions import Edition
from twseismic.engine.declarations.formula import Formula
from twseismic.engine.declarations.operations import LACKING
from twseismic.engine.declarations.rules import Trials
from twseismic.engine.errors import InputError
from twseismic.engine.one_case.interpreter import Run, compute, output_problems, per_row_inputs
from twseismic.engine.one_case.quick_run import QuickRun, Translated, program_of
from twseismic.engine.one_case.translation import translate_chain
from twseismic.engine.one_case.ways import Way

CASES_BEFORE_CHAIN = 20
"""Compiling a chain takes as long as some hundreds of cases."""

_OPEN = object()
"""Stands for whatever depends on the value of an input."""


class Plan:
    """It finds out by trying: what can be worked out without reading any input holds for every case.

    Threads share it. What is settled is replaced whole and never changed, so a race can lose only a shortcut.
    """

    def __init__(
        self, edition: Edition, given: tuple[str, ...], outputs: tuple[str, ...], optional: tuple[str, ...]
    ) -> None:
        self.edition, self.program = edition, program_of(edition)
        self.given = _Sealed.fromkeys(given, _OPEN)
        self.may_hold = lru_cache(maxsize=512)(self._may_hold)
        self._settled = _Settled(self, dict(edition.tables), [])
        self.outputs, self.is_answerable = outputs, not any(output_problems(edition, name) for name in outputs)
        self.required = [*per_row_inputs(edition, given), *outputs]
        self.optional = [name for name in optional if name in edition.concepts and self._settle(name) is not LACKING]
        """Those that some values of the inputs may allow."""
        self._guarded = set(filter(self.needs_guard, given))
        self._tried: set[str] = set()
        self.always_needed: list[str] = []
        """What every case so far has worked out, each after those that it uses."""

    def start(self, inputs: Mapping[str, Any]) -> QuickRun:
        """Every one of `inputs` must be valid."""
        settled = self._settled
        run = self._new_run(settled, inputs)
        if not (chain := settled.chain or settled.warm_up(run.values)):
            return run
        try:
            is_whole = chain(run, run.values, inputs)
        except Exception:  # This case may not need what failed. If it does, that fails again on demand.
            is_whole = False
        return run if is_whole else self._new_run(settled, inputs)

    def _new_run(self, settled: _Settled, inputs: Mapping[str, Any]) -> QuickRun:
        values = {**settled.known, **inputs}
        for name in self._guarded:
            del values[name]
        return QuickRun(self.program, settled, inputs, values, settled.ways.copy())

    def learn(self, needed: Sequence[Way]) -> None:
        """Try what one case has needed, for the sake of the next."""
        names = dict.fromkeys(way.name for way in needed)
        self.always_needed = [name for name in self.always_needed or names if name in names]
        for way in needed:
            if way.name not in self._tried:
                self._tried.add(way.name)
                self._settle(way.name)

    def needs_guard(self, name: str) -> bool:
        # Its own value is left open. A refusal that always holds would make it lacking, and so seem never to hold.
        return name in self.program.rows_of or any(self.may_hold(each, name) for each in self.program.refusals_of(name))

    def _may_hold(self, condition: Translated, *left_open: str) -> bool:
        blind = self._blind_run()
        blind.values.update(dict.fromkeys(left_open, _OPEN))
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
        known = {name: each for name, each in blind.values.items() if each is not _OPEN}
        if known.keys() != self._settled.known.keys():
            self._settled = _Settled(self, known, blind.ways)
        return value

    def _blind_run(self) -> QuickRun:
        settled, program = self._settled, self.program
        return _BlindRun(program, program, self.given, _Sealed({**settled.known, **self.given}), settled.ways.copy())


plan_for = lru_cache(maxsize=256)(Plan)


class _Settled(dict[str, Translated]):
    """The values that hold for every case; and each symbol's function, less the tests that those values decide."""

    def __init__(self, plan: Plan, known: dict[str, Any], ways: list[Way]) -> None:
        self.plan, self.known, self.ways = plan, known, ways
        self._cases = 0
        self.chain: Translated | None = None
        """It works out in one go what every case has needed. The rest is found on demand."""

    def warm_up(self, at_hand: Iterable[str]) -> Translated | None:
        """Count a case, and make the chain once there have been enough."""
        self._cases += 1
        if self._cases >= CASES_BEFORE_CHAIN:
            provisions = self.plan.edition.provisions
            names = [name for name in self.plan.always_needed if name not in self.known and self._is_plain(name)]
            self.chain = translate_chain([(provisions[name], dict(self._decided(name))) for name in names], [*at_hand])
        return self.chain

    def _is_plain(self, name: str) -> bool:
        branches = self.plan.edition.provisions[name].branches
        return not self.plan.needs_guard(name) and not any(
            isinstance(each.rule, Criterion | Trials) for each in branches
        )

    def __missing__(self, name: str) -> Translated:
        program = self.plan.program
        if name not in program.edition.provisions or name in program.rows_of:
            return program[name]
        derive = program.derivation(name, *self._decided(name))
        self[name] = program.guard(name, derive) if self.plan.needs_guard(name) else derive
        return self[name]

    def _decided(self, name: str) -> list[tuple[str, tuple[bool, tuple[str, ...]]]]:
        conditions = {each.text: each for b in self.plan.edition.provisions[name].branches for each in b.conditions}
        return [(text, found) for text, each in conditions.items() if (found := self._foregone(each))]

    def _foregone(self, condition: Formula) -> tuple[bool, tuple[str, ...]] | None:
        scope = _KnownOnly(self.plan, self.known)
        try:
            return bool(compute(condition, scope, "")), tuple(scope.reads)
        except (_Opened, InputError):
            return None


class _KnownOnly(Run):
    """A scope that works nothing out, and lists what is read."""

    def __init__(self, plan: Plan, known: Mapping[str, Any]) -> None:
        super().__init__(plan.edition, plan.given)
        self.known, self.reads = known, list[str]()

    def __getitem__(self, name: str) -> Any:
        if name not in self.known:
            raise _Opened
        self.reads.append(name)
        return self.known[name]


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
