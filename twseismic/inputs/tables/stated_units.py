"""Units as a table states them: in a heading, in a cell of their own, or in a title or a footnote."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress

from twseismic.engine import InputError, Text, units
from twseismic.engine.text import plain
from twseismic.inputs.sources import converts

SAYS_UNIT = re.compile(r"(?i)單位(?!重|面積)|\bunits?\b(?! weight)")
_LABEL = re.compile(r"(?i)^(?:(?:單位|units?(?!less))\s*[:=為]?\s*|in +(?=[a-z]))")
_NO_UNIT = re.compile(r"(?i)text|unitless|[-—–]*")
_WORD = r"(?:[A-Za-z]+|平方公尺|公[噸斤尺分里釐]|[千仟]?牛頓|千牛|毫米|[噸米秒坪%])\^?[23]?"
_CANDIDATE = re.compile(rf"([\d百萬]\s*|[千仟](?!牛))?({_WORD}(?:[-/·*]{_WORD})*)")
_STATEMENT = re.compile(rf"(?:{SAYS_UNIT.pattern[4:]}).*|[(\[][^)\]]*[)\]]|以.{{1,8}}[計為表]|\bin \w+", re.IGNORECASE)

TWO_UNITS = Text(
    "has two units, {one} / {other}. It cannot be in both {one} and {other}: keep one.",
    "同時標示 {one} 及 {other} 兩種單位，請只保留一種。",
)
_CONTRADICTED = Text(
    "a title or a footnote says {unit}, but a heading without a unit means {presumed}. "
    'Write "{heading} ({unit})" or "{heading} ({presumed})".',
    "表名或附註註明單位為 {unit}，但未標單位之欄視為 {presumed}。"
    "請將欄名寫成「{heading} ({unit})」或「{heading} ({presumed})」。",
)


def bare_unit(typed: str) -> str:
    """The unit in `(sec.)` or `單位:kN`, without what surrounds it."""
    unit = _LABEL.sub("", plain(typed).strip("()[]【】 ")).strip("()[]【】 .")
    return "" if _NO_UNIT.fullmatch(unit) else unit


def is_unit(typed: str) -> bool:
    with suppress(InputError):
        return bool(units.powers(typed))
    return False


def is_same_unit(one: str, other: str) -> bool:
    return one == other or (converts(one, other) and math.isclose(units.convert(1, one, other), 1))


def units_in(texts: Iterable[str]) -> list[str]:
    """The units that titles and footnotes name. A unit after a number, as in `over 50 m`, belongs to that number.

    One letter alone, such as T or N, counts only after the word "unit", in brackets, or in a phrase like 以 t 計.
    """
    found = []
    for text in map(plain, texts):
        statements = [each.span() for each in _STATEMENT.finditer(text)]
        for match in _CANDIDATE.finditer(text):
            is_stated = any(start <= match.start(2) < end for start, end in statements)
            is_preposition = match[2].lower() == "in" and re.match(r"\s+\w", text[match.end() :])
            if not match[1] and not is_preposition and (is_stated or len(match[2]) > 1):
                parts = re.split("[-/]", match[2])
                is_pair = len(parts) == 2 and "/" not in match[2] and all(map(is_unit, parts))  # As in Ton-m.
                found += [match[2], *(parts if is_pair else ())] if is_unit(match[2]) else []
    return list(dict.fromkeys(found))


def restated(target: str, named: Sequence[str], whole: bool = True) -> str:
    """A unit like `target`, made of the named units: kN-m for tf-m. It is empty if they do not settle one.

    Without `whole`, a force or a length that is not named stays as it is in `target`.
    """
    choices = {
        part: [unit for unit in named if converts(unit, part)] or ([] if whole and part != "s" else [part])
        for part in units.powers(target)
    }
    if direct := [unit for unit in named if converts(unit, target)]:
        return direct[0] if all(is_same_unit(direct[0], each) for each in direct) else ""
    if not all(each and all(is_same_unit(each[0], other) for other in each) for each in choices.values()):
        return ""
    factors = [(choices[part][0] + str(abs(n)) * (abs(n) > 1), n) for part, n in units.powers(target).items()]
    return "/".join(["-".join(unit for unit, n in factors if n > 0), *(unit for unit, n in factors if n < 0)])


def contradiction(heading: str, presumed: str, stated: Sequence[str], in_use: Iterable[str]) -> Text | None:
    """Why a column without a unit cannot be taken in `presumed`, if a title or a footnote names another.

    `in_use` are the units of all the table's columns. A stated unit that one of them has is explained by that column.
    """
    in_use = list(in_use)
    for unit in stated:
        meant = restated(presumed, [unit], whole=False)
        if meant and not is_same_unit(meant, presumed) and not any(is_same_unit(unit, each) for each in in_use):
            return _CONTRADICTED.fill(unit=restated(presumed, stated) or meant, presumed=presumed, heading=heading)
    return None
