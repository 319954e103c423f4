"""2.8: a class 3 use under 1,000 m2 never raises the importance factor."""

from twseismic.codes.common.importance import importance
from twseismic.engine import Case

# fmt: off
IMPORTANCE = importance("2.8", "official", [
    Case("1.0",  when="class_3_area < 1000"),
    Case("1.25", when="class_3_area >= 3000"),
    Case(when="1000 <= class_3_area < 3000", then=[
        Case("1.25", when="class_3_area >= 0.20 * floor_area"),
        Case("1.0",  when="class_3_area < 0.20 * floor_area"),
    ]),
])
