"""What the engineer of a new building reads on the way to a sheet."""

from pathlib import Path

import pytest

from tests.helpers import FRAME, refusal

TOWER = """
location = "彰化縣員林市"
fault_distance = 2
boring_log = "鑽探.csv"
frame = "rc"
system = "3.1.2"
I = 1
alpha_y = 1
hn = 46
W = 11900
[direction.X]
T_dyn = 1.6
[direction.Y]
T_dyn = 1.4
"""


@pytest.fixture
def tower(run):
    Path("鑽探.csv").write_text("thickness,soil,N,remark\n30,sand,20,dense\n", encoding="utf-8")
    Path("b.toml").write_text(TOWER, encoding="utf-8")
    return lambda command, *more: run(command, "b.toml", *more)


def test_it_is_not_asked_for_what_only_older_editions_lack(tower):
    new = tower("compare", "--set", "V_dynamic=900").stderr
    assert "regular" in new and "scaled up" in new and "R:" not in new
    assert "R:" in tower("compare", "--set", "V_dynamic=900", "--set", "permit_date=2013").stderr


def test_a_note_on_every_result_names_none_and_readings_come_last(tower):
    for command in ("compare", "calc"):
        lines = tower(command, "--edition", "2024").stdout.splitlines()
        notes = [line.split()[:2] for line in lines if line.startswith(("  assumed", "  reading"))]
        assert ["reading", "鑽探.csv:"] in notes
        kinds = [kind for kind, _ in notes]
        assert kinds == sorted(kinds) and "assumed" in kinds


def test_one_spectrum_for_two_directions_has_the_notes_of_each(tower):
    told = tower("spectrum", "--scaled", "-o", "s.txt").stdout
    assert "s.txt" in told and "鑽探.csv" in told
    written = Path("s.txt").read_text(encoding="ascii")
    assert "X: The spectrum is scaled" in written and "Y: The spectrum is scaled" in written
    assert "\\u" not in written


@pytest.mark.parametrize(
    ("given", "mend"),
    [
        ({"location": "23.95892, 120.57443"}, "Give them as latitude and longitude"),
        ({"location": "206000, 2650000"}, "Give them as x_twd97 and y_twd97"),
        ({"microzone": 1, "latitude": "23.95892, 120.57443"}, "one each as latitude and longitude"),
    ],
)
def test_a_pair_under_one_key_has_its_mend(given, mend):
    assert mend in str(refusal("2024", FRAME, given))
