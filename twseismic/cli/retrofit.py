"""The command that evaluates an existing building."""

from __future__ import annotations

from functools import partial

import click

from twseismic import assessment
from twseismic.cli.exits import stop_if_adverse
from twseismic.cli.options import building_options, output_options, strict_option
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
    help="Or all. Default: the one in force today. 版本，或填 all；預設為現行版。",
)
@click.option("--size", is_flag=True, help="Find the fewest jackets of the section in [sizing]. 估算所需之最少擴柱。")
@strict_option
def retrofit(building: Building, ids: str | None, size: bool, strict: bool, output: Output) -> None:
    """Ap and CDR from a pushover curve or from the drawings, and what a retrofit would take.
    由側推曲線或圖說求 Ap、CDR，並估算補強量。

    Try `twseismic retrofit --example`, or `twseismic retrofit --example drawings --size`.
    可先執行 twseismic retrofit --example，或 twseismic retrofit --example drawings --size。
    """
    # Importing the views declares the whole method, which no other command needs.
    from twseismic.assessment.views.as_json import assessment_json
    from twseismic.assessment.views.results import assessment_view

    found = assessment.retrofit(building, ids, strict=strict, size=size)
    output.show(partial(assessment_view, found), partial(assessment_json, found))
    stop_if_adverse([], output.style, found)
