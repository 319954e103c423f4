"""A boring log's words for a soil, sorted into the two kinds that the code has formulas for."""

import re

from twseismic.engine.text import plain

# The last noun names the soil (砂質黏土 is a clay), but for what is only in it (砂夾黏土 is a sand).
# Silt, gravel and alternating beds are neither kind, so the engineer must decide.
_INCLUSION = re.compile(r"(?<=.)(?:偶?夾|含|\bwith\b|\().*")
_ALTERNATING = re.compile(r"互層|[及與和/、]|\band\b")
_KINDS = {
    "clay": r"(.*\W)?clay|c[lh]|.*[黏粘](性)?土層?",
    "sand": r"(.*\W)?sand|s[wpmc](-s[mc])?|.*[砂沙](質?土)?層?",
}


def read_soil(raw: object) -> str:
    """`clay`, `sand`, or the words as they are."""
    typed = plain(str(raw))
    main = _INCLUSION.sub("", typed.lower()).strip(" ,.。")
    kinds = [] if _ALTERNATING.search(main) else [kind for kind, words in _KINDS.items() if re.fullmatch(words, main)]
    return kinds[0] if kinds else typed
