"""Reading text as Windows saves it, and writing a file whole or not at all."""

from __future__ import annotations

import codecs
import uuid
from collections.abc import Iterable, Sequence
from pathlib import Path

from .engine import InputError, Problem, Text

LARGEST_TEXT_FILE = 10_000_000


def file_error(path: Path | str, text: Text) -> InputError:
    return InputError([Problem((), text, wrong=True)], str(path))


def unreadable(path: Path, error: OSError) -> InputError:
    text = Text("cannot be read ({reason}). Check the path.", "無法讀取（{reason}），請檢查路徑。")
    return file_error(path, text.fill(reason=error.strerror or error))


def wrong_suffix(path: Path, known: Sequence[str]) -> InputError:
    return file_error(path, Text("the name must end in {known}.", "副檔名須為 {known}。").fill(known=known))


def read_text(path: Path) -> str:
    """UTF-8 with or without a BOM, UTF-16 or cp950, with any line endings."""
    try:
        with path.open("rb") as file:
            data = file.read(LARGEST_TEXT_FILE + 1)
    except OSError as error:
        raise unreadable(path, error) from None
    if len(data) > LARGEST_TEXT_FILE:
        raise file_error(
            path, Text("is over 10 MB. Check that it is the right file.", "超過 10 MB，請確認檔案是否正確。")
        )
    readable = 0
    for encoding in _encodings(data):
        try:
            decoded = data.decode(encoding)
        except UnicodeDecodeError as error:
            readable = max(readable, error.start)
            continue
        if "\0" not in decoded:
            return decoded.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    text = Text(
        "line {line} is not text in UTF-8, UTF-16 or cp950. Save the file as UTF-8.",
        "第 {line} 行不是 UTF-8、UTF-16 或 cp950 文字，請另存為 UTF-8。",
    )
    raise file_error(path, text.fill(line=data.count(b"\n", 0, readable) + 1))


def _encodings(data: bytes) -> list[str]:
    if data.startswith(codecs.BOM_UTF8):
        return ["utf-8"]
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return ["utf-16"]
    if b"\0" in data:  # UTF-16 without its mark: the zero bytes of its ASCII show the byte order.
        return ["utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"]
    return ["utf-8", "cp950"]


def write_whole(path: Path, data: bytes, inputs: Iterable[Path] = ()) -> None:
    if path.exists() and any(each.exists() and path.samefile(each) for each in inputs):
        raise file_error(path, Text("is an input. Name another file for the output.", "是輸入檔，請改用其他輸出檔名。"))
    partial = path.with_name(f".{uuid.uuid4().hex}.partial")
    try:
        partial.write_bytes(data)
        partial.replace(path)
    except OSError as error:
        if partial.exists():
            partial.unlink()
        text = Text(
            "cannot be written ({reason}). Check the folder, and close the file if it is open.",
            "無法寫入（{reason}）。請檢查資料夾；檔案若已開啟請先關閉。",
        )
        raise file_error(path, text.fill(reason=error.strerror)) from None
