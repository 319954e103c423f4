"""Coordinates in each command, and the map on the sheet."""

import json
import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
import tomlkit
from python_calamine import CalamineWorkbook

from tests.helpers import FRAME
from twseismic.documents import figures

from .made_up import WUFENG, WUFENG_BY_HAND

PAIR = "{latitude},{longitude}".format(**WUFENG)
pytestmark = pytest.mark.usefixtures("all_maps")


def building(name, site):
    Path(name).write_text(tomlkit.dumps(FRAME | {"site_class": 2} | site), encoding="utf-8")
    return name


@pytest.mark.parametrize(("command", "key"), [("compare", "values"), ("calc", "values"), ("spectrum", "Sa")])
def test_a_file_or_set(run_json, command, key):
    settings = ["--set", f"緯度={WUFENG['latitude']}", "--set", f"longitude={WUFENG['longitude']}"]
    typed, mapped, by_set = (
        run_json(command, *arguments, "--edition", "2024")["results"][0]
        for arguments in (
            [building("a.toml", WUFENG_BY_HAND)],
            [building("b.toml", WUFENG)],
            [building("c.toml", {}), *settings],
        )
    )
    assert typed[key] == mapped[key] == by_set[key]
    assert any("From the maps" in note["text"] for note in mapped["notes"])


def test_a_site_map_that_falls_back_on_english_says_so(run, monkeypatch):
    monkeypatch.setattr(figures, "chinese_fonts", list)
    monkeypatch.setattr(figures.Figure, "savefig", lambda *_, **__: None)
    run("report", building("a.toml", WUFENG), "--lang", "zh", "-o", "sheet.html")
    captions = re.findall("<figcaption>(.*?)</figcaption>", Path("sheet.html").read_text("utf-8"))
    assert ["圖內文字為英文" in each for each in captions if "工址位置" in each] == [True]


def test_retrofit(run):
    run("example", "pushover", "-o", "a.toml")
    data = tomlkit.parse(Path("a.toml").read_text(encoding="utf-8")).unwrap()
    data = {key: value for key, value in data.items() if key not in WUFENG_BY_HAND} | {"site_class": 2}
    answers = []
    for site in (WUFENG_BY_HAND, WUFENG):
        Path("b.toml").write_text(tomlkit.dumps(site | data), encoding="utf-8")
        answers.append(run("retrofit", "b.toml", "--format", "json").stdout)
    typed, mapped = (json.loads(each)["results"][0]["values"] for each in answers)
    assert typed == mapped and "From the maps" in answers[1]
    assert "swapped" in run("retrofit", "b.toml", "--set", "latitude=120.7", "--set", "longitude=24").stderr


def test_site(run, run_json):
    for arguments in ([PAIR], PAIR.split(","), ["--set", "x_twd97=219500", "--set", "y_twd97=2660000"]):
        found = run_json("site", *arguments, "--editions", "2011")
        assert found["location"] == "臺中市霧峰區"
        assert found["results"][0]["values"]["NA_D"] == 1.23  # Table 2-4-1, within 2 km.
    assert run("site").exit_code == 2
    assert "at sea" in run("site", "24,119.9").stderr


@pytest.mark.parametrize("suffix", ["html", "md", "docx"])
def test_the_sheet_has_the_map_with_its_name_date_and_credit(run, suffix):
    assert run("report", building("a.toml", WUFENG), "-o", f"a.{suffix}", "--lang", "zh").exit_code == 0
    if suffix == "docx":
        with zipfile.ZipFile("a.docx") as archive:
            text = archive.read("word/document.xml").decode()
            pictures = sum(name.endswith(".png") for name in archive.namelist())
    else:
        text = Path(f"a.{suffix}").read_text(encoding="utf-8").replace("\\", "")
        pictures = text.count("data:image/png")
    assert pictures == 2  # The map and the spectra.
    for words in ("臺中市霧峰區", "車籠埔 1.500", "活動斷層_1110727", "2022-07-27", "經濟部地質調查及礦業管理中心"):
        assert words in text


def test_the_workbook_holds_the_measured_distances(run):
    assert run("report", building("a.toml", WUFENG), "-o", "a.xlsx").exit_code == 0
    with Path("a.xlsx").open("rb") as file:
        rows = CalamineWorkbook.from_filelike(file).get_sheet_by_index(0).to_python()
    assert any("彰化" in str(row) and 9 in row for row in rows)


def test_nothing_of_the_maps_is_imported_without_coordinates(tmp_path):
    script = """
import sys
from twseismic.cli.commands import twseismic
from twseismic.web.app import create_app
for command in ("compare --example", "report --example -o a.md", "example portfolio -o a.csv", "batch a.csv -o b.csv"):
    twseismic(command.split(), standalone_mode=False)
for action in ("form", "site_map"):
    assert create_app().test_client().post(f"/internal/{action}", data={"fields": "{}"}).status_code == 200
print([name for name in ("twseismic.maps", "shapely", "shapefile", "pyproj") if name in sys.modules])
"""
    environment = os.environ | {"PYTHONPATH": str(Path(__file__).parents[2])}
    command = [sys.executable, "-X", "utf8", "-c", script]
    shown = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, check=True)
    assert shown.stdout.splitlines()[-1] == b"[]"
