"""From the date of a building permit, or only its year, to the rules that the building was designed to."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from datetime import date

from twseismic.codes import registry
from twseismic.codes.symbols.dates import Year, date_text, first_and_last_day
from twseismic.codes.timeline import EARLIER_RULES, PERMIT_NOTES
from twseismic.engine import Note, Text
from twseismic.model.building import Building
from twseismic.model.edition import edition, edition_name

ORIGINAL = "original_coefficient"
Permit = date | Year | None

NO_RATIO = Text(
    "There is no ratio, as the rules before 1997 are not held. Give original_coefficient (V/W of the original "
    "calculation sheet), or evaluate the building from its drawings.",
    "未收錄 86 年以前之公式，故無比值。請填 original_coefficient（原結構計算書之 V/W），或依圖說進行耐震評估。",
)
_SAME_LEVEL = Note("limit", Text(
    "The original V/W is used as given. The ratios mean something only if it is at the same αy: the load "
    "combinations of the time give 1.5 for concrete by strength design, and 1.2 for allowable stresses.",
    "原設計橫力係數依給定值採用；其 αy 須與本比較相同，比值才有意義。"
    "依當時之載重組合，混凝土強度設計法為 1.5，容許應力法為 1.2。",
))  # fmt: skip


def rules_in_force(permit: Permit) -> list[str]:
    """The ids of the editions, or of the earlier rules, that were in force on the day or at some time in the year."""
    if not permit:
        return []
    first, last = first_and_last_day(permit)
    starts = {each.in_force: each.id for each in (*EARLIER_RULES, *registry) if each.in_force}
    days = sorted(starts)
    return [starts[day] for day in days[max(bisect_right(days, first) - 1, 0) : bisect_right(days, last)]]


def days_of_change() -> list[date]:
    """The permits from one of these days until the next fall under the same rules, and have the same notes."""
    starts = [each.in_force for each in (*EARLIER_RULES, *registry) if each.in_force]
    return sorted({date.min, *starts, *(day for begins, ends, _ in PERMIT_NOTES for day in (begins, ends))})


def editions_in_force(permit: Permit) -> list[str]:
    """The editions that the building may have been designed to. There are none if it may be older than all of them."""
    return rules_in_force(permit) if permit and registry.in_force_on(first_and_last_day(permit)[0]) else []


def designed_under(permit: Permit) -> str | None:
    """The rules' id. A year in which they changed has both, as in `1997/1999`."""
    return "/".join(rules_in_force(permit)) or None


def is_new(building: Building) -> bool:
    """Whether nothing says that it was designed to earlier rules than today's."""
    permit = building.fact("permit_date")
    return designed_under(permit) == edition().id if permit else not building.fact(ORIGINAL)


def permit_notes(permit: Permit, has_coefficient: bool) -> Iterator[Note]:
    is_held = bool(editions_in_force(permit))
    if permit and len(ids := rules_in_force(permit)) > 1 and (is_held or ids[-1] not in _earlier_ids()):
        wording = Text(
            "The rules changed in {year}, so the permit may fall under any of {ids}.",
            "規範於{year}修正，建照可能適用 {ids}其中之一。",
        ).fill(year=date_text(permit), ids=[*map(edition_name, ids)])
        yield Note("ambiguous", wording, advice=Text("Give the full date.", "請填完整日期。"))
    if has_coefficient and not is_held:
        yield _SAME_LEVEL
    elif has_coefficient:
        yield Note("ambiguous", Text(
            "The given original V/W is not used: the permit falls under the {id} edition, whose formulas are held.",
            "建照日期適用已收錄之 {id}，故未採用給定之原設計橫力係數。",
        ).fill(id=edition_name(designed_under(permit) or "")))  # fmt: skip
    if permit:
        first, last = first_and_last_day(permit)
        yield from (note for begins, ends, note in PERMIT_NOTES if begins <= last and first < ends)


def _earlier_ids() -> list[str]:
    return [each.id for each in EARLIER_RULES]


def earlier_rules_note(permit: date | Year, has_coefficient: bool) -> Note:
    """Names the rules of a permit that is older than every edition."""
    rules = next((each for each in EARLIER_RULES if each.id in rules_in_force(permit)), None)
    wording = (
        Text(
            "The permit of {day} falls under {title} ({order}), whose formulas are not held.",
            "{day}之建照適用 {title}（{order}），其公式未收錄。",
        ).fill(day=date_text(permit), title=rules.title, order=rules.order)
        if rules and len(rules_in_force(permit)) == 1
        else Text(
            "The permit of {day} may fall under rules whose formulas are not held.",
            "{day}之建照可能適用未收錄之規定。",
        ).fill(day=date_text(permit))
        if rules
        else Text(
            "The permit of {day} is older than the first seismic rules, of {first}. No formulas are held for it.",
            "{day}之建照早於{first}施行之首部耐震規定，沒有可用之公式。",
        ).fill(day=date_text(permit), first=date_text(EARLIER_RULES[0].in_force))
    )
    advice = Text(
        "For a ratio, give original_coefficient: V/W from the original calculation sheet.",
        "如需比值，請填 original_coefficient（原結構計算書之 V/W）。",
    )
    return Note("limit", wording, advice=None if has_coefficient else advice)
