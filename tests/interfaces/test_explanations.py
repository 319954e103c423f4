import math

import pytest
from hypothesis import given, settings
from pytest import approx

import twseismic
from tests.codes.test_properties import buildings
from tests.helpers import FRAME


def moved(old, new, **inputs):
    """The factors that are not 1."""
    [explanation] = twseismic.compare({**FRAME, **inputs}, [old, new]).explain()
    return {name: factor for name, factor in explanation.factors.items() if factor != approx(1)}


@settings(max_examples=25)
@given(buildings)
def test_the_factors_multiply_to_the_ratio_for_any_building(building):
    comparison = twseismic.compare({**building, "permit_date": "2012-01-01"})
    forces = {result.edition: result.values["V_design"] for result in comparison.results}
    explanations = comparison.explain()
    assert [each.new for each in explanations] == [id for id in forces if id != "2011"]
    for each in explanations:
        assert "given_values" not in each.factors
        assert math.prod(each.factors.values()) == approx(forces[each.new] / forces["2011"], rel=1e-12)


def test_a_longer_period_is_the_only_cause_of_its_own_change():
    site = {"microzone": 3, "T_code": 1.0, "T_dyn": 2}
    assert moved("2006", "2011", **site) == approx({"period": 1.2 / 1.4})


def test_a_new_one_second_coefficient_is_zoning_not_shape():
    # 桃園市新屋區: S1_D goes from 0.30 to 0.35, and V governs at R = 3.2 under both.
    site = {"location": "新屋區", "site_class": 1, "T": 1.0, "R": 3.2}
    factors = moved("2011", "2022", **site)
    assert factors.pop("zoning") == approx(0.35 / 0.30)
    assert factors.keys() <= {"governing_floor"}


def test_near_fault_and_site_amplification_are_told_apart():
    site = {"location": "花蓮市", "fault_distance": 1, "vs30": 520, "T": 1.0}
    assert moved("2011", "2022", **site | {"fault_distance": 3})["near_fault"] == approx(0.69 / (0.45 * 1.53))
    assert moved("2024", "2024+vs30", **site | {"vs30": 3000})["site_amplification"] == approx(0.8)


def test_across_the_two_formulations():
    # At 1 s in microzone 1: Z C = 0.575 under a cap of 1, against SaD = 0.6.
    old_fu, new_fu = 2 + 0.5 * 0.2 / 0.6, 2 + 0.5 * 0.04 / 0.64
    factors = moved("1999", "2024", microzone=1, T=1.0, edition={"2024": {"I": 1.25, "alpha_y": 1.0}})
    factors.pop("governing_floor", None)
    expected = {
        "zoning": 0.24 / 0.23,
        "ductility": old_fu / new_fu,
        "modification": 2.5 / old_fu,
        "I": 1.25,
        "alpha_y": 1.5,
    }
    assert factors == approx(expected)
    assert moved("1997", "1999", microzone=1, T=1.0)["spectral_shape"] == approx(2.5 / 2.0)


@pytest.mark.parametrize(
    "given",
    [
        {"SDS": 0.7, "SD1": 0.4, "SMS": 0.9, "SM1": 0.5},
        {"microzone": 1, "SaD": 0.5},
        {"microzone": 1, "damping": 0.1},
        {"V_design": 9},
    ],
)
def test_given_values_still_multiply_out(given):
    [each] = twseismic.compare({**FRAME, "Z": 0.2, "site_class": 1, **given}, ["1997", "2024"]).explain()
    assert math.prod(each.factors.values()) == approx(each.ratio)


def test_what_is_given_outright_is_not_put_down_to_another_cause():
    site = {"SS_D": 0.8, "S1_D": 0.45, "SS_M": 1, "S1_M": 0.55, "site_class": 3, "fault_distance": "far"}
    assert moved("2022", "2024", **site, edition={"2024": {"SDS": 0.8, "SD1": 0.675}}) == {}
    assert list(moved("2022", "2024", **site, edition={"2022": {"V_design": 1}})) == ["given_values"]


def test_the_command(run, run_json):
    document = run_json("compare", "--example", "--explain")
    latest = document["explanation"][-1]
    assert (latest["from"], latest["to"], latest["ratio"]) == ("1997", "2024", document["results"][-1]["ratio"])
    assert math.prod(latest["factors"].values()) == approx(latest["ratio"])
    assert "近斷層效應" in run("compare", "--example", "--explain", "--lang", "zh").stdout
    assert "nothing is explained" in run("compare", "--example", "--explain", "--editions", "1997").stdout
