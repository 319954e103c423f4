import pytest

from tests.codes.published import figures, read
from tests.helpers import COEFFICIENTS, FACTORS, evaluate, value

CASES = read("base-shear.toml", "case")
RATIOS = [(sheet, row) for sheet in read("old-versus-new.toml", "sheet") for row in sheet["rows"]]
FROM_THE_LOCATION = {*COEFFICIENTS, *FACTORS, "microzone"}


def assert_as_published(case, inputs):
    values = evaluate(case["edition"], inputs).values
    assert {name: values[name] for name in case["expected"]} == pytest.approx(case["expected"], rel=case["tolerance"])


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["id"])
def test_by_coefficients(case):
    assert_as_published(case, case["inputs"])


@pytest.mark.parametrize("case", [case for case in CASES if "by_location" in case], ids=lambda case: case["id"])
def test_by_location(case):
    others = {name: given for name, given in case["inputs"].items() if name not in FROM_THE_LOCATION}
    assert_as_published(case, others | case["by_location"])


@pytest.mark.parametrize(("sheet", "row"), RATIOS, ids=[str(row) for _, row in RATIOS])
def test_old_against_new(sheet, row):
    inputs = {name: given for name, given in (sheet["inputs"] | row).items() if name != "ratio"}
    ways = [inputs]
    if location := sheet.get("by_location", {}).get(str(inputs.get("microzone"))):
        ways.append(inputs | {"location": location, "microzone": None, "zone": None})
    for way in ways:
        ratio = value(sheet["new"], "V_design", way) / value(sheet["old"], "V_design", way)
        assert ratio == pytest.approx(row["ratio"], abs=sheet["tolerance"])


@pytest.mark.parametrize("case", read("exams-and-coursework.toml", "case"), ids=lambda case: case["id"])
def test_exams_and_coursework(case):
    *_, printed, computed = zip(*figures(case), strict=True)
    assert computed == pytest.approx(printed, rel=case["tolerance"])
