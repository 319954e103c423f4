"""Storey tables as people type them. The building weighs 600 tf and is 10 m high."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from pytest import approx

from tests.tables.saving import SITE, Formatted, as_csv, as_workbook, calculated, refusal, rows_of, said

HEADER, BODY = "樓層,層高 (m),重量 (tf)", "RF,3,100|3F,3,200|2F,4,300"
IN_KN = "RF,3,980.665|3F,3,1961.33|2F,4,2941.995"
TOP_DOWN = [{"name": n, "height": h, "weight": w} for n, h, w in [("RF", 3, 100), ("3F", 3, 200), ("2F", 5, 300)]]


def is_the_building(result):
    return [(row["name"], row["Wx"]) for row in result.storeys] == [
        (name, approx(weight)) for name, weight in [("2F", 300), ("3F", 200), ("RF", 100)]
    ]


def test_a_clean_table_has_no_note():
    assert calculated(storey_table=as_csv(f"{HEADER}|{BODY}")).notes == ()


@pytest.mark.parametrize("label", ["合　計", "總重量", "總和", "共計", "總 計", "Σ", "全棟", "Gesamt", ""])
@pytest.mark.parametrize("figures", ["10,600", ",600"])
def test_a_row_of_totals_is_no_storey_whatever_its_label(label, figures):
    result = calculated(storey_table=as_csv(f"{HEADER}|{BODY}|{label},{figures}"))
    assert (result.values["W"], result.values["hn"], result.values["V_design"]) == (600, 10, approx(75.59, abs=0.005))
    assert said(result) == "table.csv: left out of the data: row 5 (totals)."


@pytest.mark.parametrize(
    ("text", "told"),
    [
        (f"{HEADER}|整棟,10,600|{BODY}", "row 2 (totals)"),
        (f"{HEADER}|{BODY}|合計,10,650", "but the rows add up to 600"),
        (f"{HEADER}|{BODY}|以下空白||製表：王", "rows 5, 7 (a remark)"),
        (f"{HEADER}|RF,3,100|{HEADER}|3F,3,200|2F,4,300", "row 3 (the header again)"),
        (f"{HEADER},用途|RF,3,100,機房|3F,3,200|2F,4,300", "the column 用途"),
        (f"樓層資料（kN、m）|樓層,層高,重量|{IN_KN}", '"重量" is read in kN'),
        (f"All units in kN and m|Story,Height,Weight|{IN_KN}", '"Weight" is read in kN'),
        (f"樓層,層高 (m),重量|{IN_KN}||註：重量以 kN 計", '"重量" is read in kN'),
        (f"重量單位：kN|{HEADER}|{BODY}", "but a title or a footnote says kN"),
        (f"樓層,尺寸,載重|,層高,重量|,m,kN|{IN_KN}", ""),
        (f"Story,Story,Story|Name,Height (m),Weight (kN)|{IN_KN}", ""),
        (f"樓　層,層　高(m),重量 W（含設備）（kN）|{IN_KN}", ""),
        (f"{HEADER},高程 (m)|RF,3,100,12|3F,3,200,7|2F,4,300,4", "it is 5 m above"),
    ],
)
def test_what_is_not_plain_data_is_told(text, told):
    result = calculated(storey_table=as_csv(text))
    assert is_the_building(result)
    assert told in said(result)


@pytest.mark.parametrize(
    ("text", "told"),
    [
        (f"{HEADER}|RF,3,100|3F,3,200|2F,,", "(cell B4): is empty"),
        (f"{HEADER}|{BODY}||1F,,", "(cell B6): is empty"),
        (f"{HEADER}|{BODY}|夾層,待補,待補", '(cell B5): "待補" cannot be read'),
        (f"{HEADER}|{BODY}|,4,300", "(cell A5): is empty"),
        (f"{HEADER}|{BODY}|整體,3.3,600", "(cell C5): equals the sum"),
        (f"{HEADER}|{BODY}|地上,10,600|B1F,4,500", "(cell A5): equals the sum"),
        *((f"{HEADER}|RF,3,100|{name},3,200|2F,4,300", "names several storeys")
          for name in ["3F~10F", "3-10F", "三至十樓", "3F、4F", "3F×8"]),
        (f"{HEADER}|10F,3,100|標準層,3,200|2F,4,300", "names several storeys"),
        (f"{HEADER}|5F~10F,3,100|1F~5F,3,200", "names several storeys"),
        (f"{HEADER}|RF,3,100|4F,3,200|3F,3,200|2F,4,300|全棟,13,850", "(cell B6): equals the sum"),
        (f"{HEADER},層數|RF,3,100,1|3F,3,200,8|2F,4,300,1", "(cell D3)"),
        ("樓層,層高 (m),靜載重 (tf),重量 (tf)|RF,3,90,100|2F,4,270,300", '"靜載重" (column C) and "重量" (column D)'),
        (f"樓層,層高 (m),累計重量 (tf)|{BODY}", "Did you mean weight"),
        (f"樓層,層高 (m),重量 (kgf) (x1000)|{BODY}", "not a known unit"),
    ],
)  # fmt: skip
def test_a_doubtful_cell_is_refused_by_name(text, told):
    assert told in refusal(calculated, storey_table=as_csv(text))


def test_the_users_units_may_not_contradict_a_footnote():
    table = {"file": as_csv(f"樓層,層高,重量|{IN_KN}|註：重量單位為kN"), "units": "tf, m"}
    assert 'Write "重量 (kN)" or "重量 (tf)"' in refusal(calculated, storey_table=table)


def test_one_of_two_columns_may_be_chosen():
    file = as_csv("樓層,層高 (m),靜載重 (tf),重量 (tf)|RF,3,90,100|3F,3,180,200|2F,4,270,300")
    for choice in ("D", "重量"):
        result = calculated(storey_table={"file": file, "columns": {"weight": choice}})
        assert is_the_building(result) and "the column 靜載重" in said(result)
    assert 'no column "高"' in refusal(
        calculated, storey_table={"file": file, "columns": {"weight": "D", "mass": "高"}}
    )


def test_error_cells_and_merged_weights_are_refused():
    errors = as_workbook(f"{HEADER}|RF,3,100|3F,3,200|2F,#REF!,#REF!")
    assert '(cell B4): holds "#REF!"' in refusal(calculated, storey_table=errors)
    merged = as_workbook(f"{HEADER}|RF,3,100|3F,3,200|2F,4", ["C3:C4"])
    assert "(cell C4): is part of the merged cell C3:C4" in refusal(calculated, storey_table=merged)


@pytest.mark.parametrize(("factor", "format"), [(9.80665, '0.0" kN"'), (9.80665, r"0\ \k\N"), (1000, '#,##0,"tf"')])
def test_a_unit_in_a_number_format(factor, format):
    rows = [[name, height, Formatted(float(weight) * factor, format)] for name, height, weight in rows_of(BODY)]
    assert is_the_building(calculated(storey_table=as_workbook([["樓層", "層高 (m)", "重量"], *rows])))


def test_a_basement_and_a_gap_are_pointed_out():
    result = calculated(storey_table=as_csv(f"{HEADER}|RF,3,100|9F,3,200|1F,4,500|B1F,4,500"))
    assert "Remove B1F if under the base" in said(result) and "between 1F and 9F" in said(result)


@pytest.mark.parametrize("names", [("RF", "3F", "2F"), ("屋頂", "三樓", "二樓")])
def test_storeys_typed_top_down_are_turned_over(names):
    """The forces go as weight times height: 1,500, 1,600 and 1,100 of 4,200, with V = 75.59 tf."""
    result = calculated(storey=[row | {"name": name} for row, name in zip(TOP_DOWN, names, strict=True)])
    assert [row["Fx"] for row in result.storeys] == approx([27.0, 28.8, 19.8], abs=0.05)
    assert "taken in reverse" in said(result)


def test_top_down_storeys_are_refused_beside_a_list_whose_order_is_in_doubt():
    assert "order of stiffness" in refusal(calculated, storey=TOP_DOWN, stiffness=[1e4, 2e4, 3e4])


@pytest.mark.parametrize("last", [{"name": "合計", "height": 3, "weight": 9}, {"height": 11, "weight": 600}])
def test_a_typed_storey_that_may_be_a_total_is_pointed_out(last):
    assert "Remove it if it is a total" in said(calculated(storey=[*TOP_DOWN[::-1], last]))


@pytest.mark.parametrize(
    ("weight", "area", "is_noted"),
    [(1420, 1400, False), (1420000, 1400, True), (13925, 1400, True), (1.42, 1400, True), (1420000, None, True)],
)
def test_a_weight_that_no_building_has(weight, area, is_noted):
    assert ("a bare weight is in tf" in said(calculated(hn=15, W=weight, floor_area=area))) == is_noted


def test_storeys_weighed_in_kilograms():
    assert "a bare weight is in tf" in said(calculated(storey=[{"height": 3, "weight": 400_000}] * 3))


def saved_building():
    inputs = SITE | {"site_class": 2, "storey_table": as_csv(f"{HEADER}|{BODY}|合計,10,600")}
    Path("b.toml").write_text("".join(f"{key} = {json.dumps(value)}\n" for key, value in inputs.items()))
    return "b.toml"


def test_every_command_shows_the_note(run):
    building = saved_building()
    for command in (["calc"], ["compare"], ["calc", "--format", "json"], ["compare", "--format", "json"], ["spectrum"]):
        assert "row 5 (totals)" in " ".join(run(*command, building).stdout.split()), command
    # How a file was read is told to whoever writes the sheet, and not to whoever receives it.
    assert "第5列（合計列）" in "".join(run("report", building, "-o", "sheet.html", "--lang", "zh").stdout.split())


def test_a_small_table_does_not_import_polars():
    program = f"import sys, twseismic as t; t.compare(t.load({saved_building()!r})); sys.exit('polars' in sys.modules)"
    root = str(Path(__file__).parents[2])
    assert (
        subprocess.run([sys.executable, "-c", f"import sys; sys.path.insert(0, {root!r}); {program}"]).returncode == 0
    )
