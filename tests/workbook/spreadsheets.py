"""Reading a workbook by its defined names, typing into it, and having LibreOffice recalculate it."""

import os
import re
import shutil
import subprocess
import zipfile
from itertools import product
from xml.etree import ElementTree
from xml.sax.saxutils import escape

import pytest
from xlsxwriter.utility import xl_cell_to_rowcol, xl_rowcol_to_cell

MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"

INDEX, STRINGS = "xl/workbook.xml", "xl/sharedStrings.xml"


class Error(str):
    """What a cell shows in place of a value, like #N/A."""


class Book:
    def __init__(self, path):
        with zipfile.ZipFile(path) as archive:
            self.parts = {name: archive.read(name) for name in archive.namelist()}
        root = ElementTree.fromstring(self.parts[INDEX])
        self.sheets = {
            each.get("name"): f"xl/worksheets/sheet{at}.xml" for at, each in enumerate(root.iter(f"{MAIN}sheet"), 1)
        }
        self.names = {each.get("name"): each.text for each in root.iter(f"{MAIN}definedName")}
        strings = ["".join(each.itertext()) for each in ElementTree.fromstring(self.parts[STRINGS])]
        self.values, self.formulas = {}, {}
        for sheet, part in self.sheets.items():
            for cell in ElementTree.fromstring(self.parts[part]).iter(f"{MAIN}c"):
                place, text = (sheet, cell.get("r")), cell.findtext(f"{MAIN}v")
                if (formula := cell.findtext(f"{MAIN}f")) is not None:
                    self.formulas[place] = formula
                read = {"s": lambda at: strings[int(at)], "str": str, "e": Error}.get(cell.get("t"), float)
                if text is not None:
                    self.values[place] = read(text) if text else ""

    def places(self, name):
        """A range's cells from the bottom up, as storeys are counted."""
        sheet, column, top, bottom = re.fullmatch(
            r"'?(.+?)'?!\$(\w+)\$(\d+)(?::\$\w+\$(\d+))?", self.names[name]
        ).groups()
        return [(sheet, f"{column}{row}") for row in range(int(bottom or top), int(top) - 1, -1)]

    def __getitem__(self, name):
        return [self.values.get(place) for place in self.places(name)]

    def read_by(self, place):
        """The cells that a formula reads by their addresses."""
        formula = re.sub('"[^"]*"', "", self.formulas[place])
        for sheet, cells in re.findall(r"(?:'([^']*)'!)?\b([A-Z]+\d+(?::[A-Z]+\d+)?)(?![\w(])", formula):
            ends = [xl_cell_to_rowcol(each) for each in cells.split(":")]
            spans = [range(first, last + 1) for first, last in zip(ends[0], ends[-1], strict=True)]
            yield from ((sheet or place[0], xl_rowcol_to_cell(*at)) for at in product(*spans))

    @property
    def texts(self):
        return [value for value in self.values.values() if isinstance(value, str)]

    def save_with(self, path, typed):
        """`typed` has a value, or a list of them, for some names. No formula keeps its stored value."""
        parts = {part: self.parts[part].decode() for part in self.sheets.values()}
        for name, values in typed.items():
            for place, value in zip(self.places(name), values if isinstance(values, list) else [values], strict=True):
                assert place not in self.formulas, f"{name} is no input"
                text = f' t="inlineStr"><is><t>{escape(str(value))}</t></is>'
                content = ">" if value is None else text if isinstance(value, str) else f"><v>{value!r}</v>"
                part, cell = self.sheets[place[0]], rf'(<c r="{place[1]}" s="\d+")(?:/>|.*?</c>)'
                parts[part], count = re.subn(cell, rf"\1{content}</c>", parts[part])
                assert count == 1
        parts = {name: _bare(each) for name, each in parts.items()}
        # No formula reads a typeset text or a name of those that begin with tw_.
        parts[STRINGS] = re.sub("<si><r>.*?</si>", "<si><t/></si>", self.parts[STRINGS].decode(), flags=re.DOTALL)
        parts[INDEX] = re.sub('<definedName name="(tw|_xlnm)[_.].*?</definedName>', "", self.parts[INDEX].decode())
        with zipfile.ZipFile(path, "w") as archive:
            for name, data in (self.parts | parts).items():
                archive.writestr(name, data)


def _bare(worksheet):
    """Without the stored values, and without the looks, on which LibreOffice spends most of its time."""
    worksheet = re.sub("</sheetData>.*", "</sheetData></worksheet>", worksheet, flags=re.DOTALL)
    return re.sub(r'(?<=</f>)<v>[^<]*</v>|<c r="\w+" s="\d+"/>| s="\d+"', "", worksheet)


def libreoffice():
    if found := shutil.which("soffice") or shutil.which("libreoffice"):
        return found
    if os.environ.get("TWSEISMIC_REQUIRE_LIBREOFFICE"):
        pytest.fail("TWSEISMIC_REQUIRE_LIBREOFFICE is set, but LibreOffice is not on PATH", pytrace=False)
    pytest.skip("LibreOffice is not on PATH")


def recalculated(paths, folder):
    """LibreOffice is slow to start, so one call takes all the files."""
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [
        libreoffice(),
        profile,
        "--headless",
        "--convert-to",
        "xlsx",
        "--outdir",
        folder / "recalculated",
        *paths,
    ]
    subprocess.run(command, check=True, capture_output=True, timeout=600)
    return [Book(folder / "recalculated" / path.name) for path in paths]
