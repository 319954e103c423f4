"""How a run went: what was read, and how many rows were refused for each cause."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from attrs import define, field

from twseismic.documents.blocks import printable
from twseismic.engine import Language, Problem, Text
from twseismic.engine.columns.inputs import Floats
from twseismic.engine.columns.numbering import Numbers
from twseismic.engine.text import say

_MOST_CAUSES = 20
_PARTICULARS = re.compile(r'".*"|[^\x00-\x7f]+|[-+]?\d[\d.e+-]*')


@define
class Cause:
    """Rows that are refused alike, and the first of them."""

    rows: int
    first_row: int
    problem: Problem


@define
class RowCounts:
    inputs: Sequence[str] = ()
    """The headings that were read as inputs."""
    warnings: list[Text] = field(factory=list)
    rows: int = 0
    refused: int = 0
    computed: Counter[str] = field(factory=Counter)
    """By edition, the rows that have a force."""
    unread: Sequence[str] = ()
    """The headings of the user's own columns, which are copied to the output."""
    _causes: dict[tuple[str, ...], Cause] = field(factory=dict)

    @property
    def causes(self) -> list[Cause]:
        """The commonest first."""
        return sorted(self._causes.values(), key=lambda cause: (-cause.rows, cause.first_row))

    def add(self, rows: int, refused: int, forces: Mapping[str, Floats]) -> None:
        self.rows, self.refused = self.rows + rows, self.refused + refused
        self.computed.update({id: int(np.count_nonzero(~np.isnan(force))) for id, force in forces.items()})

    def count(self, groups: Numbers, problems: Mapping[int, Sequence[Problem]], row_numbers: Numbers) -> None:
        """Each row is in a group, and some groups have problems."""
        counts = np.bincount(groups)
        firsts = np.zeros(len(counts), np.intp)
        firsts[groups[::-1]] = row_numbers[::-1]
        for group in sorted(np.flatnonzero(counts).tolist(), key=firsts.__getitem__):
            for kind, problem in {_kind(problem): problem for problem in problems.get(group, ())}.items():
                self._causes.setdefault(kind, Cause(0, int(firsts[group]), problem)).rows += int(counts[group])

    def lines(self, language: Language = "en") -> Iterator[str]:
        """For the user, when the run has ended."""
        read = Text("Columns read as inputs: {names}.", "視為輸入值之欄：{names}。").fill(names=list(self.inputs))
        kept = Text("Kept, but not read: {names}.", "照原樣保留但未讀取之欄：{names}。").fill(names=list(self.unread))
        columns = [read, kept] if self.unread else [read]
        yield from (printable(say(text, language)) for text in [*columns, *self.warnings, *self._outcome()])

    def _outcome(self) -> Iterator[Text]:
        sound = self.rows - self.refused
        yield Text(
            "Rows: {rows}. Computed: {sound}. Refused: {refused}.",
            "共 {rows} 列：已計算 {sound} 列，有誤 {refused} 列。",
        ).fill(rows=f"{self.rows:,}", sound=f"{sound:,}", refused=f"{self.refused:,}")
        for cause in self.causes[:_MOST_CAUSES]:
            yield Text("  {rows} like row {row}: {reason}", "  {rows} 列同第 {row} 列：{reason}").fill(
                rows=f"{cause.rows:,}",
                row=cause.first_row,
                reason=Text(cause.problem.say("en"), cause.problem.say("zh")),
            )
        if len(self._causes) > _MOST_CAUSES:
            yield Text("  The other causes are in the error column.", "  其餘原因見 error 欄。")
        if empty := [f"{id} ({sound - count:,})" for id, count in self.computed.items() if count < sound]:
            yield Text(
                "Left empty for lack of inputs, with a note: {editions}.",
                "因輸入不足而留空之列數（見 notes 欄）：{editions}。",
            ).fill(editions=empty)


def _kind(problem: Problem) -> tuple[str, ...]:
    """The inputs at fault and the start of the reason, without the row's own values."""
    words = _PARTICULARS.sub("", problem.text).split()
    return (*(key.partition(".")[0] for key in problem.keys), *words[:2])
