"""From a block of rows to the columns that are added to it."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator, Mapping, Sequence
from itertools import combinations
from typing import Any

import numpy as np
import polars as pl
from attrs import evolve, frozen
from numpy.typing import NDArray

from twseismic.comparison.permits import ORIGINAL, designed_under, earlier_rules_note, editions_in_force, permit_notes
from twseismic.documents.style import Style
from twseismic.engine import Problem, Text
from twseismic.engine.columns.fingerprints import Mark, fingerprints
from twseismic.engine.columns.inputs import Codebook, Floats
from twseismic.engine.columns.numbering import Keys, Numbers, as_keys
from twseismic.engine.columns.tracing import TracedFunction
from twseismic.inputs.tables.streaming import RowBlock
from twseismic.model.edition import Edition, edition, editions
from twseismic.model.outcomes import choose
from twseismic.portfolio.cells import CellReader, ReadColumn, as_input
from twseismic.portfolio.counts import RowCounts
from twseismic.portfolio.demands import AS_DESIGNED, IS_WRONG, WANTS_RATIO, Demands, applying
from twseismic.portfolio.layout import Field
from twseismic.portfolio.phrases import SEPARATOR, Phrases, in_words
from twseismic.portfolio.remarks import Found, Remarks
from twseismic.portfolio.vocabulary import FORCE, GOVERNS

_SURPLUS = Text(
    'has more cells than the header: "{cells}". Look for a comma inside a number, or add a heading.',
    "欄數多於標題列：「{cells}」。請檢查數值中是否有逗號，或補上標題。",
)


@frozen
class Screened:
    block: RowBlock
    results: pl.LazyFrame
    """Not worked out yet: joining the notes is left to the thread that writes them."""
    counties: pl.Series


class Screening:
    """It remembers each distinct text that it has met, so a long run makes a new one now and then."""

    def __init__(self, fields: Sequence[Field], shown: Sequence[Edition], style: Style) -> None:
        self._shown, self._today, self._style = [each.id for each in shown], edition().id, style
        self._editions = choose([*self._shown, *(each.id for each in editions() if each.in_force)])
        self._codebook = Codebook()
        self._readers = {field: CellReader(field, self._codebook) for field in fields}
        self._general = {field.symbol.name: field for field in fields if not field.edition}
        self._demands = TracedFunction(Demands(self._editions, self._shown, self._today, fields, self._codebook))
        self._remarks = Remarks(self._editions, self._shown, style, self._codebook)
        self._permits: Phrases[str | None] = Phrases()
        self._names: dict[Hashable, Phrases[Any]] = {}

    def __len__(self) -> int:
        parts = [self._codebook, self._remarks, self._permits, *self._readers.values(), *self._names.values()]
        return sum(map(len, parts))  # type: ignore[arg-type]

    def read(self, block: RowBlock) -> dict[Field, ReadColumn]:
        """It may run on another thread, a block ahead."""
        return {field: reader.read(block.cells[str(field.position)]) for field, reader in self._readers.items()}

    def __call__(self, block: RowBlock, read: Mapping[Field, ReadColumn], counts: RowCounts) -> Screened:
        length = len(block.cells)
        wrongs = [*self._wrongs(block, read, counts)]
        wrong = np.logical_or.reduce([np.zeros(length, bool), *(each.is_not_null().to_numpy() for each in wrongs)])
        general = {name: read[field].column.values for name, field in self._general.items()}
        permits, coefficients = (general.get(name, np.full(length, math.nan)) for name in ("permit_date", ORIGINAL))
        permit_numbers = self._number_permits(permits, coefficients)
        positions = {each.id: position for position, each in enumerate(self._editions)}
        designed = np.array([positions.get(id or "", -1) for id in self._permits.details]).take(permit_numbers)

        def inputs_of(edition: Edition, row: int) -> dict[str, Any]:
            given = {
                field: as_input(field, cells[field.position]) for cells in [block.cells.row(row)] for field in read
            }
            return {name: raw for name, raw in applying(given, edition) if raw is not None}

        parts = {key: part for field, cells in read.items() for key, part in cells.column.parts(field).items()}
        parts |= {IS_WRONG: wrong, AS_DESIGNED: designed, WANTS_RATIO: (designed >= 0) | (coefficients > 0)}
        found = self._demands({key: np.broadcast_to(part, length) for key, part in parts.items()}, length)

        lacks = self._remarks.number_lacks(found, inputs_of)
        is_empty = np.logical_and.reduce([np.isnan(found[id, "force"]) for id in self._shown])
        failed = is_empty & ~np.array(self._remarks.lacks.details).take(lacks)
        errors = self._remarks.number_errors(found, inputs_of, failed)
        counts.count(errors, dict(enumerate(self._remarks.errors.details)), block.numbers)
        counts.add(length, int(np.count_nonzero(wrong | failed)), {id: found[id, "force"] for id in self._shown})

        fixed, filled = self._remarks.notes(found, inputs_of)
        notes = [self._remarks.lacks.texts(lacks), self._permits.texts(permit_numbers), fixed]
        if (unlike := self._unlike(read)) is not None:
            notes.append(self._remarks.unlike(found, inputs_of, unlike))
        low, high = self._ratios(found, designed, coefficients, ~(wrong | failed))
        results = pl.DataFrame(dict(self._forces(found))).with_columns(
            as_designed=pl.Series(self._permits.details, dtype=pl.String).gather(permit_numbers),
            ratio=_numbers(np.where(low == high, low, math.nan)),
            ratio_min=_numbers(low),
            ratio_max=_numbers(high),
        )
        pieces = [*map(pl.lit, notes), *(_spread(rows, parts, length) for rows, parts in filled)]
        lazily = results.lazy().with_columns(
            error=_joined([*map(pl.lit, wrongs), pl.lit(self._remarks.errors.texts(errors))]),
            # Last, or a spreadsheet would show the notes running on through the empty cells of `error`.
            notes=pl.when(pl.Series(~(wrong | failed))).then(_joined(pieces)),
        )
        places = general.get("location", np.full(length, math.nan))
        return Screened(block, lazily, self._named("county", places, lambda place: place.county))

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

    def _number_permits(self, permits: Floats, coefficients: Floats) -> Numbers:
        def make(row: int) -> tuple[str, str | None]:
            day = None if math.isnan(permits[row]) else self._codebook.value(permits[row])
            notes = [*permit_notes(day, bool(coefficients[row] > 0))]
            notes += (
                [earlier_rules_note(day, bool(coefficients[row] > 0))] if day and not editions_in_force(day) else []
            )
            return SEPARATOR.join(in_words(note, self._style) for note in notes), designed_under(day)

        return self._permits.number(as_keys(2 * np.nan_to_num(permits, nan=-1) + (coefficients > 0)), make)

    def _forces(self, found: Found) -> Iterator[tuple[str, pl.Series]]:
        factor, unit = self._style.convert(1.0, "tf")
        for id in self._shown:
            force = found[id, "force"]
            yield f"{FORCE}@{id}" + ("" if unit == "tf" else f" ({unit})"), _numbers(force * factor)
            yield f"{GOVERNS}@{id}", self._named(GOVERNS, found[id, "governs"] + 0 * force, str)

    def _named(self, kind: str, codes: Floats, name: Any) -> pl.Series:
        def make(row: int) -> tuple[str, None]:
            return "" if math.isnan(codes[row]) else name(self._codebook.value(codes[row])), None

        phrases = self._names.setdefault(kind, Phrases())
        return phrases.texts(phrases.number(as_keys(codes), make))

    def _ratios(
        self, found: Found, designed: Numbers, coefficients: Floats, sound: NDArray[np.bool_]
    ) -> tuple[Floats, Floats]:
        least = np.where(designed < 0, coefficients * found[self._today, "weight"], math.nan)
        most = least.copy()
        for position, each in enumerate(self._editions):
            rows = np.flatnonzero(designed == position)
            least[rows], most[rows] = found[each.id, "low"][rows], found[each.id, "high"][rows]
        today = np.where(sound, found[self._today, "force"], math.nan)
        with np.errstate(all="ignore"):
            return today / most, today / least

    def _unlike(self, read: Mapping[Field, ReadColumn]) -> Keys | None:
        """Tells apart the rows whose editions may differ in alpha_y, or in what a system's item means."""
        telling = {f: c.column for f, c in read.items() if f.symbol.name in ("system", "R", "alpha_y")}
        if not any(f.symbol.name == "system" or (f.symbol.name == "alpha_y" and f.edition) for f in telling):
            return None
        marks: list[Mark] = [((f,), column.given, None) for f, column in telling.items()]
        marks += [((f,), column.given, column.values) for f, column in telling.items() if f.symbol.name == "system"]
        factors = [column.values for f, column in telling.items() if f.symbol.name == "alpha_y"]
        marks += [((pair,), one == other, None) for pair, (one, other) in enumerate(combinations(factors, 2))]
        return np.broadcast_to(fingerprints([(("any",), True, None), *marks]), len(next(iter(telling.values())).values))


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
