"""Inputs that name a file, and the inputs that each is read into."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from attrs import frozen

from .boring_log import read_boring_log
from .engine import InputError, Problem, Text


@frozen
class Attachment:
    gives: str
    read: Callable[[Path], Any]


ATTACHMENTS = {
    "boring_log": Attachment("layer", read_boring_log),
}


def with_attachments(inputs: Mapping[str, Any], folder: Path) -> dict[str, Any]:
    """The inputs with each named file read. Where that fails, the input is the error, to be told with the rest."""
    read = {name: value for name, value in inputs.items() if name not in ATTACHMENTS}
    for key, attachment in ATTACHMENTS.items():
        if (name := inputs.get(key)) is not None:
            try:
                if not isinstance(name, str | os.PathLike) or read.get(attachment.gives) is not None:
                    text = Text(
                        "must be a file's name, given in place of {gives}.", "須為檔名，且不可與 {gives} 並用。"
                    )
                    raise InputError.of(text.fill(gives=attachment.gives))
                read[attachment.gives] = attachment.read(folder / name)
            except InputError as error:
                read[attachment.gives] = _under(key, error)
    return read


def _under(key: str, error: InputError) -> InputError:
    told, file = Text("{file}{text}", "{file}{text}"), f"{error.source}: " if error.source else ""
    return InputError(Problem((key,), told.fill(file=file, text=each.text), wrong=True) for each in error.problems)
