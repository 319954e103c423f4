"""The law's steps as a sheet states them: each formula once, with the numbers and the result of every direction."""

from __future__ import annotations

import ast
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from twseismic.calculation.directions import by_direction, direction_prefix
from twseismic.calculation.inputs_table import stated
from twseismic.calculation.lookups import Lookup, lookups_in
from twseismic.calculation.steps import aliases_in, is_equation, step_order
from twseismic.calculation.substitution import amount, scope_of, without_repeats, working_style
from twseismic.documents.blocks import Calculation, Cell, Phrase, View, Words, grid, phrase, plain_text
from twseismic.documents.style import Style
from twseismic.documents.typeset.layout import Typesetter
from twseismic.documents.typeset.linear import to_spans
from twseismic.documents.typeset.nodes import Node, joined, operator, row
from twseismic.documents.widths import cell_width
from twseismic.engine import NO_VALUE, Number, PerRow, Step, Supposing
from twseismic.engine.declarations.citations import Citation
from twseismic.engine.declarations.formula import Formula
from twseismic.engine.declarations.provisions import Branch
from twseismic.engine.text import figure
from twseismic.model.result import Result

_EQUALS = operator("=")
_LINE = 37
"""Roughly how many ems fit beside a step's title."""


class _Worked(NamedTuple):
    """One case of a step, in one direction."""

    formula: Node | None
    """In symbols. A constant and a value from a table have none."""
    outcome: Phrase
    """The numbers put in, and the result. A step with a value for each row leaves those to its table."""
    reason: Phrase
    """The condition that held, or the row of the table."""


def equations_view(results: Sequence[Result], style: Style, names: Iterable[str] | None = None) -> View:
    """The results are those of one edition. `names` picks the steps; by default they are all shown."""
    aliases = {result.direction: aliases_in(result) for result in results}
    said: set[Phrase] = set()
    series: dict[str, list[Lookup]] = {}
    for name in step_order(results) if names is None else names:
        found = [
            (result, step)
            for result in results
            if (step := result.step(name)) and is_equation(result, step) and name not in aliases[result.direction]
        ]
        if not found:
            continue
        worked = [(r.direction, each) for r, s in found for each in _worked(r, s, aliases[r.direction], style)]
        result, step = found[0]
        symbol = Typesetter(result.rules, style.language).symbol(name) if step.symbol.latex else None
        is_numbered = _is_numbered(step)
        lines = _lines(symbol, by_direction(worked, len(results)), is_numbered, said, style)
        sources = "\n".join(dict.fromkeys(style.source(each) if each.role == "law" else "" for _, each in found))
        yield Calculation(Words(style.title(step.symbol.label)), Words(sources, "dim"), list(lines))
        if of_series := [each for each in _lookups(result, step, style) if each.of_a_series]:
            series[name] = of_series
    yield from _series_table(series, results[0], style) if series else ()


def _is_numbered(step: Step) -> bool:
    """Whether the source prints it as an equation of its own. A method outside the code numbers none of its own."""
    cited = step.citation or Citation()
    return bool(cited.equation or cited.clause[:1].isalpha()) and not step.symbol.internal


def _lines(
    symbol: Node | None, cases: Mapping[_Worked, Sequence[str]], is_numbered: bool, said: set[Phrase], style: Style
) -> Iterator[list[Cell]]:
    """A formula stands once for the directions that share it. It is displayed if the code gives it a number."""
    for formula in dict.fromkeys(case.formula for case in cases):
        sharing = [case for case in cases if case.formula == formula]
        left = row(symbol, _EQUALS, formula) if symbol and formula else symbol or formula
        start: list[Cell] = [] if left is None else [left if formula and is_numbered else phrase(left)]
        reasons = {case.reason for case in sharing}
        if len(sharing) == 1:
            prefix = direction_prefix(cases[sharing[0]], style)
            outcome = phrase(" = " if start and sharing[0].outcome.parts else "", sharing[0].outcome)
            yield from _wrapped(
                [*([Words(prefix)] if prefix else []), *start], outcome, _reason(sharing[0].reason, said, style)
            )
            continue
        if formula:
            yield [*start, *([_reason(sharing[0].reason, said, style)] if len(reasons) == 1 else [])]
        for case in sharing:
            reason = phrase() if formula and len(reasons) == 1 else _reason(case.reason, set(), style)
            name = phrase(symbol, " = ") if symbol and not formula else phrase()
            yield [phrase(direction_prefix(cases[case], style), name, case.outcome, reason)]


def _wrapped(start: list[Cell], *pieces: Phrase) -> Iterator[list[Cell]]:
    """The numbers and the condition each go on a new line where they would otherwise be broken in the middle."""
    line = start
    for piece in (each for each in pieces if each.parts):
        used = sum(map(cell_width, line))
        if used > _LINE / 5 and used + cell_width(piece) > _LINE:
            yield line
            line = []
        line = [*line, piece]
    yield line


def _reason(reason: Phrase, said: set[Phrase], style: Style) -> Phrase:
    """A situation in words, such as the kind of site, is told once. A condition in symbols is told every time."""
    if not reason.parts or reason in said:
        return phrase()
    if all(isinstance(part, Words) for part in reason.parts):
        said.add(reason)
    return phrase(style.pick("  (", "　（"), reason, style.pick(")", "）"))


def _worked(result: Result, step: Step, aliases: Mapping[str, str], style: Style) -> Iterator[_Worked]:
    rules, symbols = result.rules, Typesetter(result.rules, style.language, for_sheet=True)
    for branch in (applied.branch for applied in step.cases if applied.branch.rule is not NO_VALUE):
        rule, reason = branch.rule, _condition(branch, aliases, symbols, style)
        formula = symbols.formula(rule.renamed(aliases)) if isinstance(rule, Formula) else None
        if isinstance(step.symbol.domain, PerRow):
            if branch.role == "law" or len(step.cases) == 1:
                yield _Worked(formula, phrase(), reason)
            continue
        lookups = list(_lookups(result, step, style))
        if rows := [each.in_words(style) for each in lookups if not each.of_a_series]:
            reason = phrase(style.say(list(dict.fromkeys(rows))))
        if not isinstance(step.symbol.domain, Number):
            yield _Worked(None, phrase(stated(result, step, style)), reason)
            continue
        own = working_style(rules, step, style)
        sides = [amount(rules, step.value, step.symbol.unit, each) for each in dict.fromkeys([own, style])]
        if isinstance(rule, Formula):
            numbers = Typesetter(rules, style.language, scope_of(rules, step, own), for_sheet=True)
            sides.insert(0, numbers.formula(rule))
            formula = formula if rule.names and not lookups else None
        yield _Worked(formula, phrase(joined(_EQUALS, without_repeats(*sides))), reason)


def _condition(branch: Branch, aliases: Mapping[str, str], symbols: Typesetter, style: Style) -> Phrase:
    """The innermost condition. Whether an input was given, and which of several values is the greatest, go unsaid."""
    if isinstance(rule := branch.rule, Supposing):
        changes = [row(symbols.symbol(name), operator("→"), symbols.formula(to)) for name, to in rule.changes.items()]
        changed = [each for each, (name, to) in zip(changes, rule.changes.items(), strict=True) if to.text != name]
        return phrase(symbols.symbol(rule.target), style.pick(" with ", "，其中 "), joined(operator(","), changed))
    if not branch.conditions or (last := branch.conditions[-1]).asks_about or _is_equality_of_symbols(last):
        return phrase()
    node = symbols.formula(last.renamed(aliases))
    is_in_words = all(not span.italic for span in to_spans(node))
    return phrase(plain_text(node) if is_in_words else node)


def _is_equality_of_symbols(condition: Formula) -> bool:
    match condition.syntax:
        case ast.Compare(ast.Name(), [ast.Eq()], [ast.Name()]):
            return True
    return False


def _lookups(result: Result, step: Step, style: Style) -> Iterator[Lookup]:
    rule = step.cases[0].branch.rule
    if isinstance(rule, Formula) and rule.lookups and not isinstance(step.symbol.domain, PerRow):
        yield from lookups_in(rule, result.rules, scope_of(result.rules, step, Style(style.language)))


def _series_table(series: Mapping[str, Collection[Lookup]], result: Result, style: Style) -> View:
    """A row for each member of a series that the table was read for, and a column for each step that read it."""

    def line(lookups: Sequence[Lookup]) -> list[str]:
        first = lookups[0]
        intervals = dict.fromkeys(style.say(each.interval()) for each in lookups)
        values = ["～".join(map(figure, each.interpolated_from())) for each in lookups]
        cells = [" → ".join(filter(None, [ends, figure(e.value, 5)])) for ends, e in zip(values, lookups, strict=True)]
        return [style.say(first.key_words[0]), first.place(first.position or 0), style.say(list(intervals)), *cells]

    setter = Typesetter(result.rules, style.language)
    titles = [style.pick("Fault", "斷層"), style.pick("Distance", "距離"), style.pick("Read at", "查表區間")]
    header: list[str | Cell] = [*titles, *(phrase(setter.symbol(name)) for name in series)]
    yield grid(header, map(line, zip(*series.values(), strict=True)), "wrc" + "c" * len(series))
