"""A view in the terminal."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterator

from attrs import frozen
from rich import box
from rich.cells import cell_len
from rich.console import Console, ConsoleOptions, RenderableType, RenderResult
from rich.measure import Measurement
from rich.table import Table
from rich.text import Text as Plain

from twseismic.documents.blocks import Cell, Grid, Heading, View, Words, plain_text

_LOOKS = {"": "", "bold": "bold", "dim": "dim", "warning": "yellow", "failure": "bold red"}
_WIDE = "\u2e80-\uffef"
_UNBROKEN = re.compile(rf"[（「〔]*(?:[^\s{_WIDE}]+|\S)[，。、；：？）」〕]*\s*|\s+")


def show(view: View) -> None:
    console = Console(highlight=False)
    usual, previous = console.width, None
    for block in _fitted(view, usual) if console.is_terminal else view:
        is_table = isinstance(block, Grid) and bool(block.header)
        starts_afresh = isinstance(block, Heading) or is_table or (isinstance(block, Words) and block.look == "bold")
        if previous and starts_afresh and not (is_table and isinstance(previous, Heading) and previous.level > 1):
            sys.stdout.write("\n")
        # A figure is never cut short.
        console.width = 1000 if isinstance(block, Grid) and "w" not in block.align else usual
        with console.capture() as captured:
            if isinstance(block, Grid):
                console.print(_table(block))
            elif isinstance(block, Heading | Words):
                console.print(_Prose(Words(block.text, "bold") if isinstance(block, Heading) else block))
        sys.stdout.write("".join(f"{line.rstrip()}\n" for line in captured.get().splitlines()))
        previous = block


def _fitted(view: View, width: int) -> View:
    for block in view:
        if isinstance(block, Grid) and block.header and "w" not in block.align:
            yield from _in_parts(block, width)
        else:
            yield block


def _in_parts(grid: Grid, width: int) -> Iterator[Grid]:
    """A table too wide for the window goes on below, with its first column again."""
    widths = [
        max(cell_len(line) for cell in column for line in _plain(cell).plain.split("\n"))
        for column in zip(grid.header, *grid.rows, strict=True)
    ]
    parts = [[0]]
    for column in range(1, len(widths)):
        if len(parts[-1]) > 1 and sum(widths[at] + 1 for at in parts[-1]) + widths[column] > width:
            parts.append([0])
        parts[-1].append(column)
    for part in parts:
        header, *rows = ([row[at] for at in part] for row in (grid.header, *grid.rows))
        yield Grid(header, rows, "".join(grid.align[at] for at in part))


@frozen
class _Prose:
    """rich breaks lines only at spaces, and Chinese has none."""

    words: Words

    def __rich_measure__(self, console: Console, options: ConsoleOptions) -> Measurement:
        return Measurement(1, Measurement.get(console, options, _plain(self.words)).maximum)

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        yield Plain("\n".join(wrapped(self.words.text, options.max_width)), _LOOKS[self.words.look])


def wrapped(text: str, width: int) -> list[str]:
    lines: list[str] = []
    for paragraph in text.split("\n"):
        lines.append("")
        for piece in _UNBROKEN.findall(paragraph):
            if lines[-1].strip() and cell_len(lines[-1] + piece.rstrip()) > width:
                lines.append("")
            lines[-1] += piece
    return [line.rstrip() for line in lines]


def _plain(cell: Cell) -> Plain:
    return Plain(cell.text, _LOOKS[cell.look]) if isinstance(cell, Words) else Plain(plain_text(cell))


def _shown(cell: Cell, side: str) -> RenderableType:
    return _Prose(cell) if side == "w" and isinstance(cell, Words) else _plain(cell)


def _table(grid: Grid) -> Table:
    table = (
        Table(box=box.SIMPLE_HEAD, show_edge=False, padding=0)
        if grid.header
        else Table.grid(padding=(0, 0, 0, 2), pad_edge=True)
    )
    for position, side in enumerate(grid.align):
        title = _plain(grid.header[position]) if grid.header else ""
        table.add_column(title, justify="right" if side == "r" else "left", no_wrap=side != "w", overflow="fold")
    for row in grid.rows:
        table.add_row(*map(_shown, row, grid.align))
    return table
