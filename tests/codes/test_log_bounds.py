"""A log whose layers the code gives no Vs for. Cube numbers for N keep the hand calculations short."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import twseismic
from tests.helpers import COEFFICIENTS, EDITIONS, FRAME, evaluate, notes, refusal, value
from twseismic.codes.symbols.layers import BLOWS
from twseismic.codes.symbols.soils import StoppedCount, kind_of_soil

SOFTEST_CLAY = 120 * 0.2**0.36


def log(*rows):
    return {"layer": [dict(zip(("thickness", "soil", "N", "qu"), row, strict=False)) for row in rows]}


OPEN = log((5, "CL", 8), (20, "ML", 8), (5, "GP", 8))  # 165.5 m/s as sand, and 200 as clay.


@pytest.mark.parametrize(
    ("rows", "vs30", "site_class", "said"),
    [
        ([(10, "CL", 8), (10, "ML", 8), (10, "SM", 27)], 194.6, 2, "211.8 m/s"),
        ([(10, "CL", 8), (10, "卵礫石", 8), (10, "SM", 27)], 194.6, 2, "neither clay nor sand"),
        ([(10, "CL", 8), (20, "SM", ">50")], 254.5, 2, "N is above"),
        ([(10, "CL", 8), (20, None, ">100")], 30 / (10 / 200 + 20 / 294.72), 2, "neither clay nor sand"),
        ([(15, "CL", 1), (15, "SM", 8)], 2 / (1 / SOFTEST_CLAY + 1 / 160), 3, "141 m/s"),
        ([(1, "SM"), (29, "SM", 27)], 30 / (1 / 80 + 29 / 240), 2, "N is not known"),
    ],
)
def test_bounds_that_give_one_class(rows, vs30, site_class, said):
    result = evaluate("2024", log(*rows), outputs=["site_class"])
    assert (result.values["vs30"], result.values["site_class"]) == (approx(vs30, abs=0.05), site_class)
    assert said in notes(result, "assumed")


@pytest.mark.parametrize("edition", EDITIONS)
def test_bounds_that_give_two_classes_name_both_and_the_layers(edition):
    error = refusal(edition, FRAME, COEFFICIENTS, OPEN, Z=0.23, basin=False, near_fault=False)
    assert error.keys == ("site_class",)
    assert [part for part in ("class 3 (Vs30 165.5", "class 2 (200", "Layers 2, 3 ") if part not in str(error)] == []


def test_rock_without_a_count_has_no_upper_bound():
    assert "class 2" in str(refusal("2024", log((25, "CL", 4), (5, "砂岩")), outputs=["site_class"]))


def test_a_test_that_stopped_early_only_bounds_n():
    assert "class 1" in str(refusal("2024", log((30, "SM", ">27")), outputs=["site_class"]))


@pytest.mark.parametrize("edition", ["2020-vs30", "2024"])
def test_a_given_class_or_the_basin_needs_no_verdict_of_the_log(edition):
    place = {"location": "桃園市中壢區"}
    result = evaluate(edition, FRAME, OPEN, place, site_class=2)
    assert result.values["V_design"] == value(edition, "V_design", FRAME, place, site_class=2)
    assert ("vs30" in result.values, "does not settle" in notes(result, "limit")) == (False, True)
    assert "outside what" in notes(evaluate(edition, FRAME, OPEN, place, site_class=1), "ambiguous")
    assert evaluate(edition, FRAME, OPEN, microzone=1).values["SDS"] == 0.6


def test_columns_take_the_same_bounds():
    many = twseismic.edition("2024").evaluate_many
    assert many(log((15, "CL", 1), (15, "SM", 8)) | {"hn": [10, 20]}, ["site_class"])["site_class"].tolist() == [3, 3]
    with pytest.raises(twseismic.InputError, match="decide"):
        many(OPEN | {"hn": [10, 20]}, ["site_class"])


@settings(max_examples=40, deadline=None, derandomize=True)
@given(st.lists(st.tuples(st.sampled_from(["clay", "sand"]), st.integers(0, 70), st.booleans(), st.booleans()),
                min_size=3, max_size=3))  # fmt: skip
def test_hiding_a_soil_or_a_count_never_gives_another_class(layers):
    whole = log(*((10, soil, n) for soil, n, _, _ in layers))
    hidden = log(*((10, None if no_soil else soil, None if no_n else n) for soil, n, no_soil, no_n in layers))
    try:
        found = value("2024", "site_class", hidden)
    except twseismic.InputError as error:
        assert error.keys == ("site_class",)
    else:
        assert found == value("2024", "site_class", whole)


@pytest.mark.parametrize(
    ("typed", "blows", "is_stopped"),
    [("＞５０", 50, True), ("≧100", 100, True), ("50/8", 50, True), ("50 / 12 cm", 50, True), ("50以上", 50, True),
     ("1/60", 0.5, False), ("4+5+6", 11, False), ("1++1", 1, False), ("WOH", 0, False), ("12", 12, False)],
)  # fmt: skip
def test_blow_counts_as_logs_write_them(typed, blows, is_stopped):
    assert (BLOWS.read(typed), isinstance(BLOWS.read(typed), StoppedCount)) == (blows, is_stopped)


def test_silt_and_gravel_by_their_last_noun():
    words = ["ML", "CL-ML", "砂質粉土", "sandy silt", "GP-GM", "卵礫石夾砂", "砂岩", "砂與粉土互層", ""]
    assert [*map(kind_of_soil, words)] == [*["silt"] * 4, "gravel", "gravel", "other", "other", "unnamed"]
