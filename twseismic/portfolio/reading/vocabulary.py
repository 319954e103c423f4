"""The headings that name an input, however they are typed, and those that only look as if they did."""

from __future__ import annotations

import re
from collections.abc import Collection
from functools import cached_property

from twseismic.codes.places.coordinates import COORDINATES
from twseismic.codes.symbols.chapters import SUBJECT_OF
from twseismic.engine import Choice, Note, Number, Parsed, Text
from twseismic.engine.declarations.dependencies import dependencies
from twseismic.engine.text import nearest, plain
from twseismic.inputs.attachments import ATTACHMENTS
from twseismic.inputs.tables.headings import WORD_BREAKS, Glossary, Meaning, heading_key, without_brackets
from twseismic.model.building import WHOLE_BUILDING
from twseismic.model.edition import editions
from twseismic.model.input_names import HEADINGS

FORCE, GOVERNS = "V_design", "governs"

COUNTY, TOWNSHIP, VILLAGE = PLACE_PARTS = ("county", "township", "village")
PERMIT_YEAR, PERMIT_NUMBER, PERMIT_KIND, OWN_NUMBER, OCCUPANCY, COMPLETION = PERMIT_PARTS = (
    "permit year",
    "permit number",
    "kind of permit",
    "number of either permit",
    "occupancy date",
    "completion date",
)
OTHER_DATES = (PERMIT_YEAR, OCCUPANCY, COMPLETION)
PAIR = "coordinates"
COORDINATE_PARTS = (*COORDINATES, PAIR)
SECOND_CHOICE = "second choice for "
"""Before an input's name, it marks a column that is read only where the input has no column of its own."""

_WHERE = "(?:所在地?|所屬|[坐座]落|地址|門牌)?"
_NOT_THE_BUILDING = "(?!.*(?:人|[電郵]子|郵件|mail|網|ip|英文|通訊|聯絡|戶籍|公司|事務所|廠商|主管|管理|代[碼號]))"
_OF_A_POINT = r"(?:wgs84|twd97|97|tm2|gps|[坐座]標值?|中心點?|點位|位置|工址|地理|二度分帶|[().:])"
_REGISTER_HEADINGS = {
    "latitude": rf"{_OF_A_POINT}*(?:緯度|北緯|lat(?:itude)?)(?:{_OF_A_POINT}|[ny])*",
    "longitude": rf"{_OF_A_POINT}*(?:經度|東經|lo?ng?|longitude)(?:{_OF_A_POINT}|[ex])*",
    "x_twd97": rf"(?=.*(?:97|84|tm2|標)){_OF_A_POINT}*[xe橫]軸?(?:{_OF_A_POINT}|[xe])*",
    "y_twd97": rf"(?=.*(?:97|84|tm2|標)){_OF_A_POINT}*[yn縱]軸?(?:{_OF_A_POINT}|[yn])*",
    PAIR: rf"{_OF_A_POINT}*(?:經緯度|[坐座]標){_OF_A_POINT}*|coordinates|lat[,/]?lo?ng?",
    COUNTY: rf"{_WHERE}縣/?市(?:別|名稱?)?|(?:county|city)(?:name)?",
    TOWNSHIP: rf"{_WHERE}(?:縣市[及、/]?)?(?:[鄉鎮市區/、]{{2,7}}|行政區域?|區)(?:別|名稱?)?"
    r"|區域別?|town(?:ship|name)?|district|areaname",
    VILLAGE: rf"{_WHERE}(?:村/?里鄰?|里鄰?|里村)(?:別|名稱?)?|vill(?:age|name)",
    PERMIT_YEAR: r"(?:建照|建造執照|建築執照|執照|發照)(?:核發)?年[度份]?|permityear",
    PERMIT_NUMBER: r"(?:原領(?:建造)?執照|原核發執照|建照|建造執照)(?:字號|號碼)",
    PERMIT_KIND: r"執照(?:類別|種類)",
    OWN_NUMBER: r"(?:核發)?執照(?:字號|號碼)|(?:使照|使用執照)(?:字號|號碼)",
    OCCUPANCY: r"(?:使照|使用執照)(?:核發|發照|取得)?(?:日期?|年[度份月]?|年月日)",
    COMPLETION: r"(?:建物|建築物?|校舍)?"
    r"(?:竣工|完工|落成|完成|建築完成|建造|興建|建築|建成)(?:日期|年[度份代月]?|年月日)|yearbuilt",
    f"{SECOND_CHOICE}permit_date": r"(?:建造執照|建築執照|建照|執照)(?:核發|發照)?日期?|核照日期",
    f"{SECOND_CHOICE}location": rf"{_NOT_THE_BUILDING}.{{0,10}}(?:地址|住址|門牌(?:號碼)?)|[校院館廠場]址|所在地"
    r"|(?:建築|建物|[坐座]落|設置|基地)(?:地點|位置)|(?:建物|建築物)[坐座]落|addr",
    f"{SECOND_CHOICE}name": rf"{_NOT_THE_BUILDING}.{{1,10}}名稱|校名|院名|棟[名別]|(?:building|school)name",
    f"{SECOND_CHOICE}storey_count": r"(?:建物|建築物)?(?:地上|總)?(?:樓層數|層數|樓數)"
    r"|地上(?:樓層|層)(?:/?地下(?:樓層|層)?數?)?|[層棟幢棧]{2,3}戶數|stor(?:eys|ies)|floors",
    f"{SECOND_CHOICE}storey_height": r"層高|樓層高度?|每層高度|標準層高",
    f"{SECOND_CHOICE}hn": r"(?:建物|建築物?)總高度?",
    f"{SECOND_CHOICE}frame": r"(?:建物|建築物?|主要|主體)(?:構造|結構|建材)(?:別|種類|類別|[型形]式)?"
    r"|結構(?:別|種類|類別|型態|形式)?|構造(?:形式|型態|方式|材料)|structure",
    f"{SECOND_CHOICE}site_class": r"地盤(?:類型|型式|條件)",
    f"{SECOND_CHOICE}fault_distance": r"(?:[距與](?:離)?)?(?:最近|活動)?斷層之?距離|距(?:離)?(?:最近|活動)?斷層",
}
"""What the government's lists call their columns. None of them displaces a column that has a heading from above."""

_HINTS = {
    "T_dyn": r".*(period|週期).*|t[1xy]|tdyn.*",
    "permit_date": r"permit|建照|.*(建照|建造|執照).*[年日].*",
    "hn": r"h.?",
    "storey_count": r"樓層",
    "alpha_y": r"ay",
}
"""Headings that may well mean an input, but are not sure enough to be read as it."""


class Vocabulary(Glossary):
    """The headings of the inputs of every edition."""

    def __init__(self, a_place_suffices: bool = False) -> None:
        self._a_place_suffices = a_place_suffices
        held = (symbol for each in editions() for symbol in each.rules.symbols.values())
        self.symbols = {symbol.name: symbol for symbol in held if not symbol.internal}
        self._ids = [each.id for each in editions()]

    @cached_property
    def _names(self) -> dict[str, str]:
        labels = [(symbol.label.zh, name) for name, symbol in self.symbols.items()]
        others = [(spelling, name) for name, spellings in HEADINGS.items() for spelling in spellings]
        own = [(name, name) for name in reversed([*self.symbols, *ATTACHMENTS])]
        return {heading_key(spelling): name for spelling, name in [*labels, *others, *own]}

    @cached_property
    def readable(self) -> frozenset[str]:
        """What fits in a cell, and bears on the force, its notes or the ratio."""
        bearing = set(WHOLE_BUILDING)
        for rules in (each.rules for each in editions()):
            checks = [check for name in dependencies(rules, (FORCE,)) for check in rules.checks.get(name, ())]
            noted = [n for c in checks if isinstance(c.then, Note) for n in (*c.names, *c.when.asks_about)]
            bearing |= {*dependencies(rules, (FORCE,)), *(dependencies(rules, tuple(noted)) - SUBJECT_OF.keys())}
        fitting = {name for name, symbol in self.symbols.items() if isinstance(symbol.domain, Number | Choice | Parsed)}
        return frozenset(bearing & fitting - {FORCE})

    def unit_of(self, name: str) -> str | None:
        """It is `None` for an input that is no quantity."""
        symbol = self.symbols.get(name := name.removeprefix(SECOND_CHOICE))
        is_quantity = symbol and isinstance(symbol.domain, Number) and name != "storey_count"  # 層 is no unit.
        return "km" if name == "fault_distance" else symbol.unit if symbol and is_quantity else None

    def find(self, cell: object) -> Meaning:
        """The input that a heading names, with its edition and its unit as typed."""
        typed = plain(str(cell)).strip("* ")
        edition = re.search(r"@\s*([^\s(\[]*)", typed) or re.search(rf"\(({'|'.join(self._ids)}) ?年?版?\)", typed)
        typed = typed.replace(edition[0], "") if edition else typed
        meaning = super().find(typed)._replace(edition=edition[1] if edition else "")
        return Meaning(None) if meaning.name in COORDINATE_PARTS and "67" in typed else meaning  # TWD67 is not read.

    def name_of(self, spelling: str) -> str | None:
        if spelling in self.symbols:
            return spelling
        key = heading_key(spelling)
        of_registers = (name for name, pattern in _REGISTER_HEADINGS.items() if re.fullmatch(pattern, key))
        return self._names.get(key) or next(of_registers, None)

    def suffices(self, meanings: Collection[Meaning]) -> bool:
        """A header has three inputs or more, as a title or a summary may have a known word or two."""
        if self._a_place_suffices:
            places = ("location", f"{SECOND_CHOICE}location", TOWNSHIP)
            return any(each.name in (*places, *COORDINATE_PARTS) for each in meanings)
        return len({each[:2] for each in meanings if each.name not in _REGISTER_HEADINGS}) >= 3

    def suggestion(self, heading: str, present: set[str]) -> Text:
        wanted = self.readable - present - {"name"}
        absent = {key: name for key, name in self._names.items() if name in wanted}
        typed = without_brackets(heading.partition("@")[0])
        key = heading_key(typed)
        of_edition = [
            f"{name}@{id}"
            for id in self._ids
            if id in key and (name := self.name_of(key.replace(id, "").strip("年版")))
        ]
        swapped = [name for known, name in absent.items() if len(known) > 1 and sorted(known) == sorted(key)]
        hinted = [name for name, pattern in _HINTS.items() if name in wanted and re.fullmatch(pattern, key)]
        stems = [self.name_of(typed[: found.start()]) for found in WORD_BREAKS.finditer(typed)]
        begun = [name for name in stems if name in self.readable and name not in ("name", "location")]
        within = [name for known, name in absent.items() if name in HEADINGS and not known.isascii() and known in key]
        if names := [*of_edition, *swapped, *hinted, *filter(None, begun[-1:]), *within]:
            return nearest(names[0], names[:1])
        return nearest(
            typed, [name if known == heading_key(name) else known for known, name in absent.items()], cutoff=0.75
        )
