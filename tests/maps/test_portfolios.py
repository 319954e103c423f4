"""Coordinates in `batch`."""

import csv
from pathlib import Path

import pytest

from tests.helpers import FRAME, evaluate
from tests.portfolio.test_workbook import ranked
from twseismic.portfolio.reading.vocabulary import Vocabulary

from .made_up import WUFENG, WUFENG_BY_HAND, degrees

BUILDING = FRAME | {"site_class": 2}


@pytest.fixture
def batch(run):
    def screened(*sites):
        rows = [BUILDING | site for site in sites]
        with Path("in.csv").open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, [*dict.fromkeys(key for row in rows for key in row)])
            writer.writeheader()
            writer.writerows(rows)
        outcome = run("batch", "in.csv", "-o", "out.csv", "--editions", "2011,2024")
        return read("out.csv"), outcome

    return screened


def read(name):
    with Path(name).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def force(site, edition="2024"):
    return pytest.approx(evaluate(edition, BUILDING, site).values["V_design"], rel=1e-5)


@pytest.mark.parametrize(
    ("name", "headings"),
    [
        ("latitude", ["緯度", "Lat", "WGS84緯度", "緯度(WGS84)", "坐標(緯度)", "TWD97緯度"]),
        ("longitude", ["經度", "LNG", "經度坐標", "WGS84_Lon"]),
        ("x_twd97", ["TWD97_X", "twd97x", "X坐標", "座標X", "X(TWD97)", "橫坐標", "X_97", "TM2_X", "X坐標(m)"]),
        ("y_twd97", ["TWD97_Y", "Y座標", "縱坐標", "N坐標", "坐標Y(TWD97)"]),
        ("coordinates", ["經緯度", "座標", "GPS座標"]),
        (None, ["X", "Y", "TWD67_X", "X坐標(TWD67)", "緯度(TWD67)", "坐標系統"]),
    ],
)
def test_headings(name, headings):
    vocabulary = Vocabulary()
    assert {each: vocabulary.find(each).name for each in headings} == dict.fromkeys(headings, name)


@pytest.mark.usefixtures("all_maps")
class TestWithMaps:
    def test_each_row_is_what_evaluate_gives(self, batch, run):
        sites = [
            *(degrees(215.1 + at, 2656.3 + at / 2) for at in range(9)),
            *(degrees(310, 2655), degrees(301, 2777), degrees(205.5, 2605), {"x_twd97": 309000, "y_twd97": 2610000}),
            *(WUFENG | {"fault_distance": given} for given in (5, "far", ">1")),
            *(WUFENG | {"location": "臺中市和平區"}, WUFENG_BY_HAND | {"fault_distance": 3}),
        ]
        rows, outcome = batch(*sites)
        assert outcome.exit_code == 0 and "TOWN_MOI_1120317" in outcome.stderr and "older fault map" in outcome.stderr
        for row, site in zip(rows, sites, strict=True):
            assert [float(row[f"V_design@{id}"]) for id in ("2011", "2024")] == [force(site, "2011"), force(site)]
        assert rows[10]["map_location"] == "臺北市士林區後港里"
        assert rows[9]["map_fault_distance"] == "米崙=2.0; 嶺頂=1.0"
        assert "車瓜林" in rows[11]["notes"] and "beyond the reach" in rows[11]["notes"]
        assert ["the map has another" in row["notes"] for row in rows[13:16]] == [True, True, False]
        assert "coordinates lie in 臺中市霧峰區" in rows[16]["notes"]
        assert run("batch", "out.csv", "-o", "again.csv", "--editions", "2011,2024").exit_code == 0
        assert read("again.csv") == rows

    def test_forms_of_cells(self, batch):
        north, east = WUFENG.values()
        rows, _ = batch(
            {"緯度": f"24°{(north - 24) * 60:.6f}'N", "經度": f"120°{(east - 120) * 60:.6f}'E"},
            {"TWD97_X": "219,500", "TWD97_Y": "2,660,000", "緯度": 0, "經度": 0},
            {"TWD97_X": east, "TWD97_Y": north},
            {"經度": 219500, "緯度": 2660000},
            {"座標": f"{east}, {north}"},
            {"座標": "(219500 2660000)"},
            {"座標": f"{north},{east}", "地址": "中正路1號"},
            {"座標": f"{north},{east}", "斷層距離 (m)": "車籠埔=1500"},
        )
        assert [float(row["V_design@2024"]) for row in rows] == [force(WUFENG_BY_HAND)] * 8

    def test_bad_coordinates_stop_only_a_row_without_an_address(self, batch):
        garbled = {"latitude": "24,05", "longitude": 120.7}
        swapped = {"latitude": 120.7, "longitude": 24.05}
        rows, outcome = batch(
            swapped, degrees(100, 2660), swapped | {"location": "臺北市士林區後港里"}, WUFENG, garbled
        )
        assert outcome.exit_code == 1
        assert "swapped" in rows[0]["error"] and "at sea" in rows[1]["error"]
        assert rows[2]["V_design@2024"] and "not used: these are swapped" in rows[2]["notes"]
        assert not rows[3]["error"] and "no coordinate" in rows[4]["error"]

    def test_the_ranking_asks_to_check_coordinates_that_are_refused_or_lie_elsewhere(self, run):
        north, east = WUFENG.values()
        rows = [f"霧峰區,{north},{east}", f"臺中市和平區,{north},{east}", f"霧峰區,{east},{north}", "霧峰區,,"]
        Path("in.csv").write_text("\n".join(["地址,緯度,經度", *rows]), "utf-8")
        # The first is in doubt too, but only as the map lacks one of its faults.
        assert "In 3 of the rows: the maps raise a doubt" in run("batch", "in.csv", "-o", "out.xlsx").stderr
        assert {row["Row in Results"] for row in ranked() if "are right" in row["What to find out"]} == {3, 4}

    def test_many_points_along_a_boundary(self, batch):
        rows, _ = batch(*(degrees(216 + at / 50, 2664.9005 + at / 1000) for at in range(300)))
        assert ["within 50 m" in row["notes"] for row in rows] == [50 <= at < 150 for at in range(300)]
        assert [row["map_location"] for row in rows] == ["臺中市霧峰區"] * 100 + ["臺中市和平區"] * 200

    def test_a_list_of_points_alone_as_a_workbook(self, run):
        Path("in.csv").write_text("名稱,緯度,經度\n甲,{latitude},{longitude}\n乙,24,119.9\n".format(**WUFENG), "cp950")
        outcome = run("batch", "in.csv", "-o", "out.xlsx", "--lang", "zh")
        assert outcome.exit_code == 1 and "海上" in outcome.stderr and Path("out.xlsx").exists()


def test_the_fault_map_alone(batch, add):
    add("faults")
    rows, outcome = batch(WUFENG | {"location": "臺中市霧峰區"}, degrees(245, 2715) | {"location": "獅潭鄉"}, WUFENG)
    assert float(rows[0]["V_design@2024"]) == force(WUFENG_BY_HAND) and "Give location" in rows[2]["error"]
    assert "nothing shows" in outcome.stderr and "no trace of 神卓山" in outcome.stderr


def test_without_maps_an_address_computes_as_before(batch):
    site = WUFENG_BY_HAND | {"fault_distance": 3}
    [plain], _ = batch(site)
    rows, outcome = batch(site | WUFENG, site | {"latitude": "見附圖", "longitude": 0})
    assert outcome.exit_code == 0 and "coordinates are not used" in outcome.stderr
    assert [{key: value for key, value in row.items() if key not in WUFENG} for row in rows] == [plain, plain]
    [row], outcome = batch(WUFENG)
    assert outcome.exit_code == 1 and "twseismic maps add" in row["error"]
