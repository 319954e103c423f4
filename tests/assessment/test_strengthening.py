"""What it would take: the shortfall, section 8.5, listed jackets and walls, and the sizing."""

import json
from itertools import product
from pathlib import Path

import pytest
from pytest import approx

import twseismic
from tests.assessment.buildings import assess, push, refused, said
from tests.assessment.frames import DRAWN, JACKET, results
from tests.assessment.school import SCHOOL
from twseismic.assessment.sizing.search import PairGroup, Score, fewest

ON_TWO = JACKET | {"column": "C1", "storey": "1F", "count": 2}
THREE_STOREYS = {"microzone": 2, "frame": "rc", "I": 1, "R": 4, "alpha_y": 1.5}
THREE_STOREYS["storey"] = [{"height": 3, "weight": 100}] * 3


def least_ratio(found):
    return min((each.after or each).values["CDR"] for each in found)


def test_the_shortfall_of_a_curve_from_a_file():
    result = push()
    values, short = result.values, result.shortfall.values
    assert short["Ap_shortfall"] == approx(0.4 * 1.096 - 0.27941, rel=1e-3)
    assert short["V_shortfall"] == approx(456.066 * (1 / values["CDR"] - 1))
    assert assess(I=1.25, pushover={"Ap": 0.5}).shortfall is None


def test_section_8_5_by_hand():
    """The storey shears stand as 6, 5 and 3, so the first storey needs 0.8 x 500 x 6 / 5 = 480."""
    result = twseismic.edition("2024").evaluate(**THREE_STOREYS, strength=[400, 500, 300])
    assert [each["strength_to_add"] for each in result.storeys] == approx([80, 0, 0])
    assert result.step("strength_to_add").evidence == "official"
    assert "Check section 8.5 again" not in said(result)
    upper = twseismic.edition("2022").evaluate(**THREE_STOREYS, strength=[400, 300, 300])
    assert [each["strength_to_add"] for each in upper.storeys] == approx([0, 100, 0])
    assert "Check section 8.5 again" in said(upper)
    assert "strength_to_add" not in twseismic.edition("2011").evaluate(**THREE_STOREYS, strength=400).storeys[0]


@pytest.mark.parametrize(("first", "verdict", "lacking"), [(400, "fail", 80), (480, "pass", 0)])
def test_section_8_5_in_an_evaluation_needs_no_design_force(first, verdict, lacking):
    building = THREE_STOREYS | {"R": None, "strength": [first, 500, 300], "pushover": {"Ap": 0.1}}
    [result] = twseismic.retrofit(building).results
    assert (result.section_8_5.verdict, result.storeys[0]["strength_to_add"]) == (verdict, approx(lacking, abs=1e-9))


@pytest.mark.parametrize(("pushover", "fails"), [(None, True), ({"Ap": 0.01}, True), ({"Ap": 2}, False)])
def test_section_8_5_sets_the_exit_status_unless_8_3_is_met(pushover, fails):
    result = assess(strength=[100, 400], frame="rc", pushover=pushover)
    assert (result.section_8_5.verdict, result.fails_8_5, result.fails) == ("fail", fails, fails)


def test_section_8_5_counts_the_listed_walls():
    wall = {"storey": "2F", "direction": "X", "backbone": [[1, 9e4], [20, 9e4]]}
    along_X, along_Y = results(wall=[wall])
    first, second = along_X.storeys
    assert first["strength_to_add"] == approx(0.8 * second["strength"] * 3 / 2 - first["strength"])
    assert second["strength"] == approx(results()[0].storeys[1]["strength"] + 90)
    assert along_X.section_8_5.verdict == "fail" and "must count non-structural walls" in said(along_Y)


def test_a_jacket_is_one_section_with_the_old_concrete_both_sets_of_bars_and_the_new_hoops():
    old, new = results(jacket=[ON_TWO])[0].after.columns[:2]
    edge, middle = 4 + 1.27 + 0.9525, 30
    layers = [[edge, 8.61, 4200], [middle, 5.74, 4200], [60 - edge, 8.61, 4200]]
    layers += [[20.905, 8.61, 2800], [middle, 5.74, 2800], [39.095, 8.61, 2800]]
    by_hand = DRAWN | {"h": 60, "b": 80, "bars": layers, "hoops": "#4@10", "Hn": 300, "P": 37500}
    [expected] = assess(column=[by_hand]).columns
    assert (old["count"], new["count"]) == (6, 2)
    for key in ("h", "b", "Mn", "Vn", "rot_E"):
        assert new[key] == approx(expected[key], rel=1e-6)


def test_an_added_wall_counts_only_afterwards():
    wall = {"storeys": "1F-2F", "direction": "X", "backbone": [[1, 5e4], [20, 5e4]], "added": True}
    (along_X, along_Y), (bare, _) = results(wall=[wall]), results()
    assert along_X.values["Vmax"] == bare.values["Vmax"] == approx(along_X.after.values["Vmax"] - 50)
    assert along_Y.after.values["Ap"] == along_Y.values["Ap"]


@pytest.mark.parametrize(
    ("keys", "told"),
    [
        ({"jacket": [ON_TWO | {"column": "C9"}]}, 'jacket[1].column: storey 1F has no column "C9"'),
        ({"jacket": [ON_TWO, ON_TWO | {"count": 7}]}, "jacket[2].count: storey 1F has only 6"),
        ({"jacket": [ON_TWO | {"thickness": 6}]}, "leaves no room"),
        ({"jacket": [ON_TWO], "pushover": {"Ap": 0.1}}, 'pushover.method: must be "storey"'),
        ({"size": True}, "sizing: missing"),
        ({"size": True, "sizing": JACKET, "pushover": {"Ap": 0.1}}, 'must be "storey" in every direction'),
    ],
)
def test_refusals(keys, told):
    assert told in refused(results, **keys)


def test_the_sizing_is_the_least_of_every_layout_and_holds_when_it_is_listed():
    building = {"storeys": 2, "weight": 130, "SDS": 0.8}
    columns = [{"count": 4}, {"name": "C2", "count": 3, "sill_X": 120}]
    passing = []
    for counts in product([0, 2, 4], [0, 2], [0, 2, 4], [0, 2]):
        places = zip(counts, product(["1F", "2F"], ["C1", "C2"]), strict=True)
        jackets = [JACKET | {"storey": at, "column": name, "count": count} for count, (at, name) in places if count]
        if sum(counts) <= 6 and least_ratio(results(*columns, jacket=jackets, **building)) >= 1:
            passing.append(sum(counts))
    found = results(*columns, sizing=JACKET, size=True, **building)
    jackets = found[0].sizing.jackets
    assert sum(each.count for each in jackets) == min(passing) > 2
    listed = [JACKET | {"storey": each.level + 1, "column": each.column, "count": each.count} for each in jackets]
    again = results(*columns, jacket=listed, **building)
    assert [each.sizing.CDR for each in found] == approx([each.after.values["CDR"] for each in again])


def test_the_school_needs_jackets_in_two_storeys():
    """Four in each of two storeys are known to suffice, and no number in the first alone does."""
    [result] = twseismic.retrofit(SCHOOL, size=True).results
    counts = [sum(each.count for each in result.sizing.jackets if each.level == at) for at in range(3)]
    assert result.sizing.CDR >= 1 and sum(counts) <= 8 and all(counts[:2]) and not any(each % 2 for each in counts)


def test_the_sizing_says_when_no_layout_passes_and_when_none_is_needed():
    hopeless = results(sizing=JACKET | {"thickness": 8, "bars": "8-#3"}, size=True, weight=400, SDS=1.2)[0].sizing
    assert (hopeless.found, list(hopeless.jackets)) == (False, []) and hopeless.CDR < 1
    sound = results(sizing=JACKET, size=True, weight=30)[0]
    assert (sound.sizing.found, sound.sizing.jackets, sound.sizing.CDR) == (True, [], sound.values["CDR"])


def test_the_search_counts_up_because_more_jackets_may_do_worse():
    ratios = [0.5, 0.9, 1.1, 0.8, 0.9, 1.2]
    assert fewest([PairGroup(0, 5)], lambda layout: Score(ratios[layout[0]], [], {0})) == ([(2,)], 1.1, True)


def test_a_wide_search_follows_the_limiting_storey():
    def score(layout):
        strengths = [5 + sum(layout[10 * at : 10 * at + 10]) + layout[10 * at + 7] for at in range(3)]
        return Score(min(strengths) / 9, sorted(strengths), {strengths.index(min(strengths))})

    passing, _, is_exhaustive = fewest([PairGroup(at // 10, 2) for at in range(30)], score)
    assert not is_exhaustive
    assert [[at for at, pairs in enumerate(each) for _ in range(pairs)] for each in passing] == [[7, 7, 17, 17, 27, 27]]


def test_the_example_fails_and_is_then_sized(run):
    outcome = run("retrofit", "--example", "drawings", "--size", "--format", "json")
    answer = json.loads(outcome.stdout)
    assert (outcome.exit_code, answer["governing_direction"]) == (1, "X")
    for each in answer["results"]:
        assert (each["method"], each["verdict"], each["sizing"]["after"]["verdict"]) == ("storey", "fail", "pass")
        assert each["shortfall"]["Ap"] == approx(each["values"]["AT"] - each["values"]["Ap"])
        assert each["sizing"]["CDR"] >= 1 and each["sizing"]["jackets"][0].keys() == {"storey", "column", "count"}
    shown = run("retrofit", "--example", "drawings", "--size").stdout
    assert "does not meet section 8.3" in shown.splitlines()[1]
    assert all(word in shown for word in ("beams", "joints", "footings", "pushover of the frame", "own storey push"))
    assert "does not meet section 8.5" in outcome.stderr and answer["results"][0]["sizing"]["exhaustive"]
    assert "symmetry is not checked" in " ".join(shown.split())
    assert "still fail in shear: 1F C3" in shown and "After the retrofit: Beams are weaker" in shown


def test_the_report_opens_with_the_verdict_and_has_the_sizing(run):
    wall = '[[wall]]\nstoreys = "1F"\ndirection = "Y"\nbackbone = [[0.5, 6000], [4, 0]]\n'
    Path("flats.toml").write_text(run("example", "drawings").stdout + wall, encoding="utf-8")
    assert run("report", "flats.toml", "--lang", "zh", "-o", "sheet.md").exit_code == 1
    sheet = Path("sheet.md").read_text(encoding="utf-8")
    assert "(0.5, 6.00), (4, 0.00)" in sheet
    assert sheet.index("未達 8.3 節") < sheet.index("補強項目") < sheet.index("中性軸深度")
    assert "並非國震中心之方法" in sheet and "十一項檢核" not in sheet
