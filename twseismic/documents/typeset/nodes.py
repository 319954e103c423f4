"""The layout of a piece of mathematics, whatever it will be written in."""

from __future__ import annotations

from typing import Literal

from attrs import frozen


@frozen
class Atom:
    """A `name` is upright, like max; a `space` is an unwritten multiplication."""

    kind: Literal["letter", "number", "operator", "name", "text", "space"]
    text: str


@frozen
class Group:
    items: tuple[Node, ...]


@frozen
class Fraction:
    top: Node
    bottom: Node


@frozen
class Root:
    body: Node


@frozen
class Script:
    base: Node
    sub: Node | None = None
    sup: Node | None = None


@frozen
class Fence:
    body: Node
    marks: str = "()"


@frozen
class Cases:
    """Each formula beside its condition."""

    rows: tuple[tuple[Node, Node], ...]


Node = Atom | Group | Fraction | Root | Script | Fence | Cases


def row(*items: Node) -> Node:
    flat = tuple(inner for item in items for inner in (item.items if isinstance(item, Group) else [item]))
    return flat[0] if len(flat) == 1 else Group(flat)


def operator(sign: str) -> Atom:
    return Atom("operator", sign)


def joined(between: Node, items: list[Node]) -> Node:
    return row(*[part for item in items for part in (between, item)][1:])
