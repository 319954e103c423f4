"""How a reader says which columns it wants."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from functools import cached_property

from attrs import field, frozen

from twseismic.engine import Text
from twseismic.engine.text import nearest, plain
from twseismic.inputs.sources import converts
from twseismic.inputs.tables.cells import as_text, is_blank
from twseismic.inputs.tables.headings import WORD_BREAKS, Glossary, Meaning, heading_key, without_brackets
from twseismic.inputs.tables.stated_units import is_unit

_QUANTITY = re.compile(r"(?i)[\d.,]+ ?(?!FL?$|MF)[a-z%][a-z\d/]*|[\d.,e+-]+")


@frozen
class Figures:
    """The numbers in an unknown column."""

    numbers: Sequence[float]
    unit: str
    multiple_of: str | None
    """The known column that they are a constant multiple of."""


@frozen
class ColumnSpec:
    spellings: Sequence[str] = ()
    """The column's headings, beside its own name."""
    unit: str | None = None
    """The unit that it is read into: empty for a pure number, and `None` for text."""
    resembles: str = field(default="", kw_only=True)
    """A pattern for headings that may well mean this column, beside those that hold one of its spellings."""
    unlike: str = field(default="", kw_only=True)
    """A pattern for headings that resemble it, but name something else."""
    loosely: str = field(default="", kw_only=True)
    """A pattern for the words of a heading that means this column only where the table has none of its spellings."""
    prefix: str = field(default="", kw_only=True)
    """A pattern for what people write before the column's numbers, such as EL before an elevation."""
    has_rivals: bool = field(default=False, kw_only=True)
    """Another column of like figures may be the one that was meant, so the user is told of it."""
    looks_like: Callable[[Figures], bool] | None = field(default=None, kw_only=True)
    """Whether the numbers in a column without a known heading, and in no other unit, may well be this column's."""
    is_judged_later: bool = field(default=False, kw_only=True)
    """An unknown column that is like it is not refused: the caller refuses it only if it could change the result."""
    adds_up: bool = field(default=False, kw_only=True)
    """A sum of the column makes sense. So it shows a row of totals, and one merged value cannot serve two rows."""


@frozen(slots=False, eq=False)
class TableSpec(Glossary):
    title: Text
    columns: Mapping[str, ColumnSpec]
    needs: Sequence[Sequence[str]]
    """A table has at least one column of each group, and each of its rows fills one."""
    keys: Sequence[str] = field(default=(), kw_only=True)
    """The first of these columns that a table has tells its rows from the scratch work under them."""
    alternatives: Sequence[Sequence[str]] | None = field(default=None, kw_only=True)
    """Groups of columns, of which one makes the others needless. They are those of `needs` unless given."""
    wants: Sequence[Sequence[str]] = field(default=(), kw_only=True)
    """Further groups. Loose headings are tried unless a file's tables have a column of each between them."""
    row_names: str = field(default="", kw_only=True)
    """A pattern for the keys that surely name a row of data, and never a total."""
    last_row: str = field(default="", kw_only=True)
    """A pattern for the key of the row that ends a table. That row may be empty otherwise."""
    title_labels: Collection[str] = field(default=(), kw_only=True)
    """The columns whose headings are also labels in a title, beside a value for the whole table."""
    has_default_units: bool = field(default=False, kw_only=True)
    """A number without a unit is in its column's `unit`. Otherwise it is refused."""
    follows_titles: bool = field(default=False, kw_only=True)
    """A unit in a title or a footnote overrules the default, as the table has only one column that it can mean."""
    allows_blanks: bool = field(default=False, kw_only=True)
    """A row that leaves a needed cell blank is kept, for the caller to judge."""
    is_short: bool = field(default=False, kw_only=True)
    """The table is never long, so one beyond the limit on rows is refused before its rows are read."""

    @cached_property
    def spellings(self) -> dict[str, str]:
        return {spelling: name for name, each in self.columns.items() for spelling in (name, *each.spellings)}

    @cached_property
    def _by_key(self) -> dict[str, str]:
        return {heading_key(spelling): name for spelling, name in self.spellings.items()}

    @property
    def may_infer(self) -> bool:
        return any(each.loosely for each in self.columns.values())

    def name_of(self, spelling: str) -> str | None:
        return self.spellings.get(spelling) or self._by_key.get(heading_key(spelling))

    def unit_of(self, name: str) -> str | None:
        return self.columns[name].unit

    def may_label_a_title(self, name: str) -> bool:
        return name in self.title_labels

    def suffices(self, meanings: Collection[Meaning]) -> bool:
        names = {each.name for each in meanings}
        return all(names.intersection(group) for group in self.needs)

    def loosely(self, heading: str) -> Meaning:
        stem, typed = without_brackets(heading), self.find(heading).unit
        words = [*filter(None, WORD_BREAKS.split(stem))]
        for name, column in self.columns.items():
            fits = not is_unit(typed) or converts(typed, column.unit or "")
            for parts in ([heading_key(stem)], words) if column.loosely and fits and words else ():
                if all(re.fullmatch(column.loosely, each, re.I) or self.name_of(each) == name for each in parts):
                    return Meaning(name, "", typed)
        return Meaning(None)

    def completed(self, names: Sequence[str | None], columns: Sequence[Sequence[object]]) -> dict[int, str]:
        """The first column that holds the usual names of rows is the key, under any heading or none."""
        key = (self.keys or self.needs[0])[0]
        if not (self.may_infer and self.row_names) or key in names or not any(names):
            return {}
        for position, (name, cells) in enumerate(zip(names, columns, strict=True)):
            texts = [plain(as_text(cell)) for cell in cells if not is_blank(cell)]
            usual = {each for each in texts if re.match(self.row_names, each) and not _QUANTITY.fullmatch(each)}
            if not name and len(usual) > max(1, len(texts) / 2):
                return {position: key}
        return {}

    def lacks(self, name: str, present: Collection[str | None]) -> bool:
        return name in self.absent(present)

    def usual_headings(self, name: str) -> str:
        return " / ".join([name, *self.columns[name].spellings][:2])

    def absent(self, present: Collection[str | None]) -> list[str]:
        """The columns that a table with these lacks, and has no alternative for."""
        groups = self.needs if self.alternatives is None else self.alternatives
        needless = {name for group in groups if any(each in present for each in group) for name in group}
        return [name for name in self.columns if name not in present and name not in needless]

    def is_unlike(self, heading: str, name: str) -> bool:
        return bool(self.columns[name].unlike and re.search(self.columns[name].unlike, plain(heading), re.IGNORECASE))

    def is_like(self, heading: str, name: str) -> bool:
        """Whether a heading that is not known may be meant for this column: it is misspelt, or has more words."""
        column, stem = self.columns[name], without_brackets(heading)
        if self.is_unlike(heading, name):
            return False
        if column.resembles and re.search(column.resembles, plain(heading), re.IGNORECASE):
            return True
        if column.unit is None:
            return False
        spellings, words = [name, *column.spellings], {heading_key(word) for word in WORD_BREAKS.split(stem)}
        holds = any(
            key in words if key.isascii() and len(key) < 6 else key in heading_key(stem)
            for key in map(heading_key, spellings)
            if len(key) > 1
        )
        return holds or bool(nearest(stem, spellings, cutoff=0.8))
