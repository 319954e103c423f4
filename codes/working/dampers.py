"""Chapter 10: the iteration on a damped building, where its displacements come from, and its modes."""

from typing import Any

from twseismic.codes.working import damper_storeys as storeys
from twseismic.codes.working.shorthand import any_given, requires
from twseismic.engine import (
    MISSING,
    Case,
    Check,
    Declaration,
    Edition,
    InputError,
    Note,
    Procedure,
    Refusal,
    Supposing,
    Text,
    Trials,
    Working,
)
from twseismic.engine.declarations.domains import RowValues
from twseismic.engine.declarations.rules import Suppose

_NEEDS_DISPLACEMENTS = Text(
    "missing. Give the frame's storey stiffnesses, without the dampers; or displacement and V_analysis.",
    "未填。請填構架（不含消能元件）之各層勁度；或填 displacement 及 V_analysis。",
)
_OF_THE_STATIC_SHAPE = ("Wk", "sum_WD", "sum_WV", "W_Dj", "W_Vj", "delta_j", "u_rj", "omega1", "v_j", "F_Vj")
_NEEDS_ROOF = Text(
    "missing. Nonlinear dampers depend on the amplitude, so give the roof's displacement in this mode.",
    "未填。非線性消能元件與振幅有關，請填此振態之屋頂位移。",
)


def _mode_state(
    suppose: Suppose, mode: RowValues, mode_number: float, storey: RowValues, amplitude_matters: bool
) -> tuple[tuple[str, Any], ...]:
    """The period, displacements and inertia forces of one mode. Without a roof displacement, the shape is in metres."""
    period, shape, roof = (mode[field][int(mode_number) - 1] for field in ("period", "shape", "roof"))
    place = f"mode[{int(mode_number)}]"
    if len(shape) != len(storey) or (roof and not shape[-1]):
        text = Text(
            "needs a value for each of the {count} storeys, the roof's not 0.", "須有 {count} 層之值，且屋頂不為 0。"
        )
        raise InputError.of(text.fill(count=len(storey)), f"{place}.shape")
    if amplitude_matters and not roof:
        raise InputError.of(_NEEDS_ROOF, f"{place}.roof")
    state = {"T1": period, "ui": tuple(each * (roof / shape[-1] if roof else 1) for each in shape)}
    return (*state.items(), ("Fi", suppose(state)["F_inertia"]))


# fmt: off
_ITERATION: list[Declaration] = [
    Working("beta", before=[Case("damping", when="given(damping)")]),
    Working("storeys_modelled", "given(damper) and given(stiffness) and not given(displacement) and not given(ui)"),
    Working("damping_rounds", cases=[
        Case(Trials(storeys.settle_damping_and_displacements), when="storeys_modelled"),
        Case(Trials(storeys.settle_damping),                   when="not storeys_modelled"),
    ]),
    Working("beta_assumed", Procedure(storeys.settled_damping)),
    Working("V_damped_spectrum", Supposing("V_design", damping="beta_assumed")),
    Working("V_drift_spectrum", Supposing("V_drift", damping="beta_assumed")),
    # V_design has been corrected for the frame's own damping already, which must not count twice.
    Working("V_damped", before=[Case("V_damped_spectrum", when="damped")]),

    Working("storey_number", "sum_down(1)"),
    Working("ui", cases=[
        Case("displacement * V_damped / V_analysis",  when="given(displacement)"),
        Case(Procedure(storeys.settled_displacement), when="storeys_modelled"),
        Case(Refusal(_NEEDS_DISPLACEMENTS, needs=["stiffness"])),
    ]),
    Working("displacements_rise", Procedure(storeys.rises_with_height)),
    requires("ui_model", "not given(displacement)"),
    requires("ui_bare", "storeys_modelled"),
    Working("T1", cases=[Case("T_dyn", when="period_analysed"), Case("T", when="given(T)"), Case("T_rayleigh")]),
    *(Working(name, before=[Case("0", when="not given(damper)", default=True)]) for name in ("sum_WD", "sum_WV")),
    Working("sum_WF", cases=[Case("0")]),
    requires("beta_eff", any_given("damper", "sum_WD", "sum_WV")),
    Working("beta_eff_linear",
            otherwise=Refusal(Text("equation 10-12 is for linear dampers only.", "式 10-12 僅適用於線性黏滯元件。"))),
]

_DAMPERS: list[Declaration] = [
    Working("storey_j", "damper.storey"),
    Working("u_rj", Procedure(storeys.drift_across)),
    Working("power_law_j", "given(damper.C0)"),
    Working("C_j", before=[Case("0", when="not given(damper.C)", default=True)]),
    Working("k_dampers", Procedure(storeys.stiffness_in_storey)),
    Working("Vx_velocity", Procedure(storeys.viscous_shear_in_storey)),
    Working("Vx_dampers", Procedure(storeys.peak_shear_in_storey)),
    Working("has_yielding_dampers", Procedure(storeys.any_yields)),
    Working("amplitude_matters", Procedure(storeys.any_is_nonlinear)),
    requires("strength_uniformity", "given(damper)"),

    Working("device_count", cases=[Case(Procedure(storeys.fewest_in_a_storey), when="given(damper)"), Case(MISSING)]),
    Working("devices_each_side", cases=[
        Case(when="given(damper)", then=[
            Case(Procedure(storeys.fewest_on_a_side), when="sum(damper.left + damper.right) != 0"),
            Case("0", note=Note("assumed", Text(
                "The dampers' places are not given, so their capacity factor is 2.0.",
                "未給定消能元件之位置，容量放大倍數取 2.0。",
            ), advice=Text("Give left and right.", "請填 left 及 right。"))),
        ]),
        Case(MISSING),
    ]),
    Working("velocity_M", cases=[
        Case("velocity_harmonic", note=Note("assumed", Text(
            "The dampers' velocity in the maximum earthquake is taken as harmonic at T1. Higher modes may raise it, "
            "and the force that they must resist with it.",
            "最大考量地震下之元件速度以週期 T1 之簡諧運動推算；高振態可能使速度及元件之需求出力提高。",
        ), unsafe=True, advice=Text("Give velocity_M.", "請填 velocity_M。"))),
    ]),
    Working("force_peak", cases=[
        Case("sqrt(force_required^2 + (damper.k * stroke_required)^2)", when="damper.type == 'kelvin'"),
        Case("force_required"),
    ]),
    Check("kelvin_peak", on="force_required", when="largest(force_peak - force_required) > 0", then=Note("limit", Text(
        "A solid viscoelastic damper's required force is that at its greatest velocity. With its spring's force, "
        "the peak in each group is {force_peak}.",
        "固態黏彈性元件所需之出力容量為最大速度時之值；計入彈簧出力後，各組元件之最大出力為 {force_peak}。",
    ), unsafe=True)),
]

_MODES: list[Declaration] = [
    Working("mode_number", "sum_down(1)"),
    Working("mode_state", Trials(_mode_state)),
    Working("beta_m", cases=[Case("mode.damping", when="given(mode.damping)"), Case("beta")]),
    requires("modal_damping_limit", "given(mode)"),
    Check("static_values_in_modes", on="W_mk", when=any_given(*_OF_THE_STATIC_SHAPE),
          then=Refusal(needs=["mode"], wording=Text(
              "a given energy, frequency or damper response is the static shape's, so no mode follows. Remove one.",
              "給定之能量、頻率或元件反應僅適用於靜力變形，無法據以計算各振態，請擇一刪去。",
          ))),
]

_CHECKS: list[Declaration] = [
    Check("reduction_readings", on="V_damped", when="not given(V_design) and V_damped_spectrum > 1.005 * V_damped",
          then=Note("ambiguous", Text(
              "As 10.3.1 is worded, chapter 2's force is divided by B, which gives {V_damped}. On the damped spectrum "
              "of 3.2, without equation 2-2's reduction for the soil, it is {V_damped_spectrum}.",
              "依 10.3.1 節文義，將第二章之地震力除以 B，得 {V_damped}；"
              "若改依 3.2 節之阻尼修正反應譜（不併用式 2-2 之折減）則為 {V_damped_spectrum}。",
          ), unsafe=True)),
    Check("displacements_fall", on="ui", when="given(displacement) and not displacements_rise",
          then=Refusal(needs=["displacement"], wording=Text(
              "falls with height. Give each floor's displacement from the base, bottom up; not the storey drifts.",
              "隨高度減小。請由下而上填各樓層相對於基面之位移，而非層間位移。",
          ))),
    Check("damping_at_design_force", on="Wk", when="given(damper) and amplitude_matters and not given(ui)",
          then=Note("ambiguous", Text(
              "These dampers' damping depends on the amplitude. As the commentary directs, it is taken under the "
              "design force; the earthquake moves the building further, where it may be less.",
              "此類元件之阻尼比隨振幅而變。依解說，係以設計地震力下之位移計算；實際地震位移較大，阻尼比可能較低。",
          ), unsafe=True, advice=Text("Give Fi and ui for that state.", "可填該狀態之 Fi 及 ui。"))),
    Check("periods_disagree", on="T1", when="abs(T1 / T_rayleigh - 1) > 0.1", then=Note("ambiguous", Text(
        "The dampers are worked at the given period of {T1}, but the displacements imply {T_rayleigh}.",
        "消能元件以給定之週期 {T1} 計算，但由位移求得之週期為 {T_rayleigh}。",
    ), unsafe=True, advice=Text("Check both.", "請檢查。"))),
    Check("stiffer_than_empirical", on="T_rayleigh",
          when="not period_analysed and not given(T) and T_rayleigh < 0.95 * T",
          then=Note("assumed", Text(
              "The force is taken at the empirical period of {T}, but the model's is only {T_rayleigh}.",
              "地震力以經驗週期 {T} 計算，但模型之週期僅 {T_rayleigh}。",
          ), unsafe=True, advice=Text("Give T_dyn.", "請填 T_dyn。"))),
    Check("thirty_per_cent", on="beta_eff", when="0.30 < beta_eff <= 0.30 + beta", then=Note("ambiguous", Text(
        "The dampers add no more than 30 %, which 10.3 allows; its commentary limits the total, which is used here.",
        "消能元件提供之阻尼未超過 10.3 節之 30%；但解說以總阻尼比為限，此處從嚴認定。",
    ))),
    Check("frame_shear_negative", on="Vx_envelope", when="given(displacement) and least(Vx_frame) < 0", then=Refusal(
        needs=["displacement"], wording=Text(
            "at these, some storey's dampers alone carry more than its shear. Take them from a model that has the "
            "dampers' stiffness, and check the units and V_analysis.",
            "依此位移，部分樓層僅消能元件之出力即超過層剪力。"
            "請採用含元件勁度之模型所得之位移，並檢查單位及 V_analysis。",
        ))),
]


def declarations(law: Edition) -> list[Declaration]:
    return [*_ITERATION, *_DAMPERS, *_MODES, *_CHECKS] if "beta_eff" in law.provisions else []
