"""The command line speaks one language at a time, and takes names as Taiwan's engineers write them."""

import re

import pytest

from twseismic.cli.commands import twseismic
from twseismic.cli.language import both_languages
from twseismic.examples import example_files

CHINESE = re.compile("[\u2e80-\uffef]")


@pytest.mark.parametrize("command", ["", *twseismic.commands])
def test_help_is_in_one_language(run, command):
    assert not CHINESE.search(run(*command.split(), "--help").stdout)
    chinese = run("--lang", "zh", *command.split(), "--help").stdout
    assert chinese == run(*command.split(), "--help", "--lang=zh-TW").stdout
    assert chinese.startswith("用法：")
    assert not re.findall(r"\b(?:the|of|or|and|an?|in|for|Default|Options|required)\b", chinese)
    own = twseismic.commands.get(command, twseismic)
    helps = [
        *own.help.split("\n\n"),
        *(each.help for each in own.params if "--version" not in each.opts and hasattr(each, "help")),
    ]
    assert [each for each in filter(None, helps) if not CHINESE.search(both_languages(each).zh)] == []


def test_help_describes_every_example_in_either_language(run):
    for language, heading, stop in (("en", "Names:", r"\.\n"), ("zh", "範例名稱：", "。")):
        listed = run("example", "--help", "--lang", language).stdout.partition(heading)[2]
        assert len(re.findall(stop, listed)) == len(example_files()) + 1


def test_the_language_nearest_the_end_wins_over_the_environment(run, monkeypatch):
    monkeypatch.setenv("TWSEISMIC_LANG", "zh_TW.UTF-8")
    assert "施行日期" in run("editions").stdout
    assert "In force" in run("--lang", "en", "editions").stdout
    assert "施行日期" in run("--lang", "en", "editions", "--lang", "zh-Hant").stdout
    assert run("editions", "--lang", "fr").exit_code == 2


@pytest.mark.parametrize(
    ("typed", "told"),
    [
        ("comapre", "是否為 compare"),
        ("compare --exampel", "沒有 --exampel 這個選項"),
        ("report --example", "請指定 --output"),
        ("compare --example --units lb", "tf、kN、kgf 其中之一"),
        ("compare a.toml b.toml", "多了「b.toml」"),
        ("compare --example --set 用途=1", "用途係數"),
    ],
)
def test_a_mistyped_command_is_answered_in_chinese(run, typed, told):
    outcome = run("--lang", "zh", *typed.split())
    assert (outcome.exit_code, told in outcome.stderr, "Error" in outcome.stderr) == (2, True, False)


def test_set_takes_chinese_names(run_json):
    chinese = ["用途係數＝1.5", "斷層距離.車籠埔=3", "結構系統韌性容量=4.8", "地盤種類=第二類地盤"]
    english = ["I=1.5", "fault_distance.車籠埔=3", "R=4.8", "site_class=2"]
    first, second = (run_json("calc", "--example", *(f"--set={each}" for each in some)) for some in (chinese, english))
    assert first == second
    assert first["results"][0]["values"]["I"] == 1.5


@pytest.mark.parametrize("typed", ["2005", "94", "94年版", "民國 94 年"])
def test_an_edition_is_found_by_any_of_its_years(run_json, typed):
    assert run_json("calc", "--example", "--edition", typed)["results"][0]["edition"] == "2006"


@pytest.mark.parametrize("name", example_files())
def test_every_example_has_a_chinese_name(run, name):
    assert CHINESE.search(re.search(r'(?m)^name = "(.*)"', run("example", name, "--lang", "zh").stdout)[1])
