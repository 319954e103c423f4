"""Each layer's thickness and the depth of its sample, from whichever of them a boring log gives."""

from __future__ import annotations

import re
from itertools import accumulate, pairwise

from attrs import evolve

from twseismic.engine import Text
from twseismic.engine.text import plain
from twseismic.inputs.notes import add_note
from twseismic.inputs.tables import DataRow, DataTable

DEPTH_COLUMNS = ("top", "bottom", "depth")
_SAME_DEPTH = 0.005
_BELOW_GROUND = re.compile(r"(?i)^(?:G\.?L\.?)? ?[-−]? ?")
_RANGE = re.compile(r"([\d.]+) ?([a-z]*) ?(?:[-~–—〜]|至|to) ?-?([\d.]+) ?(.*)")

_NOT_DEEPER = Text(
    "{depth} m is not below {above} m. Give depths from the ground surface, top down, with one row for each.",
    "{depth} m 未深於 {above} m。請由上而下填寫自地表起算之深度，每一深度一列。",
)
_BY_SAMPLES = Text(
    "each sample stands for the soil from the sample above down to its own lower end.",
    "各試樣代表自上一試樣至其本身下端之土層。",
)


def with_thicknesses(table: DataTable) -> tuple[DataTable, list[dict[str, float]]]:
    """The table without the columns of depth that are not used, and the figures that the others give each row."""
    if "thickness" in table.columns:
        return _beside_thicknesses(table)
    spans = [_span(table, row) for row in table.rows]
    bottoms = [0.0, *(bottom for _, bottom in spans)]
    layers, is_sampled = [], False
    for row, (top, _), (above, bottom) in zip(table.rows, spans, pairwise(bottoms), strict=True):
        if bottom <= above or (top or 0) > bottom:
            text = _NOT_DEEPER.fill(depth=bottom, above=max(above, top or 0))
            raise table.fault(row, "bottom" if "bottom" in row.cells else "depth", text)
        layers.append({"thickness": round(bottom - above, 6)})
        if top is not None and top > above + _SAME_DEPTH:
            is_sampled, layers[-1]["depth"] = True, round((top + bottom) / 2, 6)
        if "bottom" in row.cells and "depth" in row.cells:
            layers[-1]["depth"] = _sample_depth(table, row)
    if is_sampled:
        add_note(table.source, _BY_SAMPLES)
    return table, layers


def _beside_thicknesses(table: DataTable) -> tuple[DataTable, list[dict[str, float]]]:
    """Beside thicknesses, a column of depths gives the samples' only if it is not the layers' own tops or bottoms."""
    table = table.without("top", "bottom")
    try:
        depths = [_sample_depth(table, row) if "depth" in row.cells else None for row in table.rows]
        bounds = pairwise([0.0, *accumulate(table.number(row, "thickness") for row in table.rows)])
    except ValueError:  # A bad thickness is refused later, with the other bad cells.
        return table.without("depth"), [{} for _ in table.rows]
    given = [(depth, top, bottom) for depth, (top, bottom) in zip(depths, bounds, strict=True) if depth is not None]
    are_within = all(top < depth <= bottom + _SAME_DEPTH for depth, top, bottom in given)
    is_named_so = "depth" in table.columns and re.search(r"(?i)樣|試驗|sampl|test|spt", table.columns["depth"].text)
    if not (are_within and (is_named_so or any(depth < bottom - _SAME_DEPTH for depth, _, bottom in given))):
        return table.without("depth"), [{} for _ in table.rows]
    return table, [{"depth": depth} if depth else {} for depth in depths]


def _span(table: DataTable, row: DataRow) -> tuple[float | None, float]:
    """The upper and the lower end of a sample or a layer. The lower end alone is a layer's."""
    name = "bottom" if "bottom" in row.cells or "depth" not in table.columns else "depth"
    ends = depths_in(table, row, name)
    if "top" in row.cells:
        return depths_in(table, row, "top")[0], ends[-1]
    return (ends[0] if name == "depth" or len(ends) > 1 else None), ends[-1]


def _sample_depth(table: DataTable, row: DataRow) -> float:
    ends = depths_in(table, row, "depth")
    return round(sum(ends) / len(ends), 6)


def depths_in(table: DataTable, row: DataRow, name: str) -> list[float]:
    """One depth, or the two of `1.05~1.50`. Logs also write a depth as `GL-1.5` or as a negative number."""
    typed = _BELOW_GROUND.sub("", plain(str(table.require(row, name))))
    found = _RANGE.fullmatch(typed)
    cells = [f"{found[1]} {found[2] or found[4]}", f"{found[3]} {found[4]}"] if found else [typed]
    return [table.number(evolve(row, cells={name: cell.strip()}), name) for cell in cells]
