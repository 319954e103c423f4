import pytest
from pytest import approx

from tests.helpers import FRAME, evaluate, notes, refusal, value

SOILS = [{"site_class": 1}, {"site_class": 2}, {"site_class": 3}, {"basin": True}]
UNIT = {"I": 1, "alpha_y": 1, "W": 1000}


@pytest.mark.parametrize(
    ("edition", "zone", "z"),
    [("1997", "1A", 0.33), ("1997", "一乙", 0.28), ("1997", 2, 0.23), ("1997", "3", 0.18), ("1999", "甲", 0.33),
     ("1999", "b", 0.23)],
)  # fmt: skip
def test_zone_coefficient(edition, zone, z):
    assert value(edition, "Z", zone=zone) == z


@pytest.mark.parametrize(
    ("soil", "horizontal", "vertical"),
    [
        (SOILS[0], [1, 1.625, 2.5, 1.2, 1], [1, 2.25, 2.75, 1.2, 1.1]),
        (SOILS[1], [1, 1.625, 2.5, 1.5, 1], [1, 2.25, 2.75, 1.5, 1.1]),
        (SOILS[2], [1, 1.44112, 2.5, 1.8, 1], [1, 2.25, 2.75, 1.8, 1.1]),
        (SOILS[3], [1, 1.29456, 2.0, 2.0, 1], [1, 2.0714, 2.5, 2.5, 1]),
    ],
)
def test_spectra(soil, horizontal, vertical):
    periods = [0.02, 0.08, 0.25, 1.0, 4.0]
    assert [value("1997", "C", soil, T=period) for period in periods] == approx(horizontal)
    assert [value("1997", "Cv", soil, T_v=period) for period in periods] == approx(vertical)


def test_1999_raises_the_basin_spectrum_only():
    assert [value("1999", "C", basin=True, T=t) for t in (0.1, 1.0, 1.5, 4)] == approx([1.6176, 2.5, 2.2, 1])
    assert value("1999", "C", site_class=2, T=0.729) == approx(1.5 / 0.81)


@pytest.mark.parametrize(
    ("soil", "rising", "plateau", "climbing"),
    [(SOILS[0], 0.09, 0.2, 0.2875), (SOILS[1], 0.09, 0.3, 0.3865), (SOILS[2], 0.115, 0.4, 0.5085),
     (SOILS[3], 0.115, 0.7, 1.1)],
)  # fmt: skip
def test_fu_halfway_along_each_part(soil, rising, plateau, climbing):
    # R = 4 gives Ra = 2.5 and a plateau of 2.
    assert [value("1997", "Fu", soil, R=4, T=t) for t in (0.01, rising, plateau, climbing, 2)] == approx(
        [1, 1.5, 2, 2.25, 2.5]
    )


def test_c_over_fu_is_capped_and_v_star_can_govern():
    short = evaluate("1997", UNIT, zone="1A", site_class=2, T=0.2, R=4)
    assert (short.values["V"], short.governs) == (approx(330 / 1.4), "V")
    long = evaluate("1997", UNIT, zone="1A", site_class=2, T=1.0, R=4.8)
    assert (long.values["V_design"], long.governs) == (approx(330 * 1.5 / 3.5), "V_star")
    assert "VM" not in long.values


def test_the_vertical_force_is_given_only_where_a_rule_is_known():
    site = {**UNIT, "site_class": 2, "T": 1.0, "T_v": 1.0, "R": 4}
    assert evaluate("1997", site, zone="1A").values["Vz"] == approx(220 * (1.5 / 2) / 1.4)
    assert evaluate("1999", site, zone="B").values["Vz"] == approx(230 / 3 * (1.5 / 2) / 1.4)
    assert "Vz" not in evaluate("1997", site, zone="2").values
    assert evaluate("1997", site, zone="2", Zv=0.1).values["Vz"] == approx(100 * (1.5 / 2) / 1.4)


def test_only_the_case_taken_is_noted_as_unconfirmed():
    inputs = {**UNIT, "T": 1.0, "R": 4, "zone": "2", "outputs": ["V_design"]}
    assert evaluate("1997", **inputs, basin=True).notes == ()
    assert "Ra, V_star" in notes(evaluate("1997", **inputs, site_class=2), "unconfirmed")


def test_table_1_3_gives_r_and_its_limits():
    site = {**FRAME, "R": None, "site_class": 2, "system": "3.2"}
    allowed = evaluate("1997", site, zone="3")
    assert (allowed.values["R"], notes(allowed, "limit")) == (3.2, "")
    assert "zone 3 only" in notes(evaluate("1997", site, zone="2"), "limit")
    assert "zone 3 only" in notes(evaluate("1997", site, Z=0.23), "limit")
    assert "no zone 3" in notes(evaluate("1999", site, zone="B"), "limit")
    assert "above the 20 m limit" in notes(evaluate("1997", site, zone="3", hn=21), "limit")


@pytest.mark.parametrize(("edition", "foreign"), [("1997", "B"), ("1999", "2")])
def test_a_zone_of_the_other_edition_is_refused(edition, foreign):
    assert refusal(edition, FRAME, site_class=2, zone=foreign).keys == ("zone",)
