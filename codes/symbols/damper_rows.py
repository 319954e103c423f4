"""The tables that describe a building's dampers and its modes, and how each is read."""

import math
import re
from collections.abc import Iterator, Mapping
from typing import Any

from twseismic.codes.symbols.building import LABEL, PERIOD
from twseismic.codes.symbols.dynamics import DAMPING
from twseismic.codes.symbols.isolation import ANY_STIFFNESS, STIFFNESS
from twseismic.codes.symbols.storeys import MOVEMENT, STRENGTH
from twseismic.engine import Choice, InputError, Number, Parsed, Problem, Rows, Text, situation
from twseismic.engine.declarations.domains import RowValues
from twseismic.engine.text import plain


class Whole(Number):
    def read(self, raw: Any) -> float:
        if not (number := super().read(raw)).is_integer():
            raise InputError.of(Text("must be a whole number.", "須為整數。"))
        return number


class _Degrees(Number):
    def read(self, raw: Any) -> float:
        typed = plain(str(raw)).lower()
        if in_radians := re.fullmatch(r"(.*?)\s*rad(?:ians?)?", typed):
            return super().read(math.degrees(Number().read(in_radians[1])))
        return super().read(re.sub(r"\s*(°|deg|degrees?|度)$", "", typed))


def _read_shape(raw: Any) -> tuple[float, ...]:
    if not isinstance(raw, list | tuple) or not any(shape := tuple(Number(least=-1e9, most=1e9).read(x) for x in raw)):
        raise InputError.of(Text("must be a list, bottom up, and not all zero.", "須由下而上逐層列出，且不可全為零。"))
    return shape


DEVICE = Choice({
    "displacement": ["yielding", "friction", "位移型", "金屬降伏", "摩擦"],
    "kelvin": ["solid viscoelastic", "固態黏彈性"],
    "maxwell": ["fluid viscoelastic", "液態黏彈性"],
    "viscous": ["fluid viscous", "黏滯", "液態黏滯"],
}, words={
    "displacement": Text("displacement-dependent damper", "位移型消能元件"),
    "kelvin": Text("solid viscoelastic damper", "固態黏彈性消能元件"),
    "maxwell": Text("fluid viscoelastic damper", "液態黏彈性消能元件"),
    "viscous": Text("fluid viscous damper", "液態黏滯消能元件"),
})  # fmt: skip
POWER_LAW = situation(Text("nonlinear viscous damper", "非線性黏滯元件"), Text("linear damper", "線性元件"))
COEFFICIENT = Number("tf-s/m", least=0, most=1e9)
EXPONENT = Number(least=0.05, most=2)
NUMBER_OF = Whole(least=0, most=1000)

_PROPERTIES = ("C", "C0", "exponent", "k", "Fy", "k_post")
_DESCRIBED_BY: dict[str, list[tuple[str, ...]]] = {
    "displacement": [("k", "Fy", "k_post")],
    "kelvin": [("C", "k")],
    "maxwell": [("C", "k")],
    "viscous": [("C",), ("C0", "exponent")],
}


class _Dampers(Rows):
    """A property that the type has no use for is refused, lest it be dropped."""

    def read(self, raw: Any) -> RowValues:
        rows = super().read(raw)
        problems = [
            Problem((f"[{at + 1}]",), text)
            for at in range(len(rows))
            for text in _faults({name: cells[at] for name, cells in rows.fields})
        ]
        if problems:
            raise InputError(problems)
        return rows


def _faults(row: Mapping[str, Any]) -> Iterator[Text]:
    given = {name for name in _PROPERTIES if row[name] is not None}
    if row["C"] is not None and row["exponent"] == 1:
        given.remove("exponent")
    if given not in map(set, _DESCRIBED_BY[row["type"]]):
        yield Text(
            "a {type} damper takes {ways}, but this has {given}. C is linear; C0 is the force at 1 m/s.",
            "{type} 消能元件須填 {ways}，目前為 {given}。C 用於線性元件；C0 為速度 1 m/s 時之出力。",
        ).fill(
            type=row["type"], ways=" / ".join(map(" + ".join, _DESCRIBED_BY[row["type"]])), given=tuple(sorted(given))
        )
    elif row["k_post"] is not None and row["k_post"] >= row["k"]:
        yield Text("k_post must be less than k.", "k_post 須小於 k。")
    if row["left"] + row["right"] > row["count"]:
        yield Text("left and right add up to more than count.", "left 與 right 之和大於 count。")


DAMPER = _Dampers(
    {"name": LABEL, "storey": Whole(least=1, most=300), "type": DEVICE, "count": Whole(least=1, most=1000)}
    | {"left": NUMBER_OF, "right": NUMBER_OF, "angle": _Degrees(least=0, most=89)}
    | {"C": COEFFICIENT, "C0": STRENGTH, "exponent": EXPONENT, "k": STIFFNESS, "Fy": STRENGTH, "k_post": ANY_STIFFNESS},
    optional={"name": None, "left": 0.0, "right": 0.0, **dict.fromkeys(_PROPERTIES)},
    described={
        "name": ("", Text("name", "名稱")),
        "storey": ("", Text("storey", "樓層")),
        "type": ("", Text("type", "型式")),
        "count": ("n_j", Text("count", "組數")),
        "left": ("n_L", Text("left", "剛心左側")),
        "right": ("n_R", Text("right", "剛心右側")),
        "angle": (r"\theta_j", Text("angle (degrees)", "傾角（度）")),
        "C": ("C", Text("C", "阻尼係數")),
        "C0": ("C_0", Text("force at 1 m/s", "1 m/s 時之出力")),
        "exponent": (r"\alpha", Text("exponent", "速度指數")),
        "k": ("k", Text("stiffness", "勁度")),
        "Fy": ("F_y", Text("yield force", "降伏力")),
        "k_post": ("k_p", Text("post-yield stiffness", "降伏後勁度")),
    },
)
INHERENT_DAMPING = Number(least=0, most=DAMPING.most)
"""Unlike the total, the frame's own damping may be taken as zero."""
MODE = Rows(
    {"period": PERIOD, "shape": Parsed(_read_shape), "roof": MOVEMENT, "damping": INHERENT_DAMPING},
    optional={"roof": None, "damping": None},
    described={
        "period": ("T_m", Text("period", "週期")),
        "shape": (r"\phi_m", Text("shape, bottom up", "振態形狀（由下而上）")),
        "roof": ("u_{mn}", Text("roof displacement", "屋頂位移")),
        "damping": (r"\xi_m", Text("damping of the frame", "構架阻尼比")),
    },
)
