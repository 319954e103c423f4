"""The packaged building files."""

from __future__ import annotations

import re
from pathlib import Path

from twseismic.engine import InputError, Language, Text

DEFAULT = "school"
PORTFOLIO = "portfolio"
"""Not a building file: the template for `batch`."""


def example_files() -> dict[str, Path]:
    return {path.stem: path for path in sorted(Path(__file__).parent.glob("*.toml"))}


def described(path: Path) -> str:
    """The first sentence of each of its first two lines: one in English, one in Chinese."""
    lines = path.read_text(encoding="utf-8").splitlines()[:2]
    return " ".join(re.split(r"(?<=\.) |(?<=。)", line.removeprefix("# "))[0] for line in lines)


def example_text(path: Path, language: Language) -> str:
    """The file for a reader of that language. The comment beside a building's English name is its Chinese name."""
    text = path.read_text(encoding="utf-8")
    return re.sub(r'(?m)^name = "(.*)"  # (.*)$', r'name = "\2"  # \1', text, count=1) if language == "zh" else text


def example_path(name: str) -> Path:
    files = example_files()
    if name not in files:
        wording = Text('there is none called "{name}". Give one of {names}.', "沒有「{name}」。請填 {names}。")
        raise InputError.of(wording.fill(name=name, names=list(files)), "example")
    return files[name]
