"""What every result of the storey pushover must say about itself."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

from twseismic.assessment.checks.builder import abridged
from twseismic.assessment.inputs.building import AssessmentInputs
from twseismic.assessment.inputs.members import Member
from twseismic.engine import Note, Text

_OWN_METHOD = Note("limit", Text(
    "The curve comes from twseismic's own storey pushover, which is for screening low-rise frames. It is not NCREE's "
    "method, and it is no frame analysis. It assumes rigid floors, beams stronger than the columns and no torsion, "
    "and it counts only the walls that are listed. Against ETABS, on two school buildings, its Vmax was 0.1 % and 20 % "
    "lower, and its Ap 15 % and 6 % lower.",
    "側推曲線由 twseismic 自訂之樓層側推法求得，僅供低矮構架篩選之用，並非國震中心之方法，亦非構架分析。"
    "本法假設剛性樓版、梁強於柱、無扭轉，且僅計入所列之牆。"
    "以兩棟校舍與 ETABS 比較，Vmax 分別低 0.1% 及 20%，Ap 分別低 15% 及 6%。",
))  # fmt: skip
_ONE_DIRECTION = Note("limit", Text(
    "Only one direction was pushed. The other may govern.", "僅進行單一方向之側推，另一方向可能更為不利。"
), unsafe=True)  # fmt: skip
_NO_BEAMS = Note("limit", Text(
    "No beams or joints are given, so it was not checked that the beams are stronger than the columns. If they are "
    "weaker, the storey pushover overstates the strength.",
    "未提供梁或接頭資料，故未確認梁是否強於柱；若梁較弱，樓層側推法將高估強度。",
), unsafe=True)  # fmt: skip
_ODD_LOADS = Text(
    "In storeys {storeys}, the columns' axial loads add up to far more or far less than the weight above.",
    "下列樓層之柱軸力總和與其上部重量相差甚大：{storeys}。",
)
_CHECK_LOADS = Text(
    "Check that every column is listed with its count, and that a bare P is in kgf.",
    "請確認已列出全部之柱及其數量，且未註明單位之 P 為 kgf。",
)
_FEWER_BELOW = Text(
    "These storeys have fewer columns than the storey above: {storeys}.", "下列樓層之柱數少於其上一層：{storeys}。"
)
_CHECK_STOREYS = Text("Check that the schedule leaves out no storey of a column.", "請確認配筋表未漏列柱之樓層。")
_WEAK_BEAMS = Text(
    "Beams are weaker than the columns at {places}. They may yield first, so the storey pushover may overstate Vmax "
    "and Ap. Confirm the result with a frame analysis.",
    "下列位置之梁弱於柱：{places}。梁可能先降伏，樓層側推法恐高估 Vmax 及 Ap，應以構架分析確認。",
)


def warnings_of(inputs: AssessmentInputs) -> list[Note]:
    """A curve from a file has none."""
    if not inputs.is_pushed:
        return []
    notes = [_OWN_METHOD]
    if places := list(_weak_beams(inputs)):
        notes.append(Note("limit", _WEAK_BEAMS.fill(places=places), unsafe=True))
    elif not inputs.beams and not inputs.joints:
        notes.append(_NO_BEAMS)
    if storeys := _storeys_with_odd_loads(inputs):
        notes.append(Note("ambiguous", _ODD_LOADS.fill(storeys=storeys), advice=_CHECK_LOADS, unsafe=True))
    counts = [inputs.column_count(level) for level in range(len(inputs.placement.storeys.names))]
    pairs = zip(inputs.placement.storeys.names, pairwise(counts), strict=False)
    if storeys := [name for name, (own, above) in pairs if own < above]:
        notes.append(Note("ambiguous", _FEWER_BELOW.fill(storeys=storeys), advice=_CHECK_STOREYS, unsafe=True))
    return notes + ([_ONE_DIRECTION] if len(inputs.placement.directions) < 2 else [])


def _storeys_with_odd_loads(inputs: AssessmentInputs) -> list[str]:
    """The margin allows for live load, and for walls that carry some of the weight."""
    storeys = inputs.placement.storeys
    loads = [sum(e.count * e.values["P"] for e in inputs.columns if e.level == at) for at in range(len(storeys.names))]
    rows = zip(storeys.names, loads, storeys.weights_above, strict=True)
    return [name for name, load, weight in rows if not 0.6 * weight < load < 1.5 * weight]


def _weak_beams(inputs: AssessmentInputs) -> Iterator[str]:
    """The schedule does not say which members meet, so each beam is set against its floor's average inner joint."""
    yield from abridged([each["name"] for each in inputs.joints if each["Mn_beams"] < each["Mn_columns"]])
    for level, name in enumerate(inputs.placement.storeys.names):
        of_columns = _column_moment(inputs.columns, level) + _column_moment(inputs.columns, level + 1)
        beams = [each for each in inputs.beams if each.level in (level, None)]
        if weak := [each.name for each in beams if _both_ends(each) < of_columns]:
            text = Text("the top of storey {name} ({beams})", "樓層 {name} 之柱頂（{beams}）")
            yield text.fill(name=name, beams=abridged(weak, 3))


def _column_moment(columns: Sequence[Member], level: int) -> float:
    """The mean moment at a column's end when it reaches its lateral strength. Jackets, if any, stand for the storey."""
    own = [each for each in columns if each.level == level]
    own = [each for each in own if each.is_jacketed] or own
    moments = sum(each.count * each.values["V_lateral"] * each.values["Hn"] / 2 for each in own)
    return float(moments / (sum(each.count for each in own) or 1))


def _both_ends(beam: Member) -> float:
    """Mn+ and Mn- together, or what the beam's shear strength allows of them."""
    values = beam.values
    return float(min(values["Vb"], values["Vn"]) * values["Ln"]) if "Ln" in values else float("inf")
