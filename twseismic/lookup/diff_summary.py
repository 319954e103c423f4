"""What an amendment changed, a line to a clause. The terminal and the reference both show it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from attrs import evolve, frozen

from twseismic.codes.words import words_of
from twseismic.engine import Edition, Text
from twseismic.lookup.clause_changes import ClauseChange, changes_by_name, clause_changes, steps_between
from twseismic.lookup.clauses import chapter_of, filed, in_clause_order, is_within, numbered, own_numbers


@frozen
class Remark:
    """What is true of these clauses, which go by their numbers in the newest edition."""

    title: Text
    explanation: Text
    clauses: Sequence[str]


def changed_clauses(old: Edition, new: Edition) -> list[ClauseChange]:
    return [each for each in clause_changes(old, new).values() if each.state == "changed"]


def changed_title(old: Edition, new: Edition) -> Text:
    if old.in_force and new.in_force:
        return Text("Changed in the code", "規範之修正")
    return Text("Differences from a text that was never in force", "與未施行版本之差異")


def number_in(edition: Edition, clause: str) -> Text:
    """The edition's own number, and today's where that differs."""
    own = own_numbers(edition).get(clause, clause)
    if own == clause:
        return numbered(own)
    return Text("{own} (now {now})", "{own}（現 {now}）").fill(own=numbered(own), now=numbered(clause))


def remarks(old: Edition, new: Edition) -> Iterator[Remark]:
    changes = list(clause_changes(old, new).values())

    def where(holds: Callable[[ClauseChange], object]) -> list[str]:
        return [each.clause for each in changes if holds(each)]

    newly_held = where(lambda each: each.newly_held)
    held_before = {chapter_of(each) for each in filed(old)}
    renumbered = {name for name, each in changes_by_name(old, new).items() if each.kind == "renumbered"}
    # One that a clause's words already tell of may be filed under another clause.
    renumbered -= {
        name for step in steps_between(old, new) for each in words_of(step).clauses.values() for name in each.new
    }
    moves = [(was, now) for at, now in own_numbers(new).items() if (was := own_numbers(old).get(at, now)) != now]
    found = [
        Remark(
            Text("May have changed", "可能有修正"),
            Text(
                "What is held of these differs, but one side has no source.",
                "下列各節所收錄之內容不同，但其中一版未經查證。",
            ),
            where(lambda each: each.in_doubt and each.state == "unknown"),
        ),
        Remark(
            Text("Newly held by this project", "本專案新收錄"),
            Text(
                "These have provisions that are not held for the {old}, which may have had them too.",
                "下列章節所收錄之規定多於 {old}，並不表示規範有所新增。",
            ).fill(old=old.title),
            in_clause_order(each if chapter_of(each) in held_before else chapter_of(each) for each in newly_held),
        ),
        Remark(
            Text("Renumbered", "編號變更"),
            Text(
                "{moves}In these, the clause, an equation or a table has a new number.",
                "{moves}下列各節之節次、式號或表號變更。",
            ).fill(
                moves=Text("{all}. ", "{all}。").fill(all=[f"{was} → {now}" for was, now in sorted(moves)])
                if moves
                else ""
            ),
            where(lambda each: each.state != "changed" and renumbered.intersection(each.kept)),
        ),
        Remark(
            Text("Not known", "不詳"),
            Text(
                "These cannot be compared in full, since one of the editions has no source for them.",
                "下列章節有一版未經查證，無從完整比較。",
            ),
            _unknown(changes),
        ),
    ]
    # An older edition may have no number for a clause, or use that number for another.
    has_other_numbers = any(own != clause for clause, own in own_numbers(new).items())
    form = Text("{it} The numbers are today's.", "{it}所列為現行節次。") if has_other_numbers else Text("{it}", "{it}")
    yield from (evolve(each, explanation=form.fill(it=each.explanation)) for each in found if each.clauses)


def _unknown(changes: Sequence[ClauseChange]) -> list[str]:
    """The outermost clauses of which nothing at all is known."""
    found = []
    for chapter, together in groupby(changes, lambda each: chapter_of(each.clause)):
        within = list(together)
        known = [each.clause for each in within if each.state in ("changed", "same")]
        unknown = [each.clause for each in within if each.state == "unknown"]
        outermost = [at for at in unknown if at.count(".") == 1 and not any(is_within(each, at) for each in known)]
        found += outermost if known or not unknown else [chapter]
    return found
