"""Editions that other installed packages offer, through the entry point group `twseismic.editions`."""

from __future__ import annotations

import warnings
from collections.abc import Callable
from typing import Any

GROUP = "twseismic.editions"
_loaded = False


def load_once(register: Callable[[Any], object]) -> None:
    global _loaded
    if _loaded:
        return
    _loaded = True  # First, since a package asks for an edition to amend while it is being loaded.
    from importlib.metadata import entry_points

    for entry in sorted(entry_points(group=GROUP), key=lambda each: each.name):
        try:
            register(entry.load())
        except Exception as error:  # Someone else's fault must not take the built-in editions with it.
            warnings.warn(f"The edition {entry.name} ({entry.value}) was not loaded: {error}", stacklevel=2)
