"""A view as HTML: no script, nothing fetched, and mathematics in MathML."""

from __future__ import annotations

import base64
from collections.abc import Callable, Iterable, Sequence
from html import escape
from pathlib import Path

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
from twseismic.documents.typeset.linear import Span, to_spans
from twseismic.documents.typeset.mathml import to_mathml
from twseismic.documents.typeset.nodes import Node
from twseismic.engine import Text

_PAGE_NUMBER = Text(
    '"Page " counter(page) " of " counter(pages)', '"第 " counter(page) " 頁，共 " counter(pages) " 頁"'
)


def page(blocks: Sequence[Block], style: Style) -> bytes:
    cover = next(block for block in blocks if isinstance(block, Cover))
    number = style.say(_PAGE_NUMBER)
    margins = (
        f"@page {{ @top-left {{ content: {_css_string(cover.header.text)}; }} "
        f"@top-right {{ content: {_css_string(cover.title.text)}; }} @bottom-center {{ content: {number}; }} }}\n"
    )
    return (
        f'<!DOCTYPE html>\n<html lang="{style.pick("en", "zh-Hant-TW")}">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(f'{cover.header.text} {cover.title.text}'.strip())}</title>\n"
        f"<style>\n{margins}{Path(__file__).with_name('page.css').read_text(encoding='utf-8')}</style>\n</head>\n"
        f"<body>\n{fragment(blocks)}\n</body>\n</html>\n"
    ).encode()


def _css_string(words: str) -> str:
    """Every mark is escaped, so that a user's name can end neither the string nor the style sheet."""
    return '"' + "".join(each if each.isalnum() else f"\\{ord(each):06x}" for each in words) + '"'


def fragment(blocks: Iterable[Block], wrap: Callable[[Words, str], str] = lambda words, written: written) -> str:
    """`wrap` may put an element around each cell of words."""

    def write(cell: Cell) -> str:
        match cell:
            case Words():
                return wrap(cell, _words(cell))
            case Phrase(parts):
                return "".join(write(part) if isinstance(part, Words) else _inline(part) for part in parts)
            case Merged():
                return ""
        return to_mathml(cell)

    return "\n".join(_block(block, write) for block in blocks)


def _block(block: Block, write: Callable[[Cell], str]) -> str:
    match block:
        case Heading(text, level):
            return f"<h{level}>{_text(text)}</h{level}>"
        case Words() | Phrase():
            return f"<p>{write(block)}</p>"
        case Grid(header, rows, align):
            head = f"<thead>{_row('th', header, align, write)}</thead>" if header else ""
            body = "\n".join(_row("td", row, align, write) for row in rows)
            return f'<div class="wide"><table>{head}<tbody>\n{body}\n</tbody></table></div>'
        case Calculation(title, source, lines):
            body = "".join(f'<div class="line">{"".join(map(write, line))}</div>' for line in lines)
            top = f"<header><span>{write(title)}</span> <span>{write(source)}</span></header>"
            return f'<section class="step">{top}{body}</section>'
        case Picture(png, caption):
            image = f'<img alt="{_text(caption)}" src="data:image/png;base64,{base64.b64encode(png).decode()}">'
            return f"<figure>{image}<figcaption>{_text(caption)}</figcaption></figure>"
        case Cover(title, subtitle, fields, boxes, date):
            listed = "".join(f"<dt>{write(name)}</dt><dd>{write(value)}</dd>" for name, value in fields)
            to_sign = "".join(f"<div><p>{write(name)}</p></div>" for name in boxes)
            return (
                f'<section class="cover"><h1>{write(title)}</h1><p>{write(subtitle)}</p><dl>{listed}</dl>'
                f'<div class="boxes">{to_sign}</div><p>{write(date)}</p></section>'
            )
        case PageBreak():
            return '<hr class="break">'


def _row(tag: str, cells: Sequence[Cell], align: str, write: Callable[[Cell], str]) -> str:
    def element(at: int, span: int, cell: Cell) -> str:
        return f'<{tag} class="{align[at]}"{f" colspan={span}" if span > 1 else ""}>{write(cell)}</{tag}>'

    return f"<tr>{''.join(element(*each) for each in with_spans(cells))}</tr>"


def _inline(node: Node) -> str:
    def element(span: Span) -> str:
        text = f"<i>{_text(span.text)}</i>" if span.italic else _text(span.text)
        return f"<{span.place}>{text}</{span.place}>" if span.place else text

    return "".join(map(element, to_spans(node)))


def _words(cell: Words) -> str:
    written = _text(cell.text).replace("\n", "<br>")
    return f'<span class="{cell.look}">{written}</span>' if cell.look else written


def _text(words: str) -> str:
    # A notebook reads what stands between two $ as mathematics, unless they are in separate elements.
    return escape(words).replace("$", "<span>$</span>")
