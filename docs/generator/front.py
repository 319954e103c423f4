"""The reference's front page, and its timeline."""

from __future__ import annotations

import re
from collections.abc import Iterator
from datetime import date, timedelta
from functools import partial
from html import unescape

from twseismic.codes.symbols.dates import date_text, roc_year
from twseismic.codes.timeline import EARLIER_RULES, PERMIT_NOTES
from twseismic.documents.style import Style
from twseismic.engine import Text
from twseismic.lookup.clauses import NEWEST, chapter_of, own_numbers

from . import marks
from .catalogue import EDITIONS, sentence
from .clauses import MINISTRY, chapters, heading_of, history_page
from .page import Page, bullets, row, table, tag

_EVIDENCE = {
    "official": Text(
        "Checked against the code's own text; for the proposal, against its report. The words are still ours.",
        "公式與數值已對照規範原文（建議案則對照其報告）；說明文字仍為本專案所寫。",
    ),
    "secondary": Text("Read in a manual, a lecture or a worked sheet.", "取自程式手冊、講義或計算書。"),
    "derived": Text("Forced by continuity or arithmetic, or our reading.", "由連續性或算術推得，或為本專案之解讀。"),
    "unconfirmed": Text("No source was opened. Check it against the printed code.", "未查得任何來源，請核對規範原文。"),
}
_WAYS_IN = {
    "timeline": Text("Which edition governs a permit of a given date", "某日之建照適用哪一版"),
    "zoning/index": Text(
        "A township's or village's coefficients, faults and microzone", "某鄉鎮市區或里之震區係數、斷層及微分區"
    ),
    "history/index": Text("Which clauses changed in which edition", "各條文於哪一版修正"),
    "figures": Text("Spectra and factors, drawn from the provisions", "依各項規定繪製之反應譜及係數圖"),
    "readings": Text("Ambiguities, misprints and unconfirmed figures", "疑義、誤植及未查證之規定"),
    "ncree/method": Text("NCREE's evaluation of an existing building", "國震中心之既有建築物耐震能力評估法"),
    "screening/method": Text("twseismic's own pushover, for screening", "twseismic 自訂之樓層側推法（供篩選）"),
}


def pages(style: Style) -> Iterator[Page]:
    yield _front(style)
    yield _timeline(style)


def _front(style: Style) -> Page:
    page = Page(
        "index", style.pick("The code, edition by edition", "建築物耐震設計規範各版條文"), style, hidden=["toc"]
    )
    page.findable("", page.title)
    page.paragraph(
        "Each edition of 建築物耐震設計規範及解說 as it stood. Every formula and table here is the declaration that "
        "twseismic computes with. The descriptions are our own: the official text prevails.",
        "本站收錄各版規範施行當時之內容。所有公式及表，即 twseismic 實際計算所用者；"
        "說明文字為本專案之整理，仍以規範原文為準。",
    )
    header = [("Edition", "版本"), ("Status", "狀態"), ("In force", "施行期間"), ("Order", "發布文號")]
    rows = [
        [
            page.link(f"{each.id}/index", page.say(each.title)),
            *map(page.say, (marks.status(each), marks.period_in_force(each), marks.order(each))),
        ]
        for each in reversed(EDITIONS)
    ]
    page.add(table([page.pick(*each) for each in header], rows))
    page.add(bullets(page.link(target, page.say(words)) for target, words in _WAYS_IN.items()))
    page.heading(
        2, style.pick("A clause, its history and its official text", "依條文查閱要旨、沿革及官方原文"), "clauses"
    )
    page.add(table([], map(partial(_chapter, page), chapters(NEWEST)), "contents"))
    page.heading(2, style.pick("Evidence", "查證程度"), "evidence")
    page.paragraph(
        "Each provision says how well we know it. A step of a calculation carries the weakest level of its case and of "
        "the tables that it reads.",
        "每項規定皆標示查證程度。計算書中之各步驟，取其適用情況及所查各表中最低者。",
    )
    page.add(table([], [[marks.badge(page, level), page.say(words)] for level, words in _EVIDENCE.items()]))
    return page


def _chapter(page: Page, chapter: str) -> list[str]:
    def link(clause: str) -> str:
        return page.link(history_page(clause), page.say(heading_of(NEWEST, clause)))

    listed = own_numbers(NEWEST)
    sections = [each for each in listed if chapter_of(each) == chapter != each]
    outermost = [each for each in sections if each.count(".") == 1 or each.rpartition(".")[0] not in listed]
    return [tag("th", link(chapter)), " ".join(map(link, outermost))]


def _timeline(style: Style) -> Page:
    page = Page(
        "timeline", style.pick("Which edition governs a permit", "建照日期與適用版本"), style, boost=1.5, hidden=["toc"]
    )
    page.findable(
        "",
        page.title,
        style.pick("timeline, dates in force, orders", "沿革、施行日期、發布文號"),
        *(style.say(each.title) for each in EARLIER_RULES),
    )
    example = page.pick("2003-05-01, or ROC 92/5/1", "民國 92 年，或 92/5/1")
    unread = page.pick(
        "That is no date. Write 2003-05-01, 92/5/1 or a year.", "無法判讀。請填 92/5/1、2003-05-01 或年份。"
    )
    field = f'<input type="text" id="permit-date" placeholder="{example}" data-unread="{unread}">'
    page.add(
        tag(
            "p",
            tag("label", page.pick("Date of the permit: ", "建照日期（民國或西元）：") + field)
            + tag("output", "", id="governing"),
        )
    )
    spans = list(_spans(page))
    rows = []
    for (first, cells), after in zip(spans, [*(first for first, _ in spans[1:]), None], strict=True):
        days = [first, after - timedelta(days=1) if after else None]
        dates = [page.say(marks.both_calendars(each)) if each else "" for each in days]
        anchor = f"from-{first.year}" if first else "earliest"
        rows.append(row([*dates, *cells], id=anchor, data_from=first or ""))
        if first:
            years = range(roc_year(first), roc_year(days[1] or date.today()) + 1)
            rules = unescape(re.sub("<[^>]+>", "", cells[0]))
            page.findable(anchor, rules, *(style.pick(f"ROC {each}", f"民國{each}年") for each in years))
    header = [("From", "起"), ("To", "迄"), ("Rules", "適用規定"), ("Order", "發布文號"), ("In twseismic", "收錄情形")]
    page.add(table([page.pick(*each) for each in header], rows, "timeline"))
    page.paragraph(
        "The table goes by the permit's date alone, as `permit_date` does. A permit applied for before an amendment "
        "may have been granted under the earlier rules: the original calculation sheet says which it used. The 2020 "
        "proposal governs no date.",
        "本表與 `permit_date` 相同，僅依建照日期判斷。修正前申請之建照，可能仍依舊規定核發，請以原結構計算書所載為準。"
        "109 年之建議案從未施行。",
    )
    ministry = tag("a", page.pick("the ministry's page", "內政部法規網頁"), "official-text", href=MINISTRY)
    page.paragraph("For the orders and the text in force, see {link}.", "發布令及現行條文請見{link}。", link=ministry)
    page.heading(2, style.pick("Before 1997", "86 年以前之規定"), "before-1997")
    page.findable(
        "before-1997",
        style.pick("Before 1997", "86 年以前之規定"),
        *(style.say(each.account) for each in EARLIER_RULES),
    )
    page.add(
        table(
            [],
            [
                [tag("td", page.say(date_text(each.in_force)), "unbroken"), page.say(each.account)]
                for each in EARLIER_RULES
            ],
        )
    )
    page.paragraph(
        "This is from the structural part of the Building Technical Regulations, and the ministry's preface to "
        "建築物實施耐震能力評估及補強方案. Their zoning, coefficients and periods were not found, "
        "so nothing is computed.",
        "以上依據建築技術規則建築構造編，及內政部「建築物實施耐震能力評估及補強方案」之前言。"
        "當時之震區劃分、係數及週期公式未能查得，故不予計算。",
    )
    return page


def _spans(page: Page) -> Iterator[tuple[date | None, list[str]]]:
    not_held = page.pick("Formulas not held. Give `original_coefficient`.", "未收錄公式，請填 `original_coefficient`。")
    yield None, [page.pick("Before the first seismic rules", "首部耐震規定施行之前"), "", not_held]
    for rules in EARLIER_RULES:
        yield (
            rules.in_force,
            [page.link("timeline#before-1997", page.say(sentence(rules.title))), rules.order, not_held],
        )
    for edition in EDITIONS:
        if edition.in_force:
            doubts = [
                page.pick(
                    "Before {day}: {note}", "{day}以前：{note}", day=page.say(date_text(ends)), note=page.say(note.text)
                )
                for begins, ends, note in PERMIT_NOTES
                if begins == edition.in_force
            ]
            title = page.link(f"{edition.id}/index", page.say(marks.full_name(edition)))
            yield (
                edition.in_force,
                [title, page.say(marks.order(edition)), " ".join([tag("code", edition.id), *doubts])],
            )
