"""An assessment on the calculation sheet: its plots, its typeset working, and the checklist in full."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import PureWindowsPath

from attrs import evolve

from twseismic.assessment import Evaluation
from twseismic.assessment.assessment import Assessment
from twseismic.assessment.checks.builder import CheckResult
from twseismic.assessment.views.checklist import CHECKLIST, figures_grid, findings, selection, status_word
from twseismic.assessment.views.plots import assessment_plots
from twseismic.assessment.views.results import MODES, TITLE, capacity_view, members_view, newest, subject, summary_view
from twseismic.calculation.typeset_steps import inputs_view, steps_view
from twseismic.documents.blocks import Block, Calculation, Heading, View, Words, grid
from twseismic.documents.remarks import remarks
from twseismic.documents.style import Style
from twseismic.engine.declarations.formula import parse
from twseismic.engine.typeset.layout import Typesetter

_MOST_FIGURES = 40


def assessment_section(evaluation: Evaluation, style: Style, with_code_steps: bool = False) -> View:
    """`with_code_steps` adds the edition's own working, for a sheet that has it nowhere else."""
    yield Heading(style.say(TITLE))
    yield from summary_view(evaluation, style)
    yield Words(
        style.pick(
            "§NCREE n is item n of NCREE's checks of a detailed evaluation (2018), not a clause of the code.",
            "§NCREE n 指國震中心「耐震能力詳細評估結果之檢核」（2018）第 n 項，並非規範條文。",
        ),
        "dim",
    )
    in_full = newest(evaluation)
    yield from _statuses(in_full, style)
    if files := evaluation.building.named_files:
        yield Heading(style.pick("Files named", "引用之檔案"), 3)
        yield grid([], [(key, PureWindowsPath(name).name) for key, name in files], "lw")
    for result in evaluation.results:
        is_newest = any(result is each for each in in_full)
        yield Heading(style.pick("Evaluation: {subject}", "耐震能力評估：{subject}", subject=subject(result, style)))
        yield from assessment_plots(result, style) if is_newest else ()
        yield from capacity_view(result, style)
        for title, working in [
            *([(style.pick("From the code", "規範之計算"), result.code_working)] if with_code_steps else []),
            (
                style.pick("Steps, at the performance point", "計算步驟（性能點）")
                if result.point
                else style.pick("Steps", "計算步驟"),
                result.working,
            ),
        ]:
            if working.steps:
                yield Heading(title, 3)
                yield from inputs_view(working, style, digits=7)  # Most were worked out elsewhere on the sheet.
                yield from steps_view(working, style)
        if is_newest:
            yield from _members(result, style)
            yield from _checklist(result, style)
    if said := list(remarks(evaluation.outcomes, style)):
        yield Heading(style.pick("Assumptions and limits of the evaluation", "評估之假設與限制"))
        yield from said


def _members(result: Assessment, style: Style) -> View:
    """The working is the same for every member, so it is shown for the fullest of each kind."""
    yield from members_view(result, style)
    for kind in ("column", "beam"):
        if members := [each for each in result.members if each.kind == kind]:
            shown = max(members, key=lambda each: len(each.working.steps))
            yield Heading(
                style.pick("Working for {name}, in kgf and cm", "{name} 之計算（kgf、cm）", name=shown.label), 3
            )
            yield from inputs_view(shown.working, style)
            yield from (_with_mode_in_words(each, style) for each in steps_view(shown.working, style))


def _with_mode_in_words(block: Block, style: Style) -> Block:
    for mode, words in MODES.items():
        if isinstance(block, Calculation) and block.lines[-1] == [Words(mode, "bold")]:
            return evolve(block, lines=[*block.lines[:-1], [Words(style.say(words), "bold")]])
    return block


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
    for check in result.checks:
        yield from _check(check, result, style)


def _check(check: CheckResult, result: Assessment, style: Style) -> View:
    rules = result.working.rules
    setter, shown = Typesetter(rules, style.language), selection(check.figures, _MOST_FIGURES)
    ranges = dict.fromkeys(each.rule for each in check.figures)
    lines = [[Words(style.say(each.label) + ": "), setter.formula(parse(each.chain))] for each in ranges]
    yield Calculation(
        Words(f"{check.number}. {style.say(check.title)}", "bold"), status_word(check.status, style), lines
    )
    if shown:
        yield figures_grid(shown, style)
    yield from findings(check, len(shown), style)
