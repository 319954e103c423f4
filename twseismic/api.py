"""One edition, and what it demands of one case or of many."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Any

from attrs import frozen

from . import engine, plugins
from .attachments import with_attachments
from .codes import registry, requests
from .codes.symbols import CHECKS, REPORTED, chapters
from .displayed import Displayed
from .engine import Finding, InputError, Note, PerRow, Problem, Record, Step, Text, units
from .engine.text import nearest, with_unit

if TYPE_CHECKING:
    from numpy.typing import NDArray

_ALL_CHECKS = (*CHECKS, *chapters.CHECKS)

_WORKING_FOLDER = Path()


@frozen(repr=False)
class Result(Displayed):
    """What one edition demands in one direction."""

    _view = "of_result"

    rules: engine.Edition
    _record: Record
    _asked: tuple[str, ...] = ()
    direction: str | None = None
    _left_out: tuple[Note, ...] = ()

    @property
    def edition(self) -> str:
        return self.rules.id

    @property
    def values(self) -> dict[str, Any]:
        """Every number given or computed, in its default unit, and whatever else `outputs` named."""
        return self._record.figures(also=self._asked)

    @property
    def units(self) -> dict[str, str]:
        return {name: self._record.steps[name].symbol.unit for name in self.values}

    @property
    def governs(self) -> str | None:
        """`V`, `V_star` or `VM`."""
        governs: str | None = self._record.value("governs")
        return governs

    @property
    def notes(self) -> tuple[Note, ...]:
        return self._record.notes + self._left_out

    @property
    def steps(self) -> tuple[Step, ...]:
        return tuple(self._record.steps.values())

    @property
    def storeys(self) -> list[dict[str, Any]]:
        """Bottom up: each storey's name, its height, and every per-storey value given or computed."""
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
    def checks(self) -> dict[str, Finding]:
        """By name, those that the inputs ask for."""
        return {name: step.value for name in _ALL_CHECKS if (step := self.step(name))}

    def columns_of(self, rows: str) -> list[Step]:
        """The steps that have a value for each storey, basement, damper, mode or cycle."""
        return [
            step
            for step in self.steps
            if isinstance(step.symbol.domain, PerRow) and step.symbol.domain.of == rows and not step.symbol.internal
        ]

    def row_names(self, rows: str) -> list[str]:
        """A row's own name or number, or else its place from 1."""
        given = self._record.value(rows)
        fields = dict(given.fields)
        own = fields.get("name") or [each and f"{each:.0f}" for each in fields.get("number", [None] * len(given))]
        return [name or str(number) for number, name in enumerate(own, start=1)]

    def _rows(self, rows: str, *fields: str) -> list[dict[str, Any]]:
        given = self.step(rows)
        if not given or not (columns := {step.name: step.value for step in self.columns_of(rows)}):
            return []
        columns = {"name": self.row_names(rows), **{field: given.value[field] for field in fields}, **columns}
        return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]

    def step(self, name: str) -> Step | None:
        return self._record.steps.get(name)

    def __getitem__(self, name: str) -> Any:
        """The value as a pint quantity."""
        return units.quantity(self.values[name], self.units[name])

    def __repr__(self) -> str:
        shown = [name for name in self._asked or ["V_design", *chapters.HEADLINES] if name in self.values]
        figures = ", ".join(f"{name} = {with_unit(self.values[name], self.units[name])}" for name in shown)
        return f"<Result {' '.join(filter(None, [self.edition, self.direction]))}: {figures}; {len(self.notes)} notes>"


@frozen(repr=False)
class Edition:
    """An edition of the code. Get one from `edition` or `editions`."""

    rules: engine.Edition

    @property
    def id(self) -> str:
        return self.rules.id

    @property
    def title(self) -> Text:
        return self.rules.title

    @property
    def in_force(self) -> date | None:
        """The first day in force. A proposal has none."""
        return self.rules.in_force

    def evaluate(self, outputs: Sequence[str] | None = None, *, strict: bool = False, **inputs: Any) -> Result:
        """Work out `outputs`; without them, what the inputs ask for (as a rule `V_design`) and whatever they allow.

        With `strict`, a result with an `assumed` or `unconfirmed` note is refused.
        """
        result = evaluate(self, with_attachments(inputs, _WORKING_FOLDER), outputs)
        if strict:
            refuse_doubts(result)
        return result

    def evaluate_many(self, inputs: Mapping[str, Any], outputs: Sequence[str] | None = None) -> dict[str, NDArray[Any]]:
        """As `evaluate`, for columns: arrays or single values in, arrays in the default units out. No notes."""
        from .engine.columns import evaluate_columns

        inputs = with_attachments(inputs, _WORKING_FOLDER)
        if outputs:
            asked = requests.for_outputs(self.rules, inputs, _names(outputs)).required
            return evaluate_columns(self.rules, inputs, asked)
        request = requests.for_inputs(self.rules, inputs)
        required = [name for name in request.required if name in ("V_design", *chapters.HEADLINES)]
        optional = [name for name in request.optional if name in (*REPORTED, *chapters.HEADLINES)]
        return evaluate_columns(self.rules, inputs, required, optional)

    def provision(self, name: str) -> Provision:
        """The provision that defines a symbol. It shows itself typeset in a notebook."""
        if name not in self.rules.provisions:
            text = Text("the {id} edition has no provision for it.{suggestion}", "{id} 年版沒有此項規定。{suggestion}")
            raise InputError.of(text.fill(id=self.id, suggestion=nearest(name, self.rules.provisions)), name)
        return Provision(self, name)

    def amend(self, id: str, **changes: Any) -> Edition:
        """A draft that states only what it changes: `add`, `replace`, `repeal`, `renumber`, `symbols`, `title`."""
        return Edition(self.rules.amend(id, **changes))

    def __repr__(self) -> str:
        return f"<Edition {self.id}>"


@frozen
class Provision(Displayed):
    _view = "of_provision"

    edition: Edition
    name: str


def register(draft: Edition | engine.Edition) -> None:
    """Make an edition of your own known to `edition`, `compare` and the rest."""
    rules = draft.rules if isinstance(draft, Edition) else draft
    if not isinstance(rules, engine.Edition):
        raise TypeError(f"{draft!r} is no edition: make one with edition(...).amend(...)")
    if rules not in registry:
        registry.register(rules)


def edition(id: str | int | None = None) -> Edition:
    """By id, by ROC year, or as `2024+vs30`. Without one, the edition in force today."""
    plugins.load_once(register)
    rules = registry.in_force_on(date.today()) if id is None else registry[id]
    if rules is None:
        raise InputError.of(
            Text("none is in force today. Check the clock.", "今日沒有施行中的版本，請檢查系統日期。"), "edition"
        )
    return Edition(rules)


def editions() -> list[Edition]:
    """Oldest first."""
    plugins.load_once(register)
    return [Edition(each) for each in registry]


def evaluate(
    edition: Edition, inputs: Mapping[str, Any], outputs: Sequence[str] | None = None, direction: str | None = None
) -> Result:
    """`Edition.evaluate` for inputs from a file, where a key named `strict` or `outputs` is a mistake."""
    rules, asked = edition.rules, _names(outputs or ())
    request = requests.for_outputs(rules, inputs, asked) if asked else requests.for_inputs(rules, inputs)
    record = engine.evaluate(rules, inputs, request.required, request.optional)
    return Result(rules, record, asked, direction, request.notes)


def _names(outputs: Sequence[str]) -> tuple[str, ...]:
    return (outputs,) if isinstance(outputs, str) else tuple(outputs)


def refuse_doubts(result: Result) -> None:
    wording = Text("refused under strict ({kind}). {note}", "嚴格模式不接受（{kind}）。{note}")
    doubts = [note for note in result.notes if note.kind in ("assumed", "unconfirmed")]
    if doubts:
        raise InputError(Problem((), wording.fill(kind=note.label, note=note.text)) for note in doubts)
