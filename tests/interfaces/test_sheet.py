"""The calculation sheet as its reviewer reads it."""

import re
import tomllib
import zipfile
from html import unescape
from pathlib import Path
from tempfile import TemporaryDirectory

import docx
import pytest
from matplotlib.figure import Figure
from matplotlib.text import Text as Label

import twseismic
from tests.chapters.cases import FRAME, dampers, floors
from tests.test_manual import ROOT, blocks
from tests.workbook.spreadsheets import Book
from twseismic.codes import registry
from twseismic.engine import Note, Number, Provision, Symbol, Text
from twseismic.examples import example_files

LEVELS = ["2F", "3F", "4F", "RF"]
BUILDING = {
    "name": "示範大樓",
    "location": "臺中市西屯區",
    "fault_distance": {"三義": 6.5, "彰化": 9, "屯子腳": 16, "車籠埔": 9.5},
    **{"site_class": 2, "frame": "rc", "system": "3.1.2", "I": 1, "alpha_y": 1.0},
    "storey": [{"name": name, "height": 8, "weight": 250} for name in LEVELS],
    "direction": {"X": {"T_dyn": 1.2, "strength": [900, 200, 600, 400]}, "Y": {"T_dyn": 0.9}},
}
OF_THE_MANUAL = [
    each for each in map(tomllib.loads, blocks(ROOT / "docs" / "devices.md", "toml")) if "device" not in each
]
DAMPED = FRAME | floors(500, 500) | {"damper": dampers(1, 2, C=100), "stiffness": 20000, "FuM_corner": "T0D"}


def read(building, *editions, lang="zh", subscripts=True, **options):
    """The words of a sheet, and then those of its plots. The plots are not drawn, which would take most of the time."""
    labels = []
    with pytest.MonkeyPatch.context() as patch, TemporaryDirectory() as folder:
        patch.setattr(Figure, "savefig", lambda figure, *_, **__: labels.extend(figure.findobj(Label)))
        twseismic.report(building, Path(folder, "sheet.html"), editions or None, lang=lang, **options)
        body = Path(folder, "sheet.html").read_text(encoding="utf-8").partition("<body>")[2]
    if not subscripts:
        body = re.sub(r"<(math|sub|sup)\b.*?</\1>", " ", body)
    text = re.sub("<[^>]*>", "", re.sub("</t[dh]>|</d[td]>|<br>|</div>", " ", body))
    return "\n".join([unescape(text), *(label.get_text() for label in labels)]).replace("\u00a0", " ")


@pytest.fixture(scope="module")
def text():
    return read(BUILDING)


def own_words(value, key=""):
    """What the user named: the building, its members and its files."""
    if isinstance(value, dict):
        return [word for inner, each in value.items() for word in own_words(each, inner)]
    if isinstance(value, list):
        return [word for each in value for word in own_words(each, key)]
    return [value] if isinstance(value, str) and (key == "name" or value.endswith((".csv", ".txt"))) else []


@pytest.mark.parametrize(
    "building",
    [*example_files().values(), *OF_THE_MANUAL, BUILDING, DAMPED],
    ids=lambda each: getattr(each, "stem", None),
)
def test_a_chinese_sheet_has_no_internal_name_and_never_speaks_to_the_user(building):
    building = twseismic.Building(building) if isinstance(building, dict) else twseismic.load(building)
    text = read(building, subscripts=False, full=True)
    for word in sorted(filter(re.compile("[a-z]{2}").search, own_words(building.data)), key=len, reverse=True):
        text = text.replace(word, "")
    stiff = r"請|填[ 入寫]|--|\d{4}-\d\d-\d\d|(?:19|20)\d\d ?年?版"
    english = r"(?<![A-Za-z])(?!twseismic|atan|exp|max|min|sin|cos|tan|log|kgf|rad)[a-z]{3,}"
    found = re.findall(
        rf".{{0,12}}(?:[A-Za-z0-9]_[A-Za-z0-9]|{english}|{stiff}).{{0,12}}",
        text,
    )
    assert not found, "\n".join(found)


def test_an_english_evaluation_names_no_key():
    text = read(twseismic.load(example_files()["lecture"]), lang="en", subscripts=False)
    assert "rotation" in text
    assert not re.findall(r"\w+_\w+", text)


def test_the_summary_comes_first_with_the_force_and_the_failed_check(text):
    summary = text.partition("二、")[0]
    x, y = (f"{each.values['V_design']:.2f} tf" for each in twseismic.compare(BUILDING, "2024").results)
    parts = [
        x,
        y,
        "檢核不通過：弱層",
        "X 向：3F",
        "未檢核",
        "特殊抗彎矩構架",
        "第二類地盤",
        "1000.00 tf",
        "三義 6.5 km",
    ]
    assert [part for part in parts if part not in summary] == []


def test_a_failure_in_the_summary_has_its_rule_and_a_check_without_a_limit_says_so(text):
    summary = text.partition("二、")[0]
    assert "規定：0.8 [Vux / Vx]x+1 ≤ Vux / Vx" in " ".join(summary.split())
    assert "用途係數 I 1.00" in summary and "結構系統無高度限制" in text


def test_an_evaluation_in_two_directions_states_its_site_once():
    assert "工址位置 桃園市中壢區" in read(twseismic.load(example_files()["drawings"]))


def test_the_site_is_stated_once_with_both_ends_of_an_interpolation(text):
    assert text.count("= 1.1 × 0.5025 = 0.55275") == 1
    assert "三義 6.5 km 5～7 km 0.81～0.8 → 0.8025" in text


def test_every_storey_has_its_figures_under_the_users_name(text):
    checks = text.partition("、檢核")[2]
    assert all(
        re.search(rf"^{level} {strength} ", checks, re.M)
        for level, strength in zip(LEVELS, [900, 200, 600, 400], strict=True)
    )
    assert not re.search(r"第 \d 層", text)


def test_without_a_vertical_period_there_is_one_vertical_force_on_the_plateau(text):
    # SaDV = 2/3 x 0.85 and Fuv = sqrt(2 x 7/3 - 1), so Vz = (0.52 x 0.29593 + 0.096) x 1000 / 1.4.
    assert ("178.49 tf" in text, "平台段" in text, "以水平向週期" in text) == (True, True, False)
    assert "平台段" not in read(BUILDING | {"T_v": 0.05})
    assert all(each.values["Vz"] < 150 for each in twseismic.compare(BUILDING, "2024").results)


def test_an_unsafe_assumption_is_in_the_summary_without_its_advice():
    building = {key: value for key, value in DAMPED.items() if key != "fault_distance"}
    text = read(building, lang="en")
    assert "taken as far from every fault" in text.partition("Main figures")[0]
    assert "Give location" not in text


def test_a_note_tells_the_user_both_its_statement_and_its_advice():
    note = Note("assumed", Text("It is {x}.", "為 {x}。"), (("x", 2, "m"),), advice=Text("Give x.", "請填 x。"))
    assert (note.text, note.text.zh, note.without_advice().text) == (
        "It is 2 m. Give x.",
        "為 2 m。請填 x。",
        "It is 2 m.",
    )


def test_only_a_full_sheet_has_the_appendix(text):
    assert ("適用情況" in text, "適用情況" in read(BUILDING, full=True)) == (False, True)


def test_a_provision_that_a_draft_adds_finds_its_place(monkeypatch):
    draft = twseismic.edition("2024").amend(
        "draft",
        symbols=[Symbol("margin", r"\psi", Text("margin", "餘裕係數"), Number())],
        add=[Provision("margin", "1 + hn / 100", clause="2.99")],
        replace=[Provision("V_design", "margin * max(V, V_star, VM)", clause="2.10")],
    )
    for name, held in vars(registry).items():
        if isinstance(held, dict | list):
            monkeypatch.setattr(registry, name, held.copy())
    twseismic.register(draft)
    assert "1 + 32 / 100 = 1.32" in read(BUILDING, "draft").partition("設計採用值")[2]


def test_word_has_a_cover_a_running_header_and_page_numbers(tmp_path):
    project = {"title": "甲案新建工程", "起造人": "乙公司", "number": 27, "date": "114/03/10"}
    twseismic.report(BUILDING | {"project": project}, tmp_path / "s.docx", lang="zh")
    sheet = docx.Document(tmp_path / "s.docx")
    cover = {row.cells[0].text: row.cells[1].text for row in sheet.tables[0].rows}
    assert cover == {
        "工程名稱": "甲案新建工程", "地點": "臺中市西屯區", "地號": "",
        "起造人": "乙公司", "設計人": "", "事務所": "", "案號": "27",
    }  # fmt: skip
    assert {"中華民國 114 年 3 月 10 日"} <= {each.text for each in sheet.paragraphs}
    assert "台內國字第1130801422號" in sheet.paragraphs[1].text
    assert sheet.sections[0].header.paragraphs[0].text.startswith("甲案新建工程")
    assert "Heading 2" in {each.style.name for each in sheet.paragraphs}
    with zipfile.ZipFile(tmp_path / "s.docx") as archive:
        xml = "".join(archive.read(name).decode() for name in archive.namelist() if name.endswith(".xml"))
    parts = ['w:instr="NUMPAGES"', 'w:eastAsia="標楷體"', 'w:eastAsia="zh-TW"', "<w:tblHeader/>", "<m:oMath"]
    assert [part for part in parts if part not in xml] == []


@pytest.mark.parametrize(
    ("project", "told"),
    [
        ({"titel": "A"}, "project.titel: .*Did you mean title"),
        ("A", "must be a table"),
        ({"date": "soon"}, "project.date"),
    ],
)
def test_a_wrong_project_table_is_refused(project, told):
    with pytest.raises(twseismic.InputError, match=told):
        twseismic.compare(BUILDING | {"project": project}, "2024")


def test_a_fault_without_a_distance_comes_with_the_force_beside_it():
    distances = {"三義": 6.5, "彰化": 9, "屯子腳": 16}
    beside = twseismic.compare(BUILDING | {"fault_distance": distances | {"車籠埔": 0}}, "2024").results[1]
    summary = read(BUILDING | {"fault_distance": distances}).partition("主要參數")[0]
    assert f"Y 向：若工址緊鄰車籠埔斷層，設計水平總橫力將為 {beside.values['V_design']:.4g} tf" in summary


def test_only_an_existing_building_is_told_of_retrofit(text, tmp_path):
    assert "檢核不通過：弱層" in text and not re.search(r"補強|§8\.5|須增加", text)
    shown = twseismic.report(BUILDING, tmp_path / "sheet.xlsx", lang="zh")
    assert not [each for each in Book(tmp_path / "sheet.xlsx").texts if re.search("補強|須增加", each)]
    assert not [note for result in shown.stated_results for note in result.notes if "8.5" in note.text]
    assert shown.results[0].storeys[1]["strength_to_add"] > 0
    assert "§8.5" in read(BUILDING | {"permit_date": "2023-01-01"}, "2024")
