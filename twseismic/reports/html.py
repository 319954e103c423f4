"""A view as HTML: no script, nothing fetched, and mathematics in MathML."""

from __future__ import annotations

import base64
from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path

from ..engine.typeset.mathml import to_mathml
from ..views.blocks import Block, Calculation, Cell, Grid, Heading, Picture, Words
from ..views.style import Style


def page(blocks: Sequence[Block], style: Style) -> bytes:
    title = next(block.text for block in blocks if isinstance(block, Heading))
    return (
        f'<!DOCTYPE html>\n<html lang="{style.pick("en", "zh-Hant-TW")}">\n<head>\n<meta charset="utf-8">\n'
        f'<meta name="viewport" content="width=device-width, initial-scale=1">\n<title>{escape(title)}</title>\n'
        f"<style>\n{Path(__file__).with_name('sheet.css').read_text(encoding='utf-8')}</style>\n</head>\n"
        f"<body>\n{fragment(blocks)}\n</body>\n</html>\n"
    ).encode()


def fragment(blocks: Iterable[Block]) -> str:
    return "\n".join(map(_block, blocks))


def _block(block: Block) -> str:
    match block:
        case Heading(text, level):
            return f"<h{level}>{_text(text)}</h{level}>"
        case Words():
            return f"<p>{_cell(block)}</p>"
        case Grid(header, rows, align):
            head = f"<thead>{_row('th', header, align)}</thead>" if header else ""
            body = "\n".join(_row("td", row, align) for row in rows)
            return f'<div class="wide"><table>{head}<tbody>\n{body}\n</tbody></table></div>'
        case Calculation(title, source, lines):
            body = "".join(f'<div class="line">{"".join(map(_cell, line))}</div>' for line in lines)
            return f'<section class="step"><header>{_cell(title)} {_cell(source)}</header>{body}</section>'
        case Picture(png, caption):
            image = f'<img alt="{_text(caption)}" src="data:image/png;base64,{base64.b64encode(png).decode()}">'
            return f"<figure>{image}<figcaption>{_text(caption)}</figcaption></figure>"


def _row(tag: str, cells: Sequence[Cell], align: str) -> str:
    return (
        "<tr>"
        + "".join(f'<{tag} class="{side}">{_cell(c)}</{tag}>' for c, side in zip(cells, align, strict=True))
        + "</tr>"
    )


def _cell(cell: Cell) -> str:
    if not isinstance(cell, Words):
        return to_mathml(cell)
    written = _text(cell.text).replace("\n", "<br>")
    return f'<span class="{cell.look}">{written}</span>' if cell.look else written


def _text(words: str) -> str:
    # A notebook reads what stands between two $ as mathematics, unless they are in separate elements.
    return escape(words).replace("$", "<span>$</span>")
