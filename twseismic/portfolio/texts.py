"""Texts for many rows at once. Each distinct text is made once, and figures are filled in as columns."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from string import Formatter
from typing import Any, Generic, TypeVar

import numpy as np
import polars as pl
from numpy.typing import NDArray

from twseismic.documents.style import Style
from twseismic.engine import Note, Number, Symbol
from twseismic.engine.columns.inputs import Codebook, Floats
from twseismic.engine.columns.numbering import SCATTER, Keys, Numbering, Numbers, as_keys
from twseismic.engine.text import with_unit
from twseismic.portfolio.fingerprints import figures_of

SEPARATOR = " | "
Detail = TypeVar("Detail")


class TextTable(Generic[Detail]):
    """It holds a text for each distinct key, and beside it a detail for the caller's own use."""

    def __init__(self) -> None:
        self._numbering, self._texts = Numbering(), pl.Series(dtype=pl.String)
        self.details: list[Detail] = []

    def __len__(self) -> int:
        return len(self.details)

    def number(self, keys: Keys, make: Callable[[int], tuple[str, Detail]]) -> Numbers:
        """Gives each row the number of its text. `make` is called on one row for each key that is new."""
        numbers, new = self._numbering(keys)
        if made := [make(row) for row in new.tolist()]:
            texts = pl.Series([text or None for text, _ in made], dtype=pl.String)
            self._texts = pl.concat([self._texts, texts], rechunk=True)
            self.details += [detail for _, detail in made]
        return numbers

    def texts(self, numbers: Numbers) -> pl.Series:
        return self._texts.gather(numbers)


def by_editions(said: Iterable[tuple[str, str]], style: Style) -> str:
    """Joins the texts, each once, after a list of the editions that it bears on."""
    editions: dict[str, list[str]] = {}
    for id, words in said:
        editions.setdefault(words, []).append(id)
    return SEPARATOR.join(_prefix(ids, style) + words for words, ids in editions.items())


def _prefix(ids: Sequence[str], style: Style) -> str:
    return f"[{style.say([*map(style.edition, ids)])}] "


def in_words(note: Note, style: Style) -> str:
    return labelled(note, style) + style.note(note.briefly())


def labelled(note: Note, style: Style) -> str:
    return style.say(note.label) + ("：" if style.language == "zh" else ": ")


def as_template(note: Note) -> Note:
    """Returns the note without the figures that differ from row to row."""
    varying, wording = figures_of(note), note.briefly().wording
    return Note(note.kind, wording, tuple((n, None if n in varying else v, unit) for n, v, unit in note.figures))


class NoteTemplates:
    """Fills in the notes that print a row's own figures."""

    def __init__(self, style: Style, symbols: Mapping[str, Symbol], codebook: Codebook) -> None:
        self._style, self._symbols, self._codebook = style, symbols, codebook
        self._figures: dict[Any, TextTable[None]] = {}

    def __len__(self) -> int:
        return sum(map(len, self._figures.values()))

    def filled(
        self, template: Note, carried: Mapping[str, NDArray[np.bool_]], columns: Mapping[tuple[str, Any], Floats]
    ) -> Iterator[tuple[Numbers, pl.DataFrame]]:
        """Yields some rows and the pieces of their note. Editions whose figures print alike share one note."""
        rows, figures = np.flatnonzero(np.logical_or.reduce([*carried.values()])), figures_of(template)
        numbers: dict[str, dict[str, Numbers]] = {}
        readings = {}
        for id, carries in carried.items():
            own = carries[rows]
            numbers[id], readings[id] = {}, own.astype(np.uint64)
            for name, figure in figures.items():
                numbers[id][name] = np.zeros(len(rows), np.intp)
                numbers[id][name][own] = self._number(self._symbols[figure[0]], columns[id, figure][rows[own]])
                readings[id] = readings[id] * SCATTER + numbers[id][name].view(np.uint64)
        for position, id in enumerate(carried):
            alike = sum((readings[id] == other) * (1 << bit) for bit, other in enumerate(readings.values()))
            first = np.flatnonzero(carried[id][rows] & (alike % (1 << position) == 0))
            if first.size:
                texts = {
                    name: self._of(self._symbols[figures[name][0]]).texts(at[first]) for name, at in numbers[id].items()
                }
                yield rows[first], self._parts(template, self._prefixes([*carried], np.take(alike, first)), texts)

    def _prefixes(self, ids: Sequence[str], bits: Numbers) -> pl.Series:
        table: TextTable[None] = self._figures.setdefault(tuple(ids), TextTable())

        def make(row: int) -> tuple[str, None]:
            return _prefix([id for bit, id in enumerate(ids) if bits[row] >> bit & 1], self._style), None

        return table.texts(table.number(bits.view(np.uint64), make))

    def _parts(self, template: Note, prefixes: pl.Series, texts: Mapping[str, pl.Series]) -> pl.DataFrame:
        fixed = {name: with_unit(value, unit, self._style.language) for name, value, unit in template.figures}
        parts = [pl.lit(prefixes), pl.lit(labelled(template, self._style))]
        for words, name, _, _ in Formatter().parse(self._style.say(template.wording)):
            parts += [pl.lit(words), *([pl.lit(texts.get(name, fixed[name]))] if name else [])]
        return pl.select(part.alias(str(position)) for position, part in enumerate(parts))

    def _of(self, symbol: Symbol) -> TextTable[None]:
        kind = symbol.unit if isinstance(symbol.domain, Number) else (symbol.name,)
        return self._figures.setdefault(("figure", kind), TextTable())

    def _number(self, symbol: Symbol, values: Floats) -> Numbers:
        decode, (factor, _) = self._codebook.decoder(symbol.domain), self._style.convert(1.0, symbol.unit)

        def make(row: int) -> tuple[str, None]:
            return with_unit(*self._style.convert(decode(values[row]), symbol.unit), self._style.language), None

        keys = _as_printed(values * factor) if isinstance(symbol.domain, Number) else values
        return self._of(symbol).number(as_keys(keys), make)


@np.errstate(all="ignore")
def _as_printed(numbers: Floats) -> Floats:
    """Rounds the numbers as `figure` prints them. One that is close to a tie is left for `figure` to round."""
    scale = 10.0 ** np.clip(3 - np.floor(np.log10(abs(numbers))), 0, 12)
    scaled = numbers * scale
    rounded = np.rint(scaled)
    return np.where((abs(scaled - rounded) < 0.499) & (abs(scaled) >= 1000), rounded / scale, numbers)
