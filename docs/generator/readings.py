"""Every ambiguity, misprint and unconfirmed figure, and what twseismic does about it."""

from __future__ import annotations

from collections.abc import Iterator

from twseismic.codes.words import Reading, words_of
from twseismic.documents.style import Style
from twseismic.engine import Edition, Provision, Text

from . import marks
from .catalogue import EDITIONS, METHODS, address, citations, evidence_of, giving_values, label, law
from .page import Page, table, tag

_KINDS = {
    "ambiguity": Text("Where the code can be read in two ways", "規範之疑義"),
    "misprint": Text("Misprints in the code", "規範之誤植"),
    "gap": Text("Where the code is silent", "規範未明定之處"),
    "source": Text("Faults of our sources", "資料來源之缺漏與錯誤"),
}
_HOLDERS = [*EDITIONS, *METHODS]


def pages(style: Style) -> Iterator[Page]:
    page = Page("readings", style.pick("Readings and errata", "解讀與勘誤"), style)
    page.paragraph(
        "These are this project's readings. None is an official interpretation.",
        "以下為本專案之解讀，並非主管機關之解釋。",
    )
    readings = {id: each for holder in _HOLDERS for id, each in words_of(holder).readings.items()}
    for kind, title in _KINDS.items():
        page.heading(2, style.say(title), f"all-{kind}")
        for reading in readings.values():
            if reading.kind == kind:
                _reading(page, reading)
    page.heading(2, style.pick("Unconfirmed provisions", "未查證之規定"), "all-unconfirmed")
    page.paragraph(
        "No source was opened for these in that edition. twseismic computes with them, and says so in an "
        "`unconfirmed` note on every result that rests on one. `--strict` refuses such a result.",
        "下列規定於該版未查得來源。twseismic 仍據以計算，但凡用到者，結果皆附「未查證」註記；"
        "加上 `--strict` 則不予採用。",
    )
    for edition in _HOLDERS:
        _unconfirmed(page, edition)
    yield page


def _reading(page: Page, reading: Reading) -> None:
    style, editions = page.style, [each for each in _HOLDERS if reading.id in words_of(each).readings]
    page.heading(3, style.say(reading.title).replace("`", ""), reading.id)
    page.findable(reading.id, style.say(reading.title).replace("`", ""), style.say(reading.problem))
    links = []
    for name in reading.provisions:
        if newest := next((each for each in reversed(editions) if name in law(each)), None):
            links.append(page.link(address(newest, name), tag("code", name)))
    page.add(
        tag("p", " · ".join(filter(None, [page.listed(each.id for each in editions), " ".join(links)])), "provenance"),
        tag("p", page.say(reading.problem)),
        tag("p", tag("strong", page.pick("What twseismic does. ", "twseismic 之作法：")) + page.say(reading.action)),
    )


def _unconfirmed(page: Page, edition: Edition) -> None:
    rows = []
    for name, item in law(edition).items():
        if "unconfirmed" in (levels := evidence_of(item)):
            cited = citations(item)
            if isinstance(item, Provision):
                cited = [each.citation for each in giving_values(item) if each.evidence == "unconfirmed"]
            extent = page.pick("some cases", "部分情況") if len(levels) > 1 else page.pick("all of it", "全部")
            rows.append(
                [
                    page.link(address(edition, name), page.say(label(edition, name))),
                    page.say(marks.cited(cited)),
                    extent,
                ]
            )
    if rows:
        page.heading(3, f"{page.style.say(marks.short_name(edition))}: {len(rows)}", f"unconfirmed-{edition.id}")
        page.add(table([], rows))
