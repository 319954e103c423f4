"""What the reference knows of each provision and table: its kind, its place, its evidence and its past."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from datetime import date, timedelta
from functools import cache
from itertools import chain

from twseismic.codes import registry, screening
from twseismic.codes.ncree import method
from twseismic.codes.words import folder_of, words_of
from twseismic.engine import DeclarationError, Edition, Provision, Refusal, Restated, Table, Text
from twseismic.engine.declarations.citations import Citation, Evidence, weakest
from twseismic.engine.declarations.diff import substance
from twseismic.engine.declarations.provisions import Branch
from twseismic.lookup.clause_changes import changes_by_name
from twseismic.lookup.clauses import chapter_of

Item = Provision | Table
EDITIONS = list(registry)
NEWEST_FIRST = sorted(EDITIONS, key=lambda each: each.in_force or date.min, reverse=True)
"""A proposal comes last, so that it does not seem to have stood between two editions."""
TODAY = registry.in_force_on(date.today()) or EDITIONS[-1]
METHODS = [method(TODAY), screening.rules]
"""Sets of rules that are no edition of the code."""


@cache
def law(edition: Edition) -> dict[str, Item]:
    """In declared order. A method's table that is the code's is shown there."""
    tables = {
        name: each for name, each in edition.law.tables.items() if edition in EDITIONS or name not in TODAY.tables
    }
    held: dict[str, Item] = {**edition.law.provisions, **tables}
    return {each.name: held[each.name] for each in edition.law.declarations if each.name in held}


@cache
def restatements(edition: Edition) -> dict[str, Restated]:
    return {each.name: each for each in edition.declarations if isinstance(each, Restated)}


def giving_values(provision: Provision) -> list[Branch]:
    return [each for each in provision.branches if not isinstance(each.rule, Refusal)] or list(provision.branches)


def citations(item: Item) -> list[Citation]:
    cited = item.citations if isinstance(item, Table) else [branch.citation for branch in giving_values(item)]
    return list(dict.fromkeys(cited))


def clause_of(item: Item) -> str:
    return citations(item)[0].clause


def in_reading_order(within: Iterable[Item]) -> list[Item]:
    """The numbered equations of a clause, then its other rules and its tables, then what is only derived."""

    def position(item: Item) -> tuple[bool, bool, list[int]]:
        numbers = [int(each) for each in re.findall(r"\d+", citations(item)[0].equation)]
        return evidence_of(item) == ["derived"], not numbers, numbers[:2]

    return sorted(within, key=position)


def evidence_of(item: Item) -> list[Evidence]:
    """The levels of its cases, the weakest first."""
    sources: Sequence[Table | Branch] = [item] if isinstance(item, Table) else giving_values(item)
    levels = {each.evidence for each in sources if each.evidence}
    return sorted(levels, key=lambda level: -sum(weakest(level, other) == level for other in levels))


def chapter_page(edition: Edition, clause: str) -> str:
    return f"{edition.id}/method" if edition in METHODS else f"{edition.id}/chapter-{chapter_of(clause)}"


def clause_anchor(clause: str) -> str:
    return f"clause-{clause.replace(' ', '-')}"


def address(edition: Edition, name: str) -> str:
    return f"{chapter_page(edition, clause_of(law(edition)[name]))}#{name}"


def history_address(name: str) -> str:
    """Windows takes R.html and r.html for one file, so names that differ only in case share a page."""
    return f"history/{name.lower()}#{name}"


def sentence(words: Text) -> Text:
    """With a capital, unless it starts with a symbol."""
    first = words.split()[0].replace("-", "").rstrip(".,:")
    return Text(words[0].upper() + words[1:] if first.isalpha() and first.islower() else str(words), words.zh)


def label(edition: Edition, name: str) -> Text:
    item = law(edition)[name]
    if isinstance(item, Provision):
        return sentence(edition.symbols[name].label)
    title = column_words(edition, name)
    return Text("Table {number}: {title}", "表 {number}　{title}").fill(number=item.number, title=title)


def is_same(old: Edition, new: Edition, name: str) -> bool:
    """In substance. A restated provision changes with its original."""
    if name not in law(old) or name not in law(new):
        return False
    change = changes_by_name(old, new).get(name)
    return not (change and change.rows) and substance(law(old)[name]) == substance(law(new)[name])


def is_known(edition: Edition, name: str) -> bool:
    """Whether it rests on a source for this edition. What does not may be a copy of another edition's."""
    item = law(edition)[name]
    return "unconfirmed" not in evidence_of(item) and not (isinstance(item, Table) and item.note)


def last_changed(edition: Edition, name: str) -> Edition:
    while edition.parent and is_same(edition.parent, edition, name):
        edition = edition.parent
    return edition


def summary(edition: Edition, name: str) -> Text:
    """Its own, or that of an edition that says the same. A restated provision may do with its original's."""
    forebear = edition
    while name not in words_of(forebear).summaries and forebear.parent and _inherits(forebear.parent, forebear, name):
        forebear = forebear.parent
    for each in chain([forebear], (other for other in EDITIONS if is_same(other, edition, name))):
        if name in words_of(each).summaries:
            return words_of(each).summaries[name]
    if name in restatements(edition):
        original = label(edition, restatements(edition)[name].of)
        return Text("By the rule for: {it}.", "比照「{it}」計算。").fill(it=original)
    raise _missing(forebear, f"{name} to [summary]")


def _inherits(old: Edition, new: Edition, name: str) -> bool:
    return is_same(old, new, name) or (name in restatements(new) and name in restatements(old))


def overview(edition: Edition) -> Text:
    if not (words := words_of(edition).overview):
        raise _missing(edition, "an overview")
    return words


def column_words(edition: Edition, key: str) -> Text:
    if key not in words_of(edition).columns:
        raise _missing(edition, f'"{key}" to [column]')
    return words_of(edition).columns[key]


def _missing(edition: Edition, what: str) -> DeclarationError:
    return DeclarationError(f"Add {what} in a TOML file of {folder_of(edition)}")


def last_day(edition: Edition) -> date | None:
    later = [
        each.in_force for each in EDITIONS if each.in_force and edition.in_force and each.in_force > edition.in_force
    ]
    return min(later) - timedelta(days=1) if later else None
