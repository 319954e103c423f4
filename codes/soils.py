"""A boring log's words for a soil, sorted into the two kinds that the code has formulas for."""

import re

from twseismic.engine.text import plain

# The last noun names the soil: 砂質黏土 is a clay. Silt and gravel are neither, so the engineer must decide.
_KINDS = {
    "clay": r"(.*\W)?clay|c[lh]|.*[黏粘](性)?土層?",
    "sand": r"(.*\W)?sand|s[wpmc](-s[mc])?|.*[砂沙](質?土)?層?",
}


def read_soil(raw: object) -> str:
    """`clay`, `sand`, or the words as they are."""
    typed = plain(str(raw))
    return next((kind for kind, words in _KINDS.items() if re.fullmatch(words, typed.lower().rstrip(".。"))), typed)
