"""MathML, which a browser shows with no script and no network."""

from __future__ import annotations

from html import escape

from twseismic.documents.typeset.nodes import Atom, Cases, Fence, Fraction, Group, Node, Root, Script


def to_mathml(node: Node) -> str:
    return f'<math xmlns="http://www.w3.org/1998/Math/MathML" displaystyle="true">{_element(node)}</math>'


def _element(node: Node) -> str:
    match node:
        case Atom("space"):
            return '<mo lspace="0" rspace="0.17em">&#x2062;</mo>'
        case Atom("name", text):
            return f'<mi mathvariant="normal">{escape(text)}</mi>'
        case Atom("operator", text) if text in ("(", ")", "/"):
            return f'<mo stretchy="false" lspace="0" rspace="0">{text}</mo>'
        case Atom(kind, text):
            tag = {"letter": "mi", "number": "mn", "operator": "mo", "text": "mtext"}[kind]
            return f"<{tag}>{escape(text).replace(' ', '&#xA0;')}</{tag}>"
        case Group(items):
            return f"<mrow>{''.join(map(_element, items))}</mrow>"
        case Fraction(top, bottom):
            return f"<mfrac>{_element(top)}{_element(bottom)}</mfrac>"
        case Root(body):
            return f"<msqrt>{_element(body)}</msqrt>"
        case Script(base, sub, sup):
            tag = "m" + "sub" * bool(sub) + "sup" * bool(sup)
            return f"<{tag}>{''.join(_element(part) for part in (base, sub, sup) if part)}</{tag}>"
        case Fence(body, marks):
            return f'<mrow><mo fence="true">{marks[0]}</mo>{_element(body)}<mo fence="true">{marks[1]}</mo></mrow>'
        case Cases(rows):
            cell = '<mtd style="text-align:left;text-align:-webkit-left">{}</mtd>'
            lines = "".join(f"<mtr>{''.join(cell.format(_element(part)) for part in line)}</mtr>" for line in rows)
            return f'<mrow><mo>{{</mo><mtable columnalign="left" displaystyle="true">{lines}</mtable></mrow>'
