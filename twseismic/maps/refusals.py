"""Why coordinates give no site, and how to mend them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from twseismic.codes.places.coordinates import COORDINATES
from twseismic.codes.places.gazetteer import townships
from twseismic.engine import Problem, Text
from twseismic.maps.kinds import HOW_TO_ADD
from twseismic.maps.projection import Floats, is_near_taiwan
from twseismic.maps.store import Maps

NO_MAPS = Text(
    "coordinates need maps, and there are none. {how} Or give location and fault_distance instead.",
    "使用坐標須有圖資，目前尚未加入。{how}亦可改填 location 及 fault_distance。",
).fill(how=HOW_TO_ADD)
_NO_TOWNSHIPS = Text(
    "there is no map of the townships. Give location as well, or add that map. {how}",
    "尚無鄉鎮市區界圖資。請加填 location，或加入該圖資。{how}",
).fill(how=HOW_TO_ADD)
_NO_NUMBER = Text(
    "a cell is no coordinate. Write degrees like 24.0614 or 24°03'41\", or metres like 219460.",
    "儲存格內容不是坐標。請填度數（如 24.0614 或 24°03'41\"）或公尺數（如 219460）。",
)
_HALF = Text("one of the pair is missing. Give both.", "坐標缺少其中一項，請兩項都填。")
_SWAPPED_DEGREES = Text(
    "these are swapped. In Taiwan the latitude is 21 to 27, and the longitude 118 to 123. Exchange them.",
    "經緯度填反了。臺灣之緯度為 21 至 27，經度為 118 至 123，請對調。",
)
_SWAPPED_METRES = Text(
    "these are swapped. In TWD97, x (east) has six digits and y (north) has seven. Exchange them.",
    "縱橫坐標填反了。TWD97 之 X（橫坐標）為六位數，Y（縱坐標）為七位數，請對調。",
)
_NOT_METRES = Text(
    "these look like degrees, not TWD97 in metres. Give them as latitude and longitude.",
    "此值似為經緯度，而非 TWD97 二度分帶坐標（公尺）。請改填 latitude 及 longitude。",
)
_ABROAD = Text(
    "the point is not in Taiwan. Check the figures. They look like "
    "24.0614 and 120.6997 in degrees, or 219460 and 2661850 in TWD97.",
    "此點不在臺灣。請檢查數值，如經緯度 24.0614、120.6997，或 TWD97 之 219460、2661850。",
)
TWO_POINTS = Text(
    "the degrees and the TWD97 figures are over 50 m apart. Keep the pair that is right.",
    "經緯度與 TWD97 坐標相差超過 50 m，請只保留正確的一組。",
)
AT_SEA = Text(
    "the point is at sea{or_unmapped}. Check the figures. On new land, give location and fault_distance instead.",
    "此點位於海上{or_unmapped}，請檢查數值。若為新生地，請改填 location 及 fault_distance。",
)
_OR_UNMAPPED = Text(", or outside the {count} townships that your map holds", "，或在現有圖資之 {count} 個鄉鎮市區以外")
_ALL = (_NO_TOWNSHIPS, _NO_NUMBER, _HALF, _SWAPPED_DEGREES, _SWAPPED_METRES, _NOT_METRES, _ABROAD, TWO_POINTS, AT_SEA)


def number(refusal: Text) -> int:
    """0 is left for a row whose figures are sound. All that such a row can lack is a map that names its place."""
    return _ALL.index(refusal)


def problem(refused: int, maps: Maps, keys: Sequence[str]) -> Problem:
    text, count = (
        _ALL[refused] if refused or maps.held else NO_MAPS,
        len(maps.townships.names if maps.townships else ()),
    )
    if text is AT_SEA:
        text = text.fill(or_unmapped=_OR_UNMAPPED.fill(count=count) if count < len(townships()) else "")
    return Problem(COORDINATES if text is TWO_POINTS else tuple(keys), text)


def of_the_figures(given: Mapping[str, Floats]) -> Any:
    """The number of each row's refusal, as far as it needs no map. Degrees are read where a row has both pairs."""
    latitude, longitude, x, y = (given[name] for name in COORDINATES)
    in_metres = np.isnan(latitude) & np.isnan(longitude)
    cases = {
        _NO_NUMBER: np.where(in_metres, np.isinf(x) | np.isinf(y), np.isinf(latitude) | np.isinf(longitude)),
        _HALF: np.where(in_metres, np.isnan(x + y), np.isnan(latitude + longitude)),
        _SWAPPED_DEGREES: _in_taiwan(longitude, latitude),
        _SWAPPED_METRES: in_metres & is_near_taiwan(y, x),
        _NOT_METRES: in_metres & (_in_taiwan(y, x) | _in_taiwan(x, y)),
        _ABROAD: ~np.where(in_metres, is_near_taiwan(x, y), _in_taiwan(latitude, longitude)),
    }
    return np.select([*cases.values()], [*map(number, cases)])


def _in_taiwan(latitude: Floats, longitude: Floats) -> Any:
    return (latitude > 21) & (latitude < 27) & (longitude > 118) & (longitude < 123)
