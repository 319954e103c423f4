"""Roughly how wide text and mathematics will be, in ems. The estimates suit the widest font that may stand in."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence

from twseismic.documents.blocks import Cell, Grid, Merged, Phrase, Words, with_spans
from twseismic.documents.typeset.linear import to_spans
from twseismic.documents.typeset.nodes import Atom, Cases, Fence, Fraction, Group, Node, Root, Script

_SCRIPT = 0.7
_PADDING = 0.8


def text_width(text: str) -> float:
    def of(character: str) -> float:
        if unicodedata.east_asian_width(character) in "WF":
            return 1
        if character in "mwMW=<>≤≥+−×→":
            return 0.95
        return 0.35 if character in " \u00a0.,:;()/-ijlftr" else 0.8 if character.isupper() else 0.65

    return sum(map(of, text))


def equation_width(node: Node | None) -> float:
    match node:
        case None:
            return 0
        case Atom(kind, text):
            return text_width(text) + (0.4 if kind == "operator" else 0)
        case Group(items):
            return sum(map(equation_width, items))
        case Fraction(top, bottom):
            return max(equation_width(top), equation_width(bottom)) + 0.3
        case Root(body) | Fence(body):
            return equation_width(body) + 0.9
        case Script(base, sub, sup):
            return equation_width(base) + _SCRIPT * max(equation_width(sub), equation_width(sup))
        case Cases(rows):
            return 1.5 + sum(max(map(equation_width, column)) for column in zip(*rows, strict=True))


def _line_widths(cell: Cell) -> list[float]:
    match cell:
        case Words(text):
            return [text_width(line) for line in text.split("\n")]
        case Merged():
            return [0]
        case Phrase(parts):
            lines = [0.0]
            for part in parts:
                first, *rest = _line_widths(part) if isinstance(part, Words) else [_inline_width(part)]
                lines[-1:] = [lines[-1] + first, *rest]
            return lines
    return [1.4 * equation_width(cell)]  # Some readers set an equation larger than the text around it.


def cell_width(cell: Cell) -> float:
    return max(_line_widths(cell))


def _inline_width(node: Node) -> float:
    return sum(text_width(span.text) * (_SCRIPT if span.place else 1) for span in to_spans(node))


def column_widths(grid: Grid) -> tuple[list[float], list[float]]:
    """The least that each column needs, and what it needs for nothing to wrap. A heading may always wrap."""
    wanted, least = [_PADDING + 1] * len(grid.align), [_PADDING + 1] * len(grid.align)
    cells = [(*each, line is grid.header) for line in (grid.header, *grid.rows) for each in with_spans(line)]
    for first, span, cell, is_heading in sorted(cells, key=lambda each: each[1]):
        whole = cell_width(cell) * (1.1 if isinstance(cell, Words) and cell.look else 1)
        unbroken = min(_longest_word(cell), whole) if grid.align[first] in "wc" or is_heading else whole
        columns = range(first, first + span)
        # A merged cell adds only what its columns lack together, and to those of text if there are any.
        growing = [at for at in columns if grid.align[at] in "wc"] or columns
        for widths, needed in ((wanted, whole), (least, unbroken)):
            lack = max(_PADDING + needed - sum(widths[at] for at in columns), 0)
            for at in growing:
                widths[at] += lack / len(growing)
    return least, wanted


def narrowed(least: Sequence[float], grid: Grid, room: float) -> list[float]:
    """Where even the least widths do not fit, the headings give way, so that no number is broken."""
    body, _ = column_widths(Grid([], grid.rows, grid.align))
    if sum(least) <= room or sum(body) >= sum(least):
        return list(least)
    share = max(room - sum(body), 0) / (sum(least) - sum(body))
    return [own + share * (whole - own) for own, whole in zip(body, least, strict=True)]


def column_shares(least: Sequence[float], wanted: Sequence[float], room: float) -> list[float]:
    """Each column's share of a table that is `room` wide."""
    if sum(wanted) > room:
        # The square root keeps a column of short entries from wrapping for the sake of one long entry elsewhere.
        lacking = [max(most - some, 0) for most, some in zip(wanted, least, strict=True)]
        weights = [each**0.5 for each in lacking]
        spare = max(room - sum(least), 0) / (sum(weights) or 1)
        wanted = [some + min(spare * w, more) for some, w, more in zip(least, weights, lacking, strict=True)]
        unmet = [some + more - got for some, more, got in zip(least, lacking, wanted, strict=True)]
        rest = max(room - sum(wanted), 0) / (sum(unmet) or 1)
        wanted = [got + rest * more for got, more in zip(wanted, unmet, strict=True)]
    return [each / sum(wanted) for each in wanted]


def _longest_word(cell: Cell) -> float:
    """Chinese breaks anywhere, but a number or an English word must not."""
    if isinstance(cell, Phrase):
        return max([3, *(_longest_word(part) for part in cell.parts if isinstance(part, Words))])
    if not isinstance(cell, Words):
        return cell_width(cell)
    return min(max([3, *map(text_width, re.findall("[!-~\u00a0]+", cell.text))]), 12)
