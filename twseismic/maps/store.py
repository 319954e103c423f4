"""The index of the user's maps: one file for each kind, in the user's data folder."""

from __future__ import annotations

import io
import json
import os
import zipfile
import zlib
from collections.abc import Mapping
from datetime import date
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from attrs import field, frozen
from platformdirs import user_data_path

from twseismic.engine import Text
from twseismic.files import exists, file_error, write_whole
from twseismic.maps.kinds import FAULTS, KINDS, TOWNSHIPS, VILLAGES, Kind
from twseismic.maps.projection import Floats

_FORMAT = 1
_DAMAGED = Text(
    "this index of a map cannot be read. Add the map again with `twseismic maps add FILE`.",
    "無法讀取此圖資索引。請以 `twseismic maps add 檔案` 重新加入。",
)


@frozen(eq=False)
class Map:
    """Faults, townships or villages by name. A shape is unpacked only when it is needed."""

    kind: Kind
    title: str
    dated: str | None
    added: str
    names: tuple[str, ...]
    bounds: Floats
    second_category: frozenset[str]
    """The faults that the map puts in the second category."""
    _path: Path
    _archive: zipfile.ZipFile
    _unpacked: dict[int, Any] = field(factory=dict, init=False)

    def shape(self, position: int) -> Any:
        if position not in self._unpacked:
            try:
                shape = shapely.from_wkb(self._archive.read(str(position)))
            except (zipfile.BadZipFile, zlib.error, KeyError):
                raise file_error(self._path, _DAMAGED) from None
            shapely.prepare(shape)
            self._unpacked[position] = shape
        return self._unpacked[position]

    def named(self, name: str) -> Any:
        return self.shape(self.names.index(name)) if name in self.names else None

    def meeting(self, west: float, south: float, east: float, north: float) -> list[int]:
        """The positions of the shapes whose bounds meet this box."""
        meets = (self.bounds[:, :2] <= (east, north)) & (self.bounds[:, 2:] >= (west, south))
        return [int(each) for each in np.flatnonzero(meets.all(axis=1))]

    @property
    def when(self) -> Text:
        if self.dated:
            return Text(self.dated, self.dated)
        return Text("undated, added {day}", "未載日期，{day} 加入").fill(day=self.added)

    @property
    def citation(self) -> Text:
        wording = Text("{title} ({credit}, {when})", "{title}（{credit}，{when}）")
        return wording.fill(title=self.title, credit=self.kind.credit, when=self.when)


@frozen(cache_hash=True)
class Maps:
    faults: Map | None
    townships: Map | None
    villages: Map | None

    @property
    def held(self) -> list[Map]:
        return [each for each in (self.faults, self.townships, self.villages) if each]


def folder() -> Path:
    chosen = os.environ.get("TWSEISMIC_MAPS", "").strip('" ')
    return Path(chosen).expanduser() if chosen else user_data_path("twseismic", appauthor=False) / "maps"


def _path(kind: Kind) -> Path:
    return folder() / f"{kind.name}.index"


def open_maps() -> Maps:
    """What the folder holds now. A file is read again only if it has changed."""
    return Maps(open_map(FAULTS), open_map(TOWNSHIPS), open_map(VILLAGES))


def open_map(kind: Kind) -> Map | None:
    if not exists(path := _path(kind)):
        return None
    status = path.stat()
    return _read(kind, path, (status.st_ino, status.st_mtime_ns, status.st_size))


@lru_cache(maxsize=len(KINDS))
def _read(kind: Kind, path: Path, version: object) -> Map:
    try:
        archive = zipfile.ZipFile(io.BytesIO(path.read_bytes()))  # Windows cannot replace a file that is open.
        about = json.loads(archive.read("about.json"))
        if about["format"] == _FORMAT:
            return Map(
                kind, about["title"], about["dated"], about["added"], tuple(about["names"]), np.array(about["bounds"]),
                frozenset(about["second_category"]), path, archive,
            )  # fmt: skip
    except (OSError, zipfile.BadZipFile, zlib.error, KeyError, ValueError):
        pass
    raise file_error(path, _DAMAGED)


def save(
    kind: Kind, title: str, dated: date | None, shapes: Mapping[str, Any], second_category: frozenset[str] = frozenset()
) -> None:
    about = {
        "format": _FORMAT, "title": title, "dated": dated and dated.isoformat(), "added": date.today().isoformat(),
        "names": [*shapes], "bounds": shapely.bounds([*shapes.values()]).tolist(),
        "second_category": sorted(second_category),
    }  # fmt: skip
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("about.json", json.dumps(about))
        for position, shape in enumerate(shapes.values()):
            archive.writestr(str(position), shapely.to_wkb(shape))
    try:
        folder().mkdir(parents=True, exist_ok=True)
    except OSError as error:
        text = Text(
            "cannot hold the maps ({reason}). Name another folder in TWSEISMIC_MAPS.",
            "無法存放圖資（{reason}）。請以環境變數 TWSEISMIC_MAPS 指定其他資料夾。",
        )
        raise file_error(folder(), text.fill(reason=error.strerror or error)) from None
    write_whole(_path(kind), data.getvalue())
