"""A column schedule as an office writes it."""

import pytest

from tests.assessment.buildings import refused, said, table
from tests.assessment.frames import results
from twseismic.assessment.inputs.storeys import Storeys
from twseismic.inputs.pushover.reinforcement import read_bars, read_hoops

HEADER = ["柱編號", "樓層", "數量", "斷面", "主筋", "箍筋", "X向窗台高"]
FIRST = ["C1", "1F", 8, "30x50", "8-#6", "#3@25", 90]
NOTES = {"fc": 210, "fy": 2800, "fyt": 2800, "cover": 4, "beam_depth": 60}


def from_table(*rows, **keys):
    return results(column=None, column_table=table("schedule.csv", *rows), **keys)


def test_blanks_under_merged_cells_and_the_general_notes_complete_the_rows():
    found = from_table(HEADER, FIRST, ["", "2F", "", "", "8-#5", "同上", ""], member_defaults=NOTES)
    typed = [{"storeys": "1F", "sill_X": 90}, {"storeys": "2F", "bars": "8-#5"}]
    assert [e.columns for e in found] == [e.columns for e in results(*(e | {"bars_along_h": None} for e in typed))]
    assert "A3, C3, D3, F3" in said(found[0]) and "for the same member: G3" in said(found[0])


def test_a_rows_own_value_wins_over_the_general_notes():
    assert results(member_defaults={"fc": 350})[0].columns == results()[0].columns


def test_what_no_row_states_is_asked_for_once():
    message = refused(from_table, HEADER, FIRST, ["C1", "2F", *FIRST[2:]], member_defaults={"fc": 210, "fy": 2800})
    assert "member_defaults.fyt, member_defaults.cover, member_defaults.beam_depth: missing" in message
    assert "column_table" not in message


def test_a_new_type_without_its_size_is_refused():
    assert "cell D3" in refused(from_table, HEADER, FIRST, ["C2", "2F", 8, "", *FIRST[4:]], member_defaults=NOTES)


def test_a_missing_count_and_a_storey_left_out_are_warned_of():
    result, _ = results({}, {"name": "C2", "storeys": "2F", "count": None})
    warnings = " ".join(note.text for note in result.notes if note.unsafe)
    assert "fewer columns than the storey above: 1F" in warnings and "without a count" in warnings
    assert "fewer columns" not in said(results()[0])


@pytest.mark.parametrize(
    ("names", "typed", "levels"),
    [
        ("1F 2F 3F", "一樓~二樓", [0, 1]),
        ("1F 2F 3F", "2-3樓", [1, 2]),
        ("1 2 3", "1、3F", [0, 2]),
        ("2F 3F 4F RF", "2~4F", [0, 1, 2]),
        ("2F 3F 4F RF", "2~4", [1, 2, 3]),
    ],
)
def test_ranges_of_storeys(names, typed, levels):
    assert Storeys(names.split(), [], []).span(typed) == levels


@pytest.mark.parametrize("typed", ["#3@15/#3@25", "#3@15(25)", "D10@150mm~25cm", "D10@150~250 mm", "#3@25 c/c"])
def test_the_widest_spacing_however_it_is_written(typed):
    assert (read_hoops(typed).number, read_hoops(typed).spacing) == (3, 25)


def test_hoops_of_two_sizes_are_refused_and_a_legends_marks_are_passed_over():
    assert "not understood" in refused(read_hoops, "#4@10/#3@25")
    assert read_bars("●4-#7 ○4-#6") == read_bars("4-#7+4-#6")
