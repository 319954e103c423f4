"""Rows that lack inputs: their ranges, and what counts as computed."""

from pathlib import Path

import numpy as np
import polars as pl
import pytest
from pytest import approx

from tests.portfolio.stock import changed, screened
from twseismic import InputError, edition
from twseismic.engine.columns.inputs import Codebook
from twseismic.portfolio.distances import DistanceReader


def test_a_list_of_addresses_gets_the_coefficients_of_its_sites():
    rows = [["name", "location"], ["A", "桃園市中壢區"], ["B", "臺北市大安區學府里"], ["C", "澎湖縣無名鄉"]]
    (general, basin, unknown), counts = screened(rows)
    # Table 2-1 gives 0.60 and 0.30, and class 3 has Fa = 1.2 and Fv = 1.8.
    assert [float(general[name]) for name in ("SDS_min", "SDS_max", "SD1_min", "SD1_max")] == approx(
        [0.6, 0.72, 0.3, 0.54]
    )
    assert (general["would_narrow"], general["error"], basin["SDS_max"], basin["would_narrow"]) == (
        "site_class",
        "",
        "0.6",
        "",
    )
    assert unknown["error"].startswith("location")
    assert "Computed: 0. Refused: 1." in " ".join(counts.lines())


def test_no_weight_is_needed_for_the_coefficient_and_the_ratio():
    (weighed, _), _ = screened(changed())
    (unweighed, _), counts = screened(changed(W=""))
    names = ["coefficient_min", "coefficient_max", "ratio_min", "ratio_max"]
    assert [float(unweighed[name]) for name in names] == approx([float(weighed[name]) for name in names])
    assert (unweighed["V_design@2024"], " tf" in unweighed["notes"], counts.refused) == ("", False, 0)


def test_a_force_without_a_weight_gives_no_coefficient():
    (row, _), _ = screened(changed(W="", V="300"))
    assert (row["coefficient_max"], row["error"].startswith("W")) == ("", True)


def test_a_row_without_todays_force_is_not_computed_though_an_old_edition_has_one():
    (row, _), counts = screened(changed(location="", Z="0.23"), "1997")
    assert row["V_design@1997"]
    assert ("location" in row["error"], counts.refused) == (True, 1)


def test_the_error_names_only_what_a_range_cannot_stand_for():
    (row, _), _ = screened(changed(hn="", site_class="", fault_distance=""))
    assert (row["error"].startswith("hn"), " | " in row["error"], row["SDS_max"]) == (True, False, "1.08")


def test_an_unlisted_village_is_answered_for_its_district_and_said():
    (_, row), _ = screened(changed(1, location="臺北市大安區義榮里", hn="15"))
    assert row["coefficient_max"]
    assert (row["V_design@2024"], "village is not in the code's list" in row["notes"]) == ("", True)


@pytest.mark.parametrize("cell", ["far", ">15", "-1", "501", "3 m", "車籠埔=1; 車籠埔=2", "無此=3", "車籠埔=900", None])
def test_what_is_no_plain_distance_is_left_to_the_reader_of_single_cells(cell):
    codes, exact = DistanceReader("", Codebook()).read(pl.Series([cell, "車籠埔=1.512; 彰化=far", "2.5 km"]))
    assert np.isnan(codes).tolist() == [True, False, False]
    assert (exact[0][1], exact[1][1], exact[0][2]) == (1.512, float("inf"), 2.5)


def test_a_village_that_the_old_list_omits_is_tried_in_each_zone_of_its_district(run):
    building = {"permit_date": "2013-01-01", "hn": 50, "W": 1000, "frame": "rc", "site_class": 2}
    building |= {"I": 1, "R": 4, "alpha_y": 1.5, "location": "新北市五股區福德里"}
    # 福德里 is in microzone 1 today. The list of 2011 has that and one general zone in 五股區.
    general = {"SS_D@2011": 0.5, "S1_D@2011": 0.3, "SS_M@2011": 0.7, "S1_M@2011": 0.45}
    (row, outside), _ = screened([[*building, *general], [*building.values()], [*building.values(), *general.values()]])
    assert [float(row["ratio_min"]), float(row["ratio_max"])] == approx([1, float(outside["ratio"])])
    assert row["V_design@2024"] and "[2011] This edition's list omits the village" in row["notes"]
    Path("one.toml").write_text("\n".join(f"{name} = {value!r}" for name, value in building.items()), "utf-8")
    shown = " ".join(run("compare", "one.toml", "--editions", "2011,2024").stdout.split())
    assert "omits the village" in shown and f"{float(row['ratio_max']):.2f}" in shown


def test_an_omitted_village_has_one_force_only_where_it_is_listed():
    (_, row), _ = screened(changed(1, location="臺北市文山區樟樹里", hn="10", site_class="2"), "1999,2011,2024")
    assert (row["V_design@2011"], bool(row["V_design@2024"]), bool(row["ratio_max"])) == ("", True, True)
    inputs = {"hn": 10, "W": 1000, "frame": "rc", "I": 1, "R": 4, "alpha_y": 1.5, "site_class": 2}
    with pytest.raises(InputError, match="not in the village list"):
        edition(2011).evaluate(location="臺北市文山區樟樹里", **inputs)
