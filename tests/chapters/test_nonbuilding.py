"""Chapter 5, by hand. At T = 1 s the site's SaD is 0.4, and Fu is Ra."""

import pytest
from pytest import approx

from tests.chapters.cases import NEAR_A_FAULT, SITE, floors, verdicts
from tests.helpers import evaluate, notes, refusal

TANK = {"nonbuilding": "5-2 1.1", "T_dyn": 1, "T_v": 1, "W": 100, "I": 1, "alpha_y": 1.2, "hn": 12}


@pytest.mark.parametrize(("site", "SDS", "share"), [(SITE, 0.7, 1 / 2), (NEAR_A_FAULT, 0.9, 2 / 3)])
def test_rigid(site, SDS, share):
    values = evaluate("2024", site, TANK, nonbuilding="5-2", T_dyn=0.05).values
    assert (values["Vh"], values["Vv"]) == approx((SDS * 100 / 3.6, share * SDS * 100 / 3.6))


@pytest.mark.parametrize("edition", ["2022", "2024"])
def test_flexible(edition):
    values = evaluate(edition, SITE, TANK).values
    assert values["Vh"] == approx(0.4 / (1 + 0.8 / 1.5) * 100 / (1.2 * 1.2))
    assert values["Vv"] == approx(0.2 / (1 + 2 / 1.5) * 100 / (1.4 * 1.2))
    assert "V_design" not in values


def test_a_period_of_just_0_06_s_is_flexible():
    assert evaluate("2024", SITE, TANK, T_dyn=0.06).step("Vh").citation.equation == "5-2"


def test_one_like_a_building_takes_equation_2_3_without_the_other_earthquakes():
    values = evaluate("2024", SITE, TANK, nonbuilding="5-1 3.1").values
    assert values["Vh"] == approx(0.4 / (1 + 3.8 / 1.5) * 100 / (1.4 * 1.2))  # V* would be 7.94 tf, and more.


def test_the_period_comes_from_analysis_and_has_no_cap():
    assert refusal("2024", SITE, TANK, T_dyn=None, frame="rc").keys == ("T_dyn",)
    assert evaluate("2024", SITE, TANK, frame="rc").values["T"] == 1
    assert not evaluate("2024", SITE, TANK, frame="rc", T_dyn=None, T=1).notes
    assert refusal("2024", SITE, TANK, nonbuilding=None, frame="rc", R=2, outputs=["Vh"]).keys == ("nonbuilding",)


@pytest.mark.parametrize(
    ("item", "hn", "R", "verdict"),
    [
        ("5-2 1.2", 30, 1.2, "pass"),
        ("5-2 1.2", 30.1, 1.2, "fail"),
        ("5-1 2.2.1", 10, 2.0, "fail"),
        ("5-1 2.2.2", 10, 1.5, "pass"),
        ("5-1 3.4", 16, 1.6, "fail"),
        ("5-2 7", 200, 1.6, "pass"),
        ("5-2 3", 20, 1.0, "not checked"),
    ],
)
def test_R_and_the_height_limit_by_item(item, hn, R, verdict):
    result = evaluate("2024", SITE, TANK, nonbuilding=item, hn=hn)
    assert (result.values["R"], verdicts(result)["nonbuilding_height"]) == (R, verdict)


def test_2024_renumbers_table_5_2():
    old, new = (evaluate(edition, SITE, TANK, nonbuilding="5-2 14") for edition in ("2022", "2024"))
    assert (old.values["R"], new.values["R"]) == (1.2, 2.0)
    assert "monument" in notes(old, "ambiguous")
    assert not new.notes


def test_an_unknown_item_is_refused_even_where_R_is_not_needed():
    assert refusal("2024", SITE, TANK, nonbuilding="5-2 99", T_dyn=0.05).keys == ("nonbuilding",)


def test_what_is_not_computed_is_told():
    assert "by storey" in notes(evaluate("2024", SITE, TANK, floors(100), hn=None), "limit")
    assert "Vh" in str(refusal("2024", SITE, TANK, outputs=["V_design"]))
