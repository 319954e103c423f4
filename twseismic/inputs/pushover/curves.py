"""A pushover curve, from an ETABS table, two plain columns, or TEASPA's PGA file."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

from attrs import evolve, frozen

from twseismic.engine import Note, Text
from twseismic.inputs import teaspa
from twseismic.inputs.drifts import CURVE_DRIFT_COLUMNS, DRIFT_ALTERNATIVES, PossibleDrift, drift_ratio, possible_drifts
from twseismic.inputs.load_cases import CASE, STEP, of_one_case
from twseismic.inputs.pushover.reactions import read_reaction_curve
from twseismic.inputs.sources import Source, read_sources
from twseismic.inputs.tables import ColumnSpec, DataTable, TableSpec, all_tables, picked, the_only, use_tables
from twseismic.limits import check_count

_SPEC = TableSpec(
    Text("pushover curve", "側推曲線"),
    {
        "case": CASE, "step": STEP, **CURVE_DRIFT_COLUMNS,
        "D": ColumnSpec(["Monitored Displ", "Monitored Displacement", "Displacement", "Roof Displacement", "Displ",
                         "Disp", "Disp.", "位移", "屋頂位移", "頂層位移"], "m",
                        loosely=r"(屋頂|頂層|頂點|監測點?|控制點|roof|top)?(側向|水平|lateral)?([位側]移|變位)量?|roof|[Δδ]r?"),
        "V": ColumnSpec(["Base Force", "Base Shear", "Base Reaction", "Force", "Shear", "基底剪力", "剪力"], "tf",
                        loosely=r"總?(基[底層面]|底[部層])?總?(剪力|橫力|側向?力|水平力)|Vb(ase)?"),
    },
    needs=[["D"], ["V"]],
    alternatives=DRIFT_ALTERNATIVES,
    keys=["step"],
    is_short=True,
)  # fmt: skip
AT_REST = 0.02
"""A structure whose shear is below this share of the greatest is taken as unloaded."""


@frozen
class CurveStep:
    """One step of a pushover, in m and tf. `row` is its place in the file."""

    row: int
    step: float
    D: float
    V: float
    drift: float | None = None
    Ap: float | None = None
    """The Ap that TEASPA printed."""


@frozen
class Curve:
    """It starts at step 0, and is turned into a push in the positive direction."""

    readings: Sequence[CurveStep]
    notes: Sequence[Note]
    printed: teaspa.File | None
    possible_drifts: Sequence[PossibleDrift] = ()


def read_curve(raw: object, folder: Path) -> Curve:
    """From one file, or from a list of two: the base reactions and the storey displacements."""
    sources = read_sources(raw, folder, ["storey"])
    case = next((each.case for each in sources if each.case), "")
    source, *others = sources = [evolve(each, case=each.case or case) for each in sources]
    printed, is_numbered = None if others else teaspa.read(source), True
    possible: list[PossibleDrift] = []
    if printed:
        readings = [CurveStep(row, at, D, V, Ap=Ap) for at, (row, D, V, Ap) in enumerate(printed.curve())]
    elif not (tables := [] if others else all_tables(source, _SPEC)) and (joined := read_reaction_curve(sources)):
        readings = [CurveStep(*each) for each in joined]
    elif others:
        raise source.error(
            "a list of files must hold ETABS's base reactions and its storey displacements. Name a curve by itself.",
            "列出多個檔案時，須為 ETABS 之基底反力表及樓層位移表；側推曲線請單獨指定。",
        )
    else:
        [table] = use_tables([the_only(of_one_case(picked(source, _SPEC, tables)))])
        readings, is_numbered = _from_table(table), "step" in table.columns
        possible += possible_drifts(table)
    check_count("curve", readings, source=str(source.path))
    if len(readings) < 3 or len({each.D for each in readings if each.V}) < 2:
        raise source.error(
            "the curve is too short: it has {count} points, and needs step 0 and at least two steps under load. "
            "Save multiple states of the pushover, and export them all.",
            "曲線過短：只有 {count} 個點，至少須有第 0 步及兩個受力之步驟。請於側推分析儲存多個步驟並全部匯出。",
            count=len(readings),
        )
    sign = 1 if max((each.V for each in readings), key=abs) > 0 else -1
    _refuse_several_pushes(source, readings, is_numbered)
    runs_backwards = abs(readings[-1].D) < abs(readings[0].D) and abs(readings[0].V) > abs(readings[-1].V)
    readings, notes = _from_rest_to_collapse([evolve(each, D=abs(each.D), V=sign * each.V) for each in readings])
    if runs_backwards or max(readings, key=lambda each: each.V).D <= readings[0].D:
        raise source.error(
            "the displacement does not grow from the first row to the peak. List the steps in order, from step 0.",
            "自第一列至峰值之位移並未增加。請由第 0 步起依序排列。",
        )
    return Curve(readings, notes, printed, possible)


def _from_table(table: DataTable) -> list[CurveStep]:
    return [
        CurveStep(
            row.number,
            table.number(row, "step") if "step" in table.columns else at,
            table.number(row, "D"),
            table.number(row, "V"),
            drift_ratio(table, row) if row.cells.keys() & CURVE_DRIFT_COLUMNS.keys() else None,
        )
        for at, row in enumerate(table.rows)
    ]


def _refuse_several_pushes(source: Source, readings: Sequence[CurveStep], is_numbered: bool) -> None:
    """A second push shows as steps that count again, or as a roof that comes most of the way back and sets off anew.

    One push may spring far back where a hinge fails, so numbered steps are believed unless the roof returns to rest.
    """
    farthest, reached = max(abs(each.D) for each in readings), 0.0
    for before, this in pairwise(readings):
        back = reached * (AT_REST if is_numbered else 0.5)
        sets_off = reached > 0.1 * farthest and abs(before.D) < min(back, abs(this.D))
        if this.step < before.step or (sets_off and abs(this.V) > abs(before.V)):
            raise source.error(
                "holds several load cases, or steps out of order: the curve starts again near row {row}. "
                "Keep one push, from step 0. If it is one that springs back, number its rows in a column Step.",
                "含多個載重案例或步驟順序有誤：曲線於第 {row} 列附近重新開始。請只保留一次側推，並由第 0 步起排列；"
                "若確為同一次側推之回彈，請加上 Step 欄。",
                row=this.row,
            )
        reached = max(reached, abs(before.D))


def _from_rest_to_collapse(readings: list[CurveStep]) -> tuple[list[CurveStep], list[Note]]:
    peak, notes = max(readings, key=lambda each: each.V), []
    spent = next((at for at, each in enumerate(readings) if each.row > peak.row and each.V <= 0), len(readings))
    if readings[spent + 1 :] or readings[-1].V < 0:
        notes.append(Note("limit", Text(
            "The base shear falls to zero at row {row} of the curve's file. The curve ends there.",
            "基底剪力於曲線檔第 {row} 列降為零，曲線取至該處為止。",
        ).fill(row=readings[spent].row)))  # fmt: skip
    readings = [evolve(each, V=each.V if each.V > 0 else 0.0) for each in readings[: spent + 1]]
    if readings[0].V > AT_REST * peak.V:
        notes.append(Note("assumed", Text(
            "The curve's first row is under load already, so the origin is put before it as step 0.",
            "曲線第一列已有基底剪力，故於其前補上原點作為第 0 步。",
        )))  # fmt: skip
        first = readings[0]
        numbered = [evolve(each, step=each.step + (first.step == 0)) for each in readings]
        readings = [CurveStep(0, 0, 0.0, 0.0, None if first.drift is None else 0.0), *numbered]
    return readings, notes
