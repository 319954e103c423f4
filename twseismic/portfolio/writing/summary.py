"""The summary sheet: where the stock falls furthest short, by place and by the edition that it was designed to."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import polars as pl

from twseismic.documents.blocks import Words
from twseismic.documents.remarks import review_reminder
from twseismic.documents.style import Style
from twseismic.documents.worksheets import set_up_page
from twseismic.model.edition import edition
from twseismic.portfolio.counts import RowCounts
from twseismic.portfolio.writing.priorities import Priority
from twseismic.portfolio.writing.ranking import BEFORE_THE_RULES

_CHART_COLUMN = 10
_ROW_PIXELS = 20


class _Page:
    """A sheet that is written from the top down."""

    def __init__(self, book: Any, name: str) -> None:
        self.sheet, self.name, self.row = book.add_worksheet(name), name, 0
        self._bold = book.add_format({"bold": True, "font_size": 12})
        self._heading = book.add_format({"bold": True, "bottom": 1, "text_wrap": True, "align": "right"})
        self._first_heading = book.add_format({"bold": True, "bottom": 1})
        self._formats = {int: book.add_format({"num_format": "#,##0"}), float: book.add_format({"num_format": "0.00"})}

    def line(self, words: str = "", bold: bool = False) -> None:
        self.sheet.write_string(self.row, 0, words, self._bold if bold else None)
        self.row += 1

    def table(self, header: Sequence[str], rows: Sequence[Sequence[Any]]) -> None:
        self.sheet.set_row(self.row, 32)
        for column, heading in enumerate(header):
            self.sheet.write_string(self.row, column, heading, self._heading if column else self._first_heading)
        for number, (name, *figures) in enumerate(rows, self.row + 1):
            self.sheet.write_string(number, 0, name)
            for column, figure in enumerate(figures, 1):
                if figure is not None:
                    self.sheet.write_number(number, column, figure, self._formats[type(figure)])
        self.row += len(rows) + 2


def write_summary(book: Any, buildings: pl.DataFrame, counts: RowCounts, style: Style) -> None:
    page, today = _Page(book, style.pick("Summary", "摘要")), style.edition(edition().id)
    page.sheet.set_column(0, 0, 20)
    page.sheet.set_column(1, _CHART_COLUMN - 2, 13)
    page.sheet.set_column(_CHART_COLUMN - 1, _CHART_COLUMN - 1, 3)
    set_up_page(page.sheet)
    page.line(
        style.pick("Demand of {id} over the as-designed demand", "{id}地震力與原設計地震力之比值", id=today), True
    )
    page.line(style.pick(
        "Worst first. Where something is unknown a ratio is a range, with a low and a high end.",
        "比值大者在前。資料不全時，比值為一範圍，分列其下限及上限。",
    ))  # fmt: skip
    page.line(style.pick(
        "Buildings from before 1997 have a ratio only with original_coefficient. Those without may well be the worst.",
        "86 年 5 月以前之建築物須填原設計橫力係數才有比值；沒有比值者未必較安全。",
    ))  # fmt: skip
    for reminder in review_reminder(style):
        page.line(reminder.text if isinstance(reminder, Words) else "")
    page.line()
    groupings = {
        "district": (style.pick("By district", "依鄉鎮市區"), style.pick("District", "鄉鎮市區")),
        "county": (style.pick("By county", "依縣市"), style.pick("County", "縣市")),
        "as_designed": (style.pick("By edition, as designed", "依原設計版本"), style.pick("Edition", "版本")),
    }
    if buildings["county"].drop_nulls().n_unique() != 1:
        del groupings["district"]
    is_oldest = (pl.col("priority") == Priority.BEFORE_1997) & pl.col("year").is_not_null()
    oldest = pl.when(is_oldest).then(pl.lit(style.say(BEFORE_THE_RULES)))
    buildings = buildings.with_columns(pl.col("as_designed").fill_null(oldest))
    has_forces = buildings["coefficient_max"].null_count() < len(buildings)
    demand = "coefficient_max" if has_forces else "SDS_max"
    last = style.pick("Largest {what} today", "現行 {what}\n最大值", what="V/W" if has_forces else "SDS")
    for key, (title, heading) in groupings.items():
        rows = _worst_first(buildings, key, demand, style)
        if key == "as_designed":
            rows = [(style.edition(name), *figures) for name, *figures in rows]
        _grouped(book, page, rows, title, (heading, last), style)
    page.line(style.pick("This run", "本次計算"), True)
    for line in counts.lines(style.language):
        page.line(line)


def _worst_first(buildings: pl.DataFrame, key: str, demand: str, style: Style) -> list[tuple[Any, ...]]:
    groups = buildings.group_by(pl.col(key).fill_null(style.pick("(not known)", "（不明）"))).agg(
        pl.len(),
        pl.col("error").count(),
        counted=pl.col("ratio_max").count(),
        low=pl.col("ratio_min").mean(),
        high=pl.col("ratio_max").mean(),
        worst=pl.col("ratio_max").max(),
        early=(pl.col("priority") == Priority.BEFORE_1997).sum(),
        demand=pl.col(demand).max(),
    )
    return groups.sort(["high", "early", "demand", key], descending=[True, True, True, False], nulls_last=True).rows()


def _grouped(
    book: Any, page: _Page, rows: Sequence[Sequence[Any]], title: str, ends: tuple[str, str], style: Style
) -> None:
    """`ends` are the headings of the first column and of the last."""
    header = [
        ends[0], style.pick("Buildings", "棟數"), style.pick("Refused", "有誤"), style.pick("With a ratio", "有比值"),
        style.pick("Mean ratio, low end", "平均比值下限"), style.pick("Mean ratio, high end", "平均比值上限"),
        style.pick("Largest ratio", "最大比值"), style.pick("Before 1997, no ratio", "86 年 5 月前\n且無比值"), ends[1],
    ]  # fmt: skip
    top = page.row
    page.line(title, True)
    page.table(header, rows)
    if not (drawn := sum(row[5] is not None for row in rows)):
        return
    chart = book.add_chart({"type": "bar"})
    for column, colour in ((5, "#A9C4DE"), (4, "#1F4E79")):
        cells = [page.name, top + 2, column, top + 1 + drawn, column]
        chart.add_series({
            "name": header[column], "categories": [page.name, top + 2, 0, top + 1 + drawn, 0], "values": cells,
            "categories_data": [row[0] for row in rows[:drawn]], "values_data": [row[column] for row in rows[:drawn]],
            "fill": {"color": colour}, "overlap": 100, "gap": 50,
        })  # fmt: skip
    chart.set_title({"name": title, "name_font": {"size": 12}})
    chart.set_y_axis({"reverse": True, "interval_unit": 1})
    grid = {"visible": True, "line": {"color": "#D9D9D9"}}
    chart.set_x_axis({"min": 0, "num_format": "0.0", "major_gridlines": grid, "label_position": "high"})
    chart.set_legend({"position": "bottom"})
    height = max(len(rows) + 2, drawn * 3 // 2 + 7)  # Any less, and every other label is left out.
    chart.set_size({"width": 520, "height": height * _ROW_PIXELS})
    page.sheet.insert_chart(top, _CHART_COLUMN, chart)
    page.row = max(page.row, top + height + 1)
