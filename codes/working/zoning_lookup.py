"""Finding a place's row in the zoning tables."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache, lru_cache
from pathlib import Path

from twseismic.codes.places import Place
from twseismic.codes.places.gazetteer import fold
from twseismic.codes.places.table_keys import WHOLE_DISTRICT
from twseismic.engine import InputError, Table, Text
from twseismic.engine.declarations.tables import TableRow, read_rows
from twseismic.engine.text import nearest


@cache
def _districts(path: Path) -> dict[str, dict[str, TableRow]]:
    """Each district's rows, by every spelling of their villages."""
    districts: dict[str, dict[str, TableRow]] = {}
    for row in read_rows(path):
        for spelling in filter(None, [row["village"], row["also_spelt"]]):
            districts.setdefault(row["township"], {})[fold(spelling)] = row
    return districts


def villages_of(township: str, tables: Iterable[Table]) -> list[Place]:
    """The villages that any of these tables lists in a district."""
    rows = [row for table in tables for row in _districts(table.path).get(township, {}).values()]
    return [Place(township, name) for name in dict.fromkeys(row["village"] for row in rows) if name != WHOLE_DISTRICT]


def village_row(location: Place, villages: Table) -> TableRow | None:
    rows = _districts(villages.path).get(location.township, {})
    return rows.get(WHOLE_DISTRICT) or rows.get(fold(location.village))


def require_township(location: Place) -> None:
    if not location.names_township:
        wording = Text("{place} names no township or district. Add it.", "{place}缺少鄉鎮市區，請補上。")
        raise InputError.of(wording.fill(place=str(location)), "location")


def _candidates(location: Place, villages: Table) -> list[TableRow]:
    """The one row of the place; or, where it names no village, all those of its district."""
    if not location.zoned_by_village:
        raise InputError.of(
            Text("only Taipei and New Taipei are zoned by village.", "僅臺北市及新北市以里分區。"), "location"
        )
    require_township(location)
    rows = _districts(villages.path)[location.township]
    if WHOLE_DISTRICT in rows or not location.village:
        return list(rows.values())
    if row := rows.get(fold(location.village)) or rows.get(fold(location.zoned_as)):
        return [row]
    raise InputError.of(_unlisted(location, villages.path), "location")


@lru_cache(maxsize=4096)
def _unlisted(location: Place, villages: Path) -> Text:
    wording = Text(
        "{place} is not in the village list of this edition.{suggestion} Read its zone from the code's figure 2-1, "
        "then give microzone or, outside the basin, SS_D, S1_D, SS_M and S1_M (before 2006: basin).",
        "本版之里名表未列{place}。{suggestion}請依規範圖 2-1 判定後填 microzone；"
        "盆地以外則填 SS_D、S1_D、SS_M、S1_M（1997、1999 年版填 basin）。",
    )
    suggestion = nearest(location.village, [row["village"] for row in _districts(villages)[location.township].values()])
    return wording.fill(place=str(location), suggestion=suggestion)


def _spans_zones(location: Place, rows: list[TableRow]) -> InputError:
    zones = [
        Text("microzone {n}", "臺北{zh}區").fill(n=number, zh="一二三四"[number - 1])
        for number in sorted({int(row["microzone"]) for row in rows if row["microzone"]})
    ]
    if not all(row["microzone"] for row in rows):
        zones.append(Text("the general zone", "一般震區"))
    wording = Text(
        "{place} spans {zones}. Add the village, as in {place}{example}, or give microzone.",
        "{place}跨{zones}。請加上里名（如{place}{example}），或填 microzone。",
    )
    return InputError.of(wording.fill(place=str(location), zones=zones, example=rows[0]["village"]), "location")


def village(location: Place, villages: Table) -> str:
    rows = _candidates(location, villages)
    if len(rows) > 1:
        raise _spans_zones(location, rows)
    return str(rows[0]["village"])


def township(location: Place, zones: Table) -> str:
    require_township(location)
    if not location.zoned_by_village and (location.township,) not in zones.index:
        wording = Text(
            "this edition's table omits {place}. Give SS_D, S1_D, SS_M and S1_M for it.",
            "本版震區係數表漏列{place}，請填 SS_D、S1_D、SS_M、S1_M。",
        )
        raise InputError.of(wording.fill(place=location.township), "location")
    return location.township


def listed_in_basin(location: Place, villages: Table) -> bool:
    district = _candidates(Place(location.township), villages)
    if all(row["microzone"] for row in district):  # Then an unlisted village is in the basin too.
        return True
    rows = _candidates(location, villages)
    if len({row["microzone"] is None for row in rows}) > 1:
        raise _spans_zones(location, rows)
    return rows[0]["microzone"] is not None
