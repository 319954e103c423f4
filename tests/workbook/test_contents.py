"""What a workbook holds before any recalculation."""

import re
from graphlib import TopologicalSorter
from itertools import accumulate
from pathlib import Path

import pytest
from attrs import evolve

import twseismic
from tests.helpers import FRAME
from tests.workbook.spreadsheets import Book, Error
from twseismic.engine.declarations.operations import FUNCTIONS
from twseismic.reports.workbook.formulas import terms
from twseismic.reports.workbook.formulas.translator import EXCEL_FUNCTIONS

EXAMPLES = Path(twseismic.__file__).with_name("examples")
SITE = {"location": "臺中市霧峰區", "fault_distance": 3, "site_class": 2}
IN_EXCEL_2016 = {
    *"IF IFERROR ISERROR ISNUMBER NA AND OR NOT CHOOSE INDEX MATCH COUNT SUM SUMPRODUCT MID ROUND INT".split(),  # noqa: SIM905
    *EXCEL_FUNCTIONS.values(),
}


def written(tmp_path, building, *arguments, **options):
    twseismic.report(building, tmp_path / "sheet.xlsx", *arguments, **options)
    return Book(tmp_path / "sheet.xlsx")


@pytest.mark.parametrize("example", ["school", "office-12", "dampers"])
def test_a_chinese_workbook_is_plain_excel_with_no_error_and_no_internal_name(tmp_path, example):
    book = written(tmp_path, twseismic.load(EXAMPLES / f"{example}.toml"), "2024", lang="zh")
    assert not [place for place, value in book.values.items() if isinstance(value, Error)]
    assert not [text for text in book.texts if re.search("[A-Za-z0-9]_[A-Za-z]|(?<![a-z])(rc|other|pass|upper)", text)]
    formulas = [re.sub("\"[^\"]*\"|'[^']*'", "", each) for each in book.formulas.values()]
    assert {name for each in formulas for name in re.findall(r"([\w.]+)\(", each)} <= IN_EXCEL_2016
    assert max(map(len, book.formulas.values())) < 8192
    assert max(max(accumulate((c == "(") - (c == ")") for c in each)) for each in formulas) <= 64
    assert max(len(text) for each in book.formulas.values() for text in ["", *each.split('"')[1::2]]) <= 255
    TopologicalSorter({place: book.read_by(place) for place in book.formulas}).prepare()  # Excel refuses a circle.
    assert not any("vba" in name.lower() for name in book.parts)


def test_every_function_of_the_formulas_has_a_translation():
    assert FUNCTIONS.keys() == {*EXCEL_FUNCTIONS, "count"}


def test_a_gap_in_the_cases_is_an_error():
    unknown = evolve(terms.literal(True), known=terms.VARIES)
    assert "".join(terms.first_of([(unknown, terms.literal(5))]).parts) == "IF(TRUE,5,NA())"


def test_a_users_text_never_becomes_a_formula(tmp_path):
    storey = [{"name": "=2+2", "height": 3, "weight": 100}, {"name": "{=3+3}", "height": 3, "weight": 100}]
    building = SITE | FRAME | {"hn": None, "W": None, "storey": storey, "project": {"title": "=1+1 &P", "owner": "@A1"}}
    book = written(tmp_path, building | {"direction": {"=4+4'/\"": {}, "y" * 300: {}}})
    assert {"=1+1 &P", "@A1", "=2+2", "{=3+3}"} <= set(book.texts)
    unquoted = [re.sub("'[^']*'!", "", each) for each in book.formulas.values()]
    assert not [each for each in unquoted if re.search(r"1\+1 |2\+2$|3\+3|4\+4", each)]
    assert b"&amp;&amp;P" in book.parts["xl/worksheets/sheet1.xml"]


def test_derived_parameters_are_inputs_and_what_gave_them_is_fixed(tmp_path):
    building = SITE | FRAME | {"site_class": None, "vs30": 200, "I": None, "use_class": 1, "R": None, "system": "3.1.2"}
    book = written(tmp_path, building)
    for name, value in {"I": 1.5, "R": 4.8, "site_class": 2, "T_dyn": None}.items():
        assert book[f"tw_2024_{name}"] == [value] and book.places(f"tw_2024_{name}")[0] not in book.formulas
    assert "tw_2024_vs30" not in book.names and "200 m/s" in book.texts
    assert book.parts["xl/worksheets/sheet1.xml"].count(b"<dataValidation ") == 8


def test_a_building_without_design_forces_is_told_what_it_lacks(tmp_path):
    building = twseismic.load(EXAMPLES / "pushover.toml").with_settings({"alpha_y": None})
    with pytest.raises(twseismic.InputError, match="alpha_y"):
        written(tmp_path, building)


@pytest.mark.parametrize(
    ("more", "says"),
    [({}, "empirical period"), ({"modal_mass": [{"period": 0.6, "UX": 0.95, "UY": 0.95, "RZ": 0.95}]}, "of modes")],
)
def test_a_blank_period_says_what_stands_for_it(tmp_path, more, says):
    [remark] = [each for each in written(tmp_path, FRAME | SITE | more).texts if each.startswith("Blank takes")]
    assert says in remark
