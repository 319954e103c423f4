"""How a notebook shows an object."""

from __future__ import annotations

from collections.abc import Callable
from typing import ClassVar


class Displayed:
    """The views import the model, so the model cannot import them. The package sets `write` when it is imported."""

    __slots__ = ()
    write: ClassVar[Callable[[object, str], str]]

    def _repr_html_(self) -> str:
        return Displayed.write(self, "html")

    def _repr_markdown_(self) -> str:
        return Displayed.write(self, "markdown")
