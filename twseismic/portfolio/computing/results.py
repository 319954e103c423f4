"""Works out the columns that are added to a block of rows."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from datetime import date
from functools import partial
from itertools import combinations
from typing import Any

import numpy as np
import polars as pl
from attrs import evolve, frozen
from numpy.typing import NDArray

from twseismic.comparison.permits import (
    NO_RATIO,
    ORIGINAL,
    days_of_change,
    designed_under,
    editions_in_force,
    permit_notes,
)
from twseismic.documents.style import Style
from twseismic.engine import Domain, Problem, Text
from twseismic.engine.columns.inputs import Codebook, Floats
from twseismic.engine.columns.numbering import Keys, Numbers, as_keys
from twseismic.engine.declarations.dependencies import dependencies
from twseismic.inputs.tables.streaming import RowBlock
from twseismic.model.building import WHOLE_BUILDING
from twseismic.model.edition import Edition, edition, editions
from twseismic.model.outcomes import choose
from twseismic.portfolio.computing.demands import NO_WEIGHT, SITE_COEFFICIENTS, Parts, applying
from twseismic.portfolio.computing.messages import BlockMessages, MessageCache
from twseismic.portfolio.computing.ranges import NARROWING, PERMIT, BlockRanges, UnknownValues
from twseismic.portfolio.counts import RowCounts
from twseismic.portfolio.fingerprints import Mark, fingerprints
from twseismic.portfolio.reading.cells import CellReader, ReadColumn, as_input
from twseismic.portfolio.reading.layout import Field
from twseismic.portfolio.reading.vocabulary import FORCE, GOVERNS
from twseismic.portfolio.texts import SEPARATOR, TextTable, in_words

_SURPLUS = Text(
    'has more cells than the header: "{cells}". Look for a comma inside a number, or add a heading.',
    "欄數多於標題列：「{cells}」。請檢查數值中是否有逗號，或補上標題。",
)


@frozen
class BlockResults:
    block: RowBlock
    results: pl.LazyFrame
    """The frame is lazy, so that the thread that writes the notes also joins them."""


class Calculator:
    """It remembers each distinct text that it has met, so a long run makes a new one now and then."""

    def __init__(self, fields: Sequence[Field], shown: Sequence[Edition], style: Style) -> None:
        self._shown, self._today, self._style, self._codebook = shown, edition(), style, Codebook()
        held = choose([each.id for each in (*shown, *editions()) if each.in_force or each in shown])
        self._readers = {field: CellReader(field, self._codebook) for field in fields}
        self._general = {field.symbol.name: field for field in fields if not field.edition}
        self._unknown_values = UnknownValues(held, self._today, self._codebook)
        self._messages = MessageCache(self._unknown_values, style, self._codebook)
        self._permits: TextTable[str | None] = TextTable()
        self._changes = days_of_change()
        self._names: dict[Hashable, TextTable[None]] = {}
        of_a_site = {*dependencies(self._today.rules, SITE_COEFFICIENTS), *WHOLE_BUILDING}
        self._sites_only = all(field.symbol.name in of_a_site for field in fields)
        """Whether the list says nothing of the buildings, so that it can only be asking about their sites."""

    def __len__(self) -> int:
        parts = [self._codebook, self._messages, self._permits, *self._readers.values(), *self._names.values()]
        return sum(map(len, parts))  # type: ignore[arg-type]

    def read(self, block: RowBlock) -> dict[Field, ReadColumn]:
        """It may run on another thread, a block ahead."""
        return {field: reader.read(block.cells[str(field.position)]) for field, reader in self._readers.items()}

    def __call__(self, block: RowBlock, read: Mapping[Field, ReadColumn], counts: RowCounts) -> BlockResults:
        length, wrongs = len(block.cells), [*self._wrongs(block, read, counts)]
        sound = ~np.logical_or.reduce([np.zeros(length, bool), *(each.is_not_null().to_numpy() for each in wrongs)])
        parts = _parts(read, length)
        if permit := self._general.get(PERMIT):
            parts[permit] = self._periods(parts[permit])
        ranges = BlockRanges(self._unknown_values, parts, sound)
        messages = BlockMessages(self._messages, parts, ranges.by_edition, partial(_inputs_of, block, read))
        today = ranges.by_edition[self._today.id]
        has_site = ~np.isnan(ranges.ends[SITE_COEFFICIENTS[0], "min"]) & self._sites_only
        is_answered = today.answered | has_site
        errors, texts = messages.errors(~is_answered, SITE_COEFFICIENTS[0] if self._sites_only else FORCE)
        counts.count(errors, dict(enumerate(texts.details)), block.numbers)
        forces = {each.id: ranges.force(each) for each in self._shown}
        counts.add(is_answered, today.answered, today.is_single, {id: force for id, (force, _) in forces.items()})

        permits = self._number_permits(parts, length)
        results = pl.DataFrame({
            **dict(self._forces(forces)),
            "as_designed": pl.Series(self._permits.details, dtype=pl.String).gather(permits),
            **dict(_range_columns(ranges)),
        })  # fmt: skip
        notes = [pl.lit(self._permits.texts(permits)), *self._notes(messages, read, today.answered)]
        lazily = results.lazy().with_columns(
            error=_joined([*map(pl.lit, wrongs), pl.lit(texts.texts(errors))]),
            # It is last, or a spreadsheet would show the notes running on through the empty cells of `error`.
            notes=pl.when(pl.Series(today.answered)).then(_joined(notes)),
        )
        return BlockResults(block, lazily)

    def _notes(
        self, messages: BlockMessages, read: Mapping[Field, ReadColumn], answered: NDArray[np.bool_]
    ) -> Iterator[pl.Expr]:
        fixed, filled = messages.notes()
        yield from (pl.lit(messages.without_ratio(answered)), pl.lit(fixed))
        if (unlike := self._unlike(read)) is not None:
            yield pl.lit(messages.unlike(unlike))
        yield from (_spread(rows, pieces, len(answered)) for rows, pieces in filled)

    def _wrongs(self, block: RowBlock, read: Mapping[Field, ReadColumn], counts: RowCounts) -> Iterator[pl.Series]:
        """For each column with cells that cannot be read, the reason in their rows."""
        if block.surplus.null_count() < len(block.surplus):
            before, _, after = self._style.say(_SURPLUS).partition("{cells}")
            first = Problem((), _SURPLUS.fill(cells=block.surplus.drop_nulls()[0]))
            counts.count(block.surplus.is_not_null().to_numpy().astype(np.intp), {1: [first]}, block.numbers)
            yield before + block.surplus + after
        for field, cells in read.items():
            if cells.column.refused is not False:
                distinct, inverse = np.unique(cells.readings, return_inverse=True)
                problems = {
                    position: [_under(field, each) for each in self._readers[field].problems.get(reading, ())]
                    for position, reading in enumerate(distinct.tolist())
                }
                counts.count(inverse, problems, block.numbers)
                texts = [SEPARATOR.join(each.say(self._style.language) for each in some) for some in problems.values()]
                yield pl.Series([text or None for text in texts], dtype=pl.String).gather(inverse)

    def _periods(self, permits: Floats) -> Floats:
        """Moves each date back to the day on which its rules began, so that few distinct ones remain."""

        def start_of_period(permit: Any) -> Any:
            return self._changes[bisect_right(self._changes, permit) - 1] if isinstance(permit, date) else permit

        work = self._codebook.on_codes(start_of_period, [Domain()], Domain())
        periods: Floats = self._codebook.each_distinct(PERMIT, [permits], PERMIT, work)[0]
        return periods

    def _number_permits(self, parts: Parts, length: int) -> Numbers:
        permits, originals = (
            parts[self._general[name]] if name in self._general else np.full(length, math.nan)
            for name in (PERMIT, ORIGINAL)
        )

        def make(row: int) -> tuple[str, str | None]:
            day, has_original = (
                None if math.isnan(permits[row]) else self._codebook.value(permits[row]),
                bool(originals[row] > 0),
            )
            said = [self._style.say(NO_RATIO)] if day and not has_original and not editions_in_force(day) else []
            said += [in_words(note, self._style) for note in permit_notes(day, has_original)]
            return SEPARATOR.join(said), designed_under(day)

        return self._permits.number(as_keys(2 * np.nan_to_num(permits, nan=-1) + (originals > 0)), make)

    def _forces(self, forces: Mapping[str, tuple[Floats, Floats]]) -> Iterator[tuple[str, pl.Series]]:
        factor, unit = self._style.convert(1.0, "tf")
        for id, (force, governs) in forces.items():
            yield f"{FORCE}@{id}" + ("" if unit == "tf" else f" ({unit})"), _numbers(force * factor)
            yield f"{GOVERNS}@{id}", self._named(GOVERNS, governs, str)

    def _named(self, kind: str, codes: Floats, name: Any) -> pl.Series:
        def make(row: int) -> tuple[str, None]:
            return "" if math.isnan(codes[row]) else name(self._codebook.value(codes[row])), None

        table = self._names.setdefault(kind, TextTable())
        return table.texts(table.number(as_keys(codes), make))

    def _unlike(self, read: Mapping[Field, ReadColumn]) -> Keys | None:
        """Gives keys that part the rows whose editions may differ in alpha_y, or in what a system's item means."""
        telling = {f: c.column for f, c in read.items() if f.symbol.name in ("system", "R", "alpha_y")}
        if not any(f.symbol.name == "system" or (f.symbol.name == "alpha_y" and f.edition) for f in telling):
            return None
        marks: list[Mark] = [((f,), column.given, None) for f, column in telling.items()]
        marks += [((f,), column.given, column.values) for f, column in telling.items() if f.symbol.name == "system"]
        factors = [column.values for f, column in telling.items() if f.symbol.name == "alpha_y"]
        marks += [((pair,), one == other, None) for pair, (one, other) in enumerate(combinations(factors, 2))]
        return np.broadcast_to(fingerprints([(("any",), True, None), *marks]), len(next(iter(telling.values())).values))


def _parts(read: Mapping[Field, ReadColumn], length: int) -> dict[Hashable, Any]:
    parts: dict[Hashable, Any] = {field: cells.column.values for field, cells in read.items()}
    parts |= {(field, entry): km for field, cells in read.items() for entry, km in enumerate(cells.exact)}
    forces = [np.isnan(cells.column.values) for field, cells in read.items() if field.symbol.unit == "tf"]
    return parts | {NO_WEIGHT: np.logical_and.reduce([np.ones(length, bool), *forces])}


def _inputs_of(block: RowBlock, fields: Iterable[Field], edition: Edition, row: int) -> dict[str, Any]:
    cells = block.cells.row(row)
    given = {field: as_input(field, cells[field.position]) for field in fields}
    return {name: raw for name, raw in applying(given, edition) if raw is not None}


def _range_columns(ranges: BlockRanges) -> Iterator[tuple[str, pl.Series]]:
    low, high = ranges.ends["ratio", "min"], ranges.ends["ratio", "max"]
    yield "ratio", _numbers(np.where(low == high, low, math.nan))
    for name in ("ratio", "coefficient", *SITE_COEFFICIENTS):
        yield from ((f"{name}_{end}", _numbers(ranges.ends[name, end])) for end in ("min", "max"))
    yield "would_narrow", pl.Series([None, *NARROWING], dtype=pl.String).gather(ranges.would_narrow + 1)


def _under(field: Field, problem: Problem) -> Problem:
    """Named by the user's own heading, and by the input's name where that differs."""
    name = field.symbol.name
    heading = field.heading if field.heading.startswith(name) else f"{field.heading} ({name})"
    return evolve(problem, keys=tuple(heading + key.removeprefix(name) for key in problem.keys))


def _numbers(values: Floats) -> pl.Series:
    return pl.Series(values, nan_to_null=True)


def _spread(rows: Numbers, parts: pl.DataFrame, length: int) -> pl.Expr:
    positions = pl.repeat(None, length, dtype=pl.UInt32, eager=True).scatter(rows, np.arange(len(rows)))
    return pl.concat_str([pl.lit(part) for part in parts]).gather(pl.lit(positions))


def _joined(pieces: Sequence[pl.Expr]) -> pl.Expr:
    joined = pl.concat_str(pieces, separator=SEPARATOR, ignore_nulls=True)
    return pl.when(pl.any_horizontal(piece.is_not_null() for piece in pieces)).then(joined)
