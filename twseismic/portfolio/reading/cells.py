"""A column of typed cells, as values for the engine. Each distinct text that is no plain number is read once."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Sequence
from datetime import date, timedelta
from typing import Any

import numpy as np
import polars as pl
from attrs import frozen
from numpy.typing import NDArray

from twseismic.codes.places.addresses import HOUSE_NUMBER, leading_place
from twseismic.comparison.permits import days_of_change
from twseismic.engine import InputError, Number, Problem, Text, units
from twseismic.engine.columns.inputs import Codebook, Column
from twseismic.engine.text import plain
from twseismic.inputs.tables.cells import DITTO_MARKS, is_blank, with_unit
from twseismic.portfolio.distances import DistanceReader
from twseismic.portfolio.reading.layout import Field

_EXCEL_EPOCH = date(1899, 12, 30)
_EXCEL_DAYS = range(15_707, 54_789)
"""1943 to 2049. A larger number of five digits could as well be a ROC date with a digit missing."""
_ISO_DATE = r"^(?:19[5-9]|20[0-9])[0-9]-[0-9]{2}-[0-9]{2}$"
_TIME_OF_DAY = re.compile(r"(?<=\d|日)[ T]+(?:[上下]午 *)?\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: *[AP]M|Z|[-+]\d\d:?\d\d)?$")
_FAULT_ENTRY = re.compile(r"""\s*["']?([^=:"']+?)["']?\s*[=:]\s*["']?([^=:"']+?)["']?\s*""")
_THOUSANDS = r"^[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]*)?$"
_ESCAPED = re.compile(r"^'(?=\s*[-=+@])")
"""The apostrophe that an earlier run put before a cell, so that Excel would not take it for a formula."""
_BLANK = -math.inf
_REFUSED = "\0"
"""It sets apart the two languages of a reason. No typed cell holds it."""
_BARE_DISTANCE = re.compile(r"\d(?=\s*(?:$|[;、+}\"'\n]|,(?!\d)|\(含\)|以[上外]))")
NOT_GIVEN = (
    r"(?i)^[\s\ufeff\u200b']*(?:[-—–─－]{1,2}|[?？]+|n/?a|null|unknown"
    r"|無|不[詳明]|未[知填]|待[查確]認?|[查尚]?無資料|見其[他它]登記事項|見使用執照|年\s*月\s*日)?\s*$"
)
"""An empty cell, or what a register writes in place of one. Both polars and `re` read the pattern."""
_NOT_GIVEN = re.compile(NOT_GIVEN)


def as_input(field: Field, cell: str | None) -> Any:
    """What `evaluate` is given for this cell."""
    if cell is None or not is_given(cell):
        return None
    if cell.startswith(_REFUSED) and cell.count(_REFUSED) == 2:
        return InputError([Problem((field.symbol.name,), Text(*cell.split(_REFUSED)[1:]), wrong=True)])
    cell = _ESCAPED.sub("", cell)
    if field.symbol.name == "permit_date":
        return as_date(cell)
    cell = with_units(cell, field.symbol.name, field.unit)
    if field.symbol.name == "fault_distance" and re.search("(?<![>＞])[=:＝：]", cell):
        parts = re.split(r"[;、\n]|,(?!\d)", plain(cell).strip("{}"))
        entries = [_FAULT_ENTRY.fullmatch(part) for part in parts if part.strip()]
        by_fault = {entry[1]: entry[2] for entry in entries if entry}
        return by_fault if len(by_fault) == len(entries) else cell
    return cell


def refused_cell(reason: Text) -> str:
    """A cell that could not be made from the row's other cells. Reading it gives the reason."""
    return _REFUSED.join(["", reason, reason.zh])


def is_given(cell: str | None) -> bool:
    return not (cell is None or _NOT_GIVEN.match(cell) or is_blank(cell))


def as_date(cell: str) -> date | str:
    """Undoes what Excel and databases do to a date."""
    typed = _TIME_OF_DAY.sub("", plain(cell))
    typed = re.sub(r"^([0-9]{6,8})\.0$", r"\1", typed)
    if re.fullmatch(r"[3-9][0-9][01][0-9]{3}", typed):  # Excel has dropped the zero of a ROC date like 0870601.
        return f"0{typed}"
    is_serial = re.fullmatch(r"[0-9]{5}(\.[0-9]+)?", typed) and int(typed[:5]) in _EXCEL_DAYS
    return _EXCEL_EPOCH + timedelta(int(typed[:5])) if is_serial else typed


def with_units(cell: str, name: str, unit: str) -> str:
    """The cell, with `unit` after each number that has none."""
    if name == "fault_distance" and unit:
        return _BARE_DISTANCE.sub(lambda number: f"{number[0]} {unit}", plain(cell))
    return str(with_unit(cell, unit))


def by_distinct(sources: Sequence[pl.Series], work: Callable[..., tuple[str | None, ...]]) -> list[pl.Series]:
    """Columns of what `work` makes of each row's cells. It is called once for each distinct row."""
    cells = pl.DataFrame({str(at): each for at, each in enumerate(sources)})
    distinct = cells.unique()
    made = zip(*(work(*row) for row in distinct.iter_rows()), strict=True)
    columns = [pl.Series(f"made {at}", each, dtype=pl.String) for at, each in enumerate(made)]
    if columns[0].equals(distinct["0"]) and all(each.null_count() == len(each) for each in columns[1:]):
        return [sources[0], *(each.clear(len(cells)) for each in columns[1:])]  # A tidy file needs no join.
    joined = cells.join(distinct.hstack(columns), on=cells.columns, how="left", nulls_equal=True, maintain_order="left")
    return joined.get_columns()[cells.width :]


def without_dittos(cells: pl.Series, above: pl.Series | None = None) -> pl.Series:
    """The cells, with the one above in place of each 同上. `above` holds the cell before the first."""
    if not (is_ditto := cells.is_in(DITTO_MARKS).fill_null(False)).any():
        return cells
    sources = pl.int_range(1, len(cells) + 1, eager=True).set(is_ditto, None).fill_null(strategy="forward").fill_null(0)
    return pl.concat([cells.head(1) if above is None else above, cells]).gather(sources)


def shortened(addresses: pl.Series) -> pl.Series:
    """The addresses less their streets and house numbers, so that few distinct ones remain to be read."""
    places = addresses.str.extract_all(leading_place()).list.first().str.head(-1)
    rest = places.is_null().arg_true()
    return places.scatter(rest, addresses.gather(rest).str.replace(HOUSE_NUMBER, "1號"))


@frozen
class ReadColumn:
    """The rows that `column` refuses have their reasons in `CellReader.problems`, at these positions."""

    column: Column
    readings: NDArray[np.intp]
    exact: Sequence[NDArray[np.float64]] = ()
    """Beside a column of distances to faults, which are rounded, their exact kilometres."""


class CellReader:
    def __init__(self, field: Field, codebook: Codebook) -> None:
        self._field, self._encode = field, codebook.encoder(field.symbol.domain)
        self._texts, self._values = pl.Series(dtype=pl.String), np.array([_BLANK])
        self._distances = DistanceReader(field.unit, codebook) if field.symbol.name == "fault_distance" else None
        self.problems: dict[int, tuple[Problem, ...]] = {}

    def __len__(self) -> int:
        return len(self._values)

    def read(self, cells: pl.Series) -> ReadColumn:
        values, exact = self._distances.read(cells) if self._distances else (self._at_once(cells), [])
        readings = np.zeros(len(cells), np.intp)
        if (rest := np.flatnonzero(np.isnan(values))).size:
            readings[rest] = self._readings(cells if len(rest) == len(cells) else cells.gather(rest))
            values[rest] = self._values.take(readings[rest])
        given = values != _BLANK
        values[~given] = math.nan
        return ReadColumn(Column(values, given), readings, exact)

    def _at_once(self, cells: pl.Series) -> NDArray[np.float64]:
        """The values that can be read for the whole column at once. The others are NaN, and are read one by one."""
        symbol, unit = self._field.symbol, self._field.unit
        if symbol.name == "location":
            readings = self._readings(shortened(cells))
            return self._values.take(readings)
        if symbol.name == "permit_date":
            return self._periods(cells)
        if type(symbol.domain) is not Number:  # Any other has a reading of its own.
            return np.full(len(cells), math.nan)
        numbers = cells.cast(pl.Float64, strict=False)
        if numbers.null_count() > cells.null_count():
            grouped = cells.str.replace_all(",", "", literal=True).zip_with(cells.str.contains(_THOUSANDS), cells)
            numbers = grouped.cast(pl.Float64, strict=False)
        with np.errstate(over="ignore"):
            values = numbers.to_numpy() * units.convert(1.0, unit or symbol.unit, symbol.unit)
        values[~symbol.domain.admits(values)] = math.nan
        return np.where(cells.is_null().to_numpy(), _BLANK, values) if cells.null_count() else values

    def _periods(self, cells: pl.Series) -> NDArray[np.float64]:
        """A date in ISO form is read as the day on which its rules began, since no more of it bears on a result."""
        days = cells.str.extract(_ISO_DATE, 0).str.to_date("%Y-%m-%d", strict=False).to_numpy()
        starts = days_of_change()
        periods = np.searchsorted(np.array(starts, "datetime64[D]"), days, side="right") - 1
        return np.where(np.isnat(days), math.nan, np.array([*map(self._encode, starts)])[periods])

    def _readings(self, cells: pl.Series) -> NDArray[np.intp]:
        """The position of each cell's reading; 0 for an empty one."""
        found = self._look_up(cells)
        if found.null_count() > cells.null_count():
            new = cells.filter(found.is_null()).drop_nulls().unique()
            values = [self._read(text, position) for position, text in enumerate(new.to_list(), len(self._values))]
            self._texts, self._values = pl.concat([self._texts, new], rechunk=True), np.append(self._values, values)
            found = self._look_up(cells)
        return found.fill_null(0).to_numpy().astype(np.intp)

    def _look_up(self, cells: pl.Series) -> pl.Series:
        known = self._texts.to_frame("text").with_row_index(offset=1)
        return cells.to_frame("text").join(known, on="text", how="left", maintain_order="left")["index"]

    def _read(self, cell: str, position: int) -> float:
        try:
            raw = as_input(self._field, cell)
            return _BLANK if raw is None else self._encode(self._field.symbol.read(raw))
        except InputError as error:
            self.problems[position] = error.problems
            return math.nan
