"""What every plot shares: its format, its fonts, and a colour for each edition."""

from __future__ import annotations

import io
import textwrap
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from matplotlib import font_manager
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.text import Text as Label

from twseismic.documents.blocks import Picture, printable
from twseismic.documents.style import Style
from twseismic.engine import Text
from twseismic.model.edition import editions

FORMATS = (".png", ".svg", ".pdf")
NO_CHINESE_FONT = Text(
    "No Chinese font was found, so the plot has no Chinese text. Install Noto Sans CJK TC.",
    "找不到中文字型，圖中改用英文。請安裝 Noto Sans CJK TC。",
)
_CHINESE_FONTS = (
    *("Microsoft JhengHei", "PingFang TC", "Heiti TC", "Noto Sans CJK TC", "Noto Sans TC", "Noto Sans CJK JP"),
    *("PMingLiU", "MingLiU", "WenQuanYi Zen Hei", "Arial Unicode MS"),
)
# These colours are safe for colour blindness.
_LINES = (
    *(("#E69F00", "-"), ("#D55E00", "--"), ("#56B4E9", "-"), ("#009E73", "--")),
    *(("#CC79A7", ":"), ("#0072B2", "-"), ("#000000", "--")),
    *(("#882255", ":"), ("#999933", "-"), ("#332288", "--")),
)


def chinese_fonts() -> list[str]:
    installed = {font.name for font in font_manager.fontManager.ttflist}
    return [name for name in _CHINESE_FONTS if name in installed]


def drawable(style: Style) -> Style:
    """In English, where no font has Chinese."""
    return style if chinese_fonts() else Style("en", style.force)


def picture(png: bytes, caption: str, style: Style) -> Picture:
    """A plot for a page or a sheet. Its caption says where it had to be drawn in English."""
    is_in_english = drawable(style).language != style.language
    return Picture(png, caption + "（無中文字型，圖內文字為英文）" * is_in_english)


def line_look(id: str) -> dict[str, Any]:
    """Curves often run together, so a solid line is wide and pale enough for a dashed one to show on it."""
    known = [each.id for each in editions()]
    if id not in known:
        return {"color": "#7F3C8D", "ls": "-.", "lw": 1.5}
    colour, dashes = _LINES[known.index(id) % len(_LINES)]
    return {"color": colour, "ls": dashes} | ({"lw": 3, "alpha": 0.7} if dashes == "-" else {"lw": 1.5})


def draw_curves(
    axes: Axes, curves: Mapping[str, tuple[Any, Any]], style: Style
) -> list[tuple[list[str], dict[str, Any]]]:
    """One line for the editions whose curves are the same. Returns each line's editions and look."""
    groups: dict[bytes, list[str]] = {}
    for id, points in curves.items():
        groups.setdefault(np.round(points, 9).tobytes(), []).append(id)
    for ids in groups.values():
        axes.plot(*curves[ids[-1]], label="\n= ".join(map(style.edition, ids)), **line_look(ids[-1]))
    return [(ids, line_look(ids[-1])) for ids in groups.values()]


def finish_panel(axes: Axes, quantity: str, longest: float, direction: str | None, style: Style) -> None:
    axes.set(xlabel=style.pick("Period T (s)", "週期 T（秒）"), ylabel=quantity, xlim=(0, longest), ylim=(0, None))
    if direction is not None:
        axes.set_title(style.pick("Direction {name}", "{name} 向", name=direction))
    axes.grid(alpha=0.3)
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False)


def titled(name: str, subject: str) -> str:
    """matplotlib's own wrapping would read a `$` as maths."""
    lines = textwrap.wrap(printable(name), 50, max_lines=2) if name.isascii() or chinese_fonts() else []
    return "\n".join([*lines, subject])


@contextmanager
def drawing() -> Iterator[None]:
    # A `$` in a building's name is text, not maths.
    settings: Any = {"font.family": ["DejaVu Sans", *chinese_fonts()], "text.parse_math": False}
    with matplotlib.rc_context(settings), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        yield


def rendered(figure: Figure, path: Path) -> bytes:
    for label in figure.findobj(Label):  # A user's name may hold a character that an SVG file cannot.
        label.set_text(printable(label.get_text()))
    buffer = io.BytesIO()
    figure.savefig(buffer, format=path.suffix.lower()[1:], dpi=150)
    return buffer.getvalue()
