"""Mn, point B and a beam's rotations from the bars, and bars as a drawing states them."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from tests.assessment.buildings import assess, refused, said, table, workbook
from tests.assessment.frames import DRAWN, results
from tests.assessment.school import DATA

ALONE = {key: value for key, value in DRAWN.items() if key != "beam_depth"} | {"Hn": 300, "P": 30000}
BEAM = {"h": 60, "b": 30, "Ln": 500, "bars": "4-#6 / 2-#6", "hoops": "#3@20", "fc": 210, "fy": 2800, "fyt": 2800}
BEAM["cover"] = 4


def column(**keys):
    return assess(column=[ALONE | keys]).members[0]


@pytest.mark.parametrize("beam", DATA["beam"], ids=lambda each: each["inputs"]["name"])
def test_beams_agree_with_teaspa(beam):
    [found] = assess(beam=[beam["inputs"]]).beams
    printed = {key: value / {"M": 1e5, "V": 1e3}.get(key[0], 1) for key, value in beam["printed"].items()}
    assert {key: found[key] for key in printed} == approx(printed, rel=2e-4)
    assert (found["rot_D"], found["rot_D_neg"]) == (found["rot_C"], found["rot_C_neg"])


@pytest.mark.parametrize(("fc", "Mn"), [(210, 10 * 2800 * (54 - 5.229 / 2)), (420, 10 * 2800 * (54 - 2.614 / 2))])
def test_a_singly_reinforced_section_by_hand(fc, Mn):
    """The block is a = As fy / (0.85 fc b) deep."""
    assert column(h=60, b=30, fc=fc, P=0, bars=[[54, 10, 2800]]).values["Mn"] == approx(Mn, rel=1e-4)


def test_a_slab_of_no_thickness_leaves_a_rectangular_beam():
    assert assess(beam=[BEAM | {"bf": 30, "tf": 0}]).beams == assess(beam=[BEAM]).beams


def test_conforming_hoops_give_a_lightly_loaded_beam_the_corner_of_the_table():
    [beam] = assess(beam=[BEAM | {"bars": "2-#6 / 2-#6", "fc": 140, "conforming": True, "hoops": "#3@10"}]).beams
    assert 0.02 < beam["rot_C"] <= 0.025 and 0.03 < beam["rot_E"] <= 0.05 and beam["shear_E"] == 0.02
    assert "conforming = true" in said(assess(beam=[BEAM]))


@pytest.mark.parametrize(
    ("keys", "areas"),
    [
        ({"bars": "8-#6"}, [8.61, 5.74, 8.61]),
        ({"bars": "8-D19"}, [8.61, 5.74, 8.61]),
        ({"bars": "８－Ｄ１９"}, [8.61, 5.74, 8.61]),
        ({"bars": "8-#6", "bars_along_h": 2}, [11.48, 11.48]),
        ({"bars": "4-#5+4-#6"}, [7.73, 3.98, 7.73]),
        ({"bars": "12-#6", "bars_along_h": None}, [14.35, 5.74, 14.35]),
    ],
)
def test_drawn_bars_become_layers(keys, areas):
    layers = column(**keys).cells["bars"]
    assert [area for _, area, _ in layers] == approx(areas)
    assert (layers[0][0], layers[-1][0]) == approx((5.905, 24.095))  # Cover, the hoop, and half a bar.


@pytest.mark.parametrize("typed", ["6 8.61 2800; 24 8.61 2800", "[[6, 8.61, 2800], [24, '3-#6', 2800]]"])
def test_layers_may_stand_in_one_cell(typed):
    assert column(bars=typed).values["Mn"] == approx(column(bars=[[6, 8.61, 2800], [24, 8.61, 2800]]).values["Mn"])


@pytest.mark.parametrize("typed", ["上4-#6 下2-#6", "bottom 2-D19, top 4-D19", "top: 4-#6 / bottom: 2-#6"])
def test_a_beams_faces_may_be_named(typed):
    assert assess(beam=[BEAM | {"bars": typed}]).beams == assess(beam=[BEAM]).beams


@pytest.mark.parametrize(
    ("keys", "s", "Ast"),
    [({}, 25, 1.4251), ({"hoops": "D13@150mm", "legs": 3}, 15, 3.8003), ({"hoops": "#3@10~20"}, 20, 1.4251)],
)
def test_hoops(keys, s, Ast):
    values = column(**keys).values
    assert (values["s"], values["Ast"]) == approx((s, Ast), rel=1e-4)


@pytest.mark.parametrize(
    ("keys", "told"),
    [
        ({"P": "400 tf"}, "column[1].P: is 400000 kgf, but the section carries only"),
        ({"bars": [[6, 8, 2800], [36, 8, 2800]]}, "column[1].bars: a layer lies outside the section"),
        ({"bars": [[6, 861, 2800]]}, "more than 12 %"),
        ({"cover": 14}, "column[1].bars: do not fit"),
        ({"bars": "7-#6"}, "even number"),
        ({"bars": "D19"}, "Give the count and the size"),
        ({"bars": "8-#14"}, "is not known"),
        ({"bars_along_h": 5}, "at most 4"),
        ({"fy": None}, "column[1].fy: missing"),
        ({"hoops": "D10@250"}, "If it is in mm"),
        ({"s": 10}, "given by hoops already"),
    ],
)
def test_a_faulty_section_is_refused_by_name(keys, told):
    message = refused(column, **keys)
    assert told in message and "C1" in message


def test_a_schedule_serves_both_directions():
    along_X, along_Y = (each.columns[0] for each in results({"sill_X": 90}))
    assert [(each["h"], each["b"], each["Hn"]) for each in (along_X, along_Y)] == [(30, 50, 210), (50, 30, 300)]
    assert along_Y["Mn"] == approx(column(h=50, b=30, P=37500).results()["Mn"])


def test_the_weight_above_is_shared_by_area():
    result, _ = results({"count": 4}, {"name": "C2", "h": 60, "count": 2})
    assert [each["P"] for each in result.columns] == approx([37.5, 18.75, 75, 37.5])
    assert [note.kind for note in result.notes if "by their areas" in note.text] == ["assumed"]


@pytest.mark.parametrize("write", [table, lambda _, *rows: workbook("schedule.xlsx", rows)])
def test_a_schedule_in_a_file_under_chinese_headings(write):
    header = ["柱編號", "樓層", "數量", "斷面", "主筋", "bars_along_h", "箍筋", "fc'", "fy", "fyt", "保護層", "梁深"]
    row = ["C1", "1F~2F", 8, "30x50", "8-#6", 3, "#3@25", 210, 2800, 2800, 4, 60]
    found = results(column=None, column_table=write("schedule.csv", [*header, "X向窗台高"], [*row, 90]))
    assert [each.columns for each in found] == [each.columns for each in results({"sill_X": 90})]


@settings(max_examples=25)
@given(st.floats(0, 0.7), st.integers(2, 8), st.floats(140, 560), st.integers(25, 80))
def test_the_forces_balance_the_load(share, pairs, fc, h):
    member = column(P=share * fc * h * 50, bars=f"{2 * pairs}-#6", bars_along_h=None, fc=fc, h=h)
    values = member.working.values
    assert (values["N_n"], values["N_y"]) == approx((values["P"],) * 2, abs=1)
    assert values["Mn"] > 0 and 0 < values["point_B"] <= 0.95
