"""Tells faults, townships and villages apart by their fields, and puts them in the index."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import date
from typing import Any

import numpy as np
import shapely
from attrs import frozen

from twseismic.codes import registry
from twseismic.codes.places import Place, members, read_place
from twseismic.codes.places.gazetteer import compact
from twseismic.codes.symbols.dates import ROC_EPOCH
from twseismic.codes.working.unknowns import tables_named
from twseismic.engine import InputError, Text
from twseismic.engine.text import plain
from twseismic.files import file_error
from twseismic.maps import store
from twseismic.maps.downloads import Layer, layers_in
from twseismic.maps.kinds import FAULTS, KINDS, TOWNSHIPS, VILLAGES, Kind
from twseismic.maps.projection import projected

_COUNTY = ("COUNTYNAME", "COUNTY", "C_NAME", "縣市名稱", "縣市")
_TOWNSHIP = ("TOWNNAME", "TOWN", "T_NAME", "鄉鎮市區名稱", "鄉鎮名稱", "鄉鎮市區")
_VILLAGE = ("VILLNAME", "VILLAGE", "V_NAME", "村里名稱", "村里")
_FAULT, _ANY_NAME = ("FAULT_NAME", "斷層名稱"), ("NAME", "C_NAME", "名稱")
_TOLERANCE = 0.5
"""How far a boundary may move, in metres, to make the index smaller. A fault's trace is kept as it is."""
_FIRST_PAGE = 100
"""The number of lines after which a web service may cut a download short."""

_NO_MAP = Text(
    "is no map of faults, townships or villages. Lines need a field FAULT_NAME, and areas need COUNTYNAME and "
    "TOWNNAME, with VILLNAME for villages. Its fields are {fields}. Check that it is the right file.",
    "不是斷層、鄉鎮市區或村里之圖資。線圖層須有 FAULT_NAME 欄，"
    "面圖層須有 COUNTYNAME、TOWNNAME 欄（村里另須 VILLNAME）。此檔之欄位為 {fields}，請確認檔案。",
)
_NO_PROJECTION = Text(
    "{title} has no .prj file, so its projection is not known. Add the whole zip, as it was downloaded.",
    "{title} 缺少 .prj 檔，無法得知其坐標系統。請加入下載所得之整個 zip 檔。",
)
_NO_NAMES = Text(
    "{title} names no place or fault that can be read. Download it again from the government.",
    "{title} 之地名或斷層名稱均無法辨識，請重新下載政府公開之圖資。",
)
_ADDED = Text("Added {title}: {kind}, {count} in all.", "已加入 {title}：{kind}，共 {count} 筆。")
_REPLACED = Text("It replaces {title}.", "原有之 {title} 已被取代。")
_OTHER_LAYER = Text("Set aside {title}: it is no map of the three kinds.", "{title} 不屬三種圖資，未採用。")
_OVERLAPS = Text("Set aside {title}: a larger layer has the same places.", "{title} 之行政區已見於較大之圖層，未採用。")
_UNKNOWN_PLACES = Text("Set aside areas that are in no known township: {names}.", "查無所屬鄉鎮市區，未採用：{names}。")
_UNNAMED = Text("Set aside lines without a name, {count} in all.", "有 {count} 條線段沒有名稱，未採用。")
_NOT_NEEDED = Text(
    "{title} has no village of Taipei or New Taipei, and the code zones no others by village.",
    "{title} 沒有臺北市或新北市之里；其餘縣市不以里分區。",
)
_NO_TRACE = Text(
    "The map has no trace of {names}, which the current edition lists. Check that the download is whole.",
    "此圖資沒有現行規範表列之{names}斷層，請確認下載是否完整。",
)
_CUT_SHORT = Text(
    "{title} has exactly {count} lines, as a download has when a web service cuts it short. Check that it is whole.",
    "{title} 恰有 {count} 條線段，可能遭網路服務截斷，請確認下載是否完整。",
)


@frozen
class _Named:
    """A layer on the plane, with a fault's name or a place for each shape."""

    layer: Layer
    kind: Kind
    shapes: Mapping[Any, list[Any]]
    second_category: frozenset[str]


def add_maps(files: Mapping[str, bytes]) -> list[Text]:
    """Takes files by name, and tells what became of them. Nothing is saved unless all of them can be read."""
    said: list[Text] = []
    layers = list(layers_in(files))
    kinds = [_kind_of(layer) for layer in layers]
    useful = {layer.source for layer, kind in zip(layers, kinds, strict=True) if kind}
    for layer in (layer for layer, kind in zip(layers, kinds, strict=True) if not kind):
        if layer.source not in useful:
            raise file_error(layer.source, _NO_MAP.fill(fields=tuple(layer.fields[0] if layer.fields else ())))
        said.append(_OTHER_LAYER.fill(title=layer.title))
    named = [_named(layer, kind, said) for layer, kind in zip(layers, kinds, strict=True) if kind]
    named.sort(key=lambda each: (len(each.shapes), date_in(each.layer.title) or date.min), reverse=True)
    for kind in KINDS:
        if own := [each for each in named if each.kind is kind]:
            said += _add_faults(own) if kind is FAULTS else _add_areas(own)
    return said


def _field(row: Mapping[str, str], names: Sequence[str]) -> str | None:
    return next((row[name] for name in names if name in row), None)


def _kind_of(layer: Layer) -> Kind | None:
    if not layer.shapes:
        return None
    dimension, keys = shapely.get_dimensions(layer.shapes).max(), {key for row in layer.fields for key in row}
    if dimension == 2 and keys & {*_COUNTY} and keys & {*_TOWNSHIP}:
        return VILLAGES if keys & {*_VILLAGE} else TOWNSHIPS
    of_faults = sum("斷層" in (_field(row, _ANY_NAME) or "") for row in layer.fields) > len(layer.fields) / 2
    return FAULTS if dimension == 1 and (keys & {*_FAULT} or of_faults) else None


def _named(layer: Layer, kind: Kind, said: list[Text]) -> _Named:
    if not layer.system:
        raise file_error(layer.source, _NO_PROJECTION.fill(title=layer.title))
    try:
        shapes = projected(np.array(layer.shapes, dtype=object), layer.system)
    except InputError as error:
        raise file_error(layer.source, error.problems[0].text) from None
    by_name, categories, unknown = defaultdict(list), defaultdict(set), []
    for row, shape in zip(layer.fields, shapes, strict=True):
        if name := _fault_name(row) if kind is FAULTS else _place(row):
            by_name[name].append(shape)
            categories[name].add("第二類" in row.values())
        else:
            unknown.append((_field(row, _COUNTY) or "") + (_field(row, _TOWNSHIP) or "") or "?")
    if not by_name:
        raise file_error(layer.source, _NO_NAMES.fill(title=layer.title))
    if unknown:
        wording = _UNNAMED if kind is FAULTS else _UNKNOWN_PLACES
        said.append(wording.fill(count=len(unknown), names=[*dict.fromkeys(unknown)][:10]))
    return _Named(layer, kind, by_name, frozenset(str(name) for name, each in categories.items() if all(each)))


def _fault_name(row: Mapping[str, str]) -> str:
    """The code's spelling, where it has one. A branch, such as 三義斷層之分支斷層, counts as its fault."""
    name = re.sub(r"\s", "", plain(_field(row, (*_FAULT, *_ANY_NAME)) or "")).partition("斷層")[0]
    with suppress(InputError):
        if name and len(members(name)) == 1:
            return min(members(name))
    return name


def _place(row: Mapping[str, str]) -> Place | None:
    with suppress(InputError):
        place = read_place((_field(row, _COUNTY) or "") + (_field(row, _TOWNSHIP) or ""))
        village = compact(_field(row, _VILLAGE) or "") if place.zoned_by_village else ""
        return Place(place.township, village if village.endswith("里") else "") if place.names_township else None
    return None


def _add_faults(layers: Sequence[_Named]) -> Iterator[Text]:
    """The layers are joined, since one fault's observed and inferred parts may come apart."""
    lines: dict[str, list[Any]] = defaultdict(list)
    for name, shapes in (entry for each in layers for entry in each.shapes.items()):
        lines[name] += [part for part in shapely.get_parts(shapes) if part.geom_type == "LineString"]
    traces = {name: shapely.multilinestrings(parts) for name, parts in lines.items() if parts}
    yield from _saved(FAULTS, layers, traces)
    rows = tables_named("zones", tuple(registry))[0].rows
    listed = {fault for row in rows for group in row["faults"].split(";") if group for fault in members(group)}
    if missing := sorted(listed - traces.keys()):
        yield _NO_TRACE.fill(names=missing)
    for each in (each.layer for each in layers if len(each.layer.shapes) == _FIRST_PAGE):
        yield _CUT_SHORT.fill(title=each.title, count=_FIRST_PAGE)


def _add_areas(layers: Sequence[_Named]) -> Iterator[Text]:
    """The government's zips hold a small second layer that overlaps the first. The largest has the last word."""
    parts: dict[Place, list[Any]] = {}
    used = []
    for each in layers:
        if new := {place: shapes for place, shapes in each.shapes.items() if place not in parts}:
            parts |= new
            used.append(each)
        else:
            yield _OVERLAPS.fill(title=each.layer.title)
    if layers[0].kind is TOWNSHIPS:
        yield from _saved(TOWNSHIPS, used, {str(place): _area(shapes) for place, shapes in parts.items()})
        return
    townships, villages = _held(TOWNSHIPS), _held(VILLAGES)
    if not townships or townships == villages:  # The villages then stand in for a map of the townships.
        by_township: dict[str, list[Any]] = defaultdict(list)
        for place, shapes in parts.items():
            by_township[place.township] += shapes
        yield from _saved(TOWNSHIPS, used, {name: _area(shapes) for name, shapes in by_township.items()})
    if named := {f"{place.township} {place.village}": _area(each) for place, each in parts.items() if place.village}:
        yield from _saved(VILLAGES, used, named)
    else:
        yield _NOT_NEEDED.fill(title=used[0].layer.title)


def _area(shapes: Sequence[Any]) -> Any:
    whole = shapely.union_all(shapely.make_valid(shapes))
    polygons = [each for each in shapely.get_parts(shapely.get_parts(whole)) if each.geom_type == "Polygon"]
    return shapely.simplify(shapely.MultiPolygon(polygons), _TOLERANCE)


def _held(kind: Kind) -> str | None:
    with suppress(InputError):  # A damaged index is simply replaced.
        return held.title if (held := store.open_map(kind)) else None
    return None


def _saved(kind: Kind, layers: Sequence[_Named], shapes: Mapping[str, Any]) -> Iterator[Text]:
    title, before = " + ".join(dict.fromkeys(each.layer.title for each in layers)), _held(kind)
    if not (shapes := {name: each for name, each in shapes.items() if each}):
        raise file_error(layers[0].layer.source, _NO_NAMES.fill(title=title))
    second = frozenset(name for each in layers for name in each.second_category)
    store.save(kind, title, date_in(title), shapes, second)
    yield _ADDED.fill(title=title, kind=kind.title, count=f"{len(shapes):,}")
    if before and before != title:
        yield _REPLACED.fill(title=before)


def date_in(title: str) -> date | None:
    """The government ends a layer's name with its date, as in TOWN_MOI_1120317."""
    for year, month, day in re.findall(r"(?<!\d)(1\d\d|20\d\d)([01]\d)([0-3]\d)(?!\d)", title):
        with suppress(ValueError):
            return date(int(year) + ROC_EPOCH * (len(year) == 3), int(month), int(day))
    return None
