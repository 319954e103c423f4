"""What differs between two editions: provisions, checks, and the rows of tables."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Literal

from attrs import frozen

from twseismic.engine.declarations.editions import Edition
from twseismic.engine.declarations.provisions import Check, Provision, Restated
from twseismic.engine.declarations.tables import Table, TableRow
from twseismic.engine.declarations.working import Working

Kind = Literal["added", "repealed", "replaced", "renumbered"]
Item = Provision | Table | Check


@frozen
class RowChange:
    """`old` and `new` hold the cells that count. One is missing where the row is new, or gone."""

    key: tuple[Any, ...]
    old: TableRow | None
    new: TableRow | None


@frozen
class Change:
    name: str
    kind: Kind
    old: Item | None
    new: Item | None
    rows: tuple[RowChange, ...] = ()
    """The changed rows, for a table that kept its keys and columns."""


def diff(old: Edition, new: Edition) -> list[Change]:
    """Compares the law alone. A restated provision follows its original, so only its own changes are listed."""
    before, after = stated(old), stated(new)
    changes = []
    for name in {**after, **before}:
        was, now = _resolved(old, before.get(name)), _resolved(new, after.get(name))
        rows = tuple(_rows(was, now)) if isinstance(was, Table) and isinstance(now, Table) else ()
        kind: Kind
        if was is None or now is None:
            kind = "added" if was is None else "repealed"
        elif rows or substance(before[name]) != substance(after[name]):
            kind = "replaced"
        elif not isinstance(was, Check) and not isinstance(now, Check) and set(was.citations) != set(now.citations):
            kind = "renumbered" if substance(was) == substance(now) else "replaced"
        elif isinstance(was, Table) and isinstance(now, Table) and was.row_names and _items(was) != _items(now):
            kind = "renumbered"
        else:
            continue
        changes.append(Change(name, kind, was, now, rows))
    return changes


def stated(edition: Edition) -> dict[str, Item | Restated]:
    return {item.name: item for item in edition.declarations if not isinstance(item, Working)}


def _resolved(edition: Edition, item: Item | Restated | None) -> Item | None:
    return edition.law.provisions[item.name] if isinstance(item, Restated) else item


def substance(item: Item | Restated) -> object:
    """What a declaration says, apart from its citations, its evidence and its notes."""
    match item:
        case Provision():
            return [(branch.conditions, branch.rule) for branch in item.branches]
        case Restated():
            return item.of, item.using
        case Table():
            return list(item.keys), item.linear_in, item.steps_up_to, set(item.value_columns)
    return item


def _rows(old: Table, new: Table) -> Iterator[RowChange]:
    if old.rows is new.rows or substance(old) != substance(new):
        return
    before, after = _by_key(old), _by_key(new)
    for folded, (key, _) in (before | after).items():
        was, now = (side[folded][1] if folded in side else None for side in (before, after))
        if was != now:
            yield RowChange(key, was, now)


def _items(table: Table) -> set[tuple[Any, ...]]:
    return {tuple(row[column] for column in (*table.keys, *table.row_names)) for row in table.rows}


def _by_key(table: Table) -> dict[tuple[Any, ...], tuple[tuple[Any, ...], TableRow]]:
    found: dict[tuple[Any, ...], tuple[tuple[Any, ...], TableRow]] = {}
    for row in table.rows:
        key = tuple(row[column] for column in (*(table.row_names or table.keys), table.axis) if column)
        folded = tuple(table.same_key(part) if isinstance(part, str) else part for part in key)
        found[folded] = key, {column: row[column] for column in table.value_columns}
    return found
