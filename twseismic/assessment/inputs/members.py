"""Columns and beams: their strengths and hinges by the method, beside what the model has for them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any

from attrs import evolve, frozen

from twseismic import engine
from twseismic.codes import screening
from twseismic.codes.ncree import beams, columns
from twseismic.engine import InputError, Note, Text, units
from twseismic.inputs.e2k import Hinge, Model
from twseismic.model.result import Result

SYMBOLS = {
    "column": {name: name for name in (*columns.INPUTS, *columns.RESULTS, "point_B")},
    "beam": {name: name for name in beams.INPUTS} | beams.RESULTS | beams.ROTATIONS,
}
"""Each kind's keys, and the symbols that they stand for."""
COMPARED = {
    "column": ("Mn", "point_B", "rot_C", "rot_D", "rot_E", "Vn", "Hn", "shear_C"),
    "beam": ("Mn_pos", "Mn_neg", *beams.ROTATIONS, "Vn", "Ln", "shear_E"),
}
"""What a model's hinges hold. Without an .e2k, the user types these in as `model_Mn` and so on."""
_STRENGTHS = ("Mn", "Mn_pos", "Mn_neg")
_USUAL_UNITS = {"kgf": "tf", "kgf-cm": "tf-m"}
_FROM_MODEL = Note("assumed", Text(
    "Where a member has no Mn of its own, that of its hinge in the model is used, and so is not checked.",
    "構件未給 Mn 者，採用模型塑鉸之 Mn，故該值未經檢核。",
))  # fmt: skip


_RESULTS = {
    "column": ("h", "b", "Hn", "P", "Mn", "point_B", "Vn", "Vb", "mode", "rot_C", "rot_D", "rot_E", "shear_C"),
    "beam": ("Mn_pos", "Mn_neg", "Vn", "Vb", "mode", *beams.ROTATIONS, "shear_E"),
}
RESULT_UNITS = {"h": "cm", "b": "cm", "Hn": "cm", "P": "tf", "Vn": "tf", "Vb": "tf"} | dict.fromkeys(_STRENGTHS, "tf-m")


@frozen(slots=False, eq=False)
class Member:
    kind: str
    level: int | None
    """The index of its storey, if the building has that storey."""
    count: int
    cells: Mapping[str, Any]
    """What the member was made from, as it stands in this direction."""
    derivation: Result | None
    """The steps that gave some of the cells: Hn and P, or the size with a jacket."""
    working: Result
    values: Mapping[str, Any]
    """The member's inputs and results, in kgf and cm."""
    in_model: Mapping[str, float]
    hinges: Mapping[str, Hinge]
    """The member's hinges in the model, by kind."""
    notes: tuple[Note, ...]
    is_jacketed: bool = False

    @property
    def name(self) -> str:
        return str(self.cells["name"])

    @property
    def storey(self) -> str:
        return str(self.cells["storey"])

    @property
    def sill(self) -> float | None:
        return self.cells.get("sill")

    @property
    def label(self) -> str:
        label = f"{self.storey} {self.name}".strip()
        return Text("{label} jacketed", "{label} 擴柱").fill(label=label) if self.is_jacketed else label

    @cached_property
    def backbone(self) -> Result:
        """The steps to the corners of a column's curve of force against displacement."""
        given = {key: value for key, value in self.values.items() if key in screening.rules.symbols}
        drifts = {name: step.value for name in ("dy", "ds") if (step := self.working.step(name))}
        if len(drifts) < 2:
            text = Text(
                "{name} needs its section and its hoops, because the storey pushover needs its drifts.",
                "{name} 須填斷面及箍筋，因樓層側推法需要其位移角。",
            )
            raise InputError.of(text.fill(name=self.label), "column")
        return screening_steps(given | drifts, ["D_yield", "D_shear", "D_axial"])

    def steps_to_backbone(self) -> Result:
        """The part of a column's working that its backbone rests on."""
        last = "rot_E" if self.values["mode"] == "flexure" else "shear_C"
        symbols = {key: key for key in (*columns.INPUTS, *columns.RESULTS) if key in self.cells}
        symbols |= {key: key for key in ("V_lateral", "mode", last)}
        return _evaluate(self.working.rules, symbols, self.cells, ["V_lateral", "mode", last])[0]

    def unit(self, key: str) -> str:
        return self.working.rules.symbols[SYMBOLS[self.kind][key]].unit

    def results(self) -> dict[str, Any]:
        """The units are those of `RESULT_UNITS`. A result that the inputs do not allow is None."""
        found = {key: in_usual_units(self.values.get(key), self.unit(key))[0] for key in _RESULTS[self.kind]}
        return {"name": self.name, "storey": self.storey or None, "count": self.count, **found}


def in_usual_units(value: Any, unit: str) -> tuple[Any, str]:
    usual = _USUAL_UNITS.get(unit, unit)
    return (value if value is None else units.convert(value, unit, usual)), usual


def screening_steps(inputs: Mapping[str, Any], outputs: Sequence[str]) -> Result:
    return Result(screening.rules, engine.evaluate(screening.rules, inputs, outputs))


def make_member(
    kind: str,
    cells: Mapping[str, Any],
    level: int | None,
    rules: engine.Edition,
    model: Model | None,
    notes: Sequence[Note],
    derivation: Result | None = None,
    *,
    with_point_B: bool = True,
) -> Member:
    hinges = _hinges_of(model, kind, cells["name"], cells["storey"], cells.get("hinge")) if model else {}
    in_model = dict(_in_hinges(kind, hinges))
    in_model |= {key: cells[f"model_{key}"] for key in COMPARED[kind] if f"model_{key}" in cells}
    lacking = [] if cells.keys() & {"Mn", "Vb", "bars"} else [key for key in _STRENGTHS if key not in cells]
    borrowed = {key: in_model.pop(key) for key in lacking if key in in_model}
    # With Vn given there need be no section, and so no hinge.
    wanted = ["Vn", "mode"] if "Vn" in cells or kind == "beam" else [*columns.RESULTS]
    wanted += ["rot_C"] if kind == "beam" and "bars" in cells else []
    symbols = {key: name for key, name in SYMBOLS[kind].items() if with_point_B or key != "point_B"}
    working, values = _evaluate(rules, symbols, {**cells, **borrowed}, wanted)
    said = (*notes, *(derivation.notes if derivation else ()), *([_FROM_MODEL] if borrowed else []))
    return Member(kind, level, cells.get("count", 1), cells, derivation, working, values, in_model, hinges, said)


def _evaluate(
    rules: engine.Edition, symbols: Mapping[str, str], cells: Mapping[str, Any], wanted: Sequence[str]
) -> tuple[Result, dict[str, Any]]:
    keys = {symbol: key for key, symbol in symbols.items()}
    inputs = {symbols[key]: value for key, value in cells.items() if key in symbols}
    optional = list(keys)
    if "bars" in inputs:
        inputs["bars"] = [dict(zip(("depth", "area", "fy"), each, strict=True)) for each in inputs["bars"]]
        # These show the reader that the forces balance.
        optional += [*(["N_n"] if "Hn" in keys else []), *(["N_y"] if "point_B" in keys else [])]
    try:
        record = engine.evaluate(rules, inputs, [symbols[key] for key in wanted], optional)
    except InputError as error:
        renamed = (evolve(each, keys=tuple(keys.get(key, key) for key in each.keys)) for each in error.problems)
        raise InputError(renamed) from None
    found = inputs | {name: step.value for name, step in record.steps.items() if name != "bars"}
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
                yield from [("point_B", side.points["B"][1])] if kind == "column" else []
                yield from ((f"rot_{point}{suffix}", side.points[point][0] * side.scale) for point in "CDE")
    if (shear := hinges.get("shear")) and shear.positive:
        yield "Vn", shear.positive.strength
        yield "Hn" if kind == "column" else "Ln", shear.positive.scale
        if kind == "column":
            yield "shear_C", shear.positive.points["C"][0]
        else:
            yield "shear_E", shear.positive.points["E"][0]
