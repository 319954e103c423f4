"""Chapter 4. Every expected figure is worked by hand from the printed equation or read from the printed table."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import twseismic
from tests.chapters.cases import FRAME, NEAR_A_FAULT, floors
from tests.helpers import evaluate, notes, refusal

PART = {"ap": 2.5, "Rp": 2.5, "Ip": 1.5, "hx": 10, "hn": 20, "Wp": 2}
FAR = {"SDS": 0.8, "fault_distance": "far"}


@pytest.mark.parametrize("edition", ["2022", "2024"])
@pytest.mark.parametrize(
    ("changes", "Fph", "equation"),
    [
        ({}, 0.4 * 0.8 * 1.5 * (2.5 / 2) * 2 * 2, "4-1a"),
        ({"Rp": 1, "hx": 20}, 1.6 * 0.8 * 1.5 * 2, "4-1b"),
        ({"ap": 1, "hx": 0}, 0.3 * 0.8 * 1.5 * 2, "4-1c"),
    ],
)
def test_the_force_and_its_bounds(edition, changes, Fph, equation):
    result = evaluate(edition, PART, FAR, changes)
    assert (result.values["Fph"], result.values["Fpv"]) == approx((Fph, Fph / 2))
    assert result.step("Fph").citation.equation == equation
    assert not result.notes


def test_the_basin_allows_less_reduction():
    values = evaluate("2024", PART, microzone=2).values
    assert (values["Rpa"], values["Fph"]) == approx((1.75, 0.4 * 0.6 * 1.5 * (2.5 / 1.75) * 2 * 2))


def test_near_a_fault_the_vertical_force_is_two_thirds():
    values = evaluate("2024", PART, NEAR_A_FAULT).values
    assert (values["Fph"], values["Fpv"]) == approx((2.7, 1.8))


@pytest.mark.parametrize(
    ("item", "ap", "Rp"),
    [("4-1 1a", 1, 1.25), ("4-1 4c", 1.25, 1), ("表4-1 6", 2.5, 3.5), ("Table 4-2 4A", 2.5, 2.5), ("4-2 9", 1, 1.25)],
)
def test_factors_by_item(item, ap, Rp):
    values = evaluate("2024", PART, FAR, ap=None, Rp=None, component=item).values
    assert (values["ap"], values["Rp"]) == (ap, Rp)


def test_a_doubtful_ap_and_an_unknown_importance_come_with_the_other_force():
    part = PART | FAR | {"ap": None, "Rp": None, "component": "4-1 13a", "Ip": 1, "I": None}
    result = evaluate("2024", part)
    other = {name: figure for note in result.notes for name, figure, _ in note.figures}
    assert other["Fph_flexible"] == approx(evaluate("2024", part, ap=2.5).values["Fph"])
    assert other["Fph_largest_I"] == approx(1.5 * result.values["Fph"])


def test_doubtful_and_unknown_items():
    by_item = PART | FAR | {"ap": None, "Rp": None}
    assert "13a" in notes(evaluate("2024", by_item, component="4-1 13a"), "ambiguous")
    assert "has no 4-1 2z" in str(refusal("2024", by_item, component="4-1 2z"))
    assert refusal("2024", by_item).keys == ("ap", "Rp")


def test_Ip_is_never_below_the_buildings_I():
    raised = evaluate("2024", PART, FAR, Ip=1, I=1.25)
    assert raised.values["Fph"] == approx(0.4 * 0.8 * 1.25 * 1.25 * 2 * 2)
    assert "1.25 is used" in notes(raised, "limit")
    assert "Give I" in notes(evaluate("2024", PART, FAR, Ip=1), "assumed")


def test_a_component_beside_its_building():
    values = evaluate("2024", FRAME, floors(500, 500), PART, hn=None, hx=8).values
    assert values["Fph"] == approx(0.4 * 0.7 * 1.5 * 1.25 * 3 * 2)
    assert "V_design" in values


def test_columns():
    columns = twseismic.edition("2024").evaluate_many(PART | FAR | {"hx": [0, 10, 20]}, outputs=["Fph"])
    assert columns["Fph"] == approx([1.2, 2.4, 3.6])


@given(st.floats(1, 2.5), st.floats(1, 3.5), st.floats(0, 19))
def test_the_force_keeps_its_bounds_and_grows_with_height(ap, Rp, hx):
    low, high = (evaluate("2024", PART, FAR, ap=ap, Rp=Rp, hx=each).values["Fph"] for each in (hx, hx + 1))
    assert 0.72 - 1e-9 <= low <= high + 1e-9 <= 3.84 + 2e-9
