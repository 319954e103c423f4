"""The files that came with a request. They are all that a building from the page can read."""

from __future__ import annotations

import html
import re
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import cast

from attrs import evolve, field, frozen

from twseismic.engine import InputError, Problem, Text
from twseismic.model.building import Building

_ABSENT = "absent"
_NOT_UPLOADED = Text(
    "this file has not been uploaded, and the page opens no path by itself. Choose the file under Files.",
    "尚未上傳此檔案；網頁不會自行開啟任何路徑。請於「附檔」選擇該檔。",
)


@frozen
class Uploads:
    """Stands in for a building's folder, so that no reader, whatever its key, can turn a name into another path.

    A name is only ever a key of `paths`. This is deliberately no `Path`: joining is all that it can do.
    """

    root: Path
    paths: dict[str, Path] = field(factory=dict)

    def __truediv__(self, name: object) -> Path:
        return self.paths.get(str(name), self.root / _ABSENT / "file")

    def add(self, name: str, data: bytes) -> Path:
        path = self.root / f"{len(self.paths)}" / safe_file_name(name)
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(data)
        self.paths[name] = path
        return path

    def without_folder(self, words: str) -> str:
        """Removes the temporary folder from a message, because it means nothing to the user."""
        roots = "|".join(re.escape(each) for each in (str(self.root), html.escape(str(self.root))))
        return re.sub(rf"(?:{roots})[\\/](?:\w+[\\/])?", "", words)

    def reworded(self, problem: Problem) -> Problem:
        if str(self.root / _ABSENT) in problem.text:
            return evolve(problem, text=_NOT_UPLOADED)
        text = problem.text
        return evolve(problem, text=Text(self.without_folder(text), self.without_folder(text.zh)))


@frozen
class UploadedBuilding(Building):
    uploads: Uploads = field(kw_only=True)

    @property
    def folder(self) -> Path:
        return cast(Path, self.uploads)


def safe_file_name(name: str) -> str:
    """A name's last part, fit for any file system. Readers go by its suffix, and quote it in their messages."""
    last = re.sub(r'[\x00-\x1f\ud800-\udfff<>:"|?*]', "_", re.split(r"[\\/]", name)[-1])[-60:].strip(". ")
    is_device = re.match(r"(?i)(con|prn|aux|nul|com\d|lpt\d)\s*(\.|$)", last)
    return f"_{last}" if is_device or not last else last


@contextmanager
def saved_uploads(files: Mapping[str, bytes]) -> Iterator[Uploads]:
    """Saves the files in a temporary folder that lasts as long as the request."""
    with tempfile.TemporaryDirectory(prefix="twseismic-", ignore_cleanup_errors=True) as root:
        uploads = Uploads(Path(root))
        for name, data in files.items():
            uploads.add(name, data)
        try:
            yield uploads
        except InputError as error:
            raise InputError(map(uploads.reworded, error.problems), uploads.without_folder(error.source)) from None
