"""The packaged portfolio, to start one's own from."""

from __future__ import annotations

import codecs
import csv
import io
from pathlib import Path
from typing import Any

import xlsxwriter
from attrs import frozen

from twseismic.documents.worksheets import HEADING, fit_row, set_up_page, shown_width, write_paragraph
from twseismic.engine import Language, Text
from twseismic.engine.text import say
from twseismic.files import write_whole, wrong_suffix
from twseismic.portfolio.run import OUTPUTS

_TEMPLATE = Path(__file__).with_name("template.csv")
_LAST_ROW = 1_048_575


@frozen
class _Column:
    chinese_heading: str
    instruction: Text
    choices: Text | str = ""
    """The drop-down list, with commas between its entries."""


# fmt: off
_COLUMNS = {
    "id": _Column("編號", Text(
        "Your own number. Any column that you add is copied to the results.",
        "自訂編號。自行增加之欄均照原樣列入結果。")),
    "name": _Column("名稱", Text("The building's name, for the ranking.", "建築物名稱，列於排序表。")),
    "location": _Column("地址", Text(
        "Needed. Start with the county and the township; in Taipei and New Taipei, add the village if you know it.",
        "必填。以縣市及鄉鎮市區開頭；臺北市及新北市如知里名請一併填寫。")),
    "permit_date": _Column("建照日期", Text(
        "The date of the building permit, as 1998-06-01 or 87/06/01, or its year alone. A ratio needs it.",
        "建造執照（非使用執照）之日期，如 87/06/01、民國87年6月1日，或只填年份。未填則無比值。")),
    "fault_distance": _Column("斷層距離 (km)", Text(
        "In km: 3, >15, far, or by fault, as 車籠埔=1.5; 彰化=9. If it is empty, the result may be a range.",
        "如 3、>15、遠離斷層，或逐條填寫：車籠埔=1.5; 彰化=9。留空則結果可能為一範圍。"), Text("far", "遠離斷層")),
    "site_class": _Column("地盤種類", Text(
        "1 firm, 2 ordinary or 3 soft. The Taipei basin needs none. If it is empty, the result may be a range.",
        "1 堅實地盤、2 普通地盤、3 軟弱地盤。臺北盆地免填。留空則結果可能為一範圍。"),
        Text("1,2,3", "堅實地盤,普通地盤,軟弱地盤")),
    "hn": _Column("樓高 (m)", Text(
        "The whole building's height in m, from the base to the roof. Give it, or the next two columns.",
        "整棟建築物自基面至屋頂之高度。未知者請改填其後兩欄。")),
    "storey_count": _Column("地上層數", Text(
        "The storeys above ground, where the height is not known.", "樓高未知時填寫，如 5 或 5F。")),
    "storey_height": _Column("平均層高 (m)", Text(
        "The mean height of a storey in m, where the height is not known.",
        "樓高未知時填寫，與地上層數相乘作為樓高。")),
    "W": _Column("重量 (tf)", Text(
        "The seismic weight in tf. Only the forces need it: V/W and the ratio do not.",
        "建築物全部靜載重。僅計算地震力時需要；橫力係數及比值不需要。")),
    "frame": _Column("構造", Text(
        "rc or steel for a bare frame; other with stiff walls or bracing, and for masonry or timber.",
        "無剛性牆或斜撐者選剛構架（rc、steel）；有剛性牆、剪力牆或斜撐者選其他（other）。"),
        Text("rc,steel,other", "RC剛構架,鋼造剛構架,其他,加強磚造,磚造,木造")),
    "I": _Column("用途係數", Text(
        "The importance factor, by the building's class of use: 1, 1.25 or 1.5.",
        "依建築物用途分類填 1、1.25 或 1.5。"), "1,1.25,1.5"),
    "R": _Column("韌性容量", Text(
        "The ductility capacity of the structural system, from the code's table 1-3.",
        "結構系統韌性容量 R，依規範表 1-3。"), "1.6,2.4,3.2,4,4.8"),
    "alpha_y": _Column("alpha_y", Text(
        "The first-yield amplification of the design method: usually 1, 1.2 or 1.5.",
        "起始降伏地震力放大倍數，依設計方法通常為 1、1.2 或 1.5。"), "1,1.2,1.5"),
    "zone@1997": _Column("震區@1997", Text(
        "For a design to the 1997 edition, the zone on its calculation sheet. Without it the ratio is a range.",
        "依 86 年版設計者，填原結構計算書所載之震區。留空則比值為一範圍。"),
        Text("1A,1B,2,3", "一甲區,一乙區,二區,三區")),
    "zone@1999": _Column("震區@1999", Text(
        "For a design to the 1999 edition, the zone on its calculation sheet.",
        "依 88 年版設計者，填原結構計算書所載之震區。"),
        Text("A,B", "甲區,乙區")),
    "original_coefficient": _Column("原設計橫力係數", Text(
        "For a permit before May 1997, V/W of the original calculation sheet. Without it there is no ratio.",
        "86 年 5 月以前之建照，填原結構計算書之 V/W。未填則無比值。")),
}
_STEPS = [
    Text("1. On the first sheet, replace the examples by your buildings, one a row. Leave empty what is not known.",
         "1. 於「清冊」工作表刪去六筆範例，每列填一棟建築物；不知道的欄位請留空。"),
    Text("2. Run twseismic batch FILE.xlsx -o results.xlsx, or choose the file under Portfolio on the web page.",
         "2. 執行 twseismic batch 清冊.xlsx -o 結果.xlsx --lang zh，或於網頁之「批次計算」選擇此檔。"),
    Text("3. A value that many buildings share can be given once, as in --assume R=4. It fills the empty cells only.",
         "3. 多棟相同之數值可一次假設，如 --assume R=4，僅套用於空白之儲存格。"),
]
# fmt: on


def template(lang: Language = "en") -> str:
    header, _, rows = _TEMPLATE.read_text(encoding="utf-8").partition("\n")
    in_chinese = ",".join(_COLUMNS[name].chinese_heading for name in header.split(","))
    return f"{in_chinese if lang == 'zh' else header}\n{rows}"


def write_template(path: Path, lang: Language = "en") -> None:
    if path.suffix.lower() not in OUTPUTS:
        raise wrong_suffix(path, OUTPUTS)
    write_whole(
        path, _as_workbook(lang) if path.suffix.lower() == ".xlsx" else codecs.BOM_UTF8 + template(lang).encode()
    )


def _as_workbook(lang: Language) -> bytes:
    header, *rows = csv.reader(io.StringIO(template(lang)))
    columns = dict(zip(header, _COLUMNS.values(), strict=True))
    with xlsxwriter.Workbook(data := io.BytesIO(), {"in_memory": True}) as book:
        _write_buildings(book, columns, rows, lang)
        _write_instructions(book, columns, lang)
    return data.getvalue()


def _write_buildings(book: Any, columns: dict[str, _Column], rows: list[list[str]], lang: Language) -> None:
    """Its cells are formatted as text, so that Excel neither trims an id like 007 nor takes a ROC year for 19xx."""
    sheet, text = book.add_worksheet(say(Text("Buildings", "清冊"), lang)), book.add_format({"num_format": "@"})
    sheet.write_row(0, 0, columns, book.add_format(HEADING))
    for number, row in enumerate(rows, 1):
        sheet.write_row(number, 0, row, text)
    for at, (heading, column) in enumerate(columns.items()):
        choices = [*filter(None, say(column.choices, lang).split(","))]
        widest = max(map(shown_width, [heading, *choices, *(row[at] for row in rows)]))
        sheet.set_column(at, at, widest + 3, text)
        # A list only offers the usual values, so Excel must not refuse another.
        rule = {"validate": "list", "source": choices, "show_error": False} if choices else {"validate": "any"}
        sheet.data_validation(1, at, _LAST_ROW, at, rule | {"input_message": say(column.instruction, lang)})
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    sheet.freeze_panes(1, 2)
    sheet.repeat_rows(0)
    set_up_page(sheet)


def _write_instructions(book: Any, columns: dict[str, _Column], lang: Language) -> None:
    sheet = book.add_worksheet(say(Text("Instructions", "填表說明"), lang))
    prose, widths = book.add_format({"text_wrap": True, "valign": "top"}), (22, 105)
    for at, width in enumerate(widths):
        sheet.set_column(at, at, width, prose)
    for row, step in enumerate(_STEPS):
        write_paragraph(sheet, row, len(widths), sum(widths), say(step, lang), prose)
    headings = [say(each, lang) for each in (Text("Column", "欄位"), Text("What to enter", "填寫方式"))]
    sheet.write_row(len(_STEPS) + 1, 0, headings, book.add_format(HEADING))
    for row, (heading, column) in enumerate(columns.items(), len(_STEPS) + 2):
        fit_row(sheet, row, [(say(column.instruction, lang), widths[1])])
        sheet.write_row(row, 0, [heading, say(column.instruction, lang)], prose)
    set_up_page(sheet)
