"""Every row of a batch is what `evaluate` and `compare` make of that row alone, refusals and notes included."""

import random
import re
from contextlib import suppress
from datetime import date, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import twseismic
from tests.helpers import COEFFICIENTS, EDITIONS, FACTORS, NEAR
from tests.portfolio.stock import screened
from twseismic.codes.working.unknowns import UNKNOWNS
from twseismic.comparison.comparison import compare_over
from twseismic.engine.columns import tracing
from twseismic.inputs.tables import streaming
from twseismic.model.edition import evaluate

TABLES = twseismic.edition("2024").rules.tables
TOWNSHIPS = [row["township"] for row in TABLES["zones"].rows]
VILLAGES = [row["township"] + row["village"].strip("*") for row in TABLES["villages"].rows]
WRONG = [
    {"hn": -3.0}, {"hn": "tall"}, {"W": "nan"}, {"W": "inf"}, {"W": "1,5"}, {"W": "3 m"}, {"site_class": 9}, {"I": 0.9},
    {"location": "臺中市霧蜂區"}, {"frame": "wood"}, {"permit_date": "6/1/1998"}, {"fault_distance": -1.0},
    {"zone@1997": "9"}, {"R": "1e999"},
]  # fmt: skip


def random_row(draw):
    def near(*numbers):
        return round(draw.choice(numbers) * draw.choice([1, draw.uniform(1, 1.4)]), 3)

    def place():
        return draw.choice(draw.choice([TOWNSHIPS, TOWNSHIPS, VILLAGES])) + draw.choice(["", "中正路12號3樓"])

    sites = [
        *[{"location": place(), "fault_distance": draw.choice([None, "far", near(1, 2, 5, 8, 12, 14)])}] * 6,
        {"location": "臺中市霧峰區", "fault_distance": {"車籠埔": near(1, 7), "彰化": near(3, 20)}},
        {"location": draw.choice(["臺北市士林區", "臺北市大安區無名里", "澎湖縣七美鄉"])},
        {"microzone": draw.randint(1, 4)}, {"basin": True}, {},
        {name: near(value) for name, value in (COEFFICIENTS | draw.choice([{}, FACTORS, NEAR])).items()},
        COEFFICIENTS | NEAR | {"SS_D": near(0.95)},  # The refusal prints the row's own SS_D.
    ]  # fmt: skip
    extras = [
        {"T_dyn": near(0.2, 0.6, 2)}, {"T": near(0.3, 1.5)}, {"site_class": None, "vs30": near(150, 180, 270)},
        {"vs30": near(150, 270)}, {"zone@1997": draw.choice(["1A", "1B", "2", "3", "A"])}, {"zone@1999": "B"},
        {"zone": draw.choice(["2", "A"])}, {"Z": near(0.23)}, {"original_coefficient": near(0.08)},
        {"alpha_y@1997": 1.0}, {"R": None, "system": draw.choice(["3.1.2", "2.2", "9.9"])}, {"system": "3.1.2"},
        {"I": None, "use_class": draw.randint(1, 4)}, {"SDS": near(0.6)}, {"damping": near(0.02, 0.05)},
        {"W@2024": near(900)}, {"microzone": 2}, {draw.choice(["hn", "W", "frame", "R", "site_class"]): None},
        {"permit_date": None}, {"W": None, "dead_load": near(800), "partition_area": near(300)}, draw.choice(WRONG),
    ]  # fmt: skip
    row = {
        "permit_date": date(1970, 1, 1) + timedelta(draw.randrange(20_000)), "site_class": draw.randint(1, 3),
        "hn": near(4, 15, 50, 120), "W": near(300, 9000), "frame": draw.choice(["rc", "steel", "other"]),
        "I": draw.choice([1, 1.25, 1.5]), "R": near(1.6, 3.2, 4.8), "alpha_y": near(1, 1.5),
    }  # fmt: skip
    for part in [draw.choice(sites), *draw.sample(extras, draw.choice([0, 1, 2, 3]))]:
        row |= part
    return {name: value for name, value in row.items() if value is not None}


def typed(value):
    return "; ".join(f"{name}={km}" for name, km in value.items()) if isinstance(value, dict) else value


def as_building(row):
    building = {"edition": {}}
    for heading, value in row.items():
        name, _, id = heading.partition("@")
        (building["edition"].setdefault(id, {}) if id else building)[name] = value
    return twseismic.Building(building)


def said_of(cell, id):
    """The parts of a `notes` or `error` cell that bear on an edition."""
    parts = [re.fullmatch(r"(?:\[(.*?)\] )?(.*)", part).groups() for part in cell.split(" | ")]
    return {words for ids, words in parts if ids and id in ids.split(", ")}


def check(row, found, shown):
    building = as_building(row)
    if wrong := building.problems():
        assert all(problem.text in found["error"] for problem in wrong)
        assert not any(found[name] for name in [*(f"V_design@{id}" for id in shown), "ratio_max"])
        return
    has_result = []
    for id in shown:
        try:
            result = evaluate(twseismic.edition(id), building.inputs(twseismic.edition(id)), ["V_design"])
        except twseismic.InputError as error:
            assert (found[f"V_design@{id}"], found[f"governs@{id}"]) == ("", "")
            reasons = [each.say("en") for each in error.problems if each.keys != ("zone",) or not found["error"]]
            assert all(reason in (found["error"] or found["notes"]) for reason in reasons)
        else:
            has_result.append(id)
            assert float(found[f"V_design@{id}"]) == pytest.approx(result.values["V_design"], rel=1e-12)
            assert found[f"governs@{id}"] == result.governs
            assert said_of(found["notes"], id) == {f"{note.kind}: {note.text}" for note in result.notes}
    assert bool(found["error"]) != bool(has_result)
    if has_result:
        check_ratio(building, found)


def check_ratio(building, found):
    span = None
    with suppress(twseismic.InputError):  # Today's edition refuses the row.
        comparison = compare_over(UNKNOWNS[-1:], building, ["2024"], False)
        if comparison.as_designed.basis != "oldest_shown":
            assert found["as_designed"] == (comparison.as_designed.edition or "")
            span = comparison.ratio_range(comparison.results[0])
    ratios = [float(found[name]) for name in ("ratio_min", "ratio_max", "ratio") if found[name]]
    assert ratios == pytest.approx([*span, *(span[:1] if span[0] == span[1] else ())] if span else [], rel=1e-12)


def check_stock(rows, shown):
    header = ["id", *dict.fromkeys(name for row in rows for name in row)]
    table = [header, *([at, *(typed(row.get(name)) for name in header[1:])] for at, row in enumerate(rows))]
    output, counts = screened(table, shown)
    assert [found["id"] for found in output] == [str(at) for at in range(len(rows))]
    for row, found in zip(rows, output, strict=True):
        check(row, found, shown)
    assert counts.refused == sum(bool(found["error"]) for found in output)
    return counts


@settings(max_examples=6)
@given(st.integers(0, 10**6), st.integers(1, 12), st.sets(st.sampled_from(EDITIONS[2:]), min_size=1, max_size=2))
def test_short_stocks_in_some_editions(seed, count, shown):
    draw = random.Random(seed)
    check_stock([random_row(draw) for _ in range(count)], sorted(shown))


def test_a_stock_of_several_blocks_whose_rows_break_the_recorded_assumptions(
    monkeypatch,
):
    monkeypatch.setattr(streaming, "BLOCK_ROWS", 110)
    monkeypatch.setattr(tracing, "SAMPLE", 40)
    monkeypatch.setattr(tracing, "CHUNK", 64)
    draw, count = random.Random(7), 200
    counts = check_stock([random_row(draw) for _ in range(count)], EDITIONS)
    assert 0.05 * count < counts.refused < 0.5 * count
