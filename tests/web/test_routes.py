import base64
import html
import io
import json
import re
import zipfile
from pathlib import Path

import pytest

from twseismic.examples import example_files

STATIC = Path(__file__).parents[2] / "twseismic/web/static"


@pytest.fixture
def example(post):
    def fields(name="school", **edits):
        answer = post("example", name=name).json
        files = {file: base64.b64decode(data) for file, data in answer["files"].items()}
        entries = {key: value for key, value in (answer["entries"] | edits).items() if value is not None}
        return {"text": answer["text"], "entries": entries, "files": files}

    return fields


def figures(markup):
    found = re.findall(r'<button type="button" data-origin="([^"]*)">(.*?)</button>', markup)
    return [(json.loads(html.unescape(origin)), re.sub("<[^>]*>", "", shown)) for origin, shown in found]


@pytest.mark.parametrize("name", example_files())
def test_every_example_shows_the_forces_of_compare(post, example, run_json, name):
    shown = figures(post("comparison", everyEdition=True, **example(name)).json["parts"]["forces"])
    forces = {
        (o["edition"], o["direction"]): text for o, text in shown if (o["name"], o["kind"]) == ("V_design", "step")
    }
    results = run_json("compare", "--example", name)["results"]
    assert results
    for result in results:
        assert forces[result["edition"], result["direction"]] == f"{result['values']['V_design']:.2f}"


def test_each_figure_of_todays_edition_has_its_working(post, example):
    school = example()
    parts = post("comparison", **school).json["parts"]
    origins = [origin for origin, _ in figures(parts["forces"] + parts["why"]) if origin["edition"] == "2024"]
    assert len(origins) > 15
    for origin in origins:
        assert 'class="step"' in post("step", origin=origin, **school).json["html"], origin


def test_the_working_shows_given_rows_as_a_table(post, example):
    origin = {"edition": "2024", "name": "storey", "kind": "step"}
    shown = post("step", origin=origin, lang="zh", **example()).json["html"]
    assert "<table" in shown and "123.48" in shown and "weight" not in shown


def test_the_plot_passes_through_the_building(post, example, run_json):
    (plot,) = post("comparison", **example()).json["plots"]
    (line,) = [line for line in plot["lines"] if line["isToday"]]
    values = run_json("compare", "--example", "school")["results"][-1]["values"]
    assert line["marks"][-1] == pytest.approx([values["T"], values["V_design"] / values["W"]])
    assert line["values"][round(values["T"] / plot["periods"][1])] == pytest.approx(line["marks"][-1][1], rel=0.01)


def test_only_what_is_in_the_way_is_to_be_mended(post, example):
    answer = post("comparison", **example(I="abc", edition=None)).json
    assert [problem["keys"] for problem in answer["problems"]] == [["I"]]
    assert "parts" not in answer


def test_an_empty_form_asks_for_a_place(post):
    keys = {key for problem in post("comparison").json["problems"] for key in problem["keys"]}
    assert keys == {"location", "site_class", "hn", "W", "frame", "I", "R", "alpha_y"}


def test_the_form_has_every_township_and_the_villages_of_the_basin(post):
    townships = {c["zh"] + t["zh"]: t["villages"] for c in post("form").json["counties"] for t in c["townships"]}
    assert len(townships) == 368
    assert "學府里" in townships["臺北市大安區"]
    assert not townships["臺中市霧峰區"]


def test_the_spectrum_is_the_commands(post, example, run, tmp_path):
    run("spectrum", "--example", "taipei", "--scaled", "--direction", "Y", "-o", "s.txt")
    answer = post("spectrum", scaled=True, direction="Y", **example("taipei"))
    assert answer.data == (tmp_path / "s.txt").read_bytes()


def test_the_word_report_is_in_the_pages_language(post, example):
    answer = post("report", suffix=".docx", lang="zh", **example())
    with zipfile.ZipFile(io.BytesIO(answer.data)) as document:
        assert "最小設計水平總橫力" in document.read("word/document.xml").decode()


def test_the_excel_report_holds_formulas(post, example):
    with zipfile.ZipFile(io.BytesIO(post("report", suffix=".xlsx", lang="zh", **example()).data)) as book:
        assert "結果與輸入" in book.read("xl/workbook.xml").decode()
        assert b"<f>" in book.read("xl/worksheets/sheet1.xml")


def test_a_portfolio_comes_back_as_batch_writes_it(post, run, tmp_path):
    (tmp_path / "清冊.xlsx").write_bytes(template := post("template", lang="zh").data)
    run("batch", "清冊.xlsx", "-o", "out.csv", "--lang", "zh", "--units", "kN", "--assume", "zone@1999=A")
    answer = post("portfolio", {"清冊.xlsx": template}, suffix=".csv", lang="zh", units="kN", assume="zone@1999=A\n\n")
    assert answer.data == (tmp_path / "out.csv").read_bytes()


def test_every_word_of_the_page_is_used_and_in_both_languages():
    words = (STATIC / "words.js").read_text(encoding="utf-8")
    quoted = r"""(".*?"|'.*?')"""
    pairs = re.findall(rf"^  (\w+): \[\s*{quoted},\s*{quoted},?\s*\],$", words, re.MULTILINE)
    assert len(pairs) == len(re.findall(r"^  \w+: ", words, re.MULTILINE))
    for name, english, chinese in pairs:
        assert set(re.findall(r"\{\w+\}", english)) == set(re.findall(r"\{\w+\}", chinese)), name
    code = "".join(path.read_text(encoding="utf-8") for path in STATIC.iterdir() if path.name != "words.js")
    names = {name for name, *_ in pairs}
    assert set(re.findall(r'(?:say\(|data-say=|data-label=)"(\w+)"', code)) <= names
    assert [name for name in names if not re.search(rf"\b({name}|{name.rpartition('_')[2]})\b", code)] == []
