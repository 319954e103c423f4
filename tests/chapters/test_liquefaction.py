"""11.1, against hand calculations from the printed equations."""

from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from tests.helpers import FRAME, evaluate, notes, refusal

# SDS = 0.6 and SMS = 0.8 in the basin, so A is 0.24 / 3.5, 0.24 and 0.32. Taipei's Mw are 7.1, 7.3 and 7.5.
SITE = {"location": "臺北市大安區學府里", "groundwater": 2, "energy_ratio": 72}
CRUST = {"thickness": 2, "soil": "CL", "N": 4, "unit_weight": 1.8, "FC": 90, "PI": 20}
SAND = {"thickness": 8, "soil": "SM", "N": 10, "unit_weight": 2.0, "FC": 26, "PI": "NP"}
BASE = CRUST | {"thickness": 20}
# The sand is judged at 6 m, under 3.6 + 8 = 11.6 tf/m2, of which 7.6 is effective.
# N60 = 12, CN = sqrt(9.8 / 7.6) = 1.13555, and (N1)60 = 13.6266.


def judge(method, site=None, edition="2024", **sand):
    return evaluate(edition, SITE, site or {}, liquefaction=method, layer=[CRUST, SAND | sand, BASE])


def sand(method, site=None, **changes):
    return judge(method, site, **changes).layers[1]


def step(name, method, **changes):
    return judge(method, **changes).step(name).value[1]


@pytest.mark.parametrize("edition", ["2022", "2024"])
@pytest.mark.parametrize(
    ("method", "expected"),
    [
        # Ks = 1.28; CRR7.5 = 0.08 + 0.061047 / 0.55277 = 0.19044; MSF = 1.10369, 1.04986, 1; rd = 0.94.
        ("HBF", {"N1_60cs": 17.442, "CRR_design": 0.19993, "CSR_design": 0.22382, "FL_moderate": 3.2868,
                 "FL_design": 0.89328, "FL_maximum": 0.63815, "DE": 0.2, "DE_maximum": 0.1}),
        # alpha = 4.38827, beta = 1.12257; CRR7.5 = 0.069858 + 0.145816 + 0.000855 - 0.005 = 0.21153;
        # MSF = 1.15063, 1.07164, 1; rd = 0.26141 / 0.27296 = 0.95770.
        ("NCEER", {"N1_60cs": 19.685, "CRR_design": 0.22668, "CSR_design": 0.22803, "FL_moderate": 3.7357,
                   "FL_design": 0.99407, "FL_maximum": 0.69571, "DE": 0.2, "DE_maximum": 0.1}),
        # (N1)72 = 170 / 14.6 = 11.644; C1 = 1.32, C2 = 0.8889; CRR = 0.27276 + 0.00006; rd = 0.91.
        ("JRA", {"Na": 16.259, "CRR_design": 0.27283, "CSR_design": 0.33335, "FL_moderate": 2.8646,
                 "FL_design": 0.81845, "FL_maximum": 0.61384, "DE": 0.2, "DE_maximum": 0.1}),
    ],
)  # fmt: skip
def test_a_layer_by_hand(edition, method, expected):
    result = judge(method, edition=edition)
    expected = expected | {"depth": 6, "sigma_v0": 11.6, "sigma_v0_eff": 7.6}
    assert {name: result.layers[1][name] for name in expected} == approx(expected, rel=2e-4)
    assert (result.checks["liquefaction_moderate"].verdict, notes(result, "unconfirmed")) == ("pass", "")
    assert "V_design" not in result.values


@pytest.mark.parametrize(
    ("name", "method", "changes", "expected"),
    [
        ("Ks_fines", "HBF", {"FC": 10}, 1),
        ("alpha_fines", "NCEER", {"FC": 5}, 0), ("alpha_fines", "NCEER", {"FC": 36}, 5),
        ("beta_fines", "NCEER", {"FC": 5}, 1), ("beta_fines", "NCEER", {"FC": 36}, 1.2),
        ("C1_fines", "JRA", {"FC": 9}, 1), ("C1_fines", "JRA", {"FC": 80}, 3), ("C2_fines", "JRA", {"FC": 9}, 0),
        ("CN_i", "HBF", {"depth": 2, "site": {"groundwater": 0}}, 1.7),
        ("rd_i", "HBF", {"thickness": 16, "depth": 15}, 0.75),
        ("Na", "JRA", {"soil": "GP", "D50": 4}, 11.644 * (1 - 0.36 * 0.30103)),
        ("Na", "JRA", {"soil": "GM", "D50": 0.5}, 1.32 * 11.644 + 16 / 18),
        ("Na", "JRA", {"soil": "GP"}, 11.644 * (1 - 0.36 * 0.69897)),
        ("CRR_design", "JRA", {"FC": 0}, 0.0882 * 2.61713),
        ("CRR_design", "JRA", {"FC": 0, "N": 30 * 14.6 / 17}, 0.0882 * 4.20084 + 1.6e-6 * 2**18),
    ],
)  # fmt: skip
def test_the_other_cases_of_each_equation(name, method, changes, expected):
    assert step(name, method, **changes) == approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("location", "magnitudes"),
    [("臺東縣蘭嶼鄉", (7.1, 7.3, 7.5)), ("雲林縣麥寮鄉", (6.9, 7.1, 7.3)), ("屏東縣東港鎮", (6.7, 6.9, 7.1)),
     ("連江縣南竿鄉", (6.5, 6.7, 6.9))],
)  # fmt: skip
def test_the_three_earthquakes_outside_the_basin(location, magnitudes):
    values = judge("HBF", {"location": location, "SDS": 0.7, "SMS": 0.9, "I": 1.5}).values
    assert (values["Mw_moderate"], values["Mw_design"], values["Mw_maximum"]) == magnitudes
    assert (values["A_moderate"], values["A_design"], values["A_maximum"]) == approx((0.28 / 4.2, 0.28, 0.36))


def test_a_magnitude_may_only_be_raised():
    assert sand("HBF", {"Mw_design": 7.5})["CRR_design"] == approx(0.19044, rel=1e-4)
    assert refusal("2024", SITE, liquefaction="HBF", layer=[SAND], Mw_design=7).keys == ("Mw_design",)


@pytest.mark.parametrize(
    ("FL", "depth", "row"),
    [(0.5, 10, [0, 0, 0.05, 0.1]), (0.5, 11, [0, 0.05, 0.1, 0.2]), (0.75, 10, [0, 0.05, 0.1, 0.2]),
     (0.75, 11, [0.05, 0.1, 0.2, 0.5]), (1, 10, [0.05, 0.1, 0.2, 0.5]), (1, 11, [0.1, 0.2, 0.5, 1]),
     (1.01, 5, [1] * 4)],
)  # fmt: skip
def test_table_c11_2(FL, depth, row):
    assert [
        sand("HBF", {"FL_design": FL, "N1_60cs": n}, thickness=16, depth=depth)["DE"] for n in (5, 10, 20, 21)
    ] == row


@pytest.mark.parametrize(
    ("changes", "reasons"),
    [
        ({"site": {"groundwater": 7}}, ["dry"] * 3),
        ({"thickness": 30, "depth": 21}, ["deep", None, "deep"]),
        ({"thickness": 20, "site": {"groundwater": 11}}, [None, None, "deep_water"]),
        ({"PI": 7}, [None] * 3), ({"PI": 8}, ["plastic", None, None]),
        ({"soil": "CL", "FC": 60, "PI": 15}, ["plastic", "plastic", None]),
        ({"soil": "CL", "FC": None, "PI": None}, ["plastic"] * 3),
        ({"D50": 11}, [None, None, "coarse"]), ({"D10": 1.1}, [None, None, "coarse"]),
        ({"N": 21}, [None, "dense", None]), ({"N": ">50"}, ["dense", "dense", None]),
    ],
)  # fmt: skip
def test_a_layer_that_is_not_judged_says_why(changes, reasons):
    layers = [sand(method, **changes) for method in ("HBF", "NCEER", "JRA")]
    assert [each["not_judged"] for each in layers] == reasons
    assert {(each["FL_design"], each["DE"]) for each in layers if each["not_judged"]} <= {(None, 1)}


def test_a_layer_without_n_leaves_the_check_open_unless_another_fails():
    result = judge("HBF", N=None)
    assert (result.layers[1]["not_judged"], result.layers[1]["DE"]) == ("no_N", None)
    assert result.checks["liquefaction_moderate"].verdict == "not checked"
    assert result.checks["liquefaction_moderate"].problems[0].keys == ("layer[2].N",)
    loose = [SAND | {"N": 1, "FC": 0}, SAND | {"N": None}]
    finding = evaluate("2024", SITE, liquefaction="JRA", layer=loose, groundwater=0).checks["liquefaction_moderate"]
    assert (finding.verdict, finding.row) == ("fail", 1)


def test_what_stands_in_for_a_missing_test_is_said():
    result = judge("HBF", {"energy_ratio": None}, FC=None, unit_weight=None)
    assert result.layers[1]["N1_60cs"] == approx(10 * (9.8 / (10.8 - 4)) ** 0.5)
    assert [part for part in ("60 %", "no fines", "no unit weight") if part not in notes(result, "assumed")] == []


def test_fines_typed_as_a_fraction_are_pointed_out():
    assert ["percentage" in notes(judge("HBF", FC=each), "ambiguous") for each in (0.26, 0, 26)] == [True, False, False]


def test_n_is_corrected_for_the_water_in_the_hole():
    assert sand("HBF", {"groundwater": None}, groundwater=2)["FL_design"] == approx(0.89328, rel=1e-4)
    flooded = sand("HBF", {"groundwater": 0}, groundwater=2)
    assert (flooded["N1_60cs"], flooded["sigma_v0_eff"]) == approx((17.442, 5.6), rel=1e-4)


@pytest.mark.parametrize(
    ("inputs", "key"),
    [
        ({"liquefaction": None}, "liquefaction"), ({"liquefaction": "AIJ"}, "liquefaction"),
        ({"groundwater": None}, "groundwater"), ({"layer": None}, "layer"),
        ({"layer": [SAND | {"unit_weight": None}]}, "layer.unit_weight"),
        ({"layer": [SAND | {"depth": 9}]}, "layer[1]"),
        ({"layer": [SAND | {"unit_weight": 0.9}], "groundwater": 0}, "layer[1]"),
    ],
)  # fmt: skip
def test_refusals(inputs, key):
    assert refusal("2024", SITE, {"liquefaction": "HBF", "layer": [SAND]}, inputs).keys == (key,)


@pytest.mark.parametrize(
    ("above", "soil", "qu", "is_soft"),
    [(2.9, "CL", "2 tf/m2", True), (1, "ML", 0.15, True), (3, "CL", 0.15, False), (1, "CL", 0.21, False),
     (1, "SM", 0.15, False)],
)  # fmt: skip
def test_very_soft_layers(above, soil, qu, is_soft):
    log = [CRUST | {"thickness": above}, CRUST | {"soil": soil, "N": 1, "qu": qu}, BASE]
    assert evaluate("2024", SITE, liquefaction="HBF", layer=log).layers[1]["DE"] == (0 if is_soft else 1)
    building = evaluate("2024", FRAME, location="臺南市安南區", fault_distance=20, layer=log)
    assert ("very soft by 11.1.2" in notes(building, "limit"), building.layers) == (is_soft, [])


def test_an_earlier_edition_says_that_it_does_not_hold_it():
    asked = SITE | {"liquefaction": "HBF", "layer": [SAND]}
    assert "11.1, on liquefaction, is not held" in str(refusal("2011", asked))
    assert "11.1, on liquefaction, is not held" in notes(evaluate("2011", FRAME, asked), "limit")


@settings(max_examples=25, deadline=None, derandomize=True)
@given(st.sampled_from(["HBF", "NCEER", "JRA"]), st.integers(0, 60), st.integers(0, 100), st.floats(0, 6))
def test_a_denser_sand_is_never_less_safe(method, blows, fines, water):
    loose, dense = (sand(method, {"groundwater": water}, N=n, FC=fines)["FL_design"] for n in (blows, blows + 3))
    assert dense is None or 0 <= loose < dense


def test_the_example_in_json_as_a_plot_and_on_a_sheet(run, run_json):
    [result] = run_json("calc", "--example", "liquefaction", "--units", "kN", "--plot", "ground.svg")["results"]
    first, second = result["layers"][:2]
    assert (first["FL_design"], first["reason"]) == (None, "above the groundwater")
    assert (second["sigma_v0"], result["row_units"]["sigma_v0"]) == (approx(4.55 * 9.80665), "kN/m2")
    assert second["FL_design_by_method"]["HBF"] == second["FL_design"] < 1 < second["FL_moderate"]
    assert "NCEER" in Path("ground.svg").read_text(encoding="utf-8")
    assert run("report", "--example", "liquefaction", "--lang", "zh", "-o", "sheet.md").exit_code == 0
    sheet = Path("sheet.md").read_text(encoding="utf-8")
    assert [part for part in ("C11-3", "設計地震下第 2、3、4、6 層", "緊密而不致液化") if part not in sheet] == []
