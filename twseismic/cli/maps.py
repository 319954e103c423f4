"""The command for the user's maps."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import click

from twseismic.cli.options import output_options
from twseismic.cli.output import Output
from twseismic.documents.blocks import View, Words
from twseismic.documents.style import Style
from twseismic.engine import InputError, Text

_USAGE = Text(
    "To add maps, name the files that you downloaded: twseismic maps add FILE...",
    "加入圖資時，請指定下載所得之檔案：twseismic maps add 檔案...",
)


@click.command(short_help="The maps that turn coordinates into a site. 由坐標判定工址之圖資。")
@output_options
@click.argument("words", nargs=-1, metavar="[add FILE...]")
def maps(words: Sequence[str], output: Output) -> None:
    """List the maps of faults, townships and villages, or add them. 列出或加入活動斷層、鄉鎮市區界及村里界圖資。

    `twseismic maps add FILE...` takes zipped shapefiles and GeoJSON, as they were downloaded.
    加入圖資：twseismic maps add 檔案...，可用下載所得之 SHP 壓縮檔或 GeoJSON。
    """
    from twseismic.lookup.maps_view import maps_json, maps_view  # shapely is slow to import.
    from twseismic.maps.adding import add_maps
    from twseismic.maps.downloads import read_files

    if words and (words[0] != "add" or len(words) == 1):
        raise InputError.of(_USAGE)
    said = add_maps(read_files(map(Path, words[1:]))) if words else []

    def view(style: Style) -> View:
        yield from (Words(style.say(each)) for each in said)
        yield from maps_view(style)
        if not words:
            yield Words(style.say(_USAGE), "dim")

    output.show(view, lambda style: maps_json(style) | {"notes": [*map(style.say, said)]})
