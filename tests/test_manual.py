"""What the README and the manual show must work."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = sorted((ROOT / "docs").glob("*.md"))


def blocks(page, language):
    return re.findall(rf"(?s)```{language}\n(.*?)```", page.read_text(encoding="utf-8"))


def examples(language):
    return [pytest.param(block, id=page.stem) for page in PAGES for block in blocks(page, language)]


def test_the_readme_shows_real_output(run):
    [shown] = blocks(ROOT / "README.md", "text")
    assert run("compare", "--example").stdout.startswith(shown)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "sh")], ids=lambda page: page.stem)
def test_commands(run, page):
    for line in "".join(blocks(page, "sh")).splitlines():
        outcome = run(*shlex.split(line)[1:])
        assert outcome.exit_code == 0, outcome.stderr


@pytest.mark.parametrize("code", examples("python"))
def test_python(run, code):
    run("example", "-o", "school.toml")
    # In a process of its own, since one of them registers an edition.
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    last = "print(comparison.results[-1].values['V_design'])" if "comparison" in code else ""
    Path("shown.py").write_text(f"{code}\n{last}", encoding="utf-8")
    shown = subprocess.run([sys.executable, "-X", "utf8", "shown.py"], capture_output=True, check=True, env=environment)
    assert float(shown.stdout.split()[-1]) > 0


def test_the_building_file(run_json):
    Path("shown.toml").write_text(blocks(ROOT / "docs" / "inputs.md", "toml")[0], encoding="utf-8")
    assert [each["edition"] for each in run_json("compare", "shown.toml")["skipped"]] == ["1999"]
