"""A generated page: Markdown headings for mkdocs, finished HTML between them, and what search should find on it."""

from __future__ import annotations

import json
import posixpath
import re
from collections.abc import Iterable, Sequence
from html import escape

from attrs import Factory, define, frozen

from twseismic.documents.style import Style
from twseismic.engine import Language

LANGUAGES: tuple[Language, ...] = ("en", "zh")


@frozen
class Findable:
    anchor: str
    title: str
    text: str
    keywords: str = ""
    """The trade's words for it. Search ranks them with a title."""


@define
class Page:
    """`name` is its path within its language, without a suffix."""

    name: str
    title: str
    style: Style
    under: str = ""
    """The listed page that stands for it in the navigation, if it has no entry of its own."""
    boost: float = 1
    hidden: Sequence[str] = ()
    """The side panels that give way to it: `toc`, `navigation`."""
    findables: list[Findable] = Factory(list)
    _lines: list[str] = Factory(list)
    _fragments: list[str] = Factory(list)

    @property
    def path(self) -> str:
        return f"{self.style.language}/{self.name}.md"

    @property
    def markdown(self) -> str:
        settings = {"title": self.title, "search": {"exclude": True}, "hide": list(self.hidden)}
        front = f"---\n{json.dumps(settings, ensure_ascii=False)}\n---"
        return "\n\n".join([front, f'# {_literal(self.title)} {{ id="page-title" }}', *self._lines])

    @property
    def anchors(self) -> set[str]:
        return set(re.findall(r' id="([^"]+)"', " ".join([*self._lines, *self._fragments])))

    def heading(self, level: int, text: str, anchor: str) -> None:
        self._lines.append(f'{"#" * level} {_literal(text)} {{ id="{anchor}" }}')

    def add(self, *html: str) -> None:
        """Put in last of all, since Markdown and the search plugin are slow to read MathML and long tables."""
        if not self._lines or not self._lines[-1].startswith("<!--"):
            self._lines.append(f"<!-- fragment {len(self._fragments)} -->")
            self._fragments.append("")
        self._fragments[-1] += "\n".join(html)

    def filled(self, output: str) -> str:
        return re.sub(r"<!-- fragment (\d+) -->", lambda marker: self._fragments[int(marker[1])], output)

    def findable(self, anchor: str, title: str, *texts: str, keywords: str = "") -> None:
        text = " ".join(filter(None, [keywords, *texts])).replace("`", "")
        self.findables.append(Findable(anchor, title, text, keywords))

    def search_entries(self) -> list[dict[str, object]]:
        """As Material's index holds them. The page itself always has one, which its other entries stand under."""
        findables = {"": Findable("", self.title, "")} | {each.anchor: each for each in self.findables}
        url = self.path.removesuffix(".md") + ".html"
        return [
            {
                "location": f"{url}#{anchor}" if anchor else url,
                "title": escape(each.title, quote=False),
                "text": escape(each.text, quote=False),
                "boost": self.boost,
            }
            | ({"keywords": each.keywords} if each.keywords else {})
            for anchor, each in findables.items()
        ]

    def href(self, target: str) -> str:
        """To `name#anchor` in the same language."""
        name, mark, anchor = target.partition("#")
        path = "" if name == self.name else posixpath.relpath(f"/{name}.html", posixpath.dirname(f"/{self.name}"))
        return f"{path}{mark}{anchor}" or "#"

    def link(self, target: str, html: str) -> str:
        return f'<a href="{escape(self.href(target))}">{html}</a>'

    def say(self, value: object) -> str:
        """As HTML. Backticks mark code."""
        return re.sub("`([^`]+)`", r"<code>\1</code>", escape(self.style.say(value)))

    def pick(self, en: str, zh: str, **html: str) -> str:
        """The wording in this page's language, with pieces of HTML put in."""
        return self.say(zh if self.style.language == "zh" else en).format_map(html)

    def listed(self, items: Iterable[str]) -> str:
        return self.style.say(list(items))

    def paragraph(self, en: str, zh: str, **html: str) -> None:
        self.add(tag("p", self.pick(en, zh, **html)))


def _literal(text: str) -> str:
    return re.sub(r"[\\`*_\[\]{}<>&#]", lambda found: f"&#{ord(found[0])};", text)


def tag(name: str, html: str, look: str = "", **attributes: object) -> str:
    given = ({"class": look} if look else {}) | {key.replace("_", "-"): value for key, value in attributes.items()}
    written = "".join(f' {key}="{escape(str(value))}"' for key, value in given.items())
    return f"<{name}{written}>{html}</{name}>"


def row(cells: Iterable[str], cell: str = "td", **attributes: object) -> str:
    """A cell that is a whole `td` or `th` already is kept as it is."""
    html = "".join(each if each.startswith(("<td", "<th")) else tag(cell, each, _look(each)) for each in cells)
    return tag("tr", html, "", **attributes)


def _look(cell: str) -> str:
    """A narrow window would squeeze a column of Chinese to one character a line."""
    return "prose" if "<math" not in cell and len(re.sub("<[^>]*>", "", cell).encode()) > 30 else ""


def table(header: Sequence[str], rows: Iterable[Sequence[str] | str], look: str = "") -> str:
    head = tag("thead", row(header, "th")) if header else ""
    body = "\n".join(each if isinstance(each, str) else row(each) for each in rows)
    return tag("div", tag("table", head + tag("tbody", body), f"data {look}".strip()), "scrolls")


def bullets(items: Iterable[str]) -> str:
    return tag("ul", "".join(tag("li", item) for item in items))


def callout(kind: str, title: str, *paragraphs: str) -> str:
    return tag(
        "div", tag("p", title, "admonition-title") + "".join(tag("p", p) for p in paragraphs), f"admonition {kind}"
    )
