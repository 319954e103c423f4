"""On Taiwanese Windows, output that is redirected to a file is written in code page 950."""

import re
from pathlib import Path

import pytest

from twseismic.cli.output import SUBSTITUTE

ROOT = Path(__file__).parents[2]
# A raw string is a pattern that reads users' text, and is never written.
RAW_STRING_OR_ASCII = re.compile(r"""\brf?"[^"\n]*"|[\x00-\x7f]""")


def in_cp950(text):
    return text.encode("cp950", SUBSTITUTE).decode("cp950")


def test_every_character_of_the_product_is_in_cp950_or_has_a_substitute():
    lacking = {
        (path.name, each)
        for folder in ("engine", "codes", "twseismic")
        for suffix in ("py", "toml", "csv")
        for path in (ROOT / folder).rglob(f"*.{suffix}")
        for each in set(RAW_STRING_OR_ASCII.sub("", path.read_text(encoding="utf-8-sig")))
        if in_cp950(each).startswith("\\")
    }
    assert lacking == set()


@pytest.mark.parametrize(
    ("text", "written"),
    [
        ("T ≤ 0.2 − x", "T ≦ 0.2 - x"),
        ("五峯里 m²", "五峰里 m2"),
        ("［甲］", "[甲]"),
        ("甲\U0001f600乙", "甲\\U0001f600乙"),
    ],
)
def test_a_lacking_character_is_written_as_a_similar_one_or_as_its_code(text, written):
    assert in_cp950(text) == written


@pytest.mark.parametrize("command", ["calc --example", "compare --example", "retrofit --example", "diff 2011 2022"])
def test_chinese_output_needs_no_substitute(run, command):
    output = run(*command.split(), "--lang", "zh").stdout
    assert "年版" in output and in_cp950(output) == output
