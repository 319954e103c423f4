"""Chapters 4 to 11: which inputs ask for which of their results. To give an input is never without effect."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from attrs import field, frozen

from twseismic.codes.symbols import components, dampers, detailing, devices, irregularities, isolation, liquefaction
from twseismic.engine import Symbol, Text


@frozen(kw_only=True, eq=False)
class Subject:
    """Any of its `symbols`, given, asks for the results in `required`; each key of `also`, for more."""

    title: Text
    symbols: Sequence[Symbol]
    required: Sequence[str] = ()
    also: Mapping[str, Sequence[str]] = field(factory=dict)
    or_else: Sequence[str] = ()
    """Required where no key of `also` is given, and none of the subjects that it `serves`."""
    serves: Sequence[Subject] = ()
    when_serving: Sequence[str] = ()
    """Required in place of `or_else` where one of those subjects is given."""
    optional: Sequence[str] = ()
    """Given where the inputs allow."""
    replaces: Sequence[str] = ()
    """Results of the other chapters that do not apply beside it."""
    is_fitted: bool = False
    """Whether it is added to a building, which has forces without it too."""

    @property
    def bears_on_building(self) -> bool:
        return bool(self.replaces)


def _names(words: str) -> tuple[str, ...]:
    return tuple(words.split())


_DEVICE = Text("chapter 10, on dampers", "第十章（消能元件）")

# fmt: off
COMPONENT = Subject(
    title=Text("chapter 4, on components", "第四章（非結構構材與設備）"), symbols=components.COMPONENT,
    required=_names("Fph Fpv"), optional=["component_name"],
    also={"cladding": _names("Fph_connector Fph_fastener")},
)
NONBUILDING = Subject(
    title=Text("chapter 5, on non-building structures", "第五章（雜項工作物）"), symbols=components.NONBUILDING,
    required=_names("Vh Vv"), optional=_names("nonbuilding_name nonbuilding_height system_height"),
    replaces=["V_design"],
)
DETAILING = Subject(
    title=Text("chapter 6, on the design of members", "第六章（結構系統設計詳細要求）"), symbols=detailing.SYMBOLS,
    also={"W_tied": ["F_tie"], "W_wall": ["F_wall"], "W_cantilever": ["F_uplift"], "collector_force": ["F_collector"],
          "support_force": ["F_support"], "wind_drift": ["joint_required"],
          "elastic_basement": _names("V_basement V_grade_beams")},
    optional=[*detailing.CHECKS],
)
ISOLATION = Subject(
    title=Text("chapter 9, on isolation", "第九章（隔震）"), symbols=isolation.SYMBOLS,
    required=_names("TeD DD Vb VS"),
    also={"storey": _names("F_base Mx_isolated")}
    | {"time_history": _names("DTD_dynamic_min DTM_dynamic_min")}
    | dict.fromkeys(_names("DTD_dynamic DTM_dynamic"), _names("DTD_adjusted DTM_adjusted"))
    | dict.fromkeys(_names("KeM xi_eM ATM"), ("DM",))
    | dict.fromkeys(_names("plan_long plan_short eccentricity y_isolator"), ("DTD",))
    | dict.fromkeys(_names("Kd Ku Dy"), ("Qd",)),
    optional=_names("DM DTM Vb_dynamic_min VS_spectrum_min VS_history_min isolation_dynamics isolated_drift "
                    "DD_bound DM_bound DTD_bound DTM_bound Vb_bound VS_bound isolators_in_wind "
                    "Vb_adjusted VS_adjusted isolated_separation isolation_gap "
                    "soft_storey extremely_soft_storey mass_irregularity torsional_irregularity system_height")
    + tuple(irregularities.CHECKS),
    replaces=["V_design"], is_fitted=True,
)
DAMPERS = Subject(
    title=_DEVICE, symbols=dampers.SYMBOLS,
    required=_names("beta_eff CF1 CF2 acceleration_factor"),
    also={"damper": _names("Vx_envelope peak_acceleration F_Aj capacity_factor"),
          "mode": _names("B_m CF1_m CF2_m"),
          "V_dynamic": ["damped_dynamic_scale"], "stroke_M": _names("stroke_required force_required"),
          "velocity_M": ["force_required"]},
    optional=_names("V_damped V_drift_damped Vx_damped ui_model ui_bare beta_eff_linear damping_limit "
                    "strength_uniformity damper_share modal_damping_limit damped_drift"),
    replaces=_names("drift dynamic_scale"), is_fitted=True,
)
_LOOP = Subject(
    title=_DEVICE, symbols=devices.LOOP,
    also={"F_plus": ["keff"], "F_minus": ["keff"], "T_test": ["K_loss"]}, or_else=["keff"],
    optional=_names("K_storage beta_device"),
)
_TEST = Subject(
    title=_DEVICE, symbols=devices.TEST,
    required=_names("device keff_cycle"),
    optional=[*devices.CHECKS, *_names("beta_cycle K_storage K_loss beta_device")],
)
_LAW = Subject(
    title=_DEVICE, symbols=devices.LAW, serves=[_LOOP, _TEST],
    also=dict.fromkeys(_names("D_device v_device"), ("F_device",)), or_else=["F_device"], optional=_names("Dk Dc"),
)
_MATERIAL = Subject(
    title=_DEVICE, symbols=devices.MATERIAL, also={"K1": ["G1"], "K2": ["G2"], "C2": ["eta2"]}, or_else=["G1"],
    serves=[_LOOP, _TEST], when_serving=["G_storage"], optional=_names("G_storage G_loss loss_factor"),
)
_CAPACITY = Subject(title=_DEVICE, symbols=dampers.CAPACITY, required=["capacity_factor"])
LIQUEFACTION = Subject(
    title=Text("clause 11.1, on liquefaction", "11.1 節（土壤液化）"), symbols=liquefaction.SYMBOLS,
    required=_names("liquefaction layer FL_moderate FL_design FL_maximum DE DE_maximum liquefaction_moderate"),
    optional=_names("z_i layer_reason liquefied_layers A_moderate A_design A_maximum groundwater CSR_moderate "
                    "CSR_design CSR_maximum FL_HBF FL_NCEER FL_JRA may_be_very_soft"),
)
# fmt: on

SUBJECTS = (
    *(COMPONENT, NONBUILDING, DETAILING, ISOLATION),
    *(DAMPERS, _CAPACITY, _LAW, _LOOP, _MATERIAL, _TEST, LIQUEFACTION),
)
SYMBOLS = [symbol for subject in SUBJECTS for symbol in subject.symbols]
SUBJECT_OF = {symbol.name: subject for subject in SUBJECTS for symbol in subject.symbols}
OF_ONE_DAMPER = {symbol.name for subject in (_LAW, _LOOP, _MATERIAL, _TEST) for symbol in subject.symbols}
CHECKS = (
    *(*components.NONBUILDING_CHECKS, *detailing.CHECKS, *isolation.CHECKS),
    *(*dampers.CHECKS, *devices.CHECKS, *liquefaction.CHECKS),
)

DESCRIBES_A_BUILDING = _names("R system frame alpha_y V_design")
"""Beside a component or a single damper, any of these asks for the building's base shear too."""

HEADLINES = _names(
    "beta_eff B_eff V_damped CF1 CF2 capacity_factor damped_dynamic_scale "
    "KeD xi_eD TeD DD KeM xi_eM TeM DM DTD DTM Vb VS F_base "
    "DD_bound DM_bound DTD_bound DTM_bound Vb_bound VS_bound "
    "Vb_adjusted VS_adjusted DTD_dynamic_min DTM_dynamic_min DTD_adjusted DTM_adjusted "
    "Vz_moderate Vz_M Vz_design Fph Fpv Fph_connector Fph_fastener Vh Vv "
    "F_tie F_wall F_uplift F_collector F_support V_basement V_grade_beams "
    "F_device keff K_storage K_loss C_device beta_device G1 G2 eta2 G_storage G_loss loss_factor"
)
"""What a summary shows of these chapters."""
