"""The answer, which comes first: the verdict, how far short the building is, and what it would take."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from attrs import evolve

from twseismic.assessment import Evaluation
from twseismic.assessment.assessment import Assessment, Sizing
from twseismic.assessment.checks.builder import abridged
from twseismic.assessment.procedure import member_notes
from twseismic.assessment.pushover.storey_notes import warnings_of
from twseismic.assessment.views.checklist import status_word
from twseismic.calculation.directions import by_direction, direction_prefix
from twseismic.documents.blocks import NOTHING, View, Words, grid, traced
from twseismic.documents.remarks import remarks
from twseismic.documents.style import Style
from twseismic.engine import Note, Text
from twseismic.model.outcomes import Skipped

_JUDGED = {"Vmax": "Vmax", "Ap": "Ap (g)", "AT": "AT (g)", "CDR": "CDR"}
_TERMS = Text(
    "Ap is the ground acceleration that the building can take, and AT is what the code demands of it. CDR is Ap / AT, "
    "and 1 is enough.",
    "Ap 為建築物可承受之地表加速度，AT 為規範要求之地表加速度；容量需求比 CDR = Ap / AT，達 1 即為足夠。",
)


def assessment_headline(evaluation: Evaluation, style: Style) -> View:
    results = evaluation.newest
    yield from _verdict(evaluation, style)
    for sentences in (_shortfall, _mechanism, _weak_storeys, _scope_of_8_5, _preliminary):
        said = [(each.direction, style.say(text)) for each in results for text in sentences(each, style)]
        for words, directions in by_direction(said, len(results)).items():
            yield Words(direction_prefix(directions, style) + words)
    yield from _outlook(results, style)
    yield from summary_view(evaluation, style)
    if any("CDR" in each.values for each in results):
        yield Words(style.say(_TERMS), "dim")
    yield from _failed_checks(results, style)
    warned = [(each.direction, style.note(note)) for each in results for note in _warnings(each)]
    for words, directions in by_direction(warned, len(results)).items():
        yield Words(direction_prefix(directions, style) + words, "warning")


def other_remarks(evaluation: Evaluation, style: Style) -> View:
    """The reasons for skipped editions, and the notes that the headline has not given, the retrofit's included."""
    said = [note for each in evaluation.newest for note in _warnings(each)]

    def notes(result: Assessment) -> tuple[Note, ...]:
        later = member_notes([e for after in result.strengthened[-1:] for e in after.inputs.columns if e.is_jacketed])
        return tuple(note for note in dict.fromkeys([*result.notes, *later]) if note not in said)

    outcomes = [each if isinstance(each, Skipped) else evolve(each, notes=notes(each)) for each in evaluation.outcomes]
    yield from remarks(outcomes, style)


def _warnings(result: Assessment) -> list[Note]:
    return list(dict.fromkeys([*warnings_of(result.inputs), *(note for note in result.notes if note.unsafe)]))


def _failed_checks(results: Sequence[Assessment], style: Style) -> View:
    """Those of the eleven that fail. The last restates a failed verdict, so it is then left out."""
    wording = Text("Check {number} fails: {title}.", "第 {number} 項檢核不通過：{title}。")
    for result in results:
        for check in result.checks[:-1] if result.verdict == "fail" else result.checks:
            if check.status == "fail":
                yield Words(
                    _in_direction(result, wording.fill(number=check.number, title=check.title), style), "failure"
                )


def _in_direction(result: Assessment, text: Text, style: Style) -> str:
    return direction_prefix([result.direction] if result.direction else [], style) + style.say(text)


def _verdict(evaluation: Evaluation, style: Style) -> View:
    results = evaluation.newest
    verdicts = {each.verdict for each in results}
    if "fail" not in verdicts and verdicts != {"pass"}:
        if any(each.inputs.columns and not each.inputs.pushover.keys() - {"kappa"} for each in results):
            en = 'Section 8.3 needs a pushover curve. To build one from the columns, set pushover.method to "storey".'
            zh = '8.3 節須有側推曲線方能判定。若要由柱資料建立曲線，請將 pushover.method 設為 "storey"（樓層側推法）。'
            yield Words(style.pick(en, zh), "dim")
        return
    text = (
        Text("The building does not meet section 8.3{ratio}.", "本建築物耐震能力未達 8.3 節之基準{ratio}。")
        if "fail" in verdicts
        else Text("The building meets section 8.3{ratio}.", "本建築物耐震能力符合 8.3 節之基準{ratio}。")
    )
    ratio = Text("", "")
    for each in results:
        if "CDR" in each.values and each.direction == evaluation.governing_direction:
            ratio = Text(": CDR = {CDR}, and {at} governs", "：CDR = {CDR}，由 {at} 向控制")
            ratio = ratio if len(results) > 1 else Text(": CDR = {CDR}", "：CDR = {CDR}")
            ratio = ratio.fill(CDR=ratio_text(each.values["CDR"]), at=each.direction)
    if any(each.storey_pushover for each in results):
        text = Text("Screening result. {text}", "篩選結果：{text}").fill(text=text)
    yield Words(style.say(text.fill(ratio=ratio)), "failure" if "fail" in verdicts else "bold")


def ratio_text(CDR: float) -> str:
    """A ratio that fails never shows as 1.000."""
    return f"{min(CDR, 0.999) if CDR < 1 else CDR:.3f}"


def _shortfall(result: Assessment, style: Style) -> list[Text]:
    if not result.shortfall:
        return []
    values = result.shortfall.values
    text = Text("Ap is {Ap} g short{strength}.", "Ap 尚不足 {Ap} g{strength}。")
    strength = Text("", "")
    if "V_shortfall" in values:
        strength = Text(
            ", which is roughly {V} {unit} of base shear strength, or {share} % more",
            "，約相當於基底剪力強度須增加 {V} {unit}（{share}%）",
        ).fill(
            V=f"{style.convert(values['V_shortfall'], 'tf')[0]:.0f}",
            unit=style.force,
            share=f"{100 * values['V_shortfall'] / values['Vmax']:.0f}",
        )
    return [text.fill(Ap=f"{values['Ap_shortfall']:.4f}", strength=strength)]


def _mechanism(result: Assessment, style: Style) -> list[Text]:
    if not result.storey_pushover:
        return []
    brittle = [each.label for each in result.inputs.columns if each.values["mode"] == "shear"]
    text = (
        Text(
            "Storey {name} gives way first. These columns fail in shear: {columns}.",
            "最先破壞之樓層為 {name}；剪力破壞之柱：{columns}。",
        )
        if brittle
        else Text(
            "Storey {name} gives way first. No column fails in shear.", "最先破壞之樓層為 {name}；無剪力破壞之柱。"
        )
    )
    return [text.fill(name=result.weak_storey, columns=abridged(brittle))]


def _weak_storeys(result: Assessment, style: Style) -> list[Text]:
    lacking = [
        Text("{amount} {unit} in storey {name}", "{amount} {unit}（樓層 {name}）").fill(
            amount=style.fixed(each["strength_to_add"], "tf"), unit=style.force, name=each["name"]
        )
        for each in result.storeys
        if each["strength_to_add"]
    ]
    text = Text(
        "To remove only the weak storeys, by section 8.5, add {lacking}.",
        "若先依 8.5 節排除弱層破壞，須增加強度 {lacking}。",
    )
    return [text.fill(lacking=lacking)] if lacking and result.verdict != "pass" else []


def _scope_of_8_5(result: Assessment, style: Style) -> list[Text]:
    """An owner would otherwise strengthen the storeys that 8.5 names, and leave the one that gives way."""
    lacking = [each["name"] for each in result.storeys if each["strength_to_add"]]
    if result.verdict != "fail" or not lacking or result.weak_storey in (None, *lacking):
        return []
    text = Text(
        "Section 8.5 only sets each storey against the one above. Meeting it does nothing for storey {name}, which "
        "gives way first.",
        "8.5 節僅比較上下相鄰之樓層；依此補足強度，並未補強最先破壞之 {name}。",
    )
    return [text.fill(name=result.weak_storey)]


def _preliminary(result: Assessment, style: Style) -> list[Text]:
    if "CDR_preliminary" not in result.values:
        return []
    text = Text(
        "By the preliminary evaluation, the first storey's strength is {CDR} times the demand. That is a rough figure "
        "from section areas, and decides nothing under section 8.3.",
        "初步評估：一樓強度為需求之 {CDR} 倍。此係由斷面積概估，不作為 8.3 節之判定依據。",
    )
    return [text.fill(CDR=ratio_text(result.values["CDR_preliminary"]))]


def _outlook(results: Sequence[Assessment], style: Style) -> View:
    if ratios := [each.after.values["CDR"] for each in results if each.after]:
        en, zh = "With the listed retrofit, CDR = {CDR}.", "依所列方案補強後，CDR = {CDR}。"
        yield Words(style.pick(en, zh, CDR=ratio_text(min(ratios))), "bold")
    sizings = [each.sizing for each in results if each.sizing]
    if not sizings:
        if any(each.inputs.sizing and each.verdict == "fail" for each in results) and not style.signed:
            text = (
                Text("Add --size to find the jackets.", "加上 --size 可估算所需之擴柱。")
                if all(each.storey_pushover for each in results)
                else Text(
                    "Jackets are sized only by the storey pushover.", "擴柱之估算僅適用於樓層側推法，本次未估算。"
                )
            )
            yield Words(style.say(text), "dim")
        return
    count, CDR = sum(each.count or 0 for each in sizings[0].jackets), ratio_text(min(each.CDR for each in sizings))
    if not sizings[0].found:
        text = Text(
            "No layout of this jacket was found that brings CDR to 1: the best reaches {CDR}. Try a larger jacket, or "
            "added walls.",
            "找不到能使 CDR 達 1 之擴柱配置，最高僅達 {CDR}，宜加大擴柱斷面，或改採增設牆。",
        )
    elif count and any(each.after for each in results):
        text = Text(
            "On top of that, {count} more jackets, each one storey high, bring CDR to {CDR}.",
            "除所列方案外，再擴柱 {count} 支（每層每支計一支）後，CDR 可達 {CDR}。",
        )
    elif count:
        text = Text(
            "{count} jackets, each one storey high, bring CDR to {CDR}.",
            "擴柱 {count} 支（每層每支計一支）後，CDR 可達 {CDR}。",
        )
    else:
        text = Text("CDR is {CDR} already, so no jacket need be added.", "CDR 已達 {CDR}，無須再增加擴柱。")
    yield Words(style.say(text.fill(count=count, CDR=CDR)), "bold")
    if count:
        yield Words(style.say(_jackets_by_storey(sizings[0])))
    if count or not sizings[0].found:
        yield Words(style.say(search_limits(sizings[0])))


def _jackets_by_storey(sizing: Sizing) -> Text:
    counts = Counter[str]()
    for each in sizing.jackets:
        counts[each.storey] += each.count or 0
    parts = [
        Text("{count} in storey {name}", "{name} {count} 支").fill(name=name, count=n) for name, n in counts.items()
    ]
    return Text("They are {parts}.", "各層擴柱：{parts}。").fill(parts=parts)


def search_limits(sizing: Sizing) -> Text:
    """What "fewest" and "none" mean."""
    if not sizing.is_exhaustive:
        reach = Text(
            "There were too many layouts to try them all, so a better one may exist.",
            "配置之組合過多，未能逐一試算，可能另有較佳之配置。",
        )
    elif sizing.found:
        reach = Text("Every layout with fewer pairs was tried, and fails.", "對數較少之配置均已試算，皆不通過。")
    else:
        reach = Text("Every such layout was tried.", "此類配置均已試算。")
    return Text(
        "Jackets were tried in pairs of like columns; the schedule has no plan, so their symmetry is not checked. "
        "{reach}",
        "擴柱以相同之柱兩支為一對試算；配筋表無平面位置，故未檢核是否對稱。{reach}",
    ).fill(reach=reach)


def summary_view(evaluation: Evaluation, style: Style) -> View:
    """The verdicts stand beside the CDR that they judge, and the figures that decide nothing come after them."""
    for_reference = {
        "Vbs": "Vbs",
        "CDR_preliminary": style.pick("CDR, prelim.", "初評 CDR（參考）"),
        "Ap_preliminary": style.pick("Ap, prelim.", "初評 Ap"),
    }
    titles = _JUDGED | for_reference
    units = {name: each.units[name] for name in titles for each in evaluation.results if name in each.values}
    header = [f"{titles[name]} ({style.unit(unit)})" if unit else titles[name] for name, unit in units.items()]
    judged = len(units.keys() & _JUDGED)
    has_8_5 = any(each.section_8_5 and each.section_8_5.working for each in evaluation.results)
    rows: list[list[str | Words]] = []
    for each in evaluation.outcomes:
        values = {} if isinstance(each, Skipped) else each.values
        cells = [
            traced(ratio_text(values[name]) if "CDR" in name else style.fixed(values[name], unit, 4), each, name)
            if name in values
            else NOTHING
            for name, unit in units.items()
        ]
        verdicts: list[str | Words] = (
            [style.pick("skipped", "未計算"), NOTHING]
            if isinstance(each, Skipped)
            else [status_word(each.verdict, style), verdict_of_8_5(each, style)]
        )
        label = " ".join(filter(None, [style.edition(each.edition), each.direction]))
        rows.append([label, *cells[:judged], *verdicts[: 1 + has_8_5], *cells[judged:]])
    header = [style.pick("Edition", "版本"), *header[:judged], "§8.3", *["§8.5"] * has_8_5, *header[judged:]]
    yield grid(header, rows, "l" + "r" * judged + "l" * (1 + has_8_5) + "r" * (len(units) - judged))


def verdict_of_8_5(result: Assessment, style: Style) -> Words:
    """Section 8.5 is a stopgap for a building that cannot yet meet 8.3."""
    if not result.section_8_5:
        return Words(NOTHING)
    if result.verdict == "pass" and result.section_8_5.verdict == "fail":
        return Words(style.pick("not needed", "免檢核"), "dim")
    return status_word(result.section_8_5.verdict, style)
