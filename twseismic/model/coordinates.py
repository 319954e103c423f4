"""Where coordinates are given, the maps complete the inputs. Where none are, the maps are never imported."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from twseismic.codes.places.coordinates import has_coordinates
from twseismic.engine import Edition


def with_site(inputs: Mapping[str, Any], rules: Edition, in_columns: bool = False) -> Mapping[str, Any]:
    if not has_coordinates(inputs):
        return inputs
    from twseismic.maps import sites

    return (sites.located_many if in_columns else sites.located)(inputs, rules)
