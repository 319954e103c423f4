"""Conditions of the code that the inputs trigger. The forces were worked by hand."""

import math

import pytest
from pytest import approx

import twseismic
from tests.helpers import evaluate, notes, refusal, storeys, value

# SDS = 0.7, SD1 = 0.4.
TAINAN = {"location": "臺南市東區", "site_class": 1, "I": 1.0, "alpha_y": 1.0, "T_v": 0.2, "hn": 36, "W": 10000}
ISOLATED = {"location": "臺南市東區", "site_class": 1, "alpha_y": 1.0, "W": 2700}
BILINEAR = {"Qd": 120, "Kd": 1600, "Dy": 0.01}
PLAN = {"plan_long": 40, "plan_short": 20, "eccentricity": 0.5, "y_isolator": 20}
TOWER = {"location": "臺南市東區", "site_class": 2, "T_dyn": 0.8, "T_v": 0.1, "W": 100, "I": 1.0, "alpha_y": 1.0}


def figure(result, name):
    return next(value for note in result.notes for each, value, _ in note.figures if each == name)


def lacking(finding):
    return twseismic.InputError(finding.problems).keys


def by_direction(common, edition="2024", **directions):
    building = twseismic.Building({**common, "direction": directions})
    return {each.direction: each for each in twseismic.compare(building, [edition]).results}


def test_a_listed_township_with_no_raised_coefficient_gives_the_vertical_force_both_ways():
    site = {**TAINAN, "location": "新竹縣竹北市", "site_class": 2, "frame": "rc", "R": 4.8, "hn": 15, "W": 1000}
    result = evaluate("2024", site, fault_distance=7)
    assert (result.values["Vz"], figure(result, "Vz_near")) == approx((129.0, 172.0), abs=0.05)
    assert "near-fault" not in notes(evaluate("2024", site, fault_distance=6.99), "ambiguous")
    assert "near-fault" not in notes(evaluate("2024", site, location="臺南市東區"), "ambiguous")
    part = {"location": "新竹縣竹北市", "fault_distance": 7, "site_class": 2, "ap": 1, "Rp": 2.5, "Ip": 1.5, "Wp": 1}
    result = evaluate("2024", part, hx=3, hn=9)
    assert figure(result, "Fpv_near") == approx(2 / 3 * result.values["Fph"])


@pytest.mark.parametrize(
    ("edition", "system", "frame", "factor"),
    [
        *(("2024", system, "rc", 0.050) for system in ("1.2", "2.2.1", "2.3.6", "4.1.1", "4.2.2")),
        ("2024", "4.2.1", "steel", 0.070),
        ("2022", "3.1.3", "steel", 0.070),
        ("2011", "4.1.1", "rc", 0.050),
        ("1997", "2.3.1", "rc", 0.050),
    ],
)
def test_the_system_overrules_a_frame_with_too_long_a_period(edition, system, frame, factor):
    result = evaluate(edition, TAINAN, system=system, frame=frame, R=3.2, zone="2")
    assert result.values["T"] == approx(factor * 36**0.75)
    assert "does not fit" in notes(result, "limit")


def test_the_system_gives_the_frame_where_only_one_fits():
    result = evaluate("2024", TAINAN, system="4.1.1")
    # V* governs, at SD1 / T / 4.2.
    assert result.values["V_design"] == approx(0.4 / (0.05 * 36**0.75) / 4.2 * 10000) == approx(1296.0, abs=0.05)
    assert (result.step("T_code").citation.equation, result.values["V_moment_frame"]) == (
        "2-9",
        approx(324.0, abs=0.05),
    )
    assert refusal("2024", TAINAN, system="3.1.2").keys == ("frame",)
    assert value("2024", "T", TAINAN, system="3.1.1", nonstructural_walls=False) == approx(0.085 * 36**0.75)
    assert value("2024", "T", TAINAN, frame="rc", nonstructural_walls=True) == approx(0.05 * 36**0.75)


@pytest.mark.parametrize(
    ("edition", "inputs", "expected"),
    [
        ("2024", {"system": "3.1.2"}, 4.0),
        ("2024", {"system": "3.1.2", "nonstructural_walls": False}, 4.8),
        ("2024", {"system": "3.1.2", "R": 4.8}, 4.8),
        ("2024", {"system": "3.2.2"}, 2.8),
        ("2024", {"system": "4.2.1"}, 4.0),
        ("2024", {"system": "4.2.2"}, 4.2),
        ("2024", {"system": "4.2.2", "nonstructural_walls": True}, 3.5),
        ("2024", {"system": "2.2.1", "nonstructural_walls": True}, 3.6),
        ("1997", {"system": "3.1.2"}, 4.0),
        ("1997", {"system": "4.1.1", "nonstructural_walls": True}, 4.0),
    ],
)
def test_unseparated_walls_lower_r(edition, inputs, expected):
    assert value(edition, "R", inputs, frame="other") == approx(expected)


def test_a_lowered_r_is_told_and_so_is_one_that_walls_could_lower():
    result = evaluate("2024", TAINAN, system="3.1.2", frame="other", hn=15)
    assert (result.values["V_design"], result.step("R").citation.commentary) == (approx(2167, abs=0.5), True)
    assert "R is 4." in notes(result, "limit")
    assert figure(evaluate("2024", TAINAN, system="4.1.1", hn=15), "V_design_with_walls") == approx(2167, abs=0.5)


WALLED = {"location": "臺北市大同區", "frame": "other", "hn": 14, "W": 1000, "I": 1.0, "alpha_y": 1.0, "T_v": 0.3}


@pytest.mark.parametrize(("walls", "frame"), ["XY", "YX", ("短向", "長向")])
def test_bearing_walls_limit_r_across(walls, frame):
    result = by_direction(WALLED, **{walls: {"system": "1.2"}, frame: {"system": "3.1.2"}})[frame]
    assert (result.values["R"], result.values["V_design"]) == approx((3.2, 230.7), abs=0.05)
    assert (result.step("R").citation.clause, "bearing walls" in notes(result, "limit")) == ("2.9", True)


def test_the_limit_across_reaches_the_spectrum_and_a_given_r_is_only_noted():
    building = twseismic.Building({**WALLED, "direction": {"X": {"system": "1.2"}, "Y": {"system": "3.1.2"}}})
    assert twseismic.spectrum(building, "2024", scaled=True, direction="Y").factor == approx(0.2307 / 0.8, abs=1e-4)
    given = by_direction(WALLED, X={"system": "1.2"}, Y={"R": 4.8})["Y"]
    assert (given.values["V_design"], figure(given, "V_design_bearing_R")) == approx((195.6, 230.7), abs=0.05)
    assert by_direction(WALLED, X={"system": "1.2"}, Y={"system": "1.1.2"})["X"].values["R"] == 3.2
    assert "not held" in notes(by_direction(WALLED, "2011", X={"system": "1.2", "R": 3.2}, Y={"R": 4})["Y"], "limit")


def test_many_cases_meet_the_same_conditions():
    columns = {"system": ["4.1.1", "3.1.2", "3.1.2"], "frame": ["rc", "other", "rc"], "hn": [36, 15, 15]}
    found = twseismic.edition("2024").evaluate_many(TAINAN | columns, ["V_design", "R"])
    assert (*found["V_design"][:2], *found["R"]) == approx((1296.0, 2166.8, 4.8, 4.0, 4.8), abs=0.05)


@pytest.mark.parametrize(
    ("ratio", "analysed", "noted"), [(0.0048, None, True), (0.004, None, False), (0.0048, 1.55, False)]
)
def test_a_drift_that_passes_only_without_the_floor_says_so(ratio, analysed, noted):
    frame = {**TAINAN, **storeys(*[850] * 12, height=4), "location": "桃園市中壢區", "frame": "steel", "R": 4.8}
    result = evaluate("2024", frame, V_analysis=500, drift_ratio=ratio, T_dyn=analysed)
    assert (result.checks["drift"].verdict, "2.16.1" in notes(result, "ambiguous")) == ("pass", noted)
    if noted:
        assert figure(result, "drift_floored_demand") == approx(0.0048 * (0.4 * 0.6 / 4.2 * 10200) / 500)


def test_bilinear_isolators_have_bounds_beside_their_nominal_values():
    values = evaluate("2024", ISOLATED, BILINEAR, PLAN).values
    assert [values[name] for name in ("DTM", "DTM_bound")] == approx([0.251, 0.284], abs=5e-4)
    assert [values[name] for name in ("VS", "VS_bound")] == approx([340.9, 368.4], abs=0.05)


def test_effective_values_are_varied_too():
    def displacement(stiffness, factor):
        return 9.80665 / (4 * math.pi**2) * 0.4 * 2 * math.pi * math.sqrt(2700 / (stiffness * 9.80665)) / factor

    values = evaluate("2024", ISOLATED, KeD=2500, xi_eD=0.2, isolator_variation=0.2).values
    assert values["DD_bound"] == approx(displacement(2000, 1.25 + 0.6 * 0.25))
    assert values["VS_bound"] == approx(3000 * displacement(3000, 1.50 + 0.4 * 0.13))
    assert "not computed" in notes(evaluate("2024", ISOLATED, KeD=2500, DD=0.2), "limit")


def test_isolators_must_not_yield_in_wind():
    def check(*parts, **inputs):
        return evaluate("2024", ISOLATED, *parts, **inputs).checks["isolators_in_wind"]

    failed = check(BILINEAR, V_wind=200)
    assert (failed.verdict, failed.limit, check(BILINEAR, V_wind=90).verdict) == ("fail", approx(136), "pass")
    assert (lacking(check(BILINEAR)), lacking(check(KeD=2500, xi_eD=0.2, V_wind=9))) == (("V_wind",), ("F_activation",))


def test_a_higher_reading_stands_beside_the_result(run, tmp_path):
    inputs = 'location = "桃園市桃園區"\nsite_class = 2\nframe = "rc"\nhn = 12\nT_dyn = 0.49\n'
    (tmp_path / "a.toml").write_text(inputs + "W = 1000\nI = 1.0\nR = 4.8\nalpha_y = 1.0", encoding="utf-8")
    assert "159.50 tf (up to 194.86" in run("calc", str(tmp_path / "a.toml")).stdout


def test_a_viscoelastic_damper_s_force_is_its_peak():
    def result(kind):
        damper = {"storey": 1, "type": kind, "count": 4, "left": 2, "right": 2, "angle": 0, "k": 400, "C": 40}
        inputs = {"T_dyn": math.pi / 5, "stiffness": 9500, "stroke_M": 0.05, "velocity_M": 0.5, "damper": [damper]}
        return evaluate("2024", WALLED, storeys(1000, height=12), inputs, frame="steel", R=4.8)

    maxwell = result("maxwell")
    assert maxwell.dampers[0]["force_required"] == approx(40 * 1.3 * 0.5 / math.sqrt(2))
    assert maxwell.step("force_required").citation.equation == "10-6"
    assert figure(result("kelvin"), "force_peak") == approx((math.hypot(40 * 0.65, 400 * 0.065),))


def test_compulsory_checks_say_what_they_lack():
    frame = {**TAINAN, "frame": "rc", "R": 4.8, "hn": 30}
    checks = evaluate("2024", frame, regular=False).checks
    assert [checks[name].verdict for name in ("weak_storey", "dynamic_analysis")] == ["not checked"] * 2
    assert lacking(checks["weak_storey"]) == ("storey", "strength")
    assert lacking(evaluate("2024", frame, storeys(1, 1)).checks["weak_storey"]) == ("strength",)
    assert "weak_storey" not in evaluate("2024", frame, storeys(1)).checks
    assert "dynamic_analysis" not in notes(evaluate("2011", frame), "unconfirmed")


def test_torsional_irregularity_tells_what_chapter_6_asks():
    frame = {**TAINAN, **storeys(500, 500), "frame": "rc", "R": 4.0, "V_analysis": 200, "drift_avg": 0.004}
    twisted, even = {"drift_max": 0.006}, {"drift_max": 0.0044}
    for x, y, expected in [
        (twisted, twisted, (True, True)),
        (even, twisted, (False, True)),
        (even, even, (False, False)),
    ]:
        told = notes(by_direction(frame, X=x, Y=y)["X"], "limit")
        assert ("6.1 " in told, "6.2.12" in told) == expected


@pytest.mark.parametrize(
    ("inputs", "noted"),
    [
        ({"system": "4.1.1"}, True),
        ({"system": "4.2.1", "frame": "rc"}, True),
        ({"R": 4.8, "frame": "other"}, True),
        ({"system": "4.1.1", "hn": 75}, False),
        ({"system": "3.1.1", "frame": "steel"}, False),
    ],
)
def test_walls_and_bracing_above_75_m(inputs, noted):
    assert ("1.8" in notes(evaluate("2024", TAINAN, {"hn": 120}, inputs), "limit")) == noted


@pytest.mark.parametrize(
    ("system", "hn", "expected"),
    [("3.2.1", 14, 1.5), ("3.2.2", 14, 1.6), ("2.3.2", 9, 2.0), ("2.3.2", 30, 1.5), ("2.3.1", 30, 4.2)],
)
def test_table_5_1_wins_over_table_1_3_where_it_lists_the_system(system, hn, expected):
    result = evaluate("2024", TOWER, nonbuilding="5-1", system=system, hn=hn)
    assert (result.values["R"], [each.verdict for each in result.checks.values()]) == (expected, ["pass"])


def test_values_above_any_in_the_code_are_used_and_noted():
    assert value("2024", "Vh", TOWER, nonbuilding="5-1", system="3.2.1") == approx(28.4, abs=0.05)
    assert figure(evaluate("2024", TOWER, nonbuilding="5-2", R=4.8), "R_largest") == 2.1
    frame = {**TAINAN, "frame": "other", "hn": 15, "R": 4.8}
    assert figure(evaluate("2024", frame, R=8), "V_design_largest_R") == approx(1928, abs=0.5)
    assert figure(evaluate("2024", frame, alpha_y=2.5), "V_design_largest_alpha_y") == approx(1928 / 1.5, abs=0.5)
    assert figure(evaluate("2024", frame, alpha_y=1.5, frame="steel"), "alpha_y_largest") == 1.2
    assert "above any value" not in notes(evaluate("2024", frame, alpha_y=1.5), "limit")
