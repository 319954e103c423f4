"""Editions, and the amendments that make one from another."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from functools import cached_property
from graphlib import CycleError, TopologicalSorter
from typing import Any, TypeVar

from attrs import evolve, field, frozen

from twseismic.engine.declarations.citations import Citation, Evidence
from twseismic.engine.declarations.domains import Domain, Rows
from twseismic.engine.declarations.provisions import Check, Provision, Restated
from twseismic.engine.declarations.rules import Refusal
from twseismic.engine.declarations.symbols import Symbol
from twseismic.engine.declarations.tables import Table
from twseismic.engine.errors import DeclarationError
from twseismic.engine.text import Text

Declaration = Provision | Restated | Table | Check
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
    """Only what changes. `renumber`, `confirm` and `doubt` touch only what is inherited."""

    add: Sequence[Declaration] = ()
    replace: Sequence[Declaration] = ()
    repeal: Sequence[str] = ()
    renumber: Mapping[str, str] = field(factory=dict)
    """Old to new, all at once: `{"2.4": "2.5", "eq. 2-8": "eq. 2-6", "table 2-2": "table 2-4"}`."""
    confirm: Sequence[str] = ()
    """Chapters or clauses read in this edition's own text: what was secondary or unconfirmed there is now official."""
    doubt: Sequence[str] = ()
    """Chapters or clauses of which this edition's text was not opened: what is inherited there is unconfirmed."""
    symbols: Sequence[Symbol] = ()

    def applied_to(self, edition: Edition, id: str, **details: Any) -> Edition:
        held = by_name(edition.declarations)
        replaced = by_name(self.replace)
        if absent := [name for name in [*replaced, *self.repeal] if name not in held]:
            raise DeclarationError(f"{id} replaces or repeals {absent}, which {edition.id} does not have")
        if present := [item.name for item in self.add if item.name in held]:
            raise DeclarationError(f"{id} adds {present}, which {edition.id} already has")
        if uncited := sorted(self.renumber.keys() - edition.labels):
            raise DeclarationError(f"{id} renumbers {uncited}, which {edition.id} does not cite")
        kept = [replaced.get(name) or self._inherit(item) for name, item in held.items() if name not in self.repeal]
        symbols = [*edition.symbols.values(), *self.symbols]
        return Edition(id, [*kept, *self.add], symbols=symbols, parent=edition, **details)

    def _inherit(self, item: Declaration) -> Declaration:
        if isinstance(item, Check):
            return item
        item = item.renumbered(self.renumber)
        if isinstance(item, Table):
            return evolve(item, evidence=self._confirmed(item.citation, item.evidence))
        if isinstance(item, Provision) and (self.confirm or self.doubt):
            return item.with_branches(
                [evolve(each, evidence=self._confirmed(each.citation, each.evidence)) for each in item.branches]
            )
        return item

    def _confirmed(self, citation: Citation, evidence: Evidence) -> Evidence:
        def within(parts: Sequence[str]) -> bool:
            return evidence != "derived" and any(f"{citation.clause}.".startswith(f"{part}.") for part in parts)

        return "official" if within(self.confirm) else "unconfirmed" if within(self.doubt) else evidence


def _symbols_by_name(symbols: Iterable[Symbol]) -> dict[str, Symbol]:
    return by_name(symbols)  # mypy cannot take a generic function as an attrs converter.


@frozen(slots=False, kw_only=True, eq=False, repr=False)
class Edition:
    """A whole set of rules, checked when it is made. One without `in_force` is a proposal."""

    id: str = field(kw_only=False)
    declarations: Sequence[Declaration] = field(kw_only=False)
    symbols: Mapping[str, Symbol] = field(converter=_symbols_by_name)
    title: Text = field(default=Text("", ""))
    in_force: date | None = None
    order: str = ""
    aliases: Sequence[str] = ()
    parent: Edition | None = None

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
        """The edition that results from an `Amendment` with these `changes`."""
        details = {"title": title or Text(id, id), "in_force": in_force, "order": order, "aliases": aliases}
        return Amendment(**changes).applied_to(self, id, **details)

    @cached_property
    def provisions(self) -> dict[str, Provision]:
        """By the symbol that each defines, restated ones included."""
        provisions = {item.name: item for item in self.declarations if isinstance(item, Provision)}
        for item in self.declarations:
            if isinstance(item, Restated):
                if item.of not in provisions:
                    raise DeclarationError(f"{self.id}: {item.name} restates {item.of}, which is not declared")
                provisions[item.name] = item.applied_to(provisions[item.of])
        return provisions

    @cached_property
    def tables(self) -> dict[str, Table]:
        return {item.name: item for item in self.declarations if isinstance(item, Table)}

    @cached_property
    def checks(self) -> dict[str, list[Check]]:
        """By the symbol that each is on."""
        checks: dict[str, list[Check]] = {}
        for item in self.declarations:
            if isinstance(item, Check):
                checks.setdefault(item.on, []).append(item)
        return checks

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
        by_name(self.declarations)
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
        if unknown := (symbols - self.symbols.keys() | tables) - self.tables.keys():
            raise DeclarationError(f"{self.id}: {item.name} uses {sorted(unknown)}, which is not declared")

    def __repr__(self) -> str:
        return f"<Edition {self.id}>"
