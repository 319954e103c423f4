"""The calculation sheet, as a web page, a Word document or Markdown."""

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

FORMATS = (".html", ".docx", ".md")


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
    from twseismic.reports import sheet  # These import matplotlib and python-docx.

    path = Path(path)
    writers = dict(zip(FORMATS, (html.page, word.document, markdown.document), strict=True))
    if path.suffix.lower() not in writers:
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
    blocks = list(sheet.sheet_view(contents, style, full))
    write_whole(path, writers[path.suffix.lower()](blocks, style), building.files)
    return contents
