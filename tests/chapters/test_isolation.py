"""Chapter 9, by hand. Table 3-1 gives B1 = 1.25, 1.50 and 1.63 at 10, 20 and 30 %, and BS = 1.60 at 20 %."""

from math import pi, sqrt

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import twseismic
from tests.chapters.cases import NEAR_A_FAULT, SITE, G, floors, verdicts
from tests.helpers import column, evaluate, notes, refusal


def stiffness_for(period):
    return 5000 / G * (2 * pi / period) ** 2


SYSTEM = {"W": 5000, "KeD": stiffness_for(2), "xi_eD": 0.2, "alpha_y": 1.5}
BEARINGS = {"W": 5000, "Qd": 250, "Kd": 2500, "Dy": 0.01, "alpha_y": 1.5}
SUITED = {"regular": True, "recentring": True, "rate_independent": True}
DD = G / (4 * pi**2) * 0.4 * 2 / 1.5
SHEAR = 5000 * 0.2 / 1.5  # KeD DD is W SaD / B.


@pytest.mark.parametrize("edition", ["2022", "2024"])
def test_periods_displacements_and_shears(edition):
    values = evaluate(edition, SITE, SYSTEM, KeM=stiffness_for(2.4), xi_eM=0.1).values
    assert (values["TeD"], values["TeM"]) == approx((2, 2.4))
    assert (values["DD"], values["DM"]) == approx((0.1325, G / (4 * pi**2) * 0.55 * 2.4 / 1.25), rel=2e-4)
    assert (values["Vb"], values["VS"]) == approx((SHEAR / (0.8 * 1.5), SHEAR / 1.5))
    assert "V_design" not in values


@pytest.mark.parametrize("damping", [None, 0.2])
def test_the_spectrum_has_no_floor_and_the_damping_factor_comes_once(damping):
    """A public calculator keeps 0.4 SDS, and divides by B twice."""
    values = evaluate("2024", SITE, SYSTEM, KeD=stiffness_for(3), damping=damping).values
    assert (values["SaD_isolated"], values["SaM_isolated"]) == approx((0.4 / 3, 0.55 / 3))  # Not 0.28 and 0.36.
    assert values["DD"] == approx(0.19873, rel=1e-4)  # 0.24841 x 0.13333 x 9 / 1.5


def test_in_the_basin_a_short_period_takes_BS():
    values = evaluate("2024", SYSTEM, microzone=1, KeD=stiffness_for(1.5)).values
    assert values["DD"] == approx(G / (4 * pi**2) * 0.6 * 1.5**2 / 1.6)


def test_design_values_stand_in_for_the_maximum_with_a_note():
    result = evaluate("2024", SITE, SYSTEM)
    assert result.values["DM"] == approx(DD * 0.55 / 0.4)
    assert "KeM" in notes(result, "assumed")


def test_damping_from_a_loops_area():
    values = evaluate("2024", SITE, SYSTEM, xi_eD=None, ATD=0.2 * 2 * pi * SYSTEM["KeD"] * DD**2).values
    assert (values["xi_eD"], values["DD"]) == approx((0.2, DD))


@pytest.mark.parametrize(("short", "eccentricity", "factor"), [(40, 0, 1.15), (0.01, 0, 1.30), (40, 2, 1.30)])
def test_total_displacements(short, eccentricity, factor):
    """The commentary gives 15 % more at the corner of a square plan, and up to 30 % in a long one."""
    plan = {"plan_long": 40, "plan_short": short, "eccentricity": eccentricity, "y_isolator": 20}
    values = evaluate("2024", SITE, SYSTEM, plan).values
    assert (values["DTD"], values["DTM"]) == approx((factor * DD, factor * DD * 0.55 / 0.4))
    assert evaluate("2024", SITE, SYSTEM, plan, xi_eM=0.05).values["DTM"] == approx(1.5 * factor * DD)


def test_a_given_total_displacement_has_a_floor():
    assert "1.1 times" in notes(evaluate("2024", SITE, SYSTEM, DTD=1.05 * DD, outputs=["DTD"]), "limit")


@pytest.mark.parametrize(("wind", "activation", "VS"), [(100, 100, SHEAR / 1.5), (500, 100, 500), (100, 400, 600)])
def test_the_floors_of_VS(wind, activation, VS):
    result = evaluate("2024", SITE, SYSTEM, V_wind=wind, F_activation=activation)
    assert result.values["VS"] == approx(VS)
    assert "VS" not in notes(result, "assumed")


def test_floors_that_are_not_given_are_told():
    assert all(name in notes(evaluate("2024", SITE, SYSTEM), "assumed") for name in ("V_wind", "F_activation"))


@pytest.mark.parametrize(("regular", "spectrum", "history"), [(True, 0.8, 0.6), (False, 1.0, 0.8)])
def test_floors_under_a_dynamic_analysis(regular, spectrum, history):
    values = evaluate("2024", SITE, SYSTEM, regular=regular).values
    found = [values[name] for name in ("Vb_dynamic_min", "VS_spectrum_min", "VS_history_min")]
    assert found == approx([0.9 * SHEAR / 1.2, spectrum * SHEAR / 1.5, history * SHEAR / 1.5])
    assert evaluate("2024", SITE, SYSTEM, regular=regular, V_wind=450).values["VS_history_min"] == 450


def test_the_distribution_counts_the_slab_on_the_isolators():
    result = evaluate("2024", SITE, SYSTEM, floors(2000, 2000), W=None, W_base=1000, stiffness=[20000, 10000])
    assert column(result, "fx") == approx([0.4 * SHEAR] * 2)
    first = DD + 0.8 * SHEAR / 20000
    moved = np.array([1000 * DD, 2000 * first, 2000 * (first + 0.4 * SHEAR / 10000)])
    base, lower, upper = SHEAR / 1.5 * moved / moved.sum()
    assert [result.values["F_base"], *column(result, "Fx_isolated")] == approx([base, lower, upper])
    assert column(result, "Vx_isolated") == approx([lower + upper, upper])
    assert column(result, "Mx_isolated") == approx([4 * lower + 8 * upper, 4 * upper])


def test_drift():
    analysis = {"W": None, "drift_ratio": [0.001, 0.002], "V_analysis": SHEAR / 3}
    drift = evaluate("2024", SITE, SYSTEM, floors(2500, 2500), analysis).checks["isolated_drift"]
    assert (drift.verdict, drift.row, drift.demand, drift.limit) == ("fail", 2, approx(0.004), approx(0.005 / 1.5))


@pytest.mark.parametrize(
    ("site", "changes", "verdict"),
    [
        (SITE, {}, "not required"),
        (SITE, {"KeD": stiffness_for(2.5)}, "not required"),
        (SITE, {"KeD": stiffness_for(2.51)}, "required"),
        (SITE, {"regular": False}, "required"),
        (SITE, {"site_class": 3}, "required"),
        (SITE, {"recentring": False}, "required"),
        (SITE, {"rate_independent": False}, "required"),
        (SITE, {"rate_independent": None}, "not checked"),
        (NEAR_A_FAULT, {}, "required"),
        ({"microzone": 3}, {}, "required"),
    ],
)
def test_when_the_static_method_will_do(site, changes, verdict):
    result = evaluate("2024", site, SYSTEM, SUITED, changes)
    assert verdicts(result)["isolation_dynamics"] == verdict
    assert ("dynamic analysis is required" in notes(result, "limit")) == (verdict == "required")


def by_bisection(Qd, Kd, Dy, S1):
    low, high = Dy, 2.0
    for _ in range(60):
        D = (low + high) / 2
        K = Kd + Qd / D
        B = np.interp(
            2 * Qd * (D - Dy) / (pi * K * D**2),
            [0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5],
            [0.8, 1, 1.25, 1.5, 1.63, 1.7, 1.75],
        )
        low, high = (D, high) if G / (2 * pi) * S1 * sqrt(5000 / (K * G)) / B > D else (low, D)
    return low


@settings(max_examples=25)
@given(st.floats(50, 500), st.floats(1000, 6000), st.floats(0, 0.02))
def test_bilinear_bearings_settle_where_bisection_does(Qd, Kd, Dy):
    values = evaluate("2024", SITE, BEARINGS, Qd=Qd, Kd=Kd, Dy=Dy).values
    assert (values["DD"], values["DM"]) == approx([by_bisection(Qd, Kd, Dy, S1) for S1 in (0.4, 0.55)])
    assert values["VS"] >= 1.5 * (Qd + Kd * Dy) - 1e-9


def test_the_yield_displacement_from_the_elastic_stiffness():
    assert evaluate("2024", SITE, BEARINGS, Dy=None, Ku=27500).values["Dy"] == approx(0.01)
    assert "Ku" in refusal("2024", SITE, BEARINGS, Dy=None, Ku=2000).keys


@pytest.mark.parametrize(
    ("changes", "told"),
    [({"I": 1.5}, "importance factor"), ({"Qd": 600, "Kd": 800}, "9.3.6"), ({"Dy": 1}, "not yield")],
)
def test_what_the_equations_pass_over_is_told(changes, told):
    assert told in notes(evaluate("2024", SITE, BEARINGS, changes), "limit")
    assert told not in notes(evaluate("2024", SITE, BEARINGS, I=1), "limit")


def test_an_isolator_outside_the_plan():
    plan = {"plan_long": 4, "plan_short": 2, "eccentricity": 0, "y_isolator": 200}
    assert refusal("2024", SITE, SYSTEM, plan).keys == ("y_isolator",)


def test_a_slider_that_never_moves_does_not_converge():
    assert "does not converge" in str(refusal("2024", SITE, BEARINGS, Qd=4000, Dy=0))


def test_columns_iterate_row_by_row():
    columns = twseismic.edition("2024").evaluate_many(SITE | BEARINGS | {"Qd": [150, 250]}, outputs=["DD"])
    assert columns["DD"] == approx([by_bisection(Qd, 2500, 0.01, 0.4) for Qd in (150, 250)])
