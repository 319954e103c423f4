"""A clean table in any disguise gives the same result, or a refusal that names the cell."""

import re
from pathlib import Path

from attrs import define, field
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from tests.tables.saving import Formatted, as_csv, as_workbook
from twseismic import InputError
from twseismic.inputs.boring.logs import read_boring_log
from twseismic.inputs.notes import collecting_notes
from twseismic.inputs.pushover.curves import read_curve
from twseismic.inputs.storeys.files import read_storey_table
from twseismic.inputs.tables.cells import column_letters
from twseismic.model.edition import edition

SEEDED = settings(max_examples=150)
FACTORS = {"tf": {"tf": 1, "kN": 9.80665, "kgf": 1000, "公噸": 1}, "m": {"m": 1, "cm": 100, "mm": 1000, "公尺": 1}}


def read_as(name, rows, *keys):
    values = edition().rules.symbols[name].domain.read(rows)
    return [cell for row in zip(*(values[key] for key in keys), strict=True) for cell in row]


def storeys(sizes):
    rows = [[f"{at + 2}F", 3 + size % 7 / 10, 100 + size] for at, size in enumerate(sizes)]
    columns = [(["樓層", "Story", "樓　層"], None), (["層高", "Height"], "m"), (["重量", "Weight", "重量 W"], "tf")]
    return columns, rows, lambda file: read_as("storey", read_storey_table(file, Path()), "name", "height", "weight")


def curve(sizes):
    def read(file):
        return [cell for each in read_curve(file, Path()).readings for cell in (each.step, each.D, each.V)]

    rows = [[0, 0, 0], *([at, at / 100, 100 * at + size / 10] for at, size in enumerate(sizes, start=1))]
    return [(["Step", "步驟"], None), (["D", "屋頂位移"], "m"), (["V", "Base Force"], "tf")], rows, read


def log(sizes):
    rows = [[1 + size % 9, 150 + size] for size in sizes]
    columns = [(["厚度", "Thickness"], "m"), (["Vs", "剪力波速"], None)]
    return columns, rows, lambda file: read_as("layer", read_boring_log(file, Path()), "thickness", "Vs")


@define
class Disguise:
    """A table in parts, which `saved` puts together."""

    header: list
    body: list
    above: list = field(factory=list)
    below: list = field(factory=list)
    margin: int = 0

    def place(self, row, column):
        return f"{column_letters(column + self.margin)}{len(self.above) + len(self.header) + row + 1}"

    def saved(self, draw, is_workbook, merged=()):
        rows = [[""] * self.margin + row for row in (*self.above, *self.header, *self.body, *self.below)]
        if is_workbook:
            return as_workbook(rows, merged)
        encoding = draw(st.sampled_from(["utf-8-sig", "cp950", "utf-16"]))
        return as_csv(rows, delimiter=draw(st.sampled_from(",;\t")), encoding=encoding)


def disguised(draw, kind, columns, rows, is_workbook):
    def pick(*options):
        return draw(st.sampled_from(options))

    # A log has default units, which a title or a footnote may not overrule.
    where = pick("heading", "row", "cell", *["format"] * is_workbook, *["title", "footnote"] * (kind is not log))
    units = [usual and pick(*FACTORS[usual]) for _, usual in columns]
    headings = [pick(*spellings) for spellings, _ in columns]

    def cell(value, usual, unit):
        number = value * FACTORS[usual][unit] if unit else value
        if unit and where == "format":
            return Formatted(number, f'0.00" {unit}"')
        return f"{number} {unit}" if unit and where == "cell" else number

    body = [
        [cell(value, usual, unit) for value, (_, usual), unit in zip(row, columns, units, strict=True)] for row in rows
    ]
    if where == "heading":
        headings = [pick("{} ({})", "{}[{}]", "{}（{}）").format(each, unit)
                    if unit else each for each, unit in zip(headings, units, strict=True)]  # fmt: skip
    table = Disguise([headings], body, margin=pick(0, 0, 2))
    if pick(False, True):  # The first heading stands in an upper row, beside the heading of a group.
        table.header = [[headings[0], "分析結果"], ["", *headings[1:]]]
    if where == "row":
        table.header.append([pick("{}", "({})", "單位:{}").format(unit) if unit else "" for unit in units])
    statement = pick("單位：{}", "（{}）", "Units: {}", "本表以 {} 計算之").format("、".join(filter(None, units)))
    table.above = [*pick([], [["某國小"]], [["某國小"], []]), *[[statement]] * (where == "title")]
    if kind is storeys and pick(False, True):
        sums = [sum(row[at] for row in rows) for at in (1, 2)]
        figures = [cell(sums[at - 1], columns[at][1], units[at]) for at in (1, 2)]
        table.below.append([pick("合　計", "Total", "全部樓層", "", "整體"), *figures])
    table.below += [*pick([], [[]]), *[[f"註：{statement}"]] * (where == "footnote"), *pick([], [["製表：林"]])]
    if pick(False, True):
        table.header[0] = [*table.header[0], *[""] * (len(columns) - len(table.header[0])), "備考"]
        table.body[0].append("待查")
    return table


KINDS, SIZES = st.sampled_from([storeys, curve, log]), st.lists(st.integers(1, 400), min_size=3, max_size=6)


@SEEDED
@given(KINDS, SIZES, st.booleans(), st.data())
def test_a_disguised_table_gives_the_same_result_and_tells_of_what_it_leaves_out(kind, sizes, is_workbook, data):
    columns, rows, read = kind(sizes)
    table = disguised(data.draw, kind, columns, rows, is_workbook)
    with collecting_notes() as notes:
        assert read(table.saved(data.draw, is_workbook)) == approx([cell for row in rows for cell in row])
    told = " ".join(note.text for note in notes)
    assert ("備考" in told) == ("備考" in table.header[0])
    assert bool(re.search(r"rows? \d", told)) >= any(table.below)


@SEEDED
@given(KINDS, SIZES, st.booleans(), st.data())
def test_a_damaged_cell_is_named_unless_the_result_is_the_same(kind, sizes, is_workbook, data):
    columns, rows, read = kind(sizes)
    table = disguised(data.draw, kind, columns, rows, is_workbook)
    row = data.draw(st.integers(1, len(rows) - 1))
    column = data.draw(st.sampled_from([at for at, (_, usual) in enumerate(columns) if usual]))
    damage = data.draw(st.sampled_from(["", "#REF!", "#DIV/0!", "同上", "-", *["merged"] * is_workbook]))
    merged = [f"{table.place(row - 1, column)}:{table.place(row, column)}"] * (damage == "merged")
    table.body[row][column] = "" if merged else damage
    try:
        found = read(table.saved(data.draw, is_workbook, merged))
    except InputError as error:
        assert f"(cell {table.place(row, column)})" in str(error)
    else:
        assert found == approx([cell for row in rows for cell in row])
