"""Work on columns, recorded on a sample of the rows and replayed on the rest as a flat list of numpy calls.

Walking the declarations costs milliseconds, so it is done once. The recording leaves out the cases that no sampled row
takes, does equal steps once, and reuses a few buffers, a set for each thread. Every assumption that it made is tested
on every row. Rows that break one join the sample, and the work is recorded anew.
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
"""The most rows to a call. On a quarter as many, threads lose by handing over the interpreter's lock what they gain."""
THREADS = min(os.cpu_count() or 1, 2)
SAMPLE = 4_096
_ALIGNMENT = 64


class _Instruction(NamedTuple):
    function: Callable[..., Any]
    arguments: tuple[Any, ...]
    result: NDArray[Any]


class _Recording:
    def __init__(self) -> None:
        self.steps: dict[Hashable, _Instruction] = {}
        self.usual: Values = True
        """The rows that meet every assumption."""
        self.assumed: set[int] = set()


_recording: ContextVar[_Recording | None] = ContextVar("recording", default=None)


def apply(function: Callable[..., Any], *arguments: Any) -> Values:
    """Every operation on a column goes through here. Each row of its result must follow from that row alone."""
    recording = _recording.get()
    if recording is None or np.ndarray not in map(type, arguments):
        return function(*arguments)
    key: Any = (function, *[id(each) if type(each) is np.ndarray else (type(each), each) for each in arguments])
    if key not in recording.steps:
        recording.steps[key] = _Instruction(function, arguments, function(*arguments))
    return recording.steps[key].result


def assume(rows: NDArray[np.bool_], truth: bool) -> None:
    """What follows is right only for rows that have this truth value, as all of the present ones do."""
    if (recording := _recording.get()) and id(rows) not in recording.assumed:
        recording.assumed.add(id(rows))
        if recording.usual is True:  # numpy is several times slower between an array and one truth value.
            recording.usual = rows if truth else apply(np.logical_not, rows)
        else:
            recording.usual = apply(np.bitwise_and if truth else np.greater, recording.usual, rows)


def blend(rows: NDArray[np.bool_], chosen: Values, other: Values, out: Values = None) -> Values:
    """`np.where` for floats, on their bits: with no branch for the processor to guess wrongly."""
    other = np.asarray(other, float).view(np.int64)
    difference = rows.astype(np.int64)
    difference *= np.asarray(chosen, float).view(np.int64) ^ other
    return np.bitwise_xor(difference, other, out=difference if out is None else out.view(np.int64)).view(float)


def take(table: Callable[[], NDArray[Any]], positions: Values, out: Values = None) -> Values:
    """The table is fetched anew each time, as it may have grown."""
    return table().take(positions, out=out, mode="clip")


class _Replay(Generic[Key]):
    """The recorded steps that the results rest on, each bound to its buffers. One thread uses it at a time."""

    def __init__(
        self, recording: _Recording, sample: Mapping[Any, Values], results: Mapping[Key, Values], chunk: int
    ) -> None:
        self.chunk = chunk
        self._buffers: dict[int, NDArray[Any]] = {}
        self._free: dict[np.dtype[Any], list[NDArray[Any]]] = defaultdict(list)
        self.outputs = {key: self._buffer(each) for key, each in results.items()}
        self._usual = self._buffer(recording.usual)
        # Backwards, a buffer is taken at a value's last use, and is free again before the step that makes the value.
        self._calls = [
            self._bind(step) for step in reversed(recording.steps.values()) if id(step.result) in self._buffers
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
        """Works out the rows, a chunk at a time. Returns those of them for which the recording does not hold."""
        unusual = [rows[:0]]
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
            if self._usual is not True:
                unusual.append(some[~self._usual[: len(some)]])
        return np.concatenate(unusual)


def _aligned(dtype: np.dtype[Any], length: int) -> NDArray[Any]:
    """Vector instructions are faster on whole cache lines."""
    memory = np.empty(length * dtype.itemsize + _ALIGNMENT, np.uint8)
    return memory[-memory.ctypes.data % _ALIGNMENT :][: length * dtype.itemsize].view(dtype)


def _chunk_for(length: int) -> int:
    """Equal chunks, as many for each thread, with room for a later call that has a few more rows."""
    chunks = THREADS * math.ceil(length / (THREADS * CHUNK)) if length > CHUNK // 2 else 1
    return math.ceil(1.02 * length / chunks)


class TracedFunction(Generic[Key]):
    """`work` maps inputs to results, each always of one dtype. A result is arbitrary in rows that do not need it.

    In each call the same inputs are arrays, of one length, and the rest have the same values.
    """

    def __init__(self, work: Callable[[Any], Mapping[Key, Values]]) -> None:
        self._work = work
        self._sample: dict[Any, Values] = {}
        self._replays: list[_Replay[Key]] = []

    @np.errstate(all="ignore")
    def __call__(self, inputs: Mapping[Any, Values], length: int) -> dict[Key, NDArray[Any]]:
        if length <= SAMPLE:
            return {key: np.array(np.broadcast_to(each, length)) for key, each in self._work(inputs).items()}
        waiting, results = np.arange(length), dict[Key, NDArray[Any]]()
        if not self._replays:
            self._learn(inputs, waiting, length)
        while (waiting := self._unusual(inputs, waiting, results, length)).size:
            self._learn(inputs, waiting, length)
        return results

    def _learn(self, inputs: Mapping[Any, Values], rows: Rows, length: int) -> None:
        rows = np.random.default_rng(0).choice(rows, min(len(rows), SAMPLE), replace=False)
        for key, values in inputs.items():
            if isinstance(values, np.ndarray):
                values = np.concatenate([self._sample.get(key, values[:0]), values[rows]])
            self._sample[key] = values
        token = _recording.set(recording := _Recording())
        try:
            results = self._work(self._sample)
        finally:
            _recording.reset(token)
        self._replays = [_Replay(recording, self._sample, results, _chunk_for(length)) for _ in range(THREADS)]

    def _unusual(self, inputs: Mapping[Any, Values], rows: Rows, results: dict[Key, Any], length: int) -> Rows:
        first, *others = self._replays
        for key, values in first.outputs.items():
            if key not in results:
                results[key] = np.zeros(length, np.asarray(values).dtype)
        if not others or len(rows) <= first.chunk:
            return first.fill(inputs, rows, results)
        own, *shares = np.array_split(rows, len(self._replays))
        with ThreadPoolExecutor(len(others)) as pool:
            rest = pool.map(lambda replay, share: replay.fill(inputs, share, results), others, shares)
            return np.concatenate([first.fill(inputs, own, results), *rest])
