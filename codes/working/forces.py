"""The base shear and the vertical force: damping, the two readings of FuM, and the vertical period."""

from collections.abc import Iterator

from attrs import evolve

from twseismic.codes.working.shorthand import not_held
from twseismic.engine import (
    Case,
    Check,
    Declaration,
    Edition,
    Note,
    Refusal,
    Supposing,
    Text,
    Working,
)

# fmt: off
_DAMPED = Note("limit", Text(
    "With a damping ratio of {damping}, table 3-1 takes the place of the reduction of equation 2-2.",
    "阻尼比 {damping}：以表 3-1 之阻尼修正取代式 2-2 之折減。",
))

_CORNER_MATTERS = "T0_D != T0_M and (T < T0_D or T < T0_M) and abs(V_design_T0D / V_design_T0M - 1) > 0.005"
_LARGER_READING = "max(V_design_T0D, V_design_T0M)"
_FUM_READINGS = Note("ambiguous", Text(
    "The code leaves open which corner period FuM uses. The design base shear is {V_design_T0M} with T0M, the usual "
    "reading, and {V_design_T0D} with T0D.",
    "規範未明定 FuM 採用之轉換週期。採 T0M（一般作法）時設計水平總橫力為 {V_design_T0M}，採 T0D 則為 {V_design_T0D}。",
), advice=Text('For that, give FuM_corner = "T0D".', '如欲採用後者，請填 FuM_corner = "T0D"。'))

_MAXIMUM_EARTHQUAKE: list[Declaration] = [
    # The text only puts R in place of Ra, which would leave T0_D. Worked examples and offices use T0_M.
    Working("T0_FuM", cases=[
        Case("T0_D", when="given(FuM_corner) and FuM_corner == 'T0D'"),
        Case("T0_M"),
    ]),
    Working("V_design_T0M", cases=[
        Case(Supposing("V_design", FuM_corner="'T0M'"), when="given(FuM_corner)"),
        Case("V_design"),
    ]),
    Working("V_design_T0D", Supposing("V_design", FuM_corner="'T0D'")),
    # Beyond both corners FuM is R, whichever is taken.
    *(Check(name, on="V_design", when=f"{_CORNER_MATTERS} and {when}", then=evolve(_FUM_READINGS, unsafe=unsafe))
      for name, when, unsafe in [("FuM_readings", f"{_LARGER_READING} <= 1.005 * V_design", False),
                                 ("FuM_larger_reading", f"{_LARGER_READING} > 1.005 * V_design", True)]),
]

_VERTICAL_PERIOD: list[Declaration] = [
    Working("T_v", cases=[Case("T")]),
    Working("SaD_Tv", before=[Case("SaD", when="given(SaD) and not given(T_v)")]),
    Check("vertical_period", on="Vz", when="not given(T_v) and Vz_plateau > Vz", then=Note("assumed", Text(
        "Vz takes the horizontal period as the vertical one. On the spectrum's plateau it is {Vz_plateau}.",
        "垂直地震力 Vz 以水平向週期計算；若位於反應譜平台段則為 {Vz_plateau}。",
    ), unsafe=True, advice=Text("Give T_v.", "請填 T_v。"))),
]

_NEEDS_VERTICAL_PERIOD = Working("Vz_design", before=[Case(Refusal(needs=["T_v"], wording=Text(
    "missing. The three vertical forces need the floors' own period.",
    "未填。計算三種垂直地震力須有樓版系統之垂直向週期。",
)), when="not given(T_v)")])
_ONE_VERTICAL_FORCE = not_held(
    "vertical", Text("the vertical force of other earthquakes", "中小度及最大考量地震之垂直地震力"),
    when="given(vertical_earthquakes) and vertical_earthquakes",
)


def declarations(law: Edition) -> Iterator[Declaration]:
    yield Working("damped", "given(damping) and damping != 0.05")
    yield Working("damped_v", "given(damping_v) and damping_v != 0.05")
    if "damping_factors" in law.tables:
        for name in ("SaD_Fu_m", "SaM_FuM_m", "SaD_Fu_m_drift"):
            yield Check(f"{name}_damped", on=name, when=f"damped and not given({name})", then=_DAMPED)
    else:
        yield not_held("damping", Text("damping other than 5 %", "阻尼比修正"), "damping", "damping_v")
    if "FuM" in law.provisions:
        yield from _MAXIMUM_EARTHQUAKE
    yield from _VERTICAL_PERIOD
    yield _NEEDS_VERTICAL_PERIOD if "Vz_design" in law.provisions else _ONE_VERTICAL_FORCE
    # A spectrum without a corner period has its plateau at 0.2 s on every soil.
    yield Working("Vz_plateau", Supposing("Vz", T_v="0.4 * T0_D" if "T0_D" in law.provisions else "0.2"))
