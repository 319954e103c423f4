"""ETABS's table of modal participating mass ratios, as the input `modal_mass`."""

from __future__ import annotations

from itertools import accumulate
from pathlib import Path

from twseismic.engine import Text
from twseismic.inputs.cases import CASE, of_one_case
from twseismic.inputs.notes import add_note
from twseismic.inputs.sources import read_source
from twseismic.inputs.tables import ColumnSpec, DataTable, TableSpec, find_tables, the_only, use_tables

_AXES = {"UX": "X向", "UY": "Y向", "RZ": "扭轉向"}
_NAMES = ("", "質量比", "有效質量比", "質量參與率", "質量參與係數")
_ROUNDING = 0.02
"""How far the rounded ratios of all the modes may add up beyond their true sum."""

_SPEC = TableSpec(
    Text("table of modal participating mass ratios", "振態有效質量比表"),
    {
        "mode": ColumnSpec(["Mode Number", "Step Number", "StepNum", "振態", "模態"], ""),
        "case": ColumnSpec(["Modal Case", *CASE.spellings]),
        "period": ColumnSpec(["T", "週期", "周期"], "s"),
        **{name: ColumnSpec([axis + each for each in _NAMES], "") for name, axis in _AXES.items()},
        **{f"Sum{name}": ColumnSpec([f"{axis}累積{each}" for each in _NAMES], "") for name, axis in _AXES.items()},
        # These are not needed. They are listed so that none is taken for a misspelling of another.
        **{f"{total}{name}": ColumnSpec([], "") for name in ("UZ", "RX", "RY") for total in ("", "Sum")},
    },
    needs=[["period"], ["UX"], ["UY"]],
    keys=["mode"],
    has_default_units=True,
)
_IN_PER_CENT = Text(
    "a mass ratio is above 1, so they are all read as percentages.", "有效質量比有大於 1 者，故一律以百分比讀取。"
)
_OVER_THE_WHOLE = Text(
    "adds up to more than the whole mass. Give each mode's own ratio, once.",
    "總和超過全部質量。請填各振態本身之質量比，且勿重複。",
)
_NOT_THE_SUM = Text(
    "is not the sum of the ratios down to this row. Check that no mode is left out or repeated.",
    "與至此列為止之質量比總和不符，請檢查是否遺漏或重複振態。",
)


def read_modal_table(raw: object, folder: Path) -> list[dict[str, float]]:
    (table,) = use_tables([the_only(of_one_case(find_tables(read_source(raw, folder), _SPEC)))])
    ratios = {name: [table.number(row, name) for row in table.rows] for name in _AXES if name in table.columns}
    # Older ETABS writes percentages and does not say so. In any real model, a mode then moves well over 1 %.
    whole = 100 if max(ratios["UX"] + ratios["UY"]) > 1 else 1
    if whole == 100:
        add_note(table.source, _IN_PER_CENT)
    for name, values in ratios.items():
        _check_sums(table, name, values, whole)
    return [
        {"period": table.number(row, "period")} | {name: values[at] / whole for name, values in ratios.items()}
        for at, row in enumerate(table.rows)
    ]


def _check_sums(table: DataTable, name: str, ratios: list[float], whole: float) -> None:
    for row, total in zip(table.rows, accumulate(ratios), strict=True):
        if total > (1 + _ROUNDING) * whole:
            raise table.fault(row, name, _OVER_THE_WHOLE)
        if f"Sum{name}" in row.cells and abs(table.number(row, f"Sum{name}") - total) > _ROUNDING * whole:
            raise table.fault(row, f"Sum{name}", _NOT_THE_SUM)
