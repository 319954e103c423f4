"""The places to pick from, and the faults to ask about at each."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from twseismic.codes.places import Place, members
from twseismic.codes.places.gazetteer import fold, townships
from twseismic.codes.places.table_keys import WHOLE_DISTRICT
from twseismic.codes.working.fault_distances import listed
from twseismic.engine import InputError, Table
from twseismic.model.building import Building
from twseismic.model.edition import editions


def _tables(name: str) -> list[Table]:
    """The editions' tables of this name, newest first and each once."""
    held = [table for each in reversed(editions()) if (table := each.rules.tables.get(name))]
    return list({table.path: table for table in held}.values())


def counties() -> list[dict[str, Any]]:
    """The counties in the code's order, north to south. A township lists villages if an edition zones by them."""
    villages: dict[str, dict[str, str]] = {}
    for row in (row for table in _tables("villages") for row in table.rows):
        if row["village"] != WHOLE_DISTRICT:
            villages.setdefault(row["township"], {}).setdefault(fold(row["village"]), row["village"])
    order = [row["township"] for name in ("villages", "zones") for table in _tables(name)[:1] for row in table.rows]
    found: dict[str, dict[str, Any]] = {}
    for name in dict.fromkeys([*order, *townships()]):
        each = townships()[name]
        county = found.setdefault(each.county, {"zh": each.county, "en": each.county_en, "townships": []})
        county["townships"].append(
            {"zh": each.name, "en": each.name_en, "villages": [*villages.get(name, {}).values()]}
        )
    return list(found.values())


def site_of(building: Building) -> dict[str, Any]:
    """The place that `location` names, and a row for each fault that is listed there or given a distance."""
    place, given = building.fact("location"), building.data.get("fault_distance")
    groups, names = (
        _groups(place) if place and place.names_township else [],
        list(given) if isinstance(given, Mapping) else [],
    )
    rows = {
        name: {"key": name, "group": group}
        for group in groups
        for name in [name for name in names if _faults(name) & members(group)] or [group]
    }
    return {
        "place": place and {"township": place.township, "village": place.village},
        "faults": [*rows.values(), *({"key": name, "group": None} for name in names if name not in rows)],
    }


def _groups(place: Place) -> list[str]:
    """The fault groups listed at a place today, then those of older editions that share no fault with them."""
    groups: list[str] = []
    for table in _tables("zones"):
        groups += [new for new in listed(place, table) if not any(members(new) & members(old) for old in groups)]
    return groups


def _faults(name: str) -> frozenset[str]:
    with suppress(InputError):  # The comparison reports a name that no edition knows.
        return members(name)
    return frozenset()
