"""Unknown is a range: `evaluate`, `compare`, `site` and `report` where an input with few possible values is lacking."""

import itertools
import random
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from pytest import approx

import twseismic
from tests.helpers import FRAME

TODAY = twseismic.edition("2024")
BANQIAO = {**FRAME, "location": "新北市板橋區文化路一段1號", "hn": 15.5, "W": 1200}
WUFENG = {**FRAME, "location": "臺中市霧峰區", "site_class": 2, "permit_date": "2012-01-01"}
ZONES = {"1997": ["1A", "1B", "2", "3"], "1999": ["A", "B"]}
DESIGNED_IN = {"1998": ["1997"], "1999": ["1997", "1999"], "2008": ["2006"], "2011": ["2006", "2011"], "2023": ["2022"]}
FAULTS = {
    "臺中市霧峰區": ["彰化", "車籠埔", "大茅埔"], "花蓮縣花蓮市": ["米崙"],
    "嘉義縣梅山鄉": ["梅山", "大尖山", "車籠埔"],
    "臺南市永康區": ["新化"], "高雄市旗山區": ["旗山"], "桃園市中壢區": [], "臺北市士林區": [], "新北市汐止區": [],
}  # fmt: skip
KILOMETRES = [*range(17), *(km + 0.001 for km in (2, 5, 8, 10, 12, 14, 15))]


def sites(draw, place):
    """Every village of a place; or else its distances, both at the tables' nodes and at random."""
    if villages := [row["village"] for row in TODAY.rules.tables["villages"].rows if row["township"] == place]:
        return [{"location": place + village, "fault_distance": "far"} for village in villages]
    faults = FAULTS[place]
    alone = [dict.fromkeys(faults, "far") | {fault: km} for fault in faults for km in KILOMETRES]
    mixed = [{fault: draw.uniform(0, 18) for fault in faults} for _ in range(40 * bool(faults))]
    return [{"location": place, "fault_distance": each} for each in [*KILOMETRES, *alone, *mixed]]


def forces(id, building, cases, **more):
    """An edition's force in each fully specified case. It is NaN in a village that the edition does not list."""
    edition, found = twseismic.edition(id), np.full(len(cases), np.nan)
    for place in {case["location"] for case in cases}:
        some = [at for at, case in enumerate(cases) if case["location"] == place]
        with suppress(twseismic.InputError):
            edition.evaluate(["SDS" if id > "2000" else "basin"], location=place, site_class=1, fault_distance="far")
            found[some] = 0
    some = np.flatnonzero(found == 0)
    columns = {name: [cases[at][name] for at in some] for name in cases[0]}
    in_basin = edition.evaluate_many(columns, ["basin"])["basin"]
    # The zone of the Taipei basin is taken as known.
    columns |= {name: [None if each else value for each in in_basin] for name, value in more.items()}
    found[some] = edition.evaluate_many(building | columns, ["V_design"])["V_design"]
    return found


@settings(max_examples=10, phases=[Phase.generate], deadline=None, derandomize=True)
@given(st.integers(0, 10**6))
def test_every_full_case_lies_in_the_range_of_its_partial_self_and_the_ends_are_attained(seed):
    draw = random.Random(seed)
    place, year = draw.choice([*FAULTS]), draw.choice([*DESIGNED_IN])
    building = {"hn": draw.uniform(5, 70), "W": 1000, "I": 1, "R": draw.choice([3.2, 4, 4.8]), "alpha_y": 1.2}
    options = {"site_class": [1, 2, 3], "frame": ["steel", "rc", "other"]}
    options |= {name: [draw.choice(options[name])] for name in draw.sample([*options], draw.randint(0, 2))}
    known = {name: values[0] for name, values in options.items() if len(values) == 1}
    comparison = twseismic.compare({**building, **known, "location": place, "permit_date": year}, ["2024"])
    [today] = comparison.outcomes

    cases = [
        site | {"site_class": site_class, "frame": frame}
        for site, site_class, frame in itertools.product(sites(draw, place), *options.values())
    ]
    now = forces("2024", building, cases)
    then = [
        forces(id, building, cases, **zone)
        for id in DESIGNED_IN[year]
        for zone in [{"zone": zone} for zone in ZONES.get(id, [])] or [{}]
    ]
    force_range = (today.values["V_design"],) * 2 if comparison.results else today.V_design_range
    for (low, high), found in ((force_range, now), (comparison.ratio_range(today), now / np.array(then))):
        assert low * (1 - 1e-9) <= np.nanmin(found) <= low * 1.005
        assert high * 0.995 <= np.nanmax(found) <= high * (1 + 1e-9)


def test_a_force_that_every_microzone_shares_is_the_result():
    result = TODAY.evaluate(**BANQIAO)
    # T = 0.547 s is on the plateau of all three. VM = W / (1.4 alpha_y) x (0.52 x 0.8 / sqrt(7) + 0.144).
    assert result.values["V_design"] == approx(1200 / 2.1 * (0.52 * 0.8 / 7**0.5 + 0.144))
    assert (result.values["SDS"], "T0_D" in result.values, "microzone" in result.values) == (0.6, False, False)
    assert any("the same for each village" in note.text for note in result.notes)


def test_where_they_differ_evaluate_refuses_and_compare_gives_the_range():
    tall = BANQIAO | {"hn": 70}
    with pytest.raises(twseismic.InputError, match="Add the village"):
        TODAY.evaluate(**tall)
    [skipped] = twseismic.compare(tall, ["2024"]).skipped
    ends = [TODAY.evaluate(**tall | {"location": None, "microzone": zone}).values["V_design"] for zone in (3, 1)]
    assert (skipped.V_design_range, skipped.would_narrow) == (approx(ends), "location")


def test_a_village_that_is_not_listed_stays_a_range():
    [skipped] = twseismic.compare({**FRAME, "location": "臺北市大安區學俯里"}, ["2024"]).skipped
    assert skipped.V_design_range == approx([TODAY.evaluate(**FRAME, microzone=2).values["V_design"]] * 2)


def test_a_ratio_takes_the_same_site_in_both_editions():
    comparison = twseismic.compare({**WUFENG, "permit_date": "2023-01-01", "site_class": None}, ["2024"])
    [today] = comparison.skipped
    assert today.V_design_range[1] > 1.2 * today.V_design_range[0]
    assert comparison.ratio(today) == approx(1)


def test_a_least_distance_leaves_out_the_nearer_ones():
    [beyond] = twseismic.compare({**WUFENG, "fault_distance": ">8"}, ["2024"]).skipped
    ends = [TODAY.evaluate(**WUFENG, fault_distance=km).values["V_design"] for km in ("far", 8)]
    assert beyond.V_design_range == approx(ends, rel=1e-6)


def test_the_json_has_the_ranges_and_what_to_find_out(run_json):
    settings = [f"--set={key}={value}" for key, value in {**WUFENG, "W": 1000}.items()]
    Path("empty.toml").touch()
    [today] = run_json("compare", "empty.toml", "--editions", "2024", *settings)["skipped"]
    assert today["would_narrow"] == "fault_distance"
    assert today["coefficient_range"] == approx([force / 1000 for force in today["V_design_range"]])
    assert today["ratio_range"][0] < 1 < today["ratio_range"][1]


def test_site_gives_the_range_of_its_coefficients(run_json):
    [today] = run_json("site", "臺中市霧峰區", "--editions", "2024")["results"]
    # Far away on firm ground, and 1 km from the 彰化 fault on class 3, where Fa = 1.0 and Fv = 1.4.
    assert (today["ranges"]["SDS"], today["ranges"]["SD1"]) == (approx([0.80, 1.08]), approx([0.45, 1.4 * 0.63]))
    assert (today["values"]["SS_D"], "SDS" in today["values"]) == (0.8, False)


def test_a_report_needs_the_site_itself(tmp_path):
    with pytest.raises(twseismic.InputError, match="Add the village"):
        twseismic.report(BANQIAO, tmp_path / "sheet.md")


def test_strict_gives_no_range():
    with pytest.raises(twseismic.InputError, match="fault_distance"):
        twseismic.compare(WUFENG, ["2024"], strict=True)


@pytest.mark.parametrize("permit", ["1985-06-01", "1997"])
def test_before_1997_nothing_could_be_taken_for_a_ratio(run, permit):
    building = {**WUFENG, "fault_distance": 3, "permit_date": permit}
    comparison = twseismic.compare(building)
    assert (comparison.explain(), [*filter(None, map(comparison.ratio_range, comparison.outcomes))]) == ([], [])
    Path("empty.toml").touch()
    shown = run("compare", "empty.toml", "--explain", *(f"--set={key}={value}" for key, value in building.items()))
    assert all(words in " ".join(shown.stdout.split()) for words in ("no ratio", "original_coefficient", "drawings"))
