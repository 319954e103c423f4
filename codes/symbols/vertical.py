"""The vertical force of the moderate and the maximum earthquake."""

from twseismic.codes.symbols.building import DUCTILITY
from twseismic.codes.symbols.forces import FORCE, SPECTRAL
from twseismic.codes.symbols.site import CORNER
from twseismic.engine import FLAG, Domain, Symbol, Text

_CORNER = Text("damped corner period, vertical", "垂直向阻尼修正後之轉換週期")
_AT_THE_PERIOD = Text("horizontal spectral value at the vertical period", "垂直向週期對應之水平譜加速度係數")
_SPECTRAL = Text("vertical spectral acceleration", "垂直向譜加速度係數")
_REDUCTION = Text("force reduction factor, vertical", "垂直向地震力折減係數")
_MODIFIED = Text("modified vertical coefficient", "修正後之垂直向地震力係數")


def _far(name: str, latex: str, label: Text, domain: Domain) -> Symbol:
    wording = Text("{what}, without the near-fault effect", "不計近斷層效應之{what}")
    return Symbol(name, f"{{{latex}}}^{{*}}", wording.fill(what=label), domain, internal=True)


def _maximum(name: str, latex: str, label: Text, domain: Domain) -> Symbol:
    return Symbol(name, latex, Text("{what}, maximum", "最大考量地震之{what}").fill(what=label), domain, internal=True)


# fmt: off
SYMBOLS = [
    Symbol("vertical_earthquakes", "",
           Text("the vertical force of all three earthquakes", "計算三種地震水準之垂直地震力"), FLAG),
    _far("T0_damped_v_far", "T_{0v}", _CORNER, CORNER),
    _far("SaD_Tv_far", "S_{aD}(T_v)", _AT_THE_PERIOD, SPECTRAL),
    _far("SaDV_far", "S_{aD,V}", _SPECTRAL, SPECTRAL),
    _far("Fuv_far", "F_{uv}", _REDUCTION, DUCTILITY),
    _far("SaDV_Fuv_m_far", r"\left(\frac{S_{aD,V}}{F_{uv}}\right)_m", _MODIFIED, SPECTRAL),
    _maximum("T0_damped_v_M", "T_{0vM}", _CORNER, CORNER),
    _maximum("SaM_Tv", "S_{aM}(T_v)", _AT_THE_PERIOD, SPECTRAL),
    _maximum("SaMV", "S_{aM,V}", _SPECTRAL, SPECTRAL),
    _maximum("FuvM", "F_{uvM}", _REDUCTION, DUCTILITY),
    _maximum("SaMV_FuvM_m", r"\left(\frac{S_{aM,V}}{F_{uvM}}\right)_m", _MODIFIED, SPECTRAL),
    Symbol("Vz_moderate", "V_Z^*", Text("vertical force, moderate earthquake", "中小度地震之垂直地震力"), FORCE),
    Symbol("Vz_M", "V_{ZM}", Text("vertical force, maximum earthquake", "最大考量地震之垂直地震力"), FORCE),
    Symbol("Vz_design", r"V_{Z,\mathrm{design}}",
           Text("largest of the three vertical forces", "設計垂直地震力（三者取大）"),
           FORCE),
]
