"""The kinds of value that a symbol takes, and how each is read from what a user gives."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Mapping, Sequence
from decimal import Decimal
from functools import cached_property, lru_cache
from numbers import Real
from types import MappingProxyType
from typing import Any

from attrs import field, frozen

from twseismic.engine import units
from twseismic.engine.errors import InputError, Problem
from twseismic.engine.text import Text, figure, join_texts, nearest, plain, say

_NUMBERS = (float, int, Real, Decimal)


class Domain:
    """Values of any kind. Subclasses say which of them a user may give."""

    unit: str = ""
    words: Mapping[Any, Text] = MappingProxyType({})
    """What a reader calls each value, where that is not the value itself."""

    @property
    def numeric(self) -> bool:
        """Whether a value can stand in an array of floats as it is."""
        return False

    def read(self, raw: Any) -> Hashable:
        """The value that `raw` stands for, or `InputError`."""
        raise InputError.of(Text("cannot be given.", "不可直接給定。"))


@frozen
class Number(Domain):
    """A finite number in `unit`: more than `above`, and from `least` to `most`."""

    unit: str = ""
    above: float = field(default=-math.inf, kw_only=True)
    least: float = field(default=-math.inf, kw_only=True)
    most: float = field(default=math.inf, kw_only=True)

    @property
    def numeric(self) -> bool:
        return True

    def admits(self, number: Any) -> Any:
        """For one number or an array. NaN fails every comparison."""
        return (number > self.above) & (number >= self.least) & (number <= self.most) & (number < math.inf)

    def read(self, raw: Any) -> float:
        if type(raw) is float and self.admits(raw):
            return raw
        if isinstance(raw, str):
            raw = units.parse(raw, self.unit)
        elif units.is_quantity(raw):
            raw = units.magnitude(raw, self.unit)
        if isinstance(raw, bool) or not isinstance(raw, _NUMBERS):
            raise InputError.of(Text("{raw} is not a number.", "{raw} 不是數值。").fill(raw=repr(raw)))
        try:
            number = float(raw)
        except OverflowError:
            number = math.inf
        if not self.admits(number):
            raise InputError.of(
                Text("{value} is out of range. Give {wanted}.", "{value} 超出範圍，請填{wanted}。").fill(
                    value=f"{figure(number, 7)} {self.unit}".strip(), wanted=self._wanted
                )
            )
        return number

    @property
    def _wanted(self) -> Text:
        if math.isfinite(self.least) and math.isfinite(self.most):
            wording = Text("a number from {least} to {most}", " {least} 至 {most} 之數值")
            return wording.fill(least=figure(self.least), most=f"{figure(self.most)} {self.unit}".strip())
        if not self.range:
            return Text("a finite number", "一般之數值")
        return Text("a number {range}", "{range} 之數值").fill(range=join_texts(self.range, " and ", " 且"))

    @property
    def range(self) -> list[Text]:
        bounds = [
            (self.above, Text("above {bound}", "大於 {bound}")),
            (self.least, Text("at least {bound}", "不小於 {bound}")),
            (self.most, Text("at most {bound}", "不大於 {bound}")),
        ]
        return [
            text.fill(bound=f"{figure(bound)} {self.unit}".strip()) for bound, text in bounds if math.isfinite(bound)
        ]


@frozen(slots=False)
class Choice(Domain):
    """One of a few values, each with the other ways in which people spell it."""

    options: Mapping[Any, Sequence[str]]
    words: Mapping[Any, Text] = field(factory=dict, kw_only=True, eq=False)

    @cached_property
    def _by_spelling(self) -> dict[str, Hashable]:
        """Where two options share a spelling, the first has it."""
        options = reversed(list(self.options.items()))
        return {_spelling(str(each)): option for option, spellings in options for each in (option, *spellings)}

    @property
    def numeric(self) -> bool:
        return all(isinstance(option, int) for option in self.options)

    def read(self, raw: Any) -> Hashable:
        typed = _spelling(str(raw))
        if typed in self._by_spelling:
            return self._by_spelling[typed]
        raise InputError.of(
            Text('"{raw}" is not allowed. Give one of {options}.', "不接受「{raw}」。請填 {options} 其中之一。").fill(
                raw=str(raw), options=[str(option).lower() if self == FLAG else option for option in self.options]
            )
        )


@lru_cache(maxsize=1024)
def _spelling(typed: str) -> str:
    return "".join(plain(typed).lower().split()).removesuffix(".0")


FLAG = Choice({True: ["yes", "1", "是"], False: ["no", "0", "否"]})


def situation(holds: Text, otherwise: Text) -> Choice:
    """A flag with words for both of its sides. A case that tests it is shown in those words."""
    return Choice(FLAG.options, words={True: holds, False: otherwise})


@frozen
class Label(Domain):
    """A computed text that is one of the keys of `words`. It cannot be given."""

    words: Mapping[Any, Text] = field()


@frozen
class Parsed(Domain):
    """Whatever `parse` makes of the input: a place, a date. It raises `InputError`, and returns something hashable."""

    parse: Callable[[Any], Hashable]
    words: Mapping[Any, Text] = field(factory=dict, kw_only=True, eq=False)

    def read(self, raw: Any) -> Hashable:
        return self.parse(raw)


@frozen
class Series(Domain):
    """Several computed values, which `max`, `min`, `count` and tables take at once."""

    unit: str = ""


@frozen
class RowValues:
    """What `Rows` reads. A formula names one field of every row as `symbol.field`."""

    fields: tuple[tuple[str, tuple[Any, ...]], ...]

    def __getitem__(self, name: str) -> tuple[Any, ...]:
        return dict(self.fields)[name]

    def __len__(self) -> int:
        return len(self.fields[0][1])

    def __str__(self) -> str:
        filled = [(name, values) for name, values in self.fields if any(values)]
        return "; ".join(
            f"{name} {say([figure(v, 7) if isinstance(v, float) else v for v in values])}" for name, values in filled
        )


@frozen
class Rows(Domain):
    """A list of records with the same fields."""

    fields: Mapping[str, Domain]
    optional: Mapping[str, Hashable] = field(factory=dict)
    """What each optional field is where it is left out."""
    described: Mapping[str, tuple[str, Text]] = field(factory=dict)
    """Each field's typeset form and meaning."""
    counted: Text | None = None
    """What the number of rows is called."""

    def read(self, raw: Any) -> RowValues:
        if not isinstance(raw, list | tuple) or not raw or not all(isinstance(row, Mapping) for row in raw):
            raise InputError.of(
                Text("must be a list of tables, each with {fields}.", "須為多筆資料，每筆含 {fields}。").fill(
                    fields=[name for name in self.fields if name not in self.optional]
                )
            )
        problems = []
        columns: dict[str, list[Hashable]] = {name: [] for name in self.fields}
        for number, row in enumerate(raw, start=1):
            for name in {**self.fields, **row}:
                try:
                    value = self._read_field(name, row.get(name))
                    columns[name].append(value)
                except InputError as error:
                    problems += [Problem((f"[{number}].{name}",), problem.text) for problem in error.problems]
        if problems:
            raise InputError(problems)
        return RowValues(tuple((name, tuple(column)) for name, column in columns.items()))

    def _read_field(self, name: str, raw: Any) -> Hashable:
        if name not in self.fields:
            raise InputError.of(unknown_key(str(name), list(self.fields)))
        if raw is None and name not in self.optional:
            raise InputError.of(Text("missing. Every row needs it.", "未填。每一筆都須填寫。"))
        return self.optional[name] if raw is None else self.fields[name].read(raw)


@frozen
class PerRow(Domain):
    """A value for each row of the symbol `of`. A user gives a list, or one value for all the rows."""

    of: str
    each: Domain

    @property
    def unit(self) -> str:  # type: ignore[override]
        return self.each.unit

    def read(self, raw: Any) -> Hashable:
        if not (isinstance(raw, list | tuple) or getattr(raw, "ndim", False)):
            return self.each.read(raw)
        values, problems = [], []
        for number, cell in enumerate(raw, start=1):
            try:
                values.append(self.each.read(cell))
            except InputError as error:
                problems += [Problem((f"[{number}]",), problem.text) for problem in error.problems]
        if problems:
            raise InputError(problems)
        return tuple(values)

    def spread(self, name: str, value: Any, count: int) -> tuple[Any, ...]:
        values = value if isinstance(value, tuple) else (value,) * count
        if len(values) != count:
            text = Text(
                "has {given} values, but {rows} has {count}. Give one each.",
                "有 {given} 個值，但 {rows} 有 {count} 筆，請逐筆填寫。",
            )
            raise InputError.of(text.fill(given=len(values), rows=self.of, count=count), name)
        return values


def of_one_value(domain: Domain) -> Domain:
    """The domain itself; or, if it is per row, that of each row."""
    return domain.each if isinstance(domain, PerRow) else domain


def unknown_key(name: str, known: Sequence[str]) -> Text:
    suggestion = nearest(plain(name), known) or Text(" Check its spelling, or remove it.", "請檢查拼字或刪除。")
    return Text("unknown name.{suggestion}", "無此名稱。{suggestion}").fill(suggestion=suggestion)
