"""Every name that a user may give or ask for, in both languages."""

from __future__ import annotations

from collections.abc import Iterator

from twseismic.documents.style import Style
from twseismic.engine import FLAG, Choice, Edition, Number, PerRow, Rows, Symbol, Text
from twseismic.engine.declarations.domains import Domain

from . import marks
from .catalogue import EDITIONS, METHODS, address, history_address, law
from .page import Page, row, table, tag


def pages(style: Style) -> Iterator[Page]:
    page = Page("symbols", style.pick("Symbols", "符號"), style, boost=0.15, hidden=["toc"])
    page.paragraph(
        "The name serves a building file, `--set`, a spreadsheet's column and Python. A bare number is in the unit "
        "shown. A linked name has a provision; the others are inputs.",
        "名稱通用於建築物檔案、`--set`、試算表欄位及 Python；未註明單位之數值依下表之單位。"
        "有連結者由規定求得，其餘為輸入值。",
    )
    newest = {name: edition for edition in EDITIONS for name in edition.symbols}
    page.heading(2, style.pick("The code", "規範"), "of-the-code")
    page.add(_table(page, newest))
    for method in METHODS:
        page.heading(2, style.say(method.title), f"of-{method.id}")
        page.add(_table(page, dict.fromkeys(method.symbols, method)))
    yield page


def anchor(edition: Edition, name: str) -> str:
    """The evaluation has names of its own, which the code may use for something else."""
    return f"{edition.id}-{name}" if edition in METHODS else name


def _table(page: Page, holders: dict[str, Edition]) -> str:
    header = [
        ("Symbol", "符號"),
        ("Name", "名稱"),
        ("English", "English"),
        ("中文", "中文"),
        ("Unit", "單位"),
        ("Values", "範圍"),
    ]
    symbols = [holders[name].symbols[name] for name in sorted(holders, key=str.lower)]
    rows = [_row(page, holders[each.name], each) for each in symbols if not each.internal]
    return table([page.pick(*each) for each in header], rows)


def _row(page: Page, edition: Edition, symbol: Symbol) -> str:
    name = tag("code", symbol.name)
    if edition in METHODS and symbol.name in law(edition):
        name = page.link(address(edition, symbol.name), name)
    elif edition not in METHODS and any(symbol.name in law(each) for each in EDITIONS):
        name = page.link(history_address(symbol.name), name)
    else:
        page.findable(anchor(edition, symbol.name), page.style.say(symbol.label), symbol.name)
    meanings = [
        tag("td", page.say(words), "prose", lang=language)
        for language, words in {"en": str(symbol.label), "zh-Hant": symbol.label.zh}.items()
    ]
    form = marks.symbol(edition, symbol.name, page.style.language)
    return row(
        [form, name, *meanings, page.say(symbol.unit), page.say(_values(symbol.domain))],
        id=anchor(edition, symbol.name),
    )


def _values(domain: Domain) -> object:
    match domain:
        case Choice():
            return "true, false" if domain == FLAG else list(domain.options)
        case Number():
            return domain.range
        case Rows():
            return Text("rows of {fields}", "多筆，含 {fields}").fill(fields=list(domain.fields))
        case PerRow():
            return [
                Text("for each {rows}", "每筆 {rows} 一值").fill(rows=domain.of),
                *filter(None, [_values(domain.each)]),
            ]
    return ""
