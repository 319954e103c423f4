"""The words of `notes` and `error`. They come from evaluating one row alone for each distinct fingerprint."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import polars as pl
from attrs import define, field
from numpy.typing import NDArray

from twseismic.codes.working.unknowns import UNKNOWNS, Unknown
from twseismic.comparison.comparison import like_for_like
from twseismic.documents.style import Style
from twseismic.engine import InputError, Note, Problem, Text
from twseismic.engine.columns.inputs import Codebook
from twseismic.engine.columns.numbering import Keys, Numbers
from twseismic.engine.declarations.dependencies import dependents
from twseismic.engine.declarations.symbols import read_inputs
from twseismic.engine.one_case.compiled import CompiledRun
from twseismic.engine.one_case.record import record_of
from twseismic.model.edition import Edition
from twseismic.model.ranges import account_for, same_for_each, scenarios
from twseismic.model.result import Result
from twseismic.portfolio.computing.demands import IS_DOUBTFUL, IS_SINGLE, NO_WEIGHT, UNIT_WEIGHT, Parts, rows_of
from twseismic.portfolio.computing.ranges import EditionRows, UnknownValues
from twseismic.portfolio.counts import Flags
from twseismic.portfolio.fingerprints import figures_of
from twseismic.portfolio.reading.vocabulary import FORCE, GOVERNS
from twseismic.portfolio.texts import SEPARATOR, NoteTemplates, TextTable, as_template, by_editions, in_words

InputsOf = Callable[[Edition, int], Mapping[str, Any]]
"""What a row gives an edition."""

_SKIPPED = Text("not computed: {reason}", "未計算：{reason}")
_RANGE = Text("not computed: {names} unknown, so a range is given.", "{labels}不明，以範圍表示。")


@define
class _Said:
    """What one edition has to say of the rows that share a fingerprint."""

    fixed: list[str] = field(factory=list)
    templates: list[Note] = field(factory=list)
    """The notes that print a row's own figures."""
    ranged_by: list[Unknown] = field(factory=list)


class MessageCache:
    """The words that a run has made so far, by fingerprint."""

    def __init__(self, unknown_values: UnknownValues, style: Style, codebook: Codebook) -> None:
        self.unknown_values, self.style, self.codebook = unknown_values, style, codebook
        symbols = {name: symbol for each in unknown_values.editions for name, symbol in each.rules.symbols.items()}
        self.templates = NoteTemplates(style, symbols, codebook)
        self.said: dict[int, _Said] = {0: _Said()}
        self.problems: dict[int, Sequence[Problem]] = {0: ()}
        self.notes: TextTable[None] = TextTable()
        self.carriers: dict[Note, dict[str, list[int]]] = {}
        """For each note with figures, and each edition, the numbers of the texts in `notes` that it goes with."""
        self.errors: TextTable[Sequence[Problem]] = TextTable()
        self.skipped: TextTable[None] = TextTable()
        self.unlike: TextTable[None] = TextTable()

    def __len__(self) -> int:
        return len(self.templates) + len(self.notes) + len(self.errors) + len(self.skipped) + len(self.unlike)


class BlockMessages:
    """What is said of one block. It keeps to today's edition and to the one that each row was designed to."""

    def __init__(self, cache: MessageCache, parts: Parts, rows: Mapping[str, EditionRows], inputs_of: InputsOf) -> None:
        self._cache, self._parts, self._rows, self._inputs_of = cache, parts, rows, inputs_of
        self._editions, self._style, self._length = cache.unknown_values.editions, cache.style, len(parts[NO_WEIGHT])
        self._columns: dict[tuple[str, Any], NDArray[Any]] = {}
        for each in self._editions:
            own = rows[each.id]
            if (some := np.flatnonzero(own.wanted & own.answered)).size:
                inputs = {**parts, **own.example, IS_SINGLE: own.is_single, IS_DOUBTFUL: own.is_doubtful}
                for key, values in cache.unknown_values.demands.notes(each, rows_of(inputs, some)).items():
                    self._columns[each.id, key] = np.zeros(self._length, values.dtype)
                    self._columns[each.id, key][some] = values

    def _keys(self, edition: Edition) -> Keys:
        return self._columns.get((edition.id, "fingerprint"), np.broadcast_to(np.uint64(0), self._length))

    def _tried(self, edition: Edition, row: int) -> dict[str, Any]:
        """The values that stand in for the inputs that the row lacks."""
        codes = {each.name: self._columns[edition.id, each][row] for each in UNKNOWNS if self._keys(edition)[row]}
        symbols, decoder = edition.rules.symbols, self._cache.codebook.decoder
        tried = {name: decoder(symbols[name].domain)(code) for name, code in codes.items() if not math.isnan(code)}
        return tried | ({"W": UNIT_WEIGHT} if self._parts[NO_WEIGHT][row] else {})

    def _known(self, edition: Edition, row: int) -> dict[str, Any]:
        return read_inputs(edition.rules.symbols, self._inputs_of(edition, row))

    def _evaluate(self, edition: Edition, row: int, output: str = FORCE) -> Result:
        run = CompiledRun(edition.rules, self._known(edition, row) | self._tried(edition, row))
        return Result(edition.rules, record_of(run, [output], [GOVERNS]))

    def errors(self, failed: Flags, output: str) -> tuple[Numbers, TextTable[Sequence[Problem]]]:
        """Says why today's edition gives the failed rows neither the output nor its range, as numbers in a table."""
        today = self._cache.unknown_values.today
        keys = self._refusal_keys(today, failed, output)

        def make(row: int) -> tuple[str, Sequence[Problem]]:
            problems = self._problems(today, row, keys[row], output)
            return SEPARATOR.join(each.say(self._style.language) for each in problems), problems

        return self._cache.errors.number(keys, make), self._cache.errors

    def without_ratio(self, answered: Flags) -> pl.Series:
        """Says why the edition that a row was designed to gives it neither a force nor a range."""
        keys = {each: self._refusal_keys(each, answered, FORCE) for each in self._editions}

        def make(row: int) -> tuple[str, None]:
            said = [
                (each.id, self._style.say(_SKIPPED).format(reason=problem.say(self._style.language)))
                for each, own in keys.items()
                for problem in self._problems(each, row, own[row], FORCE)
            ]
            return by_editions(said, self._style), None

        table = self._cache.skipped
        return table.texts(table.number(np.sum([*keys.values()], axis=0, dtype=np.uint64), make))

    def _refusal_keys(self, edition: Edition, among: Flags, output: str) -> Keys:
        keys, rows = np.zeros(self._length, np.uint64), self._rows[edition.id]
        if (some := np.flatnonzero(among & rows.wanted & ~rows.answered)).size:
            keys[some] = self._cache.unknown_values.demands.refusals(edition, rows_of(self._parts, some), output)[
                "fingerprint"
            ]
        return keys

    def _problems(self, edition: Edition, row: int, key: int, output: str) -> Sequence[Problem]:
        """An input that a range would do for is named only where nothing else is lacking."""
        if key not in self._cache.problems:
            try:
                self._evaluate(edition, row, output)
                raise AssertionError("A row is refused in columns, but not as a single case")
            except InputError as error:
                known = self._known(edition, row)
                ranged = [each for each in UNKNOWNS if any(scenarios(known, [each], edition.rules))]
                others = [each for each in error.problems if not account_for(ranged, [each])]
                self._cache.problems[key] = others or error.problems
        return self._cache.problems[key]

    def notes(self) -> tuple[pl.Series, list[tuple[Numbers, pl.DataFrame]]]:
        """Each row's notes that print no figures of its own; and for each other note, its rows and its pieces."""
        table, made = self._cache.notes, len(self._cache.notes)

        def make(row: int) -> tuple[str, None]:
            nonlocal made
            by_edition = {edition: self._said(edition, row) for edition in self._editions}
            said = [*self._of_ranges(by_edition)]
            for edition, own in by_edition.items():
                said += [(edition.id, words) for words in own.fixed]
                for template in own.templates:
                    self._cache.carriers.setdefault(template, {}).setdefault(edition.id, []).append(made)
            made += 1
            return by_editions(said, self._style), None

        numbers = table.number(np.sum([*map(self._keys, self._editions)], axis=0, dtype=np.uint64), make)
        return table.texts(numbers), list(self._filled(numbers))

    def _said(self, edition: Edition, row: int) -> _Said:
        if (key := int(self._keys(edition)[row])) not in self._cache.said:
            tried = self._tried(edition, row)
            # A figure that rests on a value that was only tried is not the row's own.
            supposed = dependents(edition.rules, tuple(tried)) if tried else frozenset()
            notes = self._evaluate(edition, row).notes
            notes = tuple(note for note in notes if supposed.isdisjoint(name for name, _ in figures_of(note).values()))
            fixed = [in_words(note, self._style) for note in notes if not figures_of(note)]
            if unknowns := [each for each in UNKNOWNS if each.name in tried]:
                known, both = self._known(edition, row), (edition.rules, self._cache.unknown_values.today.rules)
                doubts = [self._style.say(doubt) for each in unknowns if (doubt := each.doubt(known, both))]
                if self._rows[edition.id].is_single[row] and not doubts:
                    same = same_for_each([each.name for each in unknowns]).without_advice()
                    fixed, unknowns = [in_words(same, self._style), *fixed], []
                fixed = [*doubts, *fixed]
            self._cache.said[key] = _Said(fixed, [as_template(note) for note in notes if figures_of(note)], unknowns)
        return self._cache.said[key]

    def _of_ranges(self, by_edition: Mapping[Edition, _Said]) -> Iterator[tuple[str, str]]:
        """One sentence serves all the editions that give a range."""
        labels = {
            each.name: edition.rules.symbols[each.name].label
            for each in UNKNOWNS
            for edition, said in by_edition.items()
            if each in said.ranged_by
        }
        words = self._style.say(_RANGE.fill(names=[*labels], labels=[*labels.values()]))
        return ((edition.id, words) for edition, said in by_edition.items() if said.ranged_by)

    def _filled(self, numbers: Numbers) -> Iterator[tuple[Numbers, pl.DataFrame]]:
        count, carriers = len(self._cache.notes), self._cache.carriers
        present = np.bincount(numbers, minlength=count) > 0
        for template in sorted(carriers, key=lambda note: (note.wording, str(note.figures))):
            carried = {}
            for id in (edition.id for edition in self._editions if edition.id in carriers[template]):
                carries = np.zeros(count, bool)
                carries[carriers[template][id]] = True
                if (carries & present).any():
                    carried[id] = carries.take(numbers)
            if carried:
                yield from self._cache.templates.filled(template, carried, self._columns)

    def unlike(self, keys: Keys) -> pl.Series:
        """Notes on editions that are not given like inputs. `keys` tell apart the rows that differ in those inputs."""

        def make(row: int) -> tuple[str, None]:
            notes = like_for_like([self._evaluate(each, row) for each in self._editions if self._keys(each)[row]])
            return SEPARATOR.join(in_words(note, self._style) for note in notes), None

        answered = sum((self._keys(each) != 0) * np.uint64(2 << at) for at, each in enumerate(self._editions))
        return self._cache.unlike.texts(self._cache.unlike.number(keys + answered, make))
