"""The columns that ETABS's tables share, and picking one load case's rows from them."""

from __future__ import annotations

import re
from collections.abc import Sequence

from twseismic.engine import Text
from twseismic.inputs.tables import ColumnSpec, DataRow, DataTable

STOREY = ColumnSpec(["Story", "Story Name", "Level", "Floor", "樓層", "層別", "樓層別", "樓層名稱", "樓別"])
CASE = ColumnSpec(["Load", "Load Case", "Load Case/Combo", "Output Case", "Case/Combo", "Combo", "載重", "載重組合"])
STEP = ColumnSpec(["Step Number", "StepNum", "步驟", "步數"], "")

_OTHER_CASES = Text("other load cases", "其他載重案例")
_SUFFIXES = re.compile(r"(.*?)(?:\s+(\d+))?(?:\s+(?:Max|Min))?", re.IGNORECASE)


def _split_case(row: DataRow) -> tuple[str, int | None]:
    """The case's name and its step. Older ETABS writes `Max`, `Min` or the step's number after the name."""
    parts = _SUFFIXES.fullmatch(" ".join(row.word("case").split()))
    assert parts
    return parts[1], int(parts[2]) if parts[2] else None


def step_of(table: DataTable, row: DataRow) -> float | None:
    return table.number(row, "step") if "step" in row.cells else _split_case(row)[1]


def of_one_case(tables: Sequence[DataTable], names_hold_steps: bool = False) -> list[DataTable]:
    """The tables with only the rows of the case that the user names, or of the only case."""
    source = tables[0].source

    def case_of(table: DataTable, row: DataRow) -> str:
        name, step = _split_case(row)
        return name if step is None or (names_hold_steps and "step" not in table.columns) else f"{name} {step}"

    named = [[(case_of(table, row), row) for row in table.rows] for table in tables]
    cases: dict[str, str] = {}
    for name in (name for rows in named for name, _ in rows):
        cases.setdefault(name.lower(), name)
    chosen = [case for case in cases if not source.case or case in (source.case.lower(), "")]
    if not chosen:
        raise source.error(
            'has no load case "{case}". It has {cases}.', "沒有「{case}」這個載重案例，只有 {cases}。",
            case=source.case, cases=[*cases.values()],
        )  # fmt: skip
    if len(chosen) > 1:
        raise source.error(
            'holds several load cases: {cases}. Pick one, as in {{ file = "{file}", case = "{first}" }}.',
            '含多個載重案例：{cases}。請指定其一，如 {{ file = "{file}", case = "{first}" }}。',
            cases=[*cases.values()], file=source.path.name, first=next(iter(cases.values())),
        )  # fmt: skip
    kept = [[row for name, row in rows if name.lower() == chosen[0]] for rows in named]
    return [table.only(rows, _OTHER_CASES) for table, rows in zip(tables, kept, strict=True) if rows]
