"""Mistakes found in public calculators. Each expected value is worked by hand in the test."""

import pytest
from pytest import approx

from tests.helpers import COEFFICIENTS, EDITIONS, FRAME, FROM_2006, evaluate, refusal, value

FIRM = {"site_class": 1, "fault_distance": "far", "I": 1, "alpha_y": 1, "W": 1000}


@pytest.mark.parametrize("edition", FROM_2006)
def test_the_floors_are_not_left_out(edition):
    ductile = evaluate(edition, FIRM, COEFFICIENTS, T=1.0, R=4.8, S1_M=0.5)
    assert ductile.values["V"] == approx(0.4 / (1 + 3.8 / 1.5) / 1.4 * 1000)
    assert (ductile.governs, ductile.values["V_design"]) == ("V_star", approx(0.4 / 4.2 * 1000))
    strong = evaluate(edition, FIRM, COEFFICIENTS, T=1.0, R=4, S1_M=0.6)
    assert (strong.governs, strong.values["V_design"]) == ("VM", approx(0.6 / 4 / 1.4 * 1000))


def test_fv_is_read_at_the_near_fault_coefficient():
    site = {"location": "嘉義縣民雄鄉", "fault_distance": 1, "site_class": 2}
    assert value("2011", "SD1", site) == approx(1.1 * 1.44 * 0.45)  # Not 1.2, the Fv at 0.45.
    assert value("2024", "SD1", site) == approx(1.1 * 0.65)


@pytest.mark.parametrize("edition", ["2006", "2011", "2022", "2024"])
def test_v_star_leaves_the_near_fault_values_out(edition):
    site = {"location": "花蓮縣花蓮市", "fault_distance": 1, "site_class": 2, "T": 0.6, "R": 4}
    t0 = 1.2 * 0.45 / 0.8
    fu = 5**0.5 + (3 - 5**0.5) * (0.6 - 0.6 * t0) / (0.4 * t0)
    assert 0.8 / fu < 0.3
    assert value(edition, "V_star", FIRM, site) == approx(0.8 / 4.2 * 1000)
    fu = 5**0.5  # At 0.3 s the modification applies, so Fu matters too.
    assert value(edition, "V_star", FIRM, site, T=0.3) == approx(fu / 4.2 * (0.52 * 0.8 / fu + 0.144) * 1000)


@pytest.mark.parametrize("edition", EDITIONS)
def test_without_an_analysed_period_t_is_the_empirical_one(edition):
    assert value(edition, "T", hn=16, frame="rc") == approx(0.07 * 8)


def test_the_vertical_force_takes_r_as_3_not_ra():
    assert value("2024", "Vz", FIRM, COEFFICIENTS, T_v=1.0) == approx(0.4 / 2 / (1 + 2 / 1.5) / 1.4 * 1000)


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.parametrize(
    "wrong", [{"site_class": 9}, {"site_class": 1.5}, {"site_class": True}, {"hn": -15}, {"hn": 0}]
)
def test_an_impossible_input_is_refused(edition, wrong):
    assert refusal(edition, FRAME, COEFFICIENTS, {"site_class": 1, "Z": 0.23}, wrong).keys == tuple(wrong)


@pytest.mark.parametrize(
    ("location", "distance", "expected"),
    [
        # The commentary's own example: in 和平區 SS_D falls from 0.8 to 0.7 between 13 and 14 km.
        ("臺中市和平區", 13, 0.80), ("臺中市和平區", 13.5, 0.75), ("臺中市和平區", 14, 0.70),
        ("桃園市龍潭區", 7, 0.80), ("桃園市龍潭區", 8, 0.75), ("桃園市龍潭區", 9, 0.70),
    ],
)  # fmt: skip
def test_the_lower_row_of_the_2022_tables_drops_at_the_printed_node(location, distance, expected):
    assert value("2022", "SDS", location=location, fault_distance=distance, site_class=1) == approx(expected)
