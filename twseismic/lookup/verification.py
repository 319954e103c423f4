"""`verify`: the faults in the declarations of editions, as a table and as JSON."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from twseismic.calculation.as_json import Json
from twseismic.documents.blocks import Heading, View, Words, grid
from twseismic.documents.style import Style
from twseismic.documents.typeset.latex import from_latex
from twseismic.engine import DeclarationError, Text
from twseismic.engine.verification import Fault, verify
from twseismic.model.edition import Edition

_NOT_TYPESET = Text("{reason}", "符號無法排版：{reason}")


def faults_of(edition: Edition) -> Iterator[Fault]:
    """What the engine finds, and each symbol whose notation cannot be typeset."""
    yield from verify(edition.rules)
    for name, symbol in edition.rules.symbols.items():
        try:
            from_latex(symbol.latex)
        except DeclarationError as error:
            yield Fault(edition.id, "references", name, _NOT_TYPESET.fill(reason=str(error)))


def verification_view(editions: Sequence[Edition], faults: Sequence[Fault], style: Style) -> View:
    def row(edition: Edition) -> list[str | Words]:
        count = sum(fault.edition == edition.id for fault in faults)
        counts = [str(len(held)) for held in (edition.rules.provisions, edition.rules.tables)]
        return [edition.id, *counts, Words(str(count), "failure" if count else "")]

    header = [("Edition", "版本"), ("Provisions", "規定"), ("Tables", "表"), ("Faults", "問題")]
    yield grid([style.pick(*title) for title in header], map(row, editions), "lrrr")
    if faults:
        yield Heading(style.pick("Faults", "問題"), 3)
        yield grid(
            [], [(Words(f"{each.edition} {each.name}", "failure"), style.say(each.text)) for each in faults], "lw"
        )


def verification_json(editions: Sequence[Edition], faults: Sequence[Fault], style: Style) -> Json:
    listed = [{"edition": f.edition, "kind": f.kind, "name": f.name, "text": style.say(f.text)} for f in faults]
    return {"editions": [edition.id for edition in editions], "faults": listed}
