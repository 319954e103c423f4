"""The worksheets with a line for each storey or basement: their inputs, and their forces and checks."""

from __future__ import annotations

from collections.abc import Sequence

from attrs import frozen

from twseismic.calculation.directions import direction_title
from twseismic.documents.style import Style
from twseismic.documents.typeset.linear import Span
from twseismic.engine import Text
from twseismic.model.result import Result
from twseismic.reports.workbook.contents import WorkbookCase, WorkbookContents
from twseismic.reports.workbook.formulas.case_inputs import LIVE_ROWS
from twseismic.reports.workbook.formulas.inputs import InputCells
from twseismic.reports.workbook.pages.looks import INPUT, figure_entry, mark_verdicts, symbol_spans, validate
from twseismic.reports.workbook.pages.steps import case_name, case_title
from twseismic.reports.workbook.pages.writer import CENTRED, DIM, HEADER, TITLE, Entry, SheetWriter, WorkbookWriter

ROW_INPUTS = Text("Storeys", "樓層資料")
_HEADINGS = {"storey": Text("Storey", "樓層"), "basement": Text("Basement", "地下層")}
_MOST_COLUMNS, _MOST_UPRIGHT, _WIDTH = 14, 9, 11


@frozen
class _RowColumn:
    label: str
    symbol: Sequence[Span]
    unit: str
    entries: Sequence[Entry]


def row_inputs_page(writer: WorkbookWriter, contents: WorkbookContents) -> None:
    style, inputs = contents.style, [each for each in contents.inputs if each.rows]
    if not inputs:
        return
    groups: dict[tuple[str, tuple[str, ...]], list[InputCells]] = {}
    for each in inputs:
        groups.setdefault((each.rows, tuple(_owner(contents, each).row_names(each.rows))), []).append(each)
    page = _page(writer, style.say(ROW_INPUTS), max(map(len, groups.values())))
    page.across(style.say(ROW_INPUTS), TITLE)
    page.across(style.pick(
        "Change the yellow cells. The number of storeys is fixed: to add or remove one, write the workbook anew.",
        "黃色儲存格可修改。樓層數為固定值，增減樓層須重新產生本活頁簿。",
    ), {})  # fmt: skip
    for (rows, names), some in sorted(groups.items(), key=lambda group: LIVE_ROWS.index(group[0][0])):
        first_named = [each.name for each in some]  # The directions have their columns in one order.
        some.sort(key=lambda each: ("." not in each.name, each.direction or "", first_named.index(each.name)))
        _table(page, rows, names, [_input_column(contents, each) for each in some], style)
    page.gap()
    for each in inputs:
        validate(page, each)
    for warning in dict.fromkeys(filter(None, (not_following(contents, each) for each in inputs))):
        labels = [_label(contents, each) for each in inputs if not_following(contents, each) == warning]
        page.across(style.pick("{a}. {b}", "{a}：{b}", a=labels, b=warning), DIM | {"border": 0})


def not_following(contents: WorkbookContents, given: InputCells) -> str:
    """The results that rest on an input and cannot follow it, in a sentence."""
    lost = [
        each.step.symbol.label for case in contents.frozen.values() for each in case.values() if given in each.inputs
    ]
    if not (labels := [*dict.fromkeys(lost)]):
        return ""
    if labels[2:]:
        text = Text("Not followed by {some} and {more} more", "{some}等 {count} 項結果不隨之連動")
        return contents.style.say(text.fill(some=labels[:1], more=len(labels) - 1, count=len(labels)))
    return contents.style.pick("Not followed by {some}", "{some}不隨之連動", some=labels)


def editions_of(contents: WorkbookContents, given: InputCells) -> str:
    """The editions that an input is for, unless it is for them all."""
    ids = [id for id in contents.editions if id in given.editions]
    names = [contents.style.edition(id) for id in ids]
    return contents.style.pick("For {names}", "用於 {names}", names=names) if len(ids) < len(contents.editions) else ""


def _owner(contents: WorkbookContents, given: InputCells) -> Result:
    cases = contents.editions[given.editions[0]]
    return next(case.result for case in cases if given.direction in (None, case.result.direction))


def _label(contents: WorkbookContents, given: InputCells) -> str:
    style = contents.style
    return " ".join([direction_title([given.direction], style), style.say(given.label)]).strip()


def _input_column(contents: WorkbookContents, given: InputCells) -> _RowColumn:
    has_twin = any(
        each is not given and (each.name, each.direction) == (given.name, given.direction) for each in contents.inputs
    )
    label = "\n".join(filter(None, [_label(contents, given), editions_of(contents, given) * has_twin]))
    symbol = symbol_spans(_owner(contents, given).rules, given.name, contents.style)
    return _RowColumn(label, symbol, given.encoding.unit, [Entry(cell, INPUT) for cell in given.cells])


def row_results_page(writer: WorkbookWriter, contents: WorkbookContents, case: WorkbookCase) -> None:
    style, result = contents.style, case.result
    steps = [step for _, some in contents.sections(case) for step in some if step.by_row]
    if not steps:
        return
    groups = [(rows, [step for step in steps if step.rows == rows and bool(step.value) == is_check])
              for is_check in (False, True) for rows in LIVE_ROWS]  # fmt: skip
    name = style.pick("{case} storeys", "{case} 各層", case=case_name(case, style))
    page = _page(writer, name, max(len(some) for _, some in groups))
    page.across(style.pick("By storey: {case}", "各層表：{case}", case=case_title(case, style)), TITLE)
    for rows, some in groups:
        columns = [
            _RowColumn(
                style.say(step.symbol.label), symbol_spans(result.rules, step.symbol.name, style), step.encoding.unit,
                [figure_entry(cell, step.encoding.unit, style) for cell in step.by_row],
            )
            for step in some
        ]  # fmt: skip
        if columns:
            _table(page, rows, result.row_names(rows), columns, style)
        for step in some:
            if step.value:
                mark_verdicts(page, step.by_row, step.encoding)


def _page(writer: WorkbookWriter, name: str, columns: int) -> SheetWriter:
    return writer.page(name, [10, *[_WIDTH] * min(max(columns, 7), _MOST_COLUMNS)], is_wide=columns > _MOST_UPRIGHT)


def _table(page: SheetWriter, rows: str, names: Sequence[str], columns: Sequence[_RowColumn], style: Style) -> None:
    """Storeys are listed from the top down, like the basements below them."""
    page.gap()
    shown, others = columns[:_MOST_COLUMNS], columns[_MOST_COLUMNS:]
    page.line(
        Entry(style.say(_HEADINGS[rows]), HEADER), *(Entry(each.label, HEADER | {"font_size": 9}) for each in shown)
    )
    if any(each.symbol or each.unit for each in shown):
        units = [[*each.symbol, Span(f" ({style.printed_unit(each.unit)})" if each.unit else "")] for each in shown]
        page.line(*(Entry(each, CENTRED | {"bg_color": "#DDEBF7"}) for each in [[], *units]))
    for at in reversed(range(len(names))) if rows == "storey" else range(len(names)):
        page.line(Entry(names[at], CENTRED), *(each.entries[at] for each in shown))
    if others:
        _table(page, rows, names, others, style)
