"""A view as a Word document, with native equations."""

from __future__ import annotations

import io
from collections.abc import Sequence
from copy import deepcopy
from typing import Any

import docx
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt, RGBColor

from twseismic._version import __version__
from twseismic.documents.blocks import Block, Calculation, Cell, Grid, Heading, Picture, Words
from twseismic.documents.style import Style
from twseismic.engine.typeset.linear import to_text
from twseismic.engine.typeset.omml import to_omml

_TEXT_WIDTH = Mm(176)
_COLOURS = {"dim": "555555", "warning": "8A5A00", "failure": "B00020"}


def document(blocks: Sequence[Block], style: Style) -> bytes:
    made = _blank()
    made.core_properties.title = next(block.text for block in blocks if isinstance(block, Heading))
    for block in blocks:
        match block:
            case Heading(text, level):
                made.add_heading(text, level)
            case Words():
                _fill(made.add_paragraph(), [block])
            case Grid():
                _table(made, block)
            case Calculation():
                _calculation(made, block)
            case Picture(png, caption):
                picture = made.add_picture(io.BytesIO(png), width=Mm(160))
                made.paragraphs[-1].paragraph_format.keep_with_next = True
                picture._inline.docPr.set("descr", caption)
                made.add_paragraph(caption, "Caption").alignment = WD_ALIGN_PARAGRAPH.CENTER
    saved = io.BytesIO()
    made.save(saved)
    return saved.getvalue()


def _blank() -> Any:
    made = docx.Document()
    made.core_properties.author, made.core_properties.comments = "", f"twseismic {__version__}"
    page = made.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin = page.right_margin = Mm(17)
    page.top_margin = page.bottom_margin = Mm(18)
    normal = made.styles["Normal"]
    normal.font.size, normal.paragraph_format.space_after, normal.paragraph_format.line_spacing = Pt(10), Pt(3), 1
    normal.font.name = "Arial"
    for name in ("Normal", "Heading 1", "Heading 2", "Heading 3", "Caption"):
        made.styles[name].font.color.rgb = RGBColor(0, 0, 0)
        fonts = made.styles[name].element.get_or_add_rPr().get_or_add_rFonts()
        fonts.attrib.pop(qn("w:eastAsiaTheme"), None)
        fonts.set(qn("w:eastAsia"), "Microsoft JhengHei")
    footer = page.footer.paragraphs[0]
    footer.alignment = WD_ALIGN_PARAGRAPH.CENTER
    footer._p.append(parse_xml(f'<w:fldSimple {nsdecls("w")} w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>'))
    return made


def _fill(paragraph: Any, cells: Sequence[Cell], size: Any = None, bold: bool = False) -> None:
    for cell in cells:
        if not isinstance(cell, Words):
            paragraph._p.append(parse_xml(to_omml(cell)))
            continue
        run = paragraph.add_run(cell.text)
        run.bold, run.font.size = bold or cell.look in ("bold", "failure"), size
        if cell.look in _COLOURS:
            run.font.color.rgb = RGBColor.from_string(_COLOURS[cell.look])


def _calculation(made: Any, step: Calculation) -> None:
    paragraphs = [made.add_paragraph()]
    paragraphs[0].paragraph_format.space_before = Pt(6)
    paragraphs[0].paragraph_format.tab_stops.add_tab_stop(_TEXT_WIDTH, WD_TAB_ALIGNMENT.RIGHT)
    _fill(paragraphs[0], [step.title, Words("\t"), step.source])
    paragraphs[0].runs[1].text = "\t"
    for line in step.lines:
        paragraphs.append(made.add_paragraph())
        paragraphs[-1].paragraph_format.left_indent = Mm(6)
        _fill(paragraphs[-1], line)
    for paragraph in paragraphs[:-1]:
        paragraph.paragraph_format.keep_with_next = True


def _table(made: Any, grid: Grid) -> None:
    lines = [*([grid.header] if grid.header else []), *grid.rows]
    table = made.add_table(0, len(grid.align), "Table Grid")
    table.autofit = False
    widths = _widths(lines, grid.align)
    for column, width in zip(table.columns, widths, strict=True):
        column.width = width
    patterns: dict[tuple[object, ...], Any] = {}
    for line in lines:
        # Formatting a cell through python-docx is slow, so a plain row is copied from the first that looks the same.
        words = [cell for cell in line if isinstance(cell, Words) and cell.text and "\n" not in cell.text]
        looks = (line is grid.header, *(cell.look for cell in words)) if len(words) == len(line) else ()
        if looks in patterns:
            table._tbl.append(_copied_row(patterns[looks], words))
            continue
        added, is_header = table.add_row(), line is grid.header
        for mark in ["cantSplit", *(["tblHeader"] if is_header else [])]:
            added._tr.get_or_add_trPr().append(parse_xml(f"<w:{mark} {nsdecls('w')}/>"))
        for place, cell, side in zip(added.cells, line, grid.align, strict=True):
            paragraph = place.paragraphs[0]
            paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT if side == "r" else WD_ALIGN_PARAGRAPH.LEFT
            paragraph.paragraph_format.space_after = Pt(0)
            paragraph.paragraph_format.keep_with_next = is_header
            _fill(paragraph, [cell], Pt(8), bold=is_header)
        if looks:
            patterns[looks] = added._tr
    made.add_paragraph()


def _copied_row(pattern: Any, cells: Sequence[Words]) -> Any:
    row = deepcopy(pattern)
    for text, cell in zip(row.iter(qn("w:t")), cells, strict=True):
        text.text = cell.text
        text.set(qn("xml:space"), "preserve")
    return row


def _widths(lines: Sequence[Sequence[Cell]], align: str) -> list[int]:
    """By the longest entry of each column. Where they do not fit, the columns that may wrap give way first."""

    def length(cell: Cell) -> float:
        parts = (cell.text if isinstance(cell, Words) else to_text(cell)).split("\n")
        return max(sum(1.8 if not each.isascii() else 1.25 if each.isupper() else 1 for each in part) for part in parts)

    wanted = [Mm(4.4 + 1.9 * max(length(line[at]) for line in lines)) for at in range(len(align))]
    fixed = sum(width for width, side in zip(wanted, align, strict=True) if side != "w")
    if "w" in align and sum(wanted) > _TEXT_WIDTH > fixed + Mm(40):
        share = (_TEXT_WIDTH - fixed) / (sum(wanted) - fixed)
        return [int(width * share) if side == "w" else width for width, side in zip(wanted, align, strict=True)]
    return [int(width * min(1, _TEXT_WIDTH / sum(wanted))) for width in wanted]
