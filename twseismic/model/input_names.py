"""What engineers call the inputs, beside their names in a building file."""

from __future__ import annotations

from twseismic.engine import InputError, Symbol
from twseismic.engine.declarations.domains import unknown_key
from twseismic.inputs.tables.headings import heading_key, without_brackets
from twseismic.model.edition import editions

HEADINGS = {
    "name": ["名稱", "建物名稱", "建築名稱"],
    "location": ["地址", "位置", "地點", "住址", "工址", "門牌地址", "建物地址", "address"],
    "latitude": ["北緯", "lat"],
    "longitude": ["東經", "lon", "lng"],
    "x_twd97": ["橫坐標", "橫座標", "X坐標", "X座標"],
    "y_twd97": ["縱坐標", "縱座標", "Y坐標", "Y座標"],
    "permit_date": ["建照日期", "建造執照日期", "建照核發日期", "發照日期", "建照年月日"],
    "original_coefficient": ["原設計橫力係數", "原設計地震力係數"],
    "fault_distance": ["斷層距離", "距斷層距離"],
    "site_class": ["地盤種類", "地盤類別", "地盤分類", "地盤"],
    "vs30": ["剪力波速", "平均剪力波速"],
    "microzone": ["微分區"],
    "basin": ["臺北盆地"],
    "hn": ["樓高", "高度", "總高度", "總樓高", "建物高度", "建築高度", "建築物高度", "height"],
    "W": ["重量", "總重", "總重量", "建物重量", "建築物重量", "weight"],
    "frame": ["構造", "構造別", "構造類別", "構造種類", "構造型式", "結構型式", "結構形式", "構架"],
    "R": ["韌性容量"],
    "alpha_y": ["αy", "起始降伏放大倍數", "降伏放大倍數"],
    "system": ["結構系統", "結構系統項次"],
    "T_dyn": ["分析週期"],
    "use_class": ["用途分類"],
}
"""Each input's headings, beside its name and its Chinese label."""


def public_symbols() -> dict[str, Symbol]:
    """The symbols of every edition that a user may name."""
    return {name: symbol for each in editions() for name, symbol in each.rules.symbols.items() if not symbol.internal}


def input_named(typed: str) -> str:
    """The name of the input that has this Chinese label or heading. A label that several share names none."""
    labels = [(symbol.label.zh, name) for name, symbol in public_symbols().items()]
    headings = [(spelling, name) for name, spellings in HEADINGS.items() for spelling in spellings]
    for spellings in (headings, labels, [(without_brackets(label), name) for label, name in labels]):
        found = {name for spelling, name in spellings if heading_key(spelling) == heading_key(typed)}
        if len(found) == 1:
            return found.pop()
    raise InputError.of(unknown_key(typed, [spelling for spelling, _ in [*headings, *labels]]), typed)
