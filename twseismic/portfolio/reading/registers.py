"""From the columns that a register has to the inputs that the editions need, and what was assumed on the way."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from operator import and_, or_
from typing import Any

import polars as pl
from attrs import evolve

from twseismic.codes.places.coordinates import OWN_SITE
from twseismic.documents.style import Style
from twseismic.engine import Text
from twseismic.engine.text import plain
from twseismic.inputs.tables.streaming import RowBlock
from twseismic.portfolio.reading import descriptions, permits
from twseismic.portfolio.reading.addresses import SoleCounty, joined_place
from twseismic.portfolio.reading.assumptions import Assumption, Key
from twseismic.portfolio.reading.cells import NOT_GIVEN, by_distinct, shortened, without_dittos
from twseismic.portfolio.reading.layout import ASSUMED, FROM_THE_MAPS, Field, Layout
from twseismic.portfolio.reading.vocabulary import (
    COMPLETION,
    COORDINATE_PARTS,
    COUNTY,
    OCCUPANCY,
    OTHER_DATES,
    OWN_NUMBER,
    PERMIT_KIND,
    PERMIT_NUMBER,
    PERMIT_PARTS,
    PERMIT_YEAR,
    PLACE_PARTS,
    TOWNSHIP,
    Vocabulary,
)
from twseismic.portfolio.texts import SEPARATOR, in_words

NOTES = "notes"
_STANDS_FOR: dict[str, list[tuple[str, ...]]] = {
    "hn": [("storey_count", "storey_height")],
    "storey_count": [("hn",)],
    "storey_height": [("hn",)],
    "W": [("dead_load",)],
    "site_class": [("vs30",)],
}
"""A row that has one of these sets of inputs takes no assumption for the input, as that would override them."""
_NO_RATIO = Text(
    "There is no column permit_date, so there are no ratios to the as-designed demand.",
    "沒有建照日期（permit_date）欄，故未計算與原設計之比值。",
)
_NOT_IN_REGISTERS = {
    "hn=10.8": ("hn", "storey_count", "T"),
    "storey_height=3.2": ("storey_height", "hn", "T"),
    "I=1.25": ("I", "use_class"),
    "R=4": ("R", "system"),
    "alpha_y=1.5": ("alpha_y",),
}
"""An example of each assumption that a register usually needs, and the inputs that make it needless."""
_NEEDS_ASSUMPTIONS = Text(
    "The list lacks inputs that a force needs. Add their columns, or assume your own values, as in {example}.",
    "清冊缺少{labels}，故無法計算地震力及比值。請增列該欄，或請技師依實況給定假設值後再執行，如 {example}。",
)
_NO_COUNTY = Text(
    "There is no column for the county. If a district's name does not tell it, add one like --assume county=臺北市.",
    "沒有縣市欄。若由區名無法判定縣市，請加上假設，如 --assume county=臺北市。",
)
_ASSUMED_IN = Text("Assumed in {rows} of the rows: {typed}.", "共 {rows} 列採用假設值 {typed}。")
_IN_ROWS = Text("In {rows} of the rows: {note}", "共 {rows} 列：{note}")


class Register:
    """It appends to each block a column for each of `fields`, then `notes` and `assumed`. The user's cells stay."""

    def __init__(
        self, layout: Layout, width: int, assumptions: Sequence[Assumption], vocabulary: Vocabulary, style: Style
    ) -> None:
        self._layout, self._assumptions, self._style = layout, assumptions, style
        self._symbols = vocabulary.symbols
        self._uses = dict.fromkeys((each.typed for each in assumptions), 0)
        self._unsafe: Counter[Text] = Counter()
        self._county = SoleCounty()
        self._above: dict[Key, pl.Series] = {}
        self._parts = {*layout.parts, *(each.key[0] for each in assumptions if not each.field)}
        fields = {(each.symbol.name, each.edition): each for each in layout.own}
        for name, parts in (("location", PLACE_PARTS[:2]), ("permit_date", (PERMIT_NUMBER, *OTHER_DATES))):
            if headings := [plain(layout.parts[part].text) for part in parts if part in layout.parts]:
                fields.setdefault((name, None), Field(-1, "+".join(headings), vocabulary.symbols[name], None, ""))
        fields = {each.key: each.field for each in assumptions if each.field} | fields
        self._locator = None
        if headings := [plain(layout.parts[part].text) for part in COORDINATE_PARTS if part in layout.parts]:
            from twseismic.portfolio.reading.coordinates import Locator  # The maps are imported only for coordinates.

            for name in ("location", "fault_distance"):
                fields.setdefault((name, None), Field(-1, "+".join(headings), vocabulary.symbols[name], None, ""))
            self._locator = Locator(fields["fault_distance", None], style)
        self._fields = {key: evolve(each, position=width + at) for at, (key, each) in enumerate(fields.items())}

    @property
    def fields(self) -> list[Field]:
        return [*self._fields.values()]

    @property
    def advice(self) -> Text | None:
        """What to assume, where no row can have a force without it."""
        names = {name for name, _ in self._fields}
        lacking = {given[0]: example for example, given in _NOT_IN_REGISTERS.items() if names.isdisjoint(given)}
        if "hn" in lacking:
            lacking.pop("storey_height", None)
        example = " ".join(f"--assume {each}" for each in lacking.values())
        labels = [self._symbols[name].label for name in lacking]
        return _NEEDS_ASSUMPTIONS.fill(example=example, labels=labels) if lacking else None

    @property
    def warnings(self) -> Iterator[Text]:
        names = {name for name, _ in self._fields}
        if names.isdisjoint(["permit_date", "original_coefficient"]):
            yield _NO_RATIO
        if advice := self.advice:
            yield advice
        if TOWNSHIP in self._parts and COUNTY not in self._parts and "縣市" not in self._layout.parts[TOWNSHIP].text:
            yield _NO_COUNTY

    @property
    def uses(self) -> list[Text]:
        """The maps that were used, and how many rows took each assumption, once all have been read."""
        by_rows: dict[int, list[str]] = {}
        for typed, rows in self._uses.items():
            by_rows.setdefault(rows, []).append(typed)
        assumed = [_ASSUMED_IN.fill(rows=f"{rows:,}", typed=typed) for rows, typed in by_rows.items()]
        return [*(self._locator.remarks if self._locator else ()), *assumed]

    @property
    def cautions(self) -> list[Text]:
        """The readings that could make a result unsafe, in full, since each row has them only in brief."""
        return [_IN_ROWS.fill(rows=f"{rows:,}", note=note) for note, rows in self._unsafe.items()]

    def __call__(self, block: RowBlock) -> RowBlock:
        columns = _Columns(block, self._layout, self._style)
        self._read_dittos(columns)
        self._read_descriptions(columns)
        if self._parts & {*PERMIT_PARTS}:
            self._read_permits(columns)
        assumed = self._assume(columns, [each for each in self._assumptions if not each.field])
        if self._parts & {*PLACE_PARTS}:
            parts = [*(columns[name] for name in PLACE_PARTS), shortened(columns["location"])]
            columns.read_as("location", parts, joined_place)
        if "location" in columns and not self._county.is_ruled_out:
            places = shortened(columns["location"])
            self._county.learn(places.drop_nulls().unique())
            if not self._county.is_ruled_out:
                columns.read_as("location", [places, columns["location"]], self._in_the_county)
        from_the_maps = self._read_coordinates(columns)
        assumed += self._assume(columns, [each for each in self._assumptions if each.field])
        if "frame" in columns:
            settling = [columns.has(name) for name in ("system", "T") if name in columns]
            columns.read_as("frame", [columns["frame"], *settling], descriptions.material_as_frame)
        self._unsafe += columns.unsafe
        added = [columns.get(key).alias(str(field.position)) for key, field in self._fields.items()]
        added += [_joined(columns.notes, SEPARATOR).alias(NOTES)] if columns.notes else []
        added += [_joined(assumed, "; ").alias(ASSUMED)] if assumed else []
        return evolve(block, cells=block.cells.hstack([*added, *from_the_maps]))

    def _read_coordinates(self, columns: _Columns) -> Sequence[pl.Series]:
        """Returns the columns that show what the maps say."""
        if not self._locator:
            return []
        cells, has_site = {name: columns[name] for name in COORDINATE_PARTS}, reduce(or_, map(columns.has, OWN_SITE))
        found = self._locator(cells, columns["location"], columns["fault_distance"], has_site)
        columns.cells |= {("location", None): found.location, ("fault_distance", None): found.fault_distance}
        columns.notes += found.notes
        columns.unsafe.update(found.cautions)
        return found.shown

    def _read_dittos(self, columns: _Columns) -> None:
        for key, cells in columns.cells.items():
            columns.cells[key] = without_dittos(cells, self._above.get(key))
            self._above[key] = columns.cells[key].tail(1)

    def _in_the_county(self, place: str | None, typed: str | None) -> descriptions.Reading:
        completed, note = self._county.complete(place)
        return completed if note else typed, note

    def _read_descriptions(self, columns: _Columns) -> None:
        # A height of 0 stays a fault unless the storeys can stand in for it.
        for name in ("floor_area", *(["hn"] if ("storey_count", None) in self._fields else [])):
            if name in columns:
                columns.cells[name, None] = columns[name].set(columns[name].str.contains(descriptions.ZERO), None)
        for name in ("permit_date", *OTHER_DATES):
            if name in columns:
                columns.cells[name, None] = columns[name].set(columns[name].str.contains(permits.NO_DATE), None)
        for name, read in (("frame", descriptions.one_structure), ("site_class", descriptions.site_class)):
            if name in columns:
                columns.read_as(name, [columns[name]], read)
        if "floor_area" in columns:
            areas = columns["floor_area"]
            is_plain = areas.str.contains(descriptions.PLAIN_NUMBER).fill_null(False)
            columns.read_as("floor_area", [areas.set(is_plain, None)], descriptions.floor_area)
            columns.cells["floor_area", None] = areas.zip_with(is_plain, columns["floor_area"])
        if "storey_count" in columns:
            columns.read_as("storey_count", [columns["storey_count"], columns.has("hn")], descriptions.storey_count)

    def _read_permits(self, columns: _Columns) -> None:
        """The dates of an occupancy permit count as dates of completion, which stand in where nothing better does."""
        is_occupancy = permits.is_occupancy_permit(columns[PERMIT_KIND], columns[OWN_NUMBER])
        stated, completions = [], []
        for name in ("permit_date", PERMIT_YEAR):
            is_later = is_occupancy & permits.may_be_of_any_permit(columns.headings.get((name, None), ""))
            stated.append(columns[name].set(is_later | ~columns.has(name), None))
            completions.append(columns[name].set(~is_later, None))
        day, year = stated
        others = [year, permits.year_in(columns[PERMIT_NUMBER]), *completions]
        others += [columns[name] for name in (OCCUPANCY, COMPLETION) if name in columns]
        columns.read_as("permit_date", [each.set(day.is_not_null(), None) for each in others], permits.stand_in)
        columns.cells["permit_date", None] = day.fill_null(columns["permit_date"])

    def _assume(self, columns: _Columns, assumptions: Sequence[Assumption]) -> list[pl.Series]:
        """Fills the empty cells, and returns for each assumption its record in the rows that took it."""
        everywhere = {each.key[0] for each in assumptions} & {"storey_height"}
        lacking = {}
        for each in assumptions:
            name = each.key[0]
            lacking[each] = columns.get(each.key).str.contains(NOT_GIVEN).fill_null(True)
            for others in _STANDS_FOR.get(name, []) + ([(name,)] if each.key[1] else []):
                if needed := [columns.has(other) for other in others if other not in everywhere]:
                    lacking[each] &= ~reduce(and_, needed)
        for each, rows in lacking.items():
            columns.cells[each.key] = columns.repeat(each.cell).zip_with(rows, columns.get(each.key))
            self._uses[each.typed] += int(rows.sum())
        return [columns.repeat(each.typed).zip_with(rows, columns.repeat(None)) for each, rows in lacking.items()]


class _Columns:
    """A block's inputs and their parts, while they are being read."""

    def __init__(self, block: RowBlock, layout: Layout, style: Style) -> None:
        held: dict[Key, tuple[int, str]] = {(f.symbol.name, f.edition): (f.position, f.heading) for f in layout.own}
        held |= {(name, None): (each.position, each.text) for name, each in layout.parts.items()}
        self.cells = {key: block.cells[str(position)] for key, (position, _) in held.items()}
        self.headings = {key: heading for key, (_, heading) in held.items()}
        self.notes: list[pl.Series] = []
        self.unsafe: Counter[Text] = Counter()
        """How many rows have each note that could make a result unsafe."""
        self._length, self._style = len(block.cells), style

    def __contains__(self, name: str) -> bool:
        return (name, None) in self.cells

    def __getitem__(self, name: str) -> pl.Series:
        return self.get((name, None))

    def get(self, key: Key) -> pl.Series:
        return self.cells[key] if key in self.cells else self.repeat(None)

    def has(self, name: str) -> pl.Series:
        return ~self[name].str.contains(NOT_GIVEN).fill_null(True)

    def repeat(self, text: str | None) -> pl.Series:
        return pl.repeat(text, self._length, dtype=pl.String, eager=True)

    def read_as(self, name: str, sources: Sequence[pl.Series], read: Callable[..., descriptions.Reading]) -> None:
        """Replaces an input's cells by what `read` makes of the sources' cells."""
        unsafe: dict[str, Text] = {}

        def in_the_language(*cells: Any) -> tuple[str | None, str | None]:
            cell, note = read(*cells)
            if note and note.unsafe:
                unsafe[in_words(note, self._style)] = note.text
            return cell, in_words(note, self._style) if note else None

        cells, notes = by_distinct(sources, in_the_language)
        self.cells[name, None] = cells
        self.unsafe.update({text: int((notes == words).sum()) for words, text in unsafe.items()})
        self.notes += [notes] if notes.null_count() < len(notes) else []


def _joined(texts: Sequence[pl.Series], separator: str) -> pl.Series:
    joined = pl.select(pl.concat_str(map(pl.lit, texts), separator=separator, ignore_nulls=True)).to_series()
    return joined.set(joined == "", None)


def with_records(block: RowBlock, results: pl.LazyFrame) -> pl.LazyFrame:
    """The results, with what the register's reading assumed in each row."""
    if NOTES in block.cells.columns:
        own = pl.when(pl.col("error").is_null()).then(pl.lit(block.cells[NOTES]))
        both = pl.concat_str(own, NOTES, separator=SEPARATOR, ignore_nulls=True)
        results = results.with_columns(pl.when(own.is_null()).then(NOTES).otherwise(both).alias(NOTES))
    if records := [pl.lit(block.cells[name]) for name in (*FROM_THE_MAPS, ASSUMED) if name in block.cells.columns]:
        results = results.select(pl.exclude("error", NOTES), *records, "error", NOTES)
    return results
