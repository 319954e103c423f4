"""Editions, and the amendments that make one from another."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date
from functools import cache, cached_property
from graphlib import CycleError, TopologicalSorter
from typing import Any, TypeVar

from attrs import evolve, field, frozen

from twseismic.engine.declarations.citations import Citation, Evidence, weakest
from twseismic.engine.declarations.domains import Domain, Rows
from twseismic.engine.declarations.provisions import Check, Provision, Restated
from twseismic.engine.declarations.rules import Refusal
from twseismic.engine.declarations.symbols import Symbol
from twseismic.engine.declarations.tables import Table
from twseismic.engine.declarations.working import Working, combined
from twseismic.engine.errors import DeclarationError
from twseismic.engine.text import Text

Declaration = Provision | Restated | Table | Check | Working
SharedWorking = Callable[["Edition"], Iterable[Declaration]]
"""From an edition's law to the working that it needs."""
Named = TypeVar("Named", bound=Declaration | Symbol)


def by_name(items: Iterable[Named]) -> dict[str, Named]:
    named: dict[str, Named] = {}
    for item in items:
        if item.name in named:
            raise DeclarationError(f"{item.name} is declared twice")
        named[item.name] = item
    return named


@frozen(kw_only=True)
class Amendment:
    """Only what changes. `renumber`, `confirm`, `corroborate` and `doubt` touch only what is inherited.

    An edition that came into force has a text of its own, so what it inherits is unconfirmed unless it says otherwise.
    A proposal is its parent's text with the changes, and keeps its parent's evidence.
    """

    add: Sequence[Declaration] = ()
    replace: Sequence[Declaration] = ()
    repeal: Sequence[str] = ()
    renumber: Mapping[str, str] = field(factory=dict)
    """Old to new, all at once: `{"2.4": "2.5", "eq. 2-8": "eq. 2-6", "table 2-2": "table 2-4"}`."""
    confirm: Sequence[str] = ()
    """Chapters or clauses read in this edition's own text: what is inherited there is official, or derived."""
    corroborate: Sequence[str] = ()
    """Provisions, or equations like `eq. 2-8`, that another source bears out for this edition: they are secondary."""
    doubt: Sequence[str] = ()
    """Chapters or clauses in which even a proposal's inheritance is unconfirmed."""
    symbols: Sequence[Symbol] = ()

    def applied_to(self, edition: Edition, id: str, **details: Any) -> Edition:
        own = by_name(edition.law.declarations)
        replaced = by_name(self.replace)
        held = {item.name for item in edition.all_declarations}
        if absent := [name for name in [*replaced, *self.repeal] if name not in held]:
            raise DeclarationError(f"{id} replaces or repeals {absent}, which {edition.id} does not have")
        if present := [item.name for item in self.add if item.name in own and not isinstance(item, Working)]:
            raise DeclarationError(f"{id} adds {present}, which {edition.id} already has")
        if uncited := sorted(self.renumber.keys() - edition.labels):
            raise DeclarationError(f"{id} renumbers {uncited}, which {edition.id} does not cite")
        is_enacted = details.get("in_force") is not None
        kept = [
            replaced.pop(item.name) if item.name in replaced else self._inherit(item, is_enacted)
            for item in edition.declarations
            if item.name not in self.repeal
        ]
        symbols = [*edition.symbols.values(), *self.symbols]
        details = {"working": edition.working, "renumbered": self.renumber, **details}
        return Edition(id, [*kept, *replaced.values(), *self.add], symbols=symbols, parent=edition, **details)

    def _inherit(self, item: Declaration, is_enacted: bool) -> Declaration:
        def evidence(citation: Citation, was: Evidence, is_inferred: bool = False) -> Evidence:
            if _is_within(citation.clause, self.confirm):
                return "derived" if is_inferred else "official"
            if not {item.name, *citation.labels}.isdisjoint(self.corroborate):
                return weakest(was, "secondary")
            return "unconfirmed" if is_enacted or _is_within(citation.clause, self.doubt) else was

        if isinstance(item, Working):
            return item
        item = item.renumbered(self.renumber)
        if isinstance(item, Table):
            return evolve(item, evidence=evidence(item.citation, item.evidence))
        if isinstance(item, Provision):
            levels = [(b, b.evidence and evidence(b.citation, b.evidence, b.is_inferred)) for b in item.branches]
            if any(level != branch.evidence for branch, level in levels):
                return item.with_branches([evolve(branch, evidence=level) for branch, level in levels])
        return item


def _is_within(clause: str, parts: Sequence[str]) -> bool:
    return any(f"{clause}.".startswith(f"{part}.") for part in parts)


def _without(working: SharedWorking, names: set[str]) -> SharedWorking:
    return lambda law: (item for item in working(law) if item.name not in names)


def _symbols_by_name(symbols: Iterable[Symbol]) -> dict[str, Symbol]:
    return by_name(symbols)  # mypy cannot take a generic function as an attrs converter.


@frozen(slots=False, kw_only=True, eq=False, repr=False)
class Edition:
    """A whole set of rules, checked when it is made. One without `in_force` is a proposal.

    `provisions`, `tables` and `checks` are what is evaluated: the law with its working. `law` is the law alone.
    """

    id: str = field(kw_only=False)
    declarations: Sequence[Declaration] = field(kw_only=False)
    symbols: Mapping[str, Symbol] = field(converter=_symbols_by_name)
    title: Text = field(default=Text("", ""))
    in_force: date | None = None
    order: str = ""
    aliases: Sequence[str] = ()
    parent: Edition | None = None
    renumbered: Mapping[str, str] = field(factory=dict)
    """Its parent's numbers to its own, where they differ."""
    working: SharedWorking | None = None

    def amend(
        self,
        id: str,
        *,
        title: Text | None = None,
        in_force: date | None = None,
        order: str = "",
        aliases: Sequence[str] = (),
        **changes: Any,
    ) -> Edition:
        """The edition that results from an `Amendment` with these `changes`.

        Where this edition has its working already, a provision that is replaced is replaced whole, working and all.
        """
        amendment = Amendment(**changes)
        changed = {*amendment.repeal, *(item.name for item in amendment.replace)}
        details = {"title": title or Text(id, id), "in_force": in_force, "order": order, "aliases": aliases}
        return amendment.applied_to(self, id, working=self.working and _without(self.working, changed), **details)

    def with_working(self, working: SharedWorking, parent: Edition | None = None) -> Edition:
        """This law, ready for a user's inputs. `parent` is its parent with the same working."""
        return evolve(self, symbols=self.symbols.values(), working=working, parent=parent)

    @property
    def has_come_into_force(self) -> bool:
        """It is false for a proposal, and for an edition whose date is still to come."""
        return self.in_force is not None and self.in_force <= date.today()

    @cached_property
    def law(self) -> Edition:
        stated = [item for item in self.declarations if not isinstance(item, Working)]
        if not self.working and len(stated) == len(self.declarations):
            return self
        return evolve(self, declarations=stated, symbols=self.symbols.values(), working=None)

    @cached_property
    def all_declarations(self) -> Sequence[Declaration]:
        """Its own, then those of the shared working."""
        return [*self.declarations, *self.working(self.law)] if self.working else self.declarations

    @cached_property
    def provisions(self) -> dict[str, Provision]:
        """By the symbol that each defines, restated ones included, in the order in which they are declared."""
        working: dict[str, list[Working]] = {}
        for item in self.all_declarations:
            if isinstance(item, Working):
                working.setdefault(item.name, []).append(item)
        stated = by_name(item for item in self.all_declarations if isinstance(item, Provision | Restated))

        @cache
        def provision(name: str) -> Provision | None:
            item = stated.get(name)
            if isinstance(item, Restated):
                if not (original := provision(item.of)):
                    raise DeclarationError(f"{self.id}: {name} restates {item.of}, which is not declared")
                item = item.applied_to(original)
            return combined(name, item, working.get(name, ()))

        return {name: found for name in {**stated, **working} if (found := provision(name))}

    @cached_property
    def tables(self) -> dict[str, Table]:
        return {item.name: item for item in self.all_declarations if isinstance(item, Table)}

    @cached_property
    def checks(self) -> dict[str, list[Check]]:
        """By the symbol that each is on."""
        checks: dict[str, list[Check]] = {}
        for item in self.all_declarations:
            if isinstance(item, Check):
                checks.setdefault(item.on, []).append(item)
        return checks

    @cached_property
    def refusals(self) -> dict[str, list[tuple[Check, Refusal]]]:
        """The checks that refuse, by the symbol that each is on."""
        return {
            name: refusals
            for name, checks in self.checks.items()
            if (refusals := [(check, check.then) for check in checks if isinstance(check.then, Refusal)])
        }

    @cached_property
    def concepts(self) -> set[str]:
        """The symbols that this edition computes or computes from."""
        return {name for provision in self.provisions.values() for name in (provision.name, *provision.names)}

    @property
    def labels(self) -> set[str]:
        cited: list[Provision | Table] = [*self.provisions.values(), *self.tables.values()]
        return {label for item in cited for citation in item.citations for label in citation.labels}

    def domain_of(self, name: str) -> Domain:
        """Of a symbol, or of a field like `rows.field`."""
        base, _, field = name.partition(".")
        domain = self.symbols[base].domain
        return domain if not field else domain.fields[field] if isinstance(domain, Rows) else Domain()

    def __attrs_post_init__(self) -> None:
        by_name(item for item in self.all_declarations if not isinstance(item, Working))
        needs = {name: provision.names for name, provision in self.provisions.items()}
        for name, provision in self.provisions.items():
            self._check_names(name, provision)
            for symbol, unit in provision.assumes.items():
                if self.domain_of(symbol).unit != unit:
                    raise DeclarationError(f"{self.id}: {name} assumes {symbol} in {unit}, which is not its unit")
        for name, checks in self.checks.items():
            for check in checks:
                self._check_names(name, check)
                if isinstance(check.then, Refusal):
                    needs[name] = needs.get(name, set()) | (check.names - {name})
        try:
            TopologicalSorter(needs).prepare()
        except CycleError as error:
            raise DeclarationError(f"{self.id} has a cycle: {' -> '.join(error.args[1])}") from None

    def _check_names(self, subject: str, item: Provision | Check) -> None:
        symbols = {subject, *item.names, *(name for formula in item.formulas for name in formula.asks_about)}
        tables = {table for formula in item.formulas for table, _ in formula.lookups}
        if unknown := tables.union(symbols.difference(self.symbols)).difference(self.tables):
            raise DeclarationError(f"{self.id}: {item.name} uses {sorted(unknown)}, which is not declared")

    def __repr__(self) -> str:
        return f"<Edition {self.id}>"
