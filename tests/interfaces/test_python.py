import subprocess
import sys

import numpy as np
import pytest
from pytest import approx

import twseismic
from tests.helpers import COEFFICIENTS, EDITIONS, FRAME, evaluate, notes, refusal

BUILDING = {**FRAME, "location": "宜蘭縣蘇澳鎮", "site_class": 1, "T": 0.7}
# By hand, at T = 0.7 s on firm ground: V = 0.45 / 0.7 / 3 / 2.1 W today, and Z 1.2 / 0.7^(2/3) / 2.5 / 2.1 W in 1997.
TODAY = 0.45 / 0.7 / 3 / 2.1 * 1420
PER_Z = 1.2 / 0.7 ** (2 / 3) / 2.5 / 2.1 * 1420


def result_of(comparison, edition, direction=None):
    return next(each for each in comparison.results if (each.edition, each.direction) == (edition, direction))


def test_editions_by_id_and_roc_year():
    assert [each.id for each in twseismic.editions()] == EDITIONS
    found = [twseismic.edition(year).id for year in (86, "88", "94", "95", 100, "111", "113")]
    assert found == ["1997", "1999", "2006", "2006", "2011", "2022", "2024"]
    assert twseismic.edition().id == "2024"


def test_a_result_has_floats_quantities_and_steps():
    result = evaluate("2024", BUILDING)
    assert result.values["V_design"] == approx(TODAY)
    assert result["V_design"].to("kN").magnitude == approx(TODAY * 9.80665)
    assert result["V_design"].check("[force]")
    assert (result.units["V_design"], result.units["T"], result.governs) == ("tf", "s", "V")
    assert {step.name for step in result.steps if step.given} >= {"T", "W", "location"}
    assert evaluate("2024", BUILDING, W=result["W"].to("kgf")).values["V_design"] == approx(TODAY)


def test_outputs_must_be_known_to_the_edition():
    assert "no such quantity" in str(refusal("1997", BUILDING, Z=0.2, outputs=["VM"]))
    assert "Did you mean V_design" in str(refusal("2024", BUILDING, outputs=["Vdesign"]))
    assert refusal("2024", BUILDING, fault_source="far").keys == ("fault_source",)


def test_strict_refuses_what_is_assumed():
    inputs = {**FRAME, **COEFFICIENTS, "site_class": 1, "T_v": 0.2}
    with pytest.raises(twseismic.InputError, match="far from every fault"):
        twseismic.edition("2024").evaluate(strict=True, **inputs)
    assert twseismic.edition("2024").evaluate(strict=True, fault_distance="far", **inputs).governs


def test_evaluate_many_returns_what_the_inputs_allow():
    columns = twseismic.edition("2024").evaluate_many({**BUILDING, "W": np.array([1420, 2840])})
    assert columns["V_design"] == approx([TODAY, 2 * TODAY])
    assert columns["SDS"].tolist() == [0.8, 0.8]
    assert "Z" not in columns


@pytest.mark.parametrize(
    ("permit", "edition"),
    [
        ("1997-04-30", "1989"), ("1997-05-01", "1997"), ("88/12/28", "1997"), ("88/12/29", "1999"),
        ("2005-06-30", "1999"),
        ("2005-07-01", "2006"), ("2011-07-01", "2011"), ("2022-09-30", "2011"), ("2022-10-01", "2022"),
        ("2024-03-01", "2024"), ("1982-07-15", "1982"), ("1974-02-15", "1974"), ("1960-01-01", None),
    ],
)  # fmt: skip
def test_the_permit_date_picks_the_as_designed_edition(permit, edition):
    assert twseismic.compare({**BUILDING, "permit_date": permit}).as_designed.edition == edition


def test_an_unknown_old_zone_gives_ranges():
    comparison = twseismic.compare({**BUILDING, "permit_date": "87/06/01"})
    old, newer = comparison.skipped
    assert (old.edition, old.needs, old.V_design_range) == ("1997", ("zone",), approx((0.18 * PER_Z, 0.33 * PER_Z)))
    assert newer.V_design_range == approx((0.23 * PER_Z, 0.33 * PER_Z))
    today = result_of(comparison, "2024")
    assert comparison.ratio(today) is None
    assert comparison.ratio_range(today) == approx((TODAY / (0.33 * PER_Z), TODAY / (0.18 * PER_Z)))


def test_the_as_designed_edition_counts_even_where_it_is_not_shown():
    comparison = twseismic.compare({**BUILDING, "permit_date": "87/06/01", "zone": "2"}, ["2024"])
    assert [comparison.ratio(each) for each in comparison.results] == approx([TODAY / (0.23 * PER_Z)])
    assert "As designed (1997)" in notes(comparison, "unconfirmed")


def test_without_a_permit_the_ratio_is_to_the_oldest_shown():
    comparison = twseismic.compare({**BUILDING, "Z": 0.28}, "2024+vs30,2024,88")
    assert [each.edition for each in comparison.results] == ["1999", "2024", "2024+vs30"]
    assert comparison.ratio(result_of(comparison, "2024")) == approx(TODAY / (0.28 * PER_Z))


def test_before_1997_the_original_coefficient_is_the_baseline():
    without = twseismic.compare({**BUILDING, "permit_date": "74/01/01"})
    assert without.ratio_range(result_of(without, "2024")) is None
    assert "1982" in notes(without, "limit")
    assert "formulas are not held" in notes(without, "limit")
    comparison = twseismic.compare({**BUILDING, "permit_date": "74/01/01", "original_coefficient": 0.08})
    assert comparison.ratio(result_of(comparison, "2024")) == approx(TODAY / (0.08 * 1420))
    later = twseismic.compare({**BUILDING, "permit_date": "2012-01-01", "original_coefficient": 0.08})
    assert "is not used" in notes(later, "ambiguous")


def test_different_alpha_y_is_compared_at_yield_too():
    comparison = twseismic.compare({**BUILDING, "edition": {"2024": {"alpha_y": 1.0}}}, ["2022", "2024"])
    today = result_of(comparison, "2024")
    assert (comparison.ratio(today), comparison.ratio_range(today, at_yield=True)) == (approx(1.5), approx((1, 1)))
    assert "different alpha_y" in notes(comparison, "ambiguous")


def test_one_item_number_for_two_tables_is_noted():
    comparison = twseismic.compare({**BUILDING, "Z": 0.23, "R": None, "system": "2.2.1"})
    assert "plywood panels" in notes(comparison, "ambiguous")
    assert "RC wall" in notes(comparison, "ambiguous")


def test_each_direction_is_a_result_of_its_own():
    data = {**BUILDING, "direction": {"X": {}, "Y": {"I": 1.5}}, "edition": {"2011": {"I": 1.25}}}
    with pytest.raises(twseismic.InputError, match=r"edition\.2011\.I, direction\.Y\.I: these differ"):
        twseismic.compare(data)
    data["edition"]["2011"]["direction"] = {"Y": {"I": 1.2}}
    comparison = twseismic.compare(data, ["2011", "2024", "2011+vs30"])
    assert {(each.edition, each.direction): each.values["I"] for each in comparison.results} == {
        ("2011", "X"): 1.25, ("2011+vs30", "X"): 1.25, ("2024", "X"): 1,
        ("2011", "Y"): 1.2, ("2011+vs30", "Y"): 1.2, ("2024", "Y"): 1.5,
    }  # fmt: skip


def test_help_imports_no_heavy_library():
    program = (
        "import sys; from twseismic.cli.commands import twseismic; twseismic(['--help'], standalone_mode=False);"
        "print(sorted({'numpy', 'pint', 'sympy', 'matplotlib'} & set(sys.modules)))"
    )
    output = subprocess.run([sys.executable, "-X", "utf8", "-c", program], capture_output=True, check=True).stdout
    assert b"compare" in output
    assert output.strip().endswith(b"[]")
