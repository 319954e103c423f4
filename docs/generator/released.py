"""Keeps every address that a release promised: one that no longer has a section of its own says where to look."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from pathlib import Path

from twseismic.documents.style import Style
from twseismic.engine import Edition, Text

from .catalogue import EDITIONS, METHODS, address, history_address, law
from .page import Page, row, table, tag
from .symbols import anchor

_RECORD = Path(__file__).parents[2] / "tests" / "compatibility" / "released" / "addresses.txt"
_BY_ID = {each.id: each for each in [*EDITIONS, *METHODS]}
_TITLE = Text("Names that no longer stand here", "已不列於本頁之名稱")


def promised() -> dict[str, list[str]]:
    """The anchors of each page."""
    lines = [line.split() for line in _RECORD.read_text(encoding="utf-8").splitlines()]
    return {name: anchors for name, *anchors in lines}


def completed(pages: Iterable[Page], style: Style) -> Iterator[Page]:
    owed = promised()
    for page in pages:
        present = page.anchors
        if lost := [each for each in owed.pop(page.name, []) if each not in present]:
            page.add(tag("details", tag("summary", page.say(_TITLE)) + _signposts(page, lost), "quote"))
        yield page
    for name, anchors in owed.items():
        folder = name.partition("/")[0]
        page = Page(name, style.say(_TITLE), style, f"{folder}/index", hidden=["toc"])
        page.add(_signposts(page, anchors))
        page.paragraph(
            "This page no longer shows a provision. See {link}.",
            "本頁已無規定可列，請見{link}。",
            link=page.link(f"{folder}/index", page.pick("the contents", "目錄")),
        )
        yield page


def _signposts(page: Page, anchors: Iterable[str]) -> str:
    edition = _BY_ID.get(page.name.partition("/")[0])
    return table([], [row([tag("code", each), _whereabouts(page, edition, each)], id=each) for each in anchors])


def _whereabouts(page: Page, edition: Edition | None, name: str) -> str:
    if page.name == "readings":
        return page.pick("This reading has been withdrawn.", "此項解讀已撤回。")
    if name.startswith("clause-"):
        return page.pick("Nothing of this clause is held for this edition.", "本版此節之規定未收錄。")
    if edition and name in law(edition):
        return page.link(address(edition, name), page.pick("It is under another clause.", "已改列於其他條文。"))
    if any(name in law(each) for each in EDITIONS) and edition not in METHODS:
        return page.pick(
            "No such provision is held for this edition. See {link}.",
            "本版未收錄此項規定，請見{link}。",
            link=page.link(history_address(name), page.pick("its history", "其沿革")),
        )
    holder = edition or EDITIONS[-1]
    words = page.pick(
        "It is an input, or a step of twseismic's own working. Do not cite it as a provision.",
        "此為輸入值，或 twseismic 自行安排之計算步驟，並非規範之規定，請勿引用。",
    )
    if name in holder.symbols and not holder.symbols[name].internal:
        return f"{page.link(f'symbols#{anchor(holder, name)}', page.say(holder.symbols[name].label))}: {words}"
    return words
