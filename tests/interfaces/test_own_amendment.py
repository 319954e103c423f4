"""The manual's draft, in a package of its own. Registering lasts for the process, so each use has its own."""

import json
import os
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from pytest import approx

from tests.test_manual import ROOT, blocks

PAGE = ROOT / "docs" / "amendments.md"
[CODE] = blocks(PAGE, "python")
BUILDING = (
    "--set",
    "microzone=2",
    "--set",
    "T=2",
    "--set",
    "I=1",
    "--set",
    "R=4",
    "--set",
    "alpha_y=1",
    "--set",
    "W=1000",
)


@pytest.fixture
def installed(tmp_path):
    """Lays out a package as pip would, and returns a way to run the command beside it."""

    def install(source):
        [(group, entries)] = tomllib.loads(blocks(PAGE, "toml")[0])["project"]["entry-points"].items()
        (tmp_path / "my_package.py").write_text(source, encoding="utf-8")
        info = tmp_path / "my_package-1.0.dist-info"
        info.mkdir()
        (info / "METADATA").write_text("Name: my-package\nVersion: 1.0\n")
        (info / "entry_points.txt").write_text(f"[{group}]\n" + "".join(f"{k} = {v}\n" for k, v in entries.items()))
        environment = os.environ | {
            "PYTHONPATH": os.pathsep.join([str(tmp_path), str(ROOT)]),
            "PYTHONIOENCODING": "utf-8",
        }
        command = [sys.executable, "-m", "twseismic"]
        return lambda *words: subprocess.run(
            [*command, *words], capture_output=True, encoding="utf-8", env=environment, cwd=tmp_path
        )

    return install


def test_an_entry_point_gets_compare_diff_verify_and_report(installed, tmp_path):
    run = installed(CODE.partition("twseismic.register")[0])
    compared = json.loads(run("compare", *BUILDING, "--editions", "2024,draft", "--explain", "--format", "json").stdout)
    assert compared["results"][1]["values"]["V_design"] == approx(0.6 * 1.3 / 2 / 3.0 * 1000)
    assert compared["explanation"][0]["factors"]["governing_floor"] == approx(3.5 / 3.0)
    changed = json.loads(run("diff", "2024", "draft", "--format", "json").stdout)["provisions"]
    assert [(each["name"], each["change"]) for each in changed] == [("Cu", "replaced"), ("V_star", "replaced")]
    assert run("verify", "--editions", "draft").returncode == 0
    assert run("report", *BUILDING, "--edition", "draft", "-o", "s.md").returncode == 0
    assert "Committee draft" in Path(tmp_path, "s.md").read_text(encoding="utf-8")


def test_a_draft_may_add_an_input_and_verify_finds_its_faults(installed):
    run = installed(
        "import twseismic\nfrom twseismic.engine import *\n"
        "draft = twseismic.edition('2024').amend('draft', symbols=[Symbol('k', 'k', Text('k', '係數'), Number('s'))],"
        " replace=[Provision('V_design', 'k * V', clause='2.2')])"
    )
    results = json.loads(
        run("compare", *BUILDING, "--set", "k=2", "--editions", "2024,draft", "--format", "json").stdout
    )["results"]
    assert results[1]["values"]["V_design"] == approx(2 * results[0]["values"]["V"])
    verified = run("verify", "--editions", "draft")
    assert (verified.returncode, "units disagree" in verified.stdout) == (1, True)


def test_a_package_that_is_imported_first_keeps_its_edition(installed, tmp_path):
    installed(CODE.partition("twseismic.register")[0])
    script = "import my_package, twseismic; print(twseismic.edition('draft').id)"
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(tmp_path), str(ROOT)])}
    outcome = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, env=environment)
    assert (outcome.stdout, outcome.stderr) == ("draft\n", "")


def test_a_sheet_takes_a_negative_power_and_an_exponent(installed, tmp_path):
    run = installed(
        "import twseismic\nfrom twseismic.engine import *\n"
        "draft = twseismic.edition('2024').amend('draft', replace=[Provision('Ra', 'R * 2^(-1) + 1e-3', clause='2.9')])"
    )
    assert run("report", *BUILDING, "--edition", "draft", "-o", "s.md").returncode == 0
    sheet = Path(tmp_path, "s.md").read_text(encoding="utf-8")
    assert "+0.001=2.001" in sheet


def test_a_broken_package_is_told_of_and_stops_nothing(installed):
    outcome = installed("draft = 1")("editions")
    assert (outcome.returncode, "2024" in outcome.stdout, "was not loaded" in outcome.stderr) == (0, True, True)


def test_an_edition_whose_date_is_to_come_says_so_and_does_not_lead(installed):
    source = CODE.partition("twseismic.register")[0].replace(
        "    replace=[", "    in_force=date(2999, 1, 1), replace=["
    )
    run = installed(f"from datetime import date\n{source}")
    listed = json.loads(run("editions", "--format", "json").stdout)["editions"]
    assert [each["status"] for each in listed[-2:]] == ["current", "future"]
    said = run("compare", *BUILDING, "--editions", "2024,draft").stdout
    assert "design base shear under 2024" in said
    assert "(not yet in force)" in said
