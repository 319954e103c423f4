"""A layout on one line of ordinary text, which can wrap."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby, zip_longest
from typing import Literal, NamedTuple

from twseismic.documents.typeset.nodes import Atom, Cases, Fence, Fraction, Group, Node, Root, Script

Place = Literal["", "sub", "sup"]


class Span(NamedTuple):
    text: str
    italic: bool = False
    place: Place = ""


def to_text(node: Node) -> str:
    """Without any formatting, so that scripts follow `_` and `^`."""
    return "".join(span.text for span in _spans(node, has_scripts=False))


def to_spans(node: Node) -> list[Span]:
    """For text that can have italics, subscripts and superscripts."""
    runs = groupby(_spans(node, has_scripts=True), lambda span: (span.italic, span.place))
    return [Span("".join(span.text for span in spans), *look) for look, spans in runs]


def _spans(node: Node, has_scripts: bool) -> Iterator[Span]:
    def of(*parts: Node | str) -> Iterator[Span]:
        for part in parts:
            yield from [Span(part)] if isinstance(part, str) else _spans(part, has_scripts)

    match node:
        case Atom("operator", text) if text in "=≠<≤>≥+−×":
            yield Span(f" {text} ")
        case Atom("operator", ","):
            yield Span(", ")
        case Atom(kind, text):
            yield Span(text, italic=kind == "letter")
        case Group([Atom("operator", "−"), *rest]) if rest:
            yield from of("−", Group(tuple(rest)))
        case Group(items):
            for item, following in zip_longest(items, items[1:]):
                # 1 / 2 x would be read as 1 / (2 x).
                is_factor = isinstance(item, Fraction) and isinstance(following, Atom) and following.kind == "space"
                yield from of(Fence(item) if is_factor else item)
        case Fraction(top, bottom):
            yield from of(top if _is_product(top) else _grouped(top), " / ", _grouped(bottom))
        case Root(body):
            yield from of("√", Fence(body))
        case Script(base, sub, sup) if has_scripts:
            yield from of(base)
            scripts: list[tuple[Place, Node | None]] = [("sub", sub), ("sup", sup)]
            for place, script in scripts:
                yield from (Span(span.text.strip(), span.italic, place) for span in of(script or ""))
        case Script(base, sub, sup):
            yield from of(base, *(["_", sub] if sub else []), *(["^", _grouped(sup)] if sup else []))
        case Fence(body, marks):
            yield from of(marks[0], body, marks[1])
        case Cases(rows):
            yield from of(*[part for formula, condition in rows for part in ("; ", formula, condition)][1:])


def _is_product(node: Node) -> bool:
    return isinstance(node, Group) and not any(isinstance(each, Atom) and each.text in "+−" for each in node.items)


def _grouped(node: Node) -> Node:
    is_compound = isinstance(node, Fraction) or (isinstance(node, Group) and len(node.items) > 1)
    return Fence(node) if is_compound else node
