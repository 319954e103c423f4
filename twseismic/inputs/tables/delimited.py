"""A CSV file of any length, a block of rows at a time. polars reads what is regular; a stray quote costs one row."""

from __future__ import annotations

import io
import re
from collections.abc import Iterator
from functools import cache

import numpy as np
import polars as pl

LONGEST_ROW = 1_000_000
_LINE = re.compile(r"[^\r\n]*+(?:\r\n?|\n)?")


@cache
def _patterns(delimiter: str) -> tuple[re.Pattern[str], re.Pattern[str]]:
    cell = rf' *"((?:[^"]++|"")*+)" *|(?! *")([^{delimiter}\r\n]*+)'
    return re.compile(rf"(?:{cell})(?:{delimiter}(?:{cell}))*(?:\r\n?|\n)"), re.compile(rf"(?:{cell}){delimiter}")


def records(text: str, delimiter: str, is_last: bool, width: int = 0) -> Iterator[tuple[list[str], int]]:
    """Each row's cells, and where it ends. A line whose quotes do not pair up is read as if they were letters."""
    (record, cell), start = _patterns(delimiter), 0
    while start < len(text):
        end = _LINE.match(text, start).end()  # type: ignore[union-attr]
        line = text[start:end].rstrip("\r\n")
        match = record.match(text, start, start + LONGEST_ROW) if '"' in line else None
        if match and not is_last and match.end() == len(text) and text.endswith("\r"):
            return  # Its line feed may be in the next block.
        if match and _holds_rows(match[0], delimiter, width):
            yield line.split(delimiter), end
        elif match:
            end, line = match.end(), match[0].rstrip("\r\n")
            yield [quoted.replace('""', '"') or bare for quoted, bare in cell.findall(line + delimiter)], end
        elif not is_last and (end == len(text) or ('"' in line and len(text) - start < LONGEST_ROW)):
            return  # The rest of the row may be in the next block.
        else:
            yield line.split(delimiter), end
        start = end


def _holds_rows(record: str, delimiter: str, width: int) -> bool:
    """Two stray quotes may pair up, and so make one cell of all the rows between them."""
    lines = [line for line in record.splitlines() if line]
    return len(lines) > 1 and all(line.count(delimiter) == width - 1 for line in (lines[0], lines[-1]))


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
