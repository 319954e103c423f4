"""9.2.3 to 9.2.9: displacements and forces of an isolated building, by the static method."""

from twseismic.codes.working.iteration import settle
from twseismic.engine import (
    MISSING,
    Case,
    Check,
    Declaration,
    Note,
    Provision,
    Refusal,
    Restated,
    Supposing,
    Text,
    Trials,
)
from twseismic.engine.declarations.rules import Suppose

_MAXIMUM = {"T0_D": "T0_M", "B_D": "B_M", "AD_bilinear": "AM_bilinear"} | {
    name.replace("#", "D"): name.replace("#", "M")
    for name in ("D#", "D#_assumed", "K#_bilinear", "Ke#", "AT#", "xi_e#", "Te#", "Sa#_isolated")
}
_MEND = Text(
    "The isolators may be too strong to move in this earthquake. Check Qd, Kd and Dy, or give the effective values.",
    "隔震系統之強度可能過高而不會啟動。請檢查 Qd、Kd 及 Dy，或直接給定有效勁度及等效阻尼比。",
)


def _settled_displacement(level: str) -> Trials:
    def displacement(suppose: Suppose) -> float:
        """Assumes a displacement, takes the stiffness and damping there, and computes the displacement again."""
        name = f"D{level}"
        return settle(lambda at: [suppose({f"{name}_assumed": at[0]})[name]], [0.3], name, _MEND).values[0]

    return Trials(displacement)


# fmt: off
def _spectrum(level: str, plateau: str, clause: str) -> Provision:
    """At 5 % damping, for B comes once, in equation 9-1; and falling without a floor."""
    sa, period, corner = f"Sa{level}", f"Te{level}", f"T0_{level}"
    return Provision(f"{sa}_isolated", clause=clause, evidence="official", cases=[
        Case(sa, when=f"given({sa})"),
        Case(f"{plateau} * {corner} / {period}",      when=f"{period} > {corner}"),
        Case(Supposing(sa, T=period, damping="0.05"), when=f"{period} <= {corner}"),
    ])


def _as_in_design(name: str) -> Case:
    return Case(name, evidence="derived", note=Note("assumed", Text(
        "The isolators' design values stand in for those of the maximum earthquake. Give both KeM and xi_eM.",
        "最大考量地震之隔震系統性質以設計地震之值代用，請填 KeM 及 xi_eM。",
    )))


def _damping(level: str, equation: str, otherwise: Case) -> Provision:
    return Provision(f"xi_e{level}", clause="9.2.4", evidence="official", cases=[
        Case(f"1 / (2 * pi) * (AT{level} / (Ke{level} * D{level}_assumed^2))",
             when=f"given(Qd) or given(AT{level})", equation=equation),
        otherwise,
    ])


def _total_not_too_low(level: str) -> Check:
    total, centre = f"DT{level}", f"D{level}"
    return Check(f"{total}_floor", on=total, when=f"given({total}) and {total} < 1.1 * {centre}",
                 then=Note("limit", Text(
        f"The given {total} is used, but one from a detailed analysis may not be under "
        f"1.1 times {centre} ({{{centre}}}).",
        f"採用給定之 {total}；但詳細分析所得之值不得小於 {centre}（{{{centre}}}）之 1.1 倍。",
    )))


DECLARATIONS: list[Declaration] = [
    Provision("gravity", "9.80665", clause="9.2.3.1", evidence="derived"),
    Provision("W_base", clause="9.2.6", evidence="derived", cases=[Case("0", note=Note("assumed", Text(
        "The slab on the isolators is taken as weightless. Give its weight as W_base.",
        "未計隔震系統上方底版之重量，請填 W_base。",
    )))]),
    Provision("W_isolated", clause="9.2.4", evidence="official", cases=[
        Case("W + W_base", when="given(W_base) or given(storey)"),
        Case("W"),
    ]),

    # The code defines the stiffness and the area on any loop (C9-8, C9-11). These are those of a bilinear one.
    Provision("Dy", clause="9.2.2", evidence="derived",
              cases=[Case("Qd / (Ku - Kd)", when="given(Ku)"), Case(MISSING)]),
    Check("Ku_above_Kd", on="Dy", when="given(Ku) and Ku <= Kd", then=Refusal(
        Text("must be more than Kd.", "須大於 Kd。"), needs=["Ku"])),
    Provision("DD_assumed", _settled_displacement("D"), clause="9.2.4", evidence="derived"),
    Provision("KD_bilinear", clause="9.2.4", evidence="derived", cases=[
        Case("Kd",                   when="Qd == 0"),
        Case("Kd + Qd / DD_assumed", when="DD_assumed > Dy"),
        Case("Kd + Qd / Dy",         when="DD_assumed <= Dy"),
    ]),
    Provision("AD_bilinear", "4 * Qd * max(DD_assumed - Dy, 0)", clause="9.2.4", evidence="derived"),
    Provision("KeD", clause="9.2.4", evidence="derived", cases=[Case("KD_bilinear", when="given(Qd)"), Case(MISSING)]),
    Provision("ATD", clause="9.2.4", evidence="derived", cases=[Case("AD_bilinear", when="given(Qd)"), Case(MISSING)]),
    _damping("D", "9-6a", otherwise=Case(MISSING)),

    Provision("TeD", "2 * pi * sqrt(W_isolated / (KeD * gravity))", clause="9.2.4", equation="9-4a",
              evidence="official"),
    _spectrum("D", plateau="SDS", clause="9.2.3.1"),
    Provision("B_D", clause="9.2.4", evidence="official", steps=True, cases=[
        Case("damping_factors.BS(xi_eD)", when="TeD <= T0_D", equation="9-5a"),
        Case("damping_factors.B1(xi_eD)", when="TeD > T0_D",  equation="9-5b"),
    ]),
    Provision("DD", "gravity / (4 * pi^2) * SaD_isolated * TeD^2 / B_D",
              clause="9.2.3.1", equation="9-1", evidence="official"),

    Provision("DM_assumed", _settled_displacement("M"), clause="9.2.4", evidence="derived"),
    Restated("KM_bilinear", of="KD_bilinear", using=_MAXIMUM),
    Restated("AM_bilinear", of="AD_bilinear", using=_MAXIMUM),
    Provision("KeM", clause="9.2.4", evidence="derived", cases=[
        Case("KM_bilinear", when="given(Qd)"),
        _as_in_design("KeD"),
    ]),
    Restated("ATM", of="ATD", using=_MAXIMUM),
    _damping("M", "9-6b", otherwise=_as_in_design("xi_eD")),
    Restated("TeM", of="TeD", using=_MAXIMUM, cite={"eq. 9-4a": "eq. 9-4b"}),
    _spectrum("M", plateau="SMS", clause="9.2.3.2"),
    Restated("B_M", of="B_D", using=_MAXIMUM),
    Restated("DM", of="DD", using=_MAXIMUM, cite={"9.2.3.1": "9.2.3.2", "eq. 9-1": "eq. 9-2"}),

    Provision("e_total", "eccentricity + 0.05 * plan_long", clause="9.2.3.2", evidence="official"),
    Check("plan_sides", on="e_total", when="plan_short > plan_long", then=Refusal(
        Text("is more than plan_long. Swap them.", "大於 plan_long，請對調。"), needs=["plan_short"])),
    Check("isolator_in_plan", on="DTD", when="y_isolator > plan_long", then=Refusal(
        Text("is more than plan_long. Check both, and their units.", "大於 plan_long，請檢查數值及單位。"),
        needs=["y_isolator"])),
    Provision("DTD", "DD * (1 + y_isolator * (12 * e_total / (plan_short^2 + plan_long^2)))",
              clause="9.2.3.2", equation="9-3a", evidence="official"),
    Restated("DTM_uncapped", of="DTD", using=_MAXIMUM, cite={"eq. 9-3a": "eq. 9-3b"}),
    Provision("DTM", "min(DTM_uncapped, 1.5 * DTD)", clause="9.2.3.2", evidence="official"),
    *map(_total_not_too_low, "DM"),

    Provision("Vb", "KeD * DD / (0.8 * alpha_y)", clause="9.2.5.1", equation="9-7", evidence="official"),
    Provision("VS_unfloored", "KeD * DD / alpha_y", clause="9.2.5.2", equation="9-8", evidence="official"),
    Provision("V_wind", clause="9.2.5.3", evidence="derived", cases=[Case("0", note=Note("assumed", Text(
        "VS is not held against the base shear of the design wind. Give V_wind.",
        "VS 未與設計風力之基層剪力比較，請填 V_wind。",
    )))]),
    Provision("F_activation", clause="9.2.5.3", evidence="derived", cases=[
        Case("Qd + Kd * Dy", when="given(Qd)"),
        Case("0", note=Note("assumed", Text(
            "VS is not held against 1.5 times the force that sets the isolators moving. Give F_activation.",
            "VS 未與啟動隔震系統所需側力之 1.5 倍比較，請填 F_activation。",
        ))),
    ]),
    Provision("VS_floor", "max(V_wind, 1.5 * F_activation)", clause="9.2.5.3", evidence="official"),
    Provision("VS", "max(VS_unfloored, VS_floor)", clause="9.2.5.3", evidence="official"),

    # The slab on the isolators is level 0 of the sums. Under fx it moves by DD.
    Provision("fx", "KeD * DD * Wx / W_isolated", clause="9.2.6", equation="9-10", evidence="official"),
    Provision("ux", clause="9.2.6", evidence="derived", cases=[
        Case("DD + sum_down(sum_up(fx) / stiffness)", when="given(stiffness)"),
        Case("DD", note=Note("assumed", Text(
            "The storeys are taken as rigid, so VS is spread by weight alone. Give stiffness, or ux.",
            "假設上部結構為剛體，VS 僅依重量分配；請填 stiffness 或 ux。",
        ))),
    ]),
    Provision("Fx_isolated", "VS * Wx * ux / (W_base * DD + sum(Wx * ux))",
              clause="9.2.6", equation="9-9", evidence="official"),
    Provision("F_base", "VS * W_base * DD / (W_base * DD + sum(Wx * ux))",
              clause="9.2.6", equation="9-9", evidence="official"),
    Provision("Vx_isolated", "sum_up(Fx_isolated)", clause="9.2.6", evidence="derived"),
    Provision("Mx_isolated", "sum_up(Vx_isolated * storey.height)", clause="9.2.9", evidence="official"),
]
