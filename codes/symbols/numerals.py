"""Whole numbers in Chinese numerals, as older permits write dates and counts of storeys."""

import re

_ROWS = ("○一二三四五六七八九", "零壹貳參肆伍陸柒捌玖")
_DIGITS = {numeral: digit for row in _ROWS for digit, numeral in enumerate(row)}
_PLACES = {"十": 10, "百": 100}
_OTHER_FORMS = str.maketrans({"廿": "二十", "卅": "三十", "拾": "十", "兩": "二", "\N{IDEOGRAPHIC NUMBER ZERO}": "○"})
_NUMBER = re.compile(f"[{''.join([*_DIGITS, *_PLACES])}]+")


def with_digits(text: str) -> str:
    """八十七年六月 becomes 87年6月, and 一○二 becomes 102."""
    return text if text.isascii() else _NUMBER.sub(_in_digits, text.replace("元月", "一月").translate(_OTHER_FORMS))


def _in_digits(number: re.Match[str]) -> str:
    if _PLACES.keys().isdisjoint(number[0]):
        return "".join(str(_DIGITS[numeral]) for numeral in number[0])
    total = digit = 0
    for numeral in number[0]:
        if numeral in _PLACES:
            total, digit = total + (digit or 1) * _PLACES[numeral], 0
        else:
            digit = _DIGITS[numeral]
    return str(total + digit)
