import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import twseismic
from tests.helpers import COEFFICIENTS, FRAME, FROM_2006, evaluate, notes, value

# SDS = 0.7, T0 = 4/7 s; SMS = 0.9, SM1 = 0.5.
SITE = {**COEFFICIENTS, "S1_M": 0.5, "site_class": 1, "fault_distance": "far"}
T0 = 0.4 / 0.7


def at(spectrum, *periods):
    return np.interp(periods, spectrum.T, spectrum.Sa).tolist()


@pytest.mark.parametrize("edition", FROM_2006)
def test_elastic_spectra(edition):
    site = SITE | {"vs30": 520}
    design = twseismic.spectrum(site, edition)
    assert design.corners == approx((0.2 * T0, T0, 2.5 * T0))
    assert set(design.corners) <= set(design.T)
    assert at(design, 0, 0.2 * T0, T0, 1, 2.5 * T0, 10) == approx([0.28, 0.7, 0.7, 0.4, 0.28, 0.28])
    assert at(twseismic.spectrum(site, edition, kind="maximum"), 0, 0.3, 1) == approx([0.36, 0.9, 0.5])
    assert at(twseismic.spectrum(site, edition, kind="vertical"), 0, 0.3, 1) == approx([0.14, 0.35, 0.2])


def test_the_spectra_of_1997():
    design = twseismic.spectrum({"zone": "2", "basin": True}, "1997")
    assert design.corners == (0.03, 0.2, 1.65, 3.3)
    assert at(design, 0, 1, 2) == approx([0.23, 0.46, 0.23 * 1.65])
    assert at(twseismic.spectrum({"zone": "1A", "site_class": 2}, "1997", kind="vertical"), 0.2) == approx(
        [0.22 * 2.75]
    )
    for lacking in ({"damping": 0.1}, {"kind": "maximum"}, {"scaled": True}):
        with pytest.raises(twseismic.InputError, match="held"):
            twseismic.spectrum({**FRAME, "zone": "2", "basin": True}, "1997", **lacking)


@pytest.mark.parametrize(
    ("damping", "bs", "b1"),
    [(0.01, 0.8, 0.8), (0.05, 1, 1), ("10%", 1.33, 1.25), (0.15, 1.465, 1.375), (0.3, 1.79, 1.63), (0.6, 1.93, 1.75)]
)  # fmt: skip
def test_a_damped_spectrum_starts_at_the_undamped_ground_acceleration(damping, bs, b1):
    """Public calculators start it at 0.4 SDS / BS."""
    spectrum = twseismic.spectrum(SITE, damping=damping)
    corner = T0 * bs / b1
    assert spectrum.corners == approx((0.2 * corner, corner, 2.5 * corner))
    assert at(spectrum, 0, 0.1 * corner, corner, 1, 5) == approx(
        [0.28, (0.28 + 0.7 / bs) / 2, 0.7 / bs, 0.4 / b1, 0.28 / bs]
    )


def test_damping_in_the_basin_and_for_the_other_spectra():
    assert at(twseismic.spectrum({"microzone": 2}, damping=0.2), 1, 2) == approx([0.6 / 1.6, 0.6 * 1.3 / (1.5 * 2)])
    assert at(twseismic.spectrum(SITE, kind="maximum", damping=0.2), 0.3, 1) == approx([0.9 / 1.6, 0.5 / 1.5])
    assert at(twseismic.spectrum(SITE, kind="vertical", damping=0.2), 0.3) == approx([0.35 / 1.6])


def test_soil_damping_takes_the_place_of_equation_2_2_never_both():
    building = {**FRAME, **SITE, "R": 1.6, "T": 0.2, "T_v": 0.2}
    fu, fum = 1.8**0.5, 2.2**0.5
    result = evaluate("2024", building, damping=0.1)
    assert 0.7 / 1.33 / fu > 0.3  # So equation 2-2 would lower it again.
    assert result.values["V"] == approx(0.7 / 1.33 / fu / 2.1 * 1420)
    assert result.values["VM"] == approx(0.9 / 1.33 / fum / 2.1 * 1420)
    assert result.values["Vz"] == value("2024", "Vz", building)
    assert "takes the place" in notes(result, "limit")
    near = {**building, "location": "花蓮市", "fault_distance": 1, **dict.fromkeys(COEFFICIENTS)}
    assert value("2024", "V_star", near, damping=0.1) == approx(0.8 / 1.33 / (4.2 * 1.5) * 1420)
    assert value("2024", "V_drift", building, damping=0.1, T_dyn=4) == approx(0.4 / (1.25 * 4) / 4.2 * 1420)


def test_2022_scales_the_elastic_shape_by_one_factor():
    spectrum = twseismic.spectrum({**FRAME, **SITE, "T": 1.0}, "2022", scaled=True)
    factor = 1 / (2.1 * 3)
    assert spectrum.factor == approx(factor)
    assert at(spectrum, 0, 0.3, 1) == approx([0.28 * factor, 0.7 * factor, 0.4 * factor])
    collapse = twseismic.spectrum({**FRAME, **SITE, "S1_M": 0.6, "T": 1.0}, "2022", scaled=True)
    assert at(collapse, 0.3, 1) == approx([0.9 / (2.1 * 4), 0.6 / (2.1 * 4)])


def test_five_per_cent_changes_nothing_and_a_given_fu_scales_nothing():
    building = {**FRAME, **SITE, "R": 2, "T": 0.3}
    assert twseismic.spectrum(building, scaled=True, damping=0.05).factor == approx(
        twseismic.spectrum(building, scaled=True).factor
    )
    with pytest.raises(twseismic.InputError, match="one period"):
        twseismic.spectrum(building | {"Fu": 1.2}, scaled=True)


def test_2006_reduces_period_by_period():
    building = {**FRAME, **SITE, "T": 1.0}
    spectrum = twseismic.spectrum(building, "2006", scaled=True)
    assert at(spectrum, 0, 0.2, 1) == approx([0.28 / 2.1, (0.52 * 0.7 / 5**0.5 + 0.144) / 2.1, 0.4 / 3 / 2.1])
    assert at(twseismic.spectrum(building | {"R": 4.8}, "2006", scaled=True), 1) == approx([0.4 / (4.2 * 1.5)])
    assert twseismic.spectrum({**FRAME, "microzone": 3, "T": 2, "R": 4.8}, "2006", scaled=True).factor == approx(
        2.9 / (3.5 * 1.5)
    )
    assert at(twseismic.spectrum(building | {"S1_M": 0.6}, "2006", scaled=True), 0) == approx(
        [(0.52 * 0.36 + 0.144) / 2.1]
    )
    assert at(twseismic.spectrum(building, "2006", kind="vertical", scaled=True), 1) == approx([0.2 / (7 / 3) / 2.1])
    assert "spectrum_factor" in notes(twseismic.spectrum(building, "2011", scaled=True), "unconfirmed")


@settings(max_examples=15)
@given(
    st.sampled_from(["2006", "2024"]), st.sampled_from([SITE, {"microzone": 1}]), st.integers(1, 199), st.floats(1, 4.8)
)
def test_a_scaled_spectrum_gives_the_static_force_at_the_buildings_period(edition, site, step, ductility):
    building = {**FRAME, **site, "T": step * 0.02, "R": ductility}
    scaled = twseismic.spectrum(building, edition, scaled=True)
    assert at(scaled, building["T"]) == approx([value(edition, "V_design", building) / 1420])


def test_the_literal_floor_of_3_2_near_a_fault_is_noted():
    near = {"SS_D_near": 0.9, "S1_D_near": 0.5, "SS_M_near": 1.0, "S1_M_near": 0.6}
    building = {**FRAME, **COEFFICIENTS, **near, "site_class": 1, "T": 1.2, "R": 4.8}
    # (0.5 / 1.2) / (4.2 x 1.5) x 1420 = 93.9 tf, where V = (0.5 / 1.2) / 3.533 / 2.1 x 1420 = 79.7 tf.
    said = notes(twseismic.spectrum(building, "2024", scaled=True), "ambiguous")
    assert "79.7" in said and "93.9" in said
    assert "3.2" not in notes(twseismic.spectrum(building | {"R": 3.2}, "2024", scaled=True), "ambiguous")
