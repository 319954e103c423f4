"""An edition as it stood: a front page, a page for each chapter, and its long tables."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from twseismic.codes.words import words_of
from twseismic.documents.style import Style
from twseismic.engine import Edition, Provision, Table, Text
from twseismic.lookup.clause_changes import clause_changes
from twseismic.lookup.clauses import NEWEST, chapter_of, newest_number, own_numbers, predecessor

from . import catalogue, clauses, formulas, marks, tables
from .catalogue import METHODS, TODAY, address, citations, clause_of, label, law
from .clauses import heading_of
from .page import Page, bullets, callout, table, tag


def pages(edition: Edition, style: Style) -> Iterator[Page]:
    yield _front(edition, style)
    yield from (_chapter(edition, chapter, style) for chapter in clauses.chapters(edition))
    yield from (_long_table(edition, each, style) for each in edition.law.tables.values() if tables.is_long(each))


def method_page(method: Edition, style: Style) -> Page:
    page, overview = Page(f"{method.id}/method", style.say(method.title), style), catalogue.overview(method)
    page.findable("", page.title, style.say(overview))
    page.add(marks.standing(page, method), tag("p", page.say(overview)))
    _clauses(page, method, clauses.contents(method))
    return page


def _page(edition: Edition, name: str, title: Text, style: Style, under: str = "") -> Page:
    whole = style.pick("{title} · {edition}", "{title}｜{edition}", title=title, edition=marks.short_name(edition))
    page = Page(
        f"{edition.id}/{name}", whole, style, under, boost=2 if edition is TODAY else 1 if edition.in_force else 0.5
    )
    page.add(marks.standing(page, edition))
    return page


def _front(edition: Edition, style: Style) -> Page:
    page = Page(f"{edition.id}/index", style.say(edition.title), style, hidden=["toc"])
    overview = catalogue.overview(edition)
    page.findable("", page.title, style.say(overview), edition.order)
    counts = Counter(catalogue.evidence_of(item)[0] for item in law(edition).values())
    facts = {
        Text("Status", "狀態"): page.say(marks.status(edition)),
        Text("In force", "施行期間"): page.say(marks.period_in_force(edition)),
        Text("Order", "發布文號") if edition.in_force else Text("Report", "報告編號"): page.say(marks.order(edition)),
        Text("Provisions and tables, by evidence", "規定及表，依查證程度"): " ".join(
            f"{marks.badge(page, level)}&nbsp;{count}" for level, count in counts.most_common()
        ),
    }
    page.add(
        "" if edition.in_force else marks.standing(page, edition),
        table([], [[tag("th", page.say(title)), fact] for title, fact in facts.items()]),
        tag("p", page.say(overview)),
    )
    page.heading(2, style.pick("Contents", "目錄"), "contents")
    contents = [
        page.link(f"{edition.id}/chapter-{each}", page.say(heading_of(edition, each)))
        for each in clauses.chapters(edition)
    ]
    if before := predecessor(edition):
        contents.append(
            page.link(
                f"changes/{edition.id}",
                page.pick("What changed from {id}", "與 {id}之差異", id=page.style.edition(before.id)),
            )
        )
    contents.append(
        page.link(
            f"coverage#{edition.id}", page.pick("Which clauses are held, and which are not", "已收錄及未收錄之條文")
        )
    )
    page.add(bullets(contents))
    return page


def _chapter(edition: Edition, chapter: str, style: Style) -> Page:
    page = _page(edition, f"chapter-{chapter}", heading_of(edition, chapter), style)
    page.paragraph(
        "This page is in our own words, and the official text prevails. Where a provision has several cases, the "
        "first that applies is taken.",
        "本頁文字為本專案之整理，並非規範原文，仍以官方原文為準。一項規定有數種情況時，採用第一個成立者。",
    )
    within = [each for each in clauses.contents(edition) if chapter_of(each) == chapter]
    if chapter not in clauses.cited(edition):
        _about_a_clause(page, edition, within.pop(0), anchor="")
    _clauses(page, edition, within)
    return page


def _clauses(page: Page, edition: Edition, within: Sequence[str]) -> None:
    for clause in within:
        title = Text("Clause not known", "節次不詳") if clause.isdigit() else heading_of(edition, clause)
        page.heading(2, page.style.say(title), catalogue.clause_anchor(clause))
        _about_a_clause(page, edition, clause, catalogue.clause_anchor(clause))
        page.add(
            *(formulas.condition(page, edition, each) for each in clauses.conditions(edition) if each.clause == clause)
        )
        citing = clauses.cited(edition).get(clause, [])
        for item in catalogue.in_reading_order(each for each in citing if clause_of(each) == clause):
            entry(page, edition, item.name)


def _about_a_clause(page: Page, edition: Edition, clause: str, anchor: str) -> None:
    listed, say = words_of(edition).clauses.get(clause), page.style.say
    said = [say(each) for each in (listed.account, listed.commentary) if each] if listed else []
    title = say(heading_of(edition, clause)) if anchor else page.title
    page.findable(anchor, title, *said, keywords=listed.keywords if listed else "")
    if edition not in METHODS:
        newest = newest_number(edition, clause)
        marked = [
            clauses.coverage_badge(page, edition, clause),
            clauses.official_text(page, edition, clause),
            page.link(clauses.history_page(newest), page.pick("history", "沿革"))
            if newest in own_numbers(NEWEST)
            else "",
        ]
        page.add(tag("p", " · ".join(filter(None, marked)), "provenance"))
    page.add(*clauses.account(page, listed))
    if listed and listed.change:
        page.add(
            tag(
                "p",
                tag("span", page.pick("Changed in this edition", "本版修正"), "lead-in") + page.say(listed.change),
                "account",
            )
        )
    elsewhere = [
        page.link(address(edition, each.name), page.say(label(edition, each.name)))
        for each in clauses.cited(edition).get(clause, [])
        if clause_of(each) != clause
    ]
    if under := clauses.computed_under(edition, clause):
        target = f"{catalogue.chapter_page(edition, under)}#{catalogue.clause_anchor(under)}"
        elsewhere.append(page.link(target, page.say(heading_of(edition, under))))
    if elsewhere:
        page.paragraph("Its formulas are also in: {links}.", "本節之公式另見：{links}。", links=page.listed(elsewhere))
    if methods := list(clauses.method_links(page, edition, clause)):
        page.paragraph("It is computed by: {links}.", "本節之計算見：{links}。", links=page.listed(methods))
    if omitted := words_of(edition).omissions.get(clause):
        page.add(tag("p", page.pick("Not held: ", "未收錄：") + page.say(omitted), "omitted"))


def entry(page: Page, edition: Edition, name: str) -> None:
    item, style = law(edition)[name], page.style
    title, summary = style.say(label(edition, name)), catalogue.summary(edition, name)
    page.heading(3, title, name)
    page.add(tag("p", page.say(summary)))
    if isinstance(item, Table):
        page.add(_stand_in(page, item))
        page.add(
            tag("p", _to_the_table(page, edition, item)) if tables.is_long(item) else tables.whole(page, edition, item)
        )
    else:
        page.add(*_typeset(page, edition, item))
    page.add(tag("p", " · ".join(_provenance(page, edition, name)), "provenance"), _readings(page, edition, name))
    source = marks.cited(citations(item))
    page.findable(name, title, name if isinstance(item, Provision) else "", style.say(source), style.say(summary))
    if edition.in_force and catalogue.evidence_of(item) != ["derived"]:
        page.add(marks.cite_as(page, edition, source))


def _typeset(page: Page, edition: Edition, provision: Provision) -> list[str]:
    restated = catalogue.restatements(edition).get(provision.name)
    if restated and edition.symbols[provision.name].internal:
        return [formulas.restatement(page, edition, restated.of, dict(restated.using))]
    return [part(page, edition, provision) for part in (formulas.cases, formulas.assumed_units, formulas.symbols_used)]


def _provenance(page: Page, edition: Edition, name: str) -> Iterator[str]:
    item = law(edition)[name]
    if all(each.commentary for each in citations(item)):
        yield tag("strong", page.pick("from the commentary", "出自解說"))
    yield marks.evidence(page, item)
    if isinstance(item, Provision):
        yield tag("code", name)
    if edition in METHODS:
        return
    origin = catalogue.last_changed(edition, name)
    outcome = clause_changes(origin.parent, origin).values() if origin.parent else ()
    when = (
        page.pick("last changed in {id}", "最近修正：{id}", id=page.style.edition(origin.id))
        if any(name in each.changed for each in outcome)
        else page.pick("held in this form from {id}", "自 {id}起依此收錄", id=page.style.edition(origin.id))
    )
    yield tag("strong", when) if origin is edition and edition.parent else when
    yield page.link(catalogue.history_address(name), page.pick("this provision in each edition", "各版並列"))


def _stand_in(page: Page, declared: Table) -> str:
    return callout("warning", page.say(declared.note.label), page.say(declared.note.text)) if declared.note else ""


def _to_the_table(page: Page, edition: Edition, declared: Table) -> str:
    return page.pick(
        "{whole}, or {place}.",
        "{whole}，或{place}。",
        whole=page.link(
            f"{edition.id}/table-{declared.name}",
            page.pick("Open all {n} rows", "查看全部 {n} 列", n=str(len(declared.rows))),
        ),
        place=page.link("zoning/index", page.pick("look up one place in every edition", "查詢單一地點於各版之係數")),
    )


def _readings(page: Page, edition: Edition, name: str) -> str:
    links = [
        page.link(f"readings#{each.id}", page.say(each.title))
        for each in words_of(edition).readings.values()
        if name in each.provisions
    ]
    return (
        tag("p", page.pick("Readings: ", "解讀與勘誤：") + page.pick("; ", "；").join(links), "omitted")
        if links
        else ""
    )


def _long_table(edition: Edition, declared: Table, style: Style) -> Page:
    chapter = address(edition, declared.name)
    page = _page(edition, f"table-{declared.name}", label(edition, declared.name), style, chapter.partition("#")[0])
    page.hidden = ["toc"]
    source = page.link(chapter, page.say(declared.citation.text))
    page.add(tag("p", f"{source} · {marks.badge(page, declared.evidence)}", "provenance"), _stand_in(page, declared))
    page.add(tag("p", page.say(catalogue.summary(edition, declared.name))), tables.whole(page, edition, declared))
    return page
