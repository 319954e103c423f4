"""The sheet that a workbook opens on: which buildings to look at first, and what to find out about each."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import polars as pl
from attrs import frozen

from twseismic.codes.symbols.dates import ROC_EPOCH
from twseismic.documents.blocks import Words
from twseismic.documents.remarks import review_reminder
from twseismic.documents.style import Style
from twseismic.documents.worksheets import HEADING, fit_row, set_up_page, shown_width, write_paragraph, write_text
from twseismic.engine import Text
from twseismic.model.edition import edition
from twseismic.portfolio.reading.layout import Layout
from twseismic.portfolio.reading.vocabulary import COMPLETION, OCCUPANCY
from twseismic.portfolio.writing.priorities import Priority, worst_first

MOST_RANKED = 50_000
Building = Mapping[str, Any]

_GROUPS = {
    Priority.BEFORE_1997: Text("Before 1997", "86 年 5 月以前"),
    Priority.HAS_RATIO: Text("By ratio", "依比值"),
    Priority.NO_RATIO: Text("No ratio", "無比值"),
    Priority.REFUSED: Text("To be mended", "資料待補正"),
}
_COUNTED = {
    Priority.BEFORE_1997: Text(
        "{count} from before May 1997, which have no ratio but matter most",
        "86 年 5 月以前 {count} 棟（無比值，但最應優先查核）",
    ),
    Priority.HAS_RATIO: Text("{count} ranked by their ratio", "依比值排序 {count} 棟"),
    Priority.NO_RATIO: Text("{count} without a ratio, ranked by today's demand", "無比值而依現行需求排序 {count} 棟"),
    Priority.REFUSED: Text("{count} whose data must be mended", "資料待補正 {count} 棟"),
}
_TO_FIND_OUT = {
    "location": Text("The village, or the district", "里名或行政區"),
    "fault_distance": Text("The coordinates, or the distance to the faults", "經緯度，或與斷層之距離"),
    "site_class": Text("The site class, from a boring log", "地盤種類（查鑽探報告）"),
    "frame": Text("The kind of frame, and any stiff walls", "構造類別及有無剛性牆"),
    "zone": Text("The seismic zone on the original calculation sheet", "原結構計算書所載之震區"),
    "permit_date": Text("The date of the building permit", "建照日期"),
    "older_rules": Text("The permit's date, as older rules may apply", "建照日期（可能適用更早之規範）"),
    "village": Text(
        "The zone of the village, which a list omits: see its notes", "該里之震區（見「結果」之 notes 欄）"
    ),
    "as_designed": Text(
        "What the original edition lacks: see its notes", "原設計版本所缺之資料（見「結果」之 notes 欄）"
    ),
}
BEFORE_THE_RULES = Text("Before the seismic rules", "耐震規定施行前")
_NO_FORMULA = Text("No ratio: the rules of the time are not held", "未收錄舊規範")
_TWO_WAYS_ON = Text(
    "The original V/W (original_coefficient), or an evaluation from the drawings",
    "查原設計橫力係數，或依圖說進行耐震評估",
)
_CHECK_THE_POINT = Text("Whether the coordinates are right: see its notes", "核對坐標（見「結果」之 notes 欄）")
_PERMIT_YEAR = Text("Permit year", "建照年度\n（民國）")
_EITHER_YEAR = Text("Year of permit or completion", "建照或完工\n年度（民國）")
_UNDATED = Text("Those without a date may be from before 1997 too.", "年代不明者也可能建於 86 年 5 月以前，請先查明。")
_NEXT = Text(
    "Next: have an engineer evaluate those at the top. Add what you find out to the list, under the template's "
    "headings (twseismic example portfolio), and run it again.",
    "下一步：排序在前者，請委託技師評估耐震能力。查明之事項請填入清冊後再執行一次，"
    "欄名如建照日期、經度、緯度、地盤種類、震區@1997、震區@1999、原設計橫力係數。",
)
_BANDS = {1.5: "#F4B0A8", 1.2: "#FBD7A8", 1.0: "#FFF2C2", 0.0: "#DCEBD5"}
"""The colour of a ratio above each figure. The bands only help the eye: the code sets none."""
_EARLY_COLOUR, _REFUSED_COLOUR = "#E3D3EC", "#E6E6E6"


@frozen
class _Column:
    heading: Text
    width: int
    cell: Callable[[Building], object]
    align: str = "center"
    is_coloured: bool = False


def write_ranking(book: Any, buildings: pl.DataFrame, layout: Layout, cautions: Sequence[Text], style: Style) -> None:
    sheet, columns = book.add_worksheet(style.pick("Ranking", "排序")), [*_columns(buildings, layout, style)]
    for at, column in enumerate(columns):
        sheet.set_column(at, at, column.width)
    sheet.set_row(0, 24)
    title = style.pick("Buildings by seismic demand, worst first", "建築物設計地震力篩選排序表")
    write_text(sheet, 0, 0, title, book.add_format({"bold": True, "font_size": 15}))
    top, prose = 1, book.add_format({"text_wrap": True, "valign": "top"})
    for paragraph in _introduction(buildings, layout, cautions, style):
        write_paragraph(sheet, top, len(columns), sum(each.width for each in columns), paragraph, prose)
        top += 1
    sheet.set_row(top, 46)
    for at, column in enumerate(columns):
        # The heading stands clear of the filter's button.
        write_text(
            sheet,
            top,
            at,
            style.say(column.heading),
            book.add_format(HEADING | {"align": column.align, "valign": "top"}),
        )
    plain = {"text_wrap": True, "valign": "vcenter", "bottom": 1, "bottom_color": "#D0D0D0"}
    looks = {
        (align, colour): book.add_format(plain | {"align": align} | ({"bg_color": colour} if colour else {}))
        for align in ("left", "center")
        for colour in (None, _EARLY_COLOUR, _REFUSED_COLOUR, *_BANDS.values())
    }
    ranked = worst_first(buildings).head(MOST_RANKED).with_row_index("rank", offset=1)
    for row, building in enumerate(ranked.iter_rows(named=True), top + 1):
        cells = [column.cell(building) for column in columns]
        texts = [style.say(cell or "") for cell in cells]
        fit_row(sheet, row, zip(texts, (column.width for column in columns), strict=True))
        for at, (column, cell) in enumerate(zip(columns, cells, strict=True)):
            look = looks[column.align, _colour(building) if column.is_coloured else None]
            if isinstance(cell, int):
                sheet.write_number(row, at, cell, look)
            else:
                write_text(sheet, row, at, texts[at], look)
    sheet.autofilter(top, 0, top + len(ranked), len(columns) - 1)
    sheet.freeze_panes(top + 1, 0)
    sheet.repeat_rows(top)
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    sheet.hide_gridlines(2)
    set_up_page(sheet)
    sheet.activate()


def _columns(buildings: pl.DataFrame, layout: Layout, style: Style) -> Iterator[_Column]:
    """A column that no building has anything for is left out."""

    def has(name: str) -> bool:
        return buildings[name].null_count() < len(buildings)

    def fitted(name: str, most: int) -> int:
        return min(max(12, *(shown_width(text) * 9 // 8 + 1 for text in buildings[name].drop_nulls().head(2000))), most)

    epoch = ROC_EPOCH if style.language == "zh" else 0
    yield _Column(Text("Rank", "順位"), 6, lambda each: each["rank"])
    yield _Column(Text("Group", "類別"), 16, lambda each: _GROUPS[each["priority"]], is_coloured=True)
    if has("name"):
        yield _Column(Text("Name", "名稱"), fitted("name", 26), lambda each: each["name"], "left")
    if has("address"):
        yield _Column(Text("Address", "地址"), fitted("address", 34), lambda each: each["address"], "left")
    if has("year") or has("rough_year"):
        heading = _PERMIT_YEAR if layout.parts.keys().isdisjoint([OCCUPANCY, COMPLETION]) else _EITHER_YEAR
        yield _Column(heading, 12, lambda each: each["year"] - epoch if each["year"] else each["rough_year"])
        yield _Column(Text("Designed to", "原設計規範"), 16, lambda each: _edition(each, style))
    if has("early_rules") or has("ratio_max"):
        yield _Column(
            Text("Ratio: today's force over the original", "比值\n（現行／原設計）"), 17, _ratio, is_coloured=True
        )
    if has("coefficient_max"):
        yield _Column(Text("V/W today", "現行橫力係數\nV/W"), 15, lambda each: _range(each, "coefficient", 3))
    elif has("SDS_max"):
        yield _Column(Text("SDS today", "現行工址係數\nSDS"), 15, lambda each: _range(each, "SDS", 2))
    yield _Column(Text("What to find out", "待查明事項"), 40, lambda each: _to_find_out(each, style), "left")
    yield _Column(Text("Row in Results", "「結果」\n列號"), 10, lambda each: each["row"])


def _introduction(buildings: pl.DataFrame, layout: Layout, cautions: Sequence[Text], style: Style) -> Iterator[str]:
    counts = dict(buildings["priority"].value_counts().rows())
    of_each = [style.say(words.fill(count=f"{counts[key]:,}")) for key, words in _COUNTED.items() if key in counts]
    each = style.pick("; ", "；").join(of_each)
    opening = style.pick("Of {all} in all: {each}.", "共 {all} 棟：{each}。", all=f"{len(buildings):,}", each=each)
    if len(buildings) > MOST_RANKED:
        opening += style.pick(" The first {most} are listed.", "本表僅列前 {most} 棟。", most=f"{MOST_RANKED:,}")
    if buildings.filter(priority=Priority.NO_RATIO)["year"].has_nulls():
        opening += style.pick(" ", "") + style.say(_UNDATED)
    yield opening
    if layout.advice:
        yield style.say(layout.advice)
    ratios = Text(
        "The ratio is the design force of the {today} edition over the one designed for: red above 1.5, orange above "
        "1.2, yellow above 1. ",
        "比值為 {today}與原設計之設計地震力之比：紅色大於 1.5，橙色大於 1.2，黃色大於 1。",
    ).fill(today=style.edition(edition().id))
    site = Text(
        "SDS is how hard the site shakes, and says nothing of the building. ",
        "SDS 越大，工址之設計地震越強，與建築物本身無關。",
    )
    key = ratios if Priority.HAS_RATIO in counts else "" if buildings["coefficient_max"].count() else site
    yield style.say(key) + style.pick(
        "Where something is unknown, a figure is a range, and its high end decides the rank.",
        "資料不全者以範圍表示，並依其上限排序。",
    )
    if cautions:
        yield style.pick(" ", "").join(map(style.say, cautions))
    reminder = "".join(each.text for each in review_reminder(style) if isinstance(each, Words))
    assumed = [*layout.assumed]
    assumptions = style.pick("Assumed where the list is silent: {each}. ", "清冊未載者假設 {each}。", each=assumed)
    yield (assumptions if assumed else "") + reminder
    if {Priority.BEFORE_1997, Priority.HAS_RATIO} & counts.keys():
        yield style.say(_NEXT)


def _edition(building: Building, style: Style) -> str:
    if building["as_designed"]:
        return style.edition(building["as_designed"])
    return BEFORE_THE_RULES if building["year"] and building["priority"] == Priority.BEFORE_1997 else ""


def _ratio(building: Building) -> str:
    return _NO_FORMULA if building["priority"] == Priority.BEFORE_1997 else _range(building, "ratio", 2)


def _range(building: Building, name: str, decimals: int) -> str:
    ends = [f"{end:.{decimals}f}" for end in (building[f"{name}_min"], building[f"{name}_max"]) if end is not None]
    return " – ".join(dict.fromkeys(ends))


def _to_find_out(building: Building, style: Style) -> str:
    if building["priority"] == Priority.BEFORE_1997:
        may_be_later = building["rough_year"] or "/" in (building["as_designed"] or "")
        steps = [_TO_FIND_OUT["permit_date"] if may_be_later else None, _TWO_WAYS_ON, building["to_mend"]]
    else:
        lacking = "permit_date" if not building["year"] else "as_designed" if building["coefficient_max"] else None
        narrowing = building["would_narrow"]
        narrowing = "older_rules" if narrowing == "permit_date" and building["older_rules"] else narrowing
        narrowing = "village" if narrowing == "location" and building["village"] else narrowing
        lacking = lacking if building["priority"] == Priority.NO_RATIO else None
        names = dict.fromkeys(["older_rules" if building["older_rules"] else None, lacking, narrowing])
        steps = [building["to_mend"]] if building["to_mend"] else [_TO_FIND_OUT.get(name or "", name) for name in names]
    steps.insert(0, _CHECK_THE_POINT if building["point_in_doubt"] else None)
    return style.pick("; ", "；").join(style.say(step) for step in steps if step)


def _colour(building: Building) -> str | None:
    if building["priority"] == Priority.HAS_RATIO:
        return next(colour for above, colour in _BANDS.items() if round(building["ratio_max"], 2) > above or not above)
    return {Priority.BEFORE_1997: _EARLY_COLOUR, Priority.REFUSED: _REFUSED_COLOUR}.get(building["priority"])
