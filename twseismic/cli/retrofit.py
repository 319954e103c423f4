"""The command that evaluates an existing building."""

from __future__ import annotations

import sys
from functools import partial

import click

from twseismic import assessment
from twseismic.cli.options import FAILED_OR_REFUSED, building_options, output_options, strict_option
from twseismic.cli.output import Output
from twseismic.model.building import Building


@click.command(short_help="Evaluate an existing building. 既有建築物耐震能力評估。")
@output_options
@partial(building_options, default_example="pushover")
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
    # Importing the views declares the whole method, which no other command needs.
    from twseismic.assessment.views.as_json import assessment_json
    from twseismic.assessment.views.results import assessment_view

    found = assessment.retrofit(building, ids, strict=strict)
    output.show(partial(assessment_view, found), partial(assessment_json, found))
    if found.is_adverse:
        sys.exit(FAILED_OR_REFUSED)
