"""Storeys, basements and checks: in full for one result, and side by side for several."""

from __future__ import annotations

from collections.abc import Sequence

from twseismic.calculation.device_tables import headlines_table
from twseismic.codes.symbols import CHECKS, chapters
from twseismic.documents.blocks import NOTHING, Grid, Look, View, Words, grid, listing, traced
from twseismic.documents.style import Style
from twseismic.documents.verdicts import ASK_FOR_DYNAMICS, verdict_text
from twseismic.engine import Criterion, Finding, Step
from twseismic.engine.text import figure
from twseismic.model.result import Result

_STOREY = ("elevation", "Wx", "Fx", "Vx", "tau", "Mx", "Ax", "Mt", "Fpx", "strength_to_add")
_BASEMENT = ("K", "Fb", "Fb_moderate", "Fb_M")


def storeys_view(result: Result, style: Style) -> View:
    for title, name, rows, columns in [
        (style.pick("Storeys", "樓層"), "storey", result.storeys[::-1], _STOREY),
        (style.pick("Basements", "地下層"), "basement", result.basements, _BASEMENT),
    ]:
        units = {step.name: step.symbol.unit for step in result.columns_of(name)}
        shown = [column for column in columns if column in units]
        if rows and not set(shown) <= {"Wx"}:
            header = [title, *(f"{column.replace('elevation', 'hx')}\n{style.unit(units[column])}" for column in shown)]
            cells = [[row["name"], *(style.fixed(row[column], units[column]) for column in shown)] for row in rows]
            yield grid(header, cells, "l" + "r" * len(shown))
            if "Fx" in shown:
                yield Words(_legend(style), "dim")


def _legend(style: Style) -> str:
    return style.pick(
        "Fx is without Ft. Vx and Mx are at the storey's foot, with Ft.", "Fx 不含 Ft；Vx、Mx 為層底之值，含 Ft。"
    )


def checks_view(result: Result, style: Style) -> View:
    rows: list[list[str | Words]] = []
    for name, finding in result.checks.items():
        step = result.step(name)
        assert step and step.citation
        figures = [_amount(amount, finding.unit, style) for amount in (finding.demand, finding.limit)]
        if finding.comparison.startswith("count(storey)"):
            figures = [style.pick("{n} storeys", "{n} 層", n=each) for each in figures]
        ratio = NOTHING if finding.ratio is None else f"{finding.ratio:.2f}"
        where = _rows_at_fault(step, result, style)
        rows.append(
            [
                style.say(step.symbol.label),
                *figures,
                ratio,
                verdict_words(name, finding, style),
                where,
                style.say(step.citation.text),
            ]
        )
    if rows:
        header = [("Check", "檢核"), ("Demand", "需求"), ("Limit", "限值"), ("Ratio", "比值"), ("Verdict", "結果")]
        header += [("Where", "位置") if _has_other_rows(result) else ("Storey", "樓層"), ("Clause", "條文")]
        yield grid([style.pick(*title) for title in header], rows, "lrrrlll")
    yield from _unchecked([result], style)


def compared_storeys_view(results: Sequence[Result], style: Style) -> View:
    yield from filter(None, [headlines_table(results, style)])
    results = [result for result in results if result.storeys and "Fx" in result.storeys[0]]
    for name, unit in (("Fx", "tf"), ("Vx", "tf"), ("Mx", "tf-m")) if results else ():
        names = max(([row["name"] for row in result.storeys] for result in results), key=len)
        columns = [
            [traced(style.fixed(row[name], unit), result, name, at) for at, row in enumerate(result.storeys, start=1)]
            for result in results
        ]
        rows: list[list[str | Words]] = [
            [storey, *(c[at] if at < len(c) else NOTHING for c in columns)] for at, storey in enumerate(names)
        ]
        if name == "Fx":
            rows.append(["Ft", *(traced(style.fixed(result.values["Ft"], unit), result, "Ft") for result in results)])
        yield _by_edition(f"{name} ({style.unit(unit)})", rows[::-1], results, style)
    if results:
        yield Words(_legend(style), "dim")


def compared_checks_view(results: Sequence[Result], style: Style) -> View:
    def cell(finding: Finding | None, result: Result, name: str) -> Words:
        if finding is None:
            return Words(NOTHING)
        verdict = verdict_words(name, finding, style)
        text = (
            verdict.text if finding.ratio is None or name in ASK_FOR_DYNAMICS else f"{finding.ratio:.2f} {verdict.text}"
        )
        return traced(text, result, name, look=verdict.look)

    found = [result.checks for result in results]
    rows: list[list[str | Words]] = [
        [
            _label(name, results[0], style),
            *(cell(checks.get(name), result, name) for checks, result in zip(found, results, strict=True)),
        ]
        for name in (*CHECKS, *chapters.CHECKS)
        if any(name in checks for checks in found)
    ]
    if any("dynamic_scale" in result.values for result in results):
        scales = [
            traced(
                f"{each.values['dynamic_scale']:.3f}" if "dynamic_scale" in each.values else NOTHING,
                each,
                "dynamic_scale",
            )
            for each in results
        ]
        rows.append([style.pick("factor on the dynamic results", "動力分析結果之放大倍數"), *scales])
    if rows:
        yield _by_edition(style.pick("Check: demand / limit", "檢核：需求／限值"), rows, results, style)
    yield from _unchecked(results, style)


def _by_edition(title: str, rows: Sequence[Sequence[str | Words]], results: Sequence[Result], style: Style) -> Grid:
    return grid([title, *(style.edition_heading(each.edition) for each in results)], rows, "l" + "r" * len(results))


def _unchecked(results: Sequence[Result], style: Style) -> View:
    editions: dict[tuple[str, str], list[str]] = {}
    for result in results:
        for name, finding in result.checks.items():
            for problem in finding.problems:
                told = _label(name, result, style), problem.say(style.language)
                editions.setdefault(told, []).append(style.edition(result.edition))
    entries = [
        (check, f"[{style.say(ids)}] {why}" if len(results) > 1 else why) for (check, why), ids in editions.items()
    ]
    yield from listing(style.pick("Not checked", "未檢核"), entries)


def _label(check: str, result: Result, style: Style) -> str:
    return style.say(result.rules.symbols[check].label)


def verdict_words(check: str, finding: Finding, style: Style) -> Words:
    looks: dict[str, Look] = {"fail": "failure", "pass": "", "not required": ""}
    return Words(style.say(verdict_text(finding.verdict, check)), looks.get(finding.verdict, "warning"))


def _amount(amount: float | None, unit: str, style: Style) -> str:
    if amount is None:
        return NOTHING
    value, unit = style.convert(amount, unit)
    return f"{figure(value)} {unit}".strip()


def _has_other_rows(result: Result) -> bool:
    return bool(result.cycles or result.modes or result.layers)


def rows_checked(check: Step) -> str:
    """What a check runs over: `storey`, `mode`, `cycle` or nothing."""
    rule = check.cases[0].branch.rule
    return rule.over if isinstance(rule, Criterion) else ""


def row_title(result: Result, rows: str, numbers: Sequence[int], style: Style) -> str:
    """Rows by the user's own names for them, or else by their numbers, which count from 1."""
    titles = {
        "storey": ("storey {row}", "第 {row} 層"), "basement": ("basement {row}", "地下 {row} 層"),
        "layer": ("layer {row}", "第 {row} 土層"), "damper": ("damper {row}", "第 {row} 組元件"),
        "mode": ("mode {row}", "第 {row} 振態"), "cycle": ("cycle {row}", "第 {row} 循環"),
    }  # fmt: skip
    every = result.row_names(rows)
    names = [every[number - 1] for number in numbers]
    is_numbered = all(name.isdigit() for name in names)
    return style.pick(*titles.get(rows, ("row {row}", "第 {row} 列")), row=names) if is_numbered else style.say(names)


def _rows_at_fault(check: Step, result: Result, style: Style) -> str:
    """The worst row, whose figures are shown, then any others with the same adverse verdict."""
    finding, rows = check.value, rows_checked(check)
    if finding.row is None or finding.demand is None:
        return NOTHING
    others = [
        each.row for each in finding.by_row if each.verdict == finding.verdict != "pass" and each.row != finding.row
    ]
    numbers = [row for row in (finding.row, *others) if row]
    if rows == "storey" and not _has_other_rows(result):
        every = result.row_names(rows)
        return style.say([every[row - 1] for row in numbers])
    return row_title(result, rows, numbers[:6], style) + " ..." * (len(numbers) > 6)
