"""The dimensions that tables 1-1 and 1-2 test, the diaphragms and the P-delta effect (2.13), and the modes (3.5)."""

from twseismic.codes.symbols.building import HEIGHT, LOAD, PERIOD
from twseismic.codes.symbols.forces import FORCE
from twseismic.codes.symbols.situations import named_situation
from twseismic.codes.symbols.storeys import per_storey
from twseismic.engine import FLAG, Choice, Domain, Number, Rows, Symbol, Text, situation

_LENGTH = Number("m", least=0, most=1000)
_SHARE = Number(least=0, most=1)
MODAL_MASS = Rows(
    {"period": PERIOD, "UX": _SHARE, "UY": _SHARE, "RZ": _SHARE},
    optional={"RZ": None},
    described={
        "period": ("T_m", Text("period", "週期")),
        "UX": ("m_X", Text("mass ratio in X", "X 向有效質量比")),
        "UY": ("m_Y", Text("mass ratio in Y", "Y 向有效質量比")),
        "RZ": (r"m_{\theta}", Text("mass ratio in torsion", "扭轉向有效質量比")),
    },
)

CHECKS = {
    "geometric_irregularity": Text("vertical geometric irregularity", "立面幾何不規則性"),
    "in_plane_discontinuity": Text("in-plane offset", "豎向構材立面內不連續"),
    "reentrant_corner": Text("re-entrant corner", "具凹角性"),
    "diaphragm_opening": Text("diaphragm openings", "橫隔版不連續性（開孔）"),
    "diaphragm_change": Text("change in diaphragm stiffness", "橫隔版不連續性（勁度變化）"),
    "out_of_plane_discontinuity": Text("out-of-plane offset", "面外之錯位性"),
    "nonparallel_system": Text("non-parallel system", "非平行結構系統"),
    "eccentric_mass": Text("eccentricity of the mass", "質心與剛心之偏心"),
    "flexible_diaphragm": Text("flexible diaphragm", "柔性樓版"),
    "p_delta": Text("P-delta effect", "P-Δ 效應"),
    "mass_participation": Text("mass in the modes", "振態有效質量和"),
}

# fmt: off
SYMBOLS = [
    per_storey("system_width", "L_x", Text("width of the lateral system", "抵抗側力結構系統之水平尺度"), HEIGHT),
    Symbol("penthouse_storeys", "n_p", Text("storeys of a small penthouse", "面積甚小之閣樓層數"),
           Number(least=0, most=10)),
    Symbol("in_plane_offset", r"e_{\mathrm{in}}",
           Text("in-plane offset of a vertical member", "豎向構材立面內錯位距離"),
           _LENGTH),
    Symbol("offset_member_length", r"l_{\mathrm{w}}", Text("length of the offset member", "錯位構材之長度"), HEIGHT),
    Symbol("projection", "A", Text("projection beyond a re-entrant corner", "超過凹角部分之結構尺寸"), _LENGTH),
    Symbol("plan_length", "L", Text("plan dimension along that projection", "沿該方向之結構總長"), HEIGHT),
    per_storey("opening_area", "A_o", Text("area of the openings and cut-outs", "橫隔版切角及開孔之面積"),
               Number("m2", least=0, most=1e7)),
    per_storey("diaphragm_area", "A_d", Text("area of the diaphragm, with its openings", "橫隔版全部面積（含開孔）"),
               Number("m2", above=0, most=1e7)),
    per_storey("diaphragm_stiffness", "k_d", Text("effective stiffness of the diaphragm", "有效橫隔版勁度"),
               Number("tf/m", above=0)),
    Symbol("out_of_plane_offset", r"e_{\mathrm{out}}",
           Text("out-of-plane offset of a vertical member", "豎向構材面外錯位距離"), _LENGTH),
    Symbol("skew_angle", r"\theta_s",
           Text("largest angle of a wall or frame to the main axes, in degrees", "豎向構材與主軸之最大夾角（度）"),
           Number(least=0, most=45)),
    per_storey("mass_eccentricity", "e_x",
               Text("distance between the centres of mass and rigidity", "質心與剛心之偏心量"), _LENGTH),
    Symbol("plan_across", "",
           Text("irregularity 1 to 4 of table 1-2 in another direction", "其他方向具表 1-2 第 1 至 4 種不規則性"),
           FLAG),
    Symbol("offset_across", "", Text("offset members in another direction", "其他方向之豎向構材錯位"), FLAG),
    Symbol("skew_across", "", Text("a non-parallel system in another direction", "其他方向具非平行結構系統"), FLAG),
    named_situation("plan_discontinuous", Text("irregularity 1 to 4 of table 1-2", "具表 1-2 第 1 至 4 種不規則性"),
                    Text("no irregularity 1 to 4 of table 1-2", "無表 1-2 第 1 至 4 種不規則性")),
    named_situation("members_offset", Text("vertical members are offset", "豎向構材錯位"),
                    Text("vertical members are not offset", "豎向構材無錯位")),
    named_situation("load_path_discontinuous", Text("discontinuous load path", "地震力傳遞路徑不連續"),
                    Text("no discontinuity is found in the load path", "未查得地震力傳遞路徑不連續")),
    named_situation("off_the_axes", Text("the earthquake acts off the main axes", "須考慮地震不沿主軸方向"),
                    Text("the earthquake acts along the main axes", "地震僅沿主軸方向作用")),

    per_storey("diaphragm_deflection", r"\delta_d",
               Text("largest deflection of the diaphragm in its plane", "樓版最大側向變位"),
               Number("m", least=0, most=10)),
    per_storey("rigid_deflection", r"\delta_{d,\max}",
               Text("largest deflection of a rigid diaphragm", "剛性樓版之側向變位上限"), _LENGTH, internal=True),
    per_storey("diaphragm_is_flexible", "", Text("flexible diaphragm", "柔性樓版"),
               situation(Text("flexible diaphragm", "柔性樓版"), Text("rigid diaphragm", "剛性樓版")), internal=True),

    per_storey("live_load", "W_L", Text("live load of the floor", "樓層活載重"), LOAD),
    per_storey("Px", "P_x", Text("dead and live load on the storey", "該層以上之靜、活載重和"), FORCE),
    per_storey("Vx_analysis", r"V_{x,\mathrm{analysis}}",
               Text("storey shear that gave the drift", "位移分析之層剪力"), FORCE, internal=True),
    per_storey("stability_ratio", r"\theta_P", Text("secondary moment over primary moment", "二次彎矩與一次彎矩之比"),
               Number(least=0)),
    named_situation("live_loads_listed", Text("the storeys list live loads", "樓層資料含活載重"),
                    Text("the storeys list no live loads", "樓層資料不含活載重")),
    named_situation("by_stiffness", Text("drifts from the storey stiffnesses", "由樓層勁度求層間位移"),
                    Text("drifts from analysis", "層間位移由分析求得")),
    named_situation("isolated", Text("isolated building", "隔震建築物"),
                    Text("building on a fixed base", "非隔震建築物")),

    Symbol("modal_mass", "", Text("periods and mass ratios of the modes", "各振態之週期及有效質量比"), MODAL_MASS),
    Symbol("axis", "", Text("axis of the model along this direction", "本方向對應之模型座標軸"),
           Choice({"X": ["X向"], "Y": ["Y向"]})),
    *(Symbol(f"T_mode_{axis}", f"T_{axis}",
             Text("period of the main mode in {axis}", "{axis} 向主要振態之週期").fill(axis=axis), PERIOD,
             internal=True)
      for axis in "XY"),
    named_situation("higher_mode_heavier", Text("a higher mode moves the most mass", "高階振態之有效質量最大"),
                    Text("a fundamental mode moves the most mass", "基本振態之有效質量最大")),
    *(Symbol(f"mass_ratio_{name}", MODAL_MASS.described[field][0].replace("m", "M", 1),
             Text("sum of the modes' {what}", "各振態{what}之和").fill(what=what), Number(least=0, most=1.05))
      for name, field, what in [("X", "UX", Text("mass ratios in X", " X 向有效質量比")),
                                ("Y", "UY", Text("mass ratios in Y", " Y 向有效質量比")),
                                ("torsion", "RZ", Text("mass ratios in torsion", "扭轉向有效質量比"))]),
    Symbol("mass_above_ground", r"\mu",
           Text("share of the model's mass above ground", "地面以上質量占模型總質量之比例"),
           Number(above=0, most=1)),
    *(Symbol(name, "", label, Domain(), internal=True) for name, label in CHECKS.items()),
]
