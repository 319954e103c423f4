"""All the generated pages of one language, and their place in the navigation."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Iterator, Mapping
from html import unescape
from typing import Any

from twseismic.documents.style import Style
from twseismic.lookup.clauses import predecessor

from . import (
    changes,
    clause_history,
    coverage,
    edition_pages,
    examples,
    figures,
    front,
    history,
    marks,
    readings,
    released,
    symbols,
    zoning,
)
from .catalogue import EDITIONS, METHODS
from .clauses import chapters, heading_of
from .page import Page


def pages(style: Style) -> Iterator[Page]:
    return released.completed(_current_pages(style), style)


def _current_pages(style: Style) -> Iterator[Page]:
    for edition in EDITIONS:
        yield from edition_pages.pages(edition, style)
    yield from (edition_pages.method_page(each, style) for each in METHODS)
    for part in (front, clause_history, history, changes, zoning, figures, symbols, coverage, readings, examples):
        yield from part.pages(style)


def navigation(style: Style) -> list[Any]:
    def entry(name: str, title: object = None) -> Any:
        path = f"{style.language}/{name}.md"
        return {style.say(title): path} if title else path

    newest_first = EDITIONS[::-1]
    editions = [
        {
            style.say(marks.short_name(each)): [
                entry(f"{each.id}/index"),
                *(entry(f"{each.id}/chapter-{n}", heading_of(each, n)) for n in chapters(each)),
            ]
        }
        for each in newest_first
    ]
    amendments = [
        entry(f"changes/{each.id}", f"{old.id} → {each.id}") for each in newest_first if (old := predecessor(each))
    ]
    return [
        entry("index"),
        entry("timeline"),
        *editions,
        {style.pick("What changed", "修正對照"): amendments},
        *map(entry, ["history/index", "zoning/index", "figures"]),
        *(entry(f"{each.id}/method", each.title) for each in METHODS),
        *map(entry, ["symbols", "coverage", "readings", "examples"]),
    ]


def broken_links(outputs: Mapping[str, str]) -> Iterator[str]:
    """Among finished pages, by address. mkdocs checks only the links that it finds in Markdown."""
    anchors = {url: set(map(unescape, re.findall(r' id="([^"]+)"', html))) for url, html in outputs.items()}
    for url, html in outputs.items():
        article = html[html.index("<article") : html.index("</article>")]
        for link in set(re.findall(r'<a [^>]*?href="([^":]+)"', article)):
            path, _, anchor = unescape(link).partition("#")
            target = posixpath.normpath(posixpath.join(posixpath.dirname(url), path)) if path else url
            if target not in anchors or (anchor and anchor not in anchors[target]):
                yield f"{url} links to {link}, which does not exist."
