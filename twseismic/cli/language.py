"""The language of a run, and help and usage errors in that language alone.

A command writes each help text once, as an English sentence followed by a Chinese one. The group gives every command
a formatter that keeps one of the two.
"""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import click
from rich.cells import cell_len

from twseismic.documents.blocks import printable
from twseismic.documents.style import Style, language_named
from twseismic.documents.terminal import wrapped
from twseismic.engine import Language, Text
from twseismic.engine.text import nearest

_TYPED = "twseismic.language"
_BOTH = re.compile(r"(?P<en>[^\u2e80-\uffef]*\.)\s+(?P<zh>.*[\u2e80-\uffef].*)", re.DOTALL)
_CLICKS_WORDS = {
    "Usage: ": "用法：", "Options": "選項", "Commands": "指令", "[required]": "〔必填〕",
    "[OPTIONS]": "[選項]", "COMMAND [ARGS]...": "指令 [引數]...", "[FILE]": "[建築物檔案]",
    "Show this message and exit.": "顯示本說明。", "Show the version and exit.": "顯示程式版本。",
}  # fmt: skip


def both_languages(help: str) -> Text:
    """Splits a help text at the last full stop before its first Chinese character."""
    words = " ".join(help.split())
    found = _BOTH.fullmatch(words)
    return Text(found["en"], re.sub("(?<=[，；。、]) ", "", found["zh"])) if found else Text(words, words)


def typed_language() -> str:
    """What `--lang` says, wherever it stands on the command line; or else the environment."""
    context = click.get_current_context(silent=True)
    return (context and context.meta.get(_TYPED)) or os.environ.get("TWSEISMIC_LANG") or "en"


def chosen_language() -> Language:
    return language_named(typed_language()) or "en"


def _last_language_in(arguments: Sequence[str]) -> str | None:
    parts = [part for each in arguments for part in (each.split("=", 1) if each.startswith("--lang=") else [each])]
    return next((parts[at + 1] for at in reversed(range(len(parts) - 1)) if parts[at] == "--lang"), None)


class _Languages(click.Choice[str]):
    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> str:
        return super().convert(language_named(value) or value, param, ctx)


def lang_option(**settings: Any) -> Callable[[Callable[..., None]], Callable[..., None]]:
    return click.option(
        "--lang", "language", type=_Languages(["en", "zh"]), **settings,
        help="Language; default $TWSEISMIC_LANG or en. 語言；預設依環境變數 TWSEISMIC_LANG，否則為英文。",
    )  # fmt: skip


class _Formatter(click.HelpFormatter):
    """click wraps lines only at spaces and counts a Chinese character as one column, so this lays them out itself."""

    language: Language = "en"

    def _say(self, help: str) -> str:
        for english, chinese in _CLICKS_WORDS.items() if self.language == "zh" else ():
            help = help.replace(english, chinese)
        words, mark, rest = help.partition("  [")  # click appends "[required]" and the like after two spaces.
        return Style(self.language).say(both_languages(words)) + mark + rest

    def write_usage(self, prog: str, args: str = "", prefix: str | None = None) -> None:
        self.write(self._say(f"Usage: {prog} {args}") + "\n")

    def write_heading(self, heading: str) -> None:
        self.write(self._say(heading).removesuffix(".") + Style(self.language).pick(":\n", "：\n"))

    def write_text(self, text: str) -> None:
        for at, paragraph in enumerate(text.split("\n\n")):
            self.write("\n" * bool(at))
            self._write_beside("", 0, paragraph)

    def write_dl(self, rows: Iterable[tuple[str, str]], col_max: int = 30, col_spacing: int = 2) -> None:
        rows = list(rows)
        width = max(cell_len(term) for term, _ in rows) + col_spacing
        for term, help in rows:
            self._write_beside(term, width, help)

    def _write_beside(self, term: str, width: int, help: str) -> None:
        for line in wrapped(self._say(help), max(self.width - self.current_indent - width, 20)):
            self.write(f"{' ' * self.current_indent}{term}{' ' * (width - cell_len(term))}{line}".rstrip() + "\n")
            term = ""


class _Context(click.Context):
    def make_formatter(self) -> click.HelpFormatter:
        formatter = _Formatter(width=self.terminal_width, max_width=self.max_content_width)
        with self.scope(cleanup=False):
            formatter.language = chosen_language()
        return formatter


class BilingualGroup(click.Group):
    """Takes `--lang` before or after the command, and gives its commands help in one language."""

    context_class = _Context

    def add_command(self, cmd: click.Command, name: str | None = None) -> None:
        cmd.context_class = _Context
        super().add_command(cmd, name)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        ctx.meta[_TYPED] = _last_language_in(args)
        with _usage_errors_translated():
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        with _usage_errors_translated():
            return super().invoke(ctx)

    def resolve_command(self, ctx: click.Context, args: list[str]) -> Any:
        if chosen_language() == "zh" and args[0] not in self.commands:
            raise _ChineseUsageError(f"沒有「{args[0]}」這個指令。{nearest(args[0], self.commands).zh}", ctx)
        return super().resolve_command(ctx, args)


class _ChineseUsageError(click.UsageError):
    def show(self, file: Any = None) -> None:
        command = self.ctx.command_path if self.ctx else "twseismic"
        click.echo(f"{printable(self.message)}\n用法請見 {command} --help --lang zh", err=True)


@contextmanager
def _usage_errors_translated() -> Iterator[None]:
    try:
        yield
    except click.UsageError as error:
        if chosen_language() == "zh" and (message := _in_chinese(error)):
            raise _ChineseUsageError(message, error.ctx) from error
        raise


def _in_chinese(error: click.UsageError) -> str | None:
    match error:
        case click.NoSuchOption():
            return f"沒有 {error.option_name} 這個選項。{nearest(error.option_name, error.possibilities or ()).zh}"
        case click.BadOptionUsage():
            return f"{error.option_name} 之後缺少值，或此選項不接受值。"
        case click.BadParameter(param=click.Parameter() as param):
            name = max(param.opts, key=len) if isinstance(param, click.Option) else param.human_readable_name
            if isinstance(error, click.MissingParameter):
                return f"請指定 {name}。"
            if isinstance(param.type, click.Choice):
                return f"{name} 請填 {'、'.join(param.type.choices)} 其中之一。"
            return f"{name} 之值無法使用。"
    extra = re.fullmatch(r"Got unexpected extra arguments? \((.*)\)", error.message)
    return extra and f"多了「{extra[1]}」。含空格之值請加上引號。"
