"""Chapter 6: the forces and movements that single members and joints are designed for."""

from twseismic.codes.symbols.building import WEIGHT
from twseismic.codes.symbols.forces import FORCE
from twseismic.codes.symbols.storeys import STRENGTH, per_storey
from twseismic.engine import FLAG, Domain, Number, Symbol, Text

_MOVEMENT = Number("m", least=0, most=10)
_STIFFNESS = Number("tf/m", above=0)

CHECKS = {
    "deformation_compatibility": Text("drift of members that resist no earthquake", "變形一致性"),
    "cladding_joints": Text("movement of the cladding's joints", "外牆版接頭之容許變位"),
    "basement_as_strong": Text("strength below the base", "基面以下構架之強度"),
    "basement_as_stiff": Text("stiffness below the base", "基面以下構架之勁度"),
}

# fmt: off
SYMBOLS = [
    Symbol("W_tied", "W_p", Text("weight of the smaller part to be tied", "須繫結之較小部分之重量"), WEIGHT),
    Symbol("F_tie", r"F_{p,\mathrm{tie}}", Text("force in the ties", "結構體繫件之最小設計地震力"), FORCE),
    Symbol("W_wall", "w_w", Text("weight of the bearing or shear wall", "承重牆或剪力牆之自重"), WEIGHT),
    Symbol("F_wall", r"F_{p,\mathrm{wall}}", Text("force on the wall, out of its plane", "牆之面外橫力"), FORCE),
    Symbol("W_cantilever", "W_D", Text("dead load of the cantilever or prestressed member", "懸臂或預力構材之靜載重"),
           WEIGHT),
    Symbol("F_uplift", r"F_{\mathrm{up}}", Text("upward force on the cantilever", "懸臂或預力構材之最小上舉力"), FORCE),
    Symbol("collector_force", "E_c", Text("seismic force in the collector, from analysis", "分析所得匯集構材之地震力"),
           STRENGTH),
    Symbol("F_collector", "F_c", Text("design force of the collector", "匯集構材之設計地震力"), FORCE),
    Symbol("support_force", "E_s",
           Text("seismic force in the support of a discontinuous wall or frame",
                "支撐不連續剪力牆或構架之構材地震內力"),
           STRENGTH),
    Symbol("F_support", "F_s", Text("design force of the support", "支撐構材之設計地震內力"), FORCE),

    per_storey("inelastic_drift", r"\theta_u", Text("drift ratio in the design earthquake", "設計地震下之層間位移角"),
               Number(least=0)),
    Symbol("largest_inelastic_drift", "", Text("largest of those drifts", "其中最大之層間位移角"), Number(least=0),
           internal=True),
    Symbol("largest_drift_governing", "", Text("that drift under the governing force", "依主控地震力之最大層間位移角"),
           Number(least=0), internal=True),
    per_storey("drift_capacity", r"\theta_c",
               Text("drift ratio that members resisting no earthquake can bear", "非抵抗地震力構材可承受之層間位移角"),
               Number(above=0, most=0.2)),
    per_storey("wind_drift", r"\Delta_w", Text("storey drift under the design wind", "設計風力引起之層間變位"),
               _MOVEMENT),
    per_storey("joint_required", r"\Delta_j",
               Text("movement that the cladding's joints must allow", "外牆版接頭須容許之變位"), _MOVEMENT),
    per_storey("joint_movement", r"\Delta_{j,0}", Text("movement that the joints allow", "外牆版接頭可容許之變位"),
               _MOVEMENT),

    Symbol("elastic_basement", "", Text("design the basement to stay elastic", "地下室以保持彈性設計"), FLAG),
    Symbol("first_strength", "V_{u1}", Text("ultimate shear of the first storey", "地面層之極限層剪力強度"), STRENGTH,
           internal=True),
    Symbol("first_stiffness", "k_1", Text("stiffness of the first storey", "地面層之側向勁度"), _STIFFNESS,
           internal=True),
    Symbol("V_basement", "V_B", Text("force at the base for an elastic basement", "地下室保持彈性時施加於基面之橫力"),
           FORCE),
    Symbol("V_grade_beams", "V_G",
           Text("force for grade beams without ductile detailing", "地梁不做韌性設計時之地震力"),
           FORCE),
    Symbol("basement_strength", "V_{uB}", Text("strength of the weakest basement storey", "地下各層最小之層剪力強度"),
           STRENGTH),
    Symbol("basement_stiffness", "k_B", Text("stiffness of the softest basement storey", "地下各層最小之側向勁度"),
           _STIFFNESS),
    *(Symbol(name, "", label, Domain(), internal=True) for name, label in CHECKS.items()),
]
