"""Each provision through the editions, side by side."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from twseismic.codes.words import words_of
from twseismic.documents.style import Style
from twseismic.engine import Edition, Provision, Table, Text
from twseismic.lookup.clause_changes import State, changes_by_name, clause_changes, is_absent, is_whole
from twseismic.lookup.clauses import NEWEST, filed, lineage, newest_number, predecessor

from . import catalogue, formulas, marks, tables
from .catalogue import (
    EDITIONS,
    NEWEST_FIRST,
    address,
    citations,
    clause_of,
    history_address,
    is_known,
    is_same,
    label,
    law,
)
from .clause_history import state_badge, state_of
from .clauses import heading_of, history_page
from .page import Page, table, tag


def pages(style: Style) -> Iterator[Page]:
    newest = {name: edition for edition in EDITIONS for name in law(edition)}
    by_page: dict[str, list[str]] = {}
    for name in newest:
        by_page.setdefault(history_address(name).partition("#")[0], []).append(name)
    for place, names in by_page.items():
        titles = [label(newest[name], name) for name in names]
        page = Page(
            place,
            style.pick("History: {titles}", "沿革：{titles}", titles=titles),
            style,
            "history/index",
            hidden=["toc", "navigation"],
        )
        for name, title in zip(names, titles, strict=True):
            if len(names) > 1:
                page.heading(2, style.say(title), name)
            else:
                page.add(tag("span", "", id=name))
            page.add(_at_a_glance(page, name, _clause_of(name)), side_by_side(page, name, _versions(name)))
        page.findable("", page.title, *names)
        yield page


def _holders(name: str) -> list[Edition]:
    return [edition for edition in EDITIONS if name in law(edition)]


def _versions(name: str) -> list[list[Edition]]:
    """The editions that agree in substance, together."""
    versions: list[list[Edition]] = []
    for edition in _holders(name):
        if same := next((each for each in versions if is_same(each[0], edition, name)), None):
            same.append(edition)
        else:
            versions.append([edition])
    return versions


def _state(edition: Edition, name: str, clause: str) -> tuple[State, Text | None]:
    before = predecessor(edition)
    if name not in law(edition):
        is_repealed = any(name in law(each) for each in _forebears(edition))
        if is_absent(edition, clause) or is_whole(edition) or is_repealed or _comes_later(edition, name):
            return "absent", None
        return "unknown", Text("Not held.", "未收錄。")
    if not before:
        return "unknown", Text("The rules before this edition are not held.", "本版以前之規定未收錄。")
    outcome = clause_changes(before, edition).values()
    if any(name in each.changed for each in outcome):
        return "changed", None
    item = law(edition)[name]
    used = item.names if isinstance(item, Provision) else set()
    if through := [each for each in clause_changes(before, edition)[clause].changed if each in used]:
        labels = [label(edition, each) for each in through]
        return "changed", Text("Through: {labels}.", "其所依據之「{labels}」有修正。").fill(labels=labels)
    if name not in law(before):
        return "unknown", Text("First held here.", "自本版起收錄。")
    if not is_same(before, edition, name):
        if any(name in each.newly_held for each in outcome):
            return "same", Text("More of its cases are held.", "另收錄其他情況。")
        return "unknown", Text("What is held differs.", "所收錄之內容有所不同。")
    if not (is_known(before, name) and is_known(edition, name)):
        return "unknown", Text("The same is assumed.", "假設相同。")
    is_renumbered = citations(law(before)[name]) != citations(law(edition)[name])
    return "same", Text("Renumbered.", "編號變更。") if is_renumbered else None


def _forebears(edition: Edition) -> Iterator[Edition]:
    """What it amends, and so on back. What they had and it lacks was repealed."""
    while edition.parent:
        edition = edition.parent
        yield edition


def _comes_later(edition: Edition, name: str) -> bool:
    later = [each for each in EDITIONS if each not in lineage(edition)]
    return any(name in clause.new for each in later for clause in words_of(each).clauses.values())


def _at_a_glance(page: Page, name: str, clause: str) -> str:
    def line(edition: Edition) -> list[str]:
        title, (state, remark) = page.say(marks.short_name(edition)), _state(edition, name, clause)
        states = [
            page.link(history_page(clause), state_badge(page, state_of(edition, clause))),
            f"{state_badge(page, state)} {page.say(remark or '')}",
        ]
        if not (item := law(edition).get(name)):
            return [title, "", *states, ""]
        where = page.say(marks.cited(citations(item)))
        return [page.link(address(edition, name), title), where, *states, marks.evidence(page, item)]

    header = [
        page.pick("Edition", "版本"),
        page.pick("Where", "出處"),
        page.pick("Clause {n} as a whole", "{n} 節整體", n=clause),
        page.pick("This provision alone", "僅就本項規定"),
        page.pick("Evidence", "查證程度"),
    ]
    whole = page.link(history_page(clause), page.say(heading_of(NEWEST, clause)))
    lead = page.pick(
        "This is one part of {clause}. That page tells how the clause changed.",
        "本項為 {clause}之一部分；該節之修正內容請見其沿革。",
        clause=whole,
    )
    return tag("p", lead) + table(header, map(line, NEWEST_FIRST))


def _clause_of(name: str) -> str:
    """By its number in the newest edition. Where the cases stand in several, the oldest holder's first decides."""
    oldest = _holders(name)[0]
    placed = [at for at, within in filed(oldest).items() if name in within]
    first = newest_number(oldest, clause_of(law(oldest)[name]), name)
    return first if first in placed else placed[0]


def side_by_side(page: Page, name: str, versions: Sequence[Sequence[Edition]]) -> str:
    return tag("div", "".join(_card(page, name, editions) for editions in versions), "versions")


def _card(page: Page, name: str, editions: Sequence[Edition]) -> str:
    shown = editions[-1] if editions[-1].in_force else editions[0]
    item, title = law(shown)[name], page.link(address(shown, name), marks.names(page, editions))
    if len(editions) > 1:
        title += tag(
            "span",
            page.pick("numbers and evidence of {id}", "編號及查證程度依 {id}", id=page.style.edition(shown.id)),
            "aside dim",
        )
    body = formulas.cases(page, shown, item) if isinstance(item, Provision) else _table(page, shown, item)
    body = tag("p", page.say(catalogue.summary(shown, name))) + body + tag("p", marks.evidence(page, item))
    return tag("section", tag("header", title) + body, "version" if shown.in_force else "version proposal")


def _table(page: Page, edition: Edition, declared: Table) -> str:
    if not tables.is_long(declared):
        return tables.whole(page, edition, declared)
    links = [
        page.link(
            f"{edition.id}/table-{declared.name}", page.pick("All {n} rows", "全部 {n} 列", n=str(len(declared.rows)))
        )
    ]
    origin = catalogue.last_changed(edition, declared.name)
    if origin.parent and changes_by_name(origin.parent, origin)[declared.name].rows:
        links.append(page.link(f"changes/{origin.id}#{declared.name}", page.pick("the rows that changed", "變更之列")))
    return tag("p", page.listed(links))
