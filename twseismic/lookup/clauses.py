"""The clauses of every edition under one numbering, that of the newest, and the declarations filed under each."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from datetime import timedelta
from functools import cache

from attrs import frozen

from twseismic.codes import EDITIONS, registry
from twseismic.codes.words import words_of
from twseismic.engine import Check, Edition, Note, Restated, Table, Text
from twseismic.engine.declarations.diff import Item, stated, substance

ENACTED = [registry[each.edition.id] for each in EDITIONS if each.edition.in_force]
NEWEST = ENACTED[-1]


@frozen
class Excerpt:
    """As much of one declaration as stands in one clause."""

    clause: str
    """By its own edition's number."""
    substance: object
    is_known: bool
    """Whether it rests on a source for this edition. What does not may be a copy of another edition's."""


def predecessor(edition: Edition) -> Edition | None:
    """What it amends; or, if it was written afresh, what was in force the day before."""
    if edition.parent or not edition.in_force:
        return edition.parent
    return registry.in_force_on(edition.in_force - timedelta(days=1))


def lineage(edition: Edition | None) -> list[Edition]:
    """Its predecessors and itself, oldest first."""
    return [*lineage(predecessor(edition)), edition] if edition else []


def chapter_of(clause: str) -> str:
    return clause.partition(".")[0]


def is_within(clause: str, outer: str) -> bool:
    return f"{clause}.".startswith(f"{outer}.")


def in_clause_order(clauses: Iterable[str]) -> list[str]:
    def position(clause: str) -> list[tuple[int, str]]:
        return [(int(part), "") if part.isdigit() else (1000, part) for part in re.split(r"[.\s]", clause)]

    return sorted(set(clauses), key=position)


def numbered(clause: str) -> Text:
    if "." in clause:
        return Text(clause, clause)
    form = Text("Chapter {n}", "第 {n} 章") if clause.isdigit() else Text("Appendix {n}", "附錄 {n}")
    return form.fill(n=clause)


def listed_clause(clause: str) -> str:
    """The clause itself, or the one around it where the contents do not go so deep."""
    outer = clause.rpartition(".")[0]
    return listed_clause(outer) if "." in outer and clause not in words_of(NEWEST).clauses else clause


def newest_number(edition: Edition, clause: str, name: str = "") -> str:
    """Where the newest edition has this clause, or the part of it that declares `name`."""
    if edition not in ENACTED and edition.parent:
        earlier = {new: old for old, new in edition.renumbered.items()}
        return newest_number(edition.parent, earlier.get(clause, clause), name)
    if edition not in ENACTED[:-1]:
        return listed_clause(clause)
    later = ENACTED[ENACTED.index(edition) + 1]
    if later.parent:
        return newest_number(later, later.renumbered.get(clause, clause), name)
    moved = {each: at for at, listed in words_of(later).clauses.items() for each in listed.was}
    if name not in moved and (kept := next((at for at, within in filed(later).items() if name in within), None)):
        return kept
    return newest_number(later, moved.get(name) or moved.get(clause, clause))


@cache
def own_numbers(edition: Edition) -> dict[str, str]:
    """The clauses that it lists, by their numbers in the newest edition."""
    return {newest_number(edition, each): each for each in in_clause_order(words_of(edition).clauses)}


@cache
def filed(edition: Edition) -> dict[str, dict[str, Excerpt]]:
    """By the clause's number in the newest edition, and then by name."""
    # A proposal may cite numbers of its own, so its words say where its changes belong.
    placed = {name: at for at, each in words_of(edition).clauses.items() for name in each.new if not edition.in_force}
    found: dict[str, dict[str, Excerpt]] = {}
    for name, item in stated(edition).items():
        for each in _excerpts(edition, item):
            found.setdefault(newest_number(edition, placed.get(name, each.clause), name), {})[name] = each
    return found


def is_condition(check: Check) -> bool:
    """Other checks remark on the text, as on a misprint, and are no part of it."""
    return bool(check.clause) and (not isinstance(check.then, Note) or check.then.kind == "limit")


def _excerpts(edition: Edition, item: Item | Restated) -> Iterator[Excerpt]:
    if isinstance(item, Check):
        if is_condition(item):
            is_known = words_of(edition).source.is_whole or not edition.in_force
            yield Excerpt(item.clause, (item.on, item.when), is_known)
    elif isinstance(item, Table):
        yield Excerpt(item.clause, substance(item), item.evidence != "unconfirmed" and not item.note)
    else:
        branches = edition.law.provisions[item.name].branches
        for clause in dict.fromkeys(each.citation.clause for each in branches):
            within = [each for each in branches if each.citation.clause == clause]
            said = substance(item) if isinstance(item, Restated) else [(each.conditions, each.rule) for each in within]
            yield Excerpt(clause, said, all(each.evidence != "unconfirmed" for each in within))


def title_of(clause: str, *editions: Edition) -> Text:
    """Of a clause of the newest edition, as the first of these editions that lists it has it."""
    for edition in (*editions, NEWEST):
        if clause in own_numbers(edition):
            return words_of(edition).clauses[own_numbers(edition)[clause]].title
    return Text("", "")


def label_of(edition: Edition, name: str) -> Text:
    item = stated(edition)[name]
    if isinstance(item, Table):
        return Text("table {number}", "表 {number}").fill(number=item.number)
    if isinstance(item, Check):
        return Text("a condition on {it}", "{it}之適用條件").fill(it=edition.symbols[item.on].label)
    return edition.symbols[name].label
