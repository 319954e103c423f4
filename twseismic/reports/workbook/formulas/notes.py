"""The notes that follow the inputs: those that the code itself states, and those that warn of an unsafe answer."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from string import Formatter

from attrs import frozen

from twseismic.engine import Check, InputError, Note
from twseismic.reports.workbook.formulas import terms
from twseismic.reports.workbook.formulas.calculation import LiveCalculation
from twseismic.reports.workbook.formulas.terms import CannotFollow, SheetCell, Term, literal
from twseismic.reports.workbook.formulas.translator import Translator
from twseismic.reports.workbook.formulas.values import Encoding

_DECIMALS = 3


@frozen
class LiveNote:
    """Its cells are blank while its condition does not hold."""

    note: Note
    kind: SheetCell
    text: SheetCell


def live_notes(calculation: LiveCalculation) -> Iterator[LiveNote]:
    for step in calculation.inputs.result.steps:
        for check in calculation.rules.checks.get(step.name, ()):
            if isinstance(check.then, Note) and (check.clause or check.then.unsafe):
                with suppress(InputError, CannotFollow):
                    if (test := Translator(calculation, step.name).formula(check.when)).varies:
                        yield _live(calculation, check, check.then, test)


def _live(calculation: LiveCalculation, check: Check, note: Note, test: Term) -> LiveNote:
    workbook, holds = calculation.inputs.workbook, calculation.inputs.run.holds(check)
    pieces: list[tuple[Term, str]] = []
    for words, name, _, _ in Formatter().parse(workbook.style.say(note.statement)):
        pieces += [(literal(words), words), *([_figure(calculation, name)] if name else [])]
    label, blank = workbook.style.say(note.label), literal("")
    kind = SheetCell(label * holds, terms.call("IF", terms.unless_error(test, False), literal(label), blank))
    text = terms.joined("&", [term for term, _ in pieces])
    formula = terms.call("IF", terms.shows(terms.reference(kind), ""), blank, text)
    return LiveNote(note, kind, SheetCell("".join(now for _, now in pieces) * holds, formula))


def _figure(calculation: LiveCalculation, name: str) -> tuple[Term, str]:
    """A placeholder's formula, and the text that it gives now."""
    style, domain = calculation.inputs.workbook.style, calculation.rules.symbols[name].domain
    term, encoding = calculation.read(name), Encoding.of(domain, style)
    now = encoding.shown(calculation.inputs.run[name])
    if not isinstance(now, float):
        return encoding.written(term) if term.varies else literal(style.say(now)), style.say(now)
    unit = f" {encoding.unit}".rstrip()
    rounded = terms.fill("ROUND({},{})&{}", encoding.written(term), literal(_DECIMALS), literal(unit))
    return rounded, f"{round(now, _DECIMALS):.15g}{unit}"
