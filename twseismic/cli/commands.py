"""The commands. Each reads its options, calls the library and hands the result to a view."""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

import click

from twseismic._version import __version__
from twseismic.calculation import as_json
from twseismic.calculation.view import calculation_view
from twseismic.cli.batch import batch, example_portfolio
from twseismic.cli.exits import stop, stop_if_adverse
from twseismic.cli.language import BilingualGroup, lang_option
from twseismic.cli.maps import maps
from twseismic.cli.options import (
    building_options,
    editions_option,
    language_option,
    output_options,
    set_option,
    strict_option,
    units_option,
    with_settings,
)
from twseismic.cli.output import Output, configure_streams
from twseismic.cli.retrofit import retrofit
from twseismic.cli.serve import serve
from twseismic.codes.places.coordinates import has_coordinates, read_pair
from twseismic.comparison import comparison
from twseismic.comparison.as_json import comparison_json
from twseismic.comparison.permits import is_new
from twseismic.comparison.view import comparison_view
from twseismic.documents import terminal
from twseismic.documents.blocks import Words
from twseismic.documents.remarks import remarks
from twseismic.documents.style import Style
from twseismic.engine import InputError, Language, Text
from twseismic.examples import DEFAULT, PORTFOLIO, described, example_files, example_path, example_text
from twseismic.files import exists, file_error, write_whole, wrong_suffix
from twseismic.ground.tables import distinct_grounds
from twseismic.lookup.sites import describe_site
from twseismic.lookup.view import editions_json, editions_view, site_json, site_view
from twseismic.model import edition as api
from twseismic.model import outcomes
from twseismic.model.building import Building, load
from twseismic.reports import report as write_report
from twseismic.spectra import spectrum as spectra


@click.group(cls=BilingualGroup, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@lang_option(expose_value=False)
@click.version_option(__version__, prog_name="twseismic")
def twseismic() -> None:
    """Taiwan's building seismic design code, in every edition. 建築物耐震設計規範各版之地震力。

    Try `twseismic compare --example`. For help in Chinese, add `--lang zh`.
    初次使用可執行 twseismic --lang zh compare --example。
    """


twseismic.add_command(retrofit)
twseismic.add_command(serve)
twseismic.add_command(batch)
twseismic.add_command(maps)


def main() -> None:
    configure_streams()
    twseismic(prog_name="twseismic", windows_expand_args=False)


@twseismic.command(short_help="One building under every edition. 比較各版地震力。")
@output_options
@building_options
@editions_option
@click.option(
    "--plot", type=click.Path(path_type=Path),
    help="Draw V/W against period: .png, .svg or .pdf. 繪製 V/W 與週期之關係圖，存為 .png、.svg 或 .pdf。",
)  # fmt: skip
@click.option("--explain", is_flag=True, help="Split each ratio into its causes. 分析地震力變化之原因。")
@click.option(
    "--full", is_flag=True, help="Add the storeys, every check and every note. 列出各層地震力、全部檢核及附註。"
)
@strict_option
def compare(
    building: Building, editions: str | None, plot: Path | None, explain: bool, full: bool, strict: bool, output: Output
) -> None:
    """Show the design base shear that each edition demands of a building. 比較各版規範之設計水平總橫力。"""
    try:
        compared = comparison.compare(building, editions, strict=strict)
    except InputError as error:  # A new building need not mend what only the older editions lack.
        own = comparison.error_of_current_edition(building) if editions is None and is_new(building) else None
        raise own or error from None
    if plot:
        from twseismic.comparison.plot import comparison_plot  # matplotlib is slow to import.

        _save_plot(partial(comparison_plot, compared), plot, building, output.style)
    output.show(
        partial(comparison_view, compared, explain=explain, full=full),
        partial(comparison_json, compared, explain=explain),
    )
    stop_if_adverse(compared.outcomes, output.style)


@twseismic.command(short_help="One edition, step by step. 單一版本之計算過程。")
@output_options
@building_options
@click.option("--edition", metavar="E", help="Default: the one in force today. 版本，預設為現行版。")
@click.option("--plot", type=click.Path(path_type=Path), help="Draw liquefaction, or a damper test. 繪製液化或試驗圖。")
@click.option("--full", is_flag=True, help="Show how the inputs reach the law too. 一併列出輸入之整理過程。")
@strict_option
def calc(building: Building, edition: str | None, plot: Path | None, full: bool, strict: bool, output: Output) -> None:
    """Show each step with its clause, formula, case and value. 逐步列出條文、公式、適用條件及數值。"""
    chosen = api.edition(edition)
    results = outcomes.calculate(building, chosen, strict)
    if plot and (grounds := distinct_grounds(results)):
        from twseismic.ground.plot import liquefaction_plot  # matplotlib is slow to import.

        _save_plot(partial(liquefaction_plot, grounds[0]), plot, building, output.style)
    elif plot:
        from twseismic.calculation.loop_plot import plot_of_the_test  # matplotlib is slow to import.

        _save_plot(partial(plot_of_the_test, results), plot, building, output.style)
    output.show(
        partial(calculation_view, building.name, chosen, results, full=full),
        partial(as_json.calculation_json, building.name, results),
    )
    stop_if_adverse(results, output.style)


@twseismic.command(short_help="Response spectra. 反應譜。")
@output_options
@building_options
@click.option(
    "--edition",
    "--editions",
    "ids",
    metavar="A,B",
    help="Default: today's; all of them in a plot. 版本，預設為現行版；繪圖時預設為全部。",
)
@click.option(
    "--kind",
    type=click.Choice(spectra.KINDS),
    default="design",
    help="Default: design. 設計地震（預設）、最大考量地震或垂直向反應譜。",
)
@click.option(
    "--damping",
    metavar="RATIO",
    help="As in 0.1 or 10%. Other than 5%, it replaces eq. 2-2's reduction. "
    "阻尼比，如 0.1 或 10%；非 5% 時取代式 2-2 之修正。",
)
@click.option(
    "--scaled", is_flag=True, help="Scale it for a dynamic analysis of the building. 乘上動力分析之調整係數。"
)
@click.option("--direction", metavar="NAME", help="Where the file's directions differ. 各向資料不同時，指定方向。")
@click.option(
    "-o", "--output", "path", type=click.Path(path_type=Path),
    help="Write .csv, .txt (for ETABS and SAP2000), .png, .svg or .pdf. "
    "輸出檔：.csv、.txt（供 ETABS、SAP2000 匯入）、.png、.svg 或 .pdf。",
)  # fmt: skip
def spectrum(
    building: Building, ids: str | None, kind: str, damping: str | None, scaled: bool, direction: str | None,
    path: Path | None, output: Output,
) -> None:  # fmt: skip
    """Show a spectrum's corners, and write all of it to a file or a plot. 列出反應譜之轉角點，並可輸出檔案或圖。"""
    from twseismic.spectra import view as views

    as_file = {".csv": views.as_csv, ".txt": views.as_function_file}.get(path.suffix.lower()) if path else None
    chosen = outcomes.choose(ids) if ids is not None or (path and not as_file) else [api.edition()]
    found = spectra.spectra(building, chosen, kind, damping, scaled, direction)
    if path and as_file:
        write_whole(path, as_file(spectra.the_only(found)), building.files)
    elif path:
        from twseismic.spectra.plot import spectrum_plot

        drawn = [each for each in found if isinstance(each, spectra.Spectrum)]
        _save_plot(partial(spectrum_plot, building.name, drawn), path, building, output.style, also=(".csv", ".txt"))
    output.show(partial(views.spectra_view, found, written=path), partial(views.spectra_json, found))


@twseismic.command(short_help="A calculation sheet. 計算書。")
@language_option
@building_options
@click.option(
    "-o",
    "--output",
    "path",
    required=True,
    type=click.Path(path_type=Path),
    help=".html, .docx, .md or .xlsx. 輸出檔：.html、.docx、.md 或 .xlsx。",
)
@click.option(
    "--edition",
    "--editions",
    "ids",
    metavar="A,B",
    help="Or all. Default: today's and the as-designed one. 版本，或填 all；預設為現行版及原設計版。",
)
@units_option
@strict_option
@click.option("--full", is_flag=True, help="Append every step. 附上完整計算過程。")
def report(
    building: Building, path: Path, ids: str | None, units: str, strict: bool, full: bool, language: Language
) -> None:
    """Write a sheet that can be checked line by line. 輸出可逐行核對之計算書。"""
    shown = write_report(building, path, ids, lang=language, units=units, strict=strict, full=full)
    style = Style(language, units)
    written = Words(style.pick("Written: {path}", "已輸出：{path}", path=str(path)))
    terminal.show(iter([written, *remarks(shown.stated_outcomes, style, shown.notes)]))
    if shown.evaluation:
        terminal.show(remarks(shown.evaluation.outcomes, style))
    stop_if_adverse(shown.outcomes, style, shown.evaluation)


@twseismic.command(short_help="What an amendment changed. 兩版之差異。")
@output_options
@click.argument("old")
@click.argument("new")
@click.option("--full", is_flag=True, help="List every formula and table row. 列出全部公式及表列。")
def diff(old: str, new: str, full: bool, output: Output) -> None:
    """Tell what changed between two editions, clause by clause. 逐節說明兩版之差異。"""
    from twseismic.lookup.diff_view import diff_json, diff_view

    pair = api.edition(old).rules, api.edition(new).rules
    output.show(partial(diff_view, *pair, full), partial(diff_json, *pair))


@twseismic.command(short_help="Check the editions themselves. 檢查各版之宣告。")
@output_options
@editions_option
def verify(editions: str | None, output: Output) -> None:
    """Check units, gaps, overlaps, jumps, citations and both languages. 檢查單位、適用範圍、連續性及出處。"""
    from twseismic.codes import screening
    from twseismic.codes.ncree import method
    from twseismic.lookup.verification import faults_of, verification_json, verification_view

    methods = [] if editions else [method(api.edition().rules), screening.rules]
    chosen = [*outcomes.choose(editions), *map(api.Edition, methods)]
    faults = [fault for edition in chosen for fault in faults_of(edition)]
    output.show(partial(verification_view, chosen, faults), partial(verification_json, chosen, faults))
    if faults:
        reason = Text("the declarations have faults, {count} in all", "各版之宣告有 {count} 處錯誤")
        stop([reason.fill(count=len(faults))], output.style)


def _save_plot(
    draw: Callable[[Style, Path], bytes], path: Path, building: Building, style: Style, also: Sequence[str] = ()
) -> None:
    from twseismic.documents import figures

    if path.suffix.lower() not in figures.FORMATS:
        raise wrong_suffix(path, [*also, *figures.FORMATS])
    write_whole(path, draw(style, path), building.files)
    if not figures.chinese_fonts() and not (style.language == "en" and building.name.isascii()):
        click.echo(style.say(figures.NO_CHINESE_FONT), err=True)


@twseismic.command(short_help="What each edition says of a place. 各版之工址係數。")
@output_options
@click.argument("location", nargs=-1)
@editions_option
@set_option
def site(location: Sequence[str], editions: str | None, settings: Sequence[str], output: Output) -> None:
    """Show a place's zone, coefficients and faults in each edition. 列出各版之震區、係數及鄰近斷層。

    Add --set site_class=2 and --set fault_distance=3 for the site's own coefficients.
    加上 --set 地盤種類=2 及 --set 斷層距離=3，可得該工址之係數。

    With maps, LOCATION may be coordinates, as in 24.0614,120.6997.
    加入圖資後，LOCATION 亦可為坐標，如 24.0614,120.6997。
    """
    typed = " ".join(location)
    place = with_settings(Building(read_pair(typed) or {"location": typed or None}), settings)
    if not typed and not has_coordinates(place.settings):
        raise click.MissingParameter(param_hint="'LOCATION...'", param_type="argument")
    described = describe_site(place, outcomes.choose(editions))
    name = str(place.fact("location"))
    output.show(partial(site_view, name, described), lambda style: site_json(name, described, style))


@twseismic.command(short_help="The editions and their dates. 版本及施行日期。")
@output_options
def editions(output: Output) -> None:
    """List the editions, and the rules before them. 列出各版規範及更早之規定。"""
    held, today = api.editions(), api.edition()
    output.show(partial(editions_view, held, today), partial(editions_json, held, today))


class _ListsExamples(click.Command):
    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        rows = [(name, described(path)) for name, path in example_files().items()]
        with formatter.section("Names. 範例名稱"):
            formatter.write_dl(
                [
                    *rows,
                    (PORTFOLIO, "A table for `batch`, as .csv or .xlsx. 供 batch 使用之清冊範本（.csv 或 .xlsx）。"),
                ]
            )


@twseismic.command(cls=_ListsExamples, short_help="Print a packaged building file. 顯示範例檔。")
@language_option
@click.argument("name", required=False)
@click.option("-o", "--output", type=click.Path(path_type=Path), help="Save it as this new file. 另存為新檔。")
def example(name: str | None, output: Path | None, language: Language) -> None:
    """Print a packaged building file to start from; without NAME, school. 顯示範例檔，可另存後修改；預設為 school。"""
    if name == PORTFOLIO:
        example_portfolio(output, language)
        return
    path = example_path(DEFAULT if name is None else name)
    if output is None:
        sys.stdout.write(example_text(path, language))
        return
    # The files that the example names are saved beside it. An identical copy that is there already is no conflict.
    companions = {output.parent / each.name: each.read_bytes() for each in load(path).files[1:]}
    for target, data in [(output, None), *companions.items()]:
        if exists(target) and not (target.is_file() and target.read_bytes() == data):
            raise file_error(
                target, Text("exists already. Name a new file or folder.", "檔案已存在，請改用新檔名或資料夾。")
            )
    for target, data in [*companions.items(), (output, example_text(path, language).encode())]:
        write_whole(target, data)
