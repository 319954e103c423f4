"""The commentary to 11.1.3: CRR and CSR from the SPT, by the methods HBF, NCEER and JRA."""

from typing import Any

from twseismic.codes.tw2022.soft_ground import for_the_other_earthquakes
from twseismic.engine import Case, Declaration, Provision, Restated

_HBF, _NCEER, _JRA = (f"liquefaction == '{name}'" for name in ("HBF", "NCEER", "JRA"))
_HBF_FINES, _NCEER_FINES = "fines_method == 'HBF'", "fines_method == 'NCEER'"


def _commentary(name: str, formula: str | None = None, **rest: Any) -> Provision:
    return Provision(name, formula, **{"clause": "11.1.3", "commentary": True, "evidence": "official", **rest})


def _printed_in_each(formula: str, equations: dict[str, str]) -> list[Case]:
    """The methods print the same formula, each under its own number."""
    return [Case(formula, when=method, equation=number) for method, number in equations.items()]


# fmt: off
_SCOPE: list[Declaration] = [
    _commentary("is_plastic", cases=[
        Case("layer.PI > 7",                when=_HBF),  # As figure C11-1 has it. The text leaves out 7 itself too.
        Case("soil_kind == 'clay'",         when=_NCEER, evidence="derived"),
        Case("FC_i > 35 and layer.PI > 15", when=_JRA),
    ]),
    _commentary("is_coarse", "layer.D50 > 10 or layer.D10 > 1"),
    _commentary("is_saturated", "z_i >= groundwater"),
    _commentary("layer_scope", cases=[
        Case("'dry'",        when="not is_saturated"),
        Case("'deep'",       when=f"({_HBF} or {_JRA}) and z_i > 20"),
        Case("'deep_water'", when=f"{_JRA} and groundwater > 10"),
        Case("'plastic'",    when="is_plastic"),
        Case("'coarse'",     when=f"{_JRA} and is_coarse"),
        Case("'covered'"),
    ]),
]

# The commentary prints these for one soil above the water and one below. Here each layer has its own weight.
_STRESSES: list[Declaration] = [
    _commentary("sigma_v0", evidence="derived", cases=_printed_in_each(
        "sum_down(weight_i * layer.thickness) - weight_i * (layer_top + layer.thickness - z_i)",
        {_HBF: "C11-11", _NCEER: "C11-24", _JRA: "C11-44"},
    )),
    _commentary("sigma_v0_eff", evidence="derived", assumes={"z_i": "m", "groundwater": "m", "sigma_v0": "tf/m2"},
                cases=_printed_in_each("sigma_v0 - 1.0 * max(z_i - groundwater, 0)",
                                       {_HBF: "C11-12", _NCEER: "C11-25", _JRA: "C11-45"})),
    Restated("sigma_drilled", of="sigma_v0_eff", using={"groundwater": "drilling_groundwater"}),
]

_CLEAN_SAND_COUNT: list[Declaration] = [
    _commentary("N60", "layer.N * energy_ratio / 60", evidence="derived", assumes={"energy_ratio": "%"}),
    _commentary("CN_i", assumes={"sigma_drilled": "tf/m2"}, cases=_printed_in_each(
        "min(sqrt(9.8 / sigma_drilled), 1.7)", {_HBF_FINES: "C11-7", _NCEER_FINES: "C11-19"},
    )),
    _commentary("N1_60", cases=_printed_in_each("CN_i * N60", {_HBF_FINES: "C11-6", _NCEER_FINES: "C11-18"})),
    _commentary("Ks_fines", equation="C11-8", assumes={"FC_i": "%"}, cases=[
        Case("1.0",                        when="FC_i <= 10"),
        Case("1 + 0.07 * sqrt(FC_i - 10)", when="FC_i > 10"),
    ]),
    _commentary("alpha_fines", equation="C11-20", assumes={"FC_i": "%"}, steps=True, cases=[
        Case("0",                        when="FC_i <= 5"),
        Case("exp(1.76 - 190 / FC_i^2)", when="5 < FC_i <= 35"),
        Case("5.0",                      when="35 < FC_i"),
    ]),
    _commentary("beta_fines", equation="C11-21", assumes={"FC_i": "%"}, cases=[
        Case("1.0",                    when="FC_i <= 5"),
        Case("0.99 + FC_i^1.5 / 1000", when="5 < FC_i <= 35"),
        Case("1.2",                    when="35 < FC_i"),
    ]),
    _commentary("N1_60cs", cases=[
        Case("Ks_fines * N1_60",                 when=_HBF_FINES,   equation="C11-5"),
        Case("alpha_fines + beta_fines * N1_60", when=_NCEER_FINES, equation="C11-17"),
    ]),
]

_JRA_COUNT: list[Declaration] = [
    _commentary("N72", "layer.N * energy_ratio / 72", evidence="derived", assumes={"energy_ratio": "%"}),
    _commentary("N1_72", "17 * N72 / (sigma_drilled + 7)", equation="C11-38", assumes={"sigma_drilled": "tf/m2"}),
    _commentary("C1_fines", equation="C11-39", assumes={"FC_i": "%"}, cases=[
        Case("1",                when="0 <= FC_i < 10"),
        Case("(FC_i + 40) / 50", when="10 <= FC_i < 60"),
        Case("FC_i / 20 - 1",    when="60 <= FC_i"),
    ]),
    _commentary("C2_fines", equation="C11-40", assumes={"FC_i": "%"}, cases=[
        Case("0",                when="0 <= FC_i < 10"),
        Case("(FC_i - 10) / 18", when="10 <= FC_i"),
    ]),
    _commentary("Na", assumes={"D50_i": "mm"}, cases=[
        Case("C1_fines * N1_72 + C2_fines",           when="not is_gravel", equation="C11-37"),
        Case("(1 - 0.36 * log10(D50_i / 2)) * N1_72", when="is_gravel",     equation="C11-41"),
    ]),
]

_RESISTANCE: list[Declaration] = [
    _commentary("CRR_75", cases=[
        Case("0.08 + 0.0035 * N1_60cs / (1 - N1_60cs / 39)", when=_HBF_FINES, equation="C11-3"),
        Case("1 / (34 - N1_60cs) + N1_60cs / 135 + 50 / (10 * N1_60cs + 45)^2 - 1 / 200",
             when=_NCEER_FINES, equation="C11-15"),
    ]),
    _commentary("MSF_design", cases=[
        Case("(Mw_design / 7.5)^-1.8",  when=_HBF_FINES,   equation="C11-4"),
        Case("(Mw_design / 7.5)^-2.56", when=_NCEER_FINES, equation="C11-16"),
    ]),
    *for_the_other_earthquakes("MSF", "Mw"),
    _commentary("CRR_design", cases=[
        *_printed_in_each("CRR_75 * MSF_design", {_HBF: "C11-2", _NCEER: "C11-14"}),
        Case(when=_JRA, equation="C11-36", then=[
            Case("0.0882 * sqrt(Na / 1.7)",                               when="Na < 14"),
            Case("0.0882 * sqrt(Na / 1.7) + 1.6 * 10^-6 * (Na - 14)^4.5", when="14 <= Na"),
        ]),
    ]),
    *for_the_other_earthquakes("CRR", "MSF"),
]

_DEMAND: list[Declaration] = [
    _commentary("rd_i", assumes={"z_i": "m"}, cases=[
        Case(when=_HBF, equation="C11-10", then=[
            Case("1.0 - 0.01 * z_i", when="z_i <= 10"),
            Case("1.2 - 0.03 * z_i", when="10 < z_i <= 20"),
        ]),
        Case("(1 - 0.4113 * z_i^0.5 + 0.04052 * z_i + 0.001753 * z_i^1.5) / "
             "(1 - 0.4177 * z_i^0.5 + 0.05729 * z_i - 0.006205 * z_i^1.5 + 0.00121 * z_i^2)",
             when=_NCEER, equation="C11-23"),
        Case("1 - 0.015 * z_i", when=_JRA, equation="C11-43"),
    ]),
    _commentary("CSR_design", cases=[
        *_printed_in_each("0.65 * A_design * (sigma_v0 / sigma_v0_eff) * rd_i", {_HBF: "C11-9", _NCEER: "C11-22"}),
        Case("rd_i * A_design * (sigma_v0 / sigma_v0_eff)", when=_JRA, equation="C11-42"),
    ]),
    *for_the_other_earthquakes("CSR", "A"),
]

DECLARATIONS = [*_SCOPE, *_STRESSES, *_CLEAN_SAND_COUNT, *_JRA_COUNT, *_RESISTANCE, *_DEMAND]
