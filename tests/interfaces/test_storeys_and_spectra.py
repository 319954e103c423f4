import csv
import json
from pathlib import Path

import pytest
from pytest import approx

BASIN = ("--set", "microzone=2")


def test_the_twelve_storey_example_shows_everything(run, run_json):
    y = run_json("calc", "--example", "office-12", "--units", "kN")["results"][1]
    assert [each["name"] for each in y["storeys"]] == [f"{number}F" for number in range(1, 13)]
    assert sum(each["Fx"] for each in y["storeys"]) + y["values"]["Ft"] == approx(y["values"]["V_design"])
    assert (y["storeys"][0]["Wx"], y["row_units"]["Mx"]) == (approx((860 + 45) * 9.80665), "kN-m")
    assert {"I", "vs30", "V_drift", "dynamic_scale"} <= y["values"].keys()
    assert (len(y["basements"]), len(y["checks"])) == (2, 10)
    soft = next(each for each in y["checks"] if each["name"] == "soft_storey")
    assert (soft["demand"], soft["limit"]) == approx((0.8 * 155_000 * 9.80665, 116_000 * 9.80665))
    assert (soft["ratio"], soft["verdict"], soft["clause"], soft["storey"]) == (
        approx(124 / 116),
        "irregular",
        "1.6",
        1,
    )
    for command, language, parts in [
        ("calc", "en", ["Storeys", "Basements", "12F", "weak storey", "§2.17"]),
        ("compare --full", "zh", ["Fx (tf)", "Vx (tf)", "Mx (tf-m)", "弱層", "未檢核"]),
    ]:
        shown = run(*command.split(), "--example", "office-12", "--lang", language).stdout
        assert [part for part in parts if part not in shown] == []


@pytest.mark.parametrize("command", ["calc", "compare"])
def test_a_failed_check_exits_with_1(run, command):
    outcome = run(command, "--example", "office-12", "--set", "separation=5 cm", "--format", "json")
    assert outcome.exit_code == 1
    checks = json.loads(outcome.stdout)["results"][-1]["checks"]
    assert [each["name"] for each in checks if each["verdict"] == "fail"] == ["building_separation"]


def test_csv_holds_the_elastic_design_spectrum_with_its_corners(run):
    assert run("spectrum", *BASIN, "-o", "s.csv").exit_code == 0
    with Path("s.csv").open(newline="") as file:
        points = {float(row["T"]): float(row["Sa"]) for row in csv.DictReader(file)}
    assert list(points) == sorted(points)
    assert [points[period] for period in (0, 0.26, 1.3, 2, 3.25)] == approx([0.24, 0.6, 0.6, 0.39, 0.24])


@pytest.mark.parametrize(("more", "says"), [((), "NOT scaled"), (("--scaled", "--direction", "Y"), "ALREADY SCALED")])
def test_the_import_file_says_whether_it_is_scaled_and_has_no_blank_line(run, more, says):
    assert run("spectrum", "--example", "taipei", "--edition", "2006", *more, "-o", "s.txt").exit_code == 0
    lines = Path("s.txt").read_bytes().decode("ascii").split("\r\n")[:-1]
    comments = [line for line in lines if line.startswith("$")]
    assert says in comments[1]
    assert "assumed" in comments[2]
    assert {len([float(part) for part in line.split()]) for line in lines[len(comments) :]} == {2}


def test_damping_and_kind(run_json):
    [result] = run_json("spectrum", *BASIN, "--damping", "0.1", "--kind", "maximum")["results"]
    assert (result["Sa"][0], max(result["Sa"]), result["damping"]) == approx((0.32, 0.8 / 1.33, 0.1))


def test_a_plot_overlays_the_editions(run):
    outcome = run("spectrum", "--example", "old-townhouse", "-o", "s.svg")
    assert "[1997]" in outcome.stdout
    drawn = Path("s.svg").read_text(encoding="utf-8")
    assert [name in drawn for name in ("<!-- 1997", "2011", "2024")] == [False, True, True]


@pytest.mark.parametrize(
    ("arguments", "told"),
    [
        ("--damping 10", "damping"), ("--editions 2011,2024 -o s.csv", "one spectrum"),
        ("-o s.xlsx", ".csv, .txt, .png"),
        ("--scaled -o s.txt", "X, Y"), ("--direction Z", "no direction"), ("--scaled --kind maximum", "governs"),
        ("--scaled --kind vertical", "no such spectrum"), ("--edition 1997 --damping 0.1", "5 % damping only"),
    ],
)  # fmt: skip
def test_a_spectrum_that_cannot_be_given_is_refused(run, arguments, told):
    outcome = run("spectrum", "--example", "taipei", *arguments.split())
    assert (outcome.exit_code, list(Path().iterdir())) == (2, [])
    assert told in outcome.stderr
