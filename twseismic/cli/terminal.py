"""A view in the terminal."""

from __future__ import annotations

import sys

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text as Plain

from ..engine.typeset.linear import to_text
from ..views.blocks import Cell, Grid, Heading, View, Words

_LOOKS = {"": "", "bold": "bold", "dim": "dim", "warning": "yellow", "failure": "bold red"}


def show(view: View) -> None:
    console = Console(highlight=False)
    usual, previous = console.width, None
    for block in view:
        is_table = isinstance(block, Grid) and bool(block.header)
        starts_afresh = isinstance(block, Heading) or is_table or (isinstance(block, Words) and block.look == "bold")
        if previous and starts_afresh and not (is_table and isinstance(previous, Heading) and previous.level > 1):
            sys.stdout.write("\n")
        # A figure is never cut short: a table too wide for the window runs over it.
        console.width = 1000 if isinstance(block, Grid) and "w" not in block.align else usual
        with console.capture() as captured:
            if isinstance(block, Grid):
                console.print(_table(block))
            elif isinstance(block, Heading | Words):
                console.print(Plain(block.text, "bold") if isinstance(block, Heading) else _cell(block))
        sys.stdout.write("".join(f"{line.rstrip()}\n" for line in captured.get().splitlines()))
        previous = block


def _cell(cell: Cell) -> Plain:
    return Plain(cell.text, _LOOKS[cell.look]) if isinstance(cell, Words) else Plain(to_text(cell))


def _table(grid: Grid) -> Table:
    table = (
        Table(box=box.SIMPLE_HEAD, show_edge=False, padding=0)
        if grid.header
        else Table.grid(padding=(0, 0, 0, 2), pad_edge=True)
    )
    for position, side in enumerate(grid.align):
        title = _cell(grid.header[position]) if grid.header else ""
        table.add_column(title, justify="right" if side == "r" else "left", no_wrap=side != "w", overflow="fold")
    for row in grid.rows:
        table.add_row(*map(_cell, row))
    return table
