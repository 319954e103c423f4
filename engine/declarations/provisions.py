"""Provisions: how one symbol follows from others, case by case, beside its citation."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Literal

from attrs import evolve, field, frozen

from twseismic.engine.declarations.citations import Citation, Evidence, weakest
from twseismic.engine.declarations.criteria import Criterion
from twseismic.engine.declarations.formula import Formula, parse
from twseismic.engine.declarations.notes import Note, placeholders
from twseismic.engine.declarations.rules import Refusal, Rule
from twseismic.engine.declarations.tables import Table
from twseismic.engine.errors import DeclarationError

Role = Literal["law", "working"]
"""The law is what the rules say. The working is how a user's inputs reach the law."""


@frozen(kw_only=True)
class Case:
    """A formula, another rule, or further cases. The first case whose `when` holds is taken.

    Where a user gives a symbol and its provision gives another value, a note says so, unless that value comes from a
    case marked `default`. A last case without `when` counts as so marked.
    A case inherits the citation around it, and can only lower the evidence.
    """

    then: str | Rule | list[Case] = field(kw_only=False)
    when: str = ""
    clause: str = ""
    equation: str = ""
    table: str = ""
    commentary: bool = False
    evidence: Evidence = "official"
    note: Note | None = None
    default: bool = False


@frozen(eq=False)
class Branch:
    """An innermost case, with all that it inherits. One of the working has an empty citation and no evidence."""

    conditions: tuple[Formula, ...]
    rule: Rule
    citation: Citation
    evidence: Evidence | None
    notes: tuple[Note, ...]
    is_default: bool
    is_inferred: bool = False
    """Whether it is no more than `derived` even where the text that it follows from was read."""

    @property
    def role(self) -> Role:
        return "working" if self.evidence is None else "law"

    def as_working(self) -> Branch:
        return evolve(self, citation=Citation(), evidence=None)

    @property
    def formulas(self) -> tuple[Formula, ...]:
        if isinstance(self.rule, Criterion):
            return (*self.conditions, *self.rule.formulas)
        return (*self.conditions, self.rule) if isinstance(self.rule, Formula) else self.conditions


def source_of(taken: Sequence[Branch], tables: Sequence[Table]) -> tuple[Citation, Evidence | None]:
    """The citation and the evidence of a value that these branches gave, reading these tables."""
    if not (law := [branch for branch in taken if branch.role == "law"]):
        return Citation(), None
    levels = [*(branch.evidence for branch in law if branch.evidence), *(table.evidence for table in tables)]
    return law[0].citation.within(tables[0].citation) if tables else law[0].citation, weakest(*levels)


def branches_of(case: Case, around: Branch | None = None) -> Iterator[Branch]:
    outer = around or Branch((), Refusal(), Citation(), "official", (), False)
    branch = Branch(
        (*outer.conditions, parse(case.when)) if case.when else outer.conditions,
        outer.rule,
        Citation(case.clause, case.equation, case.table, case.commentary).within(outer.citation),
        weakest(case.evidence, outer.evidence or "official"),
        (*outer.notes, case.note) if case.note else outer.notes,
        is_default=outer.is_default or case.default or (around is not None and not case.when),
        is_inferred=outer.is_inferred or case.evidence == "derived",
    )
    if isinstance(case.then, str):
        yield evolve(branch, rule=parse(case.then))
    elif isinstance(case.then, list):
        if not all(inner.when for inner in case.then[:-1]):
            raise DeclarationError(f"Only the last case may lack a `when`: {case.then}")
        for inner in case.then:
            yield from branches_of(inner, branch)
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
        commentary: bool = False,
        note: Note | None = None,
        assumes: Mapping[str, str] | None = None,
        steps: bool = False,
    ) -> None:
        if (formula is None) == (not cases):
            raise DeclarationError(f"{name} needs either a formula or cases")
        cited = Case(formula or [*cases], clause=clause, equation=equation, table=table, commentary=commentary)
        whole = evolve(cited, evidence=evidence, note=note)
        self.__attrs_init__(name, tuple(branches_of(whole)), assumes or {}, steps)

    @classmethod
    def of(cls, name: str, branches: Sequence[Branch], assumes: Mapping[str, str], steps: bool) -> Provision:
        provision = object.__new__(cls)
        provision.__attrs_init__(name, tuple(branches), assumes, steps)
        return provision

    def with_branches(self, branches: Sequence[Branch], renamed: Mapping[str, str] | None = None) -> Provision:
        new = (renamed or {}).get
        assumes = {new(name, name): unit for name, unit in self.assumes.items()}
        return Provision.of(new(self.name, self.name), branches, assumes, self.steps)

    @property
    def formulas(self) -> tuple[Formula, ...]:
        return tuple(formula for branch in self.branches for formula in branch.formulas)

    @property
    def names(self) -> set[str]:
        """Every symbol or table whose value any case may need."""
        return {name for branch in self.branches for part in (*branch.conditions, branch.rule) for name in part.names}

    @property
    def citations(self) -> tuple[Citation, ...]:
        return tuple(branch.citation for branch in self.branches if branch.role == "law")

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
                evidence=branch.evidence and weakest(branch.evidence, self.evidence),
            )
            for branch in original.renumbered(self.cite).branches
        ]
        if any(not isinstance(branch.rule, Formula) and self.using.keys() & branch.rule.names for branch in branches):
            raise DeclarationError(f"{self.name}: symbols can be replaced in formulas only")
        return original.with_branches(branches, {**self.using, self.of: self.name})

    def renumbered(self, numbers: Mapping[str, str]) -> Restated:
        return evolve(self, cite={numbers.get(old, old): numbers.get(new, new) for old, new in self.cite.items()})


def _as_formula(condition: str | Formula) -> Formula:
    return parse(condition) if isinstance(condition, str) else condition


@frozen(kw_only=True)
class Check:
    """A note or a refusal for every result that rests on the symbol `on`, given or computed, `when` a condition holds.

    Where the inputs cannot decide the condition, the check is silent. One that the rules state names its `clause`.
    """

    name: str = field(kw_only=False)
    on: str
    when: Formula = field(converter=_as_formula)
    then: Note | Refusal
    clause: str = ""

    @property
    def formulas(self) -> tuple[Formula, ...]:
        return (self.when,)

    @property
    def names(self) -> set[str]:
        return {*self.when.names, *(placeholders(self.then.wording) if self.then.wording else ())}

    def renumbered(self, numbers: Mapping[str, str]) -> Check:
        return evolve(self, clause=numbers[self.clause]) if self.clause in numbers else self
