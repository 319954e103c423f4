"""Lists as the government publishes them, and `--assume` for what they leave out."""

import re
from pathlib import Path

import pytest

from tests.portfolio.stock import changed, read_output, saved, screened
from twseismic import InputError
from twseismic.inputs.tables import streaming

OWN = {"hn": 10, "W": 1000, "frame": "rc", "I": 1, "R": 4, "alpha_y": 1.5, "site_class": 2, "fault_distance": "far"}
FORCE = "V_design@2024"


def but(*names, **more):
    return {name: value for name, value in OWN.items() if name not in names} | more


def forces(table, assume=OWN):
    rows, _ = screened(table, assume=assume)
    assert [row["error"] for row in rows] == [""] * len(rows)
    return [float(row[FORCE]) for row in rows]


def test_an_assumption_fills_absent_columns_and_empty_cells_and_is_recorded(run):
    table = [["地址", "重量 (kN)", "R"], ["臺北市大同區", "9806.65", "4"], ["臺北市大同區", "不詳", ""]]
    options = [f"--assume={each}" for each in ("W=1000", "韌性容量=4", "hn=10", "frame=rc", "I=1", "alpha_y=1.5")]
    outcome = run("batch", saved(table), "-o", "out.csv", "--editions", "2024", *options)
    full, empty = read_output()
    # Microzone 2 has SMS = 0.8, and T = 0.39 s is on the plateau. Ra = 2.5, so Fu = 2 and FuM = sqrt(7).
    assert [float(row[FORCE]) for row in (full, empty)] == pytest.approx([(0.52 * 0.8 / 7**0.5 + 0.144) / 2.1e-3] * 2)
    assert full["assumed"] == "hn=10; frame=rc; I=1; alpha_y=1.5"
    assert empty["assumed"] == f"W=1000; 韌性容量=4; {full['assumed']}"
    assert (empty["重量 (kN)"], empty["R"]) == ("不詳", "")
    assert "Assumed in 1 of the rows: W=1000, 韌性容量=4." in outcome.stderr


def test_an_assumption_yields_to_what_the_row_says_in_another_way():
    table = [["地址", "vs30", "地上層數"], ["臺南市永康區", "150", "地上12層"], ["臺南市永康區", "", "0層"]]
    direct = [["地址", "site_class", "hn"], ["臺南市永康區", "3", "36"], ["臺南市永康區", "2", "10"]]
    assert forces(table, OWN | {"storey_height": 3}) == pytest.approx(forces(direct))


def test_a_list_of_schools_is_answered_from_its_addresses():
    addresses = ["[300]新竹市某某路1號", "[220]新北市板橋區文化路一段1號", "[970]花蓮縣花蓮市某某路1號"]
    table = [["學年度", "學校名稱", "地址"], *(["114", "某某國小", each] for each in addresses)]
    sites, counts = screened(table)
    # Every microzone has SDS = 0.6, and Hualien's rises from 0.8 to 1.14 beside its faults.
    assert [float(row[end]) for row in sites[1:] for end in ("SDS_min", "SDS_max")] == [0.6, 0.6, 0.8, 1.14]
    assert counts.refused == 0
    own = but("hn", "site_class", "fault_distance", storey_count="5F", storey_height=3.1, W=1200)
    rows, counts = screened(table, assume=own)
    assert (counts.refused, rows[2]["would_narrow"]) == (0, "fault_distance")
    assert float(rows[1][FORCE]) == pytest.approx(1200 * (0.52 * 0.8 / 7**0.5 + 0.144) / 2.1)


def test_a_register_is_told_what_to_assume():
    _, counts = screened([["地址", "建照年度", "地上層數", "構造別"], ["花蓮縣花蓮市", "82", "3", "RC"]], assume="R=4")
    assert "as in --assume storey_height=3.2 --assume I=1.25 --assume alpha_y=1.5." in counts.warnings[0]


def test_an_output_with_assumptions_runs_again():
    first, _ = screened([["學校名稱", "地址"], ["某某國小", "[320]桃園市中壢區某某路1號"]], assume=OWN)
    assert screened(Path("out.csv").rename("first.csv"), assume=OWN)[0] == first


@pytest.mark.parametrize(
    ("assume", "cause"),
    [("R", "KEY=VALUE"), ("R=", "has no value"), ("R=40", "out of range"), ("alpha=1", "Did you mean alpha_y"),
     ("W@2025=1", "no edition"), ("storey=3", "does not take"), (["R=4", "韌性容量=3"], "twice"),
     ("county=x", "no township")],
)  # fmt: skip
def test_a_bad_assumption_stops_the_run(assume, cause):
    with pytest.raises(InputError, match=f"--assume.*{cause}"):
        screened(changed(), assume=assume)


SPLIT = {
    "three columns": [["縣市別", "行政區", "村里鄰"], ["臺北市", "大安區", "學府里001鄰"]],
    "shelters": [["縣市及鄉鎮市區", "村里", "避難收容處所地址"], ["臺北市大安區", "學府里", "某某路三段四號"]],
    "a coded county": [["縣市名稱", "學校地址"], ["[33]臺北市", "[106]大安區學府里某某路1號"]],
    "a village for a full address": [["里別", "地址"], ["學府", "台北市大安區某某路1號"]],
    "a city without its district": [["鄉鎮市區", "機構地址"], ["大安區", "臺北市學府里某某路1號"]],
    "in English": [["county", "township", "village"], ["Taipei City", "Da'an District", "學府里"]],
    "not the owner's": [["起造人地址", "建築地點", "門牌"], ["花蓮縣花蓮市", "臺北市大安區學府里", ""]],
    "one column": "地址\n臺北市大安區學府里\n",
    "tabs, and a title": "某某清冊\n\n編號\t地址\n1\t臺北市大安區學府里\n",
}


@pytest.mark.parametrize("layout", SPLIT)
def test_an_address_in_parts(layout):
    # At 80 m each of the district's three microzones gives another force.
    assume = but("hn", hn=80, T_dyn=1.5)
    assert forces(SPLIT[layout], assume) == forces([["location", "id"], ["臺北市大安區學府里", "1"]], assume)


def test_the_address_wins_over_other_columns_and_the_county_may_be_assumed():
    table = [["行政區", "地址"], ["信義區", "某某路1號"], ["信義區", "花蓮縣花蓮市"]]
    (keelung, hualien), _ = screened(table, assume=OWN | {"county": "基隆市"})
    assert [float(row[FORCE]) for row in (keelung, hualien)] == forces([["地址"], ["基隆市信義區"], ["花蓮縣花蓮市"]])
    assert "The other columns say 基隆市信義區" in hualien["notes"]


def test_a_registers_headings_displace_no_column_of_an_input():
    extra = {"通訊地址": "x", "學校地址": "x", "地上層數": "x", "樓層數": "x", "使照日期": "x", "主要建材": "x"}
    assert screened(changed(**extra))[0][0][FORCE] == screened(changed())[0][0][FORCE]


def test_the_permit_of_a_permit_list():
    cases = [
        (["建造執照", "", "089年02月27日", ""], "1999", ""),
        (["使用執照", "(087)某建字第00001號", "089年02月27日", ""], "1997", "from its number, of ROC 87"),
        (["使用執照", "(087)某使字第00001號", "089年02月27日", ""], "1999", "assumed: The date of the occupancy"),
        (["", "", "年月日", "民國一百零一年"], "2011", "assumed: The date of the occupancy"),
        (["", "97建字第0123號", "", ""], "2006", "from its number, ROC 97"),
        (["", "某建字第0123號", "", ""], "", ""),
        (["", "", "", "70年代"], "", '"70年代" is no clear date'),
    ]
    header = ["地址", "執照類別", "原領執照字號", "發照日期", "竣工日期"]
    rows, _ = screened([header, *(["臺北市大同區", *cells] for cells, _, _ in cases)], assume=OWN)
    assert [row["as_designed"] for row in rows] == [id for _, id, _ in cases]
    for row, (_, _, said) in zip(rows, cases, strict=True):
        assert said in row["notes"] if said else "permit" not in row["notes"]


def test_a_building_permits_own_date_stays_beside_an_occupancy_permit():
    [row], _ = screened([["地址", "使照字號", "建照日期"], ["臺北市大同區", "089使字第1號", "87/06/01"]], assume=OWN)
    assert (row["as_designed"], "occupancy" in row["notes"]) == ("1997", False)


def test_a_material_is_said_to_be_taken_as_a_bare_frame():
    words = {"rc": "rc", "鋼筋混凝土造(RC)": "rc", "鋼骨構造": "steel", "加強磚造": "other", "磚造、木造": "other"}
    header, assume = ["地址", "建築物高度", "構造別", "總樓地板面積"], but("hn", "frame")
    table = [header, *(["桃園市中壢區", "38.4ｍ", word, "0㎡"] for word in words)]
    assert forces(table, assume) == forces([header, *(["中壢區", 38.4, kind, ""] for kind in words.values())], assume)
    notes = [row["notes"] for row in screened(table, assume=assume)[0]]
    assert ["assumed: The material" in each for each in notes] == [False, True, True, False, False]


def test_a_structure_in_other_words_leaves_the_frame_open():
    table = [
        ["地址", "構造種類"],
        *(["桃園市中壢區", word] for word in ("鋼骨造(有牆)", "", "鋼筋混凝土(RC)結構", "rc", "rcc")),
    ]
    (unclear, empty, twice, rc, misspelt), _ = screened(table, assume=but("hn", "frame", hn=40))
    assert (unclear["coefficient_max"], unclear["would_narrow"]) == (empty["coefficient_max"], "frame")
    assert '"鋼骨造(有牆)" is no known structure' in unclear["notes"]
    assert (twice[FORCE], "not allowed" in misspelt["error"]) == (rc[FORCE], True)


def test_a_ditto_repeats_the_cell_above_across_blocks(monkeypatch):
    monkeypatch.setattr(streaming, "BLOCK_ROWS", 2)
    places = ["花蓮縣花蓮市", "同上", "〃", "金門縣金城鎮", "同上"]
    in_full = ["花蓮縣花蓮市"] * 3 + ["金門縣金城鎮"] * 2
    assert forces([["地址"], *([each] for each in places)]) == forces([["地址"], *([each] for each in in_full)])


def test_a_district_of_several_cities_is_in_the_county_of_all_the_other_rows():
    own = [["地址"], ["東區某某路1號"], ["霧峰區"], ["大里區"], ["臺中縣豐原市"]]
    (row, *_), counts = screened(own, assume=OWN)
    assert [float(row[FORCE])] == forces([["地址"], ["臺中市東區"]])
    assert "assumed: In 臺中市." in row["notes"]
    assert any(line.startswith("In 1 of the rows: A district") for line in counts.lines())
    for table in (own[:-1], [*own, ["花蓮縣花蓮市"]]):
        assert '"東區某某路1號" may be any of' in screened(table, assume=OWN)[0][0]["error"]


@pytest.mark.parametrize(
    "total",
    [["合計", "", "", "3,000"], ["3", "總 計", "2棟", "3000"], ["臺南市小計", "2", "-", "3000"],
     ["全市", "", "", "3000"], ["", "", "", "3000"]],
)  # fmt: skip
def test_a_row_of_totals_is_set_aside(total):
    table = [
        ["編號", "名稱", "地址", "W"],
        ["1", "總計畫大樓", "永康區", "1000"],
        ["2", "Total Tower", "永康區", "2000"],
    ]
    rows, counts = screened([*table, total], assume=OWN)
    assert (len(rows), counts.refused) == (2, 0)
    assert "Left out of the data: row 4 (totals)." in counts.lines()
    assert screened([*table, ["3", "", "", "2900"]], assume=OWN)[1].refused == 1


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_a_permit_list_of_the_1999_edition_has_short_notes(lang):
    places = [
        "臺北市大安區",
        "新北市新店區",
        "桃園縣中壢市",
        "臺中縣霧峰鄉",
        "臺南市永康區",
        "高雄市鳳山區",
        "花蓮縣花蓮市",
    ]
    table = [
        ["地址", "使照日期", "層棟戶數", "構造別"],
        *([each, "0920512", "1棟地上7層地下1層", "RC造"] for each in places),
    ]
    rows, counts = screened(table, lang=lang, assume={"storey_height": 3.2, "I": 1, "R": 4, "alpha_y": 1.5})
    assert all(row["ratio_max"] for row in rows)
    assert sum(len(row["notes"].encode()) for row in rows) < 300 * len(rows)
    assert sum("may raise the force" in line or "older edition may apply" in line for line in counts.lines()) == 2


def test_dates_and_storeys_as_databases_write_them():
    cells = [("740512.0", "地上5層，地下1層，共20戶"), ("民90", "地上5層 屋突2層"), ("87.6.1.", "地上:5 地下:1"),
             ("0000000", "地上5樓(含夾層)"), ("1900/1/0", "平房")]  # fmt: skip
    table = [["地址", "建照日期", "樓層數"], *(["花蓮市", *each] for each in cells)]
    rows, _ = screened(table, assume=but("hn", storey_height=3))
    assert [row["as_designed"] for row in rows] == ["1982", "1999", "1997", "", ""]
    assert [re.findall(r"hn = (\d+) ×", row["notes"]) for row in rows] == [["5"]] * 4 + [["1"]]


def test_a_floor_area_that_cannot_be_read_refuses_no_row():
    rows, counts = screened([["地址", "總樓地板面積"], ["花蓮市", "約1200"], ["花蓮市", "1,200.5"]], assume=OWN)
    assert (counts.refused, ["is no floor area" in row["notes"] for row in rows]) == (0, [True, False])


def test_a_bound_on_the_distance_takes_its_columns_unit():
    table = [["地址", "斷層距離 (m)"], ["花蓮縣花蓮市", ">15,000"], ["花蓮縣花蓮市", "20000以上"], ["花蓮縣花蓮市", ""]]
    assert forces(table, but(fault_distance=">15")) == forces([["地址"], ["花蓮縣花蓮市"]]) * 3


def test_the_earlier_of_the_year_built_and_the_occupancy_date_stands_in_for_the_permit():
    cells = [("", "96/03/20"), ("84", "91.08.15"), ("不詳", "91.08.15"), ("100", "100/03/01"), ("約60年", "")]
    rows, counts = screened([["地址", "興建年份", "使用執照日期"], *(["花蓮市", *each] for each in cells)], assume=OWN)
    assert ([row["as_designed"] for row in rows], counts.unread) == (["2006", "1989", "1999", "2006", ""], [])
    assert "may be before 1997" in rows[-1]["notes"]
