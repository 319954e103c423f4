"""9.2.1, 9.2.10, 9.5.4.3: when the static method will do, the drift, the gaps, and the wind."""

from twseismic.engine import Case, Check, Criterion, Declaration, Note, Provision, Requirement, Text


def _rules_out(name: str, when: str, reason: Text) -> Check:
    wording = Text(
        "{reason} A dynamic analysis is required; the static values are its floors.",
        "{reason}須進行動力分析，靜力分析之值僅為其下限之依據。",
    )
    return Check(
        f"isolation_{name}", clause="9.2.1", on="DD", when=when, then=Note("limit", wording.fill(reason=reason))
    )


# fmt: off
DECLARATIONS: list[Declaration] = [
    Provision("isolated_irregular", "irregularity_found or other_irregularity", clause="9.1.6", evidence="official"),
    Provision("isolated_on_soft_site", "basin or site_class == 3", clause="9.2.1", evidence="derived"),
    Provision("recentring", "Kd > 0", clause="9.4.2.4", evidence="derived"),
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
    Check("isolation_high_damping", clause="9.3.6", on="DD", when="xi_eD > 0.30", then=Note("limit", Text(
        "The isolators' damping ratio of {xi_eD} is used in full. In a response-spectrum analysis, the commentary to "
        "9.3.6 allows 0.30.",
        "隔震系統之等效阻尼比為 {xi_eD}，此處全數採用；9.3.6 節解說規定，反應譜分析之等效阻尼比不應大於 0.30。",
    ), unsafe=True)),

    Provision("isolated_drift", clause="9.2.10.1", evidence="official",
              formula=Criterion([Requirement("drift_ratio * VS / V_analysis <= 0.005 / alpha_y")], over="storey")),
    Provision("isolators_in_wind", clause="9.5.4.3", evidence="official", formula=Criterion(
        [Requirement("V_wind <= F_activation", when="wind_and_yield_known", unit="tf")],
    )),
    Provision("isolated_separation", clause="9.2.10.2", evidence="official",
              formula=Criterion([Requirement("0.6 * (DTD_adjusted + Dr) <= separation", unit="m")])),
    Provision("isolation_gap", Criterion([Requirement("DTM_adjusted < wall_gap", unit="m")]),
              clause="9.2.10.2", evidence="official"),
]
