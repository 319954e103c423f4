"""ETABS models and TEASPA's input, in the layouts that versions, scripts and offices give them."""

import re
from pathlib import Path

import pytest
from pytest import approx

from tests.assessment.buildings import TEASPA_INPUT, write
from twseismic.engine import InputError
from twseismic.inputs import e2k, teaspa
from twseismic.inputs.sources import Source

FRAME = """UNITS "{force}" "{length}"
STORY "2F" HEIGHT 144
STORY "BASE" ELEV 0
LINE "C1" COLUMN "1" "1" 1
LINEASSIGN "C1" "2F" SECTION "C"
{hinges}
END
"""
POINTS = {"B": (0, 0.89), "C": (0.0025, 1), "D": (0.029, 1), "E": (0.054, 0)}
ASSIGNED = 'HINGEASSIGN "C1" "2F" HINGEPROP "H" RDISTANCE 0\nHINGEASSIGN "C1" "2F" HINGEPROP "H" RDISTANCE 1'
ON_ONE_LINE = f"""HINGE "H" DOF "M3" TYPE "Moment-Rotation" "B" 0 0.89 "C" 0.0025 1 "D" 0.029 1 "E" 0.054 0
HINGE "H" MOMENTSFP 63 ROTATIONSFP 1
{ASSIGNED}"""
ETABS_9 = """HINGE "H" TYPE "M3" -E "-0.054 0" -D "-0.029 -1" -C "-0.0025 -1" -B "0 -0.89"
HINGE "H" TYPE "M3" B "0 0.89" C "0.0025 1" D "0.029 1" E "0.054 0"
HINGE "H" TYPE "M3" MOMENTSFP 63 ROTATIONSFP 1
LINEASSIGN "C1" "2F" HINGE "H" RDISTANCE 0
LINEASSIGN "C1" "2F" HINGE "H" RDISTANCE 1"""
BY_A_SCRIPT = """hinge "H" momentsfp 6.3E+01 rotationsfp 1 e "5.4E-02, 0" d .029 1 type "M3" c ".0025 1" b 0 .89
lineassign "C1" "2F" hinge "H" rdistance 0 hinge "H" rdistance 1"""


def model(hinges="", force="TON", length="M"):
    text = FRAME.format(force=force, length=length, hinges=hinges)
    return e2k.read_model(Source(Path(write("m.e2k", text))))


@pytest.mark.parametrize("hinges", [ON_ONE_LINE, ETABS_9, BY_A_SCRIPT], ids=["one line", "ETABS 9", "script"])
def test_a_hinge_reads_the_same_in_every_layout(hinges):
    side = e2k.Backbone(6_300_000, 1, POINTS)
    hinge = e2k.Hinge("H", "moment", side, side)
    assert model(hinges).members[0].hinges == ((hinge, 0), (hinge, 1))


def test_negative_points_count_without_a_negative_scale_factor():
    hinge = model(ETABS_9.replace('"-0.029 -1"', '"-0.02 -1"')).hinges["H"]
    assert (hinge.positive.points["D"], hinge.negative.points["D"]) == ((0.029, 1), (0.02, 1))


def test_the_degree_of_freedom_gives_the_kind_wherever_it_stands():
    own = 'HINGE "V" TYPE "Force-Displacement" DOF "V2"\n'
    assigned = 'LINEASSIGN "C1" "2F" HINGE "Default-PMM" RDISTANCE 0 HINGE "V" RDISTANCE 0.5'
    assert [(each.kind, at) for each, at in model(own + assigned).members[0].hinges] == [("moment", 0), ("shear", 0.5)]


def test_a_point_with_one_number_is_refused():
    with pytest.raises(InputError, match="line 7"):
        model(ETABS_9.replace('"0.029 1"', '"0.029"'))


@pytest.mark.parametrize(
    ("force", "length", "height", "strength"),
    [("LB", "IN", 3.6576, 63 * 0.45359237 * 2.54), ("Kip", "ft", 43.8912, 63 * 453.59237 * 30.48)],
)
def test_a_model_in_us_units(force, length, height, strength):
    found = model(ON_ONE_LINE, force, length)
    assert (found.levels[0].height, found.hinges["H"].positive.strength) == approx((height, strength))


def read(text):
    file = teaspa.read(Source(Path(write("model.txt", text))))
    return file.levels(), list(file.columns()), list(file.beams()), file.axial_loads()


@pytest.mark.parametrize(
    "reworded",
    [
        TEASPA_INPUT.replace("properties section H L", "section shape Height L"),
        TEASPA_INPUT.replace("H L fromBtm", "L H fromBtm").replace("Loc P", "P Loc"),
        re.sub(r"(?m)^\$\w.*\n", "", TEASPA_INPUT),
        re.sub(r"(?m)^\$\w.*", "$名稱 及 其他", TEASPA_INPUT),
        TEASPA_INPUT.replace("COLUMN DATA", "Column Data").replace("315 100", "315 100 $ sill = 100"),
    ],
    ids=["other words", "swapped words", "no headers", "Chinese headers", "comments"],
)
def test_teaspa_input_is_read_by_position(reworded):
    levels, columns, *_ = found = read(reworded)
    assert [(each.height, each.weight) for each in levels] == [(4, 300), (3.7, 200)]
    assert [(each["h"], each["Hn"], each["sill"], each["s"]) for each in columns] == [
        (36, 315, 0, 25),
        (36, 315, 100, 25),
    ]
    assert found == read(TEASPA_INPUT)


def test_a_column_takes_its_greatest_compression_and_a_storey_the_feet():
    _, columns, _, feet = read(TEASPA_INPUT.replace("2F C1 315 -12000", "2F C1 100 -14000\n2F C1 315 -12000"))
    assert (columns[1]["P"], feet["2F", "C1"]) == (14000, 13202.93)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("S1 400 315 100", "S1 315 100", "line 19"),
        ("$ BEAM PROPERTIES", "P1 210 2800 2800 4 3 25 2 0\n$ BEAM PROPERTIES", "lines 10 and 12"),
    ],
)
def test_a_short_row_or_two_definitions_are_refused(old, new, message):
    with pytest.raises(InputError, match=message):
        read(TEASPA_INPUT.replace(old, new))
