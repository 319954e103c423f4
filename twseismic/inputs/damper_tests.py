"""A damper test's force and displacement in a CSV file or a workbook, as the input `test_record`."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from attrs import evolve

from twseismic.codes.symbols.recordings import Recording, force_unit, length_unit
from twseismic.engine import InputError, Text
from twseismic.inputs.sources import Source, read_source
from twseismic.inputs.tables import (
    ColumnSpec,
    DataTable,
    TableSpec,
    all_tables,
    bare_number,
    picked,
    the_only,
    use_tables,
)

_SPEC = TableSpec(
    Text("full cycle of a test", "試驗紀錄"),
    {
        "force": ColumnSpec(
            ["load", "F", "P", "axial force", "damper force", "力", "力量", "出力", "載重", "荷重", "軸力", "阻尼力"],
            "tf", has_rivals=True,
        ),
        "displacement": ColumnSpec(
            ["disp", "disp.", "D", "stroke", "deformation", "axial displacement", "damper displacement",
             "位移", "軸向位移", "變位", "變形", "衝程", "行程"],
            "m", has_rivals=True,
        ),
        "time": ColumnSpec(["t", "running time", "elapsed time", "時間"], "s"),
    },
    needs=[["force"], ["displacement"]],
)  # fmt: skip


def read_damper_test(raw: object, folder: Path) -> Recording:
    """The record may lack its units, which the building file then gives."""
    source = read_source(raw, folder)
    table = _record_in(source)
    (force, in_force), (displacement, in_length) = (
        _channel(table, "force", force_unit),
        _channel(table, "displacement", length_unit),
    )
    time = table.numbers("time", "s") if "time" in table.columns else ()
    return Recording(force, displacement, time, in_force, in_length, source.path.name)


def _record_in(source: Source) -> DataTable:
    tables = all_tables(source, _SPEC)
    if not tables and all_tables(source, evolve(_SPEC, needs=[["force"]])):
        raise source.error(
            'has no displacement column. Head one with {names}, or choose it as in {{ file = "{file}", '
            'columns = {{ displacement = "B" }} }}.',
            '找不到位移欄。請以 {names} 為標題，或以 {{ file = "{file}", columns = {{ displacement = "B" }} }} 指定。',
            names="displacement / stroke / 位移", file=source.path.name,
        )  # fmt: skip
    table = the_only(picked(source, _SPEC, tables))
    if "time" in table.columns and not table.unit_of("time", "s", is_required=False):
        table = table.without("time")  # Without a unit it may be a count, or the time of day.
    return use_tables([table])[0]


def _channel(table: DataTable, name: str, read_unit: Callable[[str], str]) -> tuple[tuple[float, ...], str]:
    """A column's numbers as they were written, and their unit if the file gives one."""
    usual = _SPEC.unit_of(name) or ""
    unit = table.unit_of(name, usual, is_required=False)
    if not unit and bare_number(table.rows[0].cells[name]) is None:  # The cells have units of their own.
        unit = usual
    try:
        known = read_unit(unit) if unit else ""
    except InputError as error:
        raise table.column_fault(table.columns[name], error.problems[0].text) from None
    return table.numbers(name, unit), known
