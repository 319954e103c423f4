"""The calculation sheet, as a web page, a Word document, Markdown or a live Excel workbook."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from twseismic.documents.style import FORCE_UNITS, Style
from twseismic.engine import InputError, Language, Text
from twseismic.files import write_whole, wrong_suffix
from twseismic.model.building import Building
from twseismic.reports.contents import Contents, to_show

FORMATS = (".html", ".docx", ".md", ".xlsx")


def report(
    building: Building | Mapping[str, Any],
    path: str | os.PathLike[str],
    editions: Iterable[str | int] | str | None = None,
    *,
    lang: Language = "en",
    units: str = "tf",
    strict: bool = False,
    full: bool = False,
) -> Contents:
    """Write the sheet, and return what it shows. By default it has today's edition, and the as-designed one.

    `full` appends every step of every edition.
    """
    from twseismic.documents import html, markdown, word
    from twseismic.reports import sheet, workbook  # These import matplotlib, python-docx and XlsxWriter.

    path = Path(path)
    writers = {".html": html.page, ".docx": word.document, ".md": markdown.document}
    if path.suffix.lower() not in FORMATS:
        raise wrong_suffix(path, FORMATS)
    if lang not in ("en", "zh") or units not in FORCE_UNITS:
        raise InputError.of(
            Text("give en or zh, and tf, kN or kgf.", "請填 en 或 zh，以及 tf、kN 或 kgf。"), "lang", "units"
        )
    building, style = (
        building if isinstance(building, Building) else Building(building),
        Style(lang, units, signed=True),
    )
    contents = to_show(building, editions, strict)
    write = writers.get(path.suffix.lower())
    data = write(list(sheet.sheet_view(contents, style, full)), style) if write else workbook.document(contents, style)
    write_whole(path, data, building.files)
    return contents
