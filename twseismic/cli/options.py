"""The options that several commands share."""

from __future__ import annotations

import functools
import re
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import click

from twseismic.cli.exits import BAD_INPUT
from twseismic.cli.language import chosen_language, lang_option, typed_language
from twseismic.cli.output import Output
from twseismic.codes.places import members
from twseismic.documents.blocks import printable
from twseismic.documents.style import FORCE_UNITS, Style
from twseismic.engine import InputError, Language, Text
from twseismic.examples import DEFAULT, example_files, example_path, example_text
from twseismic.files import file_error
from twseismic.inputs.attachments import ATTACHMENTS
from twseismic.inputs.toml_text import parse_toml
from twseismic.model.building import ASSESSMENT_TABLES, Building, load, parse
from twseismic.model.input_names import input_named

Command = Callable[..., None]
_EXAMPLE_HELP = "Run a packaged building: {names}; default {default}. 使用內附範例：{names}；預設為 {default}。"
_FILE_OR_EXAMPLE = Text(
    "Give either a building file or --example. To start a file: twseismic example -o mine.toml",
    "請指定建築物檔案或 --example，二者擇一。建立新檔：twseismic example -o mine.toml",
)


def language_option(command: Command) -> Command:
    """Adds `--lang`, and reports bad input in that language."""

    @lang_option(default=typed_language)
    @functools.wraps(command)
    def wrapper(language: Language, **options: Any) -> None:
        try:
            command(language=language, **options)
        except InputError as error:
            click.echo(printable(error.say(language)), err=True)
            sys.exit(BAD_INPUT)

    return wrapper


class _Units(click.Choice[str]):
    """Takes KN for kN. Choice's own `case_sensitive=False` would print kn in the help."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> str:
        return super().convert({each.lower(): each for each in self.choices}.get(value.lower(), value), param, ctx)


units_option = click.option(
    "--units", type=_Units(FORCE_UNITS), default="tf", help="Unit of force; default tf. 力之單位，預設為 tf。"
)


def output_options(command: Command) -> Command:
    """Adds `--format`, `--units` and `--lang`, and passes them on as `output`."""

    @language_option
    @click.option(
        "--format", "form", type=click.Choice(["table", "json"]), default="table", help="The form of output. 輸出格式。"
    )
    @units_option
    @functools.wraps(command)
    def wrapper(language: Language, form: str, units: str, **options: Any) -> None:
        command(output=Output(Style(language, units), form == "json"), **options)

    return wrapper


set_option = click.option(
    "--set",
    "settings",
    multiple=True,
    metavar="KEY=VALUE",
    help='Override an input, as in --set "hn=15 m". 覆寫輸入值，如 --set 用途係數=1.25 或 --set "hn=15 m"。',
)
editions_option = click.option(
    "--editions", "--edition", metavar="A,B", help="Only these, as in 1997,2024+vs30. 僅列出這些版本，如 86,113。"
)
strict_option = click.option(
    "--strict",
    is_flag=True,
    help="Refuse a result with an assumed or unconfirmed note. 不接受含假設或未查證規定之結果。",
)


def building_options(command: Command, default_example: str = DEFAULT) -> Command:
    """Adds FILE, `--example` and `--set`, and passes them on as `building`."""

    @click.argument("file", required=False, type=click.Path(path_type=Path, readable=False))
    @click.option(
        "--example", is_flag=False, flag_value=default_example, metavar="[NAME]",
        help=_EXAMPLE_HELP.format(names=", ".join(example_files()), default=default_example),
    )  # fmt: skip
    @set_option
    @functools.wraps(command)
    def wrapper(file: Path | None, example: str | None, settings: Sequence[str], **options: Any) -> None:
        if (file and example) or not (file or example or settings):
            raise InputError.of(_FILE_OR_EXAMPLE)
        building = _load(file) if file else _example(example) if example else Building({})
        command(building=with_settings(building, settings), **options)

    return wrapper


def _example(name: str) -> Building:
    path = example_path(name)
    return parse(example_text(path, chosen_language()), str(path)).detached()


def _load(file: Path) -> Building:
    """Loads a building file. A table, or the name of an example, given in its place gets a message of its own."""
    if file.suffix.lower() in (".csv", ".xls", ".xlsx"):
        raise file_error(file, Text(
            "is a table, not a building file. For a building a row, use twseismic batch. A building file names its "
            "other tables, as in twseismic example pushover.",
            "是表格而非建築物檔案。每列一棟之清冊請用 twseismic batch；其他表格須於建築物檔案中指名，"
            "可參考 twseismic example pushover。",
        ))  # fmt: skip
    if str(file) in example_files() and not file.exists():
        text = Text(
            "is no file here. For the example, give --example {name}.", "沒有此檔案。範例請用 --example {name}。"
        )
        raise file_error(file, text.fill(name=str(file)))
    return load(file)


def with_settings(building: Building, settings: Sequence[str]) -> Building:
    for setting in settings:
        key, equals, typed = (part.strip() for part in re.sub("^([^=]*?)＝", r"\1=", setting).partition("="))
        if not (key and equals):
            wording = Text('"{setting}" must read KEY=VALUE, as in R=4.8.', "「{setting}」須寫成 KEY=VALUE，如 R=4.8。")
            raise InputError.of(wording.fill(setting=setting), "--set")
        name, dot, inner = key.partition(".")
        name = name if name.isascii() else input_named(name)
        if name in ("edition", "direction"):
            wording = Text(
                "it applies to every edition and direction. Put {key} in the building file.",
                "此選項適用於所有版本及方向；{key} 請寫在建築物檔案中。",
            )
            raise InputError.of(wording.fill(key=key), "--set")
        value = _value(typed)
        if dot and name in ASSESSMENT_TABLES:
            held = building.settings.get(name)
            value = {**(held if isinstance(held, dict) else {}), inner: value}
        elif dot and name in ATTACHMENTS:
            held = {**building.data, **building.settings}.get(name)
            value = {**(held if isinstance(held, dict) else {"file": held}), inner: value}
        elif dot:
            value = _with_entry({**building.data, **building.settings}.get(name), name, inner.strip('"'), value)
        building = building.with_settings({name: value})
    return building


def _with_entry(held: Any, name: str, fault: str, distance: Any) -> dict[str, Any]:
    """`fault_distance.車籠埔=2` changes that fault's entry, however the file spells it."""
    if name != "fault_distance" or not isinstance(held, dict | None):
        wording = Text(
            "{name} is no table of faults here. Set it whole.", "此處之 {name} 不是各斷層之距離表，請整項設定。"
        )
        raise InputError.of(wording.fill(name=name), "--set")
    return {key: km for key, km in (held or {}).items() if not members(key) <= members(fault)} | {fault: distance}


def _value(typed: str) -> Any:
    """Parses a TOML table, list or quoted string. Anything else stays text, which every input can read."""
    if typed.startswith(("{", "[", '"', "'")):
        with suppress(InputError):
            return parse_toml(f"value = {typed}", "--set")["value"]
    return typed
