"""Dampers, modes, test cycles and the storeys of a damped or isolated building; and those chapters' chief results."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from twseismic.calculation.row_tables import column_decimals
from twseismic.codes.symbols.chapters import HEADLINES, OF_ONE_DAMPER
from twseismic.documents.blocks import NOTHING, Cell, Grid, View, Words, grid, phrase, traced
from twseismic.documents.style import Style
from twseismic.documents.typeset.layout import Typesetter
from twseismic.engine import Rows, Step, Text
from twseismic.model.result import Result

_TABLES = [
    ("storey", Text("Before and after", "折減前後"), "Vx Vx_damped ui_bare ui"),
    ("storey", Text("Three states", "三種情況"), "Fi Vx_damped Vx_velocity Vx_acceleration peak_acceleration"),
    ("storey", Text("Isolated", "隔震建築各層"), "Wx fx ux Fx_isolated Vx_isolated Mx_isolated"),
    ("storey", Text("P-delta", "P-Δ 效應"), "Px stability_ratio"),
    ("storey", Text("Deformations", "變形一致性"), "inelastic_drift joint_required"),
    ("damper", Text("Each damper", "各消能元件"), "storey delta_j v_j F_Dj F_Vj F_Aj stroke_required force_required"),
    ("mode", Text("Mode", "振態"), "period beta_m beta_eff_m B_m CF1_m CF2_m"),
    ("cycle", Text("Cycle", "循環"), "D_plus D_minus F_plus F_minus keff_cycle WD F0_max F0_min beta_cycle"),
]
_SHARED_WITH_CHAPTER_2 = ("Wx", "Vx")


def device_tables(result: Result, style: Style) -> View:
    for rows, title, names in _TABLES:
        if step := result.step(rows):
            columns = {name: found for name in names.split() if (found := _column(result, step, name))}
            if any(result.step(name) for name in columns if name not in _SHARED_WITH_CHAPTER_2 and name != rows):
                yield from _table(result, rows, style.say(title), columns, style)


def _column(result: Result, rows: Step, name: str) -> tuple[Text, str, Sequence[Any]] | None:
    """Its meaning, unit and values."""
    domain = rows.symbol.domain
    if isinstance(domain, Rows) and name in domain.fields:
        return domain.described[name][1], domain.fields[name].unit, rows.value[name]
    return (step.symbol.label, step.symbol.unit, step.value) if (step := result.step(name)) else None


def _table(
    result: Result, rows: str, title: str, columns: dict[str, tuple[Text, str, Sequence[Any]]], style: Style
) -> View:
    header = [title, *(f"{name}\n{style.unit(unit)}" for name, (_, unit, _) in columns.items())]
    figures = [_aligned(style.convert(tuple(values), unit)[0]) for _, unit, values in columns.values()]
    cells = [list(row) for row in zip(result.row_names(rows), *figures, strict=True)]
    yield grid(header, cells[::-1] if rows == "storey" else cells, "l" + "r" * len(columns))
    legend = [f"{name}: {style.say(label)}" for name, (label, _, _) in columns.items() if style.say(label) != name]
    yield Words("; ".join(legend), "dim")


def _aligned(values: Sequence[float]) -> list[str]:
    """To the decimals that give the largest four digits. Whole numbers need none."""
    is_whole = all(float(each).is_integer() for each in values)
    decimals = 0 if is_whole else column_decimals(values)
    return [f"{each:z.{decimals}f}" for each in values]


def is_of_one_damper(result: Result) -> bool:
    """Whether it holds only a damper's law, loop, material or test."""
    return all(step.name in OF_ONE_DAMPER for step in result.steps)


def headlines(result: Result) -> list[Step]:
    return [step for name in HEADLINES if (step := result.step(name))]


def headlines_table(results: Sequence[Result], style: Style) -> Grid | None:
    """A column for each result."""
    holders = {step.name: result.rules for result in results for step in headlines(result)}
    rows: list[list[str | Cell]] = [
        [
            style.say(rules.symbols[name].label),
            phrase(Typesetter(rules, style.language).symbol(name) if rules.symbols[name].latex else ""),
            *(traced(style.value(s), r, name) if (s := r.step(name)) else NOTHING for r in results),
        ]
        for name, rules in holders.items()
    ]
    header = [style.pick("Result", "計算結果"), "", *(style.edition_heading(each.edition) for each in results)]
    return grid(header, rows, "wl" + "r" * len(results)) if rows else None
