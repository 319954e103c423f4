"""The published worked examples that the tests hold, recomputed beside their printed values."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

import twseismic
from tests.assessment import published
from tests.codes.published import figures, read
from twseismic.documents.style import Style
from twseismic.engine import Text
from twseismic.engine.text import figure

from . import marks
from .catalogue import address, law
from .page import Page, table, tag


def pages(style: Style) -> Iterator[Page]:
    page = Page("examples", style.pick("Worked examples", "算例驗證"), style)
    page.findable("", page.title, style.pick("published results, recomputed", "已發表之算例，重新計算"))
    page.paragraph(
        "Published results, beside what twseismic gave when this site was built. The workbook cases come from one "
        "office, so they are one witness. The answers to examinations and coursework are not official ones. No "
        "published base shear covers 2022, 2024, the proposal, or 1997 and 1999 outside the basin; nor any check, "
        "scaled spectrum, or chapter 4 or 5. Those are tested against hand calculations.",
        "下列為已發表之算例，並列本站建置時 twseismic 之計算值。事務所計算表皆出自同一事務所，僅能視為單一佐證；"
        "考題及課程作業之解答並非官方解答。111、113 年版、建議案及盆地以外之 86、88 年版之總橫力，以及各項檢核、"
        "動力分析反應譜及第 4、5 章，均無已發表之算例，係以手算結果測試。",
    )
    page.heading(2, style.pick("Base shear", "設計水平總橫力"), "base-shear")
    for case in read("base-shear.toml", "case"):
        _case(page, case)
    page.heading(2, style.pick("Examinations and coursework", "考題及課程作業"), "exams-and-coursework")
    for case in read("exams-and-coursework.toml", "case"):
        _case(page, case)
    page.heading(2, style.pick("Old against new", "新舊版之比值"), "old-against-new")
    for sheet in read("old-versus-new.toml", "sheet"):
        _ratios(page, sheet)
    page.heading(2, style.pick("Evaluation of an existing building", "既有建築物之耐震能力評估"), "evaluation")
    page.paragraph("In tf and m. `Ap[3]` is Ap at step 3.", "單位為 tf 及 m；`Ap[3]` 為第 3 步之 Ap。")
    for case in published.CASES.values():
        _evaluation(page, case)
    yield page


def _describe(page: Page, case: Mapping[str, Any], editions: str) -> None:
    words = [Text(case[part], case[f"{part}_zh"]) for part in ("source", "remark") if part in case]
    inputs = " ".join(
        tag("code", page.say(f"{name} = {str(value).lower() if isinstance(value, bool) else value}"))
        for name, value in case["inputs"].items()
    )
    page.add(
        tag(
            "p",
            page.pick(
                "{editions}. {words}.",
                "{editions}。{words}。",
                editions=editions,
                words=page.pick(". ", "。").join(map(page.say, words)),
            ),
        ),
        tag("p", inputs),
    )


def _beside(printed: float, computed: float) -> list[str]:
    return [figure(printed, 7), figure(computed, 7), f"{(computed / printed - 1) * 100:+z.3f} %"]


def _compared(page: Page) -> list[str]:
    return [page.pick("Printed", "原載值"), "twseismic", page.pick("Difference", "差異")]


def _case(page: Page, case: Mapping[str, Any]) -> None:
    edition = twseismic.edition(case["edition"])
    rules = edition.rules
    page.heading(3, case["id"], case["id"])
    _describe(page, case, page.say(edition.title))
    rows = []
    for name, row, printed, computed in figures(case):
        symbol = marks.symbol(rules, name, page.style.language)
        label = page.link(address(rules, name), symbol) if name in law(rules) else symbol
        rows.append([f"{label} [{row}]" if row else label, rules.symbols[name].unit, *_beside(printed, computed)])
    page.add(table(["", page.pick("Unit", "單位"), *_compared(page)], rows))


def _ratios(page: Page, sheet: Mapping[str, Any]) -> None:
    _describe(
        page,
        sheet,
        page.pick(
            "V_design of {new} over that of {old}",
            "{new} 與 {old} 兩版 V_design 之比",
            new=sheet["new"],
            old=sheet["old"],
        ),
    )
    varied = [name for name in sheet["rows"][0] if name != "ratio"]
    rows = []
    for line in sheet["rows"]:
        inputs = sheet["inputs"] | {name: line[name] for name in varied}
        old, new = (
            twseismic.edition(sheet[side]).evaluate(["V_design"], **inputs).values["V_design"]
            for side in ("old", "new")
        )
        rows.append(
            [
                *(page.say(line[name]) for name in varied),
                *_beside(line["ratio"], new / old),
            ]
        )
    page.add(table([*(tag("code", name) for name in varied), *_compared(page)], rows))


def _evaluation(page: Page, case: Mapping[str, Any]) -> None:
    page.heading(3, case["id"], case["id"])
    page.add(tag("p", page.say(Text(case["source"], case["source_zh"]))))
    rows = [[tag("code", page.say(name)), *_beside(*figures)] for _, _, name, *figures in published.rows([case])]
    page.add(table(["", *_compared(page)], rows))
