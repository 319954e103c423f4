"""The input `storey`, from ETABS's storey data and masses, an .e2k, a TEASPA file or a plain table."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from attrs import evolve

from twseismic.codes.symbols.building import STOREY as STOREY_ROWS
from twseismic.engine import InputError, Text
from twseismic.inputs import e2k, teaspa
from twseismic.inputs.levels import BASE, LEVEL_NAMES, Level, is_base
from twseismic.inputs.load_cases import CASE, STOREY
from twseismic.inputs.sources import Source, read_sources
from twseismic.inputs.storeys.rows import levels_of, with_live_loads
from twseismic.inputs.tables import (
    ColumnSpec,
    DataTable,
    TableSpec,
    all_tables,
    picked,
    the_only,
    use_tables,
)

NO_STOREY = Text("has no storey above the base.", "基面以上沒有樓層。")
_KINDS = (("height", "elevation"), ("weight", "mass"))
SPEC = TableSpec(
    Text("table of storey heights or weights", "樓層高度或重量表"),
    {
        "storey": ColumnSpec([*STOREY.spellings, "Name", "名稱"]),
        "case": CASE,
        "height": ColumnSpec(["Story Height", "Storey Height", "層高", "樓高", "樓層高度"], "m", adds_up=True,
            loosely=r"(各|每)?樓?層?(結構)?高度?|(floor|storey|story)?(to)?(floor)?(height|ht)|floor|h[is]?"),
        "elevation": ColumnSpec(["高程"], "m", prefix=r"(?i)^(?:[EGF]\.?L\.? ?(?=[-+−±]))?±?",
            loosely=r"(樓[層版板]|結構)?(標高|高程)|(累[計積]|[距離](基面|地面?)之?)(樓?層?高度?)|el\.?|elev\.?|hx"),
        "weight": ColumnSpec(["W", "Story Weight", "Dead Load", "重量", "樓層重量", "靜載重"], "tf", adds_up=True,
            has_rivals=True, resembles="SDL|superimposed",
            loosely=r"(各|每)?(樓?層)?(地震)?總?(靜載?)?重量?|(floor|seismic|total|effective)+(weight)?|w[ix]|wt|DL"),
        "mass": ColumnSpec(["UX", "Mass X", "質量"], "tf", adds_up=True),
        "count": ColumnSpec(["層數", "樓層數", "數量"]),
    },
    needs=[["storey"], ["height", "elevation", "weight", "mass"]],
    alternatives=_KINDS,
    wants=_KINDS,
    row_names=LEVEL_NAMES,
    last_row=BASE,
    is_short=True,
)  # fmt: skip
_GROUPS = TableSpec(
    Text("table of group masses", "群組質量表"),
    {"storey": ColumnSpec(["Group"]), "mass": ColumnSpec(["TotalMassX"], "tf")},
    needs=[["storey"], ["mass"]],
    row_names="(?i)ALL$",
)


def storey_sources(raw: object, folder: Path) -> list[Source]:
    return read_sources(raw, folder, ("base", "skip", "heights", "weights"))


def read_storey_table(raw: object, folder: Path) -> list[dict[str, Any]]:
    """One file, or a list of them: the heights come from one, and the weights from the same or another."""
    sources = storey_sources(raw, folder)
    options = {key: value for source in sources for key, value in source.options.items()}
    floors = read_floors(sources, str(options.get("base", "")), options.get("skip"))
    rows: list[dict[str, Any]] = [{"name": each.name, "height": each.height, "weight": each.weight} for each in floors]
    if all(each.live_load is not None for each in floors):
        rows = [row | {"live_load": each.live_load} for row, each in zip(rows, floors, strict=True)]
    for key, label in (("height", Text("heights", "層高")), ("weight", Text("weights", "重量"))):
        typed = options.get(f"{key}s", [row[key] for row in rows])
        if not isinstance(typed, list | tuple) or len(typed) != len(rows) or None in typed:
            raise sources[0].error(
                "the {label} of {names} are lacking. List a second file that has them, as in storey_table = "
                '["storeys.xlsx", "mass.xlsx"], or give one each, bottom up: {{ file = "{file}", {key}s = [...] }}. '
                'If a column has them under another heading, choose it, as in columns = {{ {key} = "C" }}.',
                '缺少 {names} 之{label}。請另列一個檔案，如 storey_table = ["storeys.xlsx", "mass.xlsx"]；'
                '或由下而上逐層填寫：{{ file = "{file}", {key}s = [...] }}。'
                '若表中已有此欄而標題不同，請指定之，如 columns = {{ {key} = "C" }}。',
                label=label, names=[row["name"] for row in rows], file=sources[0].path.name, key=key,
            )  # fmt: skip
        rows = [row | {key: value} for row, value in zip(rows, typed, strict=True)]
    for row in rows:
        try:
            STOREY_ROWS.read([row])
        except InputError as error:
            raise sources[0].error(
                "{name}, {key}: {text}", "{name} 之 {key}：{text}",
                name=row["name"], key=error.keys[0].rpartition(".")[2], text=error.problems[0].text,
            ) from None  # fmt: skip
    return rows


def read_floors(sources: Sequence[Source], base: str = "", skip: Any = None) -> list[Level]:
    """The floors from the bottom up. They may lack their heights or their weights."""
    is_whole = len(sources) == 1 and sources[0].options.keys().isdisjoint(("heights", "weights"))
    spec = SPEC if is_whole else evolve(SPEC, wants=())
    levels = _joined(sources[-1], [levels for source in sources for levels in _levels_in(source, spec)])
    return _floors(sources[0], levels, base, skip)


def _levels_in(source: Source, spec: TableSpec) -> Iterator[list[Level]]:
    """Yields the levels of each table in a file, bottom up and without the base."""
    if e2k.is_model(source):
        yield e2k.read_model(source).levels
    elif printed := teaspa.read(source):
        yield printed.levels()
    else:
        found = all_tables(source, spec)
        # With a load case, UX is a displacement.
        tables = [each for each in found if "case" not in each.columns] or all_tables(source, _GROUPS) or found[:1]
        tables = picked(source, spec, tables)
        kinds = [[each for each in tables if each.columns.keys() & kind] for kind in _KINDS]
        chosen = dict.fromkeys(map(the_only, filter(None, kinds)))
        yield from map(levels_of, use_tables([*map(_with_what_is_read, chosen)]))


def _with_what_is_read(table: DataTable) -> DataTable:
    if table.spec is _GROUPS:
        return _as_storeys(table)
    if {"weight", "mass"} <= table.columns.keys():
        table = table.without("mass")
    return with_live_loads(table)


def _as_storeys(groups: DataTable) -> DataTable:
    """In ETABS 9, people make a group of each storey to get its mass. Other groups overlap, or leave mass out."""
    rows = [row for row in groups.rows if row.word("storey").upper() != "ALL"]
    whole = sum(groups.as_typed(row, "mass") for row in groups.rows if row not in rows)
    if not rows or not math.isclose(sum(groups.as_typed(row, "mass") for row in rows), whole, rel_tol=0.01):
        raise groups.source.error(
            "the groups' masses do not add up to that of the group ALL. Keep ALL, and one group for each storey.",
            "各群組之質量和不等於 ALL 群組之質量。請保留 ALL，且每層恰有一個群組。",
        )
    return groups.only(rows, Text("totals", "合計列"))


def _joined(source: Source, lists: Sequence[list[Level]]) -> list[Level]:
    levels = lists[0]
    for others in lists[1:]:
        levels, others = sorted([levels, others], key=len, reverse=True)
        by_name = {each.name.lower(): each for each in others}
        if by_name.keys() - {each.name.lower() for each in levels} or any(
            each.is_floor and each.name.lower() not in by_name for each in levels
        ):
            raise source.error(
                "the tables list different storeys: {first} against {second}. Export both from one model.",
                "各表之樓層不一致：{first} 與 {second}。請由同一模型匯出。",
                first=[each.name for each in levels], second=[each.name for each in others],
            )  # fmt: skip
        levels = [_merged(source, each, by_name.get(each.name.lower(), Level("", None, 0.0))) for each in levels]
    return levels


def _merged(source: Source, first: Level, second: Level) -> Level:
    if None not in (first.height, second.height) or (first.weight is not None and second.weight):
        raise source.error(
            "the heights or the weights are given twice. List one file for each.",
            "層高或重量重複給定，請各列一個檔案。",
        )
    return Level(
        first.name,
        second.height if first.height is None else first.height,
        second.weight if first.weight is None else first.weight,
        first.is_floor and second.is_floor,
        second.live_load if first.live_load is None else first.live_load,
    )


def _floors(source: Source, levels: Sequence[Level], base: str, skip: Any) -> list[Level]:
    """The floors above `base`. A dummy level's height and weight go to the floor above it."""
    names = [each.name.lower() for each in levels]
    skipped = [str(each).lower() for each in (skip if isinstance(skip, list | tuple) else [skip] if skip else [])]
    named = [*skipped, *([base.lower()] if base and not is_base(base) else [])]
    if unknown := [name for name in named if name not in names[:-1]]:
        raise source.error(
            "base and skip name levels under the roof, and {unknown} is none of {names}.",
            "base 及 skip 須為屋頂以下之樓層，而 {unknown} 不在 {names} 之中。",
            unknown=unknown, names=[each.name for each in levels[:-1]],
        )  # fmt: skip
    floors, carried = [], Level("", 0.0, 0.0)
    for level in levels[names.index(base.lower()) + 1 if base.lower() in names else 0 :]:
        under = carried.live_load or 0.0
        carried = evolve(level, height=_sum(level.height, carried.height), weight=_sum(level.weight, carried.weight))
        carried = evolve(carried, live_load=None if level.live_load is None else level.live_load + under)
        if level is levels[-1] or (level.is_floor if skip is None else level.name.lower() not in skipped):
            floors.append(carried)
            carried = Level("", 0.0, 0.0)
    if not floors:
        raise source.refusal(NO_STOREY)
    return floors


def _sum(first: float | None, second: float | None) -> float | None:
    return None if first is None or second is None else first + second
