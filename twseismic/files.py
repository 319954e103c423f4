"""Reading text as Windows saves it, and writing a file whole or not at all."""

from __future__ import annotations

import codecs
import os
import uuid
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

from twseismic.engine import InputError, Problem, Text

LARGEST_TEXT_FILE = 10_000_000
_PIECE = 1 << 20
_USER_DEFINED = "twseismic.big5-user-defined"
_USER_DEFINED_AREAS = ((0xFA, 0xFE, 0xE000), (0x8E, 0xA0, 0xE311), (0x81, 0x8D, 0xEEB8), (0xC6, 0xC8, 0xF672))
"""The first and last lead byte of each area, and the code point that its first byte pair would have."""
_BIG5_TRAILS = bytes([*range(0x40, 0x7F), *range(0xA1, 0xFF)])
BACKSLASH_ADVICE = Text(
    "In double quotes, a backslash starts an escape such as \\t. Write a path with /, as in "
    "\"C:/data/table.xlsx\", or in single quotes, as in 'C:\\data\\table.xlsx'.",
    '雙引號內之反斜線會被當成跳脫字元（如 \\t）。路徑請改用 /，如 "C:/data/table.xlsx"；'
    "或改用單引號，如 'C:\\data\\table.xlsx'。",
)
_ESCAPES = str.maketrans({"\b": "\\b", "\t": "\\t", "\n": "\\n", "\f": "\\f", "\r": "\\r"})


def file_error(path: Path | str, text: Text) -> InputError:
    return InputError([Problem((), text, wrong=True)], str(path))


def unreadable(path: Path, error: OSError) -> InputError:
    if (as_typed := str(path).translate(_ESCAPES)) != str(path):
        return file_error(
            as_typed, Text("cannot be read. {advice}", "無法讀取。{advice}").fill(advice=BACKSLASH_ADVICE)
        )
    text = Text("cannot be read ({reason}). Check the path.", "無法讀取（{reason}），請檢查路徑。")
    return file_error(path, text.fill(reason=error.strerror or error))


def wrong_suffix(path: Path, known: Sequence[str]) -> InputError:
    return file_error(path, Text("the name must end in {known}.", "副檔名須為 {known}。").fill(known=known))


def read_text(path: Path) -> str:
    """Reads UTF-8 with or without a BOM, UTF-16 or cp950, with any line endings."""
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
            decoded = data.decode(encoding, _errors(encoding))
        except UnicodeDecodeError as error:
            readable = max(readable, error.start)
            continue
        if "\0" not in decoded:
            return decoded.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    raise _not_text(path, data.count(b"\n", 0, readable) + 1)


def survey_text(path: Path, largest: int, most_lines: int) -> tuple[str, int, int]:
    """The encoding of a file of any size, and its numbers of lines and characters."""
    try:
        if path.stat().st_size > largest:
            text = Text("is over {size} GB. Split it.", "超過 {size} GB，請分割檔案。")
            raise file_error(path, text.fill(size=largest // 10**9))
        with path.open("rb") as file:
            readable = 0
            for encoding in _encodings(file.read(_PIECE)):
                file.seek(0)
                decoder, lines, characters, piece = (
                    codecs.getincrementaldecoder(encoding)(_errors(encoding)),
                    0,
                    0,
                    b"-",
                )
                try:
                    while piece:
                        decoded = decoder.decode(piece := file.read(_PIECE), final=not piece)
                        if "\0" in decoded:
                            raise _not_text(path, lines + decoded.count("\n", 0, decoded.index("\0")) + 1)
                        lines, characters = (
                            lines + (decoded.count("\n") or decoded.count("\r")),
                            characters + len(decoded),
                        )
                        if lines > most_lines:
                            text = Text("has over {most} rows. Split it.", "超過 {most} 列，請分割檔案。")
                            raise file_error(path, text.fill(most=f"{most_lines:,}"))
                    return encoding, lines, characters
                except UnicodeDecodeError as error:
                    readable = max(readable, lines + error.object.count(b"\n", 0, error.start))
    except OSError as error:
        raise unreadable(path, error) from None
    raise _not_text(path, readable + 1)


@contextmanager
def open_text(path: Path, encoding: str) -> Iterator[TextIO]:
    """Opens a file past any byte-order mark, and leaves its line endings as they are."""
    try:
        with path.open(encoding=encoding.replace("utf-8", "utf-8-sig"), errors=_errors(encoding), newline="") as file:
            yield file
    except OSError as error:
        raise unreadable(path, error) from None


def _not_text(path: Path, line: int) -> InputError:
    text = Text(
        "line {line} is not text in UTF-8, UTF-16 or cp950. Save the file as UTF-8.",
        "第 {line} 行不是 UTF-8、UTF-16 或 cp950 文字，請另存為 UTF-8。",
    )
    return file_error(path, text.fill(line=line))


def _errors(encoding: str) -> str:
    return _USER_DEFINED if encoding == "cp950" else "strict"


def _as_private_use(error: UnicodeError) -> tuple[str, int]:
    """Decodes one of Big5's user-defined characters (造字) as Windows does. Python's cp950 lacks them."""
    assert isinstance(error, UnicodeDecodeError)
    lead, trail = error.object[error.start : error.start + 2].ljust(2, b"\0")
    for first, last, start in _USER_DEFINED_AREAS:
        if first <= lead <= last and trail in _BIG5_TRAILS:
            return chr(start + (lead - first) * len(_BIG5_TRAILS) + _BIG5_TRAILS.index(trail)), error.start + 2
    raise error


codecs.register_error(_USER_DEFINED, _as_private_use)


def _encodings(data: bytes) -> list[str]:
    if data.startswith(codecs.BOM_UTF8):
        return ["utf-8"]
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return ["utf-16"]
    if 50 * data.count(0) > len(data):  # UTF-16 without its mark: the zero bytes of its ASCII show the byte order.
        return ["utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"]
    return ["utf-8", "cp950"]


def exists(path: Path) -> bool:
    """Unlike `Path.exists`, this raises nothing for a name that is too long or a folder that may not be entered."""
    return os.path.exists(path)  # noqa: PTH110


def write_whole(path: Path, data: bytes, inputs: Iterable[Path] = ()) -> None:
    with writing_whole(path, inputs) as partial:
        partial.write_bytes(data)


@contextmanager
def writing_whole(path: Path, inputs: Iterable[Path] = ()) -> Iterator[Path]:
    """Gives a file to write, which takes the place of `path` only if nothing goes wrong."""
    if exists(path) and any(exists(each) and path.samefile(each) for each in inputs):
        raise file_error(path, Text("is an input. Name another file for the output.", "是輸入檔，請改用其他輸出檔名。"))
    partial = path.parent / f".{uuid.uuid4().hex}.partial"
    try:
        yield partial
        partial.replace(path)
    except OSError as error:
        text = Text(
            "cannot be written ({reason}). Check the folder, and close the file if it is open.",
            "無法寫入（{reason}）。請檢查資料夾；檔案若已開啟請先關閉。",
        )
        raise file_error(path, text.fill(reason=error.strerror or error)) from None
    finally:
        if exists(partial):
            partial.unlink()
