"""A layout on one line of ordinary text, for conditions that are mostly words and must wrap."""

from __future__ import annotations

from twseismic.engine.typeset.nodes import Atom, Cases, Fence, Fraction, Group, Node, Root, Script


def to_text(node: Node) -> str:
    match node:
        case Atom("operator", text) if text in "=≠<≤>≥+−×":
            return f" {text} "
        case Atom(_, text):
            return text
        case Group(items):
            return "".join(map(to_text, items))
        case Fraction(top, bottom):
            return f"{_grouped(top)} / {_grouped(bottom)}"
        case Root(body):
            return f"√({to_text(body)})"
        case Script(base, sub, sup):
            return to_text(base) + (f"_{to_text(sub)}" if sub else "") + (f"^{_grouped(sup)}" if sup else "")
        case Fence(body, marks):
            return marks[0] + to_text(body) + marks[1]
        case Cases(rows):
            return "; ".join(f"{to_text(formula)}, {to_text(condition)}" for formula, condition in rows)


def _grouped(node: Node) -> str:
    is_compound = isinstance(node, Fraction) or (isinstance(node, Group) and len(node.items) > 1)
    return f"({to_text(node)})" if is_compound else to_text(node)
