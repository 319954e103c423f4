"""Editions that other installed packages offer, through the entry point group `twseismic.editions`."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint

GROUP = "twseismic.editions"


def load_once(register: Callable[[Any], object]) -> None:
    """A package asks for an edition to amend while it is being imported, so its own entry waits for a later call."""
    waiting = _waiting()
    while entry := next((each for each in waiting if not _is_being_imported(each)), None):
        waiting.remove(entry)
        try:
            register(entry.load())
        except Exception as error:  # Someone else's fault must not take the built-in editions with it.
            warnings.warn(f"The edition {entry.name} ({entry.value}) was not loaded: {error}", stacklevel=2)


@cache
def _waiting() -> list[EntryPoint]:
    from importlib.metadata import entry_points

    return sorted(entry_points(group=GROUP), key=lambda each: each.name)


def _is_being_imported(entry: EntryPoint) -> bool:
    package = entry.value.partition(":")[0].partition(".")[0].strip()
    own = [module for name, module in list(sys.modules.items()) if name.partition(".")[0] == package]
    return any(getattr(getattr(module, "__spec__", None), "_initializing", False) for module in own)
