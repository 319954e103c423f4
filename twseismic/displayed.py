"""The hooks by which a notebook shows an object."""

from __future__ import annotations

from importlib import import_module
from typing import ClassVar


class Displayed:
    """The views stand above what they show, and load sympy, so they are fetched only when a notebook asks."""

    __slots__ = ()
    _view: ClassVar[str]

    def _written_as(self, form: str) -> str:
        notebook = import_module("twseismic.notebook")
        return str(notebook.WRITERS[form](getattr(notebook, self._view)(self)))

    def _repr_html_(self) -> str:
        return self._written_as("html")

    def _repr_markdown_(self) -> str:
        return self._written_as("markdown")
