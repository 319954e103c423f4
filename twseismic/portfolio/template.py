"""The packaged portfolio, to start one's own from."""

from __future__ import annotations

import codecs
import csv
import io
from pathlib import Path

import xlsxwriter

from twseismic.engine import Language
from twseismic.files import write_whole, wrong_suffix
from twseismic.portfolio.run import OUTPUTS

_TEMPLATE = Path(__file__).with_name("template.csv")
_IN_CHINESE = (
    "編號,名稱,地址,建照日期,斷層距離 (km),地盤種類,樓高 (m),重量 (tf),構造,用途係數,韌性容量,alpha_y,"
    "震區@1997,震區@1999,原設計橫力係數"
)


def template(lang: Language = "en") -> str:
    header, _, rows = _TEMPLATE.read_text(encoding="utf-8").partition("\n")
    return f"{_IN_CHINESE if lang == 'zh' else header}\n{rows}"


def write_template(path: Path, lang: Language = "en") -> None:
    if path.suffix.lower() not in OUTPUTS:
        raise wrong_suffix(path, OUTPUTS)
    write_whole(
        path, _as_workbook(lang) if path.suffix.lower() == ".xlsx" else codecs.BOM_UTF8 + template(lang).encode()
    )


def _as_workbook(lang: Language) -> bytes:
    """Its cells are formatted as text, so that Excel neither trims an id like 007 nor takes a ROC year for 19xx."""
    with xlsxwriter.Workbook(data := io.BytesIO(), {"in_memory": True}) as book:
        sheet, text = book.add_worksheet(), book.add_format({"num_format": "@"})
        for number, row in enumerate(csv.reader(io.StringIO(template(lang)))):
            sheet.write_row(number, 0, row, text if number else book.add_format({"bold": True}))
        sheet.set_column(0, len(row) - 1, 20, text)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        sheet.freeze_panes(1, 0)
    return data.getvalue()
