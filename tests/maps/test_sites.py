"""Coordinates stand for a location and its distances, and the notes say what to doubt."""

import numpy as np
import pytest

import twseismic
from tests.helpers import EDITIONS, FRAME, evaluate, notes, refusal
from twseismic.codes.places.coordinates import read_degrees, read_pair
from twseismic.maps.projection import GEOGRAPHIC, on_the_plane

from .made_up import WUFENG, WUFENG_BY_HAND, degrees

BUILDING = FRAME | {"site_class": 2}


def at(point, edition="2024", **inputs):
    return evaluate(edition, BUILDING, point, **inputs)


def place(result):
    return str(result.step("location").value)


def distances(result):
    return dict(result.step("fault_distance").value.by_name)


def unsafe(result):
    return " | ".join(note.text for note in result.notes if note.unsafe)


def test_the_plane_is_twd97():
    """The example in the README of the Python package twd97."""
    [point] = on_the_plane(GEOGRAPHIC, np.array([120.982025]), np.array([23.973875]))
    assert point == pytest.approx([248170.826, 2652129.977], abs=0.002)


@pytest.mark.parametrize(
    "typed",
    [
        *("24.05, 120.7", "(24.05,120.7)", "24.05\t120.7", "120.7 24.05", "２４.０５，１２０.７", "24.05N 120.7E"),
        *("24°03'00.0\"N 120°42'00.0\"E", "24°03′00″N, 120°42′00″E", "N24°03.000' E120°42.000'", "24°3'N120°42'E"),
        *("北緯24度3分0秒 東經120度42分0秒", "緯度：24.05 經度：120.7", "24° 03' 00\" N 120° 42' 00\" E"),
    ],
)
def test_a_pasted_pair(typed):
    assert read_pair(typed) == pytest.approx({"latitude": 24.05, "longitude": 120.7})


def test_what_is_no_pair_or_no_angle():
    assert read_pair("X: 219500.5 Y: 2660000") == {"x_twd97": 219500.5, "y_twd97": 2660000}
    for typed in (
        "臺中市霧峰區中正路1號2樓",
        "24.05",
        "24°03'41\"",
        "24° 03' 41\" N",
        "24° 3",
        "413 臺中市",
        "1, 2, 3",
    ):
        assert read_pair(typed) is None
    assert read_degrees("24°03'S") == -24.05
    for typed in ("24°61'", "24.05, 120.7", "nan", True):
        with pytest.raises(twseismic.InputError):
            read_degrees(typed)


@pytest.mark.usefixtures("all_maps")
class TestWithAllMaps:
    @pytest.mark.parametrize("point", [WUFENG, {"x_twd97": 219500, "y_twd97": "2660 km"}])
    def test_every_edition_gives_what_it_gives_by_hand(self, point):
        zones = {"edition": {"1997": {"zone": "2"}, "1999": {"zone": "A"}}}
        mapped, typed = (twseismic.compare(BUILDING | zones | site).results for site in (point, WUFENG_BY_HAND))
        assert [each.edition for each in mapped] == EDITIONS
        assert [each.values for each in mapped] == [each.values for each in typed]
        assert ("TWD67" in notes(mapped[-1], "reading")) == ("x_twd97" in point)

    def test_the_distance_is_to_the_nearest_point_of_a_trace_or_of_its_branch(self):
        assert distances(at(degrees(223.4, 2656.8)))["車籠埔"] == 1.0  # 0.6 and 0.8 km from the branch's end.

    def test_each_edition_takes_the_nearest_of_its_own_group(self):
        point = degrees(310, 2655)
        assert at(point).step("r").value == (1,)  # 嶺頂 joined the group in 2022.
        assert at(point, "2011").step("r").value == (2,)

    def test_a_village(self):
        result = at(degrees(301, 2777))
        assert place(result) == "臺北市士林區後港里" and result.step("basin").value
        assert not at(degrees(307, 2777)).step("basin").value

    @pytest.mark.parametrize("named", ["臺北市", "台北市士林區中正路1號"])
    def test_the_map_completes_a_wider_location(self, named):
        result = at(degrees(301, 2777), location=named)
        assert place(result) == "臺北市士林區後港里" and "coordinates lie" not in unsafe(result)

    def test_a_given_location_wins_with_a_note(self):
        result = at(WUFENG, location="臺中市和平區")
        assert place(result) == "臺中市和平區" and "coordinates lie in 臺中市霧峰區" in unsafe(result)
        result = at(degrees(301, 2777), location="臺北市士林區溪山里")
        assert not result.step("basin").value and "後港里" in unsafe(result)
        assert "coordinates lie" not in unsafe(at(WUFENG, location="臺中縣霧峰鄉"))

    @pytest.mark.parametrize(
        ("given", "used", "is_noted", "is_unsafe"),
        [
            (5, {"": 5}, True, True),
            (0.5, {"": 0.5}, True, False),
            (1.55, {"": 1.55}, False, False),
            ("far", {"": np.inf}, True, True),
            (">15", {"": 15}, True, True),
            (">1", {"車籠埔": 1.5, "彰化": 9, "大茅埔-雙冬": 8}, False, False),
            ({"車籠埔": 3}, {"車籠埔": 3, "彰化": 9, "大茅埔-雙冬": 8}, True, True),
            ({"大甲": 12}, {"車籠埔": 1.5, "大甲": 12, "大茅埔-雙冬": 8}, True, True),
            ({"大甲/鐵砧山/彰化": 9}, {"車籠埔": 1.5, "大甲/鐵砧山/彰化": 9, "大茅埔-雙冬": 8}, False, False),
        ],
    )
    def test_a_given_distance_wins_with_a_note(self, given, used, is_noted, is_unsafe):
        result = at(WUFENG, fault_distance=given)
        assert distances(result) == used
        assert ("though the map has" in notes(result, "ambiguous")) == is_noted
        assert ("though the map has" in unsafe(result)) == is_unsafe

    def test_a_distance_given_for_a_group_holds_for_all_its_members(self):
        assert at(degrees(310, 2655), fault_distance={"嶺頂": 5}).step("r").value == (5,)

    def test_within_50_m_of_another_zone(self):
        assert "within 50 m of 臺中市和平區" in unsafe(at(degrees(219.5, 2664.955)))
        assert "within 50 m" not in unsafe(at(degrees(219.5, 2664.945)))
        assert "within 50 m of 臺北市士林區溪山里" in unsafe(at(degrees(304.97, 2777)))
        assert "within 50 m" not in unsafe(at(degrees(302.99, 2777)))  # 後港里 and 福中里 share a microzone.

    def test_an_unlisted_fault_is_named_and_changes_nothing(self):
        result = at(degrees(205.5, 2605))
        assert "車瓜林 0.5\u00a0km" in unsafe(result)
        assert set(result.step("faults_in_reach").value) == {"梅山", "大尖山/觸口"}
        second_category = at(degrees(301, 2777))
        assert "山腳 3\u00a0km" in notes(second_category, "limit") and "山腳" not in unsafe(second_category)
        assert "山腳 1.98\u00a0km" in unsafe(at(degrees(299.98, 2777), location="臺北市士林區後港里"))

    def test_a_listed_fault_beyond_reach_of_the_whole_township(self):
        # From the corner (210, 2610) to the end (218, 2640).
        assert "lists 車籠埔 for 嘉義縣梅山鄉, but the trace on the map is 31.0 km" in unsafe(at(degrees(205.5, 2605)))
        assert "beyond the reach" not in unsafe(at(WUFENG))

    def test_a_listed_fault_without_a_trace(self):
        point = degrees(245, 2715)
        assert "no trace of 神卓山" in unsafe(at(point, "2011"))
        assert "神卓山" not in unsafe(at(point))

    def test_the_editions_with_an_older_map(self):
        older = [each for each in EDITIONS[2:] if "older fault map" in notes(at(WUFENG, each), "limit")]
        assert older == ["2006", "2011", "2020-vs30"]
        assert "older fault map" not in notes(at(WUFENG, "2011", fault_distance=1.5), "limit")

    def test_an_older_map_could_change_the_answer_only_within_reach(self):
        assert "older fault map" in unsafe(at(WUFENG, "2011"))
        far = at({"x_twd97": 305000, "y_twd97": 2610000}, "2011", location="臺中市霧峰區")
        assert "older fault map" in notes(far, "limit") and "older fault map" not in unsafe(far)

    def test_the_outer_islands_are_on_the_meridian_119(self):
        assert place(at({"x_twd97": 309000, "y_twd97": 2610000})) == "澎湖縣馬公市"
        on_both = {"x_twd97": 305000, "y_twd97": 2610000}
        result = at(on_both, fault_distance="far")
        assert place(result) == "花蓮縣豐濱鄉" and "would lie in 澎湖縣馬公市" in unsafe(result)
        assert "coordinates lie" not in unsafe(at(on_both, location="澎湖縣馬公市"))

    def test_rounded_coordinates(self):
        assert "rounded" in unsafe(at({"latitude": 24.04, "longitude": 120.7}))
        assert "rounded" in unsafe(at({"latitude": "24°02'", "longitude": "120°41'"}))
        assert "rounded" not in unsafe(at({"latitude": 24.04, "longitude": 120.7003}))

    def test_just_off_the_shore(self):
        assert place(at(degrees(214.96, 2660))) == "臺中市霧峰區"

    @pytest.mark.parametrize(
        ("point", "reason", "in_chinese"),
        [
            ({"latitude": 120.7, "longitude": 24.05}, "swapped", "對調"),
            ({"x_twd97": 2660000, "y_twd97": 219500}, "swapped", "對調"),
            (degrees(214.94, 2660), "at sea", "海上"),
            ({"latitude": 35.7, "longitude": 139.7}, "not in Taiwan", "不在臺灣"),
            ({"latitude": 24.05}, "Give both", "兩項都填"),
            ({"latitude": 2660000, "longitude": 219500}, "as x_twd97 and y_twd97", "改填 x_twd97"),
            ({"x_twd97": 120.7, "y_twd97": 24.05}, "as latitude and longitude", "改填 latitude"),
            (WUFENG | {"x_twd97": 218670, "y_twd97": 2660200}, "Keep the pair", "只保留"),
            ({"latitude": "north", "longitude": 120.7}, "not one angle", "角度"),
        ],
    )
    def test_refusals(self, point, reason, in_chinese):
        with pytest.raises(twseismic.InputError) as caught:
            twseismic.compare(BUILDING | point)
        for error in (refusal("2024", BUILDING, point), caught.value):
            assert reason in str(error) and in_chinese in error.say("zh")
            assert set(error.keys) <= {"latitude", "longitude", "x_twd97", "y_twd97", "zone"}

    def test_the_ground_stays_the_users_to_give(self):
        assert "site_class" in refusal("2024", FRAME, degrees(307, 2777), T=0.5).keys

    def test_many_cases(self):
        points = [WUFENG, degrees(301, 2777), degrees(310, 2655)]
        columns = {name: np.array([each[name] for each in points]) for name in WUFENG}
        today = twseismic.edition("2024")
        forces = today.evaluate_many(BUILDING | columns | {"fault_distance": [None, None, 6]})["V_design"]
        sites = [WUFENG_BY_HAND, {"location": "臺北市士林區後港里"}, {"location": "花蓮市", "fault_distance": 6}]
        assert forces == pytest.approx([at(each).values["V_design"] for each in sites])
        columns["longitude"][1] = 119
        with pytest.raises(twseismic.InputError, match=r"row 1.*at sea"):
            today.evaluate_many(BUILDING | columns)


def test_the_fault_map_alone_measures_for_a_named_location(add):
    add("faults")
    result = at(WUFENG, location="臺中市霧峰區")
    assert result.values == at(WUFENG_BY_HAND).values and "nothing shows" in notes(result, "limit")
    assert "Give location as well" in str(refusal("2024", BUILDING, WUFENG))


@pytest.mark.parametrize(
    ("point", "name", "note"),
    [(degrees(301, 2777), "臺北市士林區", "village"), (WUFENG, "臺中市霧峰區", "of the faults")],
)
def test_the_township_map_alone_gives_ranges(add, point, name, note):
    add("townships")
    mapped, typed = (twseismic.compare(BUILDING | site, ["2024"]).skipped[0] for site in (point, {"location": name}))
    low, high = mapped.V_design_range
    assert low < high and mapped.V_design_range == typed.V_design_range
    assert note in notes(mapped, "reading")


def test_without_maps():
    for site in (WUFENG, WUFENG | {"location": "臺中市霧峰區"}):
        assert "twseismic maps add" in str(refusal("2024", BUILDING, site))
    result = at(WUFENG | WUFENG_BY_HAND)
    assert result.values == at(WUFENG_BY_HAND).values and "not used" in notes(result, "reading")
