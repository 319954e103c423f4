"""Chapter 10: a building with dampers."""

from twseismic.codes.symbols.building import PERIOD
from twseismic.codes.symbols.damper_rows import COEFFICIENT, DAMPER, MODE, NUMBER_OF
from twseismic.codes.symbols.dynamics import DAMPING, MODIFIER
from twseismic.codes.symbols.forces import FORCE
from twseismic.codes.symbols.isolation import ANY_STIFFNESS, ENERGY, STROKE
from twseismic.codes.symbols.storeys import MOVEMENT
from twseismic.engine import FLAG, Domain, Number, PerRow, Symbol, Text

SPEED = Number("m/s", least=0, most=100)
FREQUENCY = Number("rad/s", above=0, most=1e4)
_SHARE = Number(least=0, most=1)

CHECKS = {
    "damping_limit": Text("damping, for linear analysis", "線性分析之阻尼比上限"),
    "damper_share": Text("dampers' share of the storey shear", "消能元件分擔之層剪力"),
    "strength_uniformity": Text("even strength over the height", "各層強度比之均勻性"),
    "modal_damping_limit": Text("damping of the main mode", "主振態之阻尼比上限"),
    "damped_drift": Text("storey drift with dampers", "消能建築之層間位移角"),
}


def _per(rows: str, name: str, latex: str, label: Text, each: Domain, internal: bool = False) -> Symbol:
    return Symbol(name, latex, label, PerRow(rows, each), internal=internal)


# fmt: off
CAPACITY = [
    Symbol("device_count", r"n_{\min}", Text("fewest dampers in a storey that has any", "設消能元件之樓層中最少之組數"),
           NUMBER_OF),
    Symbol("devices_each_side", r"n_{\mathrm{side}}",
           Text("fewest on one side of the centre of rigidity", "樓層剛心任一側最少之組數"), NUMBER_OF),
    Symbol("capacity_factor", r"\gamma", Text("factor on the dampers' capacity", "消能元件容量放大倍數"),
           Number(least=1, most=3)),
]

SYMBOLS = [
    Symbol("damper", "", Text("dampers", "消能元件"), DAMPER),
    Symbol("beta", r"\beta", Text("damping ratio of the frame", "構架固有阻尼比"), DAMPING),
    Symbol("damping_rounds", "", Text("rounds that the iteration took to converge", "迭代至收斂之次數"), Domain(),
           internal=True),
    Symbol("storeys_modelled", "", Text("displacements come from a shear building", "位移由剪力屋架模型求得"), FLAG,
           internal=True),
    Symbol("amplitude_matters", "", Text("some damper is nonlinear", "含非線性消能元件"), FLAG, internal=True),
    Symbol("has_yielding_dampers", "", Text("some damper is displacement-dependent", "含位移型消能元件"), FLAG,
           internal=True),
    Symbol("beta_assumed", r"\beta_{\mathrm{iter}}",
           Text("damping ratio assumed in the last round", "末次迭代假設之阻尼比"),
           DAMPING, internal=True),
    Symbol("B_eff", "B", Text("damping factor, with dampers", "消能建築之阻尼修正因子"), MODIFIER),
    Symbol("B_drift", r"B_{\Delta}", Text("damping factor at the period for drift", "計算位移之阻尼修正因子"), MODIFIER,
           internal=True),
    Symbol("V_damped", r"V_{\mathrm{damped}}", Text("design base shear, with dampers", "消能建築之設計水平總橫力"),
           FORCE),
    Symbol("V_damped_spectrum", r"V_{\xi}",
           Text("design base shear on the damped spectrum", "依阻尼修正反應譜之總橫力"),
           FORCE, internal=True),
    Symbol("V_drift_damped", r"V_{\Delta,\mathrm{damped}}",
           Text("base shear for drift, with dampers", "消能建築檢核層間位移角之地震力"), FORCE),
    Symbol("V_drift_spectrum", r"V_{\Delta,\xi}",
           Text("base shear for drift on the damped spectrum",
                "依阻尼修正反應譜之位移檢核地震力"), FORCE, internal=True),
    _per("storey", "Fi", "F_i", Text("lateral force on the floor, with dampers and Ft", "消能建築之樓層橫力（含 Ft）"),
         FORCE),
    _per("storey", "Vx_damped", "V_{x,D}", Text("storey shear at maximum displacement", "最大變位情況之層剪力"), FORCE),
    _per("storey", "displacement", r"u_{\mathrm{analysis}}",
         Text("displacement of the floor under V_analysis", "V_analysis 作用下之樓層位移"), MOVEMENT),
    _per("storey", "ui", "u_i", Text("displacement of the floor under Fi", "Fi 作用下之樓層位移"), MOVEMENT),
    _per("storey", "ui_bare", "u_{i,0}",
         Text("displacement of the frame alone, under Vx", "未裝消能元件之構架於 Vx 作用下之樓層位移"), MOVEMENT),
    _per("storey", "k_dampers", "k_{dx}", Text("lateral stiffness that the dampers add", "消能元件增加之樓層側向勁度"),
         ANY_STIFFNESS),
    _per("storey", "ui_model", r"u_{i,\mathrm{model}}",
         Text("displacement that the shear building gives back",
              "剪力屋架模型回算之樓層位移"), MOVEMENT, internal=True),
    Symbol("T_rayleigh", "T_R", Text("period from the forces and displacements", "由樓層橫力與位移求得之週期"), PERIOD),
    Symbol("T1", "T_1", Text("period with the dampers' stiffness, 1 / f1", "含消能元件勁度之基本週期（1 / f1）"),
           PERIOD),
    Symbol("omega1", r"\omega_1", Text("circular frequency", "基本角頻率"), FREQUENCY),

    _per("storey", "storey_number", "", Text("number of the storey", "樓層序號"), NUMBER_OF, internal=True),
    _per("damper", "storey_j", "", Text("storey of the damper", "消能元件所在樓層"), NUMBER_OF, internal=True),
    _per("damper", "cos_j", r"c_{\theta}", Text("cosine of the damper's angle", "消能元件傾角之餘弦"), _SHARE,
         internal=True),
    _per("damper", "u_rj", "u_{rj}", Text("drift across the damper", "消能元件兩端之水平相對位移"), STROKE),
    _per("damper", "delta_j", r"\delta_{rj}", Text("stroke of the damper", "消能元件之軸向相對位移"), STROKE),
    _per("damper", "v_j", "v_j", Text("peak velocity of the damper", "消能元件之最大相對速度"), SPEED),
    _per("damper", "Qd_j", "Q_{dj}", Text("force at zero displacement, yielded", "位移型元件之特徵強度"), FORCE,
         internal=True),
    _per("damper", "Dy_j", "D_{yj}", Text("yield displacement of the damper", "位移型元件之降伏位移"), STROKE,
         internal=True),
    _per("damper", "Kd_j", "K_{dj}",
         Text("stiffness beyond yield, or of a linear spring", "降伏後勁度，或線性彈簧之勁度"),
         ANY_STIFFNESS, internal=True),
    _per("damper", "k_j", r"k_{\mathrm{eff},j}", Text("effective stiffness of the damper", "消能元件之有效勁度"),
         ANY_STIFFNESS),
    _per("damper", "C_j", "C_j", Text("linear damping coefficient of the damper", "消能元件之線性阻尼係數"),
         COEFFICIENT),
    _per("damper", "k_across_j", "k_{hj}", Text("lateral stiffness of the group", "該組元件之水平勁度"), ANY_STIFFNESS,
         internal=True),
    _per("damper", "W_Dj", "W_{Dj}", Text("work in a cycle, displacement-dependent", "位移型元件一個循環所做的功"),
         ENERGY),
    _per("damper", "W_Vj", "W_{Vj}", Text("work in a cycle, velocity-dependent", "速度型元件一個循環所做的功"), ENERGY),
    Symbol("sum_WD", "W_{D}", Text("work of all displacement-dependent dampers", "位移型元件所做功之總和"), ENERGY),
    Symbol("sum_WV", "W_{V}", Text("work of all velocity-dependent dampers", "速度型元件所做功之總和"), ENERGY),
    Symbol("sum_WF", "W_{F}", Text("hysteretic energy of the frame in a cycle", "主構架非線性遲滯能之總和"), ENERGY),
    Symbol("Wk", "W_k", Text("largest strain energy", "構架之最大應變能"), Number("tf-m", above=0, most=1e9)),
    Symbol("beta_eff", r"\beta_{\mathrm{eff}}", Text("effective damping ratio", "有效阻尼比"), DAMPING,
           hint=Text("Give it, or the dampers as [[damper]].", "請補上，或以 [[damper]] 填消能元件。")),
    Symbol("beta_eff_linear", r"\beta_{\mathrm{eff,linear}}",
           Text("the same, in the form for linear viscous dampers", "有效阻尼比（線性黏滯元件之算式）"), DAMPING),

    Symbol("CF1", r"\mathrm{CF}_1", Text("factor on the state of maximum displacement", "最大變位情況之組合係數"),
           _SHARE),
    Symbol("CF2", r"\mathrm{CF}_2", Text("factor on the state of maximum velocity", "最大速度情況之組合係數"), _SHARE),
    Symbol("acceleration_factor", r"\mathrm{CF}_a",
           Text("peak acceleration over that at maximum displacement", "最大加速度與最大變位時加速度之比"),
           Number(least=1, most=3)),
    _per("storey", "peak_acceleration", "a_i",
         Text("peak acceleration of the floor under the design force, in g", "設計地震力下之樓層最大加速度（g）"),
         Number(least=0, most=20)),
    _per("damper", "F_Dj", "F_{Dj}", Text("damper force at maximum displacement", "最大變位情況之元件出力"), FORCE),
    _per("damper", "F_Vj", "F_{Vj}", Text("damper force at maximum velocity", "最大速度情況之元件出力"), FORCE),
    _per("damper", "F_Aj", "F_{Aj}", Text("damper force at maximum acceleration", "最大加速度情況之元件出力"), FORCE),
    _per("damper", "shear_Vj", "V_{Vj}",
         Text("shear in the group at maximum velocity", "該組元件於最大速度情況之水平力"),
         FORCE, internal=True),
    _per("damper", "shear_peak_j", "V_{Pj}", Text("largest shear in the group", "該組元件之最大水平力"), FORCE,
         internal=True),
    _per("storey", "Vx_velocity", "V_{x,V}", Text("storey shear at maximum velocity", "最大速度情況之層剪力"), FORCE),
    _per("storey", "Vx_acceleration", "V_{x,A}", Text("storey shear at maximum acceleration", "最大加速度情況之層剪力"),
         FORCE),
    _per("storey", "Vx_envelope", r"V_{x,\max}",
         Text("largest storey shear of the three states", "三種情況之最大層剪力"),
         FORCE),
    _per("storey", "Vx_dampers", "V_{dx}", Text("largest storey shear in the dampers", "消能元件提供之最大層剪力"),
         FORCE),
    _per("storey", "Vx_frame", "V_{fx}", Text("storey shear in the frame", "構架提供之層剪力"), FORCE),
    Symbol("strength_ratio_mean", r"r_{\mathrm{mean}}",
           Text("mean ratio of strength to storey shear", "各層強度比之平均值"),
           Number(above=0, most=1e3), internal=True),

    _per("damper", "stroke_M", r"\delta_{Mj}", Text("stroke in the maximum earthquake", "最大考量地震下之最大總位移"),
         STROKE),
    _per("damper", "velocity_M", "v_{Mj}", Text("velocity in the maximum earthquake", "最大考量地震下之最大總速度"),
         SPEED),
    _per("damper", "stroke_required", r"\delta_{\mathrm{req}}", Text("stroke to provide", "所需之位移容量"), STROKE),
    _per("damper", "velocity_required", r"v_{\mathrm{req}}", Text("velocity to provide for", "所需之速度容量"), SPEED),
    _per("damper", "force_required", r"F_{\mathrm{req}}", Text("viscous force to provide for", "所需之黏滯力容量"),
         FORCE),

    Symbol("mode", "", Text("modes of the building with its dampers", "消能建築之振態"), MODE),
    _per("mode", "mode_number", "", Text("number of the mode", "振態序號"), NUMBER_OF, internal=True),
    _per("storey", "F_inertia", "F_{mi}", Text("inertia force in a mode", "振態慣性力"), FORCE, internal=True),
    _per("mode", "beta_m", r"\beta_m", Text("damping ratio of the frame in the mode", "構架之振態阻尼比"), DAMPING),
    _per("mode", "W_mk", "W_{mk}", Text("largest strain energy in the mode", "振態最大應變能"), ENERGY),
    _per("mode", "W_mj", "W_{mj}", Text("work of all dampers in the mode", "各元件於該振態所做功之總和"), ENERGY),
    _per("mode", "beta_eff_m", r"\beta_{\mathrm{eff},m}", Text("effective damping ratio of the mode", "振態有效阻尼比"),
         DAMPING),
    _per("mode", "B_m", "B_m", Text("damping factor of the mode", "振態阻尼修正因子"), MODIFIER),
    _per("mode", "CF1_m", r"\mathrm{CF}_{1m}", Text("CF1 of the mode", "振態之 CF1"), _SHARE),
    _per("mode", "CF2_m", r"\mathrm{CF}_{2m}", Text("CF2 of the mode", "振態之 CF2"), _SHARE),
    Symbol("damped_dynamic_scale", r"\lambda_{\mathrm{damped}}",
           Text("factor on the dynamic results, with dampers", "消能建築動力分析結果之放大倍數"),
           Number(least=1, most=100)),

    *(Symbol(name, "", label, Domain(), internal=True) for name, label in CHECKS.items()),
]
