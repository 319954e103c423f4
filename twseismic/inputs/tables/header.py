"""Finding a header of one or several rows, with its row of units, and reading each column's heading from it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import pairwise

from attrs import evolve, frozen

from twseismic.engine.text import plain
from twseismic.inputs.sources import converts
from twseismic.inputs.tables.cells import (
    are_plain_numbers,
    as_text,
    bare_number,
    column_letters,
    column_position,
    is_blank,
    is_figure,
)
from twseismic.inputs.tables.grids import CellGrid, Cells
from twseismic.inputs.tables.headings import Glossary, Meaning, heading_key, without_brackets
from twseismic.inputs.tables.stated_units import SAYS_UNIT, bare_unit, is_same_unit, is_unit

_MOST_HEADING_ROWS = 3
_LONGEST_HEADING = 100
_SAMPLED_ROWS = 12
_UNKNOWN = Meaning(None)


@frozen
class ColumnHeading:
    position: int
    text: str
    """As it was typed. It is empty for a column without a heading."""
    name: str | None = None
    edition: str = ""
    units: tuple[str, ...] = ()
    """Each different unit that the header gives it. More than one is a fault."""
    is_inferred: bool = False
    """Its heading is none of the column's own spellings."""

    @property
    def unit(self) -> str:
        return self.units[0] if self.units else ""

    @property
    def stem(self) -> str:
        """What a message calls the column."""
        return without_brackets(self.text) or column_letters(self.position)

    @property
    def meaning(self) -> Meaning:
        return Meaning(self.name, self.edition, self.unit)


@frozen
class Header:
    """It takes the rows from `start` up to, but not including, `end`."""

    start: int
    end: int
    headings: Sequence[ColumnHeading]

    @property
    def known(self) -> list[ColumnHeading]:
        return [each for each in self.headings if each.name]


def prose_in(rows: Iterable[Cells]) -> Iterator[str]:
    """The text that may state units: rows with a cell or two, rows that start by speaking of units, and such cells."""
    for row in rows:
        filled = [cell for cell in row if not is_blank(cell)]
        texts = [cell for cell in filled if isinstance(cell, str)]
        if texts and (len(filled) <= 2 or SAYS_UNIT.match(texts[0])):
            yield " ".join(texts)
        else:
            yield from filter(SAYS_UNIT.search, texts)


class HeaderFinder:
    """`chosen` gives some columns by the user's own heading or letter. An empty choice leaves the column out.

    With `infers`, a column that a table would lack may be known by a loose heading, or by its cells.
    """

    def __init__(self, glossary: Glossary, chosen: Mapping[str, str] | None = None, infers: bool = False) -> None:
        self._glossary, self._chosen, self._find = glossary, chosen or {}, cache(glossary.find)
        self._infers, self._loosely = infers, cache(glossary.loosely)

    def headers(self, grid: CellGrid) -> Iterator[Header]:
        end, is_one_column = 0, all(len(cells) <= 1 for cells in grid.rows)
        for index, cells in enumerate(grid.rows):
            if index < end or not (len(cells) > 1 or is_one_column) or are_plain_numbers(cells):
                continue
            if self._may_head(cells):
                header = self._header_at(grid, index, end)
                if self._glossary.suffices([each.meaning for each in header.known]):
                    end = header.end
                    yield header

    def meaning(self, cell: object) -> Meaning:
        return self._find(cell) if _may_be_heading(cell) else _UNKNOWN

    def _may_head(self, cells: Cells) -> bool:
        texts = [*filter(_may_be_heading, cells)]
        if any(self._find(each).name for each in texts):
            return bool(self._chosen) or not self._is_filled_form(cells)
        if self._infers and sum(bool(self._loosely(each).name) for each in texts) > 1:
            return True
        return bool(self._chosen) and sum(not is_blank(cell) for cell in cells) > 1 and not _has_numbers(cells)

    def _is_filled_form(self, cells: Cells) -> bool:
        """Whether each known heading is a label with its value beside it, as in a title: 孔號, BH-1, 深度, 30 m."""
        filled = [*(cell for cell in cells if not is_blank(cell)), ""]
        values = [value for label, value in pairwise(filled) if self.meaning(label).name]
        return any(map(is_figure, values)) and all(re.search(r"\d", as_text(each)) for each in values)

    def _header_at(self, grid: CellGrid, index: int, earliest: int) -> Header:
        rows, start, end = grid.rows, index, index + 1
        most = 1 if grid.is_split_at_spaces else _MOST_HEADING_ROWS
        may_have_groups = most > 1 and index > earliest and not self._is_filled_form(rows[index - 1])
        if may_have_groups and _is_group_row(rows[index - 1], rows[index]):
            start -= 1
        while end < min(len(rows), start + most) and self._continues(rows[index:end], rows[end]):
            end += 1
        if end - index > 1 and _is_title(rows[index], rows[index + 1]):
            start = index + 1
        headings = self._headings(grid, start, end)
        headings = self._with_inferred(headings, grid, end) if self._infers else headings
        below = next((at for at in range(end, len(rows)) if any(as_text(cell).strip() for cell in rows[at])), None)
        if below is not None and (with_units := self._with_unit_row(headings, rows[below], grid.is_split_at_spaces)):
            headings, end = with_units, below + 1
        return Header(start, end, [self._tidied(each) for each in headings])

    def _with_inferred(self, headings: list[ColumnHeading], grid: CellGrid, end: int) -> list[ColumnHeading]:
        """The headings, with the columns that the table would lack taken from loose headings or from the cells."""
        present = {each.name for each in headings} | self._chosen.keys()
        for at, each in enumerate(headings):
            meaning = self._loosely(each.text) if not each.name and _may_be_heading(each.text) else _UNKNOWN
            if meaning.name and self._glossary.lacks(meaning.name, present):
                headings[at] = evolve(each, name=meaning.name, is_inferred=True)
        sampled = range(end, min(end + _SAMPLED_ROWS, len(grid.rows)))
        columns = [[grid.cell(index, each.position) for index in sampled] for each in headings]
        for at, name in self._glossary.completed([each.name for each in headings], columns).items():
            headings[at] = headings[at] if name in self._chosen else evolve(headings[at], name=name, is_inferred=True)
        return headings

    def _continues(self, above: Sequence[Cells], cells: Cells) -> bool:
        """Whether a row holds more headings: those under a group, their second halves, or another language's."""
        if _has_numbers(cells) or _has_numbers(above[-1]) or self._is_filled_form(cells):
            return False
        tops = [*map(as_text, above[-1]), *[""] * len(cells)]
        if any(is_figure(cell) and self.meaning(top).name for top, cell in zip(tops, cells, strict=False)):
            return False
        words = {at: cell for at, cell in enumerate(cells) if not (is_blank(cell) or is_unit(bare_unit(as_text(cell))))}
        known = {at for at, cell in words.items() if self.meaning(cell).name or self._joined(tops[at], cell).name}
        groups = {at for at in words if not is_blank(tops[at])}
        if groups and is_blank(cells[0]) and all(at + 1 in words.keys() - groups for at in groups):
            return True  # Each word belongs to a group of two columns or more.
        # A row of data that has no numbers may hold a word like C, which is a heading too.
        return len(known) >= max(1, sum(bool(self.meaning(tops[at]).name) for at in groups - known))

    def _joined(self, top: str, bottom: str) -> Meaning:
        """The meaning of a heading that is broken over two rows, as Base over Force."""
        first = without_brackets(top)
        is_known = first and self._glossary.name_of(f"{first} {without_brackets(as_text(bottom))}")
        return self.meaning(f"{first} {bottom}") if is_known else _UNKNOWN

    def _headings(self, grid: CellGrid, start: int, end: int) -> list[ColumnHeading]:
        width = max(len(cells) for cells in grid.rows[start:end])
        rows = [self._spread(grid, at, end, width) for at in range(start, end)]
        stacks = [[*filter(None, stack)] for stack in zip(*rows, strict=True)]
        direct = {self.meaning(stack[-1]).name for stack in stacks if stack}
        choices = self._choices(stacks)
        return [self._heading(position, stack, direct, choices.get(position)) for position, stack in enumerate(stacks)]

    def _spread(self, grid: CellGrid, index: int, end: int, width: int) -> list[str]:
        """A row of the header, with each group's heading over all its columns. A CSV file has it over the first."""
        typed = [as_text(grid.cell(index, position)) for position in range(width)]
        texts = ["" if is_blank(text) else text for text in typed]
        merged = [each for each in grid.merged if each.top == index and each.right > each.left]
        for position in range(1, width if index + 1 < end else 0):
            group, first, own = texts[position - 1], grid.cell(index + 1, position - 1), grid.cell(index + 1, position)
            if merged:
                is_within = any(each.left < position <= each.right for each in merged)
            else:
                name = self.meaning(group).name
                is_within = not (
                    is_blank(first) or is_unit(bare_unit(group)) or (name and name == self.meaning(first)[0])
                )
            if is_within and not texts[position] and not is_blank(own):
                texts[position] = group
        return texts

    def _heading(
        self, position: int, stack: Sequence[str], direct: set[str | None], chosen: str | None
    ) -> ColumnHeading:
        """The lowest cell names the column. A cell above it does so only if no other column has that name."""
        if not stack:
            return ColumnHeading(position, "")
        text, meaning = stack[-1], self.meaning(stack[-1])
        if len(stack) > 1 and (joined := self._joined(*stack[-2:])).name:
            text, meaning = " ".join(stack[-2:]), joined
        elif not meaning.name:
            is_only_unit = is_unit(bare_unit(text))
            for above in reversed(stack[:-1]):
                if (inherited := self.meaning(above)).name and (is_only_unit or self._passes_down(inherited, direct)):
                    text = above if is_only_unit else f"{above} {text}"
                    meaning = inherited._replace(unit=bare_unit(stack[-1]) if is_only_unit else meaning.unit)
                    break
        name = chosen or (None if meaning.name in self._chosen else meaning.name)
        target = self._glossary.unit_of(name) if name else None
        stated = [meaning.unit]
        for above in stack[:-1] if target is not None else ():
            unit = self.meaning(above).unit or bare_unit(above)
            if (self.meaning(above).name == name and self.meaning(above).unit) or (target and converts(unit, target)):
                stated.insert(0, unit)
        return ColumnHeading(position, text, name, meaning.edition, tuple(stated))

    def _passes_down(self, above: Meaning, direct: set[str | None]) -> bool:
        return above.name not in direct and not self._glossary.may_label_a_title(above.name or "")

    def _choices(self, stacks: Sequence[Sequence[str]]) -> dict[int, str]:
        """The user's columns by position. "F" is a heading if the file has it for no other name, or else a letter."""
        found: dict[int, str] = {}
        for name, choice in self._chosen.items():
            is_letter = re.fullmatch("[A-Z]{1,2}", choice)
            headed = [
                position
                for position, stack in enumerate(stacks if choice else ())
                if heading_key(choice) in _spellings(stack)
                and not (is_letter and self.meaning(choice).name not in (name, None))
            ]
            if is_letter and (not headed or column_position(choice) in headed):
                headed = [column_position(choice)]
            found |= dict.fromkeys(headed, name)
        return found

    def _with_unit_row(
        self, headings: Sequence[ColumnHeading], cells: Cells, is_unaligned: bool
    ) -> list[ColumnHeading] | None:
        """The headings with the units of this row, if it is a row of units."""
        typed = [bare_unit(as_text(cell)) for cell in cells]
        targets = {each.position: self._glossary.unit_of(each.name) for each in headings if each.name}
        measured = {position: target for position, target in targets.items() if target is not None}
        if is_unaligned and len(typed) < len(headings):
            fitting = {
                at: {unit for unit in typed if target and converts(unit, target)} for at, target in measured.items()
            }
            found = {position: fits.pop() for position, fits in fitting.items() if len(fits) == 1}
        else:
            found = {position: unit for position, unit in enumerate(typed) if position in measured}
        if any(map(is_figure, found.values())) or (any(typed) and not any(map(is_unit, found.values()))):
            return None
        return [evolve(each, units=(*each.units, found.get(each.position, ""))) for each in headings]

    def _tidied(self, heading: ColumnHeading) -> ColumnHeading:
        """Each unit once. In a column of text, what stands in brackets is a remark, as in 建照日期(民國)."""
        distinct: list[str] = []
        if heading.name and self._glossary.unit_of(heading.name) is not None:
            for unit in filter(None, heading.units):
                distinct += [] if any(is_same_unit(unit, each) for each in distinct) else [unit]
        return evolve(heading, units=tuple(distinct))


def _may_be_heading(cell: object) -> bool:
    return isinstance(cell, str) and len(cell) < _LONGEST_HEADING and not is_figure(cell)


def _spellings(stack: Sequence[str]) -> set[str]:
    return {heading_key(form) for text in (*stack, " ".join(stack)) for form in (text, without_brackets(text))}


def _has_numbers(cells: Cells) -> bool:
    return any(bare_number(cell) is not None for cell in cells)


def _is_title(cells: Cells, below: Cells) -> bool:
    """A title has one cell, which starts no further right than the headings under it."""
    filled = [position for position, cell in enumerate(cells) if not is_blank(cell)]
    return (
        len(filled) == 1 and all(map(is_blank, below[: filled[0]])) and not all(map(is_blank, below[filled[0] :][:1]))
    )


def _is_group_row(cells: Cells, below: Cells) -> bool:
    is_prose = any(SAYS_UNIT.search(plain(cell)) and not is_unit(bare_unit(cell)) for cell in map(as_text, cells))
    return not (all(map(is_blank, cells)) or is_prose or _has_numbers(cells) or _is_title(cells, below))
