"""A file's cells in rows, before anything is known of what they mean."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from itertools import zip_longest
from typing import Any, NamedTuple

from attrs import frozen

from twseismic.inputs.tables.cells import column_letters

Cells = Sequence[Any]


class MergedRange(NamedTuple):
    """The first and last row and column of a merged cell, each from 0."""

    top: int
    left: int
    bottom: int
    right: int

    def __str__(self) -> str:
        return f"{column_letters(self.left)}{self.top + 1}:{column_letters(self.right)}{self.bottom + 1}"


@frozen(eq=False)
class CellGrid:
    """A worksheet, or a text split into cells. A merged cell's value is in its top left corner only."""

    rows: Sequence[Cells]
    worksheet: str = ""
    merged: Sequence[MergedRange] = ()
    is_split_at_spaces: bool = False
    """Then blank cells are lost, and a short row's cells may not be under their headings."""
    hidden_rows: Collection[int] = ()
    is_transposed: bool = False
    """The file has its headings down the side. Each of these rows is one of its columns."""

    def transposed(self) -> CellGrid:
        rows = [*map(list, zip_longest(*self.rows, fillvalue=""))]
        merged = [MergedRange(each.left, each.top, each.right, each.bottom) for each in self.merged]
        return CellGrid(rows, self.worksheet, merged, self.is_split_at_spaces, is_transposed=True)

    def address(self, row: int, position: int) -> str:
        """A cell's address in the file."""
        row, position = (position, row) if self.is_transposed else (row, position)
        return f"{column_letters(position)}{row + 1}"

    def span(self, merged: MergedRange) -> str:
        return f"{self.address(merged.top, merged.left)}:{self.address(merged.bottom, merged.right)}"

    def cell(self, row: int, position: int) -> Any:
        cells = self.rows[row]
        return cells[position] if position < len(cells) else ""
