"""The worksheet of one edition in one direction: a row for each step, and then the notes."""

from __future__ import annotations

import ast
from collections.abc import Iterator

from twseismic.calculation.directions import direction_title
from twseismic.documents.style import UNCONFIRMED_MARK, Style
from twseismic.documents.typeset.layout import Typesetter
from twseismic.documents.typeset.linear import Span, to_spans
from twseismic.engine import Criterion, Edition, Text
from twseismic.engine.declarations.formula import Formula
from twseismic.engine.declarations.provisions import source_of
from twseismic.reports.basis import edition_and_order
from twseismic.reports.workbook.contents import WorkbookCase, WorkbookContents
from twseismic.reports.workbook.formulas import terms
from twseismic.reports.workbook.formulas.inputs import any_changed
from twseismic.reports.workbook.formulas.steps import StepCells
from twseismic.reports.workbook.formulas.terms import SheetCell, literal
from twseismic.reports.workbook.pages.looks import WARNING, figure_entry, mark_verdicts, short_name, symbol_spans
from twseismic.reports.workbook.pages.writer import (
    ALARM,
    CENTRED,
    DIM,
    FIXED,
    HEADER,
    RULED,
    SECTION,
    TITLE,
    Entry,
    SheetWriter,
    WorkbookWriter,
)

_WIDTHS = (24, 10, 46, 5, 12.5, 5, 15)
_HEADINGS = (
    *(Text("Quantity", "項目"), Text("Symbol", "符號"), Text("Formula", "公式"), Text("Case", "適用")),
    *(Text("Value", "數值"), Text("Unit", "單位"), Text("Source", "依據")),
)
_FIXED = Text("Fixed: it does not follow the inputs", "固定值，不隨輸入連動")
_FROZEN = Text("Worked out by the program; no formula here gives it", "由程式計算，無法以儲存格公式連動")
_OUTDATED = Text(
    "The inputs have changed. The notes and assumptions were written for the first ones, and may no longer be right or "
    "complete. Before you sign, put the new inputs in the building file and write the workbook anew.",
    "輸入已修改。附註及假設係依原輸入所列，可能已不適用或不完整；簽證前宜修改建築物資料，重新產生本活頁簿。",
)


def case_name(case: WorkbookCase, style: Style) -> str:
    direction = (case.result.direction or "")[:8]
    named = style.pick("{name}", "{name} 向", name=direction) if direction else ""
    return f"{short_name(case.result.edition, style)} {named}"


def case_title(case: WorkbookCase, style: Style) -> str:
    return "  ".join([style.edition(case.result.edition), direction_title([case.result.direction], style)]).strip()


def steps_page(writer: WorkbookWriter, contents: WorkbookContents, case: WorkbookCase) -> None:
    style, rules = contents.style, case.result.rules
    page = writer.page(case_name(case, style), _WIDTHS)
    page.across(style.pick("Calculation: {case}", "計算過程：{case}", case=case_title(case, style)), TITLE)
    page.across(edition_and_order(rules, style), {})
    page.line(*(Entry(style.say(each), HEADER) for each in _HEADINGS))
    page.sheet.repeat_rows(page.row - 1)
    page.sheet.freeze_panes(page.row, 0)
    for title, steps in contents.sections(case):
        page.across(style.say(title), SECTION)
        for step in steps:
            _step_line(page, case, step, style)
    if frozen := contents.frozen[case].values():
        page.across(style.pick("Results that cannot follow the inputs", "無法連動之結果"), SECTION)
    for each in frozen:
        symbol, unit = each.step.symbol, style.unit(each.step.symbol.unit)
        value = Entry(style.pick("see the calculation sheet", "見計算書"), DIM | CENTRED)
        page.line(
            style.say(symbol.label), Entry(symbol_spans(rules, symbol.name, style), CENTRED),
            Entry(style.say(_FROZEN), DIM), "", figure_entry(each.cell, unit, style, FIXED) if each.cell else value,
            Entry(unit, CENTRED), Entry(style.source(each.step), DIM),
        )  # fmt: skip
    _notes(page, contents, case)


def outdated_warning(page: SheetWriter, contents: WorkbookContents) -> None:
    """It stands even where there is no note, since other inputs may call for one."""
    words = contents.style.say(_OUTDATED)
    page.across(
        SheetCell("", terms.call("IF", any_changed(contents.inputs), literal(words), literal(""))), ALARM, words
    )


def _notes(page: SheetWriter, contents: WorkbookContents, case: WorkbookCase) -> None:
    style, rest = contents.style, len(_WIDTHS) - 1
    page.gap()
    cautions = style.pick("Cautions, which appear as the inputs raise them", "注意事項（隨輸入出現，空白表示無）")
    if case.notes:
        page.across(cautions, SECTION)
    for note in sorted(case.notes, key=lambda each: not each.text.value):
        page.line(Entry(note.kind, WARNING), Entry(note.text, {}, rest, style.say(note.note.statement)))
    following = {each.note.statement for each in case.notes if each.is_whole}
    if written := [each for each in case.result.notes if style.tells(each) and each.statement not in following]:
        page.across(style.pick("Notes", "附註"), SECTION)
    outdated_warning(page, contents)
    for each in written:
        page.line(Entry(style.say(each.label), {}), Entry(style.note(each), {}, rest))


def _step_line(page: SheetWriter, case: WorkbookCase, step: StepCells, style: Style) -> None:
    rules, unit = case.result.rules, step.encoding.unit
    is_fixed = not any(cell.formula for cell in step.cells)
    if step.value:
        value = figure_entry(step.value, unit, style, FIXED if is_fixed else CENTRED)
    else:
        value = Entry(style.pick("by storey", "見各層表"), DIM | CENTRED)
    formula = [*_formula(step, rules, style)]
    if is_fixed and not step.by_row and step.symbol.name not in case.result.checks:
        formula = [Span(style.say(_FIXED))]
    page.line(
        style.say(step.symbol.label), Entry(symbol_spans(rules, step.symbol.name, style), CENTRED),
        Entry(formula, DIM if is_fixed else RULED), Entry(step.case or "", CENTRED | {"num_format": '"("0")"'}),
        value, Entry(unit, CENTRED), Entry(_sources(case, step, style), DIM),
    )  # fmt: skip
    if step.value and step.symbol.name in case.result.checks:
        mark_verdicts(page, [step.value], step.encoding)


def _formula(step: StepCells, rules: Edition, style: Style) -> Iterator[Span]:
    """Every case that is kept, a line each. The working's tests of what was given would tell a reader nothing."""
    setter = Typesetter(rules, style.language, for_sheet=True)

    def spans(formula: Formula) -> list[Span]:
        if isinstance(formula.syntax, ast.Constant) and step.encoding.words:
            return [Span(str(step.encoding.shown(formula.syntax.value)))]
        return to_spans(setter.formula(formula))

    is_law = any(each.branch.role == "law" for each in step.cases)
    if step.remark or not step.cases or (step.encoding.words and not is_law):
        yield Span(style.say(step.remark or Text("It follows from the inputs", "依輸入判定")))
        return
    if isinstance(rule := step.cases[0].branch.rule, Criterion):
        for at, comparison in enumerate(dict.fromkeys(each.comparison for each in rule.requirements)):
            yield from [Span("\n" * bool(at)), *spans(comparison)]
        return
    for at, each in enumerate(step.cases, start=1):
        yield Span("\n" * (at > 1) + (f"({at}) " if len(step.cases) > 1 else ""))
        rule = each.branch.rule
        yield from (
            spans(rule) if each.has_value and isinstance(rule, Formula) else [Span(style.pick("no value", "無規定"))]
        )
        if each.conditions:
            yield from [Span(style.pick(",  if ", "，當 ")), *to_spans(setter.conditions(each.conditions))]


def _sources(case: WorkbookCase, step: StepCells, style: Style) -> str:
    """Each citation once, after the numbers of its cases unless it holds for them all."""
    if not step.cases:
        found = case.result.step(step.symbol.name)
        return style.source(found) if found and found.role == "law" else ""
    numbers: dict[str, list[str]] = {}
    for at, each in enumerate(step.cases, start=1):
        tables = [case.result.rules.tables[name] for formula in each.branch.formulas for name, _ in formula.lookups]
        citation, evidence = source_of([each.branch], tables)
        if evidence:
            cited = style.say(citation.text) + UNCONFIRMED_MARK * (evidence == "unconfirmed")
            numbers.setdefault(cited, []).append(f"({at})")
    return "\n".join(f"{''.join(some)} {cited}" if len(numbers) > 1 else cited for cited, some in numbers.items())
