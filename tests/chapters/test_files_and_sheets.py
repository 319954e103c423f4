"""From the building file and the test record to the terminal, JSON and the calculation sheet."""

import json
import zipfile
from math import pi
from pathlib import Path

import pytest
import xlsxwriter
from pytest import approx

import twseismic
from tests.chapters.cases import FRAME, SITE, dampers, floors, harmonic
from tests.helpers import EDITIONS, evaluate, notes, refusal
from tests.test_manual import ROOT, blocks

TIME, D, V = harmonic(points=100)
ROWS = [[round(t, 2), round(1000 * d, 3), round(1000 * v, 2)] for t, d, v in zip(TIME, D, V, strict=True)]
"""In s, mm and kN: C is 1000 kN-s/m."""
AREA = pi * (1000 / 9.80665 * 2 * pi * 0.05) * 0.05
HEADER = ["time (s)", "displacement (mm)", "force (kN)"]
PART = {"ap": 1, "Rp": 2.5, "Ip": 1.5, "hx": 4, "Wp": 2}
BUILDING = FRAME | floors(500, 500)


def write_csv(*rows, delimiter=",", encoding="utf-8"):
    Path("test.csv").write_text("\n".join(delimiter.join(map(str, row)) for row in rows), encoding=encoding)


@pytest.fixture
def specimen(run):
    write_csv(HEADER, *ROWS)
    Path("test.toml").write_text('damper_test = "test.csv"\ndevice = "viscous"\nC_design = "1000 kN-s/m"\n')


@pytest.mark.parametrize("edition", EDITIONS[:5])
@pytest.mark.parametrize(
    ("inputs", "chapter"),
    [
        (SITE | PART | {"hn": 8}, 4),
        (SITE | {"nonbuilding": "5-2 1.1", "T_dyn": 1, "W": 100, "I": 1, "alpha_y": 1.2}, 5),
        (BUILDING | {"KeD": 1000, "xi_eD": 0.2}, 9),
        (BUILDING | {"damper": dampers(1, C=100), "stiffness": 20000}, 10),
        ({"device": "viscous", "C_device": 100, "v_device": 0.5}, 10),
    ],
)
def test_an_earlier_edition_answers_that_it_does_not_hold_the_chapter(edition, inputs, chapter):
    error = refusal(edition, inputs)
    assert f"chapter {chapter}," in str(error)
    assert "is not held" in str(error)
    assert "未收錄" in error.say("zh")


def test_an_earlier_edition_never_drops_the_dampers_but_may_leave_a_component_out():
    assert "not held" in str(refusal("2011", BUILDING, damper=dampers(1, C=100), outputs=["V_design"]))
    assert "not held" in str(refusal("2011", SITE, outputs=["DD"]))
    assert "chapter 4" in notes(evaluate("2011", BUILDING, PART), "limit")


def test_the_example_shows_a_frame_before_and_after(run, run_json):
    [result] = run_json("calc", "--example", "dampers", "--units", "kN")["results"]
    values, lowest = result["values"], result["storeys"][0]
    assert values["beta_eff"] == approx(0.2, abs=0.002)  # Its dampers are sized to add 15 %, for BS = 1.6.
    assert (values["V_damped"], lowest["ui"]) == approx((values["V_design"] / 1.6, lowest["ui_bare"] / 1.6), rel=0.005)
    assert result["dampers"][0]["force_required"] == approx(460 * 9.80665 * 1.3 * 0.45)
    assert (result["row_units"]["force_required"], result["row_units"]["ui"]) == ("kN", "m")
    assert "Before and after" in run("calc", "--example", "dampers").stdout
    assert "折減前後" in run("calc", "--example", "dampers", "--lang", "zh").stdout


def test_compare_skips_the_editions_that_lack_the_chapter(run_json):
    compared = run_json("compare", "--example", "dampers")
    assert [each["edition"] for each in compared["results"]] == ["2022", "2024"]
    assert all("is not held" in str(each["reasons"]) for each in compared["skipped"])
    assert len({str(each["reasons"]) for each in compared["skipped"]}) == 1  # So the table tells it once.


def test_dampers_under_one_edition_leave_the_others_the_bare_building():
    fitted = {"edition": {"2024": {"damper": dampers(1, 2, C=100)}}, "stiffness": 20000}
    old, new = twseismic.compare(BUILDING | fitted, ["2011", "2024"]).results
    assert ("V_damped" in old.values, new.values["V_damped"] < new.values["V_design"]) == (False, True)


@pytest.mark.parametrize("block", blocks(ROOT / "docs" / "devices.md", "toml"), ids=lambda block: block.split('"')[1])
def test_the_manuals_files(run, run_json, specimen, block):
    Path("shown.toml").write_text(block, encoding="utf-8")
    assert run_json("calc", "shown.toml")["results"][0]["steps"]
    assert run("compare", "shown.toml", "--lang", "zh").exit_code == 0
    if "damper_test" not in block:
        assert run("report", "shown.toml", "-o", "sheet.html", "--units", "kN").exit_code == 0


@pytest.mark.parametrize(
    ("rows", "form"),
    [
        ([HEADER, *ROWS], {}),
        (
            [["試體 1"], [], ["時間", "位移", "荷重"], ["s", "mm", "kN"], *ROWS],
            {"delimiter": "\t", "encoding": "cp950"},
        ),
        ([["Running Time", "Axial Displacement", "Axial Force (KN)"], ["sec", "mm", "kN"], *ROWS], {}),
        ([["Load [N]", "Stroke [cm]"], *([1000 * force, d / 10] for _, d, force in ROWS)], {"delimiter": ";"}),
    ],
)
def test_a_record_as_laboratories_save_it(run_json, specimen, rows, form):
    write_csv(*rows, **form)
    [result] = run_json("calc", "test.toml")["results"]
    assert [cycle["WD"] for cycle in result["cycles"]] == approx([AREA] * 5, rel=1e-3)


def test_a_record_in_a_workbook(run_json, specimen):
    with xlsxwriter.Workbook("test.xlsx") as book:
        sheet = book.add_worksheet()
        for number, row in enumerate([HEADER, *ROWS], start=2):
            sheet.write_row(number, 1, row)
    [result] = run_json("calc", "test.toml", "--set", "damper_test=test.xlsx")["results"]
    assert result["values"]["C_device"] == approx(1000 / 9.80665, rel=2e-3)


@pytest.mark.parametrize(
    ("rows", "told"),
    [
        ([["displacement", "force"], *(row[1:] for row in ROWS)], "test_force_unit"),
        ([["time (s)", "force (kN)"], [0, 1]], "no displacement column"),
        ([HEADER, *ROWS[:9], [0.09, "#N/A", 1]], "row 11"),
        ([HEADER, *ROWS[:9], [0.09, 1, ""]], "is empty"),
        ([["time (s)", "displacement (kN)", "force (mm)"], *ROWS], "the column"),
        ([HEADER, ["s", "cm", "kN"], *ROWS], "two units, mm / cm"),
        ([HEADER], "no full cycle"),
    ],
)
def test_a_bad_record(run, specimen, rows, told):
    write_csv(*rows)
    outcome = run("calc", "test.toml")
    assert (outcome.exit_code, told in outcome.stderr) == (2, True), outcome.stderr


def test_a_rejected_damper_fails_the_command(run, specimen):
    outcome = run("calc", "test.toml", "--set", "C_design=130", "--format", "json")
    checks = {each["name"]: each for each in json.loads(outcome.stdout)["results"][0]["checks"]}
    assert (outcome.exit_code, checks["test_force_velocity"]["verdict"]) == (1, "fail")
    assert [each["cycle"] for each in checks["test_area"]["by_cycle"]] == [1, 2, 3, 4, 5]


def test_the_loops_are_plotted(run, specimen):
    assert run("calc", "test.toml", "--plot", "loops.svg").exit_code == 0
    assert "cycle 5" in Path("loops.svg").read_text(encoding="utf-8")
    assert run("calc", "--example", "dampers", "--plot", "none.png").exit_code == 2
    assert run("report", "test.toml", "-o", "sheet.docx", "--lang", "zh").exit_code == 0
    with zipfile.ZipFile("sheet.docx") as sheet:
        assert any(name.endswith(".png") for name in sheet.namelist())
        text = sheet.read("word/document.xml").decode()
    assert all(words in text for words in ("消能元件計算書", "test.csv", "實體試驗之遲滯迴圈"))
    assert "<m:sup><m:r><m:rPr><m:nor/>" in text  # LibreOffice cannot draw F⁺ unless its sign is text.
