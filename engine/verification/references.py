"""Checks that every provision has a clause and both languages, and that the columns and fields it names exist."""

from __future__ import annotations

import re
from collections.abc import Iterator

from twseismic.engine.declarations.domains import Rows
from twseismic.engine.declarations.editions import Edition
from twseismic.engine.declarations.provisions import Provision
from twseismic.engine.declarations.rules import Refusal
from twseismic.engine.errors import DeclarationError
from twseismic.engine.text import Text

_NO_CLAUSE = Text("has no clause.", "沒有條文編號。")
_ONE_LANGUAGE = Text('"{words}" is not in both English and Chinese.', "「{words}」缺少英文或中文。")
_NO_COLUMN = Text("{name} does not exist.", "{name} 不存在。")
_BROKEN = Text("{reason}", "宣告有誤：{reason}")


def faults(edition: Edition) -> Iterator[tuple[str, Text]]:
    for name, table in edition.tables.items():
        try:
            _ = table.index
        except (DeclarationError, OSError, KeyError, IndexError, TypeError) as error:
            yield name, _BROKEN.fill(reason=repr(error))
            return
    for name, symbol in edition.symbols.items():
        yield from _in_both_languages(name, symbol.label)
    for checks in edition.checks.values():
        for check in checks:
            yield from _in_both_languages(check.name, check.then.wording)
    for name, provision in edition.provisions.items():
        yield from ((name, text) for text in _absent_columns(edition, provision))
        for branch in provision.branches:
            if branch.role == "law" and not branch.citation.clause:
                yield name, _NO_CLAUSE
            for note in branch.notes:
                yield from _in_both_languages(name, note.wording)
            if isinstance(branch.rule, Refusal):
                yield from _in_both_languages(name, branch.rule.wording)


def _in_both_languages(name: str, words: Text | None) -> Iterator[tuple[str, Text]]:
    if words is not None and not (words and not getattr(words, "zh", "").isascii()):
        yield name, _ONE_LANGUAGE.fill(words=str(words))


def _absent_columns(edition: Edition, provision: Provision) -> Iterator[Text]:
    for formula in provision.formulas:
        for base, column in re.findall(r"\b([^\W\d]\w*)\.(\w+)", formula.text):
            domain = edition.symbols[base].domain if base in edition.symbols else None
            not_in_table = base in edition.tables and column not in edition.tables[base].rows[0]
            if not_in_table or (isinstance(domain, Rows) and column not in domain.fields):
                yield _NO_COLUMN.fill(name=f"{base}.{column}")
