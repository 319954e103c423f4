"""A damper test's force and displacement in a CSV file or a workbook, as the input `test_record`."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from twseismic.codes.working.recordings import Recording, force_unit, length_unit
from twseismic.engine import InputError, Number, Text, units
from twseismic.engine.text import plain
from twseismic.files import file_error
from twseismic.inputs.tables import Heading, is_blank, read_sheet

_HEADINGS = {
    "force": ["load", "F", "P", "axial force", "damper force", "力", "力量", "出力", "載重", "荷重", "軸力", "阻尼力"],
    "displacement": ["disp", "disp.", "D", "stroke", "deformation", "axial displacement", "damper displacement",
                     "位移", "軸向位移", "變位", "變形", "衝程", "行程"],
    "time": ["t", "running time", "elapsed time", "時間"],
}  # fmt: skip
Rows = Sequence[tuple[int, Sequence[Any]]]


def _time_unit(typed: str) -> str:
    units.convert(1.0, typed, "s")
    return typed


_UNITS: dict[str, Callable[[str], str]] = {"force": force_unit, "displacement": length_unit, "time": _time_unit}


def read_damper_test(path: Path) -> Recording:
    """A unit stands in its heading, or in a row of its own under the headings."""
    sheet = read_sheet(path, _HEADINGS, required="force")
    if "displacement" not in sheet.columns:
        text = Text("has no displacement column. Head one with {names}.", "找不到位移欄，請以 {names} 為標題。")
        raise file_error(path, text.fill(names=" / ".join(["displacement", *_HEADINGS["displacement"]])))
    rows = list(sheet.rows)
    below = {name: plain(str(_cell(rows[0][1], each))) for name, each in sheet.columns.items()} if rows else {}
    if below and not any(character.isdigit() for cell in below.values() for character in cell):
        rows = rows[1:]
    else:
        below = dict.fromkeys(sheet.columns, "")
    found = {name: _unit(path, each, below[name].strip("()[] -"), _UNITS[name]) for name, each in sheet.columns.items()}
    force, displacement = (_numbers(path, rows, sheet.columns[name]) for name in ("force", "displacement"))
    time: tuple[float, ...] = ()
    if found.get("time"):  # Without a unit it may be a count, or the time of day.
        second = units.convert(1.0, found["time"], "s")
        time = tuple(second * each for each in _numbers(path, rows, sheet.columns["time"]))
    return Recording(force, displacement, time, found["force"], found["displacement"], path.name)


def _cell(row: Sequence[Any], heading: Heading) -> Any:
    return row[heading.position] if heading.position < len(row) else ""


def _unit(path: Path, heading: Heading, below: str, read: Callable[[str], str]) -> str:
    try:
        stated = [read(typed) for typed in (heading.unit, below) if typed]
        if stated and not math.isclose(units.convert(1.0, stated[0], stated[-1]), 1):
            text = Text("has two units, {units}. Keep one.", "同時標示 {units} 兩種單位，請只保留一種。")
            raise InputError.of(text.fill(units=f"{heading.unit} / {below}"))
        return stated[0] if stated else ""
    except InputError as error:
        text = Text('the column "{heading}": {text}', "「{heading}」欄：{text}")
        raise file_error(path, text.fill(heading=heading.typed, text=error.problems[0].text)) from None


def _numbers(path: Path, rows: Rows, heading: Heading) -> tuple[float, ...]:
    numbers = []
    for at, row in rows:
        try:
            numbers.append(_number(_cell(row, heading)))
        except InputError as error:
            text = Text("row {row}, {heading}: {text}", "第 {row} 列 {heading}：{text}")
            raise file_error(path, text.fill(row=at, heading=heading.typed, text=error.problems[0].text)) from None
    return tuple(numbers)


def _number(cell: Any) -> float:
    """A record is long, so the plain case comes first."""
    try:
        if not isinstance(cell, bool) and math.isfinite(number := float(cell)):
            return number
    except (TypeError, ValueError):
        pass
    if is_blank(cell):
        raise InputError.of(Text("is empty. Fill it in, or remove the row.", "為空白，請補上或刪除此列。"))
    return Number().read(cell)
