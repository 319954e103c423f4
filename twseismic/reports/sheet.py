"""A calculation sheet from its cover to its appendix."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from datetime import date
from typing import Any

from attrs import evolve

from twseismic.calculation.device_tables import is_of_one_damper
from twseismic.calculation.report_section import result_view
from twseismic.documents.blocks import Block, Cover, Heading, PageBreak, Picture, View, Words
from twseismic.documents.style import Style
from twseismic.engine import Text
from twseismic.model.edition import edition
from twseismic.model.project import COVER_FIELDS
from twseismic.model.result import Result
from twseismic.reports.basis import CODE, edition_and_order
from twseismic.reports.contents import Contents
from twseismic.reports.outline import Sheet
from twseismic.reports.sections import OF_AN_EVALUATION, OF_THE_FORCES

_TITLES = {
    "DD": Text("Seismic isolation: calculation sheet", "隔震建築物設計地震力計算書"),
    "V_damped": Text("Building with dampers: calculation sheet", "消能建築物設計地震力計算書"),
    "V_design": Text("Seismic design forces: calculation sheet", "建築物設計地震力計算書"),
    "Vh": Text("Non-building structure: calculation sheet", "雜項工作物設計地震力計算書"),
    "Fph": Text("Component: calculation sheet", "非結構構材與設備地震力計算書"),
    "liquefaction": Text("Liquefaction: calculation sheet", "土壤液化評估計算書"),
}
"""By the first of these results that the sheet has."""
_TO_SIGN = (Text("Calculated by", "計算"), Text("Checked by", "校核"), Text("Engineer's seal", "技師簽證"))


def sheet_view(contents: Contents, style: Style, full: bool = False) -> View:
    if contents.evaluation:
        results = [evolve(each.code_working, direction=each.direction) for each in contents.evaluation.newest]
        sheet = Sheet(contents, results, OF_AN_EVALUATION, style)
    else:
        sheet = Sheet(contents, _of_one_edition(contents.stated_results), OF_THE_FORCES, style)
    yield _cover(sheet)
    yield from _numbered(_sections(sheet), style)
    if full:
        assessed = [each.working for each in contents.evaluation.newest] if contents.evaluation else []
        traced = [*(contents.stated_results or sheet.results), *(each for each in assessed if each.steps)]
        yield from (PageBreak(), Heading(style.pick("Appendix: every step", "附錄　完整計算過程"), 1))
        for result in traced:
            yield from result_view(result, style, with_working=True)


def _of_one_edition(results: Sequence[Result]) -> list[Result]:
    """Today's edition, or else the last of those shown. A proposal is taken only where it is alone."""
    enacted = [result for result in results if result.rules.has_come_into_force] or results
    ids = [result.edition for result in enacted]
    return [result for result in enacted if result.edition == (edition().id if edition().id in ids else ids[-1])]


def _sections(sheet: Sheet) -> View:
    for section in sheet.sections:
        if body := list(section.body(sheet, section)):
            yield from [Heading(sheet.style.say(section.title))] if section.title else []
            yield from body


def _cover(sheet: Sheet) -> Cover:
    building, style = sheet.contents.building, sheet.style
    address = (place := building.fact("location")) and {**building.data, **building.settings}.get("location", place)
    project: dict[str, Any] = {"title": building.name, "address": address or "", "date": date.today()}
    project |= dict(building.fact("project") or ())
    editions = [edition_and_order(rules, style) for rules in dict.fromkeys(each.rules for each in sheet.results)]
    return Cover(
        title=Words(style.say(_title(sheet))),
        subtitle=Words("\n".join([style.say(CODE), *editions])),
        fields=[(Words(style.say(label)), Words(str(project.get(key, "")))) for key, label in COVER_FIELDS.items()],
        boxes=[Words(style.say(each)) for each in _TO_SIGN],
        date=Words(style.pick("{day}", "中華{day}", day=style.day(project["date"]))),
        header=Words(" ".join(str(project["title"]).split())),
    )


def _title(sheet: Sheet) -> Text:
    if sheet.contents.evaluation:
        return Text("Seismic evaluation: calculation sheet", "建築物耐震能力評估計算書")
    if sheet.results and all(map(is_of_one_damper, sheet.results)):
        return Text("Damper: calculation sheet", "消能元件計算書")
    found = (title for name, title in _TITLES.items() if any(result.step(name) for result in sheet.results))
    return next(found, Text("Seismic design: calculation sheet", "耐震設計計算書"))


def _numbered(blocks: Iterable[Block], style: Style) -> View:
    """Numbers the sections, their parts and the figures. Chinese numerals cannot be taken for the code's clauses."""
    section = part = figure = 0
    for block in blocks:
        match block:
            case Heading(text, 2):
                section, part = section + 1, 0
                yield evolve(block, text=style.pick(f"{section}. ", f"{_in_chinese(section)}、") + text)
            case Heading(text, 3):
                part += 1
                yield evolve(block, text=style.pick(f"({part}) ", f"（{_in_chinese(part)}）") + text)
            case Picture(_, caption):
                figure += 1
                yield evolve(block, caption=style.pick(f"Figure {figure}. ", f"圖 {figure}　") + caption)
            case _:
                yield block


def _in_chinese(number: int) -> str:
    digits, (tens, ones) = " 一二三四五六七八九", divmod(number, 10)
    return str(number) if tens > 9 else (digits[tens] * (tens > 1) + "十" * (tens > 0) + digits[ones]).strip()
