"""What a boring log writes for a soil, a blow count and the laboratory's figures."""

import re
from typing import Any

from attrs import frozen

from twseismic.engine import Number, Text
from twseismic.engine.text import plain

SOIL_KINDS = {
    "clay": Text("clay", "黏性土層"),
    "sand": Text("sand", "砂質土層"),
    "silt": Text("silt", "粉土層"),
    "gravel": Text("gravel", "礫石層"),
    "other": Text("another soil, or rock", "其他土層或岩層"),
    "unnamed": Text("no soil named", "未註明土壤種類"),
}

# The last noun names the soil (砂質黏土 is a clay), but for what is only in it (砂夾黏土 is a sand).
_INCLUSION = re.compile(r"(?<=.)(?:偶?夾|含|\bwith\b|\().*")
_ALTERNATING = re.compile(r"互層|[及與和/、]|\band\b")
_SPELLINGS = {
    "clay": r"(.*\W)?clay|c[lh](-c[lh])?|.*[黏粘](性)?土層?",
    "sand": r"(.*\W)?sand|s[wpmc](-s[mc])?|.*[砂沙](質?土)?層?",
    "silt": r"(.*\W)?silt|[mo][lh]|cl-ml|ml-cl|.*(粉質?土|[沉沈淤]泥)層?",
    "gravel": r"(.*\W)?(gravel|cobble)s?|g[wpmc](-g[mc])?|.*(礫石?|礫質土|卵石)層?",
}


def kind_of_soil(soil_words: str) -> str:
    """One of `SOIL_KINDS`. Alternating beds are of no one kind."""
    main = _INCLUSION.sub("", soil_words.lower()).strip(" ,.。")
    kinds = [kind for kind, words in _SPELLINGS.items() if re.fullmatch(words, main)]
    return kinds[0] if kinds and not _ALTERNATING.search(main) else "other" if main else "unnamed"


def read_soil(raw: object) -> str:
    """`clay` or `sand`, which the code has formulas for; or else the words as they are."""
    typed = plain(str(raw))
    return kind if (kind := kind_of_soil(typed)) in ("clay", "sand") else typed


class StoppedCount(float):
    """The blows of a test that was stopped short of 30 cm. N is at least this."""


_MORE_THAN = re.compile(r"(?:>=?|[≥≧]|大於)(\d+)|(\d+)(?:\+|以上)")
_OVER_A_LENGTH = re.compile(r"(\d+)[/(](\d+(?:\.\d+)?)(?:cm|公分)?\)?")
_THREE_DRIVES = re.compile(r"\d+([-+/,、])(\d*)\1(\d+)")
_RANGE_AND_MEAN = re.compile(r"\d+[-~〜]>?\d+\((\d+(?:\.\d+)?)\)")
_SANK = re.compile(r"wo[hr]|自[沉沈]|<1")


@frozen
class BlowCount(Number):
    """Also `>50`; `50/8`, for 50 blows in 8 cm; `4+5+6`, of which the first drive only seats the sampler; `3~9(5)`,
    a range with its mean; and `WOH`.
    """

    def read(self, raw: Any) -> float:
        typed = "".join(plain(raw).lower().split()) if isinstance(raw, str) else ""
        if found := _MORE_THAN.fullmatch(typed):
            return StoppedCount(Number.read(self, found[1] or found[2]))
        if found := _OVER_A_LENGTH.fullmatch(typed):
            blows, length = Number.read(self, found[1]), float(found[2])
            return StoppedCount(blows) if length < 30 else blows * 30 / length
        if found := _THREE_DRIVES.fullmatch(typed):
            return Number.read(self, float(found[2] or 0) + float(found[3]))
        if found := _RANGE_AND_MEAN.fullmatch(typed):
            return Number.read(self, found[1])
        return 0.0 if _SANK.fullmatch(typed) else Number.read(self, raw)


@frozen
class PlasticityIndex(Number):
    """A soil that is not plastic, `NP`, has an index of zero."""

    def read(self, raw: Any) -> float:
        is_not_plastic = isinstance(raw, str) and re.fullmatch(r"(?i)n\.?p\.?|non-?plastic|[無非]塑性", plain(raw))
        return 0.0 if is_not_plastic else Number.read(self, raw)


@frozen
class UnitWeight(Number):
    """Laboratories write g/cm3, where `g` is a gram. Elsewhere it is the acceleration of gravity."""

    def read(self, raw: Any) -> float:
        if isinstance(raw, str):
            raw = re.sub(r"(?<![a-z])gf?/(?:cm\^?3|cc)$", "tf/m3", plain(raw), flags=re.IGNORECASE)
        return Number.read(self, raw)
