"""A published curve and column, and small files laid out as ETABS and TEASPA write them."""

from pathlib import Path

import pytest
import xlsxwriter

import twseismic
from tests.assessment.published import CASES

_CURVE, _COLUMN = CASES["teaspa-two-storeys"], CASES["teaspa-column-2FLC1"]
D, V = _CURVE["curve"].values()
AP = _CURVE["printed"]["steps"]["Ap"]
BUILDING = {key: value for key, value in _CURVE["inputs"].items() if key != "pushover"}
[COLUMN] = _COLUMN["inputs"]["column"]


def write(name, text):
    Path(name).write_text(text, encoding="utf-8")
    return name


def table(name, *rows, separator=","):
    return write(name, "".join(separator.join(map(str, row)) + "\n" for row in rows))


def workbook(name, *sheets):
    with xlsxwriter.Workbook(name) as book:
        for rows in sheets:
            sheet = book.add_worksheet()
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return name


def curve(points=None):
    return table("push.csv", ["D (cm)", "V (kgf)"], *(points or zip(D, V, strict=True)))


def assess(**keys):
    return twseismic.retrofit({**BUILDING, **keys}).results[0]


def push(file=None, I=1.25, **keys):
    return assess(I=I, pushover={"curve": file or curve(), "kappa": 0.33, **keys})


def refused(function, *arguments, **keys):
    with pytest.raises(twseismic.InputError) as caught:
        function(*arguments, **keys)
    assert caught.value.say("zh") != str(caught.value)
    return str(caught.value)


def said(result):
    return " | ".join(note.text for note in result.notes)


def _hinge(name, freedom, points, factors):
    yield f'HINGE "{name}" BEHAVIOR "Deformation Controlled" DOF "{freedom}" TYPE "Any"'
    for sign, mark in ((1, ""), (-1, "-")):
        for point, (deformation, share) in zip("BCDE", points, strict=True):
            yield f'HINGE "{name}" "{mark}{point}" {sign * deformation} {sign * share}'
    yield f'HINGE "{name}" {factors}'


def model(*changes):
    """In tonnes and metres. `COLUMN` has the label C9, and passes a dummy level at a sill."""
    lines = [
        'UNITS "TON" "M" "C"',
        *('STORY "RF" HEIGHT 3.7', 'STORY "2F" HEIGHT 3', 'STORY "sill" HEIGHT 1', 'STORY "BASE" ELEV 0'),
        *_hinge("2FC1F", "M3", [(0, 0.89), (0.00253416, 1), (0.0289415, 1), (0.0535552, 0)],
                "MOMENTSFP 8.97331 ROTATIONSFP 1 MOMENTSFN 8.97331 ROTATIONSFN 1"),
        *_hinge("2FC1V", "V2", [(0, 1), (0.04, 0), (0.4, 0), (0.4, 0)],
                "FORCESFP 13.5546 DISPSFP 3.15 FORCESFN 13.5546 DISPSFN 3.15"),
        *('LINE "C9" COLUMN "1" "1" 2', 'LINE "B7" BEAM "1" "2" 1', 'AREA "W1" PANEL 4 "1" "2" "2" "1" 1 1 0 0'),
        *('POINTASSIGN "1" "2F" DIAPH "D1"', 'POINTASSIGN "1" "RF" DIAPH "D1"', 'AREAASSIGN "W1" "RF" SECTION "W15"'),
        *('LINEASSIGN "C9" "2F" SECTION "C36"', 'LINEASSIGN "B7" "sill" SECTION "BW"'),
        'HINGEASSIGN "C9" "2F" HINGEPROP "2FC1F" RDISTANCE 0.25',
        'HINGEASSIGN "C9" "2F" HINGEPROP "2FC1F" RDISTANCE 1',
        'HINGEASSIGN "C9" "2F" HINGEPROP "2FC1V" RDISTANCE 0.625',
        "END",
    ]  # fmt: skip
    text = "$ CONTROLS\n" + "".join(f"  {line}\n" for line in lines)
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    return write("model.e2k", text)


TEASPA_INPUT = """$ A school (Unit: kgf-cm)

$ BUILDING PROPERTIES
$Weight Mode
300000 0.02
200000\t0.03

$ COLUMN PROPERTIES
$Name f_cp f_yl f_yt cover hoop spacing num_hoop TR
P1\t160\t2800\t2800\t4\t3\t25\t2\t0\t

$ BEAM PROPERTIES
$Name L f_cp f_yl f_yt cover hoop spacing num_hoop TR
B1_303 303 160 2800 2800 4 3 25 2 0

$ COLUMN DATA
$Name story properties section H L fromBtm
C1 RF P1 S1 370 315 0
C1 2F P1 S1 400 315 100

$ AXIAL LOAD
$Story Column Loc P
RF C1 0 -4000
2F C1 315 -12000
2F C1 0 -13202.93

$ COLUMN SECTION PROPERTIES
S1
36 36
6 2800 6 5 6
18 2800 5 5
30 2800 6 5 6

B1_303
15 75.75 60 24
2.5 2800 3 3 3 3 3 3
6 2800 6 6 6 6
12.5 2800 3 3 3 3 3 3
54 2800 5 5
"""
TEASPA_PGA = """$ PGA CALCULATION

Cofficient k = 0.33

$ Number of floor = 2
$Weight Height
562802 400
562802 770

$ SITE SPECTRUM PARAMETER
$S_DS S_D1
1.096 0.778

ALPHA = 0.909085

$ PGA DATA
$S_a Force Disp. A_p
""" + "".join(f"0 {shear} {roof} {Ap}\n" for roof, shear, Ap in zip(D, V, [0, *AP], strict=True))
