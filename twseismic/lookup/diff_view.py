"""`diff`: the clauses that changed, in words, and then the formulas and rows. As tables and as JSON."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date

from twseismic.calculation.as_json import Json
from twseismic.documents.blocks import NOTHING, Heading, View, Words, grid
from twseismic.documents.style import Style
from twseismic.engine import Check, Criterion, Edition, Procedure, Provision, Refusal, Supposing, Table, Text, Trials
from twseismic.engine.declarations.diff import Change, Item, RowChange
from twseismic.engine.declarations.rules import Rule
from twseismic.engine.declarations.tables import TableRow
from twseismic.engine.one_case.steps import AppliedCase
from twseismic.lookup.clause_changes import ClauseChange, changes_by_name, clause_changes, listing
from twseismic.lookup.clauses import lineage, numbered, predecessor, title_of
from twseismic.lookup.diff_summary import changed_clauses, changed_title, number_in, remarks
from twseismic.model.edition import edition_title

KINDS = {
    "replaced": Text("Replaced", "修正"),
    "added": Text("New in the code", "規範新增"),
    "repealed": Text("Repealed, or no longer held", "刪除或不再收錄"),
    "newly held": Text("Newly held by this project", "本專案新收錄"),
    "renumbered": Text("Only renumbered", "僅編號變更"),
}
_FEW_ROWS = 15


def diff_view(old: Edition, new: Edition, full: bool, style: Style) -> View:
    yield Heading(
        style.pick("From {old} to {new}", "由 {old}至 {new}", old=edition_title(old), new=edition_title(new)), 1
    )
    earlier, later = _in_order(old, new)
    if earlier is not old:
        yield Words(
            style.pick("The clauses are told from the earlier edition to the later.", "各節之說明係由舊版至新版。")
        )
    yield from _summary(earlier, later, style)
    if full:
        yield from _details(old, new, list(changes_by_name(old, new).values()), style)
    elif predecessor(new) is old:
        yield from _details(old, new, _worth_showing(old, new), style, _FEW_ROWS)
    if not changes_by_name(old, new) and not changed_clauses(earlier, later):
        yield Words(style.pick("Nothing that is held differs.", "所收錄之規定沒有差異。"), "bold")
    elif not full:
        yield Words(style.pick("--full has every formula and row.", "加上 --full 可列出全部公式及表列。"), "bold")


def _in_order(one: Edition, other: Edition) -> list[Edition]:
    return sorted([one, other], key=lambda each: [step.in_force or date.min for step in lineage(each)])


def _summary(old: Edition, new: Edition, style: Style) -> View:
    def line(change: ClauseChange) -> list[str]:
        title = style.say(title_of(change.clause, new))
        heading = style.pick("{title}. ", "{title}：", title=title) if title else ""
        words = style.pick(" ", "").join(map(style.say, change.accounts))
        return [style.say(number_in(new, change.clause)), heading + words]

    if changed := changed_clauses(old, new):
        yield Heading(f"{style.say(changed_title(old, new))} ({len(changed)})")
        yield grid([], map(line, changed), "lw")
    for remark in remarks(old, new):
        yield from (Heading(style.say(remark.title)), Words(style.say(remark.explanation)))
        yield Words(style.say([numbered(each) for each in remark.clauses]))


def _worth_showing(old: Edition, new: Edition) -> list[Change]:
    """All that changed in a clause whose change has no words. Of the rest, tables' rows and a lone short formula."""
    by_name, shown = changes_by_name(old, new), []
    for clause in changed_clauses(old, new):
        changes = [by_name[name] for name in clause.changed if name in by_name]
        if (listed := listing(new, clause.clause)) and listed.change:
            formulas = [each for each in changes if isinstance(each.old, Provision) and each.new]
            is_short = [len(each.new.branches) for each in formulas if isinstance(each.new, Provision)] == [1]
            changes = [each for each in changes if each.rows or (is_short and each in formulas)]
        shown += changes
    return list({each.name: each for each in shown}.values())


def by_outcome(old: Edition, new: Edition, changes: Sequence[Change]) -> dict[Text, list[Change]]:
    """Under the titles of `KINDS`."""
    clauses = clause_changes(old, new).values()
    held = {name for each in clauses for name in each.newly_held}
    held -= {name for each in clauses for name in (*each.changed, *each.in_doubt)}
    kinds = {each.name: "newly held" if each.name in held else each.kind for each in changes}
    titles = KINDS if old.in_force and new.in_force else KINDS | {"added": Text("Added", "新增")}
    found = {title: [each for each in changes if kinds[each.name] == kind] for kind, title in titles.items()}
    return {title: some for title, some in found.items() if some}


def _details(old: Edition, new: Edition, changes: Sequence[Change], style: Style, most_rows: int | None = None) -> View:
    def line(change: Change) -> list[str]:
        sides = ((old, change.old), (new, change.new))
        return [change.name, *(_describe(item, style, change.kind == "renumbered", side) for side, item in sides)]

    for title, some in by_outcome(old, new, [each for each in changes if not each.rows]).items():
        yield Heading(f"{style.say(title)} ({len(some)})")
        yield grid(["", old.id, new.id], map(line, some), "lww")
    for change in (each for each in changes if each.rows):
        assert change.new
        for what, rows in by_kind(change.rows, style).items():
            yield Heading(f"{_cited(change.new, style)}: {what} ({len(rows)})")
            if most_rows is None or len(rows) <= most_rows:
                cells = [[_place(each), *(_cells(row, each, style) for row in (each.old, each.new))] for each in rows]
                yield grid(["", old.id, new.id], cells, "lww")


def diff_json(old: Edition, new: Edition, style: Style) -> Json:
    def entry(change: Change) -> Json:
        sides = {side: item and _describe(item, style) for side, item in (("old", change.old), ("new", change.new))}
        return {"name": change.name, "change": change.kind, **sides}

    def rows(change: Change) -> list[Json]:
        return [{"place": _place(each), "old": each.old, "new": each.new} for each in change.rows]

    def clause(change: ClauseChange) -> Json:
        return {
            "clause": change.clause,
            "title": style.say(title_of(change.clause)),
            "state": change.state,
            "text": " ".join(map(style.say, change.accounts)),
            "changed": list(change.changed),
            "newly_held": list(change.newly_held),
        }

    changes = changes_by_name(old, new).values()
    tables = [change for change in changes if isinstance(change.new or change.old, Table)]
    return {
        "from": old.id,
        "to": new.id,
        "clauses": [clause(each) for each in clause_changes(*_in_order(old, new)).values()],
        "provisions": [entry(change) for change in changes if change not in tables],
        "tables": [entry(change) | {"rows": rows(change)} for change in tables],
    }


def _cited(item: Item, style: Style) -> str:
    return "" if isinstance(item, Check) else "; ".join(dict.fromkeys(style.say(each.text) for each in item.citations))


def _describe(item: Item | None, style: Style, brief: bool = False, edition: Edition | None = None) -> str:
    """Given its `edition`, a formula that is only a name is told by that symbol's meaning."""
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
            symbol = edition.symbols.get(applied.formula or "") if edition else None
            lines.append(
                f"= {style.say(symbol.label) if symbol else applied.formula or _rule(applied.branch.rule, style)}"
            )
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
