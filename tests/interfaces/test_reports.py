import re
import zipfile
from html.parser import HTMLParser
from pathlib import Path

import docx
import pytest
from markdown_it import MarkdownIt

import twseismic
from tests.codes.test_printed_formulas import read_back
from tests.helpers import EDITIONS, FRAME
from twseismic.calculation.typeset_steps import steps_view
from twseismic.documents.style import Style
from twseismic.documents.typeset.latex import to_latex
from twseismic.documents.typeset.nodes import Group, operator, row
from twseismic.examples import example_files

NAME = r"<script>alert(1)</script> A|B $x$ & *C* [d](e) \frac{"
BASIN = {**FRAME, "microzone": 2, "T_dyn": 0.6867}


class Page(HTMLParser):
    def __init__(self, source):
        super().__init__()
        self.tags, self.links, self.text = set(), [], ""
        self.feed(source)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.links += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        self.text += data


def written(tmp_path, suffix, building=BASIN, *editions, **options):
    path = tmp_path / f"sheet{suffix}"
    twseismic.report(building, path, editions or None, **options)
    return path


def test_html_stands_alone_and_has_every_part(run):
    assert run("report", "--example", "--full", "-o", "sheet.html").exit_code == 0
    source = Path("sheet.html").read_text(encoding="utf-8")
    page = Page(source)
    assert {"math", "mfrac", "msqrt", "mtable"} <= page.tags
    assert not page.tags & {"script", "link"}
    assert [link[:22] for link in page.links] == ["data:image/png;base64,"] * 3
    assert "size: A4" in source
    parts = [
        "1997 edition",
        "2024 edition",
        "Inputs",
        "§2.9, eq. 2-12",
        "Case:",
        "0.70",
        "Storey forces",
        "Mass irregularity",
    ]
    parts += [
        "Why the force changed",
        "unconfirmed",
        f"twseismic {twseismic.__version__}",
        "must review",
    ]
    assert [part for part in parts if part not in page.text] == []


def test_a_step_is_formula_then_numbers_then_result(tmp_path):
    text = written(tmp_path, ".md", full=True).read_text(encoding="utf-8")
    assert r"V=\frac{I}{1.4\,\alpha _{y}}\,\left(\frac{S_{aD}}{F_{u}}\right)_{m}\,W" in text
    assert "V=\\frac{1}{1.4\\times 1.5}\\times 0.3\\times 1420=202.86\\text{\u00a0tf}" in text
    assert r"\begin{cases}" in text
    assert "Why the force changed" not in text


def test_word_has_native_equations_piecewise_ones_included(tmp_path):
    with zipfile.ZipFile(written(tmp_path, ".docx", lang="zh", full=True)) as archive:
        body = archive.read("word/document.xml").decode()
    assert body.count("<m:oMath") > 30
    assert re.search(r'<m:begChr m:val="\{"/><m:endChr m:val=""/></m:dPr><m:e><m:m>', body)
    assert "建築物設計地震力計算書" in body


def test_users_words_stay_text_in_every_format(tmp_path):
    building = {**BASIN, "name": NAME + "\x07", "direction": {NAME: {}}, "hn": None, "W": None}
    building["storey"] = [{"name": NAME, "height": 3, "weight": 100}]
    markdown = written(tmp_path, ".md", building).read_text(encoding="utf-8")
    assert "$x$" not in markdown
    pages = [
        written(tmp_path, ".html", building).read_text(encoding="utf-8"),
        MarkdownIt().enable("table").render(markdown),
    ]
    for page in map(Page, pages):
        assert "script" not in page.tags
        assert page.text.count(NAME) >= 4
    document = docx.Document(written(tmp_path, ".docx", building))
    assert document.tables[0].cell(0, 1).text.strip() == NAME


def sides(node):
    items, found = [], []
    for item in [*node.items, operator("=")]:
        if item == operator("="):
            found.append(to_latex(row(*items)))
            items = []
        else:
            items.append(item)
    return found


@pytest.mark.parametrize("units", ["tf", "kN"])
@pytest.mark.parametrize("name", example_files())
def test_the_numbers_put_in_give_the_printed_result(name, units):
    checked = 0
    for result in twseismic.compare(twseismic.load(example_files()[name])).results:
        for line in (line for step in steps_view(result, Style("en", units)) for line in step.lines):
            if isinstance(line[-1], Group):
                numeric = [re.sub(r"\\text\{\u00a0.*\}", "", side) for side in sides(line[-1])[1:]]
                numeric = [
                    side
                    for side in numeric
                    if not re.search("[A-Za-z]", re.sub(r"\\mathrm\{m(ax|in)\}|\\[a-z]+|\{ln\}", "", side))
                ]
                if len(numeric) > 1:
                    assert read_back(numeric[0], [], [], None) == pytest.approx(
                        read_back(numeric[1], [], [], None), rel=2e-3, abs=1e-9
                    )
                    checked += 1
    assert checked > 50


def test_an_empirical_formula_is_worked_in_its_own_units(tmp_path):
    building = {**BASIN, "W": None, "dead_load": 100, "partition_area": 200}
    text = written(tmp_path, ".md", building, units="kN").read_text(encoding="utf-8")
    assert "=115\\text{\u00a0tf}=1127.8\\text{\u00a0kN}" in text


@pytest.mark.parametrize(
    ("arguments", "told"),
    [("-o sheet.pdf", ".html, .docx, .md"), ("-o no/sheet.md", "cannot be written"), ("-o s.md --edition 1997", "zone"),
     ("-o s.md --set hn=-1", "hn")],
)  # fmt: skip
def test_a_sheet_that_cannot_be_made_leaves_nothing(run, arguments, told):
    outcome = run("report", "--example", "old-townhouse", *arguments.split())
    assert (outcome.exit_code, list(Path().iterdir())) == (2, [])
    assert told in outcome.stderr


def test_a_sheet_of_every_edition_in_chinese(run):
    assert (
        run("report", "--example", "old-townhouse", "--editions", "all", "--lang", "zh", "-o", "s.html").exit_code == 0
    )
    text = Page(Path("s.html").read_text(encoding="utf-8")).text
    assert [part for part in ("僅能求得範圍", "113 年版", "109 年建議案", "未施行") if part not in text] == []


def test_results_comparisons_and_provisions_show_themselves_in_a_notebook():
    result = twseismic.edition("2024").evaluate(**BASIN)
    assert "<mfrac>" in result._repr_html_()
    assert r"\frac" in result._repr_markdown_()
    assert "<table>" in twseismic.compare({**BASIN, "name": NAME})._repr_html_()
    assert r"\begin{cases}" in twseismic.edition("2024").provision("Fu")._repr_markdown_()
    with pytest.raises(twseismic.InputError, match="Did you mean Fu"):
        twseismic.edition("2024").provision("fu")


@pytest.mark.parametrize("edition", EDITIONS)
def test_every_provision_can_be_shown(edition):
    held = twseismic.edition(edition)
    assert [name for name in held.rules.provisions if "<h3>" not in held.provision(name)._repr_html_()] == []
