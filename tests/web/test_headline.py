"""The page opens with the answer, and in Chinese it names everything as an engineer would."""

import re

import pytest
from matplotlib.figure import Figure

from twseismic.examples import example_files

pytestmark = pytest.mark.xdist_group("browser")

NEW = """
location = "臺中市西屯區"
fault_distance = "far"
site_class = 2
frame = "rc"
I = 1
R = 4
alpha_y = 1.0
storey = [{ name = "2F", height = 20, weight = 300 }, { name = "RF", height = 20, weight = 300 }]
strength = [40, 400]
"""
# A `pre` shows a part of the user's file as it is written, and a formula's subscripts are not words.
WORDS = """() => {
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), words = [];
  while (walker.nextNode()) {
    if (!walker.currentNode.parentElement.closest("math, sub, pre, noscript")) words.push(walker.currentNode.data);
  }
  for (const each of document.querySelectorAll("body *")) {
    words.push(...["placeholder", "aria-label", "title", "alt"].map((name) => each.getAttribute(name) ?? ""));
  }
  return [...words, ...[...document.querySelectorAll("datalist option")].map((each) => each.value)];
}"""
INTERNAL = re.compile(
    r"[A-Za-z0-9]_[A-Za-z0-9]|(?<![A-Za-z])(?!twseismic|kgf|rad|fyt)[a-z]{3,}|\bvs30|--\w|(?:19|20)\d\d ?年?版"
)


def internal_names(user):
    without_files = (re.sub(r"[\w-]*\.(?:csv|xlsx|txt|e2k)", "", each) for each in user.page.evaluate(WORDS))
    return sorted({each for each in without_files if INTERNAL.search(each)})


def test_a_new_building_opens_with_todays_force_its_failure_and_its_doubts(user, tmp_path):
    (tmp_path / "new.toml").write_text(NEW, encoding="utf-8")
    user.upload("#open", tmp_path / "new.toml")
    failure = user.page.locator("#headline .failure")
    assert failure.inner_text() == "fail" and failure.bounding_box()["y"] < 600
    assert "On the spectrum's plateau it is" in user.text("#headline")
    coefficients = user.page.locator("#coefficients [data-origin]").evaluate_all(
        "figures => figures.map(each => JSON.parse(each.dataset.origin).name)"
    )
    assert {"SDS", "SD1", "Fa_D", "Fv_D"} <= set(coefficients)
    assert [*user.column("Design")] == ["2024"]
    assert user.field("edition.1997.zone").is_hidden()

    user.click("#every-edition")
    assert user.field("edition.1997.zone").is_visible()
    assert "2020-vs30 (never in force)" in user.text("#headline")


def test_a_village_keeps_the_street_and_escape_closes_a_dialog(user):
    user.type("location", "台北市大安區羅斯福路四段1號")
    for village in ("學府里", "大學里"):
        user.page.select_option('[id="pick:village"]', village)
        assert user.settled().field("location").input_value() == f"臺北市大安區{village}羅斯福路四段1號"

    for opener in ("#start", "#spectrum", "#as-text"):
        user.page.click(opener)
        user.page.wait_for_selector("#dialog[open]")
        user.page.keyboard.press("Escape")
        assert user.page.is_hidden("#dialog")


def test_the_chinese_page_has_no_internal_name(user, monkeypatch):
    monkeypatch.setattr(Figure, "savefig", lambda *_, **__: None)  # Drawing would take most of the time.
    user.click("#language")
    for at, name in enumerate(["the empty form", *example_files()]):
        user.start(at)
        assert internal_names(user) == [], name
        if name == "dampers":
            assert "消能建築之設計水平總橫力" in user.text("#headline")
        if user.page.locator(".kept").count():
            user.click("#tabs [value=evaluation]")
            assert internal_names(user) == [], name
            user.click("#tabs [value=comparison]")


def test_a_forms_errors_name_labels(post):
    wrong = {"location": "臺中市霧峰區", "site_class": "9", "use_class": "7", "storey": [{"height": "-1"}]}
    for entries in ({}, wrong):
        problems = post("comparison", text="", entries=entries, lang="zh").json["problems"]
        told = [words for each in problems for words in (each["text"], *each["places"])]
        assert told and [each for each in told if INTERNAL.search(each) or re.search(r"(\w\w)「\1", each)] == []
