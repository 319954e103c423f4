"""Writes a layout as LaTeX, and reads the little LaTeX that symbols' typeset forms use."""

from __future__ import annotations

import re
import unicodedata
from functools import cache

from twseismic.documents.typeset.nodes import (
    Atom,
    Cases,
    Fence,
    Fraction,
    Group,
    Node,
    Root,
    Script,
    operator,
    row,
)
from twseismic.engine.errors import DeclarationError

_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi omega Delta Phi"
)
_LETTERS = {
    f"\\{name}": unicodedata.lookup(
        f"GREEK {'CAPITAL' if name[0].isupper() else 'SMALL'} LETTER {name.upper().replace('LAMBDA', 'LAMDA')}"
    )
    for name in _GREEK.split()
}
_SIGNS = {r"\le": "≤", r"\ge": "≥", r"\ne": "≠", r"\times": "×", r"\Sigma": "Σ", "-": "−", r"\lt": "<", r"\gt": ">"}
_COMMANDS = {character: f"{command} " for command, character in (_LETTERS | _SIGNS).items()}
# These have no escape that LaTeX, MathJax and KaTeX all take inside text.
_FULL_WIDTH = str.maketrans("\\^~|<>", "＼＾～｜＜＞")
_TOKEN = re.compile(r"\\mathrm\{[^{}]*\}|\\left\(|\\right\)|\\[A-Za-z]+|\d+(?:\.\d+)?|\S")


@cache
def from_latex(source: str) -> Node:
    tokens = _TOKEN.findall(source)[::-1]

    def sequence(until: str) -> Node:
        items: list[Node] = []
        while (token := tokens.pop() if tokens else "") != until:
            if token in ("_", "^"):
                items[-1] = _scripted(items[-1], token, one(tokens.pop()))
            else:
                items.append(one(token))
        return row(*items) if len(items) > 1 or until != "}" else Group(tuple(items))

    def one(token: str) -> Node:
        if token == "{":
            return sequence("}")
        if token == r"\left(":
            return Fence(sequence(r"\right)"))
        if token == r"\frac":
            return Fraction(one(tokens.pop()), one(tokens.pop()))
        if token.startswith(r"\mathrm") or token in (r"\max", r"\min"):
            return Atom("name", token.removeprefix(r"\mathrm").strip("\\{}"))
        if token in _LETTERS or token.isalpha():
            return Atom("letter", _LETTERS.get(token, token))
        if token[:1].isdigit():
            return Atom("number", token)
        if token in _SIGNS or (token and token in "()*,/+'"):
            return operator(_SIGNS.get(token, token))
        raise DeclarationError(f"Cannot typeset {token or 'the end'!r} in {source!r}")

    try:
        return sequence("")
    except IndexError:
        raise DeclarationError(f"Cannot typeset {source!r}") from None


def _scripted(base: Node, mark: str, script: Node) -> Script:
    has_room = isinstance(base, Script) and (base.sub if mark == "_" else base.sup) is None
    held = base if isinstance(base, Script) and has_room else Script(base)
    return Script(held.base, script, held.sup) if mark == "_" else Script(held.base, held.sub, script)


def to_latex(node: Node) -> str:
    match node:
        case Atom("space"):
            return r"\,"
        case Atom("name", text):
            return rf"\mathrm{{{text}}}"
        case Atom("text", text):
            return r"\text{" + re.sub(r"([#$%&_{}])", r"\\\1", text.translate(_FULL_WIDTH)) + "}"
        case Atom(_, text):
            return "".join(_COMMANDS.get(character, character) for character in text)
        case Group(items):
            return "".join(map(to_latex, items))
        case Fraction(top, bottom):
            return rf"\frac{{{to_latex(top)}}}{{{to_latex(bottom)}}}"
        case Root(body):
            return rf"\sqrt{{{to_latex(body)}}}"
        case Script(base, sub, sup):
            written = to_latex(base) if isinstance(base, Atom | Fence) else f"{{{to_latex(base)}}}"
            return written + "".join(f"{mark}{{{to_latex(part)}}}" for mark, part in (("_", sub), ("^", sup)) if part)
        case Fence(body, marks):
            left, right = (r"\lvert ", r"\rvert ") if marks == "||" else (marks[0], marks[1])
            return rf"\left{left}{to_latex(body)}\right{right}"
        case Cases(rows):
            lines = [rf"\displaystyle {to_latex(formula)} & {to_latex(condition)}" for formula, condition in rows]
            return r"\begin{cases}" + r" \\ ".join(lines) + r"\end{cases}"
