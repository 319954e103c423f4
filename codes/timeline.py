"""The dates for which no edition's text is held. Before 1997, articles of the building regulations governed."""

from datetime import date

from attrs import frozen

from twseismic.codes.symbols.dates import roc_year
from twseismic.engine import Note, Text


@frozen
class EarlierRules:
    id: str
    in_force: date
    order: str

    @property
    def title(self) -> Text:
        return Text(
            "the {id} seismic articles of the Building Technical Regulations",
            "{roc} 年建築技術規則建築構造編之耐震條文",
        ).fill(id=self.id, roc=roc_year(self.in_force))


EARLIER_RULES = [
    EarlierRules("1974", date(1974, 2, 15), "台內營字第573693號"),
    EarlierRules("1982", date(1982, 7, 15), "台內營字第91123號"),
    EarlierRules("1989", date(1989, 5, 5), "台內營字第691701號"),
]

PERMIT_NOTES = [
    (date(2005, 7, 1), date(2006, 1, 1), Note("unconfirmed", Text(
        "The permit falls under the text of July 2005. That of January 2006 is used; what it changed is not known.",
        "建照適用 94 年 7 月之條文；此處採用 95 年 1 月之條文，兩者差異不詳。",
    ))),
]  # fmt: skip
"""For a permit from the first date until before the second."""
