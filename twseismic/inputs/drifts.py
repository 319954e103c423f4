"""ETABS's storey drifts: step by step for a pushover, or storey by storey for a static case."""

from __future__ import annotations

from pathlib import Path

from twseismic.engine import Text
from twseismic.inputs.cases import rows_of_case, split_case
from twseismic.inputs.finding import find_tables
from twseismic.inputs.layouts import CASE, STOREY, Layout, Row, Table
from twseismic.inputs.levels import bottom_up
from twseismic.inputs.sources import Source, read_source

_RATIOS = ("drift", "DriftX", "DriftY")
_LAYOUT = Layout(
    Text("table of storey drifts", "層間位移角表"),
    {"storey": STOREY, "case": CASE},
    {
        "step": ("", ["Step Number", "StepNum", "步驟", "步數"]),
        "drift": ("", ["Drift Ratio", "Max Drift", "層間位移角"]),
        "DriftX": ("", []),
        "DriftY": ("", []),
        "Z": ("m", []),
    },
    needs=[["storey", "step"], _RATIOS],
    mark=["storey", "step"],
)
LARGEST_DRIFT = 0.5


def read_drifts_by_step(source: Source) -> dict[float | None, float]:
    """The largest drift ratio of any storey, in either direction. An envelope's is under `None`."""
    largest: dict[float | None, float] = {}
    for table, row in rows_of_case(find_tables(source, _LAYOUT), steps_glued=True):
        step = table.number(row, "step") if "step" in row.cells else split_case(row)[1]
        largest[step] = max(largest.get(step, 0), _ratio(table, row))
    return largest


def read_drift_table(raw: object, folder: Path) -> list[float]:
    """The input `drift_ratio`: each storey's largest, bottom up."""
    source = read_source(raw, folder)
    largest: dict[str, float] = {}
    heights: dict[str, float] = {}
    for table, row in rows_of_case(find_tables(source, _LAYOUT)):
        name = row.word("storey")
        largest[name] = max(largest.get(name, 0), _ratio(table, row))
        if "Z" in row.cells:
            heights[name] = table.as_typed(row, "Z")
    return [largest[name] for name in bottom_up(source, list(largest), heights)]


def _ratio(table: Table, row: Row) -> float:
    ratio, name = max((abs(table.number(row, name)), name) for name in _RATIOS if name in row.cells)
    if ratio > LARGEST_DRIFT:
        text = Text(
            "is too large for a drift ratio. For per cent, head the column Drift (%).",
            "作為層間位移角過大。若為百分比，標題請寫 Drift (%)。",
        )
        raise table.fault(row, name, text)
    return ratio
