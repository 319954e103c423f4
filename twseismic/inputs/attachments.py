"""Inputs that name a file, and the inputs that each is read into."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from attrs import frozen

from twseismic.engine import InputError, Text
from twseismic.inputs.boring_logs import read_boring_log
from twseismic.inputs.damper_tests import read_damper_test
from twseismic.inputs.drifts import read_drift_table
from twseismic.inputs.sources import under
from twseismic.inputs.storeys import read_storey_table
from twseismic.limits import check_count


@frozen
class Attachment:
    gives: str
    read: Callable[..., Any]
    takes_options: bool = False
    """Then `read` gets the key's value as written and the folder, not a path: the value may be a table or a list."""


ATTACHMENTS = {
    "boring_log": Attachment("layer", read_boring_log),
    "damper_test": Attachment("test_record", read_damper_test),
    "storey_table": Attachment("storey", read_storey_table, takes_options=True),
    "drift_table": Attachment("drift_ratio", read_drift_table, takes_options=True),
}


def with_attachments(inputs: Mapping[str, Any], folder: Path) -> Mapping[str, Any]:
    """The inputs with each named file read. Where that fails, the input is the error, to be told with the rest."""
    if ATTACHMENTS.keys().isdisjoint(inputs):
        return inputs
    read = {name: value for name, value in inputs.items() if name not in ATTACHMENTS}
    for key, attachment in ATTACHMENTS.items():
        if (name := inputs.get(key)) is not None:
            try:
                is_name = attachment.takes_options or isinstance(name, str | os.PathLike)
                if not is_name or read.get(attachment.gives) is not None:
                    text = Text(
                        "must be a file's name, given in place of {gives}.", "須為檔名，且不可與 {gives} 並用。"
                    )
                    raise InputError.of(text.fill(gives=attachment.gives))
                arguments = (name, folder) if attachment.takes_options else (folder / name,)
                read[attachment.gives] = attachment.read(*arguments)
                check_count(attachment.gives, read[attachment.gives])
            except InputError as error:
                read[attachment.gives] = under(key, error)
    return read
