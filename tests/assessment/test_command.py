"""The command, its examples and the sheet."""

import json
import tomllib
from pathlib import Path

import docx
from pytest import approx

import twseismic
from tests.assessment.buildings import BUILDING, COLUMN, D, V, curve, table, workbook
from tests.test_manual import ROOT, blocks


def test_the_lectures_checks(run):
    outcome = run("retrofit", "--example", "lecture", "--format", "json")
    [result] = json.loads(outcome.stdout)["results"]
    checks = {each["number"]: each for each in result["checks"]}
    assert [checks[number]["status"] for number in (1, 3, 4, 7, 9, 10, 11)] == [*["pass"] * 5, "review", "fail"]
    assert [checks[10]["figures"][0][key] for key in ("low", "high", "status")] == [0.077, 0.28, "review"]
    assert (outcome.exit_code, result["curve"]) == (1, [])


def test_the_illustrative_example_in_other_units_and_editions(run, run_json):
    assert run("example", "pushover", "-o", "mine.toml").exit_code == 0
    document = run_json(
        "retrofit", "mine.toml", "--units", "kN", "--editions", "1999,2024", "--set", "pushover.kappa=0.4"
    )
    [result], [skipped] = document["results"], document["skipped"]
    assert "illustrative" in document["name"] and "table 3-1" in skipped["reasons"][0]
    assert list(result["curve"][1]) == ["D", "V", "Sa", "Sd", "Teq", "xi_eq", "BS", "B1", "Ap"]
    assert (result["values"]["Vmax"], result["curve"][1]["V"]) == approx((344 * 9.80665, 150 * 9.80665))
    assert (result["values"]["kappa"], result["columns"][0]["Vb"]) == (0.4, approx(14 * 9.80665))
    assert "十一項檢核" in run("retrofit", "--example", "--lang", "zh").stdout
    assert run("retrofit", "--example", "--editions", "2011,2024", "--strict").exit_code == 1
    assert run("retrofit", "--example", "--editions", "1997").exit_code == 2


def test_an_example_overwrites_none_of_the_users_files(run):
    Path("pushover-curve.csv").write_text("mine", encoding="utf-8")
    assert run("example", "pushover", "-o", "mine.toml").exit_code == 2
    assert [each.name for each in Path().iterdir()] == ["pushover-curve.csv"]


def test_a_sheet_needs_no_design_forces():
    building = BUILDING | {"pushover": {"curve": curve(), "kappa": 0.33}, "column": [COLUMN | {"name": "<b>"}]}
    shown = twseismic.report(building, "sheet.docx", lang="zh")
    sheet = docx.Document("sheet.docx")
    cells = {cell.text for table in sheet.tables for row in table.rows for cell in row.cells}
    assert len(sheet.inline_shapes) == 3 and {"0.2794", "<b>", "性能最大地表加速度", "push.csv"} <= cells
    assert any(each.startswith("撓曲\u3000") for each in cells)
    assert "alpha_y" in shown.skipped[0].needs and shown.evaluation.results[0].verdict == "fail"


def test_a_sheet_has_both_the_evaluation_and_the_forces(run):
    assert run("report", "--example", "lecture", "--full", "-o", "sheet.md").exit_code == 1
    text = Path("sheet.md").read_text(encoding="utf-8")
    assert all(each in text for each in ("§NCREE 10", r"0.077\lt", "73.872", "design base shear"))


def test_verify_takes_in_the_method(run_json, monkeypatch):
    monkeypatch.setattr("twseismic.model.outcomes.choose", lambda _: [])  # The editions have a test of their own.
    assert run_json("verify") == {"editions": ["ncree", "screening"], "faults": []}


def test_the_manuals_building_file():
    workbook("story-data.xlsx", [["Name", "Height"], ["", "mm"], ["RF", 3700], ["2F", 4000], ["BASE", 0]])
    workbook("mass-summary.xlsx", [["Story", "UX"], ["", "kg"], ["RF", 562802], ["2F", 562802], ["BASE", 0]])
    workbook("push-x.xlsx", [["Monitored Displ", "Base Force"], ["cm", "kgf"], *zip(D, V, strict=True)])
    table("push-y.txt", ["Displacement", "Base Force"], *zip(D, V, strict=True), separator="\t")
    [shown] = blocks(ROOT / "docs" / "retrofit.md", "toml")
    x, y = twseismic.retrofit(tomllib.loads(shown)).results
    assert (x.values["Sa"], x.checks[7].status, y.curve) == (approx(0.445694, rel=1e-4), "pass", x.curve)
