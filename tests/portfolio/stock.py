"""Portfolios to test with, and the reading of what `batch` makes of them."""

import csv
import io
from pathlib import Path

from twseismic.portfolio import screen

HEADER = ["id", "location", "permit_date", "fault_distance", "site_class", "hn", "W", "frame", "I", "R", "alpha_y"]
ROWS = [
    ["007", "臺中市霧峰區", "1998-06-01", "1.5", "2", "10.8", "1420", "rc", "1.25", "4", "1.5"],
    ["008", "臺北市大安區學府里", "2001-03-15", "", "", "42", "8600.5", "steel", "1", "4.8", "1.2"],
]
ADDED = ["V_design@2024", "governs@2024", "as_designed", "ratio", "ratio_min", "ratio_max", "notes", "error"]


def as_csv(rows, delimiter=","):
    csv.writer(text := io.StringIO(), delimiter=delimiter).writerows(rows)
    return text.getvalue()


def changed(row=0, **cells):
    """The table, with other cells in one row. A new name adds a column."""
    header = [*dict.fromkeys([*HEADER, *cells])]
    rows = [dict(zip(HEADER, each, strict=True)) | (cells if at == row else {}) for at, each in enumerate(ROWS)]
    return [header, *([each.get(name, "") for name in header] for each in rows)]


def saved(content, name="stock.csv"):
    content = as_csv(content) if isinstance(content, list) else content
    Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    return name


def read_output(path="out.csv"):
    with Path(path).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def screened(content, editions="2024", **options):
    """The rows of the output, and the counts."""
    counts = screen(content if isinstance(content, Path) else saved(content), "out.csv", editions, **options)
    return read_output(), counts


def results(content, **options):
    return [[row[name] for name in ADDED] for row in screened(content, **options)[0]]
