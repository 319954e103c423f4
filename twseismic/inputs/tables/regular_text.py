"""Reading regular delimited text quickly with polars. Anything irregular is left to `delimited.records`."""

from __future__ import annotations

import io

import numpy as np
import polars as pl


def read_regular(text: str, delimiter: str, width: int) -> tuple[pl.DataFrame, int] | None:
    """The rows up to the last line break, and where that is; or nothing, if polars might read them otherwise."""
    end = text.rfind("\n") + 1
    names = [str(position) for position in range(width)]
    data = f"{delimiter.join(names)}\n{text[:end]}".encode()
    if not end or not _is_regular(data, delimiter):
        return None
    try:
        cells = pl.read_csv(io.BytesIO(data), separator=delimiter, infer_schema=False, truncate_ragged_lines=False)
    except pl.exceptions.PolarsError:  # A row is longer than the header.
        return None
    if b'"' in data and data.count(b"\n") > len(cells) + 1:
        like_rows = pl.all().str.contains("\n", literal=True) & (pl.all().str.count_matches(delimiter) >= width - 1)
        if cells.select(pl.any_horizontal(like_rows).any()).item():
            return None
    return cells, end


def _is_regular(data: bytes, delimiter: str) -> bool:
    """Whether quotes only ever enclose whole cells, and no line ends in a bare carriage return."""
    codes = np.frombuffer(data, np.uint8)
    if b"\r" in data and (codes[np.flatnonzero(codes == ord("\r")) + 1] != ord("\n")).any():
        return False
    if b'"' not in data:
        return True
    quotes = np.flatnonzero(codes == ord('"'))
    outside = np.concatenate([codes[quotes[::2] - 1], codes[quotes[1::2] + 1]])
    return len(quotes) % 2 == 0 and bool(np.isin(outside, list(f'{delimiter}"\r\n'.encode())).all())
