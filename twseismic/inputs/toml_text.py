"""Parsing a building file's TOML, with advice on the mistakes that users make in it."""

from __future__ import annotations

import re
import tomllib
from typing import Any

from twseismic.engine import Text
from twseismic.files import BACKSLASH_ADVICE, file_error
from twseismic.limits import DEEPEST_NESTING, TOO_DEEP

_STRING_OR_COMMENT = r""""(?:[^"\\\n]|\\.)*+"|'[^'\n]*'|#.*"""
# A Chinese keyboard or a web page leaves spaces that TOML does not take. Those inside quotes or comments are kept.
_ODD_SPACES = re.compile(rf"({_STRING_OR_COMMENT})|[\u00a0\u3000\u200b]")
# The parser's time and memory grow with the square of a key's parts, so a long key is refused before it is parsed.
_LONG_DOTTED_KEY = re.compile(rf"(?a)(?<![\w-])(?:[\w-]++[ \t]*\.[ \t]*){{{DEEPEST_NESTING}}}")
_BACKSLASH_IN_QUOTES = re.compile(r'(?:^|[=,\[{])\s*"[^"]*\\')
_INVALID = Text("is not valid TOML: {reason}\n    {line}\n{advice}", "TOML 格式有誤：{reason}\n    {line}\n{advice}")
_QUOTING_ADVICE = Text(
    'Put text, units and Chinese keys in straight quotes, as in hn = "15 m" or { "車籠埔" = 1.5 }, '
    "and give each key once.",
    '文字、帶單位的數值及中文鍵名須加半形雙引號，如 hn = "15 m"、{ "車籠埔" = 1.5 }；同一鍵名只能出現一次。',
)


def parse_toml(text: str, source: str) -> dict[str, Any]:
    cleaned = _ODD_SPACES.sub(lambda found: found[1] or " ", text)
    if _LONG_DOTTED_KEY.search(re.sub(_STRING_OR_COMMENT, "_", cleaned)):
        raise file_error(source, TOO_DEEP)
    try:
        return tomllib.loads(cleaned)
    except RecursionError:
        raise file_error(source, TOO_DEEP) from None
    except ValueError as error:
        number = re.search(r"at line (\d+)", str(error))
        line = (text.split("\n")[int(number[1]) - 1] if number else text.rstrip().rpartition("\n")[2])[:200]
        advice = BACKSLASH_ADVICE if _BACKSLASH_IN_QUOTES.search(line) else _QUOTING_ADVICE
        raise file_error(source, _INVALID.fill(reason=str(error), line=line, advice=advice)) from None
