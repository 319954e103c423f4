"""What became of each clause between two editions, and how much of that is known."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import Literal

from attrs import frozen

from twseismic.codes.words import Clause, words_of
from twseismic.engine import Edition, Text
from twseismic.engine.declarations.diff import Change, diff
from twseismic.lookup.clauses import (
    ENACTED,
    NEWEST,
    filed,
    in_clause_order,
    is_within,
    label_of,
    lineage,
    own_numbers,
)

State = Literal["changed", "same", "absent", "unknown"]


@frozen(kw_only=True)
class ClauseChange:
    """Of the clause itself, without its subclauses. The lists hold names of declarations."""

    clause: str
    """By its number in the newest edition."""
    state: State
    accounts: Sequence[Text] = ()
    """How it changed, in words."""
    changed: Sequence[str] = ()
    in_doubt: Sequence[str] = ()
    """They differ, but one side has no source, so the code itself may not."""
    newly_held: Sequence[str] = ()
    """The older edition may have had them too."""
    kept: Sequence[str] = ()
    """Both editions are known to agree on them."""


@cache
def changes_by_name(old: Edition, new: Edition) -> dict[str, Change]:
    return {change.name: change for change in diff(old, new)}


@cache
def clause_changes(old: Edition, new: Edition) -> dict[str, ClauseChange]:
    """For every clause, in order. `old` is the earlier edition."""
    clauses = in_clause_order([*own_numbers(NEWEST), *filed(old), *filed(new)])
    return {clause: _compared(old, new, clause) for clause in clauses}


def steps_between(old: Edition, new: Edition) -> list[Edition]:
    return [each for each in lineage(new) if each not in lineage(old)]


def is_whole(edition: Edition) -> bool:
    """Whether all of its text is known. A proposal's is its parent's, with the changes."""
    if edition.parent and not edition.in_force:
        return is_whole(edition.parent)
    return words_of(edition).source.is_whole


def listing(edition: Edition, clause: str) -> Clause | None:
    return words_of(edition).clauses.get(own_numbers(edition).get(clause, ""))


def is_absent(edition: Edition, clause: str) -> bool:
    """Whether the edition is known to have no such clause."""
    if clause in own_numbers(edition) or clause in filed(edition):
        return False
    later = [each for each in ENACTED if each not in lineage(edition)]
    return is_whole(edition) or any(
        listed.is_new
        for each in later
        for at in own_numbers(each)
        if is_within(clause, at) and (listed := listing(each, at))
    )


def with_subclauses(old: Edition, new: Edition, clause: str) -> tuple[State, list[ClauseChange]]:
    """The state of the clause as a whole, and the changes within it."""
    own, *inner = [each for at, each in clause_changes(old, new).items() if is_within(at, clause)]
    if changed := [each for each in (own, *inner) if each.state == "changed"]:
        return "changed", changed
    if not inner or own.state == "absent" or clause in filed(new):
        return own.state, []
    return "unknown" if any(each.state == "unknown" for each in inner) else "same", []


def _compared(old: Edition, new: Edition, clause: str) -> ClauseChange:
    before, after, steps = filed(old).get(clause, {}), filed(new).get(clause, {}), steps_between(old, new)
    listed = {step: found for step in steps if (found := listing(step, clause))}
    # A proposal or a draft declares all that it changes.
    are_drafts = not any(step.in_force for step in steps)
    is_new = is_whole(old) or are_drafts or is_absent(old, clause)
    changed, in_doubt, newly_held, kept = list[str](), list[str](), list[str](), list[str]()
    for name in {**after, **before}:
        sides = [side[name] for side in (before, after) if name in side]
        is_known = all(each.is_known for each in sides)
        if name not in before:
            (changed if is_new or any(name in each.new for each in listed.values()) else newly_held).append(name)
        elif name not in after:
            is_repealed = are_drafts or (is_known and all(step.parent for step in steps))
            (changed if is_repealed else in_doubt).append(name)
        elif before[name].substance != after[name].substance or _has_other_rows(old, new, name):
            (changed if is_known or are_drafts or (is_whole(old) and after[name].is_known) else in_doubt).append(name)
        elif is_known:
            kept.append(name)
    accounts = [
        Text("{id}: {words}", "{roc} 年版：{words}").fill(id=step.id, roc=step.aliases[0], words=each.change)
        if len(steps) > 1 and step.aliases
        else each.change
        for step, each in listed.items()
        if each.change
    ]
    if changed and not accounts:
        labels = list(dict.fromkeys(label_of(new if name in after else old, name) for name in changed))
        accounts = [Text("These provisions differ: {labels}.", "下列規定不同：{labels}。").fill(labels=labels)]
    is_same = are_drafts or (is_whole(old) and is_whole(new)) or (bool(kept) and len(kept) == len(before))
    return ClauseChange(
        clause=clause,
        state="changed" if accounts else "absent" if is_absent(new, clause) else "same" if is_same else "unknown",
        accounts=accounts,
        changed=changed,
        in_doubt=in_doubt,
        newly_held=newly_held,
        kept=kept,
    )


def _has_other_rows(old: Edition, new: Edition, name: str) -> bool:
    change = changes_by_name(old, new).get(name)
    return bool(change and change.rows)
