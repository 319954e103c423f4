"""Writing to a console that may be in code page 950, and to pipes."""

from __future__ import annotations

import codecs
import io
import json
import sys
from collections.abc import Callable
from typing import Any

from attrs import frozen

from twseismic.documents import terminal
from twseismic.documents.blocks import View
from twseismic.documents.style import Style


def configure_streams() -> None:
    """A character that the console lacks, such as 廍 in cp950, is shown as its code and stops nothing."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            unset = codecs.lookup(stream.encoding).name == "ascii"
            stream.reconfigure(encoding="utf-8" if unset else None, errors="backslashreplace")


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
