"""What the reference knows of each provision and table: its kind, its place, its evidence and its past."""

from __future__ import annotations

import re
from collections.abc import Iterable
from datetime import date, timedelta
from functools import cache

from twseismic.codes import registry
from twseismic.codes.annotations import annotated
from twseismic.codes.ncree import method
from twseismic.engine import Edition, Procedure, Provision, Refusal, Restated, Supposing, Table, Text
from twseismic.engine.declarations.citations import Citation, Evidence, weakest
from twseismic.engine.declarations.diff import Change, diff, substance
from twseismic.engine.declarations.formula import Formula
from twseismic.engine.declarations.provisions import Branch
from twseismic.engine.declarations.rules import Trials

Item = Provision | Table
EDITIONS = list(registry)
TODAY = registry.in_force_on(date.today()) or EDITIONS[-1]
METHOD = method(TODAY)


@cache
def items(edition: Edition) -> dict[str, Item]:
    """In declared order. The evaluation's tables are the code's, and are shown there."""
    held: dict[str, Item] = {**edition.provisions, **({} if edition is METHOD else edition.tables)}
    return {each.name: held[each.name] for each in edition.declarations if each.name in held}


@cache
def restatements(edition: Edition) -> dict[str, Restated]:
    return {each.name: each for each in edition.declarations if isinstance(each, Restated)}


def is_working(edition: Edition, name: str) -> bool:
    """Whether it is twseismic's own way from the inputs to a provision, and nothing that the code states."""
    item = items(edition)[name]
    if isinstance(item, Table):
        return False
    is_derived = all(branch.evidence == "derived" for branch in item.branches)
    if not edition.symbols[name].internal:
        is_a_default = all(
            isinstance(each.rule, Formula) and each.rule.text in ("0", "False") for each in item.branches
        )
        return is_derived and is_a_default
    is_a_search = any(isinstance(branch.rule, Procedure | Supposing | Trials) for branch in item.branches)
    return is_derived or is_a_search or name in restatements(edition)


@cache
def law(edition: Edition) -> dict[str, Item]:
    return {name: item for name, item in items(edition).items() if not is_working(edition, name)}


def giving_values(provision: Provision) -> list[Branch]:
    return [each for each in provision.branches if not isinstance(each.rule, Refusal)] or list(provision.branches)


def citations(item: Item) -> list[Citation]:
    cited = item.citations if isinstance(item, Table) else [branch.citation for branch in giving_values(item)]
    return list(dict.fromkeys(cited))


def clause_of(item: Item) -> str:
    return citations(item)[0].clause


def chapter_of(clause: str) -> str:
    return clause.partition(".")[0]


def in_clause_order(clauses: Iterable[str]) -> list[str]:
    def position(clause: str) -> list[tuple[int, str]]:
        return [(int(part), "") if part.isdigit() else (1000, part) for part in re.split(r"[.\s]", clause)]

    return sorted(set(clauses), key=position)


def in_reading_order(within: Iterable[Item]) -> list[Item]:
    """The numbered equations of a clause, then its other rules and its tables, then what is only derived."""

    def position(item: Item) -> tuple[bool, bool, list[int]]:
        numbers = [int(each) for each in re.findall(r"\d+", citations(item)[0].equation)]
        return evidence_of(item) == ["derived"], not numbers, numbers[:2]

    return sorted(within, key=position)


def chapters(edition: Edition) -> list[str]:
    return in_clause_order(chapter_of(clause_of(item)) for item in law(edition).values())


def evidence_of(item: Item) -> list[Evidence]:
    """The levels of its cases, the weakest first."""
    levels = {item.evidence} if isinstance(item, Table) else {branch.evidence for branch in giving_values(item)}
    return sorted(levels, key=lambda level: -sum(weakest(level, other) == level for other in levels))


def chapter_page(edition: Edition, clause: str) -> str:
    return f"{edition.id}/method" if edition is METHOD else f"{edition.id}/chapter-{chapter_of(clause)}"


def clause_anchor(clause: str) -> str:
    return f"clause-{clause.replace(' ', '-')}"


def address(edition: Edition, name: str) -> str:
    if is_working(edition, name):
        return f"{edition.id}/working#{name}"
    return f"{chapter_page(edition, clause_of(items(edition)[name]))}#{name}"


def history_address(name: str) -> str:
    """Windows takes R.html and r.html for one file, so names that differ only in case share a page."""
    return f"history/{name.lower()}#{name}"


def sentence(words: Text) -> Text:
    """With a capital, unless it starts with a symbol."""
    first = words.split()[0].replace("-", "").rstrip(".,:")
    return Text(words[0].upper() + words[1:] if first.isalpha() and first.islower() else str(words), words.zh)


def label(edition: Edition, name: str) -> Text:
    item = items(edition)[name]
    if isinstance(item, Provision):
        return sentence(edition.symbols[name].label)
    title = annotated().columns[name]
    return Text("Table {number}: {title}", "表 {number}　{title}").fill(number=item.number, title=title)


@cache
def changes(old: Edition, new: Edition) -> dict[str, Change]:
    return {change.name: change for change in diff(old, new)}


def is_same(old: Edition, new: Edition, name: str) -> bool:
    """In substance. A restated provision changes with its original."""
    if name not in items(old) or name not in items(new):
        return False
    change = changes(old, new).get(name)
    return not (change and change.rows) and substance(items(old)[name]) == substance(items(new)[name])


def is_known(edition: Edition, name: str) -> bool:
    """Whether it rests on a source for this edition. What does not may be a copy of another edition's."""
    item = items(edition)[name]
    return "unconfirmed" not in evidence_of(item) and not (isinstance(item, Table) and item.note)


def last_changed(edition: Edition, name: str) -> Edition:
    while edition.parent and is_same(edition.parent, edition, name):
        edition = edition.parent
    return edition


def summary(edition: Edition, name: str) -> Text:
    """Its own, or that of the nearest edition that says the same. A restated provision's stays true of it."""
    held, forebear = annotated().summaries, edition
    while (forebear.id, name) not in held and forebear.parent and _inherits(forebear.parent, forebear, name):
        forebear = forebear.parent
    for each in [forebear, *(other for other in EDITIONS if is_same(other, edition, name))]:
        if (each.id, name) in held:
            return held[each.id, name]
    raise LookupError(f'Add a summary of {name} under [summary."{forebear.id}"] in codes/annotations/')


def _inherits(old: Edition, new: Edition, name: str) -> bool:
    return is_same(old, new, name) or (name in restatements(new) and name in restatements(old))


def predecessor(edition: Edition) -> Edition | None:
    """What it amends; or, if it was written afresh, what was in force the day before."""
    if edition.parent or not edition.in_force:
        return edition.parent
    return registry.in_force_on(edition.in_force - timedelta(days=1))


def last_day(edition: Edition) -> date | None:
    later = [
        each.in_force for each in EDITIONS if each.in_force and edition.in_force and each.in_force > edition.in_force
    ]
    return min(later) - timedelta(days=1) if later else None
