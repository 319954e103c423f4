"""The eleven checks: each one's status, the figures that it compared, and what it lacks."""

from __future__ import annotations

from collections.abc import Sequence

from twseismic.assessment.assessment import Assessment
from twseismic.assessment.checks.builder import CheckResult, RangeResult
from twseismic.documents.blocks import Cell, Grid, Heading, Look, View, Words, grid
from twseismic.documents.style import Style
from twseismic.documents.verdicts import verdict_text
from twseismic.engine import Text
from twseismic.engine.text import figure

CHECKLIST = Text("NCREE's eleven checks", "詳細評估結果之十一項檢核")
_LOOKS: dict[str, Look] = {"pass": "", "review": "warning", "fail": "failure", "not checked": "dim"}
_MOST_FIGURES = 6


def status_word(status: str, style: Style) -> Words:
    return Words(style.say(verdict_text(status)), _LOOKS[status])


def checklist_view(result: Assessment, style: Style) -> View:
    yield Heading(style.say(CHECKLIST), 3)
    rows: list[list[str | Cell]] = []
    for check in result.checks:
        title = Words(style.say(check.title), "bold")
        rows.append([str(check.number), status_word(check.status, style), title])
        shown = selection(check.figures, _MOST_FIGURES)
        lines = [Words(_sentence(each, style), _LOOKS[each.status]) for each in shown]
        rows += [["", "", line] for line in [*lines, *findings(check, len(shown), result, style)]]
    yield grid([], rows, "rlw")


def selection(figures: Sequence[RangeResult], most: int) -> list[RangeResult]:
    """A few figures are all shown. Of many, only the adverse ones are, or else the one nearest to its bound."""
    if len(figures) <= most:
        return [*figures]
    ranked = sorted(figures, key=_utilisation, reverse=True)
    return [each for each in ranked if each.status != "pass"][:most] or ranked[:1]


def _utilisation(each: RangeResult) -> float:
    """The ratio is 1 for a value on its bound, and more for one beyond it."""
    if each.low is not None and each.high is not None:
        return abs(2 * each.value - each.low - each.high) / ((each.high - each.low) or 1e-9)
    return each.value / each.high if each.high else (each.low or 0) / (each.value or 1e-9)


def findings(check: CheckResult, shown: int, result: Assessment, style: Style) -> list[Words]:
    """All that goes with a check besides its figures. A value goes by its label, unless its name is its symbol."""
    lines, symbols = [], result.working.rules.symbols
    if shown < len(check.figures):
        counts = {"all": len(check.figures), "out": sum(each.status != "pass" for each in check.figures)}
        en, zh = (
            "{all} figures compared, {out} out of range; the worst shown.",
            "共比對 {all} 個數值，{out} 個超出範圍；僅列最不利者。",
        )
        lines.append(Words(style.pick(en, zh, **counts)))
    if check.values:
        values = [
            f"{style.say(symbols[name].label) if style.signed or '_' in name else name} = {_amount(value, unit, style)}"
            for name, (value, unit) in check.values.items()
        ]
        lines.append(Words(style.say(values)))
    lines += [Words(style.note(each)) for each in check.notes]
    lines += [Words(each.say(style.language), "dim") for each in check.problems if not style.signed]
    if answer := check.answer:
        said = style.pick(
            "Reviewer{by}: {status}. {remark} (Before the answer: {computed}.)",
            "審查者{by}：{status}。{remark}（填答前為{computed}）",
            by=f" {answer.by}".rstrip(), remark=answer.remark,
            status=verdict_text(answer.status), computed=verdict_text(check.computed),
        )  # fmt: skip
        lines.append(Words(said))
    return lines


def figures_grid(figures: Sequence[RangeResult], style: Style) -> Grid:
    header = [("Figure", "項目"), ("Value", "數值"), ("Range", "範圍"), ("Status", "結果")]
    return grid([style.pick(*title) for title in header], [figure_cells(each, style) for each in figures], "wrwl")


def figure_cells(each: RangeResult, style: Style) -> list[str | Cell]:
    amount = _amount(each.value, each.unit, style)
    return [label(each, style), amount, _range(each, style), status_word(each.status, style)]


def label(each: RangeResult, style: Style) -> str:
    return (
        style.pick("{where}, {label}", "{where}，{label}", where=each.caption or each.where, label=each.rule.label)
        if each.where
        else style.say(each.rule.label)
    )


def _sentence(each: RangeResult, style: Style) -> str:
    parts = {"label": label(each, style), "value": _amount(each.value, each.unit, style), "range": _range(each, style)}
    if each.status == "pass":
        return style.pick("{label}: {value} ({range})", "{label}：{value}（{range}）", **parts)
    return style.pick("{label}: {value}, out of range ({range})", "{label}：{value}，超出範圍（{range}）", **parts)


def _range(each: RangeResult, style: Style) -> str:
    low, high, against = (
        None if bound is None else figure(style.convert(bound, each.unit)[0], 5)
        for bound in (each.low, each.high, each.against)
    )
    if low is None or high is None:
        sign = each.rule.sign if low is None else each.rule.sign.replace("<", ">")
        sign = sign.replace("<=", "≤").replace(">=", "≥") if style.signed else sign
        return style.pick(
            "to be {bound}",
            "應 {bound}",
            bound=f"{sign} {high if low is None else low}",
        )
    if against is None:
        return style.pick("{low} to {high}", "{low} 至 {high}", low=low, high=high)
    bounds = {"against": against, "low": low, "high": high}
    if low == high:
        return style.pick("against {against}", "應為 {against}", **bounds)
    return style.pick("against {against}: {low} to {high}", "應為 {against}：{low} 至 {high}", **bounds)


def _amount(value: float, unit: str, style: Style) -> str:
    return f"{figure(style.convert(value, unit)[0], 5)} {style.printed_unit(unit)}".strip()
