"""The page's requests about maps. Each imports them itself, so that a page without coordinates never does."""

from __future__ import annotations

from contextlib import suppress
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from flask import abort

from twseismic.codes.places.coordinates import has_coordinates, read_pair
from twseismic.documents import html
from twseismic.documents.style import Style
from twseismic.engine import InputError
from twseismic.model.edition import edition
from twseismic.web.page_request import PageRequest

if TYPE_CHECKING:
    from twseismic.maps.sites import MappedSite

Json = dict[str, Any]


def held_maps(request: PageRequest) -> Json:
    from twseismic.lookup.maps_view import maps_view

    return {"html": html.fragment(maps_view(request.style))}


def add_maps(request: PageRequest) -> Json:
    from twseismic.maps import adding

    files = {path.name: path.read_bytes() for path in request.uploads.paths.values()} or abort(400)
    return {"said": [*map(request.style.say, adding.add_maps(files))]} | held_maps(request)


def pair(request: PageRequest) -> Json:
    """The inputs in pasted coordinates, and whether the maps can name their township."""
    if not (found := read_pair(request.get("text", str))):
        return {"entries": None}
    from twseismic.maps.store import open_maps

    maps = open_maps()
    entries = {name: f"{value:.15g}" for name, value in found.items()}
    return {"entries": entries, "givesPlace": bool(maps.townships), "givesDistances": bool(maps.faults)}


def site_map(request: PageRequest) -> Json:
    """The picture, and the distances on it. What is wrong with the coordinates is told with the results."""
    written, found = request.building().as_written(edition()), None
    if has_coordinates(written):
        from twseismic.maps.sites import mapped_site

        with suppress(InputError):
            found = mapped_site(written, edition().rules)
    return _drawn(found, request.style) if found else {"html": "", "km": {}}


@lru_cache(maxsize=4)
def _drawn(found: MappedSite, style: Style) -> Json:
    from twseismic.lookup import site_map as pictures  # matplotlib is slow to import.
    from twseismic.maps.distances import nearest_of
    from twseismic.maps.survey import groups_at

    return {
        "html": html.fragment([pictures.site_map(found, edition().rules, style, is_wide=False)]),
        "km": {group: found.km[fault] for group in groups_at(found.place) if (fault := nearest_of(group, found.km))},
    }
