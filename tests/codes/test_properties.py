import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import twseismic
from tests.helpers import COEFFICIENTS, EDITIONS, FACTORS, FRAME, NEAR, evaluate, refusal

editions = st.sampled_from([*EDITIONS, "2024+vs30"])
SITES = [
    COEFFICIENTS, COEFFICIENTS | FACTORS | NEAR, {"microzone": 1}, {"microzone": 3}, {"location": "臺北市大安區學府里"},
    {"location": "臺北市士林區天母里"}, {"location": "宜蘭縣蘇澳鎮"},
]  # fmt: skip
near_faults = st.fixed_dictionaries(
    {"location": st.sampled_from(["霧峰區", "和平區", "花蓮市", "民雄鄉"]), "fault_distance": st.floats(0, 16)}
)
frames = st.fixed_dictionaries(
    {
        "hn": st.floats(3, 200), "W": st.floats(10, 1e5), "frame": st.sampled_from(["steel", "rc", "other"]),
        "I": st.floats(1, 1.5), "R": st.floats(1, 4.8), "alpha_y": st.floats(1, 1.5), "vs30": st.floats(100, 900),
        "Z": st.floats(0.18, 0.33),
    },
    optional={"T_dyn": st.floats(0.02, 6), "T_v": st.floats(0.02, 1)},
)  # fmt: skip
buildings = st.builds(lambda frame, site: frame | site, frames, st.sampled_from(SITES) | near_faults)
DISTURBANCES = [
    {"R": None}, {"R": None, "system": "3.1.2"}, {"hn": -1.0}, {"T": 0.9}, {"site_class": 3}, {"site_class": 9},
    {"basin": True}, {"basin": False}, {"microzone": 4}, {"fault_distance": None}, {"fault_distance": "far"},
    {"fault_distance": {"車籠埔": 2, "米崙": 4}}, {"location": "臺北市大安區"}, {"location": "七美鄉"}, {"NA_D": 1.2},
    {"SS_D": 0.9}, {"SS_D_near": 1.0}, {"Z": None}, {"Z": None, "zone": "A"}, {"FuM_corner": "T0D"}, {"SDS": 0.5},
]  # fmt: skip
disturbed = st.builds(lambda building, change: building | change, buildings, st.sampled_from(DISTURBANCES))


@given(editions, buildings)
def test_the_same_building_in_kn_and_cm(edition, building):
    other = {"hn": f"{building['hn'] * 100!r} cm", "W": f"{building['W'] * 9.80665!r} kN"}
    usual, converted = evaluate(edition, building), evaluate(edition, building, other)
    assert converted.values == approx(usual.values, rel=1e-9)
    assert converted["V_design"].m_as("kN") == approx(usual.values["V_design"] * 9.80665)


@settings(max_examples=100)
@given(editions, st.lists(buildings | disturbed, min_size=1, max_size=8))
def test_columns_equal_single_cases_refusals_included(edition, rows):
    outputs = ["V_design", "governs", "T", "Ft"]

    def as_columns(some):
        columns = {name: [row.get(name) for row in some] for name in {name for row in some for name in row}}
        return twseismic.edition(edition).evaluate_many(columns, outputs)

    accepted = []
    for row in rows:
        try:
            result = evaluate(edition, row, outputs=outputs)
        except twseismic.InputError as error:
            with pytest.raises(twseismic.InputError) as caught:
                as_columns([*(good for good, _ in accepted), row])
            assert (caught.value.source, set(caught.value.keys)) == (f"row {len(accepted)}", set(error.keys))
            continue
        if result.tried:  # One case may settle an unknown input by trying every value. Columns ask for it.
            with pytest.raises(twseismic.InputError):
                as_columns([row])
        else:
            accepted.append((row, result.values))
    if accepted:
        columns = as_columns([row for row, _ in accepted])
        for name in outputs:
            assert columns[name].tolist() == approx([values[name] for _, values in accepted])


@given(editions, buildings)
def test_the_design_force_is_the_largest_and_scales_with_weight_and_importance(edition, building):
    result = evaluate(edition, building)
    forces = [result.values.get(name, 0) for name in ("V", "V_star", "VM")]
    assert result.values["V_design"] == max(forces) == approx(result.values[result.governs])
    scaled = evaluate(edition, building, W=2 * building["W"], I=1.25 * building["I"])
    assert scaled.values["V_design"] == approx(2.5 * result.values["V_design"])


@given(editions, st.sets(st.sampled_from([*FRAME, "site_class"]), min_size=1))
def test_every_missing_input_is_named_in_one_message(edition, missing):
    inputs = {name: given for name, given in {**FRAME, "site_class": 2}.items() if name not in missing}
    named = refusal(edition, inputs, location="宜蘭縣蘇澳鎮", Z=0.23).keys
    assert {"site_class" if key == "vs30" else key for key in named} == missing


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.parametrize("site", [{"site_class": 1}, {"site_class": 2}, {"site_class": 3}, {"microzone": 2}])
def test_no_force_jumps_with_the_period(edition, site):
    periods = np.linspace(0, 4, 40001)
    inputs = {**FRAME, **COEFFICIENTS, **site, "Z": 0.23, "Zv": 0.1, "T": periods}
    for force in twseismic.edition(edition).evaluate_many(inputs, ["V_design", "Vz"]).values():
        assert np.abs(np.diff(force) / force[1:]).max() < 0.005
