"""Messages as the page shows them. They name an input by its key in a building file, and the form has only labels."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from typing import Any

from attrs import evolve, frozen

from twseismic.documents.blocks import Block, Calculation, Cell, Grid, Heading, Words
from twseismic.documents.style import Style
from twseismic.engine import Choice, Problem, Rows, Symbol, Text
from twseismic.engine.declarations.domains import of_one_value
from twseismic.inputs.named_files import FILE_KEYS
from twseismic.model.edition import edition_name
from twseismic.web.assessment_form import assessment_symbols
from twseismic.web.form import file_inputs, option_label, symbols_of_every_edition

_KEY = r"[A-Za-z]\w*(?:\[\d+\])?(?:\.[A-Za-z]\w*(?:\[\d+\])?)*"
_MENTION = (
    r"(?P<gap> ?)(?:\[(?P<scope>(?:edition|direction)[^\]\s]*)\]|(?<![\w./\\=-])"
    rf'(?:\[\[?(?P<table>{_KEY})\]\]?|(?P<key>{_KEY}|"far"))'
    r'(?![\w/\\]|\.\w)(?: = (?P<value>"[^"]*"|true|false))?)(?P<after> ?)'
)
"""A key, alone or with a value; or a table's heading, as a building file writes them."""
_FILE_OPTION = re.compile(r'\{ file = "[^"]*", ((?:hole|case|units) = "[^"]*") \}')
_REPEATED_LABEL = re.compile(r"([「“]([^」”]*)[」”]) ?[（(]\2[）)]")
_ANNOUNCED_LABEL = re.compile(r"([\u4e00-\u9fff]{2,})(?=「\1)")
"""The words that a message puts before a key, which its label then repeats."""
_OTHER_KEYS = {
    "hole": Text("Borehole", "鑽孔編號"), "case": Text("Load case", "載重案例"), "units": Text("Its units", "單位"),
    "edition": Text("Edition", "版本"), "direction": Text("Directions", "方向"),
    "far": Text("far", "遠"), "true": Text("yes", "是"), "false": Text("no", "否"),
}  # fmt: skip
_MATHEMATICS = re.compile(r"[^_]{1,3}|(?!vs30)[^_]*[A-Z\d][^_]*|keff")
"""A name like these reads as the code's own symbol, and stays."""


@frozen(slots=False)
class FormWording:
    style: Style
    entries: Mapping[str, Any]
    """The building in the form. The names that its user gave to it, its rows and its files are never reworded."""

    def problem(self, problem: Problem) -> dict[str, Any]:
        """`places` has each key in the form's words."""
        return {"keys": problem.keys, "places": [*map(self.place, problem.keys)], "text": self._told(problem)}

    def blocks(self, blocks: Iterable[Block]) -> Iterator[Block]:
        for block in blocks:
            match block:
                case Grid(header, rows, align):
                    yield Grid([*map(self._cell, header)], [[*map(self._cell, row)] for row in rows], align)
                case Calculation(lines=lines):
                    yield evolve(block, lines=[[*map(self._cell, line)] for line in lines])
                case Words(text) | Heading(text):
                    yield evolve(block, text=self.reworded(text))
                case _:
                    yield block

    def reworded(self, message: str) -> str:
        reworded = self._mentions.sub(self._reworded, _FILE_OPTION.sub(r"\1", message))
        return _ANNOUNCED_LABEL.sub("", _REPEATED_LABEL.sub(r"\1", reworded))

    def place(self, key: str) -> str:
        """`storey[2].height` becomes the table's label, the row and the column's label."""
        words, symbol, parts = [], None, iter(re.findall(r"\[\d+\]|[^.\[]+", key))
        for part in parts:
            if part in ("edition", "direction") and not symbol and (name := next(parts, "")):
                direction = Text("Direction {name}", "{name} 向").fill(name=name)
                words.append(edition_name(name) if part == "edition" else direction)
            elif part.startswith("["):
                words.append(Text("row {row}", "第 {row} 筆").fill(row=part.strip("[]")))
            elif symbol and isinstance(symbol.domain, Rows) and part in symbol.domain.described:
                words.append(symbol.domain.described[part][1])
            else:
                symbol = self._symbols.get(part)
                words.append(symbol.label if symbol else _OTHER_KEYS.get(part, Text(part, part)))
        return self.style.pick(", ", " ").join(map(self.style.say, words))

    def _told(self, problem: Problem) -> str:
        """A list's own options need not be spelt out beside it."""
        symbol = self._symbols.get(problem.keys[0]) if problem.keys else None
        if symbol and isinstance(symbol.domain, Choice) and problem.text.startswith(symbol.missing.text):
            others = [name for name in re.findall(r"(?a)\w+", symbol.hint) if name in self._symbols and len(name) > 1]
            others = [name for name in others if name in symbol.hint.zh and name != symbol.name]
            wording = Text("missing. Choose one{others}.", "請選擇{label}{others}。")
            instead = Text(", or give {names}", "，或填 {names}").fill(names=others) if others else ""
            return self.reworded(self.style.say(wording.fill(label=symbol.label, others=instead)))
        return self.reworded(self.style.say(problem.text))

    def _cell(self, cell: Cell) -> Cell:
        return evolve(cell, text=self.reworded(cell.text)) if isinstance(cell, Words) else cell

    @cached_property
    def _symbols(self) -> dict[str, Symbol]:
        return assessment_symbols() | symbols_of_every_edition() | file_inputs()

    @cached_property
    def _mentions(self) -> re.Pattern[str]:
        """It matches the user's own words and quoted text first, so that no key is found inside them."""
        own = sorted(_names_in(self.entries), key=len, reverse=True)
        kept = [*(rf"(?<!\w){re.escape(name)}(?!\w)" for name in own), "「[^」]*」", '"(?!far")[^"]*"']
        return re.compile(f"(?P<kept> ?(?:{'|'.join(kept)}))|{_MENTION}", re.ASCII)

    def _reworded(self, found: re.Match[str]) -> str:
        key = (found["scope"] or found["table"] or found["key"] or "").strip('"')
        if found["kept"] or not (found["scope"] or self._is_a_key(key, is_marked=not found["key"] or found["value"])):
            return found[0]
        words = self.style.pick("“{label}”", "「{label}」", label=self.place(key))
        if found["value"]:
            value = self._value(key.rpartition(".")[2], found["value"].strip('"'))
            words = self.style.pick("{words} as “{value}”", "{words}為「{value}」", words=words, value=value)
        return words if self.style.language == "zh" else found["gap"] + words + found["after"]

    def _is_a_key(self, key: str, is_marked: object) -> bool:
        """In English a bare word such as `location` reads as that word, so it stays too."""
        names = re.sub(r"\[\d+\]", "", key).split(".")
        if not all(name in self._symbols or name in _OTHER_KEYS for name in names):
            return False
        is_a_word = self.style.language == "zh" and (key == "far" or not _MATHEMATICS.fullmatch(key))
        return bool(is_marked or is_a_word or "_" in key or len(names) > 1)

    def _value(self, name: str, typed: str) -> object:
        domain = of_one_value(self._symbols[name].domain) if name in self._symbols else None
        if isinstance(domain, Choice) and typed in domain.options:
            return option_label(name, domain, typed)
        return _OTHER_KEYS[typed] if typed in ("far", "true", "false") else typed


def _names_in(entry: Any, key: str = "") -> set[str]:
    if isinstance(entry, Mapping):
        inner = {name for own, each in entry.items() for name in _names_in(each, own)}
        return inner | {*filter(None, entry)} if key == "direction" else inner
    if isinstance(entry, list):
        return {name for each in entry for name in _names_in(each, key)}
    return {entry} if entry and isinstance(entry, str) and key in ("name", *FILE_KEYS) else set()
