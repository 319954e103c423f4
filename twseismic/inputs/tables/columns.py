"""Which columns of a header belong to one table, and which of them are in doubt."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise, takewhile

from attrs import evolve

from twseismic.engine import InputError, Text, units
from twseismic.inputs.notes import add_note
from twseismic.inputs.sources import converts
from twseismic.inputs.tables.cells import as_shown, as_text, bare_number, column_letters, is_blank, number_or_fraction
from twseismic.inputs.tables.data import DataTable
from twseismic.inputs.tables.header import ColumnHeading, Header
from twseismic.inputs.tables.specs import Figures, TableSpec
from twseismic.inputs.tables.stated_units import bare_unit, is_unit

_SAME_FIGURES = 0.005
_SAMPLED_ROWS = 500

_TWO_COLUMNS = Text(
    'has two columns for {name}: "{one}" (column {first}) and "{other}" (column {second}). Keep one.{option}',
    "「{one}」（{first} 欄）與「{other}」（{second} 欄）都是 {name}，請只保留一欄。{option}",
)
_NOT_KNOWN = Text(
    "it is not known. Did you mean {name}? Then head it {name}; if not, remove it.{option}",
    "無法辨識。若為 {name}，請以 {name} 為標題；否則請刪除此欄。{option}",
)
_CHOOSE = Text(
    ' Or choose it, as in {{ file = "{file}", columns = {{ {name} = "{letter}" }} }}.',
    '亦可以 {{ file = "{file}", columns = {{ {name} = "{letter}" }} }} 指定。',
)
_OR_NONE = Text('{choose} With {name} = "", it is left out.', '{choose}填 {name} = "" 則略去此欄。')
_RIVAL = Text(
    '"{used}" is read as {name}, but "{other}" (column {letter}) is like it, and may be meant instead or as well.',
    "{name} 取自「{used}」欄，但「{other}」（{letter} 欄）與其相似，請確認是否應改用或併計。",
)
_TO_SETTLE = Text(
    'Choose one with the file, as in columns = {{ {name} = "{letter}" }}.',
    '請於檔名旁指定其一，如 columns = {{ {name} = "{letter}" }}。',
)
_NOT_FOUND = Text('has no column "{choice}" for {name}.', "找不到指定為 {name} 之「{choice}」欄。")


def side_by_side(spec: TableSpec, header: Header) -> Iterator[list[ColumnHeading]]:
    """The known headings of each table in a header. A heading that comes again starts the next table.

    Where the headings from there on make no table, they stay with their neighbour, as second columns for one name.
    """
    runs: list[list[ColumnHeading]] = [[]]
    for heading in header.known:
        if any(heading.name == each.name for each in runs[-1]):
            runs.append([])
        runs[-1].append(heading)

    def is_table(run: Sequence[ColumnHeading]) -> bool:
        return spec.suffices([each.meaning for each in run])

    # Two curves may share the steps or the times that stand before the first.
    shared = list(takewhile(lambda each: not any(each.name in group for group in spec.needs), runs[0]))
    tables = [runs[0]]
    for before, run in pairwise(runs):
        is_apart = any(not each.text for each in header.headings[before[-1].position : run[0].position])
        is_scratch = is_apart and run[0].name in spec.keys
        if is_table(tables[-1]) and is_table(run):
            tables.append([*(each for each in shared if all(each.name != own.name for own in run)), *run])
        elif not (is_scratch and is_table(tables[-1])):
            tables[-1] = [*tables[-1], *run]
    return iter(tables)


def own_columns(first: DataTable, second: DataTable) -> list[ColumnHeading]:
    return [each for each in second.columns.values() if each not in first.columns.values()]


def repeats_figures(first: DataTable, second: DataTable) -> bool:
    """Beside ETABS's own columns, people repeat them in other units or with the other sign."""
    own = own_columns(first, second)
    return all(each.name in first.columns and _has_same_figures(first, each) for each in own)


def _has_same_figures(table: DataTable, heading: ColumnHeading) -> bool:
    name = heading.name or ""
    unit, cell_at = table.spec.unit_of(name), table.grid.cell
    cells = [(row.cells.get(name, ""), as_shown(cell_at(row.number - 1, heading.position), unit)) for row in table.rows]
    if unit is None:
        return all(one == other for one, other in cells)
    other = evolve(table, columns={**table.columns, name: heading})
    try:
        pairs = [
            (abs(table.number(row, name)), abs(other.number(evolve(row, cells={name: cell}), name)))
            for row, (_, cell) in zip(table.rows, cells, strict=True)
        ]
    except InputError:
        return all(bare_number(one) == bare_number(other) for one, other in cells)
    largest = max(map(max, pairs))
    return all(math.isclose(*pair, abs_tol=_SAME_FIGURES * largest) for pair in pairs)


def refuse_doubtful_columns(table: DataTable) -> None:
    """Of two columns for one name, neither may win. A column that is only like an absent one may not be passed over."""
    source, present = table.source, {each.name for each in table.header.known}
    for name, choice in source.columns.items():
        if choice and name not in present:
            raise source.refusal(_NOT_FOUND.fill(name=name, choice=choice))
    for heading in table.repeated:
        if (first := table.columns.get(heading.name or "")) and not _has_same_figures(table, heading):
            raise source.refusal(_TWO_COLUMNS.fill(
                name=heading.name, one=first.stem, other=heading.stem, option=_option(table, first.name, first),
                first=column_letters(first.position), second=column_letters(heading.position),
            ))  # fmt: skip
    for _, name, error in unknown_likenesses(table):
        if not table.spec.columns[name].is_judged_later:
            raise error


def unknown_likenesses(table: DataTable) -> Iterator[tuple[ColumnHeading, str, InputError]]:
    """Each unknown column that is like an absent one, with that one's name and the refusal that asks which it is."""
    absent = table.spec.absent({*(each.name for each in table.header.known), *table.source.columns})
    for heading in table.header.headings:
        if heading.text and not heading.name and (like := _like(table, heading, absent)):
            choose = _option(table, like, heading)
            option = choose and _OR_NONE.fill(choose=choose, name=like)
            yield heading, like, table.column_fault(heading, _NOT_KNOWN.fill(name=like, option=option))


def unit_of_unknown(table: DataTable, heading: ColumnHeading) -> str:
    return heading.unit or table.spec.find(heading.text).unit or _unit_under(table, heading)


def note_rival_columns(table: DataTable) -> None:
    """Points out an unknown column in a like unit, with like figures or a like heading, such as a revised weight."""
    sampled = table.rows[:: len(table.rows) // _SAMPLED_ROWS + 1]

    def sizes(heading: ColumnHeading, name: str) -> list[float]:
        unit = unit_of_unknown(table, heading)
        if not converts(unit, target := table.spec.unit_of(name) or ""):
            return []
        cells = (table.grid.cell(row.number - 1, heading.position) for row in sampled)
        return [abs(units.convert(bare_number(cell) or 0, unit, target)) for cell in cells]

    for name, used in table.columns.items():
        if table.spec.columns[name].has_rivals and name not in table.source.columns and (own := sizes(used, name)):
            unknown = [each for each in table.header.headings if each.text and not each.name]
            others = {each: found for each in unknown if (found := sizes(each, name))}
            if math.isclose(sum(map(sum, others.values())), sum(own), rel_tol=_SAME_FIGURES):
                continue  # They are its parts, or its copy.
            for other, found in others.items():
                near = sum(0.65 * one <= each <= 1.6 * one for one, each in zip(own, found, strict=True))
                is_like = near >= 0.8 * len(own) or table.spec.is_like(other.text, name)
                # A copy adds up to the same, and a running total reaches it.
                if is_like and not any(math.isclose(f(found), sum(own), rel_tol=_SAME_FIGURES) for f in (sum, max)):
                    letter = column_letters(other.position)
                    text = _RIVAL.fill(used=used.stem, name=name, other=other.stem, letter=letter)
                    add_note(
                        table.source,
                        text,
                        "ambiguous",
                        _TO_SETTLE.fill(name=name, letter=letter) if table.source.path.name else None,
                    )


def _unit_under(table: DataTable, heading: ColumnHeading) -> str:
    below = bare_unit(as_text(table.grid.cell(table.header.end - 1, heading.position)))
    return below if is_unit(below) and below != heading.text else ""


def _option(table: DataTable, name: str | None, heading: ColumnHeading) -> Text:
    """How to choose a column without changing the file. Pasted text has no such option."""
    file = "" if table.grid.is_transposed else table.source.path.name
    return _CHOOSE.fill(file=file, name=name, letter=column_letters(heading.position)) if file else Text("", "")


def _like(table: DataTable, heading: ColumnHeading, absent: Sequence[str]) -> str | None:
    """The absent column that this one resembles, in its heading or in its numbers."""
    spec = table.spec
    cells = [table.grid.cell(row.number - 1, heading.position) for row in table.rows]
    if all(map(is_blank, cells)):
        return None
    text = f"{heading.text} ({below})" if (below := _unit_under(table, heading)) else heading.text
    unit, numbers = spec.find(text).unit, [*map(number_or_fraction, cells)]
    for name in absent:
        looks_like, target = spec.columns[name].looks_like, spec.unit_of(name) or ""
        if spec.is_like(text, name):
            return name
        if looks_like and not spec.is_unlike(text, name) and (not is_unit(unit) or converts(unit, target)):
            found = [each for each in numbers if each is not None]
            if len(found) > 2 and looks_like(Figures(found, unit, _multiple_of(table, numbers))):
                return name
    return None


def _multiple_of(table: DataTable, numbers: Sequence[float | None]) -> str | None:
    """The needed column that these numbers only give in another scale."""
    for name in (name for group in table.spec.needs for name in group if name in table.columns):
        own = (bare_number(row.cells.get(name)) for row in table.rows)
        pairs = [(abs(a), abs(b)) for a, b in zip(numbers, own, strict=True) if a is not None and b is not None]
        greatest = [max(each) for each in zip(*pairs, strict=True)]
        if pairs and all(greatest) and all(abs(a / greatest[0] - b / greatest[1]) < _SAME_FIGURES for a, b in pairs):
            return name
    return None
