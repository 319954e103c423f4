"""The first worksheet: the answer, what speaks against it, the inputs, and what is fixed."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from attrs import evolve, frozen

from twseismic._version import __version__
from twseismic.calculation.directions import by_direction, direction_prefix, direction_title
from twseismic.calculation.inputs_table import stated
from twseismic.codes.symbols.chapters import HEADLINES
from twseismic.documents.remarks import lacking
from twseismic.documents.style import UNCONFIRMED_MARK, Style
from twseismic.documents.typeset.linear import Span
from twseismic.engine import PerRow, Rows, Step, Text
from twseismic.model.edition import edition
from twseismic.model.project import COVER_FIELDS
from twseismic.reports.basis import CODE, notes_by_direction
from twseismic.reports.workbook.contents import WorkbookCase, WorkbookContents
from twseismic.reports.workbook.formulas import terms
from twseismic.reports.workbook.formulas.inputs import InputCells
from twseismic.reports.workbook.formulas.terms import ABSENT, SheetCell, Term, call, fill, literal, reference
from twseismic.reports.workbook.pages.findings import count_of_notes, findings
from twseismic.reports.workbook.pages.looks import INPUT, WARNING, figure_entry, symbol_spans, validate
from twseismic.reports.workbook.pages.rows import ROW_INPUTS, editions_of, not_following
from twseismic.reports.workbook.pages.steps import outdated_warning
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
    Looks,
    SheetWriter,
    WorkbookWriter,
)

_ORDER = ("hn", "W", "T", "T_dyn", "frame", "R", "I", "alpha_y", "site_class", "vs30", "fault_distance")
"""The inputs that come first."""
_OF_THE_PLACE = ("basin", "microzone", "zone", "faults")
_OUT_OF_RANGE = Text(
    "An input is missing or out of range, so nothing is worked out. Mend the red cell.",
    "有輸入未填或超出範圍，故不予計算。請修正紅色儲存格。",
)
_NO_ANSWER = Text(
    "The inputs contradict each other, or the code has no rule for them. See the first #N/A of the calculation.",
    "輸入互相矛盾，或規範無適用之規定。請查看計算過程中第一個 #N/A。",
)
_HOW_TO = Text(
    "Change the yellow cells, and the results follow. Grey cells are fixed. The worksheets are protected without a "
    "password.",
    "修改黃色儲存格，結果即隨之連動；灰色為固定值。工作表設有保護，但無密碼。",
)


@frozen
class FrontPage:
    page: SheetWriter
    contents: WorkbookContents
    directions: Sequence[str | None]

    @classmethod
    def of(cls, writer: WorkbookWriter, contents: WorkbookContents) -> FrontPage:
        directions = [*dict.fromkeys(case.result.direction for case in contents.cases)]
        widths = [30, 8, *[max(32 / len(directions), 14)] * len(directions), 5, 32]
        return cls(writer.page(contents.style.pick("Results and inputs", "結果與輸入"), widths), contents, directions)

    @property
    def style(self) -> Style:
        return self.contents.style

    def write(self) -> None:
        page, style, contents = self.page, self.style, self.contents
        newest, *older = contents.editions.values()
        page.across(style.pick("Seismic design forces", "設計地震力計算表"), TITLE)
        page.across(page.workbook.title, {"font_size": 12})
        status = SheetCell("")
        page.across(status, ALARM, style.say(_NO_ANSWER))
        self._header(style.pick("Results: {name}", "計算結果：{name}", name=style.edition(newest[0].result.edition)))
        answers = [*self._answers(newest), *(cell for cases in older for cell in self._older(newest, cases))]
        self._findings(newest)
        status.formula = _status(contents.tables.inputs.out_of_range, answers, style)
        self._inputs()
        self._assumptions(newest)
        self._fixed()
        self._basis()

    def _header(self, title: str) -> None:
        style = self.style
        values = [direction_title([each], style) or style.pick("Value", "數值") for each in self.directions]
        headings = [
            title,
            style.pick("Symbol", "符號"),
            *values,
            style.pick("Unit", "單位"),
            style.pick("Remarks", "說明"),
        ]
        self.page.line(*(Entry(each, HEADER) for each in headings))

    def _line(self, label: str, symbol: Sequence[Span], values: Sequence[Entry], unit: str, remark: str) -> None:
        self.page.line(label, Entry(symbol, CENTRED), *values, Entry(unit, CENTRED), Entry(remark, DIM))

    def _by_direction(self, cases: Sequence[WorkbookCase], name: str) -> list[SheetCell | None]:
        cells = {case.result.direction: self.contents.cell(case, name) for case in cases}
        return [cells.get(each) for each in self.directions]

    def _answer(
        self, cases: Sequence[WorkbookCase], name: str, label: str = "", is_bold: bool = False
    ) -> Iterator[SheetCell]:
        found, rules, style = self._by_direction(cases, name), cases[0].result.rules, self.style
        if not any(cell and not cell.is_input for cell in found):
            return
        symbol, looks = rules.symbols[name], CENTRED | {"bold": is_bold}
        copies = [cell and SheetCell(cell.value, reference(cell)) for cell in found]
        if name == "Vz" and all(found) and all(case.calculation.inputs.replaced for case in cases):
            cells = [*filter(None, found)]  # On the plateau the building has one vertical force.
            copies = [SheetCell(max(each.value for each in cells), call("MAX", *map(reference, cells)))]
        unit, span = style.unit(symbol.unit), len(found) // len(copies)
        values = [evolve(figure_entry(each or SheetCell(ABSENT), unit, style, looks), span=span) for each in copies]
        is_frozen = any(name in self.contents.frozen[case] for case in cases)
        remark = style.pick("It cannot follow the inputs", "無法隨輸入連動") if is_frozen else ""
        self._line(label or style.say(symbol.label), symbol_spans(rules, name, style), values, unit, remark)
        yield from filter(None, copies)

    def _ratio(
        self, label: str, symbol: str, above: Sequence[SheetCell | None], below: Sequence[SheetCell | None]
    ) -> None:
        cells = [
            SheetCell(top.value / bottom.value, fill("{}/{}", reference(top), reference(bottom)))
            if top and bottom
            else None
            for top, bottom in zip(above, below, strict=True)
        ]
        if any(cells):
            self._line(
                label,
                [Span(symbol)],
                [figure_entry(each or SheetCell(ABSENT), "", self.style) for each in cells],
                "",
                "",
            )

    def _answers(self, cases: Sequence[WorkbookCase]) -> Iterator[SheetCell]:
        yield from self._answer(cases, "V_design", is_bold=True)
        label = self.style.pick("base shear coefficient", "設計水平地震力係數")
        self._ratio(label, "V / W", self._by_direction(cases, "V_design"), self._by_direction(cases, "W"))
        for name in ("governs", "V", "V_star", "VM", "Vz", "W", "T", "SDS", "SD1", "dynamic_scale", *HEADLINES):
            yield from self._answer(cases, name)

    def _older(self, newest: Sequence[WorkbookCase], cases: Sequence[WorkbookCase]) -> Iterator[SheetCell]:
        style, name = self.style, self.style.edition(cases[0].result.edition)
        label = style.pick(
            "{name}: {label}", "{name}{label}", name=name, label=cases[0].result.rules.symbols["V_design"].label
        )
        yield from self._answer(cases, "V_design", label)
        label = style.pick("ratio to {name}", "與 {name}之比值", name=name)
        self._ratio(label, "", self._by_direction(newest, "V_design"), self._by_direction(cases, "V_design"))

    def _findings(self, cases: Sequence[WorkbookCase]) -> None:
        style, own = self.style, {case.result.direction: case for case in cases}
        if any(case.result.checks for case in cases):
            for label, are_failures in (
                (Text("checks that fail", "不通過之檢核"), True),
                (Text("other findings", "其他檢核結果"), False),
            ):
                cells = [
                    findings(self.contents, own[each], are_failures) if each in own else SheetCell(ABSENT)
                    for each in self.directions
                ]
                looks = CENTRED | (ALARM if are_failures else WARNING) | {"font_size": 9}
                values = [Entry(each, looks, room_for=f"{each.value}\n") for each in cells]
                self._line(style.say(label), [], values, "", style.pick("Blank means none", "空白表示無；詳見計算過程"))
        if any(case.notes for case in cases):
            looks = CENTRED | {"num_format": "[Red]0;;0"}
            values = [Entry(count_of_notes(own[each]) if each in own else ABSENT, looks) for each in self.directions]
            remark = style.pick("They stand at the end of the calculation", "見計算過程末之附註")
            self._line(
                style.pick("cautions that these inputs raise", "依目前輸入應注意之規定（則）"), [], values, "", remark
            )

    def _inputs(self) -> None:
        page, style, contents = self.page, self.style, self.contents
        page.gap()
        self._header(style.pick("Inputs", "輸入"))
        lines: dict[tuple[str, tuple[str, ...]], list[InputCells]] = {}
        for each in sorted((each for each in contents.inputs if not each.rows), key=_position):
            lines.setdefault((each.name, tuple(each.editions)), []).append(each)
        for some in lines.values():
            first, own = some[0], {each.direction: each for each in some}
            values = [
                Entry(own[each].cells[0], INPUT) if each in own else Entry(ABSENT, CENTRED) for each in self.directions
            ]
            values = [Entry(first.cells[0], INPUT, len(values))] if None in own else values
            remarks = [*(style.say(remark) for each in some for remark in each.remarks), first.allowed]
            remarks += [editions_of(contents, first), *(not_following(contents, each) for each in some)]
            remark = style.pick("; ", "；").join(dict.fromkeys(filter(None, remarks)))
            symbol = symbol_spans(edition(first.editions[0]).rules, first.name, style)
            self._line(style.say(first.label), symbol, values, first.encoding.unit, remark)
            for each in some:
                validate(page, each)
        if any(each.rows for each in contents.inputs):
            see = style.pick('On the worksheet "{name}"', "見「{name}」工作表", name=ROW_INPUTS)
            self._wide(style.pick("heights, weights and other data by storey", "各層之高度、重量等"), see, RULED)
        count = contents.tables.inputs.out_of_range
        self._line(
            style.pick("inputs out of range", "未填或超出範圍之輸入"),
            [],
            [Entry(count, CENTRED, len(self.directions))],
            "",
            style.pick("It must be 0", "須為 0"),
        )
        page.across(style.say(_HOW_TO), DIM | {"border": 0})

    def _wide(self, label: str, content: str | SheetCell, looks: Looks) -> None:
        self.page.line(label, Entry(content, looks, len(self.page.widths) - 1))

    def _assumptions(self, cases: Sequence[WorkbookCase]) -> None:
        following = {each.note.statement for case in cases for each in case.notes if each.is_whole}
        notes = notes_by_direction([case.result for case in cases], self.style)
        outdated_warning(self.page, self.contents)
        if unsafe := [(note, text) for note, text in notes if note.unsafe and note.statement not in following]:
            self.page.across(self.style.pick("Assumptions that could lower a force", "應注意之假設"), SECTION)
        for note, text in unsafe:
            self._wide(self.style.say(note.label), text, RULED)

    def _fixed(self) -> None:
        style, contents, looks = self.style, self.contents, FIXED | {"align": "left"}
        self.page.gap()
        self.page.across(style.pick(
            "Fixed: these do not follow. To change one, change the building file and write the workbook anew",
            "固定值：不能連動。如需變更，須修改建築物資料後重新產生本活頁簿",
        ), SECTION)  # fmt: skip
        editions = [style.edition(id) for id in contents.editions]
        self._wide(style.pick("edition of the code", "規範版本"), f"{style.say(CODE)} {style.say(editions)}", looks)
        values: dict[str, dict[str, list[str]]] = {}
        for id, cases in contents.editions.items():
            found = [(case.result, step) for case in cases for step in _fixed_steps(contents, case)]
            for label in dict.fromkeys(step.symbol.label for _, step in found):
                own = [
                    (result.direction, stated(result, step, style))
                    for result, step in found
                    if step.symbol.label == label
                ]
                told = [direction_prefix(some, style) + each for each, some in by_direction(own, len(cases)).items()]
                values.setdefault(style.say(label), {}).setdefault(style.pick("; ", "；").join(told), []).append(
                    style.edition(id)
                )
        for title, texts in values.items():
            lines = [
                text if some == editions else style.pick("{a} ({b})", "{a}（{b}）", a=text, b=some)
                for text, some in texts.items()
            ]
            self._wide(title, "\n".join(lines), looks)

    def _basis(self) -> None:
        style, report = self.style, self.contents.report
        self.page.gap()
        self.page.across(style.pick("About this workbook", "本表說明"), SECTION)
        project = dict(report.building.fact("project") or ())
        for key, label in COVER_FIELDS.items():
            if key in project and key != "title":
                self._wide(style.say(label), str(project[key]), RULED)
        left_out = [
            style.pick("{a}: {c}", "{a}：{c}", a=f"{style.edition(each.edition)} {each.direction or ''}".strip(),
                       c=lacking(each.problems, edition(each.edition).rules, style))
            for each in report.skipped
        ]  # fmt: skip
        left_out += [style.pick("the seismic evaluation", "耐震能力評估")] * bool(report.evaluation)
        if left_out:
            self._wide(style.pick("Not included", "未包含"), "\n".join(left_out), RULED)
        self._wide(style.pick("Program", "計算程式"), style.pick(
            "twseismic {version}. Sources marked{mark} were not checked. The engineer who signs must review it.",
            "twseismic {version}。依據註有{mark} 者未經查證原文。計算結果須經簽證技師複核。",
            version=__version__, mark=UNCONFIRMED_MARK,
        ), RULED)  # fmt: skip


def _position(given: InputCells) -> int:
    name = given.name.partition(".")[0]
    return _ORDER.index(name) if name in _ORDER else len(_ORDER)


def _fixed_steps(contents: WorkbookContents, case: WorkbookCase) -> Iterator[Step]:
    """What was given and has no input cell, and what the place settles."""
    inputs = case.calculation.inputs
    for step in case.result.steps:
        has_cells = any(each in contents.inputs for each in inputs.feeding(step.name)) and step.name in inputs.live
        is_single = not isinstance(step.symbol.domain, Rows | PerRow)
        if (step.name in inputs.own or step.name in _OF_THE_PLACE) and is_single and not has_cells:
            yield step


def _status(out_of_range: SheetCell, answers: Sequence[SheetCell], style: Style) -> Term:
    has_error = call("OR", literal(False), *(call("ISERROR", reference(each)) for each in answers))
    cases = [(fill("{}>0", reference(out_of_range)), _OUT_OF_RANGE), (has_error, _NO_ANSWER), (literal(True), "")]
    return terms.first_of([(test, literal(style.say(words))) for test, words in cases])
