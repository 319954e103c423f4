"""What a workbook holds beside its values, and choosing from one."""

import math
from pathlib import Path

import pytest
import xlsxwriter
from pytest import approx

import twseismic
from tests.tables.saving import as_csv, as_workbook, calculated, refusal, said
from twseismic.files import read_text
from twseismic.inputs.tables.workbooks import worksheets_in

LOG = "厚度,土層,N值,Vs"
TIMES = [at / 50 for at in range(501)]
# A Kelvin damper of 20 kN/mm, driven 4 mm each way with a period of 2 s.
RECORD = [[t, 4 * math.sin(math.pi * t), 80 * math.sin(math.pi * t) + 6 * math.cos(math.pi * t)] for t in TIMES]


def on_the_log(file):
    return calculated(site_class=None, hn=15, W=1420, boring_log=file)


def test_a_merged_velocity_serves_both_layers():
    result = on_the_log(as_workbook(f"{LOG}|10,砂,30,150|20,砂,30", ["D2:D3"]))
    assert (result.values["vs30"], result.values["V_design"]) == (approx(150), approx(194.6, abs=0.05))
    assert "D2:D3" in said(result)


def test_an_error_is_not_a_blank():
    assert '(cell D2): holds "#N/A"' in refusal(on_the_log, as_workbook(f"{LOG}|30,砂,30,#N/A"))


def test_a_formula_that_was_never_calculated_is_not_a_blank():
    with xlsxwriter.Workbook("log.xlsx") as book:
        worksheet = book.add_worksheet()
        worksheet.write_row(0, 0, LOG.split(","))
        worksheet.write_row(1, 0, [30, "砂", 30])
        worksheet.write_formula(1, 3, "=5*C2", None, "")
    assert '(cell D2): holds "=5*C2"' in refusal(on_the_log, "log.xlsx")


@pytest.mark.parametrize("suffix", ["xls", "ods"])
def test_the_other_kinds_of_workbook(suffix):
    """LibreOffice saved both, with a unit in a format, a percentage, a merged cell and an error."""
    [grid] = [each.grid() for each in worksheets_in(Path(__file__).with_name(f"marked.{suffix}"), None)]
    assert [cell.shown for cell in grid.rows[1][:2]] == ["1420 kN", "0.5 %"]
    assert (grid.rows[2][3], [*map(str, grid.merged)]) == ("#N/A", ["C2:C3"])


def stiffness(record):
    result = twseismic.edition("2024").evaluate(damper_test=record, device="kelvin")
    return result.values["keff"] * 9.80665


def test_a_unit_with_a_full_stop():
    assert stiffness(as_csv([["T", "D", "F"], ["(sec.)", "(mm)", "(kN)"], *RECORD])) == approx(20000, rel=0.01)


def test_a_worksheet_and_its_columns_may_be_chosen():
    channels = [["Time", "CH1", "CH2", "CH3"], ["s", "mm", "kN", "kN"], *([t, d, f / 2, f] for t, d, f in RECORD)]
    file = as_workbook(channels, others=[("again", channels)])
    chosen = {"file": file, "columns": {"force": "CH3", "displacement": "B"}}
    assert "start at the cells data!D3, again!D3" in refusal(stiffness, chosen)
    assert stiffness(chosen | {"sheet": "again"}) == approx(20000, rel=0.01)
    assert 'no sheet "third"' in refusal(stiffness, chosen | {"sheet": "third"})


def test_big5s_user_defined_characters_are_read_as_windows_reads_them():
    Path("a.txt").write_bytes("陳".encode("cp950") + bytes.fromhex("fa40 fefe 8e40 8140 c8fe"))
    assert read_text(Path("a.txt")) == "陳\ue000\ue310\ue311\ueeb8\uf848"
