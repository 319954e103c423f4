"""What a check can come to, in both languages."""

from __future__ import annotations

from twseismic.engine import Text

_IN_CHINESE = {
    "pass": "通過", "fail": "不通過", "review": "待釐清", "irregular": "不規則", "excused": "得免",
    "not checked": "未檢核", "required": "須進行", "not required": "不須進行", "flexible": "柔性",
}  # fmt: skip


_OF_DYNAMICS = {"required": "須動力分析", "not required": "免動力分析"}
ASK_FOR_DYNAMICS = ("dynamic_analysis", "isolation_dynamics")
"""These checks settle the method of analysis, so their ratio means nothing to a reader."""


def verdict_text(verdict: str, check: str = "") -> Text:
    return Text(verdict, (_IN_CHINESE | _OF_DYNAMICS if check in ASK_FOR_DYNAMICS else _IN_CHINESE)[verdict])
