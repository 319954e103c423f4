"""What release 97edb61 promised: its files open, and its names, flags, JSON keys, headings and numbers stay.

`released/` holds its example files and what it answered. A later release may add to an answer. A figure there changes
only where the release was wrong, by an entry in `CORRECTED` that says why.
"""

import importlib
import inspect
import json
import shutil
from datetime import date
from operator import attrgetter

import pytest

import twseismic
from tests.compatibility import record
from tests.compatibility.record import ANY, RELEASED, identity
from twseismic import engine

ANSWERS = json.loads((RELEASED / "answers.json").read_text(encoding="utf-8"))
CORRECTED = {}
"""The reason, by the end of the place that a failure names."""


@pytest.fixture(autouse=True)
def released_files(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(RELEASED / "files", tmp_path / "files"))


@pytest.fixture(autouse=True)
def day_of_the_release(monkeypatch):
    """A later edition becomes the default on its date, and that breaks no promise."""

    class Day(date):
        @classmethod
        def today(cls):
            return date(2026, 12, 1)

    for module in ("twseismic.model.edition", "twseismic.engine.declarations.editions"):
        monkeypatch.setattr(importlib.import_module(module), "date", Day)


def by_identity(entries):
    """So that a later release may add entries anywhere in a list."""
    groups = {}
    for entry in entries:
        groups.setdefault(" ".join(map(str, filter(None, identity(entry)))), []).append(entry)
    return {f"{key}#{n}" if n else key: entry for key, group in groups.items() for n, entry in enumerate(group)}


def broken(was, now, place=""):
    """The places at which `now` no longer holds what `was` did."""
    if was == ANY or place.endswith(tuple(CORRECTED)):
        return []
    if isinstance(was, dict) and ANY in was:
        return [f"{place}[].{key}" for entry in now for key in was[ANY] if key not in entry]
    if isinstance(was, dict) and isinstance(now, dict):
        lost = [f"{place}.{key}" for key in was if key not in now]
        return lost + [at for key in was if key in now for at in broken(was[key], now[key], f"{place}.{key}")]
    if isinstance(was, list) and isinstance(now, list):
        first = next(iter(was or now), None)
        if isinstance(first, dict) and any(identity(first)):
            return broken(by_identity(was), by_identity(now), place)
        if len(was) == len(now):
            return [at for n, pair in enumerate(zip(was, now, strict=True)) for at in broken(*pair, f"{place}[{n}]")]
    same = now == pytest.approx(was, rel=1e-8, abs=1e-12) if isinstance(was, float) else now == was
    return [] if same else [f"{place}: was {was!r:.60}, is {now!r:.60}"]


def test_a_lost_key_a_lost_entry_and_a_changed_number_are_found():
    was = {"results": [{"edition": "2024", "V": 1.0, "text": ANY}, {"edition": "2022"}], "notes": {ANY: ["kind"]}}
    now = {"results": [{"edition": "2027"}, {"edition": "2024", "V": 1.001}], "notes": [{"text": ""}]}
    assert len(broken(was, now)) == 4


@pytest.mark.parametrize("command", record.COMMANDS)
def test_json_keeps_its_keys_and_numbers(command):
    assert broken(ANSWERS[command], json.loads(record.run(f"{command} --format json").stdout)) == []


@pytest.mark.parametrize("name", sorted(path.name for path in (RELEASED / "files").glob("*.toml")))
def test_every_example_file_opens(name):
    assert twseismic.load(name).problems() == []


@pytest.mark.parametrize(("source", "language"), [("portfolio.csv", "en"), ("portfolio.xlsx", "zh")])
def test_the_portfolio_template_keeps_its_sheets_headings_and_numbers(source, language):
    def cell(text):
        try:
            return float(text)
        except ValueError:
            return text

    def cells(rows):
        return [{name: ANY if name in ("notes", "error") else cell(text) for name, text in row.items()} for row in rows]

    was, now = ANSWERS["portfolios"][language], record.screened(source, language)
    assert set(was["sheets"]) <= set(now["sheets"])
    assert broken(cells(was["rows"]), cells(now["rows"])) == []


def test_commands_keep_their_options():
    now = record.options()
    assert [(name, flag) for name, flags in ANSWERS["options"].items() for flag in flags if flag not in now[name]] == []


def test_inputs_keep_their_names_and_units():
    symbols = {name: each for edition in twseismic.editions() for name, each in edition.rules.symbols.items()}
    assert broken(ANSWERS["units"], {name: each.unit for name, each in symbols.items() if not each.internal}) == []


@pytest.mark.parametrize(
    ("name", "parameters"),
    [
        ("edition", "id"),
        ("editions", ""),
        ("load", "path"),
        ("Building", "data"),
        ("compare", "building editions strict"),
        ("retrofit", "building editions strict"),
        ("report", "building path editions lang units strict"),
        ("spectrum", "building edition kind damping scaled direction"),
        ("Edition.evaluate", "self outputs strict"),
        ("Edition.evaluate_many", "self inputs outputs"),
        ("Edition.provision", "self name"),
        ("Edition.amend", "self id"),
    ],
)
def test_functions_keep_their_arguments(name, parameters):
    now = list(inspect.signature(attrgetter(name)(twseismic)).parameters)
    assert now[: len(parameters.split())] == parameters.split()


def lacking(thing, members):
    return [name for name in members.split() if not hasattr(thing, name)]


def test_objects_keep_their_members():
    school = twseismic.load("school.toml")
    comparison = twseismic.compare(school)
    result = comparison.results[-1]
    step = result.step("V")
    evaluation = twseismic.report(twseismic.load("pushover.toml"), "sheet.md").evaluation
    assessed = evaluation.results[0]
    promised = [
        (twseismic, "Edition Result Comparison Spectrum Evaluation InputError register"),
        (engine, "Symbol Number Choice FLAG Text Provision Case Restated Table Check Note Refusal Criterion"),
        (engine, "Requirement Procedure Supposing Trials PerRow"),
        (twseismic.edition("113"), "id title in_force"),
        (result, "edition direction values units governs notes steps storeys basements dampers modes cycles checks"),
        (result.checks["dynamic_analysis"], "verdict demand limit unit ratio row by_row"),
        (comparison.results[0].notes[0], "kind text"),
        (comparison.results[0].notes[0].text, "zh"),
        (step, "name value given formula case uses evidence citation"),
        *((each.citation, "clause equation table") for each in result.steps if not each.given),
        (comparison, "results skipped as_designed notes ratio ratio_range"),
        (twseismic.compare(twseismic.load("old-townhouse.toml")).skipped[0], "edition direction needs V_design_range"),
        (comparison.explain()[0], "old new direction ratio factors"),
        (twseismic.spectrum(school), "T Sa corners factor notes"),
        (evaluation, "results skipped"),
        (assessed, "edition direction values units verdict curve point columns beams notes checks"),
        (assessed.point, "position governs"),
        (next(iter(assessed.checks)), "number title status needs"),
        (twseismic.InputError([]), "keys say"),
    ]
    assert [name for thing, members in promised for name in lacking(thing, members)] == []
    assert result["V_design"].m_as("tf") == pytest.approx(result.values["V_design"])
    assert issubclass(twseismic.InputError, ValueError)


def test_a_draft_may_still_replace_any_public_provision_and_ask_what_is_given():
    today = twseismic.edition("2024")
    draft = today.amend(
        "draft",
        replace=[
            engine.Provision("hn", "12", clause="2.6", evidence="official"),
            engine.Provision("T", clause="2.6", evidence="official", cases=[
                engine.Case("T_dyn", when="given(T_dyn)"),
                engine.Case("0.1 * hn"),
            ]),
        ],
        add=[engine.Check("slow", on="T", when="T > 1", then=engine.Note("limit", engine.Text("Slow.", "慢。")))],
        renumber={"eq. 2-3": "eq. 2-30"},
    )  # fmt: skip
    result = draft.evaluate(microzone=1, W=100, frame="rc", I=1, R=4, alpha_y=1.5, T_v=0.1, strict=True)
    assert result.values["T"] == pytest.approx(1.2)
    assert result.step("V").citation.equation == "2-30"
    assert "Slow." in [note.text for note in result.notes]
