"""Provisions: how one symbol follows from others, case by case, beside its citation."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from attrs import evolve, field, frozen

from twseismic.engine.declarations.citations import Citation, Evidence, weakest
from twseismic.engine.declarations.criteria import Criterion
from twseismic.engine.declarations.formula import Formula, parse
from twseismic.engine.declarations.notes import Note, placeholders
from twseismic.engine.declarations.rules import Refusal, Rule
from twseismic.engine.errors import DeclarationError


@frozen(kw_only=True)
class Case:
    """A formula, another rule, or further cases. The first case whose `when` holds is taken.

    A last case without `when` is a default: a given value that differs from it is no disagreement.
    A case inherits the citation around it, and can only lower the evidence.
    """

    then: str | Rule | list[Case] = field(kw_only=False)
    when: str = ""
    clause: str = ""
    equation: str = ""
    table: str = ""
    evidence: Evidence = "official"
    note: Note | None = None


@frozen(eq=False)
class Branch:
    """An innermost case, with all that it inherits."""

    conditions: tuple[Formula, ...]
    rule: Rule
    citation: Citation
    evidence: Evidence
    notes: tuple[Note, ...]
    is_default: bool

    @property
    def formulas(self) -> tuple[Formula, ...]:
        if isinstance(self.rule, Criterion):
            return (*self.conditions, *self.rule.formulas)
        return (*self.conditions, self.rule) if isinstance(self.rule, Formula) else self.conditions


def _flatten(case: Case, around: Branch | None = None) -> Iterator[Branch]:
    outer = around or Branch((), Refusal(), Citation(), "official", (), False)
    branch = Branch(
        (*outer.conditions, parse(case.when)) if case.when else outer.conditions,
        outer.rule,
        Citation(case.clause, case.equation, case.table).within(outer.citation),
        weakest(case.evidence, outer.evidence),
        (*outer.notes, case.note) if case.note else outer.notes,
        is_default=outer.is_default or (around is not None and not case.when),
    )
    if isinstance(case.then, str):
        yield evolve(branch, rule=parse(case.then))
    elif isinstance(case.then, list):
        if not all(inner.when for inner in case.then[:-1]):
            raise DeclarationError(f"Only the last case may lack a `when`: {case.then}")
        for inner in case.then:
            yield from _flatten(inner, branch)
    else:
        yield evolve(branch, rule=case.then)


@frozen(init=False)
class Provision:
    """The one definition of the symbol `name`.

    An empirical formula says which units it `assumes`. Cases that are meant to jump say `steps=True`.
    """

    name: str
    branches: tuple[Branch, ...]
    assumes: Mapping[str, str]
    steps: bool

    def __init__(
        self,
        name: str,
        formula: str | Rule | None = None,
        *,
        cases: Sequence[Case] = (),
        clause: str,
        evidence: Evidence = "unconfirmed",
        equation: str = "",
        table: str = "",
        note: Note | None = None,
        assumes: Mapping[str, str] | None = None,
        steps: bool = False,
    ) -> None:
        if (formula is None) == (not cases):
            raise DeclarationError(f"{name} needs either a formula or cases")
        whole = Case(formula or [*cases], clause=clause, equation=equation, table=table, evidence=evidence, note=note)
        self.__attrs_init__(name, tuple(_flatten(whole)), assumes or {}, steps)

    def with_branches(self, branches: Sequence[Branch], renamed: Mapping[str, str] | None = None) -> Provision:
        copy = object.__new__(Provision)
        new = (renamed or {}).get
        assumes = {new(name, name): unit for name, unit in self.assumes.items()}
        copy.__attrs_init__(new(self.name, self.name), tuple(branches), assumes, self.steps)
        return copy

    @property
    def formulas(self) -> tuple[Formula, ...]:
        return tuple(formula for branch in self.branches for formula in branch.formulas)

    @property
    def names(self) -> set[str]:
        """Every symbol or table whose value any case may need."""
        return {name for branch in self.branches for part in (*branch.conditions, branch.rule) for name in part.names}

    @property
    def citations(self) -> tuple[Citation, ...]:
        return tuple(branch.citation for branch in self.branches)

    def renumbered(self, numbers: Mapping[str, str]) -> Provision:
        if not numbers:
            return self
        return self.with_branches([evolve(each, citation=each.citation.renumbered(numbers)) for each in self.branches])

    def borrowed(self, *, clause: str, evidence: Evidence = "unconfirmed") -> Provision:
        """The same rule for an edition whose own wording and numbers are not held."""
        return self.with_branches(
            [evolve(each, citation=Citation(clause), evidence=evidence) for each in self.branches]
        )


@frozen(kw_only=True)
class Restated:
    """The provision `of` once more, `using` other symbols. An amendment to that provision reaches this one too."""

    name: str = field(kw_only=False)
    of: str
    using: Mapping[str, str]
    cite: Mapping[str, str] = field(factory=dict)
    """Its own numbers in place of the original's, in the form of an amendment's `renumber`."""
    evidence: Evidence = "official"
    """Can only lower the original's."""

    def applied_to(self, original: Provision) -> Provision:
        branches = [
            evolve(
                branch,
                conditions=tuple(condition.renamed(self.using) for condition in branch.conditions),
                rule=branch.rule.renamed(self.using) if isinstance(branch.rule, Formula) else branch.rule,
                evidence=weakest(branch.evidence, self.evidence),
            )
            for branch in original.renumbered(self.cite).branches
        ]
        if any(not isinstance(branch.rule, Formula) and self.using.keys() & branch.rule.names for branch in branches):
            raise DeclarationError(f"{self.name}: symbols can be replaced in formulas only")
        return original.with_branches(branches, {**self.using, self.of: self.name})

    def renumbered(self, numbers: Mapping[str, str]) -> Restated:
        return evolve(self, cite={numbers.get(old, old): numbers.get(new, new) for old, new in self.cite.items()})


@frozen(kw_only=True)
class Check:
    """A note or a refusal for every result that rests on the symbol `on`, given or computed, `when` a condition holds.

    Where the inputs cannot decide the condition, the check is silent.
    """

    name: str = field(kw_only=False)
    on: str
    when: Formula = field(converter=parse)
    then: Note | Refusal

    @property
    def formulas(self) -> tuple[Formula, ...]:
        return (self.when,)

    @property
    def names(self) -> set[str]:
        return {*self.when.names, *(placeholders(self.then.wording) if self.then.wording else ())}
