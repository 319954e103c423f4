"""The single values that a calculation starts from, in a table of two to a line."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from itertools import zip_longest

from twseismic.calculation.directions import by_direction, direction_prefix
from twseismic.calculation.steps import aliases_in, derived_inputs, is_equation
from twseismic.documents.blocks import Calculation, Cell, Grid, Merged, Phrase, View, Words, grid, phrase
from twseismic.documents.style import Style
from twseismic.documents.typeset.layout import Typesetter
from twseismic.documents.widths import text_width
from twseismic.engine import PerRow, Rows, Step, Text
from twseismic.engine.declarations.formula import Formula
from twseismic.model.result import Result

_WIDEST_IN_HALF_A_LINE = 15
_MOST_AMONG_THE_STEPS = 3
"""So few inputs need no table of their own."""


def inputs_table(results: Sequence[Result], style: Style, names: Iterable[str] | None = None) -> View:
    """The results are those of one edition. `names` picks the inputs; by default they are all shown."""
    inputs = [_inputs(result) for result in results]
    entries: list[tuple[Words, Phrase, Words]] = []
    for name in dict.fromkeys(name for each in inputs for name in each) if names is None else names:
        found = [(result, own[name]) for result, own in zip(results, inputs, strict=True) if name in own]
        if found:
            values = by_direction([(r.direction, stated(r, step, style)) for r, step in found], len(results))
            text = style.pick("; ", "；").join(direction_prefix(some, style) + each for each, some in values.items())
            result, step = found[0]
            symbol = phrase(Typesetter(result.rules, style.language).symbol(name) if step.symbol.latex else "")
            entries.append((Words(style.title(step.symbol.label) + _mark(result, step, style)), symbol, Words(text)))
    if len(entries) > _MOST_AMONG_THE_STEPS:
        yield _two_to_a_line(entries, style)
        return
    for label, symbol, value in entries:
        joint = "" if not symbol.parts else "\u3000" if len(results) > 1 and re.search("[:：]", value.text) else " = "
        yield Calculation(label, Words(""), [[phrase(symbol, joint, value)]])


def _two_to_a_line(entries: Sequence[tuple[Words, Phrase, Words]], style: Style) -> Grid:
    long = [entry for entry in entries if text_width(entry[2].text) > _WIDEST_IN_HALF_A_LINE]
    short = [entry for entry in entries if entry not in long]
    pairs = zip_longest(short[::2], short[1::2], fillvalue=(Words(""), phrase(), Words("")))
    rows: list[list[Cell]] = [[*entry, *[Merged()] * 3] for entry in long]
    rows += [[*left, *right] for left, right in pairs]
    header = [style.pick("Input", "項目"), style.pick("Symbol", "符號"), style.pick("Value", "採用值")]
    return grid(header * 2, rows, "wcw" * 2)


def stated(result: Result, step: Step, style: Style) -> str:
    """A step's value in a reader's words. An item of one of the code's tables is given by its name."""
    tables = [table for table in result.rules.tables.values() if [*table.keys] == [step.name]]
    for row in (row for table in tables for row in table.index.get((step.value,), []) if "name_zh" in row):
        name = Text(row["name_en"], row["name_zh"])
        return style.pick("{name} (item {item})", "{name}（項次 {item}）", name=name, item=step.value)
    value = style.value(step, given_digits=7)
    return (
        style.say(step.value) if value == style.say(step.symbol.label) else value
    )  # A flag may only repeat its label.


def _inputs(result: Result) -> dict[str, Step]:
    """What was given, and the numbers that were made of it without any formula of the law."""
    aliases = aliases_in(result)
    derived = [
        step
        for step in derived_inputs(result)
        if (step.symbol.latex or not step.symbol.internal) and step.symbol.domain.numeric
        if not (isinstance(step.value, bool) or is_equation(result, step) or step.name in aliases)
    ]
    # What another direction imposes arrives as an input, but nobody gave it.
    given = [step for step in result.steps if step.given and not step.name.endswith("_across")]
    return {step.name: step for step in (*given, *derived) if not isinstance(step.symbol.domain, Rows | PerRow)}


def _mark(result: Result, step: Step, style: Style) -> str:
    """A reviewer must see that a value which the law has a formula for was not computed."""
    law = result.rules.law.provisions.get(step.name) if step.given else None
    rules = [each.rule for each in law.branches] if law else []
    is_computed = any(isinstance(rule, Formula) and rule.names for rule in rules)
    is_computed &= not any(isinstance(rule, Formula) and rule.lookups for rule in rules)
    return style.pick(" (given, not computed)", "（給定值，非計算所得）") if is_computed else ""
