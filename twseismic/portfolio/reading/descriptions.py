"""A register's words for a building's structure, ground and storeys, where they say less than an input does."""

from __future__ import annotations

import re
from collections.abc import Hashable
from contextlib import suppress

from twseismic.codes.symbols.building import AREA, STOREY_COUNT
from twseismic.codes.symbols.frames import FRAME, MATERIALS
from twseismic.engine import Choice, Domain, InputError, Note, Text
from twseismic.engine.text import plain
from twseismic.portfolio.reading.cells import is_given

Reading = tuple[str | None, Note | None]
"""What a cell is read as, and what must be said of that."""
ZERO = r"^\s*0+(?:\.0*)?\s*[^\d.]*$"
"""Permit lists write 0 for a size that is not known."""
PLAIN_NUMBER = r"^[0-9]{1,3}(?:,?[0-9]{3})?(?:\.[0-9]+)?$"

_BETWEEN_STRUCTURES = r"[,、;/+&及與和含()\s]|部[分份]|非?供公眾使用(?:建築物)?|(?<=\))(?:結構|構造|造)"
_MATERIAL = Choice(MATERIALS)
_BARE_FRAME = Note("assumed", Text(
    "Steel or concrete is taken as a bare frame. Stiff walls shorten the period, and may raise the force.",
    "鋼造及鋼筋混凝土造視為無剛性牆之剛構架；若有剛性牆，週期較短，地震力可能較大。",
), unsafe=True, brief=Text("The material as a bare frame.", "視為剛構架。"))  # fmt: skip
_MIXED = Note("reading", Text(
    "The structure is mixed, so its kind of frame counts as not given.", "構造別不只一種，視為未填。"
))  # fmt: skip
_UNCLEAR = Text('"{cell}" is no known structure, so it counts as not given.', "無法判別構造「{cell}」，視為未填。")
_NO_AREA = Text('"{cell}" is no floor area, so it is not used.', "無法判讀樓地板面積「{cell}」，未採用。")
_BASIN_AS_CLASS = Note("reading", Text(
    "The Taipei basin is no site class, so the address decides.", "臺北盆地並非地盤種類，改依地址判定。"
))  # fmt: skip


def one_structure(cell: str | None) -> Reading:
    """A cell may name its structure twice, as in 鋼筋混凝土造(RC), or name several.

    Chinese prose that names no known kind leaves the frame open, since the range over all frames still holds the truth.
    """
    words = [word for word in re.split(_BETWEEN_STRUCTURES, plain(cell or "")) if word]
    kinds = {_value(FRAME, word) for word in words}
    if not (cell and words and is_given(cell)) or (None in kinds and plain(cell).isascii()):
        return cell, None
    if None in kinds:
        return None, Note("reading", _UNCLEAR.fill(cell=cell))
    return (words[0], None) if len(kinds) == 1 else (None, _MIXED)


def material_as_frame(cell: str | None, *settles_period: bool) -> Reading:
    """`settles_period` says of each input that would overrule the frame whether the row has it."""
    is_material = cell and cell not in FRAME.options and _value(_MATERIAL, cell) in ("steel", "rc")
    return cell, _BARE_FRAME if is_material and not any(settles_period) else None


def site_class(cell: str | None) -> Reading:
    return (None, _BASIN_AS_CLASS) if cell and re.search("[臺台]北(?:盆地|.區)", cell) else (cell, None)


def storey_count(cell: str | None, has_height: bool) -> Reading:
    """A row with a height is not refused for a count that cannot be read."""
    is_unknown = cell and (re.match(ZERO, cell) or (has_height and not _value(STOREY_COUNT, cell)))
    return None if is_unknown else cell, None


def floor_area(cell: str | None) -> Reading:
    """Few forces rest on it, and those then ask for it, so a row is not refused for one that cannot be read."""
    if is_given(cell) and _value(AREA, cell or "") is None:
        return None, Note("reading", _NO_AREA.fill(cell=cell))
    return cell, None


def _value(domain: Domain, cell: str) -> Hashable:
    with suppress(InputError):
        return domain.read(cell)
    return None
