"""What one edition demands of one case."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from attrs import evolve, field, frozen

from twseismic import engine
from twseismic.codes.symbols import CHECKS, chapters
from twseismic.engine import Finding, InputError, Note, PerRow, Problem, Record, Step, Text, units
from twseismic.engine.text import with_unit
from twseismic.model.display import Displayed
from twseismic.model.layers import judged_layers

_ALL_CHECKS = (*CHECKS, *chapters.CHECKS)


@frozen(repr=False)
class Result(Displayed):
    """What one edition demands in one direction."""

    rules: engine.Edition
    _record: Record
    _requested: tuple[str, ...] = ()
    direction: str | None = None
    _request_notes: tuple[Note, ...] = ()
    tried: tuple[Mapping[str, Any], ...] = field(default=(), kw_only=True)
    """Where some inputs are unknown, each set of values that was tried for them. All gave this result."""

    @property
    def edition(self) -> str:
        return self.rules.id

    @property
    def values(self) -> dict[str, Any]:
        """Every number given or computed, in its default unit, and whatever else `outputs` named."""
        return self._record.figures(also=self._requested)

    @property
    def units(self) -> dict[str, str]:
        return {name: self._record.steps[name].symbol.unit for name in self.values}

    @property
    def governs(self) -> str | None:
        """The name of the force that governs: `V`, `V_star` or `VM`."""
        governs: str | None = self._record.value("governs")
        return governs

    @property
    def notes(self) -> tuple[Note, ...]:
        return self._record.notes + self._request_notes

    @property
    def steps(self) -> tuple[Step, ...]:
        return tuple(self._record.steps.values())

    @property
    def storeys(self) -> list[dict[str, Any]]:
        """Each storey from the bottom up, with its name, its height and every per-storey value given or computed."""
        return self._rows("storey", "height")

    @property
    def basements(self) -> list[dict[str, Any]]:
        return self._rows("basement", "depth")

    @property
    def dampers(self) -> list[dict[str, Any]]:
        """Each `[[damper]]`: its name, storey, type and count, and the values of one of its dampers."""
        return self._rows("damper", "storey", "type", "count")

    @property
    def modes(self) -> list[dict[str, Any]]:
        return self._rows("mode", "period")

    @property
    def cycles(self) -> list[dict[str, Any]]:
        """Each cycle of a damper's test, as measured."""
        return self._rows("cycle", "D_plus", "D_minus", "F_plus", "F_minus", "WD", "F0_max", "F0_min")

    @property
    def layers(self) -> list[dict[str, Any]]:
        """Each soil layer from the top down, where liquefaction is asked for."""
        return judged_layers(self._record.steps)

    @property
    def checks(self) -> dict[str, Finding]:
        """The checks that the inputs call for, by name."""
        return {name: step.value for name in _ALL_CHECKS if (step := self.step(name))}

    def columns_of(self, rows: str) -> list[Step]:
        """The steps that have a value for each storey, basement, damper, mode or cycle."""
        return [
            step
            for step in self.steps
            if isinstance(step.symbol.domain, PerRow) and step.symbol.domain.of == rows and not step.symbol.internal
        ]

    def row_names(self, rows: str) -> list[str]:
        """A row's own name or number, or else its position, counted from 1."""
        given = self._record.value(rows)
        fields = dict(given.fields)
        own = fields.get("name") or [each and f"{each:.0f}" for each in fields.get("number", [None] * len(given))]
        return [name or str(number) for number, name in enumerate(own, start=1)]

    def _rows(self, rows: str, *fields: str) -> list[dict[str, Any]]:
        given = self.step(rows)
        if not given or not (columns := {step.name: step.value for step in self.columns_of(rows)}):
            return []
        columns = {"name": self.row_names(rows), **{name: given.value[name] for name in fields}, **columns}
        return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]

    def with_note(self, note: Note) -> Result:
        return evolve(self, request_notes=(*self._request_notes, note))

    def without(self, name: str) -> Result:
        """The result less a step that no other uses, and less the notes on that step."""
        return evolve(self, record=self._record.without(name))

    def step(self, name: str) -> Step | None:
        return self._record.steps.get(name)

    def __getitem__(self, name: str) -> Any:
        """The value as a pint quantity."""
        return units.quantity(self.values[name], self.units[name])

    def __repr__(self) -> str:
        shown = [name for name in self._requested or ["V_design", *chapters.HEADLINES] if name in self.values]
        figures = ", ".join(f"{name} = {with_unit(self.values[name], self.units[name])}" for name in shown)
        return f"<Result {' '.join(filter(None, [self.edition, self.direction]))}: {figures}; {len(self.notes)} notes>"


def refuse_doubts(result: Result) -> None:
    """Applies `strict`, which refuses a result that has an assumed or an unconfirmed note."""
    wording = Text("refused under strict ({kind}). {note}", "嚴格模式不接受（{kind}）。{note}")
    doubts = [note for note in result.notes if note.kind in ("assumed", "unconfirmed")]
    if doubts:
        raise InputError(Problem((), wording.fill(kind=note.label, note=note.text)) for note in doubts)
