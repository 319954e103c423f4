"""The site: where it is, its ground, and how hard it shakes."""

from twseismic.codes.places import read_fault_distance, read_place
from twseismic.codes.places.coordinates import read_degrees, read_metres
from twseismic.codes.symbols.situations import named_situation
from twseismic.engine import FLAG, Choice, Domain, Label, Number, Parsed, Series, Symbol, Text, situation

COEFFICIENT = Number(above=0, most=3)
FACTOR = Number(least=1, most=2)
AMPLIFICATION = Number(least=0.5, most=3)
CORNER = Number("s", above=0, most=5)
VELOCITY = Number("m/s", least=30, most=3000)


def _site_class_spellings(number: int, zh: str, roman: str, ground: str) -> list[str]:
    names = [form % each for each in (number, zh, roman) for form in ("%s", "%s類", "第%s類", "%s類地盤", "第%s類地盤")]
    grounds = [ground, f"{ground}地盤"]
    return [*(f"第{zh}類{tail}（{each}）" for tail in ("地盤", "") for each in grounds), *names, *grounds]


_GROUNDS = {1: ("一", "I", "堅實"), 2: ("二", "II", "普通"), 3: ("三", "III", "軟弱")}
SITE_CLASS = Choice(
    {number: _site_class_spellings(number, *words) for number, words in _GROUNDS.items()},
    words={n: Text(f"site class {n}", f"第{zh}類地盤") for n, zh in enumerate("一二三", 1)},
)
MICROZONE = Choice(
    {n: [zh, f"{zh}區", f"臺北{zh}區", f"台北{zh}區"] for n, zh in enumerate("一二三四", 1)},
    words={n: Text(f"Taipei microzone {n}", f"臺北{zh}區") for n, zh in enumerate("一二三四", 1)},
)
_ZONES = {"1A": "一甲", "1B": "一乙", "2": "二", "3": "三", "A": "甲", "B": "乙"}
ZONE = Choice(
    {zone: [zh, f"{zh}區", f"地震{zh}區", zh.replace("一", "1")] for zone, zh in _ZONES.items()},
    words={zone: Text(f"zone {zone}", f"地震{zh}區") for zone, zh in _ZONES.items()},
)

ZONE_COEFFICIENTS = {
    "SS_D": ("S_S^D", Text("short-period design coefficient", "短週期設計水平譜加速度係數")),
    "S1_D": ("S_1^D", Text("one-second design coefficient", "一秒週期設計水平譜加速度係數")),
    "SS_M": ("S_S^M", Text("short-period maximum-considered coefficient", "短週期最大考量水平譜加速度係數")),
    "S1_M": ("S_1^M", Text("one-second maximum-considered coefficient", "一秒週期最大考量水平譜加速度係數")),
}
NEAR_FAULT_FACTORS = ("NA_D", "NV_D", "NA_M", "NV_M")


def _coefficients(suffix: str, mark: str, label: Text, internal: bool = False) -> list[Symbol]:
    return [
        Symbol(name + suffix, mark % latex, label.fill(what=what), COEFFICIENT, internal=internal)
        for name, (latex, what) in ZONE_COEFFICIENTS.items()
    ]


def _working(name: str, label: Text, domain: Domain, latex: str = "") -> Symbol:
    return Symbol(name, latex, label, domain, internal=True)


_ALL_FOUR = Text("Give all four near-fault factors.", "四個近斷層調整因子須全部填寫。")

# fmt: off
SYMBOLS = [
    Symbol("location", "", Text("location", "工址位置"), Parsed(read_place)),
    Symbol("fault_distance", "", Text("distance to the faults", "工址與斷層距離"), Parsed(read_fault_distance)),
    Symbol("latitude", "", Text("latitude", "緯度"), Parsed(read_degrees)),
    Symbol("longitude", "", Text("longitude", "經度"), Parsed(read_degrees)),
    Symbol("x_twd97", "", Text("TWD97 x (east)", "TWD97 橫坐標"), Parsed(read_metres)),
    Symbol("y_twd97", "", Text("TWD97 y (north)", "TWD97 縱坐標"), Parsed(read_metres)),
    Symbol("site_class", "", Text("site class", "地盤種類"), SITE_CLASS,
           hint=Text("Give 1, 2 or 3, vs30, or a boring_log.", "請填 1、2 或 3，或填 vs30 或 boring_log。")),
    Symbol("vs30", "V_{S30}", Text("mean shear-wave velocity to 30 m", "地表下 30 公尺平均剪力波速"), VELOCITY),
    Symbol("microzone", "", Text("Taipei basin microzone", "臺北盆地微分區"), MICROZONE),
    Symbol("basin", "", Text("in the Taipei basin", "位於臺北盆地"),
           situation(Text("Taipei basin", "臺北盆地"),
                     Text("general site", "一般工址"))),
    Symbol("zone", "", Text("seismic zone", "震區"), ZONE),
    Symbol("Z", "Z", Text("zone coefficient", "震區水平加速度係數"), Number(above=0, most=1)),
    Symbol("Zv", "Z_v", Text("vertical zone coefficient", "震區垂直加速度係數"), Number(above=0, most=1)),

    *_coefficients("", "%s", Text("{what} of the zone", "震區{what}")),
    *_coefficients("_near", r"{%s}_{\mathrm{near}}", Text("{what} near faults", "近斷層{what}")),
    *_coefficients("_site", r"{%s}_{\mathrm{site}}", Text("{what} on firm ground", "堅實地盤{what}"), internal=True),
    Symbol("NA_D", "N_A^D", Text("near-fault factor, short period, design", "設計地震近斷層調整因子（短週期）"), FACTOR,
           hint=_ALL_FOUR),
    Symbol("NV_D", "N_V^D", Text("near-fault factor, one second, design", "設計地震近斷層調整因子（一秒週期）"), FACTOR,
           hint=_ALL_FOUR),
    Symbol("NA_M", "N_A^M", Text("near-fault factor, short period, maximum", "最大考量地震近斷層調整因子（短週期）"),
           FACTOR, hint=_ALL_FOUR),
    Symbol("NV_M", "N_V^M", Text("near-fault factor, one second, maximum", "最大考量地震近斷層調整因子（一秒週期）"),
           FACTOR, hint=_ALL_FOUR),
    Symbol("faults", "", Text("faults listed for the township", "鄰近之斷層"), Series()),
    Symbol("near_fault", "", Text("near-fault site", "近斷層工址"),
           situation(Text("near-fault site", "近斷層工址"),
                     Text("not near a fault", "非近斷層工址"))),

    Symbol("Fa_D", "F_a^D", Text("short-period site factor, design", "設計地震短週期工址放大係數"), AMPLIFICATION),
    Symbol("Fv_D", "F_v^D", Text("one-second site factor, design", "設計地震長週期工址放大係數"), AMPLIFICATION),
    Symbol("Fa_M", "F_a^M", Text("short-period site factor, maximum", "最大考量地震短週期工址放大係數"), AMPLIFICATION),
    Symbol("Fv_M", "F_v^M", Text("one-second site factor, maximum", "最大考量地震長週期工址放大係數"), AMPLIFICATION),
    Symbol("SDS", "S_{DS}", Text("short-period design coefficient of the site", "工址短週期設計水平譜加速度係數"),
           COEFFICIENT),
    Symbol("SD1", "S_{D1}", Text("one-second design coefficient of the site", "工址一秒週期設計水平譜加速度係數"),
           COEFFICIENT),
    Symbol("SMS", "S_{MS}", Text("short-period maximum coefficient of the site", "工址短週期最大考量水平譜加速度係數"),
           COEFFICIENT),
    Symbol("SM1", "S_{M1}", Text("one-second maximum coefficient of the site", "工址一秒週期最大考量水平譜加速度係數"),
           COEFFICIENT),
    Symbol("T0_D", "T_0^D", Text("corner period, design", "設計反應譜轉換週期"), CORNER),
    Symbol("T0_M", "T_0^M", Text("corner period, maximum", "最大考量反應譜轉換週期"), CORNER),

    _working("by_village", Text("zoned by village", "以里分區"),
           situation(Text("zoned by village", "以里分區"),
                     Text("zoned by township", "以鄉鎮市區分區"))),
    named_situation("fault_in_reach", Text("a listed fault is within reach", "位於表列斷層影響範圍內"),
                    Text("no listed fault is within reach", "不在表列斷層影響範圍內")),
    _working("township", Text("township in the table", "表列鄉鎮市區"), Domain()),
    _working("village", Text("village in the table (* is all)", "表列里名（* 為全區）"), Domain()),
    _working("listed_in_basin", Text("listed in the basin", "表列於臺北盆地"), FLAG),
    _working("vs30_class", Text("site class by Vs30", "依 Vs30 之地盤種類"), SITE_CLASS),
    _working("coefficients_given", Text("zone coefficients are given", "已給定震區係數"), FLAG),
    _working("distance_given", Text("a fault distance is given", "已給定斷層距離"), FLAG),
    _working("factors_given", Text("near-fault factors are given", "已給定近斷層調整因子"), FLAG),
    _working("factors_raise", Text("a given near-fault factor is above 1", "給定之近斷層調整因子大於 1"), FLAG),
    _working("near_values_given", Text("near-fault coefficients are given", "已給定近斷層係數"), FLAG),
    _working("fault_source", Text("source of the near-fault values", "近斷層資料來源"), Label({
        "location": Text("the tables, by location", "依工址位置查表"),
        "given": Text("given", "給定值"),
        "far": Text("far from faults", "遠離斷層"),
    })),
    _working("fault_row", Text("row of the near-fault tables", "近斷層係數表之列別"), Label({
        "upper": Text("upper row (townships at 0.80)", "上列（震區係數 0.80 之鄉鎮市區）"),
        "lower": Text("lower row (townships at 0.70)", "下列（震區係數 0.70 之鄉鎮市區）"),
    })),
    _working("faults_in_reach", Text("faults in reach", "影響範圍內之斷層"), Series()),
    _working("r", Text("distance to each", "工址與各斷層之距離"), Series("km"), "r"),
    _working("faults_left_out", Text("listed faults without a distance", "未給距離之斷層"), Series()),
    _working("faults_by_proxy", Text("listed faults with a stand-in distance", "距離為代用值之斷層"), Series()),
    _working("distances_unused", Text("distances to faults that are not listed", "未表列斷層之距離"), Series()),
]
