"""The checks on a sheet: each one's rule and verdict, and then the figures of every row."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from twseismic.calculation.directions import direction_title, merged
from twseismic.calculation.row_tables import ShownColumn, aligned, columns_of, tables_by_direction
from twseismic.calculation.steps import rows_of
from twseismic.calculation.storey_tables import row_title, rows_checked, verdict_words
from twseismic.documents.blocks import NOTHING, Cell, Phrase, View, Words, grid, phrase
from twseismic.documents.remarks import lacking
from twseismic.documents.style import Style
from twseismic.documents.typeset.layout import Typesetter
from twseismic.engine import Criterion, Finding, Number, Requirement, Step
from twseismic.engine.declarations.formula import parse
from twseismic.engine.text import figure
from twseismic.model.result import Result

_MOST_ROWS_NAMED = 6


def check_steps(results: Sequence[Result]) -> dict[str, list[tuple[Result, Step]]]:
    """Each check, with its step in every direction that has it."""
    names = dict.fromkeys(name for result in results for name in result.checks)
    return {name: [(result, step) for result in results if (step := result.step(name))] for name in names}


def verdicts_table(results: Sequence[Result], style: Style) -> View:
    rows: list[list[Cell]] = []
    for name, found in check_steps(results).items():
        steps = [result.step(name) for result in results]
        cells = [_outcome(r, step, style) if step else Words(NOTHING) for r, step in zip(results, steps, strict=True)]
        first = found[0][1]
        source = Words(style.source(first) if first.role == "law" else "")
        rows.append([Words(style.title(first.symbol.label)), source, rules_of(found, style), *merged(cells)])
    if rows:
        header = [style.pick("Check", "檢核項目"), style.pick("Clause", "依據"), style.pick("Rule", "規定")]
        outcomes = [direction_title([each.direction], style) or style.pick("Result", "結果") for each in results]
        yield grid([*header, *outcomes], rows, "www" + "c" * len(results))


def rules_of(found: Sequence[tuple[Result, Step]], style: Style) -> Phrase:
    """Every comparison that decided a row. A check that needed none gives the situation that settled it."""
    setter = Typesetter(found[0][0].rules, style.language, for_sheet=True)
    findings = [each for _, step in found for each in (step.value, *step.value.by_row)]
    rule = found[0][1].cases[0].branch.rule
    always = [each for each in rule.requirements if not each.when.names] if isinstance(rule, Criterion) else []
    texts = dict.fromkeys(
        [*(each.comparison.text for each in always), *(f.comparison for f in findings if f.comparison)]
    )
    if not texts and isinstance(rule, Criterion) and rule.requirements:
        first, *others = rule.requirements
        if any(each.problems for each in findings):
            return phrase(setter.formula(first.comparison))
        if not others and first.when.text.isidentifier():
            return phrase(setter.formula(parse(f"not {first.when.text}")))
    if not texts:
        conditions = [each for each in found[0][1].cases[0].branch.conditions[-1:] if not each.asks_about]
        return phrase(*(setter.formula(each) for each in conditions if not each.short_circuits))
    return phrase(*[part for text in texts for part in ("\n", setter.formula(parse(text)))][1:])


def _outcome(result: Result, check: Step, style: Style) -> Phrase:
    told = figures_in_words(result, check, style)
    return phrase(verdict_words(check.name, check.value, style), f"\n{told}" if told else "")


def figures_in_words(result: Result, check: Step, style: Style) -> str:
    """The figures that decided a check and where they are, or else what it lacks."""
    finding: Finding = check.value
    if finding.problems:
        return lacking(finding.problems, result.rules, style)
    if finding.demand is None or finding.limit is None:
        return ""
    (demand, unit), (limit, _) = (style.convert(each, finding.unit) for each in (finding.demand, finding.limit))
    digits = next((n for n in range(4, 8) if figure(demand, n) != figure(limit, n)), 4)
    sign = "=" if figure(demand, digits) == figure(limit, digits) else "<" if demand < limit else ">"
    unit = style.pick("storeys", "層") if finding.comparison.startswith("count(storey)") else unit
    figures = f"{figure(demand, digits)} {sign} {figure(limit, digits)}\u00a0{unit}".strip()
    if finding.row is None:
        return figures
    rows = rows_checked(check)
    worst = row_title(result, rows, [finding.row], style)
    told = style.pick("{where}, {figures}", "{where}，{figures}", where=worst, figures=figures)
    others = [each.row or 0 for each in finding.by_row if each.verdict == finding.verdict and each.row != finding.row]
    if not others or not verdict_words(check.name, finding, style).look:
        return told
    more = row_title(result, rows, others[:_MOST_ROWS_NAMED], style)
    if len(others) > _MOST_ROWS_NAMED:
        more = style.pick("{some} and others, {count} in all", "{some} 等 {count} 處", some=more, count=len(others))
    return style.pick("{told}; also {more}", "{told}；另有 {more}", told=told, more=more)


def figures_by_row(results: Sequence[Result], style: Style, names: Collection[str]) -> View:
    """The named values of each row, and beside them each check's figure for that row."""
    checks = [step for found in check_steps(results).values() for _, step in found]
    kinds = [rows_of(step) for result in results for step in result.steps if step.name in names]
    has_ratios = False
    for rows in dict.fromkeys([*kinds, *map(rows_checked, checks)]):
        if rows in ("", "layer"):  # Liquefaction has its own table of the layers.
            continue
        tables = []
        for result in results:
            own = [step for name in result.checks if (step := result.step(name)) and rows_checked(step) == rows]
            judged = [column for step in own for column in _check_columns(result, step, style)]
            has_ratios |= any(column.name == "ratio" for column in judged)
            tables.append((result, [*columns_of(result, rows, names, style), *judged]))
        yield from tables_by_direction(tables, rows, style)
    if has_ratios:
        yield Words(style.pick(
            "A ratio is the left side of the rule over its right side, so one above 1 does not meet it.",
            "比值為規定之左式除以右式，大於 1 者不符該式。",
        ), "dim")  # fmt: skip


def _check_columns(result: Result, check: Step, style: Style) -> list[ShownColumn]:
    """Against a fixed limit the figure itself is shown. Otherwise its ratio to the limit is."""
    by_row = {each.row: each for each in check.value.by_row if each.demand is not None}
    if not by_row:
        return []
    findings = [by_row.get(row) for row in range(1, len(result.row_names(rows_checked(check))) + 1)]
    looks = [verdict_words(check.name, each, style).look if each else "" for each in findings]
    label, unit = style.say(check.symbol.label), check.value.unit
    first, *others = dict.fromkeys(each.comparison for each in by_row.values())
    if not others and not Requirement(first).sides[1].names:
        cells = aligned([each and each.demand for each in findings], Number(unit), style)
        heading = f"{label}\n({style.unit(unit)})" if unit else label
        return [ShownColumn(phrase(heading), tuple(map(Words, cells, looks)))]
    cells = [NOTHING if not each or each.ratio is None else _ratio(each.ratio) for each in findings]
    heading = style.pick("{check} (ratio)", "{check}比值", check=label)
    return [ShownColumn(phrase(heading), tuple(map(Words, cells, looks)), name="ratio")]


def _ratio(ratio: float) -> str:
    """A ratio above 1 never shows as 1.00."""
    return f"{max(ratio, 1.01) if ratio > 1.0000001 else ratio:.2f}"
