"""The notes that follow the inputs: those that the code itself states, and those that warn of an unsafe answer."""

from __future__ import annotations

import ast
import re
from collections.abc import Iterator
from contextlib import suppress
from string import Formatter

from attrs import frozen

from twseismic.engine import Check, InputError, Note, Supposing
from twseismic.reports.workbook.formulas import terms
from twseismic.reports.workbook.formulas.calculation import LiveCalculation
from twseismic.reports.workbook.formulas.terms import CannotFollow, SheetCell, Term, literal
from twseismic.reports.workbook.formulas.translator import Translator
from twseismic.reports.workbook.formulas.values import Encoding

_DECIMALS = 3
_SENTENCE_END = re.compile(r"(?<=\.)(?= [A-Z])|(?<=。)(?=.)")


@frozen
class LiveNote:
    """Its cells are blank while its condition does not hold."""

    note: Note
    kind: SheetCell
    text: SheetCell
    is_whole: bool
    """It is false if a sentence is left out, because no formula gives its figure."""


def live_notes(calculation: LiveCalculation) -> Iterator[LiveNote]:
    for step in calculation.inputs.result.steps:
        for check in calculation.rules.checks.get(step.name, ()):
            if isinstance(check.then, Note) and (check.clause or check.then.unsafe):
                with suppress(InputError, CannotFollow):
                    if (test := Translator(calculation, step.name).term(_condition(calculation, check))).varies:
                        yield _live(calculation, check, check.then, test)


def _condition(calculation: LiveCalculation, check: Check) -> ast.expr:
    """A note that gives the force under another supposition also asks whether there is one. That is left out."""
    match check.when.syntax:
        case ast.BoolOp(ast.And(), [own, ast.Compare(ast.Name(other), [ast.GtE()], [ast.Constant(0)])]):
            provision = calculation.rules.provisions.get(other)
            if provision and any(isinstance(each.rule, Supposing) for each in provision.branches):
                return own
    return check.when.syntax


def _sentences(calculation: LiveCalculation, note: Note) -> Iterator[list[tuple[Term, str]]]:
    """The pieces of each sentence, or none if it cannot follow. A note without its first sentence says nothing."""
    for at, sentence in enumerate(_SENTENCE_END.split(calculation.inputs.workbook.style.say(note.statement))):
        pieces: list[tuple[Term, str]] = []
        try:
            for words, name, _, _ in Formatter().parse(sentence):
                pieces += [(literal(words), words), *([_figure(calculation, name)] if name else [])]
        except (InputError, CannotFollow):
            if not at:
                raise
            pieces = []
        yield pieces


def _live(calculation: LiveCalculation, check: Check, note: Note, test: Term) -> LiveNote:
    workbook, holds = calculation.inputs.workbook, calculation.inputs.run.holds(check)
    sentences = list(_sentences(calculation, note))
    pieces = [piece for sentence in sentences for piece in sentence]
    label, blank = workbook.style.say(note.label), literal("")
    kind = SheetCell(label * holds, terms.call("IF", terms.unless_error(test, False), literal(label), blank))
    text = terms.joined("&", [term for term, _ in pieces])
    formula = terms.call("IF", terms.shows(terms.reference(kind), ""), blank, text)
    return LiveNote(note, kind, SheetCell("".join(now for _, now in pieces) * holds, formula), all(sentences))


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
