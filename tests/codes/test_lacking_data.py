"""What each edition does when the inputs say less, or more, than it can use."""

import pytest
from pytest import approx

from tests.helpers import COEFFICIENTS, FACTORS, FRAME, FROM_2006, NEAR, evaluate, notes, refusal, value

BUILDING = {**FRAME, "site_class": 2, "vs30": 250, "T_v": 0.15}
WUFENG = {**BUILDING, "location": "臺中市霧峰區"}
BY_COEFFICIENTS = {**BUILDING, **COEFFICIENTS}


@pytest.mark.parametrize("edition", FROM_2006)
class TestFrom2006:
    def test_listed_faults_need_a_distance(self, edition):
        for coefficients in ({}, COEFFICIENTS):
            error = refusal(edition, WUFENG, coefficients)
            assert error.keys == ("fault_distance",)
            assert "車籠埔" in str(error)

    def test_a_district_that_spans_zones_needs_its_village(self, edition):
        assert "microzone 1, microzone 2, microzone 3" in str(refusal(edition, FRAME, hn=60, location="臺北市大安區"))
        error = refusal(edition, FRAME, location="臺北市南港區")
        assert error.keys == ("location",)
        assert "microzone 3, the general zone" in str(error)
        assert value(edition, "T0_D", location="臺北市萬華區") == 1.3

    def test_an_unlisted_village_needs_a_microzone_or_coefficients(self, edition):
        site = {**BUILDING, "location": "臺北市大安區學俯里"}
        assert "Did you mean 學府里" in str(refusal(edition, site))
        assert value(edition, "T0_D", site, microzone=2) == 1.3
        assert value(edition, "SMS", site, COEFFICIENTS) == approx(0.9)

    def test_a_distance_needs_a_location(self, edition):
        assert refusal(edition, BY_COEFFICIENTS, fault_distance=3).keys == ("location",)

    def test_the_basin_needs_a_microzone(self, edition):
        assert refusal(edition, BY_COEFFICIENTS, basin=True).keys == ("microzone",)

    def test_coefficients_alone_are_assumed_far_from_faults(self, edition):
        assert "far from every fault" in notes(evaluate(edition, BY_COEFFICIENTS), "assumed")
        assert notes(evaluate(edition, BY_COEFFICIENTS, fault_distance="far"), "assumed") == ""

    def test_a_forgotten_coefficient_is_named(self, edition):
        assert refusal(edition, BY_COEFFICIENTS, S1_M=None).keys == ("S1_M",)

    def test_a_distance_that_no_listed_fault_takes_is_noted(self, edition):
        for location in ("宜蘭縣蘇澳鎮", "臺北市萬華區"):
            assert "not used" in notes(evaluate(edition, BUILDING, location=location, fault_distance=1), "limit")

    def test_contradictions_about_the_basin_are_refused(self, edition):
        for contradiction in ({"basin": False}, FACTORS, NEAR):
            assert refusal(edition, BUILDING, contradiction, microzone=2).keys == ("basin",)

    def test_the_more_direct_input_wins_with_a_note(self, edition):
        site = {**BUILDING, "location": "宜蘭縣蘇澳鎮"}
        result = evaluate(edition, site, SS_D=0.9)
        assert result.values["SDS"] == approx(0.9)
        assert "SS_D is given as 0.9, which is used; the other inputs give 0.8" in notes(result, "ambiguous")
        assert "given as" not in notes(evaluate(edition, site, SS_D=0.8), "ambiguous")
        assert "class" in notes(evaluate(edition, site, site_class=1), "ambiguous")
        assert "disagree on the Taipei basin" in notes(evaluate(edition, site, microzone=1), "ambiguous")
        in_basin = evaluate(edition, BY_COEFFICIENTS, location="臺北市萬華區")
        assert in_basin.values["SMS"] == approx(0.9)
        assert "disagree on the Taipei basin" in notes(in_basin, "ambiguous")
        assert "are not used" in notes(evaluate(edition, BY_COEFFICIENTS, microzone=1), "ambiguous")


def test_faults_left_out_of_a_table_count_as_far():
    result = evaluate("2024", WUFENG, fault_distance={"車籠埔": 3})
    assert result.values["SDS"] == approx(0.94)
    assert "彰化, 大茅埔-雙冬" in notes(result, "assumed")


@pytest.mark.parametrize("name", ["米崙", "池上斷層", "花東地區", "Yuli Fault"])
def test_any_one_fault_finds_its_group(name):
    site = {"location": "花蓮縣玉里鎮", "fault_distance": {name: 3}, "site_class": 1}
    assert [value(edition, "SDS", site) for edition in ("2011", "2024")] == approx([0.8 * 1.37, 1.10])


def test_a_fault_that_only_another_edition_lists_is_noted_and_an_unknown_one_refused():
    result = evaluate("2011", WUFENG, fault_distance={"車籠埔": "far", "彰化": 1})
    assert "彰化 1 km" in notes(result, "limit")
    for edition in ("1997", "2024"):
        assert "Did you mean 車籠埔" in str(refusal(edition, WUFENG, Z=0.2, fault_distance={"車龍埔": 1}))


@pytest.mark.parametrize(("edition", "own", "foreign"), [("2011", FACTORS, NEAR), ("2024", NEAR, FACTORS)])
def test_near_fault_values_of_another_edition_never_count_as_far(edition, own, foreign):
    for more in (
        {},
        {"fault_distance": "far"},
        {"location": "宜蘭縣蘇澳鎮"},
        {"location": "霧峰區", "fault_distance": "far"},
    ):
        assert next(iter(own)) in str(refusal(edition, BY_COEFFICIENTS, foreign, more))
    assert value(edition, "near_fault", BY_COEFFICIENTS, foreign, own) is True
    assert value(edition, "near_fault", WUFENG, foreign, fault_distance=1) is True
    assert value(edition, "near_fault", WUFENG, own, **COEFFICIENTS) is True
    *three, fourth = own
    assert refusal(edition, BY_COEFFICIENTS, {name: own[name] for name in three}).keys == (fourth,)


@pytest.mark.parametrize(("edition", "foreign"), [("2011", NEAR), ("2024", FACTORS)])
def test_near_fault_values_against_a_long_distance_are_noted(edition, foreign):
    assert "finds the site far" in notes(evaluate(edition, WUFENG, foreign, fault_distance=20), "ambiguous")


def test_a_near_fault_coefficient_below_the_zones_is_refused():
    assert refusal("2024", WUFENG, NEAR, SS_D_near=0.5).keys == ("SS_D_near",)


@pytest.mark.parametrize(("edition", "name", "sds"), [("2024", "奇美", 1.10), ("2011", "瑞穗", 0.8 * 1.37)])
def test_a_fault_that_only_another_edition_puts_in_the_group_stands_in(edition, name, sds):
    site = {"location": "花蓮縣瑞穗鄉", "site_class": 1, "outputs": ["SDS"]}
    result = evaluate(edition, **site, fault_distance={name: 3})
    assert (result.values["SDS"], [note.kind for note in result.notes]) == (approx(sds), ["assumed"])
    assert evaluate(edition, **site, fault_distance={name: 3, "玉里": 20}).values["SDS"] == 0.8


def test_coefficients_in_a_district_wholly_in_the_basin_are_noted_whatever_the_village():
    assert "Taipei basin" in notes(evaluate("2011", BY_COEFFICIENTS, location="臺北市大安區學富里"), "ambiguous")


def test_a_given_sad_reaches_the_vertical_force():
    assert value("2024", "SaDV", BY_COEFFICIENTS, SaD=1.6, T_v=None) == 0.8


def test_microzone_4_ends_with_2006():
    assert value("2006", "T0_D", microzone=4) == 0.85
    assert "Give one of its own: 1, 2, 3" in str(refusal("2011", FRAME, microzone=4))


def test_2006_borrows_the_zoning_of_2011():
    assert "those of 2011" in notes(evaluate("2006", WUFENG, fault_distance=1), "assumed")
    assert notes(evaluate("2011", WUFENG, fault_distance=1), "assumed") == ""


@pytest.mark.parametrize("edition", ["1997", "1999"])
def test_the_old_editions_know_only_the_basin_by_location(edition):
    in_basin = evaluate(edition, FRAME, location="臺北市大安區")
    assert in_basin.values["Z"] == 0.23
    assert "taken as zone" in notes(in_basin, "assumed")
    assert refusal(edition, WUFENG).keys == ("zone",)
    assert "no near-fault rule" in notes(evaluate(edition, WUFENG, Z=0.3, fault_distance=1), "limit")
    assert value(edition, "basin", microzone=4) is True


@pytest.mark.parametrize(("edition", "assumed"), [("1997", True), ("2006", True), ("2011", False)])
def test_vs30_alone_is_classed_by_todays_rule(edition, assumed):
    result = evaluate(edition, outputs=["site_class"], vs30=200)
    assert (result.values["site_class"], bool(notes(result, "assumed"))) == (2, assumed)


@pytest.mark.parametrize(("site_class", "vs30"), [(1, 520), (2, 260), (3, 155)])
def test_the_proposal_assumes_a_velocity_for_a_class(site_class, vs30):
    assert f"{vs30} m/s" in notes(evaluate("2020-vs30", FRAME, COEFFICIENTS, site_class=site_class), "assumed")


def test_an_input_that_an_edition_has_no_concept_of_is_no_error():
    assert "Z" not in evaluate("2024", FRAME, microzone=1, zone="2", Z=0.23).values


def test_storeys_give_height_and_weight_and_must_agree_with_given_ones():
    site = {**FRAME, "microzone": 1, "storey": [{"height": "350 cm", "weight": 100}, {"height": 3, "weight": "80 t"}]}
    values = evaluate("2024", site, hn=None, W=None).values
    assert (values["hn"], values["W"]) == approx((6.5, 180))
    assert evaluate("2024", site, hn=6.5, W=181).values["W"] == 181
    assert set(refusal("2024", site, hn=6.6, W=183).keys) == {"hn", "W"}
