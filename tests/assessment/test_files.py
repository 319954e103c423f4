"""ETABS's and TEASPA's files, as they come."""

from pathlib import Path

import pytest
from pytest import approx

import twseismic
from tests.assessment.buildings import (
    AP,
    BUILDING,
    TEASPA_INPUT,
    TEASPA_PGA,
    D,
    V,
    assess,
    curve,
    model,
    push,
    refused,
    said,
    table,
    workbook,
    write,
)
from twseismic.model.building import Building

STEPS = list(zip(range(12), D, V, strict=True))
TITLE = ["TABLE:  Base Shear vs Monitored Displacement"]
LAYOUTS = {
    "2016, with an added column and scratch rows": lambda: workbook("a.xlsx", [["notes"]], [
        TITLE, ["Step", "Monitored Displ", "Base Force", "A-B", "D (m)", "V (tf)"], ["", "cm", "kgf"],
        *([at, roof, shear, 542, roof / 100, shear / 1000] for at, roof, shear in STEPS), ["", 1, 2], ["max", 9, 9],
    ]),
    "newer, two cases": lambda: {"case": "pushx", "file": table(
        "a.csv", TITLE,
        ["Output Case", "Case Type", "Step Number", "Displacement", "Base Force"], ["", "", "", "mm", "kN"],
        *([case, "NonStatic", at, -10 * roof, -scale * shear]
          for case, scale in (("PUSHY", 0.005), ("PUSHX", 0.00980665)) for at, roof, shear in STEPS),
    )},
    "9, printed": lambda: {"units": "Ton-m", "file": table(
        "a.txt", ["P U S H O V E R"], [], [" Step Displacement Base Force A-B"], [],
        *([at, roof / 100, shear / 1000, 7] for at, roof, shear in STEPS), separator="     ",
    )},
    "pasted with spaces": lambda: table(
        "a.txt", ["Step", "Monitored Displ", "Base Force"], ["", "cm", "kgf"], *STEPS, separator=" ",
    ),
    "Chinese, columns exchanged": lambda: table(
        "a.txt", ["基底剪力（公斤）", "屋頂位移（公分）"], *zip(V, D, strict=True), separator="\t",
    ),
    "the second of two": lambda: {"table": 2, "file": table(
        "a.csv", ["D_cm", "V_kgf"] * 2, *([at, at, *rest] for at, *rest in STEPS),
    )},
    "TEASPA": lambda: write("pga.txt", TEASPA_PGA),
}  # fmt: skip


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_published_curve(layout):
    assert [step["Ap"] for step in push(LAYOUTS[layout]()).curve[1:]] == approx(AP, rel=1e-4)


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("D,V\n0,0\n1,5\n2,6", '"D" has no unit'),
        ("0,0\n1,5\n2,6", "holds no pushover curve"),
        ("D (cm),V (tf)\n0,0\n1,5", "too short"),
        ("D (cm),V (tf)\n0,0\n1,5\n4,6\n0,0\n1,3\n2,4", "several load cases"),
        ("Step,D (cm),V (tf)\n0,0,0\n1,1,5\n2,2,6\n1,3,7", "several load cases"),
        ("Step,D (cm),V (tf)\n0,0,0\n1,1,5\n2,4,6\n3,0,0\n4,1,3", "several load cases"),
        ("Load,D (cm),V (tf)\nX,0,0\nX,1,5\nY,0,0\nY,1,6", "several load cases: X, Y"),
        ("D (cm),V (tf)\n0,0\n1,5\n2,6\n\nD (cm),V (tf)\n0,0", "several load cases or tables"),
        ("D (cm),V (tf)\n3,7\n2,6\n1,5\n0,0", "in order"),
        ("D (cm),V (tf)\n0,0\n1,#REF!\n2,6\n3,7", "row 3, V"),
        ("D (cm),V (tf)\n0,0\nabc,def\n2,6\n3,7", "row 3, D"),
        ("D (cm),V (tf)\n0,0\n1,5\n2,6\n3,", "row 5, V"),
        ("D (cm),V (tf)\n0,0\n1,5\n2,1,200", "more cells than the header"),
        ("D (cm),V (slug)\n0,0\n1,5\n2,6", "not a known unit"),
        ("D (kgf),V (cm)\n0,0\n1,5\n2,6", "cannot be converted"),
    ],
)
def test_a_faulty_curve_is_refused(text, told):
    assert told in refused(push, write("a.csv", text))


def test_a_numbered_curve_may_spring_far_back():
    rows = [*STEPS, (12, 3, 90000), (13, 9, 200000)]
    result = push(table("a.csv", ["Step", "D (cm)", "V (kgf)"], *rows))
    assert (len(result.curve), result.values["Ap"]) == (14, approx(AP[6], rel=1e-4))
    assert "column Step" in refused(push, curve([row[1:] for row in rows]))


def test_a_curve_without_its_origin_or_past_its_collapse():
    result = push(curve([*zip(D[1:], V[1:], strict=True), (9, -50), (10, 0)]), I=1, point="0.5 Vmax after")
    assert (result.curve[0]["D"], result.curve[-1]["D"], result.curve[-1]["V"]) == (0, 0.09, 0)
    assert "origin" in said(result) and "falls to zero at row 13" in said(result)


def test_teaspas_pga_file_serves_alone_and_is_audited():
    def evaluate(text, **more):
        return twseismic.retrofit({"I": 1.25, "pushover": {"curve": write("pga.txt", text)}, **more}).results[0]

    result = evaluate(TEASPA_PGA)
    assert result.values["Ap"] == approx(0.27941, rel=1e-4) and "SDS, SD1, storey, kappa" in said(result)
    figures = evaluate(TEASPA_PGA.replace("0.220438", "0.25")).checks[10].figures
    assert [each.where for each in figures if each.status == "review"] == ["TEASPA, step 4"]
    assert "TEASPA was run with 1.096" in said(evaluate(TEASPA_PGA, SDS=0.8, SD1=0.5))


def storeys(spec):
    rows = twseismic.edition().evaluate(["Wx"], storey_table=spec).storeys
    return [(row["name"], approx(row["height"]), approx(row["Wx"])) for row in rows]


HEIGHTS = [
    ["TABLE:  Story Data"],
    ["Name", "Height", "Elevation"],
    ["", "mm", "mm"],
    ["RF", 3700, 7700],
    ["2F", 4000, 4000],
    ["BASE", 0, 0],
]
MASSES = [
    ["Story", "UX", "UY"],
    ["", "kg", "kg"],
    ["RF", 90000, 0],
    ["2F", 120000, 0],
    ["Base", 500, 0],
    ["", "Mass"],
    ["x", 1],
]
STOREYS = {
    "two files": lambda: [workbook("h.xlsx", HEIGHTS), workbook("m.xlsx", MASSES)],
    "two sheets": lambda: workbook("a.xlsx", MASSES, HEIGHTS),
    "one under the other": lambda: table("a.csv", *HEIGHTS[:-1], [], *MASSES),
    "ETABS 9's masses": lambda: {"units": "kgf, cm", "heights": [4, 3.7], "file": table(
        "a.csv", ["Story", "Diaphragm", "MassX"], ["RF", "D1", 90000 / 980.665], ["2F", "D1", 120000 / 980.665],
    )},
    "ETABS 9's groups, beside displacements": lambda: {"units": "tf, m", "heights": [4, 3.7], "file": workbook(
        "a.xlsx", [["Story", "Load", "UX"], ["RF", "EQX", 0.04]],
        [["Group", "SelfMass", "TotalMassX"], ["ALL", 1, 21.4], ["RF", 1, 90 / 9.80665], ["2F", 1, 120 / 9.80665]],
    )},
    "a model with a dummy level": lambda: {"file": model(), "weights": [120, "90000 kgf"]},
    "masses on a dummy level": lambda: [model(), table(
        "m.csv", ["Story", "Mass X (tonf-s²/m)"], ["RF", 90 / 9.80665], ["2F", 110 / 9.80665],
        ["sill", 10 / 9.80665], ["BASE", 0],
    )],
    "over a basement, bottom up": lambda: {"base": "1F", "file": table(
        "a.csv", ["樓層", "層高 (m)", "重量 (tf)"], ["1F", 3, 200], ["2F", 4, 120], ["RF", 3.7, 90],
        ["合計", 10.7, 410],
    )},
    "elevations": lambda: table(
        "a.csv", ["Story", "Elevation (m)", "Weight (tf)"], ["Base", 1, ""], ["2F", 5, 120], ["RF", 8.7, 90],
    ),
    "TEASPA": lambda: write("in.txt", TEASPA_INPUT.replace("300000", "120000").replace("200000", "90000")),
}  # fmt: skip


@pytest.mark.parametrize("layout", STOREYS)
def test_storey_tables(layout):
    assert storeys(STOREYS[layout]()) == [("2F", 4, 120), ("RF", 3.7, 90)]


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("Story,Height (m)\nRF,3\n2F,3", "the weights of 2F, RF are lacking"),
        ("Story,Height (m),Weight (tf)\nA,3,9\nB,3,9", "run up or down"),
        ("Story,Height (m),Weight (tf)\n2F,3,9\n2F,3,9", "listed twice"),
        ("Story,Height (m),Weight (tf)\nRF,3,9\n2F,3,", "row 3, Weight"),
        ("Story,Height (m),Weight (tf)\nRF,300,9\n2F,3,9", "RF, height: 300 m is out of range"),
        ("Story,Height (m),UX\nRF,3,9\n2F,3,9", '"UX" has no unit'),
        ("Group,TotalMassX (kg)\nALL,30\nRF,9\n2F,9", "do not add up"),
        ("Story,Load,UX\nRF,EQX,0.04\n2F,EQX,0.02", "not storeys"),
        ("Story,Height (m)\nRF,3\n2F,3\n\nStory,UX (kg)\nRF,1\n3F,1", "different storeys"),
    ],
)
def test_a_faulty_storey_table_is_refused(text, told):
    assert told in refused(storeys, write("a.csv", text))


def test_storey_and_drift_tables_serve_calc_and_follow_their_files():
    header = ["Story", "Item", "Load", "DriftX", "DriftY"]
    drifts = workbook("d.xlsx", [
        ["EQX"], header, ["STORY2", "Max Drift X", "EQX", 0.002], ["STORY1", "Max Drift X", "EQX", 0.003],
        ["STORY1", "Max Drift Y", "EQX", "", 0.0001], [],
        ["EQY", "", "EQY", 7], header, ["STORY1", "Max Drift Y", "EQY", "", 0.009],
    ])  # fmt: skip
    frame = {"microzone": 1, "frame": "rc", "I": 1, "R": 4, "alpha_y": 1.5, "V_analysis": 30}
    building = Building(
        frame | {"storey_table": STOREYS["two files"](), "drift_table": {"file": drifts, "case": "EQX"}}
    )
    [result] = twseismic.compare(building, "2024").results
    assert (result.values["W"], result.step("drift_ratio").value) == (210, (0.003, 0.002))
    workbook("m.xlsx", [*MASSES[:2], ["RF", 100000], MASSES[3]])
    assert twseismic.compare(building, "2024").results[0].values["W"] == 220


def test_teaspas_input_gives_its_mode_shape():
    values = assess(
        storey=None, storey_table=write("in.txt", TEASPA_INPUT), pushover={"curve": curve(), "kappa": 0.3}
    ).values
    assert values["alpha1"] == approx((300 * 2 + 200 * 3) ** 2 / (500 * (300 * 4 + 200 * 9)))


def test_a_damaged_model_or_teaspa_file_is_refused():
    assert "no whole ETABS model" in refused(assess, model={"file": model(("END", ""))})
    assert "line 3" in refused(assess, model={"file": model(("HEIGHT 3.7", "HEIGHT x"))})
    assert "SLUG" in refused(assess, model={"file": model(('"TON"', '"SLUG"'))})
    assert "line 18" in refused(assess, column_table=write("in.txt", TEASPA_INPUT.replace("RF P1 S1", "RF P1 S2")))
    assert "kgf-cm" in refused(assess, column_table=write("in.txt", TEASPA_INPUT.replace("kgf-cm", "tf-m")))


def test_every_named_file_is_listed_wherever_it_is_nested():
    inner = {"pushover": {"curve": {"file": "a", "units": "tf m"}, "drifts": Path("b")}, "response": [{"file": "c"}]}
    data = BUILDING | {"storey_table": ["d", {"file": "e"}], "edition": {"2024": {"direction": {"X": inner}}}}
    building = Building(data, settings={"model": {"file": "f", "column_forces": "g"}, "beam_table": "h"})
    assert "".join(sorted(name for _, name in building.named_files)) == "abcdefgh"
    assert ("edition.2024.direction.X.response[1].file", "c") in building.named_files
