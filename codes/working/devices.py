"""Chapter 10: one damper's properties from a test record, a single loop or its design values."""

from twseismic.codes.working import recordings
from twseismic.codes.working.shorthand import any_given, requires
from twseismic.engine import MISSING, Case, Check, Declaration, Edition, Note, Procedure, Refusal, Text, Working

_HAS_DESIGN_VALUES = any_given("C0", "C_design")


# fmt: off
def _from_the_record(name: str, procedure: Procedure) -> Working:
    return Working(name, cases=[Case(procedure, when="given(test_record)"), Case(MISSING)])


_ONE_DAMPER: list[Declaration] = [
    Working("power_law", "given(C0)"),
    requires("keff", "tested or " + any_given("F_plus", "F_minus")),
    Working("keff", before=[Case("keff_loop", when="not tested and not given(device)", default=True)]),
    Working("K_storage", before=[
        Case(Refusal(Text("only a viscoelastic damper has it.", "僅黏彈性元件有此值。")),
             when="given(device) and (device == 'displacement' or device == 'viscous')"),
    ]),
    Working("WD", cases=[Case("WD_mean", when="tested"), Case(MISSING)]),
    requires("C_device", "tested or given(WD)"),
    Working("beta_device", otherwise=Refusal(
        Text("a fluid viscous damper has none: it has no stiffness.", "液態黏滯元件不具勁度，沒有此值。"))),
    Working("Dk", otherwise=Refusal(Text("only a maxwell damper has it.", "僅液態黏彈性元件（maxwell）有此值。"))),
    Check("maxwell_loop", on="keff", when="given(device) and device == 'maxwell' and not given(keff)",
          then=Note("limit", Text(
              "A loop gives the keff and C of a spring and dashpot side by side, at the test's period; not those of "
              "Maxwell's in series.",
              "由迴圈求得之 keff 及 C 為試驗週期下彈簧與阻尼並聯之值，並非 Maxwell 串聯模型之常數。",
          ), advice=Text(
              "Give keff_design and C_design likewise, and in [[damper]] use them as kelvin.",
              "keff_design 及 C_design 須以相同方式給定；用於 [[damper]] 時請以 kelvin 填入。",
          ))),
    Check("exponent_without_C0", on="F_dashpot", when="given(exponent) and exponent != 1 and not given(C0)",
          then=Refusal(needs=["C0"], wording=Text(
              "missing. With an exponent, give the force at 1 m/s as C0: C_device is linear.",
              "未填。有速度指數時，請以 C0 填速度 1 m/s 時之出力；C_device 僅用於線性元件。",
          ))),
]

_PROTOTYPE_TEST: list[Declaration] = [
    Working("tested", any_given("test_record", "cycle")),
    _from_the_record("test_force_unit", Procedure(recordings.recorded_force_unit)),
    _from_the_record("test_length_unit", Procedure(recordings.recorded_length_unit)),
    _from_the_record("loops_found", Procedure(recordings.all_loops)),
    Working("loops", cases=[
        Case(Procedure(recordings.chosen_loops), when="given(test_cycles)"),
        Case("loops_found"),
    ]),
    _from_the_record("cycle", Procedure(recordings.cycles)),
    _from_the_record("T_test", Procedure(recordings.period)),
    _from_the_record("points_per_cycle", Procedure(recordings.fewest_points)),
    _from_the_record("wild_points", Procedure(recordings.wild_points)),
    _from_the_record("swings_left_out", Procedure(recordings.swings_left_out)),
    _from_the_record("waveform_departure", Procedure(recordings.waveform_departure)),

    Working("design_tolerance", otherwise=Case("0.15", note=Note("assumed", Text(
        "Rule 6 of 10.7.4 gives no figure, so the 15 % of rule 5 is used.",
        "10.7.4 節第 6 款未訂容許差異，比照第 5 款取 15%。",
    ), advice=Text("Give the engineer's as design_tolerance.", "請以 design_tolerance 填專業技師所訂之值。")))),
    Working("F0_design", cases=[Case("F0_theory", when=_HAS_DESIGN_VALUES), Case(MISSING)]),
    Working("WD_design", cases=[Case("WD_theory", when=_HAS_DESIGN_VALUES), Case(MISSING)]),

    Check("wild_points_replaced", on="cycle", when="wild_points > 0", then=Note("assumed", Text(
        "Lone points that leap away from the record ({wild_points} in all) are taken as faults of the instruments, "
        "and put midway between their neighbours.",
        "紀錄中有 {wild_points} 個孤立之突波點，視為量測異常，以前後兩點之平均值取代。",
    ))),
    Check("incomplete_cycle", on="cycle", when="swings_left_out > 0 and not given(test_cycles)",
          then=Note("limit", Text(
              "The record starts or stops partway through a cycle, so {swings_left_out} of its half cycles are not "
              "counted or judged. A full cycle starts and ends within a fifth of its amplitude of zero.",
              "紀錄之起點或終點位於循環中途，有 {swings_left_out} 個半循環未計入循環數，亦未檢核。"
              "完整循環之起訖位移須在振幅之五分之一以內。",
          ))),
    Check("not_harmonic", on="cycle", when="device != 'displacement' and waveform_departure > 0.08",
          then=Note("limit", Text(
              "The motion is not a sine, as C and the design law's forces and area assume. What rests on them, "
              "rules 6 and 7 included, does not hold for this record.",
              "位移歷時並非正弦波，而 C 及設計理論之力與面積均以正弦波計算；"
              "據以求得之結果（含第 6、7 款之檢核）不適用於本紀錄。",
          ), unsafe=True)),
    Check("off_centre", on="cycle", when="abs(sum(cycle.D_plus + cycle.D_minus)) > 0.1 * sum(D_ave_cycle)",
          then=Note("limit", Text(
              "The stroke is off centre by over 5 % of its amplitude, and forces are read at the record's own zero.",
              "衝程中心偏離零點超過振幅之 5%，零位移之力仍依紀錄之零點讀取。",
          ), advice=Text("Check that the displacement was zeroed.", "請確認位移計已歸零。"))),
    Check("uneven_amplitudes", on="cycle", when="least(D_ave_cycle) < 0.9 * largest(D_ave_cycle)",
          then=Note("limit", Text(
              "The cycles differ in amplitude by over 10 %, but are judged as one test.",
              "各循環之振幅相差超過 10%，仍視為同一試驗檢核。",
          ), advice=Text("Choose them with test_cycles.", "請以 test_cycles 指定起訖循環。"))),
]


def declarations(law: Edition) -> list[Declaration]:
    return [*_ONE_DAMPER, *_PROTOTYPE_TEST] if "F_device" in law.provisions else []
