"""Evaluate many cases at once. The columns find the refused rows; the evaluation of one case says why."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from twseismic.engine.column_inputs import Codebook, cell, is_column, read_column
from twseismic.engine.column_run import ColumnRun
from twseismic.engine.editions import Edition
from twseismic.engine.errors import InputError
from twseismic.engine.record import evaluate, output_problems, per_row_inputs
from twseismic.engine.symbols import public_symbol
from twseismic.engine.text import Text


def evaluate_columns(
    edition: Edition, inputs: Mapping[str, Any], outputs: Sequence[str], optional: Sequence[str] = ()
) -> dict[str, NDArray[Any]]:
    """Each input is a column, or one value for every row. Of `optional`, what every row allows is returned too."""
    _check_names(edition, inputs, outputs)
    codebook = Codebook()
    columns = {name: read_column(edition.symbols[name], raw, codebook) for name, raw in inputs.items()}
    length = _length({name: raw for name, raw in inputs.items() if is_column(edition.symbols[name], raw)})
    run = ColumnRun(edition, columns, codebook)
    with np.errstate(all="ignore"):
        values = {name: run[name] for name in [*outputs, *(name for name in optional if name in edition.concepts)]}
    refused = np.zeros(length, dtype=bool)
    for column in columns.values():
        refused |= column.given & np.isnan(column.values)
    for name in [*outputs, *per_row_inputs(edition, (name for name in inputs if inputs[name] is not None))]:
        refused |= np.isnan(run[name])
    if refused.any():
        raise _explain(edition, inputs, outputs, np.flatnonzero(refused))
    return {
        name: codebook.decode_all(edition.symbols[name], np.broadcast_to(codes, length))
        for name, codes in values.items()
        if name in outputs or not np.isnan(codes).any()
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
