"""Evaluate one case, and keep the steps and notes that its outputs depend on."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

from twseismic.engine.declarations.domains import PerRow
from twseismic.engine.declarations.editions import Edition
from twseismic.engine.declarations.notes import Note
from twseismic.engine.declarations.symbols import public_symbol, read_inputs
from twseismic.engine.errors import InputError, Problem
from twseismic.engine.one_case.compiled import CompiledRun
from twseismic.engine.one_case.interpreter import Run
from twseismic.engine.one_case.notes import notes_of
from twseismic.engine.one_case.provenance import Provenance, provenance_of
from twseismic.engine.one_case.steps import Step
from twseismic.engine.text import Text


class Record:
    """Every value found, where it came from, and the notes. Reading it evaluates nothing more."""

    def __init__(
        self, values: Mapping[str, Any], notes: tuple[Note, ...], sources: Mapping[str, Provenance] | None = None
    ) -> None:
        self._values, self.notes, self._sources = values, notes, sources or {}

    @cached_property
    def steps(self) -> Mapping[str, Step]:
        """The steps by name, each after those that it uses."""
        values = self._values
        return {
            name: Step(
                source.symbol,
                source.convert(values[name]),
                source.cases,
                source.citation,
                source.evidence,
                {used: values[used] for used in source.uses},
            )
            for name, source in self._sources.items()
        }

    def value(self, name: str) -> Any:
        """The value of a step, or `None` where there is no such step."""
        return self._sources[name].convert(self._values[name]) if name in self._sources else None

    def figures(self, also: tuple[str, ...] = ()) -> dict[str, Any]:
        """The values of the steps that are numbers and not internal, and of those that `also` names."""
        return {
            name: source.convert(self._values[name])
            for name, source in self._sources.items()
            if source.is_figure or name in also
        }

    def only(self, names: Iterable[str], notes: tuple[Note, ...]) -> Record:
        """The record with just these steps, and with other notes."""
        return Record(self._values, notes, {name: self._sources[name] for name in names})

    def without(self, name: str) -> Record:
        """The record less a step that no other uses, and less the notes on that step."""
        own = {note.statement for note, _, _ in self._sources[name].notes} if name in self._sources else set()
        notes = tuple(note for note in self.notes if note.statement not in own)
        return self.only((each for each in self._sources if each != name), notes)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Record) and (self.notes, self.steps) == (other.notes, other.steps)

    def __repr__(self) -> str:
        return f"Record(steps={self.steps!r}, notes={self.notes!r})"


def evaluate(
    edition: Edition, inputs: Mapping[str, Any], outputs: Sequence[str], optional: Sequence[str] = ()
) -> Record:
    """Work out `outputs`, and those of `optional` that the edition has and the inputs allow.

    Raises one `InputError` that names everything wrong or missing.
    """
    return record_of(CompiledRun(edition, read_inputs(edition.symbols, inputs)), outputs, optional)


def record_of(run: Run, outputs: Sequence[str], optional: Sequence[str]) -> Record:
    edition = run.edition
    problems = [problem for value in run.inputs.values() if isinstance(value, InputError) for problem in value.problems]
    problems += run.problems(per_row_inputs(edition, run.inputs))
    for name in outputs:
        problems += output_problems(edition, name) or run.problems([name])
    if problems:
        raise InputError(problems)
    allowed = [name for name in optional if name in edition.concepts and run.has(name)]
    sources = provenance_of(edition, (*outputs, *allowed), tuple(run.derivations.items()))
    return Record(run.values, notes_of(run, sources), sources)


def per_row_inputs(edition: Edition, names: Iterable[str]) -> list[str]:
    """The inputs that must fit their rows, whether or not an output needs them."""
    return [name for name in names if name in edition.symbols and isinstance(edition.symbols[name].domain, PerRow)]


def output_problems(edition: Edition, name: str) -> list[Problem]:
    """Why a user cannot ask this edition for `name`, if anything is against it."""
    try:
        public_symbol(edition.symbols, name)
    except InputError as error:
        return list(error.problems)
    if name in edition.concepts:
        return []
    return [Problem((name,), Text("the {id} edition has no such quantity.", "{id} 版沒有此項。").fill(id=edition.id))]
