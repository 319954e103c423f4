"""2.5: the period, and the normalised horizontal spectrum C.

The copy that was read prints 1.2/T for every falling branch, which would jump at both of its corners. The forms
here meet both within 0.1 %, and are marked as derived.
"""

from twseismic.codes.tw2006.period import T_CODE, T_MAX, T
from twseismic.engine import Case, Declaration, Provision

# fmt: off
OUTSIDE_THE_BASIN = [
    Case(when="site_class == 1", then=[
        Case("1.0",                when="T <= 0.03"),
        Case("12.5 * T + 0.625",   when="0.03 <= T <= 0.15"),
        Case("2.5",                when="0.15 <= T <= 0.333"),
        Case("1.2 / T^(2/3)",      when="0.333 <= T <= 1.315", evidence="derived"),
        Case("1.0",                when="T >= 1.315"),
    ]),
    Case(when="site_class == 2", then=[
        Case("1.0",                when="T <= 0.03"),
        Case("12.5 * T + 0.625",   when="0.03 <= T <= 0.15"),
        Case("2.5",                when="0.15 <= T <= 0.465"),
        Case("1.5 / T^(2/3)",      when="0.465 <= T <= 1.837", evidence="derived"),
        Case("1.0",                when="T >= 1.837"),
    ]),
    Case(when="site_class == 3", then=[
        Case("1.0",                when="T <= 0.03"),
        Case("8.824 * T + 0.7352", when="0.03 <= T <= 0.2"),
        Case("2.5",                when="0.2 <= T <= 0.611"),
        Case("1.8 / T^(2/3)",      when="0.611 <= T <= 2.415", evidence="derived"),
        Case("1.0",                when="T >= 2.415"),
    ]),
]

DECLARATIONS: list[Declaration] = [
    T_CODE.borrowed(clause="2"),
    # The cap is in the parent regulation, 建築技術規則建築構造編.
    Provision("Cu", "1.4", clause="2", evidence="official"),
    T_MAX.borrowed(clause="2", evidence="official"),
    T.borrowed(clause="2", evidence="official"),

    Provision("C", clause="2.5", table="2.1(a)", evidence="official", assumes={"T": "s"}, cases=[
        Case(when="not basin", then=OUTSIDE_THE_BASIN),
        Case(when="basin", then=[
            Case("1.0",               when="T <= 0.03"),
            Case("5.882 * T + 0.824", when="0.03 <= T <= 0.2"),
            Case("2.0",               when="0.2 <= T <= 1.65"),
            Case("3.3 / T",           when="1.65 <= T <= 3.3", evidence="derived"),
            Case("1.0",               when="T >= 3.3"),
        ]),
    ]),
]
