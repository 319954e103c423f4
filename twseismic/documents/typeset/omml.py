"""Office Math Markup: Word's own, editable equations."""

from __future__ import annotations

from html import escape

from twseismic.documents.typeset.nodes import Atom, Cases, Fence, Fraction, Group, Node, Root, Script

NAMESPACE = "http://schemas.openxmlformats.org/officeDocument/2006/math"
_STYLES = {"name": '<m:rPr><m:sty m:val="p"/></m:rPr>', "text": "<m:rPr><m:nor/></m:rPr>"}
_LEFT_COLUMNS = '<m:mPr><m:mcs><m:mc><m:mcPr><m:count m:val="2"/><m:mcJc m:val="left"/></m:mcPr></m:mc></m:mcs></m:mPr>'


def to_omml(node: Node) -> str:
    return f'<m:oMath xmlns:m="{NAMESPACE}">{_element(node)}</m:oMath>'


def _element(node: Node) -> str:
    match node:
        case Atom("space"):
            return _run("\u2009", "")
        case Atom(kind, text):
            # LibreOffice reads a lone * or bracket as an unfinished expression, unless it is marked as text.
            return _run(text, _STYLES.get("text" if text in ("*", "(", ")", "Σ") else kind, ""))
        case Group(items):
            return "".join(map(_element, items))
        case Fraction(top, bottom):
            return f"<m:f>{_part('num', top)}{_part('den', bottom)}</m:f>"
        case Root(body):
            return f'<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>{_part("e", body)}</m:rad>'
        case Script(base, sub, sup):
            tag = "s" + "Sub" * bool(sub) + "Sup" * bool(sup)
            parts = "".join(_part(name, part) for name, part in (("e", base), ("sub", sub), ("sup", sup)) if part)
            return f"<m:{tag}>{parts}</m:{tag}>"
        case Fence(body, marks):
            return _delimited(_element(body), marks[0], marks[1])
        case Cases(rows):
            lines = "".join(f"<m:mr>{_part('e', formula)}{_part('e', condition)}</m:mr>" for formula, condition in rows)
            return _delimited(f"<m:m>{_LEFT_COLUMNS}{lines}</m:m>", "{", "")


def _run(text: str, style: str) -> str:
    return f'<m:r>{style}<m:t xml:space="preserve">{escape(text)}</m:t></m:r>'


def _part(name: str, node: Node) -> str:
    match node:
        case Group([Atom(_, "+" | "−" as sign)]) | Atom(_, "+" | "−" as sign):  # LibreOffice fails on F⁺ likewise.
            node = Atom("text", sign)
    return f"<m:{name}>{_element(node)}</m:{name}>"


def _delimited(body: str, left: str, right: str) -> str:
    return f'<m:d><m:dPr><m:begChr m:val="{left}"/><m:endChr m:val="{right}"/></m:dPr><m:e>{body}</m:e></m:d>'
