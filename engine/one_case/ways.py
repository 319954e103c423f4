"""How a value was found."""

from __future__ import annotations

from functools import lru_cache

from attrs import frozen

from twseismic.engine.declarations.provisions import Branch


@frozen(eq=False)
class Way:
    """Make one with `way_of`, so that the same way is the same object, and quick to look up."""

    name: str
    branches: tuple[Branch, ...]
    """The one taken; or one a row, if the symbol is per row."""
    reads: tuple[str, ...]
    """Symbols and tables, in the order in which they were first read."""


way_of = lru_cache(maxsize=8192)(Way)
