"""ETABS's storey drifts: step by step for a pushover, or storey by storey for a static case."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from twseismic.engine import Text
from twseismic.inputs.cases import CASE, STEP, STOREY, of_one_case, step_of
from twseismic.inputs.levels import bottom_up
from twseismic.inputs.sources import Source, read_source
from twseismic.inputs.tables import ColumnSpec, DataRow, DataTable, TableSpec, find_tables, use_tables

DRIFT = ColumnSpec(
    [f"{most}{name}" for most in ("", "Max ", "Maximum ") for name in ("Drift", "Drift Ratio", "Story Drift", "IDR")]
    + [f"{most}層間{name}" for most in ("", "最大") for name in ("位移角", "位移比", "變位角", "相對側向位移角")],
    "rad",
    resembles=r"drift|IDR|層間|[位形移]角|位移比|轉角|θ|%|\brad\b",
)
LARGEST_DRIFT = 0.5
_RATIOS = ("drift", "DriftX", "DriftY")
_SPEC = TableSpec(
    Text("table of storey drifts", "層間位移角表"),
    {
        "storey": STOREY, "case": CASE, "step": STEP, "drift": DRIFT,
        "DriftX": ColumnSpec(["X向層間位移角"], "rad"), "DriftY": ColumnSpec(["Y向層間位移角"], "rad"),
        "Z": ColumnSpec([], "m"),
    },
    needs=[["storey", "step"], _RATIOS],
    allows_blanks=True,
)  # fmt: skip


def read_drifts_by_step(source: Source) -> dict[float | None, float]:
    """The largest drift ratio of any storey, in either direction. That of an envelope is under `None`."""
    largest: dict[float | None, float] = {}
    for table, row in _rows(source, names_hold_steps=True):
        step = step_of(table, row)
        is_at_rest = step == 0 and row.cells.keys().isdisjoint(_RATIOS)  # ETABS may leave that cell empty.
        largest[step] = max(largest.get(step, 0), 0 if is_at_rest else drift_ratio(table, row))
    return largest


def read_drift_table(raw: object, folder: Path) -> list[float]:
    """The input `drift_ratio`: each storey's largest, bottom up."""
    source = read_source(raw, folder)
    largest: dict[str, float] = {}
    heights: dict[str, float] = {}
    for table, row in _rows(source, names_hold_steps=False):
        name = row.word("storey")
        largest[name] = max(largest.get(name, 0), drift_ratio(table, row))
        if "Z" in row.cells:
            heights[name] = table.as_typed(row, "Z")
    return [largest[name] for name in bottom_up(source, list(largest), heights)]


def _rows(source: Source, names_hold_steps: bool) -> Iterator[tuple[DataTable, DataRow]]:
    for table in use_tables(of_one_case(find_tables(source, _SPEC), names_hold_steps)):
        for row in table.rows:
            table.require(row, table.key)
            yield table, row


def drift_ratio(table: DataTable, row: DataRow) -> float:
    """The row's largest drift ratio. One that no building survives was meant in per cent."""
    names = [name for name in _RATIOS if name in row.cells] or [name for name in _RATIOS if name in table.columns]
    ratio, name = max((abs(table.number(row, name)), name) for name in names)
    if ratio > LARGEST_DRIFT:
        text = Text(
            "is too large for a drift ratio. For per cent, head the column Drift (%).",
            "作為層間位移角過大。若為百分比，標題請寫 Drift (%)。",
        )
        raise table.fault(row, name, text)
    return ratio
