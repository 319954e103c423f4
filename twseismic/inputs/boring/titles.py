"""What a boring log says above its table: the hole's name, and the depth of its water."""

from __future__ import annotations

import re

from twseismic.inputs.tables import DataTable

_HOLE = re.compile(
    r"(?i)(?:孔 ?[號名]|鑽 ?孔 ?(?:編 ?號|名 ?稱)|(?:bore ?)?hole(?: no\.?| id)?(?= ?:)|(?:hole|boring) no\.?)"
    r"[ :]*([a-z]*[-_.]?\d[-\w.]*)"
)
# An elevation, a range and a date do not match, so they are never taken for a depth.
_WATER = re.compile(
    r"(?i)(?:地下水位(?:深度)?|\bGW[LT]|\bground ?water(?: level| depth)?|\bwater (?:table|level))(?: ?\(m\))?[ :]*"
    r"(?:地表下|G\.?L\.?)? ?[-−]? ?(\d+(?:\.\d+)?)"
    r"(?: ?(?:m|公尺)(?!\w)|(?![\w.]))(?! ?(?:[-~–—〜/至年]|\(?(?:[cm]m|公分|ft|EL)))"
)


def hole_in_title(table: DataTable) -> str:
    return "".join(_HOLE.findall(" | ".join(table.title))[-1:])


def water_in_title(table: DataTable) -> float | None:
    """A line between two logs may be the footnote of the upper one, unless it follows the lower one's name."""
    named = [at for at, line in enumerate(table.title) if _HOLE.search(line)]
    if not named and (table.follows_another or "borehole" in table.columns):
        return None
    lines = table.title[named[-1] :] if table.follows_another else table.title
    depths = {float(each) for line in lines for each in _WATER.findall(line)}
    return depths.pop() if len(depths) == 1 else None
