"""The first page after the cover: the answer, all that speaks against it, and the figures behind it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from twseismic.calculation.check_tables import check_steps, figures_in_words, rules_of
from twseismic.calculation.directions import by_direction, direction_prefix, direction_title, merged
from twseismic.calculation.inputs_table import stated
from twseismic.calculation.storey_tables import verdict_words
from twseismic.codes.symbols.chapters import HEADLINES
from twseismic.documents.blocks import NOTHING, Cell, Heading, Look, PageBreak, Phrase, View, Words, grid, phrase
from twseismic.documents.style import Style
from twseismic.documents.typeset.layout import Typesetter
from twseismic.engine import Number, Step, Text
from twseismic.engine.text import figure
from twseismic.ground.tables import distinct_grounds, verdict_in_words
from twseismic.model.result import Result
from twseismic.reports.basis import notes_by_direction
from twseismic.reports.comparison_page import baseline_name, ratio_text
from twseismic.reports.outline import Section, Sheet
from twseismic.reports.vertical import with_greatest_vertical_force

# fmt: off
_FIGURES: Sequence[str | tuple[Text, str]] = [
    "location", "microzone", "zone", "Z",
    (Text("zone coefficients, design", "震區設計水平譜加速度係數"), "SS_D S1_D"),
    (Text("zone coefficients, maximum", "震區最大考量水平譜加速度係數"), "SS_M S1_M"),
    "fault_distance",
    (Text("near-fault factors, design", "設計地震近斷層調整因子"), "NA_D NV_D"),
    (Text("near-fault factors, maximum", "最大考量地震近斷層調整因子"), "NA_M NV_M"),
    (Text("near-fault coefficients, design", "近斷層設計水平譜加速度係數"), "SS_D_near S1_D_near"),
    (Text("near-fault coefficients, maximum", "近斷層最大考量水平譜加速度係數"), "SS_M_near S1_M_near"),
    "vs30", "site_class",
    (Text("site factors, design", "設計地震工址放大係數"), "Fa_D Fv_D"),
    (Text("site factors, maximum", "最大考量地震工址放大係數"), "Fa_M Fv_M"),
    (Text("site coefficients, design", "工址短週期及一秒週期設計譜加速度係數"), "SDS SD1"),
    (Text("site coefficients, maximum", "工址短週期及一秒週期最大考量譜加速度係數"), "SMS SM1"),
    (Text("corner periods", "反應譜轉換週期"), "T0_D T0_M"),
    "component", "nonbuilding", "device", "system", "hn", "I", "alpha_y", "R", "Ra", "T", "SaD", "SaM", "C", "Fu",
    "FuM", "W", "W_isolated", "Ip_design", "ap", "Rp", "Wp", "V", "V_star", "VM",
]
"""A symbol, or a label for several that share a line."""
# fmt: on
_ONLY_NEAR_A_FAULT = ("NA_D", "NA_M", "SS_D_near", "SS_M_near")


def summary(sheet: Sheet, section: Section) -> View:
    results, style = sheet.results, sheet.style
    if not results:
        return
    header = [style.pick("Item", "項目"), style.pick("Symbol", "符號")]
    header += [direction_title([each.direction], style) or style.pick("Value", "數值") for each in results]
    checks = [step for found in check_steps(results).values() for _, step in found]
    if failed := list(dict.fromkeys(step.symbol.label for step in checks if step.value.verdict == "fail")):
        yield Words(style.pick("Checks that fail: {names}.", "檢核不通過：{names}。", names=failed), "failure")
    parts = {
        Text("Results", "計算結果"): grid(header, _answers(sheet), "wc" + "c" * len(results)),
        Text("Findings and assumptions", "檢核結果及應注意之假設"): grid([], _findings(results, style), "lw"),
        Text("Main figures", "主要參數"): grid(header, _figures(results, style), "wc" + "c" * len(results)),
    }
    for title, table in parts.items():
        yield from (Heading(style.say(title), 3), table) if table.rows else ()
    if len(results[0].steps) > 40:  # A component's or a damper's whole sheet may fit on one page.
        yield PageBreak()


def _answers(sheet: Sheet) -> Iterator[list[Cell]]:
    results, style = sheet.results, sheet.style
    values = [result.values for result in results]
    yield from _line(results, style, ["V_design"], look="bold")
    if all({"V_design", "W"} <= each.keys() for each in values):
        ratios = [Words(f"{each['V_design'] / each['W']:.4f}", "bold") for each in values]
        yield [Words(style.pick("Base shear coefficient", "設計水平地震力係數")), Words("V / W"), *merged(ratios)]
    yield from _line(results, style, ["governs"], look="bold")
    if sheet.contents.as_designed.edition != results[0].edition and sheet.contents.as_designed.basis != "oldest_shown":
        to_old = [Words(ratio_text(sheet.contents, result)) for result in results]
        if any(each.text != NOTHING for each in to_old):
            label = style.pick("Ratio to {old}", "與 {old}之比值", old=baseline_name(sheet.contents, style))
            label = label.replace("與 原", "與原")
            yield [Words(label), Words(""), *merged(to_old)]
    vertical = with_greatest_vertical_force(results)
    if "Vv" not in values[0]:
        yield from _line([*vertical] * (len(results) // len(vertical)), style, ["Vz"])
    for name in ("dynamic_scale", *HEADLINES):
        yield from _line(results, style, [name], look="bold" if name == "V_damped" else "")


def _figures(results: Sequence[Result], style: Style) -> Iterator[list[Cell]]:
    is_near = any((step := result.step("near_fault")) and step.value for result in results)
    for entry in _FIGURES:
        label, names = (None, [entry]) if isinstance(entry, str) else (entry[0], entry[1].split())
        if is_near or names[0] not in _ONLY_NEAR_A_FAULT:
            yield from _line(results, style, names, label)


def _line(
    results: Sequence[Result], style: Style, names: Sequence[str], label: Text | None = None, look: Look = ""
) -> Iterator[list[Cell]]:
    """One line, or none where no direction has any of these symbols."""

    def value(result: Result, step: Step | None) -> str:
        if step and isinstance(step.symbol.domain, Number) and not (step.given and step.symbol.unit):
            unit = step.symbol.unit
            shown = figure(style.convert(step.value, unit)[0], 7 if step.given else 4)
            if unit == "tf" or (not unit and float(shown) == round(float(shown), 2)):  # I is 1.00, as in the tables.
                shown = style.fixed(step.value, unit, 2)
            return f"{shown}\u00a0{style.unit(unit)}".strip()
        return stated(result, step, style) if step else NOTHING

    if names := [name for name in names if any(result.step(name) for result in results)]:
        rules = results[0].rules
        setter, comma = Typesetter(rules, style.language), style.pick(", ", "、")
        symbols = [part for name in names if rules.symbols[name].latex for part in (comma, setter.symbol(name))]
        cells = [Words(comma.join(value(each, each.step(name)) for name in names), look) for each in results]
        yield [Words(style.title(label or rules.symbols[names[0]].label)), phrase(*symbols[1:]), *merged(cells)]


def _findings(results: Sequence[Result], style: Style) -> list[list[Cell]]:
    """Every check that is not simply met, the failures first, and then what could make the answer unsafe."""
    rows: list[tuple[Words, Cell]] = []
    passed = []
    for name, found in check_steps(results).items():
        title = style.say(found[0][1].symbol.label)
        verdicts = [(result, step, verdict_words(name, step.value, style)) for result, step in found]
        for verdict in dict.fromkeys(each for _, _, each in verdicts if each.look):
            figures = [(r.direction, figures_in_words(r, step, style)) for r, step, own in verdicts if own == verdict]
            told = [direction_prefix(some, style) + each for each, some in by_direction(figures, len(results)).items()]
            words = {"title": title, "source": style.source(found[0][1]), "told": style.pick("; ", "；").join(told)}
            text = style.pick("{title} ({source}): {told}", "{title}（{source}）：{told}", **words)
            rows.append((verdict, _finding(text.rstrip(": ："), verdict, rules_of(found, style), style)))
        if not any(each.look for _, _, each in verdicts):
            passed.append(title if found[0][1].value.verdict == "pass" else _as_a_verdict(title, verdicts[0][2], style))
    rows.sort(key=lambda row: row[0].look != "failure")
    if passed:
        rows.append((Words(style.pick("checks met", "檢核通過")), Words(style.say(passed))))
    tag = Words(style.pick("liquefaction", "土壤液化"))
    rows += [(tag, Words(verdict_in_words(result, style).text)) for result in distinct_grounds(results)]
    unsafe = [(note, text) for note, text in notes_by_direction(results, style) if note.unsafe]
    rows += [(Words(style.say(note.label), "warning"), Words(text)) for note, text in unsafe]
    return [[*row] for row in rows]


def _finding(text: str, verdict: Words, rule: Phrase, style: Style) -> Cell:
    """A failure comes with its rule, without which its two figures say nothing."""
    if verdict.look != "failure":
        return Words(text)
    return phrase(Words(text, "bold"), style.pick("\nRule: ", "\n規定：") * bool(rule.parts), rule)


def _as_a_verdict(title: str, verdict: Words, style: Style) -> str:
    return verdict.text if title in verdict.text else style.pick("{a} {b}", "{a}（{b}）", a=title, b=verdict.text)
