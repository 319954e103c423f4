"""Splitting delimited text into rows and cells, so that a stray quotation mark never swallows other rows."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache

DELIMITERS = ",;\t"
LONGEST_ROW = 1_000_000
_LINE = re.compile(r"[^\r\n]*+(?:\r\n?|\n)?")


@cache
def _patterns(delimiter: str) -> tuple[re.Pattern[str], re.Pattern[str]]:
    cell = rf' *"((?:[^"]++|"")*+)" *|(?! *")([^{delimiter}\r\n]*+)'
    return re.compile(rf"(?:{cell})(?:{delimiter}(?:{cell}))*(?:\r\n?|\n)"), re.compile(rf"(?:{cell}){delimiter}")


def records(text: str, delimiter: str, is_last: bool, width: int = 0) -> Iterator[tuple[list[str], int]]:
    """Yields each row's cells and where it ends. Quotation marks that do not pair up are read as letters."""
    (record, cell), start = _patterns(delimiter), 0
    if is_last and '"' not in text and "\r" not in text and text.endswith("\n"):  # The usual file, and the quickest.
        for line in text[:-1].split("\n"):
            yield line.split(delimiter), (start := start + len(line) + 1)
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
