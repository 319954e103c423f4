"""10.7.4, on records made from known laws."""

from math import pi

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from tests.chapters.cases import bilinear, harmonic, record, verdicts
from tests.helpers import evaluate, notes, refusal

TIME, D, V = harmonic()
PEAK = 100 * 2 * pi * 0.05
ELLIPSE = pi * PEAK * 0.05
YIELDING = {"device": "displacement", "keff_design": 100 + 49 / 0.05, "F0_design": 49, "WD_design": 4 * 49 * 0.04}


def each(result, name):
    return [cycle[name] for cycle in result.cycles]


def failures(result):
    return {name for name, verdict in verdicts(result).items() if verdict == "fail"}


@pytest.mark.parametrize("edition", ["2022", "2024"])
def test_a_linear_viscous_loop_is_an_ellipse(edition):
    result = evaluate(edition, record(TIME, D, 100 * V), device="viscous", C_design=100)
    assert each(result, "WD") == approx([ELLIPSE] * 5, rel=1e-3)
    assert each(result, "F0_max") + each(result, "F0_min") == approx([PEAK] * 5 + [-PEAK] * 5, rel=1e-2)
    assert (result.values["T_test"], result.values["C_device"]) == approx((1, 100), rel=1e-3)
    assert (result.values["WD_design"], result.values["F0_design"]) == approx((ELLIPSE, PEAK), rel=1e-3)
    excused = {name for name, verdict in verdicts(result).items() if verdict != "pass"}
    assert excused == {"test_rising_force", "test_stiffness"}
    assert not failures(result)
    assert "K_storage" not in result.values


@settings(max_examples=25)
@given(st.integers(0, 999), st.sampled_from([100, 250, 1000]), st.sampled_from([0, pi / 2, pi]), st.floats(300, 2000))
def test_a_noisy_viscoelastic_record(seed, points, phase, k):
    time, d, v = harmonic(points=points, phase=phase)
    result = evaluate("2024", record(time, d, k * d + 100 * v, noise=0.01, seed=seed), device="kelvin")
    assert each(result, "WD") == approx([ELLIPSE] * 5, rel=0.04)
    assert each(result, "keff_cycle") == approx([k] * 5, rel=0.08)
    assert np.mean(each(result, "beta_cycle")) == approx(pi * 100 / k, rel=0.04)
    assert not failures(result)


@pytest.mark.parametrize("noise", [0, 0.01])
def test_a_bilinear_record(noise):
    result = evaluate("2024", record(TIME, D, bilinear(D), noise), YIELDING)
    close = {"rel": 1e-3 + 2 * noise}
    assert each(result, "keff_cycle") == approx([1080] * 5, **close)
    assert each(result, "WD")[1:] == approx([7.84] * 4, **close)  # The first starts from no force.
    assert each(result, "beta_cycle")[1:] == approx([7.84 / (2 * pi * 1080 * 0.05**2)] * 4, **close)
    assert set(verdicts(result).values()) == {"pass", "excused"}
    assert verdicts(result)["test_force_velocity"] == "excused"


def test_hum_is_not_a_fall_in_force():
    time, d, _ = harmonic(points=2000)
    hum = np.sin(2 * pi * 60 * time)
    assert not failures(evaluate("2024", record(time, d + 0.0005 * hum, bilinear(d) + hum), YIELDING))


@pytest.mark.parametrize(("channel", "at"), [("displacement", 250), ("displacement", 300), ("force", 250)])
def test_a_wild_point_is_replaced_with_a_note(channel, at):
    """Point 250 is a peak, and 300 a pass through zero."""
    spiked = record(TIME, D, 1000 * D + 100 * V, noise=0.003)
    assert "Lone points" not in notes(evaluate("2024", spiked, device="kelvin"), "assumed")
    spiked["test_record"][channel][at] += 5 * spiked["test_record"][channel].max()
    result = evaluate("2024", spiked, device="kelvin")
    assert each(result, "keff_cycle") + each(result, "WD") == approx([1000] * 5 + [ELLIPSE] * 5, rel=0.01)
    assert "(1 in all)" in notes(result, "assumed")


def test_a_friction_damper_whose_force_turns_at_the_very_peak():
    result = evaluate("2024", record(TIME, D, 50 * np.sign(V)), device="friction")
    assert each(result, "keff_cycle") + each(result, "WD") == approx([1000] * 5 + [10] * 5, rel=1e-3)


TRIANGLE = 0.1 / pi * np.arcsin(D / 0.05)


@pytest.mark.parametrize(
    ("d", "device", "told"),
    [(TRIANGLE, "viscous", "not a sine"), (D + 0.004, "viscous", "off centre"), (D, "maxwell", "side by side")],
)
def test_a_record_that_the_equations_do_not_fit_is_told(d, device, told):
    assert told in notes(evaluate("2024", record(TIME, d, 100 * np.gradient(d, TIME)), device=device), "limit")
    assert told not in notes(evaluate("2024", record(TIME, D, 100 * V, noise=0.01), device="viscous"), "limit")


def test_a_yielding_damper_may_be_driven_at_a_steady_speed():
    result = evaluate("2024", record(TIME, TRIANGLE, bilinear(TRIANGLE)), YIELDING)
    assert (failures(result), result.notes) == (set(), ())


def test_rests_and_a_reversed_load_cell():
    d, force = (np.pad(channel, 300) for channel in (D, -100 * V))
    result = evaluate("2024", record(np.arange(len(d)) / 200, d, force, noise=0.005), device="viscous")
    assert each(result, "WD") == approx([ELLIPSE] * 5, rel=0.01)
    assert each(result, "F0_max") == approx([PEAK] * 5, rel=0.03)


def test_ramps_are_left_out_by_choosing_cycles():
    time, d, _ = harmonic(cycles=7)
    d *= np.minimum(1, np.minimum(time, 7 - time))
    ramped = record(time, d, 100 * np.gradient(d, time)) | {"device": "viscous"}
    assert "test_cycles" in notes(evaluate("2024", ramped), "limit")
    chosen = evaluate("2024", ramped, test_cycles=[2, 6])
    assert (each(chosen, "name"), failures(chosen)) == (["2", "3", "4", "5", "6"], set())
    assert "only 7" in str(refusal("2024", ramped, test_cycles=[2, 8]))


def test_a_crack_breaks_the_rising_force_rule():
    force = bilinear(D) * (1 - np.clip(TIME - 4.1, 0, 0.1))
    result = evaluate("2024", record(TIME, D, force, noise=0.002), YIELDING)
    assert (failures(result), result.checks["test_rising_force"].row) == ({"test_rising_force"}, 5)


def cycles(name, last):
    """Four like cycles and a fifth with `name` scaled."""
    cycle = {"D_plus": 0.05, "D_minus": -0.05, "F_plus": 54, "F_minus": -54, "WD": 7.84, "F0_max": 49, "F0_min": -49}
    scaled = {key: cycle[key] * last for key in name.split()}
    return {"cycle": [cycle | {"F_drop": 0}] * 4 + [cycle | scaled | {"F_drop": 0}]}


@pytest.mark.parametrize(
    ("name", "rule"),
    [("F_plus F_minus", "stiffness"), ("F0_max", "zero_force"), ("F0_min", "zero_force"), ("WD", "area")],
)
def test_the_15_per_cent_rules(name, rule):
    """0.82 is 14.9 % under the mean of 0.964, and 0.81 is 15.8 % under 0.962."""
    assert not failures(evaluate("2024", YIELDING, cycles(name, 0.82)))
    assert failures(evaluate("2024", YIELDING, cycles(name, 0.81))) == {f"test_{rule}"}
    widened = evaluate("2024", YIELDING, cycles(name, 0.81), test_tolerance=0.2)
    assert not failures(widened)
    assert "analysis must show" in notes(widened, "limit")


def test_a_damper_without_stiffness_is_excused_from_its_rule():
    result = evaluate("2024", YIELDING, cycles("F_plus F_minus", 0.5), has_stiffness=False)
    assert (verdicts(result)["test_stiffness"], failures(result)) == ("excused", set())


@pytest.mark.parametrize("name", ["keff_design", "F0_design", "WD_design"])
def test_the_means_against_the_design(name):
    def verdict(design):
        return verdicts(evaluate("2024", YIELDING, cycles("WD", 1), {name: design}))["test_design_values"]

    found = [verdict(each) for each in (YIELDING[name] / 0.86, YIELDING[name] / 0.84, None)]
    assert found == ["pass", "fail", "not checked"]


@pytest.mark.parametrize(("made", "failed"), [(110, set()), (118, {"test_design_values", "test_force_velocity"})])
def test_a_viscous_damper_against_its_law(made, failed):
    force = made * np.sign(V) * np.abs(V) ** 0.3
    result = evaluate("2024", record(TIME, D, force, noise=0.003), device="viscous", C0=100, exponent=0.3)
    assert failures(result) == failed
    assert result.checks["test_force_velocity"].demand == approx(made / 100 - 1, abs=0.015)
    assert "Rule 6" in notes(result, "assumed")


def test_a_short_or_coarse_record():
    time, d, v = harmonic(cycles=4, points=40)
    result = evaluate("2024", record(time, d, 100 * v), device="viscous")
    assert failures(result) == {"test_length"}
    assert "asks for 100" in notes(result, "limit")


@pytest.mark.parametrize(("d", "told"), [(D + 0.06, "no full cycle"), (0 * D, "no full cycle"), (1000 * D, "its unit")])
def test_a_record_that_cannot_be_judged(d, told):
    assert told in str(refusal("2024", record(TIME, d, 100 * V), device="viscous"))


def cut_short(share, rest=0):
    """Five cycles that stop at this share of the amplitude before the last zero, and then rest there."""
    kept = (TIME < 4.8) | (-share * 0.05 >= D)
    d, v = np.pad(D[kept], (0, rest), "edge"), np.pad(V[kept], (0, rest))
    return np.arange(len(d)) / 200, d, v


@pytest.mark.parametrize("noise", [0, 0.005])
@pytest.mark.parametrize(("share", "rest"), [(0.03, 0), (0.08, 0), (0.15, 0), (0.08, 100)])
def test_a_record_that_stops_just_short_of_its_last_zero(share, rest, noise):
    time, d, v = cut_short(share, rest)
    result = evaluate("2024", record(time, d, 1000 * d + 100 * v, noise), device="kelvin")
    assert each(result, "keff_cycle") + each(result, "WD") == approx([1000] * 5 + [ELLIPSE] * 5, rel=0.02)
    assert each(result, "F0_max") == approx([PEAK] * 5, rel=0.01 + 10 * noise)
    assert not failures(result) and "partway" not in notes(result, "limit")
    yielding = evaluate("2024", record(time, d, bilinear(d), noise), YIELDING)
    assert each(yielding, "F0_max") == approx([49] * 5, rel=0.03)


def test_a_cycle_that_is_cut_shorter_is_left_out_with_a_note():
    time, d, v = cut_short(0.5)
    result = evaluate("2024", record(time, d, 100 * v), device="viscous")
    assert (len(result.cycles), failures(result)) == (4, {"test_length"})
    assert "2 of its half cycles" in notes(result, "limit")


def test_a_record_of_too_many_cycles_is_refused():
    time, d, v = harmonic(cycles=5001, points=20)
    assert "5,001 test cycles" in str(refusal("2024", record(time, d, 100 * v), device="viscous"))


def test_a_record_gives_the_moduli_of_the_material():
    """K' = 1000 tf/m and K'' = 100 x 2 pi tf/m, on 0.5 m2 of a layer 5 mm thick."""
    tested = record(TIME, D, 1000 * D + 100 * V) | {"device": "kelvin", "t_layer": "5 mm"}
    values = evaluate("2024", tested, A_bonded=0.5).values
    assert [values[name] for name in ("G_storage", "G_loss", "loss_factor")] == approx([10, 2 * pi, 0.2 * pi], rel=1e-3)
    assert refusal("2024", tested).keys == ("A_bonded",)
