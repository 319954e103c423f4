"""A view as Markdown, with mathematics in LaTeX and the plots inside the file."""

from __future__ import annotations

import base64
import re
from collections.abc import Iterable, Sequence

from attrs import evolve

from twseismic.documents.blocks import (
    Block,
    Calculation,
    Cell,
    Cover,
    Grid,
    Heading,
    Merged,
    PageBreak,
    Phrase,
    Picture,
    Words,
    with_spans,
)
from twseismic.documents.style import Style
from twseismic.documents.typeset.latex import to_latex

_RULES = {"r": "--:|", "c": ":-:|"}
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", "\n": "<br>"}


def document(blocks: Sequence[Block], style: Style) -> bytes:
    return fragment(blocks).encode()


def fragment(blocks: Iterable[Block]) -> str:
    pictures: list[str] = []

    def written(block: Block) -> str:
        match block:
            case Heading(text, level):
                return f"{'#' * level} {_text(text)}"
            case Words() | Phrase():
                return _cell(block)
            case Cover(title, subtitle, fields, boxes, date):
                signatures = Grid(boxes, [[Words("\n\n")] * len(boxes)], "c" * len(boxes))
                parts: list[Block] = [Heading(title.text, 1), subtitle, Grid([], fields, "lw"), signatures, date]
                return "\n\n".join(map(written, parts))
            case PageBreak():
                return "---"
            case Grid(header, rows, align):
                rule = "|" + "".join(_RULES.get(side, ":--|") for side in align)
                return "\n".join([_row(header or [Words("")] * len(align)), rule, *map(_row, rows)])
            case Calculation(title, source, lines):
                cited = f" ({_cell(source)})" if source.text else ""
                return "\n\n".join([f"{_cell(evolve(title, look='bold'))}{cited}".strip(), *map(_line, lines)])
            case Picture(png, caption):
                # The data goes last, so that the text stays readable.
                pictures.append(f"[plot{len(pictures) + 1}]: data:image/png;base64,{base64.b64encode(png).decode()}")
                return f"![{_text(caption)}][plot{len(pictures)}]"

    return "\n\n".join([*[written(block) for block in blocks], *pictures]) + "\n"


def _line(cells: Sequence[Cell]) -> str:
    if len(cells) == 1 and not isinstance(cells[0], Words | Phrase | Merged):
        return f"$$\n{to_latex(cells[0])}\n$$"
    return " ".join(filter(None, map(_cell, cells)))


def _row(cells: Sequence[Cell]) -> str:
    """Markdown cannot merge cells, so each column repeats the value."""
    return "| " + " | ".join(_cell(cell) for _, span, cell in with_spans(cells) for _ in range(span)) + " |"


def _cell(cell: Cell) -> str:
    if isinstance(cell, Phrase):
        return " ".join(filter(None, map(_cell, cell.parts)))
    if isinstance(cell, Merged):
        return ""
    if not isinstance(cell, Words):
        return f"${to_latex(cell).strip()}$"
    written = _text(cell.text.strip())
    return f"**{written}**" if written and cell.look in ("bold", "failure") else written


def _text(words: str) -> str:
    return re.sub(r"[\\`*_\[\]|$#~!&<>\n]", lambda mark: _ENTITIES.get(mark[0], "\\" + mark[0]), words)
