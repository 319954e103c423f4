"""An assessment on the calculation sheet: the verdict and the retrofit first, then the working and the checklist."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from twseismic.assessment import Evaluation
from twseismic.assessment.assessment import Assessment
from twseismic.assessment.checks.builder import CheckResult
from twseismic.assessment.views.checklist import CHECKLIST, figure_cells, findings, selection, status_word
from twseismic.assessment.views.headline import assessment_headline, other_remarks
from twseismic.assessment.views.members import member_tables, members_view, storeys_view
from twseismic.assessment.views.plots import assessment_plots
from twseismic.assessment.views.results import TITLE, capacity_view, has_checklist, subject
from twseismic.assessment.views.strengthening import strengthening_view
from twseismic.assessment.views.survey import survey_view
from twseismic.calculation.equations import equations_view
from twseismic.calculation.row_tables import row_tables
from twseismic.calculation.typeset_steps import inputs_view, worked_step
from twseismic.documents.blocks import Cell, Heading, Merged, View, Words, grid, phrase
from twseismic.documents.style import Style
from twseismic.documents.typeset.layout import Typesetter
from twseismic.engine import Text
from twseismic.engine.declarations.formula import parse
from twseismic.model.result import Result

_MOST_FIGURES = 40
_CITATIONS = Text(
    "§NCREE n is item n of NCREE's checks of a detailed evaluation (2018), and §twseismic n is a rule of this "
    "program's own. Neither is a clause of the code.",
    "§NCREE n 指國震中心「耐震能力詳細評估結果之檢核」（2018）第 n 項；"
    "§twseismic n 為本程式自訂之方法。兩者均非規範條文。",
)
_RULE_OF_8_5 = Text(
    "A storey's strength over its shear Vx must reach 80 % of that of the storey above. "
    "Only the proportions of Vx count.",
    "各層強度與層剪力 Vx 之比值，須達其上一層比值之 80%。Vx 僅其各層之比例影響結果。",
)
_JACKET = Text(
    "By this program's own rule, a jacketed column is one section, with the old concrete's strength, both sets of bars "
    "and the new hoops alone. Its steps are those of any other column.",
    "依本程式自訂之方法，擴柱後視為單一斷面：採原混凝土強度、計入新舊主筋、僅計新增箍筋；其餘計算同一般柱。",
)


def assessment_section(evaluation: Evaluation, style: Style) -> View:
    yield Heading(style.say(TITLE))
    in_full = evaluation.newest
    yield from assessment_headline(evaluation, style)
    yield from _statuses([each for each in in_full if has_checklist(each)], style)
    yield from strengthening_view(in_full, style)
    yield from assessment_plots(in_full, style)
    if said := list(other_remarks(evaluation, style)):
        yield Heading(style.pick("Assumptions and limits of the evaluation", "評估之假設與限制"))
        yield from said
    yield from survey_view(evaluation, style)
    for result in evaluation.results:
        is_newest = any(result is each for each in in_full)
        yield Heading(style.pick("Evaluation: {subject}", "耐震能力評估：{subject}", subject=subject(result, style)))
        yield from storeys_view(result, style)
        yield from members_view(result, style, with_hinges=has_checklist(result)) if is_newest else ()
        yield from capacity_view(result, style)
        # The directions of a storey pushover have the same steps, so those of the governing one stand for all.
        if not result.storey_pushover or (is_newest and result.direction == evaluation.governing_direction):
            yield from _working(result, style, with_members=is_newest)
        yield from _checklist(result, style) if is_newest and has_checklist(result) else ()


def _working(result: Assessment, style: Style, with_members: bool) -> View:
    pushed, section_8_5 = result.storey_pushover, result.section_8_5
    parts: list[tuple[Text, Result | None]] = [
        (Text("The weak storey", "最先破壞之樓層"), pushed.working if pushed else None),
        (
            Text("Steps, at the performance point", "計算步驟（性能點）")
            if result.point
            else Text("Steps", "計算步驟"),
            result.working,
        ),
    ]
    yield Words(style.say(_CITATIONS), "dim")
    yield from _members(result, style) if with_members else ()
    for title, working in parts:
        if working and working.steps:
            yield Heading(style.say(title), 3)
            yield from inputs_view(working, style)
            yield from equations_view([working], style)
            yield from row_tables([working], style, [step.name for step in working.steps if not step.given])
    yield from equations_view([result.shortfall], style) if result.shortfall else ()
    if section_8_5 and section_8_5.working and (step := section_8_5.working.step("strength_to_add")):
        yield Heading(style.pick("Section 8.5: weak storeys", "8.5 節：排除弱層破壞"), 3)
        yield Words(style.say(_RULE_OF_8_5))
        yield worked_step(section_8_5.working, step, style, step.value.index(max(step.value)) + 1)
        yield from row_tables([section_8_5.working], style, ["strength", "Vx", "strength_to_add"])


def _members(result: Assessment, style: Style) -> View:
    """The steps are the same for every member, so they are shown for one of each kind, and for one jacket's size."""
    if result.storey_pushover:
        weak = [each for each in result.inputs.columns if each.level == result.storey_pushover.push.weak_level]
        shown = [max(weak, key=lambda each: each.count * each.values["V_lateral"])]
    else:
        kinds = filter(None, [result.inputs.columns, result.inputs.beams])
        shown = [max(members, key=lambda each: len(each.working.steps)) for members in kinds]
    for member in shown:
        yield Heading(style.pick("Working for {name}, in kgf and cm", "{name} 之計算（kgf、cm）", name=member.label), 3)
        yield from equations_view([member.derivation], style) if member.derivation else ()
        working = member.steps_to_backbone() if result.storey_pushover else member.working
        yield from inputs_view(working, style)
        yield from equations_view([working], style)
        yield from equations_view([member.backbone], style) if result.storey_pushover else ()
    for after in result.strengthened[-1:]:
        if jacketed := [each for each in after.inputs.columns if each.is_jacketed]:
            yield Heading(style.pick("Jacketed columns", "擴柱後之柱"), 3)
            yield Words(style.say(_JACKET))
            yield from equations_view([jacketed[0].derivation], style) if jacketed[0].derivation else ()
            yield from member_tables([each.results() for each in jacketed], style, with_hinges=False)


def _statuses(results: Sequence[Assessment], style: Style) -> View:
    """The statuses of the eleven checks, with a column for each direction."""
    if results:
        yield Heading(style.say(CHECKLIST), 3)
        rows: list[list[str | Words]] = [
            [str(checks[0].number), style.say(checks[0].title), *(status_word(each.status, style) for each in checks)]
            for checks in zip(*(each.checks for each in results), strict=True)
        ]
        header = [each.direction or style.pick("Status", "結果") for each in results]
        yield grid(["#", style.pick("Check", "檢核"), *header], rows, "rw" + "l" * len(results))


def _checklist(result: Assessment, style: Style) -> View:
    yield Heading(style.say(CHECKLIST), 3)
    header = [("Figure", "項目"), ("Rule", "規定"), ("Value", "數值"), ("Range", "範圍"), ("Status", "結果")]
    rows = [row for check in result.checks for row in _check(check, result, style)]
    yield grid([style.pick(*title) for title in header], rows, "wwrwl")


def _check(check: CheckResult, result: Assessment, style: Style) -> Iterator[list[str | Cell]]:
    """A line for the check, one for each of its figures, and then what goes with them."""
    rules, rest = result.working.rules, [Merged()] * 4
    setter, shown = Typesetter(rules, style.language), selection(check.figures, _MOST_FIGURES)
    yield [Words(f"{check.number}. {style.say(check.title)}", "bold"), *rest[1:], status_word(check.status, style)]
    for each in shown:
        label, *figures = figure_cells(each, style)
        yield [label, phrase(setter.formula(parse(each.rule.chain))), *figures]
    for words in findings(check, len(shown), result, style):
        yield [words, *rest]
