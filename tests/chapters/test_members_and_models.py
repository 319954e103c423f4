"""Tables 1-1 and 1-2, 2.13, 2.18, 3.5, chapter 6 and 9.3, each against a hand calculation."""

import math

import pytest
from pytest import approx

import twseismic
from tests.helpers import column, evaluate, notes, refusal, storeys

# SDS = 0.6, SMS = 0.8 and both corners are at 1.3 s. T is on the plateau, where Fu = sqrt(2 Ra - 1) = 2.
BASIN = {"microzone": 2, "frame": "rc", "I": 1.0, "R": 4.0, "alpha_y": 1.5, "T_v": 0.3, **storeys(100, 100, 100, 100)}
V = 0.3 / (1.4 * 1.5) * 400
# The storey shears of the analysis are 50, 45, 35 and 20 tf.
ANALYSIS = {"V_analysis": 50, "drift_max": [0.009, 0.006, 0.006, 0.003]}


def check(name, *parts, **inputs):
    return evaluate("2024", BASIN, *parts, **inputs).checks[name]


def lacking(finding):
    return twseismic.InputError(finding.problems).keys


@pytest.mark.parametrize("edition", ["2022", "2024"])
def test_p_delta(edition):
    result = evaluate(edition, BASIN, ANALYSIS, live_load=[30, 30, 30, 10])
    expected = [500 * 0.009 / (50 * 3), 370 * 0.006 / (45 * 3), 240 * 0.006 / (35 * 3), 110 * 0.003 / (20 * 3)]
    assert column(result, "stability_ratio") == approx(expected)
    found = result.checks["p_delta"]
    assert (found.verdict, found.demand, found.limit, found.row) == ("pass", approx(0.03), 0.1, 1)


def test_p_delta_counts_from_a_tenth_and_says_what_it_lacks():
    result = evaluate("2024", BASIN, V_analysis=50, drift_max=0.03, live_load=25)
    assert (result.checks["p_delta"].verdict, "P-delta" in notes(result, "limit")) == ("required", True)
    assert check("p_delta", live_load=25, stiffness=5000).demand == approx(500 / (5000 * 3))
    assert "V_analysis" in lacking(check("p_delta", live_load=25, drift_max=0.01))
    listed = [{"height": 3, "weight": 100, "live_load": 25}] * 4
    assert check("p_delta", ANALYSIS, storey=listed).demand == approx(0.03)


def test_a_flexible_diaphragm_is_not_tested_for_torsion():
    edges = {"drift_max": [0.009, 0.006, 0.006, 0.006], "drift_avg": 0.006}
    rigid, flexible = (evaluate("2024", BASIN, edges, diaphragm_deflection=[each, 0, 0, 0]) for each in (0.012, 0.013))
    verdicts = [
        [r.checks[name].verdict for name in ("flexible_diaphragm", "torsional_irregularity")] for r in (rigid, flexible)
    ]
    assert verdicts == [["pass", "irregular"], ["flexible", "pass"]]


@pytest.mark.parametrize(
    ("name", "inputs", "key", "at_the_limit", "beyond", "clauses"),
    [
        ("geometric_irregularity", {}, "system_width", [26, 20, 20, 20], [27, 20, 20, 20], ""),
        ("geometric_irregularity", {}, "system_width", [20, 20, 20, 26], [20, 20, 20, 27], ""),
        ("geometric_irregularity", {"system_width": [20, 20, 20, 5]}, "penthouse_storeys", 1, 0, ""),
        ("in_plane_discontinuity", {"offset_member_length": 4}, "in_plane_offset", 4, 4.1, "6.2.12"),
        ("reentrant_corner", {"plan_length": 40}, "projection", 6, 6.1, "6.2.9 6.2.12"),
        ("diaphragm_opening", {"diaphragm_area": 400}, "opening_area", 200, [0, 201, 0, 0], "6.2.9 6.2.12"),
        ("diaphragm_change", {}, "diaphragm_stiffness", [150, 100, 150, 150], [151, 100, 100, 100], "6.2.9 6.2.12"),
        ("out_of_plane_discontinuity", {}, "out_of_plane_offset", 0, 0.5, "6.2.9 6.2.12"),
        ("nonparallel_system", {}, "skew_angle", 0, 15, "6.1"),
        ("eccentric_mass", {"plan_width": 20}, "mass_eccentricity", 2, 2.1, ""),
    ],
)
def test_an_irregularity_raises_the_dynamic_floor_and_names_its_clauses(
    name, inputs, key, at_the_limit, beyond, clauses
):
    def outcome(amount):
        result = evaluate("2024", BASIN, inputs, {key: amount}, regular=True, V_dynamic=10)
        told = [each for each in ("6.1", "6.2.9", "6.2.12") if f"{each} " in notes(result, "limit")]
        return result.checks[name].verdict, result.values["static_share"], told

    assert (outcome(at_the_limit), outcome(beyond)) == (("pass", 0.9, []), ("irregular", 1.0, clauses.split()))


def test_of_these_only_the_vertical_geometry_calls_for_a_dynamic_analysis():
    six = {**storeys(*[100] * 6), "stiffness": 9000, "drift_max": 0.006, "drift_avg": 0.006}
    assert check("dynamic_analysis", six, system_width=[30] + [20] * 5).verdict == "required"
    assert check("dynamic_analysis", six, system_width=20, skew_angle=15).verdict == "not required"


def test_the_vertical_force_of_the_three_earthquakes():
    # R = 3 gives Ra = 2 in the basin, so Fuv is the root of 3, and FuvM that of 5.
    values = evaluate("2024", BASIN, vertical_earthquakes=True).values
    design, maximum = 0.52 * 0.3 / 3**0.5 + 0.072, 0.52 * 0.4 / 5**0.5 + 0.072
    assert values["Vz_moderate"] == approx(3**0.5 / (3.5 * 1.5) * design * 400)
    assert values["Vz_M"] == values["Vz_design"] == approx(maximum / (1.4 * 1.5) * 400)
    assert "Vz_M" not in evaluate("2024", BASIN, vertical_earthquakes="false").values
    assert refusal("2024", BASIN, vertical_earthquakes=True, T_v=None).keys == ("T_v",)


def test_near_a_fault_the_moderate_vertical_force_takes_the_plain_coefficients():
    site = {"microzone": None, "location": "霧峰區", "fault_distance": 1, "site_class": 1, "T_v": 0.2}
    values, fu = evaluate("2024", BASIN, site, vertical_earthquakes=True).values, (11 / 3) ** 0.5
    assert values["Vz_moderate"] == approx(fu / (4.2 * 1.5) * (0.52 * 2 / 3 * 0.8 / fu + 0.096) * 400)
    assert values["Vz_M"] == approx((0.52 * 2 / 3 * values["SMS"] / 5**0.5 + 0.096) / (1.4 * 1.5) * 400)


ETABS = """TABLE:  Modal Participating Mass Ratios
Case,Mode,Period,UX,UY,UZ,SumUX,SumUY,SumUZ,RX,RY,RZ,SumRX,SumRY,SumRZ
,,sec,,,,,,,,,,,,
Modal,1,0.55,0.02,0.80,0,0.02,0.80,0,0.2,0,0.01,0.2,0,0.01
Modal,2,0.48,0.78,0.02,0,0.80,0.82,0,0,0.2,0.05,0.2,0.2,0.06
Modal,3,0.40,0.04,0.01,0,0.84,0.83,0,0,0,0.76,0.2,0.2,0.82
Modal,4,0.15,0.09,0.11,0,0.93,0.94,0,0.5,0.5,0.06,0.7,0.7,0.88
"""
WITH_UNITS = ETABS.replace(",,sec" + "," * 12, "Text,Unitless,Sec" + ",Unitless" * 12)
IN_PER_CENT = (
    "振態,週期(秒),X向質量比,Y向質量比,扭轉向質量比\n1,0.55,2,80,1\n2,0.48,78,2,5\n3,0.40,4,1,76\n4,0.15,9,11,6\n"
)
IN_GROUPS = (
    "振態,週期,有效質量比(%),,,累積有效質量比(%),,\n,(sec),X向,Y向,RZ,X向,Y向,RZ\n第1振態,0.55,2,80,1,2,80,1\n"
    "第2振態,0.48,78,2,5,80,82,6\n第3振態,0.40,4,1,76,84,83,82\n第4振態,0.15,9,11,6,93,94,88\n合計,,93,94,88,,,\n"
)
SUMS_ONLY = "Mode,Period,Sum UX,Sum UY,Sum RZ\n1,0.55,2,80,1\n2,0.48,80,82,6\n3,0.40,84,83,82\n4,0.15,93,94,88\n"
FACTORS = (
    "TABLE:  Modal Direction Factors\nCase,Mode,Period,UX,UY,UZ,RZ\n"
    "Modal,1,0.55,0.02,0.97,0,0.01\nModal,2,0.48,0.93,0.02,0,0.05\nModal,3,0.40,0.05,0.01,0,0.94\n\n"
)
MODAL_TABLES = {
    "ETABS": ETABS,
    "row of units": WITH_UNITS,
    "per cent": IN_PER_CENT,
    "groups and a total": IN_GROUPS,
    "running sums": SUMS_ONLY,
    "under the direction factors": FACTORS + ETABS,
}


def with_modes(tmp_path, text, **inputs):
    (tmp_path / "modes.csv").write_text(text, encoding="utf-8")
    return twseismic.compare({**BASIN, "modal_table": str(tmp_path / "modes.csv"), **inputs}, ["2024"]).results


@pytest.mark.parametrize("text", MODAL_TABLES.values(), ids=MODAL_TABLES)
def test_a_modal_table_gives_the_mass_and_each_direction_s_period(tmp_path, text):
    results = with_modes(tmp_path, text, direction={"X": {}, "y向": {}, "長向": {"axis": "Y"}, "短向": {}})
    assert [each.values["T"] for each in results] == [0.48, 0.55, 0.55, 0.48]
    assert ["shorter" in notes(each, "assumed") for each in results] == [False, False, False, True]
    found = results[0].checks["mass_participation"]
    assert (found.verdict, found.demand, found.limit) == ("fail", 0.9, approx(0.88))
    assert with_modes(tmp_path, text, mass_above_ground=0.95)[0].checks["mass_participation"].verdict == "pass"


@pytest.mark.parametrize(
    ("modes", "period", "is_noted"),
    [
        ([(0.6, 0.01, 0.35), (0.5, 0.3, 0.01), (0.06, 0.6, 0), (0.05, 0, 0.6)], 0.5, True),
        ([(0.6, 0.3, 0.25), (0.5, 0.5, 0.3), (0.4, 0, 0.4)], 0.5, False),
        ([(0.6, 0.3, 0.7), (0.06, 0.55, 0.15)], 0.6, True),
        ([(0.6, 0.02, 0), (0.25, 0.8, 0), (0.2, 0, 0.8)], 0.25, False),
        ([(0.6, 0.1, 0.7), (0.25, 0.7, 0.1)], 0.25, False),
    ],
    ids=["a basement", "coupled modes", "both", "a roof tower", "skew walls"],
)
def test_the_period_is_that_of_a_fundamental_mode(modes, period, is_noted):
    listed = [dict(zip(("period", "UX", "UY"), each, strict=True)) for each in modes]
    result = evaluate("2024", BASIN, modal_mass=listed, axis="X")
    assert (result.values["T_dyn"], "higher mode" in notes(result, "assumed")) == (period, is_noted)


def test_the_mass_is_summed_on_each_axis_and_torsion_is_needed():
    modes = [{"period": 0.5, "UX": 0.7, "UY": 0.1, "RZ": 0.15}, {"period": 0.4, "UX": 0.21, "UY": 0.82, "RZ": 0.78}]
    values = evaluate("2024", BASIN, modal_mass=modes).values
    assert [values[f"mass_ratio_{each}"] for each in ("X", "Y", "torsion")] == approx([0.91, 0.92, 0.93])
    assert check("mass_participation", modal_mass=[m | {"RZ": None} for m in modes]).verdict == "not checked"


def test_a_given_period_wins_over_the_table_with_a_note(tmp_path):
    (result,) = with_modes(tmp_path, ETABS, axis="X", T_dyn=0.6)
    assert (result.values["T"], "0.48" in notes(result, "ambiguous")) == (0.6, True)


@pytest.mark.parametrize(
    ("text", "cell"),
    [
        ("".join(line for line in ETABS.splitlines(True) if ",2," not in line), "G5"),
        (IN_PER_CENT + "5,0.1,78,0,0\n", "C6"),
        (SUMS_ONLY.replace("84,83", "74,83"), "C4"),
    ],
    ids=["a mode left out", "a mode twice", "a sum that falls"],
)
def test_a_modal_table_that_does_not_add_up_is_refused(tmp_path, text, cell):
    with pytest.raises(twseismic.InputError, match=f"cell {cell}"):
        with_modes(tmp_path, text)


def test_direction_factors_are_not_taken_for_mass_ratios(tmp_path):
    with pytest.raises(twseismic.InputError, match="not shares of the mass"):
        with_modes(tmp_path, FACTORS)


def test_the_forces_of_chapter_6():
    given = {"W_tied": 10, "W_wall": 20, "W_cantilever": 30, "collector_force": 40, "support_force": 50, "I": 1.25}
    values = evaluate("2024", BASIN, given).values
    names = ("F_tie", "F_wall", "F_uplift", "F_collector", "F_support")
    assert [values[name] for name in names] == approx([1.5, 6, 6, 84, 105])
    assert evaluate("2024", BASIN, given, out_of_plane_offset=1).values["F_collector"] == approx(105)
    assert evaluate("2024", microzone=2, I=1.25, W_tied=10).values["F_tie"] == approx(1.5)


@pytest.mark.parametrize(
    ("irregularity", "force", "told"),
    [
        ({"projection": 8, "plan_length": 40}, 105, "6.2.9"),
        ({"in_plane_offset": 5, "offset_member_length": 4}, 105, "offset wall"),
        ({"skew_angle": 15}, 84, "off the main axes"),
    ],
)
def test_an_irregularity_of_one_direction_binds_the_members_of_the_other(irregularity, force, told):
    building = {**BASIN, "collector_force": 40, "direction": {"X": irregularity, "Y": {}}}
    _, other = twseismic.compare(building, ["2024"]).results
    assert (other.values["F_collector"], told in notes(other, "limit")) == (approx(force), True)


def test_a_collector_says_when_its_load_path_is_only_taken_as_continuous():
    given = [{}, {"regular": True}, {"out_of_plane_offset": 1}]
    said = ["6.2.12" in notes(evaluate("2024", BASIN, each, collector_force=40), "assumed") for each in given]
    assert said == [True, False, False]


def test_torsion_says_why_it_needs_the_displacements():
    assert "amplified by Ax" in str(refusal("2024", BASIN, drift_max=0.009, drift_avg=0.006, plan_width=20))


def test_compatibility_drift_and_cladding_joints():
    drifts = {"V_analysis": V, "drift_max": [0.009, 0.003, 0.001, 0.001], "wind_drift": [0.002, 0.009, 0.001, 0.001]}
    result = evaluate("2024", BASIN, drifts, drift_capacity=0.015, joint_movement="5 cm")
    assert column(result, "joint_required") == approx([1.4 * 1.5 * 2.5 * 0.009, 0.018, 0.0125, 0.0125])
    found = result.checks["deformation_compatibility"]
    assert (found.verdict, found.demand) == ("fail", approx(0.01575))
    assert result.checks["cladding_joints"].verdict == "pass"
    raised = evaluate("2024", BASIN, drifts, V_design=2 * V)
    assert "governs the design it is 0.0315" in notes(raised, "ambiguous")
    assert lacking(check("cladding_joints", ANALYSIS, joint_movement=0.05)) == ("wind_drift",)


def test_the_forces_on_cladding_connections():
    panel = {"microzone": 2, "component": "4-1 4a", "Ip": 1.0, "I": 1.0, "Wp": 2, "hx": 12, "hn": 12, "cladding": True}
    result = evaluate("2024", panel)
    assert [result.values[name] for name in ("Fph_connector", "Fph_fastener")] == approx([0.72, 1.44])
    assert "1.8 tf as item 4-1 4c" in notes(result, "ambiguous")


def test_the_basement():
    above = {"strength": [300, 280, 250, 200], "stiffness": 9000, "V_design": 100}
    result = evaluate("2024", BASIN, above, elastic_basement=True, basement_strength=290, basement_stiffness=50000)
    assert (result.values["V_basement"], result.values["V_grade_beams"]) == approx((300, 210))
    assert [result.checks[name].verdict for name in ("basement_as_strong", "basement_as_stiff")] == ["fail", "pass"]


# SD1 = 0.4 and SM1 = 0.5. Te = 2 s and B = 1.5, and torsion adds 30 %.
ISOLATED = {"location": "臺南市東區", "site_class": 1, "alpha_y": 1.0, "regular": True, **storeys(500, 500)}
ISOLATED |= {"KeD": math.pi**2 * 1000 / 9.80665, "xi_eD": 0.2, "W_base": 0}
ISOLATED |= {"plan_long": 40, "plan_short": 20, "eccentricity": 0.5, "y_isolator": 20}
DD, DM, VS = 9.80665 / math.pi**2 * 0.2 / 1.5, 9.80665 / math.pi**2 * 0.25 / 1.5, 200 / 1.5


@pytest.mark.parametrize(
    ("inputs", "above", "below"),
    [
        ({"V_dynamic": 70}, 0.8 * VS, 0.9 * VS / 0.8),
        ({"V_dynamic": 70, "time_history": True}, 0.6 * VS, 0.9 * VS / 0.8),
        ({"V_dynamic": 130}, 130, 130 / 0.8),
        ({"V_dynamic": 130, "regular": False}, VS, 130 / 0.8),
    ],
)
def test_an_isolated_building_s_dynamic_forces_have_floors(inputs, above, below):
    values = evaluate("2024", ISOLATED, inputs).values
    assert (values["VS_adjusted"], values["Vb_adjusted"]) == approx((above, below))


def test_its_dynamic_displacements_have_floors():
    analysed = {"DTD_dynamic": 0.1, "DTM_dynamic": 0.3}
    values = evaluate("2024", ISOLATED, analysed).values
    assert [values[name] for name in ("DTD_adjusted", "DTM_dynamic_min", "DTM_adjusted")] == approx(
        [0.9 * 1.3 * DD, 0.8 * 1.3 * DM, 0.3]
    )
    values = evaluate("2024", ISOLATED, analysed, T=1.5).values
    assert (values["DTD_dynamic_min"], values["DTM_dynamic_min"]) == approx(
        (0.9 * 1.3 * DD / 1.25, 0.8 * 1.3 * DM / 1.25)
    )


def test_its_gaps():
    result = evaluate("2024", ISOLATED, separation=0.1, wall_gap=0.22, displacement_max=[0.01, 0.02], V_analysis=VS / 2)
    setback, gap = result.checks["isolated_separation"], result.checks["isolation_gap"]
    assert (setback.verdict, setback.demand) == ("fail", approx(0.6 * (1.3 * DD + 0.04)))
    assert (gap.verdict, gap.demand) == ("pass", approx(1.3 * DM))
    assert "A gap suffices" in notes(result, "limit")
    analysed = evaluate("2024", ISOLATED, wall_gap=0.22, DTD_dynamic=0.2, DTM_dynamic=0.3)
    assert analysed.checks["isolation_gap"].verdict == "fail"
    assert evaluate("2024", ISOLATED, live_load=100, stiffness=8000).checks["p_delta"].demand == approx(0.05)


@pytest.mark.parametrize("edition", ["1997", "2011"])
@pytest.mark.parametrize(
    "inputs",
    [
        {"live_load": 10},
        {"diaphragm_deflection": 0.01},
        {"skew_angle": 10},
        {"vertical_earthquakes": True},
        {"modal_mass": [{"period": 0.5, "UX": 0.9, "UY": 0.9}]},
        {"W_tied": 10},
    ],
    ids=lambda inputs: next(iter(inputs)),
)
def test_an_earlier_edition_says_that_it_does_not_hold_them(edition, inputs):
    def limits(more):
        return {note.text for note in evaluate(edition, BASIN, more).notes if "not held" in note.text}

    assert len(limits(inputs) - limits({})) == 1
