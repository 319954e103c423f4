"""Columns that are long enough to be recorded on a sample and replayed in chunks, by several threads."""

import random
import sys

import pytest
from pytest import approx

import twseismic
from tests.helpers import EDITIONS, FRAME, evaluate
from twseismic.engine.columns import tracing

OUTPUTS = ["V_design", "governs"]
PLACES = ["霧峰區", "和平區", "花蓮市", "民雄鄉", "宜蘭縣蘇澳鎮", "臺北市大安區學府里", "臺北市士林區天母里"]


@pytest.fixture(autouse=True, params=[1, 3], ids="{} threads".format)
def short_chunks(request, monkeypatch):
    for name, value in {"SAMPLE": 4, "CHUNK": 16, "THREADS": request.param}.items():
        monkeypatch.setattr(tracing, name, value)
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)  # So that the threads interrupt each other within a chunk.
    yield
    sys.setswitchinterval(usual)


def buildings(count):
    draw = random.Random(7)
    return [
        FRAME | {"location": draw.choice(PLACES), "fault_distance": draw.uniform(0, 16), "Z": 0.23}
        | {"site_class": draw.randint(1, 3), "hn": draw.uniform(3, 120), "T_dyn": draw.uniform(0.02, 4)}
        for _ in range(count)
    ]  # fmt: skip


def evaluate_many(edition, rows):
    return twseismic.edition(edition).evaluate_many({name: [row[name] for row in rows] for name in rows[0]}, OUTPUTS)


@pytest.mark.parametrize("edition", EDITIONS)
def test_each_row_equals_the_single_case(edition):
    rows = buildings(301)
    columns = evaluate_many(edition, rows)
    singles = [evaluate(edition, row, outputs=OUTPUTS).values for row in rows]
    assert columns["V_design"].tolist() == approx([values["V_design"] for values in singles], rel=1e-12)
    assert columns["governs"].tolist() == [values["governs"] for values in singles]


@pytest.mark.parametrize("fault", [{"hn": -1.0}, {"location": "臺北市士林區"}, {"fault_distance": None}])
@pytest.mark.parametrize("position", [0, 150, 300])
def test_one_bad_row_is_found_in_any_thread_s_share(fault, position):
    rows = buildings(301)
    rows[position] |= {"location": "花蓮市"} | fault
    with pytest.raises(twseismic.InputError) as caught:
        evaluate_many("2024", rows)
    assert (caught.value.source, list(caught.value.keys)) == (f"row {position}", list(fault))
