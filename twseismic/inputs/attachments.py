"""Inputs that name a file, and the inputs that each is read into."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from attrs import frozen

from twseismic.engine import InputError, Text
from twseismic.inputs.boring.logs import read_boring_log
from twseismic.inputs.damper_tests import read_damper_test
from twseismic.inputs.drifts import read_drift_table
from twseismic.inputs.modal_masses import read_modal_table
from twseismic.inputs.notes import collecting_notes, with_notes
from twseismic.inputs.sources import under
from twseismic.inputs.storeys.files import read_storey_table
from twseismic.limits import check_count


@frozen
class Attachment:
    gives: str
    read: Callable[[object, Path], Any]
    """It takes the key's value as written, which may be a name, a table or a list, and the building's folder."""


ATTACHMENTS = {
    "boring_log": Attachment("layer", read_boring_log),
    "damper_test": Attachment("test_record", read_damper_test),
    "storey_table": Attachment("storey", read_storey_table),
    "drift_table": Attachment("drift_ratio", read_drift_table),
    "modal_table": Attachment("modal_mass", read_modal_table),
}


def with_attachments(inputs: Mapping[str, Any], folder: Path) -> Mapping[str, Any]:
    """The inputs with each named file read. Where that fails, the input is the error, to be told with the rest."""
    if ATTACHMENTS.keys().isdisjoint(inputs):
        return inputs
    read = {name: value for name, value in inputs.items() if name not in ATTACHMENTS}
    for key, attachment in ATTACHMENTS.items():
        if (name := inputs.get(key)) is not None:
            try:
                if read.get(attachment.gives) is not None:
                    text = Text(
                        "must be a file's name, given in place of {gives}.", "須為檔名，且不可與 {gives} 並用。"
                    )
                    raise InputError.of(text.fill(gives=attachment.gives))
                with collecting_notes() as notes:
                    read[attachment.gives] = with_notes(attachment.read(name, folder), notes)
                check_count(attachment.gives, read[attachment.gives])
            except InputError as error:
                read[attachment.gives] = under(key, error)
    return read
