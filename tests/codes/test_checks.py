import pytest
from pytest import approx

import twseismic
from tests.helpers import COEFFICIENTS, FRAME, FROM_2006, evaluate, notes, refusal, storeys, value

BASIN = {**FRAME, "microzone": 2, "T_v": 0.3}
# Wh is 1, 2, 3 and 4 tenths of the whole, so the storey shears are 100, 90, 70 and 40 tf.
FOUR = {**BASIN, **storeys(100, 100, 100, 100), "V_design": 100}


def finding(name, *parts, edition="2024", **inputs):
    return evaluate(edition, *parts, **inputs).checks[name]


@pytest.mark.parametrize("edition", FROM_2006)
def test_the_drift_force_has_no_i_no_alpha_y_no_cap_and_no_floor(edition):
    general = {**FRAME, **COEFFICIENTS, "site_class": 1, "I": 1.5}
    assert value(edition, "V_drift", general, T_dyn=4) == approx(0.4 / 4 / 4.2 * 1420)
    assert value(edition, "V_drift", BASIN, T_dyn=5) == approx(0.6 * 1.3 / 5 / 4.2 * 1420)
    fu = 5**0.5
    assert value(edition, "V_drift", general, T_dyn=0.2) == approx(fu / 4.2 * (0.52 * 0.7 / fu + 0.144) * 1420)


def test_drift_is_scaled_from_the_analysis_to_each_editions_force():
    analysis = {"drift_max": ["6 mm", "18 mm", "9 mm", "3 mm"], "V_analysis": 50}
    today = finding("drift", FOUR, analysis)
    drift = 0.006 * (0.6 / 4.2 * 400) / 50
    assert (today.demand, today.limit, today.ratio) == approx((drift, 0.005, drift / 0.005))
    assert (today.verdict, today.row, [each.verdict for each in today.by_row]) == (
        "fail",
        2,
        ["pass", "fail", "pass", "pass"],
    )
    assert finding("drift", FOUR, analysis, edition="1997").demand == approx(0.006 * 100 / 50)
    assert finding("drift", FOUR, drift_ratio=0.001, V_analysis=400 * 0.6 / 4.2).demand == approx(0.001)


def test_drifts_may_come_from_displacements_with_a_note():
    result = evaluate("2024", FOUR, displacement_max=[0.003, 0.009, 0.012, 0.013], V_analysis=50)
    assert [each["drift_ratio"] for each in result.storeys] == approx([0.001, 0.002, 0.001, 0.001 / 3])
    assert "differences" in notes(result, "assumed")


def test_a_check_that_lacks_an_input_says_so_and_one_not_asked_for_is_absent():
    unchecked = finding("drift", FOUR, drift_max=0.01)
    assert (unchecked.verdict, [problem.keys for problem in unchecked.problems]) == ("not checked", [("V_analysis",)])
    assert list(evaluate("2024", FOUR).checks) == ["mass_irregularity", "weak_storey", "dynamic_analysis"]
    assert list(evaluate("2024", BASIN).checks) == ["weak_storey", "dynamic_analysis"]
    assert refusal("2024", FOUR, drift_max=0.01, drift_avg=0.02).keys == ("drift_max", "drift_avg")


@pytest.mark.parametrize(("provided", "verdict"), [("10 cm", "fail"), ("15 cm", "pass")])
def test_separation_uses_equation_2_3_whatever_governs(provided, verdict):
    found = finding(
        "building_separation", FOUR, displacement_max=[0.01, 0.02, 0.03, 0.04], V_analysis=50, separation=provided
    )
    under_v = 0.04 * (0.3 / 2.1 * 400) / 50
    assert (found.demand, found.verdict) == (approx(0.6 * 1.4 * 1.5 * 2.5 * under_v), verdict)


@pytest.mark.parametrize(
    ("stiffness", "soft", "extremely"),
    [
        ([80, 100, 100, 100], "pass", "pass"), ([79, 100, 100, 100], "irregular", "pass"),
        ([70, 100, 100, 100], "irregular", "pass"), ([69, 100, 100, 100], "irregular", "fail"),
        ([100, 70, 100, 100], "pass", "pass"), ([100, 69, 100, 100], "irregular", "pass"),
        ([100, 100, 60, 100], "irregular", "pass"), ([100, 100, 59, 100], "irregular", "fail"),
    ],
)  # fmt: skip
def test_soft_storeys(stiffness, soft, extremely):
    checks = evaluate("2024", FOUR, stiffness=stiffness).checks
    assert (checks["soft_storey"].verdict, checks["extremely_soft_storey"].verdict) == (soft, extremely)


@pytest.mark.parametrize(
    ("weights", "row"),
    [((150, 100, 100), None), ((151, 100, 100), 1), ((100, 100, 20), None), ((100, 100, 151), 3), ((100, 151, 100), 2),
     ((9,), None)],
)  # fmt: skip
def test_mass_irregularity_spares_a_light_roof(weights, row):
    found = finding("mass_irregularity", BASIN, storeys(*weights))
    assert (found.row if found.verdict == "irregular" else None) == row


@pytest.mark.parametrize(("largest", "verdict"), [(0.012, "pass"), (0.0121, "irregular")])
def test_torsional_irregularity(largest, verdict):
    assert finding("torsional_irregularity", FOUR, drift_avg=0.01, drift_max=largest).verdict == verdict


def test_a_weak_storey_and_its_exemption():
    # The storey above has twice its design shear, so the ground storey needs 160 tf.
    assert finding("weak_storey", FOUR, strength=[160, 180, 140, 80]).verdict == "pass"
    weak = finding("weak_storey", FOUR, strength=[150, 180, 140, 80])
    assert (weak.verdict, weak.row, weak.demand, weak.limit) == ("fail", 1, approx(1.6), approx(1.5))
    elastic = (0.52 * 0.8 + 0.144 * 7**0.5) * 400
    assert value("2024", "V_elastic", FOUR) == approx(elastic)
    for share, verdict in [(1.001, "excused"), (0.999, "fail")]:
        assert finding("weak_storey", FOUR, strength=[900, 0.9 * elastic * share, 700, 400]).verdict == verdict


def test_2011_counts_non_structural_walls_only_where_they_thin_out():
    walls = {"strength": [200, 400, 300, 170], "strength_bare": [200, 180, 140, 80]}
    assert finding("weak_storey", FOUR, walls, wall_area=[8, 10, 10, 10], edition="2011").verdict == "pass"
    assert finding("weak_storey", FOUR, walls, wall_area=[7, 10, 10, 10], edition="2011").verdict == "fail"
    assert finding("weak_storey", FOUR, walls, wall_area=[8, 10, 10, 10], edition="2022").verdict == "fail"
    assert "counted in every storey" in notes(evaluate("2011", FOUR, strength=walls["strength"]), "assumed")


def test_height_limit():
    found = finding("system_height", BASIN, system="2.3.2")
    assert (found.demand, found.limit, found.verdict) == (15, 12, "fail")
    assert finding("system_height", BASIN, system="3.1.2").verdict == "pass"
    assert finding("system_height", BASIN, system="3.2", edition="1997").limit == 20
    assert finding("system_height", BASIN, system="3.1.2", edition="2011").verdict == "not checked"
    assert finding("system_height", BASIN, system="9.9").verdict == "not checked"


@pytest.mark.parametrize("edition", ["1997", "2024"])
@pytest.mark.parametrize(
    ("roof", "ductility", "verdict"),
    [(100, [4, 4, 4.8], "pass"), (100, [4, 4, 3], "fail"), (100, [2, 2, 4.8], "fail"), (22, [4, 4, 3], "excused")],
)
def test_r_against_the_r_above(edition, roof, ductility, verdict):
    assert (
        finding("R_by_storey", BASIN, storeys(100, 100, roof), storey_R=ductility, edition=edition).verdict == verdict
    )


KNOWN_REGULAR = {"irregular_geometry": False, "stiffness": 1e5, "drift_max": 0.01, "drift_avg": 0.01}


@pytest.mark.parametrize(
    ("count", "height", "more", "verdict"),
    [
        (10, 5, {"regular": True}, "required"), (15, 3, {"regular": True}, "required"), (15, 3, {}, "required"),
        (14, 3.5, {"regular": True}, "not required"), (14, 3.5, KNOWN_REGULAR, "not required"),
        (14, 3.5, {}, "not checked"),
        (4, 5, {"irregular_geometry": True}, "not required"), (4, 5.1, {"irregular_geometry": True}, "required"),
        (5, 3, {"irregular_geometry": True}, "required"), (6, 3, {"stiffness": [1, 2, 2, 2, 2, 2]}, "required"),
        (5, 3, {"regular": True, "mixed_systems": True}, "not required"),
        (6, 3, {"regular": True, "storey_R": [4, 4, 4, 4.8, 4.8, 4.8]}, "required"),
    ],
)  # fmt: skip
def test_whether_a_dynamic_analysis_is_required(count, height, more, verdict):
    assert finding("dynamic_analysis", BASIN, storeys(*[100] * count, height=height), more).verdict == verdict


def test_exactly_five_storeys_is_noted_as_ambiguous():
    assert "five storeys" in notes(evaluate("2024", BASIN, storeys(*[100] * 5), irregular_geometry=True), "ambiguous")


@pytest.mark.parametrize(
    ("edition", "more", "scale"),
    [
        ("2024", {"regular": False}, 2), ("2024", {"regular": True}, 1.8),
        ("2024", {"regular": True, "V_dynamic": 95}, 1),
        ("2024", {"regular": True, "scale_to_80": True}, 1.8), ("2006", {"regular": True, "scale_to_80": True}, 1.6),
        ("2006", {"regular": False, "scale_to_80": True}, 2), ("2024", {"regular": True, "stiffness": [1, 2, 2, 2]}, 2),
        ("2011", {"regular": True, "strength_bare": [150, 180, 140, 80], "wall_area": 5}, 2),
        ("2024", {"strength": [150, 180, 140, 80]}, 2),
    ],
)  # fmt: skip
def test_a_dynamic_analysis_is_scaled_up_and_never_down(edition, more, scale):
    assert evaluate(edition, FOUR, {"V_dynamic": 50}, more).values["dynamic_scale"] == approx(scale)


def test_scaling_needs_to_know_whether_the_building_is_regular():
    assert refusal("2024", FOUR, V_dynamic=50).keys == ("regular",)


def test_drifts_and_displacements_that_contradict_each_other_are_not_passed():
    assert refusal("2024", FOUR, drift_max=0.001, displacement_max=[0.05, 0.1, 0.15, 0.2]).keys == ("displacement_max",)
    assert "drift_max" in refusal("2024", FOUR, drift_max=0.008, displacement_avg=[0.009, 0.018, 0.027, 0.036]).keys
    assert "drift_ratio is given" in notes(
        evaluate("2024", FOUR, drift_ratio=0.001, drift_max=0.05, V_analysis=9), "ambiguous"
    )


def test_height_and_irregularity_require_a_dynamic_analysis_without_the_storeys():
    assert finding("dynamic_analysis", BASIN, hn=30, irregular_geometry=True).verdict == "required"


@pytest.mark.parametrize("other", [{"stiffness": [1, 2, 2, 2]}, {"regular": False}])
def test_an_irregularity_in_one_direction_makes_the_whole_building_irregular(other):
    directions = {"X": {"regular": True}, "Y": other}
    x, _ = twseismic.compare({**FOUR, "V_dynamic": 50, "direction": directions}, ["2024"]).results
    assert x.values["dynamic_scale"] == approx(2)
    assert "treated as irregular" in notes(x, "ambiguous")
