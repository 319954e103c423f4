"""11.1: where a layer is judged, what stands in for its missing tests, and which layers get no factor of safety."""

from collections.abc import Sequence

from twseismic.codes.places import Place
from twseismic.codes.symbols.liquefaction import EARTHQUAKES, METHODS
from twseismic.codes.working.shorthand import requires
from twseismic.engine import (
    NO_VALUE,
    Case,
    Check,
    Declaration,
    Edition,
    InputError,
    Note,
    Problem,
    Procedure,
    Refusal,
    Supposing,
    Text,
    Working,
)
from twseismic.engine.declarations.domains import RowValues

_NO_WEIGHTS = Text(
    "missing in every layer, and liquefaction needs it. Give it in tf/m3, or put its unit in the column's heading.",
    "各土層均未填，而液化評估需要此值。請以 tf/m3 填寫，或於欄位標題註明單位。",
)


def _county(location: Place) -> str:
    return location.county


def _highest_water(layer: RowValues) -> float:
    return float(min((each for each in layer["groundwater"] if each is not None), default=0))


def _has_water(layer: RowValues) -> bool:
    return any(each is not None for each in layer["groundwater"])


def _has_weights(layer: RowValues) -> bool:
    return any(layer["unit_weight"])


def _nearest_weight(layer: RowValues, layer_number: float) -> float:
    """Of two that are equally near, it is the upper."""
    known = [(abs(at - layer_number), at, each) for at, each in enumerate(layer["unit_weight"], start=1) if each]
    if not known:
        raise InputError.of(_NO_WEIGHTS, "layer.unit_weight")
    return float(min(known)[2])


def _deepest_judged(is_judged: Sequence[bool]) -> int:
    return max((at for at, each in enumerate(is_judged, start=1) if each), default=0)


def _lack(layer_data: str, layer_number: float) -> Problem:
    field = "N" if layer_data == "no_N" else "unit_weight"
    return Problem((f"layer[{layer_number:.0f}].{field}",), Text("missing.", "未填。"))


def _very_soft_layers(very_soft: Sequence[bool]) -> tuple[int, ...]:
    return tuple(at for at, each in enumerate(very_soft, start=1) if each)


def _liquefied_layers(FL_design: Sequence[float | None]) -> tuple[int, ...]:
    return tuple(at for at, each in enumerate(FL_design, start=1) if each is not None and each < 1)


# fmt: off
def _assumed(en: str, zh: str, give: str, unsafe: bool = False) -> Note:
    return Note("assumed", Text(en, zh), unsafe=unsafe, advice=Text(f"Give {give}.", f"請填 {give}。"))


_LACKS_DATA = "(layer_data == 'no_N' or layer_data == 'no_sample')"

_OF_THE_SITE: list[Declaration] = [
    Working("county", Procedure(_county)),
    *(Check(f"{name}_below_table", on=name, when=f"given({name}) and {name} < magnitudes.{name}(county)",
            then=Refusal(Text("may not be below that of table C11-1 for {county}. Raise it, or leave it out.",
                              "不得小於表 C11-1 所列{county}之規模。請提高或刪去。")))
      for name in (f"Mw_{each}" for each in EARTHQUAKES)),
    Working("log_has_water", Procedure(_has_water)),
    Working("log_has_weights", Procedure(_has_weights)),
    Working("groundwater", cases=[Case(Procedure(_highest_water), default=True)]),
    requires("groundwater", "given(layer) and log_has_water"),
    Working("drilling_groundwater", cases=[
        Case(Procedure(_highest_water), when="log_has_water", default=True),
        Case("groundwater"),
    ]),
    Check("two_water_levels", on="drilling_groundwater",
          when="not given(drilling_groundwater) and drilling_groundwater != groundwater", then=Note("assumed", Text(
              "N is corrected for the log's groundwater at {drilling_groundwater}, as the commentary advises. "
              "The earthquake's stresses are for {groundwater}.",
              "依解說，N 值以鑽探資料之地下水位 {drilling_groundwater} 修正；地震引致之剪應力則以 {groundwater} 計算。",
          ), advice=Text("To change it, give drilling_groundwater.", "如欲更改，請填 drilling_groundwater。"))),
    Working("energy_ratio", cases=[Case("60", note=_assumed(
        "The hammer's energy ratio is taken as 60 %, the commentary's for a rope. A free fall has 70 %.",
        "錘擊能量比假設為解說所列拉索式落錘之 60%；自由落錘可採 70%。", "energy_ratio",
    ))]),
    Working("fines_method", cases=[
        Case("'HBF'", when="liquefaction == 'JRA'", note=Note("ambiguous", Text(
            "JRA gives no (N1)60cs, which table C11-2 needs for DE. That of HBF is used.",
            "JRA 法未提供表 C11-2 查 DE 所需之 (N1)60cs，故採用 HBF 法之值。",
        ))),
        Case("liquefaction"),
    ]),
]

_STAND_INS: list[Declaration] = [
    Working("layer_number", "sum_down(1)"),
    Working("z_i", steps=True, cases=[
        Case("layer_top + layer.thickness / 2", when="not given(layer.depth)"),
        Case("layer.depth", when="layer_top <= layer.depth <= layer_top + layer.thickness"),
        Case(Refusal(Text("its depth lies outside it. Give the sample's depth from the ground surface.",
                          "depth 不在此層之範圍內。請填自地表起算之取樣深度。"))),
    ]),
    Working("weight_i", cases=[
        Case("layer.unit_weight", when="given(layer.unit_weight)"),
        Case(Procedure(_nearest_weight), when="layer_number <= deepest_judged", note=_assumed(
            "Layers {rows} have no unit weight, and take that of the nearest layer.",
            "第 {rows} 層缺單位重，採用最鄰近土層之值。", "unit_weight",
        )),
        Case(NO_VALUE),
    ]),
    Working("FC_i", cases=[
        Case("layer.FC", when="given(layer.FC) and 0 < layer.FC < 1", note=Note("ambiguous", Text(
            "Layers {rows} have a fines content under 1 %. FC is read as a percentage: write 25 for a quarter.",
            "第 {rows} 層之細料含量小於 1%。FC 以百分比讀取，四分之一應填 25。",
        ))),
        Case("layer.FC", when="given(layer.FC)"),
        Case("0"),
    ]),
    Working("D50_i", cases=[
        Case("layer.D50", when="given(layer.D50)"),
        Case("10", when="is_judged and is_gravel", note=_assumed(
            "Gravel layers {rows} have no mean grain size. They take 10 mm, the least favourable that JRA judges.",
            "第 {rows} 層礫質土缺平均粒徑，採用 JRA 法評估範圍內最不利之 10 mm。", "D50",
        )),
        Case(NO_VALUE),
    ]),
    # Below 2 mm the formula for gravel would raise the count, so a measured grain size wins over the soil's name.
    Working("is_gravel", cases=[Case("layer.D50 > 2", when="given(layer.D50)"), Case("soil_kind == 'gravel'")]),
    Working("is_plastic", before=[
        Case("soil_kind == 'clay'", when="liquefaction != 'NCEER' and not given(layer.PI)"),
        Case("soil_kind == 'clay' and layer.PI > 15", when="liquefaction == 'JRA' and not given(layer.FC)"),
    ]),
    Working("is_coarse", before=[
        Case("given(layer.D10) and layer.D10 > 1", when="not given(layer.D50)"),
        Case("layer.D50 > 10",                     when="not given(layer.D10)"),
    ]),
    Working("very_soft", before=[Case("False", when="not given(layer.qu)")]),
]

_NOT_JUDGED = Note("limit", unsafe=True, wording=Text(
    "Layers {rows} lack N or a sample, so their liquefaction is not judged.",
    "第 {rows} 層缺 N 值或試樣，未評估其液化。",
))
_PARTLY_COVERED = Note("limit", unsafe=True, wording=Text(
    "Layers {rows} are not judged, as their middle is above the groundwater or below 20 m. A part of them is neither.",
    "第 {rows} 層之中點位於地下水位以上或深於 20 公尺，故未評估，但其部分厚度仍在應評估之範圍內。",
), advice=Text("Split them there.", "請於該深度分層。"))

_WHICH_LAYERS: list[Declaration] = [
    Working("layer_data", cases=[
        Case("'no_N'", when="not (given(layer.N) or given(groundwater) or log_has_water)", note=_NOT_JUDGED),
        Case(when="layer_scope == 'covered'", then=[
            Case("'no_N'", when="not given(layer.N)", note=_NOT_JUDGED),
            Case("'no_sample'", when="soil_kind == 'unnamed' and not (log_has_weights or given(layer.FC))",
                 note=_NOT_JUDGED),
            Case("'covered'", when="not given(layer.FC)", note=_assumed(
                "Layers {rows} have no fines content, and are judged as clean, which is the least favourable.",
                "第 {rows} 層缺細料含量，以最不利之無細料情況評估。", "FC",
            )),
            Case("'covered'", when="liquefaction == 'HBF' and given(layer.PI) and layer.PI == 7", note=Note(
                "ambiguous", Text(
                    "Layers {rows} have a plasticity index of 7. Figure C11-1 judges them and the text does not. "
                    "They are judged.",
                    "第 {rows} 層之塑性指數為 7；依圖 C11-1 應評估，依內文則否。此處予以評估。",
                ))),
            Case("'covered'"),
        ]),
        Case("layer_scope", when="layer_scope == 'plastic' and liquefaction != 'NCEER' and not given(layer.PI)",
             note=_assumed("Clay layers {rows} have no plasticity index, and are taken as too plastic to liquefy.",
                           "第 {rows} 層黏土缺塑性指數，假設其塑性足以不致液化。", "PI", unsafe=True)),
        Case("layer_scope", note=_PARTLY_COVERED, when="not (given(layer.depth) or is_plastic or groundwater >= 20) "
             "and (layer_scope == 'dry' and layer_top + layer.thickness > groundwater "
             "or layer_scope == 'deep' and layer_top < 20)"),
        Case("layer_scope"),
    ]),
    Working("is_judged", "layer_data == 'covered'"),
    Working("deepest_judged", Procedure(_deepest_judged)),
    # At these counts the formulas for CRR have a pole, and beyond it they turn negative.
    Working("layer_reason", cases=[
        Case("'dense'", when="is_judged and (liquefaction == 'HBF' and N1_60cs >= 39 "
                            "or liquefaction == 'NCEER' and N1_60cs >= 34)"),
        Case("layer_data"),
    ]),
    Working("has_FL", "layer_reason == 'covered'"),
    Working("may_liquefy", cases=[Case(Procedure(_lack), when=_LACKS_DATA), Case("has_FL")]),
    *(Working(name, before=[Case(NO_VALUE, when="not is_judged")]) for name in [
        "sigma_v0", "sigma_v0_eff", "N60", "CN_i", "N1_60", "Ks_fines", "alpha_fines", "beta_fines", "N1_60cs", "N72",
        "N1_72", "C1_fines", "C2_fines", "Na", "rd_i", "CSR_design",
    ]),
    Working("sigma_v0_eff", before=[Case(when="sigma_v0 <= z_i - groundwater", then=Refusal(Text(
        "the soil down to here is no heavier than water. Give total unit weights, not submerged ones.",
        "至此深度之土層不比水重。請填統體單位重，而非浸水單位重。",
    )))]),
    Working("rd_i", otherwise=NO_VALUE),
    *(Working(name, before=[Case(NO_VALUE, when="not has_FL")])
      for name in ("CRR_75", "CRR_design", "FL_design")),
    Check("short_log", on="layer_data", when="log_depth < 20", then=Note("limit", unsafe=True, wording=Text(
        "The boring log ends at {log_depth}, so liquefaction from there to 20 m is not judged.",
        "鑽探資料僅至 {log_depth}，其下至 20 公尺之液化未評估。",
    ))),
]

_RESULTS: list[Declaration] = [
    Working("DE", before=[Case(when="not very_soft", then=[
        Case(NO_VALUE, when=_LACKS_DATA),
        Case("1",      when="not has_FL"),
    ])]),
    Working("z_table", steps=True, cases=[
        Case("20", when="z_i > 20 and has_FL and FL_maximum <= 1", note=Note("assumed", Text(
            "Layers {rows} liquefy below 20 m, where table C11-2 ends. They take its rows for 10 to 20 m.",
            "第 {rows} 層於 20 公尺以下液化，超出表 C11-2 之範圍，採用 10 至 20 公尺之值。",
        ))),
        Case("min(z_i, 20)"),
    ]),
    Working("very_soft_layers", Procedure(_very_soft_layers)),
    Working("liquefied_layers", Procedure(_liquefied_layers)),
    Working("may_be_very_soft", cases=[
        Case("True", when="(soil_kind == 'clay' or soil_kind == 'silt') and layer_top < 3 and not given(layer.qu) "
                          "and given(layer.N) and layer.N < 2", note=_assumed(
            "Layers {rows} are clay or silt within 3 m of the surface, with N below 2 and no unconfined strength. "
            "They are not taken as very soft by 11.1.2, but may be.",
            "第 {rows} 層為地表下 3 公尺內 N 值小於 2 之黏土或粉土，因缺單壓強度，未視為 11.1.2 節之極軟弱土層，"
            "但有此可能。", "qu", unsafe=True,
        )),
        Case("False"),
    ]),
    *(Working(f"FL_{name}", Supposing("FL_design", liquefaction=f"'{name}'")) for name in METHODS),
    *(requires(f"FL_{name}", "compare_methods") for name in METHODS),
]


def declarations(law: Edition) -> list[Declaration]:
    return [*_OF_THE_SITE, *_STAND_INS, *_WHICH_LAYERS, *_RESULTS] if "FL_design" in law.provisions else []
