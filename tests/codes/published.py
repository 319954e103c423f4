"""The published cases, for the tests and for the reference's page of worked examples."""

import tomllib
from pathlib import Path

import twseismic


def read(name, key):
    return tomllib.loads((Path(__file__).parents[1] / "cases" / name).read_text(encoding="utf-8"))[key]


def figures(case):
    """Each figure of a case, as its symbol, its row from 1 (or None), its printed value and the computed one."""
    result = twseismic.edition(case["edition"]).evaluate(case.get("outputs"), **case["inputs"])
    for name, printed in case.get("expected", {}).items():
        yield name, None, printed, result.values[name]
    for kind, columns in case.get("rows", {}).items():
        for name, column in columns.items():
            for number, (printed, row) in enumerate(zip(column, getattr(result, kind), strict=True), start=1):
                yield name, number, printed, row[name]
