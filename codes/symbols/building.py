"""The building: what it is, its size, its period and its ductility."""

import re
from contextlib import suppress
from typing import Any

from twseismic.codes.symbols.dates import read_date
from twseismic.codes.symbols.frames import FRAME
from twseismic.codes.symbols.numerals import with_digits
from twseismic.codes.symbols.situations import named_situation
from twseismic.engine import Domain, InputError, Number, Parsed, Rows, Symbol, Text, situation
from twseismic.engine.text import plain


def _read_label(raw: object) -> str:
    if isinstance(raw, bool) or not isinstance(raw, str | int | float):
        raise InputError.of(Text("must be text. Put it in quotes.", "須為文字，請加上引號。"))
    return str(raw)


_NOT_COUNTED = re.compile(r"(?:地下室?|屋突):?\d+[層樓F]?|B\d+F?|(?<=[層樓F])\d+B(?!\d)|共?\d+[幢棟戶]|含夾層")
_ABOVE_GROUND = re.compile(r"[\W及至]*(?:地上)?:?(\d+)(?:F|層樓?|樓層?)?[\W及]*")


class _StoreyCount(Number):
    """A whole number, which may be written as 5F, 地上5層 or 地上五層地下一層."""

    def read(self, raw: Any) -> float:
        if isinstance(raw, str):
            typed = _NOT_COUNTED.sub("/", with_digits("".join(plain(raw).upper().replace("平房", "1F").split())))
            if not typed.startswith(("-", ".")) and (found := _ABOVE_GROUND.fullmatch(typed)):
                raw = float(found[1])
        with suppress(InputError):
            if (count := super().read(raw)).is_integer():
                return count
        wording = Text(
            '"{raw}" is no count of storeys. Give one whole number from 1 to {most}, as in 5 or 5F.',
            "「{raw}」不是層數。請填 1 至 {most} 之一個整數，如 5 或 5F。",
        )
        raise InputError.of(wording.fill(raw=raw, most=self.most))


LABEL = Parsed(_read_label)
STOREY_COUNT = _StoreyCount(least=1, most=200)
HEIGHT = Number("m", above=0, most=1000)
WEIGHT = Number("tf", above=0, most=1e7)
PERIOD = Number("s", above=0, most=20)
ANY_PERIOD = Number("s", least=0, most=20)
DUCTILITY = Number(least=1, most=8)
AREA = Number("m2", least=0, most=1e7)
LOAD = Number("tf", least=0, most=1e7)
STOREY = Rows(
    {"name": LABEL, "height": Number("m", above=0, most=100), "weight": WEIGHT}
    | {"partition_area": AREA, "storage_load": LOAD, "contents": LOAD, "live_load": LOAD},
    optional={"name": None, "partition_area": 0.0, "storage_load": 0.0, "contents": 0.0, "live_load": None},
    described={
        "name": ("", Text("name", "名稱")),
        "height": (r"\Delta h", Text("storey height", "層高")),
        "weight": ("W_D", Text("dead load", "靜載重")),
        "partition_area": ("A_w", Text("area with partitions", "活動隔間面積")),
        "storage_load": ("L_s", Text("storage load", "倉儲活載重")),
        "contents": ("W_c", Text("tank contents", "容器內容物")),
        "live_load": ("W_L", Text("live load", "活載重")),
    },
    counted=Text("storeys", "樓層數"),
)

# fmt: off
SYMBOLS = [
    Symbol("name", "", Text("name of the building", "建築物名稱"), LABEL),
    Symbol("permit_date", "", Text("date of the building permit", "建照日期"), Parsed(read_date)),
    Symbol("original_coefficient", "(V/W)_0", Text("V/W of the original design", "原設計橫力係數 V/W"),
           Number(above=0, most=1)),

    Symbol("storey", "", Text("storeys, bottom up", "樓層資料（由下而上）"),
           STOREY),
    Symbol("hn", "h_n", Text("height from the base to the roof", "基面至屋頂面高度"), HEIGHT,
           hint=Text("Give it, or the storeys, or storey_count with storey_height.",
                     "請補上，或填樓層資料 storey，或填地上層數 storey_count 及平均層高 storey_height。")),
    Symbol("storey_count", "n", Text("storeys above ground", "地上層數"), STOREY_COUNT),
    Symbol("storey_height", "h_s", Text("mean storey height", "平均層高"), Number("m", least=2, most=100)),
    Symbol("W", "W", Text("seismic weight", "建築物全部靜載重"), WEIGHT,
           hint=Text("Give it, or the storeys.", "請補上，或填樓層資料 storey。")),
    Symbol("hn_storeys", r"h_{\Sigma}", Text("sum of the storey heights", "各層高度總和"), HEIGHT, internal=True),
    Symbol("W_storeys", r"W_{\Sigma}", Text("sum of the floor weights", "各層重量總和"), WEIGHT, internal=True),

    Symbol("frame", "", Text("kind of frame, for the period", "構造類別（週期經驗公式）"), FRAME,
           hint=Text("Give steel, rc (also SRC and eccentric bracing) or other (stiff walls or bracing).",
                     "請填 steel（鋼構造）、rc（RC、SRC、偏心斜撐）或 other（具剛性牆或斜撐）。")),
    Symbol("T_code", r"T_{\mathrm{code}}", Text("empirical period", "經驗公式週期"), PERIOD),
    Symbol("T_dyn", r"T_{\mathrm{dyn}}", Text("period from analysis", "動力分析週期"), PERIOD),
    named_situation("period_analysed", Text("period from analysis", "週期由分析求得"),
                    Text("empirical period", "採經驗公式週期")),
    Symbol("Cu", "C_U", Text("cap on the period", "週期上限係數"), Number(least=1, most=2)),
    Symbol("T_max", r"T_{\max}", Text("longest period allowed", "週期上限"), PERIOD, internal=True),
    Symbol("T", "T", Text("fundamental period", "基本振動週期"), ANY_PERIOD),
    Symbol("T_v", "T_v", Text("vertical period", "垂直向振動週期"), ANY_PERIOD),

    Symbol("I", "I", Text("importance factor", "用途係數"), Number(least=1, most=2),
           hint=Text("Give it (1.0, 1.25 or 1.5), or use_class.", "請補上（1.0、1.25 或 1.5），或填 use_class。")),
    Symbol("alpha_y", r"\alpha_y", Text("first-yield amplification", "起始降伏地震力放大倍數"),
           Number(least=1, most=2.5),
           hint=Text("Give the value for your design method: usually 1.0, 1.2 or 1.5.",
                     "請依設計方法填寫，通常為 1.0、1.2 或 1.5。")),
    Symbol("system", "", Text("item of table 1-3", "結構系統（表 1-3 項次）"),
           Parsed(lambda raw: plain(_read_label(raw)))),
    Symbol("system_name", "", Text("structural system", "結構系統"), Domain(), internal=True),
    Symbol("height_limit", "", Text("height limit of the system", "結構系統高度限制"), HEIGHT, internal=True),
    Symbol("zone_3_only", "", Text("allowed in zone 3 only", "限用於地震三區"),
           situation(Text("allowed in zone 3 only", "限用於地震三區"),
                     Text("allowed in every zone", "不限震區")), internal=True),
    Symbol("R", "R", Text("ductility capacity", "結構系統韌性容量"), DUCTILITY,
           hint=Text("Give it, or the system as an item of table 1-3.", "請補上，或以 system 填表 1-3 之項次。")),
    Symbol("Ra", "R_a", Text("allowable ductility", "容許韌性容量"), DUCTILITY),
]
