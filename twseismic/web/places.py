"""The places to pick from, and the faults to ask about at each."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from twseismic.codes.places import members
from twseismic.codes.places.gazetteer import fold, townships
from twseismic.codes.places.table_keys import WHOLE_DISTRICT
from twseismic.codes.working.unknowns import faults_near, tables_named
from twseismic.engine import Edition, InputError
from twseismic.model.building import Building
from twseismic.model.edition import editions


def _rules() -> tuple[Edition, ...]:
    return tuple(each.rules for each in editions())


def counties() -> list[dict[str, Any]]:
    """The counties in the code's order, north to south. A township lists villages if an edition zones by them."""
    villages: dict[str, dict[str, str]] = {}
    for row in (row for table in tables_named("villages", _rules()) for row in table.rows):
        if row["village"] != WHOLE_DISTRICT:
            villages.setdefault(row["township"], {}).setdefault(fold(row["village"]), row["village"])
    order = [
        row["township"]
        for name in ("villages", "zones")
        for table in tables_named(name, _rules())[:1]
        for row in table.rows
    ]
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
        faults_near(place, _rules()) if place else [],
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


def _faults(name: str) -> frozenset[str]:
    with suppress(InputError):  # The comparison reports a name that no edition knows.
        return members(name)
    return frozenset()
