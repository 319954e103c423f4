"""Headings and blank cells, however they are typed."""

from __future__ import annotations

import re
from typing import Any

from attrs import frozen

from twseismic.engine.text import plain

HEADER_WITHIN = 30
DELIMITERS = ",;\t"

Grid = list[list[Any]]


@frozen
class Heading:
    position: int
    typed: str
    unit: str


def read_heading(position: int, cell: object) -> Heading:
    name, _, unit = re.sub(r"[\[(]", "(", plain(str(cell))).partition("(")
    return Heading(position, name.strip(), unit.strip(")] "))


def heading_key(heading: str) -> str:
    return re.sub(r"[\s_-]", "", heading.lower())


def is_blank(cell: object) -> bool:
    return cell is None or plain(str(cell)) in ("", "-", "—", "–")


def with_heading_unit(cell: Any, unit: str) -> Any:
    """A bare number takes its heading's unit."""
    return f"{cell} {unit}" if unit and re.fullmatch(r"[-+−\d.,eE]+", plain(str(cell))) else cell
