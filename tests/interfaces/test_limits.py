"""Input that is too large, too deep or otherwise unusable gets a message, and no traceback or long wait."""

import re
import signal
from pathlib import Path
from xml.dom import minidom

import pytest

import twseismic
from twseismic.limits import LIMITS

BUILDING = 'microzone = 2\nframe = "rc"\nI = 1\nR = 4\nalpha_y = 1.5\n'
SIZE = "hn = 15\nW = 1420\n"


def refusal(run, text, *options, command="calc"):
    Path("b.toml").write_text(BUILDING + text, encoding="utf-8")
    outcome = run(command, "b.toml", *options)
    assert outcome.exit_code == 2, outcome.output
    return outcome.stderr


def test_the_manual_states_every_limit():
    manual = (Path(__file__).parents[2] / "docs" / "inputs.md").read_text(encoding="utf-8")
    stated = re.findall(r"(?m)^\| `(\w+)` \|[^|]+\| ([\d,]+) \|$", manual.partition("## Limits on size")[2])
    assert dict(stated) == {key: f"{most:,}" for key, (most, _) in LIMITS.items()}


@pytest.mark.parametrize("key", ["storey", "layer", "damper", "column", "response"])
def test_a_list_beyond_its_limit_is_refused_wherever_it_is_nested(run, key):
    most = LIMITS[key][0]
    message = refusal(run, f"[direction.X]\n{key} = [{'{},' * (most + 1)}]")
    assert f"direction.X.{key}: has {most + 1:,}" in message and f"the limit is {most:,}" in message


def test_storeys_are_limited_in_a_table_and_in_python(run):
    Path("s.csv").write_text("Story,Height (m),Weight (tf)\n" + "".join(f"{n}F,0.5,9\n" for n in range(1, 502)))
    assert "501 storeys" in refusal(run, 'storey_table = "s.csv"')
    inputs = {"V_design": 100, "T": 0.5, "storey": [{"height": 1, "weight": 1}] * 500}
    assert len(twseismic.edition("2024").evaluate(["Fx"], **inputs).storeys) == 500
    with pytest.raises(twseismic.InputError, match="1,000 storeys"):
        twseismic.edition("2024").evaluate(["Fx"], **inputs | {"storey": inputs["storey"] * 2})


def pushed(run, points, *options):
    rows = "".join(f"{20 * n / points},{min(3000 * n / points, 350 - 50 * n / points)}\n" for n in range(points))
    Path("c.csv").write_text("D (cm),V (tf)\n" + rows)
    return run("retrofit", "--example", "--set", f"pushover.curve={Path('c.csv').resolve()}", *options)


def test_a_long_curve_is_listed_in_part_and_a_longer_one_is_refused(run):
    listed = pushed(run, 1000).stdout
    steps = [int(step) for step in re.findall(r"(?m)^ *(\d+) +\d+\.\d{3} ", listed)]
    # The shear peaks where 3000 x = 350 - 50 x, between steps 114 and 115.
    assert {0, 115, 999} <= set(steps) and f"{len(steps)} of the 1,000 steps are listed" in listed and len(steps) < 110
    assert "20,001 points" in pushed(run, 20_001).stderr
    assert "50,001 rows" in pushed(run, 50_001).stderr


@pytest.mark.parametrize(
    "text",
    [
        "hn" + ".a" * 100_000 + " = 1",
        "[hn" + '."a"' * 2000 + "]",
        "hn = " + "[" * 100 + "]" * 100,
        "hn = " + "[" * 5000 + "]" * 5000,
        "hn = " + "{ a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a = " * 100 + "1" + " }" * 100,
    ],
    ids=["dotted key", "table", "lists", "more lists", "inline tables"],
)
def test_deep_nesting_is_refused(run, text):
    assert "nested more than 32 deep" in refusal(run, text)


@pytest.mark.parametrize(
    "line",
    [
        r'storey_table = "C:\Users\a\s.xlsx"',
        r'storey_table = "data\table.xlsx"',
        r'storey_table = { file = "D:\案件\s.csv" }',
        r'boring_log = "new\b1.csv"',
    ],
)
def test_a_windows_path_in_double_quotes_gets_advice(run, line):
    message = refusal(run, line)
    assert "single quotes" in message and re.search('"(.*)"', line)[1] in message


@pytest.mark.parametrize("name", ["a" * 300, "b.toml/a"], ids=["too long", "under a file"])
def test_an_output_that_cannot_be_named(run, name):
    assert "cannot be written" in refusal(run, SIZE, "-o", f"{name}.csv", command="spectrum")
    assert [run("example", each, "-o", f"{name}.csv").exit_code for each in ("school", "portfolio")] == [2, 2]


def test_a_control_character_in_a_name_leaves_a_plot_well_formed(run):
    Path("b.toml").write_text(BUILDING + SIZE + '[direction."a\\u001bb"]\nT_dyn = 0.4')
    assert run("compare", "b.toml", "--editions", "2024", "--plot", "o.svg").exit_code == 0
    assert minidom.parse("o.svg").documentElement.tagName == "svg"


def test_ctrl_c_stops_a_workbook_at_the_row_being_written(run, monkeypatch):
    from xlsxwriter.worksheet import Worksheet

    header, *rows = run("example", "portfolio").stdout.splitlines()
    Path("in.csv").write_text("\n".join([header, *rows * 50]), encoding="utf-8")
    written, write = [], Worksheet.write_string

    def write_and_interrupt(sheet, row, *arguments):
        written.append(row)
        if row == 10 and written.count(row) == 1:
            signal.raise_signal(signal.SIGINT)
        return write(sheet, row, *arguments)

    monkeypatch.setattr(Worksheet, "write_string", write_and_interrupt)
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        assert run("batch", "in.csv", "-o", "out.xlsx").exit_code == 1
    finally:
        signal.signal(signal.SIGINT, handler)
    assert max(written) == 10 and [path.name for path in Path().iterdir()] == ["in.csv"]
