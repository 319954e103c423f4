"""Word's paragraphs and tables, written as XML. That is many times faster than building them through python-docx."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

from twseismic.documents.blocks import Calculation, Cell, Cover, Grid, Merged, Phrase, Words, with_spans
from twseismic.documents.typeset.linear import Span, to_spans
from twseismic.documents.typeset.nodes import Node
from twseismic.documents.typeset.omml import to_omml
from twseismic.documents.widths import cell_width, column_shares, column_widths, equation_width, narrowed

TEXT_WIDTH_MM = 180
TABLE_POINTS, SMALL_POINTS = 8, 7
_TWIPS = round(TEXT_WIDTH_MM * 1440 / 25.4)
_LOOKS = {
    "": "", "bold": "<w:b/>", "dim": '<w:color w:val="444444"/>', "warning": '<w:color w:val="7A4A00"/>',
    "failure": '<w:b/><w:color w:val="B00020"/>',
}  # fmt: skip
_SIDES = {"l": "left", "w": "left", "r": "right", "c": "center"}
_OUTLINE = ("top", "left", "bottom", "right")
_TITLE_SHARE, _MOST_FOR_A_SOURCE = 0.315, 0.21
_EQUATION_EMS = 44.5
"""The width of the page. An equation that does not fit beside its title takes all of it."""
_MOST_ROWS_KEPT_WHOLE = 20


def paragraph(cells: Sequence[Cell], style: str = "", properties: str = "") -> str:
    named = f'<w:pStyle w:val="{style}"/>' if style else ""
    return f"<w:p><w:pPr>{named}{properties}</w:pPr>{''.join(map(_content, cells))}</w:p>"


def _content(cell: Cell) -> str:
    match cell:
        case Words(text, look):
            return _run(text, _LOOKS[look])
        case Phrase(parts):
            return "".join(_content(p) if isinstance(p, Words) else "".join(map(_span, to_spans(p))) for p in parts)
        case Merged():
            return ""
    return to_omml(cell)


def _span(span: Span) -> str:
    place = {"": "", "sub": "subscript", "sup": "superscript"}[span.place]
    return _run(span.text, "<w:i/>" * span.italic + (f'<w:vertAlign w:val="{place}"/>' if place else ""))


def _run(text: str, properties: str) -> str:
    lines = (f'<w:t xml:space="preserve">{escape(line)}</w:t>' for line in text.split("\n"))
    return f"<w:r><w:rPr>{properties}</w:rPr>{'<w:br/>'.join(lines)}</w:r>" if text else ""


def _equations(cells: Sequence[Cell]) -> list[Node]:
    return [cell for cell in cells if not isinstance(cell, Words | Phrase | Merged)]


def _in_table(cells: Sequence[Cell], side: str = "l", keeps_with_next: bool = False, is_small: bool = False) -> str:
    style = "Equation" if _equations(cells) else "SmallTableText" if is_small else "TableText"
    # Word centres an equation that is alone in its paragraph, unless some text stands beside it.
    beside = [Words(" ")] if len(_equations(cells)) == len(cells) else []
    return paragraph([*cells, *beside], style, "<w:keepNext/>" * keeps_with_next + f'<w:jc w:val="{_SIDES[side]}"/>')


def _borders(tag: str, sides: Sequence[str], colour: str = "000000") -> str:
    lines = "".join(f'<w:{side} w:val="single" w:sz="4" w:space="0" w:color="{colour}"/>' for side in sides)
    return f"<w:{tag}>{lines}</w:{tag}>"


def _cell(paragraphs: str, share: float, span: int = 1, properties: str = "", place: str = "center") -> str:
    size = f'<w:tcW w:w="{round(share * _TWIPS)}" w:type="dxa"/>' + f'<w:gridSpan w:val="{span}"/>' * (span > 1)
    return f'<w:tc><w:tcPr>{size}{properties}<w:vAlign w:val="{place}"/></w:tcPr>{paragraphs}</w:tc>'


def _row(cells: Sequence[str], properties: str = "") -> str:
    return f"<w:tr><w:trPr><w:cantSplit/>{properties}</w:trPr>{''.join(cells)}</w:tr>"


def _table(rows: Sequence[str], shares: Sequence[float], borders: str) -> str:
    margins = "".join(
        f'<w:{side} w:w="{width}" w:type="dxa"/>' for side, width in zip(_OUTLINE, (8, 56) * 2, strict=True)
    )
    columns = "".join(f'<w:gridCol w:w="{round(share * _TWIPS)}"/>' for share in shares)
    return (
        f'<w:tbl><w:tblPr><w:tblW w:w="{round(sum(shares) * _TWIPS)}" w:type="dxa"/><w:jc w:val="center"/>{borders}'
        f'<w:tblLayout w:type="fixed"/><w:tblCellMar>{margins}</w:tblCellMar></w:tblPr>'
        f"<w:tblGrid>{columns}</w:tblGrid>{''.join(rows)}</w:tbl>{paragraph([], 'AfterTable')}"
    )


def grid_table(grid: Grid) -> str:
    """A grid without a header is a list, and has no lines. A short table is kept on one page."""
    lines = [*([grid.header] if grid.header else []), *grid.rows]
    least, wanted = column_widths(grid)
    is_crowded = sum(least) * TABLE_POINTS > _TWIPS / 20
    room = _TWIPS / 20 / (SMALL_POINTS if is_crowded else TABLE_POINTS)
    shares = column_shares(narrowed(least, grid, room) if is_crowded else least, wanted, room)
    if not grid.header and sum(wanted) < room:  # A list's labels stay close to their entries.
        shares = [*(each / room for each in wanted[:-1]), 1 - sum(wanted[:-1]) / room]
    elif grid.align.endswith("r") and sum(wanted) < room / 2:  # A few figures are not spread over the page.
        shares = [2 * each / room for each in wanted]
    rows, is_short = [], len(lines) <= _MOST_ROWS_KEPT_WHOLE
    for number, line in enumerate(lines, start=1):
        is_header = line is grid.header
        keeps = number < len(lines) and (number <= 2 or is_short or number == len(lines) - 1)
        shade = '<w:shd w:val="clear" w:color="auto" w:fill="E8E8E8"/>' * is_header
        cells = [
            _cell(
                _in_table([cell], "c" if is_header else grid.align[at], keeps, is_crowded),
                *(sum(shares[at : at + span]), span, shade, "center" if grid.header else "top"),
            )
            for at, span, cell in with_spans(line)
        ]
        rows.append(_row(cells, "<w:tblHeader/>" * is_header))
    return _table(rows, shares, _borders("tblBorders", (*_OUTLINE, "insideH", "insideV")) if grid.header else "")


def steps_table(steps: Sequence[Calculation]) -> str:
    """A row for each step: what it is, its lines, and where the code says so."""
    longest = max(cell_width(step.source) for step in steps) * TABLE_POINTS * 20 / _TWIPS
    left, right = _TITLE_SHARE, min(longest + 0.01, _MOST_FOR_A_SOURCE)  # No citation breaks at its hyphen.
    middle, rows = 1 - left - right, []
    for step in steps:
        widest = max((sum(map(equation_width, _equations(line))) for line in step.lines), default=0)
        is_wide = widest > middle * _EQUATION_EMS
        body = "".join(_in_table(line) for line in step.lines or [[]])
        title, source = _in_table([step.title], "l", is_wide), _in_table([step.source], "r", is_wide)
        if is_wide:
            open_below = '<w:tcBorders><w:bottom w:val="nil"/></w:tcBorders>'
            rows.append(_row([_cell(title, left + middle, 2, open_below), _cell(source, right, 1, open_below)]))
            rows.append(_row([_cell(body, 1, 3, '<w:tcBorders><w:top w:val="nil"/></w:tcBorders>')]))
        else:
            rows.append(_row([_cell(title, left), _cell(body, middle), _cell(source, right)]))
    return _table(rows, (left, middle, right), _borders("tblBorders", ("top", "bottom", "insideH"), "999999"))


def cover_page(cover: Cover) -> str:
    def text(words: Words, side: str = "l", space_before: int = 0) -> str:
        return paragraph([words], "CoverText", f'<w:spacing w:before="{space_before}"/><w:jc w:val="{_SIDES[side]}"/>')

    def high(twips: int) -> str:
        return f'<w:trHeight w:val="{twips}" w:hRule="atLeast"/>'

    line, box = _borders("tcBorders", ["bottom"]), 0.84 / len(cover.boxes)
    fields = [
        _row([_cell(text(name), 0.18, place="bottom"), _cell(text(value), 0.66, 1, line, "bottom")], high(600))
        for name, value in cover.fields
    ]
    boxes = [
        _row([_cell(text(name, "c"), box) for name in cover.boxes], high(460)),
        _row([_cell(text(Words("")), box) for _ in cover.boxes], high(2600)),
    ]
    return "".join([
        paragraph([cover.title], "Title"), paragraph([cover.subtitle], "Subtitle"),
        _table(fields, (0.18, 0.66), ""), text(Words(""), space_before=400),
        _table(boxes, [box] * len(cover.boxes), _borders("tblBorders", (*_OUTLINE, "insideH", "insideV"))),
        text(cover.date, "c", space_before=700),
    ])  # fmt: skip
