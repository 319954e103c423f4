"""Made-up maps with the government's fields. Places are boxes and faults run north, so a distance is a step in x."""

import io
import json
import zipfile
from itertools import pairwise

import shapefile
from pyproj import CRS, Transformer

TM2, DEGREES, TWD67 = (CRS(code).to_wkt("WKT1_ESRI") for code in (3826, 3824, 3828))
_TO_DEGREES = {at: Transformer.from_crs(code, 3824, always_xy=True) for at, code in ((121, 3826), (119, 3825))}


def box(west, south, east, north, meridian=121):
    """In km, clockwise. It is written in degrees, with a corner every tenth of a side."""
    sides = pairwise([(west, south), (west, north), (east, north), (east, south), (west, south)])
    ring = [(a + (c - a) * at / 10, b + (d - b) * at / 10) for (a, b), (c, d) in sides for at in range(10)]
    return [_TO_DEGREES[meridian].transform(1000 * x, 1000 * y) for x, y in [*ring, ring[0]]]


def degrees(x, y):
    """The inputs for a point in km."""
    longitude, latitude = _TO_DEGREES[121].transform(1000 * x, 1000 * y)
    return {"latitude": round(latitude, 8), "longitude": round(longitude, 8)}


def _fault(name, x, south, north, category="第一類"):
    return {"FAULT_NAME": name, "FAULT_TYPE": category}, [(1000 * x, 1000 * south), (1000 * x, 1000 * north)]


def _area(county, township, ring, **village):
    return {"COUNTYNAME": county, "TOWNNAME": township, **village}, ring


FAULTS = [
    _fault("車籠埔斷層及其支斷層", 218, 2640, 2690),
    _fault("車籠埔斷層之分支斷層", 224, 2655, 2656),
    _fault("彰化斷層", 210.5, 2640, 2690),
    _fault("大茅埔- 雙冬斷層", 227.5, 2640, 2690),
    _fault("梅山斷層", 203, 2600, 2610),
    _fault("大尖山斷層", 209, 2600, 2610),
    _fault("車瓜林斷層", 206, 2600, 2610),
    _fault("獅潭斷層", 243, 2710, 2720),
    _fault("米崙斷層", 312, 2650, 2660),
    _fault("嶺頂斷層", 309, 2650, 2660, "第二類"),
    _fault("山腳斷層", 298, 2770, 2790, "第二類"),
]
TOWNSHIPS = [
    _area("臺中市", "霧峰區", box(215, 2655, 225, 2665)),
    _area("臺中市", "和平區", box(215, 2665, 225, 2675)),
    _area("嘉義縣", "梅山鄉", box(200, 2600, 210, 2610)),
    _area("苗栗縣", "獅潭鄉", box(240, 2710, 250, 2720)),
    _area("花蓮縣", "花蓮市", box(305, 2650, 315, 2660)),
    _area("花蓮縣", "豐濱鄉", box(298, 2605, 306, 2615)),
    _area("臺北市", "士林區", box(300, 2775, 310, 2780)),
    _area("澎湖縣", "馬公市", box(304, 2605, 312, 2615, meridian=119)),
]
VILLAGES = [
    _area("臺北市", "士林區", box(300, 2775, 303, 2780), VILLNAME="後港里"),
    _area("臺北市", "士林區", box(303, 2775, 305, 2780), VILLNAME="福中里"),
    _area("臺北市", "士林區", box(305, 2775, 309, 2780), VILLNAME="溪山里"),
    _area("臺北市", "士林區", box(309, 2775, 310, 2780), VILLNAME=""),
    _area("臺中市", "霧峰區", box(215, 2655, 225, 2665), VILLNAME="本堂里"),
]

WUFENG = degrees(219.5, 2660)
WUFENG_BY_HAND = {"location": "臺中市霧峰區", "fault_distance": {"車籠埔": 1.5, "彰化": 9, "大茅埔-雙冬": 8}}


def layer(name, features, system=DEGREES, encoding="utf-8"):
    """A shapefile's parts by name."""
    parts = {suffix: io.BytesIO() for suffix in ("shp", "shx", "dbf")}
    with shapefile.Writer(**parts, encoding=encoding) as writer:
        for field in features[0][0]:
            writer.field(field, "C", 40)
        for fields, points in features:
            (writer.poly if points[0] == points[-1] else writer.line)([[list(each) for each in points]])
            writer.record(*fields.values())
    files = {f"{name}.{suffix}": part.getvalue() for suffix, part in parts.items()}
    return files | ({f"{name}.prj": system.encode()} if system else {})


def zipped(files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, contents in files.items():
            archive.writestr(name, contents)
    return data.getvalue()


def geojson(features, crs=None):
    def geometry(points):
        is_ring = points[0] == points[-1]
        return {"type": "Polygon" if is_ring else "LineString", "coordinates": [points] if is_ring else points}

    listed = [{"type": "Feature", "properties": fields, "geometry": geometry(points)} for fields, points in features]
    named = {"crs": {"type": "name", "properties": {"name": crs}}} if crs else {}
    return json.dumps({"type": "FeatureCollection", "features": listed, **named}, ensure_ascii=False).encode()


DOWNLOADS = {
    "faults.zip": zipped(layer("活動斷層_1110727", FAULTS, TM2)),
    "townships.zip": zipped(layer("TOWN_MOI_1120317", TOWNSHIPS)),
    "villages.zip": zipped(layer("VILLAGE_MOI_1101007", VILLAGES)),
}
