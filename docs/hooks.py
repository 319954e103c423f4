"""Fills the manual's generated tables from the declarations when the site is built."""

import re
from collections.abc import Iterable, Sequence

from twseismic.codes import registry
from twseismic.codes.symbols import SYMBOLS
from twseismic.engine import FLAG, Choice, Domain, Number
from twseismic.engine.text import say


def _table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(say(cell) for cell in line) + " |" for line in lines)


def _values(domain: Domain) -> object:
    if isinstance(domain, Choice):
        return "true, false" if domain == FLAG else list(domain.options)
    return domain.range if isinstance(domain, Number) else ""


def _symbols() -> str:
    rows = [
        (f"`{symbol.name}`", symbol.label, symbol.label.zh, _values(symbol.domain))
        for symbol in SYMBOLS
        if not symbol.internal
    ]
    return _table(["Name", "Meaning", "中文", "Values"], rows)


def _systems(edition: str) -> str:
    rows = [
        (f"`{row['system']}`", f"{row['name_en']}<br>{row['name_zh']}", row["R"], row["height_limit"] or "none")
        for row in registry[edition].tables["systems"].rows
    ]
    return _table(["Item", "System", "R", "Height limit (m)"], rows)


def on_page_markdown(markdown: str, **_: object) -> str:
    markdown = markdown.replace("<!-- generated: symbols -->", _symbols())
    return re.sub(r"<!-- generated: systems (\S+) -->", lambda marker: _systems(marker[1]), markdown)
