"""The importance factor from the class of use, and the floor areas that decide class 3."""

from collections.abc import Iterator

from twseismic.codes.working.shorthand import reads, requires
from twseismic.engine import (
    Case,
    Check,
    Declaration,
    Edition,
    Note,
    Refusal,
    Text,
    Working,
)

# fmt: off
_AREA_RULE_NOT_HELD: list[Declaration] = [
    Working("I", before=[Case(
        Refusal(Text("this edition's rule on mixed use is not held. Give it.",
                     "未收錄本版之混合使用規定，請直接給定。")),
        when="use_class == 4 and (given(public_area) and public_area > 0 or "
             "given(assembly_area) and assembly_area > 0)",
    )]),
    Check("class_3_whatever_its_area", on="I", when="not given(I) and use_class == 3", then=Note("assumed", Text(
        "This edition's rule on small or mixed uses is not held, so class 3 takes I = 1.25 whatever its area.",
        "未收錄本版關於小面積及混合使用之規定，第三類建築物一律取 I = 1.25。",
    ))),
]

_STAND_INS = {
    "public_area": ("assembly_area", Note("assumed", Text(
        "This edition counts the listed public uses. They are taken as the places of assembly alone. "
        "With the other uses, I may be 1.25.",
        "本版以表列之公眾使用場所計算面積，此處僅計人群聚集之場所；若計入其他場所，I 可能為 1.25。",
    ), unsafe=True, advice=Text("To count them all, give public_area.", "請填 public_area。"))),
    "assembly_area": ("public_area", Note("assumed", Text(
        "This edition counts places of assembly. All of the area in public use is taken as such.",
        "本版以人群聚集之場所計算面積，假設公眾使用之面積全屬之。",
    ), advice=Text("To count less, give assembly_area.", "請填 assembly_area。"))),
}
"""By the area that an edition counts: the other one, and what to say where that stands in."""

_AREAS: list[Declaration] = [
    Check("areas_without_class", on="I", when="not given(use_class) and (given(public_area) or given(assembly_area))",
          then=Note("limit", Text(
        "The floor areas are not held against the given I.",
        "未以樓地板面積核對給定之用途係數。",
    ), advice=Text("For that, give use_class.", "如需核對，請填 use_class。"))),
    Check("class_3_without_area", on="class_3_area", when="use_class == 3 and class_3_area == 0",
          then=Note("ambiguous", Text(
        "The building is given as class 3, but with no area that this edition counts as such.",
        "用途列為第三類建築物，但本版所計之第三類用途面積為零。",
    ))),
    Check("area_within_total", on="class_3_area", when="class_3_area > floor_area", then=Refusal(Text(
        "is less than the {class_3_area} of class 3 uses within it. Check both.",
        "小於其中第三類用途之面積 {class_3_area}，請檢查。",
    ), needs=["floor_area"])),
]


def declarations(law: Edition) -> Iterator[Declaration]:
    if reads(law, "I", "use_class"):
        yield requires("I", "given(use_class)")
    if "class_3_area" not in law.provisions:
        yield from _AREA_RULE_NOT_HELD
        return
    yield from _AREAS
    for counted in law.provisions["class_3_area"].names & _STAND_INS.keys():
        other, note = _STAND_INS[counted]
        yield Working("class_3_area", before=[Case(when=f"not given({counted})", then=[
            Case(other, when=f"given({other})", note=note),
            Case("floor_area", when="use_class == 3"),
            Case("0",          when="use_class == 4"),
        ])])
