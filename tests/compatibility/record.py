"""Records what a release answers, for `test_release.py` to hold every later one to.

Run it with the release's own Python, never with today's:  RELEASE/bin/python tests/compatibility/record.py
"""

import csv
import inspect
import json
import shutil
import tempfile
from contextlib import chdir
from importlib.metadata import entry_points
from pathlib import Path

from click.testing import CliRunner
from python_calamine import CalamineWorkbook

RELEASED = Path(__file__).with_name("released")
ANY = "..."
"""Stands for a value that may change, under a key that must stay."""

WORDING = {"text", "label", "reasons", "formula", "case", "comparison", "title", "old", "new", "place", "needs"}
CITATION = {"clause", "equation", "table", "evidence"}
# What these hold follows from what is known of the code, which grows. Their entries keep their keys.
GROWING = {"notes", "provisions", "tables", "rows"}
IDENTITY = ("edition", "direction", "name", "number", "id", "from", "to")

COMMANDS = [
    *(f"compare {name}.toml --explain" for name in ("school", "taipei", "old-townhouse")),
    "compare office-12.toml --editions 2006,2024 --units kN",
    *(f"calc {name}.toml --edition 2024" for name in ("school", "office-12", "dampers")),
    "calc taipei.toml --edition 1999",
    *(f"retrofit {name}.toml --editions 2024" for name in ("lecture", "pushover")),
    "spectrum school.toml --edition 2024 --scaled",
    "site 臺中市霧峰區 --set fault_distance=3 --set site_class=2",
    "diff 2022 2024",
    "editions",
    "verify --editions 1997",
]


def command_line():
    (script,) = entry_points(group="console_scripts", name="twseismic")
    return inspect.getmodule(script.load()).twseismic


def run(command):
    return CliRunner().invoke(command_line(), command.split(), catch_exceptions=False, env={"TWSEISMIC_LANG": "en"})


def identity(entry):
    return [entry.get(key) for key in IDENTITY]


def promised(value, public, key=""):
    """The part of a JSON document that later releases must repeat."""
    if key in WORDING | CITATION:
        return ANY
    if key in GROWING:
        return {ANY: sorted(set.intersection(*map(set, value))) if value else []}
    if isinstance(value, dict):
        return {name: promised(each, public, name) for name, each in value.items()}
    if key == "steps":
        # A step's value in words is wording too.
        value = [step | {"value": ANY} if isinstance(step["value"], str) else step for step in value]
        return [promised(step, public) for step in value if step["name"] in public]
    if isinstance(value, list):
        return [promised(each, public) for each in value]
    return float(f"{value:.10g}") if isinstance(value, float) else value


def screened(source, language):
    """The sheets that `batch` writes, each as rows of cells, and its CSV file."""
    for suffix in ("csv", "xlsx"):
        run(f"batch {source} -o {language}.{suffix} --lang {language}")
    with Path(f"{language}.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    with CalamineWorkbook.from_path(f"{language}.xlsx") as book:
        return {"sheets": book.sheet_names, "rows": rows}


def options():
    return {
        name: sorted(flag for parameter in command.params for flag in parameter.opts if flag.startswith("-"))
        for name, command in command_line().commands.items()
    }


def record():
    import twseismic

    symbols = {name: each for edition in twseismic.editions() for name, each in edition.rules.symbols.items()}
    public = {name: symbol.unit for name, symbol in symbols.items() if not symbol.internal}
    answers = {command: promised(json.loads(run(f"{command} --format json").stdout), public) for command in COMMANDS}
    portfolios = {language: screened("portfolio.csv", language) for language in ("en", "zh")}
    return {"units": public, "options": options(), "portfolios": portfolios, **answers}


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, chdir(shutil.copytree(RELEASED / "files", Path(folder, "files"))):
        lines = [
            f"{json.dumps(k, ensure_ascii=False)}: {json.dumps(v, ensure_ascii=False)}" for k, v in record().items()
        ]
    (RELEASED / "answers.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
