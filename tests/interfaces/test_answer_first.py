"""A command opens with its answer, then what could change it; and it says why it exits with 1."""

import json
import re
from pathlib import Path

import pytest

from twseismic.documents import figures

WEAK = """
location = "臺北市大安區學府里"
frame = "rc"
I = 1
R = 4
alpha_y = 1.5
storey = [{ name = "2F", height = 4, weight = 300 }, { name = "RF", height = 4, weight = 300 }]
strength = [40, 400]
"""


def joined(text):
    return " ".join(text.split())


@pytest.mark.parametrize("columns", [79, 80, 120])
@pytest.mark.parametrize(("language", "answer"), [("en", "designed for 59 % of today's"), ("zh", "（113 年版）之 59%")])
def test_the_example_is_compared_in_thirty_lines(run, monkeypatch, columns, language, answer):
    monkeypatch.setenv("COLUMNS", str(columns))
    lines = run("compare", "--example", "--lang", language).stdout.splitlines()
    assert len(lines) <= 30
    assert answer in lines[2]


def test_full_adds_the_rest_and_json_has_it_anyway(run):
    brief, full = (run("compare", "--example", *flags).stdout for flags in ([], ["--full"]))
    assert ["Fx (tf)" in each and "unconfirmed" in each for each in (brief, full)] == [False, True]
    assert (
        run("compare", "--example", "--format=json").stdout
        == run("compare", "--example", "--format=json", "--full").stdout
    )


@pytest.mark.parametrize("command", ["compare", "calc", "report -o sheet.md"])
def test_a_failed_check_is_the_reason_for_exit_status_1(run, command):
    Path("weak.toml").write_text(WEAK, encoding="utf-8")
    outcome = run(*command.split(), "weak.toml", "--edition", "2024")
    assert (outcome.exit_code, outcome.stderr) == (1, "Exit status 1: the check of weak storey fails under 2024.\n")


def test_the_other_reasons_for_exit_status_1(run):
    Path("stock.csv").write_text(
        "location,hn,frame,I,R,alpha_y\n臺北市大安區學府里,9,rc,1,4,1.5\n無此地,9,rc,1,4,1.5\n", "utf-8"
    )
    for typed, reason in [
        ("compare --example --strict --editions 1997,2024", "--strict 不接受"),
        ("retrofit --example lecture", "未達 8.3 節之基準"),
        ("batch stock.csv -o out.csv", "有 1 列無法計算"),
    ]:
        outcome = run(*typed.split(), "--lang", "zh")
        assert outcome.exit_code == 1
        assert re.fullmatch(f"結束代碼 1：.*{reason}.*", outcome.stderr.splitlines()[-1])


def test_the_reason_stays_out_of_json(run):
    Path("weak.toml").write_text(WEAK, encoding="utf-8")
    outcome = run("compare", "weak.toml", "--format", "json")
    assert outcome.exit_code == 1 and json.loads(outcome.stdout)["results"]


def test_a_fault_taken_as_far_comes_with_the_force_beside_it(run, run_json):
    site = ["--example", "--edition", "2024", "--set"]
    (on_it,) = run_json("calc", *site, 'fault_distance={ "車籠埔" = 0, "彰化" = 9, "大茅埔" = 8 }')["results"]
    shown = joined(run("compare", *site, 'fault_distance={ "彰化" = 9, "大茅埔" = 8 }').stdout)
    assert f"lay on 車籠埔, the design base shear would be {on_it['values']['V_design']:.2f} tf" in shown


def test_a_period_above_the_cap_comes_with_the_force_at_the_cap(run, run_json):
    (capped,) = run_json("calc", "--example", "--set", "T_dyn=1.5")["results"]
    shown = joined(run("compare", "--example", "--edition", "2024", "--set", "T=1.5").stdout)
    assert f"the design base shear is {capped['values']['V_design']:.2f} tf" in shown


def test_an_evaluation_opens_with_its_verdict_and_then_its_doubts(run):
    assert run("example", "pushover", "-o", "b.toml").exit_code == 0
    unchecked = re.sub("(?m)^axial_failure.*", "", Path("b.toml").read_text("utf-8"))
    Path("b.toml").write_text(
        unchecked + '[[review]]\ncheck = 8\nstatus = "fail"\nremark = "A soft storey."\n', "utf-8"
    )
    headline = run("retrofit", "b.toml", "--lang", "zh").stdout.partition("容量震譜")[0]
    assert "符合 8.3 節之基準：CDR = 1.122" in headline
    assert re.search(r"1\.122 通過", headline)
    assert "第 8 項檢核不通過" in headline and "未檢核垂直承載能力" in headline


@pytest.mark.parametrize("command", ["compare --example", "calc --example", "spectrum --example", "site 花蓮市"])
def test_the_proposal_is_marked_and_chinese_has_one_calendar(run, command):
    english, chinese = (run(*command.split(), "--edition", "2020-vs30", "--lang", each).stdout for each in ("en", "zh"))
    assert "never in force" in english.partition("─")[0]
    assert "未施行" in chinese.partition("─")[0]
    assert not re.findall(r"(?<![\d.])(?:19|20)\d\d(?![\d.])", chinese)


def test_a_plot_that_falls_back_on_english_says_so(run, monkeypatch):
    monkeypatch.setattr(figures, "chinese_fonts", list)
    monkeypatch.setattr(figures.Figure, "savefig", lambda *_, **__: None)
    assert "圖中改用英文" in run("compare", "--example", "--edition", "113", "--plot", "a.png", "--lang", "zh").stderr
    for example in ("pushover", "liquefaction"):
        run("report", "--example", example, "--lang", "zh", "-o", "sheet.html")
        captions = re.findall("<figcaption>(.*?)</figcaption>", Path("sheet.html").read_text("utf-8"))
        assert captions and all("圖內文字為英文" in each for each in captions)
