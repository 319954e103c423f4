"""What a check can come to, in both languages."""

from __future__ import annotations

from twseismic.engine import Text

_IN_CHINESE = {
    "pass": "通過", "fail": "不通過", "review": "待釐清", "irregular": "不規則", "excused": "得免",
    "not checked": "未檢核", "required": "須進行", "not required": "不須進行",
}  # fmt: skip


def verdict_text(verdict: str) -> Text:
    return Text(verdict, _IN_CHINESE[verdict])
