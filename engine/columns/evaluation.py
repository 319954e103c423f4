"""Evaluate many cases at once. Columns find which rows are refused, and the interpreter then says why."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from twseismic.engine.columns.inputs import Codebook, Column, cell, is_column, read_column
from twseismic.engine.columns.masks import any_of, as_floats, either
from twseismic.engine.columns.run import ColumnRun
from twseismic.engine.columns.scope import not_finite
from twseismic.engine.columns.tracing import TracedFunction, Values
from twseismic.engine.declarations.editions import Edition
from twseismic.engine.declarations.symbols import public_symbol
from twseismic.engine.errors import InputError
from twseismic.engine.one_case.record import evaluate, output_problems, per_row_inputs
from twseismic.engine.text import Text


def evaluate_columns(
    edition: Edition, inputs: Mapping[str, Any], outputs: Sequence[str], optional: Sequence[str] = ()
) -> dict[str, NDArray[Any]]:
    """Each input is a column, or one value for every row. Of `optional`, what every row allows is returned too."""
    _check_names(edition, inputs, outputs)
    codebook = Codebook()
    columns = {name: read_column(edition.symbols[name], raw, codebook) for name, raw in inputs.items()}
    length = _length({name: raw for name, raw in inputs.items() if is_column(edition.symbols[name], raw)})
    required = [*outputs, *per_row_inputs(edition, (name for name in inputs if inputs[name] is not None))]
    optional = [name for name in optional if name in edition.concepts and name not in outputs]

    def work(parts: Mapping[Hashable, Values]) -> dict[tuple[str, str], Values]:
        read = {name: Column.of(parts, name) for name in columns}
        run = ColumnRun(edition, read, codebook)
        refused = any_of([*(each.refused for each in read.values()), *(run[name].refused for name in required)])
        overflowed = any_of(not_finite(run[name].values) for name in outputs)
        values = {(name, "values"): as_floats(run[name].values) for name in [*outputs, *optional]}
        return (
            values
            | {(name, "refused"): run[name].refused for name in optional}
            | {("", "refused"): either(refused, overflowed)}
        )

    parts = {key: part for name, column in columns.items() for key, part in column.parts(name).items()}
    found = TracedFunction(work)(parts, length)
    if found["", "refused"].any():
        raise _explain(edition, inputs, outputs, np.flatnonzero(found["", "refused"]))
    return {
        name: codebook.decode_all(edition.symbols[name].domain, found[name, "values"])
        for name in [*outputs, *(name for name in optional if not found[name, "refused"].any())]
    }


def _check_names(edition: Edition, inputs: Mapping[str, Any], outputs: Sequence[str]) -> None:
    problems = [problem for name in outputs for problem in output_problems(edition, name)]
    for name in inputs:
        try:
            public_symbol(edition.symbols, name)
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems)


def _length(columns: Mapping[str, Any]) -> int:
    lengths = {len(column) for column in columns.values()}
    if len(lengths) > 1:
        text = Text(
            "the columns differ in length ({lengths}). Make them equal.", "各欄長度不同（{lengths}），請調整為一致。"
        )
        raise InputError.of(text.fill(lengths=[len(column) for column in columns.values()]), *columns)
    return lengths.pop() if lengths else 1


def _explain(edition: Edition, inputs: Mapping[str, Any], outputs: Sequence[str], rows: NDArray[np.intp]) -> InputError:
    first = int(rows[0])
    try:
        evaluate(edition, {name: cell(edition.symbols[name], raw, first) for name, raw in inputs.items()}, outputs)
    except InputError as error:
        others = ", ".join(map(str, rows[1:10])) + (f", ... ({len(rows)})" if len(rows) > 10 else "")
        return InputError(error.problems, f"row {first} (+ {others})" if others else f"row {first}")
    raise AssertionError(f"Row {first} is refused in columns, but not as a single case")
