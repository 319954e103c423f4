"""The lines of a calculation, as a reader sees them."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from attrs import frozen

from twseismic.engine.declarations.citations import Citation, Evidence
from twseismic.engine.declarations.formula import Formula
from twseismic.engine.declarations.provisions import Branch, Role
from twseismic.engine.declarations.symbols import Symbol


@frozen
class AppliedCase:
    """A formula, the condition under which it was taken and, if only some rows took it, which."""

    branch: Branch
    rows: tuple[int, ...] = ()

    @property
    def formula(self) -> str:
        return self.branch.rule.text if isinstance(self.branch.rule, Formula) else ""

    @property
    def case(self) -> str:
        conditions = [each.text for each in self.branch.conditions]
        return " and ".join(f"({text})" if len(conditions) > 1 and " or " in text else text for text in conditions)


@frozen
class Step:
    """One line of the calculation. A given value has no citation, and the working has an empty one."""

    symbol: Symbol
    value: Any
    cases: tuple[AppliedCase, ...] = ()
    citation: Citation | None = None
    evidence: Evidence | None = None
    uses: Mapping[str, Any] = {}

    @property
    def formula(self) -> str:
        return "; ".join(applied.formula for applied in self.cases)

    @property
    def case(self) -> str:
        return "; ".join(applied.case for applied in self.cases)

    @property
    def name(self) -> str:
        return self.symbol.name

    @property
    def role(self) -> Role:
        """A given value belongs to the working: no clause states it."""
        return "working" if self.evidence is None else "law"

    @property
    def given(self) -> bool:
        return self.citation is None
