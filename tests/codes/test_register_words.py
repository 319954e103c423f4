"""The words that registers have for storeys, structure, ground and distance serve a building file too."""

import math

import pytest

import twseismic
from twseismic.codes.places.faults import MinimumDistance, read_fault_distance

TODAY = twseismic.edition("2024")
BUILDING = {"microzone": 1, "W": 1000, "frame": "rc", "I": 1, "R": 4, "alpha_y": 1.5}


def read(name, typed):
    return TODAY.rules.symbols[name].read(typed)


@pytest.mark.parametrize("edition", ["1997", "2024"])
def test_a_count_of_storeys_stands_for_the_height(edition):
    result = twseismic.edition(edition).evaluate(**BUILDING, storey_count="5F", storey_height="320 cm")
    assert result.values["T"] == pytest.approx(0.07 * 16**0.75)
    assert ("assumed", "The height is taken as 5 × 3.2 m.") in [(n.kind, n.text) for n in result.notes]


def test_a_given_height_wins_unless_it_is_that_of_one_storey():
    assert TODAY.evaluate(**BUILDING, hn=16, storey_count=5).notes == TODAY.evaluate(**BUILDING, hn=16).notes
    assert any(
        "too low for 5 storeys" in each.text for each in TODAY.evaluate(**BUILDING, hn=3.2, storey_count=5).notes
    )
    with pytest.raises(twseismic.InputError, match="storey_count with storey_height"):
        TODAY.evaluate(**BUILDING, storey_count=5)


def test_fifteen_storeys_need_a_dynamic_analysis_below_50_m():
    notes = TODAY.evaluate(**BUILDING, storey_count=15, storey_height=3).notes
    assert any("dynamic analysis is required" in each.text for each in notes)


@pytest.mark.parametrize(
    "typed",
    [5, "5.0", "５Ｆ", "5層", "五樓", "地上5層", "地上五層地下一層", "地下2層、地上5層", "5F/B1", "B1~5F", "5F2B"],
)
def test_storeys_above_ground(typed):
    assert read("storey_count", typed) == 5


@pytest.mark.parametrize("typed", [0, 2.5, "2.5", "-5", "B1", "3~5F", "3F、5F", "地下2層", "5 m"])
def test_what_is_no_one_count_is_refused(typed):
    with pytest.raises(twseismic.InputError):
        read("storey_count", typed)


def test_structure_and_ground():
    frames = {"鋼筋混凝土構造": "rc", "SRC結構": "rc", "鋼骨構造": "steel", "加強磚造": "other", "木構造": "other"}
    grounds = {"堅實地盤": 1, "普通地盤": 2, "第二類地盤(普通地盤)": 2, "軟弱": 3, "III": 3, "三類": 3}
    assert {word: read("frame", word) for word in frames} == frames
    assert {word: read("site_class", word) for word in grounds} == grounds


def test_distances():
    assert {read_fault_distance(each).to("") for each in ("遠離斷層", "非近斷層", "無鄰近斷層")} == {math.inf}
    assert {read_fault_distance(each) for each in (">15", "＞15 km", "大於15公里")} == {MinimumDistance((("", 15),))}
    assert all(13.99 < read_fault_distance(each).km < 14 for each in (">=14", "≧14", "14公里以上"))
