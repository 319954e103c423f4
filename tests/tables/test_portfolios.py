"""Portfolios go through the same reader. The building's force is 166.3 tf, or 138.95 tf with its analysed period."""

import csv
from pathlib import Path

import pytest
from pytest import approx

from tests.tables.saving import Formatted, as_csv, as_workbook, refusal, rows_of
from twseismic.portfolio import screen

HEADER = "地址,斷層距離,地盤種類,樓高,重量,構造,用途係數,韌性容量,alpha_y"
ROW, IN_KN = (f"高雄市小港區,far,2,15,{weight},rc,1,4,1.5" for weight in (1420, 13925))


def screened(file, output="out.csv"):
    counts = screen(file, output, "2024")
    with Path(output).open(encoding="utf-8-sig", newline="") as opened:
        forces = [float(row["V_design@2024"] or "nan") for row in csv.DictReader(opened)]
    return forces, " ".join(counts.lines())


@pytest.mark.parametrize(
    "text",
    [
        *(f"{title}|{HEADER}|{IN_KN}" for title in ["校舍清冊（kN、m）", "清冊（重量以kN計）", ",,,,,,,,[kN]"]),
        *(f"{HEADER}|{IN_KN}||{footnote}" for footnote in ["註：重量單位為 kN", "Weights are in kN"]),
    ],
)
def test_a_unit_in_a_title_or_a_footnote_is_never_passed_over(text):
    assert 'Write "重量 (kN)" or "重量 (tf)"' in refusal(screened, as_csv(text))
    assert not Path("out.csv").exists()


@pytest.mark.parametrize(
    "file",
    [
        lambda: as_csv(f"{HEADER}|,,,單位:m,單位:kN|{IN_KN}"),
        lambda: as_csv(f"樓高 50 m 以下之 T 形校舍|{HEADER}|{ROW}"),
        lambda: as_csv(f"{HEADER}|{ROW}".replace(",15,", ",+15,")),
        lambda: as_csv(f"{HEADER},分析週期|{ROW},-"),
        lambda: as_workbook(
            [*rows_of(HEADER), [Formatted(13925, '#,##0" kN"') if c == "13925" else c for c in IN_KN.split(",")]]
        ),
        lambda: as_workbook(
            f"地址,斷層距離,地盤種類,規模,,構造,用途係數,韌性容量,alpha_y|,,,樓高,重量|{ROW}", ["A1:A2", "D1:E1"]
        ),
    ],
)
def test_a_file_and_its_own_output_give_the_same_force(file):
    assert screened(file())[0] == screened("out.csv", "again.csv")[0] == [approx(166.3, abs=0.05)]


def test_merged_cells_in_the_body_and_in_the_header():
    forces, told = screened(as_workbook(f"{HEADER},T_dyn|{ROW},0.74|{ROW}", ["J2:J3"]))
    assert (forces, "J2:J3" in told) == (approx([138.95] * 2, abs=0.005), True)
    two_rows = as_workbook(f"基本資料,,,,,,,,,分析週期|{HEADER}|{ROW},0.74", ["A1:I1", "J1:J2"])
    assert screened(two_rows)[0] == approx([138.95], abs=0.005)


def test_a_number_merged_across_two_inputs_refuses_its_row():
    assert "merged I2:J2" in screened(as_workbook(f"{HEADER},T_dyn|{ROW}", ["I2:J2"]))[1]


def test_totals_footnotes_and_the_users_own_columns_are_told():
    forces, told = screened(as_csv(f"清冊|{HEADER},保管人|{ROW},甲|{ROW},乙|合　計,,,,2840|資料來源：教育局"))
    assert len(forces) == 2
    assert "row 1 (above the header); row 5 (totals); row 6 (a remark)" in told
    assert "not read: 保管人" in told


def test_a_first_row_without_numbers_is_no_second_header():
    file = as_csv("名稱,棟別,地址,構造,斷層距離|甲校,R,高雄市小港區,rc,far|乙校,B,高雄市小港區,rc,far")
    assert screen(file, "out.csv", "2024").rows == 2


def test_a_starred_name_in_a_short_register_is_no_footnote():
    file = as_csv("名稱,地址,構造,樓高,重量,用途係數|*甲校,高雄市小港區,rc|乙校,高雄市小港區,rc|* 已停辦")
    assert screen(file, "out.csv", "2024").rows == 2
