"""The importance factor by class of use. Editions differ only in when a class 3 use counts."""

from twseismic.engine import MISSING, Case, Check, Declaration, Note, Provision, Refusal, Text
from twseismic.engine.declarations.citations import Evidence

# fmt: off
SINGLE_USE = [
    Case("floor_area", when="use_class == 3"),
    Case("0",          when="use_class == 4"),
]

AREA_RULE_NOT_HELD = [
    Case("1.25", when="use_class == 3", note=Note("assumed", Text(
        "This edition's rule on small or mixed uses is not held, so class 3 takes I = 1.25 whatever its area.",
        "未收錄本版關於小面積及混合使用之規定，第三類建築物一律取 I = 1.25。",
    ))),
    Case(Refusal(Text("this edition's rule on mixed use is not held. Give it.",
                      "未收錄本版之混合使用規定，請直接給定。")),
         when="given(public_area) and public_area > 0 or given(assembly_area) and assembly_area > 0"),
    Case("1.0", when="use_class == 4"),
]


def importance(clause: str, evidence: Evidence, classes_3_and_4: list[Case]) -> Provision:
    return Provision("I", clause=clause, evidence=evidence, steps=True, cases=[
        Case(when="given(use_class)", then=[
            Case("1.5",           when="use_class <= 2"),
            Case(classes_3_and_4, when="use_class >= 3"),
        ]),
        Case(MISSING),
    ])


AREAS_WITHOUT_CLASS = Check(
    "areas_without_class", on="I", when="not given(use_class) and (given(public_area) or given(assembly_area))",
    then=Note("limit", Text(
        "The floor areas are not held against the given I. For that, give use_class.",
        "未以樓地板面積核對給定之 I；如需核對，請填 use_class。",
    )),
)

AREAS: list[Declaration] = [
    AREAS_WITHOUT_CLASS,
    Check("class_3_without_area", on="class_3_area", when="use_class == 3 and class_3_area == 0",
          then=Note("ambiguous", Text(
        "The building is given as class 3, but with no area that this edition counts as such.",
        "雖填為第三類建築物，但本版所計之第三類用途面積為零。",
    ))),
    Provision("class_3_area", clause="2.8", evidence="derived", cases=[
        Case("public_area", when="given(public_area)"),
        Case("assembly_area", when="given(assembly_area)", note=Note("assumed", Text(
            "This edition counts the listed public uses. They are taken as assembly_area alone: give public_area.",
            "本版以表列之公眾使用場所計算；假設僅有 assembly_area，請填 public_area。",
        ))),
        *SINGLE_USE,
    ]),
    Check("area_within_total", on="class_3_area", when="class_3_area > floor_area", then=Refusal(Text(
        "is less than the {class_3_area} of class 3 uses within it. Check both.",
        "小於其中第三類用途之面積 {class_3_area}，請檢查。",
    ), needs=["floor_area"])),
]
