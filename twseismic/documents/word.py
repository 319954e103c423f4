"""A view as a Word document on A4, with native equations, a running header and page numbers."""

from __future__ import annotations

import io
import re
from collections.abc import Sequence
from html import escape
from itertools import groupby, pairwise
from typing import Any, NamedTuple

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_LINE_SPACING, WD_TAB_ALIGNMENT
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt, RGBColor

from twseismic._version import __version__
from twseismic.documents.blocks import Block, Calculation, Cover, Grid, Heading, PageBreak, Phrase, Picture, Words
from twseismic.documents.style import Style
from twseismic.documents.word_xml import (
    SMALL_POINTS,
    TABLE_POINTS,
    TEXT_WIDTH_MM,
    cover_page,
    grid_table,
    paragraph,
    steps_table,
)
from twseismic.engine import Text

_LATIN_FONT, _CHINESE_FONT, _FALLBACK_FONTS = "Times New Roman", "標楷體", "DFKai-SB,BiauKai,TW-Kai,Noto Serif CJK TC"
_PAGE_NUMBER = Text("Page {PAGE} of {NUMPAGES}", "第 {PAGE} 頁，共 {NUMPAGES} 頁")
_TALLEST_PICTURE = Mm(115)


class _Type(NamedTuple):
    """In points. A line's height is fixed, so that the pages break alike whichever font stands in."""

    size: float
    line: float | None
    before: float = 0
    after: float = 0
    bold: bool = False
    centred: bool = False


_STYLES = {
    "Normal": _Type(9.5, 13.5, after=2),
    "Title": _Type(24, 34, before=70, after=14, bold=True, centred=True),
    "Subtitle": _Type(12, 19, after=50, centred=True),
    "Heading 1": _Type(15, 20, after=6, bold=True),
    "Heading 2": _Type(12, 16, before=8, after=3, bold=True),
    "Heading 3": _Type(10, 14, before=4, after=2, bold=True),
    "Caption": _Type(8.5, 12, after=3, centred=True),
    "Header": _Type(8.5, 12),
    "Footer": _Type(8.5, 12, centred=True),
    "Cover Text": _Type(13, 19),
    "Table Text": _Type(TABLE_POINTS, 10.5),
    "Small Table Text": _Type(SMALL_POINTS, 9.5),
    "Table Note": _Type(TABLE_POINTS, 10.5, after=3),
    "After Table": _Type(2, 4),
    "Equation": _Type(TABLE_POINTS, None),
    "Figure": _Type(2, None, before=2, centred=True),
}


def document(blocks: Sequence[Block], style: Style) -> bytes:
    made = _blank(style)
    _add_margins(made, next(block for block in blocks if isinstance(block, Cover)), style)
    runs = [list(run) for _, run in groupby(blocks, lambda block: isinstance(block, Calculation) or object())]
    for before, run in pairwise([[], *runs]):
        _add(made, run, on_new_page=any(isinstance(block, Cover | PageBreak) for block in before))
    saved = io.BytesIO()
    made.save(saved)
    return saved.getvalue()


def _add(made: Any, run: Sequence[Block], on_new_page: bool) -> None:
    """Adds one block, or several steps, which share a table. Only a heading can start a new page."""
    match run[0]:
        case Heading(text, level):
            _append(made, paragraph([Words(text)], f"Heading{level}", "<w:pageBreakBefore/>" * on_new_page))
        case Words(_, look) as words:
            _append(made, paragraph([words], "TableNote" if look == "dim" else "", "<w:keepNext/>" * (look == "bold")))
        case Phrase() as legend:
            _append(made, paragraph([legend], "TableNote"))
        case Grid() as grid:
            _append(made, grid_table(grid))
        case Calculation():
            _append(made, steps_table([step for step in run if isinstance(step, Calculation)]))
        case Cover() as cover:
            _append(made, cover_page(cover))
        case Picture(png, caption):
            holder = made.add_paragraph(style="Figure")
            holder.paragraph_format.keep_with_next = True
            picture = holder.add_run().add_picture(io.BytesIO(png), width=Mm(TEXT_WIDTH_MM - 10))
            scale = min(1, _TALLEST_PICTURE / picture.height)
            picture.width, picture.height = round(scale * picture.width), round(scale * picture.height)
            picture._inline.docPr.set("descr", caption)
            _append(made, paragraph([Words(caption)], "Caption"))


def _append(made: Any, xml: str) -> None:
    end = made.element.body[-1]
    for element in list(parse_xml(f"<w:body {nsdecls('w')}>{xml}</w:body>")):
        end.addprevious(element)


def _blank(style: Style) -> Any:
    made = docx.Document()
    made.core_properties.author, made.core_properties.comments = "", f"twseismic {__version__}"
    page = made.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin, page.right_margin = Mm(17), Mm(210 - 17 - TEXT_WIDTH_MM)
    page.top_margin, page.bottom_margin, page.header_distance, page.footer_distance = Mm(17), Mm(15), Mm(9), Mm(8)
    for name, kind in _STYLES.items():
        _define(
            made.styles[name] if name in made.styles else made.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH), kind
        )
    for language in made.styles.element.iter(qn("w:lang")):
        language.set(qn("w:eastAsia"), "zh-TW")
    for language in made.settings.element.iter(qn("w:themeFontLang")):
        language.set(qn("w:eastAsia"), "zh-TW")
    made.core_properties.language = style.pick("en", "zh-TW")
    fonts = next(part for part in made.part.package.iter_parts() if part.partname.endswith("fontTable.xml"))
    entry = (
        f'<w:font w:name="{_CHINESE_FONT}"><w:altName w:val="{_FALLBACK_FONTS}"/><w:charset w:val="88"/>'
        '<w:family w:val="roman"/></w:font></w:fonts>'
    )
    fonts._blob = fonts.blob.replace(b"</w:fonts>", entry.encode())
    return made


def _define(named: Any, kind: _Type) -> None:
    """What the template gave the style is dropped, since it has colours and theme fonts."""
    for old in (named.element.rPr, *named.element.xpath("w:pPr/w:pBdr | w:pPr/w:tabs | w:pPr/w:contextualSpacing")):
        if old is not None:
            old.getparent().remove(old)
    font, form = named.font, named.paragraph_format
    font.name, font.size, font.bold, font.color.rgb = _LATIN_FONT, Pt(kind.size), kind.bold, RGBColor(0, 0, 0)
    named.element.rPr.rFonts.set(qn("w:eastAsia"), _CHINESE_FONT)
    form.space_before, form.space_after = Pt(kind.before), Pt(kind.after)
    form.line_spacing = Pt(kind.line) if kind.line else None
    form.line_spacing_rule = WD_LINE_SPACING.EXACTLY if kind.line else WD_LINE_SPACING.SINGLE
    form.alignment = WD_ALIGN_PARAGRAPH.CENTER if kind.centred else WD_ALIGN_PARAGRAPH.LEFT


def _add_margins(made: Any, cover: Cover, style: Style) -> None:
    """The running header and the page number, on every page but the cover."""
    made.core_properties.title = f"{cover.header.text} {cover.title.text}".strip()[:255]
    page = made.sections[0]
    page.different_first_page_header_footer = True
    header, footer = page.header.paragraphs[0], page.footer.paragraphs[0]
    header.text = f"{cover.header.text}\t{cover.title.text}"
    header.paragraph_format.tab_stops.add_tab_stop(Mm(TEXT_WIDTH_MM), WD_TAB_ALIGNMENT.RIGHT)
    for at, part in enumerate(re.split("[{}]", style.say(_PAGE_NUMBER))):
        if at % 2:
            field = f'<w:fldSimple {nsdecls("w")} w:instr="{escape(part)}"><w:r><w:t>1</w:t></w:r></w:fldSimple>'
            footer._p.append(parse_xml(field))
        else:
            footer.add_run(part)
