"""The last section: the edition and its evidence, the notes, what the sheet does not cover, and the program."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import PureWindowsPath

from twseismic._version import __version__
from twseismic.calculation.directions import by_direction, direction_prefix
from twseismic.documents.blocks import View, Words, grid
from twseismic.documents.style import UNCONFIRMED_MARK, Style
from twseismic.engine import Edition, Note, Text
from twseismic.model.result import Result
from twseismic.reports.outline import Section, Sheet
from twseismic.reports.vertical import ON_THE_PLATEAU

CODE = Text("Seismic Design Specifications and Commentary of Buildings", "建築物耐震設計規範及解說")
_OF_A_BUILDING = {
    "Vz": Text("the vertical force", "垂直地震力"),
    "Fx": Text("the forces on each storey", "各樓層之地震力"),
    "Mt": Text("accidental torsion", "意外扭矩"),
    "Fb": Text("the forces on basements", "地下層之地震力"),
    "Fph": Text("components and equipment", "非結構構材與設備"),
    "liquefaction": Text("liquefaction", "土壤液化"),
}
"""What a reviewer may look for in a building's sheet, by the result that would show it."""
_USUAL_CHECKS = ("drift", "building_separation", "soft_storey", "torsional_irregularity", "weak_storey")
_NEVER_COVERED = Text(
    "structural analysis, load combinations, and the design and detailing of members and foundations",
    "結構分析、載重組合、構材與基礎之設計及細部",
)


def edition_and_order(rules: Edition, style: Style) -> str:
    if not rules.in_force:
        return style.pick("{title}: never in force", "{title}，未曾施行", title=rules.title)
    since = style.pick("in force from {day}", "{day}施行", day=style.day(rules.in_force))
    facts = style.pick(", ", "，").join(filter(None, [rules.order, since]))
    return style.pick("{title}; {facts}", "{title}（{facts}）", title=rules.title, facts=facts)


def notes_by_direction(results: Sequence[Result], style: Style) -> Iterator[tuple[Note, str]]:
    """Each note once, in words that name its directions unless it holds for them all."""
    notes = [(result.direction, note) for result in results for note in result.notes if style.tells(note)]
    for note, directions in by_direction(notes, len(results)).items():
        yield note, direction_prefix(directions, style) + style.note(note)


def basis(sheet: Sheet, section: Section) -> View:
    rows = [(Words(sheet.style.title(title)), text) for title, text in _entries(sheet, sheet.style) if text]
    yield grid([], rows, "lw")


def _entries(sheet: Sheet, style: Style) -> Iterator[tuple[Text, str]]:
    results, is_evaluation = sheet.results, sheet.contents.evaluation is not None
    for rules in dict.fromkeys(result.rules for result in results):
        yield Text("Code", "規範"), f"{style.say(CODE)}{style.pick(', ', ' ')}{edition_and_order(rules, style)}"
    yield Text("Sources", "條文來源"), _evidence(results, style)
    if not is_evaluation:  # An evaluation states its own notes.
        for note, text in notes_by_direction(results, style):
            yield note.label, "" if note.unsafe or note == ON_THE_PLATEAU else text
    names = [PureWindowsPath(name).name for _, name in sheet.contents.building.named_files]
    yield Text("Files", "引用檔案"), style.say(list(dict.fromkeys(names))) if names else ""
    yield Text("Not covered", "未涵蓋"), style.say([*([] if is_evaluation else _left_out(results)), _NEVER_COVERED])
    yield Text("Program", "計算程式"), style.pick(
        "twseismic {version}. Each result is worked from unrounded values. The engineer who signs must review it.",
        "twseismic {version}。各項結果均以未捨入之數值計算，須經簽證技師複核。",
        version=__version__,
    )  # fmt: skip


def _evidence(results: Sequence[Result], style: Style) -> str:
    levels = {step.evidence for result in results for step in result.steps}
    levels -= {"official"} if "secondary" in levels else set()
    sentences = {
        "official": Text("Formulas and tables follow the text of the code.", "公式及表列值依規範原文。"),
        "secondary": Text(
            "Some of this edition's rules were taken from secondary sources.", "本版部分規定取自二手資料。"
        ),
        "unconfirmed": Text(
            "Those marked{mark} were not checked against any source.", "註有{mark} 者未經查證原文。"
        ).fill(mark=UNCONFIRMED_MARK),
    }
    return style.pick(" ", "").join(style.say(text) for level, text in sentences.items() if level in levels)


def _left_out(results: Sequence[Result]) -> list[Text]:
    if not any(result.step("V_design") for result in results):
        return []
    symbols = results[0].rules.symbols
    checks = {name: Text("the check of {of}", "{of}之檢核").fill(of=symbols[name].label) for name in _USUAL_CHECKS}
    return [label for name, label in (_OF_A_BUILDING | checks).items() if not any(each.step(name) for each in results)]
