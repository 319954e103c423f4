"""What a result must say when its site comes from the maps."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping
from datetime import date

from twseismic.codes import registry
from twseismic.codes.places import Place, members
from twseismic.codes.places.gazetteer import fold
from twseismic.codes.working.fault_distances import listed, reach_of
from twseismic.engine import Edition, Note, Text
from twseismic.maps.areas import CLOSE, zonings_of
from twseismic.maps.kinds import HOW_TO_ADD
from twseismic.maps.store import Map, Maps
from twseismic.maps.survey import Site, from_the_township, groups_at, newest_reach

NOT_USED = Note(
    "reading",
    Text("The coordinates are not used, as there are no maps.", "尚無圖資，故未採用坐標。"),
    advice=HOW_TO_ADD,
)
OLDER_MAP = Text(
    "This edition's near-fault tables go back to an older fault map. The distances are measured on the one at hand, "
    "so the original design may have had others.",
    "本版之近斷層規定係依較早之斷層分布圖訂定；此處之距離量自現有圖資，可能與原設計所用者不同。",
)
TWD67 = Text(
    "The figures are read as TWD97. Those of TWD67 look the same, and lie some 850 m off.",
    "坐標視為 TWD97；TWD67 坐標之外觀相同，位置卻相差約 850 m。",
)
_ELSEWHERE = Text(
    "The coordinates lie in {found}, but the location is given as {named}, which is used.",
    "坐標位於{found}，但工址位置填為{named}（採用）。",
)
_CHECK_BOTH = Text("Check both.", "請檢查兩者。")
UNCHECKED = Text(
    "Without a map of the townships, nothing shows that the coordinates lie in {named}.",
    "沒有鄉鎮市區界圖資，未能核對坐標是否位於{named}。",
)
_CLOSE_BY = Text(
    "The site is within {metres} m of {other}, which is zoned otherwise.",
    "工址距{other}不及 {metres} m，該處之震區不同。",
)
_CONFIRM = Text("Confirm the address, and give it as location.", "請確認門牌所屬之行政區，並填於 location。")
_ROUGH = Text(
    "The coordinates are rounded to 0.01° or to a minute, so the site may lie 500 m or more from that point.",
    "坐標僅取至 0.01° 或 1 分，與實際工址可能相差 500 m 以上。",
)
_MORE_DIGITS = Text("Give five decimals.", "請填至小數第五位。")
_ON_119 = Text(
    "The TWD97 figures are read on the meridian 119, as on the outer islands.", "TWD97 坐標採離島之 119 分帶。"
)
_OR_AN_ISLAND = Text(
    "The TWD97 figures are read on the meridian 121. On the meridian 119 they would lie in {island}.",
    "TWD97 坐標採 121 分帶；若為 119 分帶，則位於{island}。",
)
_NAME_THE_ISLAND = Text("If that is the site, give it as location.", "若工址在該處，請填於 location。")
_NO_VILLAGE = Text(
    "No map at hand gives the village at this point of {place}.", "現有圖資無法判定此點屬{place}之何里。"
)
_ADD_VILLAGES = Text(
    "Add the map of the villages, or give the village in location.", "請加入村里界圖資，或於 location 填里名。"
)
_NO_FAULT_MAP = Text("There is no map of the faults, so no distance is measured.", "尚無活動斷層圖資，故未量測距離。")
_UNLISTED = Text(
    "Active faults within {reach} km that the code does not list for {township}: {faults}. "
    "They do not enter the force.",
    "{reach} km 內另有規範未列為{township}鄰近斷層之活動斷層：{faults}。地震力未計入其影響。",
)
_NO_TRACE = Text(
    "The map has no trace of {faults}, which this edition lists, so its distance is not measured.",
    "本版表列之{faults}斷層，圖資中沒有跡線，故未量測其距離。",
)
_GIVE_IT = Text("If you know it, give it in fault_distance.", "若已知其距離，請填於 fault_distance。")
_OUT_OF_REACH = Text(
    "This edition lists {group} for {township}, but the trace on the map is {km} km from the nearest part of it, "
    "beyond the reach of the tables. The listing may rest on another trace.",
    "本版將{group}斷層列為{township}之鄰近斷層，但圖資之跡線距該行政區最近處達 {km} km，已超出影響範圍；"
    "表列所據之跡線可能不同。",
)


def in_km(km: Mapping[str, float]) -> list[str]:
    return [f"{fault} {distance:g}\u00a0km" for fault, distance in km.items()]


def disputed(km: Mapping[str, float] | None, is_unsafe: bool) -> Note:
    """`km` is left out where many rows share the note."""
    wording = Text("The given distance is used, though the map has {other}.", "採用給定之斷層距離；依圖資則為{other}。")
    other = Text("{all}", "：{all}").fill(all=in_km(km)) if km else Text("another", "其他數值")
    return Note("ambiguous", wording.fill(other=other), advice=_CHECK_BOTH, unsafe=is_unsafe)


def on_the_point(site: Site) -> Iterator[Note]:
    if site.is_rough:
        yield Note("ambiguous", _ROUGH, advice=_MORE_DIGITS, unsafe=True)
    if site.is_on_119:
        yield Note("reading", _ON_119)
    if site.island and not site.named:
        yield Note("ambiguous", _OR_AN_ISLAND.fill(island=site.island), advice=_NAME_THE_ISLAND, unsafe=True)


def on_the_place(site: Site, rules: Edition) -> Iterator[Note]:
    named, found, place = site.named, site.found, site.place
    if not found:
        yield Note("limit", UNCHECKED.fill(named=named), unsafe=bool(groups_at(named)))
        return
    if named and place != found and (named.township != found.township or _other_village(named, found)):
        yield Note("ambiguous", _ELSEWHERE.fill(found=found, named=named), advice=_CHECK_BOTH, unsafe=True)
    elif site.close_by and not zonings_of(site.close_by, (rules,)) <= zonings_of(found, (rules,)):
        text, is_settled = _CLOSE_BY.fill(metres=CLOSE, other=site.close_by), named == place
        yield Note("ambiguous", text, advice=None if is_settled else _CONFIRM, unsafe=not is_settled)
    if place == found and not found.village and len(zonings_of(found, (rules,))) > 1:
        yield Note("reading", _NO_VILLAGE.fill(place=found), advice=_ADD_VILLAGES)


def _other_village(named: Place, found: Place) -> bool:
    return bool(found.village) and fold(named.village) != fold(found.village)


def on_the_faults(
    site: Site, maps: Maps, rules: Edition, is_measured: bool, km: Mapping[str, float] | None = None
) -> Iterator[Note]:
    """`is_measured` is false where the user gave every distance. `km` is left out where many rows share the notes."""
    place = site.place
    if "near_faults" not in rules.tables or not place or not place.names_township:
        return
    groups = listed(place, rules.tables["zones"])
    if not maps.faults:
        yield from [Note("reading", _NO_FAULT_MAP, advice=HOW_TO_ADD)] if groups and is_measured else []
        return
    if site.unlisted:
        faults = (
            in_km({fault: km[fault] for fault in sorted(site.unlisted, key=km.__getitem__)}) if km else site.unlisted
        )
        text = _UNLISTED.fill(reach=newest_reach(), township=place.township, faults=faults)
        is_minor = maps.faults.second_category.issuperset(site.unlisted)  # 2.4 is about faults of the first category.
        yield Note("limit", text, unsafe=site.is_beside_unlisted or not is_minor)
    if not is_measured:
        return
    yield from without_a_trace(groups, maps.faults)
    for group in groups:
        if (least := from_the_township(maps, place.township, group) or 0) > reach_of(rules.tables["near_faults"]):
            text = _OUT_OF_REACH.fill(group=group, township=place.township, km=f"{least:.1f}")
            yield Note("ambiguous", text, unsafe=True)
    if groups and has_older_map(rules):
        nearest = min((km or {}).get(fault, math.inf) for group in groups for fault in members(group))
        yield Note("limit", OLDER_MAP, unsafe=nearest <= reach_of(rules.tables["near_faults"]))


def without_a_trace(groups: Iterable[str], faults: Map) -> Iterator[Note]:
    if absent := sorted({fault for group in groups for fault in members(group)}.difference(faults.names)):
        yield Note("limit", _NO_TRACE.fill(faults=absent), advice=_GIVE_IT, unsafe=True)


def has_older_map(rules: Edition) -> bool:
    """Whether its near-fault tables are those of an edition that has since been given new ones."""
    today = registry.in_force_on(date.today())
    past = [each for each in registry if today and each.in_force and registry.position(each) < registry.position(today)]
    older = {table.path for each in past if (table := each.tables.get("near_faults"))}
    own = rules.tables.get("near_faults")
    return bool(own and today and own.path in older - {today.tables["near_faults"].path})
