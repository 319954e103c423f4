"""The 368 townships, under every name that they have had."""

from __future__ import annotations

import re
from functools import cache
from pathlib import Path

from attrs import frozen

from twseismic.engine.declarations.tables import read_rows
from twseismic.engine.text import plain

_HERE = Path(__file__).parent
VARIANTS = str.maketrans(
    "台峯舘獇磘窰廍脚裡豊双鄕巿嵋褔塩恒内刺宵区县乡镇", "臺峰館羌窯窯部腳里豐雙鄉市眉福鹽恆內莿霄區縣鄉鎮"
)


def compact(name: str) -> str:
    return re.sub(r"[\s,、()\[\]【】〔〕]", "", plain(name))


def fold(name: str) -> str:
    """One spelling, for matching only, of names that differ in variant characters or punctuation."""
    return compact(name).translate(VARIANTS)


@frozen
class Township:
    county: str
    name: str
    county_en: str
    name_en: str

    def __str__(self) -> str:
        return self.county + self.name


@frozen
class Naming:
    """One way to write a township, present or former, folded."""

    county: str
    name: str
    township: Township
    current: bool


@cache
def townships() -> dict[str, Township]:
    rows = read_rows(_HERE / "townships.csv")
    return {str(each): each for each in (Township(*row.values()) for row in rows)}


@cache
def namings() -> tuple[Naming, ...]:
    current = [Naming(each.county, fold(each.name), each, True) for each in townships().values()]
    former = [
        Naming(row["former_county"], fold(row["former_township"]), townships()[row["county"] + row["township"]], False)
        for row in read_rows(_HERE / "former_names.csv")
    ]
    return (*current, *former)
