"""ETABS's table of modal participating mass ratios, as the input `modal_mass`."""

from __future__ import annotations

import re
from itertools import accumulate, pairwise
from pathlib import Path

from twseismic.engine import Text
from twseismic.inputs.load_cases import CASE, of_one_case
from twseismic.inputs.notes import add_note
from twseismic.inputs.sources import read_source
from twseismic.inputs.tables import ColumnSpec, DataTable, TableSpec, find_tables, the_only, use_tables

_AXES = {
    "UX": ("X向", "X方向", "UX"),
    "UY": ("Y向", "Y方向", "UY"),
    "RZ": ("扭轉向", "扭轉", "Z向扭轉", "RZ向", "RZ"),
}
_NAMES = ("", "質量比", "有效質量比", "質量參與率", "質量參與比", "質量參與係數")
_KIND = re.compile(r"(?i)(?:direction|participation) factors|mass ratios")
_ROUNDING = 0.02
"""How far the rounded ratios of all the modes may add up beyond their true sum."""


def _ratio(name: str, *totals: str) -> ColumnSpec:
    """The axis stands before the rest of a heading, or under it in a group's."""
    rests = [total + each for total in totals for each in _NAMES]
    return ColumnSpec([each for axis in _AXES[name] for rest in rests for each in (axis + rest, rest + axis)], "")


_SPEC = TableSpec(
    Text("table of modal participating mass ratios", "振態有效質量比表"),
    {
        "mode": ColumnSpec(["Mode Number", "Step Number", "StepNum", "振態", "模態", "振型"]),
        "case": ColumnSpec(["Modal Case", *CASE.spellings]),
        "period": ColumnSpec(["T", "週期", "周期"], "s"),
        **{name: _ratio(name, "") for name in _AXES},
        **{f"Sum{name}": _ratio(name, "累積", "累計") for name in _AXES},
        # These are not needed. They are listed so that none is taken for a misspelling of another.
        **{f"{total}{name}": ColumnSpec([], "") for name in ("UZ", "RX", "RY") for total in ("", "Sum")},
    },
    needs=[["period"], ["UX", "SumUX"], ["UY", "SumUY"]],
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
_FALLS = Text("is below the sum above it. List the modes in order.", "小於上一列之累積值，請依振態順序排列。")
_OTHER_KIND = Text(
    "holds the modes' factors, which are not shares of the mass. Export Modal Participating Mass Ratios.",
    "此表為振態之方向因子或參與因子，並非有效質量比。請匯出 Modal Participating Mass Ratios。",
)
_NOT_THE_SUM = Text(
    "is not the sum of the ratios down to this row. Check that no mode is left out or repeated.",
    "與至此列為止之質量比總和不符，請檢查是否遺漏或重複振態。",
)


def read_modal_table(raw: object, folder: Path) -> list[dict[str, float]]:
    source = read_source(raw, folder)
    if not (tables := [*filter(_holds_ratios, find_tables(source, _SPEC))]):
        raise source.refusal(_OTHER_KIND)
    (table,) = use_tables([the_only(of_one_case(tables))])
    ratios = {name: _own_ratios(table, name) for name in _AXES if table.columns.keys() & {name, f"Sum{name}"}}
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


def _holds_ratios(table: DataTable) -> bool:
    """Two more of ETABS's tables have the same columns. Only the title tells them apart."""
    kinds = _KIND.findall(" ".join([table.grid.worksheet, *table.title]))
    return not kinds or kinds[-1].lower() == "mass ratios"


def _own_ratios(table: DataTable, name: str) -> list[float]:
    """Each mode's, from the running sums where a table has nothing else."""
    if name in table.columns:
        return [table.number(row, name) for row in table.rows]
    sums = [0.0, *(table.number(row, f"Sum{name}") for row in table.rows)]
    for row, (before, total) in zip(table.rows, pairwise(sums), strict=True):
        if total < before:
            raise table.fault(row, f"Sum{name}", _FALLS)
    return [round(total - before, 9) for before, total in pairwise(sums)]


def _check_sums(table: DataTable, name: str, ratios: list[float], whole: float) -> None:
    for row, total in zip(table.rows, accumulate(ratios), strict=True):
        if total > (1 + _ROUNDING) * whole:
            raise table.fault(row, name if name in table.columns else f"Sum{name}", _OVER_THE_WHOLE)
        if f"Sum{name}" in row.cells and abs(table.number(row, f"Sum{name}") - total) > _ROUNDING * whole:
            raise table.fault(row, f"Sum{name}", _NOT_THE_SUM)
