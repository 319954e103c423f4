"""What the sheets of a workbook share: text that stays text, and a page that prints well."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import lru_cache
from typing import Any
from unicodedata import east_asian_width

HEADING = {"bold": True, "font_color": "white", "bg_color": "#1F4E79", "text_wrap": True, "valign": "vcenter"}
_A4, _LINE_POINTS, _HIGHEST_ROW = 9, 15, 409


def write_text(sheet: Any, row: int, column: int, text: str, look: Any = None) -> None:
    """No text becomes a formula or a link."""
    if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would take it for markup of its own.
        sheet.write_rich_string(row, column, text[:1], text[1:2], text[2:], *filter(None, [look]))
    else:
        sheet.write_string(row, column, text, look)


def write_paragraph(sheet: Any, row: int, columns: int, width: float, text: str, look: Any) -> None:
    """The text is wrapped across columns of this total width."""
    fit_row(sheet, row, [(text, width)])
    sheet.merge_range(row, 0, row, columns - 1, "", look)
    write_text(sheet, row, 0, text, look)


def fit_row(sheet: Any, row: int, cells: Iterable[tuple[str, float]]) -> None:
    """Makes the row high enough for texts in columns of these widths, as not every spreadsheet program does."""
    lines = max(math.ceil(1.1 * shown_width(text) / width) for text, width in cells)
    sheet.set_row(row, min(_LINE_POINTS * max(lines, 1) + 3, _HIGHEST_ROW))


@lru_cache(maxsize=1024)
def shown_width(text: str) -> int:
    """In Excel's unit of column width, in which a Chinese character takes two."""
    return sum(2 if east_asian_width(character) in "WF" else 1 for character in text)


def set_up_page(sheet: Any, pages_wide: int = 1) -> None:
    sheet.set_paper(_A4)
    sheet.set_landscape()
    sheet.set_margins(0.5, 0.5, 0.6, 0.7)
    sheet.fit_to_pages(pages_wide, 0)
    sheet.set_footer("&L&A&R&P / &N")
