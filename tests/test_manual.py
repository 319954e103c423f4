"""What the README and the manual show must work."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
README = (ROOT / "README.md").read_text(encoding="utf-8")
PAGES = sorted((ROOT / "docs").glob("*.md"))
CHINESE = sorted((ROOT / "docs" / "zh").rglob("*.md"))


def blocks(page, language):
    return re.findall(rf"(?s)```{language}\n(.*?)```", page.read_text(encoding="utf-8"))


def examples(language):
    return [pytest.param(block, id=page.stem) for page in PAGES for block in blocks(page, language)]


def test_the_readme_links_to_every_page_and_to_nothing_missing():
    linked = {ROOT / target for target in re.findall(r"\]\(([^)#]+)", README)}
    assert [path for path in linked if not path.exists()] == []
    assert [page for page in PAGES if page not in linked] == []


def test_the_readmes_own_building(run):
    commands = re.findall(r"`twseismic ([^`]*mine\.toml[^`]*)`", README)
    assert [run(*command.split()).exit_code for command in commands] == [0, 0, 0]


@pytest.mark.parametrize(
    "page", [page for page in [*PAGES, *CHINESE] if blocks(page, "sh")], ids=lambda page: page.stem
)
def test_commands(run, page):
    for block in blocks(page, "toml"):
        if named := re.match(r"# (\S+\.toml)\n", block):
            Path(named[1]).write_text(block, encoding="utf-8")
    for line in "".join(blocks(page, "sh")).splitlines():
        command, _, remark = line.partition("  # ")
        outcome = run(*shlex.split(command)[1:])
        assert outcome.exit_code == (1 if "結束代碼為 1" in remark else 0), outcome.stderr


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
