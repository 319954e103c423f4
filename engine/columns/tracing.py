"""A tracing compiler: work on columns is traced on a sample of the rows, and replayed on all of them in chunks.

Walking the declarations costs milliseconds, so it is done once. The trace is a flat list of numpy calls. It leaves out
the cases that no sampled row takes, computes equal subexpressions once, and reuses a few buffers. Each assumption that
it makes becomes a guard, which is tested on every row. Rows that fail one join the sample, and the work is traced anew.
"""

from __future__ import annotations

import math
import os
from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextvars import ContextVar
from functools import partial
from typing import Any, Generic, NamedTuple, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

Values: TypeAlias = Any
"""An array with an entry for each row, or one value for all the rows."""
Key = TypeVar("Key", bound=Hashable)
Rows: TypeAlias = NDArray[np.intp]

CHUNK = 65_536
"""The most rows in one numpy call. With much shorter calls, threads spend their gain on passing the GIL."""
THREADS = min(os.cpu_count() or 1, 2)
SAMPLE = 4_096
_ALIGNMENT = 64


class _Instruction(NamedTuple):
    function: Callable[..., Any]
    arguments: tuple[Any, ...]
    result: NDArray[Any]


class _Trace:
    def __init__(self) -> None:
        self.instructions: dict[Hashable, _Instruction] = {}
        self.passing: Values = True
        """The rows that pass every guard."""
        self.guarded: set[int] = set()


_current_trace: ContextVar[_Trace | None] = ContextVar("trace", default=None)


def apply(function: Callable[..., Any], *arguments: Any) -> Values:
    """Every operation on a column goes through here. Each row of its result must follow from that row alone."""
    trace = _current_trace.get()
    if trace is None or np.ndarray not in map(type, arguments):
        return function(*arguments)
    key: Any = (function, *[id(each) if type(each) is np.ndarray else (type(each), each) for each in arguments])
    if key not in trace.instructions:
        trace.instructions[key] = _Instruction(function, arguments, function(*arguments))
    return trace.instructions[key].result


def guard(rows: NDArray[np.bool_], truth: bool) -> None:
    """Records that the trace is valid only for rows with this truth value, which all the sampled rows have."""
    if (trace := _current_trace.get()) and id(rows) not in trace.guarded:
        trace.guarded.add(id(rows))
        if trace.passing is True:  # numpy is several times slower between an array and one truth value.
            trace.passing = rows if truth else apply(np.logical_not, rows)
        else:
            trace.passing = apply(np.bitwise_and if truth else np.greater, trace.passing, rows)


def blend(rows: NDArray[np.bool_], chosen: Values, other: Values, out: Values = None) -> Values:
    """Like `np.where` for floats. It works on their bits, so the processor has no branch to mispredict."""
    other = np.asarray(other, float).view(np.int64)
    difference = rows.astype(np.int64)
    difference *= np.asarray(chosen, float).view(np.int64) ^ other
    return np.bitwise_xor(difference, other, out=difference if out is None else out.view(np.int64)).view(float)


def take(table: Callable[[], NDArray[Any]], positions: Values, out: Values = None) -> Values:
    """The table is fetched anew each time, as it may have grown."""
    return table().take(positions, out=out, mode="clip")


class _Replay(Generic[Key]):
    """The instructions that the results depend on, each bound to its buffers. One thread uses it at a time."""

    def __init__(self, trace: _Trace, sample: Mapping[Any, Values], results: Mapping[Key, Values], chunk: int) -> None:
        self.chunk = chunk
        self._buffers: dict[int, NDArray[Any]] = {}
        self._free: dict[np.dtype[Any], list[NDArray[Any]]] = defaultdict(list)
        self.outputs = {key: self._buffer(each) for key, each in results.items()}
        self._passing = self._buffer(trace.passing)
        # Backwards, a buffer is taken at a value's last use, and is free again before the step that makes the value.
        self._calls = [
            self._bind(step) for step in reversed(trace.instructions.values()) if id(step.result) in self._buffers
        ]
        self._calls.reverse()
        self._inputs = {key: self._buffers.pop(id(each)) for key, each in sample.items() if id(each) in self._buffers}
        assert not self._buffers, "A column was made without `apply`"

    def _buffer(self, values: Values) -> Values:
        if not isinstance(values, np.ndarray):
            return values
        if id(values) not in self._buffers:
            free = self._free[values.dtype]
            self._buffers[id(values)] = free.pop() if free else _aligned(values.dtype, self.chunk)
        return self._buffers[id(values)]

    def _bind(self, step: _Instruction) -> Callable[[], Any]:
        out = self._buffers.pop(id(step.result))
        self._free[out.dtype].append(out)
        arguments = [self._buffer(each) for each in step.arguments]
        if isinstance(step.function, np.ufunc) or step.function in (blend, take):
            return partial(step.function, *arguments, out=out)
        return lambda: np.copyto(out, step.function(*arguments))

    @np.errstate(all="ignore")
    def fill(self, inputs: Mapping[Any, Values], rows: Rows, results: Mapping[Key, Any]) -> Rows:
        """Works out the rows, a chunk at a time. Returns those of them that fail a guard."""
        failing = [rows[:0]]
        for start in range(0, len(rows), self.chunk):
            some = rows[start : start + self.chunk]
            chunk = slice(some[0], some[-1] + 1) if len(some) == some[-1] + 1 - some[0] else some
            for key, buffer in self._inputs.items():
                buffer[: len(some)] = inputs[key][chunk]
                buffer[len(some) :] = buffer[0]
            for call in self._calls:
                call()
            for key, values in self.outputs.items():
                results[key][chunk] = values[: len(some)] if isinstance(values, np.ndarray) else values
            if self._passing is not True:
                failing.append(some[~self._passing[: len(some)]])
        return np.concatenate(failing)


def _aligned(dtype: np.dtype[Any], length: int) -> NDArray[Any]:
    """Vector instructions are faster on whole cache lines."""
    memory = np.empty(length * dtype.itemsize + _ALIGNMENT, np.uint8)
    return memory[-memory.ctypes.data % _ALIGNMENT :][: length * dtype.itemsize].view(dtype)


def _chunk_for(length: int) -> int:
    """The length that gives each thread as many equal chunks, with room for a later call with a few more rows."""
    chunks = THREADS * math.ceil(length / (THREADS * CHUNK)) if length > CHUNK // 2 else 1
    return math.ceil(1.02 * length / chunks)


class TracedFunction(Generic[Key]):
    """`work` maps inputs to results, each always of one dtype. A result is arbitrary in rows that do not need it.

    In each call the same inputs are arrays, of one length, and the rest have the same values.
    """

    def __init__(self, work: Callable[[Any], Mapping[Key, Values]]) -> None:
        self._work = work
        self._sample: dict[Any, Values] = {}
        self._is_used = False
        self._replays: list[_Replay[Key]] = []

    @np.errstate(all="ignore")
    def __call__(self, inputs: Mapping[Any, Values], length: int) -> dict[Key, NDArray[Any]]:
        is_first, self._is_used = not self._is_used, True
        if length <= SAMPLE and (is_first or not length):  # A trace would cost more than it saves.
            return {key: np.array(np.broadcast_to(each, length)) for key, each in self._work(inputs).items()}
        waiting, results = np.arange(length), dict[Key, NDArray[Any]]()
        # A trace that was made for a few rows would work through many in as many small chunks.
        if not self._replays or 4 * self._replays[0].chunk < _chunk_for(length):
            self._retrace(inputs, waiting, length)
        while (waiting := self._replay(inputs, waiting, results, length)).size:
            self._retrace(inputs, waiting, length)
        return results

    def _retrace(self, inputs: Mapping[Any, Values], rows: Rows, length: int) -> None:
        rows = np.random.default_rng(0).choice(rows, min(len(rows), SAMPLE), replace=False)
        for key, values in inputs.items():
            if isinstance(values, np.ndarray):
                values = np.concatenate([self._sample.get(key, values[:0]), values[rows]])
            self._sample[key] = values
        token = _current_trace.set(trace := _Trace())
        try:
            results = self._work(self._sample)
        finally:
            _current_trace.reset(token)
        self._replays = [_Replay(trace, self._sample, results, _chunk_for(length)) for _ in range(THREADS)]

    def _replay(self, inputs: Mapping[Any, Values], rows: Rows, results: dict[Key, Any], length: int) -> Rows:
        first, *others = self._replays
        for key, values in first.outputs.items():
            if key not in results:
                results[key] = np.zeros(length, np.asarray(values).dtype)
        if not others or len(rows) <= first.chunk:
            return first.fill(inputs, rows, results)
        own, *parts = np.array_split(rows, len(self._replays))
        with ThreadPoolExecutor(len(others)) as pool:
            rest = pool.map(lambda replay, part: replay.fill(inputs, part, results), others, parts)
            return np.concatenate([first.fill(inputs, own, results), *rest])
