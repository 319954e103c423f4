"""The results as comma-separated UTF-8, with the mark that makes Excel read it so."""

from __future__ import annotations

import codecs
from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

import polars as pl

from twseismic.portfolio.computing.results import BlockResults
from twseismic.portfolio.counts import RowCounts

_LIKE_A_FORMULA = r"^\s*[-=+@]|^[\t\r]"
_NEGATIVE_NUMBER = r"^\s*-(?:[0-9][0-9,]*\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?\s*$"


def _kept_as_text(cells: pl.Series) -> pl.Series:
    """Excel would run such a cell as a formula. After an apostrophe it is text."""
    risky = cells.str.contains(_LIKE_A_FORMULA)
    return ("'" + cells).zip_with(risky & ~cells.str.contains(_NEGATIVE_NUMBER), cells) if risky.any() else cells


class CsvFile:
    """A block is written on a thread of its own while the next is worked out."""

    def __init__(self, path: Path, header: Sequence[str], kept: Sequence[int]) -> None:
        self._file, self._kept = path.open("wb"), [str(position) for position in kept]
        self._file.write(codecs.BOM_UTF8)
        headings = _kept_as_text(pl.Series([heading or None for heading in header], dtype=pl.String))
        self._write(headings.to_frame().transpose())
        self._thread = ThreadPoolExecutor(1)
        self._writing: Future[None] = self._thread.submit(self._file.flush)

    def add(self, screened: BlockResults) -> None:
        self._writing.result()
        self._writing = self._thread.submit(self._add, screened)

    def _add(self, screened: BlockResults) -> None:
        own = pl.DataFrame({name: _kept_as_text(screened.block.cells[name]) for name in self._kept})
        results = screened.results.collect()
        self._write(own.hstack(results.with_columns(error=_kept_as_text(results["error"]))))

    def finish(self, counts: RowCounts) -> None:
        self._writing.result()
        self._file.flush()

    def close(self) -> None:
        self._thread.shutdown()
        self._file.close()

    def _write(self, rows: pl.DataFrame) -> None:
        rows.write_csv(self._file, include_header=False, line_terminator="\r\n")
