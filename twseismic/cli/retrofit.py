"""The command that evaluates an existing building."""

from __future__ import annotations

import sys
from functools import partial

import click

from .. import evaluation
from ..building import Building
from .options import FAILED_OR_REFUSED, prints_results, reads_building, strict_option
from .output import Output


@click.command(short_help="Evaluate an existing building. 既有建築物耐震能力評估。")
@prints_results
@partial(reads_building, usual_example="pushover")
@click.option(
    "--editions",
    "--edition",
    "ids",
    metavar="A,B",
    help="Or all. Default: the one in force today. 版本，預設為現行版。",
)
@strict_option
def retrofit(building: Building, ids: str | None, strict: bool, output: Output) -> None:
    """From a pushover curve to Ap, CDR and NCREE's eleven checks. 由側推曲線求 Ap、CDR，並進行十一項檢核。

    Try: twseismic retrofit --example
    """
    from ..views.evaluation_json import evaluation_json  # These declare the method, which no other command needs.
    from ..views.evaluation_table import evaluation_view

    found = evaluation.retrofit(building, ids, strict=strict)
    output.show(partial(evaluation_view, found), partial(evaluation_json, found))
    if found.is_adverse:
        sys.exit(FAILED_OR_REFUSED)
