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
    """Registers each entry point once.

    A package calls `edition` while it is being imported, so its own entry point is left for a later call.
    """
    pending = _pending_entries()
    while entry := next((each for each in pending if not _is_being_imported(each)), None):
        pending.remove(entry)
        try:
            register(entry.load())
        except Exception as error:  # A faulty plugin must not make the built-in editions unusable.
            warnings.warn(f"The edition {entry.name} ({entry.value}) was not loaded: {error}", stacklevel=2)


@cache
def _pending_entries() -> list[EntryPoint]:
    from importlib.metadata import entry_points

    return sorted(entry_points(group=GROUP), key=lambda each: each.name)


def _is_being_imported(entry: EntryPoint) -> bool:
    package = entry.value.partition(":")[0].partition(".")[0].strip()
    own = [module for name, module in list(sys.modules.items()) if name.partition(".")[0] == package]
    return any(getattr(getattr(module, "__spec__", None), "_initializing", False) for module in own)
