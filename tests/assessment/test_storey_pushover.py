"""The project's own pushover: against ETABS, by hand, and what it says of itself."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import twseismic
from tests.assessment.buildings import curve, refused, said
from tests.assessment.frames import frame, results
from tests.assessment.school import DATA, SCHOOL
from twseismic.assessment.pushover.storey_curves import Resistance, push

WALL = {"storey": "1F", "direction": "X", "backbone": [[1, "50 tf"], [20, 50000]]}


@pytest.fixture(scope="module")
def school():
    return twseismic.retrofit(SCHOOL).results[0]


def test_the_schools_141_columns_agree_with_teaspa(school):
    found = [(1e5 * each["Mn"], each["point_B"], each["rot_E"]) for each in school.columns]
    assert len(found) == 141
    assert np.array(found) == approx(np.array([row[5:] for row in DATA["columns"]]), rel=2e-4)


def test_the_school_has_the_strength_of_etabs_and_no_higher_Ap(school):
    assert 1000 * school.values["Vmax"] == approx(DATA["etabs"]["Vmax"], rel=0.002)
    assert 0.85 < school.values["Ap"] / DATA["etabs"]["Ap_at_Vmax"] < 0.86
    assert school.weak_storey == "2FL" and "T_po" not in school.values


def test_two_storeys_by_hand():
    """The upper storey yields in part, and later unloads on its first slope of 100."""
    lower = Resistance.through([(0, 0), (1, 300), (4, 300), (6, 0)], 5)
    upper = Resistance.through([(0, 0), (1, 100), (3, 200), (9, 200)])
    pushed = push([lower, upper], [1, 0.5])
    assert pushed.weak_level == 0
    assert list(pushed.V) == approx([0, 200, 300, 300, 150])
    assert list(pushed.D) == approx([0, 2 / 3 + 1, 1 + 2, 4 + 2, 5 + 1.25])
    assert pushed.axial_failure == approx(6.25)


def test_a_storey_that_loses_a_brittle_column_leaps_and_fails_axially_though_it_is_not_the_weak_one():
    brittle, ductile = Resistance.through([(0, 0), (1, 100), (2, 0)], 2), Resistance.through([(0, 0), (10, 400)])
    pushed = push(
        [Resistance.through([(0, 0), (3, 300), (5, 300)]), Resistance.summed([(brittle, 1), (ductile, 1)])], [1, 1]
    )
    assert (pushed.weak_level, pushed.axial_failure) == (0, approx(1.4 + 2))


backbones = st.lists(st.tuples(st.floats(0.1, 3), st.floats(0, 5), st.floats(0, 5), st.floats(1e3, 1e5)), min_size=1)


@given(st.lists(backbones.map(lambda each: each[:5]), min_size=1, max_size=4))
def test_a_push_peaks_at_the_weak_storeys_strength_and_overloads_none(storeys):
    curves = [
        Resistance.summed((Resistance.through([(0, 0), (a, V), (a + b, V), (a + b + c, 0)]), 1) for a, b, c, V in each)
        for each in storeys
    ]
    shares = [1 - at / len(curves) for at in range(len(curves))]
    pushed = push(curves, shares)
    assert pushed.V.max() == approx(min(each.peak / share for each, share in zip(curves, shares, strict=True)))
    rising = slice(int(pushed.V.argmax()) + 1)
    for each, share, D in zip(curves, shares, pushed.storey_D, strict=True):
        assert np.interp(D[rising][-1], each.D, each.V) == approx(share * pushed.V.max(), rel=1e-5)


def test_the_point_is_at_the_end_of_the_plateau_or_the_drift_limit():
    result, _ = results(storeys=1, weight=400)
    drift = result.members[0].working.values["ds"]
    assert result.values["Vmax"] == approx(8 * result.columns[0]["Vb"])
    assert (result.point.governs, result.values["D"]) == ("drift", approx(0.072))
    relaxed, _ = results(storeys=1, weight=400, pushover={"method": "storey", "kappa": 0.33, "drift_limit": 0.1})
    assert (relaxed.point.governs, relaxed.values["D"]) == ("strength", approx(drift * 3.0))


def test_it_reports_the_weak_storey_the_governing_direction_and_the_shear_failures():
    building = frame({}, {"name": "C2", "storeys": "1F", "count": 2, "sill_X": 200})
    found = twseismic.retrofit(building)
    along_X, along_Y = found.results
    assert (found.governing_direction, along_X.weak_storey) == ("X", "1F")
    assert [each["shear_failures"] for each in along_X.storeys] == [["C2"], []]
    assert not any(each["shear_failures"] for each in along_Y.storeys)
    assert "twseismic's own" in along_X.notes[0].text and "ETABS" in along_X.notes[0].text


def test_a_wall_adds_its_backbone_in_its_own_direction():
    bare, walled = results(), results(wall=[WALL])
    assert walled[0].storeys[0]["strength"] == approx(bare[0].storeys[0]["strength"] + 50)
    assert walled[1].values["Ap"] == bare[1].values["Ap"]


@pytest.mark.parametrize(("Mn", "warns"), [("5 tf-m", True), ("40 tf-m", False)])
def test_it_warns_of_weak_beams(Mn, warns):
    beam = {"name": "G7", "storey": "1F", "Mn": Mn, "Vn": "90 tf", "Ln": 400}
    assert ("top of storey 1F (G7)" in said(results(beam=[beam])[0])) is warns
    assert "No beams or joints are given" in said(results()[0])


def test_it_warns_of_loads_that_do_not_add_up_to_the_weight(school):
    assert "In storeys 1F, 2F, the columns' axial loads" in said(results({"P": 35})[0])
    assert "axial loads add up" not in said(school)


def test_layers_serve_one_direction_unless_the_other_has_its_own():
    layers = {"bars": [[6, 8.61, 2800], [24, 8.61, 2800]]}
    [alone] = results(layers)
    assert alone.direction is None and "Only one direction" in said(alone)
    assert "used unchanged in both" in said(results(layers, direction={"X": {}, "Y": {}})[1])
    assert results(layers | {"bars_Y": [[6, 8.61, 2800], [44, 8.61, 2800]]})[1].columns[0]["h"] == 50


@pytest.mark.parametrize(
    ("columns", "keys", "told"),
    [
        ([{"storeys": "1F"}], {}, "storey 2F has no columns"),
        ([{"storeys": "1F-3F"}], {}, 'no storey "1F-3F"'),
        ([{"storeys": None}], {}, "column[1].storey: missing"),
        ([{}, {"storeys": "2F"}], {}, "storey 2F has a column C1 already"),
        ([{"beam_depth": None}], {}, "column[1].beam_depth: missing"),
        ([{"sill": 300}], {}, "leave almost nothing"),
        ([{"Hn": 300, "sill": 90}], {}, "column[1].Hn: is more than the storey's height"),
        ([{"Mn": "10 tf-m"}], {}, "holds for one direction only"),
        ([{"sill": 0.9}], {}, "column[1].sill: is only 0.9 cm"),
        ([{"h": 300, "b": 500}], {}, "far too large for these bars"),
        ([{}], {"weight": 5000}, "its share of the weight above is 1250 tf"),
        ([{"count": 2.5}], {}, "whole number"),
        ([{}], {"storey": None}, "needs the building's storeys"),
        ([{}], {"wall": [WALL | {"direction": None}]}, "wall[1].direction: missing"),
        ([{}], {"wall": [WALL | {"backbone": [[1, 50], [3, 50]]}]}, "too small for a wall"),
        ([{}], {"wall": [WALL | {"backbone": [[2, 5e4], [1, 5e4]]}]}, "may not fall"),
    ],
)
def test_refusals(columns, keys, told):
    assert told in refused(results, *columns, **keys)


def test_it_takes_no_curve():
    assert "builds its own curve" in refused(results, pushover={"method": "storey", "kappa": 0.33, "curve": curve()})
