"""Picking one load case's rows. Older ETABS glues `Max`, `Min` or a step's number to the case's name."""

from __future__ import annotations

import re
from collections.abc import Sequence

from attrs import evolve

from twseismic.inputs.finding import the_only
from twseismic.inputs.layouts import Row, Table

_GLUED = re.compile(r"(.*?)(?:\s+(\d+))?(?:\s+(?:Max|Min))?", re.IGNORECASE)


def split_case(row: Row) -> tuple[str, int | None]:
    """The case's name, and the step glued to it."""
    parts = _GLUED.fullmatch(" ".join(row.word("case").split()))
    assert parts
    return parts[1], int(parts[2]) if parts[2] else None


def rows_of_case(tables: Sequence[Table], steps_glued: bool = False) -> list[tuple[Table, Row]]:
    """The rows of the case that the user names, or of the only one."""
    source = tables[0].source
    by_case: dict[str, list[tuple[Table, Row]]] = {}
    spelt: dict[str, str] = {}
    for table in tables:
        for row in table.rows:
            name, step = split_case(row)
            if step is not None and ("step" in table.columns or not steps_glued):
                name = f"{name} {step}"
            by_case.setdefault(spelt.setdefault(name.lower(), name), []).append((table, row))
    chosen = [rows for name, rows in by_case.items() if not source.case or name.lower() in (source.case.lower(), "")]
    if len(chosen) == 1:
        return chosen[0]
    if not chosen:
        raise source.error(
            'has no load case "{case}". It has {cases}.', "沒有「{case}」這個載重案例，只有 {cases}。",
            case=source.case, cases=list(by_case),
        )  # fmt: skip
    raise source.error(
        'holds several load cases: {cases}. Pick one, as in {{ file = "{file}", case = "{first}" }}.',
        '含多個載重案例：{cases}。請指定其一，如 {{ file = "{file}", case = "{first}" }}。',
        cases=list(by_case), file=source.path.name, first=next(iter(by_case)),
    )  # fmt: skip


def table_of_case(tables: Sequence[Table]) -> Table:
    """For a case that must be one run of rows, as a curve is."""
    rows = rows_of_case(tables)
    return evolve(the_only(list({id(table): table for table, _ in rows}.values())), rows=[row for _, row in rows])
