"""9.2.1, 9.2.10.1, 9.3.3: when the static method will do, the drift, and the floors under a dynamic analysis."""

from twseismic.codes.common.not_held import not_held
from twseismic.engine import MISSING, Case, Check, Criterion, Declaration, Note, Provision, Requirement, Text


def _rules_out(name: str, when: str, reason: Text) -> Check:
    wording = Text(
        "{reason} A dynamic analysis is required; the static values are its floors.",
        "{reason}須進行動力分析，靜力分析之值僅為其下限之依據。",
    )
    return Check(f"isolation_{name}", on="DD", when=when, then=Note("limit", wording.fill(reason=reason)))


# fmt: off
def _dynamic_floor(name: str, clause: str, regular: str, irregular: str) -> Provision:
    return Provision(name, clause=clause, evidence="official", cases=[
        Case(f"max({irregular} * VS_unfloored, VS_floor)", when="isolated_irregular"),
        Case(f"max({regular} * VS_unfloored, VS_floor)",   when="given(regular)"),
    ])


DECLARATIONS: list[Declaration] = [
    Provision("isolated_irregular", "irregularity_found or other_irregularity", clause="9.1.6", evidence="official"),
    Provision("isolated_on_soft_site",
              "basin or (given(site_class) or given(vs30) or given(layer)) and site_class == 3",
              clause="9.2.1", evidence="derived"),
    Provision("recentring", clause="9.4.2.4", evidence="derived",
              cases=[Case("Kd > 0", when="given(Qd)"), Case(MISSING)]),
    Provision("isolators_unsuited", clause="9.2.1", evidence="official", formula=(
        "(given(recentring) or given(Qd)) and not recentring or given(rate_independent) and not rate_independent"
    )),
    Provision("isolation_dynamics", clause="9.2.1", evidence="official", cases=[
        Case(Criterion([], met="required"),
             when="isolated_irregular or isolated_on_soft_site or near_fault or isolators_unsuited"),
        # Where one of the conditions is unknown, this comes out as not checked.
        Case(Criterion(met="not required", unmet="required", requirements=[
            Requirement("TeD <= 2.5", unit="s",
                        when="TeD > 2.5 or regular and site_class <= 2 and recentring and rate_independent"),
        ])),
    ]),
    _rules_out("irregular", "isolated_irregular", Text("The building is irregular.", "建築物具不規則性，")),
    _rules_out("period", "TeD > 2.5", Text("The effective period is over 2.5 s.", "有效週期大於 2.5 秒，")),
    _rules_out("site", "isolated_on_soft_site",
               Text("The site is of class 3, or in the Taipei basin.", "工址屬第三類地盤或臺北盆地，")),
    _rules_out("fault", "near_fault", Text("The site is near a fault.", "工址鄰近斷層，")),
    _rules_out("system", "isolators_unsuited",
               Text("The isolators give no restoring force, or depend on the loading rate.",
                    "隔震系統不具回復力，或受加載率影響，")),
    Check("isolation_maximum_period", on="DD", when="TeD <= 2.5 and TeM > 2.5", then=Note("ambiguous", Text(
        "The 2.5 s limit of the static method is held against TeD. TeM, at {TeM}, is beyond it.",
        "靜力分析之 2.5 秒上限以 TeD 檢核；TeM 為 {TeM}，已超過此限。",
    ))),
    Check("isolation_own_damping", on="DD", when="given(damping)", then=Note("limit", Text(
        "damping is not used for the isolators: xi_eD and xi_eM give their damping factor, once.",
        "隔震系統不採用 damping；阻尼修正僅依 xi_eD、xi_eM 計算一次。",
    ))),
    Check("isolation_high_damping", on="DD", when="xi_eD > 0.30", then=Note("limit", Text(
        "xi_eD is {xi_eD}, and is used in full. In a response-spectrum analysis, the commentary to 9.3.6 allows 0.30.",
        "xi_eD 為 {xi_eD}，此處全數採用；9.3.6 節解說規定，反應譜分析之等效阻尼比不應大於 0.30。",
    ))),
    Check("isolators_stay_elastic", on="DD", when="given(Qd) and DD <= Dy", then=Note("limit", Text(
        "The isolators do not yield: DD is {DD}, and Dy is {Dy}. Check Qd, Dy and their units.",
        "隔震系統未降伏：DD 為 {DD}，Dy 為 {Dy}；請檢查 Qd、Dy 及其單位。",
    ))),
    Check("isolation_importance", on="DD", when="(given(I) or given(use_class)) and I > 1", then=Note("limit", Text(
        "The equations of 9.2 have no importance factor, so I = {I} raises none of their displacements or forces.",
        "9.2 節之公式不含用途係數，故 I = {I} 未計入隔震位移及總橫力。",
    ))),

    Provision("isolated_drift", clause="9.2.10.1", evidence="official", cases=[
        Case(Criterion([Requirement("drift_ratio * VS / V_analysis <= 0.005 / alpha_y")], over="storey"),
             when="given(drift_ratio) or given(drift_max)"),
    ]),
    not_held("isolated_building", Text(
        "an isolated building's separation, torque, storey strength, basements, vertical force or dynamic scaling",
        "隔震建築物之間隔、意外扭矩、層剪力強度、地下層、垂直地震力或動力分析調整",
    ), "separation", "displacement_max", "plan_width", "strength", "basement", "T_v", "V_dynamic", on="VS"),

    Provision("Vb_dynamic_min", "0.90 * Vb", clause="9.3.3", evidence="official"),
    _dynamic_floor("VS_spectrum_min", "9.3.3.1", regular="0.80", irregular="1.00"),
    _dynamic_floor("VS_history_min",  "9.3.3.2", regular="0.60", irregular="0.80"),
]
