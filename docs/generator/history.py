"""Each provision through the editions, side by side."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from twseismic.documents.style import Style
from twseismic.engine import Edition, Provision, Table

from . import catalogue, formulas, marks, tables
from .catalogue import EDITIONS, address, citations, clause_of, history_address, is_known, is_same, label, law
from .edition_pages import heading_of
from .page import Page, row, table, tag


def pages(style: Style) -> Iterator[Page]:
    newest = {name: edition for edition in EDITIONS for name in law(edition)}
    yield _index(newest, style)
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
            page.add(_at_a_glance(page, name), side_by_side(page, name, _versions(name)))
        page.add(tag("p", page.link("history/index", page.pick("All provisions", "全部規定"))))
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


def _change(page: Page, edition: Edition, name: str) -> str:
    before = catalogue.predecessor(edition)
    if not before or name not in law(before):
        return page.pick("first held", "開始收錄")
    if not is_same(before, edition, name):
        return tag("strong", page.pick("changed", "修正"))
    if not (is_known(before, name) and is_known(edition, name)):
        return page.pick("not known: the same is assumed", "不詳：假設相同")
    is_renumbered = citations(law(before)[name]) != citations(law(edition)[name])
    return page.pick("renumbered", "編號變更") if is_renumbered else page.pick("the same", "相同")


def _at_a_glance(page: Page, name: str) -> str:
    def line(edition: Edition) -> list[str]:
        title = page.say(marks.short_name(edition))
        if name not in law(edition):
            return [
                title,
                tag("td", page.pick("not in this edition, or not held", "本版無此規定，或未收錄"), "dim", colspan=3),
            ]
        item = law(edition)[name]
        evidence = " ".join(marks.badge(page, level) for level in catalogue.evidence_of(item))
        return [
            page.link(address(edition, name), title),
            page.say(marks.cited(citations(item))),
            _change(page, edition, name),
            evidence,
        ]

    header = [
        ("Edition", "版本"),
        ("Where", "出處"),
        ("Against its predecessor", "與前一版相比"),
        ("Evidence", "查證程度"),
    ]
    return table([page.pick(*each) for each in header], map(line, EDITIONS))


def side_by_side(page: Page, name: str, versions: Sequence[Sequence[Edition]]) -> str:
    return tag("div", "".join(_card(page, name, editions) for editions in versions), "versions")


def _card(page: Page, name: str, editions: Sequence[Edition]) -> str:
    shown = editions[-1] if editions[-1].in_force else editions[0]
    item, title = law(shown)[name], page.link(address(shown, name), marks.names(page, editions))
    if len(editions) > 1:
        title += tag(
            "span", page.pick("numbers and evidence of {id}", "編號及查證程度依 {id} 年版", id=shown.id), "aside dim"
        )
    body = formulas.cases(page, shown, item) if isinstance(item, Provision) else _table(page, shown, item)
    evidence = " ".join(marks.badge(page, level) for level in catalogue.evidence_of(item))
    summary = tag("p", f"{evidence} {page.say(catalogue.summary(shown, name))}")
    return tag("section", tag("header", title) + summary + body, "version" if shown.in_force else "version proposal")


def _table(page: Page, edition: Edition, declared: Table) -> str:
    if not tables.is_long(declared):
        return tables.whole(page, edition, declared)
    links = [
        page.link(
            f"{edition.id}/table-{declared.name}", page.pick("All {n} rows", "全部 {n} 列", n=str(len(declared.rows)))
        )
    ]
    origin = catalogue.last_changed(edition, declared.name)
    if origin.parent and catalogue.changes(origin.parent, origin)[declared.name].rows:
        links.append(page.link(f"changes/{origin.id}#{declared.name}", page.pick("the rows that changed", "變更之列")))
    return tag("p", page.listed(links))


def _index(newest: dict[str, Edition], style: Style) -> Page:
    page = Page("history/index", style.pick("History of each provision", "各項規定之沿革"), style, hidden=["toc"])
    page.paragraph(
        "● the provision is new or changed in that edition; ○ it is as before; ? it is assumed to be, for want of a "
        "source; a blank: it is absent, or not held. Provisions stand under their clause "
        "in the newest edition that has them.",
        "● 該版新增或修正；○ 與前一版相同；? 未查得來源，假設相同；空白表示該版無此規定，或未收錄。"
        "各項規定依其最新版本之節次排列。",
    )
    rows = []
    for edition in reversed(EDITIONS):
        own = [name for name in law(edition) if newest[name] is edition]
        for clause in catalogue.in_clause_order(clause_of(law(edition)[name]) for name in own):
            title = page.pick(
                "{clause} ({id})", "{clause}（{id}）", clause=page.say(heading_of(edition, clause)), id=edition.id
            )
            rows.append(row([tag("th", title, colspan=len(EDITIONS) + 2)]))
            rows += [row(_dots(page, edition, name)) for name in own if clause_of(law(edition)[name]) == clause]
    page.add(table(["", "", *(page.say(each.id) for each in EDITIONS)], rows, "dots"))
    return page


def _dots(page: Page, newest: Edition, name: str) -> Iterator[str]:
    yield marks.symbol(newest, name, page.style.language) if name in newest.provisions else ""
    yield page.link(history_address(name), page.say(label(newest, name)))
    for edition in EDITIONS:
        before = catalogue.predecessor(edition)
        if name not in law(edition):
            yield ""
        elif before and is_same(before, edition, name):
            yield "○" if is_known(before, name) and is_known(edition, name) else "?"
        else:
            yield "●"
