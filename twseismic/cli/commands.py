"""The commands. Each reads its options, calls the library and hands the result to a view."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from functools import partial
from pathlib import Path

import click

from .. import api, comparison, outcomes
from .._version import __version__
from ..building import Building
from ..engine import Language, Text
from ..examples import DEFAULT, example_files, example_text
from ..files import file_error, write_whole
from ..sites import describe_site
from ..views import as_json
from ..views.calculation_table import calculation_view
from ..views.comparison_table import comparison_view
from ..views.reference_tables import editions_view, site_view
from .options import editions_option, prints_results, reads_building, set_option, speaks, strict_option, with_settings
from .output import Output, survive_any_code_page

SOME_REFUSED = 1


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(__version__, prog_name="twseismic")
def twseismic() -> None:
    """Taiwan's building seismic design code, in every edition. 建築物耐震設計規範各版之地震力。

    Try: twseismic compare --example
    """


def main() -> None:
    survive_any_code_page()
    twseismic(prog_name="twseismic", windows_expand_args=False)


@twseismic.command(short_help="One building under every edition. 比較各版地震力。")
@prints_results
@reads_building
@editions_option
@click.option("--plot", type=click.Path(path_type=Path), help="Draw V/W against period: .png, .svg or .pdf. 繪圖。")
@strict_option
def compare(building: Building, editions: str | None, plot: Path | None, strict: bool, output: Output) -> None:
    """Show the design base shear that each edition demands of a building. 比較各版規範之設計水平總橫力。"""
    compared = comparison.compare(building, editions, strict=strict)
    if plot:
        from ..views import comparison_plot, figures  # matplotlib is slow to import.

        figures.check_format(plot)
        write_whole(plot, comparison_plot.comparison_plot(compared, output.style, plot), [Path(building.source)])
        if not figures.chinese_fonts() and not (output.style.language == "en" and building.name.isascii()):
            click.echo(output.style.say(figures.NO_CHINESE_FONT), err=True)
    output.show(partial(comparison_view, compared), partial(as_json.comparison_json, compared))
    if any(skipped.refused for skipped in compared.skipped):
        sys.exit(SOME_REFUSED)


@twseismic.command(short_help="One edition, step by step. 單一版本之計算過程。")
@prints_results
@reads_building
@click.option("--edition", metavar="E", help="Default: the one in force today. 版本，預設為現行版。")
@strict_option
def calc(building: Building, edition: str | None, strict: bool, output: Output) -> None:
    """Show each step with its clause, formula, case and value. 逐步列出條文、公式、適用條件及數值。"""
    chosen = api.edition(edition)
    results = outcomes.calculate(building, chosen, strict)
    output.show(
        partial(calculation_view, building.name, chosen, results),
        partial(as_json.calculation_json, building.name, results),
    )


@twseismic.command(short_help="What each edition says of a place. 各版之工址係數。")
@prints_results
@click.argument("location", nargs=-1, required=True)
@editions_option
@set_option
def site(location: Sequence[str], editions: str | None, settings: Sequence[str], output: Output) -> None:
    """Show a place's zone, coefficients and faults in each edition. 列出各版之震區、係數及鄰近斷層。

    Add --set site_class=2 and --set fault_distance=3 for the site's own coefficients.
    """
    place = with_settings(Building({"location": " ".join(location)}), settings)
    described = describe_site(place, outcomes.choose(editions))
    name = str(place.fact("location"))
    output.show(
        partial(site_view, name, described), lambda style: {"location": name, **as_json.outcomes_json(described, style)}
    )


@twseismic.command(short_help="The editions and their dates. 版本及施行日期。")
@prints_results
def editions(output: Output) -> None:
    """List the editions, and the rules before them. 列出各版規範及更早之規定。"""
    held, today = api.editions(), api.edition()
    output.show(partial(editions_view, held, today), partial(as_json.editions_json, held, today))


@twseismic.command(short_help="Print a packaged building file. 顯示範例檔。")
@speaks
@click.argument("name", required=False)
@click.option("-o", "--output", type=click.Path(path_type=Path), help="Save it as this new file. 另存為新檔。")
def example(name: str | None, output: Path | None, language: Language) -> None:
    """Print a packaged building file to start from; without NAME, the default one. 顯示範例檔，可另存後修改。

    NAME is one of: {names}.
    """
    text = example_text(DEFAULT if name is None else name)
    if output is None:
        sys.stdout.write(text)
    elif output.exists():
        raise file_error(output, Text("exists already. Name a new file.", "檔案已存在，請改用新檔名。"))
    else:
        write_whole(output, text.encode("utf-8"))


example.help = (example.help or "").format(names=", ".join(example_files()))
