"""The markup of a worksheet in an .xlsx file. It is scanned and not parsed, as it may have a million rows."""

from __future__ import annotations

import html
import re
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import IO

from twseismic.inputs.tables.cells import column_position
from twseismic.inputs.tables.markup import Markup, NumberFormat, read_number_format

_PERCENT_FORMATS = {"9": "0%", "10": "0.00%"}
_FAR_RIGHT = re.compile(rb' r="([A-Z]{2,})(\d+)"[^>/]*>')
_FILLED = re.compile(rb' r="([A-Z]+)(\d+)"[^>/]*>')
_ERROR = re.compile(rb' r="([A-Z]+)(\d+)"[^>]* t="e"[^>]*>(?:<f[^v]*?(?:/>|</f>)|<f.*?</f>)?<v>([^<]*)</v>')
_HIDDEN = re.compile(rb'row r="(\d+)"[^>]* hidden="(?:1|true)"')
_UNCALCULATED = re.compile(rb' r="([A-Z]+)(\d+)"(?![^>]* t="str")[^>]*><f[^>]*>([^<]*)</f>(?:<v ?/>|<v></v>)?</c>')


def read_xlsx_markup(path: Path, worksheet: str) -> Markup:
    with zipfile.ZipFile(path) as archive:
        return _read(archive, worksheet)


def _read(archive: zipfile.ZipFile, worksheet: str) -> Markup:
    markup, formats = Markup(), _formats_by_style(archive)
    styled = re.compile(rb' r="([A-Z]+)(\d+)"[^>]* s="(%s)"' % b"|".join(formats))
    last = b""
    with archive.open(_part_of(archive, worksheet)) as part:
        for piece in _pieces(part):
            for letters, row, error in _ERROR.findall(piece) if b't="e"' in piece else ():
                markup.errors.setdefault(int(row) - 1, {})[_position(letters)] = error.decode(errors="replace")
            for letters, row, formula in _UNCALCULATED.findall(piece) if b"</f>" in piece else ():
                typed = html.unescape(formula.decode(errors="replace"))
                markup.errors.setdefault(int(row) - 1, {})[_position(letters)] = f"={typed}"
            markup.hidden_rows.update(int(row) - 1 for row in (_HIDDEN.findall(piece) if b"hidden=" in piece else ()))
            for letters, row, style in styled.findall(piece) if formats else ():
                markup.formats.setdefault(int(row) - 1, {})[_position(letters)] = formats[style]
            for letters, row in dict(_FAR_RIGHT.findall(piece)).items():
                markup.rightmost = max(markup.rightmost, (int(row) - 1, _position(letters)), key=lambda cell: cell[1])
            if values := piece.count(b"v>") // 2 + piece.count(b"is>") // 2:
                markup.filled, last = markup.filled + values, piece
    markup.lowest = max(((int(row) - 1, _position(letters)) for letters, row in _FILLED.findall(last)), default=(0, 0))
    return markup


def _position(letters: bytes) -> int:
    return column_position(letters.decode())


def _elements(markup: str, tag: str) -> list[dict[str, str]]:
    tags = re.findall(rf"<(?:\w+:)?{tag}[\s/>][^<]*", markup)
    return [{key: html.unescape(value) for key, _, value in re.findall(r"(\w+)=([\"'])(.*?)\2", t)} for t in tags]


def _text(archive: zipfile.ZipFile, part: str) -> str:
    return archive.read(part).decode(errors="replace") if part in archive.namelist() else ""


def _formats_by_style(archive: zipfile.ZipFile) -> dict[bytes, NumberFormat]:
    styles = _text(archive, "xl/styles.xml")
    before, _, after = styles.partition("cellXfs")
    codes = _PERCENT_FORMATS | {
        each.get("numFmtId"): each.get("formatCode", "") for each in _elements(before, "numFmt")
    }
    found = (codes.get(each.get("numFmtId"), "") for each in _elements(after.partition("cellXfs")[0], "xf"))
    return {b"%d" % style: format for style, code in enumerate(found) if (format := read_number_format(code))}


def _part_of(archive: zipfile.ZipFile, worksheet: str) -> str:
    try:
        ids = {each["name"]: each["id"] for each in _elements(_text(archive, "xl/workbook.xml"), "sheet")}
        links = _elements(_text(archive, "xl/_rels/workbook.xml.rels"), "Relationship")
        target = {each["Id"]: each["Target"] for each in links}[ids[worksheet]]
        return archive.getinfo("xl/" + target.removeprefix("/").removeprefix("xl/")).filename
    except KeyError:
        raise zipfile.BadZipFile from None


def _pieces(part: IO[bytes]) -> Iterator[bytes]:
    """Each piece overlaps the last, so that no cell is lost between two."""
    piece = b""
    while more := part.read(1 << 20):
        yield (piece := piece[-10_000:] + more)
