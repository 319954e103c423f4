import json
import os
import re
import subprocess
import sys
from pathlib import Path

import click
import pytest
from pytest import approx
from rich.cells import cell_len

from tests.helpers import EDITIONS
from twseismic.examples import example_files

# The third worked example of the 2006 manual, by its address.
MANUAL = """name = "許功蓋大樓"
location = "臺北市大安區學府里"
hn = "15 m"
W = "1,420 tf"
frame = "rc"
T_dyn = 0.6867
I = 1.0
R = 4.0
alpha_y = 1.5
"""
V_DESIGN = (0.52 * 0.8 / 7**0.5 + 0.144) / 2.1 * 1420


@pytest.fixture
def file(run):
    Path("大樓 A.toml").write_text(MANUAL, encoding="utf-8")
    return Path("大樓 A.toml")


def test_compare_shows_a_row_for_each_edition(run, file):
    rows = {line.split()[0]: line.split()[1:] for line in run("compare", file).stdout.splitlines() if line.strip()}
    ratio = V_DESIGN / (0.23 / 2.1 * 1420)
    assert rows["2006"][:10] == [
        "0.640",
        "0.600",
        "2.000",
        "202.86",
        "162.29",
        "203.69",
        "203.69",
        "0.1434",
        "VM",
        f"{ratio:.2f}",
    ]
    assert set(EDITIONS) <= rows.keys()


def test_json_is_unrounded_and_in_the_units_asked_for(run_json, file):
    document = run_json("compare", file, "--units", "kN", "--editions", "95")
    [result] = document["results"]
    assert result["values"]["V_design"] == approx(V_DESIGN * 9.80665, rel=1e-12)
    assert (result["edition"], result["direction"], result["governs"], result["ratio"]) == ("2006", None, "VM", 1)
    assert (result["units"]["W"], result["units"]["T"], document["skipped"]) == ("kN", "s", [])
    assert all(note.keys() == {"kind", "text"} for note in result["notes"])


def test_notes_follow_the_units_and_the_language(run):
    assert " kN with T0M" in run("calc", "--example", "--units", "kN").stdout
    assert "規範未明定" in run("calc", "--example", "--lang", "zh").stdout


def test_json_tells_what_a_skipped_edition_needs(run_json):
    skipped = run_json("compare", "--example", "old-townhouse", "--units", "kgf")["skipped"][1]
    assert (skipped["edition"], skipped["needs"]) == ("1999", ["zone"])
    assert skipped["V_design_range"] == approx([z / 2.1 * 420_000 for z in (0.23, 0.33)])


def test_calc_shows_clause_formula_case_and_value(run, run_json, file):
    text = run("calc", file).stdout
    for part in (
        "2024 edition",
        "= sqrt(2 * Ra - 1)\n",
        "= 2.6458\n",
        "when 0.2 * T0_D <= T <= 0.6 * T0_D",
        "§2.9, eq. 2-12",
    ):
        assert part in text
    steps = {step["name"]: step for step in run_json("calc", file, "--edition", "2006")["results"][0]["steps"]}
    assert (steps["Fu"]["equation"], steps["Fu"]["evidence"], steps["R"]["given"]) == ("2-15", "secondary", True)


def test_set_overrides_the_file(run_json, file):
    assert run_json("calc", file, "--set", "W=2,840 t")["results"][0]["values"]["V_design"] == approx(2 * V_DESIGN)
    assert run_json("calc", "--example", "--edition", 1997, "--set", "zone=3")["results"][0]["values"]["Z"] == 0.18
    for setting in ("fault_distance.彰化=1", 'fault_distance={"彰化" = 1}'):
        assert run_json("calc", "--example", "--set", setting)["results"][0]["values"]["SDS"] == 1.08


def test_setting_one_fault_replaces_its_entry_however_it_is_spelt(run, run_json):
    values = run_json("calc", "--example", "--set", "fault_distance.車籠埔斷層=20")["results"][0]["values"]
    assert values["SDS"] == approx(0.86)
    assert run("calc", "--example", "old-townhouse", "--set", "fault_distance.米崙=9").exit_code == 2


def test_site(run, run_json):
    results = run_json("site", "花蓮縣", "花蓮市", "--set", "site_class=1", "--set", "fault_distance=3")["results"]
    assert {each["edition"]: each["values"]["SDS"] for each in results}["2024"] == 1.10
    assert "花東地區" in run("site", "花蓮市").stdout
    assert run_json("site", "台北市大安區學府里")["results"][-1]["values"]["microzone"] == 2
    assert run("site", "東區").exit_code == 2


def test_editions(run, run_json):
    status = {each["id"]: each["status"] for each in run_json("editions")["editions"]}
    assert (list(status), status["2020-vs30"], status["2024"]) == (EDITIONS, "proposal", "current")
    assert "1989-05-05" in run("editions").stdout
    assert "78/05/05" in run("editions", "--lang", "zh").stdout


@pytest.mark.parametrize("name", example_files())
def test_a_saved_example_gives_the_same_as_the_packaged_one(run, run_json, name):
    assert run("example", name, "-o", "mine.toml").exit_code == 0
    assert Path("mine.toml").read_text(encoding="utf-8") == run("example", name).stdout
    assert run_json("compare", "mine.toml") == run_json("compare", "--example", name)
    assert run("example", name, "-o", "mine.toml").exit_code == 2
    for command in ("compare", "calc"):
        assert "專業技師" in run(command, "mine.toml", "--lang", "zh").stdout


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp950"])
def test_files_as_windows_saves_them(run_json, file, encoding):
    file.write_bytes(MANUAL.replace("\n", "\r\n").replace(" = ", "\u3000= ").encode(encoding))
    document = run_json("calc", file)
    assert (document["name"], document["results"][0]["values"]["V_design"]) == ("許功蓋大樓", approx(V_DESIGN))


@pytest.mark.parametrize("command", ["compare", "calc"])
def test_one_message_names_every_wrong_and_missing_key(run, file, command):
    wrong = MANUAL.replace("alpha_y", "alphay").replace('"15 m"', '"15 tf"').replace("I = 1.0\n", "")
    file.write_text(wrong + "[edition.1997]\nzone = 7\n[edition.1998]\n[[storey]]\nheight = 3\n", encoding="utf-8")
    outcome = run(command, file)
    assert (outcome.exit_code, outcome.stdout) == (2, "")
    for part in (
        str(file),
        "Did you mean alpha_y",
        "alpha_y: missing",
        "I: missing",
        "hn:",
        "edition.1997.zone:",
        "edition.1998:",
        "storey[1].weight:",
    ):
        assert part in outcome.stderr
    assert "未填" in run(command, file, "--lang", "zh").stderr


@pytest.mark.parametrize(
    ("content", "told"),
    [
        (b"hn = 15 m", "hn = 15 m"), ("fault_distance = { 車籠埔 = 1 }".encode(), "Chinese keys"),
        (b"\x89PNG\xff\xff", "UTF-8"),
        (b"", "W: missing"), (b"edition = 2024", "[edition.1997]"), (b"strict = 1", "strict: unknown"),
        (b"[direction.X]\npermit_date = 1998-06-01", "whole building"),
        (b"[edition.86]\n[edition.1997]", "same edition"),
    ],
)  # fmt: skip
def test_a_broken_file_is_explained(run, file, content, told):
    file.write_bytes(content)
    outcome = run("compare", file)
    assert outcome.exit_code == 2
    assert told in outcome.stderr


@pytest.mark.parametrize(
    "arguments",
    [
        "compare", "compare absent.toml", "compare .", "compare --example none", "compare --example --editions 2023",
        "calc --example --set R", "calc --example --set edition.1997.zone=2", "calc --example --edition 1997+vs30",
        "calc --example --edition 2006 --strict", "compare --example --plot plot.gif",
        "compare --example --plot no/plot.png",
    ],
)  # fmt: skip
def test_bad_arguments_exit_with_2_and_leave_nothing(run, arguments):
    outcome = run(*arguments.split())
    assert (outcome.exit_code, outcome.stdout, list(Path().iterdir())) == (2, "", [])
    assert outcome.stderr


def test_strict_compare_keeps_what_it_can_and_exits_with_1(run):
    outcome = run("compare", "--example", "--strict", "--format", "json")
    assert outcome.exit_code == 1
    assert [each["edition"] for each in json.loads(outcome.stdout)["skipped"]] == EDITIONS[:-2]


def test_a_name_stays_text(run, file):
    name = r"[red]A[/red] $\frac{$ <b> {x}"
    assert name in run("compare", file, "--set", f"name={name}", "--plot", "plot.svg").stdout
    assert "\x1b" not in run("calc", file, "--set", "name=\x1b[2J").stdout


def test_the_plot_names_every_edition_and_never_overwrites_an_input(run, file):
    assert run("compare", "--example", "old-townhouse", "--plot", "plot.svg").exit_code == 0
    drawn = Path("plot.svg").read_text(encoding="utf-8")
    assert [name for name in [*EDITIONS, "this building", "original design"] if name not in drawn] == []
    assert run("compare", "--example", "taipei", "--lang", "zh", "--plot", "plot.png").exit_code == 0
    assert Path("plot.png").read_bytes().startswith(b"\x89PNG")
    disguised = file.rename("building.svg")
    assert run("compare", disguised, "--plot", disguised).exit_code == 2
    assert disguised.read_text(encoding="utf-8") == MANUAL


def test_a_narrow_window_cuts_no_figure(run, file, monkeypatch):
    monkeypatch.setenv("COLUMNS", "30")
    assert " 203.69 203.69 0.1434 " in run("compare", file).stdout


def test_a_terminal_gets_wide_tables_in_parts_and_full_lines_of_chinese(run, monkeypatch):
    whole = run("compare", "--example", "--lang", "zh").stdout
    monkeypatch.setenv("COLUMNS", "60")
    monkeypatch.setenv("TTY_COMPATIBLE", "1")
    fitted = click.unstyle(run("compare", "--example", "--lang", "zh").stdout)
    assert max(map(cell_len, fitted.splitlines())) <= 60 < max(map(cell_len, whole.splitlines()))
    assert sorted(re.findall(r"\d+\.\d+", fitted)) == sorted(re.findall(r"\d+\.\d+", whole))
    assert "".join(fitted.partition("附註")[2].split()) == "".join(whole.partition("附註")[2].split())
    assert not re.search(r"^ *[，。、）]|\[1999\]$", fitted, re.MULTILINE)


@pytest.mark.parametrize(
    ("given", "mend"),
    [([], "twseismic example -o"), (["school"], "--example school"), (["stock.xlsx"], "twseismic batch")],
)
def test_a_newcomers_slip_is_told_its_mend(run, given, mend):
    outcome = run("compare", *given)
    assert outcome.exit_code == 2
    assert mend in outcome.stderr


def test_options_take_their_usual_spellings(run_json):
    [result] = run_json("compare", "--example", "--edition", "2024", "--units", "KN")["results"]
    assert (result["edition"], result["units"]["V"]) == ("2024", "kN")


def test_a_cp950_console_survives_characters_that_it_lacks():
    def in_cp950(*more):
        command = [
            sys.executable,
            "-m",
            "twseismic",
            "compare",
            "--example",
            "--set",
            "name=糖廍",
            "--lang",
            "zh",
            *more,
        ]
        environment = os.environ | {"PYTHONIOENCODING": "cp950"}
        return subprocess.run(command, capture_output=True, check=True, env=environment).stdout.decode("cp950")

    assert "臺中市霧峰區" in in_cp950()
    assert json.loads(in_cp950("--format", "json"))["name"] == "糖廍"
