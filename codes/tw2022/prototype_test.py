"""10.7.3, 10.7.4: each cycle of a prototype test, and whether the damper is accepted."""

from twseismic.engine import (
    Case,
    Check,
    Criterion,
    Declaration,
    Note,
    Provision,
    Requirement,
    Restated,
    Text,
)

_EXEMPT = Criterion([], met="excused")
_OF_A_CYCLE = {name: f"cycle.{name}" for name in ("F_plus", "F_minus", "D_plus", "D_minus")}
_IN_A_CYCLE = {"WD": "cycle.WD", "D_ave": "D_ave_cycle", "keff": "keff_cycle", "C_device": "C_cycle"}
_DESIGN_LAW = {"C_device": "C_design", "damper.C0": "C0", "damper.exponent": "exponent", "C_j": "C_design"}
_DESIGN_LAW |= {"power_law_j": "power_law"}
_IN_THE_TEST = {"omega1": "omega_test", "T1": "T_test", "delta_j": "D_ave", "F_Vj": "F0_theory"}
_CITE = {"10.2.2": "10.7.4", "10.3.1": "10.7.4"}


def _near(value: str, reference: str, tolerance: str, when: str = "True") -> Requirement:
    return Requirement(f"abs({value} / {reference} - 1) <= {tolerance}", when=when)


# fmt: off
def _mean(name: str, each: str) -> Provision:
    return Provision(name, f"sum({each}) / count(cycle)", clause="10.7.4", evidence="official")


DECLARATIONS: list[Declaration] = [
    Restated("keff_cycle", of="keff_loop", using=_OF_A_CYCLE, cite={"10.2.2": "10.7.3", "eq. 10-4": "eq. 10-19"}),
    Restated("D_ave_cycle", of="D_ave_loop", using=_OF_A_CYCLE, cite={"10.2.2": "10.7.3"}),
    Restated("C_cycle", of="C_device", using=_IN_A_CYCLE),
    Restated("beta_cycle", of="beta_device", using=_IN_A_CYCLE),
    _mean("keff_mean", "keff_cycle"),
    _mean("WD_mean", "cycle.WD"),
    _mean("F0_max_mean", "cycle.F0_max"),
    _mean("F0_min_mean", "cycle.F0_min"),
    Provision("test_tolerance", cases=[Case("0.15")], clause="10.7.4", evidence="official"),
    Provision("design_tolerance", clause="10.7.4", evidence="official", cases=[
        Case("0.15", when="device == 'displacement'"),
    ]),
    Provision("has_stiffness", cases=[Case("device != 'viscous'")], clause="10.7.4", evidence="official"),

    # What the design law gives in harmonic motion at the test's amplitude and period.
    Restated("v_test", of="v_j", using=_IN_THE_TEST, cite=_CITE, evidence="derived"),
    Restated("v_cycle", of="v_j", using=_IN_THE_TEST | {"delta_j": "D_ave_cycle"}, cite=_CITE, evidence="derived"),
    Restated("F0_theory", of="F_dashpot", using=_DESIGN_LAW | {"v_device": "v_test"}, cite=_CITE),
    Restated("F0_theory_cycle", of="F_dashpot", using=_DESIGN_LAW | {"v_device": "v_cycle"}, cite=_CITE),
    Restated("WD_theory", of="W_Vj", using=_DESIGN_LAW | _IN_THE_TEST, cite=_CITE),

    Provision("test_length", Criterion([Requirement("5 <= count(cycle)")]), clause="10.7.2", evidence="official"),
    Provision("test_rising_force", clause="10.7.4", evidence="official", cases=[
        Case(Criterion([Requirement("cycle.F_drop <= 0", unit="tf")], over="cycle"), when="device == 'displacement'"),
        Case(_EXEMPT),
    ]),
    Provision("test_stiffness", clause="10.7.4", evidence="official", cases=[
        Case(Criterion([_near("keff_cycle", "keff_mean", "test_tolerance")], over="cycle"), when="has_stiffness"),
        Case(_EXEMPT),
    ]),
    Provision("test_zero_force", clause="10.7.4", evidence="official", formula=Criterion(over="cycle", requirements=[
        _near("cycle.F0_max", "F0_max_mean", "test_tolerance"),
        _near("cycle.F0_min", "F0_min_mean", "test_tolerance"),
    ])),
    Provision("test_area", Criterion([_near("cycle.WD", "WD_mean", "test_tolerance")], over="cycle"),
              clause="10.7.4", evidence="official"),
    Provision("test_design_values", clause="10.7.4", evidence="official", formula=Criterion([
        _near("keff_mean", "keff_design", "design_tolerance", when="has_stiffness"),
        _near("abs(F0_max_mean)", "F0_design", "design_tolerance"),
        _near("abs(F0_min_mean)", "F0_design", "design_tolerance"),
        _near("WD_mean", "WD_design", "design_tolerance"),
    ])),
    Provision("test_force_velocity", clause="10.7.4", evidence="official", cases=[
        Case(when="device == 'viscous'", then=Criterion(over="cycle", requirements=[
            _near("abs(cycle.F0_max)", "F0_theory_cycle", "0.15"),
            _near("abs(cycle.F0_min)", "F0_theory_cycle", "0.15"),
        ])),
        Case(_EXEMPT),
    ]),

    Check("wider_scatter", clause="10.7.4", on="test_tolerance", when="test_tolerance > 0.15", then=Note("limit", Text(
        "A scatter of {test_tolerance} is above 0.15. An analysis must show that it does the building no harm.",
        "容許差異 {test_tolerance} 大於 0.15，須以分析證明對消能建築之反應無害。",
    ), unsafe=True)),
    Check("wider_departure", clause="10.7.4", on="design_tolerance",
          when="design_tolerance > 0.15 and device == 'displacement'", then=Note("limit", Text(
              "The given tolerance on the design values is used, but rule 5 of 10.7.4 allows no more than 0.15.",
              "採用給定之設計值容許差異，但 10.7.4 節第 5 款以 0.15 為限。",
          ), unsafe=True)),
    Check("few_points", clause="10.7.2", on="cycle", when="points_per_cycle < 100", then=Note("limit", Text(
        "A cycle has only {points_per_cycle} points. The commentary of 10.7.2 asks for 100.",
        "有循環僅含 {points_per_cycle} 個資料點；10.7.2 節解說要求至少 100 點。",
    ))),
]
