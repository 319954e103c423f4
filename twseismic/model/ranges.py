"""Unknown is a range: a case is evaluated for each value that its unknown inputs may have."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from operator import itemgetter
from typing import Any

from attrs import evolve, frozen

from twseismic import engine
from twseismic.codes import registry
from twseismic.codes.working.requests import Request
from twseismic.codes.working.unknowns import UNKNOWNS, Unknown
from twseismic.engine import InputError, Note, Problem, Text
from twseismic.engine.declarations.dependencies import dependencies
from twseismic.engine.declarations.symbols import read_inputs
from twseismic.engine.one_case.compiled import CompiledRun
from twseismic.engine.one_case.interpreter import Run
from twseismic.engine.one_case.record import record_of
from twseismic.engine.text import join_texts
from twseismic.model.result import Result

Range = tuple[float, float]
Scenario = Mapping[str, Hashable]
"""A value for each unknown input."""
SAME = 1e-9
"""Two figures that differ by less than this fraction are the same but for rounding."""

_SAME_FOR_EACH = Text("The result is the same for each {each}.", "不論{each}為何，結果均相同。")
_LEFT_OUT = Text("Values that differ among them are left out.", "因之而異的數值不列出。")


def scenarios(known: Mapping[str, Any], unknowns: Iterable[Unknown], edition: engine.Edition) -> list[Scenario]:
    """Every combination of the unknowns' values. All editions get the same values, so that they can be paired."""
    editions = tuple(registry) if edition in registry else (edition, *registry)
    found: list[Scenario] = [{}]
    for unknown in unknowns:
        among = (edition,) if unknown.per_edition else editions
        longer: list[Scenario] = []
        for each in found:
            values = unknown.values({**known, **each}, among)
            longer += [{**each, unknown.name: value} for value in values] if values else [each]
        found = longer
    return found


def account_for(unknowns: Iterable[Unknown], problems: Iterable[Problem]) -> bool:
    """Whether these unknowns are all that is lacking."""
    names = {name for each in unknowns for name in (each.name, *each.asked_as)}
    return all(not problem.wrong and not names.isdisjoint(problem.keys) for problem in problems)


def same_for_each(names: Sequence[str]) -> Note:
    each = [unknown.each for unknown in UNKNOWNS if unknown.name in names]
    return Note("limit", _SAME_FOR_EACH.fill(each=join_texts(each, " and each ", "、")), advice=_LEFT_OUT)


@frozen
class Spread:
    """One figure in each scenario."""

    figures: tuple[tuple[Scenario, float], ...]

    @property
    def range(self) -> Range:
        low, high = min(figure for _, figure in self.figures), max(figure for _, figure in self.figures)
        return (low, low) if math.isclose(low, high, rel_tol=SAME) else (low, high)

    @property
    def would_narrow(self) -> str | None:
        """The input that leaves the narrowest range once it is known, on average over the values that it may have."""
        names = dict.fromkeys(name for scenario, _ in self.figures for name in scenario)
        low, high = self.range
        return min(names, key=self._width_left_by) if low < high else None

    def _width_left_by(self, name: str) -> float:
        by_value = defaultdict(list)
        for scenario, figure in self.figures:
            by_value[scenario.get(name)].append(figure)
        return round(sum(max(each) / min(each) for each in by_value.values()) / len(by_value), 9)

    def over(self, other: Spread) -> Spread:
        """The ratio of the two figures on the same site. What each edition has of its own is paired in every way."""
        own, others = ({name for scenario, _ in each.figures for name in scenario} for each in (self, other))
        shared = [each.name for each in UNKNOWNS if not each.per_edition and each.name in own & others]
        by_site = defaultdict(list)
        for scenario, figure in other.figures:
            by_site[tuple(map(scenario.get, shared))].append((scenario, figure))
        return Spread(
            tuple(
                ({**scenario, **paired}, figure / divisor)
                for scenario, figure in self.figures
                for paired, divisor in by_site[tuple(map(scenario.get, shared))]
            )
        )


class Envelope:
    """What one edition gives in every scenario. A scenario that the edition refuses counts as impossible."""

    def __init__(
        self,
        rules: engine.Edition,
        inputs: Mapping[str, Any],
        request: Request,
        as_result: Callable[[engine.Record], Result],
        unknowns: Sequence[Unknown],
    ) -> None:
        self._run = CompiledRun(rules, read_inputs(rules.symbols, inputs))
        self._request, self._as_result = request, as_result
        bearing = dependencies(rules, tuple(request.required))
        self._unknowns = [each for each in unknowns if each.name in bearing and _is_open(each, self._run)]

    def _try_each(self) -> Iterator[tuple[Scenario, Run]]:
        possible = {
            each.name: self._run[each.among] for each in self._unknowns if each.among and self._run.has(each.among)
        }
        for scenario in scenarios(self._run.inputs, self._unknowns, self._run.edition):
            if any(scenario[name] not in values for name, values in possible.items()):
                continue
            run: Run = self._run
            for each in self._unknowns:
                if each.name in scenario and _is_open(each, run):
                    run = run.supposing({each.name: scenario[each.name]})
            if all(map(run.has, self._request.required)):
                yield scenario, run

    @cached_property
    def trials(self) -> list[tuple[Scenario, Run]]:
        return [*self._try_each()]

    def spread(self, figure: Callable[[Run], float]) -> Spread | None:
        """A figure of each scenario's symbols. It is `None` where some scenario has no such figure."""
        try:
            return Spread(tuple((scenario, figure(run)) for scenario, run in self.trials)) if self.trials else None
        except (KeyError, InputError):
            return None

    def range(self, name: str) -> Range | None:
        spread = self.spread(itemgetter(name))
        return spread.range if spread else None

    @property
    def doubts(self) -> dict[str, Text]:
        """Why values are tried for an input although it is given."""
        *_, newest = registry
        found = {each.name: each.doubt(self._run.inputs, (self._run.edition, newest)) for each in self._unknowns}
        return {name: doubt for name, doubt in found.items() if doubt}

    def settled(self, error: InputError) -> Result | None:
        """The result, if what the error names makes no difference to it. The first difference ends the search."""
        trials, required = self._try_each(), self._request.required
        first = next(trials, None)
        if not first or self.doubts.keys() & first[0].keys():
            return None
        if not all(_same(first[1][name], run[name]) for _, run in trials for name in required):
            return None
        return self.common(same_for_each(self.varied or error.keys))

    @property
    def tried(self) -> tuple[Scenario, ...]:
        """The values that each scenario gave the edition. One that it did not need is left out."""
        return tuple(
            {name: value for name, value in scenario.items() if run.inputs.get(name) == value}
            for scenario, run in self.trials
        )

    @property
    def varied(self) -> list[str]:
        """The inputs that the edition read, and for which more than one value was tried."""
        names = [each.name for each in self._unknowns if any(each.name in run.values for _, run in self.trials)]
        return [name for name in names if len({run.inputs.get(name) for _, run in self.trials}) > 1]

    @cached_property
    def ends(self) -> tuple[Result, ...]:
        """The results of the scenarios with the least and the greatest of the first figure that was asked for."""
        runs = sorted((run for _, run in self.trials), key=itemgetter(self._request.required[0]))
        return tuple(self._as_result(self._record(run)) for run in (runs[0], runs[-1]))

    @property
    def notes(self) -> tuple[Note, ...]:
        return _shared_notes([each.notes for each in self.ends])

    def common(self, *notes: Note) -> Result:
        """A result with the values that are the same in every scenario."""
        first, *others = (self._record(run) for _, run in self.trials)
        same = [name for name in first.steps if all(_same(first.value(name), each.value(name)) for each in others)]
        shared = _shared_notes([each.notes for each in (first, *others)])
        return evolve(self._as_result(first.only(same, (*notes, *shared))), tried=self.tried)

    def _record(self, run: Run) -> engine.Record:
        """A trial takes over earlier values without their derivations, so a record needs a run of its own."""
        return record_of(CompiledRun(run.edition, run.inputs), self._request.required, self._request.optional)


def _is_open(unknown: Unknown, run: Run) -> bool:
    """Whether values are tried for the input in this case."""
    if unknown.irrelevant_if and run.has(unknown.irrelevant_if) and run[unknown.irrelevant_if]:
        return False
    return not (unknown.unless and run.has(unknown.unless))


def _same(one: Any, other: Any) -> bool:
    if isinstance(one, tuple) and isinstance(other, tuple):
        return len(one) == len(other) and all(map(_same, one, other))
    return math.isclose(one, other, rel_tol=SAME) if type(one) is type(other) is float else bool(one == other)


def _shared_notes(by_scenario: Sequence[Sequence[Note]]) -> tuple[Note, ...]:
    """The notes of every scenario; and of any, what it assumes and which of its rules are unconfirmed."""
    kept = [
        note
        for notes in by_scenario
        for note in notes
        if note.kind == "unconfirmed"
        or (note.kind == "assumed" and not note.figures)
        or all(note in others for others in by_scenario)
    ]
    merged: dict[Hashable, Note] = {}
    for note in dict.fromkeys(kept):
        if note.kind == "unconfirmed" and note.figures and (earlier := merged.get(note.wording)):
            [(name, before, unit)], [(_, more, _)] = earlier.figures, note.figures
            note = evolve(note, figures=((name, tuple(dict.fromkeys((*before, *more))), unit),))
        merged[note.wording if note.kind == "unconfirmed" else note] = note
    return tuple(merged.values())
