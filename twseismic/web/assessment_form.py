"""The inputs of the page's evaluation tab, and the reading of a schedule that is pasted into it."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from attrs import evolve

from twseismic.assessment.inputs.building import METHOD
from twseismic.assessment.inputs.measures import WALL_DOMAINS, jacket_domains, sizing_domains
from twseismic.assessment.inputs.members import COMPARED, SYMBOLS
from twseismic.assessment.inputs.schedule import default_domains, row_domains
from twseismic.codes import screening
from twseismic.codes.ncree import method, preliminary
from twseismic.engine import Domain, InputError, Parsed, Problem, Rows, Symbol, Text
from twseismic.engine.text import join_texts
from twseismic.inputs.notes import collecting_notes
from twseismic.inputs.pushover.members import filled_rows, members_spec
from twseismic.inputs.sources import Source
from twseismic.inputs.tables.pasted import read_pasted
from twseismic.model.building import Building
from twseismic.model.edition import edition

_LABELS = {
    "method": Text("source of the curve", "側推曲線之來源"),
    "point": Text("performance point, if not the usual one", "性能點（不採預設值時）"),
    "axial_failure": Text("roof displacement at axial failure", "柱軸向破壞時之屋頂位移"),
    "name": Text("name", "名稱"),
    "column": Text("column", "柱名稱"),
    "storey": Text("storey", "樓層"),
    "storeys": Text("storeys", "適用樓層"),
    "count": Text("count", "數量"),
    "size": Text("size", "斷面"),
    "bars": Text("bars", "主筋"),
    "bars_along_h": Text("bars along h", "h 邊支數"),
    "fc": Text("concrete fc", "混凝土 fc"),
    "fy": Text("bar fy", "主筋 fy"),
    "fyt": Text("hoop fyt", "箍筋 fyt"),
    "conforming": Text("seismic hoops", "耐震箍筋"),
    "hoops": Text("hoops", "箍筋"),
    "legs": Text("legs", "箍筋肢數"),
    "cover": Text("cover", "保護層"),
    "beam_depth": Text("beam depth", "梁深"),
    "sill": Text("sill", "窗台高"),
    "sill_X": Text("sill X", "X向窗台高"),
    "sill_Y": Text("sill Y", "Y向窗台高"),
    "thickness": Text("thickness", "每側厚度"),
    "direction": Text("direction", "方向"),
    "backbone": Text("backbone", "骨幹曲線"),
    "added": Text("added", "增設"),
    "hinge": Text("hinge's name", "塑鉸名稱"),
    "pushover": Text("pushover", "側推分析"),
    "curve": Text("pushover curve", "側推曲線"),
    "drifts": Text("storey drifts", "層間位移角"),
    "preliminary": Text("preliminary evaluation", "初步評估"),
    "sizing": Text("fewest jackets", "估算最少擴柱"),
    "member_defaults": Text("common to columns and beams", "柱、梁共通資料"),
    "column_table": Text("column schedule's file", "柱配筋表檔"),
    "beam_table": Text("beam schedule's file", "梁配筋表檔"),
    "model": Text("analysis model", "分析模型"),
    "file": Text("file", "檔案"),
    "column_forces": Text("column forces", "柱內力表"),
    "floor_areas": Text("floor areas", "各層樓地板面積"),
    "joint": Text("beam-column joints", "梁柱接頭"),
    "response": Text("hinge responses", "塑鉸反應"),
    "review": Text("reviewer's answers", "審查意見"),
}
_USUAL = {
    "column": "name storeys count h b bars hoops fc fy fyt cover beam_depth sill_X sill_Y",
    "beam": "name storeys h b Ln bars hoops fc fy fyt cover",
    "wall": "name storeys direction count backbone added",
    "jacket": "column storeys count thickness bars hoops fy fyt cover",
}
"""The columns that each table shows from the start. A paste without headings has them in this order."""
_TITLES = {
    "column": Text("column schedule", "柱配筋表"),
    "beam": Text("beam schedule", "梁配筋表"),
    "wall": Text("walls", "牆"),
    "jacket": Text("jackets", "擴柱"),
}
_PASTED = Text("Rows pasted: {count}.", "已貼上 {count} 筆。")
_NOT_UNDERSTOOD = Text(
    "The pasted columns are not understood. Copy their headings too, or copy {names} in that order.",
    "無法判斷各欄之意義。請連同標題列一併複製，或依序複製 {names}。",
)


@cache
def _member_labels() -> dict[str, Text]:
    """The labels of a member's keys that do not read as symbols, and of what a model holds for it."""
    symbols, in_model = method(edition().rules).symbols, Text("model's {label}", "模型之{label}")
    declared = {key: symbols[name].label for kind in ("beam", "column") for key, name in SYMBOLS[kind].items()}
    compared = {f"model_{key}": in_model.fill(label=declared[key]) for keys in COMPARED.values() for key in keys}
    return {key: label for key, label in declared.items() if "_" in key} | compared


def key_labels() -> dict[str, Text]:
    return _member_labels() | _LABELS


def _label(key: str) -> Text:
    """A key without a label is headed by its own name, like `Hn`."""
    return key_labels().get(key, Text(key, key))


@cache
def tables() -> dict[str, Symbol]:
    """The inputs that are lists of rows."""
    rules = method(edition().rules)
    domains: dict[str, Mapping[str, Domain]] = {kind: row_domains(kind, rules) for kind in ("column", "beam")}
    domains |= {"wall": WALL_DOMAINS, "jacket": jacket_domains(rules)}
    symbols = {}
    for name, own in domains.items():
        usual = _USUAL[name].split()
        optional = dict.fromkeys(key for key in own if key not in usual)
        fields = {key: own[key] for key in [*usual, *optional] if not key.startswith("model_")}
        rows = Rows(fields, optional, {key: ("", _label(key)) for key in fields})
        symbols[name] = Symbol(name, "", _TITLES[name], rows)
    return symbols


def groups() -> dict[str, dict[str, Symbol]]:
    """The inputs that have one value each, by the table of the building file that holds them."""
    rules = method(edition().rules)
    declared = {**rules.symbols, **screening.rules.symbols, "mode_shape": rules.symbols["phi"]}

    def symbol(key: str, domain: Domain) -> Symbol:
        if key in declared:
            return declared[key]
        return Symbol(key, "", _label(key), domain)

    pushover = ("kappa", "drift_limit", "point", "axial_failure", "mode_shape")
    return {
        "pushover": {"method": symbol("method", METHOD)} | {key: symbol(key, Parsed(str)) for key in pushover},
        "member_defaults": {
            key: Symbol(key, "", _label(key), domain) for key, domain in default_domains(rules).items()
        },
        "preliminary": {key: rules.symbols[key] for key in preliminary.INPUTS},
        "sizing": {key: Symbol(key, "", _label(key), domain) for key, domain in sizing_domains(rules).items()},
    }


@cache
def assessment_symbols() -> dict[str, Symbol]:
    """Every key of the evaluation that has a label."""
    declared = {**method(edition().rules).symbols, **screening.rules.symbols}
    own = {key: Symbol(key, "", label, Domain()) for key, label in key_labels().items()}
    return declared | own | {key: each for group in groups().values() for key, each in group.items()} | tables()


def in_its_direction(problem: Problem, building: Building) -> Problem:
    """Where one direction has a value and another lacks it, the fault goes to the field of the one that lacks it."""
    table, _, name = "".join(problem.keys[:1]).partition(".")
    if problem.wrong or len(problem.keys) > 1 or table not in ("pushover", "preliminary"):
        return problem
    written = {each: building.as_written(edition(), each).get(table) for each in building.directions}
    lacking = [each for each, own in written.items() if not (isinstance(own, Mapping) and name in own)]
    if not 0 < len(lacking) < len(written):
        return problem
    return evolve(problem, keys=tuple(f"direction.{each}.{table}.{name}" for each in lacking))


def pasted_members(name: str, text: str) -> tuple[list[dict[str, Any]], Text]:
    """The rows, and what to tell the user of how they were read. The headings are those of a schedule's file."""
    rows = tables()[name].domain
    assert isinstance(rows, Rows)
    usual = _USUAL[name].split()
    spec = members_spec(rows.fields, {key: [_label(key), _label(key).zh] for key in rows.fields})
    with collecting_notes() as notes:
        table = read_pasted(Source(Path()), spec, text, [usual, usual[:-1], usual[:-2]]) if text.strip() else None
        if not table:
            raise InputError.of(_NOT_UNDERSTOOD.fill(names=[_label(key) for key in usual]))
        found = [table.values(row) for row in filled_rows(table, name)]
    sentences = [_PASTED.fill(count=len(table.rows)), *(note.text for note in notes)]
    return found, join_texts(sentences, " ", "")
