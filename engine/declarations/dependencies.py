"""The dependency graph of an edition's symbols, over all of its cases."""

from __future__ import annotations

from functools import lru_cache

from twseismic.engine.declarations.domains import PerRow
from twseismic.engine.declarations.editions import Edition
from twseismic.engine.declarations.provisions import Check, Provision
from twseismic.engine.declarations.rules import Supposing, Trials


@lru_cache(maxsize=1024)
def dependencies(edition: Edition, names: tuple[str, ...], asked: bool = True) -> tuple[str, ...]:
    """These symbols, and all that their values or refusals may depend on. `asked` adds those inside `given()`."""
    found: dict[str, None] = {}
    only_asked: dict[str, None] = {}
    waiting = list(names)
    while waiting:
        if (name := waiting.pop()) not in found and name not in edition.tables:
            found[name] = None
            read, asked_about = _direct_dependencies(edition, name)
            waiting += read
            only_asked |= dict.fromkeys(asked_about)
    return tuple(found | only_asked if asked else found)


@lru_cache(maxsize=1024)
def dependents(edition: Edition, names: tuple[str, ...]) -> frozenset[str]:
    """These symbols, and all whose value may change when they are given. A `Trials` rule may read any symbol."""
    needs = {name: set[str]().union(*_direct_dependencies(edition, name)) for name in edition.symbols}
    provisions = edition.provisions.values()
    found = {*names, *(each.name for each in provisions if any(isinstance(b.rule, Trials) for b in each.branches))}
    while more := {name for name in needs.keys() - found if not needs[name].isdisjoint(found)}:
        found |= more
    return frozenset(found)


@lru_cache(maxsize=16_384)
def _direct_dependencies(edition: Edition, name: str) -> tuple[list[str], list[str]]:
    """The names that a symbol's provision and refusals read, and the names that they test with `given()`."""
    provision, domain = edition.provisions.get(name), edition.symbols[name].domain
    refusals = [check for check, _ in edition.refusals.get(name, ())]
    items: list[Provision | Check] = [provision, *refusals] if provision else [*refusals]
    formulas = [formula for item in items for formula in item.formulas]
    for branch in provision.branches if provision else ():
        if isinstance(branch.rule, Supposing):
            formulas += branch.rule.changes.values()
    read = [each for item in items for each in sorted(item.names)]
    rows = [domain.of] if isinstance(domain, PerRow) else []
    return read + rows, [each for formula in formulas for each in formula.asks_about]
