"""A model whose tables go on down through its basements."""

from pathlib import Path

import pytest

from tests.helpers import FRAME, column, evaluate, notes, refusal

STOREYS = "Story,Height (m),Weight (tf)\nRF,3,100\n2F,4,200\n1F,5,400\nB1F,3,400\n"
DRIFTS = "Story,Drift\nRF,0.003\n2F,0.002\n1F,0.0002\nB1F,0.0001\n"
BUILDING = FRAME | {"hn": None, "W": None, "microzone": 1, "V_analysis": 50}
ABOVE = {"storey_table": {"file": "storeys.csv", "base": "1F"}}


@pytest.fixture(autouse=True)
def _storeys(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("storeys.csv").write_text(STOREYS, encoding="utf-8")


def drifts(text, **options):
    Path("drifts.csv").write_text(text, encoding="utf-8")
    return {"drift_table": {"file": "drifts.csv", **options}}


def test_the_advice_on_basements_names_the_ground_floor_too():
    assert 'base = "1F"' in notes(evaluate("2024", BUILDING, storey_table="storeys.csv"), "assumed")
    result = evaluate("2024", BUILDING, ABOVE)
    assert (result.values["hn"], result.values["W"]) == (7, 300) and "1F" not in notes(result, "assumed")


def test_drifts_under_the_base_are_left_out_by_name():
    result = evaluate("2024", BUILDING, ABOVE, drifts(DRIFTS))
    assert column(result, "drift_ratio") == [0.002, 0.003]
    assert "drifts of B1F, 1F are not used" in notes(result, "reading")


@pytest.mark.parametrize(
    "text", [DRIFTS.replace("RF,", "PH,0.001\nRF,"), "Story,Drift\nRF,0.003\n", DRIFTS.replace("2F", "3F")]
)
def test_other_storeys_are_refused_with_their_names(text):
    error = refusal("2024", BUILDING, ABOVE, drifts(text))
    assert error.keys == ("drift_table",) and "RF" in str(error) and "the building has 2" in str(error)


def test_drifts_in_both_directions_say_which_is_taken():
    text = "樓層,X向層間變位角,Y向層間變位角\nRF,0.003,0.001\n2F,0.002,0.004\n"
    both = evaluate("2024", BUILDING, ABOVE, drifts(text))
    assert column(both, "drift_ratio") == [0.004, 0.003] and 'DriftY = ""' in notes(both, "assumed")
    in_x = evaluate("2024", BUILDING, ABOVE, drifts(text, columns={"DriftY": ""}))
    assert column(in_x, "drift_ratio") == [0.002, 0.003] and "greater" not in notes(in_x, "assumed")
