"""Everything is measured on one plane: TWD97's two-degree transverse Mercator on the meridian 121, in metres."""

from __future__ import annotations

from functools import cache
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray
from pyproj import CRS, Transformer
from pyproj.exceptions import ProjError

from twseismic.engine import InputError, Text

Floats = NDArray[np.float64]
Shapes = NDArray[Any]
GEOGRAPHIC, MAIN_ISLAND, OUTER_ISLANDS = "EPSG:3824", "EPSG:3826", "EPSG:3825"
"""TWD97 in degrees, and in metres on the meridians 121 and 119. WGS 84 is taken as the first."""
_EQUATORIAL_RADIUS = 6_378_137
"""TWD97 and WGS 84 share it. TWD67 has another, and no exact conversion."""
_LONGEST_EDGE = 0.01
"""In degrees. An edge that is straight in degrees is curved on the plane."""
_UNKNOWN = Text(
    "its projection ({name}) is not known. Download the map in TWD97 or WGS 84, or convert it to one of them.",
    "無法辨識其坐標系統（{name}）。請下載 TWD97 或 WGS 84 之圖資，或先行轉換。",
)


@cache
def _transformer(source: str) -> Transformer:
    return Transformer.from_crs(source, MAIN_ISLAND, always_xy=True)


def on_the_plane(source: str, east: Floats, north: Floats) -> Floats:
    """A row of x and y for each point."""
    return np.column_stack(_transformer(source).transform(east.tolist(), north.tolist()))


def projected(shapes: Shapes, system: str) -> Shapes:
    """`system` is the text of a .prj file, or a name like `EPSG:3826`."""
    name = (system.split('"')[1] if '"' in system else system)[:60]
    try:
        declared = CRS.from_user_input(system)
        if not declared.ellipsoid or declared.ellipsoid.semi_major_metre != _EQUATORIAL_RADIUS:
            raise InputError.of(_UNKNOWN.fill(name=name))
        west, south, east, north = shapely.total_bounds(shapes)
        if declared.is_geographic and not (west > 100 and south > 0 and east < 140 and north < 40):
            raise InputError.of(_UNKNOWN.fill(name=Text("not degrees around Taiwan", "數值並非臺灣附近之經緯度")))
        shapes = shapely.segmentize(shapes, _LONGEST_EDGE) if declared.is_geographic else shapes
        moved: Shapes = shapely.transform(shapes, lambda points: on_the_plane(system, *points.T))
    except ProjError:
        raise InputError.of(_UNKNOWN.fill(name=name)) from None
    points = shapely.get_coordinates(moved)
    if not (np.isfinite(points).all() and is_near_taiwan(*np.median(points, axis=0))):
        raise InputError.of(_UNKNOWN.fill(name=name))
    return moved


def is_near_taiwan(x: Any, y: Any) -> Any:
    """From Kinmen to the east coast, and from Orchid Island to Matsu."""
    return (x > -60_000) & (x < 400_000) & (y > 2_400_000) & (y < 2_940_000)
