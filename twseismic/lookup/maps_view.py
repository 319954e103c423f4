"""`maps`: what the user has added, and where to get the rest."""

from __future__ import annotations

from typing import Any

from twseismic.documents.blocks import Heading, View, Words
from twseismic.documents.style import Style
from twseismic.maps.kinds import KINDS
from twseismic.maps.store import folder, open_map


def maps_view(style: Style) -> View:
    for kind in KINDS:
        yield Heading(style.title(kind.title), 3)
        if held := open_map(kind):
            count = f"{len(held.names):,}"
            yield Words(style.pick("{map}; {count} in all.", "{map}，共 {count} 筆。", map=held.citation, count=count))
        else:
            yield Words(style.pick(
                "Not added. It gives {what}. Published by the {who}: see {where}",
                "尚未加入。用以判定{what}。由{who}公開，請見 {where}",
                what=kind.gives, who=kind.credit, where=kind.address,
            ), "warning")  # fmt: skip
    yield Words(style.pick("The maps are kept in {folder}", "圖資存放於 {folder}", folder=str(folder())), "dim")


def maps_json(style: Style) -> dict[str, Any]:
    entries = [
        {"kind": kind.name, "name": held and held.title, "date": held and held.dated, "added": held and held.added}
        | {"count": len(held.names) if held else 0, "credit": style.say(kind.credit), "source": kind.address}
        for kind, held in zip(KINDS, map(open_map, KINDS), strict=True)
    ]
    return {"folder": str(folder()), "maps": entries}
