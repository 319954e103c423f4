"""11.1, whichever method gives CRR and CSR: very soft layers, the three earthquakes, the reductions and the verdict."""

from pathlib import Path

from twseismic.engine import Case, Check, Criterion, Declaration, Note, Provision, Requirement, Restated, Table, Text

_HERE = Path(__file__).parent


def for_the_other_earthquakes(stem: str, *reads: str) -> list[Restated]:
    """`stem_design` once more, for the moderate and for the maximum earthquake."""
    return [
        Restated(f"{stem}_{level}", of=f"{stem}_design", using={f"{each}_design": f"{each}_{level}" for each in reads})
        for level in ("moderate", "maximum")
    ]


# fmt: off
def _reductions(up_to: str) -> list[Case]:
    return [
        Case(f"soil_reduction.to_10_m({up_to}, N1_60cs)", when="0 <= z_table <= 10"),
        Case(f"soil_reduction.to_20_m({up_to}, N1_60cs)", when="10 < z_table <= 20"),
    ]


EARTHQUAKES: list[Declaration] = [
    Provision("A_moderate", clause="11.1.3", evidence="official", cases=[
        Case("0.4 * SDS / 3.5", when="basin"),
        Case("0.4 * SDS / 4.2", when="not basin"),
    ]),
    Provision("A_design",  "0.4 * SDS", clause="11.1.3", evidence="official"),
    Provision("A_maximum", "0.4 * SMS", clause="11.1.3", evidence="official"),
    Table("magnitudes", _HERE / "magnitudes.csv", keys=["county"],
          number="C11-1", clause="11.1.3", commentary=True, evidence="official"),
    *(Provision(name, f"magnitudes.{name}(county)", clause="11.1.3", commentary=True, evidence="official")
      for name in ("Mw_moderate", "Mw_design", "Mw_maximum")),
]

VERDICT: list[Declaration] = [
    Provision("FL_design", "CRR_design / CSR_design", clause="11.1.3", equation="11-1", evidence="official"),
    *for_the_other_earthquakes("FL", "CRR", "CSR"),

    # 0.2 kgf/cm2 is the clause's 2 tf/m2.
    Provision("very_soft", "(soil_kind == 'clay' or soil_kind == 'silt') and layer_top < 3 and layer.qu <= 0.2",
              clause="11.1.2", evidence="official"),
    Check("very_soft_found", clause="11.1.2", on="very_soft_layers", when="count(very_soft_layers) > 0",
          then=Note("limit", unsafe=True, wording=Text(
              "Layers {very_soft_layers} are very soft by 11.1.2, as far as they lie within 3 m of the surface. "
              "By 11.1.4, their soil parameters are nil in seismic design.",
              "第 {very_soft_layers} 層在地表下 3 公尺以內之部分，屬 11.1.2 節之極軟弱土層；"
              "依 11.1.4 節，耐震設計時其土壤參數應視為零。",
          ))),

    Table("soil_reduction", _HERE / "soil_reduction.csv", keys=["FL_up_to"], steps_up_to="N1_60cs",
          number="C11-2", clause="11.1.4", commentary=True, evidence="official"),
    Provision("DE", clause="11.1.4", evidence="official", steps=True, cases=[
        Case("0", when="very_soft"),
        Case(when="not very_soft", commentary=True, then=[
            Case(when="FL_design <= 0.5",        then=_reductions("0.5")),
            Case(when="0.5 < FL_design <= 0.75", then=_reductions("0.75")),
            Case(when="0.75 < FL_design <= 1",   then=_reductions("1")),
            Case("1", when="FL_design > 1"),
        ]),
    ]),
    Restated("DE_maximum", of="DE", using={"FL_design": "FL_maximum"}),

    Provision("liquefaction_moderate", clause="11.1.5", evidence="official",
              formula=Criterion([Requirement("1.0 <= FL_moderate", when="may_liquefy")], over="layer")),
    Check("liquefaction_in_design", clause="11.1.5", on="liquefied_layers", when="count(liquefied_layers) > 0",
          then=Note("limit", Text(
              "Layers {liquefied_layers} liquefy in the design earthquake. 11.1.5 allows that with a suitable "
              "foundation, designed both with the reduced soil parameters and without. That is not checked.",
              "第 {liquefied_layers} 層於設計地震下可能液化。依 11.1.5 節，應採用適當之基礎型式，"
              "並就土壤參數折減與未折減兩種情況取較嚴格者設計；此項未檢核。",
          ))),
]
