"""Cells that sum up the checks and the notes of one edition and direction, beside the answer."""

from __future__ import annotations

from twseismic.documents.verdicts import verdict_text
from twseismic.reports.workbook.contents import WorkbookCase, WorkbookContents
from twseismic.reports.workbook.formulas import terms
from twseismic.reports.workbook.formulas.terms import SheetCell, call, fill, literal, reference

_NO_FINDING = ("pass", "not required")


def findings(contents: WorkbookContents, case: WorkbookCase, are_failures: bool) -> SheetCell:
    """It names the checks that fail; or else, with their verdicts, the others that are not simply met."""
    style, comma = contents.style, contents.style.pick(", ", "、")
    pieces, now = [], ""
    for name in case.result.checks:
        if cell := contents.cell(case, name):
            label, verdict = comma + style.say(case.result.rules.symbols[name].label), reference(cell)
            failed, *fine = (style.say(verdict_text(each, name)) for each in ("fail", *_NO_FINDING))
            if are_failures:
                pieces.append(call("IF", terms.shows(verdict, failed), literal(label), literal("")))
                now += label * (cell.value == failed)
            else:
                opening, closing = label + style.pick(" (", "（"), style.pick(")", "）")
                is_silent = call("OR", *(terms.shows(verdict, each) for each in (failed, *fine)))
                pieces.append(
                    call("IF", is_silent, literal(""), fill("{}&{}&{}", literal(opening), verdict, literal(closing)))
                )
                now += f"{opening}{cell.value}{closing}" * (cell.value not in (failed, *fine))
    listed = fill("MID({},{},999)", terms.joined("&", pieces or [literal("")]), literal(len(comma) + 1))
    return SheetCell(now.removeprefix(comma), listed)


def count_of_notes(case: WorkbookCase) -> SheetCell:
    counts = [fill('({}<>"")', reference(each.kind)) for each in case.notes]
    return SheetCell(sum(bool(each.kind.value) for each in case.notes), terms.joined("+", [literal(0), *counts]))
