"""Every row of a batch is what `evaluate` and `compare` make of that row alone, refusals and notes included."""

import random
import re
from datetime import date, timedelta

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import twseismic
from tests.helpers import COEFFICIENTS, EDITIONS, FACTORS, NEAR
from tests.portfolio.stock import screened
from twseismic.engine.columns import tracing
from twseismic.inputs.tables import streaming
from twseismic.model.outcomes import attempt, results_of, spread_of
from twseismic.portfolio.computing import scenarios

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
        {"location": draw.choice(["臺北市士林區", "臺北市大安區無名里", "澎湖縣七美鄉", "新竹市", "新北市板橋區"])},
        {"location": draw.choice(["臺南市永康區", "嘉義市"]), "fault_distance": draw.choice([None, ">8", ">15"])},
        {"location": "花蓮縣玉里鎮", "fault_distance": {"玉里": near(1, 13), "池上": near(2, 12), "奇美": "far"}},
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
        {"permit_date": draw.choice(["1997", "1999", "2003", "2011"])}, {"site_class": None}, {"W": None},
        {"fault_distance@2011": near(2, 7)},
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


def figures(found, *names):
    return [float(found[name]) for name in names if found[name]]


def check(row, found, shown):
    if wrong := as_building(row).problems():
        assert all(problem.text in found["error"] for problem in wrong)
        assert not any(found[name] for name in [*(f"V_design@{id}" for id in shown), "ratio_max", "SDS_max"])
        return
    has_weight = not {"W", "W@2024", "dead_load"}.isdisjoint(row)
    building = as_building(row if has_weight else row | {"W": 1.0})
    today = attempt(building, twseismic.edition("2024"), None)
    if not results_of(today):
        assert any(problem.say("en") in found["error"] for problem in today.problems)
        assert not figures(found, "coefficient_max", "ratio_max")
        return
    assert not found["error"]
    comparison = twseismic.compare(building, [*shown, "2024"])
    for outcome in (each for each in comparison.outcomes if each.edition in shown):
        is_single = isinstance(outcome, twseismic.Result) and has_weight
        force = [outcome.values["V_design"]] if is_single else []
        assert figures(found, f"V_design@{outcome.edition}") == pytest.approx(force, rel=1e-12)
        assert found[f"governs@{outcome.edition}"] == ((is_single and outcome.governs) or "")
    span = spread_of(today, lambda values: values["V_design"] / values["W"]).range
    assert figures(found, "coefficient_min", "coefficient_max") == pytest.approx(span, rel=1e-12)
    check_notes(building, comparison, today, found, has_weight)
    if comparison.as_designed.basis == "oldest_shown":
        assert not figures(found, "ratio_max")
        return
    assert found["as_designed"] == (comparison.as_designed.edition or "")
    span = comparison.ratio_range(today) or ()
    assert figures(found, "ratio_min", "ratio_max") == pytest.approx(span, rel=1e-12)
    assert figures(found, "ratio") == pytest.approx(span[:1] if span and span[0] == span[1] else (), rel=1e-12)
    assert found["would_narrow"] == (comparison.would_narrow(today) or "")


def check_notes(building, comparison, today, found, has_weight):
    designed = comparison.as_designed.candidates if comparison.as_designed.basis == "permit_date" else ()
    noted = {outcome.edition: outcome for outcome in (today, *designed)}
    assert not any(said_of(found["notes"], id) for id in EDITIONS if id not in noted)
    for id, outcome in noted.items():
        said = said_of(found["notes"], id)
        if not results_of(outcome):
            assert any(f"not computed: {problem.say('en')}" in said for problem in outcome.problems)
        elif not isinstance(outcome, twseismic.Result):
            assert any("a range is given" in each or "the same for each" in each for each in said)
        elif outcome.tried:
            assert any("The result is the same for each" in each for each in said)
        elif has_weight:
            result = twseismic.edition(id).evaluate(["V_design"], **building.inputs(twseismic.edition(id)))
            # A portfolio names a fault whose distance is not used, but does not repeat the distance.
            briefs = [f"{note.kind}: {note.briefly().text}" for note in result.notes]
            assert said == {re.sub(r" [\d.]+ km(?=[,)])", "", each) for each in briefs}


def check_stock(rows, shown):
    header = ["id", *dict.fromkeys(name for row in rows for name in row)]
    table = [header, *([at, *(typed(row.get(name)) for name in header[1:])] for at, row in enumerate(rows))]
    output, counts = screened(table, shown)
    assert [found["id"] for found in output] == [str(at) for at in range(len(rows))]
    for row, found in zip(rows, output, strict=True):
        check(row, found, shown)
    assert counts.refused == sum(bool(found["error"]) for found in output)
    return counts


@settings(max_examples=4, phases=[Phase.generate])
@given(st.integers(0, 10**6), st.integers(1, 12), st.sets(st.sampled_from(EDITIONS[2:]), min_size=1, max_size=2))
def test_short_stocks_in_some_editions(seed, count, shown):
    draw = random.Random(seed)
    check_stock([random_row(draw) for _ in range(count)], sorted(shown))


def test_a_stock_of_several_blocks_whose_rows_break_the_recorded_assumptions(
    monkeypatch,
):
    monkeypatch.setattr(streaming, "BLOCK_ROWS", 70)
    monkeypatch.setattr(tracing, "SAMPLE", 40)
    monkeypatch.setattr(tracing, "CHUNK", 1024)
    monkeypatch.setattr(scenarios, "MOST_AT_ONCE", 500)
    draw, count = random.Random(7), 120
    counts = check_stock([random_row(draw) for _ in range(count)], EDITIONS)
    assert 0.03 * count < counts.refused < 0.5 * count
