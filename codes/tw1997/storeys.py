"""What this edition asks beyond the base shear. Little of it is held."""

from twseismic.codes.common.importance import AREA_RULE_NOT_HELD, importance
from twseismic.codes.common.not_held import not_held
from twseismic.codes.tw2006.drift import DRIFT, DRIFTS_ADD_UP, STOREY_DRIFTS
from twseismic.codes.tw2006.irregularity import R_BY_STOREY, TALL
from twseismic.codes.tw2006.storeys import DISTRIBUTION, STATICS
from twseismic.engine import Case, Check, Criterion, Declaration, Note, Provision, Refusal, Restated, Text

_DAMPING_NOT_HELD = Refusal(
    Text("this edition's spectra are held at 5 % damping only.", "僅收錄本版 5% 阻尼之反應譜。"), needs=["damping"]
)

# fmt: off
DECLARATIONS: list[Declaration] = [
    importance("2.4", "official", AREA_RULE_NOT_HELD),
    *(provision.borrowed(clause="2") for provision in DISTRIBUTION),
    *(provision.borrowed(clause="2", evidence="derived") for provision in (*STATICS, *STOREY_DRIFTS)),
    Provision("V_drift", "V_design", clause="2", evidence="unconfirmed"),
    DRIFT.borrowed(clause="2"),
    DRIFTS_ADD_UP,
    R_BY_STOREY.borrowed(clause="2.6", evidence="official"),
    # From the parent regulation.
    Provision("dynamic_analysis", clause="3", evidence="official", cases=[
        Case(Criterion(TALL, met="not required", unmet="required"), when="given(storey) or hn >= 50"),
    ]),
    Check("dynamics_by_height_only", on="dynamic_analysis", when="dynamic_analysis.verdict == 'not required'",
          then=Note("limit", Text(
              "This edition's rule on dynamic analysis of irregular buildings is not held: only height is checked.",
              "未收錄本版不規則性建築物是否須動力分析之規定，僅檢核高度及層數。",
          ))),

    Restated("C_curve", of="C", using={"T": "period"}),
    Restated("Cv_curve", of="Cv", using={"T_v": "period"}),
    Provision("Sa_design", clause="2.5", evidence="derived", cases=[
        Case("Z * C_curve", when="not given(damping) or damping == 0.05"),
        Case(_DAMPING_NOT_HELD),
    ]),
    Provision("Sa_vertical", clause="2", evidence="derived", cases=[
        Case("Zv * Cv_curve", when="not given(damping_v) or damping_v == 0.05"),
        Case(_DAMPING_NOT_HELD),
    ]),

    not_held("irregularity", Text("irregular and weak storeys", "不規則性及弱層"),
             "stiffness", "strength", "strength_bare", "drift_avg", "displacement_avg", "regular",
             "irregular_geometry"),
    not_held("torsion", Text("accidental torsion", "意外扭矩"), "plan_width"),
    not_held("separation", Text("building separation", "建築物間隔"), "separation"),
    not_held("basement", Text("basement forces", "地下層地震力"), "basement"),
    not_held("scaling", Text("scaling a dynamic analysis", "動力分析總橫力調整"), "V_dynamic"),
    not_held("damping", Text("damping other than 5 %", "阻尼比修正"), "damping", "damping_v"),
    not_held("bedrock", Text("shallow bedrock", "淺基盤"), "bedrock_depth"),
]
