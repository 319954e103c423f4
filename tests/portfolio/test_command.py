"""`twseismic batch`: what it writes, and what it says."""

import codecs
import re
import zipfile
from pathlib import Path

import pytest
from python_calamine import CalamineWorkbook

from tests.helpers import EDITIONS
from tests.portfolio.stock import HEADER, ROWS, changed, read_output, saved, screened
from twseismic.cli import batch
from twseismic.portfolio import run as running

LIKE_FORMULAS = ["=1+1", "+886", "-A1", "@SUM(A1)", " =1", '=HYPERLINK("x","y")']
HARMLESS = ["007", "-12.5", "a=b", "two\nlines", "1e5", "<r>x</r>", "https://example.com"]
WITH_MEMOS = [[*HEADER, "=memo"], *([*ROWS[0], memo] for memo in LIKE_FORMULAS + HARMLESS)]


def sheets(path="out.xlsx"):
    book = CalamineWorkbook.from_path(path)
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def test_the_template_runs_and_its_first_building_matches_a_hand_calculation(run):
    assert run("example", "portfolio", "-o", "stock.csv").exit_code == 0
    outcome = run("batch", "stock.csv", "-o", "out.csv")
    assert outcome.exit_code == 0
    assert "Rows: 6. Computed: 6. Refused: 0." in outcome.stderr
    assert Path("out.csv").read_bytes().startswith(codecs.BOM_UTF8 + b"id,name,location,")
    school, hall, *_ = read_output()
    assert [name for name in school if "V_design" in name] == [f"V_design@{id}" for id in EDITIONS]
    # Zone 2 has Z = 0.23, and C / Fu is at its cap of 1.0: V = Z I W / (1.4 alpha_y).
    assert float(school["V_design@1997"]) == pytest.approx(0.23 * 1.25 * 340 / (1.4 * 1.5))
    assert float(school["ratio"]) == pytest.approx(float(school["V_design@2024"]) / float(school["V_design@1997"]))
    # Without its zone, the range is that of the two zones of 1999, whose Z are 0.33 and 0.23.
    assert (hall["as_designed"], hall["V_design@1999"], hall["ratio"], hall["error"]) == ("1999", "", "", "")
    assert float(hall["ratio_max"]) / float(hall["ratio_min"]) == pytest.approx(0.33 / 0.23)
    assert "[1999] not computed: zone" in hall["notes"]


def test_the_chinese_workbook_template_in_kN(run):
    run("example", "portfolio", "-o", "範本.xlsx", "--lang", "zh")
    outcome = run("batch", "範本.xlsx", "-o", "out.xlsx", "--lang", "zh", "--units", "kN", "--editions", "86")
    assert "共 6 列：已計算 6 列，有誤 0 列。" in outcome.stderr
    assert [*sheets()] == ["結果", "摘要", "排序"]
    school = dict(zip(*sheets()["結果"][:2], strict=True))
    assert (school["編號"], school["V_design@1997 (kN)"]) == ("001", pytest.approx(46.5476 * 9.80665, rel=1e-5))
    assert not re.search("[a-z]+ [a-z]+ [a-z]+", school["notes"])


def test_bad_rows_stay_in_place_and_are_summed_up_by_cause(run):
    bad = [changed(hn="-3")[1], changed(hn="-4")[1], changed(I="")[1], changed(site_class="9", R="x")[1]]
    outcome = run("batch", saved([HEADER, bad[0], ROWS[1], [], *bad[1:]]), "-o", "out.csv")
    assert outcome.exit_code == 1
    assert [row["error"].partition(":")[0] for row in read_output()] == ["hn", "", "hn", "I", "site_class"]
    assert [bool(row["V_design@2024"]) for row in read_output()] == [False, True, False, False, False]
    assert re.findall(r"(\d) like row (\d): (\w+)", outcome.stderr) == [
        ("2", "2", "hn"), ("1", "6", "I"), ("1", "7", "site_class"), ("1", "7", "R"),
    ]  # fmt: skip


def test_a_mended_output_runs_again(run):
    run("batch", saved(changed(hn="tall", notes="mine")), "-o", "first.csv", "--editions", "2011")
    mended = saved(Path("first.csv").read_bytes().replace(b",tall,", b",10.8,"), "mended.csv")
    outcome = run("batch", mended, "-o", "out.csv", "--editions", "2024")
    assert outcome.exit_code == 0
    assert read_output() == screened(changed(notes="mine"))[0]
    assert read_output()[0]["notes"] == "mine"


def test_in_csv_only_what_would_be_a_formula_is_changed():
    output, _ = screened(WITH_MEMOS)
    assert [row["'=memo"] for row in output] == [f"'{memo}" for memo in LIKE_FORMULAS] + HARMLESS


def test_in_a_workbook_text_stays_text(run):
    run("batch", saved(WITH_MEMOS), "-o", "out.xlsx", "--editions", "2024")
    assert [row[len(HEADER)] for row in sheets()["Results"]] == ["=memo", *LIKE_FORMULAS, *HARMLESS]
    with zipfile.ZipFile("out.xlsx") as archive:
        assert not re.search(b"<f>|hyperlink ", archive.read("xl/worksheets/sheet1.xml"))


def test_the_summary_is_worst_first_with_charts(run):
    rows = [HEADER, ROWS[1], ROWS[0], changed(permit_date="2024-06-01")[1], changed(hn="")[1]]
    run("batch", saved(rows), "-o", "out.xlsx")
    header, *found = sheets()["Results"]
    taipei, old, new, _ = (row[header.index("ratio_max")] for row in found)
    table = {row[0]: row[1:7] for row in sheets()["Summary"]}
    assert [name for name in table if name in ("臺中市", "臺北市", "1997", "1999", "2024")] == [
        "臺中市", "臺北市", "1997", "1999", "2024",
    ]  # fmt: skip
    assert table["臺中市"][:3] + table["臺中市"][4:] == pytest.approx([3, 1, 2, (old + new) / 2, old])
    assert table["1999"] == pytest.approx([1, 0, 1, taipei, taipei, taipei])
    with zipfile.ZipFile("out.xlsx") as archive:
        assert {"xl/charts/chart1.xml", "xl/charts/chart2.xml"} <= set(archive.namelist())


@pytest.mark.parametrize(
    ("target", "cause"),
    [("stock.csv", "is an input"), ("out.txt", ".csv, .xlsx"), ("no/out.csv", "cannot be written"),
     ("out.xlsx", "Write a .csv file")],
)  # fmt: skip
def test_an_output_that_cannot_be_written(run, monkeypatch, target, cause):
    monkeypatch.setattr(running, "MOST_ROWS", 1)
    outcome = run("batch", saved([HEADER, *ROWS]), "-o", target)
    assert (outcome.exit_code, [path.name for path in Path().iterdir()]) == (2, ["stock.csv"])
    assert cause in outcome.stderr


@pytest.mark.parametrize(("long_run", "shows"), [(2, True), (3, False)])
def test_a_progress_bar_shows_on_long_runs(run, monkeypatch, long_run, shows):
    monkeypatch.setattr(batch, "LONG_RUN", long_run)
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm")
    assert ("2/2" in run("batch", saved([HEADER, *ROWS]), "-o", "out.csv", "--editions", "2024").stderr) == shows


def test_forgetting_what_was_met_changes_nothing(monkeypatch):
    table = [HEADER, *ROWS, changed(hn="x")[1], *ROWS]
    whole, _ = screened(table)
    monkeypatch.setattr("twseismic.inputs.tables.streaming.BLOCK_ROWS", 2)
    monkeypatch.setattr(running, "_MOST_REMEMBERED", 0)
    assert screened(table)[0] == whole
