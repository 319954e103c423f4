"""From a curve to Ap."""

from itertools import pairwise

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from pytest import approx

import twseismic
from tests.assessment.buildings import AP, BUILDING, D, V, assess, curve, push, refused, said, table


def test_a_school_is_judged_at_the_peak():
    result = push()
    expected = {"alpha1": 0.909085, "Vmax": 456.066, "Ap": 0.27941, "AT": 0.4384, "CDR": 0.27941 / 0.4384}
    assert {name: result.values[name] for name in expected} == approx(expected, rel=1e-4)
    assert (result.verdict, result.curve[0]["Ap"]) == ("fail", 0)
    assert "drift limit was not checked" in said(result) and "Vertical capacity" in said(result)
    assert "still rising" not in said(result)


def test_an_essential_building_stops_before_the_peak_and_keeps_its_AT():
    values = push(I=1.5).values
    # 0.8 x 456066 lies 0.71186 of the way from step 2 to step 3.
    assert (values["V"], values["D"], values["AT"]) == approx((364.8528, 0.0200748, 0.4384), rel=1e-5)
    assert values["Ap"] == approx(AP[1] + 0.71186 * (AP[2] - AP[1]), rel=0.005)


@pytest.mark.parametrize(
    ("keys", "roof", "governs"),
    [
        ({"point": "Vmax"}, 7.7706, "stated"),
        ({"point": "90% Vmax after"}, 8.0929 + 0.3531 * (442091 - 0.9 * 456066) / (442091 - 397390), "stated"),
        ({"point": "30 mm"}, 3.0, "stated"),
        ({"point": "Vmax", "axial_failure": "5 cm"}, 5.0, "axial_failure"),
        ({"point": "0.8 Vmax after", "axial_failure": "8 cm"}, 8.0, "axial_failure"),
    ],
)
def test_stated_points(keys, roof, governs):
    result = push(I=1.0, **keys)
    assert (100 * result.values["D"], result.point.governs) == (approx(roof), governs)


@pytest.mark.parametrize(
    ("keys", "told"),
    [
        ({"I": 1.1}, "pushover.point: missing"),
        ({"kappa": None}, "pushover.kappa: missing"),
        ({"point": "0.8 Vmax after"}, "never reaches the performance point"),
        ({"point": "9 cm"}, "never reaches the performance point"),
        ({"point": "0.8 Vmax"}, "side of the peak"),
        ({"axial_failure": 6}, "with its unit"),
        ({"axial_failure": "0.001 cm"}, "before the push begins"),
        ({"mode_shape": [1, 2, 3]}, "pushover.mode_shape: has 3 values"),
        ({"kapa": 1}, "Did you mean kappa"),
        ({"X": {"kappa": 1}}, "[direction.X.pushover]"),
    ],
)
def test_refusals(keys, told):
    assert told in refused(push, **keys)


def test_an_ordinary_building_takes_the_target_of_a_public_one_unless_told():
    ordinary = push(I=1.0, drifts=drifts(range(12)))
    assert ordinary.values["Ap"] == push(I=1.25, drifts="drifts.csv").values["Ap"]
    assert [note.kind for note in ordinary.notes if "I = 1.0" in note.text] == ["assumed", "assumed"]
    assert "I = 1.0" not in said(push(I=1.0, point="Vmax"))


def drifts(steps):
    rows = [[storey, f"PUSH {at}", "X", share * at] for at in steps for storey, share in (("RF", 0.001), ("2F", 0.008))]
    return table("drifts.csv", ["Story", "Load Case/Combo", "Direction", "Drift"], *rows)


def test_a_storey_drift_cuts_the_push_short():
    result = push(drifts=drifts(range(12)))  # 2 % is half-way from step 2 to step 3.
    assert (result.point.governs, 100 * result.values["D"]) == ("drift", approx((D[2] + D[3]) / 2))
    assert "drift limit was not checked" not in said(result)
    assert push(I=1.5, drifts="drifts.csv").point.position == approx(1.25)
    assert "pushover.drift_limit: missing" in refused(push, I=1.1, point="Vmax", drifts="drifts.csv")
    assert "no drift for steps 2" in refused(push, drifts=drifts([0, 1, 3, 4]))


def test_an_envelope_of_drifts_can_only_clear_the_limit():
    envelope = table("drifts.csv", ["Story", "Output Case", "Step Type", "Drift (%)"], ["2F", "PUSH", "Max", 1.5])
    assert "envelope" in said(push(drifts=envelope))
    assert "step by step" in refused(push, I=1.5, drifts=envelope)


def test_the_drifts_of_another_case_clear_nothing():
    dead = table("drifts.csv", ["Story", "Load", "Drift"], ["2F", "DEAD Max", 0.00015])
    assert "those of this push" in refused(push, drifts=dead)


def test_a_mode_shape_of_either_sign():
    # Equal weights: alpha1 = 3^2 / (2 x 5) and PF = 2 x 3 / 5.
    values = push(mode_shape=[-0.01, -0.02]).values
    assert (values["alpha1"], values["PF"]) == approx((0.9, 1.2))


def test_the_rising_branch_of_the_spectrum():
    # One storey at 0.5 g and 0.1 cm, elastic: Teq = 0.089714 s, and Ap = 0.5 / (1 + 1.5 x 0.089714 / 0.2).
    pushover = {"curve": curve([(0, 0), (0.05, 25000), (0.1, 50000)]), "kappa": 0.33}
    result = assess(SDS=0.6, SD1=0.6, storey=[{"height": 3, "weight": 100}], pushover=pushover)
    assert result.values["Ap"] == approx(0.29889, rel=1e-4)
    assert result.verdict == "pass" and [each.status for each in result.criteria] == ["fail", "pass"]
    assert "still rising" in said(result)
    assert max(Sa for _, Sa in result.demand) == approx(0.6)


def test_the_first_criterion_alone_suffices():
    result = push(Ac=0.55)  # Against 0.4 x 1.096 x 1.25 = 0.548.
    assert (result.verdict, result.checks[10].status) == ("pass", "review")
    assert push(Ac=0.54).verdict == "fail"
    assert assess(pushover={"Ac": 0.54}).verdict == "not checked"


def test_editions_and_directions():
    site = {"SDS": None, "SD1": None, "location": "花蓮縣花蓮市", "fault_distance": 1, "site_class": 1}
    directions = {"X": {"pushover": {"curve": curve()}}, "Y": {"pushover": {"Ap": 0.5}}}
    found = twseismic.retrofit(
        BUILDING | site | {"pushover": {"kappa": 0.33}, "direction": directions}, "1997,2011,2024"
    )
    assert [(each.edition, each.needs) for each in found.skipped] == [("1997", ("edition",))] * 2
    # 0.8 x 1.42 by table 2-4 of 2011, and 1.14 by table 2-3 of 2022.
    assert [each.values["AT"] for each in found.results] == approx([0.4 * 0.8 * 1.42, 0.4 * 1.14] * 2)
    assert [each.verdict for each in found.results] == ["fail", "fail", "pass", "pass"]
    assert ["No source was opened" in said(each) for each in found.results[:2]] == [True, False]


@settings(max_examples=10, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    st.lists(st.tuples(st.floats(0.2, 3), st.floats(1e5, 5e5)), min_size=2, max_size=6), st.sampled_from([1.25, 1.5])
)
def test_neither_the_sense_of_the_push_nor_more_points_on_its_lines_change_Ap(moves, I):
    points = [(0.0, 0.0)]
    for move, shear in moves:
        points.append((points[-1][0] + move, round(shear)))
    halves = [((a + c) / 2, (b + d) / 2) for (a, b), (c, d) in pairwise(points)]
    Ap = push(curve(points), I).values["Ap"]
    assert push(curve([(-roof, -shear) for roof, shear in points]), I).values["Ap"] == Ap
    assert push(curve(sorted(points + halves)), I).values["Ap"] == approx(Ap)


def test_a_curve_in_the_wrong_unit_is_refused():
    assert "Check the units" in refused(push, table("push.csv", ["D (cm)", "V (tf)"], *zip(D, V, strict=True)))
