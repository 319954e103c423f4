"""A small map of the site: its township, the faults' traces, and the distance to each."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path as Outline
from matplotlib.patheffects import withStroke

from twseismic.codes.places import members
from twseismic.codes.places.gazetteer import townships
from twseismic.codes.working.fault_distances import listed
from twseismic.documents.blocks import Picture
from twseismic.documents.figures import chinese_fonts, drawable, drawing, picture, rendered
from twseismic.documents.style import Style
from twseismic.engine import Edition, Text
from twseismic.maps.distances import nearest_of
from twseismic.maps.sites import MappedSite
from twseismic.maps.survey import newest_reach

_NARROWEST = 3000
"""Half the width of the closest view, in metres."""
_MARGIN = 1.25
Look = dict[str, Any]
_LISTED: Look = {"color": "#B22222", "lw": 2.0}
_OTHER: Look = {"color": "0.4", "lw": 1.1, "ls": (0, (5, 2))}
_TOWNSHIP: Look = {"facecolor": "#FFF3C9", "edgecolor": "0.2", "lw": 1.0}
_SITE: Look = {"marker": "*", "ms": 13, "color": "black", "mec": "white", "mew": 0.7, "ls": ""}
_MEASURE: Look = {"color": "#0060A0", "lw": 1.0}


def site_map(found: MappedSite, rules: Edition, style: Style, is_wide: bool = True) -> Picture:
    """The faults are those that this edition lists. `is_wide` puts the legend beside the map, as on a sheet."""
    place, words = found.place, drawable(style)
    groups = listed(place, rules.tables["zones"]) if "zones" in rules.tables and place.names_township else ()
    km = {fault: found.km[fault] for group in groups if (fault := nearest_of(group, found.km))}
    km = dict(sorted(km.items(), key=lambda entry: entry[1]))
    with drawing():
        width, height = (9.5, 4.2) if is_wide else (4.1, 5.1 + 0.2 * len(km))
        figure = Figure(figsize=(width, height))
        axes = figure.add_axes(
            ((0.6 if is_wide else 0.05) / width, 1 - 4.05 / height, (6 if is_wide else 4) / width, 4 / height)
        )
        own = {fault for group in groups for fault in members(group)}
        legend = [Line2D([], [], label=words.pick("Site", "工址"), **_SITE)]
        legend += _draw(axes, found, km, own, 1.5 if is_wide else 1, words)
        where: Look = {"loc": "upper left", "bbox_to_anchor": (1.02, 1) if is_wide else (0, 0)}
        axes.legend(handles=legend, frameon=False, fontsize=10 if is_wide else 9, **where)
        return picture(rendered(figure, Path("site.png")), _caption(found, km, style), style)


def _caption(found: MappedSite, km: Mapping[str, float], style: Style) -> str:
    used = [each for each in found.maps.held if each is not found.maps.villages or found.place.zoned_by_village]
    sentences = [Text("The site, at {point}.", "工址位置（{point}）。").fill(point=found.coordinates)]
    if km:
        text = Text("Shortest horizontal distances to the traces: {km}.", "與斷層跡線之最短水平距離：{km}。")
        sentences.append(text.fill(km=[f"{fault} {distance:.3f}\u00a0km" for fault, distance in km.items()]))
    if found.distances.disputed:
        sentences.append(Text("The calculation uses the given distances.", "計算時採用給定之距離。"))
    sentences.append(Text("Maps: {maps}.", "圖資：{maps}。").fill(maps=[*dict.fromkeys(e.citation for e in used)]))
    return style.pick(" ", "").join(map(style.say, sentences))


def _draw(
    axes: Axes, found: MappedSite, km: Mapping[str, float], own: set[str], aspect: float, style: Style
) -> Iterator[Any]:
    """Yields the entries of the legend."""
    maps, site, township = found.maps, np.array(found.xy), (found.site.found or found.place).township
    ends = {
        fault: shapely.get_coordinates(shapely.shortest_line(shapely.Point(site), maps.faults.named(fault)))[1]
        for fault in km
        if maps.faults
    }
    area = maps.townships and maps.townships.named(township)
    box = _view(site, [end for fault, end in ends.items() if km[fault] <= 2 * newest_reach()], area, aspect)
    axes.set(xlim=box[::2], ylim=box[1::2], xticks=[], yticks=[], aspect="equal")
    for position in maps.townships.meeting(*box) if maps.townships else ():
        assert maps.townships
        look = _TOWNSHIP if maps.townships.names[position] == township else {"fc": "0.96", "ec": "0.75", "lw": 0.6}
        axes.add_patch(PathPatch(_outline(maps.townships.shape(position)), zorder=1 + (look is _TOWNSHIP), **look))
    if area:
        yield Patch(label=township if chinese_fonts() else townships()[township].name_en, **_TOWNSHIP)
    village = found.site.found and maps.villages and maps.villages.named(f"{township} {found.site.found.village}")
    if village and found.site.found:
        axes.add_patch(PathPatch(_outline(village), fc="#F3D27A", ec="0.35", lw=0.6, zorder=2))
        yield Patch(label=found.site.found.village if chinese_fonts() else "Village", fc="#F3D27A", ec="0.35", lw=0.6)
    taken = [site, box[:2], box[2:], *ends.values(), *((site + end) / 2 for end in ends.values())]
    drawn = set(_draw_traces(axes, found, own, box, taken))
    if drawn & own:
        yield Line2D([], [], label=style.pick("Listed fault", "表列斷層"), **_LISTED)
    if drawn - own:
        label = style.pick("Other active fault", "其他活動斷層")
        yield Line2D([], [], label=label, **_OTHER)
    spots: list[Any] = [site]
    for number, (fault, end) in enumerate(ends.items(), 1):
        axes.plot(*np.transpose([site, end]), zorder=4, marker="o", ms=3, **_MEASURE)
        spots.append(_spot_for(end, box, spots))
        axes.annotate(f"({number})", spots[-1], **_label(_MEASURE["color"]))
        yield Line2D([], [], label=f"({number}) {fault * bool(chinese_fonts())}  {km[fault]:.3f} km", **_MEASURE)
    axes.plot(*site, zorder=7, **_SITE)
    _draw_scale(axes, box)


def _view(site: Any, ends: list[Any], area: Any, aspect: float) -> tuple[float, float, float, float]:
    """The box around the site, the ends of its distances, and the part of the township that the site is on."""
    points = [site - _NARROWEST, site + _NARROWEST, *ends]
    if area:
        parts = shapely.get_parts(area)
        points += [*np.reshape(parts[shapely.distance(parts, shapely.Point(site)).argmin()].bounds, (2, 2))]
    low, high = np.min(points, axis=0), np.max(points, axis=0)
    half = np.array([aspect, 1]) * _MARGIN * np.max((high - low) / (2 * aspect, 2))
    (west, south), (east, north) = (low + high) / 2 - half, (low + high) / 2 + half
    return west, south, east, north


def _outline(area: Any) -> Outline:
    """Holes wind the other way, so that they are left unfilled."""
    polygons = [shapely.geometry.polygon.orient(each) for each in shapely.get_parts(area)]
    return Outline.make_compound_path(*(Outline(ring.coords, closed=True) for ring in shapely.get_rings(polygons)))


def _draw_traces(
    axes: Axes, found: MappedSite, own: set[str], box: tuple[float, ...], taken: list[Any]
) -> Iterator[str]:
    """Yields the faults in view. Each name goes where it is farthest from what is already written."""
    if not (faults := found.maps.faults):
        return
    width = box[2] - box[0]
    inner = shapely.box(*box).buffer(-0.07 * width)
    for position in faults.meeting(*box):
        name, trace = faults.names[position], faults.shape(position)
        look = _LISTED if name in own else _OTHER
        if trace.intersects(shapely.box(*box)):
            for line in shapely.get_parts(trace):
                axes.plot(*line.xy, zorder=3, **look)
            yield name
        spots = shapely.get_coordinates(trace.intersection(inner).segmentize(width / 50))
        if len(spots) and chinese_fonts():
            taken.append(_clearest(spots, taken))
            axes.annotate(name, taken[-1], **_label(look["color"]))


def _spot_for(end: Any, box: tuple[float, ...], taken: list[Any]) -> Any:
    """A distance's number goes beside its end, or where its line leaves the map. The site is the first of `taken`."""
    step = 0.045 * (box[3] - box[1])
    inner = np.add(box, (2 * step, 2 * step, -2 * step, -2 * step))
    within = shapely.get_coordinates(shapely.clip_by_rect(shapely.LineString([taken[0], end]), *inner))
    turns = np.linspace(0, 2 * np.pi, 8, endpoint=False)
    around = (within[-1] if len(within) else end) + step * np.column_stack([np.cos(turns), np.sin(turns)])
    return _clearest(around, taken)


def _clearest(spots: Any, taken: list[Any]) -> Any:
    return spots[np.linalg.norm(spots[:, None] - np.array(taken), axis=2).min(axis=1).argmax()]


def _draw_scale(axes: Axes, box: tuple[float, ...]) -> None:
    west, south, east, north = box
    km = max(each for each in (1, 2, 5, 10, 20, 50) if 1000 * each <= (east - west) / 4)
    x, y = west + 0.04 * (north - south), south + 0.04 * (north - south)
    axes.plot([x, x + 1000 * km], [y, y], color="black", lw=1.5, marker="|", zorder=8)
    axes.annotate(f"{km} km", (x + 500 * km, y + 0.035 * (north - south)), **_label("black"))
    arrow: Look = {"arrowprops": {"arrowstyle": "-|>", "color": "black"}, "xycoords": "axes fraction"}
    axes.annotate("N", (0.96, 0.98), (0.96, 0.87), **_label("black"), **arrow)


def _label(colour: str) -> dict[str, Any]:
    halo = [withStroke(linewidth=3, foreground="white")]
    return {"color": colour, "fontsize": 9, "ha": "center", "va": "center", "zorder": 6, "path_effects": halo}
