"""How symbols, figures, verdicts and input cells look on every worksheet."""

from __future__ import annotations

import re
from collections.abc import Sequence

from twseismic.documents.style import Style
from twseismic.documents.typeset.layout import Typesetter
from twseismic.documents.typeset.linear import Span, to_spans
from twseismic.engine import Edition, Rows
from twseismic.reports.workbook.formulas.inputs import InputCells
from twseismic.reports.workbook.formulas.terms import SheetCell, reference
from twseismic.reports.workbook.formulas.values import Encoding
from twseismic.reports.workbook.pages.writer import ALARM, CENTRED, Entry, Looks, SheetWriter

INPUT: Looks = CENTRED | {"bg_color": "#FFF2CC", "font_color": "#0000FF", "locked": False}
WARNING: Looks = {"font_color": "#B45F06", "bold": True}
_LONGEST_MESSAGE, _SMALL = 255, 0.01


def short_name(id: str, style: Style) -> str:
    """An edition's name, short enough for a worksheet's tab."""
    return re.sub(r"\s*[(（].*?[)）]", "", style.edition(id))


def symbol_spans(rules: Edition, name: str, style: Style) -> list[Span]:
    """None where the symbol has no typeset form."""
    base, _, part = name.partition(".")
    symbol = rules.symbols.get(base)
    if symbol and (symbol.domain.described[part][0] if part and isinstance(symbol.domain, Rows) else symbol.latex):
        return to_spans(Typesetter(rules, style.language).symbol(name if isinstance(symbol.domain, Rows) else base))
    return []


def figure_entry(cell: SheetCell, unit: str, style: Style, looks: Looks = CENTRED) -> Entry:
    if unit.startswith(style.force):
        digits = {"tf": "#,##0.00", "kN": "#,##0.0", "kgf": "#,##0"}[style.force]
    elif unit in ("m", "km", "m2", "m/s"):
        digits = "0.00#"
    elif isinstance(cell.value, int) and not unit:
        digits = "General"
    else:
        is_a_drift = isinstance(cell.value, float) and 0 < cell.value < _SMALL
        digits = "0.000000" if is_a_drift else "0.0000"
    return Entry(cell, looks | {"num_format": digits})


def mark_verdicts(page: SheetWriter, cells: Sequence[SheetCell], encoding: Encoding) -> None:
    """A failure is red, and any other verdict but the best is amber."""
    first = _first(page, cells)
    for verdict, words in [*encoding.words.items()][1:]:
        page.highlight(cells, f'={first}="{words}"', ALARM if verdict == "fail" else WARNING)


def validate(page: SheetWriter, given: InputCells) -> None:
    """Excel refuses a value that is typed out of range, and one that is pasted turns red."""
    style, workbook = given.style, page.workbook
    top = min(given.cells, key=lambda cell: workbook.places[cell][1:])
    test = workbook.formula(given.admits(reference(top)), page).removeprefix("=")
    rule = (
        {"validate": "list", "source": given.options}
        if given.options
        else {"validate": "custom", "value": f"={test}=1"}
    )
    page.sheet.data_validation(workbook.address(given.cells, page), rule | {
        "ignore_blank": given.word == "",
        "error_title": style.pick("Out of range", "超出範圍"),
        "error_message": style.pick("{a}: {b}", "{a}：{b}", a=given.label, b=given.allowed)[:_LONGEST_MESSAGE],
    })  # fmt: skip
    page.highlight(given.cells, f"=IFERROR({test},0)=0", {"bg_color": "#FF9999", "font_color": "#9C0006"})


def _first(page: SheetWriter, cells: Sequence[SheetCell]) -> str:
    return page.workbook.address(cells, page).partition(":")[0]
