"""How a run went: what was read, and how many rows were refused for each cause."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from attrs import define, field
from numpy.typing import NDArray

from twseismic.documents.blocks import printable
from twseismic.engine import Language, Problem, Text
from twseismic.engine.columns.inputs import Floats
from twseismic.engine.columns.numbering import Numbers
from twseismic.engine.text import say

Flags = NDArray[np.bool_]
_MOST_CAUSES = 20
_PARTICULARS = re.compile(r'".*"|[^\x00-\x7f]+|[-+]?\d[\d.e+-]*')


@define
class Cause:
    """It counts the rows that are refused for one reason, and keeps the first of them."""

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
    ranged: int = 0
    """The rows whose force under today's edition is a range."""
    sites_only: int = 0
    """The rows of a list without buildings, which have the coefficients of their sites and no force."""
    computed: Counter[str] = field(factory=Counter)
    """By edition, the rows that have a force."""
    unread: Sequence[str] = ()
    """The headings of the user's own columns, which are copied to the output."""
    cautions: Sequence[Text] = ()
    """What was assumed in reading the list, and could make a result unsafe."""
    _causes: dict[tuple[str, ...], Cause] = field(factory=dict)

    @property
    def causes(self) -> list[Cause]:
        """The commonest cause comes first."""
        return sorted(self._causes.values(), key=lambda cause: (-cause.rows, cause.first_row))

    def add(self, is_answered: Flags, has_force: Flags, is_single: Flags, forces: Mapping[str, Floats]) -> None:
        """Counts a block. `has_force` and `is_single` speak of today's edition, and `forces` of those shown."""
        self.rows += len(is_answered)
        self.refused += int(np.count_nonzero(~is_answered))
        self.ranged += int(np.count_nonzero(has_force & ~is_single))
        self.sites_only += int(np.count_nonzero(is_answered & ~has_force))
        self.computed.update({id: int(np.count_nonzero(has_force & ~np.isnan(each))) for id, each in forces.items()})

    def count(self, groups: Numbers, problems: Mapping[int, Sequence[Problem]], row_numbers: Numbers) -> None:
        """Counts the causes of refusal. `groups` has each row's group, and `problems` those of each refused group."""
        counts = np.bincount(groups)
        firsts = np.zeros(len(counts), np.intp)
        firsts[groups[::-1]] = row_numbers[::-1]
        for group in sorted(np.flatnonzero(counts).tolist(), key=firsts.__getitem__):
            for kind, problem in {_kind(problem): problem for problem in problems.get(group, ())}.items():
                self._causes.setdefault(kind, Cause(0, int(firsts[group]), problem)).rows += int(counts[group])

    def lines(self, language: Language = "en") -> Iterator[str]:
        """Yields what the user is told when the run has ended."""
        read = Text("Columns read as inputs: {names}.", "視為輸入值之欄：{names}。").fill(names=list(self.inputs))
        kept = Text("Kept, but not read: {names}.", "照原樣保留但未讀取之欄：{names}。").fill(names=list(self.unread))
        columns = [read, kept] if self.unread else [read]
        texts = [*columns, *self.warnings, *self.cautions, *self._outcome()]
        yield from (printable(say(text, language)) for text in texts)

    def _outcome(self) -> Iterator[Text]:
        sound = self.rows - self.refused - self.sites_only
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
        if self.sites_only:
            yield Text(
                "The list describes no buildings, so {rows} rows have only their site's SDS and SD1.",
                "清冊沒有建築物資料，{rows} 列已求得工址係數 SDS 及 SD1，但未計算地震力。",
            ).fill(rows=f"{self.sites_only:,}")
        if self.ranged:
            yield Text(
                "Today's force is a range in {rows} of the rows. The column would_narrow says what to find out first.",
                "其中 {rows} 列之現行規範地震力為範圍值；最值得查明之項目見 would_narrow 欄。",
            ).fill(rows=f"{self.ranged:,}")
        if sound and not any(self.computed.values()):
            yield Text(
                "V_design is left empty in every row, as it is a range or W is lacking. The coefficients give V/W.",
                "各列之 V_design 為範圍值或缺少 W，故均留空；現行 V/W 見 coefficient_min 及 coefficient_max 欄。",
            )
        elif empty := [f"{id} ({sound - count:,})" for id, count in self.computed.items() if count < sound]:
            yield Text(
                "V_design is left empty where it is a range, or W or another input is lacking: {editions}.",
                "V_design 為範圍值，或缺少 W 等輸入值而留空之列數：{editions}。",
            ).fill(editions=empty)


def _kind(problem: Problem) -> tuple[str, ...]:
    """The inputs at fault and the start of the reason, without the row's own values."""
    words = _PARTICULARS.sub("", problem.text).split()
    return (*(key.partition(".")[0] for key in problem.keys), *words[:2])
