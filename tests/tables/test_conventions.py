"""One building, as different offices tabulate it: storeys of 4, 3 and 3 m under floors of 300, 200 and 100 tf."""

from pathlib import Path

import pytest
import xlsxwriter
from pytest import approx

import twseismic
from tests.tables.saving import as_csv, as_workbook, calculated, refusal, rows_of, said
from tests.tables.test_storeys import BODY, HEADER, IN_KN
from twseismic.inputs.storeys.files import read_storey_table
from twseismic.web.pasting import pasted_rows

TABLES = [
    (f"FL.,H(m),樓層重(t)|{BODY}", '"樓層重" is read as weight'),
    (f"Level,Floor Height (m),Seismic Weight (kN)|{IN_KN}", "is read as height"),
    (f"樓 層,樓層高度 hi (m),各層總重量 Wi (tf)|{BODY}", "is read as weight"),
    (f",層高 (m),重量 (tf)|{BODY}", '"A" is read as storey'),
    ("層高 (m),重量 (tf),備註|3,100,RF|3,200,3F|4,300,2F", '"備註" is read as storey'),
    (f"{HEADER},淨高 (m),高度 (m)|RF,3,100,2.4,10|3F,3,200,2.4,7|2F,4,300,3.4,4", "the columns 淨高"),
    ("樓層,層高 (m),重量,單位|" + IN_KN.replace("|", ",kN|") + ",kN", "is read in kN"),
    (f"單位：kN、m|樓層,層高,重量|{IN_KN}", "is read in kN"),
    (f"{HEADER}|RF,10,100|3F,7,200|2F,4,300", "the height above the base"),
    ("樓層,hx (m),Wx (tf),Wx*hx|RF,10,100,1000|3F,7,200,1400|2F,4,300,1200", "base is taken at the elevation 0"),
    ("樓層,EL. (m),重量 (tf)|RF,EL+10.6,100|3F,EL+7.6,200|2F,EL+4.6,300|1F,EL+0.6,", ""),
    ("樓層,高程 (cm),重量 (tf)|RF,+1000,100|3F,+700,200|2F,+400,300|1F,±0,-", ""),
    (f"{HEADER}|{BODY}|1F,0,55", "1F is taken as the base"),
    (f"{HEADER}|RF,,100|3F,3,200|2F,3,300|1F,4,", "the storey above its floor"),
    (f"{HEADER}|RF,0,100|3F,3,200|2F,3,300|1F,4,250", "its weight is left out"),
    (f"{HEADER}|3F~RF,3,100|2F~3F,3,200|1F~2F,4,300", ""),
    (f"{HEADER}|RF,3,100|標準層,3,200|2F,4,300", "may stand for several storeys"),
    (f"{HEADER}|RF,3,100|3F,3,200|,6,300|2F,4,300|,10,600", "rows 4, 6 (totals)"),
    ("樓層,RF,3F,2F,合計|層高 (m),3,3,4,10|重量 (tf),100,200,300,600", "cells E1"),
    (f"{HEADER},修正後重量 (tf)|RF,3,100,110|3F,3,200,220|2F,4,300,330", "(column D) is like it"),
    (f"{HEADER},SDL (tf)|RF,3,100,10|3F,3,200,20|2F,4,300,30", "(column D) is like it"),
    (f"{HEADER}|{BODY}||樓層,Wx (tf),hx (m)|RF,100,10|3F,200,7|2F,300,4", "rows 6-9 (not part of the table)"),
    ("樓層,層高,,重量,|RF,3,m,980.665,kN|3F,3,m,1961.33,kN|2F,4,m,2941.995,kN", "is read in kN"),
]


def figures(result):
    return [value for row in result.storeys for value in (row["height"], row["Wx"])]


@pytest.mark.parametrize(("text", "told"), TABLES)
def test_a_file_and_a_paste_give_the_building(text, told):
    result = calculated(storey_table=as_csv(text))
    rows, message = pasted_rows(twseismic.edition().rules.symbols["storey"], text.replace(",", "\t").replace("|", "\n"))
    assert [figures(result), figures(calculated(storey=rows))] == [approx([4, 300, 3, 200, 3, 100])] * 2
    assert told.lower() in said(result).lower() and told.lower() in message.lower()


def test_the_parts_of_a_weight_are_no_rivals():
    text = f"{HEADER},版 (tf),梁柱 (tf)|RF,3,100,60,40|3F,3,200,120,80|2F,4,300,180,120"
    assert "is like it" not in said(calculated(storey_table=as_csv(text)))


def test_a_loose_heading_is_not_tried_for_what_is_given_elsewhere():
    file = as_csv("樓層,標高 (m),重量 (tf)|RF,35,100|3F,32,200|2F,29,300")
    assert figures(calculated(storey_table={"file": file, "heights": [4, 3, 3]})) == [4, 300, 3, 200, 3, 100]


def test_a_first_floor_under_a_roof_may_be_the_ground():
    file = as_csv(f"{HEADER}|{BODY}|1F,4,500")
    assert "makes 4 storeys up to RF" in said(calculated(storey_table=file))
    assert calculated(storey_table={"file": file, "base": "1F"}).notes == ()


@pytest.mark.parametrize(
    ("heading", "cells", "live_loads"),
    [
        ("活載重 (tf)", (10, 20, 30), [30, 20, 10]),
        ("LL (kgf)", (10_000, 20_000, 30_000), [30, 20, 10]),
        ("活載重 (kgf/m2)", (150, 250, 250), [None] * 3),
        ("活載重 (tf)", ("", 20, 30), [None] * 3),
    ],
)
def test_live_loads_are_read_where_each_floor_has_a_force(heading, cells, live_loads):
    rows = [[*row, cell] for row, cell in zip(rows_of(f"{HEADER}|{BODY}"), (heading, *cells), strict=True)]
    assert [row.get("live_load") for row in read_storey_table(as_csv(rows), Path())] == approx(live_loads)
    result = calculated(storey_table="table.csv", stiffness=[1e4] * 3)
    assert (result.values["W"], "left out" in said(result)) == (600, None in live_loads)
    assert result.storeys[0].get("Px") == (None if None in live_loads else approx(660))


def test_a_table_laid_sideways_names_the_files_own_cell():
    text = "樓層,2F,3F,RF|層高 (m),4,3,3|重量 (tf),300,{},100"
    assert "(cell C3)" in refusal(calculated, storey_table=as_workbook(text.format("#REF!")))
    assert "merged cell B3:C3" in refusal(calculated, storey_table=as_workbook(text.format(""), ["B3:C3"]))


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("樓層,高程 (m),重量 (tf)|RF,35,100|3F,32,200|2F,29,300", "no base"),
        (f"{HEADER}|RF,,100|2F,3,200|1F,4,300", "(cell B2): is empty"),
        ("樓層,層高 (m),重量,單位|RF,3,100,tf|2F,4,2942,kN", "has no unit"),
    ],
)
def test_what_no_convention_settles_is_refused(text, told):
    assert told in refusal(calculated, storey_table=as_csv(text))


@pytest.mark.parametrize(
    ("hidden", "weight", "told"), [("4F,0,0", 600, "row 3 (hidden"), ("4F,3,50", 650, "hidden are counted too: 3")]
)
def test_a_hidden_row_is_told(hidden, weight, told):
    with xlsxwriter.Workbook("s.xlsx", {"strings_to_numbers": True}) as book:
        worksheet = book.add_worksheet()
        for index, row in enumerate(rows_of(f"{HEADER}|RF,3,100|{hidden}|3F,3,200|2F,4,300")):
            worksheet.write_row(index, 0, row)
        worksheet.set_row(2, options={"hidden": True})
    result = calculated(storey_table="s.xlsx")
    assert (result.values["W"], told in said(result)) == (weight, True)


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("2F,4,300|RF,7.5,200", "grow like elevations"),
        ("2F,4,1880|3F,3,1360|4F,3,880|RF,3,410", "like running totals"),
        ("2F,4,300|3F,3,200|3F,3,200|RF,3,100", "3F: listed more than once"),
        ("2F,4,300|PRF,3,20|RF,3,100", "RF is taken as above PRF"),
    ],
)
def test_typed_storeys_that_look_like_a_slip_are_pointed_out(text, told):
    storeys = [dict(zip(("name", "height", "weight"), row, strict=True)) for row in rows_of(text)]
    assert told in said(calculated(storey=storeys))
