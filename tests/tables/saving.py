"""Small tables, saved as CSV files or workbooks, and the buildings that read them."""

import csv
from pathlib import Path
from typing import NamedTuple

import pytest
import xlsxwriter

import twseismic

SITE = {"location": "高雄市小港區", "fault_distance": "far", "frame": "rc", "I": 1, "R": 4, "alpha_y": 1.5}
SCHOOL = {
    "location": "桃園市中壢區", "site_class": 2, "I": 1.25,
    "storey": [{"height": 3.6, "weight": weight} for weight in (440, 440, 360)],
}  # fmt: skip


class Formatted(NamedTuple):
    number: float
    format: str


def rows_of(text):
    """`|` ends a row, and a comma ends a cell."""
    return [line.split(",") for line in text.split("|")]


def as_csv(rows, name="table.csv", delimiter=",", encoding="utf-8"):
    with Path(name).open("w", encoding=encoding, newline="") as file:
        csv.writer(file, delimiter=delimiter).writerows(rows_of(rows) if isinstance(rows, str) else rows)
    return name


def as_workbook(rows, merged=(), name="table.xlsx", others=()):
    """`merged` are ranges such as B3:B4. `others` are the names and rows of more worksheets."""
    with xlsxwriter.Workbook(name, {"strings_to_numbers": True, "in_memory": True}) as book:
        for title, cells in [("data", rows), *others]:
            worksheet = book.add_worksheet(title)
            for each in merged if title == "data" else ():
                worksheet.merge_range(each, None, book.add_format())
            for index, row in enumerate(rows_of(cells) if isinstance(cells, str) else cells):
                for position, cell in enumerate(row):
                    if isinstance(cell, Formatted):
                        worksheet.write(index, position, cell.number, book.add_format({"num_format": cell.format}))
                    elif str(cell).startswith("#"):
                        worksheet.write_formula(index, position, "=NA()", None, cell)
                    else:
                        worksheet.write(index, position, cell)
    return name


def calculated(**inputs):
    return twseismic.compare(SITE | {"site_class": 2} | inputs, "2024").results[0]


def assessed(curve, **pushover):
    return twseismic.retrofit(SCHOOL | {"pushover": {"kappa": 0.33, "curve": curve, **pushover}}, "2024").results[0]


def said(result):
    return " ".join(note.text for note in result.notes)


def refusal(function, *arguments, **inputs):
    with pytest.raises(twseismic.InputError) as caught:
        function(*arguments, **inputs)
    assert caught.value.say("zh") != caught.value.say("en")
    return str(caught.value)
