"""ETABS's storey drifts: step by step for a pushover, or storey by storey for a static case."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from itertools import pairwise, product
from pathlib import Path

from attrs import frozen

from twseismic.engine import InputError, Text
from twseismic.inputs.levels import bottom_up
from twseismic.inputs.load_cases import CASE, STEP, STOREY, of_one_case, step_of
from twseismic.inputs.notes import StoreyValues, add_note
from twseismic.inputs.sources import Source, read_source
from twseismic.inputs.tables import ColumnSpec, DataRow, DataTable, TableSpec, find_tables, use_tables
from twseismic.inputs.tables.cells import as_shown, bare_number, is_blank, number_or_fraction
from twseismic.inputs.tables.columns import unit_of_unknown, unknown_likenesses
from twseismic.inputs.tables.specs import Figures
from twseismic.inputs.tables.stated_units import is_unit

LARGEST_DRIFT = 0.5


def _grows_like_a_drift(figures: Figures) -> bool:
    """As a ratio or in per cent, a pushover's drifts are small fractions that start near zero and grow to the end."""
    sizes = [*map(abs, figures.numbers)]
    if figures.multiple_of == "V" or sizes[0] >= 0.2 * max(sizes):
        return False
    if is_unit(figures.unit):  # One storey's drift may fall back as another gives way.
        return True
    if figures.multiple_of == "D":  # Larger figures are a ductility, or the displacement in another unit.
        return max(sizes) <= LARGEST_DRIFT
    is_small = max(sizes) < 20 and not all(each.is_integer() for each in sizes)
    return is_small and all(b >= 0.98 * a for a, b in pairwise(sizes))


_GREATEST, _OF_A_STOREY = ["", "Max", "Maximum"], ["", "Story", "Storey", "Interstory"]
_HEADINGS = [
    *(" ".join(filter(None, words)) for words in product(_GREATEST, _OF_A_STOREY, ["Drift", "Drift Ratio"])),
    *map("".join, product(["", "最大"], ["層間"], ["位移角", "位移比", "變位角", "相對側向位移角"])),
    "IDR",
]
_RESEMBLES = r"drift|IDR|層間|[位形移]角|位移比|[側變]位?[移位形][率比]|轉角|θ"
_OF_THE_WHOLE = r"^(?!.*(?:stor[e]?y|層間))(?:.*(?:roof|\btop|global|overall|屋頂|頂[層點]|整體)|[DΔδ]\w* ?/ ?H)"
DRIFT_COLUMNS = {
    "drift": ColumnSpec(_HEADINGS, "rad", resembles=rf"{_RESEMBLES}|%|\brad\b"),
    "DriftX": ColumnSpec(["X向層間位移角", "X向層間變位角"], "rad"),
    "DriftY": ColumnSpec(["Y向層間位移角", "Y向層間變位角"], "rad"),
}
CURVE_DRIFT_COLUMNS = DRIFT_COLUMNS | {
    "drift": ColumnSpec(
        _HEADINGS,
        "rad",
        resembles=_RESEMBLES,
        unlike=_OF_THE_WHOLE,
        looks_like=_grows_like_a_drift,
        is_judged_later=True,
    )
}
DRIFT_ALTERNATIVES = [["drift", "DriftX"], ["drift", "DriftY"]]
_GREATER_OF_TWO = Text(
    "each storey takes the greater of its drifts in X and Y.", "各層取 X、Y 兩向層間位移角之較大者。"
)
_ONE_AXIS = Text(
    'For X alone, add columns = { DriftY = "" }, and likewise for Y.',
    '只取 X 向者請加上 columns = { DriftY = "" }，Y 向亦同。',
)
_RATIOS = tuple(DRIFT_COLUMNS)
_SPEC = TableSpec(
    Text("table of storey drifts", "層間位移角表"),
    {"storey": STOREY, "case": CASE, "step": STEP, **DRIFT_COLUMNS, "Z": ColumnSpec([], "m")},
    needs=[["storey", "step"], _RATIOS],
    alternatives=[["storey", "step"], *DRIFT_ALTERNATIVES],
    allows_blanks=True,
)


@frozen
class PossibleDrift:
    """An unknown column of a curve that may be the storey drift."""

    ratios: Mapping[int, float]
    """The greatest ratio that each row's cell can mean, by the row's number."""
    refusal: InputError


def possible_drifts(table: DataTable) -> Iterator[PossibleDrift]:
    for heading, name, error in unknown_likenesses(table):
        if name == "drift":
            cells = {row.number: as_shown(table.grid.cell(row.number - 1, heading.position), "") for row in table.rows}
            greatest = max(abs(bare_number(cell) or 0) for cell in cells.values())
            scale = 0.01 if unit_of_unknown(table, heading) == "%" or greatest > LARGEST_DRIFT else 1
            yield PossibleDrift({at: _as_ratio(cell, scale) for at, cell in cells.items() if not is_blank(cell)}, error)


def _as_ratio(cell: object, scale: float) -> float:
    """`scale` is for a bare number. A cell that cannot be read may mean any drift."""
    number = number_or_fraction(cell)
    return math.inf if number is None else abs(number) * (1 if bare_number(cell) is None else scale)


def read_drifts_by_step(source: Source) -> dict[float | None, float]:
    """The largest drift ratio of any storey, in either direction. That of an envelope is under `None`."""
    largest: dict[float | None, float] = {}
    for table, row in _rows(source, names_hold_steps=True):
        step = step_of(table, row)
        is_at_rest = step == 0 and row.cells.keys().isdisjoint(_RATIOS)  # ETABS may leave that cell empty.
        largest[step] = max(largest.get(step, 0), 0 if is_at_rest else drift_ratio(table, row))
    return largest


def read_drift_table(raw: object, folder: Path) -> StoreyValues:
    """The input `drift_ratio`: each storey's largest, bottom up."""
    source = read_source(raw, folder)
    largest: dict[str, float] = {}
    heights: dict[str, float] = {}
    for table, row in _rows(source, names_hold_steps=False):
        name = row.word("storey")
        largest[name] = max(largest.get(name, 0), drift_ratio(table, row))
        if "Z" in row.cells:
            heights[name] = table.as_typed(row, "Z")
        if {"DriftX", "DriftY"} <= row.cells.keys() and "case" not in table.columns:
            add_note(source, _GREATER_OF_TWO, "assumed", _ONE_AXIS)
    return StoreyValues({name: largest[name] for name in bottom_up(source, list(largest), heights)})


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
