"""What an amendment changed, and what `verify` found: as tables and as JSON."""

from __future__ import annotations

from collections.abc import Sequence

from twseismic.calculation.as_json import Json
from twseismic.documents.blocks import NOTHING, Heading, View, Words, grid
from twseismic.documents.style import Style
from twseismic.engine import Check, Criterion, Procedure, Provision, Refusal, Supposing, Table, Text, Trials
from twseismic.engine.declarations.diff import Change, Item, RowChange
from twseismic.engine.declarations.rules import Rule
from twseismic.engine.declarations.tables import TableRow
from twseismic.engine.one_case.steps import AppliedCase
from twseismic.engine.verification import Fault
from twseismic.model.edition import Edition

KINDS = {
    "added": Text("Added", "新增"),
    "repealed": Text("Repealed", "刪除"),
    "replaced": Text("Replaced", "修正"),
    "renumbered": Text("Only renumbered", "僅編號變更"),
}


def diff_view(old: Edition, new: Edition, changes: Sequence[Change], style: Style) -> View:
    yield Heading(style.pick("From {old} to {new}", "由{old}至{new}", old=old.title, new=new.title), 1)
    for kind, title in KINDS.items():
        rows = [
            [change.name, *(_describe(item, style, brief=kind == "renumbered") for item in (change.old, change.new))]
            for change in changes
            if change.kind == kind and not change.rows
        ]
        if rows:
            yield Heading(f"{style.say(title)} ({len(rows)})")
            yield grid(["", old.id, new.id], rows, "lww")
    for change in (each for each in changes if each.rows):
        assert change.new
        for what, some in by_kind(change.rows, style).items():
            yield Heading(f"{_cited(change.new, style)}: {what} ({len(some)})")
            rows = [[_place(each), *(_cells(row, each, style) for row in (each.old, each.new))] for each in some]
            yield grid(["", old.id, new.id], rows, "lww")
    scope = style.pick(
        "Only what is held is compared: a rule or table may also show as added or replaced because one side lacks it.",
        "僅比較已收錄之規定；某版未收錄之規定或表，亦會列為新增或修正。",
    )
    yield Words(scope if changes else style.pick("Nothing that is held differs.", "所收錄之規定沒有差異。"), "bold")


def diff_json(old: Edition, new: Edition, changes: Sequence[Change], style: Style) -> Json:
    def entry(change: Change) -> Json:
        sides = {side: item and _describe(item, style) for side, item in (("old", change.old), ("new", change.new))}
        return {"name": change.name, "change": change.kind, **sides}

    def rows(change: Change) -> list[Json]:
        return [{"place": _place(each), "old": each.old, "new": each.new} for each in change.rows]

    tables = [change for change in changes if isinstance(change.new or change.old, Table)]
    return {
        "from": old.id,
        "to": new.id,
        "provisions": [entry(change) for change in changes if change not in tables],
        "tables": [entry(change) | {"rows": rows(change)} for change in tables],
    }


def _cited(item: Item, style: Style) -> str:
    return "" if isinstance(item, Check) else "; ".join(dict.fromkeys(style.say(each.text) for each in item.citations))


def _describe(item: Item | None, style: Style, brief: bool = False) -> str:
    if item is None:
        return NOTHING
    lines = [] if isinstance(item, Check) else [_cited(item, style)]
    if isinstance(item, Check):
        lines += [style.say(item.then.wording), style.pick("    when {case}", "    條件：{case}", case=item.when.text)]
    elif isinstance(item, Table) and not brief:
        how = (
            style.pick("linear in", "線性內插：")
            if item.linear_in
            else style.pick("in steps of", "分段：")
            if item.axis
            else ""
        )
        lines.append(f"{', '.join(item.value_columns)} {how} {item.axis}".strip())
    elif isinstance(item, Provision) and not brief:
        for applied in map(AppliedCase, item.branches):
            lines.append(f"= {applied.formula or _rule(applied.branch.rule, style)}")
            lines += [style.pick("    when {case}", "    條件：{case}", case=applied.case)] if applied.case else []
    return "\n".join(lines)


def _rule(rule: Rule, style: Style) -> str:
    match rule:
        case Criterion():
            return "; ".join(each.comparison.text for each in rule.requirements)
        case Supposing():
            return f"{rule.target} [{', '.join(f'{name} = {each.text}' for name, each in rule.changes.items())}]"
        case Procedure():
            return style.pick("(looked up)", "（查表）")
        case Trials():
            return style.pick("(by iteration)", "（迭代求得）")
        case Refusal():
            return style.pick("(must be given)", "（須由使用者給定）")
    return rule.text


def by_kind(rows: Sequence[RowChange], style: Style) -> dict[str, list[RowChange]]:
    kinds = {
        style.pick("rows changed", "數值變更"): [each for each in rows if each.old and each.new],
        style.pick("rows added", "新增列"): [each for each in rows if not each.old],
        style.pick("rows removed", "刪除列"): [each for each in rows if not each.new],
    }
    return {title: some for title, some in kinds.items() if some}


def _place(change: RowChange) -> str:
    are_names = all(isinstance(part, str) and not part.isascii() for part in change.key)
    return ("" if are_names else " ").join(f"{part:g}" if isinstance(part, float) else part for part in change.key)


def _cells(row: TableRow | None, change: RowChange, style: Style) -> str:
    other = change.new if row is change.old else change.old
    differing = {
        name: cell for name, cell in (row or {}).items() if cell not in (None, "") and cell != (other or {}).get(name)
    }
    return ", ".join(f"{name} {style.say(cell)}" for name, cell in differing.items()) or NOTHING


def verification_view(editions: Sequence[Edition], faults: Sequence[Fault], style: Style) -> View:
    def row(edition: Edition) -> list[str | Words]:
        count = sum(fault.edition == edition.id for fault in faults)
        counts = [str(len(held)) for held in (edition.rules.provisions, edition.rules.tables)]
        return [edition.id, *counts, Words(str(count), "failure" if count else "")]

    header = [("Edition", "版本"), ("Provisions", "規定"), ("Tables", "表"), ("Faults", "問題")]
    yield grid([style.pick(*title) for title in header], map(row, editions), "lrrr")
    if faults:
        yield Heading(style.pick("Faults", "問題"), 3)
        yield grid(
            [], [(Words(f"{each.edition} {each.name}", "failure"), style.say(each.text)) for each in faults], "lw"
        )


def verification_json(editions: Sequence[Edition], faults: Sequence[Fault], style: Style) -> Json:
    listed = [{"edition": f.edition, "kind": f.kind, "name": f.name, "text": style.say(f.text)} for f in faults]
    return {"editions": [edition.id for edition in editions], "faults": listed}
