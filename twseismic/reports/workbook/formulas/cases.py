"""A provision's cases as formulas, and a criterion's verdict as one."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from attrs import evolve, frozen

from twseismic.documents.style import Style
from twseismic.documents.verdicts import verdict_text
from twseismic.engine import Criterion, InputError, Provision, Refusal, Requirement
from twseismic.engine.declarations.criteria import EXCUSED, NOT_CHECKED
from twseismic.engine.declarations.formula import Formula
from twseismic.engine.declarations.provisions import Branch
from twseismic.reports.workbook.formulas import terms
from twseismic.reports.workbook.formulas.terms import NO_VALUE, VARIES, CannotFollow, SheetCell, Term, call, literal
from twseismic.reports.workbook.formulas.translator import Translator
from twseismic.reports.workbook.formulas.values import Encoding

_MET, _EXCUSED, _NOT_CHECKED, _UNMET = map(literal, range(1, 5))


@frozen
class OpenCase:
    """A case that the inputs may come to, with those of its conditions that the building file has not settled."""

    branch: Branch
    conditions: tuple[Formula, ...]
    test: Term
    has_value: bool = True

    def value(self, translator: Translator) -> Term:
        rule = self.branch.rule
        if not self.has_value or isinstance(rule, Refusal):
            return NO_VALUE
        if not isinstance(rule, Formula):
            raise CannotFollow
        return terms.attempted(lambda: translator.formula(rule))


def open_cases(provision: Provision, translator: Translator) -> Iterator[OpenCase]:
    """The law's cases over a quantity are all kept, even where the quantity is fixed."""
    for branch in provision.branches:
        tests: dict[Formula, Term] = {}
        is_decidable = True
        try:
            if not all(_may_hold(condition, branch, translator, tests) for condition in branch.conditions):
                continue
        except InputError:
            is_decidable = False
        yield OpenCase(branch, tuple(tests), terms.all_of([*tests.values()]), is_decidable)
        if not tests:
            return


def _may_hold(condition: Formula, branch: Branch, translator: Translator, tests: dict[Formula, Term]) -> bool:
    """It adds the condition to `tests` if the workbook is to decide it."""
    test = translator.formula(condition)
    if test.varies or (condition.orders and test.cells and branch.role == "law"):
        tests[condition] = evolve(test, known=VARIES)
    return condition in tests or bool(test.known)


def verdicts(name: str, criterion: Criterion, style: Style) -> Encoding:
    """From the best to the worst."""
    order = (criterion.met, EXCUSED, NOT_CHECKED, criterion.unmet)
    return Encoding({each: style.say(verdict_text(each, name)) for each in order})


def verdict_of(criterion: Criterion, translator: Translator, encoding: Encoding) -> Term:
    """The worst verdict of the requirements, for the building or for one row."""

    def rank(requirement: Requirement) -> Term:
        def unmet() -> Term:
            return terms.conditional(translator.formula(requirement.excused_when), lambda: _EXCUSED, lambda: _UNMET)

        def compared() -> Term:
            return terms.conditional(translator.formula(requirement.comparison), lambda: _MET, unmet)

        return terms.conditional(translator.formula(requirement.when), compared, lambda: _MET)

    words = [literal(each) for each in encoding.words.values()]
    ranks = [terms.attempted(partial(rank, each)) for each in criterion.requirements]
    ranks = [terms.unless_error(each, _NOT_CHECKED.known) for each in ranks]
    if not any(each.varies for each in ranks):
        return words[max(int(each.known) for each in ranks) - 1]
    ranks = [each for each in ranks if each != _MET]
    return call("CHOOSE", call("MAX", *ranks) if ranks[1:] else ranks[0], *words)


def worst_of(rows: Sequence[SheetCell], encoding: Encoding) -> Term:
    """COUNTIF would pass over a row that shows an error."""
    best, *others = encoding.words.values()
    found = [terms.fill("SUMPRODUCT(--({}))>0", terms.shows(terms.reference(*rows), each)) for each in others]
    return terms.first_of([*zip(found[::-1], map(literal, others[::-1]), strict=True), (literal(True), literal(best))])
