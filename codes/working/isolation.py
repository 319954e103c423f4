"""Chapter 9: the iteration on a bilinear system's displacement, and what stands in for a missing property."""

from twseismic.codes.working.iteration import settle
from twseismic.codes.working.shorthand import any_given, not_held, requires
from twseismic.codes.working.storeys import DRIFTS_GIVEN
from twseismic.engine import MISSING, Case, Check, Declaration, Edition, Note, Refusal, Supposing, Text, Trials, Working
from twseismic.engine.declarations.rules import Suppose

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
def _assumed(value: str, wording: Text, give: str, when: str = "") -> Case:
    advice = Text("Give {inputs}.", "請填 {inputs}。").fill(inputs=give)
    return Case(value, when=when, default=True, note=Note("assumed", wording, advice=advice, unsafe=True))


_AS_IN_DESIGN = Text(
    "The isolators' design values stand in for those of the maximum earthquake.",
    "最大考量地震之隔震系統性質以設計地震之值代用。",
)
_OWN_VALUES = Text("both KeM and xi_eM", "KeM 及 xi_eM")


def _of_the_earthquake(level: str) -> list[Declaration]:
    total, centre = f"DT{level}", f"D{level}"
    return [
        Working(f"D{level}_assumed", _settled_displacement(level)),
        Working(f"AT{level}", cases=[Case(f"A{level}_bilinear", when="given(Qd)"), Case(MISSING)]),
        Working(f"Sa{level}_isolated", before=[Case(f"Sa{level}", when=f"given(Sa{level})")]),
        Check(f"{total}_floor", on=total, when=f"given({total}) and {total} < 1.1 * {centre}", then=Note("limit", Text(
            f"The given {total} is used, but one from a detailed analysis may not be under "
            f"1.1 times {centre} ({{{centre}}}).",
            f"採用給定之 {total}；但詳細分析所得之值不得小於 {centre}（{{{centre}}}）之 1.1 倍。",
        ), unsafe=True)),
    ]


_PROPERTIES: list[Declaration] = [
    Working("gravity", "9.80665"),
    Working("W_base", cases=[_assumed("0", Text(
        "The slab on the isolators is taken as weightless.",
        "未計隔震系統上方底版之重量。",
    ), give="W_base")]),
    Working("W_isolated", before=[Case("W", when="not " + any_given("W_base", "storey"), default=True)]),
    requires("Dy", "given(Ku)"),
    Check("Ku_above_Kd", on="Dy", when="given(Ku) and Ku <= Kd", then=Refusal(
        Text("must be more than Kd.", "須大於 Kd。"), needs=["Ku"])),
    *_of_the_earthquake("D"),
    *_of_the_earthquake("M"),
    Working("KeD", cases=[Case("KD_bilinear", when="given(Qd)"), Case(MISSING)]),
    Working("KeM", cases=[Case("KM_bilinear", when="given(Qd)"), _assumed("KeD", _AS_IN_DESIGN, _OWN_VALUES)]),
    requires("xi_eD", any_given("Qd", "ATD")),
    Working("xi_eM", before=[_assumed("xi_eD", _AS_IN_DESIGN, _OWN_VALUES, when="not " + any_given("Qd", "ATM"))]),
    Check("plan_sides", on="e_total", when="plan_short > plan_long", then=Refusal(
        Text("is more than plan_long. Swap them.", "大於 plan_long，請對調。"), needs=["plan_short"])),
    Check("isolator_in_plan", on="DTD", when="y_isolator > plan_long", then=Refusal(
        Text("is more than plan_long. Check both, and their units.", "大於 plan_long，請檢查數值及單位。"),
        needs=["y_isolator"])),

    Working("V_wind", cases=[_assumed("0", Text(
        "VS is not held against the base shear of the design wind.",
        "VS 未與設計風力之基層剪力比較。",
    ), give="V_wind")]),
    Working("F_activation", before=[_assumed("0", when="not given(Qd)", wording=Text(
        "VS is not held against 1.5 times the force that sets the isolators moving.",
        "VS 未與啟動隔震系統所需側力之 1.5 倍比較。",
    ), give="F_activation")]),
    Working("ux", before=[_assumed("DD", when="not given(stiffness)", wording=Text(
        "The storeys are taken as rigid, so VS is spread by weight alone.",
        "假設上部結構為剛體，VS 僅依重量分配。",
    ), give=Text("stiffness, or ux", "stiffness 或 ux"))]),
]

_FROM_THE_PROPERTIES = "not " + any_given("TeD", "TeM", "DD", "DM", "DTD", "DTM", "Vb", "VS")
_BOUNDS: list[Declaration] = [
    Working("bilinear_isolators", "given(Qd) and not " + any_given("KeD", "KeM", "xi_eD", "xi_eM", "ATD", "ATM")),
    *(requires(f"{name}_bound", _FROM_THE_PROPERTIES) for name in ("DD", "DM", "DTD", "DTM", "Vb", "VS")),
    Check("bounds_left_out", on="DD", when=f"not ({_FROM_THE_PROPERTIES})", then=Note("limit", Text(
        "The bounds of 9.1.8 are not computed, since a period, displacement or force of the isolators is given.",
        "因已直接給定隔震系統之週期、位移或總橫力，未進行 9.1.8 節之上下限分析。",
    ))),
]

_CHECKS: list[Declaration] = [
    # Each stands at 0 in VS where it is missing, and a check must not pass or fail on that.
    Working("wind_and_yield_known", cases=[
        Case(Refusal(Text("missing. Give the base shear of the design wind.", "未填。請填設計風力之基層剪力。"),
                     needs=["V_wind"]), when="not given(V_wind)"),
        Case(Refusal(Text("missing. Give the force at which the isolators yield or slip.",
                          "未填。請填隔震系統開始降伏或滑動之側力。"),
                     needs=["F_activation"]), when="not " + any_given("Qd", "F_activation")),
        Case("True"),
    ]),
    Working("isolated_on_soft_site",
            before=[Case("basin", when="not " + any_given("site_class", "vs30", "layer"))]),
    requires("recentring", "given(Qd)"),
    Working("isolators_unsuited",
            "(given(recentring) or given(Qd)) and not recentring or given(rate_independent) and not rate_independent"),
    requires("isolated_drift", DRIFTS_GIVEN),
    *(requires(name, "isolated_irregular or given(regular)") for name in ("VS_spectrum_min", "VS_history_min")),
    Check("isolation_maximum_period", on="DD", when="TeD <= 2.5 and TeM > 2.5", then=Note("ambiguous", Text(
        "The 2.5 s limit of the static method is held against TeD. TeM, at {TeM}, is beyond it.",
        "靜力分析之 2.5 秒上限以 TeD 檢核；TeM 為 {TeM}，已超過此限。",
    ), unsafe=True)),
    Check("isolation_own_damping", on="DD", when="given(damping)", then=Note("limit", Text(
        "The building's damping ratio is not used for the isolators: their own gives their damping factor, once.",
        "隔震系統不採用建築物之阻尼比；阻尼修正僅依隔震系統之等效阻尼比計算一次。",
    ))),
    Check("isolators_stay_elastic", on="DD", when="given(Qd) and DD <= Dy", then=Note("limit", Text(
        "The isolators do not yield: DD is {DD}, and Dy is {Dy}.",
        "隔震系統未降伏：DD 為 {DD}，Dy 為 {Dy}。",
    ), unsafe=True, advice=Text("Check Qd, Dy and their units.", "請檢查 Qd、Dy 及其單位。"))),
    Check("isolation_importance", on="DD", when="(given(I) or given(use_class)) and I > 1", then=Note("limit", Text(
        "The equations of 9.2 have no importance factor, so I = {I} raises none of their displacements or forces.",
        "9.2 節之公式不含用途係數，故 I = {I} 未計入隔震位移及總橫力。",
    ))),
    not_held("isolated_building", Text(
        "an isolated building's torque, storey strength, basements or vertical force",
        "隔震建築物之意外扭矩、層剪力強度、地下層或垂直地震力",
    ), "plan_width", "strength", "basement", "T_v", "vertical_earthquakes", on="VS"),
]


def _gap_at_the_bound(check: str, total: str) -> list[Declaration]:
    return [
        Working(f"{check}_bound", Supposing(check, DTD="DTD_bound", DTM="DTM_bound")),
        Check(f"{check}_turns_on_bound", on=check,
              when=f"not displacements_analysed and {check}.verdict == 'pass' and {check}_bound.verdict == 'fail'",
              then=Note("limit", Text(
            "A gap suffices for the isolators as given, but not at the lower bound of 9.1.8, where {name} is {value}.",
            "間隔於隔震元件採標稱性質時足夠；但依 9.1.8 節取其性質之下限時，{name} 為 {value}，間隔即不足。",
        ).fill(name=total, value=f"{{{total}_bound}}"), unsafe=True)),
    ]


_DYNAMICS_AND_GAPS: list[Declaration] = [
    Working("time_history", cases=[Case("False")]),
    Check("floor_needs_regularity", on="VS", when="given(V_dynamic) and not isolated_irregular and not given(regular)",
          then=Note("limit", Text(
        "The dynamic shear above the isolators is not held against its floor, which depends on regularity (9.3.3).",
        "上方結構之動力分析總橫力未與下限比較，因該下限依是否為規則性而定（9.3.3 節）。",
    ), advice=Text("Give regular.", "請填 regular。"), unsafe=True)),
    Working("displacements_analysed", any_given("DTD_dynamic", "DTM_dynamic")),
    Working("fixed_base_period_known",
            f"given(T) or {any_given('frame', 'system')} and {any_given('hn', 'storey')}"),
    Working("Dr", cases=[
        Case("largest(displacement_max) * VS / V_analysis", when="given(displacement_max)"),
        Case("sum(drift_ratio * storey.height) * VS / V_analysis", when=DRIFTS_GIVEN),
        Case("sum(Vx_isolated / stiffness)", when="given(stiffness)"),
        Case(MISSING),
    ]),
    requires("isolated_separation", "given(separation)"),
    requires("isolation_gap", "given(wall_gap)"),
    *_gap_at_the_bound("isolated_separation", "DTD"),
    *_gap_at_the_bound("isolation_gap", "DTM"),
]


def declarations(law: Edition) -> list[Declaration]:
    return [*_PROPERTIES, *_BOUNDS, *_CHECKS, *_DYNAMICS_AND_GAPS] if "DD" in law.provisions else []
