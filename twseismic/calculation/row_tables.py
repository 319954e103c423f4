"""The values that a result has for each storey, basement, soil layer, damper, mode or cycle, as a sheet's tables."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Sequence
from typing import Any

from attrs import evolve, frozen

from twseismic.calculation.directions import by_direction, direction_prefix
from twseismic.calculation.steps import derived_inputs, is_equation, is_zero_in_every_row, rows_of
from twseismic.documents.blocks import NOTHING, Cell, Phrase, View, Words, grid, phrase
from twseismic.documents.style import Style
from twseismic.documents.typeset.layout import Typesetter
from twseismic.documents.widths import text_width
from twseismic.engine import Rows, Step, Text
from twseismic.engine.declarations.domains import Domain, of_one_value
from twseismic.model.result import Result

_WIDEST_TABLE = 66
"""In ems, without the column of names."""
_ROW_TITLES = {
    "storey": Text("Storey", "樓層"), "basement": Text("Basement", "地下層"), "layer": Text("Layer", "土層"),
    "damper": Text("Damper", "元件"), "mode": Text("Mode", "振態"), "cycle": Text("Cycle", "循環"),
}  # fmt: skip
_ALWAYS_A_COLUMN = ("elevation", "Wx", "Fx", "Vx", "Mx", "Mt")
_ONLY_IN_THE_LEGEND = ("storeys_up",)


@frozen
class ShownColumn:
    heading: Phrase
    cells: tuple[Words, ...]
    legend: Phrase | None = None
    """What the heading stands for, where no equation above the table says so."""
    if_constant: Phrase | None = None
    """The line that takes the place of a column whose cells are all alike."""
    name: str = ""


def row_tables(results: Sequence[Result], style: Style, names: Collection[str]) -> View:
    """A table for each kind of row among the named steps."""
    for rows in dict.fromkeys(rows_of(step) for each in results for step in each.steps if step.name in names):
        if rows:
            yield from tables_by_direction([(r, columns_of(r, rows, names, style)) for r in results], rows, style)


def columns_of(result: Result, rows: str, names: Collection[str], style: Style) -> list[ShownColumn]:
    if not (listed := result.step(rows)):
        return []
    derived = {step.name for step in derived_inputs(result)}
    steps = [
        step
        for step in result.steps
        if step.name in names and step is not listed and rows_of(step) == rows and not is_zero_in_every_row(step)
        if not step.symbol.internal or (step.symbol.latex and (step.role == "law" or step.name in derived))
    ]
    columns = list(_fields(result, listed, steps, style)) if rows in names else []
    setter = Typesetter(result.rules, style.language)
    for step in sorted(steps, key=lambda step: step.name != "elevation"):
        label = None if is_equation(result, step) else step.symbol.label
        column = _column(step.name, setter, label, of_one_value(step.symbol.domain), step.value, style)
        columns.append(evolve(column, cells=()) if step.name in _ONLY_IN_THE_LEGEND else column)
    # A test's cycles are measurements, which stay in their table however alike they are.
    return [evolve(column, if_constant=None) for column in columns] if rows == "cycle" else columns


def _fields(result: Result, rows: Step, steps: Sequence[Step], style: Style) -> Iterator[ShownColumn]:
    """The fields that were filled in, but for those that a step only repeats."""
    domain, setter = rows.symbol.domain, Typesetter(result.rules, style.language)
    assert isinstance(domain, Rows)
    for field, values in rows.value.fields:
        if field not in ("name", "number") and any(values) and all(step.value != values for step in steps):
            if field in result.rules.symbols and isinstance(result.rules.symbols[field].domain, Rows):
                values = tuple(result.row_names(field)[int(each) - 1] for each in values)
            latex, label = domain.described.get(field, ("", None))
            yield _column(f"{rows.name}.{field}", setter, label if latex else None, domain.fields[field], values, style)


def _column(
    name: str, setter: Typesetter, label: Text | None, domain: Domain, values: Sequence[Any], style: Style
) -> ShownColumn:
    symbol, unit, cells = setter.symbol(name), style.printed_unit(domain.unit), aligned(values, domain, style)
    legend = phrase(symbol, style.pick(": ", "："), style.say(label)) if label else None
    is_constant = len(values) > 2 and len(set(cells)) == 1 and name not in _ALWAYS_A_COLUMN
    value = f"{style.say(_converted(values[0], domain, style))}\u00a0{unit}".strip()
    line = phrase(f"{style.say(label)} " if label else "", symbol, " = ", value) if is_constant else None
    return ShownColumn(phrase(symbol, f"\n({unit})" if unit else ""), tuple(map(Words, cells)), legend, line, name)


def _converted(value: Any, domain: Domain, style: Style) -> Any:
    return style.convert(value, domain.unit)[0] if isinstance(value, float) else domain.words.get(value, value)


def column_decimals(numbers: Sequence[float]) -> int:
    """The decimals that give the largest number four digits, up to six."""
    return min(max(3 - math.floor(math.log10(max(map(abs, numbers), default=0) or 1)), 0), 6)


def aligned(values: Sequence[Any], domain: Domain, style: Style) -> list[str]:
    """All to the same decimals: those that give the largest four digits, less any that none of them needs."""
    shown = [_converted(each, domain, style) for each in values]
    numbers = [each for each in shown if isinstance(each, float)]
    if not domain.unit and any(0 < each < 1 for each in numbers) and max(numbers) >= 100:
        return [*map(style.say, shown)]  # One very dense layer's ratio must not round the others away.
    decimals = column_decimals(numbers)
    is_whole = all(each.is_integer() for each in numbers)
    while decimals and all(f"{each:.{decimals}f}".endswith("0") for each in numbers):
        decimals -= 1
    if domain.unit in ("tf", "tf-m") and max(map(abs, numbers), default=0) >= 10 and not is_whole:
        return [NOTHING if each is None else style.fixed(each, domain.unit) for each in values]
    return [f"{each:z.{decimals}f}" if isinstance(each, float) else style.say(each) for each in shown]


def tables_by_direction(tables: Sequence[tuple[Result, Sequence[ShownColumn]]], rows: str, style: Style) -> View:
    """Directions with the same figures share a table. One legend follows them all."""
    results = {result.direction or "": result for result, _ in tables}
    distinct = by_direction([(result.direction, tuple(own)) for result, own in tables if own], len(tables))
    for columns, directions in distinct.items():
        result = results[directions[0]] if directions else tables[0][0]
        varying = [each for each in columns if each.cells and not each.if_constant]
        parts = math.ceil(sum(map(_width, varying)) / _WIDEST_TABLE)
        for at in range(parts):
            some = varying[at * len(varying) // parts : (at + 1) * len(varying) // parts]
            yield from _table(
                result,
                rows,
                some,
                direction_prefix([each for each in directions or results if each], style).rstrip(": ："),
                style,
            )
        if constants := [each.if_constant for each in columns if each.if_constant]:
            yield _sentence(constants, style, style.pick("The same in every row: ", "各列均同："))
    if legends := dict.fromkeys(c.legend for each in distinct for c in each if c.legend and not c.if_constant):
        yield _sentence(list(legends), style)


def _width(column: ShownColumn) -> float:
    return 0.8 + max(3, *(text_width(cell.text) for cell in column.cells))


def _sentence(entries: Sequence[Phrase], style: Style, lead: str = "") -> Phrase:
    parts = [part for entry in entries for part in (style.pick("; ", "；"), entry)]
    return phrase(lead, *parts[1:], style.pick(".", "。"))


def _table(result: Result, rows: str, columns: Sequence[ShownColumn], direction: str, style: Style) -> View:
    title = style.say(_ROW_TITLES.get(rows, result.rules.symbols[rows].label))
    lines: list[list[Cell]] = [
        [Words(name), *cells] for name, *cells in zip(result.row_names(rows), *(c.cells for c in columns), strict=True)
    ]
    if rows == "storey":
        lines = _with_roof_force(result, columns, lines[::-1], style)
    header = [phrase(Words(f"{direction}\n", "bold") if direction else "", title), *(c.heading for c in columns)]
    yield grid(header, lines, "c" + "r" * len(columns))


def _with_roof_force(
    result: Result, columns: Sequence[ShownColumn], lines: list[list[Cell]], style: Style
) -> list[list[Cell]]:
    """Ft has a line of its own above the roof, so that the forces add up to the base shear below."""
    names, values = [each.name for each in columns], result.values
    if "Fx" not in names or "Ft" not in values:
        return lines

    def line(title: Cell, forces: dict[str, float]) -> list[Cell]:
        return [title, *(Words(style.fixed(forces[name], "tf") if name in forces else "") for name in names)]

    sums = {name: sum(step.value) for name in ("Wx", "Fx") if (step := result.step(name))}
    return [
        line(phrase(Typesetter(result.rules).symbol("Ft")), {"Fx": values["Ft"]}),
        *lines,
        line(Words(style.pick("Total", "合計")), sums | {"Fx": sums["Fx"] + values["Ft"]}),
    ]
