"""A damper's test record: a force of 80 sin + 60 cos kN at a stroke of 4 sin mm, so keff is 20,000 kN/m."""

from math import cos, pi, sin

import pytest
from pytest import approx

import twseismic
from tests.tables.saving import as_csv, as_workbook, said

ANGLES = [at * pi / 60 for at in range(601)]
ROWS = [[f"{each / pi:.4f}", f"{4 * sin(each):.5E}", f"{80 * sin(each) + 60 * cos(each):.4f}"] for each in ANGLES]


def recorded(file):
    return twseismic.compare({"damper_test": file, "device": "kelvin"}, "2024").results[0]


@pytest.mark.parametrize("save", [as_csv, as_workbook])
def test_units_in_a_title(save):
    result = recorded(save([["力量單位：kN　位移單位：mm"], ["時間 (s)", "位移", "力量"], *ROWS]))
    assert (result.values["keff"] * 9.80665, result.values["T_test"]) == approx((20_000, 2), rel=0.003)


def test_a_second_gauge_is_pointed_out():
    header = ["Time (s)", "Stroke (mm)", "Load (kN)", "LVDT (mm)"]
    assert '"LVDT" (column D) is like it' in said(recorded(as_csv([header, *([*r, 0.9 * float(r[1])] for r in ROWS)])))
