"""The result for one building in one direction under one edition."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import zip_longest
from typing import Any

from attrs import frozen

from twseismic.assessment.checks.builder import CheckResult, RangeResult
from twseismic.assessment.inputs.building import AssessmentInputs
from twseismic.assessment.inputs.measures import Jacket, JacketSection
from twseismic.assessment.inputs.members import Member
from twseismic.assessment.method_run import MethodRun
from twseismic.assessment.pushover.capacity import CURVE_UNITS, CapacityStep, PerformancePoint
from twseismic.assessment.pushover.storey_method import StoreyPushover
from twseismic.assessment.strengthening.weak_storey import WeakStoreyCheck
from twseismic.engine import Note
from twseismic.model.result import Result


@frozen
class Sizing:
    """If no layout passes, there is no `after`, and `CDR` is the highest that any of those tried reached."""

    section: JacketSection
    jackets: Sequence[Jacket]
    CDR: float
    after: Assessment | None
    is_exhaustive: bool
    """Whether every layout with fewer pairs was tried; or, if none passes, every layout."""

    @property
    def found(self) -> bool:
        return self.after is not None


@frozen(repr=False)
class Assessment:
    edition: str
    direction: str | None
    verdict: str
    """Section 8.3's verdict is `pass` if either criterion is met, and otherwise `fail` or `not checked`."""
    criteria: Sequence[RangeResult]
    checks: Sequence[CheckResult]
    point: PerformancePoint | None
    notes: tuple[Note, ...]
    steps: Sequence[CapacityStep]
    demand: Sequence[tuple[float, float]]
    """Sd and Sa of the design earthquake, at the performance point's damping."""
    members: Sequence[Member]
    working: Result
    code_working: Result
    storey_pushover: StoreyPushover | None
    shortfall: Result | None
    """The steps to what the building lacks, if it fails section 8.3."""
    section_8_5: WeakStoreyCheck | None
    run: MethodRun
    inputs: AssessmentInputs
    after: Assessment | None = None
    """The building with the jackets and walls that the user lists."""
    sizing: Sizing | None = None

    @property
    def values(self) -> dict[str, Any]:
        """The values are in tf, m, s and g. `D`, `V`, `Sa` and the like are those of the performance point."""
        return {name: value for name, value in self.working.values.items() if not name.endswith("_before")}

    @property
    def units(self) -> dict[str, str]:
        return {name: self.working.units[name] for name in self.values}

    @property
    def curve(self) -> list[dict[str, float]]:
        return [{name: step[name] for name in CURVE_UNITS} for step in self.steps]

    @property
    def columns(self) -> list[dict[str, Any]]:
        return [each.results() for each in self.members if each.kind == "column"]

    @property
    def beams(self) -> list[dict[str, Any]]:
        return [each.results() for each in self.members if each.kind == "beam"]

    @property
    def strengthened(self) -> list[Assessment]:
        return [each for each in (self.after, self.sizing and self.sizing.after) if each]

    @property
    def weak_storey(self) -> str | None:
        """The storey that gives way in the storey pushover."""
        return self.run.storeys.names[self.storey_pushover.push.weak_level] if self.storey_pushover else None

    @property
    def storeys(self) -> list[dict[str, Any]]:
        """Bottom up, with forces in tf. The list is empty if the storeys' strengths are not known."""
        pushed = self.storey_pushover.working.storeys if self.storey_pushover else []
        judged = self.section_8_5.working.storeys if self.section_8_5 and self.section_8_5.working else []
        return [
            {
                "name": self.run.storeys.names[level],
                "strength": of_8_5.get("strength", own.get("V_peak")),
                "base_shear_at_peak": own.get("V_at_peak"),
                "strength_to_add": of_8_5.get("strength_to_add"),
                "shear_failures": [
                    each.name for each in self.inputs.columns if each.level == level and each.values["mode"] == "shear"
                ],
            }
            for level, (own, of_8_5) in enumerate(zip_longest(pushed, judged, fillvalue=dict[str, Any]()))
        ]

    @property
    def fails_8_5(self) -> bool:
        """Section 8.5 is a stopgap, so a building that meets 8.3 need not meet it.

        Beside no verdict of 8.3 it counts only on stated strengths: the members may be listed for their hinges alone.
        """
        counts = self.verdict == "fail" or (self.verdict != "pass" and "strength" in self.run.building)
        return counts and self.section_8_5 is not None and self.section_8_5.verdict == "fail"

    @property
    def fails(self) -> bool:
        return self.fails_8_5 or "fail" in (self.verdict, *(each.status for each in self.checks))

    def __repr__(self) -> str:
        ratio = f"CDR = {self.values['CDR']:.3f}, " if "CDR" in self.values else ""
        return f"<Assessment {' '.join(filter(None, [self.edition, self.direction]))}: {ratio}{self.verdict}>"
