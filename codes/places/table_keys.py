"""How the zoning tables name a place, as arguments of `Table`."""

from typing import Any

from twseismic.codes.places.gazetteer import fold

WHOLE_DISTRICT = "*"
ZONE_LIST: dict[str, Any] = {"keys": ["township"], "remarks": ["printed_as", "fault_row"]}
VILLAGE_LIST: dict[str, Any] = {"keys": ["township", "village"], "remarks": ["count", "also_spelt"], "same_key": fold}
