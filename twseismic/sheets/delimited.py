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


def records(text: str, delimiter: str, is_last: bool) -> Iterator[tuple[list[str], int]]:
    """Each row's cells, and where it ends. A line whose quotes do not pair up is read as if they were letters."""
    (record, cell), start = _patterns(delimiter), 0
    while start < len(text):
        end = _LINE.match(text, start).end()  # type: ignore[union-attr]
        line = text[start:end].rstrip("\r\n")
        if '"' in line and (match := record.match(text, start, start + LONGEST_ROW)):
            end, line = match.end(), match[0].rstrip("\r\n")
            yield [quoted.replace('""', '"') or bare for quoted, bare in cell.findall(line + delimiter)], end
        elif not is_last and (end == len(text) or ('"' in line and len(text) - start < LONGEST_ROW)):
            return  # The rest of the row may be in the next block.
        else:
            yield line.split(delimiter), end
        start = end


def read_regular(text: str, delimiter: str, width: int) -> tuple[pl.DataFrame, int] | None:
    """The rows up to the last line break, and where that is; or nothing, if polars might read them otherwise."""
    end = text.rfind("\n") + 1
    names = [str(position) for position in range(width)]
    data = f"{delimiter.join(names)}\n{text[:end]}".encode()
    if not end or not _is_regular(data, delimiter):
        return None
    try:
        return pl.read_csv(io.BytesIO(data), separator=delimiter, infer_schema=False, truncate_ragged_lines=False), end
    except pl.exceptions.PolarsError:  # A row is longer than the header.
        return None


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
