"""10.1.2, 10.3, 10.4.3, against the closed forms of a one-storey frame and of stiffness-proportional damping."""

from math import cos, pi, radians, sqrt

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from tests.chapters.cases import FRAME, G, dampers, floors, verdicts
from tests.helpers import column, evaluate, notes, refusal
from twseismic import InputError
from twseismic.codes.working import iteration
from twseismic.engine import Text

MASS, OMEGA = 1000 / G, 4 * pi
K = MASS * OMEGA**2
ONE = FRAME | floors(1000) | {"stiffness": [K], "V_design": 160, "T": 0.5}
"""Its period is 0.5 s, on the plateau."""
TWO = FRAME | floors(500, 500) | {"stiffness": [30000, 20000]}


def adding(ratio):
    return {"damper": dampers(1, C=2 * MASS * OMEGA * ratio)}


def BS(ratio):
    return np.interp(ratio, [0.05, 0.1, 0.2, 0.3, 0.4, 0.5], [1, 1.33, 1.6, 1.79, 1.87, 1.93])


@pytest.mark.parametrize(
    ("work", "added", "equation"),
    [({"sum_WD": 3}, 3, "10-8"), ({"sum_WV": 4, "sum_WF": 1}, 5, "10-10"), ({"sum_WD": 1, "sum_WV": 2}, 3, "10-13")],
)
def test_effective_damping_from_energies(work, added, equation):
    step = evaluate("2024", work, Wk=2).step("beta_eff")
    assert (step.value, step.citation.equation) == (approx(0.05 + added / (8 * pi)), equation)


@pytest.mark.parametrize("edition", ["2022", "2024"])
def test_one_storey_with_linear_dampers(edition):
    result = evaluate(edition, ONE, damper=dampers(1, count=2, angle=60, C=2 * 2 * MASS * OMEGA * 0.15))
    values, [storey], [damper] = result.values, result.storeys, result.dampers
    assert (values["beta_eff"], values["B_eff"], values["V_damped"]) == approx((0.20, 1.6, 100))
    assert (storey["ui_bare"], storey["ui"], values["Wk"]) == approx((160 / K, 100 / K, 100**2 / (2 * K)))
    assert (values["CF1"], values["CF2"]) == approx((1 / sqrt(1.16), 0.4 / sqrt(1.16)))
    assert storey["peak_acceleration"] == approx(0.1 * sqrt(1.16))
    # The viscous shear is twice the added ratio times the elastic one. Two dampers at 60 degrees each take all of it.
    combined = (100 + 0.4 * 30) / sqrt(1.16)
    assert [storey[name] for name in ("Vx_velocity", "Vx_acceleration", "Vx_envelope")] == approx(
        [30, combined, combined]
    )
    assert [damper[name] for name in ("F_Dj", "F_Vj", "F_Aj")] == approx([0, 30, 0.4 * 30 / sqrt(1.16)])
    assert ("2.12" in notes(result, "ambiguous")) == (edition == "2022")


def test_a_long_period_takes_B1():
    assert evaluate("2024", ONE, T=1, beta_eff=0.2).values["V_damped"] == approx(160 / 1.5)


def test_the_frames_own_damping_does_not_count_twice():
    """At T = 1 s, V* is Sa W / (4.2 alpha_y), and Sa is 0.4 / B1."""
    values = evaluate("2024", ONE, V_design=None, T=1, damping=0.1, beta_eff=0.2).values
    assert values["V_damped"] == approx(values["V_design"] * 1.25 / 1.5)


@settings(max_examples=20)
@given(st.lists(st.tuples(st.floats(10, 400), st.floats(0, 70), st.floats(1e4, 5e4)), min_size=1, max_size=5))
def test_equation_10_12_is_10_10_with_10_11(storeys):
    fitted = [each for at, (C, angle, _) in enumerate(storeys, 1) for each in dampers(at, C=C, angle=angle, count=2)]
    frame = floors(*[400] * len(storeys)) | {"stiffness": [k for _, _, k in storeys], "T_dyn": 0.9}
    result = evaluate("2024", FRAME, frame, damper=fitted, sum_WF=0.2)
    forces, moved = np.array(column(result, "Fi")), np.array(column(result, "ui"))
    drifts = np.cumsum(forces[::-1])[::-1] / frame["stiffness"]
    work = sum(
        2 * 2 * pi**2 / 0.9 * C * (u * cos(radians(angle))) ** 2
        for (C, angle, _), u in zip(storeys, drifts, strict=True)
    )
    expected = 0.05 + (work + 0.2) / (2 * pi * forces @ moved)
    assert moved == approx(np.cumsum(drifts))
    assert (result.values["beta_eff"], result.values["beta_eff_linear"]) == approx((expected, expected))
    assert forces.sum() == approx(result.values["V_damped"])  # With Ft, where the period gives one.


def test_the_period_follows_from_the_model_where_none_is_given():
    values = evaluate("2024", ONE, adding(0.15), T=None).values
    assert (values["T1"], values["beta_eff"]) == approx((0.5, 0.2))


def test_displacements_from_the_users_analysis():
    result = evaluate("2024", ONE, adding(0.15), stiffness=None, displacement=[400 / K], V_analysis=400)
    assert (result.values["beta_eff"], *column(result, "ui")) == approx((0.2, 100 / K))
    assert refusal("2024", ONE, adding(0.15), stiffness=None).keys == ("stiffness",)


@pytest.mark.parametrize(
    ("displacement", "told"), [([0.002, 0.001], "bottom up"), ([0.02, 0.04], "the dampers' stiffness")]
)
def test_displacements_that_no_analysis_of_this_building_gives(displacement, told):
    """20000 tf/m through 0.02 m is 400 tf in the damper, under a base shear of 300."""
    analysis = {"stiffness": None, "displacement": displacement, "V_analysis": 300}
    error = refusal("2024", TWO, analysis, damper=dampers(1, type="kelvin", k=20000, C=100))
    assert (error.keys, told in str(error)) == (("displacement",), True)


@pytest.mark.parametrize("other", [{"KeD": 1000, "xi_eD": 0.2}, {"nonbuilding": "5-1 3.1", "T_dyn": 1}])
@pytest.mark.parametrize("fitted", [{"damper": dampers(1, C=100)}, {"beta_eff": 0.2}])
def test_dampers_are_never_dropped_beside_another_chapters_force(other, fitted):
    assert "ordinary building only" in str(refusal("2024", TWO, other, fitted))


@pytest.mark.parametrize("exponent", [0.15, 0.5, 1, 2])
def test_a_nonlinear_viscous_damper(exponent):
    """C0 is chosen, by integrating its force over a cycle, to add 15 % at the displacement that 20 % gives."""
    velocity = OMEGA * 100 / K * np.cos(np.linspace(0, 2 * pi, 20000, endpoint=False))
    work_per_C0 = np.mean(np.abs(velocity) ** (1 + exponent)) * 0.5
    C0 = 0.15 * 4 * pi * 100**2 / (2 * K) / work_per_C0
    values = evaluate("2024", ONE, damper=dampers(1, C0=C0, exponent=exponent)).values
    assert (values["beta_eff"], values["V_damped"]) == approx((0.2, 100), rel=1e-4)


@pytest.mark.parametrize(
    ("type", "modulus"), [("kelvin", 3000 + 200j * OMEGA), ("maxwell", 1 / (1 / 3000 + 1 / (200j * OMEGA)))]
)
def test_viscoelastic_dampers_by_their_complex_stiffness(type, modulus):
    result = evaluate("2024", ONE, damper=dampers(1, type=type, k=3000, C=200))
    ratio = 0.05 + modulus.imag / (2 * (K + modulus.real))
    moved = 160 / BS(ratio) / (K + modulus.real)
    assert (result.values["beta_eff"], *column(result, "ui")) == approx((ratio, moved))
    share = result.checks["damper_share"]
    assert (share.demand, share.limit) == approx((abs(modulus) * moved, 0.5 * K * moved))


@settings(max_examples=15)
@given(st.floats(2, 40), st.floats(1e4, 1e6), st.floats(0, 200))
def test_yielding_and_mixed_systems_settle_where_bisection_does(Fy, k, C):
    low, high = 0.0, 160 / K
    for _ in range(60):
        u = (low + high) / 2
        shear = K * u + min(k * u, Fy + 100 * (u - Fy / k))
        work = 4 * Fy * (1 - 100 / k) * max(u - Fy / k, 0) + pi * C * OMEGA * u**2
        ratio = 0.05 + work / (2 * pi * shear * u)
        low, high = (u, high) if shear < 160 / BS(ratio) else (low, u)
    result = evaluate("2024", ONE, damper=dampers(1, type="yielding", k=k, Fy=Fy, k_post=100) + dampers(1, C=C))
    assert (result.values["beta_eff"], *column(result, "ui")) == approx((ratio, u))
    assert "amplitude" in notes(result, "ambiguous")


def test_a_failure_to_converge_is_an_error(monkeypatch):
    with pytest.raises(InputError, match="does not converge"):
        iteration.settle(lambda at: [2.0 if at[0] < 1 else 0.5], [1.0], "x", Text("", ""))  # It has no fixed point.
    monkeypatch.setattr(iteration, "ROUNDS", 2)
    error = refusal("2024", ONE, damper=dampers(1, C0=60, exponent=0.3))
    assert (error.keys, "does not converge" in str(error)) == (("beta_eff",), True)


@pytest.mark.parametrize(
    ("added", "limit", "share"), [(0.24, "pass", "pass"), (0.26, "fail", "fail"), (0.4, "fail", "fail")]
)
def test_the_30_and_50_per_cent_conditions(added, limit, share):
    result = evaluate("2024", ONE, adding(added))
    assert (verdicts(result)["damping_limit"], verdicts(result)["damper_share"]) == (limit, share)
    assert result.checks["damper_share"].ratio == approx(2 * added / 0.5)
    assert ("10.4" in notes(result, "limit")) == (limit == "fail")
    assert ("add no more than 30" in notes(result, "ambiguous")) == (added == 0.26)


@pytest.mark.parametrize(("strength", "verdict"), [([300, 200], "pass"), ([300, 300], "pass"), ([300, 310], "fail")])
def test_the_80_to_120_per_cent_condition(strength, verdict):
    """The storey shears are as 3 to 2, so equal strengths give ratios of just 80 and 120 % of their mean."""
    yielding = dampers(1, 2, type="friction", k=1e4, Fy=10, k_post=0)
    result = evaluate("2024", TWO, damper=yielding, strength=strength)
    assert verdicts(result)["strength_uniformity"] == verdict
    assert "10.4.2" in notes(result, "limit")
    assert "strength_uniformity" not in evaluate("2024", TWO, damper=dampers(1, C=100), strength=strength).checks


@pytest.mark.parametrize(
    ("upper", "factor"),
    [
        ([{"count": 4, "left": 2, "right": 2}], 1.3),
        ([{"count": 2, "left": 2}, {"count": 2, "right": 2}], 1.3),
        ([], 1.3),
        ([{"count": 4, "left": 3, "right": 1}], 2.0),
        ([{"count": 3, "left": 2, "right": 1}], 2.0),
    ],
)
def test_the_capacity_factor_is_on_the_stroke_and_the_velocity(upper, factor):
    law = {"C0": 10, "exponent": 0.5}
    fitted = dampers(1, count=4, left=2, right=2, **law) + [dampers(2, **law)[0] | each for each in upper]
    result = evaluate("2024", TWO, damper=fitted, stroke_M=0.05, velocity_M=0.4)
    found = result.values["capacity_factor"], result.dampers[0]["stroke_required"], result.dampers[0]["force_required"]
    assert found == approx((factor, factor * 0.05, 10 * sqrt(factor * 0.4)))
    assert "velocity_M" not in notes(result, "assumed") + notes(result, "ambiguous")


def test_dampers_whose_places_are_unknown_take_the_larger_factor():
    result = evaluate("2024", ONE, damper=dampers(1, count=4, C=50), stroke_M=0.05)
    assert result.dampers[0]["force_required"] == approx(50 * 2.0 * OMEGA * 0.05)
    assert all(told in notes(result, "assumed") for told in ("left and right", "velocity_M"))


def test_modal_damping_in_proportion_to_stiffness():
    """Where C = a K, each mode gains a omega / 2."""
    squares, shapes = np.linalg.eigh(np.array([[50000, -20000], [-20000, 20000]]) / (500 / G))
    omegas = np.sqrt(squares)
    modes = [{"period": 2 * pi / omega, "shape": list(shape)} for omega, shape in zip(omegas, shapes.T, strict=True)]
    result = evaluate("2024", TWO, damper=dampers(1, C=450) + dampers(2, C=300), mode=modes)
    ratios = 0.05 + 0.015 * omegas / 2
    found = {name: [mode[name] for mode in result.modes] for name in result.modes[0]}
    assert found["beta_eff_m"] == approx(ratios)
    assert found["W_mk"] == approx(500 / G * squares / 2)  # The shapes have unit length.
    assert found["B_m"] == approx(BS(ratios))
    assert found["CF1_m"] == approx(1 / np.sqrt(1 + 4 * ratios**2))
    assert found["CF2_m"] == approx(2 * ratios / np.sqrt(1 + 4 * ratios**2))
    assert (ratios[1] > 0.3, verdicts(result)["modal_damping_limit"]) == (True, "pass")  # Only the main mode counts.


def test_a_nonlinear_damper_needs_each_modes_amplitude():
    fitted, mode = dampers(1, C0=60, exponent=0.5), {"period": 0.5, "shape": [1]}
    assert refusal("2024", ONE, damper=fitted, mode=[mode]).keys == ("mode[1].roof",)
    [found] = evaluate("2024", ONE, damper=fitted, mode=[mode | {"roof": 0.01}]).modes
    assert found["W_mj"] == approx(3.496 * 60 * sqrt(OMEGA * 0.01) * 0.01, rel=1e-3)  # 4 x the integral of cos^1.5.


@pytest.mark.parametrize("static", [{"omega1": OMEGA}, {"v_j": [0.1]}, {"Wk": 1}])
def test_a_given_static_value_is_not_used_in_a_mode(static):
    assert refusal("2024", ONE, adding(0.15), static, mode=[{"period": 0.2, "shape": [1]}]).keys == ("mode",)


@pytest.mark.parametrize(("V_dynamic", "scale"), [(60, 1.5), (95, 1)])
def test_the_90_per_cent_floor(V_dynamic, scale):
    values = evaluate("2024", ONE, adding(0.15), V_dynamic=V_dynamic).values
    assert values["damped_dynamic_scale"] == approx(scale)
    assert "dynamic_scale" not in values


def test_drift_is_checked_under_the_reduced_force():
    result = evaluate("2024", ONE, adding(0.15), V_drift=160, drift_ratio=[0.006], V_analysis=150)
    assert (result.checks["damped_drift"].demand, verdicts(result)["damped_drift"]) == (approx(0.004), "pass")
    assert "drift" not in result.checks


@pytest.mark.parametrize(
    ("damper", "told"),
    [
        ({"C": 100, "exponent": 0.3}, "C0 + exponent"),
        ({"type": "kelvin", "C": 100}, "C + k"),
        ({"type": "yielding", "k": 100, "Fy": 1, "k_post": 100}, "less than k"),
        ({"C": 100, "left": 2}, "more than count"),
        ({"C": 100, "storey": 2}, "there are 1"),
        ({"C": 100, "count": 1.5}, "whole number"),
        ({"C": "100 tf/m"}, "damper[1].C"),
    ],
)
def test_a_damper_that_is_wrongly_described(damper, told):
    assert told in str(refusal("2024", ONE, damper=[dampers(1)[0] | damper]))


def test_a_frame_without_inherent_damping():
    """beta_eff = pi C cos^2 / (T k), with T = 2 pi sqrt(100 / (9.80665 x 1000)) = 0.6345 s."""
    frame = {"microzone": 2, "frame": "steel", "I": 1, "R": 4, "alpha_y": 1.2, "stiffness": 1000} | floors(100)
    result = evaluate("2024", frame, beta=0, damper=dampers(1, angle=30, C=27))
    assert result.values["beta_eff"] == approx(0.1003, abs=1e-4)
    elastic = {"storey": 1, "type": "displacement", "count": 1, "angle": 30, "k": 100, "Fy": 1000, "k_post": 1}
    assert refusal("2024", frame, beta=0, damper=[elastic]).keys == ("beta",)
