"""Where a rule stands in the code, and how well we know that it says so."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Literal, get_args

from attrs import frozen

from twseismic.engine.errors import DeclarationError
from twseismic.engine.text import Text, join_texts

Evidence = Literal["official", "secondary", "derived", "unconfirmed"]
"""Strongest first: read in the code's text; in a manual or worked sheet; inferred from those; no source opened."""

EVIDENCE_IN_CHINESE = {"official": "已對照原文", "secondary": "二手資料", "derived": "推導", "unconfirmed": "未查證"}


def weakest(*levels: Evidence) -> Evidence:
    known = get_args(Evidence)
    if unknown := set(levels) - set(known):
        raise DeclarationError(f"Evidence is one of {known}, not {unknown}")
    return max(levels, key=known.index)


@frozen
class Citation:
    clause: str = ""
    equation: str = ""
    table: str = ""
    commentary: bool = False
    """Whether it stands in the commentary to the clause, and not in the clause itself."""

    def within(self, outer: Citation) -> Citation:
        """This citation, with its blanks taken from `outer`."""
        return Citation(
            self.clause or outer.clause,
            self.equation or outer.equation,
            self.table or outer.table,
            self.commentary or outer.commentary,
        )

    @property
    def labels(self) -> tuple[str, str, str]:
        """As an amendment's `renumber` names them: `2.4`, `eq. 2-4`, `table 2-1`."""
        return self.clause, f"eq. {self.equation}", f"table {self.table}"

    def renumbered(self, numbers: Mapping[str, str]) -> Citation:
        clause, equation, table = (numbers.get(label, label) for label in self.labels)
        return Citation(clause, equation.removeprefix("eq. "), table.removeprefix("table "), self.commentary)

    @property
    def text(self) -> Text:
        clause = Text("§{number} commentary", "§{number} 解說") if self.commentary else Text("§{number}", "§{number}")
        parts = [
            form.fill(number=number)
            for number, form in [
                (self.clause, clause),
                (self.equation, Text("eq. {number}", "式 {number}")),
                (self.table, Text("table {number}", "表 {number}")),
            ]
            if number
        ]
        return join_texts(parts, ", ", "，")
