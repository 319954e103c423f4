"""Columns and beams: their strengths and hinges by the method, beside what the model has for them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from attrs import evolve, frozen

from twseismic import engine
from twseismic.assessment.inputs.fields import FieldReader, Read
from twseismic.codes.ncree import beams, columns
from twseismic.codes.symbols.building import LABEL
from twseismic.engine import InputError, Note, Number, Text, units
from twseismic.inputs.e2k import Hinge, Model
from twseismic.inputs.members import read_members
from twseismic.inputs.sources import read_source
from twseismic.limits import check_count
from twseismic.model.result import Result

SYMBOLS = {
    "column": {name: name for name in (*columns.INPUTS, *columns.RESULTS)},
    "beam": {name: name for name in beams.INPUTS} | beams.RESULTS | beams.ROTATIONS,
}
"""Each kind's keys, and the symbols that they stand for."""
COMPARED = {
    "column": ("Mn", "rot_C", "rot_D", "rot_E", "Vn", "Hn", "shear_C"),
    "beam": ("Mn_pos", "Mn_neg", *beams.ROTATIONS, "Vn", "Ln"),
}
"""What a model's hinges hold. Without an .e2k, the user types these in as `model_Mn` and so on."""
_STRENGTHS = ("Mn", "Mn_pos", "Mn_neg")
_USUAL_UNITS = {"kgf": "tf", "kgf-cm": "tf-m"}
_FROM_MODEL = Note("assumed", Text(
    "Where a member has no Mn of its own, that of its hinge in the model is used, and so is not checked.",
    "構件未給 Mn 者，採用模型塑鉸之 Mn，故該值未經檢核。",
))  # fmt: skip


@frozen
class Member:
    kind: str
    name: str
    storey: str
    working: Result
    values: Mapping[str, Any]
    """The member's inputs and results, in kgf and cm."""
    in_model: Mapping[str, float]
    hinges: Mapping[str, Hinge]
    """The member's hinges in the model, by kind."""
    sill: float | None
    notes: tuple[Note, ...]

    @property
    def label(self) -> str:
        return f"{self.storey} {self.name}".strip()

    def unit(self, key: str) -> str:
        return self.working.rules.symbols[SYMBOLS[self.kind][key]].unit

    def results(self) -> dict[str, Any]:
        """Forces are in tf. A result that the inputs do not allow is None."""
        keys = ["Vn", "Vb", "mode", "rot_C", "rot_D", "rot_E", *(["shear_C"] if self.kind == "column" else [])]
        found = {key: in_usual_units(self.values.get(key), self.unit(key))[0] for key in keys}
        return {"name": self.name, "storey": self.storey or None, **found}


def in_usual_units(value: Any, unit: str) -> tuple[Any, str]:
    usual = _USUAL_UNITS.get(unit, unit)
    return (value if value is None else units.convert(value, unit, usual)), usual


def members_of(
    fields: FieldReader, kind: str, written: Mapping[str, Any], folder: Path, rules: engine.Edition, model: Model | None
) -> list[Member]:
    domains = _domains(kind, rules)
    readers: dict[str, Read] = {key: domain.read for key, domain in domains.items()}
    rows = [(place, row, False) for place, row in fields.rows(kind, written.get(kind))]
    with fields.at(f"{kind}_table"):
        if (table := written.get(f"{kind}_table")) is not None:
            listed = read_members(read_source(table, folder), kind, domains)
            check_count(kind, listed)
            rows += [(f"{kind}_table[{each.place}]", each.cells, each.lacks_strength) for each in listed]
    members = []
    for number, (place, row, lacks_strength) in enumerate(rows, start=1):
        faults = len(fields.problems)
        cells = {"name": str(number)} | fields.table(place, row, readers)
        with fields.at(place):
            if len(fields.problems) == faults:
                members.append(_member(kind, cells, rules, model, lacks_strength))
    return members


def _domains(kind: str, rules: engine.Edition) -> dict[str, engine.Domain]:
    domains = {
        key: rules.symbols[name].domain
        for key, name in SYMBOLS[kind].items()
        if key not in ("mode", "V_lateral", "shear_D")
    }
    domains |= {f"model_{key}": domains[key] for key in COMPARED[kind]} | dict.fromkeys(
        ["name", "storey", "hinge"], LABEL
    )
    domains |= {"sill": Number("cm", least=0, most=1000)} if kind == "column" else {}
    return domains


def _member(
    kind: str, cells: dict[str, Any], rules: engine.Edition, model: Model | None, lacks_strength: bool
) -> Member:
    name, storey = (cells.get(key, "").strip().removesuffix(".0") for key in ("name", "storey"))
    hinges = _hinges_of(model, kind, name, storey, cells.get("hinge")) if model else {}
    in_model = dict(_in_hinges(kind, hinges))
    in_model |= {key: cells[f"model_{key}"] for key in COMPARED[kind] if f"model_{key}" in cells}
    lacking = [] if "Mn" in cells or "Vb" in cells else [key for key in _STRENGTHS if key not in cells]
    borrowed = {key: in_model.pop(key) for key in lacking if key in in_model}
    # With Vn given there need be no section, and so no hinge.
    wanted = ["Vn"] if lacks_strength else ["Vn", "mode"] if "Vn" in cells or kind == "beam" else columns.RESULTS
    working, values = _evaluate(rules, SYMBOLS[kind], cells | borrowed, wanted)
    notes = (_FROM_MODEL,) if borrowed else ()
    return Member(kind, name, storey, working, values, in_model, hinges, cells.get("sill"), notes)


def _evaluate(
    rules: engine.Edition, symbols: Mapping[str, str], cells: Mapping[str, Any], wanted: Sequence[str]
) -> tuple[Result, dict[str, Any]]:
    keys = {symbol: key for key, symbol in symbols.items()}
    inputs = {symbols[key]: value for key, value in cells.items() if key in symbols}
    try:
        record = engine.evaluate(rules, inputs, [symbols[key] for key in wanted], list(keys))
    except InputError as error:
        renamed = (evolve(each, keys=tuple(keys.get(key, key) for key in each.keys)) for each in error.problems)
        raise InputError(renamed) from None
    found = inputs | {name: step.value for name, step in record.steps.items()}
    return Result(rules, record), {key: found[symbol] for symbol, key in keys.items() if symbol in found}


def _hinges_of(model: Model, kind: str, name: str, storey: str, stem: str | None) -> dict[str, Hinge]:
    """TEASPA calls a member's hinges `2FLC1F` and `2FLC1V`. Those win, as its C1 may be the model's C48."""
    for each in [stem] if stem else [storey + name, name]:
        if named := [model.hinges[each + mark] for mark in ("", "F", "V") if each + mark in model.hinges]:
            return {hinge.kind: hinge for hinge in named}
    if stem:
        text = Text(
            'the model has no hinge "{stem}", "{stem}F" or "{stem}V".',
            "模型中沒有「{stem}」、「{stem}F」或「{stem}V」塑鉸。",
        )
        raise InputError.of(text.fill(stem=stem), "hinge")
    placed = [each for each in model.members if (each.kind, each.label, each.level) == (kind, name, storey)]
    return {hinge.kind: hinge for each in placed for hinge, _ in each.hinges}


def _in_hinges(kind: str, hinges: Mapping[str, Hinge]) -> Iterator[tuple[str, float]]:
    if moment := hinges.get("moment"):
        sides = [("Mn", "", moment.positive)]
        if kind == "beam":
            sides = [("Mn_pos", "", moment.positive), ("Mn_neg", "_neg", moment.negative)]
        for strength, suffix, side in sides:
            if side:
                yield strength, side.strength
                yield from ((f"rot_{point}{suffix}", side.points[point][0] * side.scale) for point in "CDE")
    if (shear := hinges.get("shear")) and shear.positive:
        yield "Vn", shear.positive.strength
        yield "Hn" if kind == "column" else "Ln", shear.positive.scale
        if kind == "column":
            yield "shear_C", shear.positive.points["C"][0]
