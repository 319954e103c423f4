import math

import pytest
from pytest import approx

import twseismic
from tests.helpers import COEFFICIENTS, FACTORS, FRAME, FROM_2006, evaluate, notes, refusal, value

EXAMPLE_2 = {**FRAME, **COEFFICIENTS, **FACTORS, "site_class": 1, "T_dyn": 0.6867}


def test_site_factors_are_interpolated():
    values = evaluate("2024", outputs=["SDS", "SD1"], SS_D=0.75, S1_D=0.42, site_class="第三類").values
    assert (values["Fa_D"], values["Fv_D"], values["SDS"]) == approx((1.05, 1.56, 0.7875))


@pytest.mark.parametrize(("vs30", "expected"), [(270, 1), (269.9, 2), (180, 2), (179.9, 3)])
def test_site_class_by_vs30(vs30, expected):
    assert value("2011", "site_class", vs30=vs30) == expected


@pytest.mark.parametrize(("period", "expected"), [(0, 0.32), (0.05, 0.56), (0.3, 0.8), (1.0, 0.4), (2.0, 0.32)])
def test_spectrum(period, expected):
    assert value("2024", "SaD", SDS=0.8, SD1=0.4, T=period) == approx(expected)


def test_a_period_on_a_corner_cites_the_case_that_the_code_gives_it():
    step = evaluate("2024", outputs=["SaD"], SDS=1, SD1=0.7, T=0.14).step("SaD")
    assert step.case.endswith("not basin and T <= 0.2 * T0_D")


def test_the_basin_has_one_second_values_too():
    values = evaluate("2024", FRAME, microzone="臺北三區").values
    assert (values["SD1"], values["SM1"]) == approx((0.6 * 1.05, 0.8 * 1.05))
    assert "Fa_D" not in values


@pytest.mark.parametrize(("ratio", "expected"), [(0.2, 0.2), (0.5, 0.404), (1.0, 0.7)])
def test_modified_ratio(ratio, expected):
    assert value("2024", "SaD_Fu_m", SaD=2 * ratio, Fu=2) == approx(expected)


@pytest.mark.parametrize(("frame", "factor"), [("steel", 0.085), ("RC", 0.07), ("other", 0.05)])
def test_empirical_period(frame, factor):
    assert value("2024", "T_code", hn="1600 cm", frame=frame) == approx(factor * 8)


def test_period_cap():
    assert [value("2006", "Cu", SD1=sd1) for sd1 in (0.2, 0.33, 0.5)] == approx([1.3, 1.27, 1.2])
    assert value("2011", "T", T_code=0.5, T_dyn=2) == approx(0.7)
    above = evaluate("2011", outputs=["T"], T_code=0.5, T=0.71)
    assert (above.values["T"], [note.kind for note in above.notes]) == (0.71, ["limit"])
    assert evaluate("2011", outputs=["T"], T_code=0.5, T=0.7).notes == ()


def test_on_a_tie_the_first_force_governs():
    assert evaluate("2006", FRAME, SS_D=0.5, S1_D=0.3, SS_M=0.7, S1_M=0.4, site_class=1, T_dyn=0.6867).governs == "V"


def test_both_readings_of_fum_are_told_where_they_differ():
    assert "165.8 tf with T0M, the usual reading, and 159.8 tf" in notes(evaluate("2006", EXAMPLE_2), "ambiguous")
    assert value("2006", "V_design", EXAMPLE_2, FuM_corner="T0D") == approx(0.945 / 4 / 2.1 * 1420)
    assert notes(evaluate("2006", EXAMPLE_2, T=2.0, T_dyn=None), "ambiguous") == ""


def test_an_assumed_vertical_period_is_noted_where_the_plateau_gives_more():
    root = math.sqrt(2 * (1 + 2 / 1.5) - 1)
    plateau = (0.52 * (2 / 3 * 0.77) / root + 0.096) / 2.1 * 1420
    assert f"{plateau:.1f} tf" in notes(evaluate("2006", EXAMPLE_2), "assumed")
    assert notes(evaluate("2006", EXAMPLE_2, T_v=0.6), "assumed") == ""
    assert notes(evaluate("2006", EXAMPLE_2, T_dyn=0.3), "assumed") == ""


@pytest.mark.parametrize(
    ("distance", "factor"), [(0, 1.23), (2, 1.23), ("2000 m", 1.23), (2.01, 1.16), (12, 1.03), (12.1, 1)]
)
def test_2011_factors_step_with_distance(distance, factor):
    assert value("2011", "NA_D", location="臺中市霧峰區", fault_distance=distance) == factor


def test_near_several_faults_each_coefficient_is_the_largest_on_its_own():
    distances = {"車籠埔": 1, "彰化斷層": 1, "大茅埔-雙冬": "far"}
    values = evaluate(
        "2022", outputs=["SDS", "SM1"], location="霧峰區", fault_distance=distances | {"彰化斷層": 2}, site_class=1
    ).values
    assert (values["SDS"], values["SM1"]) == approx(((1.08 + 1.02) / 2, 0.83))


def test_one_raised_coefficient_makes_a_site_near_fault():
    site = {"location": "花蓮縣花蓮市", "site_class": 1, "T_v": 0.3}
    assert value("2011", "SaDV", site, fault_distance=14) == approx(2 / 3 * 0.8)  # Only NV_M is above 1 there.
    assert value("2024", "SaDV", site, fault_distance=13) == approx(1 / 2 * 0.8)


def test_roof_force():
    assert [value("2024", "Ft", V_design=100, T=period) for period in (0.7, 1, 4)] == approx([0, 7, 25])


def test_table_1_3_is_held_from_2022():
    site = {**FRAME, "R": None, "microzone": 1, "system": "2.3.2"}
    result = evaluate("2022", site)
    assert result.values["R"] == 2.0
    assert "above the 12 m limit" in notes(result, "limit")
    assert "R is given as 4" in notes(evaluate("2022", site, R=4), "ambiguous")
    assert "table 1-3 is not held" in str(refusal("2011", site))
    assert refusal("2022", site, system="9.9").keys == ("system",)


def test_a_tall_building_is_outside_the_static_method():
    assert "dynamic analysis" in notes(evaluate("2024", FRAME, microzone=1, hn=50), "limit")
    assert notes(evaluate("2024", FRAME, microzone=1, hn=49.9), "limit") == ""


@pytest.mark.parametrize(
    ("name", "citations"),
    [
        ("Fa_D", ["§2.4, table 2-2(a)", "§2.4, table 2-2(a)", "§2.5, table 2-4(a)"]),
        ("T_code", ["§2.6, eq. 2-10", "§2.6, eq. 2-10", "§2.6, eq. 2-8"]),
        ("SaM", ["§2.6, table 2-6(b)", "§2.6, table 2-5(b)", "§2.6, table 2-5(b)"]),
        ("Ra", ["§2.9, eq. 2-13", "§2.9, eq. 2-13", "§2.9, eq. 2-10"]),
        ("SaM_FuM_m", ["§2.10.2, eq. 2-16d", "§2.10.2, eq. 2-16d", "§2.10.2, eq. 2-13d"]),
        ("SaDV", ["§2.18, eq. 2-22", "§2.18, eq. 2-22", "§2.18, eq. 2-19"]),
    ],
)
def test_each_edition_cites_its_own_numbers_with_its_own_evidence(name, citations):
    steps = [evaluate(id, FRAME, COEFFICIENTS, site_class=2).step(name) for id in ("2006", "2011", "2024")]
    assert [step.citation.text for step in steps] == citations
    assert [step.evidence for step in steps] == ["secondary", "official", "official"]


@pytest.mark.parametrize(
    ("vs30", "fa", "fv"),
    [
        (520, 1, 1), (260, 1.05, 1.3), (155, 1.15, 1.6), (100, 1.15, 1.6), (3000, 0.9, 0.8),
        (520 / 2**0.5, 1.025, 1.15), ((260 * 155) ** 0.5, 1.1, 1.45),
    ],
)  # fmt: skip
@pytest.mark.parametrize("edition", ["2020-vs30", "2024+vs30"])
def test_the_proposal_is_logarithmic_between_its_control_points(edition, vs30, fa, fv):
    site = {"SS_D": 0.65, "S1_D": 0.4, "SS_M": 0.65, "S1_M": 0.4, "vs30": vs30}
    values = evaluate(edition, site, outputs=["Fa_D", "Fv_D", "Fa_M", "Fv_M"]).values
    assert [values[name] for name in ("Fa_D", "Fv_D", "Fa_M", "Fv_M")] == approx([fa, fv, fa, fv], rel=1e-4)


def test_the_proposal_reaches_v_star_and_keeps_the_zoning_of_its_base():
    site = {**FRAME, "location": "花蓮縣花蓮市", "fault_distance": 1, "vs30": 3000, "T": 1.0}
    assert value("2024+vs30", "V_star", site) == approx(0.8 * 0.45 / (4.2 * 1.5) * 1420)
    assert [value(id, "SDS", site) for id in ("2020-vs30", "113+vs30")] == approx([0.8 * 1.42, 1.14])


def test_the_proposal_is_never_in_force():
    assert [twseismic.edition(id).in_force for id in ("2020-vs30", "2024+vs30")] == [None, None]
    assert "never been in force" in notes(evaluate("2024+vs30", FRAME, microzone=1), "limit")
    with pytest.raises(twseismic.InputError, match="does not fit the 1997 edition"):
        twseismic.edition("1997+vs30")


@pytest.mark.parametrize("edition", FROM_2006)
def test_site_coefficients_may_be_given_directly(edition):
    result = evaluate(edition, FRAME, SDS=0.6, SD1=0.6, SMS=0.8, SM1=0.8, T=1.0, fault_distance="far")
    assert result.values["V_design"] == approx(0.6 / 3 / 2.1 * 1420)
