"""A view as HTML: no script, nothing fetched, and mathematics in MathML."""

from __future__ import annotations

import base64
from collections.abc import Callable, Iterable, Sequence
from html import escape
from pathlib import Path

from twseismic.documents.blocks import Block, Calculation, Cell, Grid, Heading, Picture, Words
from twseismic.documents.style import Style
from twseismic.engine.typeset.mathml import to_mathml


def page(blocks: Sequence[Block], style: Style) -> bytes:
    title = next(block.text for block in blocks if isinstance(block, Heading))
    return (
        f'<!DOCTYPE html>\n<html lang="{style.pick("en", "zh-Hant-TW")}">\n<head>\n<meta charset="utf-8">\n'
        f'<meta name="viewport" content="width=device-width, initial-scale=1">\n<title>{escape(title)}</title>\n'
        f"<style>\n{Path(__file__).with_name('page.css').read_text(encoding='utf-8')}</style>\n</head>\n"
        f"<body>\n{fragment(blocks)}\n</body>\n</html>\n"
    ).encode()


def fragment(blocks: Iterable[Block], wrap: Callable[[Words, str], str] = lambda words, written: written) -> str:
    """`wrap` may put an element around each cell of words."""

    def write(cell: Cell) -> str:
        return wrap(cell, _words(cell)) if isinstance(cell, Words) else to_mathml(cell)

    return "\n".join(_block(block, write) for block in blocks)


def _block(block: Block, write: Callable[[Cell], str]) -> str:
    match block:
        case Heading(text, level):
            return f"<h{level}>{_text(text)}</h{level}>"
        case Words():
            return f"<p>{write(block)}</p>"
        case Grid(header, rows, align):
            head = f"<thead>{_row('th', header, align, write)}</thead>" if header else ""
            body = "\n".join(_row("td", row, align, write) for row in rows)
            return f'<div class="wide"><table>{head}<tbody>\n{body}\n</tbody></table></div>'
        case Calculation(title, source, lines):
            body = "".join(f'<div class="line">{"".join(map(write, line))}</div>' for line in lines)
            return f'<section class="step"><header>{write(title)} {write(source)}</header>{body}</section>'
        case Picture(png, caption):
            image = f'<img alt="{_text(caption)}" src="data:image/png;base64,{base64.b64encode(png).decode()}">'
            return f"<figure>{image}<figcaption>{_text(caption)}</figcaption></figure>"


def _row(tag: str, cells: Sequence[Cell], align: str, write: Callable[[Cell], str]) -> str:
    return (
        "<tr>"
        + "".join(f'<{tag} class="{side}">{write(c)}</{tag}>' for c, side in zip(cells, align, strict=True))
        + "</tr>"
    )


def _words(cell: Words) -> str:
    written = _text(cell.text).replace("\n", "<br>")
    return f'<span class="{cell.look}">{written}</span>' if cell.look else written


def _text(words: str) -> str:
    # A notebook reads what stands between two $ as mathematics, unless they are in separate elements.
    return escape(words).replace("$", "<span>$</span>")
