"""Writing to a console that may be in code page 950, and to pipes."""

from __future__ import annotations

import codecs
import io
import json
import sys
import unicodedata
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from attrs import frozen

from twseismic.codes.places.gazetteer import VARIANTS
from twseismic.documents import terminal
from twseismic.documents.blocks import View
from twseismic.documents.style import Style

SUBSTITUTE = "twseismic.substitute"
"""The name of the encoding error handler."""
_SUBSTITUTES = VARIANTS | str.maketrans({"≤": "≦", "≥": "≧", "−": "-", "⋅": "·", "∑": "Σ", "〜": "～", "‰": "/1000"})


def _substitute(error: UnicodeError) -> tuple[str, int]:
    """Writes a look-alike of a character that the encoding lacks, such as 峰 for 峯 in cp950, or else its code."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    lacking = error.object[error.start]
    for similar in (lacking.translate(_SUBSTITUTES), unicodedata.normalize("NFKC", lacking)):
        with suppress(UnicodeEncodeError):
            similar.encode("cp950" if error.encoding == "cp950" else "ascii")
            return similar, error.start + 1
    return lacking.encode("ascii", "backslashreplace").decode(), error.start + 1


codecs.register_error(SUBSTITUTE, _substitute)


def configure_streams() -> None:
    """Keeps a character that the console's code page lacks from stopping a command."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            unset = codecs.lookup(stream.encoding).name == "ascii"
            stream.reconfigure(encoding="utf-8" if unset else None, errors=SUBSTITUTE)


@frozen
class Output:
    style: Style
    as_json: bool

    def show(self, view: Callable[[Style], View], document: Callable[[Style], dict[str, Any]]) -> None:
        if self.as_json:
            is_utf8 = codecs.lookup(sys.stdout.encoding or "ascii").name == "utf-8"
            print(json.dumps(document(self.style), indent=2, ensure_ascii=not is_utf8, allow_nan=False))
            return
        terminal.show(view(self.style))
