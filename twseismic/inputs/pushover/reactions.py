"""A pushover curve from two of ETABS's tables, step by step: the base reactions and the storey displacements."""

from __future__ import annotations

from collections.abc import Sequence

from twseismic.engine import Text
from twseismic.inputs.levels import bottom_up
from twseismic.inputs.load_cases import CASE, STEP, STOREY, of_one_case, step_of
from twseismic.inputs.notes import add_note
from twseismic.inputs.sources import Source
from twseismic.inputs.tables import ColumnSpec, DataRow, DataTable, TableSpec, all_tables, the_only, use_tables

_REACTIONS = TableSpec(
    Text("table of base reactions", "基底反力表"),
    {
        "case": CASE, "step": STEP,
        "FX": ColumnSpec(["Global FX"], "tf"), "FY": ColumnSpec(["Global FY"], "tf"),
    },
    needs=[["case", "step"], ["FX", "FY"]],
)  # fmt: skip
_DISPLACEMENTS = TableSpec(
    Text("table of storey displacements", "樓層位移表"),
    {
        "storey": STOREY, "case": CASE, "step": STEP, "direction": ColumnSpec(["方向"]),
        "UX": ColumnSpec([], "m"), "UY": ColumnSpec([], "m"),
        "Average": ColumnSpec(["Avg"], "m"), "Maximum": ColumnSpec([], "m"),
    },
    needs=[["storey"], ["case", "step"], ["UX", "UY", "Average", "Maximum"]],
)  # fmt: skip
_OTHER_STOREYS = Text("other storeys or directions", "其他樓層或方向")
_JOINED = Text(
    'the curve is the reaction {force} against the displacement "{column}" of {storey}.',
    "曲線取基底反力 {force} 與 {storey} 之位移「{column}」。",
)
_OTHER_STOREY = Text(
    'For another storey, give storey = "..." with the file.', '如須改用其他樓層，請於檔名旁加上 storey = "..."。'
)


def read_reaction_curve(sources: Sequence[Source]) -> list[tuple[int, float, float, float]] | None:
    """Each step's row, number, roof displacement in m and base shear in tf; or `None` if there are no reactions."""
    found = [table for source in sources for table in all_tables(source, _REACTIONS)]
    if not found:
        return None
    reactions = the_only(of_one_case(found, names_hold_steps=True))
    forces = [name for name in ("FX", "FY") if name in reactions.columns]
    force = max(forces, key=lambda name: max(abs(reactions.number(row, name)) for row in reactions.rows))
    reactions = reactions.without(*(name for name in forces if name != force))
    roof, column = _roof_displacements(sources, reactions.source, direction=force[1])
    shears, displacements = _by_step(reactions, force), _by_step(roof, column)
    for step, (row, _) in shears.items():
        if step not in displacements and step != 0:
            text = Text("the storey displacements lack this step. Export both.", "樓層位移表缺少此步驟，請一併匯出。")
            raise reactions.fault(row, force, text)
    if lacking := sorted(displacements.keys() - shears.keys() - {0}):
        text = Text("the base reactions lack this step. Export both.", "基底反力表缺少此步驟，請一併匯出。")
        raise roof.fault(displacements[lacking[0]][0], column, text)
    for tables in [[reactions, roof]] if reactions.source is roof.source else [[reactions], [roof]]:
        use_tables(tables)
    text = _JOINED.fill(force=force, column=column, storey=roof.rows[0].word("storey"))
    add_note(roof.source, text, advice=_OTHER_STOREY)
    return [
        (row.number, step, displacements[step][1] if step in displacements else 0.0, shear)
        for step, (row, shear) in shears.items()
    ]


def _roof_displacements(sources: Sequence[Source], of_reactions: Source, direction: str) -> tuple[DataTable, str]:
    """The rows of the top storey, or of the one that the user names, and the column for this direction."""
    found = [table for source in sources for table in all_tables(source, _DISPLACEMENTS)]
    if not found:
        raise of_reactions.error(
            "holds base reactions, but no storey displacements. List that table too, as in "
            'curve = ["{file}", "displacements.csv"].',
            '只有基底反力而無樓層位移。請一併列出位移表，如 curve = ["{file}", "displacements.csv"]。',
            file=of_reactions.path.name,
        )
    table = the_only(of_one_case(found, names_hold_steps=True))
    names = list(dict.fromkeys(row.word("storey") for row in table.rows))
    storey = str(table.source.options.get("storey") or bottom_up(table.source, names)[-1])
    rows = [
        row
        for row in table.rows
        if row.word("storey").lower() == storey.lower() and row.word("direction")[:1].upper() in ("", direction)
    ]
    columns = [name for name in (f"U{direction}", "Average", "Maximum") if name in table.columns]
    if not rows or not columns:
        raise table.source.error(
            "has no displacement of {storey} in the direction {direction}. Its storeys are {names}.",
            "沒有 {storey} 之 {direction} 向位移。表中樓層為 {names}。",
            storey=storey, direction=direction, names=names,
        )  # fmt: skip
    unused = {"UX", "UY", "Average", "Maximum"} - {columns[0]}
    return table.only(rows, _OTHER_STOREYS).without(*unused), columns[0]


def _by_step(table: DataTable, name: str) -> dict[float, tuple[DataRow, float]]:
    found: dict[float, tuple[DataRow, float]] = {}
    for row in table.rows:
        step, value = step_of(table, row), table.number(row, name)
        if step is None or found.setdefault(step, (row, value))[1] != value:
            text = Text(
                "has no step of its own. Export the table step by step, with one row for each step.",
                "沒有專屬之步驟編號。請逐步（Step-by-Step）匯出，且每步只留一列。",
            )
            raise table.fault(row, name, text)
    return found
