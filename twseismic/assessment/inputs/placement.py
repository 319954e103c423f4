"""Where a member of the building file stands: in which storeys, and which way it faces."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from attrs import frozen

from twseismic.assessment.inputs.fields import missing
from twseismic.assessment.inputs.storeys import Storeys, read_storey_text
from twseismic.codes.symbols.building import LABEL
from twseismic.codes.symbols.damper_rows import Whole
from twseismic.engine import Domain, Parsed
from twseismic.engine.text import plain


def whole_number(least: int, most: int) -> Domain:
    def read(raw: Any) -> int:
        typed = plain(raw).rstrip("支根肢道片 ") if isinstance(raw, str) else raw
        return int(Whole(least=least, most=most).read(typed))

    return Parsed(read)


NAME = Parsed(lambda raw: str(LABEL.read(raw)).strip().removesuffix(".0"))
PLACE_DOMAINS: dict[str, Domain] = {
    "name": NAME,
    "storey": Parsed(read_storey_text),
    "storeys": Parsed(read_storey_text),
    "count": whole_number(1, 10_000),
}


@frozen
class Placement:
    """The direction that is being assessed, and the building's storeys if they are known."""

    direction: str | None
    directions: Sequence[str | None]
    common_keys: Collection[str]
    """The keys that the file gives for all directions at once."""
    known_storeys: Storeys | None

    @property
    def storeys(self) -> Storeys:
        if self.known_storeys is None:
            raise missing("storey", "needs the building's storeys, as [[storey]].", "須先填樓層資料 [[storey]]。")
        return self.known_storeys

    @property
    def axis(self) -> str:
        """X or Y. Of two directions whose names say neither, the first is X."""
        letters = [{"X", "Y"} & set(plain(each or "").upper()) for each in self.directions]
        at = self.directions.index(self.direction)
        if all(len(each) == 1 for each in letters):
            return letters[at].pop()
        if len(letters) > 2:
            raise missing("", "name the directions so that each says X or Y.", "各方向之名稱須含 X 或 Y。")
        return "XY"[at]

    def is_common(self, key: str) -> bool:
        return key in self.common_keys

    def span(self, cells: Mapping[str, Any]) -> list[int]:
        """The storeys of a row, which may call them `storey` or `storeys`."""
        if cells.keys() >= {"storey", "storeys"}:
            raise missing("storeys", "and storey say the same thing. Keep one.", "與 storey 重複，請只保留一項。")
        if not (typed := cells.get("storeys", cells.get("storey", ""))) and len(self.storeys.names) > 1:
            raise missing("storey", 'missing. Give one, or a range like "1-3".', '未填。請填樓層，或範圍如 "1-3"。')
        return self.storeys.span(typed)

    def serves(self, direction: str | None) -> bool:
        """Whether a row that states this direction, or none, belongs to the one being assessed."""
        if direction is None:
            return True
        typed, names = plain(direction).upper(), [plain(each or "").upper() for each in self.directions]
        if typed in names:
            return typed == names[self.directions.index(self.direction)]
        if (typed := typed.removesuffix("向").removesuffix("方").strip()) not in ("X", "Y"):
            raise missing("direction", 'must be "X" or "Y".', '請填 "X" 或 "Y"。')
        return typed == self.axis
