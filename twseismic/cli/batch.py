"""The command for portfolios."""

from __future__ import annotations

import atexit
import gc
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from twseismic.cli.exits import stop
from twseismic.cli.options import editions_option, language_option, units_option
from twseismic.documents.blocks import printable
from twseismic.documents.style import Style
from twseismic.engine import Language, Text
from twseismic.files import exists, file_error

LONG_RUN = 20_000
"""The number of rows from which a progress bar is shown."""


@click.command(short_help="A portfolio in CSV or Excel. 批次計算多棟建築物。")
@language_option
@click.argument("source", metavar="IN", type=click.Path(path_type=Path, readable=False))
@click.option(
    "-o",
    "--output",
    "target",
    required=True,
    type=click.Path(path_type=Path),
    help=".csv or .xlsx. 輸出檔：.csv 或 .xlsx。",
)
@editions_option
@click.option("--sheet", metavar="NAME", help="Where a workbook has several tables. 活頁簿含多個表格時，指定工作表。")
@click.option(
    "--assume",
    multiple=True,
    metavar="KEY=VALUE",
    help="An input for the rows that lack it, as in --assume R=4. 缺欄或空白時採用之假設值，如 --assume R=4。",
)
@units_option
def batch(
    source: Path,
    target: Path,
    editions: str | None,
    sheet: str | None,
    assume: tuple[str, ...],
    units: str,
    language: Language,
) -> None:
    """Add each edition's demand to a table with a building a row. 每列一棟建築物，計算各版之設計地震力及比值。

    For a template, run `twseismic example portfolio -o stock.xlsx`.
    清冊範本：twseismic example portfolio -o stock.xlsx --lang zh
    """
    from twseismic.portfolio import screen  # polars and numpy are slow to import.

    # The garbage collector would scan a long run's caches again and again, and once more at exit.
    gc.set_threshold(2_000_000)
    atexit.register(gc.freeze)
    style = Style(language, units)
    with _progress_bar(style) as progress:
        counts = screen(
            source, target, editions, lang=language, units=units, sheet=sheet, assume=assume, progress=progress
        )
    for line in counts.lines(language):
        click.echo(line, err=True)
    click.echo(printable(style.pick("Written: {path}", "已輸出：{path}", path=str(target))))
    if counts.refused:
        reason = Text("some rows could not be computed, {count} in all", "有 {count} 列無法計算")
        stop([reason.fill(count=f"{counts.refused:,}")], style)


def example_portfolio(output: Path | None, language: Language) -> None:
    from twseismic.portfolio import template, write_template

    if output is None:
        sys.stdout.write(template(language))
    elif exists(output):
        raise file_error(output, Text("exists already. Name a new file.", "檔案已存在，請改用新檔名。"))
    else:
        write_template(output, language)


@contextmanager
def _progress_bar(style: Style) -> Iterator[Callable[[int, int], None]]:
    """The bar is shown on a terminal only, and is erased when the run ends."""
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    console = Console(stderr=True)
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=console, transient=True, disable=not console.is_terminal) as bar:
        task = bar.add_task(style.pick("Rows", "列數"), visible=False)
        yield lambda done, total: bar.update(task, completed=done, total=total, visible=total >= LONG_RUN)
