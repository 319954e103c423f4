"""Files as people save them give the result of a clean one; where they cannot, the message names the cause."""

import codecs
import re
import zipfile
from datetime import date
from functools import cache
from pathlib import Path

import pytest
import xlsxwriter
from hypothesis import given
from hypothesis import strategies as st

from tests.portfolio.stock import ADDED, HEADER, ROWS, as_csv, changed, results, saved, screened
from twseismic import InputError
from twseismic.inputs.tables import streaming
from twseismic.portfolio.reading.vocabulary import Vocabulary

CLEAN = as_csv([HEADER, *ROWS])
CHINESE = [
    "編號", "地址", "建照日期(民國)", "斷層距離", "地盤種類", "樓高（公尺）", "重量", "構造別", "用途係數 I",
    "韌性容量", "αy",
]  # fmt: skip
IN_KN = [[*row[:6], float(row[6]) * 9.80665, *row[7:]] for row in ROWS]
UNITS = ["單位", "", "民國", "(km)", "", "m", "kN", "-", "-", "-", "-"]
VOCABULARY = Vocabulary()


@cache
def clean():
    return results(CLEAN)


def as_figures(rows):
    return [[float(cell) if re.fullmatch(r"[\d.]+", cell) else cell for cell in row] for row in rows]


def renamed(old, new):
    return [new if heading == old else heading for heading in HEADER]


def refusal(content, **options):
    with pytest.raises(InputError) as caught:
        screened(content, **options)
    assert not Path("out.csv").exists()
    return str(caught.value)


def workbook(*sheets, corner=(0, 0)):
    with xlsxwriter.Workbook("stock.xlsx", {"default_date_format": "yyyy/m/d"}) as book:
        for rows in sheets:
            sheet = book.add_worksheet()
            for number, row in enumerate(rows, corner[0]):
                for column, cell in enumerate(row, corner[1]):
                    if cell == "#N/A":
                        sheet.write_formula(number, column, "=NA()", None, cell)
                    else:
                        sheet.write(number, column, cell)
    return Path("stock.xlsx")


FORMS = {
    "bom": codecs.BOM_UTF8 + CLEAN.encode(),
    "utf-16 with tabs": as_csv([HEADER, *ROWS], "\t").encode("utf-16"),
    "utf-16 without its mark": CLEAN.encode("utf-16-be"),
    "cp950 with semicolons": as_csv([CHINESE, *ROWS], ";").encode("cp950"),
    "bare carriage returns": CLEAN.replace("\n", "").rstrip(),
    "title": [["校舍清冊, 113 年"], ["單位：公噸、m"], [], HEADER, *ROWS],
    "blank rows": [HEADER, [""] * 11, ROWS[0], [], ROWS[1], [" "]],
    "upper case": [[heading.upper() for heading in HEADER], *ROWS],
    "trailing commas": [HEADER, *([*row, ""] for row in ROWS)],
    "unit in the heading": [renamed("W", "W (kN)"), *IN_KN],
    "row of units": [HEADER, UNITS, *IN_KN],
    "row of dashes": [HEADER, ["-"] * 11, *ROWS],
    "second language below": [HEADER, [*CHINESE[:6], "重量 (kN)", *CHINESE[7:]], *IN_KN],
    "second language above": [["", "", *CHINESE[2:6], "重量 (kN)"], HEADER, *IN_KN],
    "header on each page": [HEADER, ROWS[0], HEADER, ROWS[1]],
    "unit in the cell wins": [renamed("W", "W (kN)"), *changed(W="1,420 公噸")[1:2], IN_KN[1]],
    "typed loosely": changed(W="1,420", hn="１０．８", site_class="第二類", frame="ＲＣ剛構架"),
    "street address": changed(location="413台中縣霧峰鄉中正路1號"),
}


@pytest.mark.parametrize("form", FORMS)
def test_forms_of_a_file(form):
    assert as_figures(results(FORMS[form])) == [pytest.approx(row) for row in as_figures(clean())]


def test_forms_of_a_date():
    days = ["87/06/01", "民國87年6月1日", "0870601", "870601", "19980601", "35947", "1998/6/1 上午 12:00:00"]
    assert results([HEADER, *(changed(permit_date=day)[1] for day in days)]) == clean()[:1] * len(days)


def test_a_workbook_with_numbers_dates_a_title_and_other_sheets():
    rows = [[*row[:2], date.fromisoformat(row[2]), *as_figures([row[3:]])[0]] for row in ROWS]
    output, _ = screened(workbook([["說明"]], [["校舍清冊"], [], CHINESE, rows[0], [], rows[1]], corner=(2, 1)))
    assert [[row[name] for name in ADDED] for row in output] == clean()
    assert [output[0][name] for name in ("編號", "重量", "建照日期(民國)")] == ["007", "1420", "1998-06-01"]


def test_an_error_in_a_cell_is_not_a_blank():
    output, counts = screened(workbook([["title"], *changed(T_dyn="#N/A")], corner=(1, 2)))
    assert [row["error"][:13] for row in output] == ['T_dyn: "#N/A"', ""]
    assert counts.causes[0].first_row == 4


def test_several_sheets_need_a_choice():
    path = workbook([HEADER, ROWS[0]], [HEADER, ROWS[1]])
    assert "Sheet1, Sheet2. Choose one with --sheet" in refusal(path)
    assert 'no sheet "Sheet3"' in refusal(path, sheet="Sheet3")
    assert results(path, sheet="Sheet2") == clean()[1:]


@pytest.mark.parametrize(
    ("heading", "meaning"),
    [
        *((each, ("W", "", "kN")) for each in ["w[kN]", "W_kN", "W/kN", "重量kN", "重量 W（kN）*", "重量(W)(kN)"]),
        ("W@113 (kN)", ("W", "113", "kN")), ("震區(1997)", ("zone", "1997", "")), ("T dyn", ("T_dyn", "", "")),
        ("W_owner", (None, "", "")), ("W_s", (None, "", "")),
    ],
)  # fmt: skip
def test_headings(heading, meaning):
    assert VOCABULARY.find(heading) == meaning


def test_columns_that_look_like_inputs_are_reported():
    meant = dict.fromkeys(["T_dny", "週期", "period", "T1"], "T_dyn") | {"VS3O": "vs30", "zone1997": "zone@1997"}
    own = ["備註", "school", "owner", "縣市", "樓層數", "phone"]
    output, counts = screened(changed(**dict.fromkeys([*meant, *own], "0.5")))
    assert [re.match(r'.*"(.*)".*mean (.*)\?', text).groups() for text in counts.warnings] == [*meant.items()]
    assert output[0]["V_design@2024"] == clean()[0][0]


def test_a_column_that_overrides_a_result_is_reported():
    assert 'The column "z" is used in place of the Z' in screened(changed(z="0.5"))[1].warnings[0]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "no header row"),
        ([HEADER], "no buildings"),
        (b"hn,W,R\n1,2,3\n\xff\xff\n", "line 3 is not text"),
        (CLEAN.replace("008", "0\0"), "line 3 is not text"),
        ([renamed("W", "W (slugs)"), *ROWS], '"slugs" is not a known unit'),
        ([renamed("W", "W (m)"), *ROWS], "cannot be converted to tf"),
        ([renamed("W", "W@2025"), *ROWS], 'no edition "2025"'),
        ([renamed("id", "重量"), *ROWS], "重量, W: these columns all give W"),
        ([["單位：kN"], HEADER, *IN_KN], 'Write "W (kN)" or "W (tf)"'),
        ([renamed("W", "W (tf)"), UNITS, *IN_KN], "both tf and kN"),
        ([HEADER, ROWS[0], [], renamed("W", "W (kN)"), IN_KN[1]], "row 4 is another header"),
        ([HEADER[:8], ROWS[0][:8], [], HEADER[::-1], ROWS[1][::-1]], "row 4 is another header"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_a_file_that_cannot_be_understood(content, cause):
    assert cause in refusal(content)


@pytest.mark.parametrize("memo", ["", "old"])
def test_a_comma_inside_a_number_is_refused_even_where_it_only_pushes_an_empty_cell_out(memo):
    start = "霧峰區,1.5,2,10.8,rc,1.25,4,1.5"
    header = "location,fault_distance,site_class,hn,frame,I,R,alpha_y,W,memo"
    (split, whole), _ = screened(f"{header}\n{start},1,420,{memo}\n{start},1420,{memo}\n")
    assert (split["V_design@2024"], whole["V_design@2024"]) == ("", clean()[0][0])
    assert "more cells than the header" in split["error"]


@pytest.mark.parametrize("ids", [['"1', "2", "3"], ['"1', "2", '3"'], ['6" pipe', "2", "3"]])
def test_stray_quotes_lose_no_row(ids):
    output, _ = screened("\n".join([",".join(HEADER), *(",".join([id, *ROWS[0][1:]]) for id in ids)]))
    assert [(row["id"], row["V_design@2024"]) for row in output] == [(id, clean()[0][0]) for id in ids]


@given(
    st.lists(st.tuples(st.text('a 中,;\t"\n', max_size=6), st.text('b"\r\n', max_size=3)), min_size=1, max_size=12),
    st.sampled_from(",;\t"),
    st.integers(1, 5),
)
def test_cells_come_back_as_written_wherever_a_block_ends(cells, delimiter, block_rows):
    rows = [[str(at), *pair, *"12345"] for at, pair in enumerate(cells)]
    path = Path(saved(as_csv([["id", "a", "b", "hn", "W", "I", "R", "T"], *rows], delimiter)))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(streaming, "BLOCK_ROWS", block_rows)
        blocks = list(streaming.open_table(path, VOCABULARY).blocks)
    assert [[cell or "" for cell in row] for block in blocks for row in block.cells.rows()] == rows
    assert [number for block in blocks for number in block.numbers] == [*range(2, len(rows) + 2)]


@pytest.mark.parametrize(
    ("limit", "value", "cause"),
    [("MOST_ROWS", 2, "over 2 rows"), ("LARGEST_CSV", 9, "GB. Split it"), ("MOST_COLUMNS", 10, "over 10 columns")],
)
def test_limits(monkeypatch, limit, value, cause):
    monkeypatch.setattr(streaming, limit, value)
    assert cause in refusal(CLEAN)


def test_a_workbook_of_several_blocks(monkeypatch):
    monkeypatch.setattr(streaming, "BLOCK_ROWS", 1)
    assert results(workbook([HEADER, *ROWS, *ROWS])) == 2 * clean()


def test_a_workbook_that_unpacks_to_an_absurd_size():
    with zipfile.ZipFile(workbook([HEADER, *ROWS]), "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/padding.xml", bytes(101_000_000))
    assert "unpacks to over 100 MB" in refusal(Path("stock.xlsx"))


def test_a_cell_in_the_far_corner_of_a_sheet():
    with xlsxwriter.Workbook("stock.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADER)
        sheet.write("XFD1048576", 1)
    assert "1048576 rows by 16384 columns" in refusal(Path("stock.xlsx"))


def test_a_file_that_is_no_workbook():
    assert "is no workbook" in refusal(Path(saved(CLEAN, "stock.xlsx")))
