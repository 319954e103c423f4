"""Checks of an edition itself. Undeclared names and cycles need none: such an edition cannot be made."""

from __future__ import annotations

from attrs import frozen

from twseismic.engine.declarations.editions import Edition
from twseismic.engine.text import Text
from twseismic.engine.verification import cases, choices, dimensions, references

_KINDS = [
    ("references", references.faults),
    ("dimensions", dimensions.faults),
    ("cases", cases.faults),
    ("cases", choices.faults),
]


@frozen
class Fault:
    edition: str
    kind: str
    name: str
    text: Text


def verify(edition: Edition) -> list[Fault]:
    faults: list[Fault] = []
    for kind, find in _KINDS:
        faults += [Fault(edition.id, kind, name, text) for name, text in find(edition)]
        if kind == "references" and faults:  # The other checks would stumble on a missing column.
            break
    return list(dict.fromkeys(faults))
