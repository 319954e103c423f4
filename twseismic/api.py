"""One edition, and what it demands of one case or of many."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from datetime import date
from typing import TYPE_CHECKING, Any

from attrs import frozen

from . import engine
from .codes import registry
from .codes.symbols import REPORTED
from .engine import FLAG, InputError, Note, Problem, Record, Step, Text, units
from .engine.text import with_unit

if TYPE_CHECKING:
    from numpy.typing import NDArray


@frozen(repr=False)
class Result:
    """What one edition demands in one direction."""

    edition: str
    _record: Record
    _asked: tuple[str, ...] = ()
    direction: str | None = None

    @property
    def values(self) -> dict[str, Any]:
        """Every number given or computed, in its default unit, and whatever else `outputs` named."""
        return {
            name: step.value
            for name, step in self._record.steps.items()
            if name in self._asked
            or (step.symbol.domain.numeric and step.symbol.domain != FLAG and not step.symbol.internal)
        }

    @property
    def units(self) -> dict[str, str]:
        return {name: self._record.steps[name].symbol.unit for name in self.values}

    @property
    def governs(self) -> str | None:
        """`V`, `V_star` or `VM`."""
        step = self._record.steps.get("governs")
        return step.value if step else None

    @property
    def notes(self) -> tuple[Note, ...]:
        return self._record.notes

    @property
    def steps(self) -> tuple[Step, ...]:
        return tuple(self._record.steps.values())

    def step(self, name: str) -> Step | None:
        return self._record.steps.get(name)

    def __getitem__(self, name: str) -> Any:
        """The value as a pint quantity."""
        return units.quantity(self.values[name], self.units[name])

    def __repr__(self) -> str:
        shown = [name for name in self._asked or ["V_design"] if name in self.values]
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
        """Work out `outputs`; without them, `V_design` and whatever else the inputs allow.

        With `strict`, a result with an `assumed` or `unconfirmed` note is refused.
        """
        result = evaluate(self, inputs, outputs)
        if strict:
            refuse_doubts(result)
        return result

    def evaluate_many(self, inputs: Mapping[str, Any], outputs: Sequence[str] | None = None) -> dict[str, NDArray[Any]]:
        """As `evaluate`, for columns: arrays or single values in, arrays in the default units out. No notes."""
        from .engine.columns import evaluate_columns

        required, optional = _wanted(outputs)
        return evaluate_columns(self.rules, dict(inputs), required, () if outputs else optional)

    def __repr__(self) -> str:
        return f"<Edition {self.id}>"


def edition(id: str | int | None = None) -> Edition:
    """By id, by ROC year, or as `2024+vs30`. Without one, the edition in force today."""
    rules = registry.in_force_on(date.today()) if id is None else registry[id]
    if rules is None:
        raise InputError.of(
            Text("none is in force today. Check the clock.", "今日沒有施行中的版本，請檢查系統日期。"), "edition"
        )
    return Edition(rules)


def editions() -> list[Edition]:
    """Oldest first."""
    return [Edition(each) for each in registry]


def evaluate(
    edition: Edition, inputs: Mapping[str, Any], outputs: Sequence[str] | None = None, direction: str | None = None
) -> Result:
    """`Edition.evaluate` for inputs from a file, where a key named `strict` or `outputs` is a mistake."""
    required, optional = _wanted(outputs)
    record = engine.evaluate(edition.rules, inputs, required, optional)
    return Result(edition.id, record, tuple(required) if outputs else (), direction)


def _wanted(outputs: Sequence[str] | None) -> tuple[Sequence[str], Sequence[str]]:
    if not outputs:
        return ["V_design"], ["governs", *REPORTED]
    required = [outputs] if isinstance(outputs, str) else outputs
    return required, ["governs"] if "V_design" in required else []


def refuse_doubts(result: Result) -> None:
    wording = Text("refused under strict ({kind}). {note}", "嚴格模式不接受（{kind}）。{note}")
    doubts = [note for note in result.notes if note.kind in ("assumed", "unconfirmed")]
    if doubts:
        raise InputError(Problem((), wording.fill(kind=note.label, note=note.text)) for note in doubts)
