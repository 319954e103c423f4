"""What goes under every result: why editions were skipped, the notes, and the reminder to review."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import Protocol

from twseismic.documents.blocks import View, Words, listing
from twseismic.documents.style import Style
from twseismic.engine import Edition, Note, Problem
from twseismic.model.edition import edition
from twseismic.model.outcomes import Skipped


class Noted(Protocol):
    """A result, a spectrum, or a skipped edition."""

    @property
    def edition(self) -> str: ...
    @property
    def direction(self) -> str | None: ...
    @property
    def notes(self) -> Sequence[Note]: ...


def remarks(outcomes: Sequence[Noted], style: Style, general: Sequence[Note] = ()) -> View:
    """Why editions were skipped, then the notes: each once, with the editions and directions that it bears on."""
    skipped = [each for each in outcomes if isinstance(each, Skipped)]
    for title, has_range in ((style.pick("Skipped", "未計算"), False), (style.pick("Ranges", "僅能求得範圍"), True)):
        some = [each for each in skipped if bool(each.envelope) == has_range]
        reasons = [(each, ("-", why)) for each in some for why in _reasons(each, style)]
        yield from listing(title, grouped(reasons, outcomes, style, always=True))
    noted = readings_last((each, note) for each in outcomes for note in each.notes if style.tells(note))
    notes = [(each, (style.say(note.label), style.note(note))) for each, note in noted]
    entries = [(style.say(note.label), style.note(note)) for note in general] + grouped(
        notes, outcomes, style, style.signed
    )
    yield from listing(style.pick("Notes", "附註"), entries)


def readings_last(noted: Iterable[tuple[Noted, Note]]) -> list[tuple[Noted, Note]]:
    """The notes on how files were read are many and long, and must not bury a warning."""
    return sorted(noted, key=lambda each: each[1].kind == "reading" and not each[1].unsafe)


def _reasons(skipped: Skipped, style: Style) -> list[str]:
    if style.signed:
        return [lacking(skipped.problems, edition(skipped.edition).rules, style)]
    return [problem.say(style.language) for problem in skipped.problems]


def lacking(problems: Sequence[Problem], rules: Edition, style: Style) -> str:
    """What stood in the way of a result, as a signed document puts it: by the inputs' labels, and with no advice."""
    keys = dict.fromkeys(re.split(r"[.\[]", key)[0] for problem in problems for key in problem.keys)
    if labels := [rules.symbols[key].label for key in keys if key in rules.symbols]:
        return style.pick("Data or rule not at hand: {labels}", "欠缺資料或規定：{labels}", labels=labels)
    return style.pick("Data or rule not at hand", "欠缺資料或規定")


def grouped(
    entries: Iterable[tuple[Noted, tuple[str, str]]], everyone: Sequence[Noted], style: Style, always: bool = False
) -> list[tuple[str, str]]:
    """Each tag and its words once, after the editions and directions that have them, unless all do."""
    by_words: dict[tuple[str, str], list[Noted]] = {}
    for outcome, entry in entries:
        by_words.setdefault(entry, []).append(outcome)
    return [
        (tag, f"[{_who(some, everyone, style)}] {words}" if always or len({*map(id, some)}) < len(everyone) else words)
        for (tag, words), some in by_words.items()
    ]


def _who(some: Sequence[Noted], everyone: Sequence[Noted], style: Style) -> str:
    names = []
    for id in dict.fromkeys(outcome.edition for outcome in some):
        directions = [outcome.direction or "" for outcome in some if outcome.edition == id]
        in_all = len(directions) >= sum(outcome.edition == id for outcome in everyone)
        name = style.edition(id)
        names.append(name if in_all else f"{name} {'/'.join(directions)}")
    return style.say(names)


def review_reminder(style: Style) -> View:
    reminder = style.pick(
        "These are code minima, not an evaluation of the building. An engineer must review them.",
        "以上為規範之最小設計地震力，並非耐震能力評估；結果須經專業技師複核。",
    )
    yield Words(reminder, "bold")
