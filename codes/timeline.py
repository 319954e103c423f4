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
    account: Text
    """What is known of them."""

    @property
    def title(self) -> Text:
        return Text(
            "the {id} seismic articles of the Building Technical Regulations",
            "{roc} 年建築技術規則建築構造編之耐震條文",
        ).fill(id=self.id, roc=roc_year(self.in_force))


EARLIER_RULES = [
    EarlierRules("1974", date(1974, 2, 15), "台內營字第573693號", Text(
        "The first seismic forces. They went by three zones (strong, middle and weak), the height, and a factor K for "
        "the system: 0.67 for a ductile space frame, and 0.80 with shear walls (article 407). Concrete was designed "
        "for 0.75 (1.4 D + 1.7 L + 1.87 E) (article 413), and allowable stresses rose by a third (article 4).",
        "首度規定地震力，依強、中、弱三個震區、建築物高度及組構係數 K 計算：韌性立體剛構架 K = 0.67，併用剪力牆者 0.80"
        "（第 407 條）。混凝土之載重組合為 0.75（1.4 D + 1.7 L + 1.87 E）（第 413 條）；"
        "容許應力得提高三分之一（第 4 條）。",
    )),
    EarlierRules("1982", date(1982, 7, 15), "台內營字第91123號", Text(
        "Following the Uniform Building Code of 1976, the seismic coefficient rose, the zone factors fell, and the "
        "importance factor I was added.",
        "參考 1976 年版 UBC，提高震力係數、調降各震區之係數，並增列用途係數 I。",
    )),
    EarlierRules("1989", date(1989, 5, 5), "台內營字第691701號", Text(
        "Only article 44 changed, for the Taipei basin.", "僅修正第 44 條，針對臺北盆地另作規定。",
    )),
]  # fmt: skip

PERMIT_NOTES = [
    (date(2005, 7, 1), date(2006, 1, 1), Note("unconfirmed", Text(
        "The permit falls under the text of July 2005. That of January 2006 is used; what it changed is not known.",
        "建照適用 94 年 7 月之條文；此處採用 95 年 1 月之條文，兩者差異不詳。",
    ))),
]  # fmt: skip
"""For a permit from the first date until before the second."""
