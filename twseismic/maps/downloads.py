"""The layers in files as they were downloaded: zips, shapefiles and GeoJSON. Nothing is unpacked to the disk."""

from __future__ import annotations

import io
import json
import re
import struct
import warnings
import zipfile
import zlib
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path, PurePosixPath
from typing import Any

import shapefile
from attrs import frozen
from shapely.errors import ShapelyError
from shapely.geometry import shape

from twseismic.engine import InputError, Text
from twseismic.files import exists, file_error, unreadable

LARGEST_DOWNLOAD = 500_000_000
"""In bytes, for a file and for all that is unpacked from it. A map of every village is about a tenth of this."""
_DEEPEST_ZIP = 3
_PARTS = (".shp", ".dbf", ".prj", ".shx")
_GEOJSON = (".geojson", ".json")
_SUFFIXES = (*_PARTS, *_GEOJSON, ".zip")
_BROKEN_SHAPES = (ShapelyError, ValueError, TypeError, KeyError, IndexError, AttributeError)

_TOO_LARGE = Text("is over {size} MB. Check that it is the right file.", "超過 {size} MB，請確認檔案是否正確。").fill(
    size=LARGEST_DOWNLOAD // 10**6
)
_NO_LAYER = Text(
    "holds no shapefile or GeoJSON. Download the map as SHP or GeoJSON. Unpack a .rar or .7z file first.",
    "不含 SHP 或 GeoJSON 圖層。請下載 SHP 或 GeoJSON 格式之圖資；.rar 或 .7z 檔請先解壓縮。",
)
_DAMAGED = Text("is damaged, or locked with a password. Download it again.", "檔案損毀或設有密碼，請重新下載。")
_NO_FIELDS = Text(
    "has no .dbf file beside it. Add the whole zip, or all of the shapefile's parts.",
    "缺少同名之 .dbf 檔。請加入整個 zip 檔，或 SHP 之全部檔案。",
)


@frozen
class Layer:
    source: str
    """The file that the user named."""
    title: str
    fields: list[dict[str, str]]
    """Each feature's, by their names in capitals."""
    shapes: list[Any]
    system: str | None
    """Its coordinate system, where it states one."""


def read_files(paths: Iterable[Path]) -> dict[str, bytes]:
    """A part of a shapefile brings the other parts, and a folder the maps in it."""
    wanted: list[Path] = []
    for path in paths:
        if exists(path) and path.is_dir():
            inside = sorted(each for each in path.rglob("*") if each.suffix.lower() in _SUFFIXES and each.is_file())
            if not inside:
                raise file_error(path, _NO_LAYER)
            wanted += inside
        elif exists(path) and path.suffix.lower() in _PARTS:
            wanted += [
                each for each in path.parent.iterdir() if each.stem == path.stem and each.suffix.lower() in _PARTS
            ]
        else:
            wanted.append(path)
    return {str(path): _bytes_of(path) for path in wanted}


def _bytes_of(path: Path) -> bytes:
    try:
        if path.stat().st_size > LARGEST_DOWNLOAD:
            raise file_error(path, _TOO_LARGE)
        return path.read_bytes()
    except OSError as error:
        raise unreadable(path, error) from None


def layers_in(files: Mapping[str, bytes]) -> Iterator[Layer]:
    """Each file must hold a layer, or be a part of a shapefile among them."""
    shapefiles = {_stem(name) for name in files if _suffix(name) == ".shp"}
    for name, data in files.items():
        if _suffix(name) == ".shp":
            yield _shapefile(name, name, files)
        elif _stem(name) not in shapefiles or _suffix(name) in (".zip", *_GEOJSON):
            inside = dict(_unpacked(name, name, data, [LARGEST_DOWNLOAD]))
            found = [
                _shapefile(name, each, inside) if _suffix(each) == ".shp" else _geojson(name, each, inside[each])
                for each in inside
                if _suffix(each) not in _PARTS[1:]
            ]
            if not any(found):
                raise file_error(name, _NO_LAYER)
            yield from filter(None, found)


def _suffix(name: str) -> str:
    return PurePosixPath(name).suffix.lower()


def _stem(name: str) -> str:
    return name.lower().removesuffix(_suffix(name))


def _title(name: str) -> str:
    return PurePosixPath(name.replace("\\", "/")).stem


def _unpacked(source: str, name: str, data: bytes, allowance: list[int], depth: int = 0) -> Iterator[tuple[str, bytes]]:
    """`allowance` holds the number of bytes that may still be unpacked."""
    if not data.startswith(b"PK") or depth == _DEEPEST_ZIP:
        yield name, data
        return
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            for member in archive.infolist():
                inner = _member_name(member)
                if _suffix(inner) in _SUFFIXES and not _title(inner).startswith("._"):  # macOS adds such twins.
                    allowance[0] -= member.file_size
                    if allowance[0] < 0:
                        raise file_error(source, _TOO_LARGE)
                    yield from _unpacked(source, f"{name}/{inner}", archive.read(member), allowance, depth + 1)
    except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, OSError, UnicodeError):
        raise file_error(source, _DAMAGED) from None


def _member_name(member: zipfile.ZipInfo) -> str:
    """Windows writes the names in Big5 and does not say so."""
    is_marked_utf8 = member.flag_bits & 0x800
    with suppress(UnicodeError):
        return member.filename if is_marked_utf8 else _decoded(member.orig_filename.encode("cp437"))
    return member.filename


def _encoding(texts: Iterable[bytes]) -> str:
    """A .cpg file is often missing or wrong, so the text itself decides. A field may end inside a character."""
    chinese = [each.decode(errors="replace").rstrip("\ufffd") for each in texts if not each.isascii()]
    is_utf8 = [not each.isascii() and "\ufffd" not in each for each in chinese]
    return "utf-8" if 2 * sum(is_utf8) >= len(is_utf8) else "cp950"


def _decoded(data: bytes) -> str:
    return data.decode(_encoding([data]), "replace").lstrip("\ufeff")


def _shapefile(source: str, name: str, files: Mapping[str, bytes]) -> Layer:
    parts = {_suffix(each): data for each, data in files.items() if _stem(each) == _stem(name)}
    if ".dbf" not in parts:
        raise file_error(name, _NO_FIELDS)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            streams = {suffix[1:]: io.BytesIO(parts[suffix]) for suffix in (".shp", ".dbf", ".shx") if suffix in parts}
            rows, outlines = _records(streams)
            shapes = [shape(each.__geo_interface__) if each.points else None for each in outlines]
        if len(rows) != len(shapes):
            raise file_error(name, _DAMAGED)
    except (shapefile.ShapefileException, struct.error, *_BROKEN_SHAPES):
        raise file_error(name, _DAMAGED) from None
    return _layer(source, name, rows, shapes, _decoded(parts.get(".prj", b"")).strip() or None)


def _records(streams: Mapping[str, io.BytesIO]) -> tuple[list[Mapping[str, Any] | None], list[Any]]:
    """A deleted record is `None`, so that the others still stand beside their shapes."""
    table = streams["dbf"].getvalue()
    encoding = _encoding(re.findall(rb"[^\x00-\x20]+", table[32:]))
    reader: Any = shapefile.Reader(**streams, encoding=encoding, encodingErrors="ignore")
    records = map(reader.record, range(reader.numRecords))
    return [None if each is None else each.as_dict() for each in records], [*reader.iterShapes()]


def _geojson(source: str, name: str, data: bytes) -> Layer | None:
    text = data.decode("utf-16", "replace") if data.startswith(b"\xff\xfe") else _decoded(data)
    if '"FeatureCollection"' not in text:
        return None
    try:
        document = json.loads(text)
        rows = [each.get("properties") or {} for each in document["features"]]
        shapes = [shape(each["geometry"]) if each.get("geometry") else None for each in document["features"]]
        system = str((document.get("crs") or {}).get("properties", {}).get("name", "OGC:CRS84"))
        return _layer(source, name, rows, shapes, system)
    except (RecursionError, InputError, *_BROKEN_SHAPES):
        raise file_error(name, _DAMAGED) from None


def _layer(source: str, name: str, rows: list[Any], shapes: list[Any], system: str | None) -> Layer:
    kept = [(row, each) for row, each in zip(rows, shapes, strict=True) if row is not None and each]
    fields = [{key.strip().upper(): str(value or "").strip() for key, value in row.items()} for row, _ in kept]
    return Layer(source, _title(name), fields, [each for _, each in kept], system)
