"""Dictionary encoding for values that are not numbers, and memoized functions of such values."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Sequence
from operator import call
from threading import Lock
from typing import Any

import numpy as np
from numpy.typing import NDArray

from twseismic.engine.columns.masks import Mask, where
from twseismic.engine.columns.numbering import Combinations
from twseismic.engine.columns.tracing import Values, apply, take
from twseismic.engine.declarations.domains import FLAG, Choice, Domain
from twseismic.engine.errors import InputError


class Memo:
    """A function's result for each combination of arguments. A refusal is NaN, and its problems get a code."""

    def __init__(self, combinations: Combinations, work: Callable[..., float], code: Callable[[Any], float]) -> None:
        self._seen, self._work, self._code = combinations.seen, work, code
        self._values, self._reasons = np.empty(0), np.empty(0)
        self._lock = Lock()

    def values(self) -> NDArray[np.float64]:
        with self._lock:
            self._catch_up()
            return self._values

    def reasons(self) -> NDArray[np.float64]:
        with self._lock:
            self._catch_up()
            return self._reasons

    def _catch_up(self) -> None:
        if new := self._seen[len(self._values) :]:
            values, reasons = [math.nan] * len(new), [-1.0] * len(new)
            for position, cells in enumerate(new):
                try:
                    values[position] = self._work(*cells)
                except InputError as error:
                    reasons[position] = self._code(error.problems)
            self._values, self._reasons = np.append(self._values, values), np.append(self._reasons, reasons)


class Codebook:
    """Gives a code to each text, place or other object, so that every column holds floats. Threads share it."""

    def __init__(self) -> None:
        self._values: list[Any] = []
        self._codes: dict[Hashable, float] = {}
        self._adding = Lock()
        self._combinations: dict[Hashable, Combinations] = {}
        self._memos: dict[Hashable, Memo] = {}

    def __len__(self) -> int:
        """The number of entries that it holds, which is a measure of its memory."""
        return len(self._values) + sum(len(each.seen) for each in self._combinations.values())

    def code(self, value: Hashable) -> float:
        code = self._codes.get(value)
        if code is None:
            with self._adding:
                self._values.append(value)
                code = self._codes.setdefault(value, float(len(self._values) - 1))
        return code

    def value(self, code: float) -> Any:
        return self._values[int(code)]

    def encoder(self, domain: Domain) -> Callable[[Any], float]:
        return float if domain.numeric else self.code

    def decoder(self, domain: Domain) -> Callable[[float], Any]:
        if not domain.numeric:
            return self.value
        return bool if domain == FLAG else int if isinstance(domain, Choice) else float

    def decode_all(self, domain: Domain, codes: NDArray[np.float64]) -> NDArray[Any]:
        if domain.numeric:
            return codes.astype(bool) if domain == FLAG else codes
        return np.fromiter(self._values, dtype=object).take(codes.astype(np.intp))

    def on_codes(self, function: Callable[..., Any], takes: Sequence[Domain], gives: Domain) -> Callable[..., float]:
        """The function with its arguments and its result encoded as floats. A maths error gives NaN."""
        decoders, encode = [self.decoder(domain) for domain in takes], self.encoder(gives)

        def work(*codes: float) -> float:
            try:
                return encode(function(*map(call, decoders, codes)))
            except InputError:
                raise
            except (ArithmeticError, ValueError):  # As from decoding the NaN of a refused row.
                return math.nan

        return work

    def each_distinct(
        self, arguments: Hashable, columns: Sequence[Values], function: Hashable, work: Callable[..., float]
    ) -> tuple[Values, Mask, Values]:
        """Calls `work` once for each distinct row. Returns its values, the rows refused, and their problems' codes.

        `arguments` and `function` identify the columns and the work, so that results are reused in later chunks.
        """
        if arguments not in self._combinations:
            self._combinations[arguments] = Combinations(len(columns))
        combinations = self._combinations[arguments]
        if (arguments, function) not in self._memos:
            self._memos[arguments, function] = Memo(combinations, work, self.code)
        memo, numbers = self._memos[arguments, function], apply(combinations.number, *columns)
        values = apply(take, memo.values, numbers)
        return values, where(np.isnan, values), apply(take, memo.reasons, numbers)
