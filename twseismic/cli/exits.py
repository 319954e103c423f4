"""The exit statuses. A command that ends with 1 says why, as its last line."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, NoReturn

import click

from twseismic.documents.blocks import printable
from twseismic.documents.style import Style
from twseismic.engine import Text
from twseismic.model.edition import edition_name
from twseismic.model.outcomes import Outcome, Skipped

if TYPE_CHECKING:
    from twseismic.assessment import Evaluation

FAILED_OR_REFUSED = 1
BAD_INPUT = 2

_FAILS = Text("the check of {check} fails", "{check}檢核不通過")
_REFUSED = Text("--strict refuses an assumed or unconfirmed value", "--strict 不接受含假設或未查證規定之結果")
_BELOW_THE_STANDARD = Text("the building does not meet section 8.3", "耐震能力未達 8.3 節之基準")
_WEAK_STOREY = Text("a storey does not meet section 8.5", "有樓層未達 8.5 節排除弱層之規定")


def stop(reasons: Iterable[Text], style: Style) -> NoReturn:
    """The line goes to standard error, so that JSON on standard output stays whole."""
    told = style.pick("; ", "；").join(map(style.say, reasons))
    sys.stdout.flush()
    click.echo(printable(style.pick("Exit status 1: {why}.", "結束代碼 1：{why}。", why=told)), err=True)
    sys.exit(FAILED_OR_REFUSED)


def stop_if_adverse(outcomes: Sequence[Outcome], style: Style, evaluation: Evaluation | None = None) -> None:
    """Stops if a check fails, or if `--strict` refused a result."""
    editions: dict[Text, dict[Text, None]] = {}
    for reason, id in [*_failures(outcomes), *(_failures_of_evaluation(evaluation) if evaluation else ())]:
        editions.setdefault(reason, {})[edition_name(id)] = None
    if editions:
        wording = Text("{reason} under {names}", "{reason}（{names}）")
        stop([wording.fill(reason=reason, names=list(names)) for reason, names in editions.items()], style)


def _failures(outcomes: Sequence[Outcome]) -> Iterator[tuple[Text, str]]:
    for each in outcomes:
        if not isinstance(each, Skipped):
            failed = [each.rules.symbols[name] for name, finding in each.checks.items() if finding.verdict == "fail"]
            yield from ((_FAILS.fill(check=check.label), each.edition) for check in failed)
        elif each.refused:
            yield _REFUSED, each.edition


def _failures_of_evaluation(evaluation: Evaluation) -> Iterator[tuple[Text, str]]:
    yield from _failures(evaluation.skipped)
    for each in evaluation.results:
        if each.verdict == "fail":
            yield _BELOW_THE_STANDARD, each.edition
        if each.fails_8_5:
            yield _WEAK_STOREY, each.edition
        yield from ((_FAILS.fill(check=check.title), each.edition) for check in each.checks if check.status == "fail")
