"""A figure and the bounds that it should lie within, as a criterion."""

from attrs import field, frozen

from twseismic.engine import Criterion, Domain, Provision, Requirement, Symbol, Text
from twseismic.engine.declarations.citations import Evidence


@frozen(kw_only=True)
class Range:
    """`low` and `high` are formulas. `against` is the figure that they are drawn around, if there is one."""

    name: str = field(kw_only=False)
    label: Text = field(kw_only=False)
    subject: str = field(kw_only=False)
    low: str = ""
    high: str = ""
    against: str = ""
    unit: str = ""
    sign: str = "<="
    clause: str
    unmet: str = "review"

    @property
    def symbol(self) -> Symbol:
        return Symbol(self.name, "", self.label, Domain(), internal=True)

    @property
    def chain(self) -> str:
        return f" {self.sign} ".join(filter(None, [self.low, self.subject, self.high]))

    def provision(self, evidence: Evidence) -> Provision:
        pairs = [pair for pair in [(self.low, self.subject), (self.subject, self.high)] if all(pair)]
        requirements = [Requirement(f" {self.sign} ".join(pair), unit=self.unit) for pair in pairs]
        return Provision(self.name, Criterion(requirements, unmet=self.unmet), clause=self.clause, evidence=evidence)
