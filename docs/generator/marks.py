"""The small pieces that many pages share: evidence badges, dates, names of editions and symbols."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date
from functools import cache

from twseismic.codes.symbols.dates import date_text, roc_year
from twseismic.documents.typeset.layout import Typesetter
from twseismic.documents.typeset.mathml import to_mathml
from twseismic.engine import Edition, Language, Text
from twseismic.engine.declarations.citations import EVIDENCE_IN_CHINESE, Citation
from twseismic.engine.text import join_texts

from .catalogue import METHODS, TODAY, Item, evidence_of, last_day, sentence
from .page import Page, callout, tag

CODE = Text("Seismic Design Code for Buildings", "建築物耐震設計規範及解說")


def badge(page: Page, level: str) -> str:
    words = page.say(
        Text("checked against the official text" if level == "official" else level, EVIDENCE_IN_CHINESE[level])
    )
    return tag("a", words, f"badge {level}", href=page.href("index#evidence"))


def evidence(page: Page, item: Item) -> str:
    return " ".join(badge(page, level) for level in evidence_of(item))


def both_calendars(when: date) -> Text:
    return Text(f"{when} (ROC {roc_year(when)})", f"{roc_year(when)}/{when:%m/%d}（{when.year}）")


def short_name(edition: Edition) -> Text:
    if edition in METHODS:
        return edition.title
    if not edition.in_force:
        return Text(f"{edition.id} (never adopted)", f"{edition.id}（建議案，未採納）")
    return Text(edition.id, f"{edition.id}（{edition.aliases[0]} 年版）")


def full_name(edition: Edition) -> Text:
    return Text("{code}, {edition}", "{code}，{edition}").fill(code=CODE, edition=edition.title)


def names(page: Page, editions: Sequence[Edition]) -> str:
    return page.listed(page.say(short_name(each)) for each in editions)


def status(edition: Edition) -> Text:
    if not edition.in_force:
        return Text("a proposal, never adopted", "建議案，未獲採納")
    if not edition.has_come_into_force:
        return Text("not yet in force", "尚未施行")
    return Text("in force today", "現行") if edition is TODAY else Text("superseded", "已被取代")


def period_in_force(edition: Edition) -> Text:
    if not edition.in_force:
        return Text("never", "從未施行")
    first, last = date_text(edition.in_force), last_day(edition)
    return (
        Text("{a} to {b}", "{a}至{b}").fill(a=first, b=date_text(last))
        if last
        else Text("from {a}", "{a}起").fill(a=first)
    )


def order(edition: Edition) -> Text:
    return Text(edition.order, edition.order) if edition.order else Text("not confirmed", "未查證")


def standing(page: Page, edition: Edition) -> str:
    """At the head of each of an edition's pages, since a reader may come straight to any of them."""
    if edition in METHODS:
        words = page.pick(
            "This method is no part of the code. Only the clauses numbered as in the code are; they stand here as in "
            "{id}.",
            "本頁之方法並非規範之一部分。僅標有規範節次者屬於規範，其內容依 {id}。",
            id=page.style.edition(TODAY.id),
        )
        return tag("p", words, "standing past")
    if not edition.in_force:
        return callout(
            "danger",
            page.pick("A proposal: never adopted, and never in force", "建議案：未獲採納，從未施行"),
            page.pick("Do not design to it, or cite it as the code.", "不得據以設計，亦不得作為規範引用。"),
        )
    words = Text(
        "{status}. In force {period}. Order: {order}.", "{status}。施行期間：{period}。發布文號：{order}。"
    ).fill(status=status(edition), period=period_in_force(edition), order=order(edition))
    return tag("p", page.say(sentence(words)), "standing " + ("current" if edition is TODAY else "past"))


def cited(citations: Sequence[Citation]) -> Text:
    """Each clause once, with all its equations and tables. Its commentary stands apart."""
    parts = []
    for clause, commentary in dict.fromkeys((each.clause, each.commentary) for each in citations):
        within = [each for each in citations if (each.clause, each.commentary) == (clause, commentary)]
        equations, tables = (
            ", ".join(dict.fromkeys(filter(None, (getattr(each, part) for each in within))))
            for part in ("equation", "table")
        )
        parts.append(Citation(clause, equations, tables, commentary).text)
    return join_texts(parts)


def cite_as(page: Page, edition: Edition, source: Text) -> str:
    reference = page.say(Text("{code}, {source}", "{code}，{source}").fill(code=full_name(edition), source=source))
    return tag("p", page.pick("Cite as: ", "引用：") + tag("span", reference, "citation"), "dim")


def unit(written: str) -> str:
    return written.translate(str.maketrans("234", "²³⁴"))


@cache
def symbol(edition: Edition, name: str, language: Language) -> str:
    """Typeset, or nothing where it has no typeset form."""
    return to_mathml(Typesetter(edition, language).symbol(name)) if edition.symbols[name].latex else ""
