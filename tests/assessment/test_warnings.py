"""What the headline and the report must tell a reader who would otherwise be misled."""

from pathlib import Path

import pytest

import twseismic
from tests.assessment.frames import JACKET, frame
from twseismic.assessment import asks_for_sizing
from twseismic.assessment.views.headline import assessment_headline
from twseismic.assessment.views.results import has_checklist
from twseismic.assessment.views.survey import survey_view
from twseismic.documents.blocks import Grid, Heading, Words
from twseismic.documents.style import Style

AREAS = {"beta": 0.9, "tau_column": 5, "A_column": 12000, "tau_brick_4": 2}
FOR_THE_DEMAND = {"R": 3.2, "frame": "rc"}


@pytest.fixture(autouse=True)
def curves(in_an_empty_folder):
    for name, peak in {"x.csv": 80, "y.csv": 120}.items():
        Path(name).write_text(f"D (cm),V (tf)\n0,0\n1,50\n4,{peak}\n8,60\n", encoding="utf-8")


def headline(building, **options):
    blocks = assessment_headline(twseismic.retrofit(building, **options), Style("en"))
    return "\n".join(each.text for each in blocks if isinstance(each, Words))


def by_direction(table, key, X, Y):
    return {"X": {table: {key: X}}, "Y": {table: {key: Y}}}


def test_one_curve_does_not_pass_for_both_directions():
    one = frame(pushover={"curve": "x.csv", "kappa": 0.33})
    assert "The other direction may govern" in headline(one) and "schedule is read for X" in headline(one)
    assert "same pushover curve" in headline(one | {"direction": {"X": {}, "Y": {}}})
    both = headline(one | {"direction": by_direction("pushover", "curve", "x.csv", "y.csv")})
    assert not any(words in both for words in ("may govern", "read for X", "same pushover curve"))


def test_walls_of_the_preliminary_evaluation_belong_to_a_direction():
    assert "same walls" in headline(frame(preliminary=AREAS | {"A_brick_4": 9000}, **FOR_THE_DEMAND))
    walls = by_direction("preliminary", "A_brick_4", 0, 9000)
    assert "same walls" not in headline(frame(preliminary=AREAS, direction=walls, **FOR_THE_DEMAND))


def test_a_preliminary_evaluation_alone_has_its_answer_and_no_empty_checklist():
    building = frame(preliminary=AREAS | {"A_brick_4": 0}, **FOR_THE_DEMAND)
    del building["column"], building["pushover"]
    assert "decides nothing under section 8.3" in headline(building)
    assert not has_checklist(twseismic.retrofit(building).results[0])
    assert has_checklist(twseismic.retrofit(building | {"floor_area": 300}).results[0])


def test_section_8_5_is_not_taken_for_the_whole_retrofit():
    # The shears are as 10 : 9 : 7 : 4, so the first storey has 90 % of the ratio above it, and the third 57 %.
    building = frame(storeys=4, weight=60, strength=[100] * 4, SDS=1.2)
    result = twseismic.retrofit(building).results[0]
    assert result.storeys[0]["strength_to_add"] == 0 < result.storeys[2]["strength_to_add"]
    assert "does nothing for storey 1F" in headline(building)
    assert any("Check section 8.5 again" in note.text for note in result.notes)
    assert "does nothing for" not in headline(building | {"strength": [50, 100, 100, 60]})


def test_a_jacket_left_from_screening_does_not_stop_a_curve_from_etabs():
    assert asks_for_sizing(twseismic.Building(frame(sizing=JACKET)))
    building = frame(sizing=JACKET, pushover={"curve": "x.csv", "kappa": 0.33}, SDS=1.2)
    assert not asks_for_sizing(twseismic.Building(building))
    assert "sized only by the storey pushover" in headline(building)


@pytest.mark.parametrize(("sill", "count"), [({}, 1), ({"sill_X": 90}, 2)])
def test_the_report_has_the_schedule_as_drawn(sill, count):
    blocks = list(survey_view(twseismic.retrofit(frame({"bars": "4-#7+4-#6"} | sill)), Style("en")))
    storeys, *schedules = [[[cell.text for cell in row] for row in e.rows] for e in blocks if isinstance(e, Grid)]
    assert storeys == [["2F", "360", "150.00"], ["1F", "360", "300.00"]]
    assert schedules[-1][0] == ["C1", "1F", "4-#7+4-#6", "#3@25, 2 legs", "210", "2800", "2800", "4", "60"]
    assert len(schedules) == count == sum(isinstance(e, Heading) and "Column schedule" in e.text for e in blocks)
