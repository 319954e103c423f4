"""How large a building may be. The limits lie far above real use, and keep a wrong file from stalling a run."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from twseismic.engine import InputError, Problem, Text

LIMITS: dict[str, tuple[int, Text]] = {
    "direction": (16, Text("directions", "方向")),
    "storey": (500, Text("storeys", "樓層")),
    "basement": (100, Text("basement storeys", "地下樓層")),
    "layer": (5_000, Text("soil layers", "土層")),
    "damper": (1_000, Text("groups of dampers", "消能元件群組")),
    "mode": (200, Text("modes", "振態")),
    "modal_mass": (2_000, Text("modes", "振態")),
    "cycle": (5_000, Text("test cycles", "試驗循環")),
    "curve": (20_000, Text("points of a curve", "曲線點")),
    "column": (10_000, Text("columns", "柱")),
    "beam": (10_000, Text("beams", "梁")),
    "wall": (10_000, Text("walls", "牆")),
    "jacket": (10_000, Text("jackets", "擴柱")),
    "joint": (10_000, Text("joints", "接頭")),
    "response": (200, Text("hinge responses", "塑鉸反應")),
    "row": (50_000, Text("rows in one table", "表格列")),
}
"""The greatest number of each thing, by the key of a building that gives it. A `row` is one of a file's table."""
DEEPEST_NESTING = 32
"""The greatest number of tables and lists that may lie one inside another."""

TOO_DEEP = Text(
    "has tables or lists nested more than {most} deep. Check for a key with many dots, or for stray brackets.",
    "表或數列之巢狀層數超過 {most}。請檢查是否有鍵名含過多句點，或多餘之括號。",
).fill(most=DEEPEST_NESTING)
_TOO_MANY = Text(
    "has {count} {things}, and the limit is {most}. Check that it is the right data, or split it.",
    "{things}數為 {count}，超過上限 {most}。請確認資料是否正確，或予以分割。",
)


def check_count(key: str, items: object, place: str = "", source: str = "") -> None:
    """Refuses more items than the limit for `key`. The error names the key `place` and the file `source`."""
    if key in LIMITS and isinstance(items, Sequence | Mapping) and not isinstance(items, str):
        most, things = LIMITS[key]
        if len(items) > most:
            text = _TOO_MANY.fill(count=f"{len(items):,}", things=things, most=f"{most:,}")
            raise InputError([Problem((place,) if place else (), text, wrong=True)], source)


def check_counts(inputs: Mapping[str, Any]) -> None:
    for key in LIMITS.keys() & inputs.keys():
        check_count(key, inputs[key], key)


def check_nested(value: object, source: str, keys: tuple[str, ...] = (), depth: int = 0) -> None:
    """Checks the depth of what a building file holds, and the length of every list in it."""
    if depth > DEEPEST_NESTING:
        raise InputError([Problem(keys[:1], TOO_DEEP, wrong=True)], source)
    if isinstance(value, Mapping):
        for key, inner in value.items():
            check_count(key, inner, ".".join([*keys, str(key)]), source)
            check_nested(inner, source, (*keys, str(key)), depth + 1)
    elif isinstance(value, list | tuple):
        for inner in value:
            if isinstance(inner, Mapping | list | tuple):
                check_nested(inner, source, keys, depth + 1)
