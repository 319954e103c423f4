"""A table as it was found: its columns by name, its rows of data, and the rows that were set aside."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

from attrs import evolve, field, frozen

from twseismic.engine import InputError, Problem, Rows, Text, units
from twseismic.engine.text import plain
from twseismic.inputs.notes import add_note
from twseismic.inputs.sources import Source, converts
from twseismic.inputs.tables.cells import as_text, bare_number, column_letters, number_or_fraction, with_unit
from twseismic.inputs.tables.grids import CellGrid
from twseismic.inputs.tables.header import ColumnHeading, Header
from twseismic.inputs.tables.specs import TableSpec
from twseismic.inputs.tables.stated_units import TWO_UNITS, contradiction, is_same_unit, restated

EMPTY = Text("is empty. Fill it in, or remove the row.", "為空白，請補上或刪除此列。")
_NO_UNIT = Text(
    'the column "{column}" has no unit. Put it in the header, like D (cm), or name the file as '
    '{{ file = "{file}", units = "kgf, cm" }} with its own units.',
    "「{column}」欄沒有單位。請寫在標題中，如 D (cm)；或將檔名改寫為 "
    '{{ file = "{file}", units = "kgf, cm" }} 並填入實際單位。',
)
_HEADING_WINS = Text(
    'the column "{column}" is read in {unit}, as its heading says, but a title or a footnote says {other}.',
    "「{column}」欄依其標題以 {unit} 為單位，但表名或附註註明為 {other}，請確認。",
)
_FROM_PROSE = Text(
    'the column "{column}" is read in {unit}, as the title or a footnote says.',
    "「{column}」欄依表名或附註，以 {unit} 為單位。",
)


@frozen
class DataRow:
    number: int
    """As a spreadsheet shows it."""
    cells: Mapping[str, Any]
    """The filled cells, by the names of their columns."""
    is_plain: bool = False
    """It has a plain number under every known heading and no other kind of cell, so it needs no checks."""

    def word(self, name: str) -> str:
        return plain(as_text(self.cells.get(name))).removesuffix(".0")


@frozen(eq=False)
class DataTable:
    source: Source
    spec: TableSpec
    grid: CellGrid
    header: Header
    columns: Mapping[str, ColumnHeading]
    rows: Sequence[DataRow] = ()
    set_aside: Mapping[int, Text] = field(factory=dict)
    """The reason for each row that is not used, by its number."""
    stated_units: Sequence[str] = ()
    """The units that its title and footnotes name."""
    repeated: Sequence[ColumnHeading] = ()
    """Further columns with the name of one in `columns`."""
    worksheets: Sequence[str] = ()
    """The names of all the worksheets of its file that are not empty."""
    title: Sequence[str] = ()
    """The lines from the end of the table above, if there is one, down to its own header's last row."""
    follows_another: bool = False
    _units: dict[tuple[str, str], str] = field(factory=dict, init=False)

    @cached_property
    def key(self) -> str:
        """The column that tells a row of data from scratch work."""
        return next(name for name in (*self.spec.keys, *self.spec.needs[0]) if name in self.columns)

    def only(self, rows: Sequence[DataRow], reason: Text) -> DataTable:
        """The table with these rows. The others are set aside for `reason`."""
        left = {row.number for row in self.rows} - {row.number for row in rows}
        return evolve(self, rows=rows, set_aside={**self.set_aside, **dict.fromkeys(left, reason)})

    def without(self, *names: str) -> DataTable:
        """The table without columns that the caller does not use after all, so that the user is told of them."""
        return evolve(self, columns={name: each for name, each in self.columns.items() if name not in names})

    def values(self, row: DataRow) -> dict[str, Any]:
        """The filled cells as typed, each bare number with its column's unit. An input's domain can read them."""
        return {
            name: cell if self.spec.unit_of(name) is None else with_unit(cell, self._unless_default(name))
            for name, cell in row.cells.items()
            if name in self.columns
        }

    def checked_values(self, domain: Rows) -> list[dict[str, Any]]:
        """The values of all the rows. If `domain` does not take some, the error names each of their cells."""
        rows, problems = [self.values(row) for row in self.rows], list[Problem]()
        for row, values in zip(self.rows, rows, strict=True):
            try:
                domain.read([values])
            except InputError as error:
                for problem in error.problems:
                    for name in (key.rpartition(".")[2] for key in problem.keys):
                        problems += self.fault(row, name if name in self.columns else self.key, problem.text).problems
        if problems:
            raise InputError(problems, str(self.source.path))
        return rows

    def require(self, row: DataRow, name: str) -> Any:
        if name not in row.cells:
            raise self.fault(row, name, EMPTY)
        return row.cells[name]

    def number(self, row: DataRow, name: str, unit: str | None = None) -> float:
        """A cell in its column's usual unit, or in `unit`. A unit in the cell itself wins over the column's."""
        cell, target = self.require(row, name), (self.spec.unit_of(name) or "") if unit is None else unit
        bare = bare_number(cell)
        if bare is None and target == "rad" and (fraction := number_or_fraction(cell)) is not None:
            return fraction
        typed = "" if bare is None else self.unit_of(name, target)
        try:
            number = units.parse(str(cell), target) if bare is None else units.convert(bare, typed, target)
            if not math.isfinite(number):
                raise InputError.of(Text("is not a finite number.", "不是有限的數值。"))
        except InputError as error:
            raise self.fault(row, name, error.problems[0].text) from None
        return number

    def numbers(self, name: str, unit: str) -> tuple[float, ...]:
        """A whole column in `unit`, which is quicker than cell by cell."""
        typed = self.unit_of(name, unit, is_required=False)
        factor = 1 if typed == unit else units.convert(1, typed, unit) if converts(typed, unit) else None
        return tuple(
            factor * float(row.cells[name]) if factor and row.is_plain else self.number(row, name, unit)
            for row in self.rows
        )

    def as_typed(self, row: DataRow, name: str) -> float:
        """A figure that only puts rows in order, and so needs no unit."""
        bare = bare_number(row.cells.get(name))
        return self.number(row, name) if bare is None else bare

    def unit_of(self, name: str, target: str, is_required: bool = True) -> str:
        """The unit of a column's bare numbers: its heading's, the user's, the default, or that of a title."""
        if (name, target) not in self._units:
            self._units[name, target] = self._find_unit(self.columns[name], target)
        if is_required and not self._units[name, target] and target not in ("", "rad"):
            raise self.source.refusal(_NO_UNIT.fill(column=self.columns[name].stem, file=self.source.path.name))
        return self._units[name, target]

    def _find_unit(self, heading: ColumnHeading, target: str) -> str:
        if len(heading.units) > 1:
            raise self.column_fault(heading, TWO_UNITS.fill(one=heading.units[0], other=heading.units[1]))
        in_use = [each.unit or self._presumed(self.spec.unit_of(name)) for name, each in self.columns.items()]
        if heading.unit or not target:
            for other in (unit for unit in self.stated_units if heading.unit and converts(unit, heading.unit)):
                if not any(is_same_unit(other, each) for each in in_use):
                    text = _HEADING_WINS.fill(column=heading.stem, unit=heading.unit, other=other)
                    add_note(self.source, text, "ambiguous")
            return heading.unit
        # A title that says "tf, m" leaves open whether a mass is in tonnes or in tf-s2/m.
        is_usual = converts(target, self.spec.unit_of(heading.name or "") or "")
        stated = restated(target, self.stated_units) if is_usual else ""
        if (presumed := self._presumed(target)) and not (stated and self.spec.follows_titles):
            if reason := contradiction(heading.stem, presumed, self.stated_units, filter(None, in_use)):
                raise self.column_fault(heading, reason)
            return presumed
        if stated:
            add_note(self.source, _FROM_PROSE.fill(column=heading.stem, unit=stated))
        return stated

    def _presumed(self, target: str | None) -> str:
        if not target or target == "rad":
            return ""
        theirs = restated(target, [*filter(None, [self.source.force, self.source.length])])
        return theirs or (target if self.spec.has_default_units else "")

    def _unless_default(self, name: str) -> str:
        target = self.spec.unit_of(name) or ""
        unit = self.unit_of(name, target)
        return unit if self.columns[name].unit or unit != target else ""

    def place(self, row: int, position: int) -> str:
        """A cell's address, with its worksheet where the file has several."""
        worksheet = f"{self.grid.worksheet}!" if len(self.worksheets) > 1 else ""
        return worksheet + self.grid.address(row - 1, position)

    def fault(self, row: DataRow, name: str, text: Text) -> InputError:
        """An error that names the cell."""
        heading = self.columns[name]
        if self.grid.is_transposed:
            return self._at_cell(row.number, heading, text)
        return self.source.error(
            "row {row}, {column} (cell {cell}): {text}", "第 {row} 列 {column}（儲存格 {cell}）：{text}",
            row=row.number, column=heading.stem, cell=self.place(row.number, heading.position), text=text,
        )  # fmt: skip

    def column_fault(self, heading: ColumnHeading, text: Text) -> InputError:
        if self.grid.is_transposed:
            return self._at_cell(self.header.end, heading, text)
        return self.source.error(
            'the column "{heading}" (column {letter}): {text}', "「{heading}」欄（{letter} 欄）：{text}",
            heading=heading.stem, letter=column_letters(heading.position), text=text,
        )  # fmt: skip

    def _at_cell(self, row: int, heading: ColumnHeading, text: Text) -> InputError:
        return self.source.error(
            "{heading} (cell {cell}): {text}", "{heading}（儲存格 {cell}）：{text}",
            heading=heading.stem, cell=self.place(row, heading.position), text=text,
        )  # fmt: skip
